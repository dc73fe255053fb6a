//! From the points at which the kernel finds a closed form wrong, the cases that would mend it.

use super::Setting;
use super::cover::{Case, Fix};
use crate::plan::whole_number;
use rippler_algebra::{Decision, NoValue, Point, Sampler, all_of, relation};
use rippler_kernel::check::series::{Counterexample, parameters, testable};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

pub const MOST_EXCEPTIONS: usize = 40;
/// Only values up to this get a case just because a test fails, so larger ones stay a fair test.
const LARGEST_GUESS: i64 = 8;
const WORK_FOR_LONG_RANGES: u64 = 300_000;

impl Setting {
    /// Smallest values first. `None` if no few cases can mend the result.
    pub(super) fn exceptional_cases(
        &self,
        result: &Term,
        counterexamples: &[Counterexample],
        budget: &Budget,
    ) -> Option<Vec<Case>> {
        if self.is_wrong_for_long_ranges(result, None, budget) {
            return None;
        }
        let mut named: Vec<_> = counterexamples.iter().filter(|it| !it.case.is_empty()).collect();
        named.sort_by_key(|found| (found.case.len(), whole_number(&found.case[0].1)));
        let fixed = |(name, value): &(Term, Term)| Fix::Value(name.clone(), value.clone());
        // If an induction starts wrong, it stays wrong: the fault is in another parameter.
        let widened = |found: &Counterexample| {
            if matches!(&found.case[..], [(_, value)] if value.as_rational().is_some()) {
                return None;
            }
            found.point.bindings().iter().find_map(|binding @ (name, value)| {
                let fact = whole_number(value).map(|_| relation("=", name, value))?;
                self.is_wrong_for_long_ranges(result, Some(fact), budget)
                    .then(|| vec![fixed(binding)])
            })
        };
        if named.is_empty() {
            return Some(vec![widened(&counterexamples[0]).or_else(|| guess(counterexamples))?]);
        }
        let case = |found| widened(found).unwrap_or_else(|| found.case.iter().map(fixed).collect());
        Some(named.into_iter().map(case).collect())
    }

    /// Whether it is wrong at ordinary values, for ranges too long to be exceptions one by one.
    fn is_wrong_for_long_ranges(&self, result: &Term, fact: Option<Term>, budget: &Budget) -> bool {
        let is_long = relation(">", &self.series.length(), &Term::integer(MOST_EXCEPTIONS));
        let facts = self.facts.iter().map(testable).chain(fact).chain([is_long]);
        let (facts, series): (Vec<Term>, _) = (facts.collect(), testable(&self.series.term()));
        let names = parameters(&all_of([series.clone()].into_iter().chain(facts.clone())));
        let budget = budget.share(WORK_FOR_LONG_RANGES);
        let is_wrong = |point: &Point| match point.agree(&series, &testable(result)) {
            Err(NoValue::Undefined) => point.is_defined(&series) == Decision::Yes,
            agrees => agrees == Ok(false),
        };
        let points = Sampler::new(&names, &facts).unremarkable().spending(&budget).points(4);
        points.is_ok_and(|points| points.len() > 1 && points.iter().all(is_wrong))
    }
}

/// The small whole value of one parameter that accounts for the most failures, provided that each
/// failure has some such value to blame.
fn guess(failures: &[Counterexample]) -> Option<Case> {
    let suspects = |failure: &Counterexample| -> Vec<(Term, i64)> {
        let values = failure.point.bindings().into_iter();
        let values = values.filter_map(|(name, value)| Some((name, whole_number(&value)?)));
        values.filter(|(_, value)| value.abs() <= LARGEST_GUESS).collect()
    };
    let all: Vec<_> = failures.iter().map(suspects).collect();
    all.iter().all(|suspects| !suspects.is_empty()).then_some(())?;
    let blame = |suspect: &&(Term, i64)| {
        (all.iter().filter(|suspects| suspects.contains(suspect)).count(), -suspect.1.abs())
    };
    let (name, value) = all.iter().flatten().max_by_key(blame)?;
    Some(vec![Fix::Value(name.clone(), Term::integer(*value))])
}
