//! Works an infinite series down to its value, one sum in the line at a time.

use crate::plan::{Route, Series, identity, replacing};
use crate::planner::{Attempt, Goal, Planner, sums_in, using};
use crate::telescope::{partial_fractions, remainder};
use rippler_algebra::growth::Asymptotics;
use rippler_algebra::summand::{Combination, Field, length};
use rippler_algebra::{Quotient, collected, sum_of, tidy};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::syntax::INFINITY;
use rippler_logic::term::{LIMIT, Position, Substitution, Term};

/// How many times a series may be split into two.
const MOST_LEVELS: usize = 6;

#[derive(Clone)]
pub struct Working {
    pub derivation: Derivation,
    /// The letter for the last index of a partial sum.
    last: Term,
}

impl Working {
    pub fn replace(
        &mut self,
        by: &str,
        inference: Inference,
        place: &Position,
        new: Term,
        remarks: impl IntoIterator<Item = (&'static str, Prose)>,
    ) {
        let step = replacing(&self.derivation, by, inference, place, new);
        self.derivation.steps.push(Step { remarks: remarks.into_iter().collect(), ..step });
    }
}

impl Planner<'_> {
    /// A series at special values `is_untidy`, and is simplified first.
    pub(super) fn work_out_infinite(
        &self,
        series: &Series,
        last: &Term,
        is_untidy: bool,
    ) -> Attempt<Derivation> {
        let mut working =
            Working { derivation: Derivation::new(series.term()), last: last.clone() };
        let (root, mut series) = (Position::root(), series.clone());
        let simpler = series.with_body(collected(&series.body, &self.within(&series)));
        if is_untidy && simpler != series && !series.is_product() {
            working.replace(
                "simplify",
                Inference::Reindex(Term::integer(0)),
                &root,
                simpler.term(),
                [],
            );
            series = simpler;
        }
        self.sum_infinite(&mut working, &root, &series, 0)?;
        let mut derivation = working.derivation;
        let forms = [collected, tidy].map(|form| form(derivation.last(), self.assumptions));
        let [plain, tidied] = forms;
        let result = std::cmp::min_by_key(plain, tidied, length);
        derivation
            .steps
            .extend((result != *derivation.last()).then(|| identity("closed form", result)));
        Ok(derivation)
    }

    fn sum_infinite(
        &self,
        working: &mut Working,
        place: &Position,
        series: &Series,
        level: usize,
    ) -> Attempt {
        if series.is_product() {
            return self.by_limit(working, place, series);
        }
        let mut attempt = working.clone();
        if self.by_standard_series(&mut attempt, place, series).is_none() {
            attempt = working.clone();
            if let Err(reason) = self.by_limit(&mut attempt, place, series) {
                attempt = working.clone();
                self.in_two_parts(&mut attempt, place, series, level).ok_or(reason)?;
            }
        }
        *working = attempt;
        Ok(())
    }

    fn by_limit(&self, working: &mut Working, place: &Position, series: &Series) -> Attempt {
        let last = working.last.clone();
        let partial = series.between(series.from.clone(), last.clone());
        let parts = format!("partial {}s", series.noun());
        let plan = self.plan(&partial, &Route::default(), &mut |_| Ok(()));
        if plan.obstacle().is_some() {
            let forms = if series.is_product() { "No" } else { "It is no standard series, and no" };
            return Err(prose![forms, " closed form was found for its ", parts, "."]);
        }
        let limit =
            Asymptotics::new(&last, self.assumptions).limit(plan.last()).ok_or_else(|| {
                prose![
                    "Its ",
                    parts.clone(),
                    " are ",
                    plan.last(),
                    ", for which no finite limit was found."
                ]
            })?;
        let defined = Term::new(LIMIT, [partial.term(), last.clone(), Term::leaf(INFINITY)]);
        let why =
            prose!["An infinite ", series.noun(), " is the limit of its ", parts.clone(), "."];
        working.replace(&parts, Inference::PartialSums, place, defined, [("Why", why)]);
        let mut step = using(&working.derivation, &place.child(0), &plan, Vec::new());
        step.place = place.clone();
        working.derivation.steps.push(step);
        working.replace(
            "take the limit",
            Inference::Limit,
            place,
            tidy(&limit, self.assumptions),
            [],
        );
        Ok(())
    }

    /// Sets one part of the summand apart from the others, and sums both.
    fn in_two_parts(
        &self,
        working: &mut Working,
        place: &Position,
        series: &Series,
        level: usize,
    ) -> Option<()> {
        (level < MOST_LEVELS).then_some(())?;
        let mut series = series.clone();
        let goal = Goal::new(*self, &series);
        let (field, summand) = goal.summand().ok()?;
        let (by, why, part) = first_part(field, summand)?;
        let [first, second] =
            [part.clone(), summand.clone().minus(&part)].map(|it| field.written(&it));
        let is_as_written =
            summand.0.len() > 1 && matches!(series.body.parts(), ("+" | "-", [_, _]));
        if !is_as_written {
            series = series.with_body(sum_of([first, second]));
            let inference = Inference::Reindex(Term::integer(0));
            working.replace(by, inference, place, series.term(), [("Why", why.into())]);
        }
        let rule = self.library.linear.named(if series.body.name() == "+" {
            "sum_plus"
        } else {
            "sum_minus"
        })?;
        let values = Substitution::matching(&rule.left, &series.term())?;
        let step = Step::rewrite(&working.derivation.last().erase(), place.clone(), rule, values);
        let parts = sums_in(step.after.at(place)?);
        working.derivation.steps.push(step);
        let mut each = parts.iter();
        each.try_for_each(|(at, part)| self.sum_infinite(working, &place.join(at), part, level + 1))
            .ok()
    }
}

/// A part of a summand that may be a standard series, with the name of the step and its reason.
fn first_part(
    field: &Field,
    summand: &Combination,
) -> Option<(&'static str, &'static str, Combination)> {
    let [(monomial, coefficient)] = &summand.0[..] else {
        return Some(("multiply out", "Each part is summed by itself.", summand.terms().next()?));
    };
    let term = |coefficient: &Quotient| Combination::term(monomial.clone(), coefficient.clone());
    let found = match monomial.kernels.is_empty() {
        true => {
            // Σ 1/i diverges, so simple poles stay together unless a power tames each.
            let fractions = partial_fractions(field, coefficient).ok()?.1;
            let (fraction, _) =
                fractions.iter().find(|(_, times)| *times > 1 || !monomial.is_one())?;
            ("partial fractions", "The first part has one factor below.", term(fraction))
        }
        false => {
            let left = remainder(field, summand).into_iter().next()?;
            ("rearrange", "The second part telescopes, by Gosper's algorithm.", left)
        }
    };
    (found.2 != *summand).then_some(found)
}
