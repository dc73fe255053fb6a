//! Checks a calculation of derivatives, integrals and limits.
//!
//! A rule of the theory `calculus` promises only that its left side has the value of its right
//! *where the right is defined*. So the last term must be shown to be defined, and then all are.

use super::{Flaw, require, rewriting};
use crate::derivation::calculus::Calculation;
use crate::derivation::{Derivation, Inference, Step};
use crate::{Assurance, Checked};
use rippler_algebra::{Assumptions, domain, equal};
use rippler_logic::problem::Theory;
use rippler_logic::syntax::INFINITY;
use rippler_logic::term::{Rule, Term};

/// The rules that hold of real numbers: the problem's own, and those of `calculus`.
pub fn rules(theory: &Theory) -> impl Iterator<Item = &Rule> {
    theory.rules.iter().filter(|rule| rule.theory.as_ref().is_none_or(|name| name == "calculus"))
}

/// The standard results about derivatives, integrals and limits, as rules.
pub fn standard_results(theory: &Theory) -> impl Iterator<Item = Rule> {
    theory.standard_forms.iter().filter_map(|fact| match fact.formula.parts() {
        ("=", [left, right]) if left.is_of_calculus() => Some(Rule {
            conditions: fact.conditions.clone(),
            ..Rule::equation(fact.name.clone(), with_constant_bound(left), right.clone())
        }),
        _ => None,
    })
}

/// So that no variable of a standard result can hold its bound name, as one of a rule may.
fn with_constant_bound(operator: &Term) -> Term {
    match operator.bound_name() {
        Some(name) if name.is_variable() => operator.with_index(&Term::fresh("x", &[operator])),
        _ => operator.clone(),
    }
}

pub fn calculation(
    theory: &Theory,
    term: &Term,
    candidate: Calculation,
) -> Result<Checked<Calculation>, Flaw> {
    let Calculation { derivation, value, provisos } = &candidate;
    require(derivation.start == *term, "the derivation starts from another term")?;
    let usable: Vec<Rule> = rules(theory).cloned().chain(standard_results(theory)).collect();
    for (before, step) in derivation.transitions() {
        match step.inference {
            Inference::Expand => expansion(before, step)?,
            _ => rewriting(before, step, &usable)?,
        }
        let is_general = |condition| decide(condition, &Assumptions::default()) == Some(true);
        require(local_conditions(step).all(is_general), "a condition on a bound name may fail")?;
    }
    let last = derivation.last().erase();
    require(!last.any(&Term::is_of_calculus), "the calculation is not finished")?;
    let known = Assumptions::new(&[&theory.assumptions[..], provisos].concat());
    let is_known = |need: &Term| decide(need, &known) == Some(true);
    require(needs(derivation).iter().all(is_known), "a proviso is left out")?;
    let is_value =
        *value == last || (definedness(value).iter().all(is_known) && equal(&last, value, &known));
    require(is_value, "the value is not that of the last term")?;
    Ok(Checked::new(candidate, Assurance::Algebra))
}

/// The old part must be defined everywhere, or the new one might be where it is not.
fn expansion(before: &Term, step: &Step) -> Result<(), Flaw> {
    let (before, after) = (before.erase(), step.after.erase());
    let is_sound = before.at(&step.place).zip(after.at(&step.place)).is_some_and(|(old, new)| {
        before.replace_at(&step.place, new.clone()) == after
            && definedness(old).is_empty()
            && equal(old, new, &Assumptions::default())
    });
    require(is_sound, "an expansion changes the term")
}

/// Whether a condition is shown to hold or to fail. Nothing holds of `infinity`.
pub fn decide(condition: &Term, known: &Assumptions) -> Option<bool> {
    match condition.parts() {
        ("free_of", [term, name]) => Some(!term.has_free(name)),
        _ if condition.has_free(&Term::leaf(INFINITY)) => Some(false),
        ("integer", [number]) => known.is_integer(number).then_some(true),
        _ => known.decide(condition),
    }
}

/// What must hold for the first term of a finished derivation to be defined and equal to the last.
pub fn needs(derivation: &Derivation) -> Vec<Term> {
    let conditions = derivation.steps.iter().flat_map(|step| &step.conditions);
    let conditions = conditions.filter(|condition| condition.name() != "free_of").cloned();
    // A constant's derivative is 0 only if the constant has a value.
    let constants = derivation.start.places().filter(|(place, part)| {
        let bound = derivation.start.indices_at(place);
        let is_point_at_infinity = bound.is_empty() && part.has_free(&Term::leaf(INFINITY));
        !is_point_at_infinity
            && !part.any(&Term::is_of_calculus)
            && !bound.iter().any(|name| part.has_free(name))
    });
    let constants = constants.flat_map(|(_, part)| definedness(part));
    let mut needs: Vec<Term> = Vec::new();
    for need in constants.chain(conditions).chain(definedness(&derivation.last().erase())) {
        if !needs.contains(&need) {
            needs.push(need);
        }
    }
    needs
}

/// Formulas that say that `term`, which has no derivative, integral or limit, is a real number.
pub fn definedness(term: &Term) -> Vec<Term> {
    // The algebra does not say where the terms of a sum are defined.
    let is_opaque = term.has_binders() || term.has_free(&Term::leaf(INFINITY));
    if is_opaque { vec![Term::leaf("false")] } else { domain(term) }
}

/// The conditions of a step that speak of a name bound around it, and so can be no provisos.
fn local_conditions(step: &Step) -> impl Iterator<Item = &Term> {
    let bound = step.after.erase().indices_at(&step.place);
    let is_local = move |condition: &&Term| bound.iter().any(|name| condition.has_free(name));
    step.conditions.iter().filter(is_local)
}
