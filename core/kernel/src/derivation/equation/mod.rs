//! The inferences of solving equations.
//!
//! A line is an equation, or a disjunction of [`Case`]s. A step that leaves several cases has a
//! sub-derivation for each. Every step keeps the set of roots, among the values that satisfy the
//! *guards*: the domain of the first line, and the conditions of the cases on the way.

pub mod algebraic;
mod case;
mod formula;

pub use case::Case;
pub use formula::{conjuncts, gap, instantiated, negation, parameters, truth};

use super::{Derivation, Prose};
use rippler_logic::term::{Name, Rule, Substitution, Term};
use std::rc::Rc;

/// The variable with which a rule brings in any integer.
pub const INTEGER: &str = "N";
/// The variable with which a substitution brings in its new unknown.
pub const NEW_UNKNOWN: &str = "T";
/// The variable for the base to which a logarithm is changed.
pub const NEW_BASE: &str = "C";
/// The variable of Ferrari's rule that stands for a root of the resolvent.
pub const RESOLVENT_ROOT: &str = "M";

/// An equation, and as much as was found of its roots.
#[derive(Clone, Debug)]
pub struct Solved {
    pub unknown: Term,
    /// What was assumed of the unknown itself, such as `x > 0`.
    pub restrictions: Vec<Term>,
    pub derivation: Derivation,
    /// What became of the candidate at the end of each finished branch, in their order.
    pub siftings: Vec<Sifting>,
    /// The candidates that were kept, merged and written tidily.
    pub solutions: Vec<Solution>,
    pub rejected: Vec<Rejection>,
    /// What stopped the search. Without one, there is no root beyond `solutions`.
    pub obstacle: Option<Prose>,
    /// The problem's own rules on which it rests unproved. The kernel fills this in.
    pub trusted: Vec<Rule>,
}

/// A candidate, put to its guards.
#[derive(Clone, Debug)]
pub struct Sifting {
    /// Its value, perhaps written in another way.
    pub value: Term,
    pub fate: Fate,
}

#[derive(Clone, Debug)]
pub enum Fate {
    /// It passes its guards exactly where these conditions hold.
    Kept(Vec<Term>),
    Rejected,
    /// A guard is a statement about constants that could be neither proved nor refuted.
    Undecided,
    /// A family is taken apart by the remainder of its integer on division by the number of parts.
    Residues {
        integer: Term,
        parts: Vec<Sifting>,
    },
    /// A family's members from `least` on are taken one by one, and all the others fail.
    Members {
        integer: Term,
        least: i64,
        parts: Vec<Sifting>,
    },
}

/// `value` is a root exactly where all of `when` holds, for all values of `integers`. If the
/// value is the unknown itself, every number that satisfies `when` is a root.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub value: Term,
    /// Each is defined where those before it hold.
    pub when: Vec<Term>,
    pub integers: Vec<Term>,
}

/// A candidate that is no root, and the guard that it fails.
#[derive(Clone, Debug)]
pub struct Rejection {
    pub candidate: Solution,
    pub guard: Guard,
}

/// Something that a root must satisfy.
#[derive(Clone, Debug, PartialEq)]
pub struct Guard {
    pub formula: Term,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Domain,
    Assumption,
    /// The step with this name.
    Step(Name),
}

/// A rule, with terms for its variables.
#[derive(Clone, Debug)]
pub struct Instance {
    pub rule: Rule,
    pub substitution: Substitution,
}

#[derive(Clone, Debug)]
pub enum Inference {
    /// The difference of the sides is multiplied by `factor`, which is never zero, and rearranged.
    Rearrangement { factor: Term },
    /// The equation is rearranged as `arranged`; each identity in turn rewrites all occurrences of
    /// its left side; and the result is rearranged.
    Identities { arranged: Term, identities: Vec<Instance>, found: Option<Rc<algebraic::Match>> },
    /// A rule whose left side is the equation, and whose right side gives the cases.
    Equivalence(Instance),
    /// As `Equivalence`, with the equation rearranged to fit. The rule's last condition holds since
    /// its variable M is a root of the resolvent.
    Resolvent { instance: Instance, resolvent: Rc<Solved> },
    /// A product is zero where one of its factors is.
    ZeroProduct,
    /// The formula holds, or it does not.
    Split(Term),
    /// The equation is free of the unknown, or the signs of its sides settle it.
    Decision,
    /// The difference of the sides only rises or only falls, and is zero at this value.
    Monotonic(Term),
    /// The inner equation is this one with its unknown standing for `meaning`.
    ChangeOfUnknown { meaning: Term, inner: Rc<Solved>, found: Option<Rc<algebraic::Match>> },
    /// By the rule, every root has a certain form. The inner equation is this one with that form
    /// put in for the unknown.
    Substitution { form: Instance, inner: Rc<Solved>, found: Rc<algebraic::Match> },
    /// The equation is an instance of a general one. The substitution renames its integers too.
    Compiled { general: Rc<Solved>, instance: Substitution },
}

impl Inference {
    /// The equation in another unknown that this step solves on the way.
    pub fn inner(&self) -> Option<&Solved> {
        match self {
            Inference::ChangeOfUnknown { inner, .. } | Inference::Substitution { inner, .. } => {
                Some(inner)
            }
            _ => None,
        }
    }

    /// How the unknown of the inner equation and the old one are related.
    pub fn definition(&self) -> Option<Term> {
        match self {
            Inference::ChangeOfUnknown { meaning, inner, .. } => {
                Some(Term::new("=", [inner.unknown.clone(), meaning.clone()]))
            }
            Inference::Substitution { form, .. } => Some(form.right()),
            _ => None,
        }
    }

    /// The algebraic match on which it rests.
    pub fn found(&self) -> Option<&algebraic::Match> {
        match self {
            Inference::Identities { found, .. } | Inference::ChangeOfUnknown { found, .. } => {
                found.as_deref()
            }
            Inference::Substitution { found, .. } => Some(found),
            _ => None,
        }
    }

    /// The integers that it introduces.
    pub fn integers(&self) -> Vec<Term> {
        match self {
            Inference::Equivalence(instance) => {
                instance.substitution.get(INTEGER).cloned().into_iter().collect()
            }
            Inference::Compiled { general, instance } => {
                general.integers().iter().filter_map(|n| instance.get(n.name()).cloned()).collect()
            }
            _ => self.inner().map(Solved::integers).unwrap_or_default(),
        }
    }
}

impl Solution {
    /// With those of the integers that it mentions.
    pub fn new(value: Term, when: Vec<Term>, integers: &[Term]) -> Solution {
        let is_used = |n: &&Term| when.iter().chain([&value]).any(|term| term.contains(n));
        let integers = integers.iter().filter(is_used).cloned().collect();
        Solution { value, when, integers }
    }

    /// With other names for its integers.
    pub fn renamed(&self, integers: Vec<Term>) -> Solution {
        let old = self.integers.iter().map(|integer| integer.name().clone());
        let renaming: Substitution = old.zip(integers.clone()).collect();
        let when = self.when.iter().map(|formula| instantiated(formula, &renaming)).collect();
        Solution { value: instantiated(&self.value, &renaming), when, integers }
    }
}

impl Solved {
    pub fn equation(&self) -> &Term {
        &self.derivation.start
    }

    /// The distinct integers of its solutions.
    pub fn integers(&self) -> Vec<Term> {
        let mut all: Vec<_> = self.solutions.iter().flat_map(|s| s.integers.clone()).collect();
        all.sort();
        all.dedup();
        all
    }
}

impl Instance {
    pub fn left(&self) -> Term {
        self.substitution.apply(&self.rule.left)
    }

    pub fn right(&self) -> Term {
        self.substitution.apply(&self.rule.right)
    }

    pub fn conditions(&self) -> Vec<Term> {
        self.rule.conditions.iter().map(|condition| self.substitution.apply(condition)).collect()
    }
}
