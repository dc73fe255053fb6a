//! Searches each goal that keeps coming up once, alone, and remembers its solutions.
//!
//! Without this, `fib(X) →? N` would solve the same few goals exponentially often, and a goal that
//! only leads back to itself would be followed for ever. It does no more work than the search that
//! it serves.

use super::goal::{Goal, State, numbered};
use super::search::{Answers, Fate, Prospect, Search};
use super::transformation::Procedure;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::Term;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// The work allowed before the search itself has done any.
const FIRST_ALLOWANCE: u64 = 200_000;
const MOST_NESTED: usize = 64;
/// A goal with more solutions is as quickly searched again.
const MOST_ANSWERS: usize = 6;
/// A smaller tree recalls only failures, so that it shows how each solution is derived.
const LARGE_TREE: usize = 2_000;

#[derive(Clone, Debug)]
enum Entry {
    Met(usize),
    /// It has too many solutions, or is being searched now.
    Unsuitable,
    Known(Answers),
}

/// Its keys are canonical goals with ground right sides.
#[derive(Clone, Debug, Default)]
pub struct Table(FxHashMap<Goal, Entry>);

impl Table {
    pub fn answers(&self, goal: &Goal, budget: &Budget) -> Option<&Answers> {
        match self.0.get(&goal.canonical(budget).ok()?)? {
            Entry::Known(answers) => Some(answers),
            _ => None,
        }
    }
}

pub struct Tabling<'a> {
    pub table: Table,
    procedure: &'a Procedure,
    prospect: Prospect,
    /// The budget at the start, and how much of it has gone on the table.
    initial: u64,
    spent: u64,
}

impl<'a> Tabling<'a> {
    pub fn new(procedure: &'a Procedure, prospect: Prospect, budget: &Budget) -> Tabling<'a> {
        Tabling {
            table: Table::default(),
            procedure,
            prospect,
            initial: budget.remaining(),
            spent: 0,
        }
    }

    /// The oracle of the main search.
    pub fn consult(
        &mut self,
        goal: &Goal,
        nodes: usize,
        budget: &Budget,
    ) -> Result<Option<Answers>, Exhausted> {
        let goal = goal.canonical(budget)?;
        let before = budget.remaining();
        let searched = self.initial - before - self.spent;
        let allowance = budget.share((FIRST_ALLOWANCE + searched).saturating_sub(self.spent));
        let answers = self.meet(goal, 0, &allowance).unwrap_or(None);
        self.spent += before - budget.remaining();
        Ok(answers.filter(|answers| answers.is_empty() || nodes > LARGE_TREE))
    }

    fn meet(
        &mut self,
        goal: Goal,
        nesting: usize,
        budget: &Budget,
    ) -> Result<Option<Answers>, Exhausted> {
        let entry = self.table.0.entry(goal.clone()).or_insert(Entry::Met(0));
        let times = match entry {
            Entry::Met(times) => *times + 1,
            Entry::Unsuitable => return Ok(None),
            Entry::Known(answers) => return Ok(Some(answers.clone())),
        };
        // A search that was cut short is tried again when the goal has come up twice as often.
        if times == 1 || !times.is_power_of_two() || nesting == MOST_NESTED {
            *entry = Entry::Met(times);
            return Ok(None);
        }
        *entry = Entry::Unsuitable;
        let outcome = self.search_alone(&goal, nesting, budget);
        let entry = match &outcome {
            Ok(answers) => answers.clone().map_or(Entry::Unsuitable, Entry::Known),
            Err(Exhausted) => Entry::Met(times),
        };
        self.table.0.insert(goal, entry);
        outcome
    }

    /// Branches that come back to the goal itself are cut. That may lose solutions, but never the
    /// one with the shortest rewriting: so if none is left, there was none.
    fn search_alone(
        &mut self,
        goal: &Goal,
        nesting: usize,
        budget: &Budget,
    ) -> Result<Option<Answers>, Exhausted> {
        let variables = goal.left.variables().into_iter().map(Term::leaf).collect();
        let mut search =
            Search::new(self.procedure, State::new(goal.clone(), variables), self.prospect);
        let is_circular = Cell::new(false);
        let mut oracle = |subgoal: &Goal, nodes: usize| {
            if nodes == 1 {
                return Ok(None);
            }
            let subgoal = subgoal.canonical(budget)?;
            if subgoal != *goal {
                return self.meet(subgoal, nesting + 1, budget);
            }
            is_circular.set(true);
            Ok(Some(Answers::default()))
        };
        let mut answers = Vec::new();
        while let Some((_, answer)) = search.next_solved(&mut oracle, budget)? {
            let answer = numbered(&Term::new("", answer), budget)?;
            answers.extend((!answers.contains(&answer)).then_some(answer));
            if answers.len() > MOST_ANSWERS {
                return Ok(None);
            }
        }
        let is_all = (answers.is_empty() || !is_circular.get()) && !search.tree.has(Fate::TooLarge);
        Ok(is_all.then(|| answers.into()))
    }
}
