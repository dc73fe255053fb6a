//! The meta-level search: which method to try on a line, and what to do when it leads nowhere.

use super::goal::Goal;
use super::methods::{Commitment, METHODS, obstacle};
use super::moves::Move;
use super::roots;
use rippler_kernel::check::equation::{Candidate, Scope, check_step};
use rippler_kernel::derivation::equation::{Case, Guard, Solved};
use rippler_kernel::derivation::{Derivation, Ending, Inference, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Term};
use rustc_hash::FxHashSet;
use std::cell::{Cell, RefCell};

/// The most moves on the way to one candidate, inner equations included.
const MOST_MOVES: usize = 64;
const MOST_SYMBOLS: usize = 2_000;
/// Trying the methods on a line costs about this much for each of its symbols.
const WORK_PER_SYMBOL: usize = 1_500;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// For the matcher, which tries many equations and needs only the plainest methods.
    Particular,
    /// Without the methods whose roots are hard to read.
    Usual,
    Thorough,
    /// As `Thorough`, and a move is dropped if the checker cannot follow it.
    Cautious,
}

pub struct Solver<'a> {
    pub theory: &'a Theory,
    pub budget: &'a Budget<'a>,
    effort: Effort,
    depth: Cell<usize>,
    failures: RefCell<FxHashSet<(Term, Vec<Term>)>>,
}

/// A line on the way to the present one, and the names of the steps taken from it.
pub struct Visit<'a> {
    equation: &'a Term,
    guards: usize,
    pub steps: &'a [Name],
    pub earlier: Option<&'a Visit<'a>>,
}

struct Outcome {
    derivation: Derivation,
    candidates: Vec<Candidate>,
    obstacle: Option<Prose>,
}

/// Solves with the usual methods if they suffice, and else with all.
pub fn solve(
    equation: &Term,
    restrictions: &[Term],
    outside: Scope,
    theory: &Theory,
    budget: &Budget,
) -> Solved {
    let attempt = |effort, budget: &Budget| {
        Solver::new(theory, budget, effort).solve(equation, restrictions, outside.clone())
    };
    let solved = attempt(Effort::Usual, &budget.share(budget.remaining() / 3));
    let solved = if solved.obstacle.is_some() { attempt(Effort::Thorough, budget) } else { solved };
    roots::presented(solved, &outside)
}

impl<'a> Solver<'a> {
    pub fn new(theory: &'a Theory, budget: &'a Budget<'a>, effort: Effort) -> Solver<'a> {
        Solver { theory, budget, effort, depth: Cell::new(0), failures: RefCell::default() }
    }

    pub fn solve(&self, equation: &Term, restrictions: &[Term], outside: Scope) -> Solved {
        let outcome = if equation.size() > MOST_SYMBOLS || equation.depth() > 2 * MOST_MOVES {
            Outcome::stopped(equation, prose!["The equation is too large to solve."])
        } else {
            self.derive(equation, &outside.clone().entering(equation, restrictions), None)
        };
        let (solutions, rejected) = roots::sift(outcome.candidates, &outside, self.budget);
        Solved {
            unknown: outside.unknown,
            restrictions: restrictions.to_vec(),
            derivation: outcome.derivation,
            solutions,
            rejected,
            obstacle: outcome.obstacle,
        }
    }

    fn derive(&self, equation: &Term, scope: &Scope, trail: Option<&Visit>) -> Outcome {
        if let Some(candidate) = scope.candidate(equation) {
            let derivation = Derivation::new(equation.clone());
            return Outcome { derivation, candidates: vec![candidate], obstacle: None };
        }
        if equation.size() > MOST_SYMBOLS || self.depth.get() >= MOST_MOVES {
            return Outcome::stopped(equation, prose!["The working grew too long."]);
        }
        if self.budget.spend(WORK_PER_SYMBOL * equation.size()).is_err() {
            return Outcome::stopped(equation, prose!["The budget ran out at ", equation, "."]);
        }
        let formula = |guard: &Guard| guard.formula.clone();
        let key = (equation.clone(), scope.guards.iter().map(formula).collect());
        let (goal, mut furthest) = (Goal::new(self, equation, scope, trail), None);
        if !self.failures.borrow().contains(&key) {
            self.depth.set(self.depth.get() + 1);
            furthest = self.try_methods(&goal);
            self.depth.set(self.depth.get() - 1);
        }
        let outcome = furthest.unwrap_or_else(|| Outcome::stopped(equation, obstacle(&goal)));
        if outcome.obstacle.is_some() {
            self.failures.borrow_mut().insert(key);
        }
        outcome
    }

    /// The first outcome that is complete, or else the first of those with the most candidates.
    fn try_methods(&self, goal: &Goal) -> Option<Outcome> {
        let mut furthest: Option<Outcome> = None;
        for method in METHODS.iter().filter(|method| method.effort <= self.effort) {
            let outcome = (method.attempt)(goal).and_then(|taken| self.follow(goal, taken));
            let Some(outcome) = outcome else { continue };
            if outcome.obstacle.is_none() {
                return Some(outcome);
            }
            if furthest.as_ref().is_none_or(|best| best.candidates.len() < outcome.candidates.len())
            {
                furthest = Some(outcome);
            }
            if method.commitment == Commitment::Final || self.budget.remaining() == 0 {
                break;
            }
        }
        furthest
    }

    fn passes_checker(&self, goal: &Goal, taken: &Derivation) -> bool {
        taken.transitions().all(|(before, step)| {
            self.budget.spend(WORK_PER_SYMBOL * before.size()).is_ok()
                && check_step(before, step, goal.scope, &self.theory.rules).is_ok()
        })
    }

    /// Solves the cases that a move leaves, unless it goes round in a circle.
    fn follow(&self, goal: &Goal, taken: Move) -> Option<Outcome> {
        let mut derivation = Derivation::new(goal.equation.clone());
        derivation.steps = taken.steps;
        if self.effort == Effort::Cautious && !self.passes_checker(goal, &derivation) {
            return None;
        }
        let names: Vec<_> = derivation.steps.iter().map(|step| step.by.clone()).collect();
        let last = derivation.steps.last_mut()?;
        let Inference::Equation(inference) = &last.inference else { return None };
        if let Some(obstacle) = inference.inner().and_then(|inner| inner.obstacle.clone()) {
            let obstacle = prose![obstacle, " Here ", inference.definition()?, "."];
            derivation.ending = Ending::Stopped(obstacle.clone());
            return Some(Outcome { derivation, candidates: Vec::new(), obstacle: Some(obstacle) });
        }
        let (scope, by) = (goal.scope.with_integers(&inference.integers()), last.by.clone());
        let visit = Visit {
            equation: goal.equation,
            guards: scope.guards.len(),
            steps: &names,
            earlier: goal.trail,
        };
        let cases = Case::all_in(&last.after);
        let is_old = |case: &Case| {
            let guards = scope.guards.len() + case.conditions.len();
            std::iter::successors(Some(&visit), |visit| visit.earlier)
                .any(|visit| *visit.equation == case.equation && visit.guards == guards)
        };
        if cases.iter().any(is_old) {
            return None;
        }
        let (mut candidates, mut obstacle, mut branches) = (Vec::new(), None, Vec::new());
        for case in &cases {
            let mut branch = self.derive(&case.equation, &scope.within(case, &by), Some(&visit));
            branch.derivation.givens = case.conditions.clone();
            candidates.append(&mut branch.candidates);
            obstacle = obstacle.or(branch.obstacle);
            branches.push(branch.derivation);
        }
        if let [only] = &mut branches[..] {
            derivation.steps.append(&mut only.steps);
            derivation.ending = only.ending.clone();
        } else {
            last.subderivations = branches;
        }
        Some(Outcome { derivation, candidates, obstacle })
    }
}

impl Outcome {
    fn stopped(equation: &Term, obstacle: Prose) -> Outcome {
        let ending = Ending::Stopped(obstacle.clone());
        let derivation = Derivation { ending, ..Derivation::new(equation.clone()) };
        Outcome { derivation, candidates: Vec::new(), obstacle: Some(obstacle) }
    }
}
