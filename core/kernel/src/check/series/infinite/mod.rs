//! Checks infinite series, and infinite products.
//!
//! An answer names the region of the parameters in which the series converges. Outside it a test
//! must show divergence. Inside it either a test shows convergence, or a derivation is replayed
//! that ends in the value. All that is claimed is for parameters at which every term has a value.

mod convergence;
mod replay;
#[cfg(test)]
mod tests;

pub use convergence::{Finding, Test};

use super::Certifier;
use super::case::{Case, negation};
use super::defined::with_value_for;
use super::exact::has_operator;
use super::replay::supposing;
use crate::check::{Flaw, require};
use crate::derivation::Derivation;
use crate::derivation::series::Series;
use crate::{Assurance, Checked};
use replay::Replay;
use rippler_algebra::{Assumptions, all_of, any_of, call, relation};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;

/// The series converges exactly where `when` holds.
#[derive(Clone, Debug)]
pub struct Convergence {
    pub when: Term,
    /// The tests that show it. With a value, they are those outside the region alone.
    pub findings: Vec<Finding>,
}

/// The series converges in a region, to the last line of the derivation.
#[derive(Clone, Debug)]
pub struct Evaluated {
    pub convergence: Convergence,
    pub derivation: Derivation,
}

/// Why a value was not accepted.
#[derive(Clone, Debug)]
pub struct Unshown {
    pub flaw: Flaw,
    /// The values of parameters at which that happened, if it was at special ones.
    pub case: Vec<(Term, Term)>,
}

impl From<Flaw> for Unshown {
    fn from(flaw: Flaw) -> Unshown {
        Unshown { flaw, case: Vec::new() }
    }
}

pub fn convergence(
    series: &Term,
    theory: &Theory,
    when: &Term,
    budget: &Budget,
) -> Result<Checked<Convergence>, Flaw> {
    let (series, cases) = setting(series, theory, when, budget)?;
    let mut findings = convergence::throughout(&series, &region(&cases, when), true)?;
    findings.extend(convergence::throughout(&series, &region(&cases, &negation(when)), false)?);
    require(!findings.is_empty() && is_inhabited(&series, &cases, budget), NO_VALUES)?;
    Ok(Checked::new(Convergence { when: when.clone(), findings }, Assurance::Algebra))
}

pub fn value(
    series: &Term,
    theory: &Theory,
    when: &Term,
    derivation: &Derivation,
    certifier: &dyn Certifier,
    budget: &Budget,
) -> Result<Checked<Evaluated>, Unshown> {
    require(derivation.start == *series, "it answers another question")?;
    let (series, cases) = setting(series, theory, when, budget)?;
    let findings = convergence::throughout(&series, &region(&cases, &negation(when)), false)?;
    let inside = region(&cases, when);
    let inside: Vec<Case> =
        inside.iter().flat_map(|it| convergence::by_ratio(&series, it)).collect();
    require(is_inhabited(&series, &inside, budget), NO_VALUES)?;
    let mut replay = Replay::new(&series, theory, certifier, budget);
    replay.with_cases(derivation, &inside)?;
    let convergence = Convergence { when: when.clone(), findings };
    Ok(Checked::new(Evaluated { convergence, derivation: derivation.clone() }, replay.assurance))
}

const NO_VALUES: &str = "no values were found at which its terms have one";

/// The series, and cases that cover the parameters at which its first terms have values.
fn setting(
    series: &Term,
    theory: &Theory,
    when: &Term,
    budget: &Budget,
) -> Result<(Series, Vec<Case>), Flaw> {
    let series = Series::of(series).filter(|series| series.is_infinite());
    let series = series.ok_or_else(|| Flaw("it is no infinite series".into()))?;
    let has_another = series.body.any(&|part| Series::of(part).is_some_and(|it| it.is_infinite()));
    require(!has_another && !has_operator(when), "it holds another series")?;
    let facts = [&theory.assumptions[..], &[call("integer", &series.from)]].concat();
    let cases = Case::covering(&series.term(), &facts, Assumptions::default().spending(budget));
    let cases = cases.iter().filter_map(|case| with_first_terms(&series, case)).collect();
    Ok((series, cases))
}

/// The case, knowing that the first few terms have values. `None` if they cannot.
fn with_first_terms(series: &Series, case: &Case) -> Option<Case> {
    with_value_for(&case.put(&series.written_out(3)), case)
}

/// The case with a name for any index from the first on.
fn with_any_index(series: &Series, case: &Case) -> Option<(Term, Case)> {
    let (index, case) = case.with_new_integer();
    case.given(&relation(">=", &index, &series.from)).map(|case| (index, case))
}

fn region(cases: &[Case], formula: &Term) -> Vec<Case> {
    supposing(cases, &with_ends_apart(formula))
}

/// The same formula without absolute values, and with each end of an interval a case of its own.
fn with_ends_apart(formula: &Term) -> Term {
    let (name, [left, right]) = formula.parts() else {
        return match formula.parts() {
            ("not", [truth]) if truth.name() == "true" => Term::leaf("false"),
            _ => formula.clone(),
        };
    };
    let both = |inner: &Term| [inner.clone(), -inner].map(|side| relation(name, &side, right));
    match (name, left.parts()) {
        ("and" | "or", _) => formula.map_arguments(with_ends_apart),
        ("<" | "<=", ("abs", [inner])) => with_ends_apart(&all_of(both(inner))),
        (">" | ">=", ("abs", [inner])) => with_ends_apart(&any_of(both(inner))),
        ("<=" | ">=", _) => any_of([relation(&name[..1], left, right), relation("=", left, right)]),
        _ => formula.clone(),
    }
}

fn is_inhabited(series: &Series, cases: &[Case], budget: &Budget) -> bool {
    let first = [series.written_out(1)];
    cases.iter().any(|case| case.points(&first, |it| it.spending(budget).points(1)).is_ok())
}
