//! Checks the solution of an equation, in three stages.
//!
//! 1. [`replay`] follows the derivation. Each step's [`premises`] must hold, and its [`cases`]
//!    must be those that follow. The branches end in candidates, each with its guards.
//! 2. [`sifting`] confirms which candidates pass their guards, and under what conditions.
//! 3. [`merging`] confirms that the roots listed are the same set as those that passed.
//!
//! All three are exact, and trust the algebra and the built-in [`rules`]. Only where the algebra
//! cannot show that a case was rewritten rightly, or a [`given`] rule is not proved, do they fall
//! back on [`samples`]; the answer is then called tested.

pub mod algebraic;
mod cases;
mod conditions;
mod given;
mod known;
mod merging;
mod monotonic;
mod premises;
mod replay;
mod rewritten;
mod rules;
mod samples;
mod sifting;

pub use given::{Trial, try_rule};
pub use monotonic::is_monotonic;
pub use rules::RuleSet;

use super::{Flaw, require};
use crate::Checked;
use crate::derivation::Step;
use crate::derivation::equation::{Solved, conjuncts};
use known::Known;
use replay::Replay;
use rippler_algebra::Assumptions;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;

/// Checks that `solved` lists only roots of the user's equation; and all of them, unless it names
/// an obstacle.
pub fn solution(
    equation: &Term,
    unknown: &Term,
    theory: &Theory,
    mut solved: Solved,
    budget: &Budget,
) -> Result<Checked<Solved>, Flaw> {
    let (restrictions, facts): (Vec<_>, Vec<_>) =
        theory.assumptions.iter().flat_map(conjuncts).partition(|fact| fact.contains(unknown));
    require(solved.equation() == equation, "another equation is solved")?;
    require(solved.unknown == *unknown, "it is solved for another unknown")?;
    require(solved.restrictions == restrictions, "the unknown is restricted in another way")?;
    let assumptions = Assumptions::new(&facts).spending(budget);
    let mut replay = Replay::new(theory, budget);
    replay.solved(&solved, Known::new(unknown, &assumptions))?;
    samples::seek_false_root(&solved, &assumptions, budget)?;
    solved.trusted = replay.trusted;
    Ok(Checked::new(solved, replay.assurance))
}

/// Checks a solution that another search found on its way, by Rippler's own rules.
pub fn check(solved: &Solved, assumptions: &Assumptions) -> Result<(), Flaw> {
    let (theory, budget) = (Theory::default(), Budget::new(Budget::USUAL));
    Replay::new(&theory, &budget).solved(solved, Known::new(&solved.unknown, assumptions))
}

/// A line of a solution, as a search describes it in order to ask about one step.
pub struct Line<'a> {
    pub equation: &'a Term,
    pub unknown: &'a Term,
    /// What is known of the parameters.
    pub assumptions: &'a Assumptions,
    pub guards: Vec<Term>,
}

impl Line<'_> {
    fn known(&self) -> Known {
        Known::new(self.unknown, self.assumptions).within(&self.guards)
    }
}

/// Whether a step would pass, apart from the working of the cases that it leaves.
pub fn check_step(line: &Line, step: &Step, theory: &Theory, budget: &Budget) -> Result<(), Flaw> {
    Replay::new(theory, budget).step(line.equation, step, &line.known())
}
