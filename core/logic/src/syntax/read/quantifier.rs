//! `forall` and `exists`, in the spellings of books and proof assistants.

use super::lexer::{Kind, Token};
use super::parser::{Parser, is_keyword};
use super::{Parsed, Span};
use crate::syntax::vocabulary::Precedence;
use crate::term::{Name, Term, is_variable_name};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

const SPELLINGS: [(&[&str], &str); 8] = [
    (&["forall"], "forall"),
    (&["for", "all"], "forall"),
    (&["for", "every"], "forall"),
    (&["for", "each"], "forall"),
    (&["for", "any"], "forall"),
    (&["exists"], "exists"),
    (&["there", "exists"], "exists"),
    (&["for", "some"], "exists"),
];

const BOUNDS: [&str; 7] = [r"\in", "in", "<", "<=", ">", ">=", "!="];
const NATURALS: [&str; 3] = ["N", "nat", "naturals"];
const OTHER_NUMBERS: [&str; 8] = ["Z", "Q", "R", "C", "int", "integer", "real", "rat"];

/// What stands before a quantifier's body.
pub struct Prefix {
    quantifier: &'static str,
    /// Each name, with the condition that bounds it, as in `∀n > 0`.
    names: Vec<(Term, Option<Term>)>,
}

impl Parser<'_> {
    /// The quantifier that is spelled here, and in how many tokens. `forall(x, P)` is an
    /// application like any other.
    fn quantifier(&self) -> Option<(&'static str, usize)> {
        let (words, quantifier) = SPELLINGS.iter().find(|(words, _)| {
            words.iter().enumerate().all(|(ahead, word)| self.peek(ahead).is_word(word))
        })?;
        let next = self.peek(words.len());
        let mut after_names = self.tokens.iter().skip(self.at + words.len() + 1);
        let declares = next.is("(")
            && after_names.find(|it| it.kind != Kind::Word).is_some_and(|it| it.is(":"));
        (is_name(next) || declares).then_some((quantifier, words.len()))
    }

    pub fn quantifier_follows(&self) -> bool {
        self.quantifier().is_some()
    }

    /// A quantified formula, whose body runs as far right as it can.
    #[inline(never)]
    pub fn quantified(&mut self) -> Parsed<Term> {
        let (start, prefix) = (self.here(), self.prefix()?);
        let body = self.formula()?;
        self.quantify(start, prefix, body)
    }

    pub fn prefix(&mut self) -> Parsed<Prefix> {
        let Some((quantifier, length)) = self.quantifier() else {
            return self.expected("`forall` or `exists`");
        };
        self.at += length;
        let mut names = Vec::new();
        while self.peek(0).is("(") && (names.is_empty() || self.declaration_follows()) {
            self.advance();
            names.extend(self.bound_names()?);
            self.expect(")")?;
        }
        if names.is_empty() {
            names = self.bound_names()?;
        }
        self.eat_any(&[".", ",", ":"]);
        self.eat_phrase(&["such", "that"]);
        Ok(Prefix { quantifier, names })
    }

    fn declaration_follows(&self) -> bool {
        let mut rest = self.tokens[self.at + 1..].iter();
        rest.find(|token| token.kind != Kind::Word).is_some_and(|token| token.is(":"))
    }

    pub fn quantify(&mut self, start: Span, prefix: Prefix, body: Term) -> Parsed<Term> {
        let connective = if prefix.quantifier == "forall" { "->" } else { "and" };
        prefix.names.into_iter().rev().try_fold(body, |body, (name, bound)| {
            let body = match bound {
                Some(bound) => self.build(start, connective, vec![bound, body])?,
                None => body,
            };
            self.build(start, prefix.quantifier, vec![name, body])
        })
    }

    /// Names, and the sort or the bound that they share.
    fn bound_names(&mut self) -> Parsed<Vec<(Term, Option<Term>)>> {
        let (start, end) = (self.here(), self.end_of_names());
        let words = self.tokens[self.at..end].iter().filter(|token| token.kind == Kind::Word);
        let names: Vec<Term> = words.map(|token| Term::leaf(token.text.clone())).collect();
        if names.is_empty() {
            return self.expected("the name that is bound");
        }
        self.at = end;
        if self.range_follows() {
            self.advance();
            if self.peek(0).is_any(&OTHER_NUMBERS) {
                let message = "a name ranges over a datatype such as nat, not over the integers \
                               or the reals";
                return self.here().fault(message);
            }
            self.sort()?;
        }
        if !self.peek(0).is_any(&BOUNDS) {
            return Ok(names.into_iter().map(|name| (name, None)).collect());
        }
        let relation = self.advance();
        let relation = if relation.is_any(&BOUNDS[..2]) { "member" } else { &relation.text };
        let limit = self.expression(Precedence::List)?;
        let bound = |name: Term| {
            Ok((name.clone(), Some(self.build(start, relation, vec![name, limit.clone()])?)))
        };
        names.into_iter().map(bound).collect()
    }

    /// Whether a sort comes next, as in `n : nat,` or `n ∈ ℕ`, and not the body, as in `n: p(n)`.
    fn range_follows(&self) -> bool {
        if self.peek(0).is_any(&BOUNDS[..2]) {
            let set = self.peek(1);
            return NATURALS.iter().chain(&OTHER_NUMBERS).any(|name| set.text == *name);
        }
        let mut rest = self.tokens[self.at..].iter().skip(1);
        let mut depth = 0;
        let end = rest.find(|token| {
            depth += token.nesting();
            depth < 0 || (depth == 0 && token.kind != Kind::Word && token.nesting() == 0)
        });
        let is_declaration = end.is_some_and(|end| end.is_any(&[".", ","]))
            || (end.is_some_and(|end| end.is(")")) && !self.peek(2).is("("));
        self.peek(0).is(":") && self.peek(1).kind == Kind::Word && is_declaration
    }

    /// The token after the bound names. In `forall x, y. P` a comma parts two names, and in
    /// `forall x, y = x` it ends them.
    fn end_of_names(&self) -> usize {
        let rest = &self.tokens[self.at..];
        let length = rest.iter().take_while(|token| is_name(token) || token.is(",")).count();
        let (run, after) = (&rest[..length], &rest[length]);
        let is_bounded = after.is_any(&BOUNDS)
            && rest.get(length + 2).is_some_and(|next| next.is_any(&[".", ",", ":"]))
            && run
                .split_last()
                .is_some_and(|(last, others)| others.iter().all(|it| it.text != last.text));
        let touches = run.last().is_some_and(|last| last.touches(after));
        let ends_names = after.is_any(&[".", ":", "forall", "exists", "such"])
            || (after.kind == Kind::End && !run.iter().any(|token| token.is(",")))
            || is_bounded;
        self.at
            + match run.iter().rposition(|token| token.is(",")) {
                _ if ends_names || length <= 1 => length,
                Some(comma) => comma,
                None if after.is("(") && !touches || after.is_word("not") => length,
                None => length - 1,
            }
    }

    /// A formula that is claimed for all values. Its outer `forall`s are dropped, and the names
    /// that they bind become variables.
    pub fn universal(&mut self, read: fn(&mut Self) -> Parsed<Term>) -> Parsed<Term> {
        let (start, warned) = (self.at, self.warnings.len());
        let (names, body) = outer_universals(read(self)?);
        if !self.make_variables(&names, start..self.at) {
            return Ok(body);
        }
        self.at = start;
        self.ahead = Default::default();
        self.warnings.truncate(warned);
        Ok(outer_universals(read(self)?).1)
    }

    /// Respells the small ones among `names` in these tokens. Says if there were any.
    pub fn make_variables(&mut self, names: &[Name], scope: Range<usize>) -> bool {
        if names.iter().all(|name| is_variable_name(name)) {
            return false;
        }
        let mut taken: FxHashSet<Name> = self.tokens.iter().map(|it| it.text.clone()).collect();
        let mut respelled = FxHashMap::default();
        for name in names.iter().filter(|name| !is_variable_name(name)) {
            let stem = capitalized(name);
            let numbered = (1..).map(|number| Name::from(format!("{stem}{number}")));
            let mut candidates = [stem.clone()].into_iter().chain(numbered);
            respelled
                .extend(candidates.find(|new| taken.insert(new.clone())).map(|new| (name, new)));
        }
        for at in scope {
            let is_successor = self.tokens[at].text == "s" && self.tokens[at + 1].is("(");
            let token = &mut self.tokens[at];
            if let Some(new) = respelled.get(&token.text).filter(|_| !is_successor) {
                if self.factors.contains(&token.text) {
                    self.factors.insert(new.clone());
                }
                token.text = new.clone();
            }
        }
        true
    }
}

impl Prefix {
    /// The names, if they are bound for all values without a condition.
    pub fn universal_names(&self) -> Option<Vec<Name>> {
        let names =
            self.names.iter().map(|(name, bound)| bound.is_none().then(|| name.name().clone()));
        names.collect::<Option<_>>().filter(|_| self.quantifier == "forall")
    }
}

fn is_name(token: &Token) -> bool {
    token.kind == Kind::Word
        && !is_keyword(token)
        && !token.is_any(&["forall", "exists", "in", "such"])
}

fn outer_universals(mut formula: Term) -> (Vec<Name>, Term) {
    let mut names = Vec::new();
    while let ("forall", [name, body]) = formula.parts()
        && name.is_leaf()
        && !name.is_numeral()
    {
        names.push(name.name().clone());
        formula = body.clone();
    }
    (names, formula)
}

/// The name as a variable's.
pub fn capitalized(name: &str) -> Name {
    let mut letters = name.chars();
    let capital: Name =
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    if is_variable_name(&capital) { capital } else { format!("?{name}").into() }
}
