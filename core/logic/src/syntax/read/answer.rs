//! What a student types into an exercise, read as the exercise's own problem is.

use super::Parsed;
use super::constructors::capital_constant;
use super::letters::{is_wordlike, pieces};
use super::lexer::Kind;
use super::parser::Parser;
use super::statement::rewritten;
use crate::problem::Problem;
use crate::term::{Name, Term};
use rustc_hash::FxHashSet;

impl Parser<'_> {
    /// Terms with commas between.
    pub fn answer(&mut self, problem: &Problem) -> Parsed<Vec<Term>> {
        let terms = problem.question.terms().into_iter().chain(&problem.theory.assumptions);
        let parts: Vec<&Term> = terms.flat_map(Term::subterms).collect();
        if problem.question.is_about_numbers() {
            let names: FxHashSet<Name> = parts.iter().map(|part| part.name().clone()).collect();
            let is_function =
                |name: &Name| parts.iter().any(|it| it.name() == name && !it.is_leaf());
            // A name that the problem lacks can only be letters written together.
            self.part_words(|name| {
                let is_known = |piece: &&str| {
                    piece.len() > 1 || names.contains(*piece) || ["k", "n", "e"].contains(piece)
                };
                !names.contains(name) && (!is_wordlike(name) || pieces(name).iter().all(is_known))
            });
            self.begin_algebra();
            let words = self.tokens.iter().filter(|it| it.kind == Kind::Word).map(|it| &it.text);
            let numbers = words.filter(|name| {
                (name.len() == 1 || names.contains(*name))
                    && !is_function(name)
                    && (*name != "s" || names.contains(*name))
            });
            self.factors.extend(numbers.cloned());
        }
        let is_constructor = |name: &Name| problem.theory.signature.is_constructor(name);
        let constant = |term: &Term| {
            let name = capital_constant(term.name());
            (term.is_variable() && is_constructor(&name)).then(|| Term::leaf(name))
        };
        let answers = self.separated(",", Self::cases)?;
        Ok(answers.iter().map(|answer| rewritten(answer, &constant)).collect())
    }

    /// A term, or `A if C else B`, or `A if C, B if D, E otherwise`.
    fn cases(&mut self) -> Parsed<Term> {
        let (start, value) = (self.here(), self.term()?);
        if !self.eat_any(&["if", "when", "for"]) {
            self.eat("otherwise");
            return Ok(value);
        }
        let test = self.term()?;
        let has_separator = self.eat_any(&[",", ";"]);
        if !self.eat_any(&["else", "otherwise"]) && !has_separator {
            return self.expected("the last case, as in `n + 1 if a = 1 else …`");
        }
        let otherwise = match self.last_case(&test) {
            Some(last) => last,
            None => self.nested(Self::cases)?,
        };
        self.build(start, "if", vec![test, value, otherwise])
    }

    /// Takes `B if D` where that ends the answer, and `D` is just the opposite of `test`.
    fn last_case(&mut self, test: &Term) -> Option<Term> {
        const OPPOSITES: [[&str; 2]; 3] = [["=", "!="], ["<", ">="], [">", "<="]];
        let before = self.at;
        let value = self.term().ok().filter(|_| self.eat_any(&["if", "when", "for"]));
        let last = value.filter(|_| {
            self.term().is_ok_and(|other| {
                let names = [test.name().as_str(), other.name()];
                let is_opposite =
                    OPPOSITES.iter().any(|&[a, b]| names == [a, b] || names == [b, a]);
                is_opposite && other.arguments() == test.arguments()
            }) && self.peek(0).kind == Kind::End
        });
        if last.is_none() {
            self.at = before;
        }
        last
    }
}
