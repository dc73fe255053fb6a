//! What can be asked of a term at a point, and when a pass has found it.

use super::dyadic::Dyadic;
use super::end::{End, Toward};
use super::evaluator::{Evaluator, Found, GAVE_UP, Real};
use super::precision::{Question, Stop};
use crate::number::Number;
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// A float is good enough when its ball is this narrow for its size.
const FLOAT_WIDTH: f64 = 1e-12;
/// Values agree when their difference is this many bits smaller than they are.
const AGREEING_BITS: i64 = 100;
/// Values that may both be zero agree when they are this many bits smaller than 1.
const VANISHING_BITS: i64 = 400;

/// The precision is not raised for a detail of more bits than this.
const FINEST_DETAIL: u64 = 2000;

pub struct Sign<'a>(pub &'a Term);

impl Question for Sign<'_> {
    type Answer = Ordering;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<Ordering> {
        Ok(evaluator.signed(self.0)?.1)
    }
}

pub struct Truth<'a>(pub &'a Term);

impl Question for Truth<'_> {
    type Answer = bool;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<bool> {
        evaluator.truth(self.0)
    }
}

pub struct Floor<'a>(pub &'a Term);

impl Question for Floor<'_> {
    /// Also whether the value is whole.
    type Answer = (Number, bool);

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<(Number, bool)> {
        evaluator.floor(self.0)
    }
}

pub struct Exact<'a>(pub &'a Term);

impl Question for Exact<'_> {
    type Answer = Option<Number>;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<Option<Number>> {
        Ok(if let Real::Exact(number) = evaluator.value(self.0)? { Some(number) } else { None })
    }
}

pub struct Defined<'a>(pub &'a Term);

impl Question for Defined<'_> {
    type Answer = ();

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<()> {
        evaluator.complex(self.0).map(|_| ())
    }
}

fn bounds<E: End>(evaluator: &Evaluator<E>, value: &Real<E>) -> Found<(f64, f64)> {
    let ball =
        Some(evaluator.ball(value)).filter(|ball| ball.is_in_range()).ok_or(Stop::Blurred)?;
    Ok((ball.low.to_float(Toward::Below), ball.high.to_float(Toward::Above)))
}

pub struct Bounds<'a>(pub &'a Term);

impl Question for Bounds<'_> {
    type Answer = (f64, f64);

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<(f64, f64)> {
        let value = evaluator.value(self.0)?;
        bounds(evaluator, &value)
    }
}

pub struct Float<'a>(pub &'a Term);

impl Question for Float<'_> {
    type Answer = f64;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<f64> {
        let (value, sign) = evaluator.signed(self.0)?;
        let (low, high) = bounds(evaluator, &value)?;
        match value {
            _ if sign.is_eq() => Ok(0.0),
            _ if !low.is_normal() && !high.is_normal() => Err(GAVE_UP),
            _ if low.abs().min(high.abs()) == f64::MAX => Err(GAVE_UP),
            Real::Exact(number) => Ok(number.to_f64()),
            _ if high - low <= FLOAT_WIDTH * low.abs() => Ok(low + (high - low) / 2.0),
            _ => Err(Stop::Blurred),
        }
    }
}

pub struct Agreement<'a> {
    pub left: &'a Term,
    pub right: &'a Term,
    /// Whether the finest detail of either term must be resolved too.
    pub is_close: bool,
}

impl Question for Agreement<'_> {
    type Answer = bool;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<bool> {
        let (left, right) = (evaluator.complex(self.left)?, evaluator.complex(self.right)?);
        let mut is_sharp = true;
        for (left, right) in [(left.real, right.real), (left.imaginary, right.imaginary)] {
            let gap = match evaluator.minus(&left, &right)? {
                Real::Exact(gap) if gap.is_zero() => continue,
                Real::Within(gap) if gap.sign().is_none_or(Ordering::is_eq) => gap,
                _ => return Ok(false),
            };
            let size = Some(evaluator.ball(&left).abs().low).filter(End::is_in_range);
            let allowed = match size.map(|size| size.to_dyadic()).filter(|size| !size.is_zero()) {
                _ if self.is_close => {
                    // A small part can count through its square, as in cos(10⁻³⁰).
                    let finest = evaluator.session.finest.min(1 << 30);
                    if finest < FINEST_DETAIL {
                        evaluator.session.expect_cancellation(finest / 2);
                    }
                    Dyadic::power_of_two(-AGREEING_BITS - 2 * finest as i64)
                }
                Some(size) => size.doubled(-AGREEING_BITS),
                None => Dyadic::power_of_two(-VANISHING_BITS),
            };
            is_sharp &= gap.magnitude().to_dyadic() <= allowed;
        }
        if is_sharp { Ok(true) } else { Err(Stop::Blurred) }
    }
}
