//! The operators between operands, by precedence climbing.

use super::lexer::{Kind, Token};
use super::parser::{Parser, is_long};
use super::{Parsed, Span};
use crate::syntax::vocabulary::{Infix, Precedence};
use crate::term::Term;

/// In algebra, a longer chain of `+` and `-` is bracketed in runs, which keeps it shallow.
const LONGEST_RUN: usize = 200;

const NOT_MEMBER: &str = r"\notin";

/// An operator as it was met in the text.
#[derive(Clone, Copy)]
struct Operator {
    name: &'static str,
    precedence: Precedence,
    /// The loosest operator in its right operand.
    right: Precedence,
    /// False for the product in `2x`.
    is_written: bool,
}

impl Operator {
    fn of(infix: &Infix, is_written: bool) -> Operator {
        Operator { name: infix.name, precedence: infix.precedence, right: infix.right, is_written }
    }

    fn relation(name: &'static str) -> Operator {
        let (precedence, right) = (Precedence::Relation, Precedence::List);
        Operator { name, precedence, right, is_written: true }
    }

    fn is_inequality(self) -> bool {
        matches!(self.name, "<" | "<=" | ">" | ">=")
    }
}

impl Parser<'_> {
    /// A whole term. `<->` is `=` between formulas, and looser than any other operator.
    pub fn formula(&mut self) -> Parsed<Term> {
        let start = self.here();
        let left = self.expression(Precedence::Implication)?;
        if !self.eat_any(&["<->", "iff"]) {
            return Ok(left);
        }
        let right = self.expression(Precedence::Implication)?;
        if self.peek(0).is_any(&["<->", "iff"]) {
            return self.here().fault("equivalences do not chain: join them with `and`");
        }
        self.build(start, "=", vec![left, right])
    }

    /// A term with no operator looser than `loosest`.
    pub fn expression(&mut self, loosest: Precedence) -> Parsed<Term> {
        self.nested(|parser| {
            let start = parser.here();
            let first = parser.operand()?;
            parser.operators(start, first, loosest)
        })
    }

    /// In a formula, `=>` can only mean "implies", and `<=>` "if and only if".
    pub fn read_arrows_as_connectives(&mut self) {
        for token in &mut self.tokens {
            if token.is("=>") {
                token.text = "->".into();
            } else if token.is("<=>") {
                token.text = "<->".into();
            }
        }
    }

    // Kept out of line so that each level of brackets costs little stack.
    #[inline(never)]
    fn operators(&mut self, start: Span, mut left: Term, loosest: Precedence) -> Parsed<Term> {
        let (mut last, mut before_last) = (None, None);
        // The operand that the next relation of a chain shares with the last.
        let mut shared: Option<Term> = None;
        while let Some(next) = self.next_operator()?.filter(|next| next.precedence >= loosest) {
            self.check_chain([before_last, last], next, &left)?;
            (before_last, last) = (last, Some(next));
            if self.algebra && next.precedence == Precedence::Sum {
                left = self.summands(start, left)?;
                continue;
            }
            self.at += usize::from(next.is_written);
            let right = self.expression(next.right)?;
            let is_relation = next.precedence == Precedence::Relation;
            left = match shared.filter(|_| is_relation) {
                Some(shared) => {
                    let link = self.join(start, next, shared, right.clone())?;
                    self.build(start, "and", vec![left, link])?
                }
                None => self.join(start, next, left, right.clone())?,
            };
            shared = is_relation.then_some(right);
        }
        Ok(left)
    }

    fn join(&mut self, start: Span, operator: Operator, left: Term, right: Term) -> Parsed<Term> {
        if operator.name != NOT_MEMBER {
            return self.build(start, operator.name, vec![left, right]);
        }
        let member = self.build(start, "member", vec![left, right])?;
        self.build(start, "not", vec![member])
    }

    fn summands(&mut self, start: Span, mut run: Term) -> Parsed<Term> {
        let (mut runs, mut length) = (Vec::new(), 1);
        while self.peek(0).is("+") || self.peek(0).is("-") {
            let sign = self.advance();
            let summand = self.expression(Precedence::Product)?;
            if length % LONGEST_RUN != 0 {
                run = self.build(start, &sign.text, vec![run, summand])?;
            } else {
                let first = if sign.is("-") { Term::new("-", [summand]) } else { summand };
                runs.push(std::mem::replace(&mut run, first));
            }
            length += 1;
        }
        runs.into_iter().rev().try_fold(run, |later, run| self.build(start, "+", vec![run, later]))
    }

    fn next_operator(&self) -> Parsed<Option<Operator>> {
        let token = self.peek(0);
        let written = match token.kind {
            Kind::Symbol => Infix::written(&token.text),
            _ if token.is_word("implies") => Infix::written("->"),
            _ => ["and", "or"].into_iter().find(|it| token.is_word(it)).and_then(Infix::written),
        };
        if let Some(infix) = written {
            return Ok(Some(Operator::of(infix, true)));
        }
        if self.factor_follows() {
            if self.previous().kind == Kind::Word && is_long(self.previous()) && !token.is("(") {
                let name = &self.previous().text;
                return token
                    .span
                    .fault(format!("expected an operator; to apply `{name}`, write {name}(…)"));
            }
            return Ok(Infix::named("*").map(|times| Operator::of(times, false)));
        }
        Ok(match token.text.as_str() {
            // Among numbers these begin an interval, or an absolute value that is never closed.
            _ if self.algebra => None,
            r"\in" | "in" => Some(Operator::relation("member")),
            NOT_MEMBER => Some(Operator::relation(NOT_MEMBER)),
            "|" if self.within_bars => None,
            "|" | "divides" => Some(Operator::relation("divides")),
            _ => None,
        })
    }

    /// Refuses what readers take in two ways.
    fn check_chain(
        &self,
        [before_last, last]: [Option<Operator>; 2],
        next: Operator,
        left: &Term,
    ) -> Parsed<()> {
        let Some(last) = last else { return Ok(()) };
        let (previous, token) = (self.previous(), self.peek(0));
        let touches_numeral = previous.kind == Kind::Numeral && previous.touches(token);
        let is_letter = |token: &Token| token.kind == Kind::Word && !self.is_typeset(token);
        let was_one_word = !self.is_latex
            && is_letter(previous)
            && is_letter(token)
            && previous.touches(token)
            && token.text.len() == 1;
        let constant_base =
            || left.arguments().first().is_some_and(|b| b.is_numeral() || b.name() == "e");
        let are_relations = [last, next].iter().all(|it| it.precedence == Precedence::Relation);
        let are_comparisons = [last, next].iter().all(|it| it.name == "=" || it.is_inequality());
        // `a < b = b > a` may well equate two formulas.
        let equates_formulas = before_last.is_some_and(Operator::is_inequality)
            && last.name == "="
            && next.is_inequality();
        let has_diamond = || self.tokens.iter().any(|it| self.written(it.span) == "<>");
        let message = match last.name {
            _ if are_relations && !are_comparisons && has_diamond() => {
                "`<>` means not equal, and these relations do not chain: to append lists, write `++`"
            }
            _ if are_relations && (!are_comparisons || equates_formulas) => {
                "these relations do not chain: join them with `and`, or add brackets"
            }
            "/" if !next.is_written => {
                "this factor could be above or below the line: write 1/(2x) or (1/2)x"
            }
            "^" if !next.is_written && (was_one_word || touches_numeral && constant_base()) => {
                "this factor could be in the exponent or beside it: write e^(2x) or e^2 * x"
            }
            _ => return Ok(()),
        };
        self.here().fault(message)
    }
}
