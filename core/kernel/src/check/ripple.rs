//! Replays a ripple: each step is a rewrite that keeps the skeleton and lowers the measure.

use super::{Flaw, require, rewriting};
use crate::derivation::Derivation;
use rippler_logic::term::{Annotated, Direction, Rule, Substitution, Term};

/// A step whose redex has more one-hole weakenings than this is rejected unchecked.
const MOST_WEAKENINGS: usize = 4_096;

/// Checks a derivation of `Annotate` and `Rewrite` steps toward its givens. `holds` decides the
/// rules' conditions, where the given indices are bound.
pub fn ripple(
    derivation: &Derivation,
    rules: &[Rule],
    holds: &dyn Fn(&Term, &[Term]) -> bool,
) -> Result<(), Flaw> {
    let read = |term| {
        let term = Annotated::read(term).map_err(|(_, fault)| Flaw(fault.into()))?;
        let has_given = derivation.givens.iter().any(|given| term.has_skeleton(given));
        require(has_given, "no skeleton is a given").map(|()| term)
    };
    let mut before = read(&derivation.start)?;
    for step in &derivation.steps {
        let after = read(&step.after)?;
        rewriting(before.erase(), step, rules)?;
        let known = |condition: &Term| {
            condition.name() == "free_of"
                || holds(condition, &before.erase().indices_at(&step.place))
        };
        require(step.conditions.iter().all(known), "a condition is not known to hold")?;
        is_ripple(&before, &after, &step.place)?;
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

/// Compares the subterms at `place`, which must hold all the change; the order is monotonic.
fn is_ripple(before: &Annotated, after: &Annotated, place: &[usize]) -> Result<(), Flaw> {
    let hidden = || Flaw("the step is made in a hidden place".into());
    let (old, new) = (before.at(place).ok_or_else(hidden)?, after.at(place).ok_or_else(hidden)?);
    require(before.replace_at(place, &new) == *after, "the annotation changes away from the step")?;
    let (old, new) = (weighed(&old)?, weighed(&new)?);
    let is_kept = |(skeleton, _): &(Term, _)| old.iter().any(|(earlier, _)| earlier == skeleton);
    require(new.iter().all(is_kept), "the skeleton changes")?;
    let descending = |weighed: Vec<(Term, Weight)>| {
        let mut weights: Vec<Weight> = weighed.into_iter().map(|(_, weight)| weight).collect();
        weights.sort_by(|a, b| b.cmp(a));
        weights
    };
    require(descending(new) < descending(old), "the measure does not fall")
}

/// The depths of the outward fronts, deepest first, and those of the inward ones, negated, so that
/// the natural order of lists is the order of measures.
type Weight = (Vec<isize>, Vec<isize>);

/// The skeleton and weight of each one-hole weakening.
fn weighed(term: &Annotated) -> Result<Vec<(Term, Weight)>, Flaw> {
    let weakenings = term.weakenings(MOST_WEAKENINGS);
    require(weakenings.len() < MOST_WEAKENINGS, "the fronts have too many holes to check")?;
    let weigh = |weakening| {
        let mut weight = Weight::default();
        let skeleton = skeleton(weakening, 0, &mut weight);
        weight.0.sort_by(|a, b| b.cmp(a));
        weight.1.sort_by(|a, b| b.cmp(a));
        (skeleton, weight)
    };
    Ok(weakenings.iter().map(weigh).collect())
}

fn skeleton(term: &Annotated, depth: isize, weight: &mut Weight) -> Term {
    let mut below = |depth| -> Vec<Term> {
        term.visible().map(|(_, part)| skeleton(&part, depth, weight)).collect()
    };
    let Some(direction) = term.direction() else {
        return match term {
            _ if term.is_plain() => term.erase().clone(),
            _ if term.is_sink() => Term::leaf("?"),
            _ => term.erase().with_arguments(below(depth + 1)),
        };
    };
    let mut holes: Vec<Term> = below(depth);
    match direction {
        Direction::Outward => weight.0.push(depth),
        Direction::Inward => weight.1.push(-depth),
    }
    holes.swap_remove(0)
}
