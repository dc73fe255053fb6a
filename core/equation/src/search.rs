//! The meta-level search: which method to try on a line, and what to do when it leads nowhere.

use super::goal::Goal;
use super::methods::{Commitment, METHODS, obstacle};
use super::miss::Miss;
use super::moves::Move;
use super::roots;
use crate::conclusion::Candidate;
use crate::scope::Scope;
use rippler_kernel::check::equation::check_step;
use rippler_kernel::derivation::equation::{Case, Guard, Solved};
use rippler_kernel::derivation::{Derivation, Ending, Inference, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Term};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};

/// The most moves on the way to one candidate, inner equations included.
const MOST_MOVES: usize = 64;
const MOST_SYMBOLS: usize = 2_000;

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
    /// The lines that led nowhere, each with its guards, and what stopped it.
    failures: RefCell<FxHashMap<(Term, Vec<Term>), Prose>>,
}

/// A line on the way to the present one, and the names of the steps taken from it.
pub struct Visit<'a> {
    equation: &'a Term,
    guards: usize,
    pub steps: &'a [Name],
    pub earlier: Option<&'a Visit<'a>>,
}

/// The working from one line on.
struct Working {
    derivation: Derivation,
    candidates: Vec<Candidate>,
    obstacle: Option<Prose>,
}

/// Solves with the usual methods if they suffice, and else with all.
pub fn solve(
    equation: &Term,
    restrictions: &[Term],
    outside: &Scope,
    theory: &Theory,
    budget: &Budget,
) -> Solved {
    let attempt = |effort, share: u64| {
        Solver::new(theory, &budget.share(share), effort).solve(
            equation,
            restrictions,
            outside,
            budget,
        )
    };
    let mut solved = attempt(Effort::Usual, budget.remaining() / 8);
    if solved.obstacle.is_some() {
        let thorough = attempt(Effort::Thorough, leaving_some(budget));
        if thorough.obstacle.is_none() || thorough.solutions.len() >= solved.solutions.len() {
            solved = thorough;
        }
    }
    roots::presented(solved, &outside.spending(budget))
}

/// Solves with only those moves that the checker can follow.
pub fn solve_cautiously(
    equation: &Term,
    restrictions: &[Term],
    outside: &Scope,
    theory: &Theory,
    budget: &Budget,
) -> Solved {
    let share = budget.share(leaving_some(budget));
    let solver = Solver::new(theory, &share, Effort::Cautious);
    let solved = solver.solve(equation, restrictions, outside, budget);
    roots::presented(solved, &outside.spending(budget))
}

/// Whatever candidates a search finds must still be sifted.
fn leaving_some(budget: &Budget) -> u64 {
    budget.remaining() / 4 * 3
}

/// A solution that claims nothing.
pub fn unsolved(equation: &Term, unknown: &Term, restrictions: &[Term], obstacle: Prose) -> Solved {
    let Working { derivation, obstacle, .. } = Working::stopped(equation, obstacle);
    let (siftings, solutions, rejected, trusted) = Default::default();
    let (unknown, restrictions) = (unknown.clone(), restrictions.to_vec());
    Solved { unknown, restrictions, derivation, siftings, solutions, rejected, obstacle, trusted }
}

impl<'a> Solver<'a> {
    pub fn new(theory: &'a Theory, budget: &'a Budget<'a>, effort: Effort) -> Solver<'a> {
        Solver { theory, budget, effort, depth: Cell::new(0), failures: RefCell::default() }
    }

    /// The search spends the solver's budget, and sifting the candidates spends `for_sifting`.
    pub fn solve(
        &self,
        equation: &Term,
        restrictions: &[Term],
        outside: &Scope,
        for_sifting: &Budget,
    ) -> Solved {
        if equation.size() > MOST_SYMBOLS || equation.depth() > 2 * MOST_MOVES {
            let obstacle = prose!["The equation is too large to solve."];
            return unsolved(equation, &outside.unknown, restrictions, obstacle);
        }
        let first_line = outside.spending(self.budget).entering(equation, restrictions);
        let working = self.derive(equation, &first_line, None);
        let sifted = roots::sift(working.candidates, outside, for_sifting);
        Solved {
            unknown: outside.unknown.clone(),
            restrictions: restrictions.to_vec(),
            derivation: working.derivation,
            siftings: sifted.siftings,
            solutions: sifted.solutions,
            rejected: sifted.rejected,
            obstacle: working.obstacle.or(sifted.obstacle),
            trusted: Vec::new(),
        }
    }

    fn derive(&self, equation: &Term, scope: &Scope, trail: Option<&Visit>) -> Working {
        if let Some(candidate) = scope.candidate(equation) {
            let derivation = Derivation::new(equation.clone());
            return Working { derivation, candidates: vec![candidate], obstacle: None };
        }
        if equation.size() > MOST_SYMBOLS || self.depth.get() >= MOST_MOVES {
            return Working::stopped(equation, prose!["The working grew too long."]);
        }
        if self.budget.spend(METHODS.len() * equation.size()).is_err() {
            return Working::out_of_budget(equation);
        }
        let formula = |guard: &Guard| guard.formula.clone();
        let key = (equation.clone(), scope.guards.iter().map(formula).collect());
        if let Some(obstacle) = self.failures.borrow().get(&key) {
            return Working::stopped(equation, obstacle.clone());
        }
        self.depth.set(self.depth.get() + 1);
        let working = self.try_methods(&Goal::new(self, equation, scope, trail));
        self.depth.set(self.depth.get() - 1);
        if let Some(obstacle) = &working.obstacle {
            self.failures.borrow_mut().insert(key, obstacle.clone());
        }
        working
    }

    /// The first working that is complete, or else the first of those with the most candidates.
    fn try_methods(&self, goal: &Goal) -> Working {
        let (mut furthest, mut miss) = (None::<Working>, Miss::DoesNotApply);
        for method in METHODS.iter().filter(|method| method.effort <= self.effort) {
            let attempt = method.try_on(goal);
            if self.budget.remaining() == 0 {
                // The algebra gave up part of the way, so the move is not worth showing.
                let found = furthest.filter(|working| !working.candidates.is_empty());
                return found.unwrap_or_else(|| Working::out_of_budget(goal.equation));
            }
            let taken = attempt.inspect_err(|reason| miss = miss.max(*reason));
            let Some(working) = taken.ok().and_then(|taken| self.follow(goal, taken)) else {
                continue;
            };
            if working.obstacle.is_none() {
                return working;
            }
            if furthest.as_ref().is_none_or(|best| best.candidates.len() < working.candidates.len())
            {
                furthest = Some(working);
            }
            if method.commitment == Commitment::Final || self.budget.remaining() == 0 {
                break;
            }
        }
        furthest.unwrap_or_else(|| Working::stopped(goal.equation, obstacle(goal, miss)))
    }

    fn passes_checker(&self, goal: &Goal, taken: &Derivation) -> bool {
        taken.transitions().all(|(before, step)| {
            check_step(&goal.scope.line(before), step, self.theory, self.budget).is_ok()
        })
    }

    /// Solves the cases that a move leaves, unless it goes round in a circle.
    fn follow(&self, goal: &Goal, taken: Move) -> Option<Working> {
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
            return Some(Working { derivation, candidates: Vec::new(), obstacle: Some(obstacle) });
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
        Some(Working { derivation, candidates, obstacle })
    }
}

impl Working {
    fn out_of_budget(equation: &Term) -> Working {
        Working::stopped(equation, prose!["The budget ran out at ", equation, "."])
    }

    fn stopped(equation: &Term, obstacle: Prose) -> Working {
        let ending = Ending::Stopped(obstacle.clone());
        let derivation = Derivation { ending, ..Derivation::new(equation.clone()) };
        Working { derivation, candidates: Vec::new(), obstacle: Some(obstacle) }
    }
}
