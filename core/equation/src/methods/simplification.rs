//! Simplifying, where that leaves fewer occurrences of the unknown.

use super::collection;
use super::multiplying_out::is_multiplied_out;
use crate::goal::{Goal, equation, has_minus, multiple, sum_of_summands};
use crate::moves::Move;
use rippler_algebra::{multiplicands, product_of, summands};
use rippler_kernel::derivation::equation::parameters;
use rippler_logic::term::Term;

/// The name of a step that simplifies this line.
pub fn tidying(goal: &Goal, line: &Term) -> &'static str {
    let is_kept = |term: &Term| {
        let varying = multiplicands(term).into_iter().filter(|factor| goal.varies(factor));
        let varying = product_of(varying);
        goal.simplify(&varying) == varying
    };
    let terms: Vec<Term> = line.arguments().iter().flat_map(summands).collect();
    match is_multiplied_out(goal, line) && terms.iter().all(is_kept) {
        true => "Collecting terms",
        false => "Simplification",
    }
}

/// Puts the one summand that holds the unknown on the left, and the rest on the right.
pub fn to_one_summand<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (varying, constant) = goal.varying_summands();
    let constant = constant.cloned().unwrap_or(Term::integer(0));
    let only = match varying {
        [] => {
            let after = equation(&Term::integer(0), &goal.simplify(&-constant));
            return Some(goal.begin().rearrange(tidying(goal, goal.equation), after));
        }
        [only] if goal.occurrences(&only.varying) == 1 => only,
        _ => return None,
    };
    let is_symbolic = !parameters(&only.coefficient).is_empty();
    if let Some(collected) = is_symbolic.then(|| collection::by_matching(goal)).flatten() {
        return Some(collected);
    }
    let sign = Term::integer(if has_minus(&only.coefficient) { -1 } else { 1 });
    let [coefficient, right] =
        [only.coefficient.clone(), -constant].map(|t| goal.simplify(&(&sign * t)));
    let after = equation(&multiple(&coefficient, &only.varying), &right);
    Some(goal.begin().scale(tidying(goal, goal.equation), after, sign))
}

pub fn like_terms<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (written, simplified) =
        (goal.occurrences(goal.equation), goal.occurrences(goal.simplified()));
    if goal.occurrences(&sum_of_summands(goal.summands())) < written.min(simplified + 1) {
        Some(goal.begin().standard_form())
    } else {
        (simplified < written)
            .then(|| goal.begin().rearrange("Simplification", goal.simplified().clone()))
    }
}
