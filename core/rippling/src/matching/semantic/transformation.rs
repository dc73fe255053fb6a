//! Eliminate, Decompose and Mutate, and the strategy that chooses among them.
//!
//! Goals that leave no choice go first. Then the first goal is decomposed or mutated, and Mutate
//! puts the goal of the rule's right side ahead of those of the arguments.

use super::goal::{Goal, State};
use super::property::{Growths, Property};
use super::system::{SYMBOL_COST, System};
use crate::matching::unification::unify;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Rule, Substitution, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;
use std::cell::RefCell;

/// The units of a budget that making a state costs, apart from its parts.
const STATE_COST: usize = 40;
/// The work allowed for rewriting a ground goal: this much, and more for each symbol of it.
const EVALUATION_WORK: (u64, u64) = (200_000, 2_000);

#[derive(Clone, Debug, PartialEq)]
pub enum Transformation {
    Eliminate,
    Decompose,
    /// With the rule's variables renamed.
    Mutate {
        rule: Name,
        left: Term,
        right: Term,
    },
    /// The right side is a variable that nothing else mentions: Lemma 4.5.
    Ignore,
    /// Decompose, where the right side is a variable that is needed elsewhere: section 5.
    Imitate,
    /// The left side is irreducible, so the two sides must be the same term.
    Unify,
    /// The left side is ground, so it is rewritten to this normal form: Theorem 5.1.
    Evaluate(Term),
    /// The goal has been searched alone, and this is one of its solutions.
    Recall,
}

/// One way on from a state.
#[derive(Clone, Debug)]
pub struct Move {
    pub transformation: Transformation,
    pub bindings: Substitution,
    pub state: State,
}

/// Why a state leads to no solution.
#[derive(Clone, Debug)]
pub enum Failure {
    /// No rule can change the top of the left side, and the right has another.
    Clash(Goal),
    /// The left side is irreducible, and does not unify with the right.
    Differs(Goal),
    /// The left side is ground, and this normal form does not match the right.
    Evaluates(Goal, Term),
    /// Every normal form of the left side has at least this value, and the right has less.
    Exceeds(Goal, Property, usize),
    /// This rule rewrites a term that was taken to be a normal form.
    Reducible(Term, Name),
}

#[derive(Clone, Debug)]
pub enum Expansion {
    Solved,
    Dead(Failure),
    /// The one move that the goal of this number allows.
    Forced(usize, Box<Move>),
    /// The goal of this number has a defined function on top.
    Choice(usize, Vec<Move>),
}

#[derive(Clone, Debug)]
pub struct Procedure {
    pub system: System,
    growths: [Growths; 2],
    /// The names that a new variable must avoid.
    pub taken: FxHashSet<Name>,
    /// The normal forms of the ground goals so far; `None` for those that took too long.
    evaluated: RefCell<FxHashMap<Term, Option<Term>>>,
}

impl Procedure {
    pub fn new(system: System, growths: [Growths; 2], taken: FxHashSet<Name>) -> Procedure {
        Procedure { system, growths, taken, evaluated: RefCell::default() }
    }

    /// What follows from `state`. The budget can stop this, but has no other bearing on it.
    pub fn expand(&self, state: &State, budget: &Budget) -> Result<Expansion, Exhausted> {
        budget.spend(
            STATE_COST + 4 * (state.goals.len() + state.answer.len() + state.irreducible.len()),
        )?;
        if let Some(failure) = self.evident_failure(state) {
            return Ok(Expansion::Dead(failure));
        }
        let step = |goal| Step { procedure: self, state, number: goal, budget };
        for number in 0..state.goals.len() {
            if let Some(expansion) = step(number).simplify()? {
                return Ok(expansion);
            }
        }
        for goal in &state.goals {
            if let Some(failure) = self.prune(goal, budget)? {
                return Ok(Expansion::Dead(failure));
            }
        }
        match self.select(&state.goals) {
            None => Ok(Expansion::Solved),
            Some(number) => step(number).transform(),
        }
    }

    /// A move for each of the `answers` to the goal of this number.
    pub fn recall(
        &self,
        state: &State,
        goal: usize,
        answers: &[Term],
        budget: &Budget,
    ) -> Result<Vec<Move>, Exhausted> {
        let step = Step { procedure: self, state, number: goal, budget };
        answers.iter().map(|answer| step.recall(answer)).collect()
    }

    fn evaluate(&self, term: &Term, budget: &Budget) -> Result<Option<Term>, Exhausted> {
        budget.spend(term.size())?;
        if let Some(known) = self.evaluated.borrow().get(term) {
            return Ok(known.clone());
        }
        let work = EVALUATION_WORK.0 + EVALUATION_WORK.1 * term.size() as u64;
        let value = self.system.normal_form(term, &budget.share(work)).ok();
        // If it was the whole budget that ran out, nothing has been learnt about the term.
        budget.spend(1)?;
        self.evaluated.borrow_mut().insert(term.clone(), value.clone());
        Ok(value)
    }

    fn evident_failure(&self, state: &State) -> Option<Failure> {
        let reducible = |term: &Term| {
            Some(Failure::Reducible(term.clone(), self.system.redex(term)?.0.name.clone()))
        };
        let clashes = |Goal { left, right, written }: &&Goal| {
            let may_change =
                left.is_variable() || right.is_variable() || self.system.defines(written);
            !(may_change || left.same_head(right))
        };
        let clash = || state.goals.iter().find(clashes).cloned().map(Failure::Clash);
        state.irreducible.iter().find_map(reducible).or_else(clash)
    }

    /// The test in the proof of Theorem 3.6, made as soon as the arguments are known to be too big.
    fn prune(&self, goal: &Goal, budget: &Budget) -> Result<Option<Failure>, Exhausted> {
        if !goal.right.is_ground() {
            return Ok(None);
        }
        budget.spend(SYMBOL_COST * goal.written.size())?;
        Ok(self.growths.iter().find_map(|growths| {
            let (property, least) = (growths.property, least(growths, &goal.left, &goal.written));
            (least > property.of(&goal.right))
                .then(|| Failure::Exceeds(goal.clone(), property, least))
        }))
    }

    /// A goal with no variables is a mere test. Otherwise the first goal is taken, unless it gives
    /// no hint of what to produce and another does.
    fn select(&self, goals: &[Goal]) -> Option<usize> {
        let is_test = |goal: &Goal| goal.left.is_ground() && goal.right.is_ground();
        let first = goals.first()?;
        let is_settled = first.left.is_ground() || !self.system.defines(&first.left);
        let guided = || goals.iter().position(|goal| is_settled || !goal.right.is_variable());
        goals.iter().position(is_test).or_else(guided).or(Some(0))
    }
}

/// The least value of the property in any normal form of an instance of `term`.
fn least(growths: &Growths, term: &Term, written: &Term) -> usize {
    if written.is_variable() {
        return growths.property.of(term);
    }
    let below = term.arguments().iter().zip(written.arguments());
    let below: Vec<usize> = below.map(|(term, written)| least(growths, term, written)).collect();
    growths.least(term, &below)
}

/// The transformations of one goal of a state.
struct Step<'a> {
    procedure: &'a Procedure,
    state: &'a State,
    number: usize,
    budget: &'a Budget<'a>,
}

impl Step<'_> {
    fn goal(&self) -> &Goal {
        &self.state.goals[self.number]
    }

    /// The step that needs no rule and loses no solution, if there is one.
    fn simplify(&self) -> Result<Option<Expansion>, Exhausted> {
        let (goal, system) = (self.goal(), &self.procedure.system);
        let Goal { left, right, written } = goal;
        let is_irreducible = || goal.left_is_value() || system.is_constructor_term(written);
        let is_ground_application = left.is_ground() && !left.is_leaf();
        Ok(Some(if right.is_variable() && self.state.has_once(right, self.budget)? {
            self.forced(self.discharge(Transformation::Ignore, Substitution::new())?)
        } else if left.is_variable() {
            self.eliminate(left, right)?
        } else if right.is_variable() && is_irreducible() {
            self.eliminate(right, left)?
        } else if goal.left_is_value() || (is_ground_application && is_irreducible()) {
            self.equate(left, Transformation::Unify, Failure::Differs(goal.clone()))?
        } else if right.is_variable() || system.defines(written) {
            return Ok(None);
        } else {
            self.forced(self.decompose())
        }))
    }

    fn transform(&self) -> Result<Expansion, Exhausted> {
        let (goal, system) = (self.goal(), &self.procedure.system);
        let Goal { left, right, .. } = goal;
        if left.is_ground()
            && let Some(value) = self.procedure.evaluate(left, self.budget)?
        {
            let failure = Failure::Evaluates(goal.clone(), value.clone());
            return self.equate(&value, Transformation::Evaluate(value.clone()), failure);
        }
        if !system.defines(left) {
            return Ok(self.forced(self.imitate()?));
        }
        let mutations = system.rules_for(left).iter().map(|&rule| self.mutate(&system.rules[rule]));
        let mut moves = mutations.collect::<Result<Vec<_>, _>>()?;
        if right.is_variable() {
            moves.push(self.imitate()?);
        } else if right.same_head(left) {
            moves.push(self.decompose());
        }
        Ok(Expansion::Choice(self.number, moves))
    }

    fn forced(&self, only: Move) -> Expansion {
        Expansion::Forced(self.number, Box::new(only))
    }

    /// Removes the goal, which `bindings` solve.
    fn discharge(&self, by: Transformation, bindings: Substitution) -> Result<Move, Exhausted> {
        let mut state = self.state.replacing(self.number, []);
        state.bind(&bindings, self.budget)?;
        Ok(Move { transformation: by, bindings, state })
    }

    /// Makes the right side the same as `value`, the normal form of the left.
    fn equate(
        &self,
        value: &Term,
        by: Transformation,
        or: Failure,
    ) -> Result<Expansion, Exhausted> {
        let right = &self.goal().right;
        let bindings = if value.is_ground() || right.is_ground() {
            self.budget.spend(value.size().min(right.size()))?;
            let (open, ground) = if right.is_ground() { (value, right) } else { (right, value) };
            Substitution::matching(open, ground)
        } else {
            self.budget.spend(2 * SYMBOL_COST * (value.size() + right.size()))?;
            unify(right, value)
        };
        Ok(match bindings {
            Some(bindings) => self.forced(self.discharge(by, bindings)?),
            None => Expansion::Dead(or),
        })
    }

    /// Eliminate: `x →? t` goes, and `x ↦ t` is applied to the other goals.
    fn eliminate(&self, x: &Term, t: &Term) -> Result<Expansion, Exhausted> {
        self.budget.spend(if t.is_ground() { 1 } else { t.size() })?;
        if x != t && !t.is_ground() && t.contains(x) {
            return Ok(Expansion::Dead(Failure::Differs(self.goal().clone())));
        }
        let binding = (x != t).then(|| (x.name().clone(), t.clone()));
        Ok(self.forced(self.discharge(Transformation::Eliminate, binding.into_iter().collect())?))
    }

    /// Decompose: `f(s1, …, sn) →? f(t1, …, tn)` gives way to each `si →? ti`.
    fn decompose(&self) -> Move {
        let goal = self.goal();
        let state = self.state.replacing(self.number, goal.arguments(goal.right.arguments()));
        Move { transformation: Transformation::Decompose, bindings: Substitution::new(), state }
    }

    fn imitate(&self) -> Result<Move, Exhausted> {
        let (goal, mut generation) = (self.goal(), self.state.generation);
        let stems = vec![goal.right.name().clone(); goal.left.arguments().len()];
        let copy = goal.left.with_arguments(self.new_variables(&stems, &mut generation));
        let mut state = self.state.replacing(self.number, goal.arguments(copy.arguments()));
        state.generation = generation;
        state.irreducible.extend(self.procedure.system.defines(&copy).then(|| copy.clone()));
        let bindings: Substitution = [(goal.right.name().clone(), copy)].into_iter().collect();
        state.bind(&bindings, self.budget)?;
        Ok(Move { transformation: Transformation::Imitate, bindings, state })
    }

    /// Mutate: with the rule `f(l1, …, ln) => r`, the goal `f(s1, …, sn) →? t` gives way to `r →? t`
    /// and each `si →? li`.
    fn mutate(&self, rule: &Rule) -> Result<Move, Exhausted> {
        self.budget.spend(STATE_COST + SYMBOL_COST * (rule.left.size() + rule.right.size()))?;
        let (goal, mut generation) = (self.goal(), self.state.generation);
        let old = rule.left.variables();
        let new = self.new_variables(&old, &mut generation);
        let renaming: Substitution = old.into_iter().zip(new).collect();
        let (left, right) = (renaming.apply(&rule.left), renaming.apply(&rule.right));

        // The arguments of an innermost redex are irreducible, and so are their parts: Theorem 5.2.
        let is_value = rule.left.arguments().iter().any(|argument| argument.contains(&rule.right));
        let is_value = is_value && !self.procedure.system.is_constructor_term(&rule.right);
        let written = if is_value { Term::leaf("?") } else { rule.right.clone() };
        let result = Goal { left: right.clone(), right: goal.right.clone(), written };
        let subgoals = std::iter::once(result).chain(goal.arguments(left.arguments()));
        let mut state = self.state.replacing(self.number, subgoals);
        state.generation = generation;
        state.irreducible.extend(self.applications(&left));
        let transformation = Transformation::Mutate { rule: rule.name.clone(), left, right };
        Ok(Move { transformation, bindings: Substitution::new(), state })
    }

    fn recall(&self, answer: &Term) -> Result<Move, Exhausted> {
        self.budget.spend(STATE_COST + 2 * (answer.size() + self.goal().left.size()))?;
        let (open, mut generation) = (answer.variables(), self.state.generation);
        let new = self.new_variables(&vec!["Z".into(); open.len()], &mut generation);
        let answer = open.into_iter().zip(new).collect::<Substitution>().apply(answer);
        let values = answer.arguments().iter().cloned();
        let bindings = self.goal().left.variables().into_iter().zip(values).collect();
        let mut recalled = self.discharge(Transformation::Recall, bindings)?;
        recalled.state.generation = generation;
        recalled.state.irreducible.extend(self.applications(&answer));
        Ok(recalled)
    }

    /// The applications of defined functions below the top of `term`.
    fn applications(&self, term: &Term) -> impl Iterator<Item = Term> {
        term.subterms().skip(1).filter(|part| self.procedure.system.defines(part)).cloned()
    }

    /// Variables named after `models`, all with the next number if that keeps them apart.
    fn new_variables(&self, models: &[Name], generation: &mut usize) -> Vec<Term> {
        let mut used = FxHashSet::default();
        *generation += 1;
        let variable = |model: &Name| loop {
            let stem = model.trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
            let name = format_smolstr!("{stem}{generation}");
            if !self.procedure.taken.contains(&name) && used.insert(name.clone()) {
                return Term::leaf(name);
            }
            *generation += 1;
        };
        models.iter().map(variable).collect()
    }
}
