//! Rules, whose arrow may be written `=` or `->`, and whose condition may follow `if`.

use super::Parsed;
use super::lexer::Kind;
use super::parser::{Parser, ends_operand};
use crate::term::{Rule, Term};

/// The ways to write a rule's arrow and what each stands for. The first that occurs is the arrow.
const ARROWS: [(&str, &str); 5] =
    [("<=>", "<=>"), ("=>", "=>"), ("<->", "<=>"), ("->", "=>"), ("=", "=>")];

impl Parser<'_> {
    pub fn rule(&mut self) -> Parsed<Rule> {
        let name = self.label();
        self.find_guard();
        if !self.outermost().any(|(_, token)| token.is_any(&["=>", "<=>"])) {
            self.skip_universals()?;
            self.find_arrow();
        }
        let left = self.term()?;
        let both_ways = self.eat("<=>");
        if !both_ways && !self.eat("=>") {
            return self.expected("`=>` or `<=>` between the sides of the rule");
        }
        let rule = Rule::equation(name, left, self.term()?);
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

    fn find_arrow(&mut self) {
        let sides = || self.outermost().take_while(|(_, token)| !token.is_any(&["when", "if"]));
        let found = ARROWS.iter().find_map(|(written, arrow)| {
            sides().find(|(_, token)| token.is(written)).map(|(at, _)| (at, arrow))
        });
        if let Some((at, arrow)) = found {
            self.tokens[at].text = (*arrow).into();
        }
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
