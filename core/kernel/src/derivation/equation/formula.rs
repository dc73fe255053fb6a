//! Taking equations and conditions apart, with no algebra.

use rippler_logic::term::{Substitution, Term};

/// The left side less the right.
pub fn gap(equation: &Term) -> Term {
    match equation.arguments() {
        [left, right] if right.name() == "0" => left.clone(),
        [left, right] => left - right,
        _ => equation.clone(),
    }
}

/// The distinct names in a term that stand for numbers, but for π and e.
pub fn parameters(term: &Term) -> Vec<Term> {
    let is_parameter = |part: &&Term| {
        part.is_leaf()
            && !part.is_numeral()
            && !matches!(part.name().as_str(), "pi" | "e" | "true" | "false")
    };
    let mut names: Vec<_> = term.subterms().filter(is_parameter).cloned().collect();
    names.sort();
    names.dedup();
    names
}

/// The term with values for its names, which unlike a rule's need not be variables.
pub fn instantiated(term: &Term, values: &Substitution) -> Term {
    match values.get(term.name()) {
        Some(value) if term.is_leaf() => value.clone(),
        _ => term.map_arguments(|argument| instantiated(argument, values)),
    }
}

/// The value of the formulas `true` and `false`.
pub fn truth(formula: &Term) -> Option<bool> {
    formula.is_leaf().then(|| formula.name().parse().ok()).flatten()
}

pub fn negation(formula: &Term) -> Term {
    const OPPOSITES: [[&str; 2]; 3] = [["=", "!="], ["<", ">="], [">", "<="]];
    let opposite = OPPOSITES.iter().find_map(|pair| {
        pair.iter().position(|name| *name == formula.name()).map(|place| pair[1 - place])
    });
    match opposite {
        Some(name) => Term::new(name, formula.arguments()),
        None => Term::new("not", [formula.clone()]),
    }
}

pub fn conjuncts(formula: &Term) -> Vec<Term> {
    match formula.parts() {
        ("and", both @ [_, _]) => both.iter().flat_map(conjuncts).collect(),
        _ => vec![formula.clone()],
    }
}
