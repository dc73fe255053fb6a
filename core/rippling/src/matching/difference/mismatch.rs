//! Finds the place at which a difference match fails.
//!
//! It follows the part of the pattern that comes nearest to the instance, down to the first symbol
//! of the instance that nothing there can supply.

use super::Query;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Position, Term};

/// So many of the subterms that have the right top symbol are compared, outermost first.
const MOST_CANDIDATES: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub struct Mismatch {
    pub in_pattern: Position,
    pub in_instance: Position,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// The pattern's part does not hold the top symbol of the instance's part.
    MissingSymbol,
    /// Each argument matches alone, but a repeated variable would need two values.
    Incompatible,
    /// The instance's part is a variable, and no part there is of its sort.
    WrongSort,
}

impl Query<'_> {
    /// Where this query fails, which it must do without its filters too.
    pub fn mismatch(self, budget: &Budget) -> Result<Mismatch, Exhausted> {
        let instance = self.instance.with_indices_of(self.pattern);
        let (mut s, mut t) = (self.pattern, &instance);
        let (mut in_pattern, mut in_instance) = (Position::root(), Position::root());
        let cause = loop {
            if self.variables.opens_in_instance(t) {
                break Cause::WrongSort;
            }
            let Some((below, nearest)) = self.nearest(s, t, budget)? else {
                break Cause::MissingSymbol;
            };
            in_pattern.0.extend(below.iter());
            let Some(&failing) = self.failing_arguments(nearest, t, budget)?.first() else {
                break Cause::Incompatible;
            };
            (s, t) = (&nearest.arguments()[failing], &t.arguments()[failing]);
            (in_pattern, in_instance) = (in_pattern.child(failing), in_instance.child(failing));
        };
        Ok(Mismatch { in_pattern, in_instance, cause })
    }

    /// The subterm of `s` with the top symbol of `t` that leaves the least of `t` unmatched.
    fn nearest<'a>(
        self,
        s: &'a Term,
        t: &Term,
        budget: &Budget,
    ) -> Result<Option<(Position, &'a Term)>, Exhausted> {
        budget.spend(s.size().saturating_mul(s.depth()))?;
        let mut ranked = Vec::new();
        for (at, part) in s.places().filter(|(_, part)| part.same_head(t)).take(MOST_CANDIDATES) {
            let failing = self.failing_arguments(part, t, budget)?;
            let unmatched: usize = failing.iter().map(|&number| t.arguments()[number].size()).sum();
            ranked.push((unmatched, at, part));
        }
        let nearest = ranked.into_iter().min_by_key(|(unmatched, ..)| *unmatched);
        Ok(nearest.map(|(_, at, part)| (at, part)))
    }

    fn failing_arguments(
        self,
        s: &Term,
        t: &Term,
        budget: &Budget,
    ) -> Result<Vec<usize>, Exhausted> {
        budget.spend(s.size().saturating_mul(t.size()))?;
        let mut failing = Vec::new();
        for (number, (pattern, instance)) in s.arguments().iter().zip(t.arguments()).enumerate() {
            if (Query { pattern, instance, filters: &[], ..self }).matches(budget)?.is_empty() {
                failing.push(number);
            }
        }
        Ok(failing)
    }
}
