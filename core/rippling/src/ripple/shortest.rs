//! A shorter way to the goal that the search reached.

use super::search::goal_cost;
use super::{Measure, Move, Ripple, Rippling};
use rippler_logic::budget::Exhausted;
use rippler_logic::term::Annotated;
use rustc_hash::FxHashSet;

/// Independent fronts can move in very many orders, so only this much work goes into shortening.
const SHORTENING: u64 = 300_000;

/// A goal that has been met, and how: from which earlier one and by what move, unless it is a start.
struct Met {
    goal: Annotated,
    steps: usize,
    from: Option<(usize, Move)>,
}

impl Rippling<'_> {
    /// `ripple`, or one with fewer moves and the same last goal. It may begin with one of the
    /// `other_starts`, if that hides as much.
    pub(super) fn shortened(&self, ripple: Ripple, other_starts: Vec<Annotated>) -> Ripple {
        let width = Measure::of(&ripple.start).width();
        let others = other_starts.into_iter().filter(|start| Measure::of(start).width() == width);
        let starts = std::iter::once(ripple.start.clone()).chain(others);
        let budget = &self.budget.share(SHORTENING);
        match (Rippling { budget, ..*self }).fewer_moves(starts, &ripple) {
            Ok(Some((start, moves))) => Ripple { start, moves, ..ripple },
            Ok(None) | Err(Exhausted) => ripple,
        }
    }

    /// Breadth first, from all the starts at once.
    fn fewer_moves(
        &self,
        starts: impl Iterator<Item = Annotated>,
        ripple: &Ripple,
    ) -> Result<Option<(Annotated, Vec<Move>)>, Exhausted> {
        let mut met: Vec<Met> = starts.map(|goal| Met { goal, steps: 0, from: None }).collect();
        let (mut seen, mut next) = (FxHashSet::default(), 0);
        while let Some(Met { goal, steps, .. }) = met.get(next) {
            let steps = *steps;
            if steps < ripple.moves.len() && goal == ripple.last() {
                return Ok(Some(way_to(&met, next)));
            }
            let onward =
                if steps + 1 < ripple.moves.len() { self.moves(goal)? } else { Vec::new() };
            for taken in onward {
                self.budget.spend(goal_cost(&taken.after))?;
                if seen.insert(taken.after.clone()) {
                    let goal = taken.after.clone();
                    met.push(Met { goal, steps: steps + 1, from: Some((next, taken)) });
                }
            }
            next += 1;
        }
        Ok(None)
    }
}

fn way_to(met: &[Met], mut number: usize) -> (Annotated, Vec<Move>) {
    let mut moves = Vec::new();
    while let Some((earlier, taken)) = &met[number].from {
        moves.push(taken.clone());
        number = *earlier;
    }
    moves.reverse();
    (met[number].goal.clone(), moves)
}
