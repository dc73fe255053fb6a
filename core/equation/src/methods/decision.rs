//! Settling an equation without transforming it.

use super::polynomial::Polynomial;
use crate::goal::Goal;
use crate::miss::Miss;
use crate::moves::Move;
use rippler_algebra::form::differentiate;
use rippler_algebra::relation;
use rippler_kernel::check::equation::is_monotonic;
use rippler_kernel::derivation::equation::{Inference, gap};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// The greatest whole number that is tried as a root.
const LARGEST_GUESS: i64 = 32;

pub fn without_unknown<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let why = prose!["The equation does not depend on ", goal.unknown(), "."];
    (!goal.varies(goal.equation))
        .then(|| goal.begin().infer("Decision", Inference::Decision).saying("Why", why))
}

pub fn by_signs<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let why = match goal.scope.decide(goal.equation)? {
        true => "The two sides are equal wherever they are defined.",
        false => "The difference of the two sides is never zero.",
    };
    Some(goal.begin().infer("Decision", Inference::Decision).saying("Why", why))
}

/// Tries some simple values. One that is a root is the only root, if the sides cross only once.
pub fn by_inspection<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let difference = gap(goal.equation);
    if !is_monotonic(&goal.scope.line(goal.equation)) {
        return None;
    }
    let (one, e) = (Term::integer(1), Term::leaf("e"));
    let whole = (-LARGEST_GUESS..=LARGEST_GUESS).map(Term::integer);
    let fractions = [1, -1, 3, -3].map(|above| Term::integer(above) / Term::integer(2));
    let is_root = |guess: &Term| {
        let at = |term: &Term| term.replace_all(goal.unknown(), guess);
        goal.scope.constants().sign(&at(&difference)) == Ok(Ordering::Equal)
            && goal.scope.is_zero(&at(&difference))
            && goal.scope.guards.iter().all(|guard| goal.holds(&at(&guard.formula)))
    };
    let root = whole.chain(fractions).chain([&one / &e, e]).find(is_root)?;
    let slope = goal.obtain(differentiate(&difference, goal.unknown()))?;
    let why = prose![
        "By trial, ",
        &root,
        " is a root. There is no other, since the difference of the sides has the derivative ",
        slope,
        ", which does not change sign."
    ];
    Some(goal.begin().infer("Inspection", Inference::Monotonic(root)).saying("Why", why))
}

/// Why no method applies, as far as can be told.
pub fn obstacle(goal: &Goal, miss: Miss) -> Prose {
    if miss == Miss::GaveUp {
        return prose![
            "Rippler gave up on ",
            goal.equation,
            ", which is too large for a method that might solve it."
        ];
    }
    let stuck = prose!["No method makes progress with ", goal.equation, "."];
    if let Some(degree) =
        Polynomial::of(goal).and_then(|all| all.degree()).filter(|degree| *degree > 4)
    {
        return prose![
            stuck,
            format!(
                " No factor was found, though there may be one, and there is no general formula for degree {degree}."
            )
        ];
    }
    let positive = |base: &Term| relation(">", base, &Term::integer(0));
    let is_doubtful = |power: &&Term| matches!(power.parts(), ("^", [base, exponent]) if goal.varies(exponent) && !goal.holds(&positive(base)));
    match goal.offenders().iter().find(is_doubtful) {
        Some(power) => {
            prose![stuck, " It may help to assume ", positive(&power.arguments()[0]), "."]
        }
        None => stuck,
    }
}
