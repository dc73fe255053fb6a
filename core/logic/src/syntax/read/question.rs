//! The question that ends a problem.

use super::Parsed;
use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::statement::KEYWORDS;
use crate::problem::{Question, SumMethod};
use crate::syntax::vocabulary::{is_greek_name, known_function, nearest};
use crate::term::Term;

impl Parser<'_> {
    pub fn question(&mut self) -> Parsed<Question> {
        let keyword = self.advance().text.to_lowercase();
        if KEYWORDS.contains(&keyword.as_str()) {
            self.eat(":");
        }
        Ok(match keyword.as_str() {
            "match" => {
                self.pair("against", |pattern, instance| Question::Match { pattern, instance })?
            }
            "narrow" => self.pair("to", |pattern, target| Question::Narrow { pattern, target })?,
            "unify" => self.pair("with", |left, right| Question::Unify { left, right })?,
            "compare" => self.pair("with", |left, right| Question::Compare { left, right })?,
            "prove" => Question::Prove { conjecture: self.term()? },
            "ripple" => {
                let goal = self.term()?;
                if !self.eat("towards") {
                    self.expect("toward")?;
                }
                Question::Ripple { goal, givens: self.terms()? }
            }
            "generalize" | "generalise" => {
                Question::Generalize { terms: self.terms()?, as_algebra: self.algebra_reading()? }
            }
            "patterns" => {
                let said_first = self.peek(1).is_word("algebra") && self.algebra_reading()?;
                self.separate_lines();
                let terms = self.terms()?;
                Question::Patterns { terms, as_algebra: said_first || self.algebra_reading()? }
            }
            "solve" => {
                self.equation().map(|(equation, unknown)| Question::Solve { equation, unknown })?
            }
            "sum" if self.tokens.iter().any(|token| token.is_word("for")) => self.sum_in_words()?,
            _ => {
                let has_own_sum =
                    keyword == "sum" && !["(", "_", "^"].iter().any(|s| self.peek(0).is(s));
                self.at = usize::from(has_own_sum);
                self.bare_question()?
            }
        })
    }

    fn pair(&mut self, separator: &str, ask: fn(Term, Term) -> Question) -> Parsed<Question> {
        let first = self.term()?;
        self.expect(separator)?;
        Ok(ask(first, self.term()?))
    }

    fn algebra_reading(&mut self) -> Parsed<bool> {
        if self.eat("as") { self.expect("algebra").map(|()| true) } else { Ok(false) }
    }

    /// Puts a comma wherever one line ends an expression and the next begins one.
    fn separate_lines(&mut self) {
        let mut tokens: Vec<Token> = Vec::with_capacity(self.tokens.len());
        let mut depth = 0usize;
        for token in std::mem::take(&mut self.tokens) {
            let is_one_of = |token: &Token, symbols: &str| {
                token.kind != Kind::Symbol || symbols.contains(token.text.as_str())
            };
            let ends = tokens.len() > self.at
                && tokens.last().is_some_and(|last| is_one_of(last, ") ] } ! |"));
            let begins = is_one_of(&token, r"( [ { - | \frac \sqrt \binom") && !token.is_word("as");
            if token.starts_line && depth == 0 && ends && begins {
                tokens.push(Token { kind: Kind::Symbol, text: ",".into(), ..token.clone() });
            }
            match token.text.as_str() {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            tokens.push(token);
        }
        self.tokens = tokens;
    }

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
        self.unknown_of(start.to(self.previous().span), equation)
    }

    fn unknown_of(&mut self, span: super::Span, equation: Term) -> Parsed<(Term, Term)> {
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

    fn sum_in_words(&mut self) -> Parsed<Question> {
        self.begin_algebra();
        let (start, body) = (self.here(), self.term()?);
        self.expect("for")?;
        let index = Term::leaf(self.word("the name of the index")?);
        if !self.eat("=") {
            self.expect("from")?;
        }
        let from = self.term()?;
        self.expect("to")?;
        let to = self.term()?;
        let series = self.build(start, "sum", vec![body, index, from, to])?;
        self.sum_question(series)
    }

    fn sum_question(&mut self, series: Term) -> Parsed<Question> {
        if series.index().is_some_and(|index| series.has_free(index)) {
            return self.previous().span.fault("the index of a sum cannot occur in its bounds");
        }
        if !self.eat("by") {
            return Ok(Question::Sum { series, method: None });
        }
        let (start, mut words) = (self.here(), Vec::new());
        while self.peek(0).kind == Kind::Word {
            words.push(self.advance().text.to_lowercase());
            self.eat("-");
        }
        match SumMethod::ALL.into_iter().find(|method| method.name() == words.join("-")) {
            Some(method) => Ok(Question::Sum { series, method: Some(method) }),
            None => {
                start.fault("expected a method: standard-form, conjugate, telescope or perturbate")
            }
        }
    }

    /// A bare equation or a bare sum.
    fn bare_question(&mut self) -> Parsed<Question> {
        let (first, start) = (self.peek(0).clone(), self.here());
        let is_command = first.kind == Kind::Word
            && first.text.len() > 2
            && !first.is_word("sum")
            && known_function(&first.text).is_none()
            && !is_greek_name(&first.text)
            && matches!(self.peek(1).kind, Kind::Word | Kind::Numeral);
        if is_command {
            let mend = nearest(&first.text, &KEYWORDS).map_or_else(
                || "begin with a keyword such as `rule` or `match`, or indent the line to continue the one above".into(),
                |keyword| format!("did you mean `{keyword}`?"),
            );
            return start.fault(format!("`{}` begins no statement; {mend}", first.text));
        }
        self.begin_algebra();
        let term = self.term()?;
        let span = start.to(self.previous().span);
        match term.parts() {
            _ if term.index().is_some() => self.sum_question(term),
            ("=", _) => self.unknown_of(span, term).map(|(equation, unknown)| Question::Solve { equation, unknown }),
            _ if self.peek(0).is("=>") || self.peek(0).is("<=>") => start.fault("a rule begins with `rule`"),
            _ if self.tokens[0].is_word("sum") && term.subterms().all(|part| part.index().is_none()) => {
                self.expected("the bounds, as in `for i from 0 to n`")
            }
            ("+" | "-", _) if first.is_word("sum") => {
                span.fault("it is not clear where the sum ends: put what is summed in brackets")
            }
            _ => span.fault("this asks nothing: begin with a question such as `match`, `ripple`, `prove`, `sum` or `solve`"),
        }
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
