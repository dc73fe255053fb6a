//! Generalization by an invariant: `rev(l)` cannot be generalized while the goal speaks of
//! `len(l)`, but that is `len(rev(l))`.

use super::Action;
use crate::goal::{Attempt, Context, Effort};
use crate::planner::Planner;
use rippler_kernel::derivation::proof::{Critique, equation};
use rippler_kernel::derivation::{Step, prose};
use rippler_logic::term::Term;

impl Planner<'_> {
    /// The critic on a conjecture itself, before any induction.
    pub fn generalize_invariantly(&mut self, statement: &Term, effort: Effort) -> Option<Attempt> {
        self.directly(statement, |this, _, goal, context| {
            let invariants = this.invariants(goal, context, effort)?;
            this.calculate_by(&invariants, goal, context, effort)
        })
    }

    /// Proves the `invariants`, rewrites `goal` by them, and calculates a lemma from that.
    pub fn calculate_by(
        &mut self,
        invariants: &[Term],
        goal: &Term,
        context: &Context,
        effort: Effort,
    ) -> Option<Attempt> {
        let (mut steps, mut rewritten) = (Vec::<Step>::new(), goal.clone());
        for invariant in invariants {
            let [measure, wanted] = invariant.arguments() else { continue };
            let holder = &wanted.arguments()[0];
            let mut critique = Critique {
                critic: "generalization by an invariant",
                blocked: rewritten.clone(),
                reading: prose![
                    holder,
                    " cannot be generalized while the goal speaks of ",
                    measure,
                    "."
                ],
                patch: prose!["Write that as ", wanted, ", by:"],
                lemma: None,
            };
            let lemma = self.lemma(&context.opened(invariant), &mut critique, effort)?;
            steps.push(critique.step(&rewritten));
            let places = rewritten.places().filter(|(_, part)| *part == measure);
            for place in places.map(|(place, _)| place).collect::<Vec<_>>() {
                let step =
                    self.apply(&lemma, invariant, Action::Rewrites, &rewritten, place, effort)?;
                rewritten = step.after.clone();
                steps.push(step);
            }
        }
        Some(self.calculate(&rewritten, context, effort.patched())?.after(steps))
    }

    /// Equations such as `len(l) = len(rev(l))`, if they let all their `rev(l)` be generalized.
    pub fn invariants(
        &mut self,
        goal: &Term,
        context: &Context,
        effort: Effort,
    ) -> Option<Vec<Term>> {
        let is_call = |part: &&Term| self.definitions.function(part).is_some();
        let on_constant = |call: &&Term| call.arguments().iter().any(|part| context.is_fixed(part));
        let mut calls: Vec<&Term> = goal.subterms().filter(is_call).filter(on_constant).collect();
        calls.sort();
        calls.dedup();
        effort.budget.spend(calls.len().saturating_mul(goal.size())).ok()?;
        let (mut invariants, mut general) = (Vec::new(), goal.clone());
        let signature = &self.definitions.signature;
        let is_measure = |call: &&&Term| {
            let operator = signature.operator(call);
            operator.is_some_and(|own| own.arguments.len() == 1 && own.result.name() != "formula")
        };
        for &measure in calls.iter().filter(is_measure) {
            let constant = &measure.arguments()[0];
            for &holder in calls.iter().filter(|call| **call != measure && call.contains(constant))
            {
                let invariant = equation(measure.clone(), measure.with_arguments([holder.clone()]));
                let mut holds =
                    |formula: &Term| self.tester.survives(&context.opened(formula), effort.budget);
                // What only gives the constant back, as `l ++ []` does, needs a simpler lemma.
                if holds(&invariant) && !holds(&equation(holder.clone(), constant.clone())) {
                    general = general.replace_all(holder, constant);
                    invariants.push(invariant);
                    break;
                }
            }
        }
        let helps = !invariants.is_empty()
            && self.tester.survives(&context.opened(&general), effort.budget);
        helps.then_some(invariants)
    }
}
