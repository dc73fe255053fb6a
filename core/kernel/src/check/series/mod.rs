//! Checks the closed form of a finite sum or product, in two parts. See also [`infinite`].
//!
//! [`closed_form`] checks the answer against the sum itself, and knows nothing of how it was found.
//! It is exact wherever a certificate allows, and tests the cases that are left. [`derivation`]
//! then replays the lines that the reader is shown.

mod case;
mod defined;
mod exact;
mod identity;
pub mod infinite;
mod parameters;
mod product;
mod recurrence;
mod replay;
#[cfg(test)]
mod tests;
pub mod theories;
mod trial;

pub use parameters::parameters;
pub use trial::testable;

use super::{Flaw, require};
use crate::derivation::series::{Certificate, Series};
use crate::derivation::{Derivation, Prose};
use crate::{Assurance, Checked};
use case::Case;
use exact::{Claim, Exact};
use replay::Replay;
use rippler_algebra::{Assumptions, Point, relation};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Term};
use trial::Trial;

/// A search for certificates. Nothing that it says is trusted.
pub trait Certifier {
    /// The likeliest first. The series may be a special case of the one that was asked about.
    fn certificates<'a>(
        &'a self,
        series: &'a Series,
        assumptions: &'a Assumptions,
    ) -> Box<dyn Iterator<Item = Certificate> + 'a>;

    /// Terms that the answer was found by dividing by. A test visits their zeros.
    fn divisors(&self) -> Vec<Term> {
        Vec::new()
    }
}

/// Wherever the assumptions hold and the series has a value, it has this one.
#[derive(Clone, Debug)]
pub struct ClosedForm {
    pub series: Term,
    pub assumptions: Vec<Term>,
    pub value: Term,
}

/// Why a closed form was not accepted.
#[derive(Clone, Debug)]
pub enum Rejection {
    /// There is at least one.
    Wrong(Vec<Counterexample>),
    /// It could be neither shown nor tested. This says nothing against it.
    Untested(Prose),
}

#[derive(Clone, Debug)]
pub struct Counterexample {
    /// The values of parameters that mark out the special case in which it lies, if it lies in one.
    pub case: Vec<(Term, Term)>,
    /// Here the sum has a value, and the closed form has another or none.
    pub point: Point,
}

pub fn closed_form(
    answer: ClosedForm,
    certifier: &dyn Certifier,
    budget: &Budget,
) -> Result<Checked<ClosedForm>, Rejection> {
    let untested = |reason: &str| Rejection::Untested(reason.into());
    let series = Series::of(&answer.series).ok_or_else(|| untested("it is no sum"))?;
    if exact::has_operator(&answer.value) {
        return Err(untested("it is not in closed form"));
    }
    let claim = Claim { series, value: answer.value.clone() };
    // The exact check cannot use up what the test needs.
    let half = budget.share(budget.remaining() / 2);
    let mut exact = Exact::new(certifier, &half);
    let cases = cases_of(&claim, &answer.assumptions, &half);
    let doubts: Vec<Case> = cases.iter().flat_map(|case| exact.doubts(&claim, case)).collect();

    let trial = Trial::new(&claim, budget);
    if doubts.is_empty() {
        trial.witness(&cases)?;
        return Ok(Checked::new(answer, Assurance::Algebra));
    }
    let zeros = certifier.divisors().into_iter().flat_map(|divisor| {
        let is_zero = relation("=", &divisor, &Term::integer(0));
        doubts.iter().flat_map(move |case| case.spending(budget).supposing(&is_zero))
    });
    let suspects: Vec<Case> = zeros.chain(exact.suspects).collect();
    trial.run(&doubts, &suspects, &cases)?;
    Ok(Checked::new(answer, Assurance::Tested))
}

fn cases_of(claim: &Claim, assumptions: &[Term], budget: &Budget) -> Vec<Case> {
    let facts = [assumptions, &[claim.has_a_range()]].concat();
    Case::covering(&claim.series.term(), &facts, Assumptions::default().spending(budget))
}

/// A derivation that leads from a sum to its closed form.
#[derive(Clone, Debug)]
pub struct Summed {
    pub derivation: Derivation,
    /// The problem's own standard forms and rules that it uses. They are tested, and not proved.
    pub supplied: Vec<Name>,
}

impl Summed {
    pub fn closed_form(&self) -> &Term {
        self.derivation.last()
    }
}

/// Replays a derivation of the problem's sum. The assurance is that of the closed form.
pub fn derivation(
    series: &Term,
    theory: &Theory,
    answer: &Checked<ClosedForm>,
    derivation: &Derivation,
    budget: &Budget,
) -> Result<Checked<Summed>, Flaw> {
    let is_asked = answer.series == *series && answer.assumptions == theory.assumptions;
    require(is_asked && derivation.start == *series, "it answers another question")?;
    require(*derivation.last() == answer.value, "it ends in another closed form")?;
    let series = Series::of(series).ok_or_else(|| Flaw("it is no sum".into()))?;
    let cases =
        cases_of(&Claim { series, value: answer.value.clone() }, &answer.assumptions, budget);
    let mut replay = Replay::new(theory, budget);
    replay.derivation(derivation, &cases)?;
    let summed = Summed { derivation: derivation.clone(), supplied: replay.supplied };
    Ok(Checked::new(summed, answer.assurance()))
}
