//! Series, and the proof plans that sum them.

use rippler_algebra::call;
pub use rippler_kernel::derivation::series::Series;
use rippler_kernel::derivation::{Derivation, Ending, Inference, Prose, Step, series};
use rippler_logic::problem::SumMethod;
use rippler_logic::term::{Position, Term};

pub fn successor(term: &Term) -> Term {
    call("s", term)
}

/// `term + count`, as it would be written.
pub fn offset(term: &Term, count: i64) -> Term {
    match whole_number(term).and_then(|whole| whole.checked_add(count)) {
        Some(whole) => Term::integer(whole),
        None if count == 0 => term.clone(),
        None if count < 0 => term - Term::integer(count.unsigned_abs()),
        None => term + Term::integer(count),
    }
}

/// The two terms added, or multiplied if the series is a product.
pub fn join(series: &Series, left: Term, right: Term) -> Term {
    if series.is_product() { left * right } else { left + right }
}

/// The value of a numeral or its negation, if it is an integer and far from overflow.
pub fn whole_number(term: &Term) -> Option<i64> {
    match term.parts() {
        (digits, []) if term.is_numeral() && digits.len() < 16 => digits.parse().ok(),
        ("-", [positive]) => whole_number(positive).map(|whole| -whole),
        _ => None,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Perturbation {
    OneStep,
    TwoStep,
    Mutual,
}

impl Perturbation {
    pub const ALL: [Perturbation; 3] =
        [Perturbation::OneStep, Perturbation::TwoStep, Perturbation::Mutual];

    pub fn name(self) -> &'static str {
        match self {
            Perturbation::OneStep => "one-step",
            Perturbation::TwoStep => "two-step",
            Perturbation::Mutual => "mutual",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    StandardForm,
    Conjugate,
    Telescope,
    Perturbate(Perturbation),
    /// Not in the paper: writes out a sum that has only so many terms.
    TermByTerm,
    /// Not in the paper: splits the range where an `abs` or an `if` changes.
    Split,
    /// Not in the paper: solves the recurrence that Zeilberger's algorithm finds.
    Recurrence,
}

impl Method {
    /// The method as a problem names it after `by`.
    pub fn named(self) -> Option<SumMethod> {
        match self {
            Method::StandardForm => Some(SumMethod::StandardForm),
            Method::Conjugate => Some(SumMethod::Conjugate),
            Method::Telescope => Some(SumMethod::Telescope),
            Method::Perturbate(_) => Some(SumMethod::Perturbate),
            Method::TermByTerm | Method::Split | Method::Recurrence => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Method::Split => "split",
            Method::Recurrence => "recurrence",
            _ => self.named().map_or("term-by-term", SumMethod::name),
        }
    }
}

/// How the reader wants a plan to begin. What is left open is searched for.
#[derive(Clone, Debug, Default)]
pub struct Route {
    pub method: Option<SumMethod>,
    pub perturbation: Option<Perturbation>,
    /// The name of a standard form.
    pub form: Option<String>,
    /// A difference match, as its annotated term is printed.
    pub annotation: Option<String>,
}

/// A goal that was difference matched.
#[derive(Clone, Debug)]
pub struct Matching {
    pub goal: Series,
    /// What it was matched against, if not the standard forms.
    pub given: Option<Series>,
    /// The standard form that was taken, if any, and the annotation.
    pub chosen: (Option<String>, Term),
}

/// One use of a method: a node in the tree of a proof plan. It may have failed.
#[derive(Clone, Debug)]
pub struct Plan {
    pub method: Method,
    /// From the sum to its closed form, or as far as the method got.
    pub derivation: Derivation,
    /// The sums that it left to other methods.
    pub subplans: Vec<Plan>,
    /// The sum at the values of its parameters that need a case of their own.
    pub cases: Vec<Plan>,
    pub matchings: Vec<Matching>,
    /// The methods that were tried before this one, and failed.
    pub earlier: Vec<Plan>,
    /// The special case for want of whose closed form it failed, if it did.
    pub unsettled: Option<Term>,
}

impl Plan {
    pub fn new(method: Method, series: Term) -> Plan {
        Plan {
            method,
            derivation: Derivation::new(series),
            subplans: Vec::new(),
            cases: Vec::new(),
            matchings: Vec::new(),
            earlier: Vec::new(),
            unsettled: None,
        }
    }

    /// Why it failed, if it did.
    pub fn obstacle(&self) -> Option<&Prose> {
        match &self.derivation.ending {
            Ending::Stopped(reason) => Some(reason),
            _ => None,
        }
    }

    /// The failed attempts, and then this one.
    pub fn attempts(&self) -> impl Iterator<Item = &Plan> {
        self.earlier.iter().chain([self])
    }

    pub fn last(&self) -> &Term {
        self.derivation.last()
    }

    pub(super) fn push(&mut self, step: Step) {
        self.derivation.steps.push(step);
    }

    /// Takes a step that keeps the value, unless it would change nothing.
    pub(super) fn restate(&mut self, by: &str, after: Term, why: Prose) {
        if after != *self.last() {
            self.push(identity(by, after).remark("Why", why));
        }
    }
}

pub fn identity(by: &str, after: Term) -> Step {
    Step::new(by, Inference::Series(series::Inference::Identity), after)
}

/// A step that puts `new` at a place in the last line of a derivation.
pub fn replacing(
    derivation: &Derivation,
    by: &str,
    inference: series::Inference,
    place: &Position,
    new: Term,
) -> Step {
    let after = derivation.last().erase().replace_at(place, new);
    Step { place: place.clone(), ..Step::new(by, Inference::Series(inference), after) }
}
