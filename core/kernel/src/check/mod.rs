//! The checkers. Search is not trusted: these replay a derivation before it is shown, and share
//! no code with the searches.

pub mod answer;
pub mod calculus;
pub mod equation;
pub mod matching;
pub mod proof;
pub mod ripple;
pub mod series;

use crate::derivation::{Inference, Rewrite, Step};
use rippler_logic::term::{Polarity, Rule, Term};

/// Why a derivation was rejected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw(pub String);

pub fn require(holds: bool, flaw: &str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw(flaw.into())) }
}

/// Checks that an `Annotate` or `Rewrite` step follows from `before` by one of `rules`, and that
/// it lists its conditions. `free_of` is decided here; the caller must establish the others.
pub fn rewriting(before: &Term, step: &Step, rules: &[Rule]) -> Result<(), Flaw> {
    let (before, after) = (before.erase(), step.after.erase());
    let Rewrite { rule, reversed, substitution, .. } = match &step.inference {
        Inference::Annotate => return require(before == after, "more than the annotation changes"),
        Inference::Rewrite(rewrite) => rewrite.as_ref(),
        _ => return Err(Flaw("the step is no rewrite".into())),
    };
    require(rules.contains(rule), "the rule is not one of those given")?;
    require(step.by == rule.name, "the step names another rule")?;
    require(!reversed || rule.both_ways, "a one-way rule is used in reverse")?;
    let (left, right) = rule.sides(*reversed);
    let redex = substitution.apply(left);
    let matches = before.at(&step.place).is_some_and(|part| part.is_alpha_equivalent(&redex));
    require(matches, "the rule does not match at its place")?;
    let result = before.replace_at(&step.place, substitution.apply(right));
    require(result == after, "the result is not the one that the rule gives")?;
    let polarity = Polarity::at(&before, &step.place);
    require(rule.applies_at(polarity), "a backward step is used at a place that is not positive")?;
    require(rule.escaping_index(substitution).is_none(), "an index is captured or set free")?;
    rule.conditions.iter().try_for_each(|condition| {
        let condition = substitution.apply(condition);
        match condition.parts() {
            ("free_of", [term, index]) => require(!term.has_free(index), "free_of does not hold"),
            _ => require(step.conditions.contains(&condition), "a condition is left out"),
        }
    })
}
