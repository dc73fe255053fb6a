//! Opens an algebraic match: the features terms, the pairing of the bags, and the transform as it
//! grows.

use crate::report::blocks::{decorated, fact, inlines, paragraph, section};
use crate::report::{Inquiry, Report, substitution_json};
use rippler_algebra::{Assumptions, all_of};
use rippler_equation::{Miss, matcher};
use rippler_kernel::check::Flaw;
use rippler_kernel::check::equation::algebraic::check;
use rippler_kernel::derivation::equation::algebraic::{Effort, Match, Move, Operation, Reason};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::Term;
use rippler_view::{Block, Fact, Inline, Table, Tone};
use serde_json::{Value, json};

/// The algebraic matcher's answer for two terms, as the comparison of methods shows it.
pub fn report<'a>(inquiry: Inquiry<'a>, pattern: &Term, expression: &Term) -> Box<dyn Report + 'a> {
    let found = matcher::compare(pattern, expression, inquiry.budget).and_then(|found| {
        let checked = check(&found, &Assumptions::default());
        checked.map(|()| found).map_err(|Flaw(flaw)| {
            (Miss::GaveUp, prose!["The checker rejected the match: ", flaw, "."])
        })
    });
    Box::new(Compared(found))
}

struct Compared(Result<Match, (Miss, Prose)>);

impl Report for Compared {
    fn json(&self) -> Value {
        let found = match &self.0 {
            Ok(found) => found,
            Err((miss, reason)) => {
                let status = if *miss == Miss::GaveUp { "unknown" } else { "no-match" };
                return json!({ "status": status, "message": reason.to_string() });
            }
        };
        json!({
            "status": "matched",
            "substitution": substitution_json(&found.transform.substitution()),
            "transform": found.transform.0.iter().map(|next| operation(next).to_string()).collect::<Value>(),
            "when": all_of(found.conditions.iter().cloned()).to_string(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        let found = match &self.0 {
            Ok(found) if found.transform.0.is_empty() => {
                return (Tone::Success, "The terms are equal.".into());
            }
            Ok(found) => found,
            Err((Miss::GaveUp, reason)) => return (Tone::Warning, reason.clone()),
            Err((Miss::DoesNotApply, reason)) => return (Tone::Failure, reason.clone()),
        };
        let mut text = prose![
            "They match: ",
            Prose::joined(found.transform.0.iter().map(operation), ", then ")
        ];
        if !found.conditions.is_empty() {
            text = prose![text, ", provided that ", Prose::joined(&found.conditions, " and ")];
        }
        (Tone::Success, prose![text, "."])
    }

    fn blocks(&self) -> Vec<Block> {
        self.0.as_ref().map(blocks).unwrap_or_default()
    }
}

pub fn blocks(found: &Match) -> Vec<Block> {
    let mut blocks = vec![Block::Facts(facts(found))];
    blocks.extend((!found.moves.is_empty()).then(|| pairing(found)));
    blocks.extend(found.moves.iter().filter_map(solving));
    blocks.push(match found.transform.0.is_empty() {
        true => {
            paragraph("The transform is empty: the pattern equals the expression as it stands.")
        }
        false => growth(found),
    });
    blocks.extend(effort(found.effort).map(paragraph));
    blocks
}

fn facts(found: &Match) -> Vec<Fact> {
    let mut facts = vec![fact("Pattern", &found.pattern), fact("Expression", &found.expression)];
    if let Some(unknown) = &found.unknown {
        let [own, other] = &found.features;
        let is_changed =
            found.moves.iter().any(|step| matches!(step.reason, Reason::ChangedUnknown));
        facts.push(fact("Unknown", unknown));
        facts.push(match own == other {
            true => fact("Features term", prose![own, " for both"]),
            false if is_changed => fact("Features term", own),
            false => fact("Features terms", prose![own, " and ", other]),
        });
        facts.extend(
            [("Pattern's bag", 0), ("Expression's bag", 1)]
                .map(|(label, side)| Fact { label: label.into(), value: bag(found, side) }),
        );
    }
    if !found.conditions.is_empty() {
        facts.push(fact("Provided", Prose::joined(&found.conditions, " and ")));
    }
    facts
}

/// The two members of each pair have one colour, and light up together.
fn tinted(term: &Term, pair: Option<usize>) -> Inline {
    Inline::Math(decorated(term, &|position, _| match pair {
        Some(number) if position.is_empty() => {
            vec![Decoration::Partner(format!("pair-{number}")), Decoration::Tint(number)]
        }
        _ => Vec::new(),
    }))
}

/// The members that a move pairs, as they stand in their bags.
fn paired(step: &Move) -> Option<[&Term; 2]> {
    match &step.reason {
        Reason::Paired { member, .. } => Some([member, &step.expression]),
        _ => None,
    }
}

fn bag(found: &Match, side: usize) -> Vec<Inline> {
    let mut pairs: Vec<_> = found.moves.iter().filter_map(paired).map(|p| Some(p[side])).collect();
    let mut inlines = Vec::new();
    for member in &found.bags[side] {
        let pair = pairs.iter().position(|own| *own == Some(member));
        pair.into_iter().for_each(|number| pairs[number] = None);
        inlines.extend((!inlines.is_empty()).then(|| Inline::Text(",\u{2002}".into())));
        inlines.push(tinted(member, pair));
    }
    inlines
}

fn table(header: &[&str], rows: Vec<Vec<Vec<Inline>>>) -> Block {
    Block::Table(Table { header: header.iter().map(|&text| inlines(&text.into())).collect(), rows })
}

fn pairing(found: &Match) -> Block {
    let mut numbers = 0..;
    let row = |step: &Move| {
        let pair = paired(step).and_then(|_| numbers.next());
        let partner = match step.reason {
            Reason::Default => Inline::Text("nothing".into()),
            _ => tinted(&step.expression, pair),
        };
        vec![vec![tinted(&step.pattern, pair)], vec![partner], inlines(&explanation(step))]
    };
    table(&["Pattern", "Expression", "Move"], found.moves.iter().map(row).collect())
}

fn explanation(step: &Move) -> Prose {
    let done = Prose::joined(step.operations.iter().map(operation), " and ");
    match &step.reason {
        Reason::Paired { features, .. } => prose!["pair them: both have the features ", features],
        Reason::Equal => "they are equal".into(),
        Reason::Bound => done,
        Reason::Default => prose![done, ", by default"],
        Reason::Solved(_) => prose!["solve, and ", done],
        Reason::Balanced => prose![done, ", on both sides of the rule"],
        Reason::ChangedUnknown => prose!["change the unknown: ", done],
    }
}

fn operation(operation: &Operation) -> Prose {
    match operation {
        Operation::Multiply(factor) => prose!["multiply by ", factor],
        Operation::Add(summand) => prose!["add ", summand],
        Operation::Subtract(summand) => prose!["subtract ", summand],
        Operation::Substitute(name, value) => {
            prose!["put ", value, " for ", Term::leaf(name.clone())]
        }
    }
}

fn solving(step: &Move) -> Option<Block> {
    let (Reason::Solved(derivation), [Operation::Substitute(name, _)]) =
        (&step.reason, &step.operations[..])
    else {
        return None;
    };
    let variable = Term::leaf(name.clone());
    let title = prose!["Solving ", &derivation.start, " for ", &variable];
    Some(section(title, Tone::Neutral, false, vec![super::lines::stepper(derivation, &variable)]))
}

fn growth(found: &Match) -> Block {
    let mut pattern = found.pattern.clone();
    let row = |next: &Operation| {
        pattern = next.apply(&pattern);
        vec![inlines(&operation(next)), vec![tinted(&pattern, None)]]
    };
    table(&["Transform", "The pattern becomes"], found.transform.0.iter().map(row).collect())
}

fn effort(effort: Effort) -> Option<String> {
    let Effort { pairs_tried, pairs_rejected_by_features, answers_from_memo } = effort;
    (pairs_tried > 0).then(|| {
        format!(
            "Pairs tried: {pairs_tried}. Ruled out by their features: {pairs_rejected_by_features}. \
             Recalled from the memo: {answers_from_memo}."
        )
    })
}
