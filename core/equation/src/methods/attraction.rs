//! Attraction: bringing occurrences of the unknown closer together, in the hope of collecting them.

use crate::goal::Goal;
use crate::moves::Move;
use rippler_kernel::check::equation::RuleSet;
use rippler_logic::term::Term;

pub fn attract<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_attractive =
        |part: &Term| matches!(part.name().as_str(), "ln" | "log" | "^" | "exp" | "sqrt");
    let offenders = goal.offenders_of(goal.equation);
    // Logarithms that were taken apart on purpose are not joined again.
    if offenders.len() < 2
        || !offenders.iter().all(is_attractive)
        || goal.came_by(super::logarithmic::LAWS)
    {
        return None;
    }
    let theory = RuleSet::Attraction.theory();
    let joins_two =
        |part: &&Term| part.arguments().iter().filter(|own| goal.varies(own)).count() == 2;
    let mut parts = goal.equation.subterms().filter(joins_two);
    let instance = parts.find_map(|part| goal.first_instance(&theory.rules, part))?;
    goal.begin().rewrite("Attraction", goal.equation.clone(), vec![instance])
}
