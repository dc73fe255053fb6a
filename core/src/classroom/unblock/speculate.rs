//! Guesses the missing rule, for hints: the blocked front gives its left side, and its right side
//! is the same skeleton in a small front.

use super::truth::{self, Truth};
use crate::classroom::setting::Setting;
use rippler_logic::budget::Budget;
use rippler_logic::syntax::sorts;
use rippler_logic::term::{Annotated, Direction, Name, Position, Rule, Term, VariableSorts};
use rippler_rippling::ripple::BlockedFront;

const MOST_GUESSES: usize = 200;

/// The symbol above a blocked front and the front's top layer, with variables for the rest.
pub fn left_side(goal: &Annotated, blocked: &BlockedFront, setting: &Setting) -> Option<Annotated> {
    let (&under, above) = blocked.place.split_last()?;
    let parent = goal.at(above)?;
    let ((hole, _), front) = (blocked.front.visible().next()?, blocked.front.erase());
    let mut names = "XYZUVWABCDEFGH".chars().cycle().map(|name| Term::leaf(name.to_string()));
    let mut fresh = || names.next().expect("a cycle does not end");
    let is_constructor = |term: &Term| setting.theory.signature.is_constructor(term.name());
    let mut arguments = Vec::new();
    for number in 0..parent.erase().arguments().len() {
        if number != under {
            arguments.push(Annotated::plain(&fresh()));
            continue;
        }
        // What is hidden keeps its shape, as `[a]` does, for the rule may hold only of that shape.
        let layer = front.arguments().iter().enumerate().map(|(number, part)| match part {
            _ if number == hole || !is_constructor(part) => fresh(),
            _ => part.map_arguments(|below| {
                if below.is_leaf() && is_constructor(below) { below.clone() } else { fresh() }
            }),
        });
        let layer = front.with_arguments(layer.collect::<Vec<_>>());
        let inside = Annotated::plain(&layer.arguments()[hole]);
        arguments.push(Annotated::hiding(Direction::Outward, &layer, hole, inside));
    }
    Some(Annotated::skeleton_symbol(parent.erase().name(), arguments))
}

/// `skeleton` bare, under one or two unary symbols, or beside a part of `left` under a binary one.
fn right_sides(left: &Term, skeleton: &Term, setting: &Setting) -> Vec<Term> {
    let rules = crate::classroom::rules::relevant(&setting.theory, &[setting.goal]);
    let sources = rules.iter().map(|rule| &rule.right).chain([left]).flat_map(Term::subterms);
    let mut symbols: Vec<(&Name, usize)> =
        sources.map(|t| (t.name(), t.arguments().len())).collect();
    symbols.sort();
    symbols.dedup();
    let mut sides = vec![skeleton.clone()];
    for (name, arity) in symbols {
        let apply = |arguments: &[&Term]| {
            Term::new(name.clone(), arguments.iter().copied().cloned().collect::<Vec<_>>())
        };
        match arity {
            1 => sides.extend([apply(&[skeleton]), apply(&[&apply(&[skeleton])])]),
            2 => sides.extend(
                (left.subterms().skip(1))
                    .flat_map(|other| [apply(&[skeleton, other]), apply(&[other, skeleton])]),
            ),
            _ => {}
        }
    }
    sides.sort_by_key(Term::size);
    sides
}

/// A rule with this left side that the prover proves or cannot refute.
pub fn rule(left: &Annotated, setting: &Setting, budget: &Budget) -> Option<Rule> {
    let (skeleton, left) = (left.skeletons(1).pop()?, left.erase());
    let is_well_sorted = |right: &Term| {
        let equation = Term::new("=", [left.clone(), right.clone()]);
        sorts::infer(&setting.theory.signature, &VariableSorts::new(), &[&equation]).is_ok()
    };
    let guesses = right_sides(left, &skeleton, setting).into_iter().filter(is_well_sorted);
    let mut guesses =
        guesses.take(MOST_GUESSES).map(|right| Rule::equation("guess", left.clone(), right));
    let theory = &setting.problem.theory;
    guesses.find(|guess| match truth::of(guess, theory, budget) {
        Truth::Known | Truth::Proved => true,
        // Arithmetic is tested in full, but the prover may just have run out of budget.
        Truth::Unrefuted => theory.signature.datatypes.is_empty(),
        Truth::Untestable | Truth::False(..) => false,
    })
}

/// The place of the symbol that blocks the front.
pub fn parent(blocked: &BlockedFront) -> Position {
    Position(blocked.place[..blocked.place.len().saturating_sub(1)].to_vec())
}
