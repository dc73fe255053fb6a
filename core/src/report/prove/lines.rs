//! A run of steps without splits, as steppers.

use crate::report::blocks::{fact, formula, section, stepper_with};
use rippler_kernel::derivation::proof::{Inference, conclusion_place, inside, sequent, truth};
use rippler_kernel::derivation::{Derivation, Ending, Prose, Step, prose};
use rippler_logic::term::Term;
use rippler_view::{Block, Tone};

/// A longer run is cut short on the page. The checker has seen all of it.
pub const MOST_LINES: usize = 150;
const MOST_SYMBOLS: usize = 20_000;

/// Premises that no later step touches stand beside the lines, so that the lines are short.
pub fn stepper(start: &Term, steps: &[Step], hypotheses: &[Term]) -> Vec<Block> {
    let ripple =
        steps.iter().position(|step| matches!(Inference::of(step), Some(Inference::Match(_))));
    match ripple {
        Some(first @ 1..) if !sequent(start).0.is_empty() => {
            let (before, from) = steps.split_at(first);
            let title = "Before the ripple, the goal is simplified";
            let premises = section(title, Tone::Neutral, false, vec![run(start, before, &[])]);
            vec![premises, run(&before[first - 1].after, from, hypotheses)]
        }
        _ => vec![run(start, steps, hypotheses)],
    }
}

fn run(start: &Term, steps: &[Step], hypotheses: &[Term]) -> Block {
    let (premises, mut record) = on_the_conclusion(start, steps).unwrap_or_else(|| {
        (Vec::new(), Derivation { steps: steps.to_vec(), ..Derivation::new(start.clone()) })
    });
    let mut matches = steps.iter().filter_map(|step| match Inference::of(step)? {
        Inference::Match(givens) => Some(givens),
        _ => None,
    });
    record.givens = matches.next_back().cloned().unwrap_or_default();
    // The marked goal says all that the plain one does.
    if record
        .steps
        .first()
        .is_some_and(|first| matches!(Inference::of(first), Some(Inference::Match(_))))
    {
        record.start = record.steps.remove(0).after;
    }
    cut_short(&mut record);
    let mut stepper = stepper_with(&record, &formula);
    for (given, shown) in record.givens.iter().zip(&mut stepper.givens) {
        shown.label = "Hypothesis".into();
        let whole = hypotheses.iter().rev().map(sequent).find(|(_, own)| *own == given);
        if let Some((conditions, _)) = whole.filter(|(conditions, _)| !conditions.is_empty()) {
            shown.value.extend(fact("", prose![" if ", Prose::joined(conditions, " and ")]).value);
        }
    }
    if record.givens.is_empty() {
        stepper.givens.extend(hypotheses.iter().map(|hypothesis| fact("Hypothesis", hypothesis)));
    }
    stepper.givens.extend(premises.iter().map(|premise| fact("Premise", premise)));
    Block::Stepper(stepper)
}

/// The premises, and the steps as ones on the conclusion, if they change nothing else.
fn on_the_conclusion(start: &Term, steps: &[Step]) -> Option<(Vec<Term>, Derivation)> {
    let (premises, conclusion) = sequent(start);
    let place = conclusion_place(premises.len());
    let mut record = Derivation::new(conclusion.clone());
    for step in steps {
        if *record.last() == truth(true) && !record.steps.is_empty() {
            break;
        }
        let keeps_premises = sequent(&step.after).0.starts_with(&premises)
            && !matches!(
                Inference::of(step),
                Some(Inference::Instance(_) | Inference::Substitute { .. })
            );
        record.steps.push(inside(step, &place).filter(|_| keeps_premises)?);
    }
    Some((premises, record))
}

fn cut_short(record: &mut Derivation) {
    let sizes = record.steps.iter().take(MOST_LINES).scan(0, |total, step| {
        *total += step.after.size();
        Some(*total)
    });
    let shown = sizes.take_while(|total| *total <= MOST_SYMBOLS).count();
    if shown < record.steps.len() {
        let more = format!("{} more steps, all checked, lead to ", record.steps.len() - shown);
        record.ending = Ending::Reached(prose![more, record.last(), "."]);
        record.steps.truncate(shown);
    }
}
