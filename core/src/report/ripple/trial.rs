//! One goal under one set of assumptions: its matches, and the ripple that is on show.

use super::conclusion::Conclusion;
use super::course::{Course, symbol_number};
use super::workshop::Workshop;
use super::{MOST_MATCHES_TRIED, SEARCH};
use crate::report::Inquiry;
use crate::report::alternatives::{MATCH, Window};
use rippler_kernel::check::Flaw;
use rippler_kernel::check::ripple::Facts;
use rippler_kernel::derivation::{Inference, Step};
use rippler_logic::budget::Exhausted;
use rippler_logic::syntax;
use rippler_logic::term::{Annotated, Position, Term};
use rippler_rippling::ripple::{Refusal, Ripple, Rippling, Starts, Unfoldings};
use rippler_view::Choices;

/// The pinned choice that holds the steps which unfold the goal.
const UNFOLD: &str = "unfold";
/// The work allowed to finding them, and to the ripple by which each way is weighed.
const UNFOLDING: u64 = 10_000_000;
const WEIGHING: u64 = 1_000_000;
const MOST_CONDITIONS: usize = 4;

pub struct Trial<'a> {
    pub workshop: Workshop<'a>,
    /// Unfolded, if it had to be.
    pub goal: Term,
    pub starts: Starts,
    /// `None` if there is no match.
    pub shown: Option<(Course, Conclusion)>,
    /// Whether the match that the reader chose is none of this goal's.
    pub is_stale: bool,
    /// The search for them, if the goal as it was asked has no match.
    pub unfoldings: Unfoldings,
}

/// Why there is no trial.
pub enum Failure {
    TooManyMatches,
    Rejected(Flaw),
}

impl<'a> Trial<'a> {
    pub fn new(
        mut workshop: Workshop<'a>,
        asked: &Term,
        choices: &Choices,
    ) -> Result<Self, Failure> {
        let inquiry = Inquiry { choices, ..workshop.inquiry };
        let starts_of = |workshop: &Workshop, goal: &Term, filters: &[_]| {
            let admits = |variable: &Term, term: &Term| workshop.admits(variable, term);
            let starts = workshop.rippling().starts_where(goal, &admits, filters);
            starts.map_err(|Exhausted| Failure::TooManyMatches)
        };
        let filters = Window::read(inquiry, asked).filters;
        let (mut goal, mut starts) = (asked.clone(), starts_of(&workshop, asked, &filters)?);
        let (mut unfolding, mut unfoldings) = (Vec::new(), Unfoldings::default());
        let is_empty = |starts: &Starts| starts.iter().next().is_none();
        if !asked.has_marks()
            && is_empty(&starts)
            && (filters.is_empty() || is_empty(&starts_of(&workshop, asked, &[])?))
        {
            let budget = &inquiry.budget.share(UNFOLDING);
            let admits = |variable: &Term, term: &Term| workshop.admits(variable, term);
            unfoldings = Rippling { budget, ..workshop.rippling() }.unfoldings(asked, &admits);
            let pinned = inquiry.choice(UNFOLD).and_then(|names| replay(&workshop, asked, names));
            unfolding = pinned.or_else(|| best_way(&workshop, &unfoldings)).unwrap_or_default();
            if let Some(last) = unfolding.last() {
                goal = last.after.clone();
                starts = starts_of(&workshop, &goal, &Window::read(inquiry, &goal).filters)?;
            }
        }
        workshop.origin = Some((asked.clone(), unfolding));

        let rippling = workshop.rippling();
        let chosen = inquiry.choice(MATCH).map(|text| {
            let term = Annotated::read(&syntax::term(text).ok()?).ok()?;
            rippling.adopt(&term).filter(|term| *term.erase() == goal.erase())
        });
        let is_stale = chosen == Some(None);
        let paged_to = || starts.nth(&Window::read(inquiry, &goal).first(&starts.count())?);
        let course = match chosen.flatten().or_else(paged_to) {
            Some(start) => Some(Course::follow(inquiry, rippling, start.to_term(), &start, None)),
            None => best(rippling, &starts, SEARCH).map(|best| {
                let start = best.start.clone();
                Course::follow(inquiry, rippling, start.to_term(), &start, Some(best))
            }),
        };
        let conclude = |course: Course| workshop.conclude(&course.ripple).map(|end| (course, end));
        let shown = course.map(conclude).transpose().map_err(Failure::Rejected)?;
        Ok(Trial { workshop, goal, starts, shown, is_stale, unfoldings })
    }

    pub fn conclusion(&self) -> Option<&Conclusion> {
        self.shown.as_ref().map(|(_, conclusion)| conclusion)
    }

    /// The conditions that are neither known nor refuted, and keep a rule from helping.
    pub fn open_conditions(&self) -> Vec<Term> {
        let mut unmet = Vec::new();
        match &self.shown {
            None => unmet.clone_from(&self.unfoldings.unmet),
            Some((Course { ripple, .. }, conclusion)) => {
                let fronts = conclusion.in_the_way(self.workshop.rippling(), ripple);
                for attempt in fronts.into_iter().flat_map(|front| front.attempts) {
                    if let Some(Refusal::Condition(condition)) = attempt.refusal {
                        unmet.push((condition, ripple.last().erase().clone(), attempt.place));
                    }
                }
            }
        }
        let mut open: Vec<Term> = Vec::new();
        for (condition, ..) in unmet.iter().filter(|unmet| self.can_split(unmet)) {
            let plain = if let ("not", [inside]) = condition.parts() { inside } else { condition };
            if open.len() < MOST_CONDITIONS && !open.contains(plain) {
                open.push(plain.clone());
            }
        }
        open
    }

    /// A case is an assumption, which cannot speak of a bound name or fix a variable.
    fn can_split(&self, (condition, goal, place): &(Term, Term, Position)) -> bool {
        condition.is_ground()
            && !goal.indices_at(place).iter().any(|index| condition.has_free(index))
            && !Facts::at(&self.workshop.theory, goal, place).refute(condition)
    }

    pub fn pinned(&self) -> Choices {
        let mut pinned = self.shown.as_ref().map(|(course, _)| course.pinned()).unwrap_or_default();
        if let Some((asked, steps)) =
            self.workshop.origin.as_ref().filter(|(_, steps)| !steps.is_empty())
        {
            let goals = std::iter::once(asked).chain(steps.iter().map(|step| &step.after));
            let names: Vec<_> =
                goals.zip(steps).map(|(goal, step)| step_name(goal, step)).collect();
            pinned.insert(UNFOLD.into(), names.join(" "));
        }
        pinned
    }
}

fn best(rippling: Rippling, starts: &Starts, work: u64) -> Option<Ripple> {
    let budget = &rippling.budget.share(work);
    let mut best = Rippling { budget, ..rippling }.best(starts.iter().take(MOST_MATCHES_TRIED))?;
    best.was_cut_short |= starts.nth(&MOST_MATCHES_TRIED.into()).is_some();
    Some(best)
}

/// The first way to unfold after which the goal fertilizes strongly, or else has a match at all.
fn best_way(workshop: &Workshop, unfoldings: &Unfoldings) -> Option<Vec<Step>> {
    let (rippling, admits) =
        (workshop.rippling(), &|variable: &Term, term: &Term| workshop.admits(variable, term));
    let weighed = unfoldings.ways.iter().filter_map(|way| {
        let starts = rippling.starts_where(&way.last()?.after, admits, &[]).ok()?;
        Some((way, best(rippling, &starts, WEIGHING)?.fertilization.is_strong))
    });
    weighed.min_by_key(|(_, is_strong)| !is_strong).map(|(way, _)| way.clone())
}

/// As a move is named, with `<` first if the rule is used from right to left.
fn step_name(goal: &Term, step: &Step) -> String {
    let is_reversed = matches!(&step.inference, Inference::Rewrite(rewrite) if rewrite.reversed);
    format!(
        "{}{}@{}",
        if is_reversed { "<" } else { "" },
        step.by,
        symbol_number(goal, &step.place)
    )
}

/// The steps of these names, if each is legal.
fn replay(workshop: &Workshop, asked: &Term, names: &str) -> Option<Vec<Step>> {
    let (rippling, mut steps) = (workshop.rippling(), Vec::<Step>::new());
    for name in names.split_whitespace() {
        let goal = steps.last().map_or(asked, |last| &last.after);
        let mut all = rippling.plain_rewrites(goal).ok()?.into_iter();
        let step = all.find(|step| step_name(goal, step) == name)?;
        rippling.unmet_condition(goal, &step).is_none().then_some(())?;
        steps.push(step);
    }
    Some(steps)
}
