//! A search or a proof as a picture: states, and the moves between them.

mod folding;
mod layout;
#[cfg(test)]
mod tests;

pub use crate::geometry::{Point, Size};
pub use folding::Row;
pub use layout::{Layout, PlacedEdge, PlacedNode};

use crate::geometry::{EM, estimated_width};
use crate::{Action, Prose, Tone};
use serde::{Deserialize, Serialize};

/// Node 0 is the root, from which the others are reached. Paths may meet, and may go round.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The node at which the reader stands, unless a stepper says so.
    pub current: Option<usize>,
    pub steers: Option<Steers>,
}

/// Where the stepper is whose lines are some of a graph's nodes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Steers {
    /// How many sections and groups hold the graph but not the stepper.
    pub levels_up: usize,
    /// Its number among the blocks there.
    pub block: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub label: Prose,
    /// A few words under the label, such as "Dead end".
    pub note: String,
    pub tone: Tone,
    /// What choosing it does, if it has no `line`.
    pub action: Option<Action>,
    /// Its line in the stepper that the graph steers, from 0.
    pub line: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// Whether it lies on the path that is on show.
    pub is_taken: bool,
}

impl Graph {
    pub fn new(title: impl Into<String>) -> Graph {
        Graph { title: title.into(), ..Graph::default() }
    }

    /// Gives the new node's number.
    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Moves between the same two nodes share an edge, and one that goes nowhere has none.
    pub fn join(&mut self, from: usize, to: usize, label: impl Into<String>, is_taken: bool) {
        let label = label.into();
        match self.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
            Some(edge) => {
                edge.is_taken |= is_taken;
                if edge.label.split(", ").all(|known| known != label) {
                    edge.label += &format!(", {label}");
                }
            }
            None if from == to => {}
            None => self.edges.push(Edge { from, to, label, is_taken }),
        }
    }

    /// The node of this line of the stepper, or else the last one before it.
    pub fn node_at_line(&self, line: usize) -> Option<usize> {
        let lines = self.nodes.iter().enumerate().filter_map(|(n, node)| Some((node.line?, n)));
        lines.filter(|&(own, _)| own <= line).max().map(|(_, node)| node)
    }
}

impl Node {
    /// A wider label is broken into lines.
    pub const WIDEST: f64 = 24.0 * EM;

    pub fn estimated_size(&self) -> Size {
        let width = (estimated_width(&self.label) * EM).max(self.note.len() as f64 * 0.4 * EM);
        let lines = (width / Node::WIDEST).ceil().max(1.0);
        let note = if self.note.is_empty() { 0.0 } else { EM };
        Size { width: width.min(Node::WIDEST) + 1.5 * EM, height: (1.6 * lines + 0.9) * EM + note }
    }
}
