//! Replays a ripple, step by step.

mod step;

pub use step::step;

use super::{Flaw, require};
use crate::derivation::Derivation;
use rippler_logic::term::{Annotated, Rule, Substitution, Term};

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

/// Checks that the term at `place` is an instance of `part`, which is `given` or a side of it.
pub fn fertilization(goal: &Term, place: &[usize], given: &Term, part: &Term) -> Result<(), Flaw> {
    let instance = goal.at(place).and_then(|term| term.instance_of(part));
    require(instance.is_some(), "the goal does not hold the given")?;
    let is_captured = goal.indices_at(place).iter().any(|index| given.has_free(index));
    require(!is_captured, "a constant of the given is bound there")
}

/// Whether a condition follows at sight from the `assumptions`, where the indices `bound` are bound.
pub fn is_evident(condition: &Term, bound: &[Term], assumptions: &[Term]) -> bool {
    let evident = |part| is_evident(part, bound, assumptions);
    if assumptions.iter().any(|assumed| implies(assumed, condition, bound)) {
        return true;
    }
    match condition.parts() {
        ("true", []) => true,
        ("and", [left, right]) => evident(left) && evident(right),
        ("or", [left, right]) => evident(left) || evident(right),
        ("free_of", [term, index]) => !term.has_free(index),
        ("=", [left, right]) if left == right => true,
        (relation, [left, right]) => match (left.as_rational(), right.as_rational()) {
            (Some(left), Some(right)) => match relation {
                "=" => left == right,
                "!=" => left != right,
                "<" => left < right,
                "<=" => left <= right,
                ">" => left > right,
                ">=" => left >= right,
                _ => false,
            },
            _ => false,
        },
        _ => false,
    }
}

fn implies(assumed: &Term, condition: &Term, bound: &[Term]) -> bool {
    if let ("and", parts) = assumed.parts() {
        return parts.iter().any(|part| implies(part, condition, bound));
    }
    // The relations that follow from this one, and those that do with the sides exchanged.
    let (weaker, converse): (&[&str], &[&str]) = match assumed.name().as_str() {
        "=" => (&["<=", ">="], &["=", "<=", ">="]),
        "!=" => (&[], &["!="]),
        "<" => (&["<=", "!="], &[">", ">=", "!="]),
        ">" => (&[">=", "!="], &["<", "<=", "!="]),
        "<=" => (&[], &[">="]),
        ">=" => (&[], &["<="]),
        _ => (&[], &[]),
    };
    let sides = assumed.arguments().to_vec();
    let exchanged: Vec<Term> = sides.iter().rev().cloned().collect();
    let mut consequences = std::iter::once(assumed.clone())
        .chain(weaker.iter().map(|&relation| Term::new(relation, sides.clone())))
        .chain(converse.iter().map(|&relation| Term::new(relation, exchanged.clone())));
    !bound.iter().any(|index| assumed.has_free(index))
        && consequences.any(|known| Substitution::matching(&known, condition).is_some())
}
