//! A tree or a graph as plain strokes and labels, which both paper and TikZ can draw.

use rippler_view::geometry::{EM, Point, Size, estimated_width};
use rippler_view::graph::{Graph, Layout, Node, PlacedEdge, PlacedNode};
use rippler_view::{Formula, Inline, Prose, Region, Role, Tone, Tree, TreeDrawing, TreeSymbol};

/// As `RRGGBB`. An export has the colours of the light theme.
pub type Colour = &'static str;

const INK: Colour = "1C1B19";
const EDGE: Colour = "87837A";
const FAINT: Colour = "5D5A53";
const SINK: Colour = "00705A";
const TINTS: [Colour; 6] = ["0B5CAD", "A83C08", "006B56", "96298A", "705C00", "5640C4"];

/// Lengths are in pixels of a 16 pixel font, with y downward.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub size: Size,
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    pub speech: String,
}

/// Straight from point to point, with round ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub points: Vec<Point>,
    pub width: f64,
    pub colour: Colour,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub centre: Point,
    pub text: Prose,
    pub colour: Colour,
    /// A small label hides the strokes behind it.
    pub is_small: bool,
}

fn moved(point: Point, x: f64, y: f64) -> Point {
    Point { x: point.x + x, y: point.y + y }
}

fn words(text: impl Into<String>) -> Prose {
    vec![Inline::Text(text.into())]
}

impl Figure {
    fn new(size: Size, speech: String) -> Figure {
        Figure { size, strokes: Vec::new(), labels: Vec::new(), speech }
    }

    fn stroke(&mut self, points: impl Into<Vec<Point>>, width: f64, colour: Colour) {
        self.strokes.push(Stroke { points: points.into(), width, colour });
    }

    fn label(&mut self, centre: Point, text: Prose, colour: Colour) {
        self.labels.push(Label { centre, text, colour, is_small: false });
    }

    fn note(&mut self, centre: Point, text: &str, colour: Colour) {
        let label = Label { centre, text: words(text), colour, is_small: true };
        self.labels.extend((!text.is_empty()).then_some(label));
    }

    pub fn of_tree(tree: &Tree, formula: &Formula) -> Figure {
        let TreeDrawing { size, symbols, edges, fronts, sinks, .. } = TreeDrawing::of(tree);
        let mut figure = Figure::new(size, format!("Tree of {}", formula.speech));
        for Region { role, strokes, arrow } in fronts {
            let (line, fill, sign) = match role {
                Role::Inward => ("0B5CAD", "D9EAFF", "↓"),
                _ => ("B8440A", "FFE9D1", "↑"),
            };
            // The wider band shows only as the outline of the narrower.
            for (width, colour) in [(Region::WIDTH, line), (Region::WIDTH - 2.5, fill)] {
                strokes.iter().for_each(|&stroke| figure.stroke(stroke, width, colour));
            }
            figure.label(arrow, words(sign), line);
        }
        edges.into_iter().for_each(|edge| figure.stroke(edge, 1.2, EDGE));
        for [from, to] in sinks {
            for (x, foot) in [(from.x, 7.0), (to.x, -7.0)] {
                let corner = Point { x, y: to.y };
                figure.stroke(
                    [Point { x, y: from.y }, corner, moved(corner, foot, 0.0)],
                    2.0,
                    SINK,
                );
            }
        }
        symbols.into_iter().for_each(|symbol| figure.symbol(symbol));
        figure
    }

    fn symbol(
        &mut self,
        TreeSymbol { label, at, half_width, is_hole, givens, tint, .. }: TreeSymbol,
    ) {
        let colour = |tint: usize| TINTS[tint % TINTS.len()];
        if is_hole {
            let ends = [-half_width, half_width].map(|x| moved(at, x, TreeSymbol::HALF_HEIGHT));
            self.stroke(ends, 1.2, INK);
        }
        for (index, given) in givens.iter().enumerate() {
            let centre = moved(at, half_width + 6.0 + 9.0 * index as f64, 12.0);
            self.note(centre, &given.number.to_string(), colour(given.tint));
        }
        let is_letter = label.len() == 1 && label.chars().all(char::is_alphabetic);
        let letter = Formula { latex: label.clone(), text: label.clone(), ..Formula::default() };
        let text = if is_letter { vec![Inline::Math(letter)] } else { words(label) };
        self.label(at, text, tint.map_or(INK, colour));
    }

    /// A large graph is folded as it is at first on the page.
    pub fn of_graph(graph: &Graph) -> Figure {
        // Here a label is never broken into lines.
        let unbroken = |node: &Node| {
            let Size { width, height } = node.estimated_size();
            let needed = (estimated_width(&node.label) + 1.5) * EM;
            Size { width: 1.15 * width.max(needed), height: height.max(56.0) }
        };
        let sizes = Vec::from_iter(graph.nodes.iter().map(unbroken));
        let Layout { size, nodes, edges } = Layout::of(graph, &graph.folding(), &sizes);
        let mut figure = Figure::new(size, graph.title.clone());
        edges.iter().for_each(|placed| figure.edge(graph, placed));
        nodes.iter().for_each(|placed| figure.node(&graph.nodes[placed.node], placed));
        figure
    }

    fn edge(&mut self, graph: &Graph, PlacedEdge { edge, points, label, .. }: &PlacedEdge) {
        const PIECES: u32 = 12;
        let [.., before, last] = points[..] else { return };
        // The curve that the page draws, which leaves and reaches each point vertically.
        let curve = |pair: &[Point]| {
            let (from, to) = (pair[0], pair[1]);
            (0..=PIECES).map(move |piece| {
                let t = f64::from(piece) / f64::from(PIECES);
                let (across, down) = (t * t * (3.0 - 2.0 * t), t * (1.5 - 1.5 * t + t * t));
                moved(from, across * (to.x - from.x), down * (to.y - from.y))
            })
        };
        let edge = &graph.edges[*edge];
        let (width, colour) = if edge.is_taken { (2.2, INK) } else { (1.0, EDGE) };
        let back = if last.y > before.y { -5.0 } else { 5.0 };
        self.stroke(Vec::from_iter(points.windows(2).flat_map(curve)), width, colour);
        self.stroke([moved(last, -4.0, back), last, moved(last, 4.0, back)], width, colour);
        self.note(*label, &edge.label, FAINT);
    }

    fn node(&mut self, node: &Node, &PlacedNode { centre, size, folded_away, .. }: &PlacedNode) {
        let colour = match node.tone {
            Tone::Neutral => EDGE,
            Tone::Success => "226B35",
            Tone::Warning => "855700",
            Tone::Failure => "B0232A",
        };
        let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)];
        self.stroke(
            corners.map(|(x, y)| moved(centre, x * size.width, y * size.height)),
            1.0,
            colour,
        );
        let note = match folded_away {
            0 => node.note.clone(),
            count => format!("{} ({count} more beyond)", node.note),
        };
        let rise = if note.is_empty() { 0.0 } else { -8.0 };
        self.label(moved(centre, 0.0, rise), node.label.clone(), INK);
        self.note(moved(centre, 0.0, size.height / 2.0 - 11.0), note.trim(), colour);
    }
}
