//! The calls of SymPy, Mathematica, Maple and Maxima, respelled as Rippler's own tokens.

use super::lexer::{Kind, Token};
use super::parser::Parser;
use crate::syntax::vocabulary::known_function;
use std::ops::Range;

/// Whose conventions a statement follows.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Dialect {
    #[default]
    Own,
    /// Another system's: `log(x)` is natural, `E` is e, and `I` is imaginary.
    Foreign,
    /// Besides, the base of a logarithm comes second.
    SymPy,
}

impl Dialect {
    pub fn is_foreign(self) -> bool {
        self != Dialect::Own
    }
}

/// What ends a call and has no bearing on a real answer.
const AFTERTHOUGHTS: [&[&str]; 4] = [
    &[".", "doit", "(", ")"],
    &[",", "simpsum"],
    &[",", "simpsum", "=", "true"],
    &[",", "dict", "=", "true"],
];

/// For each bracket that opens, the number of the token that closes it.
fn closers(tokens: &[Token]) -> Vec<Option<usize>> {
    let (mut closers, mut open) = (vec![None; tokens.len()], Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        match token.nesting() {
            1 => open.push(at),
            -1 => open.pop().into_iter().for_each(|opener| closers[opener] = Some(at)),
            _ => {}
        }
    }
    closers
}

impl Parser<'_> {
    pub fn drop_afterthought(&mut self) {
        let end = self.tokens.len() - 1;
        let start = AFTERTHOUGHTS.iter().find_map(|words| {
            let start = end.checked_sub(words.len()).filter(|&start| start > self.at)?;
            self.tokens[start..]
                .iter()
                .zip(*words)
                .all(|(it, word)| it.is_any(&[word]))
                .then_some(start)
        });
        self.tokens.drain(start.unwrap_or(end)..end);
    }

    /// Whether a bracket opens here that holds the rest of the statement.
    pub fn bracket_holds_rest(&self) -> bool {
        closers(&self.tokens)[self.at] == self.tokens.len().checked_sub(2)
    }

    pub fn drop_enclosing_brackets(&mut self) {
        self.tokens.remove(self.tokens.len() - 2);
        self.tokens.remove(self.at);
    }

    /// Takes the brackets off `solve(…, x)` and `Solve[…]`, and says whether there were any.
    pub fn open_call(&mut self) -> bool {
        self.drop_afterthought();
        let has_equals = self.tokens.windows(2).any(|it| it[1].is("=") && !it[0].is_word("domain"));
        let is_square = self.peek(0).is("[") && self.previous().touches(self.peek(0));
        let is_call = self.bracket_holds_rest()
            && (is_square
                || self.has_several_items(self.at)
                || (!has_equals && self.previous().touches(self.peek(0))));
        if is_call {
            self.dialect = if has_equals || is_square { Dialect::Foreign } else { Dialect::SymPy };
            self.drop_enclosing_brackets();
            self.drop_afterthought();
        }
        is_call
    }

    /// Whether there is a comma among these tokens, outside any brackets.
    fn has_comma(&self, among: Range<usize>, closers: &[Option<usize>]) -> bool {
        let beside = std::iter::successors(Some(among.start), |&at| {
            Some(closers.get(at)?.unwrap_or(at) + 1)
        });
        beside.take_while(|at| among.contains(at)).any(|at| self.tokens[at].is(","))
    }

    /// `Sin[x]` as `Sin(x)`, and the range in `Sum(f, (k, 0, n))`, `Sum[f, {k, n}]` and
    /// `sum(f, k = 0..n)` as that of `sum(f, k, 0, n)`.
    pub fn respell_foreign_calls(&mut self) {
        let closers = closers(&self.tokens);
        let mut replaced: Vec<Option<Vec<Token>>> = vec![None; self.tokens.len()];
        let mut calls = Vec::new();
        for at in self.at.max(1)..self.tokens.len() {
            let (before, token) = (&self.tokens[at - 1], &self.tokens[at]);
            let symbol = |text| token.respelled(Kind::Symbol, text);
            let is_series = before.is_any(&["sum", "product", "prod"]);
            let in_series = calls.last() == Some(&true);
            let follows =
                |ahead: usize, text| self.tokens.get(at + ahead).is_some_and(|it| it.is(text));
            match (token.text.as_str(), closers[at]) {
                ("[", Some(closer))
                    if before.kind == Kind::Word
                        && before.touches(token)
                        && (is_series || is_function(before)) =>
                {
                    if before.text.starts_with(char::is_uppercase) {
                        self.dialect = Dialect::Foreign;
                    }
                    replaced[at] = Some(vec![symbol("(")]);
                    replaced[closer] = Some(vec![self.tokens[closer].respelled(Kind::Symbol, ")")]);
                }
                ("(" | "{", Some(closer)) if in_series && before.is(",") && follows(2, ",") => {
                    let is_tuple = token.is("(");
                    self.dialect = if is_tuple { Dialect::SymPy } else { Dialect::Foreign };
                    if !self.has_comma(at + 3..closer, &closers) {
                        let one = token.respelled(Kind::Numeral, "1");
                        replaced[at + 2] = Some(vec![symbol(","), one, symbol(",")]);
                    }
                    (replaced[at], replaced[closer]) = (Some(Vec::new()), Some(Vec::new()));
                }
                ("=", _) if in_series && at >= 2 && self.tokens[at - 2].is(",") => {
                    replaced[at] = Some(vec![symbol(",")]);
                }
                ("..", _) if in_series => replaced[at] = Some(vec![symbol(",")]),
                _ => {}
            }
            match token.nesting() {
                1 => calls.push(is_series),
                -1 => drop(calls.pop()),
                _ => {}
            }
        }
        let tokens = std::mem::take(&mut self.tokens).into_iter().zip(replaced);
        self.tokens = tokens.flat_map(|(old, new)| new.unwrap_or_else(|| vec![old])).collect();
    }
}

fn is_function(token: &Token) -> bool {
    known_function(&token.text).is_some() || token.is_word("factorial")
}
