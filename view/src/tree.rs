//! A term's tree with its annotation, and how it is drawn.

use crate::geometry::{Point, Size};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    pub label: String,
    pub role: Role,
    /// If it stands in a hole and there are several givens: those whose skeleton it carries.
    pub givens: Vec<Colour>,
    /// Whether this subtree is what the last step put in.
    pub is_result: bool,
    pub children: Vec<Tree>,
}

/// The part that a symbol plays in an annotated term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Skeleton,
    Outward,
    Inward,
    Sink,
}

/// One of several givens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Colour {
    /// From 1.
    pub number: usize,
    /// As in `\tint`.
    pub tint: usize,
}

const LEVEL: f64 = 52.0;
const GAP: f64 = 26.0;
const MARGIN: f64 = 28.0;

/// Where the parts of a tree go. Its symbols are set at 18 pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TreeDrawing {
    pub size: Size,
    /// In prefix order.
    pub symbols: Vec<TreeSymbol>,
    pub edges: Vec<[Point; 2]>,
    pub fronts: Vec<Region>,
    /// The top left and bottom right corners of each.
    pub sinks: Vec<[Point; 2]>,
    pub result: Option<[Point; 2]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TreeSymbol {
    pub label: String,
    pub at: Point,
    pub half_width: f64,
    pub role: Role,
    pub is_hole: bool,
    pub givens: Vec<Colour>,
    /// The tint of the one given whose skeleton it is part of, if there are several.
    pub tint: Option<usize>,
}

/// One wave-front: a band that follows its symbols and the edges between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub role: Role,
    pub strokes: Vec<[Point; 2]>,
    pub arrow: Point,
}

impl Region {
    pub const WIDTH: f64 = 32.0;
}

impl TreeSymbol {
    pub const HALF_HEIGHT: f64 = 13.0;
}

impl Tree {
    fn half_width(&self) -> f64 {
        6.0 + 5.0 * self.label.chars().count() as f64
    }

    fn is_front(&self) -> bool {
        matches!(self.role, Role::Outward | Role::Inward)
    }

    fn breadth_below(&self) -> f64 {
        self.children.iter().map(Tree::breadth).sum()
    }

    fn breadth(&self) -> f64 {
        self.breadth_below().max(2.0 * self.half_width() + GAP)
    }
}

/// What a subtree takes from the symbol above it.
#[derive(Clone, Copy)]
struct Above {
    role: Role,
    /// The number of its region, if it is in a front.
    front: Option<usize>,
    tint: Option<usize>,
}

impl TreeDrawing {
    pub fn of(tree: &Tree) -> TreeDrawing {
        let mut drawing = TreeDrawing::default();
        let above = Above { role: Role::Skeleton, front: None, tint: None };
        drawing.place(tree, above, Point { x: MARGIN / 2.0, y: MARGIN });
        let lowest = drawing.symbols.iter().map(|symbol| symbol.at.y).fold(0.0, f64::max);
        TreeDrawing {
            size: Size { width: tree.breadth() + MARGIN, height: lowest + MARGIN },
            ..drawing
        }
    }

    /// Draws a subtree in the strip that begins at `left`, and gives the place of its root.
    fn place(&mut self, tree: &Tree, above: Above, left: Point) -> Point {
        let (role, half_width, first) = (tree.role, tree.half_width(), self.symbols.len());
        let begins = above.role != role;
        let front = match tree.is_front() {
            true if begins => {
                self.fronts.push(Region { role, strokes: Vec::new(), arrow: left });
                Some(self.fronts.len() - 1)
            }
            true => above.front,
            false => None,
        };
        let tint = match tree.givens[..] {
            [] => above.tint,
            [only] => Some(only.tint),
            _ => None,
        };
        self.symbols.push(TreeSymbol {
            label: tree.label.clone(),
            at: left,
            half_width,
            role,
            is_hole: begins && above.front.is_some(),
            givens: if begins { tree.givens.clone() } else { Vec::new() },
            tint: tint.filter(|_| front.is_none()),
        });

        let (mut x, mut below) = (left.x + (tree.breadth() - tree.breadth_below()) / 2.0, vec![]);
        for child in &tree.children {
            let left = Point { x, y: left.y + LEVEL };
            below.push(self.place(child, Above { role, front, tint }, left));
            x += child.breadth();
        }
        let middle = below.first().zip(below.last()).map(|(first, last)| (first.x + last.x) / 2.0);
        let at = Point { x: middle.unwrap_or(left.x + tree.breadth() / 2.0), y: left.y };
        self.symbols[first].at = at;
        let moved = |point: Point, x, y| Point { x: point.x + x, y: point.y + y };
        let clear = TreeSymbol::HALF_HEIGHT;
        self.edges.extend(below.iter().map(|&to| [moved(at, 0.0, clear), moved(to, 0.0, -clear)]));

        if let Some(region) = front.map(|front| &mut self.fronts[front]) {
            let reach = (half_width - 10.0).max(1.0);
            region.strokes.push([moved(at, -reach, 0.0), moved(at, reach, 0.0)]);
            let within = tree.children.iter().zip(&below).filter(|(child, _)| child.role == role);
            region.strokes.extend(within.map(|(_, &to)| [at, to]));
            // The root of a front is placed last.
            region.arrow = moved(at, reach + Region::WIDTH / 2.0 + 5.0, -8.0);
        }
        if role == Role::Sink && begins {
            self.sinks.push(self.bounds(first, 3.0));
        }
        if tree.is_result {
            self.result = Some(self.bounds(first, 9.0));
        }
        at
    }

    /// The box around the symbols from the one numbered `first` on.
    fn bounds(&self, first: usize, padding: f64) -> [Point; 2] {
        [-1.0, 1.0].map(|sign: f64| {
            let furthest = |reach: &dyn Fn(&TreeSymbol) -> f64| {
                sign * (self.symbols[first..].iter().map(reach).fold(f64::MIN, f64::max) + padding)
            };
            Point {
                x: furthest(&|symbol| sign * symbol.at.x + symbol.half_width),
                y: furthest(&|symbol| sign * symbol.at.y + TreeSymbol::HALF_HEIGHT),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Role::*;
    use super::*;

    fn tree(label: &str, role: Role, children: Vec<Tree>) -> Tree {
        Tree { label: label.into(), role, givens: Vec::new(), is_result: false, children }
    }

    #[test]
    fn a_front_is_one_region_and_a_sink_has_one_pair_of_brackets() {
        let hidden = tree("s", Outward, vec![tree("y", Outward, vec![])]);
        let sink = tree("g", Sink, vec![tree("a", Sink, vec![]), tree("b", Sink, vec![])]);
        let inward = tree("h", Inward, vec![sink]);
        let drawing = TreeDrawing::of(&tree("+", Outward, vec![hidden, inward]));
        let fronts: Vec<_> = drawing.fronts.iter().map(|it| (it.role, it.strokes.len())).collect();
        assert_eq!(fronts, [(Outward, 5), (Inward, 1)]);
        let holes = drawing.symbols.iter().filter(|symbol| symbol.is_hole);
        assert_eq!(holes.map(|hole| hole.label.as_str()).collect::<Vec<_>>(), ["h", "g"]);
        let [[from, to]] = drawing.sinks[..] else { panic!("not one sink") };
        for TreeSymbol { at, role, .. } in drawing.symbols {
            let is_within = (from.x..to.x).contains(&at.x) && (from.y..to.y).contains(&at.y);
            assert_eq!(is_within, role == Sink);
        }
    }
}
