//! The two ways in which a student ends a ripple: by fertilizing, or by saying that it is blocked.

use super::{BLOCKED, Ripple, State, rejected};
use crate::classroom::aim::{Aim, NOWHERE};
use crate::classroom::replay::Verdict;
use crate::report::ripple::conclusion::{NOTHING_MOVED, contradiction, title};
use rippler_kernel::derivation::prose;
use rippler_kernel::derivation::ripple::Strength;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_rippling::ripple::Obstacle;
use std::rc::Rc;

impl Ripple<'_> {
    pub(super) fn fertilize(&self, state: &State, aim: &Aim) -> Option<Verdict<State>> {
        const CAN_DO_BETTER: &str =
            "Only part of the given can be used so far, and these rules can do better.";
        let (deed, ripple) =
            (prose!["Fertilize"], self.setting.ripple(state.start.as_ref()?, &state.moves));
        let conclusion = match self.setting.conclude(&ripple) {
            Ok(conclusion) => conclusion,
            Err(flaw) => return Some(rejected(deed, flaw)),
        };
        if !aim.is_met(&ripple, &conclusion) {
            let reason = match (&conclusion.obstacle, conclusion.remaining()) {
                (Some(Obstacle::Contradiction(left)), _) => contradiction(left),
                (Some(Obstacle::NothingMoved), _) if aim.reach() == NOWHERE => NOTHING_MOVED.into(),
                (Some(Obstacle::Fronts | Obstacle::AsksTooMuch(_)), _)
                    if ripple.fertilization.instances.is_empty() =>
                {
                    "Not yet: a front still stands inside the skeleton, or the sinks differ.".into()
                }
                (_, Some(left)) => {
                    prose![CAN_DO_BETTER, " Fertilizing now would leave ", left, " to be proved."]
                }
                (_, None) => CAN_DO_BETTER.into(),
            };
            return Some(Verdict::refused(deed, reason));
        }
        let how = match conclusion.strength() {
            Some(Strength::Strong) => {
                prose![title(Strength::Strong), ": the goal holds the given whole."]
            }
            Some(Strength::Piecewise) => {
                prose![title(Strength::Piecewise), ": the given is used part by part."]
            }
            Some(Strength::Weak) => {
                prose![title(Strength::Weak), ": the given rewrites a side that is fully rippled."]
            }
            None => prose!["The goal holds as many givens as can be reached."],
        };
        let left = conclusion.remaining().filter(|_| !conclusion.is_complete());
        let left = left.map(|left| {
            prose![" That is the end of the ripple, but not of the proof: ", left, " remains."]
        });
        let state = State { conclusion: Some(Rc::new(conclusion)), ..state.clone() };
        Some(state.finished(deed, prose![how, left.unwrap_or_default()]))
    }

    pub(super) fn give_up(
        &self,
        state: &State,
        aim: &Aim,
        budget: &Budget,
    ) -> Result<Verdict<State>, Exhausted> {
        let deed = prose![BLOCKED];
        let Some(start) = &state.start else {
            return Ok(match self.setting.starts(budget)?.iter().next() {
                None => state.finished(deed, prose!["Right: the goal has no match to ripple."]),
                Some(_) => Verdict::refused(deed, prose!["Choose a match and try it first."]),
            });
        };
        let ripple = self.setting.ripple(start, &state.moves);
        let conclusion = match self.setting.conclude(&ripple) {
            Ok(conclusion) => conclusion,
            Err(flaw) => return Ok(rejected(deed, flaw)),
        };
        let moves = aim.setting.rippling(budget, |rippling| rippling.moves(ripple.last()));
        let reason = match aim.reach() {
            reach if reach > NOWHERE && aim.is_met(&ripple, &conclusion) => {
                "It is not: the given can be used now."
            }
            _ if !moves?.is_empty() => "It is not: there is still a legal move.",
            NOWHERE if aim.best().is_none_or(|best| best.was_cut_short) => return Err(Exhausted),
            NOWHERE => {
                let right = match &conclusion.obstacle {
                    Some(Obstacle::Contradiction(left)) => prose!["Right. ", contradiction(left)],
                    _ => "Right: no move is left, and no other order of moves reaches the given."
                        .into(),
                };
                return Ok(state.finished(deed, right));
            }
            _ if aim.way_on(start, &state.moves, budget)?.is_some() => {
                "No wave-rule applies, but another kind of step can unblock it."
            }
            _ => "This is a dead end, but there is a way through. Undo, and try another.",
        };
        Ok(Verdict::refused(deed, reason.into()))
    }
}
