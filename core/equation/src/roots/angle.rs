//! Recognising a sum of inverse circular functions as a simpler angle.

use crate::goal::split_rational;
use crate::scope::Scope;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rippler_algebra::{
    Rational, call, expand, expand_functions, is_zero, simplify, sum_of, summands,
};
use rippler_kernel::derivation::equation::parameters;
use rippler_logic::term::Term;
use std::f64::consts::PI;

/// Exact angles are sought among the multiples of this part of π.
const PARTS: i64 = 24;
const LARGEST_DENOMINATOR: i64 = 200;
/// How near a proposal must be for the exact test to be worth making.
const NEAR: f64 = 1e-9;

/// The value, with such a sum as arcsin(1/√5) − arctan(1/2) replaced by what it equals.
pub fn simplest(value: &Term, scope: &Scope) -> Term {
    let is_inverse = |part: &&Term| matches!(part.name().as_str(), "arcsin" | "arccos" | "arctan");
    if value.subterms().filter(is_inverse).count() < 2 {
        return value.clone();
    }
    let terms = summands(&expand(value, &scope.constant));
    let (angles, rest): (Vec<_>, Vec<_>) = terms
        .into_iter()
        .partition(|term| is_inverse(&&split_rational(term).1) && parameters(term).is_empty());
    let times = angles.iter().fold(1.into(), |all, term| split_rational(term).0.denom().lcm(&all));
    let single = times.to_i64().filter(|_| angles.len() > 1).and_then(|times| {
        let times = Term::integer(times);
        Some(single_angle(&(&times * sum_of(angles)), scope)? / times)
    });
    single.map_or(value.clone(), |angle| scope.neat(&(angle + sum_of(rest))))
}

/// A multiple of π, or an arctangent and some half turns, that is exactly this angle. Floating point
/// only proposes it: the two are equal because they are near and the sine of their difference is 0.
fn single_angle(angle: &Term, scope: &Scope) -> Option<Term> {
    let (size, pi) = (scope.constants().float(angle).ok()?, Term::leaf("pi"));
    let fraction = |value: f64, below: i64| {
        let above = (value * below as f64).round();
        let is_near = (value - above / below as f64).abs() < NEAR && above.abs() < 1e6;
        is_near.then(|| Term::rational(&Rational::new((above as i64).into(), below.into())))
    };
    let proposal = fraction(size / PI, PARTS).map(|turns| turns * &pi).or_else(|| {
        let tangent =
            (1..=LARGEST_DENOMINATOR).find_map(|below| fraction(libm::tan(size), below))?;
        Some(call("arctan", &tangent) + Term::integer((size / PI).round() as i64) * &pi)
    })?;
    let difference = simplify(&(angle - &proposal), &scope.constant);
    let is_near = scope.constants().compare(&call("abs", &difference), &pi).ok()?.is_lt();
    let sine = expand_functions(&call("sin", &difference), &scope.constant);
    (is_near && is_zero(&sine, &scope.constant)).then_some(proposal)
}
