//! Numerals, and the terms that spell exact numbers.

use super::Term;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

impl Term {
    pub fn integer(value: impl Into<BigInt>) -> Term {
        let value: BigInt = value.into();
        let numeral = Term::leaf(value.magnitude().to_string());
        if value.is_negative() { Term::new("-", [numeral]) } else { numeral }
    }

    /// `3`, `-3`, `3/4` or `-3/4`, as the notation reads them.
    pub fn rational(value: &BigRational) -> Term {
        let numerator = Term::integer(value.numer().clone());
        if value.is_integer() {
            return numerator;
        }
        Term::new("/", [numerator, Term::integer(value.denom().clone())])
    }

    pub fn is_numeral(&self) -> bool {
        self.is_leaf() && self.name().starts_with(|first: char| first.is_ascii_digit())
    }

    /// The value of a numeral, or of negations and quotients of numerals.
    pub fn as_rational(&self) -> Option<BigRational> {
        match self.parts() {
            (digits, []) if self.is_numeral() => Some(match digits.split_once('.') {
                None => BigRational::from_integer(digits.parse().ok()?),
                Some((whole, fraction)) => BigRational::new(
                    format!("{whole}{fraction}").parse().ok()?,
                    num_traits::pow(BigInt::from(10), fraction.len()),
                ),
            }),
            ("-", [value]) => Some(-value.as_rational()?),
            ("/", [above, below]) => {
                let below = below.as_rational().filter(|below| !below.is_zero())?;
                Some(above.as_rational()? / below)
            }
            _ => None,
        }
    }
}
