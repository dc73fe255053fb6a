//! Runs an engine without the reading and printing around it, as the benchmark runs its peers.
//! Not part of the stable interface.

use rippler_logic::budget::Budget;
use rippler_logic::problem::Question;
use rippler_logic::syntax;
use rippler_rippling::matching::difference::{Query, Variables};
use rippler_rippling::matching::generalization::{Reading, generalize};
use rippler_view::Mistake;
use std::hint::black_box;

/// A problem that has been read.
pub struct Workload(Question);

impl Workload {
    /// Reads a `match` or a `generalize` problem.
    pub fn read(problem: &str) -> Result<Workload, Mistake> {
        syntax::problem(problem).map(|problem| Workload(problem.question))
    }

    /// Counts the matches and builds the first `listed`, or else generalizes. Gives the count or
    /// the generalization's size, which a peer must agree with.
    pub fn run(&self, listed: usize) -> Option<impl ToString> {
        match &self.0 {
            Question::Match { pattern, instance } => {
                let query = Query::new(pattern, instance, Variables::OfPattern);
                let matches = query.matches(&Budget::new(u64::MAX)).ok()?;
                matches.iter().take(listed).for_each(|found| drop(black_box(found)));
                Some(matches.count())
            }
            Question::Generalize { terms, .. } => {
                Some(generalize(terms, Reading::FirstOrder).pattern.size().into())
            }
            _ => None,
        }
    }
}
