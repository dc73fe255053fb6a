//! A real number known to lie between two ends. Every operation rounds outward, so the true
//! result lies in the ball that it returns. `None` means that this precision cannot bound it.

use super::end::{Elementary, End, Toward};
use crate::number::Number;
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub struct Ball<E> {
    pub low: E,
    pub high: E,
    pub bits: u32,
}

impl<E: End> Ball<E> {
    pub fn between(low: E, high: E, bits: u32) -> Ball<E> {
        Ball { low, high, bits }
    }

    pub fn at(point: E, bits: u32) -> Ball<E> {
        Ball::between(point.clone(), point, bits)
    }

    pub fn of_number(number: &Number, bits: u32) -> Ball<E> {
        let end = |toward| E::of_number(number, toward, bits);
        Ball::between(end(Toward::Below), end(Toward::Above), bits)
    }

    /// A whole number at this ball's precision.
    pub fn whole(&self, value: i32) -> Ball<E> {
        Ball::at(E::whole(value), self.bits)
    }

    pub fn is_in_range(&self) -> bool {
        self.low.is_in_range() && self.high.is_in_range()
    }

    /// The sign that all its members have.
    pub fn sign(&self) -> Option<Ordering> {
        let zero = E::whole(0);
        let sign = self.low.partial_cmp(&zero)?;
        (self.high.partial_cmp(&zero)? == sign).then_some(sign)
    }

    pub fn width(&self) -> E {
        self.high.plus(&self.low.negated(), Toward::Above, self.bits)
    }

    /// A bound on the size of its members.
    pub fn magnitude(&self) -> E {
        self.abs().high
    }

    pub fn widened(&self, error: &E) -> Ball<E> {
        self.plus(&Ball::between(error.negated(), error.clone(), self.bits))
    }

    pub fn negated(&self) -> Ball<E> {
        Ball::between(self.high.negated(), self.low.negated(), self.bits)
    }

    pub fn abs(&self) -> Ball<E> {
        let (zero, mirrored) = (E::whole(0), self.negated());
        if self.low >= zero || !self.is_in_range() {
            self.clone()
        } else if self.high <= zero {
            mirrored
        } else {
            let high = if self.high > mirrored.high { self.high.clone() } else { mirrored.high };
            Ball::between(zero, high, self.bits)
        }
    }

    pub fn plus(&self, other: &Ball<E>) -> Ball<E> {
        let low = self.low.plus(&other.low, Toward::Below, self.bits);
        Ball::between(low, self.high.plus(&other.high, Toward::Above, self.bits), self.bits)
    }

    pub fn minus(&self, other: &Ball<E>) -> Ball<E> {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Ball<E>) -> Ball<E> {
        let (zero, bits) = (E::whole(0), self.bits);
        if let Some(overflowed) = [self, other].into_iter().find(|ball| !ball.is_in_range()) {
            return overflowed.clone();
        }
        if self.low >= zero {
            let for_low = if other.low >= zero { &self.low } else { &self.high };
            let for_high = if other.high >= zero { &self.high } else { &self.low };
            let low = for_low.times(&other.low, Toward::Below, bits);
            Ball::between(low, for_high.times(&other.high, Toward::Above, bits), bits)
        } else if self.high <= zero {
            self.negated().times(other).negated()
        } else {
            let size = self.magnitude().times(&other.magnitude(), Toward::Above, bits);
            Ball::between(size.negated(), size, bits)
        }
    }

    pub fn square(&self) -> Ball<E> {
        let size = self.abs();
        size.times(&size)
    }

    pub fn inverse(&self) -> Option<Ball<E>> {
        self.sign().filter(|sign| sign.is_ne() && self.is_in_range())?;
        let low = self.high.inverse(Toward::Below, self.bits);
        Some(Ball::between(low, self.low.inverse(Toward::Above, self.bits), self.bits))
    }

    pub fn over(&self, divisor: &Ball<E>) -> Option<Ball<E>> {
        Some(self.times(&divisor.inverse()?))
    }

    pub fn raised(&self, times: u64) -> Ball<E> {
        match times {
            0 => self.whole(1),
            1 => self.clone(),
            _ if times.is_multiple_of(2) => self.raised(times / 2).square(),
            _ => self.raised(times / 2).square().times(self),
        }
    }

    pub fn apply(&self, function: Elementary) -> Option<Ball<E>> {
        let is_in_domain = match function {
            Elementary::Root(_) => self.low >= E::whole(0),
            Elementary::Logarithm => self.low > E::whole(0),
            _ => true,
        };
        let first = (is_in_domain && self.is_in_range()).then_some(&self.low)?;
        let first = first.apply(function, self.bits)?;
        Some(match function {
            _ if self.low == self.high => first,
            // Their slopes are at most 1.
            Elementary::Sine | Elementary::Cosine => first.widened(&self.width()),
            // The others increase.
            _ => Ball { high: self.high.apply(function, self.bits)?.high, ..first },
        })
    }
}
