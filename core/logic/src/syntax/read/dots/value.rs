//! Exact values at a sample point, by which a guess is compared with the listed terms.

use crate::term::{Name, Term};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};
use std::collections::BTreeMap;

/// A power or a factorial that would be larger is treated as an unknown function's value.
const MOST_BITS: u64 = 2_000;
const LARGEST_FACTORIAL: u32 = 60;

/// Gives each name, and each unknown function at each argument, a number of its own.
pub struct Sample {
    values: BTreeMap<(Name, Vec<BigRational>), BigRational>,
    first: u64,
}

impl Sample {
    pub fn from(first: u64) -> Sample {
        Sample { values: BTreeMap::new(), first }
    }

    /// The value of `term` where `index` is `at`.
    pub fn value(&mut self, term: &Term, index: &Term, at: &BigRational) -> Option<BigRational> {
        if term == index {
            return Some(at.clone());
        }
        if term.is_numeral() {
            return term.as_rational().filter(|value| bits(value) <= MOST_BITS);
        }
        let arguments = term.arguments().iter().map(|argument| self.value(argument, index, at));
        let arguments: Vec<BigRational> = arguments.collect::<Option<_>>()?;
        let exact = match (term.name().as_str(), &arguments[..]) {
            ("+", [a, b]) => Some(a + b),
            ("-", [a, b]) => Some(a - b),
            ("-", [a]) => Some(-a),
            ("*", [a, b]) => Some(a * b),
            ("/", [a, b]) => Some((!b.is_zero()).then(|| a / b)?),
            ("^", [base, exponent]) => power(base, exponent),
            ("!", [number]) => factorial(number),
            _ => None,
        };
        if let Some(value) = exact {
            return (bits(&value) <= 2 * MOST_BITS).then_some(value);
        }
        let count = self.values.len() as u64;
        let new = || BigRational::from_integer((self.first + 2 * count * (count + 6)).into());
        Some(self.values.entry((term.name().clone(), arguments)).or_insert_with(new).clone())
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn power(base: &BigRational, exponent: &BigRational) -> Option<BigRational> {
    let exponent = exponent.is_integer().then(|| exponent.to_integer().to_i32())??;
    let is_small = bits(base).saturating_sub(1) * u64::from(exponent.unsigned_abs()) <= MOST_BITS;
    (is_small && (exponent >= 0 || !base.is_zero())).then(|| Pow::pow(base, exponent))
}

fn factorial(number: &BigRational) -> Option<BigRational> {
    let number = number.is_integer().then(|| number.to_integer().to_u32())??;
    (number <= LARGEST_FACTORIAL).then(|| (1..=number).map(BigInt::from).product::<BigInt>().into())
}
