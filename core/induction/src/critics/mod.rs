//! The critics of Ireland and Bundy, which read why a ripple failed and patch the plan; and, for
//! when they are not enough, conjectures found by testing.

mod accumulator;
mod calculation;
mod exploration;
mod generalization;
mod invariant;
mod inverse;
mod middle_out;
mod midway;
mod revision;
mod speculation;

use super::goal::{Attempt, Context, Effort};
use super::library::{covers, deciding, rewriting};
use super::planner::Planner;
use super::scheme::Scheme;
use rippler_kernel::derivation::proof::{Inference, truth};
use rippler_kernel::derivation::{Prose, Step};
use rippler_logic::term::{Name, Position, Substitution, Term};

/// How a lemma's instance acts on the goal.
#[derive(Clone, Copy, PartialEq)]
enum Action {
    /// What it concludes becomes `true`, or what it denies `false`.
    Decides,
    /// The left side of its equation becomes the right.
    Rewrites,
}

impl Planner<'_> {
    /// Uses this `instance` of a lemma at `place`.
    fn apply(
        &self,
        (name, lemma): &(Name, Term),
        instance: &Term,
        action: Action,
        goal: &Term,
        place: Position,
        effort: Effort,
    ) -> Option<Step> {
        let (lemma, substitution) = covers(lemma, instance)?;
        let rule = match action {
            Action::Decides => deciding(name, &lemma),
            Action::Rewrites => rewriting(name, &lemma)?,
        };
        self.evaluator(effort)
            .rewrite(goal, place, &rule, substitution, &Substitution::new())
            .ok()?
    }

    /// Proves `statement` with no induction of its own. `method` is given the values of its
    /// variables, and the goal.
    fn directly(
        &mut self,
        statement: &Term,
        method: impl FnOnce(&mut Self, &Substitution, &Term, &Context) -> Option<Attempt>,
    ) -> Option<Attempt> {
        let scheme = Scheme::on(Vec::new());
        let (case, context) =
            scheme.cases(self.definitions, statement, &self.sorts(statement)?)?.pop()?;
        let goal = case.values.apply(statement);
        let proof = method(self, &case.values, &goal, &context)?.derivation(Prose::default(), goal);
        let inference = Inference::Induction { variables: Vec::new(), cases: vec![case] };
        Some(Attempt::default().after([inference.step(scheme.kind(), truth(true), vec![proof])]))
    }
}
