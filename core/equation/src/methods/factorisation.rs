//! Factorisation: a product is zero where one of its factors is.

use crate::goal::{Goal, equals_zero, sum_of_summands};
use crate::moves::Move;
use rippler_algebra::form::{coefficients, factors};
use rippler_algebra::{multiplicands, power, product_of};
use rippler_kernel::derivation::equation::{Inference, gap, parameters};
use rippler_logic::term::Term;

pub fn zero_product<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_product = goal.right().name() == "0" && multiplicands(goal.left()).len() > 1;
    is_product.then(|| each_factor(goal.begin()))
}

fn each_factor(taken: Move) -> Move {
    taken
        .infer("Zero product", Inference::ZeroProduct)
        .saying("Why", "A product is zero exactly where one of its factors is.")
}

pub fn factorise<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let whole = sum_of_summands(goal.summands());
    if !has_factors(goal, &whole) {
        // A power that is too high to take apart may hide the factors of a polynomial.
        goal.obtain(coefficients(&whole, goal.unknown(), &goal.scope.known));
        return None;
    }
    factorised(goal, goal.begin().standard_form())
}

pub fn has_factors(goal: &Goal, term: &Term) -> bool {
    let all = goal.obtain(factors(term, &goal.scope.known)).unwrap_or_default();
    let varying = all.iter().filter(|(factor, _)| goal.varies(factor));
    varying.map(|(_, times)| (*times).max(0)).sum::<i32>() > 1
}

/// Factorises the last line, whose right side is zero, and equates each factor to zero.
pub fn factorised<'a>(goal: &Goal, taken: Move<'a>) -> Option<Move<'a>> {
    let all = goal.obtain(factors(&gap(taken.line()), &goal.scope.known))?;
    let (mut kept, dropped): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|(factor, times)| *times > 0 && !parameters(factor).is_empty());
    kept.sort_by_key(|(factor, _)| matches!(factor.name().as_str(), "+" | "-"));
    let raised = |(factor, times): (Term, i32)| match times {
        1 => factor,
        _ => power(&factor, &Term::integer(times)),
    };
    let [kept, dropped] = [kept, dropped].map(|part| product_of(part.into_iter().map(raised)));
    let factor = goal.simplify(&(Term::integer(1) / dropped));
    Some(each_factor(taken.scale("Factorisation", equals_zero(&kept), factor)))
}
