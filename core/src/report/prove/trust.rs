//! What a proof rests on.

use crate::report::blocks::{self, counted, inlines, list, paragraph, rule_formula};
use rippler_induction::Grounds;
use rippler_logic::problem::Theory;
use rippler_logic::term::Rule;
use rippler_view::{Block, Inline, Table, Tone};
use serde_json::Value;

/// The rules by name, and then the assumptions as they would be typed.
pub fn json(Grounds { rules, assumptions }: &Grounds) -> Value {
    let assumptions = assumptions.iter().map(|assumption| format!("assume {assumption}"));
    rules.iter().map(ToString::to_string).chain(assumptions).collect()
}

pub fn section(theory: &Theory, Grounds { rules, assumptions }: &Grounds) -> Block {
    let rules: Vec<&Rule> = theory.rules.iter().filter(|rule| rules.contains(&rule.name)).collect();
    let mut parts = vec![paragraph(
        "The checker has replayed every step, lemma and induction. It takes for granted the laws \
         of logic, that different constructors build different values, and what is listed here.",
    )];
    let row =
        |rule: &&Rule| vec![inlines(&(&rule.name).into()), vec![Inline::Math(rule_formula(rule))]];
    if !rules.is_empty() {
        let header = ["Name", "Rule"].map(|heading| inlines(&heading.into())).into();
        parts.push(Block::Table(Table { header, rows: rules.iter().map(row).collect() }));
    }
    let mut title = format!("What the proof assumes: {}", counted(rules.len(), "rule"));
    if !assumptions.is_empty() {
        title += &format!(" and {}", counted(assumptions.len(), "assumption"));
        parts.push(list(assumptions.iter().map(Into::into)));
    }
    blocks::section(title, Tone::Neutral, false, parts)
}
