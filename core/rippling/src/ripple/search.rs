//! Backtracking over moves and matches.

use super::detours::Detour;
use super::{Fertilization, Measure, Move, Purpose, Rippling};
use rippler_kernel::derivation::Derivation;
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Annotated, Term};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// The most work that goes into detours, once plain rippling has failed.
const DETOURING: u64 = 8_000_000;
/// A shorter ripple is looked for from this many more matches.
const MOST_OTHER_STARTS: usize = 32;

/// The work of weighing and remembering a goal, set so that the budget bounds memory too.
pub(super) fn goal_cost(goal: &Annotated) -> usize {
    goal.erase().size().saturating_mul(4).saturating_add(100)
}

/// A ripple to strong fertilization, or else the one that came nearest.
#[derive(Clone, Debug)]
pub struct Ripple {
    pub start: Annotated,
    pub moves: Vec<Move>,
    pub fertilization: Fertilization,
    /// How many annotated goals the search met.
    pub visited: usize,
    /// Whether the budget ran out, or the parser met a limit, before every move was tried.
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

/// Whether a search may take detours.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    Direct,
    WithDetours,
}

/// A goal on the search's path, with what is yet to be tried from it.
struct Fork {
    goal: Annotated,
    /// The number of moves that lead to it.
    depth: usize,
    ripples: std::vec::IntoIter<Move>,
    /// `None` until the ripples have all been tried.
    detours: Option<std::vec::IntoIter<Detour>>,
    /// The measure of the goal at which the last detour began.
    ceiling: Option<Measure>,
}

impl Rippling<'_> {
    /// Ripples `goal` from each of its first `most` matches in turn. `None` if it has no match.
    pub fn ripple(&self, goal: &Term, most: usize) -> Result<Option<Ripple>, Exhausted> {
        Ok(self.first(self.starts(goal)?.iter().take(most)))
    }

    /// The first of `starts` to fertilize strongly, or else the one that comes nearest.
    pub fn first(&self, starts: impl Iterator<Item = Annotated>) -> Option<Ripple> {
        self.first_noting(starts, &mut Vec::new())
    }

    /// The first of `starts` to fertilize strongly, or else the one that comes nearest; by the
    /// fewest moves that can be found.
    pub fn best(&self, mut starts: impl Iterator<Item = Annotated>) -> Option<Ripple> {
        let mut tried = Vec::new();
        let ripple = self.first_noting(starts.by_ref(), &mut tried)?;
        if ripple.moves.len() < 2 {
            return Some(ripple);
        }
        let others = tried.into_iter().chain(starts).filter(|start| *start != ripple.start);
        let others = others.take(MOST_OTHER_STARTS).collect();
        Some(self.shortened(ripple, others))
    }

    /// Tries every order of moves from one annotated goal, and then detours if they are allowed.
    pub fn search(&self, start: &Annotated) -> Ripple {
        self.improved_by_detours(
            self.depth_first(start, Route::Direct),
            std::slice::from_ref(start),
        )
    }

    fn first_noting(
        &self,
        starts: impl Iterator<Item = Annotated>,
        tried: &mut Vec<Annotated>,
    ) -> Option<Ripple> {
        let direct = self.in_turn(starts.inspect(|start| tried.push(start.clone())), Route::Direct);
        Some(self.improved_by_detours(direct?, tried))
    }

    fn improved_by_detours(&self, direct: Ripple, starts: &[Annotated]) -> Ripple {
        if direct.fertilization.is_strong || !self.rules.allows_detours {
            return direct;
        }
        let rippling = Rippling { budget: &self.budget.share(DETOURING), ..*self };
        let Some(indirect) = rippling.in_turn(starts.iter().cloned(), Route::WithDetours) else {
            return direct;
        };
        let visited = direct.visited.max(indirect.visited);
        let was_cut_short = direct.was_cut_short || indirect.was_cut_short;
        let best = if indirect.merit() > direct.merit() { indirect } else { direct };
        Ripple { visited, was_cut_short, ..best }
    }

    fn in_turn(&self, starts: impl Iterator<Item = Annotated>, route: Route) -> Option<Ripple> {
        let (mut best, mut visited, mut was_cut_short) = (None::<Ripple>, 0, false);
        for start in starts {
            // One match with a vast search must leave the others something.
            let budget = &self.budget.share(self.budget.remaining() / 2);
            let ripple = Rippling { budget, ..*self }.depth_first(&start, route);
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

    /// The measure makes the search finite, whatever the rules.
    fn depth_first(&self, start: &Annotated, route: Route) -> Ripple {
        let mut best = Ripple {
            start: start.clone(),
            moves: Vec::new(),
            fertilization: self.fertilization(start),
            visited: 0,
            was_cut_short: false,
        };
        self.rules.limit.0.set(None);
        best.was_cut_short =
            self.improve(&mut best, route).is_err() || self.rules.limit.0.get().is_some();
        best
    }

    fn improve(&self, best: &mut Ripple, route: Route) -> Result<(), Exhausted> {
        self.budget.spend(best.start.erase().size())?;
        best.visited = 1;
        if best.fertilization.is_strong {
            return Ok(());
        }
        let mut nearest = nearness(&best.start, &best.fertilization);
        let mut seen = FxHashSet::default();
        let (mut path, mut forks) = (Vec::new(), vec![self.fork(best.start.clone(), 0, None)?]);
        // How much of the best ripple is still the start of the path.
        let mut shared = 0;
        while let Some(fork) = forks.last_mut() {
            path.truncate(fork.depth);
            shared = shared.min(fork.depth);
            let ceiling = if let Some(ripple) = fork.ripples.next() {
                path.push(ripple);
                fork.ceiling.clone()
            } else if let Some(detour) = self.next_detour(fork, route)? {
                path.extend(detour);
                Some(Measure::of(&fork.goal))
            } else {
                forks.pop();
                continue;
            };
            let goal = path[path.len() - 1].after.clone();
            self.budget.spend(goal_cost(&goal))?;
            if !seen.insert(goal.clone()) {
                continue;
            }
            best.visited += 1;
            let fertilization = self.fertilization(&goal);
            let near = nearness(&goal, &fertilization);
            // A witness that does not lead to the given may be the wrong one.
            let is_guess = || path.iter().any(|taken| taken.purpose == Purpose::Witness);
            if near > nearest && (fertilization.is_strong || ceiling.is_none() || !is_guess()) {
                best.moves.truncate(shared);
                best.moves.extend_from_slice(&path[shared..]);
                (nearest, shared, best.fertilization) = (near, path.len(), fertilization);
                if best.fertilization.is_strong {
                    break;
                }
            }
            forks.push(self.fork(goal, path.len(), ceiling)?);
        }
        Ok(())
    }

    fn fork(
        &self,
        goal: Annotated,
        depth: usize,
        ceiling: Option<Measure>,
    ) -> Result<Fork, Exhausted> {
        Ok(Fork { ripples: self.moves(&goal)?.into_iter(), goal, depth, detours: None, ceiling })
    }

    fn next_detour(&self, fork: &mut Fork, route: Route) -> Result<Option<Detour>, Exhausted> {
        if route == Route::WithDetours && fork.detours.is_none() {
            let is_lower = |ceiling: &Measure| Measure::of(&fork.goal) < *ceiling;
            if fork.ceiling.as_ref().is_none_or(is_lower) {
                fork.detours = Some(self.detours(&fork.goal)?.into_iter());
            }
        }
        Ok(fork.detours.as_mut().and_then(Iterator::next))
    }
}
