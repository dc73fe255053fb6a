//! The paper's four methods, carried over to products.

mod conjugate;
mod perturbate;
mod standard_form;
mod telescope;

pub use standard_form::LAST_RESORTS;

use crate::plan::{Plan, Series};
use crate::planner::Planner;
use rippler_kernel::derivation::Step;
use rippler_logic::term::{Position, Substitution};

impl Planner<'_> {
    /// Rewrites the series at a place in the last line by the first of these rules that fits it.
    pub(crate) fn rewrite(&self, plan: &mut Plan, place: &Position, rules: &[&str]) -> Option<()> {
        let line = plan.last().erase();
        let series = Series::of(line.at(place)?)?;
        let step = rules.iter().find_map(|name| {
            let rule = self.library.linear.named(name)?;
            let values = Substitution::matching(&rule.left, &series.term())?;
            let is_constant =
                |free_of| !values.apply(free_of).arguments()[0].has_free(&series.index);
            (rule.conditions.iter().all(is_constant))
                .then(|| Step::rewrite(&line, place.clone(), rule, values.clone()))
        })?;
        plan.push(Step { conditions: Vec::new(), ..step });
        Some(())
    }
}
