//! Reads Rippler's notation, in stages: bytes to text, text to statements' characters, characters
//! to tokens, tokens to terms and statements, and statements to a sorted problem.

mod ahead;
mod answer;
mod assemble;
mod assumed;
mod bare;
mod calculus;
mod characters;
mod conjecture;
mod constructors;
mod declaration;
mod dots;
mod doubts;
mod encoding;
mod equation;
mod foreign;
mod forgotten;
mod function;
mod latex;
mod letters;
mod lexer;
mod lines;
mod naturals;
mod numbers;
mod operand;
mod operator;
mod parser;
mod quantifier;
mod question;
mod record;
mod rule;
mod sequent;
mod series;
mod statement;
#[cfg(test)]
mod tests;
mod theories;
mod unused;
mod warning;
mod well_formed;

pub use encoding::decode;
pub use lines::is_bare_list;

use crate::problem::{Problem, Theory};
use crate::term::Term;
use assemble::NewVariables;
use parser::Parser;
use rippler_view::Mistake;

/// The name that every spelling of ∞ is read as.
pub const INFINITY: &str = "infinity";

/// A range of bytes in the problem's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Span {
    start: u32,
    end: u32,
}

/// A mistake whose line and column have not been counted yet.
#[derive(Debug)]
struct Fault {
    span: Span,
    message: String,
}

type Parsed<T> = Result<T, Fault>;

impl Span {
    fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }

    fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }

    fn fault<T>(self, message: impl Into<String>) -> Parsed<T> {
        Err(Fault { span: self, message: message.into() })
    }
}

impl Fault {
    fn locate(self, text: &str) -> Mistake {
        let (start, end) = (self.span.start as usize, self.span.end as usize);
        let before = text.get(..start).unwrap_or(text);
        let line_start = before.rfind(lines::ends_line).unwrap_or(0);
        let on_line = |c: &char| !lines::ends_line(*c) && *c != '\u{feff}';
        let faulty = text.get(start..end).unwrap_or_default().chars();
        Mistake {
            message: self.message,
            line: 1 + before.matches(lines::ends_line).count() - before.matches("\r\n").count(),
            column: 1 + before[line_start..].chars().filter(on_line).count(),
            length: faulty.take_while(on_line).count(),
        }
    }
}

pub fn problem(text: &str) -> Result<Problem, Mistake> {
    assemble::problem(text).map_err(|fault| fault.locate(text))
}

/// Statements with no question.
pub fn theory(text: &str) -> Result<Theory, Mistake> {
    assemble::theory(text, NewVariables::Refused).map_err(|fault| fault.locate(text))
}

/// As [`theory`], but a rule may bring in a variable on its right.
pub fn open_theory(text: &str) -> Result<Theory, Mistake> {
    assemble::theory(text, NewVariables::Allowed).map_err(|fault| fault.locate(text))
}

/// One term. Neither its sorts nor its annotation are checked.
pub fn term(text: &str) -> Result<Term, Mistake> {
    whole(text, |parser| parser.term())
}

/// What a student gives as the answer to `problem`: terms with commas between, in which names
/// mean what they do there.
pub fn answer(text: &str, problem: &Problem) -> Result<Vec<Term>, Mistake> {
    whole(text, |parser| parser.answer(problem))
}

fn whole<T>(text: &str, read: impl FnOnce(&mut Parser) -> Parsed<T>) -> Result<T, Mistake> {
    let read_all = || {
        encoding::check_length(text.len())?;
        let span = Span { start: 0, end: text.len() as u32 };
        let mut parser = Parser::new(text, lexer::tokens(text, &[span])?, span);
        let value = read(&mut parser)?;
        parser.finish().map(|()| value)
    };
    read_all().map_err(|fault: Fault| fault.locate(text))
}
