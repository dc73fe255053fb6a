//! Summing series by proof plans (Walsh, Nunes and Bundy).
//!
//! The [`planner`] tries the paper's methods, one to a file, and ends each plan with
//! [`closed_form`]. Then [`cases`] makes the result right at special values of the parameters and
//! tests it against direct summation, and the checker replays the derivation.

mod cases;
mod closed_form;
mod conjugate;
mod field;
mod hazards;
mod library;
mod order;
mod perturbate;
mod phasors;
mod plan;
mod planner;
mod rippling;
mod standard_form;
mod telescope;
mod term_by_term;
#[cfg(test)]
mod tests;

pub use library::Form;
pub use plan::{Matching, Method, Perturbation, Plan, Route, Series, offset};
pub use rippling::Alternative;

use cases::Setting;
use hazards::Pole;
use library::Library;
use planner::{Attempt, Planner, stopped, using};
use rippler_algebra::{relation, simplify};
use rippler_kernel::check::series::{Grounds, Point};
use rippler_kernel::derivation::series::Abbreviations;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Position, Term};
use rippler_rippling::ripple::BlockedFront;
use std::rc::Rc;

/// The share of the budget for one plan.
const MOST_WORK: u64 = 30_000_000;
const LARGEST_SUM: usize = 3_000;
const DEEPEST_SUM: usize = 200;
/// A constant bound beyond this is replaced by a letter, so that the result can be tested.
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
    /// At how many points its result agreed with direct summation.
    pub agreed: usize,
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
            |part: &Term| matches!(part.name().as_str(), "infinity" | "infty" | "inf" | "oo");
        if series.to.any(&is_endless) || series.from.any(&is_endless) {
            return Err(
                "Only finite sums can be summed: end the range at a letter such as n.".into()
            );
        }
        let setting = Setting::new(series, theory.assumptions.clone());
        let summation = Summation { setting, theory, library: Library::with(theory), budget };
        summation.has_a_value().map(|()| summation)
    }

    fn has_a_value(&self) -> Attempt {
        let Setting { series, points, assumptions, .. } = &self.setting;
        let count = self.planner().count(series);
        if count.is_some_and(|count| count < 0) {
            return Err("The range runs backwards: its last index is below its first.".into());
        }
        let is_fractional =
            |end: &&Term| !points.is_empty() && points.iter().all(|at| at.is_fractional(end));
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
            "The summand has a pole or no real value at ",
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
        let planner = Planner { budget: &self.budget.share(MOST_WORK), ..self.planner() };
        let (general, names) = self.with_letters_for_bounds();
        if names.is_empty() {
            return self.checked(&self.setting, planner, route);
        }
        let Outcome { plan: inner, agreed } =
            self.checked(&Setting::new(general, self.setting.facts.clone()), planner, route);
        if inner.obstacle().is_some() {
            let own = self.checked(&self.setting, planner, route);
            return if own.plan.obstacle().is_none() {
                own
            } else {
                Outcome { plan: inner, agreed }
            };
        }
        let mut plan = Plan::new(inner.method, self.series().term());
        plan.push(using(&plan.derivation, &Position::root(), &inner, names));
        plan.restate(
            "closed form",
            simplify(plan.last(), planner.assumptions),
            "The bounds are put back.".into(),
        );
        Outcome { plan: Plan { subplans: vec![inner], ..plan }, agreed }
    }

    fn checked(&self, setting: &Setting, planner: Planner, route: &Route) -> Outcome {
        let (plan, agreed) = setting.plan(planner, route);
        let replayed = plan
            .obstacle()
            .is_none()
            .then(|| self.grounds().replay(&plan.derivation, &setting.points, 1));
        match replayed {
            Some(Err(flaw)) => Outcome {
                plan: stopped(plan, prose!["The checker rejected the derivation: ", flaw.0, "."]),
                agreed,
            },
            _ => Outcome { plan, agreed },
        }
    }

    fn grounds(&self) -> Grounds<'_> {
        Grounds { rules: &self.library.rules, forms: &self.library.equations }
    }

    /// The series with a letter for each constant bound that is too large to sum up to.
    fn with_letters_for_bounds(&self) -> (Series, Abbreviations) {
        let (mut series, mut names) = (self.series().clone(), Abbreviations::new());
        for (bound, stem) in [(&self.series().to, "n"), (&self.series().from, "m")] {
            let is_small =
                Point::default().whole_number(bound).is_some_and(|own| own.abs() <= LARGEST_BOUND);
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

    pub fn forms(&self) -> &[Form] {
        &self.library.forms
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
