//! Change of unknown: solving for a part of the equation first.

use super::compiled;
use crate::goal::{Goal, equals_zero, multiple, whole_number};
use crate::moves::{Move, nonzero};
use num_integer::Integer;
use rippler_algebra::form::{coefficients, divide};
use rippler_algebra::{Rational, call, power, sum_of};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Inference, algebraic, gap};
use rippler_logic::term::Term;
use std::rc::Rc;

/// Solves `inner`, whose unknown `new` stands for `meaning`, and puts that back.
pub fn change<'a>(
    taken: Move<'a>,
    inner: &Term,
    new: &Term,
    meaning: &Term,
    found: Option<algebraic::Match>,
) -> Move<'a> {
    let (inner, meaning) = (taken.solve_inner(inner, new), meaning.clone());
    taken.infer(
        "Change of unknown",
        Inference::ChangeOfUnknown { meaning, inner, found: found.map(Rc::new) },
    )
}

pub fn new_unknown(goal: &Goal) -> Term {
    goal.scope.fresh(&["y", "z", "u", "v"])
}

/// The largest part that occurs more than once and holds every occurrence of the unknown.
pub fn repeated_part<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let new = new_unknown(goal);
    let within = |line: &Term| {
        let holders =
            std::iter::successors(Some(line), |t| t.arguments().iter().find(|a| goal.varies(a)));
        let mut parts = holders.filter(|part| !is_linear(part, goal));
        parts.find_map(|part| {
            let inner = line.replace_all(part, &new);
            let is_repeated = goal.occurrences(part) < goal.occurrences(line);
            (is_repeated && !goal.varies(&inner)).then(|| (inner, part.clone()))
        })
    };
    let (inner, meaning) = within(goal.equation).or_else(|| within(goal.simplified()))?;
    Some(change(goal.begin(), &inner, &new, &meaning, None))
}

fn is_linear(term: &Term, goal: &Goal) -> bool {
    match term.parts() {
        (_, []) => true,
        _ if !goal.varies(term) => true,
        ("+" | "-", parts) => parts.iter().all(|part| is_linear(part, goal)),
        ("*" | "/", [left, right]) if !goal.varies(right) => is_linear(left, goal),
        ("*", [left, right]) if !goal.varies(left) => is_linear(right, goal),
        _ => false,
    }
}

/// The paper's way: the equation is matched against the general quadratic, whose unknown may take
/// a whole term as its value.
pub fn by_matching<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let general = RuleSet::Methods.method("quadratic")?;
    let (values, found) = compiled::matched(goal, &general)?;
    let (meaning, new) = (values.get(general.unknown.name())?, new_unknown(goal));
    let coefficient = |name: &str| values.get(name).filter(|value| value.name() != "0");
    let powers =
        [("a", power(&new, &Term::integer(2))), ("b", new.clone()), ("c", Term::integer(1))];
    let summands =
        powers.iter().filter_map(|(name, power)| Some(multiple(coefficient(name)?, power)));
    Some(change(goal.begin(), &equals_zero(&sum_of(summands)), &new, meaning, Some(found)))
}

/// A root, where that leaves less to do than squaring would: the rest of the equation is in the
/// unknown itself, or in a radicand of higher degree.
pub fn radical<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (radicand, index) = goal.offenders().iter().find_map(as_radical)?;
    let is_better =
        radicand == goal.unknown() || !is_linear(radicand, goal) || *index.denom() > 2.into();
    is_better.then(|| any_radical(goal))?
}

pub fn any_radical<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (first, (radicand, _)) = goal.offenders().iter().find_map(|o| Some((o, as_radical(o)?)))?;
    let radicals = goal.offenders().iter().filter_map(|offender| {
        let (own, exponent) = as_radical(offender)?;
        (own == radicand && is_odd_root(offender) == is_odd_root(first))
            .then_some((offender, exponent))
    });
    let radicals: Vec<_> = radicals.collect();
    let index = radicals.iter().fold(1.into(), |index, (_, exponent)| exponent.denom().lcm(&index));
    let (new, index) = (new_unknown(goal), Rational::from_integer(index));
    let raised =
        |exponent: Rational| goal.simplify(&power(&new, &Term::rational(&(exponent * &index))));
    let mut inner = gap(goal.simplified());
    for (offender, exponent) in radicals {
        inner = inner.replace_all(offender, &raised(exponent));
    }
    let inner = in_terms_of(goal, &inner, radicand, &raised(Rational::from_integer(1.into())))?;
    let meaning = match Term::rational(&index) {
        _ if !is_odd_root(first) => {
            goal.simplify(&power(radicand, &Term::rational(&index.recip())))
        }
        index if index.name() == "3" => call("cbrt", radicand),
        index => Term::new("root", [index, radicand.clone()]),
    };
    Some(change(goal.begin(), &equals_zero(&goal.simplify(&inner)), &new, &meaning, None))
}

/// Unlike a fractional power, it has a value for a negative radicand.
fn is_odd_root(term: &Term) -> bool {
    matches!(term.name().as_str(), "cbrt" | "root")
}

/// A root's radicand and exponent.
pub fn as_radical(term: &Term) -> Option<(&Term, Rational)> {
    let unit = |index: i64| Rational::new(1.into(), index.into());
    match term.parts() {
        ("sqrt", [radicand]) => Some((radicand, unit(2))),
        ("cbrt", [radicand]) => Some((radicand, unit(3))),
        ("root", [index, radicand]) => {
            Some((radicand, unit(whole_number(index).filter(|index| *index > 0)?)))
        }
        ("^", [base, exponent]) if whole_number(exponent).is_none() => {
            Some((base, exponent.as_rational()?))
        }
        _ => None,
    }
}

/// The term with `value` for the polynomial `part`, if that leaves nothing of the unknown.
fn in_terms_of(goal: &Goal, term: &Term, part: &Term, value: &Term) -> Option<Term> {
    let (unknown, known) = (goal.unknown(), &goal.scope.known);
    let replaced = term.replace_all(part, value);
    if !goal.varies(&replaced) {
        return Some(replaced);
    }
    if let Some([shift, slope]) = goal.obtain(coefficients(part, unknown, known)).as_deref() {
        return goal
            .holds(&nonzero(slope))
            .then(|| term.replace_all(unknown, &((value - shift) / slope)));
    }
    let (quotient, remainder) = goal.obtain(divide(term, part, unknown, known))?;
    if goal.varies(&remainder) || quotient == *term {
        return None;
    }
    Some(in_terms_of(goal, &quotient, part, value)? * value + remainder)
}
