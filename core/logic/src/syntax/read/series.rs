//! Sums and products as questions.

use super::Parsed;
use super::lexer::Kind;
use super::parser::Parser;
use crate::problem::{Question, SumMethod};
use crate::term::Term;

impl Parser<'_> {
    /// `BODY for i from A to B`, after the keyword `binder`.
    pub fn series_in_words(&mut self, binder: &str) -> Parsed<Question> {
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
        let series = self.build(start, binder, vec![body, index, from, to])?;
        self.sum_question(series)
    }

    pub fn sum_question(&mut self, series: Term) -> Parsed<Question> {
        if series.name() == "product" {
            return Ok(Question::Product { product: series });
        }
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
}
