//! Lemma calculation: the goal that is left, without what it does not need, becomes a lemma.

use super::Action;
use crate::goal::{Attempt, Context, Effort};
use crate::library::mirrored;
use crate::planner::Planner;
use rippler_kernel::derivation::proof::{
    Critique, conclusion_place, equation, implication, negation, sequent, truth,
};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Position, Term};
use std::cmp::Reverse;

/// A part of the goal that is enough to prove.
struct Focus {
    /// With only the premises that it needs.
    formula: Term,
    /// Where it acts on the goal, and how.
    place: Position,
    action: Action,
    reading: &'static str,
}

impl Planner<'_> {
    pub fn calculate(&mut self, goal: &Term, context: &Context, effort: Effort) -> Option<Attempt> {
        if !self.tester.may_hold(&context.opened(goal), effort.budget) {
            return None;
        }
        for focus in self.focuses(goal, context, effort) {
            for (statement, how) in self.generalizations(&context.opened(&focus.formula), effort) {
                if self.ancestors.iter().any(|waiting| diverges(waiting, &statement, effort)) {
                    continue;
                }
                let mut critique = Critique {
                    critic: "lemma calculation",
                    blocked: goal.clone(),
                    reading: Prose::joined([prose![focus.reading], how], " "),
                    patch: prose!["Prove this by an induction of its own:"],
                    lemma: None,
                };
                let Some(lemma) = self.lemma(&statement, &mut critique, effort) else { continue };
                let place = focus.place.clone();
                let Some(step) =
                    self.apply(&lemma, &focus.formula, focus.action, goal, place, effort)
                else {
                    continue;
                };
                if let Some(rest) = self.finish(&step.after, context, effort.patched()).proof() {
                    return Some(rest.after([critique.step(goal), step]));
                }
                break;
            }
        }
        None
    }

    /// The most particular first.
    fn focuses(&mut self, goal: &Term, context: &Context, effort: Effort) -> Vec<Focus> {
        let (premises, conclusion) = sequent(goal);
        let top = conclusion_place(premises.len());
        let general = self
            .without_common_subterms(&context.opened(goal), effort)
            .filter(|_| !premises.is_empty());
        // A premise that is true anyway may still be what lets a subterm be generalized.
        let for_general = general.map(|(general, _)| {
            let (theirs, conclusion) = sequent(&general);
            let kept = needed(&theirs, conclusion, &mut |premises, conclusion| {
                self.tester.survives(&implication(premises, conclusion.clone()), effort.budget)
            });
            let pairs = premises.iter().zip(&theirs).filter(|(_, theirs)| kept.contains(theirs));
            pairs.map(|(own, _)| own.clone()).collect::<Vec<Term>>()
        });
        let mut holds = |premises: &[Term], conclusion: &Term| {
            let formula = context.opened(&implication(premises, conclusion.clone()));
            self.tester.survives(&formula, effort.budget)
        };
        let mut focuses = Vec::new();
        if !premises.is_empty() && holds(&premises, &truth(false)) {
            focuses.extend(contradiction(&premises, &mut holds));
        }
        if let ("=", [left, right]) = conclusion.parts() {
            let mut inner = differences(left, right).into_iter().rev();
            if let Some((place, same)) = inner.find(|(_, same)| holds(&premises, same)) {
                focuses.push(Focus {
                    formula: implication(&needed(&premises, &same, &mut holds), same),
                    place: top.child(0).join(&place),
                    action: Action::Rewrites,
                    reading: "No rule applies, and the two sides differ only further in.",
                });
            }
        }
        if *conclusion != truth(false) {
            let mut choices = Vec::from_iter(for_general);
            choices.push(needed(&premises, conclusion, &mut holds));
            choices.dedup();
            focuses.extend(choices.iter().map(|kept| Focus {
                formula: implication(kept, conclusion.clone()),
                place: if conclusion.name() == "not" { top.child(0) } else { top.clone() },
                action: Action::Decides,
                reading: "No rule applies, and the hypotheses can do no more.",
            }));
        }
        focuses
    }
}

/// Whether `lemma` is `conjecture` with more put in. Its own step case would ask for more again.
fn diverges(conjecture: &Term, lemma: &Term, effort: Effort) -> bool {
    let (old, mirror) = (sequent(conjecture).1, mirrored(lemma));
    let mut both = [lemma].into_iter().chain(&mirror);
    sequent(lemma).0.len() <= sequent(conjecture).0.len()
        && lemma.size() > conjecture.size()
        && both.any(|new| embeds(old, sequent(new).1, &effort.budget.share(2_000)))
}

/// Homeomorphic embedding, with all variables alike. False unless it is found within the budget.
fn embeds(small: &Term, large: &Term, budget: &Budget) -> bool {
    let mut pairs = small.arguments().iter().zip(large.arguments());
    budget.spend(1).is_ok()
        && small.size() <= large.size()
        && (small.is_variable() && large.is_variable()
            || small.same_head(large) && pairs.all(|(small, large)| embeds(small, large, budget))
            || large.arguments().iter().any(|part| embeds(small, part, budget)))
}

type Holds<'a> = &'a mut dyn FnMut(&[Term], &Term) -> bool;

/// The premises without which `conclusion` fails a test.
fn needed(premises: &[Term], conclusion: &Term, holds: Holds) -> Vec<Term> {
    let (mut kept, mut largest_first) = (premises.to_vec(), premises.to_vec());
    largest_first.sort_by_key(|premise| Reverse(premise.size()));
    for premise in largest_first {
        let fewer: Vec<Term> = kept.iter().filter(|other| **other != premise).cloned().collect();
        if holds(&fewer, conclusion) {
            kept = fewer;
        }
    }
    kept
}

/// That the largest of some premises which cannot all hold is false.
fn contradiction(premises: &[Term], holds: Holds) -> Option<Focus> {
    let mut kept = needed(premises, &truth(false), holds);
    let denied = kept.iter().max_by_key(|premise| premise.size())?.clone();
    kept.retain(|premise| *premise != denied);
    let place = conclusion_place(premises.iter().position(|premise| *premise == denied)?).child(0);
    let (conclusion, place) = match denied.parts() {
        ("not", [asserted]) => (asserted.clone(), place.child(0)),
        _ => (negation(denied), place),
    };
    let reading = "No rule applies, but the premises never hold together in a test.";
    Some(Focus { formula: implication(&kept, conclusion), place, action: Action::Decides, reading })
}

/// The equations between parts that differ and stand at one place in both terms, outermost first.
fn differences(left: &Term, right: &Term) -> Vec<(Position, Term)> {
    let (mut found, mut pending) = (Vec::new(), vec![(Position::root(), left, right)]);
    while let Some((place, left, right)) = pending.pop() {
        let pairs = left.arguments().iter().zip(right.arguments()).enumerate();
        for (number, (a, b)) in pairs.filter(|(_, (a, b))| left.same_head(right) && a != b) {
            found.push((place.child(number), equation(a.clone(), b.clone())));
            pending.push((place.child(number), a, b));
        }
    }
    found
}
