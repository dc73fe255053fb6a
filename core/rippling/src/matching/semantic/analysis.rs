//! The paper's conditions on rules, and its theorems on when they make matching decidable.

use super::ordering::{Symbol, symbol};
use super::property::{Growth, Growths, Property};
use super::system::System;
use rippler_logic::budget::Budget;
use rippler_logic::term::{Name, Rule, Term};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    VariablePreserving,
    LeftLinear,
    /// The right side is a variable, or has a constructor on top.
    ConstructorOnTop,
    /// Or else an increasing function that soon yields a constructor: Example 3.7.
    IncreasingOnTop(Property),
    /// No defined function stands below a potentially decreasing one on the right.
    NothingBelowDecreasing(Property),
    /// Each dropped variable is an argument of the left side, and occurs there only.
    DropsWholeArguments,
    ConstructorOrGround,
    Subterm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theorem {
    VariablePreserving,
    LeftLinear,
    DroppedArguments,
    ConstructorOrGround,
    Subterm,
}

impl Theorem {
    const ALL: [Theorem; 5] = [
        Theorem::VariablePreserving,
        Theorem::LeftLinear,
        Theorem::DroppedArguments,
        Theorem::ConstructorOrGround,
        Theorem::Subterm,
    ];

    pub fn number(self) -> &'static str {
        match self {
            Theorem::VariablePreserving => "3.6",
            Theorem::LeftLinear => "4.3",
            Theorem::DroppedArguments => "4.6",
            Theorem::ConstructorOrGround => "5.1",
            Theorem::Subterm => "5.2",
        }
    }

    /// Each set of conditions under which it holds, the plainest first.
    fn readings(self) -> Vec<Vec<Condition>> {
        let on_variables = match self {
            Theorem::VariablePreserving => Condition::VariablePreserving,
            Theorem::LeftLinear => Condition::LeftLinear,
            Theorem::DroppedArguments => Condition::DropsWholeArguments,
            Theorem::ConstructorOrGround => return vec![vec![Condition::ConstructorOrGround]],
            Theorem::Subterm => return vec![vec![Condition::Subterm]],
        };
        let strict = Property::ALL.map(|property| (Condition::ConstructorOnTop, property));
        let relaxed =
            Property::ALL.map(|property| (Condition::IncreasingOnTop(property), property));
        let reading =
            |(top, property)| vec![on_variables, top, Condition::NothingBelowDecreasing(property)];
        strict.into_iter().chain(relaxed).map(reading).collect()
    }
}

/// A rule that breaks a condition.
#[derive(Clone, Debug)]
pub struct Breach {
    pub condition: Condition,
    pub rule: Name,
    /// The variable or subterm at fault.
    pub culprit: Term,
}

/// How the rules stand with one theorem, in the reading that comes nearest to holding.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub theorem: Theorem,
    pub property: Option<Property>,
    /// Whether it needs the relaxation of Example 3.7.
    pub relaxed: bool,
    /// For each condition that fails, the first rule to break it.
    pub breaches: Vec<Breach>,
}

#[derive(Clone, Debug)]
pub struct Analysis {
    /// For each of [`Property::ALL`].
    pub growths: [Growths; 2],
    pub verdicts: Vec<Verdict>,
    /// For each property, the increasing functions that soon yield a constructor.
    productive: [FxHashSet<Symbol>; 2],
}

impl Analysis {
    pub fn of(system: &System, budget: &Budget) -> Analysis {
        let growths = Property::ALL
            .map(|property| Growths::of(system, property, &budget.share(budget.remaining() / 2)));
        let productive = growths.each_ref().map(|growths| productive(system, growths));
        let mut analysis = Analysis { growths, verdicts: Vec::new(), productive };
        analysis.verdicts =
            Theorem::ALL.iter().filter_map(|&t| analysis.verdict(t, system)).collect();
        analysis
    }

    pub fn growth(&self, function: &Symbol, property: Property) -> Growth {
        self.growths[property as usize].growth(function)
    }

    /// The first theorem whose conditions hold, one that needs no relaxation if there is one.
    pub fn criterion(&self) -> Option<&Verdict> {
        let holding = self.verdicts.iter().filter(|verdict| verdict.breaches.is_empty());
        holding.min_by_key(|verdict| verdict.relaxed)
    }

    fn verdict(&self, theorem: Theorem, system: &System) -> Option<Verdict> {
        let judge = |conditions: Vec<Condition>| Verdict {
            theorem,
            property: conditions.iter().find_map(|condition| match condition {
                Condition::NothingBelowDecreasing(property) => Some(*property),
                _ => None,
            }),
            relaxed: conditions.iter().any(|c| matches!(c, Condition::IncreasingOnTop(_))),
            breaches: conditions.iter().filter_map(|&c| self.breach(c, system)).collect(),
        };
        theorem.readings().into_iter().map(judge).min_by_key(|verdict| verdict.breaches.len())
    }

    fn breach(&self, condition: Condition, system: &System) -> Option<Breach> {
        system.rules.iter().find_map(|rule| {
            let culprit = self.culprit(condition, rule, system)?.clone();
            Some(Breach { condition, rule: rule.name.clone(), culprit })
        })
    }

    /// The part of `rule` that breaks `condition`, if it does.
    pub fn culprit<'r>(
        &self,
        condition: Condition,
        rule: &'r Rule,
        system: &System,
    ) -> Option<&'r Term> {
        let Rule { left, right, .. } = rule;
        let occurrences = || left.subterms().filter(|part| part.is_variable());
        let dropped = || {
            let kept: FxHashSet<Name> = right.variables().into_iter().collect();
            occurrences().filter(move |variable| !kept.contains(variable.name()))
        };
        let mut seen = FxHashSet::default();
        match condition {
            Condition::VariablePreserving => dropped().next(),
            Condition::LeftLinear => occurrences().find(|variable| !seen.insert(*variable)),
            Condition::DropsWholeArguments => dropped()
                .find(|variable| !left.arguments().contains(variable) || !seen.insert(*variable)),
            Condition::ConstructorOnTop => system.defines(right).then_some(right),
            Condition::IncreasingOnTop(property) => {
                let productive = self.productive[property as usize].contains(&symbol(right));
                (system.defines(right) && !productive).then_some(right)
            }
            Condition::NothingBelowDecreasing(property) => right.subterms().find(|part| {
                self.growth(&symbol(part), property) == Growth::PotentiallyDecreasing
                    && !part.arguments().iter().all(|below| system.is_constructor_term(below))
            }),
            Condition::ConstructorOrGround => {
                (!right.is_ground() && !system.is_constructor_term(right)).then_some(right)
            }
            Condition::Subterm => (!left.contains(right)).then_some(right),
        }
    }
}

/// The increasing functions from which every run of mutations at the top reaches a constructor.
fn productive(system: &System, growths: &Growths) -> FxHashSet<Symbol> {
    let mut found = FxHashSet::default();
    loop {
        let waiting =
            |rule: &&Rule| system.defines(&rule.right) && !found.contains(&symbol(&rule.right));
        let waiting: FxHashSet<Symbol> =
            system.rules.iter().filter(waiting).map(|rule| symbol(&rule.left)).collect();
        let ready = |f: &&Symbol| growths.growth(f) == Growth::Increasing && !waiting.contains(*f);
        let known = found.len();
        found.extend(system.functions().filter(ready).cloned());
        if found.len() == known {
            return found;
        }
    }
}
