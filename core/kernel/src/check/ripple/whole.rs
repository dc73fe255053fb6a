//! Checks a ripple from the goal that was asked to what remains of it.

use super::lemma::with_lemmas_as_rules;
use super::propositional::Truths;
use super::reduction::{conditions, is_statement, reduction};
use crate::check::{Flaw, require, rewriting};
use crate::derivation::ripple::{Fertilized, Reduction, RippleRecord, Role, Strength};
use crate::{Assurance, Checked};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Annotated, Term};

/// If the record is fertilized, then the theory's rules, assumptions and lemmas, the givens and
/// what remains imply the goal. If it is not, only its steps are vouched for.
pub fn whole(
    theory: &Theory,
    goal: &Term,
    givens: &[Term],
    record: RippleRecord,
) -> Result<Checked<RippleRecord>, Flaw> {
    let theory = &*with_lemmas_as_rules(theory);
    let givens: Vec<Term> = givens.iter().map(Term::erase).collect();
    let RippleRecord { unfolding, rippling, fertilized } = &record;
    let (mut goal, mut assurance) = (goal.erase(), Assurance::Logic);
    for step in unfolding {
        rewriting(&goal, step, &theory.rules)?;
        assurance = assurance.min(conditions(theory, &goal, step)?);
        goal = step.after.erase();
    }
    require(rippling.start.erase() == goal, "the ripple does not start at the goal")?;
    require(rippling.givens == givens, "the ripple is toward other givens")?;
    super::ripple(rippling, &theory.rules, &|_, _, _| true)?;
    for (before, step) in rippling.transitions() {
        assurance = assurance.min(conditions(theory, &before.erase(), step)?);
    }
    if let Some(fertilized) = fertilized {
        let rippled = Annotated::read(rippling.last()).map_err(|(_, fault)| Flaw(fault.into()))?;
        assurance = assurance.min(leaves(theory, &givens, rippled.erase(), fertilized)?);
        let has_moved = !unfolding.is_empty() || !rippling.steps.is_empty();
        has_its_strength(&rippled, givens.len(), has_moved, fertilized)?;
    }
    Ok(Checked::new(record, assurance))
}

/// Replays the fertilization of `rippled`, down to what it says remains.
fn leaves(
    theory: &Theory,
    givens: &[Term],
    rippled: &Term,
    Fertilized { steps, remaining, inward, .. }: &Fertilized,
) -> Result<Assurance, Flaw> {
    let replay = |(goal, assurance): (Term, Assurance), step: &Reduction| {
        Ok((step.after.erase(), assurance.min(reduction(theory, givens, &goal, step)?)))
    };
    let (left, assurance) = steps.iter().try_fold((rippled.clone(), Assurance::Logic), replay)?;
    let is_stated = match remaining {
        Some(remaining) => *remaining == left,
        None => !givens.iter().any(|given| is_statement(&theory.signature, given, false)),
    };
    require(is_stated, "that is not what remains")?;
    require(!Truths::new(true).are_equivalent(&left, &Term::leaf("false")), "false remains")?;
    inward.iter().try_fold((left, assurance), replay).map(|(_, assurance)| assurance)
}

fn has_its_strength(
    rippled: &Annotated,
    givens: usize,
    has_moved: bool,
    fertilized: &Fertilized,
) -> Result<(), Flaw> {
    let (spine, mut shown) = (rippled.spine(), Strength::Strong);
    for (place, used) in fertilized.uses() {
        match used.role {
            Role::Held | Role::Whole => {
                let is_clear = spine.iter().any(|(at, _)| at == place);
                require(is_clear, "more than fronts stand above the given")?;
            }
            Role::Conclusion if shown == Strength::Weak => {}
            Role::Conclusion => shown = Strength::Piecewise,
            Role::Side(_) | Role::Bound(_) => shown = Strength::Weak,
        }
    }
    require(fertilized.uses().next().is_some(), "no given is used")?;
    require(fertilized.strength == shown, "the fertilization is of another kind")?;
    if shown != Strength::Strong {
        return require(has_moved, "nothing has moved");
    }
    let uses_all = (0..givens).all(|given| fertilized.uses().any(|(_, used)| used.given == given));
    let suffices = fertilized.remaining == Some(Term::leaf("true"));
    require(uses_all || suffices, "a given is left out")
}
