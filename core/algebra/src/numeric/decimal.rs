//! Decimals in which every digit is right.

use super::end::End;
use super::evaluator::{Evaluator, Found, GAVE_UP, Real};
use super::precision::{Question, Stop};
use crate::Rational;
use crate::number::Number;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rippler_logic::term::Term;
use std::cmp::Ordering;
use std::fmt;

/// A value rounded to the nearest decimal of some length; a half rounds away from zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub is_negative: bool,
    /// As many as were asked for, or the one digit of zero.
    pub digits: String,
    /// The power of ten that the first digit counts.
    pub exponent: i64,
    /// Whether the value is known to be just this.
    pub is_exact: bool,
}

fn power_of_ten(exponent: i64) -> BigInt {
    BigInt::from(10).pow(exponent.max(0) as u32)
}

impl Decimal {
    fn nearest(value: &Rational, length: usize) -> Decimal {
        if value.is_zero() {
            return Decimal { is_negative: false, digits: "0".into(), exponent: 0, is_exact: true };
        }
        let order = value.numer().bits() as i64 - value.denom().bits() as i64;
        // This is too low by a little, and then there are too many digits.
        let mut exponent = (order as f64 * std::f64::consts::LOG10_2) as i64 - 2;
        loop {
            let places = length as i64 - 1 - exponent;
            let above = value.numer().abs() * power_of_ten(places);
            let below = value.denom() * power_of_ten(-places);
            let whole: BigInt = (&above * 2 + &below) / (&below * 2);
            let digits = whole.to_string();
            if digits.len() <= length {
                let is_exact = whole * below == above;
                return Decimal { is_negative: value.is_negative(), digits, exponent, is_exact };
            }
            exponent += 1;
        }
    }

    /// The value at which rounding passes from this decimal to the next one further from zero.
    fn outer_edge(&self) -> Rational {
        let places = self.digits.len() as i64 - 1 - self.exponent;
        let halves: BigInt = self.digits.parse::<BigInt>().unwrap_or_default() * 2 + 1;
        let size = Rational::new(halves * power_of_ten(-places), power_of_ten(places) * 2);
        if self.is_negative { -size } else { size }
    }
}

/// `1.41421`, `0.00250` or `-1.00000e-7`. An exact value drops the zeros after its point.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let is_plain = (-4..self.digits.len() as i64).contains(&self.exponent);
        let point = if is_plain { self.exponent } else { 0 };
        let padded = "0".repeat((-point).max(0) as usize) + &self.digits;
        let (whole, fraction) = padded.split_at(point.max(0) as usize + 1);
        let fraction = if self.is_exact { fraction.trim_end_matches('0') } else { fraction };
        let sign = if self.is_negative { "-" } else { "" };
        write!(formatter, "{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })?;
        if is_plain { Ok(()) } else { write!(formatter, "e{}", self.exponent) }
    }
}

pub struct Digits<'a> {
    pub term: &'a Term,
    pub length: usize,
}

impl Question for Digits<'_> {
    type Answer = Decimal;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<Decimal> {
        evaluator.session.expect_cancellation(self.length as u64);
        evaluator.spend(self.length.saturating_mul(self.length) / 64)?;
        let (value, sign) = evaluator.signed(self.term)?;
        let ball = match &value {
            Real::Exact(number) => return Ok(Decimal::nearest(&number.to_rational(), self.length)),
            Real::Within(ball) => ball,
        };
        let rounded = |end: &E| -> Found<Decimal> {
            let end = end.to_dyadic().to_rational().ok_or(GAVE_UP)?;
            Ok(Decimal { is_exact: false, ..Decimal::nearest(&end, self.length) })
        };
        let (inner, outer) =
            if sign.is_lt() { (&ball.high, &ball.low) } else { (&ball.low, &ball.high) };
        let (inner, outer) = (rounded(inner)?, rounded(outer)?);
        if inner == outer {
            return Ok(inner);
        }
        // No precision would do for a value that lies just on the edge.
        let edge = Number::from(inner.outer_edge());
        let gap = evaluator.minus(&value, &Real::Exact(edge.clone()))?;
        match evaluator.sign_of(&gap, || self.term - &edge.to_term())? {
            Ordering::Equal => Ok(Decimal::nearest(&edge.to_rational(), self.length)),
            _ => Err(Stop::Blurred),
        }
    }
}
