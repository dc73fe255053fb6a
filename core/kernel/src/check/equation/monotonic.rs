//! A function that only rises, or only falls, on an interval has at most one root there.

use super::scope::{Scope, gap};
use rippler_algebra::{coefficients, differentiate};
use rippler_logic::term::Term;

pub fn is_monotonic(function: &Term, scope: &Scope) -> bool {
    let Some(slope) = differentiate(function, &scope.unknown) else { return false };
    let signs = scope.known.signs(&slope);
    let has =
        |names: &[&str]| function.subterms().any(|part| names.contains(&part.name().as_str()));
    // An analytic function that is level on a stretch is level everywhere.
    let never_level = || {
        let at_one = slope.replace_all(&scope.unknown, &Term::integer(1));
        scope.guards.is_empty() && !has(&["sqrt", "cbrt", "^"]) && scope.known.is_nonzero(&at_one)
    };
    !has(&["abs", "if"])
        && guards_leave_interval(scope)
        && signs.negative != signs.positive
        && (!signs.zero || never_level())
}

fn guards_leave_interval(scope: &Scope) -> bool {
    let is_linear = |formula: &Term| {
        coefficients(&gap(formula), &scope.unknown, &scope.constant)
            .is_some_and(|all| all.len() <= 2 && !all.iter().any(|part| scope.varies(part)))
    };
    let mut varying = scope.guards.iter().map(|guard| &guard.formula).filter(|f| scope.varies(f));
    varying.all(|formula| {
        matches!(formula.name().as_str(), "<" | "<=" | ">" | ">=") && is_linear(formula)
    })
}
