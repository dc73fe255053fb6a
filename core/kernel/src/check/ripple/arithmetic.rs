//! Sees that what a fertilization leaves is false, as `s(y) + x <= y + x` is.

use super::order::counts;
use rippler_algebra::Assumptions;
use rippler_logic::budget::Budget;
use rippler_logic::term::{Signature, Term};

const LARGEST_FORMULA: usize = 200;
const WORK: u64 = 50_000;

/// Whether the algebra shows `formula` to be false for all numbers. No answer rests on this: it
/// only keeps a search from claiming a success.
pub fn is_never_true(signature: &Signature, formula: &Term) -> bool {
    // Among the natural numbers, subtraction and division are not the algebra's.
    let is_foreign = |part: &Term| counts(signature) && matches!(part.name().as_str(), "-" | "/");
    if formula.size() > LARGEST_FORMULA || formula.any(&is_foreign) {
        return false;
    }
    let assumptions = Assumptions::default().spending(&Budget::new(WORK));
    assumptions.decide(&with_plus_one(formula)) == Some(false)
}

fn with_plus_one(term: &Term) -> Term {
    match term.parts() {
        ("s", [below]) => Term::new("+", [with_plus_one(below), Term::integer(1)]),
        _ => term.map_arguments(with_plus_one),
    }
}
