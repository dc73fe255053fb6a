//! The algebraic matcher (Borning and Bundy, §2 and §3).
//!
//! The pattern's variables are those that the expression lacks. They stand for terms that are free
//! of the unknown.

mod bags;
mod change;
mod compare;
mod features;
mod free;
mod search;
#[cfg(test)]
mod tests;

use crate::Miss;
use bags::Unknown;
use rippler_algebra::Assumptions;
use rippler_kernel::derivation::equation::algebraic::Match;
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use search::{Matcher, Reach};

pub use change::instance;
pub use compare::compare;

/// The search recurses on the pattern, and pairs its parts with the expression's.
const LARGEST_PATTERN: usize = 150;
const LARGEST_EXPRESSION: usize = 1_000;

/// A transform that makes the left side of a rule equal to the expression. The pattern already
/// has the unknown, which may be any term, for the variable that the rule collects.
pub fn find(
    pattern: &Term,
    expression: &Term,
    unknown: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Result<Match, Miss> {
    let unknown = Unknown(Some(unknown));
    admit(pattern, expression, budget)?;
    unknown.is_fuzzy_match(pattern, expression).then_some(()).ok_or(Miss::DoesNotApply)?;
    Matcher::new(pattern, expression, unknown, assumptions, budget)
        .run(Reach::BothSides, Vec::new())
}

/// The first of the attempts to succeed. It gave up if any of them did.
fn first_match(attempts: impl Iterator<Item = Result<Match, Miss>>) -> Result<Match, Miss> {
    let mut miss = Miss::DoesNotApply;
    for attempt in attempts {
        match attempt {
            Ok(found) => return Ok(found),
            Err(reason) => miss = miss.max(reason),
        }
    }
    Err(miss)
}

fn admit(pattern: &Term, expression: &Term, budget: &Budget) -> Result<(), Miss> {
    let fits = pattern.size() <= LARGEST_PATTERN && expression.size() <= LARGEST_EXPRESSION;
    let is_affordable = fits && budget.spend(pattern.size() + expression.size()).is_ok();
    if is_affordable { Ok(()) } else { Err(Miss::GaveUp) }
}
