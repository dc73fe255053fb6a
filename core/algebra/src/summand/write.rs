//! Writing a combination as a textbook would.

use super::{Combination, Field, Monomial};
use crate::{Quotient, collected, power, product_of, sum_of};
use rippler_logic::term::Term;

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
        let unit = self.constant(base).ok()?;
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
}

/// The number of symbols. A minus sign in front counts twice, and so does whatever lies in a
/// binomial or a factorial.
pub fn length(term: &Term) -> usize {
    let extra = |part: &Term| match part.parts() {
        ("-", [_]) => 1,
        ("binom" | "!", _) => part.size() / 4,
        _ => 0,
    };
    term.size() + term.subterms().map(extra).sum::<usize>()
}
