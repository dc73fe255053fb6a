//! Says why a front is blocked.

use super::blocks::{arrow, brief, fact, paragraph, section, table};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_rippling::ripple::{Attempt, BlockedFront, Lack, Limit, Refusal};
use rippler_view::{Block, Tone};
use serde_json::{Value, json};

const MOST_FRONTS: usize = 8;
const MOST_LACKS: usize = 2;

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
            prose!["it would change what ", index, " refers to, by moving it across what binds it"]
        }
        Refusal::GaveUp(Limit { most, things }) => {
            prose![format!(
                "Rippler gave up at its limit of {most} {things}, so it may yet be a wave-rule"
            )]
        }
    }
}

/// As [`reason`], but it says what a rule that does not match lacks.
pub fn verdict(attempt: &Attempt) -> Prose {
    if attempt.lacks.is_empty() {
        return attempt
            .refusal
            .as_ref()
            .map_or(prose!["it ripples, but that leads no nearer"], reason);
    }
    let lack = |lack: &Lack| match lack {
        Lack::Symbol { wanted, found } => {
            prose![brief(wanted), " where the goal has ", brief(found)]
        }
        Lack::Thickness { wanted, found } => {
            prose!["a thicker front, with ", brief(wanted), " where the hole has ", brief(found)]
        }
        Lack::Sameness(one, other) => prose![brief(one), " and ", brief(other), " to be the same"],
    };
    let more = if attempt.lacks.len() > MOST_LACKS { ", and more" } else { "" };
    let lacks = Prose::joined(attempt.lacks.iter().take(MOST_LACKS).map(lack), ", and ");
    prose!["it needs ", lacks, more]
}

/// Each front of `goal` that is blocked, with the rule that comes nearest to moving it.
pub fn blocked_fronts(goal: &Term, fronts: &[BlockedFront], open: bool) -> Vec<Block> {
    let explained = |front: &BlockedFront| {
        let above = front.place.split_last().and_then(|(_, above)| goal.at(above));
        let body = match (front.attempts.split_first(), above) {
            (Some((nearest, others)), _) => {
                let (left, right) = nearest.rule.sides(nearest.reversed);
                let (name, rule) = (&nearest.rule.name, arrow(left, right));
                let why = verdict(nearest);
                let nearest = prose!["The nearest rule is ", name, ", ", rule, ": ", why, "."];
                let rows = others.iter().map(|attempt| (attempt, verdict(attempt)));
                let others = (!others.is_empty()).then(|| attempts_table(rows));
                std::iter::once(paragraph(nearest)).chain(others).collect()
            }
            (None, above) => vec![paragraph(prose![
                "No rule has a left side like ",
                brief(above.unwrap_or(goal)),
                ", so nothing can move this front."
            ])],
        };
        let title = prose!["Blocked: ", brief(&front.front.to_term())];
        section(title, Tone::Warning, open, body)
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
