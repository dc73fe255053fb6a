//! Matching the parts that are free of the unknown: by their shape, by a default, or by solving
//! for a pattern variable (§2.2).

use super::bags::{Unknown, is_bag};
use super::search::{Matcher, Progress, Then, binding, step};
use crate::particular;
use rippler_algebra::{equal, relation, simplify};
use rippler_kernel::derivation::equation::algebraic::{Move, Operation, Reason};
use rippler_logic::term::Term;
use std::rc::Rc;

pub fn default(variable: &Term, value: i64) -> Move {
    Move { reason: Reason::Default, ..binding(variable, &Term::integer(value)) }
}

impl Matcher<'_> {
    /// Matches with a part that may be missing, and then counts as `unit`.
    pub fn fill(
        &self,
        pattern: &Term,
        expression: Option<&Term>,
        unit: i64,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        match expression {
            Some(expression) => self.parts(pattern, expression, progress, then),
            None if self.variables.contains(pattern) => then(progress.and(default(pattern, unit))),
            None => self.parts(pattern, &Term::integer(unit), progress, then),
        }
    }

    pub fn free(
        &self,
        pattern: &Term,
        expression: &Term,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        self.budget.spend(pattern.size() + expression.size()).ok()?;
        match pattern.parts() {
            _ if self.variables.contains(pattern) => {
                then(progress.and(binding(pattern, expression)))
            }
            ("-", [variable]) if self.variables.contains(variable) => {
                let value = simplify(&-expression, self.assumptions);
                let operations = binding(variable, &value).operations;
                then(progress.and(step(pattern, expression, Reason::Bound, operations)))
            }
            _ if self.variables.iter().any(|variable| pattern.contains(variable)) => self
                .by_shape(pattern, expression, progress.clone(), then)
                .or_else(|| self.by_default(pattern, expression, &progress, then))
                .or_else(|| self.by_solving(pattern, expression, progress, then)),
            _ if equal(pattern, expression, self.assumptions) => {
                then(progress.and(step(pattern, expression, Reason::Equal, Vec::new())))
            }
            _ => None,
        }
    }

    fn by_shape(
        &self,
        pattern: &Term,
        expression: &Term,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        if !is_bag(pattern) {
            pattern.same_head(expression).then_some(())?;
            return self.arguments(pattern.arguments(), expression.arguments(), progress, then);
        }
        let mut bags = [pattern, expression].map(|side| Unknown(None).summands(side));
        if bags[0].len() == 1 {
            bags = [pattern, expression].map(|side| Unknown(None).factors(side).free);
        }
        // Members that pair off as they stand are better than any that must be solved for.
        let [mut own, mut other] = bags;
        own.retain(|member| {
            other.iter().position(|o| o == member).map(|p| other.remove(p)).is_none()
        });
        let is_open =
            |member: &Term| self.variables.iter().any(|variable| member.contains(variable));
        (own.iter().all(is_open) && !own.contains(pattern))
            .then(|| self.members(&own, &other, progress, then))?
    }

    fn by_solving(
        &self,
        pattern: &Term,
        expression: &Term,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        self.remembering((pattern.clone(), expression.clone()), progress, then, || {
            let mut variables: Vec<_> =
                self.variables.iter().filter(|v| pattern.contains(v)).collect();
            variables
                .sort_by_key(|variable| pattern.subterms().filter(|part| part == variable).count());
            let mut ways = variables.into_iter().map(|v| self.solutions(pattern, expression, v));
            ways.find(|ways| !ways.is_empty()).unwrap_or_default()
        })
    }

    fn solutions(&self, pattern: &Term, expression: &Term, variable: &Term) -> Vec<Progress> {
        if !is_algebraic(pattern) {
            return Vec::new();
        }
        let equation = relation("=", pattern, expression);
        let found = particular(&equation, variable, self.assumptions, self.budget).into_iter();
        let ways = found.filter_map(|solution| {
            let mut known = self.assumptions.clone();
            solution.conditions.iter().for_each(|condition| known.assume(condition));
            // A root that holds only in a special case, such as a = 0, does not make a match.
            let is_value = !solution.value.contains(variable)
                && equal(&pattern.replace_all(variable, &solution.value), expression, &known);
            let operations = vec![Operation::Substitute(variable.name().clone(), solution.value)];
            let solved =
                step(pattern, expression, Reason::Solved(Rc::new(solution.derivation)), operations);
            is_value.then(|| Progress { moves: vec![solved], conditions: solution.conditions })
        });
        ways.collect()
    }

    /// One equation fixes one variable, so another that occurs nowhere else takes its default.
    fn by_default(
        &self,
        pattern: &Term,
        expression: &Term,
        progress: &Progress,
        then: Then,
    ) -> Option<Progress> {
        let open: Vec<_> =
            self.variables.iter().filter(|variable| pattern.contains(variable)).collect();
        let is_lone = |variable: &&&Term| {
            self.pattern.subterms().filter(|part| part == *variable).count() == 1
        };
        let spare = open.iter().rfind(is_lone).filter(|_| open.len() > 1)?;
        self.parts(pattern, expression, progress.and(self.default_for(spare)), then)
    }

    /// Gives their defaults to the variables that nothing has fixed.
    pub fn with_defaults(&self, progress: Progress) -> Progress {
        let open =
            self.variables.iter().filter(|variable| progress.instantiate(variable) == **variable);
        open.fold(progress.clone(), |further, variable| further.and(self.default_for(variable)))
    }

    /// 0 for a summand, and otherwise 1.
    fn default_for(&self, variable: &Term) -> Move {
        let adds = |part: &Term| {
            matches!(part.name().as_str(), "+" | "-") && part.arguments().contains(variable)
        };
        default(variable, (!self.pattern.subterms().any(adds)).into())
    }
}

/// Whether an equation with this side could be one for the solver.
fn is_algebraic(side: &Term) -> bool {
    is_bag(side)
        || side.name() == "^"
        || rippler_logic::syntax::KNOWN_FUNCTIONS.contains(&side.name().as_str())
}
