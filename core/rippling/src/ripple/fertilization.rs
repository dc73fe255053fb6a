//! Using the givens, once the fronts are out of the way.

use super::Rippling;
use rippler_logic::term::{Annotated, Position, Substitution, Term};

#[derive(Clone, Debug, Default)]
pub struct Fertilization {
    /// Whether the goal holds an instance of every given.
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
    /// How many givens can be used whole, and how many at all.
    pub(super) fn reach(&self) -> (usize, usize) {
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
        found.is_strong = found.instances.len() == self.givens.len();
        found
    }
}
