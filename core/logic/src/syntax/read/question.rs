//! The question that ends a problem.

use super::Parsed;
use super::lexer::{Kind, Token};
use super::parser::Parser;
use crate::problem::Question;
use crate::term::Term;
use rippler_view::question::{Asks, Shape};

impl Parser<'_> {
    pub fn question(&mut self) -> Parsed<Question> {
        self.drop_request();
        let shape = self.question_keyword();
        if shape.is_none_or(|shape| shape.asks == Asks::Ripple) && self.find_turnstile() {
            return self.sequent();
        }
        if shape.is_none() && self.begins_calculation() {
            return self.calculation();
        }
        let Some(shape) = shape else { return self.bare_question() };
        Ok(match shape.asks {
            Asks::Match => {
                self.pair(shape).map(|(pattern, instance)| Question::Match { pattern, instance })?
            }
            Asks::Narrow => {
                self.pair(shape).map(|(pattern, target)| Question::Narrow { pattern, target })?
            }
            Asks::Compare => {
                self.pair(shape).map(|(left, right)| Question::Compare { left, right })?
            }
            Asks::Unify => {
                let (left, right) = self.pair(shape)?;
                if self.eat("by") {
                    self.expect("difference")?;
                    return Ok(Question::UnifyByDifference { left, right });
                }
                Question::Unify { left, right }
            }
            Asks::Prove => Question::Prove { conjecture: self.conjecture()? },
            Asks::Ripple => {
                self.read_arrows_as_connectives();
                let goal = self.term()?;
                if !self.eat("towards") {
                    self.expect_field(shape)?;
                }
                Question::Ripple { goal, givens: self.terms()? }
            }
            Asks::Calculate => self.calculation()?,
            Asks::WaveRules => Question::WaveRules,
            Asks::Generalize => {
                Question::Generalize { terms: self.terms()?, as_algebra: self.algebra_reading()? }
            }
            Asks::Patterns => {
                let said_first = self.peek(1).is_word("algebra") && self.algebra_reading()?;
                self.separate_lines();
                let terms = self.terms()?;
                Question::Patterns { terms, as_algebra: said_first || self.algebra_reading()? }
            }
            Asks::Solve => {
                self.equation().map(|(equation, unknown)| Question::Solve { equation, unknown })?
            }
            Asks::Sum | Asks::Product => self.series(shape.keyword)?,
        })
    }

    /// Takes the keyword of a question, if the statement begins with one.
    fn question_keyword(&mut self) -> Option<&'static Shape> {
        let shape =
            if self.eat_phrase(&["wave", "-", "rules"]) || self.eat_phrase(&["wave", "rules"]) {
                Asks::WaveRules.shape()
            } else {
                Shape::named(&self.keyword()).inspect(|_| self.at = 1)?
            };
        self.eat(":");
        Some(shape)
    }

    /// Takes the word between the question's first two terms.
    fn expect_field(&mut self, shape: &Shape) -> Parsed<()> {
        self.expect(shape.fields[1].word).map_err(|mut fault| {
            if self.peek(0).kind == Kind::End || self.peek(0).is(",") {
                fault.message += &format!("; write `{}`", shape.usage);
            }
            fault
        })
    }

    fn pair(&mut self, shape: &Shape) -> Parsed<(Term, Term)> {
        let first = self.term()?;
        self.expect_field(shape)?;
        Ok((first, self.term()?))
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
}
