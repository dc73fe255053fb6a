//! The rules that an exercise shows.

use crate::report::blocks::{fact, inlines, rule_formula, section};
use rippler_kernel::derivation::prose;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Rule, Term};
use rippler_view::{Block, Inline, Table, Tone};

const MOST_SHOWN: usize = 60;
/// A longer list starts folded.
const MOST_UNFOLDED: usize = 8;

/// The problem's own rules, and those of its theories that could ever match: a built-in theory has
/// dozens about functions that `terms` never lead to.
pub fn relevant<'a>(theory: &'a Theory, terms: &[&'a Term]) -> Vec<&'a Rule> {
    let mut symbols: Vec<&Term> = terms.iter().flat_map(|term| term.subterms()).collect();
    let mut chosen = vec![false; theory.rules.len()];
    loop {
        let is_known =
            |part: &Term| part.is_variable() || symbols.iter().any(|s| s.same_head(part));
        let could_match = |rule: &Rule| {
            let mut sides = rule.orientations().iter().map(|&reversed| rule.sides(reversed).0);
            rule.theory.is_none() || sides.any(|side| side.subterms().all(is_known))
        };
        let mut rules = theory.rules.iter().zip(&mut chosen);
        let Some((rule, is_chosen)) = rules.find(|(rule, chosen)| !**chosen && could_match(rule))
        else {
            break;
        };
        *is_chosen = true;
        symbols.extend(rule.left.subterms().chain(rule.right.subterms()));
        if chosen.iter().filter(|&&chosen| chosen).count() == MOST_SHOWN {
            break;
        }
    }
    theory.rules.iter().zip(chosen).filter_map(|(rule, chosen)| chosen.then_some(rule)).collect()
}

/// The relevant rules, and the assumptions.
pub fn listed(theory: &Theory, terms: &[&Term]) -> Vec<Block> {
    let row =
        |rule: &Rule| vec![inlines(&prose![&rule.name]), vec![Inline::Math(rule_formula(rule))]];
    let rows: Vec<_> = relevant(theory, terms).into_iter().map(row).collect();
    let mut blocks = Vec::new();
    if !rows.is_empty() {
        let (open, table) = (rows.len() <= MOST_UNFOLDED, Table { header: Vec::new(), rows });
        blocks.push(section("Rules", Tone::Neutral, open, vec![Block::Table(table)]));
    }
    if !theory.assumptions.is_empty() {
        blocks.push(Block::Facts(
            theory.assumptions.iter().map(|one| fact("Assumed", one)).collect(),
        ));
    }
    blocks
}
