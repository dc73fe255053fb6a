//! That a rule, as a step uses it, says no more than is given or known.

use crate::derivation::proof::{negation, sequent};
use rippler_logic::term::{Rule, Term};

pub fn equates(formula: &Term, a: &Term, b: &Term) -> bool {
    matches!(formula.parts(), ("=", [x, y]) if (x, y) == (a, b) || (x, y) == (b, a))
}

/// Whether `rule` is `given`, or an equation that is given the other way round. It may have more
/// conditions, each of which settles the first `if` that is left.
pub fn is_use_of(given: &Rule, rule: &Rule) -> bool {
    if given.name != rule.name || given.backward_only != rule.backward_only {
        return false;
    }
    let Some(tests) = rule.conditions.strip_prefix(&given.conditions[..]) else { return false };
    tests.iter().try_fold(given.right.clone(), settled).is_some_and(|right| {
        let sides = rule.sides(false);
        sides == (&given.left, &right) || !given.backward_only && sides == (&right, &given.left)
    })
}

/// `term` where `condition` holds, if that is the test of its first `if` or the negation of it.
fn settled(term: Term, condition: &Term) -> Option<Term> {
    let choice = term.subterms().find(|part| part.name() == "if")?;
    let branch = match choice.arguments() {
        [test, then, _] if condition == test => then,
        [test, _, otherwise] if *condition == negation(test.clone()) => otherwise,
        _ => return None,
    };
    Some(term.replace_all(choice, branch))
}

/// Whether `rule` says no more than `fact` does.
pub fn states(fact: &Term, rule: &Rule) -> bool {
    let (premises, conclusion) = sequent(fact);
    let is_left = |formula: &Term| {
        *formula == rule.left
            || matches!(rule.left.parts(), ("=", [a, b]) if equates(formula, a, b))
    };
    let says = |conclusion: &Term| match (rule.right.parts(), conclusion.parts()) {
        (("true", []), _) if is_left(conclusion) => true,
        (("false", []), ("not", [denied])) if is_left(denied) => true,
        _ => equates(conclusion, &rule.left, &rule.right),
    };
    premises == rule.conditions && says(conclusion)
}
