//! Long division and partial fractions, with fractions in the parameters as coefficients.

use super::Assumptions;
use super::context::Context;
use super::decision::NoForm;
use super::expression::Expression;
use super::fraction::Fraction;
use super::polynomial::{Polynomial, Ring};
use rippler_logic::term::Term;

/// Quotient and remainder of two polynomials in `variable`.
pub fn divide(
    whole: &Term,
    by: &Term,
    variable: &Term,
    assumptions: &Assumptions,
) -> Result<(Term, Term), NoForm> {
    Context::form(assumptions, |context| {
        let variable = context.read(variable);
        let [whole, by] =
            [whole, by].map(|term| context.coefficients(&context.read(term), &variable));
        let (quotient, remainder) = Ring(context).long_division(whole?, &by?)?;
        let [quotient, remainder] = [quotient, remainder].map(|p| context.in_powers(&p, &variable));
        Some((quotient.to_term(), remainder.to_term()))
    })
}

impl Context<'_> {
    /// The polynomial part, plus a fraction for each power of each irreducible factor of the
    /// denominator. With other kernels too, this holds for all but special values of them.
    pub fn partial_fractions(self, fraction: &Fraction, kernel: &Expression) -> Option<Expression> {
        let ring = Ring(self);
        let below = fraction.denominator();
        let parts = |p: &Polynomial| {
            p.coefficients(kernel).into_iter().map(Fraction::from).collect::<Vec<_>>()
        };
        let (quotient, remainder) =
            ring.long_division(parts(fraction.numerator()), &parts(below))?;

        let (_, factors) = ring.factorization(below);
        let powers =
            factors.iter().flat_map(|(factor, most)| (1..=*most).map(move |times| (factor, times)));
        let powers: Vec<_> = powers.filter(|(factor, _)| factor.degree(kernel) > 0).collect();
        let mut columns = Vec::new();
        for (factor, times) in &powers {
            let cofactor = parts(&ring.quotient(below, &ring.power(factor, *times))?);
            let shifted = |shift| [vec![Fraction::ZERO; shift], cofactor.clone()].concat();
            columns.extend((0..factor.degree(kernel)).map(shifted));
        }
        let count = columns.len();
        self.spend(count * count).then_some(())?;
        columns.push(remainder);
        let row = |power| {
            columns.iter().map(|c| c.get(power).cloned().unwrap_or(Fraction::ZERO)).collect()
        };
        let mut solution = ring.eliminate((0..count).map(row).collect(), count)?.into_iter();

        let mut summands = vec![self.in_powers(&quotient, kernel)];
        for (factor, times) in powers {
            let above: Vec<_> = solution.by_ref().take(factor.degree(kernel)).collect();
            let above = self.fraction(&self.in_powers(&above, kernel))?;
            let below = Fraction::from(ring.power(factor, times)).inverse()?;
            summands.push(self.factored(&ring.times(&above, &below)));
        }
        Some(self.sum(summands))
    }

    fn in_powers(self, coefficients: &[Fraction], variable: &Expression) -> Expression {
        self.sum(coefficients.iter().zip(0..).map(|(part, times)| {
            self.times(&self.expanded_fraction(part), &self.power(variable, &times.into()))
        }))
    }
}

impl Ring<'_> {
    fn subtract_multiple(self, totals: &mut [Fraction], factor: &Fraction, parts: &[Fraction]) {
        if !factor.is_zero() && self.0.spend(parts.len()) {
            for (total, part) in totals.iter_mut().zip(parts).filter(|(_, part)| !part.is_zero()) {
                *total = self.minus(total, &self.times(factor, part));
            }
        }
    }

    fn long_division(
        self,
        mut rest: Vec<Fraction>,
        by: &[Fraction],
    ) -> Option<(Vec<Fraction>, Vec<Fraction>)> {
        let scale = by.last()?.inverse()?;
        let mut quotient = vec![Fraction::ZERO; (rest.len() + 1).saturating_sub(by.len())];
        for power in (0..quotient.len()).rev() {
            quotient[power] = self.times(&rest.pop()?, &scale);
            self.subtract_multiple(&mut rest[power..], &quotient[power], by);
        }
        Some((quotient, rest))
    }

    /// Gauss–Jordan elimination. Each row holds `count` coefficients, then its right side.
    fn eliminate(self, mut rows: Vec<Vec<Fraction>>, count: usize) -> Option<Vec<Fraction>> {
        let mut solved: Vec<(usize, Vec<Fraction>)> = Vec::new();
        for column in 0..count {
            let candidates = (0..rows.len()).filter(|&place| !rows[place][column].is_zero());
            // A number as the pivot divides by nothing that could vanish.
            let pivot =
                candidates.min_by_key(|&place| rows[place][column].numerator().number().is_none());
            let Some(pivot) = pivot.map(|place| rows.remove(place)) else { continue };
            let scale = pivot[column].inverse()?;
            let pivot: Vec<_> = pivot.iter().map(|part| self.times(part, &scale)).collect();
            for row in rows.iter_mut().chain(solved.iter_mut().map(|(_, row)| row)) {
                let factor = row[column].clone();
                self.subtract_multiple(row, &factor, &pivot);
            }
            solved.push((column, pivot));
        }
        let mut solution = vec![Fraction::ZERO; count];
        solved.into_iter().for_each(|(column, row)| solution[column] = row[count].clone());
        rows.iter().all(|row| row[count].is_zero()).then_some(solution)
    }
}
