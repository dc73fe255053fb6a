//! Confirms that a closed form is wrong. One that is right passes the check of sums.

use crate::check::{Flaw, require};
use crate::{Assurance, Checked};
use rippler_algebra::{Decision, NoValue, Point};
use rippler_logic::term::Term;

/// A point at which a sum has a value, and a closed form has another or none.
#[derive(Clone, Debug)]
pub struct Miscount {
    pub point: Point,
    pub has_value: bool,
}

pub fn miscount(
    series: &Term,
    assumptions: &[Term],
    answer: &Term,
    point: &Point,
) -> Result<Checked<Miscount>, Flaw> {
    let [_, _, from, to] = series.arguments() else { return Err(Flaw("it is no sum".into())) };
    let is_ordered = Term::new("<=", [from.clone(), to + &Term::leaf("1")]);
    // An assumption about a name that the sum does not hold has no bearing on it.
    let is_met = |fact: &Term| matches!(point.holds(fact), Ok(true) | Err(NoValue::Unknown));
    require(assumptions.iter().all(is_met), "the point is not one that the problem allows")?;
    require(point.holds(&is_ordered) == Ok(true), "the range runs backwards")?;
    require(point.is_defined(series) == Decision::Yes, "the sum has no value at the point")?;
    let has_value = match point.compare(series, answer) {
        Ok(order) if order.is_ne() => true,
        Err(NoValue::Undefined) => false,
        _ => return Err(Flaw("the two are not shown to differ".into())),
    };
    Ok(Checked::new(Miscount { point: point.clone(), has_value }, Assurance::Algebra))
}
