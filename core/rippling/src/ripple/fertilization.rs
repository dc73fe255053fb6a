//! How far the givens reach into a goal: a quick test, by which the search steers. The steps that
//! use them are built once, by [`Rippling::ending`].

use super::Rippling;
use rippler_logic::term::{Annotated, Position, Role, Substitution, Symbol, Term};

#[derive(Clone, Debug, Default)]
pub struct Fertilization {
    /// Whether the goal holds an instance of every given, or is made true by those that it holds.
    pub is_strong: bool,
    /// An instance of each given that has one with nothing but fronts above it.
    pub instances: Vec<Use>,
    /// Where a given equation can rewrite a side of the goal that is fully rippled.
    pub weak: Vec<Use>,
}

/// An instance of a given, or of one of its sides, in the goal.
#[derive(Clone, Debug)]
pub struct Use {
    /// Its number among the givens.
    pub given: usize,
    /// 0 for the left side and 1 for the right, if it is not the whole.
    pub side: Option<usize>,
    pub place: Position,
    pub substitution: Substitution,
}

impl Fertilization {
    /// How many givens can be used whole, and how many at all. Nothing reaches further than a
    /// strong fertilization.
    pub(super) fn reach(&self) -> (usize, usize) {
        if self.is_strong {
            return (usize::MAX, usize::MAX);
        }
        let mut givens: Vec<_> = self.instances.iter().chain(&self.weak).map(|u| u.given).collect();
        givens.sort_unstable();
        givens.dedup();
        (self.instances.len(), givens.len())
    }
}

impl Rippling<'_> {
    pub fn fertilization(&self, goal: &Annotated) -> Fertilization {
        let (spine, mut found) = (goal.spine(), Fertilization::default());
        for (number, given) in self.givens.iter().enumerate() {
            let used = |side, general: &Term, place: Position, part: &Annotated| {
                let substitution = part.erase().instance_of(general)?;
                // A constant of the given is not the index of the same name.
                let is_captured = goal.erase().indices_at(&place).iter().any(|i| given.has_free(i));
                (!is_captured).then_some(Use { given: number, side, place, substitution })
            };
            let mut whole = spine
                .iter()
                .filter(|(_, part)| given.is_variable() || given.same_head(part.erase()));
            if let Some(instance) = whole.find_map(|(at, part)| used(None, given, at.clone(), part))
            {
                found.instances.push(instance);
                continue;
            }
            let ("=", sides @ [_, _]) = given.parts() else { continue };
            let equations = spine
                .iter()
                .filter(|(_, part)| part.direction().is_none() && part.has_skeleton(given));
            for (at, equation) in equations {
                for (side, ours) in equation.visible().filter(|(n, _)| !sides[*n].is_variable()) {
                    let within = |(below, part): (Position, Annotated)| {
                        used(Some(side), &sides[side], at.child(side).join(&below), &part)
                    };
                    found.weak.extend(ours.spine().into_iter().find_map(within));
                }
            }
        }
        let value = match &found.instances[..] {
            [] => None,
            instances => value_of(goal.erase(), &mut Vec::new(), instances),
        };
        // A sum that is one of several givens proves nothing.
        let states = |used: &Use| is_formula(&self.givens[used.given]);
        let suffices = value == Some(true) && found.instances.iter().all(states);
        found.is_strong =
            suffices || (found.instances.len() == self.givens.len() && value != Some(false));
        found
    }
}

/// The value of the formula at `place`, if the `instances` being true settles it.
fn value_of(formula: &Term, place: &mut Vec<usize>, instances: &[Use]) -> Option<bool> {
    if instances.iter().any(|used| *used.place == **place) {
        return Some(true);
    }
    let mut below = |number: usize| {
        place.push(number);
        let value = value_of(&formula.arguments()[number], place, instances);
        place.pop();
        value
    };
    let either = |first, second| match (first, second) {
        (Some(true), _) | (_, Some(true)) => Some(true),
        _ => first.and(second),
    };
    let not = |value: Option<bool>| value.map(|value| !value);
    match formula.parts() {
        (name @ ("true" | "false"), []) => Some(name == "true"),
        ("not", [_]) => not(below(0)),
        ("or", [_, _]) => either(below(0), below(1)),
        ("->", [_, _]) => either(not(below(0)), below(1)),
        ("and", [_, _]) => not(either(not(below(0)), not(below(1)))),
        _ => None,
    }
}

/// False if the top symbol is known to give a number.
fn is_formula(given: &Term) -> bool {
    let gives_number = |role| matches!(role, Role::Arithmetic | Role::Function | Role::Operator);
    !Symbol::of(given).is_some_and(|symbol| gives_number(symbol.role))
}
