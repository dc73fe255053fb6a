//! Checks ripples: [`whole`] from the goal to what remains, and its parts for the searches to ask.

mod arithmetic;
mod facts;
mod lemma;
mod monotone;
mod order;
mod propositional;
mod reduction;
mod start;
mod step;
mod whole;

pub use arithmetic::is_never_true;
pub use facts::Facts;
pub use lemma::with_lemmas_as_rules;
pub use reduction::{is_statement, reduction};
pub use start::start;
pub use step::step;
pub use whole::whole;

use super::{Flaw, require};
use crate::derivation::Derivation;
use rippler_logic::term::{Annotated, Rule, Term};

/// Checks a derivation of [`step`]s toward its givens. `holds` decides a rule's condition, at a
/// place in the unannotated goal.
pub fn ripple(
    derivation: &Derivation,
    rules: &[Rule],
    holds: &dyn Fn(&Term, &Term, &[usize]) -> bool,
) -> Result<(), Flaw> {
    let read = |term| {
        let term = Annotated::read(term).map_err(|(_, fault)| Flaw(fault.into()))?;
        let has_given = derivation.givens.iter().any(|given| term.has_skeleton(given));
        require(has_given, "no skeleton is a given").map(|()| term)
    };
    let mut before = read(&derivation.start)?;
    for taken in &derivation.steps {
        let after = read(&taken.after)?;
        step(&before, taken, rules)?;
        let known = |condition: &Term| {
            condition.name() == "free_of" || holds(condition, before.erase(), &taken.place)
        };
        require(taken.conditions.iter().all(known), "a condition is not known to hold")?;
        before = after;
    }
    Ok(())
}
