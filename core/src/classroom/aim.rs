//! How far a student must take a ripple: as far as the engine does.

use super::setting::{Setting, yield_of};
use crate::report::ripple::conclusion::Conclusion;
use rippler_kernel::derivation::ripple::Strength;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::Annotated;
use rippler_rippling::ripple::{Move, Obstacle, Ripple};
use std::cell::OnceCell;

/// How many givens are used whole, and how many sides of equations.
pub type Reach = (usize, usize);

pub const NOWHERE: Reach = (0, 0);
const ALL_THE_WAY: Reach = (usize::MAX, 0);

pub struct Aim<'a> {
    pub setting: Setting<'a>,
    /// Whether lemmas, unblocking, witnesses and every kind of fertilization count. Moves that were stored
    /// before an exercise could ask for those are held to plain rippling.
    is_full: bool,
    best: OnceCell<Option<(Ripple, Reach)>>,
}

impl<'a> Aim<'a> {
    pub fn plain(setting: &Setting<'a>) -> Aim<'a> {
        Aim { setting: setting.without_lemmas(), is_full: false, best: OnceCell::new() }
    }

    pub fn full(setting: &Setting<'a>) -> Aim<'a> {
        Aim { setting: setting.with_detours(), is_full: true, best: OnceCell::new() }
    }

    fn found(&self) -> Option<&(Ripple, Reach)> {
        let search = || {
            let best = self.setting.best(&Budget::new(Budget::USUAL / 2)).ok()??;
            let reach =
                self.setting.conclude(&best).map_or(NOWHERE, |end| self.reach_of(&best, &end));
            Some((best, reach))
        };
        self.best.get_or_init(search).as_ref()
    }

    /// The engine's own ripple.
    pub fn best(&self) -> Option<&Ripple> {
        self.found().map(|(best, _)| best)
    }

    pub fn reach(&self) -> Reach {
        self.found().map_or(NOWHERE, |(_, reach)| *reach)
    }

    pub fn reach_of(&self, ripple: &Ripple, conclusion: &Conclusion) -> Reach {
        let (whole, sides) = yield_of(&ripple.fertilization);
        match (conclusion.strength(), &conclusion.obstacle) {
            (Some(Strength::Strong), _) => ALL_THE_WAY,
            (Some(_), _) if self.is_full => (whole, sides.max(1)),
            (Some(_), _) => (whole, sides),
            (None, Some(Obstacle::Fronts)) if whole > 0 => (whole, sides),
            (None, _) => NOWHERE,
        }
    }

    /// Whether a ripple may end so. Nothing is better than one that leaves nothing to prove.
    pub fn is_met(&self, ripple: &Ripple, conclusion: &Conclusion) -> bool {
        let reach = self.reach_of(ripple, conclusion);
        let uses_a_given = reach > NOWHERE || conclusion.fertilized().is_some();
        conclusion.is_complete() || (uses_a_given && reach >= self.reach())
    }

    /// The moves after `made` of a ripple that is as good as the engine's, if there is one.
    pub fn way_on(
        &self,
        start: &Annotated,
        made: &[Move],
        budget: &Budget,
    ) -> Result<Option<Vec<Move>>, Exhausted> {
        let goal = made.last().map_or(start, |last| &last.after);
        let onward = self.setting.rippling(budget, |rippling| rippling.search(goal));
        let whole = self.setting.ripple(start, &[made, &onward.moves].concat());
        let arrives = self.reach() == NOWHERE
            || self.setting.conclude(&whole).is_ok_and(|end| self.is_met(&whole, &end));
        match arrives {
            false if onward.was_cut_short => Err(Exhausted),
            arrives => Ok(arrives.then_some(onward.moves)),
        }
    }
}
