//! Matching two terms for which no unknown is given.

use super::bags::Unknown;
use super::search::{Matcher, Reach, binding};
use super::{admit, first_match, instance};
use crate::Miss;
use indexmap::IndexMap;
use rippler_algebra::Assumptions;
use rippler_kernel::derivation::equation::algebraic::{Match, Reason};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::cmp::Reverse;

/// The names, and the pattern variables, that are tried as the unknown.
const MOST_UNKNOWNS: usize = 3;

/// A match, or else why there is none. The unknown is the commonest name that the terms share; or
/// a name of the expression, put for a repeated variable; or, failing those, there is none.
pub fn compare(pattern: &Term, expression: &Term, budget: &Budget) -> Result<Match, (Miss, Prose)> {
    let assumptions = &Assumptions::default().spending(budget);
    admit(pattern, expression, budget)
        .map_err(|miss| (miss, "The terms are too large for the algebraic matcher.".into()))?;
    let (mut refusal, mut miss) = (None, Miss::DoesNotApply);
    let choices = choices(pattern, expression);
    for (name, variable) in &choices {
        let unknown = Unknown(Some(name));
        let special = variable.as_ref().map_or(pattern.clone(), |v| pattern.replace_all(v, name));
        if !unknown.is_fuzzy_match(&special, expression) {
            let [own, other] = [&special, expression].map(|side| unknown.features(side));
            let text = prose!["With ", name, " as the unknown, the features terms ", own, " and "];
            refusal.get_or_insert(prose![text, other, " differ."]);
            continue;
        }
        let opening = variable.iter().map(|variable| binding(variable, name)).collect();
        let matcher = Matcher::new(pattern, expression, unknown, assumptions, budget);
        match matcher.run(Reach::BothSides, opening) {
            Ok(found) => return Ok(found),
            Err(reason) => {
                miss = miss.max(reason);
                refusal = Some("The features terms agree, but no transform was found.".into());
            }
        }
    }
    // Solving could make almost any two terms equal, so it may not overrule the fuzzy match.
    let is_fair = |found: &Match| {
        refusal.is_none()
            || !found.moves.iter().any(|step| matches!(step.reason, Reason::Solved(_)))
    };
    let plain = Matcher::new(pattern, expression, Unknown(None), assumptions, budget);
    let changed = choices.iter().filter_map(|(name, variable)| {
        Some(instance(pattern, variable.as_ref()?, expression, name, assumptions, budget))
    });
    let attempts = [plain.run(Reach::Variables, Vec::new())].into_iter().chain(changed);
    first_match(attempts.filter(|attempt| attempt.as_ref().map_or(true, is_fair))).map_err(
        |reason| {
            let miss = miss.max(reason);
            let why = match miss {
                Miss::GaveUp => "The search ran out of work.".into(),
                _ => refusal
                    .clone()
                    .unwrap_or("No values were found that make the two terms equal.".into()),
            };
            (miss, why)
        },
    )
}

/// Each unknown to try, and the pattern variable that stands for it, if the pattern lacks it.
fn choices(pattern: &Term, expression: &Term) -> Vec<(Term, Option<Term>)> {
    let is_name = |leaf: &Term| !leaf.is_numeral() && !matches!(leaf.name().as_str(), "pi" | "e");
    let (shared, names): (Vec<_>, Vec<_>) =
        commonest(expression, is_name).partition(|(name, _)| pattern.contains(name));
    let variables = commonest(pattern, |leaf| leaf.is_variable() && !expression.contains(leaf));
    let repeated: Vec<_> = variables.filter(|(_, count)| *count > 1).collect();
    let put_in = names.iter().flat_map(|(name, _)| {
        repeated.iter().map(|(variable, _)| (name.clone(), Some(variable.clone())))
    });
    shared.into_iter().take(1).map(|(name, _)| (name, None)).chain(put_in).collect()
}

/// The leaves that occur most, with their counts. On a tie, late letters come first: x before a.
fn commonest(term: &Term, admits: impl Fn(&Term) -> bool) -> impl Iterator<Item = (Term, usize)> {
    let mut counts = IndexMap::new();
    for leaf in term.subterms().filter(|part| part.is_leaf() && admits(part)) {
        *counts.entry(leaf.clone()).or_insert(0) += 1;
    }
    counts.sort_by_cached_key(|leaf, count| Reverse((*count, leaf.name().as_str() >= "t")));
    counts.into_iter().take(MOST_UNKNOWNS)
}
