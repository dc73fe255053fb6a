//! The Maple reading of an expression: sums and products have any number of operands.

use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Role, Symbol, Term};

/// `a - b + c*(d*e)` becomes `+(a, -b, *(c, d, e))`.
pub fn flatten(term: &Term) -> Term {
    let operator = match term.parts() {
        ("+" | "-", [_, _]) => "+",
        ("*", [_, _]) => "*",
        _ => return term.map_arguments(flatten),
    };
    let mut operands = Vec::new();
    gather(term, operator, &mut operands);
    Term::new(operator, operands)
}

fn gather(term: &Term, operator: &str, operands: &mut Vec<Term>) {
    match term.parts() {
        (name, [left, right]) if name == operator => {
            gather(left, operator, operands);
            gather(right, operator, operands);
        }
        ("-", [left, right]) if operator == "+" => {
            gather(left, operator, operands);
            operands.push(Term::new("-", [flatten(right)]));
        }
        _ => operands.push(flatten(term)),
    }
}

/// Nests flat sums and products to the left, as the notation reads them.
pub fn nest(term: &Term) -> Term {
    match term.parts() {
        ("+" | "*", operands @ [_, _, _, ..]) => {
            chain(term, &operands.iter().map(nest).collect::<Vec<_>>())
        }
        _ => term.map_arguments(nest),
    }
}

/// A very long sum is nested evenly, so that nothing that walks it runs out of stack.
fn chain(operator: &Term, operands: &[Term]) -> Term {
    let join = |left, right| operator.with_arguments([left, right]);
    if operands.len() > 2 && operands.len() + operands[0].depth() > MAX_DEPTH {
        let (left, right) = operands.split_at(operands.len() / 2);
        return join(chain(operator, left), chain(operator, right));
    }
    operands[1..].iter().cloned().fold(operands[0].clone(), join)
}

/// Whether the term applies a function, as opposed to a fixed operator of the language.
pub fn is_application(term: &Term) -> bool {
    !term.is_leaf()
        && term.name().starts_with(|first: char| first.is_alphabetic() || "?_".contains(first))
        && term.binding().is_none()
        && Symbol::of(term).is_none_or(|it| it.role != Role::Logic && it.infix.is_none())
}
