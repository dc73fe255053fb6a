//! Whether a term that the search wrote in its own way is still the term that was derived.

use super::known::Known;
use crate::derivation::equation::{gap, parameters};
use rippler_algebra::{
    Point, Rational, call, domain, expand, expand_functions, form, is_zero, multiplicands,
    product_of, relation, simplify, summands, tidy,
};
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// Whether `written` is shown to be defined, and equal to `derived`, wherever the guards hold.
/// There, `derived` is defined.
pub fn keeps_value(derived: &Term, written: &Term, known: &Known) -> bool {
    // The algebra promises just that of its own normal forms.
    derived == written
        || simplify(derived, &known.all) == *written
        || tidy(derived, &known.all) == *written
        || (are_equal(derived, written, known) && follow(domain(written), derived, known))
}

/// Whether they are shown to agree wherever the guards hold and both are defined.
pub fn are_equal(left: &Term, right: &Term, known: &Known) -> bool {
    let (constants, difference) = (Point::charged_as(&known.all), left - right);
    constants.agree(left, right) != Ok(false)
        && (known.is_zero(&difference)
            || is_zero_angle(&difference, known)
            || constants.sign(&difference) == Ok(Ordering::Equal))
}

/// A sum of inverse circular functions is zero if its sine is, and it is nearer to zero than π.
fn is_zero_angle(angle: &Term, known: &Known) -> bool {
    let is_inverse = |part: &Term| part.name().starts_with("arc");
    let angle = expand(angle, &known.all);
    let mut times = Rational::from_integer(1.into());
    for summand in summands(&angle).iter().filter(|summand| summand.any(&is_inverse)) {
        let multiple: Rational =
            multiplicands(summand).iter().filter_map(Term::as_rational).product();
        times = &times * (multiple * &times).denom();
    }
    let whole = expand(&(Term::rational(&times) * angle), &known.all);
    let is_small = relation("<", &call("abs", &whole), &Term::leaf("pi"));
    parameters(&whole).is_empty()
        && Point::charged_as(&known.all).holds(&is_small) == Ok(true)
        && is_zero(&expand_functions(&call("sin", &whole), &known.all), &known.all)
}

/// Whether the formulas are shown to hold wherever the guards do. There, `defined` is defined.
pub fn follow(mut formulas: Vec<Term>, defined: &Term, known: &Known) -> bool {
    let given = domain(defined);
    formulas.retain(|formula| !given.contains(formula) && !known.shows(formula));
    formulas.is_empty() || {
        let mut known = known.clone();
        for formula in &given {
            // Simplifying may have turned cos²x − sin²x into 1 − 2sin²x.
            let simplified = formula.map_arguments(|side| simplify(side, &known.constant));
            known.all.assume(formula);
            known.all.assume(&simplified);
        }
        formulas.iter().all(|formula| known.shows(formula) || divides(formula, &given, &known))
    }
}

/// Whether the formula is `d != 0`, for a `d` that divides the square of what is known not to be
/// zero. Factorising does not show this where surds cancel in `d`.
fn divides(formula: &Term, given: &[Term], known: &Known) -> bool {
    let fraction = |term: &Term| form::as_fraction(term, &known.constant).ok();
    let numerator =
        |formula: &Term| Some((formula.name() == "!=").then(|| fraction(&gap(formula)))??.0);
    let product = product_of(given.iter().filter_map(numerator));
    let quotient =
        numerator(formula).and_then(|divisor| fraction(&(&product * &product / divisor)));
    quotient.is_some_and(|(_, below)| below.as_rational().is_some())
}
