//! The search tree as sections within sections, and one branch of it as a stepper.

use super::notation::Notation;
use super::wording;
use crate::report::blocks::{self, button, choose, counted, fact, notice, section};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Substitution, Term};
use rippler_rippling::matching::semantic::{
    Expansion, Failure, Fate, Goal, Move, Narrowing, Reception, State, Transformation,
};
use rippler_view::{Block, Formula, Line, Stepper, Tone};

/// The choice that holds the node at which the tree is shown: its depth, and then the branch taken
/// at each fork above it, as `14.1.0.1`.
pub const FOCUS: &str = "focus";

/// What is shown at once: forks within forks, rows between two forks, and rows in all.
const MOST_LEVELS: usize = 5;
const LONGEST_RUN: usize = 30;
const MOST_ROWS: usize = 400;
const LONGEST_BRANCH: usize = 300;
const MOST_GOALS: usize = 8;
/// A goal with fewer characters is kept on one line.
const SHORT_GOAL: usize = 48;

const LEGEND: &str = "Each row is a node: a transformation, and the goals that it leaves. The marked \
    goal is transformed next.";

pub struct Explorer<'a> {
    narrowing: &'a Narrowing,
    notation: Notation,
    /// The number of solutions at or below each node.
    yields: Vec<usize>,
    /// Whether a branch at or below each node was cut short.
    unfinished: Vec<bool>,
    /// The nodes on the way to the chosen solution, in rising order.
    trail: Vec<u32>,
}

/// A node, and how the search came to it.
struct Visit {
    node: u32,
    state: State,
    /// The goal that was transformed, and how; nothing at the root.
    arrival: Option<(Goal, Transformation, Substitution)>,
}

impl Visit {
    fn name(&self) -> String {
        self.arrival.as_ref().map_or("Start".into(), |(_, by, _)| wording::name(by))
    }
}

/// What follows a visit.
struct Sequel {
    /// The number of the goal that the search turned to.
    goal: Option<usize>,
    failure: Option<Failure>,
    children: Vec<Visit>,
}

impl<'a> Explorer<'a> {
    pub fn new(narrowing: &'a Narrowing, notation: Notation, chosen: Option<u32>) -> Explorer<'a> {
        let nodes = &narrowing.tree.0;
        let (mut yields, mut unfinished) = (vec![0; nodes.len()], vec![false; nodes.len()]);
        for (number, node) in nodes.iter().enumerate().rev() {
            yields[number] += usize::from(node.fate == Fate::Solved(Reception::Kept));
            unfinished[number] |= matches!(node.fate, Fate::Unexplored | Fate::TooLarge);
            if let Some(parent) = node.parent {
                yields[parent as usize] += yields[number];
                unfinished[parent as usize] |= unfinished[number];
            }
        }
        let trail = chosen.map(|node| narrowing.tree.path(node)).unwrap_or_default();
        Explorer { narrowing, notation, yields, unfinished, trail }
    }

    fn root(&self) -> Visit {
        Visit { node: 0, state: self.narrowing.root.clone(), arrival: None }
    }

    fn sequel(&self, visit: &Visit) -> Sequel {
        let (goal, failure, moves) = match self.narrowing.replay(visit.node, &visit.state) {
            None | Some(Expansion::Solved) => (None, None, Vec::new()),
            Some(Expansion::Dead(failure)) => (None, Some(failure), Vec::new()),
            Some(Expansion::Forced(goal, only)) => (Some(goal), None, vec![*only]),
            Some(Expansion::Choice(goal, moves)) => (Some(goal), None, moves),
        };
        let child = |(node, Move { transformation, bindings, state })| {
            let arrival =
                goal.map(|goal| (visit.state.goals[goal].clone(), transformation, bindings));
            Visit { node, state, arrival }
        };
        let nodes = self.narrowing.tree.node(visit.node).children.clone();
        Sequel { goal, failure, children: nodes.zip(moves).map(child).collect() }
    }

    /// The steps from the first goal to a solution.
    pub fn branch_to(&self, leaf: u32) -> Block {
        let path = self.narrowing.tree.path(leaf);
        let (mut lines, mut next) = (Vec::new(), Some(self.root()));
        while let Some(visit) = next.take_if(|_| lines.len() < LONGEST_BRANCH) {
            let sequel = self.sequel(&visit);
            let why = visit.arrival.as_ref().map(|(goal, transformation, bindings)| {
                fact("Why", wording::explanation(self.notation, goal, transformation, bindings))
            });
            let mut facts = Vec::from_iter(why);
            if !visit.state.answer.is_empty() {
                facts.push(fact("Answer so far", self.answer(&visit.state)));
            }
            lines.push(Line {
                formula: set(self.goals(&visit.state, sequel.goal)),
                by: visit.name(),
                details: vec![Block::Facts(facts)],
                tree: None,
            });
            next = sequel
                .children
                .into_iter()
                .find(|child| path.get(lines.len()) == Some(&child.node));
        }
        let ending = match next {
            None => notice(Tone::Success, "No goal is left."),
            Some(_) => notice(Tone::Warning, "The branch goes on, but is too long to show."),
        };
        Block::Stepper(Stepper { givens: Vec::new(), lines, ending: vec![ending] })
    }

    pub fn tree(&self, focus: Option<&str>) -> Block {
        let top = focus.and_then(|address| self.find(address)).unwrap_or_else(|| self.root());
        let (tree, mut blocks) = (&self.narrowing.tree, vec![blocks::paragraph(LEGEND)]);
        if top.node != 0 {
            let above = tree.path(top.node).into_iter().rev().skip(1);
            let fork = above.filter(|&node| tree.node(node).children.len() > 1).nth(1);
            let up = fork.map(|node| self.link("Go up", node));
            blocks.push(Block::Controls(
                [self.link("Back to the root", 0)].into_iter().chain(up).collect(),
            ));
        }
        blocks.extend(self.run(top, 0, &mut { MOST_ROWS }).1);
        section(
            prose!["The search tree: ", counted(tree.0.len(), "node")],
            Tone::Neutral,
            true,
            blocks,
        )
    }

    fn link(&self, label: &str, node: u32) -> rippler_view::Control {
        let (tree, path) = (&self.narrowing.tree, self.narrowing.tree.path(node));
        let forks = path.windows(2).map(|pair| (&tree.node(pair[0]).children, pair[1]));
        let turns = forks
            .filter(|(all, _)| all.len() > 1)
            .map(|(all, one)| format!(".{}", one - all.start));
        let address =
            std::iter::once((path.len() - 1).to_string()).chain(turns).collect::<String>();
        button(label, choose(&[(FOCUS, if node == 0 { "" } else { &address })]), false)
    }

    fn find(&self, address: &str) -> Option<Visit> {
        let mut numbers = address.split('.').map(|number| number.parse::<u32>().ok());
        (0..numbers.next()??).try_fold(self.root(), |visit, _| {
            let children = self.sequel(&visit).children;
            let turn = if children.len() > 1 { numbers.next()?? } else { 0 };
            children.into_iter().nth(turn as usize)
        })
    }

    /// The nodes from this one to the next fork or leaf, and what lies beyond; with the leaf's
    /// verdict, if it ends in one.
    fn run(&self, mut visit: Visit, level: usize, room: &mut usize) -> (Option<Prose>, Vec<Block>) {
        let mut rows = Vec::new();
        let sequel = loop {
            let mut sequel = self.sequel(&visit);
            rows.push(self.row(&visit, sequel.goal));
            if sequel.children.len() != 1 || rows.len() == LONGEST_RUN {
                break sequel;
            }
            visit = sequel.children.remove(0);
        };
        *room = room.saturating_sub(rows.len());
        let mut blocks = vec![Block::Table(rippler_view::Table { header: Vec::new(), rows })];
        if sequel.children.is_empty() {
            let (tone, verdict) = self.verdict(&visit, &sequel);
            blocks.extend(
                (level == 0).then(|| notice(tone, prose!["This branch is ", verdict.clone()])),
            );
            return (Some(verdict), blocks);
        }
        if sequel.children.len() == 1 || level == MOST_LEVELS || *room == 0 {
            blocks.push(Block::Controls(vec![self.link("Go on from here", visit.node)]));
        } else {
            blocks.extend(
                sequel.children.into_iter().map(|child| self.branch(child, level + 1, room)),
            );
        }
        (None, blocks)
    }

    fn branch(&self, visit: Visit, level: usize, room: &mut usize) -> Block {
        let (node, name) = (visit.node, visit.name());
        let (found, unfinished) = (self.yields[node as usize], self.unfinished[node as usize]);
        let (verdict, blocks) = self.run(visit, level, room);
        let is_fork = verdict.is_none();
        let outcome = verdict.unwrap_or_else(|| match (found, unfinished) {
            (0, false) => "no new solution".into(),
            (0, true) => "no solution so far".into(),
            (_, false) => counted(found, "solution").into(),
            (_, true) => prose![counted(found, "solution"), " so far"],
        });
        let tone = match (found, unfinished) {
            (0, false) => Tone::Failure,
            (0, true) => Tone::Warning,
            _ => Tone::Success,
        };
        let open = self.trail.binary_search(&node).is_ok()
            || (self.trail.is_empty() && is_fork && level <= 2);
        section(prose![name, ": ", outcome], tone, open, blocks)
    }

    fn row(&self, visit: &Visit, next: Option<usize>) -> Vec<rippler_view::Prose> {
        let bindings =
            visit.arrival.iter().map(|(_, _, bindings)| bindings).filter(|b| !b.is_empty());
        let bindings = bindings.map(|bindings| self.notation.bindings(bindings));
        let step = Prose::joined(std::iter::once(visit.name().into()).chain(bindings), " ");
        let mut goals = Vec::new();
        for goal in self.goals(&visit.state, next) {
            goals.extend(
                (!goals.is_empty()).then(|| rippler_view::Inline::Text(",\u{2003}".into())),
            );
            goals.push(rippler_view::Inline::Math(goal));
        }
        goals
            .extend(goals.is_empty().then(|| rippler_view::Inline::Text("no goal is left".into())));
        vec![blocks::inlines(&step), goals]
    }

    /// The goals, with the one that is transformed next set apart.
    fn goals(&self, state: &State, next: Option<usize>) -> Vec<Formula> {
        let goal = |(number, goal)| {
            let is_next = next == Some(number) && state.goals.len() > 1;
            let decorate = |at: &[usize], _: &Term| {
                Vec::from_iter((is_next && at.is_empty()).then_some(Decoration::Focus))
            };
            let mut formula = blocks::decorated(&self.notation.goal(goal), &decorate);
            if formula.text.len() < SHORT_GOAL {
                formula.latex = format!("{{{}}}", formula.latex);
            }
            formula
        };
        let rest = (state.goals.len() > MOST_GOALS).then(|| blocks::formula(&Term::leaf("…")));
        state.goals.iter().enumerate().take(MOST_GOALS).map(goal).chain(rest).collect()
    }

    fn answer(&self, state: &State) -> Prose {
        let variables = self.narrowing.root.answer.iter().map(|variable| variable.name().clone());
        let values = variables.zip(state.answer.iter().cloned());
        let bound: Substitution = values.filter(|(name, value)| name != value.name()).collect();
        if bound.is_empty() { "no bindings".into() } else { self.notation.bindings(&bound) }
    }

    /// What became of a leaf.
    fn verdict(&self, visit: &Visit, sequel: &Sequel) -> (Tone, Prose) {
        let dead = |reason| (Tone::Failure, prose!["dead, because ", reason, "."]);
        let solved =
            |tone, remark| (tone, prose!["solved, with ", self.answer(&visit.state), remark]);
        let goal = sequel.goal.map(|goal| prose![self.notation.goal(&visit.state.goals[goal])]);
        match (self.narrowing.tree.node(visit.node).fate, &sequel.failure) {
            (_, Some(failure)) => dead(wording::reason(self.notation, failure)),
            (Fate::Recalled(_), _) => dead(prose![
                goal.unwrap_or_default(),
                " recurs, and searched alone has no solution"
            ]),
            (Fate::Solved(Reception::Kept), _) => solved(Tone::Success, "."),
            (Fate::Solved(Reception::Repeat), _) => {
                solved(Tone::Neutral, ", which another solution covers.")
            }
            (Fate::Solved(Reception::Unconfirmed), _) => {
                solved(Tone::Warning, ", but rewriting does not confirm it.")
            }
            (Fate::TooLarge, _) => {
                (Tone::Warning, "given up, because its terms are too large.".into())
            }
            _ => (Tone::Warning, "unexplored, because the budget ran out.".into()),
        }
    }
}

/// The goals as one formula, which may break after any of them.
fn set(goals: Vec<Formula>) -> Formula {
    let joined = |part: fn(&Formula) -> &str, between| {
        goals.iter().map(part).collect::<Vec<_>>().join(between)
    };
    Formula {
        latex: format!(r"\{{\,{}\,\}}", joined(|goal| &goal.latex, r",\allowbreak\quad ")),
        text: format!("{{{}}}", joined(|goal| &goal.text, ", ")),
        speech: if goals.is_empty() {
            "no goals".into()
        } else {
            joined(|goal| &goal.speech, "; ")
        },
        coloured_text: None,
    }
}
