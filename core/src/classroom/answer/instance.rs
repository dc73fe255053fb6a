//! Values for variables, tested by putting the engine's question again with them filled in.

use super::{Answer, Mark, answered, in_successors};
use crate::classroom::sentence;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::syntax::sorts;
use rippler_logic::term::{Datatype, Operator, Signature, Sort, Substitution, Term, VariableSorts};
use serde_json::Value;
use std::collections::BTreeMap;

/// A term with the student's values in it, and the signature that they need.
struct Instance {
    term: Term,
    signature: Signature,
}

/// The values written as `X = 0, Y = …`: one for each variable of `term`.
fn values(term: &Term, answer: &[Term], signature: &Signature) -> Result<Substitution, Prose> {
    let mut values = Substitution::new();
    for binding in answer {
        let ("=", [name, value]) = binding.parts() else {
            return Err(prose!["Write each value as an equation, such as X = 0."]);
        };
        if !name.is_variable() || !term.contains(name) {
            return Err(prose![name, " is not one of the variables."]);
        }
        if !value.is_ground() || !values.bind(name.name(), &in_successors(value, signature)) {
            return Err(prose!["Give ", name, " one value, with no variable in it."]);
        }
    }
    match values.apply(term).variables().first() {
        Some(open) => Err(prose!["Give a value for ", Term::leaf(open.clone()), " too."]),
        None => Ok(values),
    }
}

impl Instance {
    /// The prover would choose a meaning for whatever is left open, so nothing may be. New names
    /// become the distinct members of a sort that had no constructors.
    fn new(term: &Term, answer: &[Term], signature: &Signature) -> Result<Instance, Prose> {
        let values = values(term, answer, signature)?;
        let term = values.apply(term);
        let infer = |term: &Term| {
            let inferred = sorts::infer(signature, &VariableSorts::new(), &[term]);
            inferred.map(|(sorts, _)| sorts).map_err(|clash| sentence(&clash.message))
        };
        infer(&term)?;
        let mut members: BTreeMap<Sort, Vec<Operator>> = BTreeMap::new();
        let parts = values.iter().flat_map(|(_, value)| value.subterms());
        for part in parts.filter(|part| !signature.is_constructor(part.name())) {
            if !part.is_leaf() && signature.operator(part).is_some() {
                continue;
            }
            let open = Term::leaf("?value");
            let sort = infer(&term.replace_all(part, &open))?.remove(open.name());
            let result = sort
                .filter(|sort| part.is_leaf() && signature.constructors(sort).is_none())
                .ok_or(prose![part, " is no definite value. Use constructors or numbers."])?;
            let member = Operator { name: part.name().clone(), arguments: Vec::new(), result };
            let known = members.entry(member.result.clone()).or_default();
            known.extend((!known.contains(&member)).then_some(member));
        }
        let mut signature = signature.clone();
        for (sort, constructors) in members {
            signature.opaque_sorts.retain(|opaque| opaque != sort.name());
            constructors.iter().for_each(|member| signature.declare(member.clone()));
            signature.datatypes.push(Datatype { sort, constructors });
        }
        Ok(Instance { term, signature })
    }
}

impl Answer<'_> {
    /// `term` with the student's values, and the engine's answer to the `question` about that.
    fn ask(
        &self,
        (term, answer): (&Term, &[Term]),
        question: impl FnOnce(Term) -> Question,
        budget: &Budget,
    ) -> Result<(Term, Value), Prose> {
        let Instance { term, signature } =
            Instance::new(term, answer, &self.problem.theory.signature)?;
        let mut problem = Problem { question: question(term.clone()), ..self.problem.clone() };
        problem.theory.signature = signature;
        Ok((term, answered(&problem, budget)))
    }

    pub(super) fn mark_counterexample(
        &self,
        conjecture: &Term,
        answer: &[Term],
        budget: &Budget,
    ) -> Mark {
        let question = |conjecture| Question::Prove { conjecture };
        let (instance, outcome) = match self.ask((conjecture, answer), question, budget) {
            Ok(asked) => asked,
            Err(reason) => return Mark::Wrong(reason),
        };
        match outcome["status"].as_str() {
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
        let question = |pattern| Question::Narrow { pattern, target: target.clone() };
        let (instance, outcome) = match self.ask((pattern, answer), question, budget) {
            Ok(asked) => asked,
            Err(reason) => return Mark::Wrong(reason),
        };
        match (outcome["solutions"].get(0), outcome["status"].as_str()) {
            (Some(_), _) => Mark::Right(prose!["Right: ", instance, " rewrites to ", target, "."]),
            (_, Some("solved")) => {
                Mark::Wrong(prose![instance, " does not rewrite to ", target, "."])
            }
            _ => Mark::Unsure(prose!["Rippler could not evaluate ", instance, "."]),
        }
    }
}
