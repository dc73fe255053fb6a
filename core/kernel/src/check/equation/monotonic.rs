//! A function that only rises, or only falls, on an interval has at most one root there.

use super::Line;
use super::known::Known;
use crate::derivation::equation::gap;
use rippler_algebra::form;
use rippler_logic::term::Term;

/// Whether the difference of the line's sides is shown to be strictly monotonic.
pub fn is_monotonic(line: &Line) -> bool {
    rises_or_falls(&gap(line.equation), &line.known())
}

pub(super) fn rises_or_falls(function: &Term, known: &Known) -> bool {
    let Ok(slope) = form::differentiate(function, &known.unknown) else { return false };
    let signs = known.all.signs(&slope);
    let has = |names: &[&str]| function.any(&|part| names.contains(&part.name().as_str()));
    // An analytic function that is level on a stretch is level everywhere.
    let never_level = || {
        let at_one = slope.replace_all(&known.unknown, &Term::integer(1));
        known.guards.is_empty()
            && !has(&["sqrt", "cbrt", "root", "^"])
            && known.all.is_nonzero(&at_one)
    };
    !has(&["abs", "if"])
        && guards_leave_interval(known)
        && signs.negative != signs.positive
        && (!signs.zero || never_level())
}

fn guards_leave_interval(known: &Known) -> bool {
    let is_linear = |formula: &Term| {
        form::coefficients(&gap(formula), &known.unknown, &known.constant)
            .is_ok_and(|all| all.len() <= 2 && !all.iter().any(|part| known.varies(part)))
    };
    known
        .guards
        .iter()
        .filter(|guard| known.varies(guard))
        .all(|guard| matches!(guard.name().as_str(), "<" | "<=" | ">" | ">=") && is_linear(guard))
}
