//! A term's tree, with the same annotation as its formula.

use crate::typeset::display;
use rippler_view::{Formula, Role, Tree};
use yew::prelude::*;

/// A larger tree is left as a formula.
const MOST_NODES: usize = 400;

const LEVEL: f64 = 46.0;
const NODE_HEIGHT: f64 = 26.0;
const GAP: f64 = 22.0;

pub fn draw(tree: &Tree, formula: &Formula) -> Html {
    if size(tree) > MOST_NODES {
        return display(formula);
    }
    let mut drawing = Drawing::default();
    drawing.place(tree, None, 0.0, LEVEL / 2.0);
    let (width, height) = (breadth(tree), drawing.lowest + LEVEL / 2.0);
    html! {
        <div class="tree" role="img" aria-label={format!("Tree of {}", formula.speech)} tabindex="0">
            <svg viewBox={format!("0 0 {width} {height}")} style={format!("--width:{width}")}>
                {for drawing.edges}
                {for drawing.nodes}
            </svg>
        </div>
    }
}

fn size(tree: &Tree) -> usize {
    1 + tree.children.iter().map(size).sum::<usize>()
}

fn label_width(tree: &Tree) -> f64 {
    16.0 + 10.0 * tree.label.chars().count() as f64
}

fn breadth(tree: &Tree) -> f64 {
    tree.children.iter().map(breadth).sum::<f64>().max(label_width(tree) + GAP)
}

#[derive(Default)]
struct Drawing {
    edges: Vec<Html>,
    nodes: Vec<Html>,
    lowest: f64,
}

impl Drawing {
    /// Draws a subtree in the strip that begins at `left`, and gives its root's `x`.
    fn place(&mut self, tree: &Tree, parent: Option<Role>, left: f64, y: f64) -> f64 {
        let mut next =
            left + (breadth(tree) - tree.children.iter().map(breadth).sum::<f64>()) / 2.0;
        let mut below = Vec::new();
        for child in &tree.children {
            below.push(self.place(child, Some(tree.role), next, y + LEVEL));
            next += breadth(child);
        }
        let middle = below.first().zip(below.last()).map(|(first, last)| (first + last) / 2.0);
        let x = middle.unwrap_or(left + breadth(tree) / 2.0);
        for child in below {
            let path =
                format!("M{x} {}L{child} {}", y + NODE_HEIGHT / 2.0, y + LEVEL - NODE_HEIGHT / 2.0);
            self.edges.push(html! { <path class="edge" d={path} /> });
        }
        self.nodes.push(node(tree, parent, x, y));
        self.lowest = self.lowest.max(y);
        x
    }
}

fn node(tree: &Tree, parent: Option<Role>, x: f64, y: f64) -> Html {
    let (across, up) = (label_width(tree) / 2.0, NODE_HEIGHT / 2.0);
    let frame = format!("M-{across}-{up}H{across}V{up}H-{across}z");
    let in_front = matches!(parent, Some(Role::Outward | Role::Inward));
    let (class, outline, arrow) = match tree.role {
        Role::Outward => ("outward", frame, "↑"),
        Role::Inward => ("inward", frame, "↓"),
        Role::Sink => ("sink", format!("M-{across}-{up}V{up}h6M{across}-{up}V{up}h-6"), ""),
        Role::Skeleton if in_front => ("hole", format!("M-{across} {up}H{across}"), ""),
        Role::Skeleton => ("skeleton", String::new(), ""),
    };
    let is_letter = tree.label.chars().count() == 1 && tree.label.chars().all(char::is_alphabetic);
    html! {
        <g class={classes!("node", class)} transform={format!("translate({x} {y})")}>
            if !outline.is_empty() {
                <path d={outline} />
            }
            <text y="6" class={classes!(is_letter.then_some("letter"))}>{&tree.label}</text>
            if parent != Some(tree.role) && !arrow.is_empty() {
                <text class="arrow" x={(across + 6.0).to_string()} y="-5">{arrow}</text>
            }
        </g>
    }
}
