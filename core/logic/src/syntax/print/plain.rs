//! The plain notation, which reads back as the same term.

use super::{Form, operand_precedences};
use crate::syntax::vocabulary::Precedence;
use crate::term::Term;
use std::fmt::{Debug, Display, Formatter, Result};

impl Display for Term {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write(self, Precedence::Implication, out)
    }
}

impl Debug for Term {
    fn fmt(&self, out: &mut Formatter) -> Result {
        Display::fmt(self, out)
    }
}

fn write(term: &Term, loosest: Precedence, out: &mut Formatter) -> Result {
    let form = Form::of(term);
    let bracketed = form.precedence() < loosest;
    out.write_str(if bracketed { "(" } else { "" })?;
    match form {
        Form::Infix(infix, left, right) => {
            let (left_precedence, right_precedence) = operand_precedences(infix, right);
            let space = if infix.name == "^" { "" } else { " " };
            write(left, left_precedence, out)?;
            [space, infix.plain, space].into_iter().try_for_each(|part| out.write_str(part))?;
            write(right, right_precedence, out)?;
        }
        Form::Negation(inside) => {
            out.write_str("-").and_then(|()| write(inside, Precedence::Power, out))?
        }
        Form::Not(inside) => {
            out.write_str("not ").and_then(|()| write(inside, Precedence::Atom, out))?
        }
        Form::Factorial(inside) => {
            write(inside, Precedence::Atom, out).and_then(|()| out.write_str("!"))?
        }
        Form::List(items) => sequence(["[", "]"], items.into_iter(), out)?,
        Form::Application(function, arguments) => {
            write(function, Precedence::Atom, out)?;
            sequence(["(", ")"], arguments.iter(), out)?;
        }
        Form::Applied if term.as_function().is_some() => {
            // The sort of a function of several arguments.
            let (arguments, result) = term.arguments().split_at(term.arguments().len() - 1);
            sequence(["(", " -> "], arguments.iter(), out)?;
            sequence(["", ")"], result.iter(), out)?;
        }
        Form::Applied => {
            out.write_str(term.name())?;
            if !term.is_leaf() {
                sequence(["(", ")"], term.arguments().iter(), out)?;
            }
        }
    }
    out.write_str(if bracketed { ")" } else { "" })
}

fn sequence<'a>(
    [open, close]: [&str; 2],
    items: impl Iterator<Item = &'a Term>,
    out: &mut Formatter,
) -> Result {
    out.write_str(open)?;
    for (number, item) in items.enumerate() {
        out.write_str(if number > 0 { ", " } else { "" })?;
        write(item, Precedence::Implication, out)?;
    }
    out.write_str(close)
}
