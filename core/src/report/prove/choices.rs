//! What the reader may try: another induction, or a lemma.

use super::plan::opening;
use super::{INDUCTION, Spelling, refutation_blocks};
use crate::report::blocks::{brief, button, choose, inlines, notice, paragraph, section};
use crate::report::staging::Staged;
use rippler_induction::{Outcome, Suggestion};
use rippler_kernel::derivation::proof::Proof;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_view::{Block, Card, Control, Cue, Tone};

const MOST_CALLS: usize = 4;

/// What ripple analysis expects of an induction.
pub fn analysis(Suggestion { unflawed, flawed, half_flawed, .. }: &Suggestion) -> Prose {
    let listed = |calls: &[Term], word| {
        let mut distinct = Vec::new();
        for call in calls.iter().map(brief) {
            distinct.extend(
                Some(call).filter(|call| distinct.len() < MOST_CALLS && !distinct.contains(call)),
            );
        }
        Prose::joined(distinct, word)
    };
    let flawed = &Vec::from_iter(flawed.iter().filter(|call| !half_flawed.contains(call)).cloned());
    let halves = (!half_flawed.is_empty()).then(|| {
        prose!["A rule can move one front out of ", listed(half_flawed, " and "), ", but not all."]
    });
    let wholes = match (unflawed.is_empty(), flawed.is_empty()) {
        (true, true) => {
            return halves.unwrap_or("It puts no front inside a defined function.".into());
        }
        (false, true) => {
            prose!["A rule can move the front out of ", listed(unflawed, " and "), "."]
        }
        (true, false) => prose!["No rule can move the front out of ", listed(flawed, " or "), "."],
        (false, false) => {
            let stuck = prose![", but not out of ", listed(flawed, " or "), "."];
            prose!["A rule can move the front out of ", listed(unflawed, " and "), stuck]
        }
    };
    Prose::joined([wholes].into_iter().chain(halves), " ")
}

pub fn inductions(
    outcome: &Outcome,
    spelling: &Spelling,
    shown: &Proof,
    chosen: Option<&str>,
) -> Option<Block> {
    let is_chosen = outcome.inductions.iter().any(|own| Some(own.scheme.key().as_str()) == chosen);
    let card = |suggestion: &Suggestion| {
        let (key, suggestion) = (suggestion.scheme.key(), &spelling.suggestion(suggestion));
        let scheme = &suggestion.scheme;
        let is_shown = opening(&shown.theorem).is_some_and(|(step, variables)| {
            scheme.variables == variables && scheme.kind() == step.by
        });
        Card {
            title: inlines(&prose!["By ", scheme.description()]),
            blocks: vec![paragraph(analysis(suggestion))],
            tone: if suggestion.flawed.is_empty() { Tone::Neutral } else { Tone::Warning },
            selected: if is_chosen { chosen == Some(&key) } else { is_shown },
            action: Some(choose(&[(INDUCTION, &key)])),
        }
    };
    outcome.inductions.first()?;
    let mut blocks = vec![Block::Cards(outcome.inductions.iter().map(card).collect())];
    if is_chosen {
        let free = button("Let the planner choose", choose(&[(INDUCTION, "")]), false);
        blocks.push(Block::Controls(vec![free]));
    }
    Some(section("Try another induction", Tone::Neutral, is_chosen, blocks).cued(Cue::Aside))
}

pub fn offer(open: bool) -> Block {
    let about =
        "A lemma is tested, and then proved, before it is used. Capitals are its variables.";
    let (label, keyword, example) = ("Lemma".into(), "lemma".into(), "X + s(Y) = s(X + Y)".into());
    let entry = Block::Controls(vec![Control::Statement { label, keyword, example }]);
    section("Offer a lemma", Tone::Neutral, open, vec![paragraph(about), entry]).cued(Cue::Aside)
}

/// The offered lemmas that could not be used, and why.
pub fn declined(outcome: &Outcome) -> impl Iterator<Item = Block> {
    outcome.declined.iter().map(|(lemma, refutation)| {
        let name = prose!["The offered lemma ", brief(&lemma.formula)];
        match refutation {
            Some(refutation) => {
                let facts = refutation_blocks(refutation).into_iter().take(1).collect();
                section(prose![name, " is false"], Tone::Failure, true, facts)
            }
            None => notice(Tone::Warning, prose![name, " was not proved, so it is not used."]),
        }
    })
}
