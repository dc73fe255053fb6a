//! The problem's own rules. They are proved if they can be, and else tested; one that is about an
//! unknown function can only be believed. An answer names every rule that was not proved.

use super::known::Known;
use super::replay::Replay;
use super::rewritten::keeps_value;
use super::samples::points;
use crate::Assurance;
use crate::check::Flaw;
use crate::derivation::equation::{Case, Instance};
use rippler_algebra::{Assumptions, NoValue, Point, domain};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Rule, Symbol, Term};

const POINTS: usize = 24;

/// What came of testing a rule.
#[derive(Debug)]
pub enum Trial {
    /// It held at every point tried, and there was at least one.
    Passed,
    /// It is false with these values.
    Refuted(Vec<(Term, Term)>),
    /// It is about a function that has no other meaning.
    Defining,
    /// No point was found at which to test it.
    NoSample,
}

impl Replay<'_> {
    pub fn given(&mut self, instance: &Instance, known: &Known) -> Result<(), Flaw> {
        let rule = &instance.rule;
        if rule.left.name() != "=" && keeps_value(&instance.left(), &instance.right(), known) {
            return Ok(());
        }
        if !self.trusted.contains(rule) {
            match try_rule(rule, self.theory, self.budget) {
                Trial::Passed => self.assurance = Assurance::Tested,
                Trial::Defining => {}
                Trial::Refuted(_) => return Err(Flaw(format!("the rule {} is false", rule.name))),
                Trial::NoSample => {
                    return Err(Flaw(format!("the rule {} could not be tested", rule.name)));
                }
            }
        }
        self.trust(rule);
        Ok(())
    }
}

/// Tests a rule where its left side is defined, and its conditions and the assumptions hold.
pub fn try_rule(rule: &Rule, theory: &Theory, budget: &Budget) -> Trial {
    let sides = [rule.left.clone(), rule.right.clone()];
    if sides.iter().chain(&rule.conditions).any(has_unknown_function) {
        return Trial::Defining;
    }
    // Values taken at random seldom satisfy an equation, so some are sought that do.
    let mut regions = vec![Vec::new()];
    if rule.left.name() == "=" {
        let as_region = |case: Case| [case.conditions, vec![case.equation]].concat();
        regions.extend(sides.iter().flat_map(Case::all_in).map(as_region));
    }
    let (facts, mut trial) = (Assumptions::new(&theory.assumptions), Trial::NoSample);
    for region in regions {
        let conditions = [domain(&rule.left), rule.conditions.clone(), region].concat();
        for point in points(&conditions, &sides, &facts, POINTS, budget) {
            match holds_at(rule, &point) {
                Ok(true) => trial = Trial::Passed,
                Ok(false) => return Trial::Refuted(point.bindings()),
                Err(_) => {}
            }
        }
    }
    trial
}

fn holds_at(rule: &Rule, point: &Point) -> Result<bool, NoValue> {
    let or_false = |outcome| if outcome == Err(NoValue::Undefined) { Ok(false) } else { outcome };
    if rule.left.name() == "=" {
        return Ok(point.holds(&rule.left)? == or_false(point.holds(&rule.right))?);
    }
    for needed in domain(&rule.right) {
        if !point.holds(&needed)? {
            return Ok(false);
        }
    }
    or_false(point.agree(&rule.left, &rule.right))
}

fn has_unknown_function(term: &Term) -> bool {
    term.any(&|part| !part.is_leaf() && Symbol::of(part).is_none())
}
