//! Semantic matching, after Dershowitz, Mitra and Sivakumar: the substitutions under which a
//! pattern rewrites to a target.

mod analysis;
mod convergence;
mod goal;
mod ordering;
mod property;
mod search;
mod solutions;
mod system;
mod tabling;
#[cfg(test)]
mod tests;
mod transformation;

pub use analysis::{Analysis, Breach, Condition, Theorem, Verdict};
pub use convergence::{Convergence, CriticalPair, Termination};
pub use goal::{Goal, State};
pub use ordering::{PathOrdering, Status};
pub use property::{Growth, Property};
pub use search::{Fate, Tree};
pub use solutions::{Reception, Solution, thaw};
pub use system::System;
pub use transformation::{Expansion, Failure, Move, Transformation};

use rippler_kernel::derivation::Derivation;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Rule, Term};
use rustc_hash::FxHashSet;
use search::{Prospect, Search};
use solutions::{Solutions, freeze};
use tabling::{Table, Tabling};
use transformation::Procedure;

/// A search that nothing promises will end gets only this fraction of the budget.
const OPEN_ENDED_FRACTION: u64 = 10;

/// Why the method cannot be used at all.
#[derive(Clone, Debug)]
pub enum Obstacle {
    Conditional(Rule),
    /// Its left side is a variable, so nothing is a normal form.
    RewritesEverything(Rule),
    /// A built-in rule relies on the meaning of this connective or relation, which no rule gives.
    Logical(Rule, Name),
    /// A part of the question or of a rule that applies a variable or binds a name.
    HigherOrder(Term),
    /// The last term holds an instance of the first.
    Loops(Derivation),
    TargetNotReduced,
}

/// A finished search, with what is known of the rules.
#[derive(Clone, Debug)]
pub struct Narrowing {
    pub analysis: Analysis,
    pub convergence: Convergence,
    /// The normal form of the target.
    pub target: Term,
    pub solutions: Vec<Solution>,
    /// The first state of the tree. Its terms, and those that follow from it, need [`thaw`].
    pub root: State,
    pub tree: Tree,
    procedure: Procedure,
    table: Table,
}

/// Solves `pattern →? target` modulo the theory's rules. The target's variables stay fixed.
pub fn narrow(
    theory: &Theory,
    pattern: &Term,
    target: &Term,
    budget: &Budget,
) -> Result<Narrowing, Box<Obstacle>> {
    let system = System::of(theory, &[pattern, target]);
    let sides = system.rules.iter().flat_map(|rule| [&rule.left, &rule.right]);
    if let Some(part) = [pattern, target].into_iter().chain(sides).find_map(Term::higher_order_part)
    {
        return Err(Obstacle::HigherOrder(part.clone()).into());
    }
    if let Some(obstacle) = system.rules.iter().find_map(|rule| obstacle(rule, &system)) {
        return Err(obstacle.into());
    }
    let tenth = || budget.share(budget.remaining() / 10);
    let convergence = Convergence::of(&system, &tenth());
    if let Termination::Loops(rewriting) = convergence.termination {
        return Err(Obstacle::Loops(rewriting).into());
    }
    let Ok(frozen) = system.normal_form(&freeze(target), &budget.share(budget.remaining() / 2))
    else {
        let found = convergence::loop_from(target, &system, budget);
        return Err(found.map_or(Obstacle::TargetNotReduced, Obstacle::Loops).into());
    };
    let analysis = Analysis::of(&system, &tenth());
    let ends = convergence.is_shown() && analysis.criterion().is_some();
    let budget = budget.share(budget.remaining() / if ends { 1 } else { OPEN_ENDED_FRACTION });

    let taken: FxHashSet<Name> = [pattern, target].into_iter().flat_map(Term::variables).collect();
    let procedure = Procedure::new(system, analysis.growths.clone(), taken);
    let variables = pattern.variables().into_iter().map(Term::leaf).collect();
    let root = State::new(Goal::new(pattern, &frozen), variables);
    let mut solutions = Solutions::new(pattern, &frozen);
    let prospect = if ends { Prospect::Ends } else { Prospect::OpenEnded };
    let (mut tree, table) = explore(&procedure, root.clone(), prospect, &mut solutions, &budget);
    let (solutions, covered) = solutions.finish(&procedure.taken);
    covered.into_iter().for_each(|node| tree.settle(node, Fate::Solved(Reception::Repeat)));
    let target = thaw(&frozen);
    Ok(Narrowing { analysis, convergence, target, solutions, root, tree, procedure, table })
}

/// Searches until nothing is left to try, or nothing to try it with.
fn explore(
    procedure: &Procedure,
    root: State,
    prospect: Prospect,
    solutions: &mut Solutions,
    budget: &Budget,
) -> (Tree, Table) {
    let mut tabling = Tabling::new(procedure, prospect, budget);
    let mut search = Search::new(procedure, root, prospect);
    let mut oracle = |goal: &Goal, nodes| tabling.consult(goal, nodes, budget);
    while let Ok(Some((node, answer))) = search.next_solved(&mut oracle, budget)
        && let Ok(reception) = solutions.receive(&answer, node, &procedure.system, budget)
    {
        search.tree.settle(node, Fate::Solved(reception));
    }
    (search.tree, tabling.table)
}

fn obstacle(rule: &Rule, system: &System) -> Option<Obstacle> {
    if !rule.conditions.is_empty() {
        Some(Obstacle::Conditional(rule.clone()))
    } else if rule.left.is_variable() {
        Some(Obstacle::RewritesEverything(rule.clone()))
    } else {
        let symbol = system.undefined_logic(&rule.right).filter(|_| rule.theory.is_some())?;
        Some(Obstacle::Logical(rule.clone(), symbol.clone()))
    }
}

impl Narrowing {
    pub fn system(&self) -> &System {
        &self.procedure.system
    }

    /// Whether the rules are shown to be convergent and to meet the conditions of a theorem.
    pub fn is_decidable(&self) -> bool {
        self.convergence.is_shown() && self.analysis.criterion().is_some()
    }

    /// Whether every branch was followed to its end.
    pub fn is_exhausted(&self) -> bool {
        !self.tree.has(Fate::Unexplored) && !self.tree.has(Fate::TooLarge)
    }

    /// Whether every irreducible solution is an instance of one that was found.
    pub fn is_complete(&self) -> bool {
        self.is_exhausted() && self.convergence.is_shown()
    }

    /// What the search made of the state at `node`, if it came to it.
    pub fn replay(&self, node: u32, state: &State) -> Option<Expansion> {
        let budget = &Budget::new(u64::MAX);
        match self.tree.node(node).fate {
            Fate::Unexplored | Fate::TooLarge => None,
            Fate::Recalled(goal) => {
                let goal = goal as usize;
                let answers = self.table.answers(&state.goals[goal], budget)?;
                Some(Expansion::Choice(
                    goal,
                    self.procedure.recall(state, goal, answers, budget).ok()?,
                ))
            }
            _ => self.procedure.expand(state, budget).ok(),
        }
    }
}
