//! Prints terms: in the plain notation (`Display`), as LaTeX, and as speech.

mod colour;
mod dots;
mod latex;
mod latex_name;
mod pieces;
mod plain;
mod speech;
#[cfg(test)]
mod tests;

pub use colour::{coloured_hole, tint_of_given};
pub use dots::EveryDot;
pub use latex::{Decoration, latex};
pub use pieces::{Piece, pieces, sign};
pub use speech::speech;

use super::vocabulary::{Infix, Precedence};
use crate::term::{APPLY, Term};

/// How the top of a term is written, in any target.
enum Form<'a> {
    Infix(&'static Infix, &'a Term, &'a Term),
    Negation(&'a Term),
    Not(&'a Term),
    Factorial(&'a Term),
    List(Vec<&'a Term>),
    /// A function variable, or a term for a function, and its arguments.
    Application(&'a Term, &'a [Term]),
    /// A name, and any arguments in brackets.
    Applied,
}

impl Form<'_> {
    fn of(term: &Term) -> Form<'_> {
        match term.parts() {
            ("nil" | "cons", _) if ends_in_nil(term) => {
                Form::List(spine(term).filter_map(|cell| cell.arguments().first()).collect())
            }
            (APPLY, [function, arguments @ ..]) => Form::Application(function, arguments),
            ("-", [inside]) => Form::Negation(inside),
            ("not", [inside]) => Form::Not(inside),
            ("!", [inside]) => Form::Factorial(inside),
            (name, [left, right]) => {
                Infix::named(name).map_or(Form::Applied, |infix| Form::Infix(infix, left, right))
            }
            _ => Form::Applied,
        }
    }

    fn precedence(&self) -> Precedence {
        match self {
            Form::Infix(infix, ..) => infix.precedence,
            Form::Negation(_) => Precedence::Negation,
            Form::Not(_) => Precedence::Not,
            Form::Factorial(_) | Form::List(_) | Form::Application(..) | Form::Applied => {
                Precedence::Atom
            }
        }
    }
}

fn spine(list: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(list), |cell| match cell.parts() {
        ("cons", [_, tail]) => Some(tail),
        _ => None,
    })
}

fn ends_in_nil(list: &Term) -> bool {
    spine(list).last().is_some_and(|end| matches!(end.parts(), ("nil", [])))
}

/// The loosest operator that may stand bare on each side. Stricter than the grammar, for the
/// reader's sake: `a * (-b)`, and `a ++ (b ++ c)`, whose grouping is often the point.
fn operand_precedences(infix: &Infix, right: &Term) -> (Precedence, Precedence) {
    let arithmetic = infix.precedence >= Precedence::Sum;
    let right = match right.parts() {
        _ if arithmetic && begins_with_minus(right) => Precedence::Atom,
        ("cons", [_, _]) if infix.name == "cons" => infix.right,
        _ if infix.precedence == Precedence::List => Precedence::Sum,
        _ => infix.right,
    };
    (infix.left, right)
}

fn begins_with_minus(mut term: &Term) -> bool {
    while let ("*" | "/", [left, _]) = term.parts() {
        term = left;
    }
    matches!(term.parts(), ("-", [_]))
}

/// At most about `symbols` symbols of `term`, with `…` for the rest.
pub fn abridged(term: &Term, symbols: usize) -> Term {
    if term.size() <= symbols {
        return term.clone();
    }
    if symbols <= term.arguments().len() {
        return Term::leaf("…");
    }
    let (mut spare, mut waiting) = (symbols - 1, term.arguments().len());
    let small: usize =
        term.arguments().iter().map(Term::size).filter(|&size| size <= spare / waiting).sum();
    let fair = spare / waiting;
    waiting = term.arguments().iter().filter(|argument| argument.size() > fair).count();
    spare -= small;
    term.map_arguments(|argument| abridged(argument, fair.max(spare / waiting.max(1))))
}
