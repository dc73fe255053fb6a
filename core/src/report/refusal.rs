//! Says why a front is blocked.

use super::blocks::{arrow, brief, fact, paragraph, section, table};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_rippling::ripple::{Attempt, BlockedFront, Limit, Refusal};
use rippler_view::{Block, Tone};
use serde_json::{Value, json};

const MOST_FRONTS: usize = 8;

/// A clause that can follow a rule's name and a colon.
pub fn reason(refusal: &Refusal) -> Prose {
    match refusal {
        Refusal::NoMatch => prose!["its left side does not match"],
        Refusal::FrontsDiffer => {
            prose!["it matches, but its fronts do not correspond to the goal’s"]
        }
        Refusal::SkeletonChanges => prose!["it would change the skeleton"],
        Refusal::MeasureDoesNotFall => {
            prose!["it keeps the skeleton, but the measure would not fall"]
        }
        Refusal::NoSink => prose!["it would move the front inward, and no sink lies that way"],
        Refusal::Polarity => prose!["it is a backward step, and this place is not positive"],
        Refusal::Condition(condition) => match condition.parts() {
            ("free_of", [term, index]) => {
                prose!["its condition fails, since ", term, " depends on ", index]
            }
            _ => prose!["its condition ", condition, " is not known to hold"],
        },
        Refusal::EscapingIndex(index) => {
            prose!["it would carry the index ", index, " into or out of its sum"]
        }
        Refusal::GaveUp(Limit { most, things }) => {
            prose![format!(
                "Rippler gave up at its limit of {most} {things}, so it may yet be a wave-rule"
            )]
        }
    }
}

pub fn verdict(attempt: &Attempt) -> Prose {
    attempt.refusal.as_ref().map_or(prose!["it ripples, but that leads no nearer"], reason)
}

/// Each front of `goal` that is blocked, with a table of the rules that were tried on it.
pub fn blocked_fronts(goal: &Term, fronts: &[BlockedFront], open: bool) -> Vec<Block> {
    let explained = |front: &BlockedFront| {
        let above = front.place.split_last().and_then(|(_, above)| goal.at(above));
        let body = match above {
            Some(above) if front.attempts.is_empty() => paragraph(prose![
                "No rule has a left side like ",
                brief(above),
                ", so nothing can move this front."
            ]),
            _ => attempts_table(front.attempts.iter().map(|attempt| (attempt, verdict(attempt)))),
        };
        let title = prose!["Blocked: ", brief(&front.front.to_term())];
        section(title, Tone::Warning, open, vec![body])
    };
    let mut blocks: Vec<Block> = fronts.iter().take(MOST_FRONTS).map(explained).collect();
    if fronts.len() > MOST_FRONTS {
        let others = format!("{} more fronts", fronts.len() - MOST_FRONTS);
        blocks.push(Block::Facts(vec![fact("Also blocked", others)]));
    }
    blocks
}

pub fn attempts_table<'a>(attempts: impl Iterator<Item = (&'a Attempt, Prose)>) -> Block {
    let row = |(attempt, why): (&Attempt, Prose)| {
        let (left, right) = attempt.rule.sides(attempt.reversed);
        let rule = prose![&attempt.rule.name, ": ", arrow(left, right)];
        vec![rule, why]
    };
    table(&["Rule", "Why it fails"], attempts.map(row))
}

pub fn blocked_json(fronts: &[BlockedFront]) -> Value {
    let attempt = |attempt: &Attempt| json!({ "rule": attempt.rule.name.as_str(), "reason": verdict(attempt).to_string() });
    let front = |front: &BlockedFront| {
        let rules: Value = front.attempts.iter().map(attempt).collect();
        json!({ "front": front.front.to_term().to_string(), "rules": rules })
    };
    fronts.iter().take(MOST_FRONTS).map(front).collect()
}
