//! The steps that are written out at school before terms are collected: multiplying through by the
//! common denominator, and expanding brackets. The simplifier could do both unseen.

use super::polynomial::Polynomial;
use crate::goal::{Goal, multiple, split_rational};
use crate::moves::{Move, degree};
use indexmap::IndexMap;
use num_integer::Integer;
use num_traits::One;
use rippler_algebra::form::factors;
use rippler_algebra::{Rational, expand, multiplicands, power, product_of, sum_of, summands};
use rippler_kernel::derivation::equation::parameters;
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

/// Past this, an expansion is too long to help a reader.
const HIGHEST_DEGREE: i64 = 4;
const MOST_SYMBOLS: usize = 80;

pub fn linear<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    up_to_degree(goal, 1)
}

pub fn polynomial<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    up_to_degree(goal, HIGHEST_DEGREE)
}

fn up_to_degree<'a>(goal: &'a Goal, highest: i64) -> Option<Move<'a>> {
    let is_polynomial = |part: &Term| match part.parts() {
        ("=" | "+" | "-" | "*", _) | (_, []) => true,
        ("/", [_, below]) => !goal.varies(below),
        ("^", [_, exponent]) if exponent.is_numeral() => true,
        _ => !goal.varies(part),
    };
    let applies = is_small_and_numerical(goal)
        && goal.equation.subterms().all(is_polynomial)
        && Polynomial::of(goal)?.degree().unwrap_or(0) <= highest;
    applies.then(|| denominators(goal).or_else(|| brackets(goal)))?
}

pub fn is_small_and_numerical(goal: &Goal) -> bool {
    goal.equation.size() <= MOST_SYMBOLS && parameters(goal.equation) == [goal.unknown().clone()]
}

/// Whether the line is a plain sum of terms on each side, with no bracket or divisor that varies.
pub fn is_multiplied_out(goal: &Goal, line: &Term) -> bool {
    let is_plain = |factor: &Term| match factor.parts() {
        ("^", [base, _]) if !goal.varies(base) || base == goal.unknown() => true,
        ("+" | "-" | "/" | "^", _) => !goal.varies(factor),
        _ => true,
    };
    let mut terms = line.arguments().iter().flat_map(summands);
    terms.all(|term| multiplicands(&term).iter().all(is_plain))
}

fn brackets<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let terms = |term: Term| {
        let mut terms = summands(&expand(&term, &goal.scope.known));
        terms.sort_by_key(|term| std::cmp::Reverse(degree(term, goal)));
        terms
    };
    let after =
        goal.equation.map_arguments(|side| sum_of(summands(side).into_iter().flat_map(terms)));
    (!is_multiplied_out(goal, goal.equation) && is_multiplied_out(goal, &after))
        .then(|| goal.begin().rearrange("Expanding brackets", after))
}

/// A summand as it is written, with its divisors factorised but not cancelled.
struct Fraction {
    number: Rational,
    above: Vec<Term>,
    below: IndexMap<Term, i32>,
}

impl Fraction {
    fn of(goal: &Goal, summand: &Term) -> Option<Fraction> {
        let (number, rest) = split_rational(summand);
        let mut fraction = Fraction { number, above: Vec::new(), below: IndexMap::new() };
        for factor in multiplicands(&rest) {
            let divisor = match factor.parts() {
                ("/", [_, divisor]) if goal.varies(divisor) => divisor,
                _ => {
                    fraction.above.push(factor);
                    continue;
                }
            };
            for (part, times) in goal.obtain(factors(divisor, &goal.scope.constant))? {
                match part.as_rational() {
                    Some(number) if number != Rational::default() => {
                        fraction.number /= number.pow(times)
                    }
                    None if times > 0 => *fraction.below.entry(part).or_default() += times,
                    _ => return None,
                }
            }
        }
        Some(fraction)
    }

    /// Its product with `number` and the `factors`, which hold its divisors.
    fn times(&self, number: &Rational, factors: &IndexMap<Term, i32>) -> Term {
        let left_over = factors.iter().filter_map(|(factor, times)| {
            match times - self.below.get(factor).unwrap_or(&0) {
                0 => None,
                1 => Some(factor.clone()),
                times => Some(power(factor, &Term::integer(times))),
            }
        });
        let mut all: Vec<Term> = self.above.iter().cloned().chain(left_over).collect();
        all.sort_by_key(|factor| matches!(factor.name().as_str(), "+" | "-"));
        match &self.number * number {
            zero if zero == Rational::default() => Term::integer(0),
            number => multiple(&Term::rational(&number), &product_of(all)),
        }
    }
}

/// Multiplies each term by the least common denominator. Nothing cancels unseen, so a value at
/// which a divisor is zero comes up as a candidate, and is then excluded.
pub fn denominators<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let fractions = |side: &Term| -> Option<Vec<Fraction>> {
        summands(side).iter().map(|summand| Fraction::of(goal, summand)).collect()
    };
    let sides = [fractions(goal.left())?, fractions(goal.right())?];
    let (mut whole, mut common) = (Rational::one().to_integer(), IndexMap::new());
    for fraction in sides.iter().flatten() {
        whole = whole.lcm(fraction.number.denom());
        for (factor, times) in &fraction.below {
            let most = common.entry(factor.clone()).or_insert(0);
            *most = (*times).max(*most);
        }
    }
    if whole.is_one() && common.is_empty() {
        return None;
    }
    let number = Rational::from_integer(whole);
    let one = Fraction { number: Rational::one(), above: Vec::new(), below: IndexMap::new() };
    let multiplier = one.times(&number, &common);
    let cleared = |side: &Vec<Fraction>| sum_of(side.iter().map(|it| it.times(&number, &common)));
    let proviso =
        if common.is_empty() { "." } else { ", which is not zero where they are defined." };
    let why = prose!["Both sides are multiplied by ", &multiplier, proviso];
    let after = goal.equation.with_arguments(sides.each_ref().map(cleared));
    Some(goal.begin().scale("Clearing fractions", after, multiplier).saying("Why", why))
}
