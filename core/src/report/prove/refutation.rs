//! A counterexample, with both sides evaluated.

use super::Spelling;
use super::lines::stepper;
use crate::report::assurance;
use crate::report::blocks::{bindings, brief, fact, section};
use crate::report::staging::Staged;
use rippler_kernel::Checked;
use rippler_kernel::derivation::proof::{Refutation, conclusion_place, equation, sequent};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Name, Term};
use rippler_view::{Block, Tone};

pub fn headline(refutation: &Checked<Refutation>, spelling: &Spelling) -> Prose {
    let Refutation { values, interpretation, .. } = &spelling.refutation(refutation);
    let at = (!values.is_empty()).then(|| prose![" for ", bindings(values)]);
    let supposing = match interpretation.as_slice() {
        [] => Prose::default(),
        few @ ([_] | [_, _]) => {
            let calls = few.iter().map(|(call, value)| equation(brief(call), brief(value)));
            prose![", supposing ", Prose::joined(calls, " and ")]
        }
        _ => prose![", supposing the values below"],
    };
    let assurance = assurance::sentence(refutation.assurance());
    prose!["The conjecture is false", at.unwrap_or_default(), supposing, ".", assurance]
}

pub fn refutation_blocks(refutation: &Refutation) -> Vec<Block> {
    let Refutation { values, elements, interpretation, evaluation } = refutation;
    let mut facts = Vec::new();
    if !values.is_empty() {
        facts.push(fact("Counterexample", bindings(values)));
    }
    let is_function = |name: &Name| elements.get(name).is_some_and(|s| s.as_function().is_some());
    let plain = Vec::from_iter(elements.keys().filter(|name| !is_function(name)).cloned());
    if plain.len() > 1 {
        let names = Prose::joined(plain.into_iter().map(Term::leaf), ", ");
        facts.push(fact("Where", prose![names, " are different values"]));
    }
    let (tables, open): (Vec<_>, Vec<_>) =
        interpretation.iter().partition(|(call, _)| is_function(call.name()));
    let listed = |calls: Vec<&(Term, Term)>| {
        Prose::joined(
            calls.into_iter().map(|(call, value)| equation(brief(call), brief(value))),
            ", ",
        )
    };
    if !tables.is_empty() {
        facts.push(fact("The functions", prose![listed(tables), ", and anything elsewhere"]));
    }
    if !open.is_empty() {
        facts.push(fact("Supposing", prose![listed(open), ", which the rules leave open"]));
    }
    let (premises, conclusion) = sequent(&evaluation.start);
    facts.extend(premises.iter().map(|premise| fact("Premise", prose![brief(premise), " holds"])));
    match sides(refutation) {
        Some(values) => {
            let pairs = ["Left side", "Right side"]
                .into_iter()
                .zip(conclusion.arguments().iter().zip(values));
            facts.extend(pairs.map(|(label, (side, value))| match *side == value {
                true => fact(label, brief(side)),
                false => fact(label, prose![brief(side), " evaluates to ", brief(&value)]),
            }));
        }
        None => facts.push(fact("Conclusion", prose![brief(conclusion), " is false"])),
    }
    let lines = stepper(&evaluation.start, &evaluation.steps, &[]);
    let trial =
        if values.is_empty() { prose!["Evaluate it"] } else { prose!["Try ", bindings(values)] };
    let evaluation = section("The evaluation, step by step", Tone::Neutral, true, lines);
    vec![Block::Facts(facts), evaluation.headed(trial)]
}

/// The values of the two sides of the conclusion, read from the checked evaluation: they are
/// evaluated before any step is taken on the relation between them.
fn sides(Refutation { evaluation, .. }: &Refutation) -> Option<Vec<Term>> {
    let conclusion = sequent(&evaluation.start).1;
    let ("=" | "!=" | "<" | "<=" | ">" | ">=", [_, _]) = conclusion.parts() else { return None };
    evaluation.transitions().find_map(|(before, step)| {
        let (premises, relation) = sequent(before);
        (step.place == conclusion_place(premises.len())).then(|| relation.arguments().to_vec())
    })
}
