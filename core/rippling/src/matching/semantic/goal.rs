//! Goals `s →? t`, and the states of the search that hold them.

use super::system::{DEEPEST, LARGEST, SYMBOL_COST};
use indexmap::IndexSet;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Substitution, Term};
use rustc_hash::FxBuildHasher;
use smol_str::format_smolstr;

/// Asks for irreducible values under which `left` has the normal form `right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Goal {
    pub left: Term,
    pub right: Term,
    /// `left` as the pattern or a rule wrote it. What stands at a variable of it is a value, which
    /// is irreducible and so is never mutated.
    pub written: Term,
}

impl Goal {
    pub fn new(left: &Term, right: &Term) -> Goal {
        Goal { left: left.clone(), right: right.clone(), written: left.clone() }
    }

    pub fn left_is_value(&self) -> bool {
        self.written.is_variable()
    }

    /// The goals that take the arguments of the left side to `targets`.
    pub fn arguments(&self, targets: &[Term]) -> impl Iterator<Item = Goal> {
        let lefts = self.left.arguments().iter().zip(self.written.arguments());
        lefts.zip(targets).map(|((left, written), right)| Goal {
            left: left.clone(),
            right: right.clone(),
            written: written.clone(),
        })
    }

    /// The same for all goals that differ only in the names of their variables.
    pub fn canonical(&self, budget: &Budget) -> Result<Goal, Exhausted> {
        let both = Term::new("", [self.left.clone(), self.right.clone()]);
        let both = numbered(&both, budget)?;
        let [left, right] = [0, 1].map(|side| both.arguments()[side].clone());
        Ok(Goal { left, right, written: self.written.clone() })
    }
}

/// The term with its variables numbered in order of appearance, as no other variables are.
pub fn numbered(term: &Term, budget: &Budget) -> Result<Term, Exhausted> {
    let mut seen: IndexSet<Name, FxBuildHasher> = IndexSet::default();
    let mut number =
        |name: &Name| Some(Term::leaf(format_smolstr!("?{}_", seen.insert_full(name.clone()).0)));
    Ok(replaced(term, &mut number, budget)?.unwrap_or_else(|| term.clone()))
}

/// The term with `value` for its variables; `None` if that changes nothing.
fn replaced(
    term: &Term,
    value: &mut impl FnMut(&Name) -> Option<Term>,
    budget: &Budget,
) -> Result<Option<Term>, Exhausted> {
    if term.is_ground() {
        return Ok(None);
    }
    budget.spend(1)?;
    if term.is_leaf() {
        return Ok(value(term.name()));
    }
    let mut changed: Option<Box<[Term]>> = None;
    for (number, argument) in term.arguments().iter().enumerate() {
        if let Some(new) = replaced(argument, value, budget)? {
            budget.spend(SYMBOL_COST)?;
            changed.get_or_insert_with(|| term.arguments().into())[number] = new;
        }
    }
    Ok(changed.map(|arguments| term.with_arguments(arguments)))
}

/// A node of the search.
#[derive(Clone, Debug)]
pub struct State {
    /// In the order in which they are to be solved.
    pub goals: Vec<Goal>,
    /// What each variable of the pattern has become.
    pub answer: Vec<Term>,
    /// Applications of defined functions that are taken to be normal forms, and must stay so.
    pub irreducible: Vec<Term>,
    /// The last number given to a new variable.
    pub generation: usize,
}

impl State {
    pub fn new(goal: Goal, answer: Vec<Term>) -> State {
        State { goals: vec![goal], answer, irreducible: Vec::new(), generation: 0 }
    }

    /// This state with `subgoals` in place of one goal.
    pub fn replacing(&self, goal: usize, subgoals: impl IntoIterator<Item = Goal>) -> State {
        let (before, after) = (&self.goals[..goal], &self.goals[goal + 1..]);
        State {
            goals: before.iter().cloned().chain(subgoals).chain(after.iter().cloned()).collect(),
            answer: self.answer.clone(),
            irreducible: self.irreducible.iter().filter(|t| !t.is_ground()).cloned().collect(),
            generation: self.generation,
        }
    }

    pub fn bind(&mut self, bindings: &Substitution, budget: &Budget) -> Result<(), Exhausted> {
        if bindings.is_empty() {
            return Ok(());
        }
        let sides = self.goals.iter_mut().flat_map(|goal| [&mut goal.left, &mut goal.right]);
        for term in sides.chain(&mut self.answer).chain(&mut self.irreducible) {
            if let Some(new) = replaced(term, &mut |name| bindings.get(name).cloned(), budget)? {
                *term = new;
            }
        }
        Ok(())
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        self.goals.iter().flat_map(|goal| [&goal.left, &goal.right]).chain(&self.answer)
    }

    pub fn is_too_large(&self) -> bool {
        self.terms().chain(&self.irreducible).any(|t| t.depth() > DEEPEST || t.size() > LARGEST)
    }

    /// Whether `variable` occurs just once in the goals and the answer together.
    pub fn has_once(&self, variable: &Term, budget: &Budget) -> Result<bool, Exhausted> {
        let mut seen = false;
        let mut pending = Vec::new();
        for term in self.terms() {
            pending.push(term);
            while let Some(part) = pending.pop() {
                budget.spend(1)?;
                if part == variable && std::mem::replace(&mut seen, true) {
                    return Ok(false);
                }
                pending.extend(part.arguments().iter().filter(|below| !below.is_ground()));
            }
        }
        Ok(seen)
    }
}
