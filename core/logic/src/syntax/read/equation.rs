//! An equation to be solved, and its unknown.

use super::Parsed;
use super::lexer::{Kind, Token};
use super::parser::Parser;
use crate::syntax::vocabulary::known_function;
use crate::term::Term;

impl Parser<'_> {
    /// From here on names are numbers: `sinx` falls apart, and `n(n + 1)` is a product.
    pub fn begin_algebra(&mut self) {
        if std::mem::replace(&mut self.algebra, true) {
            return;
        }
        self.tokens = std::mem::take(&mut self.tokens).into_iter().flat_map(split_run_on).collect();
        let pairs = self.tokens.iter().zip(&self.tokens[1..]);
        let bare = pairs.filter(|(token, next)| token.kind == Kind::Word && !next.is("("));
        let bare =
            bare.map(|(token, _)| token.text.clone()).filter(|name| name != "sum" && name != "s");
        self.factors.extend(bare.chain(["x", "pi", "e"].map(Into::into)));
    }

    /// `EQUATION [for x]`, and its unknown.
    pub fn equation(&mut self) -> Parsed<(Term, Term)> {
        self.begin_algebra();
        let start = self.here();
        let equation = self.term()?;
        self.unknown_of(self.since(start), equation)
    }

    pub fn unknown_of(&mut self, span: super::Span, equation: Term) -> Parsed<(Term, Term)> {
        if equation.name() != "=" {
            self.eat("for").then(|| self.advance());
            self.finish()?;
            return span.fault("expected an equation, such as x^2 = 2");
        }
        if self.eat("for") {
            return Ok((equation, Term::leaf(self.word("the name of the unknown")?)));
        }
        self.finish()?;
        let is_name =
            |t: &&Term| t.is_leaf() && !t.is_numeral() && !matches!(t.name().as_str(), "pi" | "e");
        let mut names: Vec<&Term> = equation.subterms().filter(is_name).collect();
        names.sort();
        names.dedup();
        names.retain(|name| equation.has_free(name));
        let unknown = match names.as_slice() {
            [only] => (*only).clone(),
            _ if names.iter().any(|name| name.name() == "x") => Term::leaf("x"),
            [] => return span.fault("this equation has no unknown"),
            [.., last] => {
                return span.fault(format!("say which name is the unknown: add `for {last}`"));
            }
        };
        Ok((equation, unknown))
    }
}

/// `sinx`, `cos2x` and `log10` as the tokens that they run together.
fn split_run_on(token: Token) -> Vec<Token> {
    let part = |kind, text: &str| Token { kind, text: text.into(), ..token.clone() };
    let (stem, unknown) =
        token.text.strip_suffix('x').map_or((token.text.as_str(), ""), |stem| (stem, "x"));
    let function = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &stem[function.len()..];
    if token.kind != Kind::Word || function == token.text || known_function(function).is_none() {
        return vec![token];
    }
    let mut parts = vec![part(Kind::Word, function)];
    if function.eq_ignore_ascii_case("log") && unknown.is_empty() {
        parts.push(part(Kind::Symbol, "_"));
    }
    parts.extend((!digits.is_empty()).then(|| part(Kind::Numeral, digits)));
    parts.extend((!unknown.is_empty()).then(|| part(Kind::Word, unknown)));
    parts
}
