//! Solving equations as PRESS does (Borning and Bundy).

pub mod matcher;

use crate::algebra::{Assumptions, solve_linear};
use crate::budget::Budget;
use crate::derivation::Derivation;
use crate::term::Term;

pub struct Particular {
    pub value: Term,
    pub conditions: Vec<Term>,
    pub derivation: Derivation,
}

/// So far only a linear equation is solved.
pub fn particular(
    equation: &Term,
    variable: &Term,
    known: &Assumptions,
    _: &Budget,
) -> Vec<Particular> {
    let gap = &equation.arguments()[0] - &equation.arguments()[1];
    let values = solve_linear(&[gap], std::slice::from_ref(variable), known).into_iter().flatten();
    let derivation = || Derivation::new(equation.clone());
    values
        .map(|value| Particular { value, conditions: Vec::new(), derivation: derivation() })
        .collect()
}
