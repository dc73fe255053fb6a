//! Every line of every derivation in the gallery has the right value.

use crate::{Route, Summation};
use rippler_kernel::check::series::samples;
use rippler_kernel::derivation::Derivation;
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Question, SumMethod};
use rippler_logic::syntax;
use std::fs;

/// The lines that make a claim: each after the first, and the first if it is an equation.
fn claims(derivation: &Derivation) -> usize {
    let within = derivation.steps.iter().flat_map(|step| &step.subderivations).map(claims);
    usize::from(derivation.start.name() == "=") + derivation.steps.len() + within.sum::<usize>()
}

#[test]
fn every_line_of_every_derivation_is_true() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples/4-series");
    let mut unsummed = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name =
            path.file_stem().unwrap().to_string_lossy().split_once('-').unwrap().1.to_owned();
        let problem = syntax::problem(&fs::read_to_string(&path).unwrap()).unwrap();
        let Question::Sum { series, method } = &problem.question else {
            panic!("{name} is no sum")
        };
        let budget = Budget::new(Budget::USUAL);
        let Ok(summation) = Summation::new(series, &problem.theory, &budget) else {
            unsummed.push(name);
            continue;
        };
        let points = samples(series, &problem.theory.assumptions);
        // The reader can begin with any method, so each of those derivations is in the gallery too.
        for first in [*method].into_iter().chain(SumMethod::ALL.map(Some)) {
            let plan = summation.by(&Route { method: first, ..Route::default() }).plan;
            if plan.obstacle().is_some() {
                unsummed.push(name.clone());
                continue;
            }
            let replay = |most| summation.grounds().replay(&plan.derivation, &points, most);
            assert_eq!(replay(1), Ok(claims(&plan.derivation)), "{name}, by {first:?}");
            assert_eq!(replay(6).err(), None, "{name}, by {first:?}");
        }
    }
    unsummed.sort();
    unsummed.dedup();
    assert_eq!(unsummed, ["no-closed-form", "pole"]);
}
