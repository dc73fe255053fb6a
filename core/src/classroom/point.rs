//! Values for a formula's names, at which a student's answer is tested.

use rippler_algebra::{self as algebra, NoValue, Value};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Term, combinations};

const MOST_POINTS: usize = 400;

#[derive(Clone, Default)]
pub struct Point(pub Vec<(Term, Value)>);

/// The names in `term` that may take a value, in order of appearance.
pub fn parameters(term: &Term) -> Vec<Term> {
    let is_fixed = |leaf: &Term| matches!(leaf.name().as_str(), "pi" | "e" | "true" | "false");
    let mut names: Vec<Term> = Vec::new();
    for leaf in term.subterms().filter(|part| part.is_leaf() && !part.is_numeral()) {
        if !is_fixed(leaf) && !names.contains(leaf) && term.has_free(leaf) {
            names.push(leaf.clone());
        }
    }
    names
}

/// A value exactly, or to four places.
pub fn written(value: &Value) -> Prose {
    let rounded = || format!("about {:.4}", value.to_f64()).replace('-', "−").into();
    value.to_term().filter(|exact| exact.to_string().len() < 24).map_or_else(rounded, Prose::from)
}

impl Point {
    /// This point with each way of giving `names` their `values`, the earliest values first. Where
    /// there would be too many ways, every name gives up its last values.
    pub fn extended(&self, names: &[Term], values: impl Fn(usize) -> Vec<Value>) -> Vec<Point> {
        let fits = |each: &usize| {
            each.checked_pow(names.len() as u32).is_some_and(|all| all <= MOST_POINTS)
        };
        let each = (2..=MOST_POINTS).take_while(fits).last().unwrap_or(2);
        let lists = (0..names.len()).map(|number| (0..values(number).len().min(each)).collect());
        let mut rows = combinations(lists, MOST_POINTS);
        rows.sort_by_key(|row| row.iter().sum::<usize>());
        let values: Vec<Vec<Value>> = (0..names.len()).map(values).collect();
        let point = |row: Vec<usize>| {
            let chosen = row.into_iter().zip(&values).map(|(choice, list)| list[choice].clone());
            Point(self.0.iter().cloned().chain(names.iter().cloned().zip(chosen)).collect())
        };
        rows.into_iter().map(point).collect()
    }

    pub fn value(&self, term: &Term) -> Result<Value, NoValue> {
        algebra::evaluate(term, &self.0)
    }

    pub fn holds(&self, formula: &Term) -> Result<bool, NoValue> {
        algebra::holds(formula, &self.0)
    }

    pub fn meets(&self, assumptions: &[Term]) -> bool {
        assumptions.iter().all(|assumption| self.holds(assumption) != Ok(false))
    }

    /// The opening of a sentence: "At n = 2, ".
    pub fn opening(&self) -> Prose {
        let binding = |(name, value): &(Term, Value)| match value.to_term() {
            Some(exact) => prose![Term::new("=", [name.clone(), exact])],
            None => prose![name, " ", written(value)],
        };
        match self.0.as_slice() {
            [] => prose!["Here "],
            bindings => prose!["At ", Prose::joined(bindings.iter().map(binding), ", "), ", "],
        }
    }
}
