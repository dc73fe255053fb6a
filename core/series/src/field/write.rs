//! Writing a combination as a textbook would.

use super::{Combination, Field, Kind, Monomial};
use crate::hazards::divisors;
use crate::plan::offset;
use rippler_algebra::{Assumptions, Quotient, collected, power, product_of, sum_of};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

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
                let together = collected(&together, &self.assumptions);
                let is_fraction = together.name() == "/";
                if length(&together) < length(&apart) + if is_fraction { 3 } else { 0 } {
                    together
                } else {
                    apart
                }
            }
            _ => apart,
        }
    }

    fn term_by_term(&self, value: &Combination) -> Term {
        if let Some(rational) = value.rational() {
            return rational.factored();
        }
        let product = |monomial: &Monomial, coefficient: Quotient| {
            let is_negative = coefficient.leads_with_minus();
            let coefficient = if is_negative { -&coefficient } else { coefficient };
            let number = match monomial.is_one() {
                true => {
                    std::cmp::min_by_key(coefficient.factored(), coefficient.to_term(), Term::size)
                }
                false => coefficient.factored(),
            };
            let product = product_of([number].into_iter().chain(self.factors(monomial)));
            if is_negative { -product } else { product }
        };
        let terms = value.0.iter().flat_map(|(monomial, coefficient)| {
            let parts = self.by_powers_of_ratio(monomial, coefficient);
            parts
                .unwrap_or_else(|| vec![coefficient.clone()])
                .into_iter()
                .map(|own| product(monomial, own))
        });
        collected(&sum_of(terms), &self.assumptions)
    }

    /// (a·n − n − 1)·aⁿ reads better as n·aⁿ⁺¹ − (n + 1)·aⁿ.
    fn by_powers_of_ratio(
        &self,
        monomial: &Monomial,
        coefficient: &Quotient,
    ) -> Option<Vec<Quotient>> {
        let [base] = &monomial.ratio.kernels()[..] else { return None };
        let unit = self.constant(base)?;
        let is_mixed = |(own, _): &(Quotient, i64)| own.has(base) && own.has(&self.name);
        let is_power = monomial.ratio.factors()?.1.iter().all(|(own, _)| *own == unit);
        (is_power && coefficient.factors()?.1.iter().any(is_mixed)).then_some(())?;
        let parts =
            coefficient.coefficients(base)?.into_iter().zip(0..).filter(|(own, _)| !own.is_zero());
        parts.map(|(own, times)| Some(&own * &unit.raised(times)?)).collect()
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
        let all_moved = |steps| {
            let at = offset(&self.name, steps);
            chosen
                .iter()
                .map(|&number| kernels[number].term.substitute_free(&self.name, &at))
                .collect()
        };
        let is_factorial = chosen.iter().any(|&number| matches!(kernels[number].kind, Kind::Gamma));
        let mut choices = if is_factorial { vec![all_moved(-1)] } else { Vec::new() };
        for &number in &chosen {
            let kernel = &kernels[number];
            let moves: &[[i64; 2]] = match (&kernel.kind, kernel.arguments.len()) {
                (Kind::Fibonacci, _) => &[[-1, 0], [1, 0], [2, 0], [3, 0], [-2, 0]],
                (_, 1) => &[[-1, 0], [1, 0]],
                _ => &[[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1]],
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
    (risky.count(), length(term))
}

/// The number of symbols. A minus sign in front counts twice, and so does whatever lies in a
/// binomial or a factorial.
fn length(term: &Term) -> usize {
    let extra = |part: &Term| match part.parts() {
        ("-", [_]) => 1,
        ("binom" | "!", _) => part.size() / 4,
        _ => 0,
    };
    term.size() + term.subterms().map(extra).sum::<usize>()
}
