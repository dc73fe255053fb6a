//! Sample points within a case.

use super::Case;
use crate::check::series::{parameters, testable};
use rippler_algebra::{NoSample, NumberSet, Point, Sampler, all_of};
use rippler_logic::term::Term;

impl Case {
    /// Points that give a value to every name in the terms. `draw` says how many, and of what kind.
    pub fn points(
        &self,
        terms: &[Term],
        draw: impl FnOnce(Sampler) -> Result<Vec<Point>, NoSample>,
    ) -> Result<Vec<Point>, NoSample> {
        let meanings = self.values.iter().map(|(_, value)| value.clone());
        let terms: Vec<Term> = terms.iter().map(|term| testable(&self.put(term))).collect();
        let facts: Vec<Term> = self.facts.iter().map(testable).collect();
        let mut names = parameters(&all_of(terms.iter().chain(&facts).cloned().chain(meanings)));
        for (name, set) in &mut names {
            // That a whole number is natural is among the facts.
            *set = if self.names_integer(name) { NumberSet::Integers } else { NumberSet::Reals };
        }
        let completed = |point: Point| {
            self.values
                .iter()
                .fold(point, |point, (name, value)| point.with(name, &testable(value)))
        };
        let points = draw(Sampler::new(&names, &facts).near(&terms))?;
        Ok(points.into_iter().map(completed).collect())
    }
}
