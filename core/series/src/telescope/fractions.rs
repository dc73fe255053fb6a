//! Partial fractions, and the telescoping of a rational summand as it is done by hand.

use super::coefficients::undetermined;
use crate::plan::{Plan, Series, identity, offset};
use crate::planner::Planner;
use rippler_algebra::summand::{Combination, Field, over};
use rippler_algebra::{NoForm, Quotient, sum_of};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;

/// With more fractions than this at each end, the upper difference is the shorter story.
const MOST_SURVIVORS: usize = 8;

/// A rational function as a polynomial, which may be zero, and fractions that each have one factor
/// below, with that factor's power.
pub fn partial_fractions(
    field: &Field,
    value: &Quotient,
) -> Result<(Quotient, Vec<(Quotient, i64)>), NoForm> {
    let length = |polynomial: &Quotient| field.coefficients(polynomial).map(|all| all.len());
    let powers = |count| {
        std::iter::successors(Some(Quotient::ONE), |power| Some(power * field.index())).take(count)
    };
    let mut poles = value.denominator().factors().ok_or(NoForm::GaveUp)?.1;
    poles.retain(|(factor, _)| factor.has(&field.name));
    poles.sort_by_cached_key(|(factor, _)| {
        factor.root(&field.name).and_then(|root| (-&root).to_term().as_rational())
    });
    // Each group holds the terms that go over one denominator.
    let excess = (length(&value.numerator())? + 1).saturating_sub(length(&value.denominator())?);
    let mut groups = vec![(powers(excess).collect::<Vec<_>>(), 0)];
    for (factor, most) in &poles {
        for times in 1..=*most {
            let below = factor.raised(times).ok_or(NoForm::DoesNotApply)?;
            let terms = powers(length(factor)? - 1).map(|above| over(&above, &below));
            groups.push((terms.collect::<Result<_, _>>()?, times));
        }
    }
    let parts: Vec<Combination> =
        groups.iter().flat_map(|(terms, _)| terms).map(|term| term.clone().into()).collect();
    let mut numbers = undetermined(field, &parts, &value.clone().into())?.into_iter();
    let mut totals = groups.iter().map(|(terms, times)| {
        let each = terms.iter().zip(&mut numbers);
        (each.fold(Quotient::ZERO, |total, (term, number)| &total + &(term * &number)), *times)
    });
    let polynomial = totals.next().map_or(Quotient::ZERO, |(polynomial, _)| polynomial);
    Ok((polynomial, totals.filter(|(fraction, _)| !fraction.is_zero()).collect()))
}

impl Planner<'_> {
    /// Does nothing unless the summand is a proper fraction, with a short upper difference.
    pub(super) fn by_partial_fractions(
        &self,
        plan: &mut Plan,
        series: &Series,
        field: &Field,
        summand: &Combination,
        difference: &Term,
    ) -> Option<()> {
        let (polynomial, fractions) = partial_fractions(field, &summand.rational()?).ok()?;
        let survivors = partial_fractions(field, &field.read(difference).ok()?.rational()?).ok()?.1;
        (polynomial.is_zero() && (1..=MOST_SURVIVORS).contains(&survivors.len())).then_some(())?;
        let fractions: Vec<Term> = fractions.iter().map(|(own, _)| own.factored()).collect();
        let apart = series.with_body(sum_of(fractions.clone())).term();
        plan.restate("partial fractions", apart, "Each fraction has one factor below.".into());

        let at = |fraction: &Term, index: &Term| {
            let there = fraction.substitute_free(&series.index, index);
            Quotient::read(&there, self.assumptions).map_or(there, |value| value.factored())
        };
        let beyond = offset(&series.to, 1);
        let first = survivors.iter().map(|(own, _)| at(&(-own).factored(), &series.from));
        let last = survivors.iter().map(|(own, _)| at(&own.factored(), &beyond));
        let term =
            |index: Term| prose!["(", sum_of(fractions.iter().map(|own| at(own, &index))), ")"];
        let opening = Prose::joined((0..3).map(|step| term(offset(&series.from, step))), " + ");
        let step = identity("telescope", sum_of(first.chain(last)));
        let step = match self.count(series) {
            Some(..5) => step,
            _ => step.remark("Written out", prose![opening, " + ⋯ + ", term(series.to.clone())]),
        };
        plan.push(
            step.remark("Why", "All the fractions cancel but these, at the two ends.".into()),
        );
        Some(())
    }
}
