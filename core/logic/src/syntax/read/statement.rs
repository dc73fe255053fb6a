//! The statements that come before a question.

use super::lexer::tokens;
use super::lines::Paragraph;
use super::parser::Parser;
use super::{Parsed, Span};
use crate::problem::Question;
use crate::term::{Datatype, Name, Operator, Rule, Term};
use rippler_view::Warning;
use rippler_view::question::{QUESTIONS, Shape};

const STATEMENTS: [&str; 15] = [
    "title",
    "note",
    "use",
    "sort",
    "data",
    "op",
    "rule",
    "assume",
    "lemma",
    "standard",
    "method",
    "difference",
    "given",
    "hypothesis",
    "goal",
];

/// Every word that may begin a statement or a question.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    STATEMENTS.into_iter().chain(QUESTIONS.iter().flat_map(Shape::spellings))
}

pub enum Statement {
    Title(String),
    Note(String),
    Use(Vec<(Name, Span)>),
    Sorts(Vec<Name>),
    Data(Datatype),
    Operators(Vec<Operator>),
    /// Its name is empty if it was given none.
    Rule(Rule),
    Assume(Vec<Term>),
    Lemma(Name, Term),
    Standard(Name, Term, Vec<Term>),
    Method(Name, Term, Term),
    Difference(Term),
    /// These two are joined into one question.
    Given(Vec<Term>),
    Goal(Term),
    Question(Question),
}

/// A statement, with the places of its terms.
pub struct Written {
    pub statement: Statement,
    pub span: Span,
    pub spans: Vec<(Term, Span)>,
    /// What a question assumes in passing.
    pub assumptions: Vec<Term>,
    pub warnings: Vec<Warning>,
}

impl Written {
    pub fn read(text: &str, paragraph: &Paragraph) -> Parsed<Written> {
        let span = paragraph.span();
        let is_words = matches!(paragraph.keyword, Some("title" | "note"));
        let tokens = if is_words { Vec::new() } else { tokens(text, &paragraph.lines)? };
        let mut parser = Parser::new(text, tokens, span);
        let statement = match paragraph.keyword {
            Some("title") => Statement::Title(paragraph.words(text)),
            Some("note") => Statement::Note(paragraph.words(text)),
            _ => parser.statement()?,
        };
        parser.finish()?;
        let Parser { spans, assumptions, warnings, .. } = parser;
        Ok(Written { statement, span, spans, assumptions, warnings })
    }

    /// Makes any error in this statement point at `span`, as it comes from another text.
    pub fn attribute_to(&mut self, span: Span) {
        (self.span, self.spans, self.warnings) = (span, Vec::new(), Vec::new());
    }

    /// Where this very occurrence of a subterm was written.
    pub fn span_of(&self, part: &Term) -> Span {
        self.spans.iter().find(|(term, _)| term.is(part)).map_or(self.span, |(_, span)| *span)
    }
}

impl Parser<'_> {
    fn statement(&mut self) -> Parsed<Statement> {
        let keyword = self.keyword();
        self.advance();
        if matches!(keyword.as_str(), "assume" | "given" | "hypothesis" | "goal") {
            self.eat(":");
            self.read_arrows_as_connectives();
        }
        Ok(match keyword.as_str() {
            "given" | "hypothesis" => Statement::Given(self.terms()?),
            "goal" => Statement::Goal(self.term()?),
            "use" => Statement::Use(self.separated(",", |parser| {
                Ok((
                    parser.word("the name of a theory")?.to_lowercase().into(),
                    parser.previous().span,
                ))
            })?),
            "sort" => Statement::Sorts(self.separated(",", |parser| {
                let name = parser.constant("a sort")?;
                parser.sorts_in_brackets().map(|_| name)
            })?),
            "data" => Statement::Data(self.datatype()?),
            "op" => Statement::Operators(self.operator_types()?),
            "rule" => Statement::Rule(self.rule()?),
            "assume" => Statement::Assume(self.terms()?),
            "lemma" => Statement::Lemma(self.label(), self.universal(Self::term)?),
            "standard" => {
                let (name, start, formula) = (self.label(), self.here(), self.term()?);
                if !matches!(formula.parts(), ("=", [series, _]) if series.index().is_some()) {
                    return start.fault("a standard form reads sum(BODY, I, FROM, TO) = RESULT");
                }
                Statement::Standard(name, formula, self.conditions()?)
            }
            "method" => {
                let name = self.label();
                let (equation, unknown) = self.equation()?;
                Statement::Method(name, equation, unknown)
            }
            "difference" => {
                self.begin_algebra();
                Statement::Difference(self.term()?)
            }
            _ => {
                self.at = 0;
                Statement::Question(self.question()?)
            }
        })
    }

    /// The first word in small letters, unless it is an operand, as in `goal = 2x`.
    pub fn keyword(&self) -> String {
        let is_operand = self.tokens.get(1).is_some_and(|next| next.is_any(&["=", "*", "/"]))
            && !self.tokens[0].is_any(&["op", "rule"]);
        if is_operand { String::new() } else { self.tokens[0].text.to_lowercase() }
    }

    /// `NAME:`, where the name is anything without a space; empty if there is none.
    pub fn label(&mut self) -> Name {
        let rest = &self.tokens[self.at..];
        let Some(colon) = rest.iter().position(|token| token.is(":")) else {
            return Name::default();
        };
        let name =
            self.written(Span { start: self.here().start, end: rest[colon].span.start }).trim();
        if name.contains(char::is_whitespace) || self.quantifier_follows() {
            return Name::default();
        }
        self.at += colon + 1;
        name.into()
    }
}
