//! A graph of states. To a screen reader and to the keyboard it is a tree, which names the places
//! where its paths meet.

mod resizing;
mod window;

use super::{Gesture, Reader, tone_class};
use crate::services::browser::{around, find, find_all};
use crate::typeset::{display, prose};
use resizing::use_resizing;
use rippler_view::graph::{Layout, PlacedEdge, PlacedNode, Size};
use rippler_view::{Action, Graph, Inline, Steers};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::Element;
use window::Window;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct GraphProps {
    pub graph: Rc<Graph>,
    pub reader: Reader,
}

/// What the reader has done to a graph. It lasts while the graph has the same root.
#[derive(Default)]
struct Browsing {
    /// The nodes that were folded or unfolded, in order.
    folds: Vec<(usize, bool)>,
    /// The node last used, and the one that was current then.
    used: Option<(usize, Option<usize>)>,
}

#[derive(Clone, Copy)]
enum Deed {
    Choose(usize),
    Fold(usize, bool),
    GoTo(usize),
}

#[component]
pub fn GraphFigure(GraphProps { graph, reader }: &GraphProps) -> Html {
    let (tree, redraw) = (use_node_ref(), use_force_update());
    let root = graph.nodes.first().map(|root| root.label.clone());
    let browsing = use_memo(root, |_| RefCell::new(Browsing::default()));
    let sizes = use_sizes(&tree, graph);

    let stepper = graph.steers.map(|steers| stepper_path(&reader.path, steers));
    let line = stepper.as_ref().map(|path| reader.reading.steps.get(path).copied().unwrap_or(0));
    let current = line.and_then(|line| graph.node_at_line(line)).or(graph.current);
    let mut folded = graph.folding();
    for &(node, is_folded) in browsing.borrow().folds.iter().filter(|it| it.0 < graph.nodes.len()) {
        folded[node] = is_folded;
    }
    let Layout { size, nodes, edges } = Layout::of(graph, &folded, &sizes);
    let used = browsing.borrow().used.filter(|&(_, then)| then == current).map(|(node, _)| node);
    let placed = |node| nodes.iter().find(|placed| Some(placed.node) == node);
    let Some(active) = placed(used).or(placed(current)).or(nodes.first()).cloned() else {
        return Html::default();
    };

    let picture = Rc::new(Picture { graph: graph.clone(), exits: graph.exits(), nodes, folded });
    let perform = {
        let (graph, reader, tree) = (graph.clone(), reader.clone(), tree.clone());
        Callback::from(move |deed| {
            let (Deed::Choose(node) | Deed::Fold(node, _) | Deed::GoTo(node)) = deed;
            browsing.borrow_mut().used = Some((node, current));
            match deed {
                Deed::Choose(_) => choose(&graph, node, stepper.clone(), &reader),
                Deed::Fold(_, is_folded) => browsing.borrow_mut().folds.push((node, is_folded)),
                Deed::GoTo(_) => {
                    let item =
                        tree.cast().and_then(|it| find(&it, &format!("[data-node='{node}']")));
                    item.inspect(|item| _ = item.focus());
                }
            }
            redraw.force_update();
        })
    };
    let (clicked, keyed) = (picture.clone(), picture.clone());
    let onclick = perform.filter_reform(move |event: MouseEvent| {
        let node = node_at(&event)?;
        Some(match around(&event, ".graph-fold") {
            Some(_) => Deed::Fold(node, !clicked.folded[node]),
            None => Deed::Choose(node),
        })
    });
    let onkeydown = perform.filter_reform(move |event: KeyboardEvent| {
        let is_plain = !(event.alt_key() || event.ctrl_key() || event.meta_key());
        let deed = keyed.deed(node_at(&event).filter(|_| is_plain)?, &event.key());
        deed.inspect(|_| event.prevent_default())
    });
    html! {
        <Window title={graph.title.clone()} {size} active={(active.centre, active.size)}>
            <svg aria-hidden="true" width={size.width.to_string()} height={size.height.to_string()}>
                {for edges.iter().map(|placed| edge(graph, placed))}
            </svg>
            <div ref={tree} role="tree" aria-label={graph.title.clone()}
                onclick={move |event| _ = onclick.emit(event)} onkeydown={move |event| _ = onkeydown.emit(event)}>
                {for picture.nodes.iter().map(|placed| picture.item(placed, current, active.node))}
            </div>
        </Window>
    }
}

/// The size of each node: as measured once it has been typeset, and till then as estimated.
#[hook]
fn use_sizes(tree: &NodeRef, graph: &Graph) -> Vec<Size> {
    let (measured, redraw) = (use_mut_ref(Vec::<Option<Size>>::new), use_force_update());
    let (known, scope) = (measured.clone(), tree.clone());
    use_resizing(tree, ".graph-node", move || {
        let before = known.borrow().clone();
        for item in scope.cast().map_or(Vec::new(), |scope| find_all(&scope, ".graph-node")) {
            let (width, height) = (item.offset_width().into(), item.offset_height().into());
            let is_set = width > 0.0 && find(&item, "[aria-busy]").is_none();
            let mut known = known.borrow_mut();
            if let Some(size) = number_of(&item).and_then(|node| known.get_mut(node)) {
                *size = is_set.then_some(Size { width, height }).or(*size);
            }
        }
        if before != *known.borrow() {
            redraw.force_update();
        }
    });
    let mut measured = measured.borrow_mut();
    let most = measured.len().max(graph.nodes.len());
    measured.resize(most, None);
    let sizes = graph.nodes.iter().zip(measured.iter());
    sizes.map(|(node, size)| size.unwrap_or_else(|| node.estimated_size())).collect()
}

fn number_of(item: &Element) -> Option<usize> {
    item.get_attribute("data-node")?.parse().ok()
}

fn node_at(event: &Event) -> Option<usize> {
    number_of(&around(event, ".graph-node")?)
}

fn stepper_path(own: &str, Steers { levels_up, block }: Steers) -> String {
    match own.rsplitn(levels_up + 2, '.').nth(levels_up + 1) {
        Some(outer) => format!("{outer}.{block}"),
        None => block.to_string(),
    }
}

fn choose(graph: &Graph, node: usize, stepper: Option<String>, reader: &Reader) {
    let node = &graph.nodes[node];
    reader.send.emit(match (node.line, node.action.clone(), stepper) {
        (Some(line), _, Some(path)) => Gesture::Step { path, line },
        // As if the control stood in the stepper's ending.
        (_, Some(action @ Action::ChooseAndStep(..)), Some(path)) => {
            Gesture::Act { path: path + ".e", action }
        }
        (_, Some(action), _) => Gesture::Act { path: reader.path.clone(), action },
        _ => return,
    });
}

fn edge(graph: &Graph, placed: &PlacedEdge) -> Html {
    let (edge, Size { width, height }) = (&graph.edges[placed.edge], placed.label_size);
    html! {
        <g class={classes!("graph-edge", edge.is_taken.then_some("taken"))}>
            <path d={placed.path()} />
            <rect x={(placed.label.x - width / 2.0).to_string()} y={(placed.label.y - height / 2.0).to_string()}
                width={width.to_string()} height={height.to_string()} />
            <text x={placed.label.x.to_string()} y={(placed.label.y + 4.0).to_string()}>{&edge.label}</text>
        </g>
    }
}

/// A graph as it is now folded and laid out.
struct Picture {
    graph: Rc<Graph>,
    exits: Vec<Vec<usize>>,
    nodes: Vec<PlacedNode>,
    folded: Vec<bool>,
}

impl Picture {
    fn above(&self, placed: &PlacedNode) -> Option<usize> {
        placed.arrival.map(|edge| self.graph.edges[edge].from)
    }

    /// The usual keys of a tree.
    fn deed(&self, node: usize, key: &str) -> Option<Deed> {
        let row = self.nodes.iter().position(|placed| placed.node == node)?;
        let go_to = |row: usize| Deed::GoTo(self.nodes.get(row).map_or(node, |it| it.node));
        let onward = self.exits[node].first().map(|&edge| self.graph.edges[edge].to);
        Some(match key {
            "Enter" | " " => Deed::Choose(node),
            "ArrowDown" => go_to(row + 1),
            "ArrowUp" => go_to(row.saturating_sub(1)),
            "Home" => go_to(0),
            "End" => go_to(self.nodes.len() - 1),
            "ArrowRight" if self.folded[node] => Deed::Fold(node, false),
            "ArrowRight" => Deed::GoTo(onward.unwrap_or(node)),
            "ArrowLeft" if onward.is_some() && !self.folded[node] => Deed::Fold(node, true),
            "ArrowLeft" => Deed::GoTo(self.above(&self.nodes[row]).unwrap_or(node)),
            _ => return None,
        })
    }

    /// Its number and how it is reached, which the picture shows by edges.
    fn spoken(&self, placed: &PlacedNode) -> String {
        let mut words = format!("State {}", placed.node + 1);
        for (number, edge) in self.graph.edges.iter().enumerate() {
            if placed.arrival == Some(number) {
                words += &format!(", by {}", edge.label);
            } else if edge.to == placed.node {
                words += &format!(", from state {} by {}", edge.from + 1, edge.label);
            }
        }
        words + ": "
    }

    fn item(&self, placed: &PlacedNode, current: Option<usize>, active: usize) -> Html {
        let &PlacedNode { node: number, level, centre, size, folded_away, .. } = placed;
        let (node, is_folded) = (&self.graph.nodes[number], self.folded[number]);
        let siblings = || self.nodes.iter().filter(|other| self.above(other) == self.above(placed));
        let position = siblings().take_while(|other| other.node != number).count() + 1;
        let can_fold = !self.exits[number].is_empty();
        let choice = (node.action.is_some() || node.line.is_some()).then_some("choice");
        let sign = match folded_away {
            _ if !is_folded => "−".into(),
            0 => "+".into(),
            count => format!("+{count}"),
        };
        html! {
            <div key={number} role="treeitem" class={classes!("graph-node", tone_class(node.tone), choice)}
                data-node={number.to_string()} tabindex={if number == active { "0" } else { "-1" }}
                aria-level={(level + 1).to_string()} aria-posinset={position.to_string()}
                aria-setsize={siblings().count().to_string()}
                aria-expanded={can_fold.then(|| (!is_folded).to_string())}
                aria-selected={(current == Some(number)).to_string()}
                style={format!("left:{}px;top:{}px", centre.x, centre.y - size.height / 2.0)}>
                <span class="unseen">{self.spoken(placed)}</span>
                if let [Inline::Math(formula)] = &node.label[..] {
                    {display(formula)}
                } else {
                    <p>{prose(&node.label)}</p>
                }
                if !node.note.is_empty() {
                    <span class="graph-note">{&node.note}</span>
                }
                if can_fold {
                    <span class="graph-fold" aria-hidden="true" title={if is_folded { "Unfold" } else { "Fold" }}>{sign}</span>
                }
            </div>
        }
    }
}
