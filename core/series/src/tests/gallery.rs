//! Every derivation in the gallery is replayed, and its closed form is shown exactly.

use crate::{Route, Series, Summation};
use rippler_kernel::Assurance;
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Question, SumMethod};
use rippler_logic::syntax;
use std::fs;

#[test]
fn every_line_of_every_derivation_is_true() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples/4-series");
    let mut unsummed = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name =
            path.file_stem().unwrap().to_string_lossy().split_once('-').unwrap().1.to_owned();
        let problem = syntax::problem(&fs::read_to_string(&path).unwrap()).unwrap();
        let (series, method) = match &problem.question {
            Question::Sum { series, method } => (series, method),
            Question::Product { product } => (product, &None),
            _ => panic!("{name} is no sum"),
        };
        if Series::of(series).unwrap().is_infinite() {
            continue;
        }
        let budget = Budget::new(Budget::USUAL);
        let Ok(summation) = Summation::new(series, &problem.theory, &budget) else {
            unsummed.push(name);
            continue;
        };
        // The reader can begin with any method, so each of those derivations is in the gallery too.
        for first in [*method].into_iter().chain(SumMethod::ALL.map(Some)) {
            let outcome = summation.by(&Route { method: first, ..Route::default() });
            match outcome.checked {
                Some(sum) => {
                    assert_eq!(sum.assurance(), Assurance::Algebra, "{name}, by {first:?}")
                }
                None => unsummed.push(name.clone()),
            }
        }
    }
    unsummed.sort();
    unsummed.dedup();
    assert_eq!(unsummed, ["no-closed-form", "pole"]);
}
