//! Writes the values that show an answer to be wrong.

use rippler_algebra::{Assumptions, Point, relation, simplify};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;

/// A longer fraction is given as a decimal.
const LONGEST_FRACTION: usize = 24;
/// Two values are written to the first of these lengths that tells them apart.
const DIGITS: [usize; 5] = [5, 10, 15, 25, 40];

/// The opening of a sentence: "At n = 2, ".
pub fn opening(point: &Point) -> Prose {
    let bindings = point.bindings();
    if bindings.is_empty() {
        return prose!["Here "];
    }
    let equations = bindings.iter().map(|(name, value)| relation("=", name, value));
    prose!["At ", Prose::joined(equations, ", "), ", "]
}

/// A value exactly, or else to some digits that are all right.
pub fn written(term: &Term, point: &Point) -> Prose {
    written_to(term, point, DIGITS[0])
}

fn written_to(term: &Term, point: &Point, digits: usize) -> Prose {
    let constant = point.put(term);
    let simplest = || simplify(&constant, &Assumptions::default());
    let exact = point.rational(term).ok().flatten().or_else(|| simplest().as_rational());
    let exact = exact.map(|value| Term::rational(&value));
    match (exact, point.decimal(term, digits)) {
        (Some(exact), _) if exact.to_string().len() < LONGEST_FRACTION => exact.into(),
        (_, Ok(decimal)) => {
            let about = if decimal.is_exact { "" } else { "about " };
            format!("{about}{decimal}").replace('-', "−").into()
        }
        _ => constant.into(),
    }
}

/// Two different values, written so that they look different; `None` if that would take too long.
pub fn written_apart(left: &Term, right: &Term, point: &Point) -> Option<[Prose; 2]> {
    let shown =
        |term, digits| point.decimal(term, digits).map(|d| (d.is_negative, d.digits, d.exponent));
    let differ = |digits: &usize| matches!((shown(left, *digits), shown(right, *digits)), (Ok(a), Ok(b)) if a != b);
    let digits = DIGITS.into_iter().find(differ)?;
    Some([left, right].map(|term| written_to(term, point, digits)))
}

/// What to add if the answer holds a decimal.
pub fn on_rounding(answer: &Term) -> &'static str {
    let has_decimal = answer.any(&|part| part.is_numeral() && part.name().contains('.'));
    if has_decimal { " A decimal is taken exactly as written, so do not round." } else { "" }
}
