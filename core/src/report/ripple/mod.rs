//! Reports on `ripple`.

mod course;
mod outcome;
mod stepper;
#[cfg(test)]
mod tests;

pub use course::{Course, verify};
pub use stepper::stepper;

use super::alternatives::{MATCH, Window, choose_match, grouped, matches_counted};
use super::blocks::{display, inlines, notice, paragraph};
use super::{Inquiry, Report, Unknown, refusal, steps_json};
use num_bigint::BigUint;
use outcome::Outcome;
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Exhausted;
use rippler_logic::syntax;
use rippler_logic::term::{Annotated, Substitution, Term};
use rippler_rippling::ripple::{Ripple, Rippling, Starts, Verdict, WaveRules};
use rippler_view::{Block, Card, Choices, Tone};
use serde_json::{Value, json};

const MOST_MATCHES_TRIED: usize = 2_000;
/// The work allowed to the main search, and to that for each card.
const SEARCH: u64 = 40_000_000;
const CARD_SEARCH: u64 = 400_000;

/// A problem's rules and assumptions, ready to ripple with.
pub struct Workshop<'a> {
    pub inquiry: Inquiry<'a>,
    givens: &'a [Term],
    rules: WaveRules,
    judge: Box<Verdict<'a>>,
}

impl<'a> Workshop<'a> {
    pub fn new(inquiry: Inquiry<'a>, givens: &'a [Term]) -> Workshop<'a> {
        let theory = &inquiry.problem.theory;
        let judge = |condition: &Term, goal: &Term, place: &[usize]| {
            check::ripple::is_evident(condition, &goal.indices_at(place), &theory.assumptions)
        };
        Workshop {
            inquiry,
            givens,
            rules: WaveRules::new(theory.rules.clone()),
            judge: Box::new(judge),
        }
    }

    pub fn rippling(&self) -> Rippling<'_> {
        let (givens, budget) = (self.givens, self.inquiry.budget);
        Rippling { givens, rules: &self.rules, judge: &self.judge, budget }
    }

    /// What rippling makes of a match, for its card.
    pub fn prospect(&self, start: &Annotated) -> (Tone, Block) {
        let budget = &self.inquiry.budget.share(CARD_SEARCH);
        prospect(&Rippling { budget, ..self.rippling() }.search(start))
    }
}

fn prospect(ripple: &Ripple) -> (Tone, Block) {
    (Outcome::of(ripple).tone(), paragraph(outcome::summary(ripple)))
}

pub fn rejected<'a>(Flaw(flaw): Flaw) -> Box<dyn Report + 'a> {
    Box::new(Unknown(prose!["The checker rejected the ripple that was found: ", flaw, "."]))
}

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
    let (workshop, problem) = (Workshop::new(inquiry, givens), inquiry.problem);
    let rippling = workshop.rippling();
    let admits = |variable: &Term, term: &Term| {
        problem.theory.signature.admits(variable, term, &problem.variable_sorts)
    };
    let starts = match rippling.starts_where(goal, &admits, &Window::read(inquiry, goal).filters) {
        Ok(starts) => starts,
        Err(exhausted) => return too_many_matches(exhausted),
    };
    let chosen = inquiry.choice(MATCH).map(|text| {
        let term = Annotated::read(&syntax::term(text).ok()?).ok()?;
        rippling.adopt(&term).filter(|term| *term.erase() == goal.erase())
    });
    let is_stale = chosen == Some(None);
    let course = match chosen.flatten() {
        Some(start) => Some(Course::follow(inquiry, rippling, start.to_term(), &start, None)),
        None => {
            let budget = &inquiry.budget.share(SEARCH);
            let best = Rippling { budget, ..rippling }.best(starts.iter().take(MOST_MATCHES_TRIED));
            best.map(|mut best| {
                best.was_cut_short |= starts.nth(&MOST_MATCHES_TRIED.into()).is_some();
                let start = best.start.clone();
                Course::follow(inquiry, rippling, start.to_term(), &start, Some(best))
            })
        }
    };
    let verdict = course
        .iter()
        .try_for_each(|course| verify(rippling, &course.ripple, &problem.theory.rules));
    match verdict {
        Ok(()) => Box::new(Rippled { workshop, goal, starts, course, is_stale }),
        Err(flaw) => rejected(flaw),
    }
}

struct Rippled<'a> {
    workshop: Workshop<'a>,
    goal: &'a Term,
    starts: Starts,
    /// `None` if there is no match.
    course: Option<Course>,
    is_stale: bool,
}

impl Rippled<'_> {
    fn card(&self, rank: &BigUint, course: &Course) -> Option<Card> {
        let start = self.starts.nth(rank)?;
        let selected = start == course.ripple.start;
        let (tone, outcome) = match selected && course.by_hand == 0 {
            true => prospect(&course.ripple),
            false => self.workshop.prospect(&start),
        };
        let skeletons = start.skeletons(16);
        let instance = |given| skeletons.iter().find_map(|skeleton| skeleton.instance_of(given));
        let substitutions = self.workshop.givens.iter().filter_map(instance);
        let substitutions = substitutions.filter(|found: &Substitution| !found.is_empty());
        let mut blocks = vec![display(&start.to_term())];
        blocks.extend(substitutions.map(|found| paragraph(&found)).chain([outcome]));
        Some(Card {
            title: inlines(&prose!["Match ", grouped(&(rank + 1u8))]),
            blocks,
            tone,
            selected,
            action: Some(choose_match(&start.to_term())),
        })
    }

    fn why_no_match(&self) -> &'static str {
        if self.goal.has_marks() {
            "The skeleton of the annotated goal is not a given."
        } else if Window::read(self.workshop.inquiry, self.goal).filters.is_empty() {
            "No difference match: no way of hiding parts of the goal leaves a given."
        } else {
            "No difference match passes these filters."
        }
    }
}

impl Report for Rippled<'_> {
    fn json(&self) -> Value {
        let Some(Course { ripple, .. }) = &self.course else {
            let message = self.why_no_match();
            return json!({ "status": "no-match", "fertilization": null, "steps": [], "message": message });
        };
        let rippling = self.workshop.rippling();
        let (status, fertilization) = match Outcome::of(ripple) {
            Outcome::Strong => ("fertilized", Some("strong")),
            Outcome::Weak => ("fertilized", Some("weak")),
            Outcome::Blocked => ("blocked", None),
        };
        json!({
            "status": status,
            "fertilization": fertilization,
            "steps": steps_json(&ripple.derivation(rippling.givens)),
            "blocked": refusal::blocked_json(&outcome::in_the_way(rippling, ripple)),
            "message": outcome::headline(ripple).to_string(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        let Some(Course { ripple, .. }) = &self.course else {
            return (Tone::Failure, self.why_no_match().into());
        };
        let matches = match self.starts {
            _ if self.goal.has_marks() => String::new(),
            Starts::Listed(ref list) if list.len() > 1 => String::new(),
            _ => format!(" The goal has {}.", matches_counted(&self.starts.count())),
        };
        (Outcome::of(ripple).tone(), prose![outcome::headline(ripple), matches])
    }

    fn blocks(&self) -> Vec<Block> {
        let (window, count) = (Window::read(self.workshop.inquiry, self.goal), self.starts.count());
        let mut blocks = Vec::from_iter(self.is_stale.then(stale_match));
        if let Some(course) = &self.course {
            let mut tried = self.starts.iter().take(MOST_MATCHES_TRIED);
            let ranks = window
                .ranks(&count, tried.position(|start| start == course.ripple.start).unwrap_or(0));
            if count > 1u8.into() {
                blocks.push(Block::Cards(
                    ranks.iter().filter_map(|rank| self.card(rank, course)).collect(),
                ));
            }
            blocks.extend(window.pager("match", &count, &ranks));
            blocks.extend(stepper(self.workshop.rippling(), course));
        }
        blocks.extend(window.sieve(&count));
        blocks
    }

    fn pinned(&self) -> Choices {
        self.course.as_ref().map(Course::pinned).unwrap_or_default()
    }
}
