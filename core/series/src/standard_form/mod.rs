//! The *standard form* method: difference match against a known sum, ripple, and fertilize.

mod arrange;
mod bounds;

use super::library::Form;
use super::plan::{Matching, Plan, Route, Series, offset, whole_number};
use super::planner::{Attempt, Goal, Planner};
use super::product::LAST_RESORTS;
use super::rippling::{Alternative, GAVE_UP, keep_wanted};
use rippler_kernel::derivation::prose;
use rippler_logic::problem::SumMethod;
use rippler_logic::term::Position;

/// A ripple seldom leaves a harder sum, but when it does, this many are followed up.
const MOST_TRIES: usize = 2;
/// A long polynomial is better left to another method than taken apart term by term.
const MOST_LEVELS: usize = 5;

impl<'a> Planner<'a> {
    pub(super) fn standard_form(&self, plan: &mut Plan, goal: &Goal, route: &Route) -> Attempt {
        if self.ancestors.len() > MOST_LEVELS && goal.series.body.size() > 12 {
            return Err("The summand has been taken apart far enough.".into());
        }
        let forms = self.forms_on(route, goal.series);
        let opening = plan.clone();
        let as_written = self.by_forms(plan, goal.series, &forms, route.annotation.as_deref());
        if as_written.is_ok() || route.annotation.is_some() {
            return as_written;
        }
        let insists = route.method == Some(SumMethod::StandardForm);
        if let Some(shifted) = self.as_powers_from_zero(goal) {
            let change = offset(&shifted.index, whole_number(&goal.series.from).unwrap_or(0));
            let why =
                prose!["Put ", change, " for ", &shifted.index, ", and move the bounds to suit."];
            let mut other = opening.clone();
            other.restate("shift index", shifted.term(), why);
            if self.by_forms(&mut other, &shifted, &forms, None).is_ok() {
                *plan = other;
                return Ok(());
            }
        }
        let mut second = opening;
        let Some((series, form)) = self.arrange(&mut second, goal, &forms, insists) else {
            return as_written;
        };
        *plan = second;
        self.by_forms(plan, &series, &[form], None)
    }

    /// The forms against which a series is matched as it is written.
    pub(super) fn forms_to_match(&self, series: &Series) -> Vec<&'a Form> {
        let mut forms = self.library.forms_like(series);
        forms.retain(|form| !LAST_RESORTS.contains(&form.name.as_str()));
        forms
    }

    /// The one that the route names, or else all.
    pub(super) fn forms_on(&self, route: &Route, series: &Series) -> Vec<&'a Form> {
        let forms = self.forms_to_match(series);
        let named = forms.iter().find(|form| route.form.as_deref() == Some(form.name.as_str()));
        named.map(|form| vec![*form]).unwrap_or(forms)
    }

    /// Sums the series, which is the plan's last line, by the first form to which it ripples.
    pub(super) fn by_forms(
        &self,
        plan: &mut Plan,
        series: &Series,
        forms: &[&'a Form],
        annotation: Option<&str>,
    ) -> Attempt {
        let (mut blocked, mut failed, mut tries, mut gave_up) = (None, None, 0, false);
        // A constant matches somewhere in almost any summand, so it is not tried unless it is asked for.
        let varies = series.body.has_free(&series.index);
        for form in forms.iter().filter(|form| !(varies && form.is_constant()) || forms.len() == 1)
        {
            let Ok(mut matches) = self.matches_against_form(series, form) else {
                gave_up = true;
                continue;
            };
            keep_wanted(&mut matches, annotation);
            for found in matches {
                let alternative = self.ripple(found, &self.library.linear);
                let Some(place) = alternative.place() else {
                    gave_up |= alternative.ripple.was_cut_short;
                    blocked.get_or_insert(alternative);
                    continue;
                };
                let mut next = plan.clone();
                record(&mut next, series, &alternative);
                let outcome = self
                    .fertilize(&mut next, series, place, form, &alternative.found.substitution)
                    .inspect(|()| tries += 1)
                    .and_then(|()| self.sum_the_rest(&mut next.derivation, &mut next.subplans));
                match outcome {
                    Ok(()) => {
                        *plan = next;
                        return Ok(());
                    }
                    Err(reason) => failed = Some((next, reason)),
                }
                break;
            }
            if tries == MOST_TRIES {
                break;
            }
        }
        match (failed, blocked) {
            (Some((next, reason)), _) => {
                *plan = next;
                Err(reason)
            }
            (None, _) if gave_up => Err(GAVE_UP.into()),
            (None, Some(alternative)) => {
                record(plan, series, &alternative);
                let toward = &alternative.found.skeleton;
                Err(prose![
                    "No difference match ripples to a standard form. The first is against ",
                    toward,
                    "."
                ])
            }
            (None, None) => {
                Err(prose!["No standard form difference matches the ", series.noun(), "."])
            }
        }
    }
}

fn record(plan: &mut Plan, series: &Series, alternative: &Alternative) {
    alternative.record(&mut plan.derivation, &Position::root());
    let chosen = alternative.found.choice();
    plan.matchings.push(Matching { goal: series.clone(), given: None, chosen });
}
