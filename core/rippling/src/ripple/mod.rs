//! Rippling: rewriting that keeps the skeleton and lowers the measure, until the given can be used.
//!
//! [`Rippling::ripple`] does it all. It takes the goal's [`Starts`], searches the [`Move`]s from
//! each, and ends in a [`Fertilization`] or at some [`BlockedFront`]s.

mod annotating;
mod blocked;
mod clauses;
mod detours;
mod ending;
mod fertilization;
mod listing;
mod measure;
#[cfg(test)]
mod move_tests;
mod moves;
mod parser;
mod record;
mod rule_set;
mod search;
mod shortest;
mod start;
#[cfg(test)]
mod tests;
mod unblocking;
mod unfolding;
mod wave_rule;
mod witness;

pub use blocked::{Attempt, BlockedFront, Lack};
pub use clauses::mark_clauses;
pub use ending::Obstacle;
pub use fertilization::{Fertilization, Use};
pub use listing::{Listed, Listing};
pub use measure::Measure;
pub use moves::Refusal;
pub use parser::Limit;
pub use record::{Move, Purpose, WaveRewrite};
pub use rule_set::WaveRules;
pub use search::Ripple;
pub use start::Starts;
pub use unfolding::Unfoldings;
pub use wave_rule::{Kind, WaveRule};

use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// Says whether a rule's condition is known to hold, at a place in the unannotated goal. It is not
/// asked about `free_of`.
pub type Verdict<'a> = dyn Fn(&Term, &Term, &[usize]) -> bool + 'a;

pub type Judge<'a> = &'a Verdict<'a>;

/// What a goal is rippled toward, and with.
#[derive(Clone, Copy)]
pub struct Rippling<'a> {
    /// Their variables may be instantiated, and so make sinks. The goal's own are constants.
    pub givens: &'a [Term],
    pub rules: &'a WaveRules,
    pub judge: Judge<'a>,
    pub budget: &'a Budget<'a>,
}
