//! The search through the transformations, and the tree that it leaves.
//!
//! The branch with the fewest choices behind it goes next, so every solution is reached in the
//! end. The tree keeps no goals: they are worked out again for the part that is looked at.

use super::goal::{Goal, State};
use super::solutions::{Reception, Solutions};
use super::transformation::{Expansion, Move, Procedure, Transformation};
use crate::budget::{Budget, Exhausted};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;

/// Leaving a defined function unevaluated is seldom what is wanted, so it counts as many choices.
const IMITATION_COST: usize = 12;
/// The work that goals may be probed with before the search itself has done any.
const FIRST_PROBES: u64 = 200_000;
const DEEPEST_PROBE: usize = 64;

/// What became of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The budget ran out first.
    Unexplored,
    TooLarge,
    Expanded,
    Dead,
    /// Its chosen goal, searched alone, has no solution. It is `circular` if every way to solve it
    /// that does not fail needs a solution of the same goal.
    Hopeless {
        circular: bool,
    },
    Solved(Reception),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub parent: Option<u32>,
    /// One for each move of the node's expansion.
    pub children: Range<u32>,
    pub fate: Fate,
}

/// The root is first, and children follow their parents.
#[derive(Clone, Debug)]
pub struct Tree(pub Vec<Node>);

impl Tree {
    pub fn node(&self, number: u32) -> &Node {
        &self.0[number as usize]
    }

    /// The nodes from the root down to this one.
    pub fn path(&self, number: u32) -> Vec<u32> {
        let upward = std::iter::successors(Some(number), |&number| self.node(number).parent);
        let mut path: Vec<u32> = upward.collect();
        path.reverse();
        path
    }

    pub fn has(&self, fate: Fate) -> bool {
        self.0.iter().any(|node| node.fate == fate)
    }

    fn grow(&mut self, parent: u32, count: usize) -> Range<u32> {
        let children = self.0.len() as u32..(self.0.len() + count) as u32;
        let child = Node { parent: Some(parent), children: 0..0, fate: Fate::Unexplored };
        self.0.resize(children.end as usize, child);
        self.0[parent as usize].children = children.clone();
        children
    }
}

/// Searches from `root` until nothing is left to try, or nothing to try it with.
pub fn search(
    procedure: &Procedure,
    root: State,
    solutions: &mut Solutions,
    budget: &Budget,
) -> Tree {
    let mut prober = Prober::new(procedure, budget);
    let mut frontier = Frontier::new(root);
    let mut advance = |frontier: &mut Frontier| -> Result<(), Exhausted> {
        while let Some((node, state)) =
            frontier.next_solved(procedure, budget, &mut |goal| prober.consult(goal, budget))?
        {
            let reception = solutions.receive(&state.answer, node, &procedure.system, budget)?;
            frontier.tree.0[node as usize].fate = Fate::Solved(reception);
        }
        Ok(())
    };
    // What the budget cuts off stays in the tree as unexplored.
    advance(&mut frontier).ok();
    frontier.tree
}

/// Says whether a goal is known to be hopeless, and if so whether it is circular.
type Oracle<'a> = &'a mut dyn FnMut(&Goal) -> Result<Option<bool>, Exhausted>;

struct Frontier {
    tree: Tree,
    /// By the choices that led to each, and then by its node.
    waiting: BTreeMap<(usize, u32), State>,
}

impl Frontier {
    fn new(root: State) -> Frontier {
        let tree = Tree(vec![Node { parent: None, children: 0..0, fate: Fate::Unexplored }]);
        Frontier { tree, waiting: [((0, 0), root)].into() }
    }

    fn next_solved(
        &mut self,
        procedure: &Procedure,
        budget: &Budget,
        oracle: Oracle,
    ) -> Result<Option<(u32, State)>, Exhausted> {
        while let Some(((cost, node), state)) = self.waiting.pop_first() {
            if state.is_too_large() {
                self.tree.0[node as usize].fate = Fate::TooLarge;
                continue;
            }
            self.tree.0[node as usize].fate = match procedure.expand(&state, budget)? {
                Expansion::Solved => return Ok(Some((node, state))),
                Expansion::Dead(_) => Fate::Dead,
                Expansion::Forced(_, only) => {
                    self.waiting.insert((cost, self.tree.grow(node, 1).start), only.state);
                    Fate::Expanded
                }
                Expansion::Choice(goal, moves) => match oracle(&state.goals[goal])? {
                    Some(circular) => Fate::Hopeless { circular },
                    None => self.branch(node, cost, moves),
                },
            };
        }
        Ok(None)
    }

    fn branch(&mut self, node: u32, cost: usize, moves: Vec<Move>) -> Fate {
        for (child, taken) in self.tree.grow(node, moves.len()).zip(moves) {
            let imitates = taken.transformation == Transformation::Imitate;
            let cost = cost + if imitates { IMITATION_COST } else { 1 };
            self.waiting.insert((cost, child), taken.state);
        }
        Fate::Expanded
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Knowledge {
    Met(usize),
    /// It has a solution, or is being probed now.
    NotToProbe,
    Hopeless {
        circular: bool,
    },
}

/// Searches, alone, each goal that keeps coming up. Without this, `fib(X) →? N` would refute the
/// same few goals exponentially often. It does no more work than the search that it serves.
struct Prober<'a> {
    procedure: &'a Procedure,
    known: FxHashMap<Goal, Knowledge>,
    /// The budget at the start, and how much of it has gone on probes.
    initial: u64,
    spent: u64,
}

impl<'a> Prober<'a> {
    fn new(procedure: &'a Procedure, budget: &Budget) -> Prober<'a> {
        Prober { procedure, known: FxHashMap::default(), initial: budget.remaining(), spent: 0 }
    }

    fn consult(&mut self, goal: &Goal, budget: &Budget) -> Result<Option<bool>, Exhausted> {
        if !goal.right.is_ground() {
            return Ok(None);
        }
        let goal = goal.canonical(budget)?;
        let before = budget.remaining();
        let searched = self.initial - before - self.spent;
        let allowance = budget.share((FIRST_PROBES + searched).saturating_sub(self.spent));
        let verdict = self.judge(goal, 0, &allowance);
        self.spent += before - budget.remaining();
        Ok(verdict.unwrap_or(None))
    }

    fn judge(
        &mut self,
        goal: Goal,
        depth: usize,
        budget: &Budget,
    ) -> Result<Option<bool>, Exhausted> {
        let knowledge = self.known.entry(goal.clone()).or_insert(Knowledge::Met(0));
        let times = match *knowledge {
            Knowledge::Met(times) => times + 1,
            Knowledge::NotToProbe => return Ok(None),
            Knowledge::Hopeless { circular } => return Ok(Some(circular)),
        };
        // A probe that was cut short is tried again when the goal has come up twice as often.
        if times == 1 || !times.is_power_of_two() || depth == DEEPEST_PROBE {
            *knowledge = Knowledge::Met(times);
            return Ok(None);
        }
        *knowledge = Knowledge::NotToProbe;
        let verdict = self.probe(&goal, depth, budget);
        let knowledge = match verdict {
            Ok(Some(circular)) => Knowledge::Hopeless { circular },
            Ok(None) => Knowledge::NotToProbe,
            Err(Exhausted) => Knowledge::Met(times),
        };
        self.known.insert(goal, knowledge);
        verdict
    }

    /// The solution with the shortest rewriting needs no other solution of the same goal, so the
    /// branches that do are cut.
    fn probe(
        &mut self,
        goal: &Goal,
        depth: usize,
        budget: &Budget,
    ) -> Result<Option<bool>, Exhausted> {
        let (procedure, mut meetings) = (self.procedure, 0);
        let mut frontier = Frontier::new(State::new(goal.clone(), Vec::new()));
        let mut oracle = |subgoal: &Goal| {
            if !subgoal.right.is_ground() {
                return Ok(None);
            }
            let subgoal = subgoal.canonical(budget)?;
            if subgoal != *goal {
                return self.judge(subgoal, depth + 1, budget);
            }
            meetings += 1;
            Ok((meetings > 1).then_some(true))
        };
        let solved = frontier.next_solved(procedure, budget, &mut oracle)?;
        Ok((solved.is_none() && !frontier.tree.has(Fate::TooLarge)).then_some(meetings > 1))
    }
}
