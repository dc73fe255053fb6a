//! Summing series by proof plans (Walsh, Nunes and Bundy).
//!
//! The [`planner`] tries the paper's methods, one to a file, and ends each plan with
//! [`closed_form`]. Then [`cases`] makes the result right at special values of the parameters and
//! puts it to the kernel, with the certificates that [`certify`] finds. A [`product`] is planned in
//! the same way, and an [`infinite`] series by way of its partial sums or of a known power series.

mod cases;
mod certify;
mod closed_form;
mod conjugate;
mod hazards;
mod infinite;
mod library;
mod nested;
mod order;
mod perturbate;
mod phasors;
mod plan;
mod planner;
mod product;
mod recurrence;
mod rippling;
mod split;
mod standard_form;
mod telescope;
mod term_by_term;
#[cfg(test)]
mod tests;
mod tidiest;

pub use infinite::{InfiniteSeries, Verdict};
pub use library::Form;
pub use plan::{Matching, Method, Perturbation, Plan, Route, Series, offset};
pub use rippling::Alternative;

use cases::{Setting, excluding, rejected};
use hazards::Pole;
use library::Library;
use planner::{Attempt, Planner, stopped, using};
use rippler_algebra::{Point, call, relation, simplify};
use rippler_kernel::Checked;
use rippler_kernel::check::series::{self as check, ClosedForm, Rejection, Summed};
use rippler_kernel::derivation::series::Abbreviations;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Position, Term};
use rippler_rippling::ripple::BlockedFront;
use std::rc::Rc;

/// The share of the budget for a whole plan, in which each special case is checked twice.
const MOST_WORK_IN_A_PLAN: u64 = 80_000_000;
/// The share for any one other search or check.
const MOST_WORK: u64 = 45_000_000;
/// How many special cases with no closed form may be set aside.
const MOST_SET_ASIDE: usize = 3;
const LARGEST_SUM: usize = 3_000;
const DEEPEST_SUM: usize = 200;
/// A constant bound beyond this is replaced by a letter, and the sum is planned for any bound.
const LARGEST_BOUND: i64 = 120;

/// A series that has a value, ready to be summed by any route.
pub struct Summation<'a> {
    setting: Setting,
    theory: &'a Theory,
    library: Rc<Library>,
    budget: &'a Budget<'a>,
}

/// A plan, which may have failed.
pub struct Outcome {
    pub plan: Plan,
    /// There is none if the plan failed.
    pub checked: Option<Checked<Summed>>,
}

/// The sum apart from some special cases, which have no closed form.
pub struct General {
    pub assuming: Vec<Term>,
    pub outcome: Outcome,
}

/// Checks any closed form against the sum itself, whether or not a method here can find one.
pub fn check_closed_form(
    series: &Term,
    theory: &Theory,
    value: &Term,
    budget: &Budget,
) -> Result<Checked<ClosedForm>, Rejection> {
    let summation = Summation::new(series, theory, budget).map_err(Rejection::Untested)?;
    let planner = Planner { budget: &budget.share(MOST_WORK), ..summation.planner() };
    summation.setting.check(planner, value, Vec::new())
}

impl<'a> Summation<'a> {
    /// Fails if the sum is no finite one, or has no value.
    pub fn new(
        series: &Term,
        theory: &'a Theory,
        budget: &'a Budget<'a>,
    ) -> Attempt<Summation<'a>> {
        let parts = || [series].into_iter().chain(&theory.assumptions).chain(&theory.differences);
        if parts().map(Term::size).sum::<usize>() > LARGEST_SUM
            || parts().any(|part| part.depth() > DEEPEST_SUM)
        {
            return Err(format!(
                "A sum may have {LARGEST_SUM} symbols, in {DEEPEST_SUM} levels, and this has more."
            )
            .into());
        }
        let series = Series::of(series).ok_or("This is not a sum.")?;
        let is_endless =
            |part: &Term| matches!(part.parts(), ("infinity" | "infty" | "inf" | "oo", []));
        if series.term().any(&is_endless) {
            return Err(
                "Only the last index of the outermost range can be infinity, with nothing added."
                    .into(),
            );
        }
        let setting = Setting::new(series, theory.assumptions.clone(), budget);
        let summation = Summation { setting, theory, library: Library::with(theory), budget };
        summation.has_a_value().map(|()| summation)
    }

    fn has_a_value(&self) -> Attempt {
        let Setting { series, assumptions, .. } = &self.setting;
        let count = self.planner().count(series);
        if count.is_some_and(|count| count < 0) {
            return Err("The range runs backwards: its last index is below its first.".into());
        }
        let is_fractional = |end: &&Term| {
            !assumptions.is_integer(end)
                && assumptions.is_nonzero(&call("sin", &(Term::leaf("pi") * *end)))
        };
        if let Some(end) = [&series.from, &series.to].into_iter().find(is_fractional) {
            return Err(prose!["A bound must be a whole number, and ", end, " is not."]);
        }
        let Some(Pole { index, room }) = self.setting.pole().filter(|_| count != Some(0)) else {
            return Ok(());
        };
        let reached =
            simplify(&relation(">=", &series.to, &offset(&series.from, room)), assumptions);
        let when = match reached.name().as_str() {
            _ if room == 0 => Prose::default(),
            "true" => Prose::default(),
            _ => prose![" once ", reached],
        };
        let place = relation("=", &series.index, &index);
        Err(prose![
            if series.is_product() { "The factor" } else { "The summand" },
            " has a pole or no real value at ",
            place,
            ", which lies in the range",
            when,
            "."
        ])
    }

    fn planner(&self) -> Planner<'_> {
        let (differences, assumptions) = (&self.theory.differences, &self.setting.assumptions);
        Planner {
            library: &self.library,
            differences,
            assumptions,
            budget: self.budget,
            ancestors: &[],
        }
    }

    /// Plans the sum, and checks the plan.
    pub fn by(&self, route: &Route) -> Outcome {
        let planner = Planner { budget: &self.budget.share(MOST_WORK_IN_A_PLAN), ..self.planner() };
        let setting = |series| Setting::new(series, self.setting.facts.clone(), planner.budget);
        let as_it_stands = || self.replayed(setting(self.series().clone()).plan(planner, route));
        let (general, names) = self.with_letters_for_bounds();
        if names.is_empty() {
            return as_it_stands();
        }
        let (general, checked) = setting(general).plan(planner, route);
        let outcome = match checked {
            Some(_) => self.replayed(self.with_bounds_put_back(general, names, planner)),
            None => Outcome { plan: general, checked: None },
        };
        match outcome.checked {
            Some(_) => outcome,
            None => Some(as_it_stands()).filter(|other| other.checked.is_some()).unwrap_or(outcome),
        }
    }

    /// What can still be said if a plan failed only for want of a closed form in a special case.
    pub fn in_general(&self, failed: &Plan, route: &Route) -> Option<General> {
        let (mut theory, mut assuming, mut failed) =
            (self.theory.clone(), Vec::new(), failed.clone());
        for _ in 0..MOST_SET_ASIDE {
            let fact = excluding(failed.attempts().find_map(|plan| plan.unsettled.as_ref())?);
            (!assuming.contains(&fact)).then_some(())?;
            theory.assumptions.push(fact.clone());
            assuming.push(fact);
            let outcome =
                Summation::new(&self.series().term(), &theory, self.budget).ok()?.by(route);
            if outcome.checked.is_some() {
                return Some(General { assuming, outcome });
            }
            failed = outcome.plan;
        }
        None
    }

    fn with_bounds_put_back(
        &self,
        general: Plan,
        names: Abbreviations,
        planner: Planner,
    ) -> (Plan, Option<Checked<ClosedForm>>) {
        let mut plan = Plan::new(general.method, self.series().term());
        plan.push(using(&plan.derivation, &Position::root(), &general, names));
        let result = simplify(plan.last(), planner.assumptions);
        plan.restate("closed form", result.clone(), "The bounds are put back.".into());
        plan.subplans.push(general);
        match self.setting.check(planner, &result, Vec::new()) {
            Ok(checked) => (plan, Some(checked)),
            Err(rejection) => (stopped(plan, rejected(&result, &rejection)), None),
        }
    }

    fn replayed(&self, (plan, answer): (Plan, Option<Checked<ClosedForm>>)) -> Outcome {
        let Some(answer) = answer else { return Outcome { plan, checked: None } };
        let (series, budget) = (self.series().term(), &self.budget.share(MOST_WORK));
        match check::derivation(&series, self.theory, &answer, &plan.derivation, budget) {
            Ok(checked) => Outcome { plan, checked: Some(checked) },
            Err(flaw) => {
                let reason = prose!["The checker rejected the derivation: ", flaw.0, "."];
                Outcome { plan: stopped(plan, reason), checked: None }
            }
        }
    }

    /// The series with a letter for each constant bound that is too large to sum up to.
    fn with_letters_for_bounds(&self) -> (Series, Abbreviations) {
        let (mut series, mut names) = (self.series().clone(), Abbreviations::new());
        for (bound, stem) in [(&self.series().to, "n"), (&self.series().from, "m")] {
            let value = Point::default().integer(bound).ok().flatten();
            let is_small = value.is_some_and(|value| value.abs() <= LARGEST_BOUND);
            let has_letter = bound.any(&|part| part.is_leaf() && !part.is_numeral());
            if !is_small && !has_letter {
                // The letters from i to n stand for natural numbers, and others for integers.
                let is_natural = self.setting.assumptions.is_nonnegative(bound);
                let name = Term::fresh(if is_natural { stem } else { "p" }, &[&series.term()]);
                series = Series::of(&series.term().replace_all(bound, &name)).unwrap_or(series);
                names.push((name, bound.clone()));
            }
        }
        (series, names)
    }

    pub fn series(&self) -> &Series {
        &self.setting.series
    }

    pub fn forms(&self) -> Vec<&Form> {
        self.library.forms_like(self.series())
    }

    /// That the range is no shorter than empty, unless that is evident.
    pub fn range_assumption(&self) -> Option<&Term> {
        self.setting.ordered.as_ref()
    }

    /// The indices, in terms of the parameters, at which the summand has a pole that may lie in the range.
    pub fn possible_poles(&self) -> Vec<Term> {
        let Setting { series, assumptions, .. } = &self.setting;
        let is_outside = |index: &Term| {
            assumptions.is_negative(&(index - &series.from))
                || assumptions.is_positive(&(index - &series.to))
        };
        hazards::roots(series, assumptions).into_iter().filter(|index| !is_outside(index)).collect()
    }

    /// The matches that a method had to choose from, each with the fronts that block it.
    pub fn alternatives(&self, matching: &Matching) -> Vec<(Alternative<'_>, Vec<BlockedFront>)> {
        self.planner().alternatives(matching)
    }
}
