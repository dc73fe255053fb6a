//! Factorials, binomials, Fibonacci and harmonic numbers. Each is `None` where it is undefined or
//! too large.

use super::number::{MOST_BITS, Number};

pub const MOST_STEPS: u64 = 10_000;
/// Adding fractions costs far more than multiplying integers.
const MOST_FRACTIONS: u64 = 500;

fn bounded(number: Number) -> Option<Number> {
    (number.bits() <= MOST_BITS).then_some(number)
}

pub fn factorial(count: &Number) -> Option<Number> {
    let count = count.within(MOST_STEPS).filter(|count| *count >= 0)?;
    (1..=count).try_fold(Number::ONE, |product, step| bounded(&product * &step.into()))
}

pub fn fibonacci(index: &Number) -> Option<Number> {
    let index = index.within(MOST_STEPS)?;
    let step = |(this, next): (Number, Number), _| (next.clone(), &this + &next);
    let (value, _) = (0..index.abs()).fold((Number::ZERO, Number::ONE), step);
    Some(if index < 0 && index % 2 == 0 { -&value } else { value })
}

pub fn harmonic(count: &Number) -> Option<Number> {
    let count = count.within(MOST_FRACTIONS).filter(|count| *count >= 0)?;
    Some((1..=count).fold(Number::ZERO, |total, step| &total + &Number::ratio(1, step)))
}

pub fn binomial(top: &Number, bottom: &Number) -> Option<Number> {
    let is_natural = top.is_integer() && !top.is_negative();
    let count = if is_natural { bottom.clone().min(top - bottom) } else { bottom.clone() };
    if count.is_integer() && count.is_negative() {
        return Some(Number::ZERO);
    }
    let count = count.within(if top.is_integer() { MOST_STEPS } else { MOST_FRACTIONS })?;
    (0..count).try_fold(Number::ONE, |product, step| {
        bounded(&(&product * &(top - &step.into())) / &(step + 1).into())
    })
}
