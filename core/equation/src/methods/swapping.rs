//! Function swapping: from an equation between two values of a function to their arguments.

use crate::goal::{Goal, equation, whole_number};
use crate::moves::{Move, nonzero};
use crate::scope::Summand;
use rippler_kernel::check::equation::RuleSet;
use rippler_logic::term::Term;

const BY: &str = "Function swapping";

pub fn as_written<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    if goal.left().is_leaf() || goal.right().is_leaf() {
        return None;
    }
    let instance = goal.first_instance(&RuleSet::Swapping.theory().rules, goal.equation)?;
    Some(goal.begin().apply(BY, instance))
}

pub fn rearranged<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let ([first, second], None) = goal.varying_summands() else { return None };
    let theory = RuleSet::Swapping.theory();
    [(first, second), (second, first)].into_iter().find_map(|(left, right)| {
        let (line, factor) = opposed(goal, left, right);
        let instance = goal.first_instance(&theory.rules, &line)?;
        Some(goal.begin().scale("Simplification", line, factor).apply(BY, instance))
    })
}

/// `left + right = 0` with one summand on each side, and the factor by which that scales it.
fn opposed(goal: &Goal, left: &Summand, right: &Summand) -> (Term, Term) {
    let (opposite, one) = (goal.simplify(&-&right.coefficient), Term::integer(1));
    let ratio = goal
        .holds(&nonzero(&left.coefficient))
        .then(|| goal.simplify(&(&opposite / &left.coefficient)));
    match ratio.as_ref().and_then(whole_number) {
        Some(1) => (equation(&left.varying, &right.varying), one / &left.coefficient),
        Some(-1) => (equation(&left.varying, &-&right.varying), one / &left.coefficient),
        _ => (equation(&(&left.coefficient * &left.varying), &(opposite * &right.varying)), one),
    }
}
