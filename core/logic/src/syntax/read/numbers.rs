//! Turns the parser to algebra, in which every name is a number unless it is a known function.

use super::INFINITY;
use super::lexer::{Kind, Token};
use super::parser::{Parser, indices};
use crate::syntax::vocabulary::known_function;
use crate::term::Name;
use rustc_hash::FxHashSet;

/// Other systems' names for functions, which outside algebra are the user's to define.
const FUNCTIONS: [(&str, &str); 9] = [
    ("fibonacci", "fib"),
    ("harmonicnumber", "harmonic"),
    ("choose", "binom"),
    ("comb", "binom"),
    ("ncr", "binom"),
    ("summation", "sum"),
    ("nusum", "sum"),
    ("symsum", "sum"),
    ("nchoosek", "binom"),
];

impl Parser<'_> {
    /// From here on `sinx` falls apart, and `n(n + 1)` is a product.
    pub fn begin_algebra(&mut self) {
        if std::mem::replace(&mut self.algebra, true) {
            return;
        }
        self.respell_functions();
        self.respell_foreign_calls();
        let mut indices = indices(&self.tokens);
        indices.extend(self.indices_in_words());
        indices.extend(self.calculus_variables());
        let unknown = self.named_unknown();
        self.respell_constants(|name| indices.contains(name) || unknown.as_ref() == Some(name));
        self.part_letters(&indices, unknown);
        self.find_sequences(&indices);
        let pairs = self.tokens.iter().zip(&self.tokens[1..]);
        let bare = pairs.filter(|(token, next)| token.kind == Kind::Word && !next.is("("));
        let bare = bare.map(|(token, _)| token.text.clone()).filter(|name| name != "sum");
        self.factors.extend(bare.chain(indices).chain(["x", "pi", "e"].map(Into::into)));
    }

    fn respell_functions(&mut self) {
        for at in self.at..self.tokens.len() - 1 {
            let (token, next) = (&self.tokens[at], &self.tokens[at + 1]);
            let is_called = next.is_any(&["(", "["]) && token.touches(next);
            let found = FUNCTIONS.iter().find(|(other, _)| is_called && token.is_word(other));
            if let Some((_, name)) = found {
                self.tokens[at].text = (*name).into();
            }
        }
    }

    fn respell_constants(&mut self, is_own: impl Fn(&Name) -> bool) {
        for at in self.at..self.tokens.len() {
            let token = &self.tokens[at];
            let name = match token.text.as_str() {
                _ if token.kind != Kind::Word || is_own(&token.text) => continue,
                "Pi" | "PI" if !self.is_typeset(token) => "pi",
                "E" if self.dialect.is_foreign() => "e",
                _ if token.is_any(&[INFINITY, "infty", "inf", "oo"]) => INFINITY,
                _ => continue,
            };
            self.tokens[at].text = name.into();
        }
    }

    /// Whether a name is written as a LaTeX command or with a letter that is not ASCII, and so
    /// can only be meant as it stands.
    pub fn is_typeset(&self, token: &Token) -> bool {
        !self.written(token.span).starts_with(|first: char| first.is_ascii_alphabetic())
    }

    /// The `i` of `for i from`, `for i = 1` and `i = 1 to n`.
    fn indices_in_words(&self) -> Vec<Name> {
        let is_series =
            self.tokens.iter().any(|token| token.is_any(&["sum", "product", "prod", "summation"]));
        let found = self.tokens.windows(3).filter(|near| {
            let is_introduced =
                near[0].is_any(&["for", "from", "over", ",", "(", "sum", "product"]);
            let has_range = near[2].is("=")
                || near[0].is_word("for") && near[2].is_any(&["from", "in", r"\in"]);
            is_series && is_introduced && has_range && near[1].kind == Kind::Word
        });
        let is_asked = !self.tokens[0].is_word("solve");
        found.filter(|_| is_asked).map(|near| near[1].text.clone()).collect()
    }

    /// The `x` of `for x`, or of a call's `, x`.
    fn named_unknown(&self) -> Option<Name> {
        let ends = |token: &Token| {
            token.kind == Kind::End
                || token.is_any(&[",", ":", "in", r"\in", "where", "when", "if", "with"])
        };
        let mut beside = self.outermost().filter(|(_, token)| token.is_any(&["for", ","]));
        beside.find_map(|(at, _)| {
            let (name, next) = (&self.tokens[at + 1], self.tokens.get(at + 2)?);
            (name.kind == Kind::Word && ends(next)).then(|| name.text.clone())
        })
    }

    /// In a sum over `k`, `a_k` and `a_{k+1}` are terms of one sequence. Its subscripts are made
    /// tokens of their own.
    fn find_sequences(&mut self, indices: &FxHashSet<Name>) {
        if indices.is_empty() {
            return;
        }
        let stems =
            self.tokens.windows(2).filter(|pair| pair[0].kind == Kind::Word).filter_map(|pair| {
                match pair[0].text.split_once('_') {
                    Some((stem, subscript)) => indices.contains(subscript).then_some(stem),
                    None => pair[1].is("_").then_some(pair[0].text.as_str()),
                }
            });
        let is_free = |stem: &&str| {
            known_function(stem).is_none()
                && !["sum", "product", "prod"].contains(&stem.to_lowercase().as_str())
        };
        self.sequences = stems.filter(is_free).map(Name::from).collect();
        if self.sequences.is_empty() {
            return;
        }
        let apart = |token: Token| match token.text.split_once('_') {
            Some((stem, subscript)) if self.sequences.contains(stem) && !subscript.is_empty() => {
                let is_number = subscript.bytes().all(|byte| byte.is_ascii_digit());
                let kind = if is_number { Kind::Numeral } else { Kind::Word };
                let parts = [(Kind::Word, stem), (Kind::Symbol, "_"), (kind, subscript)];
                parts.map(|(kind, text)| token.respelled(kind, text)).into()
            }
            _ => vec![token],
        };
        self.tokens = std::mem::take(&mut self.tokens).into_iter().flat_map(apart).collect();
    }
}
