use super::*;
use fastrand::Rng;

fn graph(nodes: usize, edges: &[(usize, usize)]) -> Graph {
    let mut graph = Graph { nodes: vec![Node::default(); nodes], ..Graph::default() };
    edges.iter().for_each(|&(from, to)| graph.join(from, to, "rule", false));
    graph
}

/// A tree, and then `more` edges that lead on or, if `go_round`, anywhere.
fn random(random: &mut Rng, more: usize, go_round: bool) -> (Graph, Layout) {
    let count = random.usize(2..25);
    let mut edges: Vec<_> = (1..count).map(|node| (random.usize(..node), node)).collect();
    for _ in 0..more {
        let (one, other) = (random.usize(..count), random.usize(..count));
        edges.push(if go_round { (one, other) } else { (one.min(other), one.max(other)) });
    }
    let graph = graph(count, &edges);
    let size = |_| Size { width: 30.0 + 200.0 * random.f64(), height: 20.0 + 40.0 * random.f64() };
    let sizes: Vec<Size> = (0..count).map(size).collect();
    let layout = Layout::of(&graph, &vec![false; count], &sizes);
    (graph, layout)
}

#[test]
fn nothing_overlaps_and_each_edge_joins_its_nodes() {
    let mut rng = Rng::with_seed(1981);
    for round in 0..150 {
        let (graph, Layout { size, nodes, edges }) = random(&mut rng, round % 9, round % 2 == 0);
        assert_eq!((nodes.len(), edges.len()), (graph.nodes.len(), graph.edges.len()));
        let labels = edges.iter().map(|edge| (edge.label, edge.label_size));
        let boxes: Vec<_> = nodes.iter().map(|it| (it.centre, it.size)).chain(labels).collect();
        for (number, (at, own)) in boxes.iter().enumerate() {
            assert!(at.x > own.width / 2.0 && at.x + own.width / 2.0 < size.width);
            assert!(at.y > own.height / 2.0 && at.y + own.height / 2.0 < size.height);
            for (there, theirs) in &boxes[..number] {
                let is_beside = (at.x - there.x).abs() > (own.width + theirs.width) / 2.0;
                assert!(is_beside || (at.y - there.y).abs() > (own.height + theirs.height) / 2.0);
            }
        }
        for PlacedEdge { edge, points, .. } in &edges {
            let (Edge { from, to, .. }, last) = (&graph.edges[*edge], points[points.len() - 1]);
            for (end, point) in [(from, points[0]), (to, last)] {
                let PlacedNode { centre, size, .. } =
                    nodes.iter().find(|it| it.node == *end).unwrap();
                assert!(((point.y - centre.y).abs() - size.height / 2.0).abs() < 0.01);
                assert_eq!(point.x, centre.x);
            }
            assert!(round % 2 == 0 || last.y > points[0].y, "without a cycle, edges lead down");
        }
    }
}

#[test]
fn a_tree_has_no_crossing() {
    let mut rng = Rng::with_seed(1979);
    for _ in 0..100 {
        let (graph, Layout { nodes, .. }) = random(&mut rng, 0, false);
        let x = |node: usize| nodes.iter().find(|it| it.node == node).unwrap().centre.x;
        let above = |node: &PlacedNode| node.arrival.map_or(0.0, |edge| x(graph.edges[edge].from));
        for (one, other) in nodes.iter().flat_map(|one| nodes.iter().map(move |it| (one, it))) {
            let is_left = one.level == other.level && one.centre.x < other.centre.x;
            assert!(!is_left || above(one) <= above(other));
        }
    }
}

#[test]
fn a_large_graph_folds_but_shows_the_current_node() {
    let edges: Vec<_> = (1..511).map(|node| ((node - 1) / 2, node)).collect();
    let graph = Graph { current: Some(510), ..graph(511, &edges) };
    let layout = Layout::of(&graph, &graph.folding(), &[Size::default(); 511]);
    assert!((25..=30).contains(&layout.nodes.len()));
    assert!(layout.nodes.iter().any(|placed| placed.node == 510));
    let away: usize = layout.nodes.iter().map(|placed| placed.folded_away).sum();
    assert_eq!(layout.nodes.len() + away, 511);
}

#[test]
fn a_node_stays_in_sight_while_one_path_to_it_is_open() {
    let diamond = graph(4, &[(0, 1), (0, 2), (1, 3), (2, 3), (2, 3), (3, 3)]);
    let read = |folded| diamond.outline(folded).iter().map(|row| row.node).collect::<Vec<_>>();
    assert_eq!(diamond.edges.len(), 4);
    assert_eq!(read(&[false; 4]), [0, 1, 3, 2]);
    assert_eq!(read(&[false, true, false, false]), [0, 1, 2, 3]);
    assert_eq!(read(&[false, true, true, false]), [0, 1, 2]);
    assert_eq!(Layout::of(&Graph::default(), &[], &[]).nodes, []);
}
