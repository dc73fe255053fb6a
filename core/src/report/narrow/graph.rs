//! The search tree as a graph of its forks and leaves.

use super::tree::{Explorer, Sequel, Visit};
use crate::report::Inquiry;
use crate::report::blocks::{button, choose, counted, inlines, section};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax::print::abridged;
use rippler_view::{Action, Block, Control, Graph, Node, Steers, Tone};
use std::collections::VecDeque;

/// The choices that hold the addresses of the node from which the tree is drawn, and of the one
/// whose branch is shown step by step.
const FOCUS: &str = "focus";
const BRANCH: &str = "branch";

/// So many nodes are drawn nearest first, and then as many again on the way to the solution.
const MOST_NODES: usize = 150;
/// The most steps without a choice that one edge stands for.
const LONGEST_RUN: usize = 30;
const LARGEST_GOAL: usize = 40;
pub const GO_ON: &str = "Go on from here";

const LEGEND: &str = "A box shows the goal at which the search has a choice: can its left side be \
    rewritten to its right? Steps that leave no choice are not drawn. Choose a box to see every step \
    on the way to it.";

impl Explorer<'_> {
    pub fn section(&self, inquiry: Inquiry) -> Block {
        let [top, chosen] = [FOCUS, BRANCH].map(|key| self.find(inquiry.choice(key)?));
        let (top, tree) = (top.unwrap_or_else(|| self.root()), &self.narrowing.tree);
        let mut blocks = Vec::new();
        if top.node != 0 {
            let above = tree.path(top.node).into_iter().rev().skip(1);
            let fork = above.filter(|&node| tree.node(node).children.len() > 1).nth(1);
            let link = |label, node| -> Control { button(label, self.focus_on(node), false) };
            let up = fork.map(|node| link("Go up", node));
            blocks.push(Block::Controls(
                [link("Back to the root", 0)].into_iter().chain(up).collect(),
            ));
        }
        let branch = chosen.as_ref().map(|chosen| tree.path(chosen.node)).unwrap_or_default();
        let steers = Some(Steers { levels_up: 0, block: blocks.len() + 2 });
        blocks.push(Block::Graph(Graph { steers, ..self.graph(top, &branch) }));
        blocks.push(Block::Legend(inlines(&LEGEND.into())));
        blocks.extend(chosen.map(|chosen| self.branch_to(chosen.node)));
        let title = prose!["The search tree: ", counted(tree.0.len(), "node")];
        section(title, Tone::Neutral, true, blocks)
    }

    fn focus_on(&self, node: u32) -> Action {
        let address = if node == 0 { String::new() } else { self.address(node) };
        choose(&[(FOCUS, &address), (BRANCH, "")])
    }

    /// `branch` is the path that is shown step by step, if there is one.
    fn graph(&self, top: Visit, branch: &[u32]) -> Graph {
        let bold = if branch.is_empty() { &self.trail } else { branch };
        let mut graph = Graph::new("The choices in the search");
        let sequel = self.sequel(&top);
        graph.add(self.node(&top, &sequel, branch));
        let mut pending = VecDeque::from([(0, top.node, sequel.children)]);
        while let Some((from, fork, children)) = pending.pop_front() {
            let room = MOST_NODES * if self.trail.binary_search(&fork).is_ok() { 2 } else { 1 };
            if from > 0 && !children.is_empty() && graph.nodes.len() + children.len() > room {
                let cut = &mut graph.nodes[from];
                (cut.note, cut.action, cut.line) = (GO_ON.into(), Some(self.focus_on(fork)), None);
                continue;
            }
            for first in children {
                let (name, is_taken) = (first.name(), bold.binary_search(&first.node).is_ok());
                let (visit, sequel) = self.end_of_run(first);
                let to = graph.add(self.node(&visit, &sequel, branch));
                graph.join(from, to, name, is_taken);
                pending.push_back((to, visit.node, sequel.children));
            }
        }
        graph
    }

    /// The next fork or leaf.
    fn end_of_run(&self, mut visit: Visit) -> (Visit, Sequel) {
        let mut sequel = self.sequel(&visit);
        for _ in 1..LONGEST_RUN {
            if sequel.children.len() != 1 {
                break;
            }
            visit = sequel.children.remove(0);
            sequel = self.sequel(&visit);
        }
        (visit, sequel)
    }

    fn node(&self, visit: &Visit, sequel: &Sequel, branch: &[u32]) -> Node {
        let (tone, note, label) = match sequel.goal.filter(|_| !sequel.children.is_empty()) {
            Some(goal) => {
                let goal = abridged(&self.notation.goal(&visit.state.goals[goal]), LARGEST_GOAL);
                (Tone::Neutral, self.outlook(visit), Prose::from(goal))
            }
            None => {
                let (tone, words, why) = self.verdict(visit, sequel);
                (tone, words.into(), why)
            }
        };
        let depth = self.narrowing.tree.path(visit.node).len() - 1;
        let choices = vec![(BRANCH.into(), self.address(visit.node))];
        Node {
            label: inlines(&label),
            note,
            tone,
            action: Some(Action::ChooseAndStep(choices, depth)),
            line: branch.binary_search(&visit.node).ok(),
        }
    }

    /// "1 more goal; 2 solutions below"
    fn outlook(&self, Visit { node, state, .. }: &Visit) -> String {
        let found = match (self.yields[*node as usize], self.unfinished[*node as usize]) {
            (0, false) => "no new solution below".into(),
            (0, true) => "no solution so far".into(),
            (found, false) => counted(found, "solution") + " below",
            (found, true) => counted(found, "solution") + " so far",
        };
        match state.goals.len() - 1 {
            0 => found,
            waiting => format!("{}; {found}", counted(waiting, "more goal")),
        }
    }
}
