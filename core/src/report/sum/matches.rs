//! The difference matches that a method had to choose from.

use super::choices::begin_with;
use crate::report::blocks::{display, fact, inlines, section};
use crate::report::refusal::reason;
use rippler_kernel::derivation::{Prose, prose};
use rippler_rippling::ripple::BlockedFront;
use rippler_series::{Alternative, Matching, Method, Plan, Summation};
use rippler_view::{Block, Card, Tone};

const MOST_CARDS: usize = 12;

/// The matches as cards. Those of the whole sum can be chosen.
pub fn alternatives(
    summation: &Summation,
    plan: &Plan,
    matching: &Matching,
    is_root: bool,
) -> Option<Block> {
    let mut all = summation.alternatives(matching);
    all.sort_by_key(|(own, _)| (own.found.choice() != matching.chosen, own.place().is_none()));
    let card = |(own, blocked): &(Alternative, Vec<BlockedFront>)| {
        let (form, term) = own.found.choice();
        let mut facts = vec![fact("Skeleton", &own.found.skeleton)];
        facts.push(fact("Rippling", outcome(own, blocked)));
        let (method, annotation) = (plan.method.name(), term.to_string());
        let action = match (plan.method, &form) {
            _ if !is_root => None,
            (Method::StandardForm, Some(form)) if matching.goal == *summation.series() => {
                Some(begin_with(method, "", form, &annotation))
            }
            (Method::Perturbate(way), _) => Some(begin_with(method, way.name(), "", &annotation)),
            _ => None,
        };
        Card {
            title: inlines(
                &form
                    .as_ref()
                    .map_or(format!("The {} itself", matching.goal.noun()), |name| {
                        name.replace('_', " ")
                    })
                    .into(),
            ),
            blocks: vec![display(&term), Block::Facts(facts)],
            tone: if own.place().is_some() { Tone::Success } else { Tone::Warning },
            selected: (form, term) == matching.chosen,
            action,
        }
    };
    let against =
        matching.given.as_ref().map_or(prose!["the standard forms"], |given| given.term().into());
    let count = match all.len() {
        0 => return None,
        1 => "1 difference match".into(),
        count => format!("{count} difference matches"),
    };
    let cards = Block::Cards(all.iter().take(MOST_CARDS).map(card).collect());
    Some(section(prose![count, " against ", against], Tone::Neutral, false, vec![cards]))
}

fn outcome(alternative: &Alternative, blocked: &[BlockedFront]) -> Prose {
    let steps = match alternative.ripple.moves.len() {
        0 => "at once".into(),
        1 => "after 1 step".into(),
        count => format!("after {count} steps"),
    };
    if alternative.place().is_some() {
        return format!("Fertilizes {steps}.").into();
    }
    let attempts = blocked.iter().flat_map(|front| &front.attempts);
    let mut refusals = attempts.filter_map(|own| Some((own, own.refusal.as_ref()?)));
    match refusals
        .find(|(_, refusal)| matches!(refusal, rippler_rippling::ripple::Refusal::Condition(_)))
    {
        Some((own, refusal)) => {
            prose![format!("Blocked {steps}. For "), &own.rule.name, ", ", reason(refusal), "."]
        }
        None => format!("Blocked {steps}: no wave-rule applies.").into(),
    }
}
