use crate::Options;
use crate::display::explore;
use rippler_view::{Action, Block, Choices, Control, Inline, Request, Section, View};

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

/// The rows of the tree, counted by following every button that leads down it.
fn rows(problem: &str, blocks: &[Block]) -> usize {
    let below = |control: &Control| match control {
        Control::Button { label, action: Action::Choose(choices), .. }
            if words(label) == "Go on from here" =>
        {
            // The node of the button is shown again, at the top.
            rows(problem, &tree(&view(problem, choices)).blocks) - 1
        }
        _ => 0,
    };
    let count = |block: &Block| match block {
        Block::Table(table) => table.rows.len(),
        Block::Section(section) => rows(problem, &section.blocks),
        Block::Controls(controls) => controls.iter().map(below).sum(),
        _ => 0,
    };
    blocks.iter().map(count).sum()
}

#[test]
fn every_node_of_the_tree_can_be_reached_once() {
    for problem in [
        "use nat\nnarrow X + X + 1 to 17",
        "use nat\nnarrow X * Y to 6",
        "use nat\nnarrow half(X) to 9",
    ] {
        let view = view(problem, &[]);
        let nodes = rows(problem, &tree(&view).blocks);
        assert_eq!(words(&tree(&view).title), format!("The search tree: {nodes} nodes"));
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
