//! Floating-point numbers of any precision: a whole number times a power of two.

use super::ball::Ball;
use super::end::{Elementary, End, Toward};
use super::taylor;
use crate::Rational;
use crate::number::Number;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::float::FloatCore;
use num_traits::{ToPrimitive, Zero};
use std::cmp::Ordering;

/// Far enough within an `i64` that no operation on numbers in range overflows an exponent.
const MOST_EXPONENT: i64 = 1 << 40;
/// A number further from 1 than this many bits is not written out as a fraction.
const MOST_SHIFT: u64 = 200_000;

#[derive(Clone, Debug)]
pub struct Dyadic {
    mantissa: BigInt,
    exponent: i64,
}

fn divided(above: &BigInt, below: &BigInt, toward: Toward) -> BigInt {
    match toward {
        Toward::Below => above.div_floor(below),
        Toward::Above => Integer::div_ceil(above, below),
    }
}

impl Dyadic {
    pub fn new(mantissa: BigInt, exponent: i64) -> Dyadic {
        Dyadic { exponent: if mantissa.is_zero() { 0 } else { exponent }, mantissa }
    }

    pub fn power_of_two(exponent: i64) -> Dyadic {
        Dyadic::new(1.into(), exponent)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// Unless it is zero, its size is below `2^order`, and at least half of that.
    pub fn order(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    pub fn doubled(&self, times: i64) -> Dyadic {
        Dyadic::new(self.mantissa.clone(), self.exponent + times)
    }

    /// The whole number next to it. The caller sees to it that this is not vast.
    pub fn to_whole(&self, toward: Toward) -> BigInt {
        let shift = self.exponent.unsigned_abs();
        match toward {
            _ if self.exponent >= 0 => &self.mantissa << shift,
            // A shift rounds down.
            Toward::Below => &self.mantissa >> shift,
            Toward::Above => -(-&self.mantissa >> shift),
        }
    }

    pub fn to_rational(&self) -> Option<Rational> {
        let shift = Some(self.exponent.unsigned_abs()).filter(|shift| *shift <= MOST_SHIFT)?;
        if self.exponent >= 0 {
            return Some(Rational::from_integer(&self.mantissa << shift));
        }
        let common = self.mantissa.trailing_zeros().unwrap_or(0).min(shift);
        Some(Rational::new_raw(&self.mantissa >> common, BigInt::from(1) << (shift - common)))
    }

    fn rounded(self, toward: Toward, bits: u32) -> Dyadic {
        let excess = self.mantissa.bits() as i64 - i64::from(bits);
        if excess <= 0 {
            return self;
        }
        let mantissa = Dyadic::new(self.mantissa, -excess).to_whole(toward);
        Dyadic::new(mantissa, self.exponent + excess)
    }

    fn quotient(above: &BigInt, below: &BigInt, toward: Toward, bits: u32) -> Dyadic {
        let shift = (u64::from(bits) + below.bits()).saturating_sub(above.bits());
        Dyadic::new(divided(&(above << shift), below, toward), -(shift as i64))
            .rounded(toward, bits)
    }

    fn root(&self, index: u32, bits: u32) -> Ball<Dyadic> {
        let degree = i64::from(index);
        let shift = degree * i64::from(bits) + self.exponent.rem_euclid(degree);
        let root = (&self.mantissa << shift).nth_root(index);
        let end = |whole, toward| {
            Dyadic::new(whole, (self.exponent - shift) / degree).rounded(toward, bits)
        };
        Ball::between(end(root.clone(), Toward::Below), end(root + 1, Toward::Above), bits)
    }
}

impl End for Dyadic {
    fn whole(value: i32) -> Dyadic {
        Dyadic::new(value.into(), 0)
    }

    fn of_float(value: f64) -> Dyadic {
        let (mantissa, exponent, sign) = value.integer_decode();
        Dyadic::new(BigInt::from(mantissa) * sign, exponent.into())
    }

    fn of_number(number: &Number, toward: Toward, bits: u32) -> Dyadic {
        let (above, below) = number.to_rational().into_raw();
        Dyadic::quotient(&above, &below, toward, bits)
    }

    fn to_dyadic(&self) -> Dyadic {
        self.clone()
    }

    fn to_float(&self, toward: Toward) -> f64 {
        let short = self.clone().rounded(toward, f64::MANTISSA_DIGITS);
        let exponent = short.exponent.clamp(-4000, 4000) as i32;
        let value = libm::scalbn(short.mantissa.to_f64().unwrap_or(f64::NAN), exponent);
        match toward {
            _ if value.is_normal() || self.is_zero() => value,
            Toward::Below => value.next_down(),
            Toward::Above => value.next_up(),
        }
    }

    fn is_in_range(&self) -> bool {
        self.exponent.abs() < MOST_EXPONENT
    }

    fn negated(&self) -> Dyadic {
        Dyadic::new(-&self.mantissa, self.exponent)
    }

    fn plus(&self, other: &Dyadic, toward: Toward, bits: u32) -> Dyadic {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let (large, mut small) =
            if self.order() >= other.order() { (self, other) } else { (other, self) };
        // A part below the last place only decides the rounding, which any such part does alike.
        let negligible = large.exponent.min(large.order() - i64::from(bits)) - 2;
        let stand_in;
        if small.order() < negligible {
            stand_in = Dyadic::new(num_traits::signum(small.mantissa.clone()), negligible - 1);
            small = &stand_in;
        }
        let exponent = large.exponent.min(small.exponent);
        let aligned = |part: &Dyadic| &part.mantissa << (part.exponent - exponent);
        Dyadic::new(aligned(large) + aligned(small), exponent).rounded(toward, bits)
    }

    fn times(&self, other: &Dyadic, toward: Toward, bits: u32) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
            .rounded(toward, bits)
    }

    fn inverse(&self, toward: Toward, bits: u32) -> Dyadic {
        Dyadic::quotient(&1.into(), &self.mantissa, toward, bits).doubled(-self.exponent)
    }

    fn pi(bits: u32) -> Ball<Dyadic> {
        taylor::pi(bits)
    }

    fn apply(&self, function: Elementary, bits: u32) -> Option<Ball<Dyadic>> {
        let value = match function {
            Elementary::Root(index) => self.root(index, bits),
            Elementary::Exponential => taylor::exponential(self, bits)?,
            Elementary::Logarithm => taylor::logarithm(self, bits)?,
            Elementary::Sine => taylor::sine(self, 0, bits)?,
            Elementary::Cosine => taylor::sine(self, 1, bits)?,
            Elementary::Arctangent => taylor::arctangent(self, bits)?,
        };
        Some(Ball { bits, ..value })
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Dyadic) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Dyadic) -> Option<Ordering> {
        let signs = self.mantissa.sign().cmp(&other.mantissa.sign());
        let gap = || self.plus(&other.negated(), Toward::Below, 2).mantissa.sign();
        Some(signs.then_with(|| gap().cmp(&Sign::NoSign)))
    }
}
