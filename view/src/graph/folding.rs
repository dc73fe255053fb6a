//! Which nodes of a graph are in sight, and the order in which they are read.

use super::Graph;

/// A graph starts with about so many nodes in sight.
const MOST_IN_SIGHT: usize = 30;

/// A node in sight, as an outline lists it: under the node from which it is soonest reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub node: usize,
    /// The number of edges from the root.
    pub level: usize,
    /// The edge from the node under which it is listed.
    pub arrival: Option<usize>,
}

impl Graph {
    /// For each node, the numbers of the edges that leave it.
    pub fn exits(&self) -> Vec<Vec<usize>> {
        let mut exits = vec![Vec::new(); self.nodes.len()];
        self.edges.iter().enumerate().for_each(|(number, edge)| exits[edge.from].push(number));
        exits
    }

    /// Which nodes start folded. The path that is taken and the current node are in sight, and then
    /// as much near the root as can be taken in.
    pub fn folding(&self) -> Vec<bool> {
        let (exits, count) = (self.exits(), self.nodes.len());
        let everything = self.breadth_first(0, &vec![false; count]);
        let mut folded: Vec<bool> = exits.iter().map(|exits| !exits.is_empty()).collect();
        self.edges.iter().filter(|edge| edge.is_taken).for_each(|edge| folded[edge.from] = false);
        let mut wanted = self.current;
        for row in everything.iter().rev() {
            if wanted == Some(row.node) {
                wanted = row.arrival.map(|edge| self.edges[edge].from);
                wanted.inspect(|&above| folded[above] = false);
            }
        }
        let mut in_sight = vec![false; count];
        self.breadth_first(0, &folded).iter().for_each(|row| in_sight[row.node] = true);
        let mut seen = in_sight.iter().filter(|&&it| it).count();
        for &Row { node, .. } in &everything {
            let below = exits[node].iter().map(|&edge| self.edges[edge].to);
            let new: Vec<usize> = below.filter(|&below| !in_sight[below]).collect();
            if in_sight[node] && (node == 0 || new.is_empty() || seen + new.len() <= MOST_IN_SIGHT)
            {
                folded[node] = false;
                seen += new.len();
                new.into_iter().for_each(|below| in_sight[below] = true);
            }
        }
        folded
    }

    /// The nodes in sight, each followed by those under it.
    pub fn outline(&self, folded: &[bool]) -> Vec<Row> {
        let rows = self.breadth_first(0, folded);
        let mut under = vec![Vec::new(); self.nodes.len()];
        for row in &rows {
            row.arrival.inspect(|&edge| under[self.edges[edge].from].push(*row));
        }
        let (mut outline, mut pending) = (Vec::new(), Vec::from_iter(rows.first().copied()));
        while let Some(row) = pending.pop() {
            pending.extend(under[row.node].iter().rev());
            outline.push(row);
        }
        outline
    }

    /// What is reached from `start` without passing a folded node, nearest first.
    pub(super) fn breadth_first(&self, start: usize, folded: &[bool]) -> Vec<Row> {
        let (exits, mut is_met) = (self.exits(), vec![false; self.nodes.len()]);
        let Some(first) = is_met.get_mut(start) else { return Vec::new() };
        *first = true;
        let (mut rows, mut done) = (vec![Row { node: start, level: 0, arrival: None }], 0);
        while let Some(&Row { node, level, .. }) = rows.get(done) {
            for &edge in exits[node].iter().filter(|_| !folded[node]) {
                let to = self.edges[edge].to;
                if !std::mem::replace(&mut is_met[to], true) {
                    rows.push(Row { node: to, level: level + 1, arrival: Some(edge) });
                }
            }
            done += 1;
        }
        rows
    }
}
