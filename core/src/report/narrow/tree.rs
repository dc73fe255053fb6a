//! Replays the search tree, and shows one branch of it as a stepper.

use super::notation::Notation;
use super::wording;
use crate::report::blocks::{self, fact, notice};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Substitution, Term};
use rippler_rippling::matching::semantic::{
    Expansion, Failure, Fate, Goal, Move, Narrowing, Reception, State, Transformation,
};
use rippler_view::{Block, Formula, Line, Stepper, Tone};

const LONGEST_BRANCH: usize = 300;
const MOST_GOALS: usize = 8;
/// A goal with fewer characters is kept on one line.
const SHORT_GOAL: usize = 48;

pub struct Explorer<'a> {
    pub narrowing: &'a Narrowing,
    pub notation: Notation,
    /// The number of solutions at or below each node.
    pub yields: Vec<usize>,
    /// Whether a branch at or below each node was cut short.
    pub unfinished: Vec<bool>,
    /// The nodes on the way to the chosen solution, in rising order.
    pub trail: Vec<u32>,
}

/// A node, and how the search came to it.
pub struct Visit {
    pub node: u32,
    pub state: State,
    /// The goal that was transformed, and how; nothing at the root.
    arrival: Option<(Goal, Transformation, Substitution)>,
}

impl Visit {
    pub fn name(&self) -> String {
        self.arrival.as_ref().map_or("Start".into(), |(_, by, _)| wording::name(by))
    }
}

/// What follows a visit.
pub struct Sequel {
    /// The number of the goal that the search turned to.
    pub goal: Option<usize>,
    failure: Option<Failure>,
    pub children: Vec<Visit>,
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

    pub fn root(&self) -> Visit {
        Visit { node: 0, state: self.narrowing.root.clone(), arrival: None }
    }

    pub fn sequel(&self, visit: &Visit) -> Sequel {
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

    /// The steps from the first goal to a node.
    pub fn branch_to(&self, leaf: u32) -> Block {
        let path = self.narrowing.tree.path(leaf);
        let (mut lines, mut next, mut ending) = (Vec::new(), Some(self.root()), None);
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
            ending = sequel.children.is_empty().then(|| match self.verdict(&visit, &sequel) {
                (Tone::Success, ..) => notice(Tone::Success, "No goal is left."),
                (tone, words, why) => notice(tone, prose![words, ": ", why, "."]),
            });
            next = sequel
                .children
                .into_iter()
                .find(|child| path.get(lines.len()) == Some(&child.node));
        }
        let cut =
            next.map(|_| notice(Tone::Warning, "The branch goes on, but is too long to show."));
        let ending = Vec::from_iter(cut.or(ending));
        Block::Stepper(Stepper { givens: Vec::new(), lines, ending })
    }

    /// How a link names a node: its depth, and then the branch taken at each fork above it, as
    /// `14.1.0.1`.
    pub fn address(&self, node: u32) -> String {
        let (tree, path) = (&self.narrowing.tree, self.narrowing.tree.path(node));
        let forks = path.windows(2).map(|pair| (&tree.node(pair[0]).children, pair[1]));
        let turns = forks
            .filter(|(all, _)| all.len() > 1)
            .map(|(all, one)| format!(".{}", one - all.start));
        std::iter::once((path.len() - 1).to_string()).chain(turns).collect()
    }

    pub fn find(&self, address: &str) -> Option<Visit> {
        let mut numbers = address.split('.').map(|number| number.parse::<u32>().ok());
        (0..numbers.next()??).try_fold(self.root(), |visit, _| {
            let children = self.sequel(&visit).children;
            let turn = if children.len() > 1 { numbers.next()?? } else { 0 };
            children.into_iter().nth(turn as usize)
        })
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
        if bound.is_empty() { "no values yet".into() } else { self.notation.bindings(&bound) }
    }

    /// What became of a leaf, in a word or two, and why.
    pub fn verdict(&self, visit: &Visit, sequel: &Sequel) -> (Tone, &'static str, Prose) {
        let dead = |reason| (Tone::Failure, "Dead end", reason);
        let solved = |tone, words| (tone, words, self.answer(&visit.state));
        let goal = sequel.goal.map(|goal| prose![self.notation.goal(&visit.state.goals[goal])]);
        match (self.narrowing.tree.node(visit.node).fate, &sequel.failure) {
            (_, Some(failure)) => dead(wording::reason(self.notation, failure)),
            (Fate::Recalled(_), _) => {
                dead(prose![goal.unwrap_or_default(), " has come up before, and has no solution"])
            }
            (Fate::Solved(Reception::Kept), _) => solved(Tone::Success, "Solution"),
            (Fate::Solved(Reception::Repeat), _) => {
                solved(Tone::Neutral, "Covered by another solution")
            }
            (Fate::Solved(Reception::Unconfirmed), _) => {
                solved(Tone::Warning, "Not confirmed by rewriting")
            }
            (Fate::TooLarge, _) => (Tone::Warning, "Given up", "its terms are too large".into()),
            _ => (Tone::Warning, "Not explored", "the budget ran out".into()),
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
