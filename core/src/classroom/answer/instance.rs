//! Values for variables, tested by putting the engine's question again with them filled in.

use super::{Answer, Mark, answered, in_successors};
use crate::budget::Budget;
use crate::derivation::{Prose, prose};
use crate::problem::{Problem, Question};
use crate::syntax::sorts;
use crate::term::{Substitution, Term};
use serde_json::Value;

impl Answer<'_> {
    /// `term` with the student's values put in.
    fn instance(&self, term: &Term, answer: &[Term]) -> Result<Term, Prose> {
        let (signature, mut values) = (&self.problem.theory.signature, Substitution::new());
        for binding in answer {
            let ("=", [name, value]) = binding.parts() else {
                return Err(prose!["Write each value as an equation, such as X = 0."]);
            };
            let value = in_successors(value, signature);
            if !name.is_variable() || !term.contains(name) {
                return Err(prose![name, " is not one of the variables."]);
            }
            if !value.is_ground() || !values.bind(name.name(), &value) {
                return Err(prose!["Give ", name, " one value, with no variable in it."]);
            }
        }
        let instance = values.apply(term);
        if let Some(open) = instance.variables().first() {
            return Err(prose!["Give a value for ", Term::leaf(open.clone()), " too."]);
        }
        sorts::infer(signature, &Default::default(), &[&instance])
            .map_err(|clash| crate::classroom::sentence(&clash.message))?;
        Ok(instance)
    }

    fn ask(&self, question: Question, budget: &Budget) -> Value {
        answered(&Problem { question, ..self.problem.clone() }, budget)
    }

    pub(super) fn mark_counterexample(
        &self,
        conjecture: &Term,
        answer: &[Term],
        budget: &Budget,
    ) -> Mark {
        let instance = match self.instance(conjecture, answer) {
            Ok(instance) => instance,
            Err(reason) => return Mark::Wrong(reason),
        };
        match self.ask(Question::Prove { conjecture: instance.clone() }, budget)["status"].as_str()
        {
            Some("refuted") => Mark::Right(prose!["Right: ", instance, " is false."]),
            Some("proved") => {
                Mark::Wrong(prose!["That is no counterexample: ", instance, " is true."])
            }
            _ => Mark::Unsure(prose!["Rippler could not evaluate ", instance, "."]),
        }
    }

    pub(super) fn mark_solution(
        &self,
        pattern: &Term,
        target: &Term,
        answer: &[Term],
        budget: &Budget,
    ) -> Mark {
        let instance = match self.instance(pattern, answer) {
            Ok(instance) => instance,
            Err(reason) => return Mark::Wrong(reason),
        };
        let outcome = self
            .ask(Question::Narrow { pattern: instance.clone(), target: target.clone() }, budget);
        match (outcome["solutions"].get(0), outcome["status"].as_str()) {
            (Some(_), _) => Mark::Right(prose!["Right: ", instance, " rewrites to ", target, "."]),
            (_, Some("solved")) => {
                Mark::Wrong(prose![instance, " does not rewrite to ", target, "."])
            }
            _ => Mark::Unsure(prose!["Rippler could not evaluate ", instance, "."]),
        }
    }
}
