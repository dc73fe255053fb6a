//! A closed form, put to the same check as the engine's own.

use super::mark::Mark;
use super::values::{on_rounding, opening, written, written_apart};
use super::{Answer, term_in};
use rippler_algebra::{self as algebra, Assumptions, Decision, Point, Sampler};
use rippler_kernel::Assurance;
use rippler_kernel::check::answer::closed_form::{Miscount, miscount};
use rippler_kernel::check::answer::roots::names_in;
use rippler_kernel::check::series::{Rejection, parameters};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use rippler_series::{Series, check_closed_form};

const FAR_POINTS: usize = 48;

/// How to type cases.
pub const CASES: &str = "For a special case, write: if a = 1 then … else …";

/// The shorter a point's values are to write, the easier it is to check by hand.
fn length(point: &Point) -> (usize, Vec<String>) {
    let values: Vec<String> = point.bindings().iter().map(|(_, value)| value.to_string()).collect();
    (values.iter().map(String::len).sum(), values)
}

/// Says that the answer has another value than the sum at this point.
pub(super) fn other_value(sum: &Term, answer: &Term, point: &Point) -> Prose {
    let what = match written_apart(sum, answer, point) {
        Some([total, value]) => prose!["the sum is ", total, ", but ", answer, " is ", value],
        None => prose!["the sum differs from ", answer, ", though by very little"],
    };
    prose![opening(point), what, ".", on_rounding(answer)]
}

fn difference(series: &Term, answer: &Term, Miscount { point, has_value }: &Miscount) -> Prose {
    if *has_value {
        return other_value(series, answer, point);
    }
    let what = prose!["the sum is ", written(series, point), ", but ", answer, " has no value"];
    prose![opening(point), what, ". ", CASES]
}

impl Answer<'_> {
    pub(super) fn mark_closed_form(&self, series: &Term, answer: &Term, budget: &Budget) -> Mark {
        if answer.has_binders() {
            return Mark::malformed(prose!["A closed form holds no sum."]);
        }
        let theory = &self.problem.theory;
        let known: Vec<Term> =
            [series].into_iter().chain(&theory.assumptions).flat_map(names_in).collect();
        if let Some(name) = names_in(answer).iter().find(|name| !known.contains(name)) {
            return Mark::malformed(prose!["The sum does not depend on ", name, "."]);
        }
        if let Some(series) = Series::of(series).filter(Series::is_infinite) {
            return self.mark_infinite(series, answer, budget);
        }
        match check_closed_form(series, theory, answer, budget) {
            Ok(checked)
                if checked.assurance() == Assurance::Tested
                    && !self.holds_far_out(series, answer, budget) =>
            {
                Mark::undecided(
                    "it agrees with the sum at small values, but could not be confirmed at large ones",
                )
            }
            Ok(checked) => Mark::right(&checked, prose!["Right: the sum is ", answer, "."]),
            Err(Rejection::Untested(why)) => Mark::undecided(why),
            Err(Rejection::Wrong(mut found)) => {
                found.sort_by_cached_key(|counterexample| length(&counterexample.point));
                let confirmed = |point| miscount(series, &theory.assumptions, answer, point).ok();
                match found.iter().find_map(|counterexample| confirmed(&counterexample.point)) {
                    Some(miscount) => Mark::wrong(&miscount, difference(series, answer, &miscount)),
                    None => Mark::undecided("it could not confirm where this fails"),
                }
            }
        }
    }

    /// A long sum cannot be added up, so a form that was only tested must also agree with the
    /// engine's wherever it may change, however far from zero that is.
    fn holds_far_out(&self, series: &Term, answer: &Term, budget: &Budget) -> bool {
        let [_, _, from, to] = series.arguments() else { return false };
        let reference = term_in(&self.engines()["result"]).unwrap_or(series.clone());
        if reference == *answer {
            return true;
        }
        let has_a_range = algebra::relation("<=", from, &(to + &Term::leaf("1")));
        let facts = [&self.problem.theory.assumptions[..], &[has_a_range]].concat();
        let names = parameters(&Term::new("and", [std::slice::from_ref(series), &facts].concat()));
        let sampler =
            Sampler::new(&names, &facts).near(std::slice::from_ref(answer)).spending(budget);
        let passes = |point: &Point| {
            point.agree_closely(answer, &reference) == Ok(true)
                || point.is_defined(series) == Decision::No
        };
        sampler.points(FAR_POINTS).is_ok_and(|points| points.iter().all(passes))
    }

    pub(super) fn series_hints(&self, series: &Term) -> Option<Vec<Prose>> {
        let [body, index, from, _] = series.arguments() else { return None };
        let assumptions = Assumptions::new(&self.problem.theory.assumptions);
        let term = |step: &str| {
            let value = Term::new("+", [from.clone(), Term::leaf(step)]);
            algebra::simplify(&body.substitute_free(index, &value), &assumptions)
        };
        let terms = Prose::joined(["0", "1", "2", "3"].map(term), ", ");
        Some(vec![
            prose!["The first terms are ", terms, ". Add them up one by one."],
            prose!["Rippler's method here is ", self.engines()["method"].as_str()?, "."],
            prose!["The sum is ", term_in(&self.engines()["result"])?, "."],
        ])
    }
}
