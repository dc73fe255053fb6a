use crate::Options;
use crate::display::explore;
use rippler_view::{Action, Block, Choices, Graph, Inline, Node, Request, Section, Tone, View};

fn view(problem: &str, choices: &[(String, String)]) -> View {
    let choices: Choices = choices.iter().cloned().collect();
    explore(&Request { problem: problem.into(), choices }, &Options::default(), None).unwrap()
}

fn words(prose: &[Inline]) -> String {
    let word = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(word).collect()
}

fn tree(view: &View) -> &Section {
    let Some(Block::Section(tree)) = view.blocks.last() else { panic!("no tree") };
    tree
}

fn graph(view: &View) -> &Graph {
    let mut blocks = tree(view).blocks.iter();
    blocks.find_map(|block| if let Block::Graph(it) = block { Some(it) } else { None }).unwrap()
}

/// The solutions in the graph, found by going on wherever it is cut short.
fn solutions(problem: &str, choices: &[(String, String)]) -> Vec<String> {
    let below = |node: &Node| match &node.action {
        Some(Action::Choose(choices)) => solutions(problem, choices),
        _ => Vec::from_iter((node.tone == Tone::Success).then(|| words(&node.label))),
    };
    graph(&view(problem, choices)).nodes.iter().flat_map(below).collect()
}

#[test]
fn every_solution_can_be_reached_once_in_the_graph() {
    assert_eq!(solutions("use nat\nnarrow X + X + 1 to 17", &[]), ["X := 8"]);
    assert_eq!(solutions("use nat\nnarrow X * Y to 6", &[]).len(), 4);
    let large = "use nat\nnarrow X + Y to 90";
    assert!(graph(&view(large, &[])).nodes.iter().any(|node| node.note == super::graph::GO_ON));
    assert_eq!(solutions(large, &[]).len(), 91);
}

#[test]
fn a_node_opens_the_branch_that_ends_there() {
    let problem = "use nat\nnarrow X + X to 4";
    let first = view(problem, &[]);
    assert!(graph(&first).nodes.iter().any(|node| node.note == "Dead end"));
    for (number, node) in graph(&first).nodes.iter().enumerate() {
        let Some(Action::ChooseAndStep(choices, line)) = &node.action else { panic!("no action") };
        let there = view(problem, choices);
        let Block::Stepper(branch) = &tree(&there).blocks[graph(&there).steers.unwrap().block]
        else {
            panic!("no branch")
        };
        assert_eq!(branch.lines.len(), line + 1);
        assert_eq!(graph(&there).node_at_line(*line), Some(number));
        assert_eq!(branch.ending.is_empty(), node.tone == Tone::Neutral);
    }
}

#[test]
fn the_branch_to_a_recalled_solution_is_replayed_to_its_end() {
    let problem = "use nat\nrule f(0) => 1\nrule f(1) => 1\nrule f(s(s(X))) => f(s(X)) + f(X)\nnarrow f(X) to 21";
    let branch = view(problem, &[]).blocks.into_iter().find_map(|block| match block {
        Block::Section(mut section) if words(&section.title).starts_with("The branch") => {
            section.blocks.pop()
        }
        _ => None,
    });
    let Some(Block::Stepper(branch)) = branch else { panic!("no branch") };
    assert!(branch.lines.iter().any(|line| line.by == "Recall"));
    assert_eq!(branch.lines.last().unwrap().formula.text, "{}");
}

#[test]
fn damaged_choices_are_passed_over() {
    let problem = "use nat\nnarrow X + Y to 3";
    for damage in ["x", "-1", "4294967295", "3.9.9", "2", "1..", "9; 9"] {
        let choices = ["focus", "solution"].map(|key| (key.to_owned(), damage.to_owned()));
        assert_eq!(view(problem, &choices), view(problem, &[]), "{damage}");
    }
}
