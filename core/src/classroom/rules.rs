//! The rules that an exercise shows.

use crate::report::blocks::{fact, inlines, rule_formula, section};
use crate::report::outline::listing;
use rippler_kernel::derivation::prose;
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Question, Theory};
use rippler_logic::term::{Rule, Term};
use rippler_view::{Block, Inline, Table, Tone};

const MOST_SHOWN: usize = 60;
/// A longer list starts folded.
const MOST_UNFOLDED: usize = 8;
const MOST_LEFT_SIDES: usize = 100;
const WORK_FOR_A_RULE: u64 = 100_000;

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

/// The sides of `rule` as it is used, with the fronts of its plainest wave-rule if it has one.
pub fn with_fronts(theory: &Theory, rule: &Rule, reversed: bool) -> (Term, Term) {
    let (left, right) = rule.sides(reversed);
    let one_way =
        Rule { left: left.clone(), right: right.clone(), both_ways: false, ..rule.clone() };
    let all = listing(&one_way, &theory.signature, MOST_LEFT_SIDES, &Budget::new(WORK_FOR_A_RULE));
    let fullest = all.wave_rules.iter().find(|listed| !listed.is_weakening);
    let sides = fullest.map(|it| (it.wave_rule.left.to_term(), it.wave_rule.right.to_term()));
    sides.unwrap_or((one_way.left, one_way.right))
}

/// The relevant rules as they were written, and the assumptions.
pub fn listed(theory: &Theory, terms: &[&Term]) -> Vec<Block> {
    table(theory, relevant(theory, terms).into_iter().cloned().collect(), MOST_UNFOLDED)
}

/// As [`listed`], with their fronts.
pub fn as_wave_rules(theory: &Theory, terms: &[&Term]) -> Vec<Block> {
    table(theory, annotated(theory, terms), MOST_UNFOLDED)
}

/// The wave-rules for any values of the question's variables, folded away.
pub fn at_hand(theory: &Theory, question: &Question) -> Vec<Block> {
    let constructors = theory.signature.datatypes.iter().flat_map(|data| &data.constructors);
    let shapes: Vec<Term> = constructors
        .map(|one| Term::new(one.name.clone(), vec![Term::leaf("X"); one.arguments.len()]))
        .collect();
    let terms = [question.terms(), shapes.iter().collect()].concat();
    table(theory, annotated(theory, &terms), 0)
}

fn annotated(theory: &Theory, terms: &[&Term]) -> Vec<Rule> {
    let annotate = |rule: &Rule| {
        let (left, right) = with_fronts(theory, rule, false);
        Rule { left, right, ..rule.clone() }
    };
    relevant(theory, terms).into_iter().map(annotate).collect()
}

fn table(theory: &Theory, rules: Vec<Rule>, most_unfolded: usize) -> Vec<Block> {
    let row =
        |rule: Rule| vec![inlines(&prose![&rule.name]), vec![Inline::Math(rule_formula(&rule))]];
    let rows: Vec<_> = rules.into_iter().map(row).collect();
    let mut blocks = Vec::new();
    if !rows.is_empty() {
        let (open, table) = (rows.len() <= most_unfolded, Table { header: Vec::new(), rows });
        blocks.push(section("Rules", Tone::Neutral, open, vec![Block::Table(table)]));
    }
    if !theory.assumptions.is_empty() {
        blocks.push(Block::Facts(
            theory.assumptions.iter().map(|one| fact("Assumed", one)).collect(),
        ));
    }
    blocks
}
