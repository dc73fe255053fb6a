//! Whether polynomials can all have the signs that are said of them.

use super::combination::{Column, cancel};
use super::reader::Unknown;
use super::sparse::{Monomial, Sum};
use rippler_logic::budget::Budget;
use std::collections::BTreeSet;

const MOST_PRODUCTS: usize = 400;

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Zero,
    Nonnegative,
    Positive,
}

#[derive(Clone)]
pub struct Fact {
    pub sum: Sum,
    pub sign: Sign,
}

pub fn is_whole(sum: &Sum, unknowns: &[Unknown]) -> bool {
    sum.terms().flat_map(|(monomial, _)| monomial).all(|&number| unknowns[number].is_whole)
}

/// Whether that can be seen term by term.
pub fn is_nonnegative(sum: &Sum, unknowns: &[Unknown]) -> bool {
    sum.terms().all(|(monomial, coefficient)| {
        let mut powers = monomial.chunk_by(|a, b| a == b);
        coefficient > 0 && powers.all(|it| it.len() % 2 == 0 || unknowns[it[0]].is_nonnegative)
    })
}

/// `Some(true)` if the facts contradict each other. It multiplies them only if it `is_thorough`.
pub fn conflict(
    facts: &[Fact],
    unknowns: &[Unknown],
    is_thorough: bool,
    budget: &Budget,
) -> Option<bool> {
    let signed = (0..unknowns.len()).filter(|&number| unknowns[number].is_nonnegative);
    let signed = signed.map(|it| Fact { sum: Sum::term(vec![it], 1), sign: Sign::Nonnegative });
    let facts = solved(facts.iter().cloned().chain(signed).collect(), budget)?;
    let mut columns: Vec<Column> = facts.iter().flat_map(|it| it.columns(unknowns)).collect();
    columns.sort();
    columns.dedup();
    let attempt = |more: &[Column]| cancel(with_signs([&columns, more].concat(), unknowns), budget);
    if attempt(&[])? {
        return Some(true);
    }
    let present = monomials(&columns);
    if !is_thorough || present.iter().all(|monomial| monomial.len() < 2) {
        return Some(false);
    }
    let factors: Vec<&Column> = columns.iter().filter(|it| it.0.as_constant().is_none()).collect();
    let pairs =
        factors.iter().enumerate().flat_map(|(n, a)| factors[n..].iter().map(move |b| (*a, *b)));
    let mut products: Vec<Column> = pairs.take(MOST_PRODUCTS).filter_map(product).collect();
    budget.spend(products.iter().map(|(sum, _)| 8 * sum.size()).sum()).ok()?;
    if attempt(&products)? {
        return Some(true);
    }
    let singles = factors.iter().filter(|(sum, _)| sum.size() == 1);
    let triples = singles.flat_map(|a| products.iter().map(move |b| (*a, b))).filter_map(product);
    let highest = present.iter().map(Vec::len).max().unwrap_or(0);
    let is_low = |(sum, _): &Column| sum.terms().all(|(monomial, _)| monomial.len() <= highest);
    let triples: Vec<Column> = triples.take(4 * MOST_PRODUCTS).filter(is_low).collect();
    budget.spend(triples.iter().map(|(sum, _)| 8 * sum.size()).sum()).ok()?;
    products.extend(triples.into_iter().take(MOST_PRODUCTS));
    attempt(&products)
}

fn product((a, b): (&Column, &Column)) -> Option<Column> {
    Some((a.0.times(&b.0)?, a.1 && b.1))
}

fn monomials(columns: &[Column]) -> BTreeSet<Monomial> {
    columns.iter().flat_map(|(sum, _)| sum.terms()).map(|(monomial, _)| monomial.clone()).collect()
}

/// With what is plain: that 1 is positive, and that squares and the like are not negative.
fn with_signs(mut columns: Vec<Column>, unknowns: &[Unknown]) -> Vec<Column> {
    let products = monomials(&columns).into_iter().filter(|monomial| monomial.len() > 1);
    let plain = products.map(|it| Sum::term(it, 1)).filter(|sum| is_nonnegative(sum, unknowns));
    columns.extend(plain.map(|sum| (sum, false)).chain([(Sum::constant(1), true)]));
    columns
}

/// Uses up each equation that gives an unknown its value.
fn solved(mut facts: Vec<Fact>, budget: &Budget) -> Option<Vec<Fact>> {
    loop {
        budget.spend(4 * facts.len()).ok()?;
        let Some((unknown, value)) = facts.iter().find_map(Fact::solution) else {
            return Some(facts);
        };
        for fact in &mut facts {
            fact.sum = fact.sum.substituted(unknown, &value)?;
            budget.spend(12 * fact.sum.size()).ok()?;
        }
    }
}

impl Fact {
    fn solution(&self) -> Option<(usize, Sum)> {
        let mut terms = self.sum.terms().filter(|_| self.sign == Sign::Zero);
        terms.find_map(|(monomial, coefficient)| {
            let (&[unknown], 1 | -1) = (monomial.as_slice(), coefficient) else { return None };
            let value = Sum::term(monomial.clone(), 1).plus(-coefficient, &self.sum)?;
            let is_free = value.terms().all(|(other, _)| !other.contains(&unknown));
            is_free.then_some((unknown, value))
        })
    }

    /// Between whole numbers, `2*x > 3` is sharpened to `x >= 2`.
    fn columns(&self, unknowns: &[Unknown]) -> Vec<Column> {
        let sharpened = |sum: Sum, is_positive: bool| {
            let least = sum.plus(-i128::from(is_positive), &Sum::constant(1));
            match least.filter(|_| is_whole(&sum, unknowns)) {
                Some(least) => (least.divided(least.varying().content().max(1)), false),
                None => (sum, is_positive),
            }
        };
        let opposite = (self.sign == Sign::Zero).then(|| sharpened(self.sum.negated(), false));
        let own = sharpened(self.sum.clone(), self.sign == Sign::Positive);
        opposite.into_iter().chain([own]).collect()
    }
}
