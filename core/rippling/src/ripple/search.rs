//! Backtracking over moves and matches.

use super::{Fertilization, Measure, Move, Rippling};
use rippler_kernel::derivation::Derivation;
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Annotated, Term};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// The work of weighing and remembering a goal, set so that the budget bounds memory too.
const GOAL_COST: usize = 100;
const SYMBOL_COST: usize = 4;

/// A ripple to strong fertilization, or else the one that came nearest.
#[derive(Clone, Debug)]
pub struct Ripple {
    pub start: Annotated,
    pub moves: Vec<Move>,
    pub fertilization: Fertilization,
    /// How many annotated goals the search met.
    pub visited: usize,
    /// Whether the budget ran out before every move was tried.
    pub was_cut_short: bool,
}

/// Greater is nearer: more givens used, then fewer fronts stranded on their way in, then lower.
type Nearness = ((usize, usize), Reverse<usize>, Reverse<Measure>);

fn nearness(goal: &Annotated, fertilization: &Fertilization) -> Nearness {
    let measure = Measure::of(goal);
    (fertilization.reach(), Reverse(measure.inward.iter().sum()), Reverse(measure))
}

impl Ripple {
    pub fn last(&self) -> &Annotated {
        self.moves.last().map_or(&self.start, |last| &last.after)
    }

    /// The start, and the goal after each move.
    pub fn goals(&self) -> impl Iterator<Item = &Annotated> {
        std::iter::once(&self.start).chain(self.moves.iter().map(|taken| &taken.after))
    }

    /// From the annotated goal to the term that can be fertilized, with no ending yet.
    pub fn derivation(&self, givens: &[Term]) -> Derivation {
        Derivation {
            givens: givens.to_vec(),
            steps: self.moves.iter().flat_map(Move::steps).collect(),
            ..Derivation::new(self.start.to_term())
        }
    }

    /// A match that hides much can look far along without a step, so thinner starts come first.
    fn merit(&self) -> impl Ord + use<> {
        let (reach, stranded, measure) = nearness(self.last(), &self.fertilization);
        (reach, Reverse(Measure::of(&self.start).width()), stranded, measure)
    }
}

impl Rippling<'_> {
    /// Ripples `goal` from each of its first `most` matches in turn. `None` if it has no match.
    pub fn ripple(&self, goal: &Term, most: usize) -> Result<Option<Ripple>, Exhausted> {
        Ok(self.best(self.starts(goal)?.iter().take(most)))
    }

    /// The first of `starts` to fertilize strongly, or else the one that comes nearest.
    pub fn best(&self, starts: impl Iterator<Item = Annotated>) -> Option<Ripple> {
        let (mut best, mut visited, mut was_cut_short) = (None::<Ripple>, 0, false);
        for start in starts {
            // One match with a vast search must leave the others something.
            let budget = &self.budget.share(self.budget.remaining() / 2);
            let ripple = Rippling { budget, ..*self }.search(&start);
            visited += ripple.visited;
            was_cut_short |= ripple.was_cut_short;
            let is_done = ripple.fertilization.is_strong || ripple.visited == 0;
            if best.as_ref().is_none_or(|best| ripple.merit() > best.merit()) {
                best = Some(ripple);
            }
            if is_done {
                break;
            }
        }
        best.map(|best| Ripple { visited, was_cut_short, ..best })
    }

    /// Tries every order of moves from one annotated goal, depth first. The measure makes the
    /// search finite, whatever the rules.
    pub fn search(&self, start: &Annotated) -> Ripple {
        let mut best = Ripple {
            start: start.clone(),
            moves: Vec::new(),
            fertilization: self.fertilization(start),
            visited: 0,
            was_cut_short: false,
        };
        best.was_cut_short = self.improve(&mut best).is_err();
        best
    }

    fn improve(&self, best: &mut Ripple) -> Result<(), Exhausted> {
        self.budget.spend(best.start.erase().size())?;
        best.visited = 1;
        if best.fertilization.is_strong {
            return Ok(());
        }
        let mut nearest = nearness(&best.start, &best.fertilization);
        let mut seen = FxHashSet::default();
        let (mut path, mut untried) = (Vec::new(), vec![self.moves(&best.start)?.into_iter()]);
        // How much of the best ripple is still the start of the path.
        let mut shared = 0;
        while let Some(moves) = untried.last_mut() {
            let Some(next) = moves.next() else {
                untried.pop();
                path.pop();
                shared = shared.min(path.len());
                continue;
            };
            let goal = next.after.clone();
            self.budget
                .spend(goal.erase().size().saturating_mul(SYMBOL_COST).saturating_add(GOAL_COST))?;
            if !seen.insert(goal.clone()) {
                continue;
            }
            best.visited += 1;
            path.push(next);
            let fertilization = self.fertilization(&goal);
            let near = nearness(&goal, &fertilization);
            if near > nearest {
                best.moves.truncate(shared);
                best.moves.extend_from_slice(&path[shared..]);
                (nearest, shared, best.fertilization) = (near, path.len(), fertilization);
                if best.fertilization.is_strong {
                    break;
                }
            }
            untried.push(self.moves(&goal)?.into_iter());
        }
        Ok(())
    }
}
