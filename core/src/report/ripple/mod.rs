//! Reports on `ripple`.

mod cases;
pub mod conclusion;
mod course;
mod fertilization;
pub mod lemmas;
mod no_match;
mod searches;
mod space;
mod stepper;
#[cfg(test)]
mod tests;
mod trial;
mod workshop;

pub use course::Course;
pub use searches::comparison;
pub use space::Space;
pub use stepper::{fertilized_stepper, stepper};
pub use workshop::Workshop;

use super::alternatives::{Alternatives, Filter, Match, Overview, Window, matches_counted};
use super::blocks::notice;
use super::mismatch::Explanation;
use super::{Inquiry, Report, Unknown, assurance, refusal, steps_json};
use cases::Case;
use lemmas::Lemma;
use num_bigint::BigUint;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Substitution, Term};
use rippler_rippling::ripple::{Rippling, Starts};
use rippler_view::{Block, Choices, Tone};
use serde_json::{Value, json};
use trial::{Failure, Trial};

const MOST_MATCHES_TRIED: usize = 2_000;
/// The work allowed to the main search.
const SEARCH: u64 = 40_000_000;

pub fn too_many_matches<'a>(_: Exhausted) -> Box<dyn Report + 'a> {
    Box::new(Unknown(prose![
        "The budget ran out before the matches were counted: the terms are too large, or have too many \
         variables or too many repeats of them."
    ]))
}

pub fn stale_match() -> Block {
    notice(
        Tone::Warning,
        "The match that was chosen does not fit this problem, so the best is shown.",
    )
}

pub fn report<'a>(
    inquiry: Inquiry<'a>,
    goal: &'a Term,
    givens: &'a [Term],
) -> Box<dyn Report + 'a> {
    match Rippled::new(inquiry, goal, givens) {
        Ok(rippled) => Box::new(rippled),
        Err(Failure::TooManyMatches) => too_many_matches(Exhausted),
        Err(Failure::Rejected(flaw)) => assurance::rejected("ripple", flaw),
    }
}

struct Rippled<'a> {
    trial: Trial<'a>,
    /// Empty unless the reader has split on a condition.
    cases: Vec<Case<'a>>,
    lemmas: Vec<Lemma>,
    /// Why there is no match, if there is none.
    why_not: Option<Explanation>,
}

impl<'a> Rippled<'a> {
    fn new(inquiry: Inquiry<'a>, goal: &Term, givens: &[Term]) -> Result<Rippled<'a>, Failure> {
        let (stated, mut lemmas) = lemmas::tried(&inquiry.problem.theory, inquiry.budget);
        let trial = Trial::new(Workshop::with(inquiry, stated, givens), goal, inquiry.choices)?;
        let cases = cases::split(&trial, goal, &cases::chosen(inquiry.choices))?;
        let whole = cases.is_empty().then_some(&trial);
        for shown in whole.into_iter().chain(cases.iter().map(|case| &case.trial)) {
            if let Some(conclusion) = shown.conclusion() {
                lemmas::mark_used(&mut lemmas, &shown.workshop.stated, goal, conclusion);
            }
        }
        let why_not = trial.shown.is_none().then(|| no_match::explain(&trial));
        Ok(Rippled { trial, cases, lemmas, why_not })
    }

    fn window(&self) -> Window<'_> {
        Window::read(self.trial.workshop.inquiry, &self.trial.goal)
    }

    fn why_no_match(&self) -> Prose {
        self.why_not.as_ref().map(|why| why.reason.clone()).unwrap_or_default()
    }

    /// The matches, and the ripple from one of them.
    fn ripple_blocks(&self) -> Vec<Block> {
        let Trial { workshop, starts, shown, is_stale, .. } = &self.trial;
        let (window, mut blocks) = (self.window(), Vec::from_iter(is_stale.then(stale_match)));
        if let Some((course, conclusion)) = shown {
            // Links know blocks by their numbers, and a lone match has never had one before its
            // lines. Only a link that is made from the map has a symbol picked.
            let is_mapped = window.picked.is_some() && !window.filters.is_empty();
            let has_overview = starts.count() > 1u8.into() || is_mapped;
            if has_overview {
                blocks.extend(Overview::of(&window, &self.trial, &course.ripple.start).blocks());
            }
            stepper(workshop, course, conclusion, &mut blocks);
            blocks.extend(window.reset().filter(|_| !has_overview));
        } else {
            blocks.extend(self.why_not.iter().flat_map(|why| why.blocks.clone()));
            blocks.extend(window.reset());
        }
        blocks.extend(cases::offer(&self.trial, &[]));
        blocks
    }
}

impl Alternatives for Trial<'_> {
    fn count(&self) -> BigUint {
        self.starts.count()
    }

    fn nth(&self, rank: &BigUint) -> Option<Match> {
        let term = self.starts.nth(rank)?;
        let skeletons = term.skeletons(16);
        let instance = |given| skeletons.iter().find_map(|skeleton| skeleton.instance_of(given));
        let all: Vec<Substitution> = self.workshop.givens.iter().filter_map(instance).collect();
        let substitution = Prose::joined(all.iter().filter(|it| !it.is_empty()), "; ");
        Some(Match { term, substitution })
    }

    fn hiding_counts(&self, budget: &Budget) -> Option<Vec<BigUint>> {
        self.starts.hiding_counts(budget).ok()
    }

    fn count_under(&self, filters: &[Filter], budget: &Budget) -> Option<BigUint> {
        let admits = |variable: &Term, term: &Term| self.workshop.admits(variable, term);
        let rippling = Rippling { budget, ..self.workshop.rippling() };
        rippling.starts_where(&self.goal, &admits, filters).ok().map(|starts| starts.count())
    }

    fn prospect(&self, rank: &BigUint, budget: &Budget) -> Option<(Tone, String)> {
        let start = self.starts.nth(rank)?;
        Some(match &self.shown {
            Some((course, end)) if course.ripple.start == start && course.by_hand == 0 => {
                (end.tone(), end.summary())
            }
            _ => self.workshop.prospect(&start, budget),
        })
    }

    fn has_variables(&self) -> bool {
        !self.workshop.givens.iter().all(Term::is_ground)
    }

    fn givens(&self) -> &[Term] {
        &self.workshop.givens
    }
}

impl Report for Rippled<'_> {
    fn json(&self) -> Value {
        let Trial { workshop, shown, .. } = &self.trial;
        let open: Vec<String> = self.trial.open_conditions().iter().map(Term::to_string).collect();
        let mut json = json!({
            "status": "no-match",
            "fertilization": null,
            "steps": [],
            "message": self.why_no_match().to_string(),
            "remaining": null,
            "open_conditions": open,
            "lemmas": lemmas::json(&self.lemmas),
        });
        let Some((Course { ripple, .. }, conclusion)) = shown else { return json };
        let in_the_way = conclusion.in_the_way(workshop.rippling(), ripple);
        json["status"] = "blocked".into();
        json["steps"] = steps_json(&stepper::derivation(workshop, conclusion)).into();
        json["blocked"] = refusal::blocked_json(&in_the_way);
        json["message"] =
            prose![conclusion.headline(), lemmas::caveat(&self.lemmas)].to_string().into();
        json["assurance"] = conclusion.record.assurance().name().into();
        if let Some(fertilized) = conclusion.fertilized() {
            json["status"] = "fertilized".into();
            json["fertilization"] = fertilized.strength.name().into();
            json["fertilization_steps"] = fertilization::json(fertilized);
            json["remaining"] = fertilized.remaining.as_ref().map(Term::to_string).into();
            json["suffices"] = fertilized.suffices().map(|simpler| simpler.to_string()).into();
        }
        json
    }

    fn headline(&self) -> (Tone, Prose) {
        let caveat = lemmas::caveat(&self.lemmas);
        if !self.cases.is_empty() {
            let (tone, words, assurance) = cases::headline(&self.cases);
            return (tone, prose![words, caveat, assurance.map_or("", assurance::sentence)]);
        }
        let Some(conclusion) = self.trial.conclusion() else {
            return (Tone::Failure, self.why_no_match());
        };
        let matches = match self.trial.starts {
            _ if self.trial.goal.has_marks() => String::new(),
            _ if !self.trial.workshop.unfolding().is_empty() => String::new(),
            Starts::Listed(ref list) if list.len() > 1 => String::new(),
            ref starts => format!(" The goal has {}.", matches_counted(&starts.count())),
        };
        let assurance = assurance::sentence(conclusion.record.assurance());
        (conclusion.tone(), prose![conclusion.headline(), caveat, matches, assurance])
    }

    fn blocks(&self) -> Vec<Block> {
        let mut blocks = match &self.cases[..] {
            [] => self.ripple_blocks(),
            cases => cases::blocks(cases, &cases::chosen(self.trial.workshop.inquiry.choices)),
        };
        blocks.extend(lemmas::block(&self.lemmas));
        blocks
    }

    fn pinned(&self) -> Choices {
        self.trial.pinned().into_iter().chain(self.cases.iter().flat_map(Case::pinned)).collect()
    }
}
