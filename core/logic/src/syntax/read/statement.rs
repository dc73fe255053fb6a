//! The statements that come before a question.

use super::lexer::tokens;
use super::lines::Paragraph;
use super::parser::Parser;
use super::{Parsed, Span};
use crate::problem::Question;
use crate::term::{Datatype, Name, Operator, Rule, Term};
use rippler_view::Warning;
use rippler_view::question::{QUESTIONS, Shape};

const STATEMENTS: [&str; 16] = [
    "title",
    "note",
    "use",
    "sort",
    "data",
    "datatype",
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

#[derive(Clone)]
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

/// The terms of a statement, borrowed as it is.
macro_rules! terms_of {
    ($statement:expr, $of_question:ident) => {
        match $statement {
            Statement::Rule(Rule { left, right, conditions, .. }) => {
                [left, right].into_iter().chain(conditions).collect()
            }
            Statement::Assume(terms) | Statement::Given(terms) => {
                IntoIterator::into_iter(terms).collect()
            }
            Statement::Standard(_, formula, conditions) => {
                [formula].into_iter().chain(conditions).collect()
            }
            Statement::Lemma(_, term)
            | Statement::Method(_, term, _)
            | Statement::Difference(term)
            | Statement::Goal(term) => vec![term],
            Statement::Question(question) => question.$of_question(),
            _ => Vec::new(),
        }
    };
}

impl Statement {
    pub fn terms(&self) -> Vec<&Term> {
        terms_of!(self, terms)
    }

    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        terms_of!(self, terms_mut)
    }
}

/// A statement, with the places of its terms.
#[derive(Clone)]
pub struct Written {
    pub statement: Statement,
    /// The built-in theory that makes it.
    pub theory: Option<Name>,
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
        parser.doubt_diamonds();
        parser.doubt_unequal_numbers();
        let Parser { spans, assumptions, warnings, .. } = parser;
        Ok(Written { statement, theory: None, span, spans, assumptions, warnings })
    }

    /// Makes any error in this statement point at `span`, as it comes from another text.
    pub fn attribute_to(&mut self, span: Span) {
        (self.span, self.spans, self.warnings) = (span, Vec::new(), Vec::new());
    }

    pub fn rule(&self) -> Option<&Rule> {
        if let Statement::Rule(rule) = &self.statement { Some(rule) } else { None }
    }

    pub fn question(&self) -> Option<&Question> {
        if let Statement::Question(question) = &self.statement { Some(question) } else { None }
    }

    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.statement.terms().into_iter().flat_map(Term::subterms)
    }

    /// Where this very occurrence of a subterm was written, or else one that is equal.
    pub fn span_of(&self, part: &Term) -> Span {
        let same = self.spans.iter().find(|(term, _)| term.is(part));
        let found = same.or_else(|| self.spans.iter().find(|(term, _)| term == part));
        found.map_or(self.span, |(_, span)| *span)
    }

    /// A fault in a subterm. A doubtful reading in its statement may be the cause, so that is told.
    pub fn fault_at<T>(&self, part: &Term, message: String) -> Parsed<T> {
        self.span_of(part).fault(match self.warnings.first() {
            Some(warning) => format!("{message}. {}", warning.message.trim_end_matches('.')),
            None => message,
        })
    }
}

/// `term` with `change` made from the leaves up. What does not change keeps its identity, by
/// which its place in the text is found.
pub fn rewritten(term: &Term, change: &impl Fn(&Term) -> Option<Term>) -> Term {
    let arguments: Vec<Term> = term.arguments().iter().map(|it| rewritten(it, change)).collect();
    let is_same = arguments.iter().zip(term.arguments()).all(|(new, old)| new.is(old));
    let term = if is_same { term.clone() } else { term.with_arguments(arguments) };
    change(&term).unwrap_or(term)
}

impl Parser<'_> {
    fn statement(&mut self) -> Parsed<Statement> {
        let is_hypothesis = self.peek(0).is_word("ih") && self.peek(1).is(":");
        let keyword = if is_hypothesis { "given".into() } else { self.keyword() };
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
                let name = parser.word("the name of a sort")?;
                parser.sorts_in_brackets().map(|_| name)
            })?),
            "data" | "datatype" => Statement::Data(self.datatype()?),
            "op" => Statement::Operators(self.operator_types()?),
            "rule" => Statement::Rule(self.rule()?),
            "assume" => Statement::Assume(self.separated(",", |it| it.universal(Self::term))?),
            "lemma" => Statement::Lemma(self.label(), self.universal(Self::term)?),
            "standard" => {
                let (name, start, formula) = (self.label(), self.here(), self.term()?);
                if !matches!(formula.parts(), ("=", [series, _]) if series.index().is_some() || series.is_of_calculus() || (series.name() == "product" && series.has_binders()))
                {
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
        if name.contains(char::is_whitespace)
            || rest[..colon].iter().any(|it| it.is_any(&["forall", "exists"]))
        {
            return Name::default();
        }
        self.at += colon + 1;
        name.into()
    }
}
