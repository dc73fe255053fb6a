//! The algebraic matcher (Borning and Bundy, §2 and §3).
//!
//! The pattern's variables are those that the expression lacks. They stand for terms that are free
//! of the unknown.

mod bags;
mod change;
mod features;
mod free;
mod search;
#[cfg(test)]
mod tests;

use crate::algebra::Assumptions;
use crate::budget::Budget;
use crate::derivation::equation::algebraic::Match;
use crate::derivation::{Prose, prose};
use crate::term::Term;
use bags::Unknown;
use indexmap::IndexMap;
use search::{Matcher, Reach};
use std::cmp::Reverse;

pub use change::instance;

/// The search recurses on the pattern, and pairs its parts with the expression's.
const LARGEST_PATTERN: usize = 150;
const LARGEST_EXPRESSION: usize = 1_000;
/// The names, and the pattern variables, that `compare` tries as the unknown.
const MOST_UNKNOWNS: usize = 3;

/// A transform that makes the left side of a rule equal to the expression. The pattern already
/// has the unknown, which may be any term, for the variable that the rule collects.
pub fn find(
    pattern: &Term,
    expression: &Term,
    unknown: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Option<Match> {
    let unknown = Unknown(Some(unknown));
    admit(pattern, expression, budget)?;
    unknown.is_fuzzy_match(pattern, expression).then_some(())?;
    Matcher::new(pattern, expression, unknown, assumptions, budget)
        .run(Reach::BothSides, Vec::new())
}

/// A match for which no unknown is given, or else why there is none. The commonest names of the
/// expression are tried as the unknown, and then no name at all.
pub fn compare(pattern: &Term, expression: &Term, budget: &Budget) -> Result<Match, Prose> {
    let assumptions = &Assumptions::default();
    admit(pattern, expression, budget)
        .ok_or("The terms are too large for the algebraic matcher.")?;
    let is_name = |leaf: &Term| !leaf.is_numeral() && !matches!(leaf.name().as_str(), "pi" | "e");
    let collected = commonest(pattern, |leaf| leaf.is_variable() && !expression.contains(leaf));
    let mut refusal = None;
    for (name, _) in commonest(expression, is_name) {
        let unknown = Unknown(Some(&name));
        let variables: Vec<_> = match pattern.contains(&name) {
            true => vec![None],
            false => {
                collected.iter().filter(|(_, count)| *count > 1).map(|(v, _)| Some(v)).collect()
            }
        };
        for variable in variables {
            let special = variable.map_or(pattern.clone(), |v| pattern.replace_all(v, &name));
            if !unknown.is_fuzzy_match(&special, expression) {
                let [own, other] = [&special, expression].map(|side| unknown.features(side));
                let text =
                    prose!["With ", &name, " as the unknown, the features terms ", own, " and "];
                refusal.get_or_insert(prose![text, other, " differ."]);
                continue;
            }
            let opening = variable.map(|variable| search::binding(variable, &name));
            let matcher = Matcher::new(pattern, expression, unknown, assumptions, budget);
            match matcher.run(Reach::BothSides, opening.into_iter().collect()) {
                Some(found) => return Ok(found),
                None => {
                    refusal = Some("The features terms agree, but no transform was found.".into())
                }
            }
        }
    }
    let matcher = Matcher::new(pattern, expression, Unknown(None), assumptions, budget);
    matcher.run(Reach::Variables, Vec::new()).ok_or_else(|| match budget.remaining() {
        0 => "The search ran out of work.".into(),
        _ => refusal.unwrap_or("No values were found that make the two terms equal.".into()),
    })
}

fn admit(pattern: &Term, expression: &Term, budget: &Budget) -> Option<()> {
    let fits = pattern.size() <= LARGEST_PATTERN && expression.size() <= LARGEST_EXPRESSION;
    fits.then(|| budget.spend(pattern.size() + expression.size()).ok())?
}

/// The leaves that occur most, with their counts. On a tie, late letters come first: x before a.
fn commonest(term: &Term, admits: impl Fn(&Term) -> bool) -> Vec<(Term, usize)> {
    let mut counts = IndexMap::new();
    for leaf in term.subterms().filter(|part| part.is_leaf() && admits(part)) {
        *counts.entry(leaf.clone()).or_insert(0) += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|(leaf, count)| Reverse((*count, leaf.name().as_str() >= "t")));
    counts.truncate(MOST_UNKNOWNS);
    counts
}
