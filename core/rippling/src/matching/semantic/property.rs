//! Suitable properties, and the functions that are non-decreasing in them (Definitions 3.2, 3.3).
//!
//! That is undecidable (Lemma 3.4), so this is a sufficient test. Every claim that could be made
//! of each function is assumed, and those that some rule fails to bear out are withdrawn until none
//! is. The rest hold by induction on the length of an innermost rewriting.

use super::ordering::{Symbol, symbol};
use super::system::System;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Rule, Term};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The most alternatives that a bound on size keeps. Leaving some out only weakens it.
const MOST_FORMS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Depth,
    Size,
}

impl Property {
    pub const ALL: [Property; 2] = [Property::Depth, Property::Size];

    pub fn name(self) -> &'static str {
        match self {
            Property::Depth => "depth",
            Property::Size => "size",
        }
    }

    /// For a term with variables, the least value of any instance.
    pub fn of(self, term: &Term) -> usize {
        match self {
            Property::Depth => term.depth(),
            Property::Size => term.size(),
        }
    }
}

/// How a function's normal forms compare with its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    PotentiallyDecreasing,
    NonDecreasing,
    Increasing,
}

/// That the result is at least these arguments together, and `gain` more.
#[derive(Clone, Debug)]
struct Claim {
    arguments: Vec<usize>,
    gain: usize,
}

/// A linear function of the property of some variables, each counted as its excess over 1.
#[derive(Clone, Debug)]
struct Form {
    constant: usize,
    weights: BTreeMap<Name, usize>,
}

impl Form {
    fn constant(constant: usize) -> Form {
        Form { constant, weights: BTreeMap::new() }
    }

    fn plus(&self, other: &Form) -> Form {
        let mut sum = Form { constant: self.constant + other.constant, ..self.clone() };
        for (variable, weight) in &other.weights {
            *sum.weights.entry(variable.clone()).or_default() += weight;
        }
        sum
    }

    fn is_at_least(&self, other: &Form) -> bool {
        self.constant >= other.constant
            && other.weights.iter().all(|(name, weight)| self.weights.get(name) >= Some(weight))
    }
}

/// The greatest of some forms, for a term's property less 1.
type Bound = Vec<Form>;

fn sum<'a>(constant: usize, bounds: impl IntoIterator<Item = &'a Bound>) -> Bound {
    bounds.into_iter().fold(vec![Form::constant(constant)], |sums, bound| {
        let all = sums.iter().flat_map(|sum| bound.iter().map(|form| sum.plus(form)));
        all.take(MOST_FORMS.max(bound.len())).collect()
    })
}

fn greatest(forms: impl Iterator<Item = Form>) -> Bound {
    let mut kept = vec![Form::constant(0)];
    for form in forms {
        if !kept.iter().any(|other| other.is_at_least(&form)) {
            kept.retain(|other| !form.is_at_least(other));
            kept.push(form);
        }
    }
    kept
}

/// What is known of each defined function, in one property.
#[derive(Clone, Debug)]
pub struct Growths {
    pub property: Property,
    claims: FxHashMap<Symbol, Vec<Claim>>,
}

impl Growths {
    /// If the budget runs out, every function counts as potentially decreasing.
    pub fn of(system: &System, property: Property, budget: &Budget) -> Growths {
        let all_claims = |arity: usize| -> Vec<Claim> {
            let together = (property == Property::Size && arity > 1).then(|| (0..arity).collect());
            let sets = (0..arity).map(|argument| vec![argument]).chain(together);
            sets.flat_map(|set| [0, 1].map(|gain| Claim { arguments: set.clone(), gain })).collect()
        };
        let claims = system.functions().map(|f| (f.clone(), all_claims(f.1))).collect();
        let mut growths = Growths { property, claims };
        if growths.withdraw_unfounded(&system.rules, budget).is_err() {
            growths.claims.values_mut().for_each(Vec::clear);
        }
        growths
    }

    fn withdraw_unfounded(&mut self, rules: &[Rule], budget: &Budget) -> Result<(), Exhausted> {
        let mut settled = false;
        while !std::mem::replace(&mut settled, true) {
            for Rule { left, right, .. } in rules {
                let result = self.bound(right, true, budget)?;
                let arguments = left.arguments().iter().map(|a| self.bound(a, false, budget));
                let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
                self.claims.entry(symbol(left)).or_default().retain(|claim| {
                    let needed = sum(claim.gain, claim.arguments.iter().map(|&a| &arguments[a]));
                    let holds =
                        needed.iter().all(|need| result.iter().any(|r| r.is_at_least(need)));
                    settled &= holds;
                    holds
                });
            }
        }
        Ok(())
    }

    /// A lower bound for the normal form of `term` if it is `rewritten`, or else its exact value.
    fn bound(&self, term: &Term, rewritten: bool, budget: &Budget) -> Result<Bound, Exhausted> {
        if term.is_variable() {
            return Ok(vec![Form { constant: 0, weights: [(term.name().clone(), 1)].into() }]);
        }
        let below = term.arguments().iter().map(|argument| self.bound(argument, rewritten, budget));
        let below = below.collect::<Result<Vec<_>, _>>()?;
        let forms: usize = below.iter().flatten().map(|form| 1 + form.weights.len()).sum();
        budget.spend(forms.saturating_mul(forms + 20))?;
        Ok(match (self.claims.get(&symbol(term)).filter(|_| rewritten), self.property) {
            (Some(claims), _) => greatest(claims.iter().flat_map(|claim| {
                sum(claim.gain, claim.arguments.iter().map(|&argument| &below[argument]))
            })),
            (None, Property::Depth) => greatest(below.iter().flat_map(|bound| sum(1, [bound]))),
            (None, Property::Size) => sum(below.len(), &below),
        })
    }

    /// By how much the normal form of an application of `function` is known to exceed an argument.
    pub fn gain(&self, function: &Symbol, argument: usize) -> Option<usize> {
        let Some(claims) = self.claims.get(function) else { return Some(1) };
        claims.iter().filter(|claim| claim.arguments == [argument]).map(|claim| claim.gain).max()
    }

    /// A constructor is increasing.
    pub fn growth(&self, function: &Symbol) -> Growth {
        match (0..function.1).map(|argument| self.gain(function, argument)).min() {
            Some(None) => Growth::PotentiallyDecreasing,
            Some(Some(0)) | None => Growth::NonDecreasing,
            Some(Some(_)) => Growth::Increasing,
        }
    }

    /// The least value of the normal form of `term`, given those of its arguments.
    pub fn least(&self, term: &Term, arguments: &[usize]) -> usize {
        let claimed = |claim: &Claim| {
            claim.gain + claim.arguments.iter().map(|&a| arguments[a] - 1).sum::<usize>()
        };
        1 + match (self.claims.get(&symbol(term)), self.property) {
            (Some(claims), _) => claims.iter().map(claimed).max().unwrap_or(0),
            (None, Property::Depth) => arguments.iter().copied().max().unwrap_or(0),
            (None, Property::Size) => arguments.iter().sum(),
        }
    }
}
