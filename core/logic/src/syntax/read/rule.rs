//! Rules, whose arrow may be written `=` or `->`, and whose condition may follow `if`.

use super::lexer::Kind;
use super::parser::{Parser, ends_operand};
use super::warning::{mendable, quoted, warning};
use super::{Parsed, Span};
use crate::term::{Role, Rule, Term};

/// The ways to write a rule's arrow and what each stands for. The first that occurs is the arrow.
const ARROWS: [(&str, &str); 5] =
    [("<=>", "<=>"), ("=>", "=>"), ("<->", "<=>"), ("->", "=>"), ("=", "=>")];

impl Parser<'_> {
    pub fn rule(&mut self) -> Parsed<Rule> {
        let name = self.label();
        self.find_guard();
        let has_own_arrow = self.outermost().any(|(_, token)| token.is_any(&["=>", "<=>"]));
        let mut is_thin = false;
        if !has_own_arrow {
            self.skip_universals()?;
            is_thin = self.find_arrow() == Some("->");
        }
        let (start, left) = (self.here(), self.term()?);
        let both_ways = self.eat("<=>");
        if !both_ways && !self.eat("=>") {
            return self.expected("`=>` or `<=>` between the sides of the rule");
        }
        let rule = Rule::equation(name, left, self.term()?);
        if is_thin {
            self.doubt_implication(self.since(start), &rule);
        }
        self.at += usize::from(self.peek(0).is(",") && self.peek(1).is_any(&["when", "otherwise"]));
        if self.peek(0).is_word("otherwise") {
            return self.here().fault("spell out the condition, as in `when not X = H`");
        }
        Ok(Rule { conditions: self.conditions()?, both_ways, ..rule })
    }

    /// An equation holds for all values with or without a `forall` before it.
    fn skip_universals(&mut self) -> Parsed<()> {
        while self.quantifier_follows() {
            let start = self.here();
            let Some(names) = self.prefix()?.universal_names() else {
                return start.fault("a rule holds for all values: put its condition after `when`");
            };
            self.make_variables(&names, self.at..self.tokens.len() - 1);
        }
        Ok(())
    }

    /// Respells as `when` the `if` or `where` that follows the right side.
    fn find_guard(&mut self) {
        let guard = self.outermost().find(|&(at, token)| {
            let before = &self.tokens[at.saturating_sub(1)];
            token.is_any(&["if", "where"])
                && at > self.at
                && (before.is(",") || ends_operand(before) && !before.is_any(&["then", "else"]))
                && !self.has_several_items(at + 1)
        });
        if let Some((at, token)) = guard {
            self.tokens[at] = token.respelled(Kind::Word, "when");
        }
    }

    /// Respells the arrow, and says how it was written.
    fn find_arrow(&mut self) -> Option<&'static str> {
        let sides = || self.outermost().take_while(|(_, token)| !token.is_any(&["when", "if"]));
        let found = ARROWS.iter().find_map(|(written, arrow)| {
            sides().find(|(_, token)| token.is(written)).map(|(at, _)| (at, written, arrow))
        });
        let (at, written, arrow) = found?;
        self.tokens[at].text = (*arrow).into();
        Some(written)
    }

    /// Between formulas `->` may be meant as "implies", which is the rule the other way round.
    fn doubt_implication(&mut self, place: Span, Rule { left, right, .. }: &Rule) {
        let is_formula =
            matches!(left.role(), Some(Role::Relation | Role::Logic)) && left.name() != "if";
        let other = match right.parts() {
            ("true" | "false", []) => return,
            ("=", [from, to]) if left.name() != "=" => format!("{from} => {to} when {left}"),
            _ if is_formula => format!("{right} => {left}"),
            _ => return,
        };
        let message = format!(
            "In a rule `->` is read as `=>`: {} is rewritten to {}. If it means implies, write {}.",
            quoted(&left.to_string()),
            quoted(&right.to_string()),
            quoted(&other)
        );
        let can_stand = |other: &String| crate::syntax::theory(&format!("rule {other}")).is_ok();
        let is_last = self.peek(0).kind == Kind::End;
        self.warn(match Some(other).filter(|other| is_last && can_stand(other)) {
            Some(other) => mendable(message, "Read it as implies".into(), vec![(place, other)]),
            None => warning(message),
        });
    }

    /// What follows `when`, with conjunctions taken apart.
    pub fn conditions(&mut self) -> Parsed<Vec<Term>> {
        Ok(if self.eat("when") { conjuncts(self.terms()?) } else { Vec::new() })
    }
}

pub fn conjuncts(mut pending: Vec<Term>) -> Vec<Term> {
    pending.reverse();
    let mut conjuncts = Vec::new();
    while let Some(formula) = pending.pop() {
        match formula.parts() {
            ("and", both @ [_, _]) => pending.extend(both.iter().rev().cloned()),
            _ => conjuncts.push(formula),
        }
    }
    conjuncts
}
