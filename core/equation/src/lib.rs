//! Solving equations as PRESS does (Borning and Bundy).
//!
//! [`search`] tries the [`methods`] on each line until every branch ends in a candidate, and
//! [`roots`] sifts the candidates and writes those that remain as a textbook would.

mod conclusion;
mod goal;
pub mod matcher;
mod methods;
mod miss;
mod moves;
mod roots;
mod scope;
mod search;
#[cfg(test)]
mod tests;

pub use miss::Miss;

use rippler_algebra::{Assumptions, simplify};
use rippler_kernel::Checked;
use rippler_kernel::check::Flaw;
use rippler_kernel::check::equation::{self as kernel, Trial, try_rule};
use rippler_kernel::derivation::equation::{Solution, Solved, conjuncts};
use rippler_kernel::derivation::{Derivation, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Rule, Term};
use scope::Scope;
use search::{Effort, Solver};

/// Finds the real roots of an equation in `unknown`, of which the assumptions say nothing.
pub fn solve(
    equation: &Term,
    unknown: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Solved {
    search::solve(equation, &[], &Scope::new(unknown, assumptions), &Theory::default(), budget)
}

/// As [`solve`], with the rules, methods and assumptions of a problem, and checked. What is assumed
/// of the unknown restricts the roots. The [`false_rules`] are not used.
pub fn solve_in(
    theory: &Theory,
    equation: &Term,
    unknown: &Term,
    budget: &Budget,
) -> Result<Checked<Solved>, Flaw> {
    let (restrictions, facts): (Vec<_>, Vec<_>) =
        theory.assumptions.iter().flat_map(conjuncts).partition(|fact| fact.contains(unknown));
    let outside = Scope::new(unknown, &Assumptions::new(&facts));
    let (mut usable, refuted) = (theory.clone(), false_rules(theory));
    usable.rules.retain(|rule| !refuted.iter().any(|(false_rule, _)| *false_rule == rule));
    let checked = |solved: Solved| {
        // A search that spent all that it had must still have its findings checked.
        let allowance = Budget::new(Budget::USUAL / 2);
        kernel::solution(equation, unknown, theory, solved, &allowance).or_else(|flaw| {
            if allowance.remaining() > 0 {
                return Err(flaw);
            }
            let obstacle = prose!["The working was too long to check."];
            let nothing = search::unsolved(equation, unknown, &restrictions, obstacle);
            kernel::solution(equation, unknown, theory, nothing, &allowance)
        })
    };
    checked(search::solve(equation, &restrictions, &outside, &usable, budget)).or_else(|_| {
        // A sound step may be beyond what the checker can prove, and there may be a way round it.
        checked(search::solve_cautiously(equation, &restrictions, &outside, &usable, budget))
    })
}

/// The problem's own rules that a test refutes, each with values at which it is false.
pub fn false_rules(theory: &Theory) -> Vec<(&Rule, Vec<(Term, Term)>)> {
    let budget = Budget::new(Budget::USUAL / 10);
    let stated = theory.rules.iter().filter(|rule| rule.theory.is_none());
    let refuted = stated.filter_map(|rule| match try_rule(rule, theory, &budget) {
        Trial::Refuted(values) => Some((rule, values)),
        Trial::Passed | Trial::Defining | Trial::NoSample => None,
    });
    refuted.collect()
}

/// What an equation needs in order to be defined, apart from what always holds.
pub fn domain_of(equation: &Term, unknown: &Term) -> Vec<Term> {
    let scope = Scope::new(unknown, &Assumptions::default()).entering(equation, &[]);
    scope.guards.into_iter().map(|guard| guard.formula).collect()
}

/// One root of an equation, where the conditions hold.
#[derive(Clone, Debug)]
pub struct Particular {
    pub value: Term,
    pub conditions: Vec<Term>,
    pub derivation: Derivation,
}

/// Single roots for the matcher, the principal one first: it wants a value, not every value.
pub fn particular(
    equation: &Term,
    variable: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Vec<Particular> {
    // The solver and the matcher call each other, so each level gets less to spend.
    let (theory, share) = (Theory::default(), budget.share(budget.remaining() / 8));
    let solver = Solver::new(&theory, &share, Effort::Particular);
    let solved = solver.solve(equation, &[], &Scope::new(variable, assumptions), &share);
    let particular = |Solution { value, when, integers }: &Solution| {
        let first = |term: &Term| {
            let zero = Term::integer(0);
            integers
                .iter()
                .fold(term.clone(), |term, n| simplify(&term.replace_all(n, &zero), assumptions))
        };
        let conditions = when.iter().map(first).collect();
        Particular { value: first(value), conditions, derivation: solved.derivation.clone() }
    };
    solved.solutions.iter().filter(|solution| solution.value != *variable).map(particular).collect()
}
