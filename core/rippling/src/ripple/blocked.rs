//! Which fronts are still in the way, and why the rules around them do not help.

use super::{Refusal, Rippling};
use rippler_logic::term::{Annotated, Position, Rule, Term};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct BlockedFront {
    pub place: Position,
    /// Adjacent fronts count as one.
    pub front: Annotated,
    pub attempts: Vec<Attempt>,
}

/// A rule that was tried on a term around or within a front.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub rule: Rc<Rule>,
    pub reversed: bool,
    pub place: Position,
    /// `None` if it makes a legal move.
    pub refusal: Option<Refusal>,
}

impl Rippling<'_> {
    /// The fronts that a symbol of the skeleton stands above, and those stranded on their way in.
    pub fn blocked(&self, goal: &Annotated) -> Vec<BlockedFront> {
        let is_top = |place: &Position| {
            let above = place.split_last().and_then(|(_, above)| goal.at(above));
            above.is_some_and(|above| above.direction().is_none())
        };
        let places = goal.annotated_places().into_iter();
        let fronts = places.filter(|(place, part)| part.direction().is_some() && is_top(place));
        let blocked =
            |(place, front)| BlockedFront { attempts: self.nearby(goal, &place), place, front };
        fronts.map(blocked).collect()
    }

    /// Tries the rules for the symbol above the front, and any other that covers the front's top.
    fn nearby(&self, goal: &Annotated, front: &Position) -> Vec<Attempt> {
        let mut attempts = Vec::new();
        let mut around: Vec<_> = std::iter::once(goal.erase())
            .chain(front.iter().scan(goal.erase(), |term, &number| {
                *term = &term.arguments()[number];
                Some(*term)
            }))
            .enumerate()
            .collect();
        around.reverse();
        for (depth, term) in around {
            for (rule, reversed) in self.rules.beginning_like(term) {
                let side = rule.sides(reversed).0;
                let is_parent = depth + 1 == front.len();
                if is_parent || covers(side, term, &front[depth..]) {
                    let place = Position(front[..depth].to_vec());
                    let refusal = self.attempt(goal, &place, rule, reversed).err();
                    if depth < front.len() || refusal != Some(Refusal::NoMatch) {
                        attempts.push(Attempt { rule: rule.clone(), reversed, place, refusal });
                    }
                }
            }
        }
        attempts
    }
}

/// Whether `side` has the symbols of `term` all the way down `path`.
fn covers(side: &Term, term: &Term, path: &[usize]) -> bool {
    side.same_head(term)
        && path.split_first().is_none_or(|(&first, rest)| {
            covers(&side.arguments()[first], &term.arguments()[first], rest)
        })
}
