//! How a ripple ends: the steps that use the givens, and what they leave to be proved.
//!
//! Each step is proposed here and put to the kernel, which alone knows what is monotone and which
//! premises hold.

mod draft;
mod inward;
mod pieces;
mod simplify;
#[cfg(test)]
mod tests;

use super::{Ripple, Rippling};
use draft::Draft;
use rippler_kernel::check::ripple::{Facts, is_never_true, is_statement};
use rippler_kernel::derivation::ripple::{Fertilized, GivenUse, Piece, Role};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Annotated, Position, Term};

/// Why a ripple does not end in fertilization.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// No given can be used, or not enough of them.
    Fronts,
    /// Part of a given could be used, but no ripple has led to that.
    NothingMoved,
    /// The givens turn the goal into this, which is false.
    Contradiction(Term),
    /// An order or a premise of the given would leave this, which is false though the goal may not be.
    AsksTooMuch(Term),
}

impl Rippling<'_> {
    /// The best use of the givens on the last goal of `ripple`. `theory` has its lemmas as rules.
    /// Unless the goal `has_moved` since it was asked, only whole givens count.
    pub fn ending(
        &self,
        theory: &Theory,
        ripple: &Ripple,
        has_moved: bool,
    ) -> Result<Fertilized, Obstacle> {
        let goal = ripple.last();
        let mut whole = Draft::new(theory, self.givens, goal.erase());
        self.use_whole_givens(goal, &mut whole);
        let unused: Vec<usize> = (0..self.givens.len()).filter(|&n| !whole.uses(n)).collect();
        if unused.len() < self.givens.len() {
            let strong = whole.clone().finish();
            if unused.is_empty() || strong.remaining == Some(Term::leaf("true")) {
                return self.unless_false(theory, strong);
            }
        }
        let from_side = |side| {
            let draft = pieces::used(&whole, &unused, &ripple.start, goal, side);
            let used = unused.iter().filter(|&&given| draft.uses(given)).count();
            (used > 0).then(|| (used, draft.finish()))
        };
        let mut ways: Vec<(usize, Fertilized)> = [0, 1].into_iter().filter_map(from_side).collect();
        if !ways.is_empty() && !has_moved {
            return Err(Obstacle::NothingMoved);
        }
        ways.sort_by_key(|(used, way)| {
            let remaining = way.remaining.as_ref();
            // The two sides of an equation leave equivalent goals, but those of an order do not.
            let is_bound = way.uses().any(|(_, used)| matches!(used.role, Role::Bound(_)));
            let size = remaining.filter(|_| is_bound).map_or(0, Term::size);
            (remaining != Some(&Term::leaf("true")), std::cmp::Reverse(*used), size)
        });
        let mut obstacle = Obstacle::Fronts;
        for (_, way) in ways {
            match self.unless_false(theory, way) {
                Ok(way) => {
                    let inward = inward::steps(*self, theory, goal, &way).unwrap_or_default();
                    return Ok(Fertilized { inward, ..way });
                }
                Err(_) if matches!(obstacle, Obstacle::Contradiction(_)) => {}
                Err(other) => obstacle = other,
            }
        }
        Err(obstacle)
    }

    /// Each instance of a given that only fronts stand above.
    fn use_whole_givens(&self, goal: &Annotated, draft: &mut Draft) {
        let mut found: Vec<(Position, GivenUse)> = Vec::new();
        for (place, part) in goal.spine() {
            for (number, given) in self.givens.iter().enumerate() {
                let is_taken = |(above, used): &(Position, GivenUse)| {
                    place.starts_with(above) && used.role == Role::Whole
                };
                let is_repeat = |(above, used): &(Position, GivenUse)| {
                    used.given == number && place.starts_with(above)
                };
                if part.erase().instance_of(given).is_none() || found.iter().any(is_repeat) {
                    continue;
                }
                let proves = is_statement(&draft.theory.signature, given, place.is_empty())
                    && !found.iter().any(is_taken);
                let role = if proves { Role::Whole } else { Role::Held };
                let instance = Piece::whole(part.erase());
                found.push((
                    place.clone(),
                    GivenUse { given: number, instance, owed: Vec::new(), role },
                ));
            }
        }
        // What is only held may lie within what becomes `true`.
        found.sort_by_key(|(_, used)| (used.role != Role::Held, used.given));
        for (place, used) in found {
            let new = match used.role {
                Role::Held => used.instance.conclusion.clone(),
                _ => Term::leaf("true"),
            };
            draft.try_given(&place, used, new);
        }
    }

    fn unless_false(&self, theory: &Theory, way: Fertilized) -> Result<Fertilized, Obstacle> {
        let Some(remaining) = &way.remaining else { return Ok(way) };
        let is_true = remaining.name() == "true";
        let is_false = || {
            Facts::assuming(&theory.signature, self.givens).refute(remaining)
                || is_never_true(&theory.signature, remaining)
        };
        if is_true || !is_false() {
            return Ok(way);
        }
        // A step backward may have asked for more than the goal needs.
        let loses = |used: &GivenUse| !used.owed.is_empty() || matches!(used.role, Role::Bound(_));
        match way.uses().any(|(_, used)| loses(used)) {
            true => Err(Obstacle::AsksTooMuch(remaining.clone())),
            false => Err(Obstacle::Contradiction(remaining.clone())),
        }
    }
}
