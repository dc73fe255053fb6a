//! The search through the transformations, and the tree that it leaves.
//!
//! The tree keeps no goals: they are worked out again for the part that is looked at.

use super::goal::{Goal, State};
use super::solutions::Reception;
use super::transformation::{Expansion, Move, Procedure, Transformation};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::Term;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

/// Leaving a defined function unevaluated is seldom what is wanted, so it counts as many choices.
const IMITATION_COST: usize = 12;

/// What became of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The budget ran out first.
    Unexplored,
    TooLarge,
    Expanded,
    /// The goal of this number has been searched alone, and the children are its solutions.
    Recalled(u32),
    Dead,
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

    pub fn settle(&mut self, number: u32, fate: Fate) {
        self.0[number as usize].fate = fate;
    }
}

/// All the solutions of a goal. Each has the values of the goal's variables as its arguments.
pub type Answers = Rc<[Term]>;

/// Given a goal with a ground right side, and the size of the tree: its answers, if they are known.
pub type Oracle<'a> = &'a mut dyn FnMut(&Goal, usize) -> Result<Option<Answers>, Exhausted>;

/// Whether a theorem says that the search will end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    Ends,
    OpenEnded,
}

impl Prospect {
    /// How many choices a branch may get ahead of another. Even a theorem needs some limit: the
    /// proofs of 4.3 and 4.6 bound only the goals whose right sides are ground.
    fn stride(self) -> usize {
        if self == Prospect::Ends { 128 } else { 1 }
    }
}

/// Goes depth first, but only a stride at a time, so every solution is reached in the end.
pub struct Search<'a> {
    procedure: &'a Procedure,
    prospect: Prospect,
    pub tree: Tree,
    /// By strides made, parent and node; each with the choices that led to it.
    waiting: BTreeMap<(usize, Reverse<u32>, u32), (usize, State)>,
}

impl<'a> Search<'a> {
    pub fn new(procedure: &'a Procedure, root: State, prospect: Prospect) -> Search<'a> {
        let tree = Tree(vec![Node { parent: None, children: 0..0, fate: Fate::Unexplored }]);
        Search { procedure, prospect, tree, waiting: [((0, Reverse(0), 0), (0, root))].into() }
    }

    /// The next node that has no goals, with its answer.
    pub fn next_solved(
        &mut self,
        oracle: Oracle,
        budget: &Budget,
    ) -> Result<Option<(u32, Vec<Term>)>, Exhausted> {
        while let Some(((_, _, node), (choices, state))) = self.waiting.pop_first() {
            if state.is_too_large() {
                self.tree.settle(node, Fate::TooLarge);
                continue;
            }
            let (fate, choices, moves) = match self.procedure.expand(&state, budget)? {
                Expansion::Solved => return Ok(Some((node, state.answer))),
                Expansion::Dead(_) => (Fate::Dead, choices, Vec::new()),
                Expansion::Forced(_, only) => (Fate::Expanded, choices, vec![*only]),
                Expansion::Choice(goal, moves) => match self.consult(oracle, &state.goals, goal)? {
                    None => (Fate::Expanded, choices + 1, moves),
                    Some((goal, answers)) => {
                        let moves = self.procedure.recall(&state, goal, &answers, budget)?;
                        (Fate::Recalled(goal as u32), choices + 1, moves)
                    }
                },
            };
            self.tree.settle(node, fate);
            self.grow(node, choices, moves);
        }
        Ok(None)
    }

    /// The answers to the chosen goal if they are known. An endless goal may keep the others
    /// waiting for ever, so one of those that is known to have no answer will do as well.
    fn consult(
        &self,
        oracle: Oracle,
        goals: &[Goal],
        chosen: usize,
    ) -> Result<Option<(usize, Answers)>, Exhausted> {
        let may_starve = |&number: &usize| number != chosen && self.prospect == Prospect::OpenEnded;
        let others = (0..goals.len()).filter(may_starve);
        for number in std::iter::once(chosen).chain(others) {
            if goals[number].right.is_ground()
                && let Some(answers) = oracle(&goals[number], self.tree.0.len())?
                && (number == chosen || answers.is_empty())
            {
                return Ok(Some((number, answers)));
            }
        }
        Ok(None)
    }

    fn grow(&mut self, parent: u32, choices: usize, moves: Vec<Move>) {
        let (first, is_choice) = (self.tree.0.len() as u32, moves.len() > 1);
        self.tree.0[parent as usize].children = first..first + moves.len() as u32;
        for (child, Move { transformation, state, .. }) in (first..).zip(moves) {
            let is_unlikely = is_choice && transformation == Transformation::Imitate;
            let choices = choices + if is_unlikely { IMITATION_COST } else { 0 };
            self.tree.0.push(Node { parent: Some(parent), children: 0..0, fate: Fate::Unexplored });
            self.waiting.insert(
                (choices / self.prospect.stride(), Reverse(parent), child),
                (choices, state),
            );
        }
    }
}
