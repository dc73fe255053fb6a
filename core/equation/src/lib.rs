//! Solving equations as PRESS does (Borning and Bundy).
//!
//! [`search`] tries the [`methods`] on each line until every branch ends in a candidate, and
//! [`roots`] sifts the candidates and writes those that remain as a textbook would.

mod goal;
pub mod matcher;
mod methods;
mod moves;
mod roots;
mod search;
#[cfg(test)]
mod tests;

use rippler_algebra::{Assumptions, simplify};
use rippler_kernel::check::Flaw;
use rippler_kernel::check::equation::{Scope, check_with};
use rippler_kernel::derivation::Derivation;
use rippler_kernel::derivation::equation::{Solution, Solved, conjuncts};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;
use search::{Effort, Solver};

/// Finds the real roots of an equation in `unknown`, of which the assumptions say nothing.
pub fn solve(
    equation: &Term,
    unknown: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Solved {
    search::solve(equation, &[], Scope::new(unknown, assumptions), &Theory::default(), budget)
}

/// As [`solve`], with the rules, methods and assumptions of a problem, and checked. What is assumed
/// of the unknown restricts the roots; the other assumptions are returned.
pub fn solve_in(
    theory: &Theory,
    equation: &Term,
    unknown: &Term,
    budget: &Budget,
) -> Result<(Solved, Assumptions), Flaw> {
    let (restrictions, facts): (Vec<_>, Vec<_>) =
        theory.assumptions.iter().flat_map(conjuncts).partition(|fact| fact.contains(unknown));
    let assumptions = Assumptions::new(&facts);
    let scope = || Scope::new(unknown, &assumptions);
    let checked =
        |solved: Solved| check_with(&solved, &assumptions, &theory.rules).map(|()| solved);
    let solved =
        checked(search::solve(equation, &restrictions, scope(), theory, budget)).or_else(|_| {
            // A sound step may be beyond what the checker can prove, and there may be a way round it.
            let solver = Solver::new(theory, budget, Effort::Cautious);
            checked(roots::presented(solver.solve(equation, &restrictions, scope()), &scope()))
        })?;
    Ok((solved, assumptions))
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
    let solved = solver.solve(equation, &[], Scope::new(variable, assumptions));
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
