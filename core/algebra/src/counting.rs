//! Factorials, binomials, Fibonacci and harmonic numbers.

use super::NoValue;
use super::number::{MOST_BITS, Number};

const MOST_STEPS: u64 = 10_000;
/// Adding fractions costs far more than multiplying integers.
const MOST_FRACTIONS: u64 = 500;

type Counted = Result<Number, NoValue>;

fn bounded(number: Number) -> Counted {
    if number.bits() <= MOST_BITS { Ok(number) } else { Err(NoValue::GaveUp) }
}

fn whole(number: &Number, most: u64) -> Result<i64, NoValue> {
    number.within(most).ok_or(if number.is_integer() {
        NoValue::GaveUp
    } else {
        NoValue::Undefined
    })
}

fn natural(number: &Number, most: u64) -> Result<i64, NoValue> {
    if number.is_negative() { Err(NoValue::Undefined) } else { whole(number, most) }
}

pub fn factorial(count: &Number) -> Counted {
    let count = natural(count, MOST_STEPS)?;
    (1..=count).try_fold(Number::ONE, |product, step| bounded(&product * &step.into()))
}

pub fn fibonacci(index: &Number) -> Counted {
    let index = whole(index, MOST_STEPS)?;
    let step = |(this, next): (Number, Number), _| (next.clone(), &this + &next);
    let (value, _) = (0..index.abs()).fold((Number::ZERO, Number::ONE), step);
    Ok(if index < 0 && index % 2 == 0 { -&value } else { value })
}

pub fn harmonic(count: &Number) -> Counted {
    let count = natural(count, MOST_FRACTIONS)?;
    Ok((1..=count).fold(Number::ZERO, |total, step| &total + &Number::ratio(1, step)))
}

pub fn binomial(top: &Number, bottom: &Number) -> Counted {
    let is_natural = top.is_integer() && !top.is_negative();
    let count = if is_natural { bottom.clone().min(top - bottom) } else { bottom.clone() };
    if count.is_integer() && count.is_negative() {
        return Ok(Number::ZERO);
    }
    let count = whole(&count, if top.is_integer() { MOST_STEPS } else { MOST_FRACTIONS })?;
    (0..count).try_fold(Number::ONE, |product, step| {
        bounded(&(&product * &(top - &step.into())) / &(step + 1).into())
    })
}
