//! The fronts that a student has marked on a term.

use rippler_logic::term::{Annotated, Direction, Position, Term};
use std::collections::BTreeMap;

/// Each front, one symbol thick, with the number of the argument that is its hole.
#[derive(Clone, Default, PartialEq)]
pub struct Fronts(pub BTreeMap<Position, usize>);

impl Fronts {
    /// `None` unless every front is outward and has one hole, as a difference match's are.
    pub fn of(term: &Annotated) -> Option<Fronts> {
        let fronts = term.annotated_places().into_iter().filter(|(_, t)| t.direction().is_some());
        let front = |(place, front): (Position, Annotated)| {
            let holes: Vec<usize> = front.visible().map(|(number, _)| number).collect();
            let is_simple = holes.len() == 1 && front.direction() == Some(Direction::Outward);
            is_simple.then(|| (place, holes[0]))
        };
        fronts.map(front).collect::<Option<_>>().map(Fronts)
    }

    pub fn on(&self, term: &Term, place: &Position) -> Annotated {
        let below = |number, argument: &Term| self.on(argument, &place.child(number));
        match self.0.get(place) {
            Some(&hole) => {
                let inside = below(hole, &term.arguments()[hole]);
                Annotated::hiding(Direction::Outward, term, hole, inside)
            }
            None => Annotated::keeping(term, below),
        }
    }

    /// Whether `place` is off the path to some front's hole.
    pub fn bury(&self, place: &[usize]) -> bool {
        self.0.iter().any(|(front, hole)| {
            let below = place.strip_prefix(&front[..]).and_then(<[usize]>::first);
            below.is_some_and(|argument| argument != hole)
        })
    }

    /// With one more box, from `top` down to `hole`. The fronts that it buries go.
    pub fn with(&self, top: &[usize], hole: &[usize]) -> Fronts {
        let mut all = self.clone();
        all.0.extend((top.len()..hole.len()).map(|n| (Position(hole[..n].to_vec()), hole[n])));
        Fronts(all.0.clone().into_iter().filter(|(place, _)| !all.bury(place)).collect())
    }

    /// The hole of the box that begins at `top`.
    pub fn hole(&self, top: &Position) -> Position {
        self.0.get(top).map_or(top.clone(), |&hole| self.hole(&top.child(hole)))
    }

    pub fn without(&self, top: &Position) -> Fronts {
        let hole = self.hole(top);
        let in_box = |place: &Position| place.starts_with(top) && hole.starts_with(place);
        Fronts(self.0.clone().into_iter().filter(|(place, _)| !in_box(place)).collect())
    }
}
