//! The attempts that a proof does not keep, made again so that they can be shown.

use crate::definitions::Definitions;
use crate::disagreement::{examine, with_one_way};
use crate::goal::Effort;
use crate::scheme::suggestions;
use crate::search::Search;
use rippler_kernel::derivation::{Derivation, Ending};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;

/// For each statement, the induction that the planner tries first, with no lemma and no critic, as
/// far as it goes. `None` if there is none, if it succeeds, or if the budget runs out.
pub fn first_attempts(
    theory: &Theory,
    statements: &[&Term],
    budget: &Budget,
) -> Vec<Option<Derivation>> {
    if statements.is_empty() {
        return Vec::new();
    }
    let definitions = &Definitions::new(theory);
    let clauses = examine(theory, definitions, &budget.share(budget.remaining() / 4)).clauses;
    if !clauses.is_empty() {
        return first_attempts(&with_one_way(theory, &clauses), statements, budget);
    }
    let mut search = Search::new(theory, definitions);
    let attempt = |statement: &&Term| {
        let sorts = search.planner.sorts(statement)?;
        let first = suggestions(definitions, statement, &sorts, budget).into_iter().next()?;
        let effort = Effort { splits: 0, ..Effort::new(budget, 0, false) };
        let attempt = search.furthest(statement, Some(&first.scheme), effort).theorem;
        (matches!(attempt.ending, Ending::Stopped(_)) && !effort.is_spent()).then_some(attempt)
    };
    statements.iter().map(attempt).collect()
}
