//! Reports on `ripple`.

mod cases;
pub mod conclusion;
mod course;
mod fertilization;
pub mod lemmas;
mod no_match;
mod stepper;
#[cfg(test)]
mod tests;
mod trial;
mod workshop;

pub use course::Course;
pub use stepper::{fertilized_stepper, stepper};
pub use workshop::Workshop;

use super::alternatives::{Window, choose_match, grouped, matches_counted};
use super::blocks::{inlines, notice, paragraph};
use super::mismatch::Explanation;
use super::{Inquiry, Report, Unknown, assurance, colours, refusal, steps_json};
use cases::Case;
use lemmas::Lemma;
use num_bigint::BigUint;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Substitution, Term};
use rippler_rippling::ripple::Starts;
use rippler_view::{Block, Card, Choices, Tone};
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

    fn card(&self, rank: &BigUint, course: &Course) -> Option<Card> {
        let Trial { workshop, starts, .. } = &self.trial;
        let start = starts.nth(rank)?;
        let selected = start == course.ripple.start;
        let (tone, outcome) =
            match self.trial.conclusion().filter(|_| selected && course.by_hand == 0) {
                Some(conclusion) => (conclusion.tone(), paragraph(conclusion.summary())),
                None => workshop.prospect(&start),
            };
        let skeletons = start.skeletons(16);
        let instance = |given| skeletons.iter().find_map(|skeleton| skeleton.instance_of(given));
        let substitutions = workshop.givens.iter().filter_map(instance);
        let substitutions = substitutions.filter(|found: &Substitution| !found.is_empty());
        let mut blocks = vec![colours::display(&start, &workshop.givens)];
        blocks.extend(substitutions.map(|found| paragraph(&found)).chain([outcome]));
        Some(Card {
            title: inlines(&prose!["Match ", grouped(&(rank + 1u8))]),
            blocks,
            tone,
            selected,
            action: Some(choose_match(&start.to_term())),
        })
    }

    fn why_no_match(&self) -> Prose {
        self.why_not.as_ref().map(|why| why.reason.clone()).unwrap_or_default()
    }

    /// The matches, and the ripple from one of them.
    fn ripple_blocks(&self) -> Vec<Block> {
        let Trial { workshop, starts, shown, is_stale, .. } = &self.trial;
        let (window, count) = (self.window(), starts.count());
        let mut blocks = Vec::from_iter(is_stale.then(stale_match));
        if let Some((course, conclusion)) = shown {
            let mut tried = starts.iter().take(MOST_MATCHES_TRIED);
            let ranks = window
                .ranks(&count, tried.position(|start| start == course.ripple.start).unwrap_or(0));
            if count > 1u8.into() {
                blocks.push(Block::Cards(
                    ranks.iter().filter_map(|rank| self.card(rank, course)).collect(),
                ));
            }
            blocks.extend(window.pager("match", &count, &ranks));
            blocks.extend(stepper(workshop, course, conclusion));
        }
        blocks.extend(self.why_not.iter().flat_map(|why| why.blocks.clone()));
        // A link knows its blocks by their numbers, so what is newer comes after.
        blocks.extend(window.sieve(&count));
        blocks.extend(cases::offer(&self.trial, &[]));
        blocks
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
