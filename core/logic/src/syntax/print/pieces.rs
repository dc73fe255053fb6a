//! A term as a row in which every symbol has a piece of its own, even a power or a list's cell.

use super::{Form, operand_precedences};
use crate::term::{Infix, Position, Precedence, Symbol, Term};

pub enum Piece {
    /// The top symbol of the subterm at this position.
    Symbol(Position),
    Punctuation(&'static str),
}

pub fn pieces(term: &Term) -> Vec<Piece> {
    let mut pieces = Vec::new();
    write(term, Position::root(), Precedence::Implication, &mut pieces);
    pieces
}

/// What stands for the top symbol of `term` by itself.
pub fn sign(term: &Term) -> &str {
    match term.name().as_str() {
        "cons" => "::",
        "nil" => "[]",
        name => Symbol::called(name).and_then(|symbol| symbol.sign).unwrap_or(name),
    }
}

fn write(term: &Term, at: Position, loosest: Precedence, out: &mut Vec<Piece>) {
    let form = match (term.parts(), Infix::named("cons")) {
        (("cons", [head, tail]), Some(cons)) => Form::Infix(cons, head, tail),
        _ => Form::of(term),
    };
    let is_bracketed = form.precedence() < loosest;
    out.extend(is_bracketed.then_some(Piece::Punctuation("(")));
    if let Form::Infix(infix, left, right) = form {
        let (left_precedence, right_precedence) = operand_precedences(infix, right);
        write(left, at.child(0), left_precedence, out);
        out.push(Piece::Symbol(at.clone()));
        write(right, at.child(1), right_precedence, out);
    } else {
        out.push(Piece::Symbol(at.clone()));
        for (number, argument) in term.arguments().iter().enumerate() {
            out.push(Piece::Punctuation(if number == 0 { "(" } else { ", " }));
            write(argument, at.child(number), Precedence::Implication, out);
        }
        out.extend((!term.is_leaf()).then_some(Piece::Punctuation(")")));
    }
    out.extend(is_bracketed.then_some(Piece::Punctuation(")")));
}
