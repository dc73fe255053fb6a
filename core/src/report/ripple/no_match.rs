//! Why a goal has no start.

use super::trial::Trial;
use crate::report::alternatives::Window;
use crate::report::blocks::paragraph;
use crate::report::mismatch::{self, Explanation};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;
use rippler_rippling::matching::difference::{Query, Variables};

/// The reason is a whole sentence.
pub fn explain(Trial { workshop, goal, unfoldings, .. }: &Trial) -> Explanation {
    let plainly = |reason: &str| Explanation { reason: reason.into(), blocks: Vec::new() };
    if goal.has_marks() {
        return plainly("The skeleton of the annotated goal is not a given.");
    }
    if !Window::read(workshop.inquiry, goal).filters.is_empty() {
        return plainly("No difference match keeps and hides the symbols that were chosen.");
    }
    let admits = &|variable: &Term, term: &Term| workshop.admits(variable, term);
    let query = Query { admits, ..Query::new(goal, &workshop.givens[0], Variables::OfInstance) };
    let (is_only, budget) = (workshop.givens.len() == 1, workshop.inquiry.budget);
    let names = ["goal", if is_only { "given" } else { "first given" }];
    let Explanation { reason, mut blocks } = mismatch::explain(query, names, budget);
    if is_only {
        blocks.extend(mismatch::swap_offer(query, names, budget));
    }
    if unfoldings.was_cut_short {
        let words = "Rules might unfold the goal to meet the given, but that search was stopped.";
        blocks.push(paragraph(words));
    }
    let lead = if is_only { "No difference match: " } else { "No given has a difference match: " };
    Explanation { reason: prose![lead, reason], blocks }
}
