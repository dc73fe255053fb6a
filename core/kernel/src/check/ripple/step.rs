//! One step of rippling. None makes a new skeleton, and a ripple lowers the measure as well.

use crate::check::{Flaw, require, rewriting};
use crate::derivation::{Inference, Step, Witness};
use rippler_logic::term::{Annotated, Direction, EXISTS, Polarity, Rule, Term};

/// A step whose redex has more one-hole weakenings than this is rejected unchecked.
const MOST_WEAKENINGS: usize = 4_096;

/// Checks that `step` is a ripple, an unblocking or a step toward a witness, and gives the goal
/// after it. The caller must establish the step's conditions.
pub fn step(before: &Annotated, step: &Step, rules: &[Rule]) -> Result<Annotated, Flaw> {
    let after = Annotated::read(&step.after).map_err(|(_, fault)| Flaw(fault.into()))?;
    if let Inference::Rewrite(rewrite) = &step.inference {
        rewriting(before.erase(), step, rules)?;
        let captured = rewrite.rule.captured_constant(before.erase(), &step.place);
        require(captured.is_none(), "a constant of the rule is bound at its place")?;
    }
    match &step.inference {
        Inference::Witness(witness) => {
            narrows_witness(before.erase(), after.erase(), &step.place, witness)?;
            let (old, new) = changed_parts(before, &after, &step.place)?;
            keeps_skeleton(&weighed(&old)?, &weighed(&new)?)?;
        }
        Inference::Rewrite(rewrite) if rewrite.wave_rule.is_none() => {
            is_unblocking(before, &after, &step.place)?;
        }
        Inference::Rewrite(_) => is_ripple(before, &after, &step.place)?,
        _ => {
            rewriting(before.erase(), step, rules)?;
            is_ripple(before, &after, &step.place)?;
        }
    }
    Ok(after)
}

/// The subterms at `place`, which must hold all the change.
fn changed_parts(
    before: &Annotated,
    after: &Annotated,
    place: &[usize],
) -> Result<(Annotated, Annotated), Flaw> {
    let hidden = || Flaw("the step is made in a hidden place".into());
    let (old, new) = (before.at(place).ok_or_else(hidden)?, after.at(place).ok_or_else(hidden)?);
    require(before.replace_at(place, &new) == *after, "the annotation changes away from the step")?;
    Ok((old, new))
}

/// The order is monotonic, so it is enough to compare the parts that change.
fn is_ripple(before: &Annotated, after: &Annotated, place: &[usize]) -> Result<(), Flaw> {
    let (old, new) = changed_parts(before, after, place)?;
    let (old, new) = (weighed(&old)?, weighed(&new)?);
    keeps_skeleton(&old, &new)?;
    let descending = |weighed: Vec<(Term, Weight)>| {
        let mut weights: Vec<Weight> = weighed.into_iter().map(|(_, weight)| weight).collect();
        weights.sort_by(|a, b| b.cmp(a));
        weights
    };
    require(descending(new) < descending(old), "the measure does not fall")
}

fn keeps_skeleton(old: &[(Term, Weight)], new: &[(Term, Weight)]) -> Result<(), Flaw> {
    let is_kept = |(skeleton, _): &(Term, _)| {
        old.iter().any(|(earlier, _)| earlier.is_alpha_equivalent(skeleton))
    };
    require(new.iter().all(is_kept), "the skeleton changes")
}

/// An unblocking turns a sink into a sink, or a front into one whose holes hold the same.
fn is_unblocking(before: &Annotated, after: &Annotated, place: &[usize]) -> Result<(), Flaw> {
    let visible = (1..=place.len()).take_while(|&depth| before.at(&place[..depth]).is_some());
    let (old, new) = changed_parts(before, after, &place[..visible.count()])?;
    if old.is_sink() {
        return require(new.is_sink(), "an unblocking does away with a sink");
    }
    require(old.direction().is_some(), "an unblocking rewrites the skeleton")?;
    let held = |front: &Annotated| -> Vec<Annotated> {
        let spine = front.spine().into_iter().map(|(_, part)| part);
        spine.filter(|part| part.direction().is_none()).collect()
    };
    let (old, new) = (held(&old), held(&new));
    let is_same =
        old.iter().all(|part| new.contains(part)) && new.iter().all(|part| old.contains(part));
    require(is_same, "an unblocking changes what a hole holds")
}

/// To prove `exists y. P(y)`, it is enough to prove `exists h. exists y. P(value)`.
fn narrows_witness(
    before: &Term,
    after: &Term,
    place: &[usize],
    Witness { value, unknowns }: &Witness,
) -> Result<(), Flaw> {
    let Some((old, (EXISTS, [name, body]))) = before.at(place).map(|old| (old, old.parts())) else {
        return Err(Flaw("a witness is given where none is asked for".into()));
    };
    let is_positive = Polarity::at(before, place) == Polarity::Positive;
    require(is_positive, "a witness is given at a place that is not positive")?;
    let is_new = |unknown: &Term| unknown.is_name() && !old.contains(unknown);
    require(unknowns.iter().all(is_new), "an unknown part of a witness captures a name")?;
    let quantified = |body, name: &Term| Term::new(EXISTS, [name.clone(), body]);
    let narrowed = quantified(body.substitute_free(name, value), name);
    let new = unknowns.iter().rev().fold(narrowed, quantified);
    require(before.replace_at(place, new) == *after, "the result is not that of this witness")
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
