//! The forms that a term may not have. Each tells "does not apply" from "gave up".

use super::Assumptions;
use super::context::Context;
use super::decision::NoForm;
use super::expression::{Expression, Power};
use super::reader::MOST_DEGREE;
use rippler_logic::term::Term;

pub use super::calculus::differentiate;
pub use super::division::divide;

/// A number, then each factor with its power, which is negative in a denominator. A factor that
/// would cost too much to split is left whole; the others are irreducible.
pub fn factors(term: &Term, assumptions: &Assumptions) -> Result<Vec<(Term, i32)>, NoForm> {
    Context::form(assumptions, |context| {
        let (number, factors) = context.factors(&context.fraction(&context.read(term))?);
        let factors = factors.iter().map(|(factor, times)| (factor.to_term(), *times as i32));
        Some([(number.to_term(), 1)].into_iter().chain(factors).collect())
    })
}

/// Numerator and denominator, in lowest terms and multiplied out.
pub fn as_fraction(term: &Term, assumptions: &Assumptions) -> Result<(Term, Term), NoForm> {
    Context::form(assumptions, |context| {
        let [above, below] = context.sides(&context.fraction(&context.read(term))?);
        Some((above.to_term(), below.to_term()))
    })
}

/// The coefficients of a polynomial in `kernel`, from the lowest power. Zero has none.
pub fn coefficients(
    term: &Term,
    kernel: &Term,
    assumptions: &Assumptions,
) -> Result<Vec<Term>, NoForm> {
    Context::form(assumptions, |context| {
        let (value, kernel) = (context.read(term), context.read(kernel));
        let coefficients = context.coefficients(&value, &kernel);
        if coefficients.is_none() && has_vast_power(&value, &kernel) {
            context.give_up();
        }
        Some(coefficients?.iter().map(|part| context.expanded_fraction(part).to_term()).collect())
    })
}

/// Such a power is not taken apart, so it may hide a polynomial.
fn has_vast_power(value: &Expression, kernel: &Expression) -> bool {
    let is_vast = |(base, exponent): &Power| {
        let times = exponent.number().filter(|times| times.is_integer());
        base.contains(kernel) && times.is_some_and(|times| times.within(MOST_DEGREE).is_none())
    };
    value.any(&mut |part| part.powers().iter().any(is_vast))
}
