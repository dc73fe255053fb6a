//! A proof by hand written out, finished or not, to be read, stepped through and exported.

use super::drawing::title;
use crate::report::blocks::{
    brief, display, fact, formula, notice, paragraph, section, stepper_with,
};
use rippler_induction::hand::{Address, Work};
use rippler_kernel::derivation::proof::Inference;
use rippler_kernel::derivation::{Derivation, Prose, prose};
use rippler_logic::term::Term;
use rippler_view::{Block, Tone};

/// A longer evaluation is cut short on the page. The checker has seen all of it.
const MOST_LINES: usize = 150;

pub fn out(work: &Work) -> Vec<Block> {
    if work.theorems.iter().all(|theorem| !theorem.goal.is_begun()) {
        return Vec::new();
    }
    let roots = (0..work.theorems.len()).map(Address::of_theorem);
    let heading = if work.proof.is_some() { "The proof, written out" } else { "The proof so far" };
    vec![section(heading, Tone::Neutral, false, roots.map(|root| part(work, &root)).collect())]
}

fn part(work: &Work, at: &Address) -> Block {
    let goal = work.goal(at);
    let mut blocks = lines(&goal.record);
    match &goal.split {
        Some(split) => {
            let on = match Inference::of(split) {
                Some(Inference::Induction { variables, .. }) if !variables.is_empty() => {
                    prose![" on ", Prose::joined(variables.iter().cloned().map(Term::leaf), ", ")]
                }
                _ => Prose::default(),
            };
            blocks.push(paragraph(prose!["By ", &split.by, on, "."]));
            blocks.extend((0..goal.cases.len()).map(|number| part(work, &at.case(number))));
        }
        None if goal.is_closed() => {}
        None => blocks.push(notice(Tone::Warning, "This is still to be proved.")),
    }
    let statement = goal.is_statement().then(|| prose![": ", brief(&goal.record.start)]);
    let tone = if goal.is_closed() { Tone::Success } else { Tone::Warning };
    section(prose![title(work, at), statement.unwrap_or_default()], tone, true, blocks)
}

fn lines(record: &Derivation) -> Vec<Block> {
    let mut shown = Derivation { steps: Vec::new(), ..record.clone() };
    for (before, step) in record.transitions() {
        match Inference::of(step) {
            // The marked goal says all that the plain one does.
            Some(Inference::Match(givens)) if shown.steps.is_empty() => {
                (shown.start, shown.givens) = (step.after.clone(), givens.clone());
            }
            Some(Inference::Critic(_)) if before.erase() == step.after.erase() => {}
            _ => shown.steps.push(step.clone()),
        }
    }
    let left_out = shown.steps.len().saturating_sub(MOST_LINES);
    shown.steps.truncate(MOST_LINES);
    if shown.steps.is_empty() {
        return Vec::from_iter((!record.title.is_empty()).then(|| display(&shown.start)));
    }
    let mut stepper = stepper_with(&shown, &formula);
    stepper.givens = record.givens.iter().map(|given| fact("Hypothesis", given)).collect();
    let more = prose![format!("{left_out} more steps lead to "), record.last(), "."];
    stepper.ending.extend((left_out > 0).then(|| paragraph(more)));
    vec![Block::Stepper(stepper)]
}
