//! The space of ripples from one match, as a graph in which paths that meet are joined.

use super::conclusion::Conclusion;
use super::course::move_name;
use crate::report::blocks::{counted, formula};
use crate::report::colours::coloured;
use indexmap::IndexMap;
use rippler_logic::budget::Budget;
use rippler_logic::syntax::print::abridged;
use rippler_logic::term::{Annotated, Term};
use rippler_rippling::ripple::{Move, Purpose, Ripple, Rippling};
use rippler_view::{Graph, Inline, Node, Tone};
use rustc_hash::FxBuildHasher;

pub(super) const MOST_STATES: usize = 100;
/// A node shows no more symbols than this.
pub const LARGEST_LABEL: usize = 60;
const EXPLORING: u64 = 3_000_000;

pub const UNFOLLOWED: &str = "Not followed further";
pub const DEAD_END: &str = "Dead end";

/// How a state is first reached.
struct Arrival {
    from: usize,
    taken: Move,
    /// How a link writes the move.
    name: String,
}

pub struct Space {
    pub graph: Graph,
    /// The nodes that the ripple on show goes through.
    pub course: Vec<usize>,
    states: IndexMap<Annotated, Option<Arrival>, FxBuildHasher>,
    /// The states at which a front can be unblocked, or a witness built.
    detours: Vec<usize>,
    /// Whether the limits on states or on work stopped the exploration.
    is_cut: bool,
}

impl Space {
    /// Every ripple from the start of `shown`, nearest first, and those of `shown` itself. Only
    /// `conclude`, which asks the kernel, can say that a state fertilizes.
    pub fn around(
        rippling: Rippling,
        shown: &Ripple,
        conclude: &dyn Fn(&Ripple) -> Option<Conclusion>,
    ) -> Space {
        let states = [(shown.start.clone(), None)].into_iter().collect();
        let mut space = Space {
            graph: Graph::default(),
            course: vec![0],
            states,
            detours: Vec::new(),
            is_cut: false,
        };
        let followed = space.explore(Rippling { budget: &Budget::new(EXPLORING), ..rippling });
        space.is_cut = followed < space.states.len();
        for taken in shown.moves.iter().take(MOST_STATES) {
            let from = space.course[space.course.len() - 1];
            let to = space.reach(from, taken, String::new(), true);
            space.course.push(to);
        }
        let mut has_exit = vec![false; space.states.len()];
        space.graph.edges.iter().for_each(|edge| has_exit[edge.from] = true);
        for (number, goal) in space.states.keys().enumerate() {
            let fertilization = rippling.fertilization(goal);
            let is_last = space.course.get(shown.moves.len()) == Some(&number);
            let is_promising = fertilization.is_strong
                || (!has_exit[number]
                    && fertilization.instances.len() + fertilization.weak.len() > 0);
            let conclusion = match is_last {
                true => conclude(shown),
                false if is_promising => {
                    let moves = space.path_to(number).map(|(taken, _)| taken.clone()).collect();
                    conclude(&Ripple { moves, fertilization, ..shown.clone() })
                }
                false => None,
            };
            let (tone, note) = match conclusion.filter(|it| it.fertilized().is_some()) {
                Some(conclusion) => (Tone::Success, conclusion.outcome()),
                None if number >= followed && !has_exit[number] => (Tone::Neutral, UNFOLLOWED),
                None if !has_exit[number] && space.detours.contains(&number) => {
                    (Tone::Warning, "No wave-rule applies, but another step does")
                }
                None if !has_exit[number] => (Tone::Failure, DEAD_END),
                None => (Tone::Neutral, ""),
            };
            let label = vec![label(goal, rippling.givens)];
            space.graph.add(Node { label, note: note.into(), tone, ..Node::default() });
        }
        let more = if space.has_unfollowed() { " or more" } else { "" };
        space.graph.title = format!("Rippling: {}{more}", counted(space.states.len(), "state"));
        space
    }

    /// Gives the number of states from which every move has been followed.
    fn explore(&mut self, rippling: Rippling) -> usize {
        let is_ripple = |it: &&Move| matches!(it.purpose, Purpose::Ripple | Purpose::Reannotate);
        let mut done = 0;
        while let Some((goal, _)) = self.states.get_index(done) {
            let goal = goal.clone();
            if !rippling.fertilization(&goal).is_strong {
                let Ok(legal) = rippling.every_move(&goal) else { break };
                self.detours.extend(legal.iter().any(|it| !is_ripple(&it)).then_some(done));
                let is_new = |it: &&Move| !self.states.contains_key(&it.after);
                let new = legal.iter().filter(is_ripple).filter(is_new).count();
                if self.states.len() + new > MOST_STATES {
                    break;
                }
                for taken in legal.iter().filter(is_ripple) {
                    self.reach(done, taken, move_name(&goal, taken, &legal), false);
                }
            }
            done += 1;
        }
        done
    }

    fn reach(&mut self, from: usize, taken: &Move, name: String, is_taken: bool) -> usize {
        let entry = self.states.entry(taken.after.clone());
        let to = entry.index();
        entry.or_insert_with(|| Some(Arrival { from, taken: taken.clone(), name }));
        self.graph.join(from, to, taken.by(), is_taken);
        to
    }

    fn has_unfollowed(&self) -> bool {
        self.is_cut || self.graph.nodes.iter().any(|node| node.note == UNFOLLOWED)
    }

    /// The fewest moves to a state off the course, each with its name in a link.
    pub fn path_to(&self, state: usize) -> impl Iterator<Item = (&Move, &str)> {
        let back = |later: &&Arrival| self.states[later.from].as_ref();
        let arrivals: Vec<_> = std::iter::successors(self.states[state].as_ref(), back).collect();
        arrivals.into_iter().rev().map(|arrival| (&arrival.taken, arrival.name.as_str()))
    }

    /// "9 states, 1 fertilization, 2 dead ends"
    pub fn summary(&self) -> String {
        let count = |tone| self.graph.nodes.iter().filter(|node| node.tone == tone).count();
        let ends = [(count(Tone::Success), "fertilization"), (count(Tone::Failure), "dead end")];
        let ends = ends.into_iter().filter(|(count, _)| *count > 0);
        let first = if self.has_unfollowed() { "the first " } else { "" };
        let states = format!("{first}{}", counted(self.states.len(), "state"));
        ends.fold(states, |words, (count, noun)| format!("{words}, {}", counted(count, noun)))
    }
}

fn label(goal: &Annotated, givens: &[Term]) -> Inline {
    Inline::Math(match goal.erase().size() {
        ..=LARGEST_LABEL => coloured(goal, givens, &|_, _| Vec::new()),
        _ => formula(&abridged(&goal.to_term(), LARGEST_LABEL)),
    })
}
