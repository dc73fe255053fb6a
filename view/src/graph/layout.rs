//! Lays a graph out in layers, by Sugiyama's method: rank, order, and then place.
//!
//! An edge has a cell in each layer that it crosses, and its label is one of them. Cells never
//! overlap, so neither do nodes and labels.

use super::{Graph, Point, Row, Size};
use std::cmp::Ordering;

const MARGIN: f64 = 18.0;
const GAP: Size = Size { width: 16.0, height: 20.0 };
const SWEEPS: usize = 4;
/// How much harder than others an edge that is taken pulls its ends into line.
const PULL_OF_TAKEN: f64 = 12.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub size: Size,
    /// Those in sight, in the order of [`Graph::outline`].
    pub nodes: Vec<PlacedNode>,
    pub edges: Vec<PlacedEdge>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedNode {
    pub node: usize,
    pub level: usize,
    /// As [`Row::arrival`].
    pub arrival: Option<usize>,
    pub centre: Point,
    pub size: Size,
    /// If it is folded, how many of the nodes beyond it are out of sight.
    pub folded_away: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedEdge {
    pub edge: usize,
    /// From where it leaves to where it arrives. It passes each of them vertically.
    pub points: Vec<Point>,
    pub label: Point,
    pub label_size: Size,
}

impl PlacedEdge {
    /// As an SVG path, with its arrowhead.
    pub fn path(&self) -> String {
        let [first, .., before, last] = self.points[..] else { return String::new() };
        let whole = |length: f64| length.round() as i32;
        let mut path = format!("M{} {}", whole(first.x), whole(first.y));
        for pair in self.points.windows(2) {
            let [from, x, y] = [pair[0].x, pair[1].x, pair[1].y].map(whole);
            let middle = whole((pair[0].y + pair[1].y) / 2.0);
            path += &format!("C{from} {middle} {x} {middle} {x} {y}");
        }
        path + if last.y > before.y { "m-4-5l4 5 4-5" } else { "m-4 5l4-5 4 5" }
    }
}

impl Layout {
    /// `folded` and `sizes` have an entry for each node.
    pub fn of(graph: &Graph, folded: &[bool], sizes: &[Size]) -> Layout {
        let rows = graph.breadth_first(0, folded);
        let exits = graph.exits();
        let open = rows.iter().filter(|row| !folded[row.node]);
        let edges: Vec<usize> = open.flat_map(|row| exits[row.node].iter().copied()).collect();
        let ranks = ranks(graph, &rows, &edges);

        let (mut grid, mut cells) = (Grid::default(), vec![None; graph.nodes.len()]);
        for row in &rows {
            cells[row.node] = Some(grid.add(2 * ranks[row.node], sizes[row.node]));
        }
        let cell = |node: usize| cells[node].unwrap_or_default();
        let chain = |&number: &usize| {
            let edge = &graph.edges[number];
            let pull = if edge.is_taken { PULL_OF_TAKEN } else { 1.0 };
            grid.chain([cell(edge.from), cell(edge.to)], label_size(&edge.label), pull)
        };
        let chains: Vec<Vec<usize>> = edges.iter().map(chain).collect();
        grid.order();
        let size = grid.place();

        let unfolded = vec![false; graph.nodes.len()];
        let node = |Row { node, level, arrival }| {
            let beyond = if folded[node] { graph.breadth_first(node, &unfolded) } else { vec![] };
            let folded_away = beyond.iter().filter(|row| cells[row.node].is_none()).count();
            let centre = grid.centre(cell(node));
            PlacedNode { node, level, arrival, centre, size: sizes[node], folded_away }
        };
        let edge = |(&edge, chain): (&usize, &Vec<usize>)| {
            let mut points = grid.route(chain);
            if chain[0] != cell(graph.edges[edge].from) {
                points.reverse();
            }
            let label_size = grid.cells[chain[1]].size;
            PlacedEdge { edge, points, label: grid.centre(chain[1]), label_size }
        };
        Layout {
            size,
            nodes: graph.outline(folded).into_iter().map(node).collect(),
            edges: edges.iter().zip(&chains).map(edge).collect(),
        }
    }
}

/// Labels are set at 12 pixels.
fn label_size(label: &str) -> Size {
    match label.chars().count() {
        0 => Size::default(),
        letters => Size { width: 7.0 * letters as f64 + 6.0, height: 15.0 },
    }
}

/// Every edge leads down, unless the graph has a cycle. Then those that lead back go up.
fn ranks(graph: &Graph, rows: &[Row], edges: &[usize]) -> Vec<usize> {
    let ends = || edges.iter().map(|&edge| (graph.edges[edge].from, graph.edges[edge].to));
    let mut waiting = vec![0; graph.nodes.len()];
    ends().for_each(|(_, to)| waiting[to] += 1);
    let mut order = Vec::from_iter(rows.first().map(|root| root.node).filter(|&n| waiting[n] == 0));
    let mut done = 0;
    while let Some(&node) = order.get(done) {
        for (_, to) in ends().filter(|&(from, _)| from == node) {
            waiting[to] -= 1;
            order.extend((waiting[to] == 0).then_some(to));
        }
        done += 1;
    }
    if order.len() < rows.len() {
        order = rows.iter().map(|row| row.node).collect();
    }
    let mut ranks: Vec<Option<usize>> = vec![None; graph.nodes.len()];
    for node in order {
        let joined = ends().filter(|&(from, to)| from == node || to == node);
        let above = joined.filter_map(|(from, to)| ranks[from].or(ranks[to])).max();
        ranks[node] = Some(above.map_or(0, |rank| rank + 1));
    }
    ranks.into_iter().map(Option::unwrap_or_default).collect()
}

/// The two directions in which a cell has neighbours.
const ABOVE: usize = 0;
const BELOW: usize = 1;

struct Cell {
    layer: usize,
    size: Size,
    /// Of its centre. While the cells are being ordered, it is the number in the layer.
    x: f64,
    /// Each with how hard it pulls.
    neighbours: [Vec<(usize, f64)>; 2],
}

#[derive(Default)]
struct Grid {
    cells: Vec<Cell>,
    /// The cells of each, from the left.
    layers: Vec<Vec<usize>>,
    /// The top and the bottom of each layer.
    bands: Vec<(f64, f64)>,
}

impl Grid {
    fn add(&mut self, layer: usize, size: Size) -> usize {
        self.layers.resize(self.layers.len().max(layer + 1), Vec::new());
        let x = self.layers[layer].len() as f64;
        self.layers[layer].push(self.cells.len());
        self.cells.push(Cell { layer, size, x, neighbours: Default::default() });
        self.cells.len() - 1
    }

    /// The cells of an edge, from its upper end down. The second holds the label.
    fn chain(&mut self, [one, other]: [usize; 2], label: Size, pull: f64) -> Vec<usize> {
        let is_downward = self.cells[one].layer < self.cells[other].layer;
        let (upper, lower) = if is_downward { (one, other) } else { (other, one) };
        let mut chain = vec![upper];
        for layer in self.cells[upper].layer + 1..self.cells[lower].layer {
            chain.push(self.add(layer, if chain.len() == 1 { label } else { Size::default() }));
        }
        chain.push(lower);
        for pair in chain.windows(2) {
            self.cells[pair[0]].neighbours[BELOW].push((pair[1], pull));
            self.cells[pair[1]].neighbours[ABOVE].push((pair[0], pull));
        }
        chain
    }

    /// The layers in the order in which each follows its neighbours on this side.
    fn sweep(&self, side: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.layers.len();
        (0..count).map(move |layer| if side == ABOVE { layer } else { count - 1 - layer })
    }

    /// Sorts each layer by its neighbours' mean place. The last sweep is downward, which leaves a
    /// tree with no crossing.
    fn order(&mut self) {
        for side in [ABOVE, BELOW].repeat(SWEEPS).into_iter().chain([ABOVE]) {
            for layer in self.sweep(side) {
                let mean = |cell: usize| {
                    let all = &self.cells[cell].neighbours[side];
                    let sum: f64 = all.iter().map(|&(other, _)| self.cells[other].x).sum();
                    (!all.is_empty()).then(|| (sum / all.len() as f64, cell))
                };
                let mut drawn: Vec<_> =
                    self.layers[layer].iter().filter_map(|&c| mean(c)).collect();
                drawn.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
                let mut drawn = drawn.into_iter().map(|(_, cell)| cell);
                // A cell with no neighbour on this side keeps its place.
                for (number, cell) in self.layers[layer].iter_mut().enumerate() {
                    if !self.cells[*cell].neighbours[side].is_empty() {
                        *cell = drawn.next().unwrap_or(*cell);
                    }
                    self.cells[*cell].x = number as f64;
                }
            }
        }
    }

    fn place(&mut self) -> Size {
        for side in [ABOVE, BELOW].repeat(SWEEPS) {
            self.sweep(side).for_each(|layer| self.align(layer, side));
        }
        let reach = |sign: f64| {
            let edges = self.cells.iter().map(|cell| sign * cell.x + cell.size.width / 2.0);
            edges.reduce(f64::max).unwrap_or_default()
        };
        let (left, right) = (reach(-1.0), reach(1.0));
        self.cells.iter_mut().for_each(|cell| cell.x += left + MARGIN);
        let mut top = MARGIN;
        for layer in &self.layers {
            let height = layer.iter().map(|&cell| self.cells[cell].size.height).fold(0.0, f64::max);
            self.bands.push((top, top + height));
            top += height + GAP.height;
        }
        Size { width: left + right + 2.0 * MARGIN, height: top - GAP.height + MARGIN }
    }

    /// Puts a layer's cells as near their neighbours as their order allows, by least squares: cells
    /// that would overlap are pooled into a run, which moves as one.
    fn align(&mut self, layer: usize, side: usize) {
        struct Run {
            cells: usize,
            pull: f64,
            moment: f64,
        }
        const INERTIA: f64 = 0.001;
        let (mut runs, mut offsets, mut left) = (Vec::<Run>::new(), Vec::new(), 0.0);
        for &cell in &self.layers[layer] {
            let Cell { size, x, neighbours, .. } = &self.cells[cell];
            let offset = left + size.width / 2.0;
            left += size.width + GAP.width;
            offsets.push(offset);
            let mut run = Run { cells: 1, pull: INERTIA, moment: INERTIA * (x - offset) };
            for &(other, pull) in &neighbours[side] {
                run.pull += pull;
                run.moment += pull * (self.cells[other].x - offset);
            }
            while let Some(last) = runs.pop_if(|it| it.moment / it.pull > run.moment / run.pull) {
                run.cells += last.cells;
                run.pull += last.pull;
                run.moment += last.moment;
            }
            runs.push(run);
        }
        let shifts = runs.iter().flat_map(|it| std::iter::repeat_n(it.moment / it.pull, it.cells));
        for ((&cell, offset), shift) in self.layers[layer].iter().zip(offsets).zip(shifts) {
            self.cells[cell].x = offset + shift;
        }
    }

    fn centre(&self, cell: usize) -> Point {
        let Cell { layer, size, x, .. } = self.cells[cell];
        Point { x, y: self.bands[layer].0 + size.height / 2.0 }
    }

    /// Straight through each layer, so that it bends only between them.
    fn route(&self, chain: &[usize]) -> Vec<Point> {
        let through = |&cell: &usize| {
            let Cell { layer, x, .. } = self.cells[cell];
            [self.bands[layer].0, self.bands[layer].1].map(|y| Point { x, y })
        };
        let mut points: Vec<Point> = chain.iter().flat_map(through).collect();
        points[0].y += self.cells[chain[0]].size.height;
        points.pop();
        points.dedup_by(|later, earlier| later.y - earlier.y < 0.5);
        points
    }
}
