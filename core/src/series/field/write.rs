//! Writing a combination as a textbook would.

use super::{Combination, Field, Kind, Monomial};
use crate::algebra::{Assumptions, Quotient, collected, power, product_of, sum_of};
use crate::budget::Budget;
use crate::series::hazards::divisors;
use crate::term::Term;

const MOST_ROUNDS: usize = 4;

impl Field<'_> {
    /// The shorter of two layouts: term by term, or with a common factor taken out.
    pub fn written(&self, value: &Combination) -> Term {
        let apart = self.term_by_term(value);
        let [(_, first), others @ ..] = &value.0[..] else { return apart };
        let common =
            others.iter().fold(first.clone(), |common, (_, own)| common.common_factor(own));
        let minuses = value.0.iter().filter(|(_, own)| own.leads_with_minus()).count();
        let common = if 2 * minuses > value.0.len() { -&common } else { common };
        match Quotient::ONE.over(&common) {
            Some(scale) if !others.is_empty() && !common.is_one() => {
                let together = common.factored() * self.term_by_term(&value.scaled(&scale));
                std::cmp::min_by_key(apart, collected(&together, &self.assumptions), Term::size)
            }
            _ => apart,
        }
    }

    fn term_by_term(&self, value: &Combination) -> Term {
        if let Some(rational) = value.rational() {
            return rational.factored();
        }
        let product = |(monomial, coefficient): &(Monomial, Quotient)| {
            let factored = coefficient.factored();
            let number = match monomial.is_one() {
                true => std::cmp::min_by_key(factored, coefficient.to_term(), Term::size),
                false => factored,
            };
            product_of([number].into_iter().chain(self.factors(monomial)))
        };
        collected(&sum_of(value.0.iter().map(product)), &self.assumptions)
    }

    fn factors(&self, Monomial { ratio, kernels }: &Monomial) -> Vec<Term> {
        let raised = |&(number, times): &(usize, i64)| {
            power(&self.kernel(number).term, &Term::integer(times))
        };
        let mut factors: Vec<Term> = kernels.iter().map(raised).collect();
        let Some((number, bases)) = ratio.factors().filter(|_| !ratio.is_one()) else {
            return factors;
        };
        let has_sign = number.leads_with_minus() && number.as_integer().is_none();
        let numbers = if has_sign { vec![(-1).into(), -&number] } else { vec![number] };
        let bases = numbers.into_iter().map(|number| (number, 1)).chain(bases);
        let exponent = |times: i64| Term::integer(times) * &self.name;
        factors.extend(bases.map(|(base, times)| power(&base.to_term(), &exponent(times))));
        factors
    }

    /// The kernels that stand for families, in each way of choosing a neighbour for one of them.
    fn neighbouring_kernels(&self) -> Vec<Vec<Term>> {
        let kernels = self.kernels.borrow();
        let is_first = |number: &usize| kernels[*number].square.get().is_none();
        let related = |number: &usize| {
            matches!(kernels[*number].kind, Kind::Gamma | Kind::Fibonacci | Kind::Harmonic)
        };
        let chosen: Vec<usize> =
            (0..kernels.len()).filter(related).filter(is_first).take(6).collect();
        let mut choices = Vec::new();
        for &number in &chosen {
            let kernel = &kernels[number];
            let moves: &[[i64; 2]] = match (&kernel.kind, kernel.arguments.len()) {
                (Kind::Fibonacci, _) => &[[-1, 0], [1, 0], [2, 0], [3, 0], [-2, 0]],
                (_, 1) => &[[-1, 0], [1, 0]],
                _ => &[[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1], [-2, -1]],
            };
            choices.extend(moves.iter().map(|steps| {
                let moved = kernel
                    .arguments
                    .iter()
                    .zip(steps)
                    .map(|(x, &step)| (x + &step.into()).to_term());
                let moved = kernel.term.with_arguments(moved.collect::<Vec<_>>());
                let others = chosen.iter().filter(|other| **other != number);
                [moved]
                    .into_iter()
                    .chain(others.map(|&other| kernels[other].term.clone()))
                    .collect()
            }));
        }
        choices
    }
}

/// A term in `variable`, in the shortest of the forms that its families allow: `(n + 1)·n!` becomes
/// `(n + 1)!`. Also says whether the term is a rational function.
pub fn tidiest(
    term: &Term,
    variable: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Option<(Term, bool)> {
    let written_with = |kernels: &[Term], term: &Term| {
        let field =
            Field { expands_angles: false, ..Field::new(variable, assumptions.clone(), budget) };
        kernels.iter().try_for_each(|kernel| field.read(kernel).map(drop))?;
        let value = field.read(term)?;
        Some((field.written(&value), value, field))
    };
    let (mut best, value, mut field) = written_with(&[], term)?;
    // Nothing is shorter than a constant times one kernel, plus a rational function.
    let mut with_kernels = value.0.iter().filter(|(monomial, _)| !monomial.kernels.is_empty());
    let is_plain = match (with_kernels.next(), with_kernels.next()) {
        (Some((_, coefficient)), None) => coefficient.is_number(),
        (first, _) => first.is_none(),
    };
    for _ in 0..if is_plain { 0 } else { MOST_ROUNDS } {
        let choices = field.neighbouring_kernels();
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
    (risky.count(), term.size())
}
