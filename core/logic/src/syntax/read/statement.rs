//! The statements that come before a question.

use super::lexer::{Kind, tokens};
use super::lines::Paragraph;
use super::parser::Parser;
use super::{Parsed, Span};
use crate::problem::Question;
use crate::syntax::vocabulary::Infix;
use crate::term::{Datatype, Name, Operator, Rule, Sort, Term, is_variable_name};

pub const KEYWORDS: [&str; 22] = [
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
    "match",
    "ripple",
    "prove",
    "sum",
    "solve",
    "narrow",
    "unify",
    "generalize",
    "patterns",
    "compare",
];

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
    Question(Question),
}

/// A statement, with the places of its terms.
pub struct Written {
    pub statement: Statement,
    pub span: Span,
    spans: Vec<(Term, Span)>,
}

impl Written {
    pub fn read(text: &str, paragraph: &Paragraph) -> Parsed<Written> {
        let span = paragraph.span();
        let (statement, spans) = match paragraph.keyword {
            Some("title") => (Statement::Title(paragraph.words(text)), Vec::new()),
            Some("note") => (Statement::Note(paragraph.words(text)), Vec::new()),
            _ => {
                let mut parser = Parser::new(text, tokens(text, &paragraph.lines)?, span);
                let statement = parser.statement()?;
                parser.finish()?;
                (statement, parser.spans)
            }
        };
        Ok(Written { statement, span, spans })
    }

    /// Makes any error in this statement point at `span`, as it comes from another text.
    pub fn attribute_to(&mut self, span: Span) {
        (self.span, self.spans) = (span, Vec::new());
    }

    /// Where this very occurrence of a subterm was written.
    pub fn span_of(&self, part: &Term) -> Span {
        self.spans.iter().find(|(term, _)| term.is(part)).map_or(self.span, |(_, span)| *span)
    }
}

impl Parser<'_> {
    fn statement(&mut self) -> Parsed<Statement> {
        let keyword = self.advance().text.to_lowercase();
        Ok(match keyword.as_str() {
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
            "lemma" => Statement::Lemma(self.label(), self.term()?),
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

    fn separated<T>(
        &mut self,
        separator: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn word(&mut self, what: &str) -> Parsed<Name> {
        if self.peek(0).kind == Kind::Word { Ok(self.advance().text) } else { self.expected(what) }
    }

    fn constant(&mut self, what: &str) -> Parsed<Name> {
        let name = self.word(&format!("the name of {what}"))?;
        if is_variable_name(&name) {
            let message = format!("`{name}` would be a variable; begin {what} with a small letter");
            return self.previous().span.fault(message);
        }
        Ok(name)
    }

    /// `NAME:`, where the name is anything without a space; empty if there is none.
    fn label(&mut self) -> Name {
        let rest = &self.tokens[self.at..];
        let Some(colon) = rest.iter().position(|token| token.is(":")) else {
            return Name::default();
        };
        let name =
            self.written(Span { start: self.here().start, end: rest[colon].span.start }).trim();
        if name.contains(char::is_whitespace) {
            return Name::default();
        }
        self.at += colon + 1;
        name.into()
    }

    fn sorts_in_brackets(&mut self) -> Parsed<Vec<Sort>> {
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        let sorts = self.separated(",", Self::sort)?;
        self.expect(")").map(|()| sorts)
    }

    fn sort(&mut self) -> Parsed<Sort> {
        self.nested(|parser| Ok(Term::new(parser.word("a sort")?, parser.sorts_in_brackets()?)))
    }

    fn datatype(&mut self) -> Parsed<Datatype> {
        let start = self.here();
        let sort = Term::new(self.constant("a sort")?, self.sorts_in_brackets()?);
        if !sort.arguments().iter().all(Term::is_variable) {
            return start.fault("the parameters of a datatype are variables, as in list(A)");
        }
        self.expect("=")?;
        let constructors = self.separated("|", |parser| {
            let start = parser.here();
            let (name, arguments) = (parser.operator_name()?, parser.sorts_in_brackets()?);
            let mut used = arguments.iter().flat_map(Term::variables);
            if let Some(loose) = used.find(|used| !sort.variables().contains(used)) {
                return start.fault(format!("`{loose}` is not a parameter of `{sort}`"));
            }
            Ok(Operator { name, arguments, result: sort.clone() })
        })?;
        Ok(Datatype { sort, constructors })
    }

    fn operator_name(&mut self) -> Parsed<Name> {
        let token = self.peek(0);
        let infix = Infix::written(&token.text).map(|infix| infix.name);
        if infix.is_some() || token.kind == Kind::Numeral || token.is("!") {
            let text = self.advance().text;
            return Ok(infix.map_or(text, Name::new_static));
        }
        if self.eat("[") {
            return self.expect("]").map(|()| "nil".into());
        }
        if self.peek(1).is("(") { self.word("a name") } else { self.any_name() }
    }

    /// In an `op` statement a capital name declares a function.
    fn any_name(&mut self) -> Parsed<Name> {
        if self.tokens[0].is_word("op") {
            self.word("a name")
        } else {
            self.constant("a constructor")
        }
    }

    fn operator_types(&mut self) -> Parsed<Vec<Operator>> {
        let names = self.separated(",", Self::operator_name)?;
        self.expect(":")?;
        let mut arguments = vec![self.sort()?];
        while self.eat(",") || self.eat("*") {
            arguments.push(self.sort()?);
        }
        let result = match arguments.len() {
            _ if self.eat("->") => self.sort()?,
            1 => arguments.remove(0),
            _ => return self.expected("`->` and the sort of the result"),
        };
        let declare =
            |name| Operator { name, arguments: arguments.clone(), result: result.clone() };
        Ok(names.into_iter().map(declare).collect())
    }

    fn conditions(&mut self) -> Parsed<Vec<Term>> {
        let mut pending = if self.eat("when") { self.terms()? } else { Vec::new() };
        pending.reverse();
        let mut conditions = Vec::new();
        while let Some(condition) = pending.pop() {
            match condition.parts() {
                ("and", both @ [_, _]) => pending.extend(both.iter().rev().cloned()),
                _ => conditions.push(condition),
            }
        }
        Ok(conditions)
    }

    fn rule(&mut self) -> Parsed<Rule> {
        let (name, left) = (self.label(), self.term()?);
        let both_ways = self.eat("<=>");
        if !both_ways && !self.eat("=>") {
            return self.expected("`=>` or `<=>` between the sides of the rule");
        }
        let rule = Rule::equation(name, left, self.term()?);
        Ok(Rule { conditions: self.conditions()?, both_ways, ..rule })
    }
}
