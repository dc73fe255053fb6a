//! A ripple that the kernel has checked, and how it ends in words.

use crate::report::blocks::{brief, counted, display, notice, paragraph};
use crate::report::refusal::blocked_fronts;
use rippler_kernel::Checked;
use rippler_kernel::check::ripple::with_lemmas_as_rules;
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::ripple::{Fertilized, RippleRecord, Role, Strength};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;
use rippler_rippling::ripple::{BlockedFront, Obstacle, Purpose, Ripple, Rippling};
use rippler_view::{Block, Tone};

#[derive(Clone)]
pub struct Conclusion {
    pub record: Checked<RippleRecord>,
    /// Why the record is not fertilized, if it is not.
    pub obstacle: Option<Obstacle>,
    /// "after 2 ripples"
    when: String,
    was_cut_short: bool,
}

impl Conclusion {
    /// Ends a ripple that starts where `unfolding` leaves `goal`, and puts it to the kernel.
    pub fn of(
        rippling: Rippling,
        stated: &Theory,
        goal: &Term,
        unfolding: &[Step],
        ripple: &Ripple,
    ) -> Result<Conclusion, Flaw> {
        let has_moved = !unfolding.is_empty() || !ripple.moves.is_empty();
        let ending = rippling.ending(&with_lemmas_as_rules(stated), ripple, has_moved);
        let record = RippleRecord {
            unfolding: unfolding.to_vec(),
            rippling: ripple.derivation(rippling.givens),
            fertilized: ending.as_ref().ok().cloned(),
        };
        Ok(Conclusion {
            record: check::ripple::whole(stated, goal, rippling.givens, record)?,
            obstacle: ending.err(),
            when: when(unfolding, ripple),
            was_cut_short: ripple.was_cut_short,
        })
    }

    pub fn fertilized(&self) -> Option<&Fertilized> {
        self.record.fertilized.as_ref()
    }

    pub fn strength(&self) -> Option<Strength> {
        self.fertilized().map(|fertilized| fertilized.strength)
    }

    pub fn remaining(&self) -> Option<&Term> {
        self.fertilized()?.remaining.as_ref()
    }

    /// Whether the givens prove the goal, with nothing left over.
    pub fn is_complete(&self) -> bool {
        let left = self.fertilized().and_then(Fertilized::suffices);
        left.as_ref().or(self.remaining()).is_some_and(|left| left.name() == "true")
    }

    pub fn tone(&self) -> Tone {
        if self.fertilized().is_some() { Tone::Success } else { Tone::Warning }
    }

    /// A few words, for a card.
    pub fn summary(&self) -> String {
        format!("{} {}", self.outcome(), self.when)
    }

    pub fn outcome(&self) -> &'static str {
        match (self.strength(), &self.obstacle) {
            (Some(Strength::Strong), _) => "Fertilizes",
            (Some(Strength::Piecewise), _) => "Fertilizes piecewise",
            (Some(Strength::Weak), _) => "Fertilizes weakly",
            (_, Some(Obstacle::Contradiction(_))) => "Contradicts the given",
            _ if self.was_cut_short => "Search stopped",
            _ => "Blocked",
        }
    }

    pub fn headline(&self) -> Prose {
        let is_open = self.was_cut_short && self.strength() != Some(Strength::Strong);
        let (what, why) = match (self.strength(), &self.obstacle) {
            (Some(strength), _) => (title(strength), ""),
            (_, Some(Obstacle::Contradiction(_))) => {
                ("No fertilization", ": the goal has become false where the given holds")
            }
            _ if is_open => ("No fertilization", ""),
            _ => ("Rippling is blocked", ""),
        };
        let caveat =
            if is_open { "; the search stopped before it had tried every way" } else { "" };
        let left = self.remaining().filter(|_| !self.is_complete());
        let left = left.map(|left| prose![" It remains to prove ", brief(left), "."]);
        prose![format!("{what} {}{why}{caveat}.", self.when), left.unwrap_or_default()]
    }

    /// The blocked fronts, less those that stand around what is fertilized.
    pub fn in_the_way(&self, rippling: Rippling, ripple: &Ripple) -> Vec<BlockedFront> {
        if self.strength() == Some(Strength::Strong) || self.is_complete() {
            return Vec::new();
        }
        let uses = self.fertilized().into_iter().flat_map(Fertilized::uses);
        let places: Vec<_> = uses
            .map(|(place, used)| match &used.role {
                Role::Side(within) | Role::Bound(within) => place.join(within),
                _ => place.clone(),
            })
            .collect();
        let mut fronts = rippling.blocked(ripple.last());
        fronts.retain(|front| !places.iter().any(|place| place.starts_with(&front.place)));
        fronts
    }

    /// What follows the last line.
    pub fn ending(&self, rippling: Rippling, ripple: &Ripple) -> Vec<Block> {
        let fronts = self.in_the_way(rippling, ripple);
        let blocked = blocked_fronts(ripple.last().erase(), &fronts, self.fertilized().is_none());
        if let Some(fertilized) = self.fertilized() {
            return [what_remains(fertilized), blocked].concat();
        }
        let held = &ripple.fertilization.instances;
        let lead = match &self.obstacle {
            Some(Obstacle::Contradiction(left)) => notice(Tone::Warning, contradiction(left)),
            Some(Obstacle::AsksTooMuch(left)) => paragraph(prose![
                "Part of the given is in the goal, but using it would ask for ",
                brief(left),
                ", which is false."
            ]),
            Some(Obstacle::NothingMoved) => paragraph(NOTHING_MOVED),
            _ if !held.is_empty() => {
                let held = held.iter().map(|used| brief(&rippling.givens[used.given]));
                paragraph(prose![
                    "The goal holds ",
                    Prose::joined(held, ", and "),
                    ", but not every given."
                ])
            }
            _ if blocked.is_empty() => notice(
                Tone::Warning,
                "No front is left in the way, yet the goal holds no instance of the given: the sinks of \
                 one variable differ, or a constant of the given is bound here.",
            ),
            _ => return blocked,
        };
        [vec![lead], blocked].concat()
    }
}

pub const NOTHING_MOVED: &str =
    "Part of the given is in the goal, but no front has moved, so using it would be no progress.";

pub fn contradiction(left: &Term) -> Prose {
    match left.name().as_str() {
        "false" => prose!["Using the given turns this goal into ", left, "."],
        _ => prose![
            "Using the given would leave ",
            brief(left),
            ", which is false where the given holds."
        ],
    }
}

pub fn title(strength: Strength) -> &'static str {
    match strength {
        Strength::Strong => "Strong fertilization",
        Strength::Piecewise => "Piecewise fertilization",
        Strength::Weak => "Weak fertilization",
    }
}

/// The kind of fertilization, and what it leaves.
pub fn what_remains(fertilized: &Fertilized) -> Vec<Block> {
    let said = |rest: Prose| notice(Tone::Success, prose![title(fertilized.strength), ": ", rest]);
    let Some(remaining) = &fertilized.remaining else {
        let held = fertilized.uses().map(|(_, used)| brief(&used.instance.conclusion));
        let held = Prose::joined(held, ", and ");
        return vec![said(prose!["the fronts are out of the way, and the goal holds ", held, "."])];
    };
    match fertilized.suffices() {
        _ if remaining.name() == "true" => vec![said("nothing remains to be proved.".into())],
        None => vec![said("it remains to prove this.".into()), display(remaining)],
        Some(simpler) if simpler.name() == "true" => {
            vec![said(prose!["it leaves ", brief(remaining), ", which rippling in proves."])]
        }
        Some(simpler) => {
            let words = prose![
                "it leaves ",
                brief(remaining),
                ". After rippling in, it is enough to prove this."
            ];
            vec![said(words), display(&simpler)]
        }
    }
}

fn when(unfolding: &[Step], ripple: &Ripple) -> String {
    let count = |wanted: &[Purpose]| {
        ripple.moves.iter().filter(|made| wanted.contains(&made.purpose)).count()
    };
    let counts = [
        (unfolding.len(), "unfolding"),
        (count(&[Purpose::Ripple, Purpose::Reannotate]), "ripple"),
        (count(&[Purpose::Unblock]), "unblocking step"),
        (count(&[Purpose::Witness]), "witness step"),
    ];
    let made = counts.into_iter().filter(|(count, _)| *count > 0);
    let made: Vec<String> = made.map(|(count, noun)| counted(count, noun)).collect();
    match made.split_last() {
        None => "from the start".into(),
        Some((only, [])) => format!("after {only}"),
        Some((last, others)) => format!("after {} and {last}", others.join(", ")),
    }
}
