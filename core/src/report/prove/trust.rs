//! What a proof rests on.

use crate::report::blocks::{self, counted, inlines, list, paragraph, rule_formula};
use rippler_kernel::derivation::proof::{ASSUMPTION, Proof, within};
use rippler_logic::problem::Theory;
use rippler_logic::term::Rule;
use rippler_view::{Block, Inline, Table, Tone};
use rustc_hash::FxHashSet;

fn used(proof: &Proof) -> FxHashSet<&str> {
    let all = proof.lemmas.iter().map(|lemma| &lemma.derivation).chain([&proof.theorem]);
    all.flat_map(within).flat_map(|part| &part.steps).map(|step| step.by.as_str()).collect()
}

/// The problem's rules that `proof` uses.
pub fn rules<'a>(theory: &'a Theory, proof: &Proof) -> Vec<&'a Rule> {
    let used = used(proof);
    theory.rules.iter().filter(|rule| used.contains(rule.name.as_str())).collect()
}

pub fn section(theory: &Theory, proof: &Proof) -> Block {
    let rules = rules(theory, proof);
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
    let mut title = format!("Taken on trust: {}", counted(rules.len(), "rule"));
    let uses_general = used(proof).contains(ASSUMPTION);
    let assumptions: Vec<_> =
        theory.assumptions.iter().filter(|a| uses_general || a.is_ground()).collect();
    if !assumptions.is_empty() {
        title += &format!(" and {}", counted(assumptions.len(), "assumption"));
        parts.push(list(assumptions.into_iter().map(Into::into)));
    }
    blocks::section(title, Tone::Neutral, false, parts)
}
