//! Names and signs that have a second reading. The first is kept, and the second offered.

use super::letters::{is_wordlike, pieces};
use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::warning::{mendable, quoted, warning};
use super::{Parsed, Span};
use crate::syntax::vocabulary::{is_greek_name, known_function};
use crate::term::{Name, Role, Term};
use rippler_view::Warning;
use rustc_hash::FxHashSet;

/// Each doubt costs a pass over the statement, and only the first few are shown.
const MOST_DOUBTS: usize = 16;
const MOST_NAMES: usize = 64;

pub const NO_COMPLEX_ROOTS: &str = "Rippler finds real roots only, and has no complex numbers";

impl Parser<'_> {
    pub fn warn(&mut self, warning: Warning) {
        if self.warnings.len() < MOST_DOUBTS {
            self.warnings.push(warning);
        }
    }

    /// Says how the text at `span` is read, and offers `other` in its place.
    pub fn doubt(&mut self, span: Span, reading: &str, other: String) {
        let (typed, offered) = (quoted(self.written(span)), quoted(&other));
        let message = format!("{typed} is read as {reading}. If you mean {offered}, write that.");
        self.warn(mendable(message, format!("Read it as {offered}"), vec![(span, other)]));
    }

    /// Looks at each name that is free in a question about numbers.
    pub fn doubt_names(&mut self, subject: &Term, unknown: Option<&Term>) -> Parsed<()> {
        let bound: FxHashSet<&Term> = subject.subterms().filter_map(Term::bound_name).collect();
        let names: FxHashSet<&Name> = subject.subterms().map(Term::name).collect();
        if let Some(unknown) = unknown.filter(|unknown| !names.contains(unknown.name())) {
            self.warn(warning(format!(
                "The unknown {} is not in the equation.",
                quoted(unknown.name())
            )));
        }
        self.doubt_index(subject);
        let mut seen = FxHashSet::default();
        let parts = subject.subterms().filter(|part| !part.is_numeral() && !bound.contains(part));
        for part in parts.filter(|part| seen.insert(part.name())).take(MOST_NAMES) {
            let is_unknown = Some(part) == unknown;
            if part.is_leaf() && part.name() == "I" && self.dialect.is_foreign() && !is_unknown {
                let token = self.tokens.iter().find(|token| token.text == "I");
                return token.map_or(self.here(), |token| token.span).fault(NO_COMPLEX_ROOTS);
            }
            // In `E = m c^2` the letter is being given a value.
            let is_defined =
                part.name() == "E" && matches!(subject.parts(), ("=", [left, _]) if left == part);
            if !is_defined {
                self.doubt_name(part, is_unknown, &names);
            }
        }
        Ok(())
    }

    /// In `sum k^2 for i from 1 to n` one of the letters is likely a slip.
    fn doubt_index(&mut self, subject: &Term) {
        let (Some(index), [body, _, from, to]) = (subject.bound_name(), subject.arguments()) else {
            return;
        };
        let is_loose =
            |name: &Term| body.has_free(name) && !from.has_free(name) && !to.has_free(name);
        if let Some(other) = ["i", "j", "k"].map(Term::leaf).into_iter().find(is_loose)
            && !body.has_free(index)
        {
            self.warn(warning(format!(
                "The index is {}, so `{other}` is read as a constant and every term is the same.",
                quoted(index.name())
            )));
        }
    }

    fn doubt_name(&mut self, part: &Term, is_unknown: bool, names: &FxHashSet<&Name>) {
        let name = part.name().as_str();
        let has = |other: &str| names.contains(&Name::from(other));
        let (reading, other) = match part.parts() {
            ("i", []) if !is_unknown => {
                let message = format!(
                    "`i` is read as a real number's name, not as the imaginary unit: {NO_COMPLEX_ROOTS}."
                );
                return self.warn(warning(message));
            }
            ("E", []) if !is_unknown => {
                ("a name, not as the base of natural logarithms", "e".into())
            }
            ("e", []) if !is_unknown && ["b", "c", "d"].into_iter().all(has) => {
                let message = "`e` is read as the base of natural logarithms. For a coefficient, use another letter.";
                return self.warn(warning(message.into()));
            }
            ("lg", _) => ("a name, not as log(10, x)", "log_10".into()),
            ("tg", _) => ("a name", "tan".into()),
            ("ctg", _) => ("a name", "cot".into()),
            ("C", [_, _]) => ("an unknown function", "binom".into()),
            (_, _)
                if name.ends_with('\'') && has(name.trim_end_matches('\''))
                    || name.starts_with("y'") =>
            {
                let message = format!(
                    "{} is read as a name, not as a derivative: Rippler does not solve differential equations.",
                    quoted(name)
                );
                return self.warn(warning(message));
            }
            _ if self.sequences.contains(name) && !part.is_leaf() => {
                return self.doubt_sequence(part);
            }
            _ => match self.other_reading(part, names) {
                Some(other) => ("one name", other),
                None => return,
            },
        };
        let is_written = |token: &&Token| token.text == name && !self.is_typeset(token);
        let places: Vec<&Token> = self.tokens.iter().filter(is_written).collect();
        let is_asked_for = |token: &&Token| {
            self.tokens.windows(2).any(|pair| pair[0].is_word("for") && pair[1].span == token.span)
        };
        if places.is_empty() || places.last().is_some_and(is_asked_for) {
            return;
        }
        let edits = places
            .iter()
            .map(|token| (token.span, self.bracketed_if_needed(token, &other)))
            .collect();
        let (typed, offered) = (quoted(name), quoted(&other));
        let message = format!("{typed} is read as {reading}. If you mean {offered}, write that.");
        self.warn(mendable(message, format!("Read it as {offered}"), edits));
    }

    /// After `/`, `^` or a function's name, a product that takes a name's place needs brackets.
    fn bracketed_if_needed(&self, token: &Token, other: &str) -> String {
        let at = self.tokens.partition_point(|it| it.span.start < token.span.start);
        let before = &self.tokens[at.saturating_sub(1)];
        let binds = before.is_any(&["/", "^"]) || known_function(&before.text).is_some();
        if binds && other.contains('*') { format!("({other})") } else { other.into() }
    }

    /// The product or the power that a name may be meant as.
    fn other_reading(&self, part: &Term, names: &FxHashSet<&Name>) -> Option<String> {
        let name = part.name().as_str();
        if part.role().is_some() || is_greek_name(name) || name == super::INFINITY || name == "root"
        {
            return None;
        }
        let has = |other: &str| names.contains(&Name::from(other));
        let pieces = pieces(name);
        let is_digit = |piece: &str| piece.starts_with(|first: char| first.is_ascii_digit());
        let has_function = pieces.iter().any(|piece| known_function(piece).is_some());
        match pieces[..] {
            [_] => None,
            // `x0` and `x1` are names, and so is an `x2` beside them.
            [letter, digit] if is_digit(digit) => {
                let is_numbered = ["0", "1"].iter().any(|it| has(&format!("{letter}{it}")));
                let is_base = self.tokens.windows(2).any(|it| it[0].text == name && it[1].is("^"));
                let sign = if is_base { "*" } else { "^" };
                let is_power = digit.len() == 1 && part.is_leaf() && !is_numbered;
                is_power.then(|| format!("{letter}{sign}{digit}"))
            }
            [first, letter, digit]
                if is_digit(digit)
                    && !["0", "1"].contains(&digit)
                    && digit.len() == 1
                    && !has_function
                    && !has(&format!("{first}{letter}1")) =>
            {
                Some(format!("{first}*{letter}^{digit}"))
            }
            _ if pieces.iter().any(|piece| is_digit(piece)) => None,
            [function, letter] if known_function(function).is_some() => {
                (has(letter) || names.len() <= 4).then(|| format!("{function}({letter})"))
            }
            _ if has_function || (is_wordlike(name) && !self.is_latex) => None,
            _ => (part.is_leaf() || pieces.len() == 2).then(|| pieces.join("*")),
        }
    }

    fn doubt_sequence(&mut self, term: &Term) {
        let name = term.name();
        let typed =
            self.spans.iter().find(|(other, _)| other == term).map_or(self.here(), |it| it.1);
        let message = format!(
            "{} is read as {}, a term of a sequence of which nothing is known.",
            quoted(self.written(typed)),
            quoted(&term.to_string())
        );
        let known =
            [("F", "fib"), ("H", "harmonic")].into_iter().find(|(letter, _)| name == letter);
        let Some((_, function)) = known else { return self.warn(warning(message)) };
        let uses = self.spans.iter().filter(|(other, _)| other.same_head(term));
        let edits =
            uses.map(|(it, span)| (*span, format!("{function}({})", it.arguments()[0]))).collect();
        let label =
            format!("Read it as {}", quoted(&format!("{function}({})", term.arguments()[0])));
        self.warn(mendable(message, label, edits));
    }

    /// `<>` is "not equal", but in some books and languages it joins lists.
    pub fn doubt_diamonds(&mut self) {
        let is_diamond = |token: &&Token| token.is("!=") && self.written(token.span) == "<>";
        let edits: Vec<(Span, String)> =
            self.tokens.iter().filter(is_diamond).map(|token| (token.span, "++".into())).collect();
        let is_unequal = |term: &Term| term.name() == "!=";
        let joins_lists = |(term, _): &(Term, Span)| match term.role() {
            _ if is_unequal(term) => {
                term.arguments()[0].name() == "cons" && term.arguments()[1].name() != "nil"
            }
            Some(Role::Logic) => false,
            _ => term.arguments().iter().any(is_unequal),
        };
        if !edits.is_empty() && self.spans.iter().any(joins_lists) {
            let message = "`<>` is read as `!=`, not equal. To append lists, write `++`.";
            self.warn(mendable(message.into(), "Read it as `++`".into(), edits));
        }
    }

    /// In `3!=6` the mark may be a factorial's.
    pub fn doubt_unequal_numbers(&mut self) {
        let found = self.tokens.windows(2).find(|pair| {
            (pair[0].kind == Kind::Numeral || pair[0].is(")") && self.algebra)
                && pair[0].touches(&pair[1])
                && self.written(pair[1].span) == "!="
        });
        if let Some(sign) = found.map(|pair| pair[1].span) {
            let message = "`!=` is read as not equal. For a factorial, write `! =` with a space.";
            self.warn(mendable(
                message.into(),
                "Read it as a factorial".into(),
                vec![(sign, "! = ".into())],
            ));
        }
    }
}
