//! Plain rewriting beside rippling, in a lesson or under an exercise.

use super::TOO_LONG;
use super::setting::Setting;
use crate::report::blocks::notice;
use crate::report::ripple::{Space, comparison};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax::print::EveryDot;
use rippler_view::{Block, Tone};

pub fn side_by_side(setting: &Setting) -> Vec<Block> {
    let (budget, _dots) = (&Budget::new(Budget::USUAL / 4), EveryDot::begin());
    let best = match setting.best(budget) {
        Ok(Some(best)) => best,
        Ok(None) => {
            let words = "The goal has no match, so there is no ripple to compare.";
            return vec![notice(Tone::Warning, words)];
        }
        Err(Exhausted) => return vec![notice(Tone::Warning, TOO_LONG)],
    };
    setting.rippling(budget, |rippling| {
        let space = Space::around(rippling, &best, &|ripple| setting.conclude(ripple).ok());
        let (plain, figures) = comparison(rippling, &setting.theory.rules, &best);
        let graphs = Block::Group([space.graph, plain].map(Block::Graph).into());
        std::iter::once(graphs).chain(figures).collect()
    })
}
