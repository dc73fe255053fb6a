//! Perturbation of a product. It helps where shifting the index squares each factor, or the like.

use crate::plan::{Plan, Route, Series, identity};
use crate::planner::{Attempt, Planner};
use rippler_algebra::{Quotient, relation};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{self, Derivation, Step, prose};
use rippler_logic::term::Term;

impl Planner<'_> {
    pub(crate) fn perturbate_product(
        &self,
        plan: &mut Plan,
        series: &Series,
        route: &Route,
    ) -> Attempt {
        let unknown = Term::fresh("P", &[&series.term()]);
        let mut working = self.perturbation_equation(series, &unknown, 1);
        let (all, wanted) = (std::slice::from_ref(series), route.annotation.as_deref());
        let outcome = self
            .ripple_successors(plan, &mut working, series, all, wanted)
            .and_then(|()| self.solved_for(&unknown, series, plan, &mut working));
        let after = outcome.clone().unwrap_or_else(|_| plan.last().clone());
        let inference = Inference::Perturbate(vec![(unknown, series.term())]);
        let step = Step::new("perturbate", derivation::Inference::Series(inference), after);
        plan.push(Step { subderivations: vec![working], ..step });
        outcome.map(drop)
    }

    fn solved_for(
        &self,
        unknown: &Term,
        series: &Series,
        plan: &mut Plan,
        working: &mut Derivation,
    ) -> Attempt<Term> {
        let named = working.last().erase().replace_all(&series.term(), unknown);
        let meaning = relation("=", unknown, &series.term());
        working.steps.push(identity("fertilize", named).remark("Where", meaning.into()));
        self.sum_the_rest(working, &mut plan.subplans)?;
        let [left, right] = [0, 1].map(|side| working.last().arguments()[side].clone());
        let quotient = Quotient::read(&(right / left), self.assumptions);
        let root = quotient.and_then(|quotient| (&quotient - &Quotient::ONE).root(unknown));
        let root = root.filter(|root| !root.has(unknown)).ok_or_else(|| {
            prose![
                "The unknown ",
                series.term(),
                " cancels from the equation, or stays as a power."
            ]
        })?;
        let solved = identity("divide", relation("=", unknown, &root.factored()));
        let why =
            prose!["No factor is zero in general, so both sides may be divided by ", unknown, "."];
        working.steps.push(solved.remark("Why", why));
        Ok(root.factored())
    }
}
