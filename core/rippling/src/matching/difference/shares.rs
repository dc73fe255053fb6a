//! How many of the matches hide each symbol of the pattern.

use super::Matches;
use super::place::Place;
use num_bigint::BigUint;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::Annotated;

impl Matches {
    /// For each symbol of the pattern in prefix order, how many of the matches hide it. They are
    /// counted from the table, and none is listed.
    pub fn hiding_counts(&self, budget: &Budget) -> Result<Vec<BigUint>, Exhausted> {
        let symbols: Vec<_> = self.pattern.subterms().collect();
        let mut counts = vec![BigUint::ZERO; symbols.len()];
        // No two fronts of one match hide the same symbol, so their matches can be added up.
        for ((number, hole), matches) in self.forest.uses(budget)? {
            let front = Place { term: symbols[number as usize], number: number as usize };
            let inside = front.at(&[hole as usize]).map_or(0..0, Place::span);
            front.span().filter(|it| !inside.contains(it)).for_each(|it| counts[it] += &matches);
        }
        Ok(counts)
    }
}

/// For each symbol of the erasure in prefix order, whether a front hides it.
pub fn hidden_symbols(term: &Annotated) -> Vec<bool> {
    fn add(term: &Annotated, hidden: &mut Vec<bool>) {
        let is_front = term.direction().is_some();
        hidden.push(is_front);
        for (number, argument) in term.erase().arguments().iter().enumerate() {
            match term.argument(number) {
                Some(visible) => add(&visible, hidden),
                None => hidden.extend(std::iter::repeat_n(is_front, argument.size())),
            }
        }
    }
    let mut hidden = Vec::new();
    add(term, &mut hidden);
    hidden
}
