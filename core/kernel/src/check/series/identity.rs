//! Shows that a formula holds, that a term has a value, or that it is zero, throughout a case.
//!
//! Each function gives its *doubts*: cases that cover whatever it could not show.

use super::case::{Case, negation};
use super::defined::conditions;
use rippler_algebra::{all_of, call, collected, is_zero, power, relation};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// The work of making a case, beyond what the algebra counts.
const CASE_COST: usize = 2_000;

pub fn unless_true(formula: &Term, case: &Case, budget: &Budget) -> Vec<Case> {
    let failing = case.supposing(&negation(formula));
    let falsehood = Term::integer(1);
    let mut doubts: Vec<Case> =
        failing.iter().flat_map(|case| unless_zero(&falsehood, case, budget)).collect();
    doubts.retain(|doubt| {
        !holds_by_parity(&doubt.put(formula), doubt, |half| half.supposing(&negation(formula)))
    });
    doubts
}

pub fn unless_defined(term: &Term, case: &Case, budget: &Budget) -> Vec<Case> {
    let (mut doubts, mut case) = (Vec::new(), case.clone());
    for condition in conditions(&case.put(term), &case) {
        let failing = unless_true(&condition, &case, budget);
        if !failing.is_empty() {
            doubts.extend(failing);
            // Later conditions may have no meaning where this one fails.
            let Some(rest) = case.given(&condition) else { break };
            case = rest;
        }
    }
    doubts
}

/// This shows nothing of the values at which the term has none.
pub fn unless_zero(term: &Term, case: &Case, budget: &Budget) -> Vec<Case> {
    if budget.spend(CASE_COST + term.size()).is_err() {
        return vec![case.clone()];
    }
    let term = case.put(term);
    let by_pieces = |term: &Term, (part, pieces): (&Term, Vec<(Term, Term)>)| {
        let each = pieces.iter().flat_map(|(condition, value)| {
            let (term, cases) = (term.replace_all(part, value), case.supposing(condition));
            cases.into_iter().flat_map(move |case| unless_zero(&term, &case, budget))
        });
        each.collect()
    };
    if let Some(branches) = term.subterms().find_map(|part| Some((part, branches(part)?))) {
        return by_pieces(&term, branches);
    }
    let term = case.using_equations(term);
    if term == Term::integer(0) || (!term.is_leaf() && is_zero(&term, case.assumptions())) {
        return Vec::new();
    }
    let term = if term.is_leaf() { term } else { collected(&term, case.assumptions()) };
    if let Some(pieces) = term.subterms().find_map(|part| Some((part, pieces(part, case)?))) {
        return by_pieces(&term, pieces);
    }
    match case.refined() {
        Some(cases) => cases.iter().flat_map(|case| unless_zero(&term, case, budget)).collect(),
        None if holds_by_parity(&term, case, |half| unless_zero(&term, half, budget)) => Vec::new(),
        None => vec![case.clone()],
    }
}

/// Whether the term has a sign (−1)ⁿ, and no doubt is left once n is even, or odd.
fn holds_by_parity(term: &Term, case: &Case, doubts: impl Fn(&Case) -> Vec<Case>) -> bool {
    let counter = term.subterms().find_map(|part| match part.parts() {
        ("^", [base, times]) if *base == Term::integer(-1) && times.is_leaf() => Some(times),
        _ => None,
    });
    let counter = counter.filter(|name| case.names_integer(name));
    counter.is_some_and(|name| case.by_parity(name).iter().all(|half| doubts(half).is_empty()))
}

fn branches(term: &Term) -> Option<Vec<(Term, Term)>> {
    let ("if", [test, then, otherwise]) = term.parts() else { return None };
    Some(vec![(test.clone(), then.clone()), (negation(test), otherwise.clone())])
}

/// Conditions that cover wherever the term has a value, each with a plainer term for that value.
fn pieces(term: &Term, case: &Case) -> Option<Vec<(Term, Term)>> {
    let [zero, one] = [0, 1].map(Term::integer);
    let is = |name, value: &Term| relation(name, value, &zero);
    let quotient = |above: &Term, below: &Term| {
        call("!", above) / (call("!", below) * call("!", &(above - below)))
    };
    Some(match term.parts() {
        ("abs", [inner]) => vec![(is(">=", inner), inner.clone()), (is("<", inner), -inner)],
        ("^", [base, times]) if *base == zero => {
            vec![(is("=", times), one), (is(">", times), zero.clone())]
        }
        ("binom", [above, below]) if case.is_integer(above) => {
            let reflected = power(&-&one, below) * quotient(&(below - above - &one), below);
            vec![
                (is("<", below), zero.clone()),
                (all_of([is(">=", below), relation(">=", above, below)]), quotient(above, below)),
                (all_of([is(">=", above), relation("<", above, below)]), zero.clone()),
                (all_of([is(">=", below), is("<", above)]), reflected),
            ]
        }
        _ => return None,
    })
}
