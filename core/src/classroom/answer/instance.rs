//! Values for variables: a counterexample, or a solution of `narrow`.

use super::mark::Mark;
use super::{Answer, in_successors};
use crate::classroom::sentence;
use rippler_induction::{self as induction, Verdict};
use rippler_kernel::check::answer::rewriting;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::syntax::sorts;
use rippler_logic::term::{
    Datatype, Operator, Signature, Sort, Substitution, Term, VariableSorts, combinations,
};
use rippler_rippling::matching::semantic::{Convergence, System, narrow};
use std::collections::BTreeMap;

/// The values that are tried against the claim that none will do.
const MOST_TRIALS: usize = 64;

/// A term with the student's values in it, and the signature that they need.
struct Instance {
    values: Substitution,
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
        Ok(Instance { values, term, signature })
    }
}

impl Answer<'_> {
    pub(super) fn mark_counterexample(
        &self,
        conjecture: &Term,
        answer: &[Term],
        budget: &Budget,
    ) -> Result<Mark, Mark> {
        let theory = &self.problem.theory;
        let Instance { term, signature, .. } =
            Instance::new(conjecture, answer, &theory.signature).map_err(Mark::malformed)?;
        let theory = Theory { signature, ..theory.clone() };
        Ok(match induction::prove(&theory, &term, None, budget).verdict {
            Verdict::Refuted(refutation) => {
                Mark::right(&refutation, prose!["Right: ", term, " is false."])
            }
            Verdict::Proved(proof) => {
                Mark::wrong(&proof, prose!["That is no counterexample: ", term, " is true."])
            }
            Verdict::Unknown(..) => Mark::undecided(prose!["it could not evaluate ", term]),
        })
    }

    pub(super) fn mark_truth(&self, conjecture: &Term) -> Mark {
        let prove = || {
            induction::prove(&self.problem.theory, conjecture, None, &Budget::new(Budget::USUAL))
                .verdict
        };
        match self.proved.get_or_init(prove) {
            Verdict::Proved(proof) => Mark::right(proof, prose!["Right: Rippler proves it."]),
            Verdict::Refuted(refutation) => {
                Mark::wrong(refutation, prose!["It is false: there are values for which it fails."])
            }
            Verdict::Unknown(..) => {
                Mark::undecided("it found neither a proof nor a counterexample")
            }
        }
    }

    pub(super) fn mark_solution(
        &self,
        pattern: &Term,
        target: &Term,
        answer: &[Term],
        budget: &Budget,
    ) -> Result<Mark, Mark> {
        let theory = &self.problem.theory;
        let Instance { values, term, .. } =
            Instance::new(pattern, answer, &theory.signature).map_err(Mark::malformed)?;
        let system = System::of(theory, &[pattern, &term, target]);
        let ends = rewriting::ends(
            self.problem,
            &system.rules,
            &values,
            &budget.share(budget.remaining() / 2),
        )?;
        Ok(if ends[0] == ends[1] {
            Mark::right(&ends, prose!["Right: ", term, " rewrites to ", target, "."])
        } else if Convergence::of(&system, budget).is_shown() {
            Mark::wrong(&ends, prose![term, " does not rewrite to ", target, "."])
        } else {
            Mark::undecided(prose![
                "one order of the rules does not take ",
                term,
                " to ",
                target,
                ", but another may"
            ])
        })
    }

    pub(super) fn mark_no_solution(
        &self,
        pattern: &Term,
        target: &Term,
        budget: &Budget,
    ) -> Result<Mark, Mark> {
        let search =
            || narrow(&self.problem.theory, pattern, target, &Budget::new(Budget::USUAL)).ok();
        let narrowing = self.narrowed.get_or_init(search).as_ref();
        let narrowing = narrowing.ok_or(Mark::undecided("it cannot search with these rules"))?;
        let rules = &narrowing.system().rules;
        if let Some(solution) = narrowing.solutions.first() {
            let ends = rewriting::ends(self.problem, rules, &solution.substitution, budget)?;
            if ends[0] == ends[1] {
                return Ok(Mark::wrong(&ends, prose!["There is a solution."]));
            }
        } else if narrowing.is_complete() {
            let tested = rewriting::none_will_do(
                self.problem,
                rules,
                &trials(pattern, target, narrowing.system()),
                budget,
            )?;
            return Ok(Mark::right(
                &tested,
                prose!["Right: Rippler's complete search finds no solution."],
            ));
        }
        Ok(Mark::undecided("its own search did not end"))
    }
}

/// Each variable as itself, and as each of the first few values that the problem mentions.
fn trials(pattern: &Term, target: &Term, system: &System) -> Vec<Substitution> {
    let sides = system.rules.iter().flat_map(|rule| [&rule.left, &rule.right]);
    let parts = [target].into_iter().chain(sides).flat_map(Term::subterms);
    let mut values: Vec<Term> = parts.filter(|part| part.is_ground()).cloned().collect();
    values.sort_by_key(|value| (value.size(), value.clone()));
    values.dedup();
    let variables = pattern.variables();
    let choices = variables
        .iter()
        .map(|name| values.iter().take(4).cloned().chain([Term::leaf(name.clone())]).collect());
    let rows = combinations(choices, MOST_TRIALS).into_iter();
    rows.map(|row| variables.iter().cloned().zip(row).collect()).collect()
}
