//! What the ends of a ball are made of. Machine floats come first, since they decide nearly
//! everything and cost next to nothing.

use super::ball::Ball;
use super::dyadic::Dyadic;
use crate::number::Number;
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Toward {
    Below,
    Above,
}

/// The functions from which the others are built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    /// The root of this index, which is at least 2.
    Root(u32),
    Exponential,
    Logarithm,
    Sine,
    Cosine,
    Arctangent,
}

/// A floating-point number whose arithmetic rounds in a given direction, to about `bits` bits.
pub trait End: Clone + PartialOrd {
    fn whole(value: i32) -> Self;
    fn of_float(value: f64) -> Self;
    fn of_number(number: &Number, toward: Toward, bits: u32) -> Self;
    fn to_dyadic(&self) -> Dyadic;
    fn to_float(&self, toward: Toward) -> f64;
    /// Whether it has not overflowed. Nothing is concluded from an end that has.
    fn is_in_range(&self) -> bool;

    fn negated(&self) -> Self;
    fn plus(&self, other: &Self, toward: Toward, bits: u32) -> Self;
    fn times(&self, other: &Self, toward: Toward, bits: u32) -> Self;
    /// It must not be zero.
    fn inverse(&self, toward: Toward, bits: u32) -> Self;

    fn pi(bits: u32) -> Ball<Self>;
    /// The value at this point, which must lie in the function's domain. `None` is overflow.
    fn apply(&self, function: Elementary, bits: u32) -> Option<Ball<Self>>;
}

pub const FLOAT_BITS: u32 = f64::MANTISSA_DIGITS;
/// The functions of `libm` that are used here are out by less than one place.
const LIBRARY_PLACES: usize = 4;

/// Overflow becomes NaN, which spreads and compares with nothing.
fn nudged(value: f64, toward: Toward) -> f64 {
    match toward {
        _ if !value.is_finite() => f64::NAN,
        Toward::Below => value.next_down(),
        Toward::Above => value.next_up(),
    }
}

fn widened(value: f64, toward: Toward) -> f64 {
    (0..LIBRARY_PLACES).fold(value, |value, _| nudged(value, toward))
}

fn around(value: f64) -> Ball<f64> {
    Ball::between(widened(value, Toward::Below), widened(value, Toward::Above), FLOAT_BITS)
}

impl End for f64 {
    fn whole(value: i32) -> f64 {
        value.into()
    }

    fn of_float(value: f64) -> f64 {
        value
    }

    fn of_number(number: &Number, toward: Toward, _: u32) -> f64 {
        match number.within(1 << FLOAT_BITS) {
            Some(whole) => whole as f64,
            None => widened(number.to_f64(), toward),
        }
    }

    fn to_dyadic(&self) -> Dyadic {
        Dyadic::of_float(*self)
    }

    fn to_float(&self, _: Toward) -> f64 {
        *self
    }

    fn is_in_range(&self) -> bool {
        self.is_finite()
    }

    fn negated(&self) -> f64 {
        -self
    }

    fn plus(&self, other: &f64, toward: Toward, _: u32) -> f64 {
        // Knuth's two-sum gives the rounding error exactly, so an exact sum stays exact.
        let sum = self + other;
        let part = sum - self;
        let error = (self - (sum - part)) + (other - part);
        if error == 0.0 { sum } else { nudged(sum, toward) }
    }

    fn times(&self, other: &f64, toward: Toward, _: u32) -> f64 {
        let product = self * other;
        if *self == 0.0 || *other == 0.0 { product } else { nudged(product, toward) }
    }

    fn inverse(&self, toward: Toward, _: u32) -> f64 {
        nudged(1.0 / self, toward)
    }

    fn pi(_: u32) -> Ball<f64> {
        Ball::between(PI, PI.next_up(), FLOAT_BITS)
    }

    fn apply(&self, function: Elementary, _: u32) -> Option<Ball<f64>> {
        let function = match function {
            Elementary::Root(2) => libm::sqrt,
            Elementary::Root(index) => {
                // The rounding of the exponent is magnified by the logarithm, which is below 750.
                let root = libm::pow(*self, 1.0 / f64::from(index));
                return Some(around(root).widened(&(root * 1e-13))).filter(Ball::is_in_range);
            }
            Elementary::Exponential => libm::exp,
            Elementary::Logarithm => libm::log,
            Elementary::Sine => libm::sin,
            Elementary::Cosine => libm::cos,
            Elementary::Arctangent => libm::atan,
        };
        Some(around(function(*self))).filter(Ball::is_in_range)
    }
}
