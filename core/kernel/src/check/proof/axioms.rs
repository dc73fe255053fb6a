//! What every proof may take for granted: the laws of logic, and that constructors are free.

use crate::derivation::proof::{equation, truth};
use rippler_logic::problem::Theory;
use rippler_logic::syntax;
use rippler_logic::term::{Datatype, Operator, Rule, Sort, Term};

/// Equivalences, each used from left to right.
const LAWS: &[(&str, &str, &str)] = &[
    ("reflexivity", "X = X", "true"),
    ("logic", "X != Y", "not (X = Y)"),
    ("logic", "P = true", "P"),
    ("logic", "true = P", "P"),
    ("logic", "P = false", "not P"),
    ("logic", "false = P", "not P"),
    ("logic", "not true", "false"),
    ("logic", "not false", "true"),
    ("logic", "not (not P)", "P"),
    ("logic", "not (P or Q)", "(not P) and (not Q)"),
    ("logic", "not (P and Q)", "(not P) or (not Q)"),
    ("logic", "not (P -> Q)", "P and (not Q)"),
    ("logic", "true and P", "P"),
    ("logic", "P and true", "P"),
    ("logic", "false and P", "false"),
    ("logic", "P and false", "false"),
    ("logic", "true or P", "true"),
    ("logic", "P or true", "true"),
    ("logic", "false or P", "P"),
    ("logic", "P or false", "P"),
    ("logic", "true -> P", "P"),
    ("logic", "false -> P", "true"),
    ("logic", "P -> true", "true"),
    ("logic", "(P and Q) -> R", "P -> Q -> R"),
    ("if", "if(true, X, Y)", "X"),
    ("if", "if(false, X, Y)", "Y"),
    ("if", "if(P, X, X)", "X"),
];

pub fn axioms(theory: &Theory) -> Vec<Rule> {
    let read = |text| syntax::term(text).expect("the laws are well formed");
    let laws =
        LAWS.iter().map(|(name, left, right)| Rule::equation(*name, read(left), read(right)));
    let free = theory.signature.datatypes.iter().filter(|data| is_free(data, theory));
    laws.chain(free.flat_map(freeness)).collect()
}

/// A rule that rewrites a constructor, such as `s(s(X)) => X`, makes different values equal.
pub fn is_free(data: &Datatype, theory: &Theory) -> bool {
    let built = |term: &Term| data.constructors.iter().any(|c| c.name == *term.name());
    let merges = |left: &Term, right: &Term| {
        (built(left) || left.is_variable()) && (built(right) || right.is_variable())
    };
    let equated = theory.assumptions.iter().filter(|assumption| !assumption.is_ground());
    !theory
        .rules
        .iter()
        .any(|rule| built(&rule.left) && !rule.both_ways || merges(&rule.left, &rule.right))
        && !equated.flat_map(Term::subterms).any(|part| match part.parts() {
            ("=", [left, right]) => merges(left, right) && (built(left) || built(right)),
            _ => false,
        })
}

/// Different constructors build different values, and each is one to one.
fn freeness(data: &Datatype) -> Vec<Rule> {
    let general = |constructor: &Operator, letter: &dyn Fn(&Sort) -> char| {
        let sorts = constructor.arguments.iter().zip(1..);
        let variables = sorts.map(|(sort, n)| Term::leaf(format!("{}{n}", letter(sort))));
        Term::new(constructor.name.clone(), variables.collect::<Vec<_>>())
    };
    let mut rules = Vec::new();
    for first in &data.constructors {
        let left = general(first, &|_| 'U');
        // The first form, with the other fields alike already, is all that most ripples need.
        let alike = general(first, &|sort| if *sort == data.sort { 'V' } else { 'U' });
        for right in [alike, general(first, &|_| 'V')] {
            let pairs = left.arguments().iter().zip(right.arguments()).filter(|(u, v)| u != v);
            let equations = pairs.map(|(u, v)| equation(u.clone(), v.clone()));
            let all = equations.rev().reduce(|rest, next| Term::new("and", [next, rest]));
            rules.extend(
                all.map(|all| Rule::equation("cancel", equation(left.clone(), right), all)),
            );
        }
        for second in data.constructors.iter().filter(|second| second.name != first.name) {
            let both = equation(left.clone(), general(second, &|_| 'V'));
            rules.push(Rule::equation("distinct", both, truth(false)));
        }
    }
    rules.dedup();
    rules
}
