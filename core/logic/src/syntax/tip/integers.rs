//! SMT-LIB's `Int`, which is the theory `int`.

use super::Translation;
use super::declarations::formula;
use super::expression::Expression;
use super::terms::{Typed, expect, joined};
use crate::term::{Sort, Term};
use rippler_view::Mistake;

const THEORY: &str = "use int";

impl Translation<'_> {
    /// The sort of the integers. Its first use brings in the theory, and sets its names aside.
    pub fn integers(&mut self) -> Sort {
        if self.statements.first().is_none_or(|first| first != THEORY) {
            self.statements.insert(0, THEORY.into());
            self.sort_names.reserve("int");
            let theory = crate::syntax::theory(THEORY).expect("the theory is well formed");
            for operator in theory.signature.operators() {
                self.names.reserve(&operator.name);
                self.signature.declare(operator.clone());
            }
        }
        Term::leaf("int")
    }

    pub fn numeral(&mut self, literal: &Expression) -> Result<Typed, Mistake> {
        match literal.atom.parse::<u64>() {
            Ok(value) => Ok(Typed { term: Term::integer(value), sort: self.integers() }),
            Err(_) if literal.atom.starts_with('"') => {
                Err(literal.mistake("strings are not supported"))
            }
            Err(_) => Err(literal.mistake("a number must be whole, decimal and below 2^64")),
        }
    }

    /// A call of one of the theory's functions, if `head` names one.
    pub fn arithmetic(
        &mut self,
        head: &Expression,
        written: &[Expression],
        arguments: &[Typed],
    ) -> Result<Option<Typed>, Mistake> {
        let name = match head.atom {
            "div" => "quotient",
            "mod" => "remainder",
            name @ ("+" | "-" | "*" | "abs" | "<" | "<=" | ">" | ">=") => name,
            _ => return Ok(None),
        };
        let sort = self.integers();
        written.iter().zip(arguments).try_for_each(|(at, it)| expect(at, &it.sort, &sort))?;
        let terms: Vec<Term> = arguments.iter().map(|argument| argument.term.clone()).collect();
        Ok(Some(match (name, terms.as_slice()) {
            ("-" | "abs", [_]) => Typed { term: Term::new(name, terms), sort },
            ("<" | "<=" | ">" | ">=", [_, _, ..]) if terms.len() <= 100 => {
                let pairs = terms.windows(2).map(|pair| Term::new(name, pair));
                Typed { term: joined("and", pairs), sort: formula() }
            }
            (_, [first, rest @ ..]) if name != "abs" && (1..100).contains(&rest.len()) => {
                let next = |so_far, next: &Term| Term::new(name, [so_far, next.clone()]);
                Typed { term: rest.iter().fold(first.clone(), next), sort }
            }
            _ => {
                return Err(
                    head.mistake(format!("{} has the wrong number of arguments", head.atom))
                );
            }
        }))
    }
}
