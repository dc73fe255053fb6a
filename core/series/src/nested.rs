//! Sums within a summand: they are summed first, or else the order of summation is changed.

use super::plan::{Plan, Series};
use super::planner::{Attempt, Planner, sums_in};
use rippler_algebra::{multiplicands, product_of, relation, simplify};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Position, Term};

impl Planner<'_> {
    /// Gives the series that is left.
    pub(super) fn sum_inner_sums(&self, plan: &mut Plan, series: &Series) -> Attempt<Series> {
        let mut swapped = plan.clone();
        self.innermost_first(plan, series).or_else(|reason| {
            let other = interchanged(series).ok_or_else(|| reason.clone())?;
            let why = "The same terms are added, column by column and not row by row.";
            swapped.restate("change the order", other.term(), why.into());
            let left = self.innermost_first(&mut swapped, &other).map_err(|_| reason)?;
            *plan = swapped;
            Ok(left)
        })
    }

    fn innermost_first(&self, plan: &mut Plan, series: &Series) -> Attempt<Series> {
        let assumptions = &self.within(series).with(&relation("<=", &series.index, &series.to));
        let mut body = series.body.clone();
        for (place, inner) in sums_in(&series.body) {
            if !assumptions.is_nonnegative(&inner.length()) {
                let has_terms = simplify(&relation(">=", &inner.to, &inner.from), assumptions);
                let guarded = Term::new("if", [has_terms, inner.term(), inner.joined([])]);
                body = body.replace_at(&place, guarded);
            }
        }
        let why = prose!["An inner range that ends before it starts is empty."];
        plan.restate("empty range", series.with_body(body.clone()).term(), why);
        for (place, inner) in sums_in(&body) {
            let place = Position::root().child(0).join(&place);
            let Plan { derivation, subplans, .. } = plan;
            Planner { assumptions, ..*self }.subproblem(derivation, subplans, &place, &inner)?;
        }
        Ok(series.with_body(plan.last().arguments()[0].clone()))
    }
}

/// A double sum over a rectangle or a triangle, with the inner index outside.
fn interchanged(outer: &Series) -> Option<Series> {
    let (sums, factors): (Vec<Term>, Vec<Term>) =
        multiplicands(&outer.body).into_iter().partition(Term::has_binders);
    let [inner] = &sums[..] else { return None };
    let inner = Series::of(inner).filter(|inner| !inner.is_product() && !outer.is_product())?;
    (inner.index != outer.index && !outer.term().has_free(&inner.index)).then_some(())?;
    let is_fixed = |bound: &Term| !bound.has_free(&outer.index);
    let (range, [from, to]) = match (&inner.from, &inner.to) {
        (from, to) if is_fixed(from) && is_fixed(to) => (&inner, [&outer.from, &outer.to]),
        (from, to) if *from == outer.from && *to == outer.index => {
            (outer, [&inner.index, &outer.to])
        }
        (from, to) if *from == outer.index && *to == outer.to => {
            (outer, [&outer.from, &inner.index])
        }
        _ => return None,
    };
    let body = product_of(factors.into_iter().chain([inner.body.clone()]));
    let within = outer.with_body(body).between(from.clone(), to.clone());
    Some(inner.with_body(within.term()).between(range.from.clone(), range.to.clone()))
}
