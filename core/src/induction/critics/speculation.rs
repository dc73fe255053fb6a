//! Lemma speculation: no rule moves a front, so the missing wave-rule is conjectured. Its left side
//! is the blocked term, and its right side is the skeleton in a front that testing finds.

use crate::derivation::proof::{Critique, equation};
use crate::derivation::prose;
use crate::induction::goal::{Attempt, Effort};
use crate::induction::planner::Planner;
use crate::induction::ripple::Stage;
use crate::term::{Annotated, Direction, Term};

/// The left side of a wave-rule, and its skeleton.
struct Left {
    term: Term,
    skeleton: Term,
}

/// A call with a variable for all but the top symbol of the numbered argument, which is a front.
fn left_side(call: &Term, argument: usize, front: &Annotated) -> Option<Left> {
    let mut letters = ["X", "Y", "Z", "U", "V", "W"].into_iter().map(Term::leaf);
    let (mut arguments, mut skeleton) = (Vec::new(), Vec::new());
    for number in 0..call.arguments().len() {
        let count = if number == argument { front.erase().arguments().len() } else { 1 };
        let variables: Vec<Term> = (0..count).map(|_| letters.next()).collect::<Option<_>>()?;
        if number == argument {
            skeleton.push(variables[front.visible().next()?.0].clone());
            arguments.push(front.erase().with_arguments(variables));
        } else {
            skeleton.push(variables[0].clone());
            arguments.extend(variables);
        }
    }
    Some(Left { term: call.with_arguments(arguments), skeleton: call.with_arguments(skeleton) })
}

impl Planner<'_> {
    pub fn speculate(&mut self, stage: &Stage, effort: Effort) -> Option<Attempt> {
        let (blocked, _) = stage.rippled.as_ref()?;
        let places = blocked.annotated_places().into_iter().rev();
        for (_, call) in places.filter(|(_, call)| call.direction().is_none()) {
            let fronts =
                call.visible().filter(|(_, part)| part.direction() == Some(Direction::Outward));
            for (argument, front) in
                fronts.filter(|_| self.definitions.function(call.erase()).is_some())
            {
                let Some(Left { term, skeleton }) = left_side(call.erase(), argument, &front)
                else {
                    continue;
                };
                if self.definitions.demand(&term).is_none() {
                    continue;
                }
                let Some(right) = self.tester.around(&skeleton, &term, effort.budget) else {
                    continue;
                };
                let rule = equation(term.clone(), right);
                if self.library.covering(&rule).is_some() {
                    continue;
                }
                let mut critique = Critique {
                    critic: "lemma speculation",
                    blocked: blocked.to_term(),
                    reading: prose![
                        "No wave-rule matches ",
                        call.to_term(),
                        ". One that did would take ",
                        term,
                        " to some front around ",
                        skeleton,
                        "."
                    ],
                    patch: prose!["Testing fills in that front:"],
                    lemma: None,
                };
                if self.lemma(&rule, &mut critique, effort).is_some() {
                    let rest = self.case(&stage.goal, &stage.context, effort.patched()).proof()?;
                    return Some(
                        rest.after([critique.step(&stage.goal)]).after(stage.steps.clone()),
                    );
                }
            }
        }
        None
    }
}
