//! Writing down the steps of one use of a method.

use super::goal::{Goal, equals_zero, has_minus, sum_of_summands, whole_number};
use crate::methods::tidying;
use crate::scope::{Summand, condition};
use rippler_algebra::relation;
use rippler_kernel::derivation::equation::{Case, Inference, Instance, Solved, algebraic, truth};
use rippler_kernel::derivation::{self, Prose, Step, prose};
use rippler_logic::term::Term;
use std::rc::Rc;

/// A few steps. Only the last may set conditions or divide into cases.
#[derive(Clone)]
pub struct Move<'a> {
    goal: &'a Goal<'a>,
    pub steps: Vec<Step>,
}

impl<'a> Move<'a> {
    pub fn new(goal: &'a Goal<'a>) -> Move<'a> {
        Move { goal, steps: Vec::new() }
    }

    pub fn line(&self) -> &Term {
        self.steps.last().map_or(self.goal.equation, |step| &step.after)
    }

    fn step(mut self, by: &str, inference: Inference, after: Term) -> Move<'a> {
        self.steps.push(Step::new(by, derivation::Inference::Equation(inference), after));
        self
    }

    /// Explains the last step.
    pub fn saying(mut self, label: &'static str, text: impl Into<Prose>) -> Move<'a> {
        if let Some(step) = self.steps.last_mut() {
            step.remarks.push((label, text.into()));
        }
        self
    }

    /// Writes the same difference of sides in another way, unless it is written so already.
    pub fn rearrange(self, by: &str, after: Term) -> Move<'a> {
        self.scale(by, after, Term::integer(1))
    }

    /// As [`Move::rearrange`], with both sides multiplied by a factor that is never zero.
    pub fn scale(self, by: &str, after: Term, factor: Term) -> Move<'a> {
        if after == *self.line() {
            return self;
        }
        self.step(by, Inference::Rearrangement { factor }, after)
    }

    /// Brings everything to the left, multiplied out, with a plus sign first.
    pub fn standard_form(self) -> Move<'a> {
        let mut summands = match self.steps.is_empty() {
            true => self.goal.summands().to_vec(),
            false => self.goal.summands_of(self.line()),
        };
        // The simplifier writes 1 - x², but an equation leads with its highest power.
        summands.sort_by_key(|summand| std::cmp::Reverse(degree(&summand.varying, self.goal)));
        let is_negated = summands.first().is_some_and(|first| has_minus(&first.coefficient));
        for Summand { coefficient, .. } in summands.iter_mut().filter(|_| is_negated) {
            *coefficient = self.goal.simplify(&-&*coefficient);
        }
        let factor = Term::integer(if is_negated { -1 } else { 1 });
        let by = tidying(self.goal, self.line());
        self.scale(by, equals_zero(&sum_of_summands(&summands)), factor)
    }

    /// Rewrites the line, arranged in another way, by some identities. There must be one.
    pub fn rewrite(self, by: &str, arranged: Term, identities: Vec<Instance>) -> Option<Move<'a>> {
        let rewrite = |line: Term, used: &Instance| line.replace_all(&used.left(), &used.right());
        let after = identities.iter().fold(arranged.clone(), rewrite);
        let inference =
            Inference::Identities { arranged: arranged.clone(), identities, found: None };
        (after != arranged).then(|| self.step(by, inference, after))
    }

    /// Writes the result of the last rewriting in another way, within that step.
    pub fn written(mut self, change: impl FnOnce(&Term) -> Term) -> Move<'a> {
        if let Some(step) = self.steps.last_mut() {
            step.after = change(&step.after);
        }
        self
    }

    /// Rewrites by one identity, which the algebraic matcher fitted to the line.
    pub fn collect(
        self,
        arranged: Term,
        identity: Instance,
        found: algebraic::Match,
        after: Term,
    ) -> Move<'a> {
        let (identities, found) = (vec![identity], Some(Rc::new(found)));
        self.step("Collection", Inference::Identities { arranged, identities, found }, after)
    }

    /// Draws the cases that follow by an inference.
    pub fn infer(self, by: &str, inference: Inference) -> Move<'a> {
        if inference.inner().is_some_and(|inner| inner.obstacle.is_some()) {
            let line = self.line().clone();
            return self.step(by, inference, line);
        }
        let settled = self.goal.scope.conclusion(self.line(), &inference);
        let is_impossible = settled.cases.is_empty() && !matches!(inference, Inference::Decision);
        let taken = self.step(by, inference, Case::line(&settled.cases));
        match settled.refuted.first() {
            Some(formula) if is_impossible => {
                taken.saying("No root", prose!["It would need ", formula, ", which is false."])
            }
            _ => taken,
        }
    }

    pub fn apply(self, by: &str, instance: Instance) -> Move<'a> {
        self.infer(by, Inference::Equivalence(instance))
    }

    /// Solves an equation in another unknown.
    pub fn solve_inner(&self, equation: &Term, unknown: &Term) -> Rc<Solved> {
        let Goal { solver, scope, .. } = self.goal;
        Rc::new(solver.solve(equation, &[], &scope.for_unknown(unknown), solver.budget))
    }
}

/// What became of the conditions that a method needs.
pub enum Needs<'a> {
    Met,
    Refuted,
    /// One is open. The method will come round again in the case where it holds.
    Split(Move<'a>),
}

impl<'a> Goal<'a> {
    pub fn needs(&'a self, conditions: &[Term], purpose: &'static str) -> Needs<'a> {
        for formula in conditions {
            let simplest = condition(formula, &self.scope.known);
            let test = match truth(&simplest) {
                Some(true) => continue,
                Some(false) => return Needs::Refuted,
                None if self.varies(formula) && formula.name() == "!=" => formula.clone(),
                None => simplest,
            };
            let why = prose![purpose, " needs ", &test, ", so the other case is taken apart."];
            return Needs::Split(
                self.begin().infer("Cases", Inference::Split(test)).saying("Why", why),
            );
        }
        Needs::Met
    }
}

pub fn nonzero(term: &Term) -> Term {
    relation("!=", term, &Term::integer(0))
}

/// The number of factors that hold the unknown, with whole powers counted out.
pub fn degree(term: &Term, goal: &Goal) -> i64 {
    match term.parts() {
        _ if !goal.varies(term) => 0,
        ("-", [inner]) => degree(inner, goal),
        ("*", [left, right]) => degree(left, goal).saturating_add(degree(right, goal)),
        ("/", [above, below]) => degree(above, goal).saturating_sub(degree(below, goal)),
        ("^", [_, exponent]) => whole_number(exponent).unwrap_or(1),
        _ => 1,
    }
}
