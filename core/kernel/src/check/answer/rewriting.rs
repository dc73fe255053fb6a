//! Marks values under which a pattern should rewrite to a target, by rewriting both. That different
//! normal forms never meet rests on the search's test of convergence.

use crate::check::matching::normal_forms;
use crate::check::{Flaw, require};
use crate::{Assurance, Checked};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::term::{Rule, Substitution, Term};

/// The normal forms of the pattern's instance and of the target, under `rules`: those of the
/// problem's that the search uses.
pub fn ends(
    problem: &Problem,
    rules: &[Rule],
    values: &Substitution,
    budget: &Budget,
) -> Result<Checked<[Term; 2]>, Flaw> {
    let Question::Narrow { pattern, target } = &problem.question else {
        return Err(Flaw("the question asks for no values".into()));
    };
    // The search may leave out a built-in lemma, but no rule that the problem states.
    let is_used = |stated: &Rule| {
        stated.theory.is_some() || rules.iter().any(|rule| rule.left == stated.left)
    };
    require(problem.theory.rules.iter().all(is_used), "a rule of the problem is left out")?;
    let normal_form = normal_forms(&problem.theory, rules, budget)?;
    Ok(Checked::new([normal_form(&values.apply(pattern))?, normal_form(target)?], Assurance::Logic))
}

/// Tests the claim that no values will do, on at least one trial.
pub fn none_will_do(
    problem: &Problem,
    rules: &[Rule],
    trials: &[Substitution],
    budget: &Budget,
) -> Result<Checked<()>, Flaw> {
    require(!trials.is_empty(), "it found no values to try")?;
    for values in trials {
        let [reached, target] = ends(problem, rules, values, budget)?.into_unchecked();
        require(reached != target, "some values will do")?;
    }
    Ok(Checked::new((), Assurance::Tested))
}
