//! Choosing, among the ways to write a closed form, the one that a textbook would.

use crate::hazards::divisors;
use crate::plan::offset;
use rippler_algebra::Assumptions;
use rippler_algebra::summand::{Family, Field, length};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

const MOST_ROUNDS: usize = 4;

/// A term in `variable`, in the shortest of the forms that its families allow: `(n + 1)·n!` becomes
/// `(n + 1)!`. Also says whether the term is a rational function.
pub fn tidiest(
    term: &Term,
    variable: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Option<(Term, bool)> {
    let written_with = |kernels: &[Term], term: &Term| {
        let field = Field::new(variable, assumptions.clone(), budget).keeping_angles();
        kernels.iter().try_for_each(|kernel| field.read(kernel).map(drop)).ok()?;
        let value = field.read(term).ok()?;
        // What grows too large as it is written comes out as a division by zero.
        let is_lost =
            |part: &Term| matches!(part.parts(), ("/", [_, below]) if below.name() == "0");
        let written = field.written(&value);
        (!written.any(&is_lost)).then_some((written, value, field))
    };
    let (mut best, value, mut field) = written_with(&[], term)?;
    // Nothing is shorter than a constant times one kernel, plus a rational function.
    let mut with_kernels = value.0.iter().filter(|(monomial, _)| !monomial.kernels.is_empty());
    let is_plain = match (with_kernels.next(), with_kernels.next()) {
        (Some((_, coefficient)), None) => coefficient.is_number(),
        (first, _) => first.is_none(),
    };
    for _ in 0..if is_plain { 0 } else { MOST_ROUNDS } {
        let choices = neighbouring_kernels(&field);
        let neighbours = choices.iter().filter_map(|kernels| written_with(kernels, &best));
        let priced = neighbours.map(|(term, _, field)| (cost(&term, assumptions), term, field));
        match priced.min_by_key(|(cost, ..)| *cost) {
            Some((own, term, next)) if own < cost(&best, assumptions) => {
                (best, field) = (term, next)
            }
            _ => break,
        }
        if !best.any(&|part| matches!(part.name().as_str(), "binom" | "!")) {
            break;
        }
    }
    Some((best, value.rational().is_some()))
}

/// Lower is better: first the divisors that might be zero, and then the length.
pub fn cost(term: &Term, assumptions: &Assumptions) -> (usize, usize) {
    let risky = divisors(term).into_iter().filter(|divisor| !assumptions.is_nonzero(divisor));
    (risky.count(), length(term))
}

/// The kernels that stand for families, in each way of choosing a neighbour for one of them.
fn neighbouring_kernels(field: &Field) -> Vec<Vec<Term>> {
    let kernels = field.kernels();
    let is_first = |number: &usize| !kernels[*number].has_square_law();
    let related = |number: &usize| {
        matches!(kernels[*number].family, Family::Gamma | Family::Fibonacci | Family::Harmonic)
    };
    let chosen: Vec<usize> = (0..kernels.len()).filter(related).filter(is_first).take(6).collect();
    let all_moved = |steps| {
        let at = offset(&field.name, steps);
        chosen
            .iter()
            .map(|&number| kernels[number].term.substitute_free(&field.name, &at))
            .collect()
    };
    let is_factorial = chosen.iter().any(|&number| matches!(kernels[number].family, Family::Gamma));
    let mut choices = if is_factorial { vec![all_moved(-1)] } else { Vec::new() };
    for &number in &chosen {
        let kernel = &kernels[number];
        let moves: &[[i64; 2]] = match (&kernel.family, kernel.arguments.len()) {
            (Family::Fibonacci, _) => &[[-1, 0], [1, 0], [2, 0], [3, 0], [-2, 0]],
            (_, 1) => &[[-1, 0], [1, 0]],
            _ => &[[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1]],
        };
        choices.extend(moves.iter().map(|steps| {
            let moved =
                kernel.arguments.iter().zip(steps).map(|(x, &step)| (x + &step.into()).to_term());
            let moved = kernel.term.with_arguments(moved.collect::<Vec<_>>());
            let others = chosen.iter().filter(|other| **other != number);
            [moved].into_iter().chain(others.map(|&other| kernels[other].term.clone())).collect()
        }));
    }
    choices
}
