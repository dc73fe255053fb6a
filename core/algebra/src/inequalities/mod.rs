//! Combines inequalities: from `p > 2^n` and `n >= 4` it shows `(n + 1)*p > 2^(n + 1)`.
//!
//! The formula is denied and split into cases. In each, the facts are polynomials with known signs,
//! and a contradiction is a positive combination of them, or of their products, that is zero.

mod combination;
mod facts;
mod reader;
mod sparse;
#[cfg(test)]
mod tests;

use crate::NumberSet;
use facts::Fact;
use reader::{Formula, Reader};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

const MOST_SPLITS: usize = 40;

/// Besides arithmetic it knows `if`, `abs`, `sqrt`, `!`, and `quotient` and `remainder` by a numeral.
/// Anything else is an unknown, and calls whose arguments are equal as polynomials are one unknown.
#[derive(Clone, Copy)]
pub struct Inequalities<'a> {
    /// Where an unknown's values lie.
    pub set_of: &'a dyn Fn(&Term) -> NumberSet,
    pub budget: &'a Budget<'a>,
}

/// What one case supposes.
#[derive(Clone, Default)]
struct Case<'f> {
    facts: Vec<Fact>,
    propositions: Vec<(usize, bool)>,
    /// The disjunctions that have yet to be split.
    choices: Vec<&'f [Formula]>,
}

impl Inequalities<'_> {
    /// Whether `formula` is shown to hold wherever it is defined.
    pub fn show(self, formula: &Term) -> bool {
        let mut reader = Reader::new(self);
        let Some(denial) = reader.formula(formula, false) else { return false };
        let mut case = Case::default();
        let is_possible = [&denial].into_iter().chain(&reader.known).all(|it| case.suppose(it));
        !is_possible || self.refute(&case, &reader, MOST_SPLITS)
    }

    /// Whether `term` is `divisor` times a polynomial in whole numbers.
    pub fn is_multiple(self, term: &Term, divisor: i128) -> bool {
        let mut reader = Reader::new(self);
        reader.polynomial(term).is_some_and(|sum| {
            let divides = |(_, coefficient): (_, i128)| coefficient.checked_rem(divisor) == Some(0);
            facts::is_whole(&sum, &reader.unknowns) && sum.terms().all(divides)
        })
    }

    fn refute(self, case: &Case, reader: &Reader, splits: usize) -> bool {
        let is_last = case.choices.is_empty();
        if facts::conflict(&case.facts, &reader.unknowns, is_last, self.budget) == Some(true) {
            return true;
        }
        let Some(first) = case.choices.first() else { return false };
        splits > 0
            && self.budget.spend(20).is_ok()
            && first.iter().all(|choice| {
                let mut narrower = Case { choices: case.choices[1..].to_vec(), ..case.clone() };
                !narrower.suppose(choice) || self.refute(&narrower, reader, splits - 1)
            })
    }
}

impl<'f> Case<'f> {
    /// False if the case is then plainly impossible.
    fn suppose(&mut self, formula: &'f Formula) -> bool {
        match formula {
            Formula::Fact(fact) => self.facts.push(fact.clone()),
            Formula::Proposition(number, holds) => {
                self.propositions.push((*number, *holds));
                return !self.propositions.contains(&(*number, !holds));
            }
            Formula::All(parts) => return parts.iter().all(|part| self.suppose(part)),
            Formula::Any(parts) if parts.is_empty() => return false,
            Formula::Any(parts) => self.choices.push(parts),
        }
        true
    }
}
