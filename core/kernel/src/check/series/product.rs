//! Checks the closed form of a product. Nothing here divides, so a factor may be zero.

use super::case::Case;
use super::exact::{Exceptions, Useless, has_operator, in_range};
use super::identity::{unless_defined, unless_zero};
use super::recurrence::{Check, outer_terms, shorter};
use rippler_logic::term::Term;

impl Check<'_> {
    /// Induction on a bound: the product is a shorter one, times the factors that it lacks.
    pub fn by_last_factors(
        &self,
        counter: (Term, Term),
        case: &Case,
        exceptions: &mut Exceptions,
    ) -> Result<(), Useless> {
        let series = &self.claim.series;
        let shorter = shorter(self.claim, &counter, case)
            .filter(|shorter| series.is_product() && shorter.series.body == series.body)
            .ok_or(Useless(None))?;
        let factors = outer_terms(series, &shorter.series.from, &shorter.series.to, case);
        let gap = &self.claim.value - &shorter.value * factors.ok_or(Useless(None))?;
        self.covers(&[shorter], &counter, case, exceptions)?;
        exceptions.add(unless_zero(&gap, case, self.budget))
    }

    /// Induction on the index: `before` starts at 1, and each factor takes it to its next value.
    pub fn by_partial_products(
        &self,
        before: &Term,
        case: &Case,
        exceptions: &mut Exceptions,
    ) -> Result<(), Useless> {
        let Check { claim, index, budget, .. } = *self;
        let (series, one) = (&claim.series, Term::integer(1));
        if !series.is_product() || has_operator(before) || before.contains(index) {
            return Err(Useless(None));
        }
        let before = series.with_body(before.clone());
        exceptions.add(unless_defined(&before.at(&series.from), case, budget))?;
        exceptions.add(unless_zero(&(before.at(&series.from) - &one), case, budget))?;
        let after = before.at(&(index + &one));
        let gap = &after - before.at(index) * series.at(index);
        for case in in_range(series, index, case) {
            exceptions.add(unless_defined(&after, &case, budget))?;
            exceptions.add(unless_zero(&gap, &case, budget))?;
        }
        let gap = &claim.value - before.at(&(&series.to + one));
        exceptions.add(unless_zero(&gap, case, budget))
    }
}
