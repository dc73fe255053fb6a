//! Infinite series: where they converge, and to what.
//!
//! The [`region`] is guessed from how the terms grow. The [`working`] finds the value there, from a
//! known [`power_series`] or as the limit of the partial sums. The kernel checks both, and names
//! any special value at which the working fails. The series is then summed again for that value.

mod power_series;
mod region;
mod working;

use crate::cases::Setting;
use crate::certify::Certificates;
use crate::plan::Series;
use crate::planner::{Attempt, Planner};
use crate::{Form, MOST_WORK, Summation};
use region::Regions;
use rippler_algebra::{Assumptions, all_of, domain, equal, relation, tidy};
use rippler_kernel::Checked;
use rippler_kernel::check::series::infinite::{self as check, Convergence, Evaluated, Unshown};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{self, Derivation, Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;

const MOST_CASES: usize = 6;

/// A series to infinity, whose terms have values.
pub struct InfiniteSeries<'a> {
    series: Series,
    /// The sum up to a letter.
    partial: Summation<'a>,
}

pub enum Verdict {
    Value(Checked<Evaluated>),
    /// It converges nowhere.
    Diverges(Checked<Convergence>),
    /// Where it converges is known, and this is why its value is not.
    Converges(Checked<Convergence>, Prose),
    Unknown(Prose),
}

/// Names, each with a value.
type Values = Vec<(Term, Term)>;

impl<'a> InfiniteSeries<'a> {
    pub fn new(
        series: Series,
        theory: &'a Theory,
        budget: &'a Budget<'a>,
    ) -> Attempt<InfiniteSeries<'a>> {
        let last = Term::fresh(
            if series.term().contains(&Term::leaf("n")) { "N" } else { "n" },
            &[&series.term(), &all_of(theory.assumptions.clone())],
        );
        let partial = series.between(series.from.clone(), last);
        if let Some(pole) = Setting::new(partial.clone(), theory.assumptions.clone(), budget).pole()
        {
            let place = relation("=", &series.index, &pole.index);
            return Err(prose!["The ", series.member(), " at ", place, " has no real value."]);
        }
        let partial = Summation::new(&partial.term(), theory, budget)?;
        Ok(InfiniteSeries { series, partial })
    }

    pub fn series(&self) -> &Series {
        &self.series
    }

    pub fn partial(&self) -> &Summation<'a> {
        &self.partial
    }

    pub fn standard_series(&self) -> &[Form] {
        &self.partial.library.series
    }

    pub fn verdict(&self) -> Verdict {
        let (term, theory) = (self.series.term(), self.partial.theory);
        let share = || self.partial.budget.share(MOST_WORK);
        let regions = Regions::of(&self.series, &self.assumptions(&self.series, &[]));
        let mut tested =
            regions.likely.iter().map(|when| check::convergence(&term, theory, when, &share()));
        match tested.find_map(Result::ok) {
            Some(found) if found.when.name() == "false" => Verdict::Diverges(found),
            Some(found) => match self.value(&found.when, &regions.inside) {
                Ok(value) => Verdict::Value(value),
                Err(reason) => Verdict::Converges(found, reason),
            },
            // A working that succeeds shows convergence where no test does.
            None => (self.value(&regions.likely[0], &regions.inside))
                .map_or_else(Verdict::Unknown, Verdict::Value),
        }
    }

    /// What is known where the facts hold, and the first terms have values.
    fn assumptions(&self, series: &Series, facts: &[Term]) -> Assumptions {
        let partial = series.between(series.from.clone(), self.partial.series().to.clone());
        let has_terms = relation(">", &partial.to, &partial.from);
        let facts = [
            &self.partial.theory.assumptions,
            facts,
            &domain(&series.written_out(3)),
            &[has_terms],
        ];
        Setting::new(partial, facts.concat(), self.partial.budget).assumptions
    }

    fn working(&self, values: &Values, facts: &[Term]) -> Attempt<Derivation> {
        let series = Series::of(&put(&self.series.term(), values)).ok_or("This is not a sum.")?;
        let facts: Vec<Term> = facts.iter().map(|fact| put(fact, values)).collect();
        let budget = &self.partial.budget.share(MOST_WORK);
        let assumptions = &self.assumptions(&series, &[]).spending(budget);
        // At an end of the region, the facts about its inside no longer hold.
        let open = facts.iter().filter(|fact| assumptions.decide(fact).is_none());
        let assumptions = &open.fold(assumptions.clone(), |known, fact| known.with(fact));
        let planner = Planner { assumptions, budget, differences: &[], ..self.partial.planner() };
        planner.work_out_infinite(&series, &self.partial.series().to, !values.is_empty())
    }

    fn value(&self, when: &Term, inside: &[Term]) -> Attempt<Checked<Evaluated>> {
        let (term, theory) = (self.series.term(), self.partial.theory);
        let usual = self.working(&Values::new(), inside);
        let mut specials: Vec<(Values, Derivation)> = Vec::new();
        loop {
            let budget = &self.partial.budget.share(MOST_WORK);
            let planner = Planner { budget, ..self.partial.planner() };
            let derivation = with_cases(usual.clone().ok(), &term, &specials, planner.assumptions);
            let certifier = Certificates { planner, divisors: Vec::new() };
            let Unshown { flaw, case } =
                match check::value(&term, theory, when, &derivation, &certifier, budget) {
                    Ok(checked) => return Ok(checked),
                    Err(unshown) => unshown,
                };
            let is_new = !case.is_empty() && specials.iter().all(|(known, _)| *known != case);
            if !is_new || specials.len() == MOST_CASES {
                let found = usual?;
                return Err(prose!["The working gives ", found.last(), ", but ", flaw.0, "."]);
            }
            let unsummed = |_| match &usual {
                Ok(found) => prose![
                    "The working gives ",
                    found.last(),
                    ", but no value was found for the case ",
                    condition(&case),
                    "."
                ],
                Err(reason) => reason.clone(),
            };
            let mut special = self.working(&case, inside).map_err(unsummed)?;
            special.title = prose!["If ", condition(&case)];
            specials.insert(0, (case, special));
        }
    }
}

fn put(term: &Term, values: &Values) -> Term {
    values.iter().fold(term.clone(), |term, (name, value)| term.substitute_free(name, value))
}

fn condition(values: &Values) -> Term {
    all_of(values.iter().map(|(name, value)| relation("=", name, value)))
}

/// The usual working, if there is one, and then a step that rests on those for the special values.
fn with_cases(
    usual: Option<Derivation>,
    series: &Term,
    specials: &[(Values, Derivation)],
    assumptions: &Assumptions,
) -> Derivation {
    let Some((_, oldest)) = specials.last() else {
        return usual.unwrap_or_else(|| Derivation::new(series.clone()));
    };
    let general = usual.as_ref().unwrap_or(oldest).last().clone();
    let result = specials.iter().rev().fold(general, |rest, (values, special)| {
        let there = put(&rest, values);
        let has_value = domain(&there).iter().all(|need| assumptions.decide(need) == Some(true));
        match has_value && equal(&tidy(&there, assumptions), special.last(), assumptions) {
            true => rest,
            false => Term::new("if", [condition(values), special.last().clone(), rest]),
        }
    });
    let step = Step {
        conditions: specials.iter().map(|(values, _)| condition(values)).collect(),
        subderivations: specials.iter().map(|(_, special)| special.clone()).collect(),
        ..Step::new("cases", derivation::Inference::Series(Inference::Cases), result)
    };
    let mut derivation = usual.unwrap_or_else(|| Derivation::new(series.clone()));
    derivation
        .steps
        .push(step.remark("Why", "At these values the series is summed by itself.".into()));
    derivation
}
