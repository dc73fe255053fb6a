//! Removing fractions, absolute values, radicals and inverse functions.

use super::change_of_unknown::as_radical;
use super::multiplying_out::{denominators, is_small_and_numerical};
use crate::goal::{Goal, bindings, equals_zero, equation, has_minus, multiple, sum_of_summands};
use crate::moves::{Move, Needs};
use crate::scope::Summand;
use num_traits::{One, Signed};
use rippler_algebra::form::as_fraction;
use rippler_algebra::{
    Rational, call, expand, factor, multiplicands, power, product_of, relation, sum_of,
};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Instance, gap};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Substitution, Term};

pub fn fractions<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let divides = |factor: &Term| factor.name() == "/" && goal.varies(factor);
    goal.summands()
        .iter()
        .any(|summand| multiplicands(&summand.varying).iter().any(divides))
        .then_some(())?;
    let is_rational = goal.offenders_of(goal.equation) == [goal.unknown().clone()];
    let written_out = (is_rational && is_small_and_numerical(goal)).then(|| denominators(goal));
    written_out.flatten().or_else(|| cleared(goal, goal.begin()))
}

/// Goes on from a move by multiplying its last line by the common denominator.
pub fn cleared<'a>(goal: &Goal, taken: Move<'a>) -> Option<Move<'a>> {
    let (above, below) = goal.obtain(as_fraction(&gap(taken.line()), &goal.scope.known))?;
    let why = match goal.varies(&below) {
        true => prose![
            "Both sides are multiplied by ",
            factor(&below, &goal.scope.known),
            ", which is not zero where they are defined."
        ],
        false => prose!["The denominators cancel."],
    };
    Some(taken.scale("Clearing fractions", equals_zero(&above), below).saying("Why", why))
}

/// Strips a lone absolute value; where there are more, divides into cases by the sign of one.
pub fn moduli<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_modulus = |part: &&Term| part.name() == "abs" && goal.varies(part);
    let Some(innermost) =
        goal.equation.subterms().filter(is_modulus).min_by_key(|part| part.size())
    else {
        // The root of a square is a modulus.
        let has_one = goal.simplified().any(&|part| is_modulus(&part));
        return has_one
            .then(|| goal.begin().rearrange("Simplification", goal.simplified().clone()));
    };
    if let Some(instance) = goal.first_instance(&RuleSet::Removal.theory().rules, innermost) {
        return goal.begin().rewrite("Removing a modulus", goal.equation.clone(), vec![instance]);
    }
    let is_lone = goal.equation.subterms().filter(is_modulus).count() == 1;
    if let Some(stripped) = is_lone.then(|| strip(goal, &["abs"], "Removing a modulus")).flatten() {
        return Some(stripped);
    }
    let test = relation(">=", &innermost.arguments()[0], &Term::integer(0));
    match goal.needs(&[test], "Dropping the modulus") {
        Needs::Split(split) => Some(split),
        _ => None,
    }
}

/// Applies an inverse function to both sides, so that the others come inside one that undoes them.
pub fn inverse_function<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    const INVERSES: [&str; 5] = ["arcsin", "arccos", "arctan", "arcsinh", "arccosh"];
    goal.has_only_offenders(&INVERSES).then(|| strip(goal, &INVERSES, "Inverse function"))?
}

/// Exponentiates, where a logarithm of exponentials stands beside the unknown itself.
pub fn logarithm<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_exponential = |part: &Term| part.name() == "^" && goal.varies(&part.arguments()[1]);
    let applies =
        goal.has_offender(&["ln", "log"]) && goal.simplified().subterms().any(is_exponential);
    applies.then(|| strip(goal, &["ln", "log"], "Removing a logarithm"))?
}

/// Raises both sides to a power, where the root is not a square root.
pub fn fractional_power<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_root = |term: &Term| {
        matches!(term.name().as_str(), "^" | "root")
            && as_radical(term).is_some_and(|(_, times)| times.numer().is_one())
    };
    strip_if(goal, is_root, "Raising to a power")
}

fn strip<'a>(goal: &'a Goal, functions: &[&str], by: &str) -> Option<Move<'a>> {
    strip_if(goal, |term| functions.contains(&term.name().as_str()), by)
}

/// Puts one summand alone on the left and uses its function's Isolation rule, though the unknown
/// is on the right too.
fn strip_if<'a>(goal: &'a Goal, is_wanted: impl Fn(&Term) -> bool, by: &str) -> Option<Move<'a>> {
    let summands = goal.summands();
    let is_strippable = |summand: &&Summand| {
        is_wanted(&summand.varying) && summand.coefficient.as_rational().is_some()
    };
    let size = |summand: &&Summand| summand.coefficient.as_rational().map(|c| c.abs());
    let chosen = summands.iter().filter(is_strippable).min_by_key(size)?;
    let others = sum_of_summands(summands.iter().filter(|other| other.varying != chosen.varying));
    let right = expand(&(-others / &chosen.coefficient), &goal.scope.known);
    let line = equation(&chosen.varying, &right);
    let instance = goal.first_instance(&RuleSet::Isolation.theory().rules, &line)?;
    let factor = Term::integer(1) / &chosen.coefficient;
    Some(goal.begin().scale("Simplification", line, factor).apply(by, instance))
}

/// Cubing a sum of two cube roots brings that sum back, and the third root can stand for it.
pub fn three_cube_roots<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let [first, second, third] = goal.summands() else { return None };
    let radicand = |summand: &'a Summand| match summand.varying.parts() {
        ("cbrt", [radicand]) => Some(radicand),
        _ => None,
    };
    let moved = goal.simplify(&-&third.coefficient);
    let values = bindings([
        ("A", &first.coefficient),
        ("U", radicand(first)?),
        ("B", &second.coefficient),
        ("V", radicand(second)?),
        ("C", &moved),
        ("W", radicand(third)?),
    ]);
    let instance = goal.instance(&RuleSet::Removal.rule("three-cube-roots")?, values)?;
    Some(goal.begin().rearrange("Simplification", instance.left()).apply("Cubing", instance))
}

/// Puts the terms in one root on the left, and raises both sides to a power.
pub fn radicals<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let factors = || goal.summands().iter().flat_map(|summand| multiplicands(&summand.varying));
    let root =
        factors().filter_map(|factor| Some(split_root(&factor)?.0)).max_by_key(Term::size)?;
    let (mut multipliers, mut others) = (Vec::new(), Vec::new());
    for summand in goal.summands() {
        let mut factors = multiplicands(&summand.varying);
        let holder = factors
            .iter_mut()
            .find_map(|f| Some((split_root(f).filter(|(own, _)| *own == root)?.1, f)));
        let side = match holder {
            Some((rest, factor)) => {
                *factor = rest;
                &mut multipliers
            }
            None => &mut others,
        };
        side.push(multiple(&summand.coefficient, &product_of(factors)));
    }
    let multiplier = goal.simplify(&sum_of(multipliers));
    let sign = Term::integer(if has_minus(&multiplier) { -1 } else { 1 });
    let [multiplier, right] =
        [multiplier, -sum_of(others)].map(|side| goal.simplify(&(&sign * side)));
    let (by, name, plain) = match root.name().as_str() {
        "sqrt" => ("Squaring", "squaring", "square-root"),
        _ => ("Cubing", "cubing", "cube-root"),
    };
    let rule = if multiplier.name() == "1" {
        RuleSet::Isolation.rule(plain)
    } else {
        RuleSet::Removal.rule(name)
    }?;
    let mut substitution: Substitution = bindings([("U", &root.arguments()[0]), ("V", &right)]);
    if multiplier.name() != "1" {
        substitution.bind(&"A".into(), &multiplier);
    }
    let instance = Instance { rule, substitution };
    Some(goal.begin().scale("Simplification", instance.left(), sign).apply(by, instance))
}

/// A factor as a square or cube root, and what multiplies that.
fn split_root(factor: &Term) -> Option<(Term, Term)> {
    let (radicand, exponent) = as_radical(factor)?;
    let whole = exponent - Rational::new(1.into(), 2.into());
    match factor.name().as_str() {
        "cbrt" => Some((factor.clone(), Term::integer(1))),
        _ => whole
            .is_integer()
            .then(|| (call("sqrt", radicand), power(radicand, &Term::rational(&whole)))),
    }
}
