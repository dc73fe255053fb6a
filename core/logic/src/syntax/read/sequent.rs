//! A ripple as books set it: `GIVEN |- GOAL`, or a line for each.

use super::Parsed;
use super::lexer::Kind;
use super::parser::{Parser, ends_operand};
use super::statement::{Statement, Written};
use crate::problem::Question;

const TURNSTILE: &str = r"\vdash";

impl Parser<'_> {
    /// Whether the statement has a turnstile, which is made one token. The `|-` in `2|-x|` and
    /// in `|x|- 1` is none.
    pub fn find_turnstile(&mut self) -> bool {
        let bars = self.tokens.iter().filter(|token| token.is("|")).count();
        let found = self.tokens.windows(4).position(|near| {
            let [before, bar, dash, after] = near else { return false };
            let is_spaced = !before.touches(bar) && !dash.touches(after);
            let is_typed = bar.is("|") && dash.is("-") && bar.touches(dash);
            is_typed && ends_operand(before) && (is_spaced || bars % 2 == 1)
        });
        if let Some(before) = found {
            self.tokens.remove(before + 2);
            self.tokens[before + 1] = self.tokens[before + 1].respelled(Kind::Symbol, TURNSTILE);
        }
        self.tokens.iter().any(|token| token.is(TURNSTILE))
    }

    pub fn sequent(&mut self) -> Parsed<Question> {
        self.read_arrows_as_connectives();
        let givens = self.terms()?;
        if !self.eat(TURNSTILE) {
            return self.expected("`|-` between the givens and the goal");
        }
        Ok(Question::Ripple { goal: self.term()?, givens })
    }
}

/// Makes one question of the `given` lines and the `goal` line.
pub fn join_givens(statements: &mut Vec<Written>) -> Parsed<()> {
    let is_given = |it: &mut Written| matches!(it.statement, Statement::Given(_));
    let lines: Vec<Written> = statements.extract_if(.., is_given).collect();
    let mut has_goal = false;
    for written in statements {
        let Statement::Goal(goal) = &written.statement else { continue };
        if lines.is_empty() {
            return written.span.fault("this goal has no `given`: add one, or ask `prove`");
        }
        let mut givens = Vec::new();
        // A second goal is refused later, as a second question.
        for line in lines.iter().filter(|_| !has_goal) {
            if let Statement::Given(terms) = &line.statement {
                givens.extend(terms.iter().cloned());
            }
            written.spans.extend(line.spans.iter().cloned());
            written.warnings.extend(line.warnings.iter().cloned());
        }
        written.statement = Statement::Question(Question::Ripple { goal: goal.clone(), givens });
        has_goal = true;
    }
    match lines.first().filter(|_| !has_goal) {
        None => Ok(()),
        Some(line) => {
            let message = "this given has no `goal`: add one, or write `assume` to state a fact";
            line.span.fault(message)
        }
    }
}
