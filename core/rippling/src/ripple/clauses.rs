//! Rules for one predicate that overlap are clauses: each says when it holds, and none when it fails.

use crate::matching::unification::unify;
use rippler_kernel::check::ripple::is_statement;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Rule, Substitution, Symbol, Term};

/// A predicate with more rules than this is taken to have clauses, unexamined.
const MOST_CLAUSES: usize = 200;

/// Makes a backward step of each such rule, like `mem(X, H :: T) => mem(X, T)` beside
/// `mem(X, X :: T) => true`.
pub fn mark_clauses(theory: &mut Theory) {
    let is_candidate = |rule: &&Rule| {
        rule.theory.is_none()
            && rule.conditions.is_empty()
            && Symbol::of(&rule.left).is_none_or(|symbol| symbol.name == "member")
            && is_statement(&theory.signature, &rule.left, false)
            && rule
                .left
                .arguments()
                .iter()
                .flat_map(Term::subterms)
                .all(|part| part.is_variable() || theory.signature.is_constructor(part.name()))
    };
    let candidates: Vec<Rule> = theory.rules.iter().filter(is_candidate).cloned().collect();
    for rule in theory.rules.iter_mut().filter(|rule| !rule.both_ways) {
        if rule.right.name() != "true" && candidates.contains(rule) {
            let mut rivals = candidates.iter().filter(|other| other.left.same_head(&rule.left));
            let is_clause = rivals.by_ref().take(MOST_CLAUSES).any(|other| disagree(rule, other));
            rule.backward_only |= is_clause || rivals.next().is_some();
        }
    }
}

/// Whether the rules rewrite one call to results that another use of `rival` does not join.
fn disagree(rule: &Rule, rival: &Rule) -> bool {
    let primed = rival.left.variables().into_iter().map(|name| {
        let variable = Term::leaf(format!("{name}'"));
        (name, variable)
    });
    let apart: Substitution = primed.collect();
    unify(&rule.left, &apart.apply(&rival.left)).is_some_and(|both| {
        let (ours, theirs) = (both.apply(&rule.right), both.apply(&apart.apply(&rival.right)));
        let onward = Substitution::matching(&rival.left, &ours).map(|by| by.apply(&rival.right));
        ours != theirs && onward != Some(theirs)
    })
}
