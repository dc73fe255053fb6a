//! Checks a closed form against a [`Recurrence`], by induction on the number of terms.

use super::case::Case;
use super::exact::{Claim, Exceptions, Useless, has_operator, in_range};
use super::identity::{unless_defined, unless_true, unless_zero};
use crate::derivation::series::{Recurrence, Series};
use rippler_algebra::{relation, sum_of};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// How many terms at one end may lie outside the range of a recurrence.
const WIDEST_MARGIN: i64 = 24;

pub struct Check<'a> {
    pub claim: &'a Claim,
    /// All that the claim assumes, which must hold of the shorter sums too.
    pub facts: &'a [Term],
    /// The name that stands for any index.
    pub index: &'a Term,
    pub budget: &'a Budget<'a>,
}

impl Check<'_> {
    /// Shows that, apart from the exceptions, the claim follows from the claims for shorter sums.
    pub fn run(
        &self,
        recurrence: &Recurrence,
        case: &Case,
        exceptions: &mut Exceptions,
    ) -> Result<(), Useless> {
        let Recurrence { coefficients, antidifference, from, to, .. } = recurrence;
        let Check { claim, index, budget, .. } = *self;
        let claims = self.claims(recurrence, case).ok_or(Useless(None))?;
        let outer_terms = claims.iter().map(|claim| outer_terms(&claim.series, from, to, case));
        let outer_terms: Vec<Term> = outer_terms.collect::<Option<_>>().ok_or(Useless(None))?;
        let zero = &Term::integer(0);

        if let Some(counter) = &recurrence.counter {
            self.covers(&claims[1..], counter, case, exceptions)?;
        }

        // The certificate has a value, and does speak of the sum itself.
        let inner = claim.series.between(from.clone(), to.clone());
        let rise = inner.with_body(antidifference.clone());
        exceptions.add(unless_true(&relation(">=", &inner.length(), zero), case, budget))?;
        exceptions.add(unless_defined(&sum_of(coefficients.clone()), case, budget))?;
        exceptions.add(unless_true(&relation("!=", &coefficients[0], zero), case, budget))?;
        exceptions.add(unless_defined(&rise.at(from), case, budget))?;

        // It is true of each term.
        let combined = |terms: &mut dyn Iterator<Item = Term>| {
            sum_of(coefficients.iter().zip(terms).map(|(coefficient, term)| coefficient * term))
        };
        let after = |index: &Term| rise.at(&(index + Term::integer(1)));
        let terms = combined(&mut claims.iter().map(|claim| claim.series.at(index)));
        let gap = terms - (after(index) - rise.at(index));
        for case in in_range(&inner, index, case) {
            exceptions.add(unless_defined(&after(index), &case, budget))?;
            exceptions.add(unless_zero(&gap, &case, budget))?;
        }

        // So the sums meet a recurrence, and the closed forms must meet the same.
        let mut inner_sums =
            claims.iter().zip(outer_terms).map(|(claim, rest)| &claim.value - rest);
        let gap = combined(&mut inner_sums) - (after(to) - rise.at(from));
        exceptions.add(unless_zero(&gap, case, budget))
    }

    /// Shows that the shorter sums are ones that the claim speaks of.
    pub(super) fn covers(
        &self,
        shorter: &[Claim],
        (counter, earlier): &(Term, Term),
        case: &Case,
        exceptions: &mut Exceptions,
    ) -> Result<(), Useless> {
        let mut facts: Vec<Term> = self.facts.to_vec();
        facts.retain(|fact| fact.contains(counter));
        for shorter in shorter {
            for fact in &mut facts {
                *fact = fact.substitute_free(counter, earlier);
                exceptions.add(unless_true(fact, case, self.budget))?;
            }
            exceptions.add(self.unless_summable(&shorter.series, case))?;
        }
        Ok(())
    }

    /// The claim for each coefficient, each for fewer terms than the last. `None` if the
    /// recurrence is ill-formed.
    fn claims(&self, recurrence: &Recurrence, case: &Case) -> Option<Vec<Claim>> {
        let Recurrence { counter, coefficients, antidifference, .. } = recurrence;
        let is_constant = |term: &Term| !has_operator(term) && !term.contains(self.index);
        (!coefficients.is_empty() && coefficients.iter().chain([antidifference]).all(is_constant))
            .then_some(())?;
        let mut claims = vec![self.claim.clone()];
        for _ in 1..coefficients.len() {
            claims.push(shorter(claims.last()?, counter.as_ref()?, case)?);
        }
        Some(claims)
    }

    /// Where a shorter sum may have no value, though the claim's own has one.
    fn unless_summable(&self, shorter: &Series, case: &Case) -> Vec<Case> {
        let (Series { body, from, .. }, index) = (&self.claim.series, self.index);
        let has_range = relation(">=", &shorter.length(), &Term::integer(0));
        let mut doubts = unless_true(&has_range, case, self.budget);
        if (&shorter.body, &shorter.from) != (body, from) {
            doubts.extend(unless_defined(&shorter.at(&shorter.from), case, self.budget));
            for case in in_range(&shorter.with_body(Term::integer(0)), index, case) {
                doubts.extend(unless_defined(&shorter.at(index), &case, self.budget));
            }
        }
        doubts
    }
}

/// The claim one step back, if that is for fewer terms.
pub fn shorter(longer: &Claim, (counter, earlier): &(Term, Term), case: &Case) -> Option<Claim> {
    case.names_integer(counter).then(|| case.constant(&(counter - earlier)))??;
    let shorter = longer.map(|term| term.substitute_free(counter, earlier));
    let fewer = case.constant(&(longer.series.length() - shorter.series.length()))?;
    (fewer > 0).then_some(shorter)
}

/// The terms of a series that lie outside `from` to `to`, joined, if those lie within its range.
pub fn outer_terms(series: &Series, from: &Term, to: &Term, case: &Case) -> Option<Term> {
    let margin = |gap: Term| case.constant(&gap).filter(|gap| (0..=WIDEST_MARGIN).contains(gap));
    let before = (0..margin(from - &series.from)?).map(|step| &series.from + Term::integer(step));
    let after = (0..margin(&series.to - to)?).map(|step| &series.to - Term::integer(step));
    Some(series.joined(before.chain(after).map(|index| series.at(&index))))
}
