//! The identities that the problem itself states.

use crate::goal::Goal;
use crate::moves::Move;
use rippler_logic::term::Rule;

/// A rule that leaves fewer occurrences of the unknown is a Collection rule, and is preferred.
pub fn rewrite<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let between_terms = |rule: &&Rule| rule.theory.is_none() && rule.left.name() != "=";
    let rules = goal.solver.theory.rules.iter().filter(between_terms);
    let instances = rules.flat_map(|rule| {
        let parts = goal.equation.arguments().iter().flat_map(|side| side.subterms());
        parts
            .filter(|part| goal.varies(part))
            .filter_map(|part| goal.first_instance(std::slice::from_ref(rule), part))
    });
    let with_gain = instances
        .map(|used| (goal.occurrences(&used.right()) < goal.occurrences(&used.left()), used));
    let (collects, instance) = with_gain.min_by_key(|(collects, _)| !collects)?;
    let by = if collects { "Collection" } else { "Rewriting" };
    goal.begin().rewrite(by, goal.equation.clone(), vec![instance])
}
