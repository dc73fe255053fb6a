//! Rippling in. After weak fertilization both sides of an equation have one skeleton. If the front
//! on the fertilized side can be moved in toward the blocked one, what is above them cancels.

use crate::ripple::{Move, Rippling, WaveRules};
use rippler_kernel::derivation::proof::{conclusion_place, sequent};
use rippler_kernel::derivation::ripple::{Fertilized, Ground, Reduction, Role};
use rippler_kernel::derivation::{Inference, Step};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Annotated, Direction, Position, Rule, Term};

const WORK: u64 = 200_000;

/// `goal` is the rippled goal, before it was `fertilized`.
pub fn steps(
    rippling: Rippling,
    theory: &Theory,
    goal: &Annotated,
    fertilized: &Fertilized,
) -> Option<Vec<Reduction>> {
    let [(at, used)] = fertilized.uses().collect::<Vec<_>>()[..] else { return None };
    let Role::Side(within) = &used.role else { return None };
    let (&side, hole) = within.split_first().filter(|(_, hole)| !hole.is_empty())?;
    let remaining = fertilized.remaining.as_ref()?;
    let (premises, equation) = sequent(remaining);
    let blocked = goal.at(at)?.argument(1 - side).filter(|other| other.direction().is_none())?;
    if equation.name() != "=" || equation.arguments().get(1 - side) != Some(blocked.erase()) {
        return None;
    }
    let (ours, top) = (&equation.arguments()[side], conclusion_place(premises.len()));
    let (target, place) = (with_variables_for_fronts(&blocked), top.child(side));
    let start = turned_inward(ours, hole, &target)?;

    let turnable = theory.rules.iter().filter(|rule| !rule.backward_only);
    let rules = &WaveRules::new(turnable.map(|rule| Rule { both_ways: true, ..rule.clone() }));
    let judge = &|condition: &Term, part: &Term, below: &[usize]| {
        (rippling.judge)(condition, &remaining.replace_at(&place, part.clone()), &place.join(below))
    };
    let (givens, budget) = (std::slice::from_ref(&target), &rippling.budget.share(WORK));
    let moves = moves_inward(Rippling { givens, rules, judge, budget }, start);
    let rippled = equation.replace_at(&[side], moves.last()?.after.erase().clone());
    let [left, right] = rippled.arguments() else { return None };
    let apart = Some(parting(left, right)).filter(|apart| !apart.is_empty() || left == right)?;

    let rewrites = moves.iter().flat_map(Move::steps);
    let rewrites = rewrites.filter(|step| matches!(step.inference, Inference::Rewrite(_)));
    let mut steps: Vec<Reduction> = rewrites
        .map(|step| {
            let (after, place) =
                (remaining.replace_at(&place, step.after), place.join(&step.place));
            let whole = Step { after: after.clone(), place: place.clone(), ..step };
            Reduction { ground: Ground::Rule(Box::new(whole)), place, after }
        })
        .collect();
    steps.push(if left == right {
        Reduction { ground: Ground::Simplify, place: Position::root(), after: Term::leaf("true") }
    } else {
        let inner = Term::new("=", [left.at(&apart)?.clone(), right.at(&apart)?.clone()]);
        let after = remaining.replace_at(&top, inner);
        Reduction { ground: Ground::Cancel(apart), place: top, after }
    });
    Some(steps)
}

/// The skeleton above the fronts, with a variable in place of each, so that they become sinks.
fn with_variables_for_fronts(term: &Annotated) -> Term {
    match term.direction() {
        Some(_) => Term::leaf("?"),
        None if term.is_plain() || term.is_sink() => term.erase().clone(),
        None => term.erase().with_arguments(
            term.visible().map(|(_, part)| with_variables_for_fronts(&part)).collect::<Vec<_>>(),
        ),
    }
}

/// `term` as an inward front around `hole`, which has a sink wherever `target` has a variable.
fn turned_inward(term: &Term, hole: &[usize], target: &Term) -> Option<Annotated> {
    if let Some((&first, rest)) = hole.split_first() {
        let inside = turned_inward(term.arguments().get(first)?, rest, target)?;
        return Some(Annotated::hiding(Direction::Inward, term, first, inside));
    }
    if target.name() == "?" {
        return Some(Annotated::sink(term));
    }
    let pairs = term.arguments().iter().zip(target.arguments());
    let below: Vec<_> =
        pairs.map(|(part, target)| turned_inward(part, &[], target)).collect::<Option<_>>()?;
    term.same_head(target).then(|| Annotated::keeping(term, |number, _| below[number].clone()))
}

/// The first legal move, for as long as there is one. Each lowers the measure.
fn moves_inward(rippling: Rippling, start: Annotated) -> Vec<Move> {
    let next = |goal: &Annotated| rippling.moves(goal).ok()?.into_iter().next();
    std::iter::successors(next(&start), |last| next(&last.after)).collect()
}

/// The deepest place that holds all the difference between two terms.
fn parting(left: &Term, right: &Term) -> Position {
    let pairs = left.arguments().iter().zip(right.arguments()).enumerate();
    let differing: Vec<_> = pairs.filter(|(_, (left, right))| left != right).collect();
    match differing[..] {
        [(number, (inner, other))] if left.same_head(right) && left.binding().is_none() => {
            Position(vec![number]).join(&parting(inner, other))
        }
        _ => Position::root(),
    }
}
