//! The value of an infinite series, compared with the one that the kernel has checked.

use super::Answer;
use super::mark::Mark;
use super::series::other_value;
use rippler_algebra::{Assumptions, Decision, Point, Sampler, all_of, domain, equal};
use rippler_kernel::check::series::parameters;
use rippler_kernel::derivation::prose;
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use rippler_series::{InfiniteSeries, Series, Verdict};

const POINTS: usize = 24;

impl Answer<'_> {
    /// The answer must be right where the series converges, and is not looked at elsewhere.
    pub(super) fn mark_infinite(&self, series: Series, answer: &Term, budget: &Budget) -> Mark {
        let (theory, term) = (&self.problem.theory, series.term());
        let found = match InfiniteSeries::new(series, theory, budget).map(|it| it.verdict()) {
            Ok(Verdict::Value(found)) => found,
            Ok(Verdict::Diverges(shown)) => return Mark::wrong(&shown, "It diverges.".into()),
            _ => return Mark::undecided("it could not find the value itself"),
        };
        let value = found.derivation.last();
        let facts = [&theory.assumptions, std::slice::from_ref(&found.convergence.when)].concat();
        let mut known = Assumptions::new(&facts).spending(budget);
        domain(value).iter().for_each(|need| known.assume(need));
        let is_defined = domain(answer).iter().all(|need| known.test(need) == Decision::Yes);
        if is_defined && equal(value, answer, &known) {
            return Mark::right(&found, prose!["Right: the sum is ", answer, "."]);
        }
        let names = parameters(&Term::new("and", [term, all_of(facts.clone())]));
        let points = Sampler::new(&names, &facts).spending(budget).points(POINTS);
        let differs = |point: &&Point| point.compare(value, answer).is_ok_and(|it| it.is_ne());
        let Some(point) = points.iter().flatten().find(differs) else {
            return Mark::undecided(
                "it could neither equate this with the sum nor tell them apart",
            );
        };
        Mark::wrong(&found, other_value(value, answer, point))
    }
}
