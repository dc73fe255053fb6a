//! Upper differences for summands with Fibonacci numbers, powers or cosines in a denominator, such
//! as 1/(F(i)·F(i + 2)). The denominator is guessed, and the numerator is left undetermined.

use super::coefficients::{combined, first_solution, guesses, monomials, orbit, undetermined};
use crate::hazards::divisors;
use crate::plan::offset;
use rippler_algebra::summand::{Combination, Family, Field, Monomial};
use rippler_algebra::{NoForm, Quotient, collected, power, product_of};
use rippler_logic::term::Term;

const MOST_DIVISORS: usize = 4;

pub fn difference(field: &Field, body: &Term) -> Result<Term, NoForm> {
    let is_beyond_gosper = |divisor: &Term| {
        let Ok(value) = field.read(divisor) else { return false };
        let has =
            |test: fn(&Family) -> bool| value.0.iter().any(|(own, _)| field.has_family(own, test));
        let is_cyclic = has(|kind| matches!(kind, Family::Fibonacci | Family::Circular));
        (value.0.len() > 1 || is_cyclic) && !has(|kind| matches!(kind, Family::Root))
    };
    let mut below = divisors(body);
    below.retain(is_beyond_gosper);
    if below.len() > MOST_DIVISORS {
        return Err(NoForm::GaveUp);
    }
    if below.is_empty() {
        return Err(NoForm::DoesNotApply);
    }
    let summand = field.read_fraction(body)?;
    first_solution(denominators(field, &below), |below| {
        let above = numerator(field, &summand, &field.read(&below)?)?;
        Ok(collected(&(field.written(&above) / below), &field.assumptions))
    })
}

/// Runs of consecutive shifts of each divisor, their squares, and 1 − x for 1 + x.
fn denominators(field: &Field, divisors: &[Term]) -> Vec<Term> {
    let moved =
        |divisor: &Term, steps| divisor.substitute_free(&field.name, &offset(&field.name, steps));
    let runs = (1..=3).flat_map(|length| {
        divisors.iter().map(move |own| product_of((0..length).map(|steps| moved(own, steps))))
    });
    let squares = divisors.iter().map(|own| power(own, &Term::integer(2)));
    let conjugates = divisors.iter().filter_map(|own| match own.parts() {
        ("+", [a, b]) => Some(a - b),
        _ => None,
    });
    conjugates.chain(runs).chain(squares).collect()
}

/// The P for which Δ(P/`guess`) is the summand.
fn numerator(
    field: &Field,
    [above, below]: &[Combination; 2],
    guess: &Combination,
) -> Result<Combination, NoForm> {
    let next = field.shift(guess)?;
    let target = field.times(above, &field.times(guess, &next)?)?;
    let is_tower = |own: &Monomial| field.has_family(own, |kind| matches!(kind, Family::Tower(_)));
    let (towers, others) =
        monomials([&Quotient::ONE.into(), above, guess]).into_iter().partition(is_tower);
    let parts = guesses(field, &[orbit(field, others)?, towers].concat(), 1);
    let cleared = |part: &Combination| {
        let change = field.times(&field.shift(part)?, guess)?.minus(&field.times(part, &next)?);
        field.times(&change, below)
    };
    let changes: Vec<Combination> = parts.iter().map(cleared).collect::<Result<_, _>>()?;
    Ok(combined(&parts, &undetermined(field, &changes, &target)?))
}
