//! Recognising a sum of inverse circular functions as a simpler angle.

use crate::goal::split_rational;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rippler_algebra::{
    Rational, approximate, call, expand, expand_functions, is_zero, simplify, sum_of, summands,
};
use rippler_kernel::check::equation::{Scope, parameters};
use rippler_logic::term::Term;
use std::f64::consts::PI;

/// Exact angles are sought among the multiples of this part of π.
const PARTS: i64 = 24;
const LARGEST_DENOMINATOR: i64 = 200;
const NEAR: f64 = 1e-10;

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

/// Floating point proposes an angle. The two are equal if they are near and the sine of their
/// difference is exactly zero.
fn single_angle(angle: &Term, scope: &Scope) -> Option<Term> {
    let size = approximate(angle, &[])?;
    let fraction = |value: f64, below: i64| {
        let above = (value * below as f64).round();
        let is_near = (value - above / below as f64).abs() < NEAR && above.abs() < 1e6;
        is_near.then(|| Term::rational(&Rational::new((above as i64).into(), below.into())))
    };
    let proposal =
        fraction(size / PI, PARTS).map(|turns| turns * Term::leaf("pi")).or_else(|| {
            let tangent =
                (1..=LARGEST_DENOMINATOR).find_map(|below| fraction(libm::tan(size), below))?;
            Some(
                call("arctan", &tangent)
                    + Term::integer((size / PI).round() as i64) * Term::leaf("pi"),
            )
        })?;
    let sine = call("sin", &simplify(&(angle - &proposal), &scope.constant));
    is_zero(&expand_functions(&sine, &scope.constant), &scope.constant).then_some(proposal)
}
