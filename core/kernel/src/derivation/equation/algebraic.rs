//! What the algebraic matcher found.

use crate::derivation::Derivation;
use rippler_logic::term::{Name, Substitution, Term};
use std::rc::Rc;

/// Where the conditions hold, the transform makes the pattern equal to the expression.
#[derive(Clone, Debug)]
pub struct Match {
    pub pattern: Term,
    pub expression: Term,
    /// Without one, no part has special status and the transform only substitutes.
    pub unknown: Option<Term>,
    /// The features terms of the pattern and of the expression.
    pub features: [Term; 2],
    /// The summands of the pattern and of the expression.
    pub bags: [Vec<Term>; 2],
    pub moves: Vec<Move>,
    pub transform: Transform,
    /// Each is defined where those before it hold.
    pub conditions: Vec<Term>,
    pub effort: Effort,
}

/// Operations that keep a rule valid when they are done, in order, to both of its sides.
#[derive(Clone, Debug, Default)]
pub struct Transform(pub Vec<Operation>);

#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    Multiply(Term),
    Add(Term),
    Subtract(Term),
    Substitute(Name, Term),
}

/// How a part of the pattern, as transformed so far, was matched with a part of the expression.
#[derive(Clone, Debug)]
pub struct Move {
    pub pattern: Term,
    pub expression: Term,
    pub reason: Reason,
    pub operations: Vec<Operation>,
}

#[derive(Clone, Debug)]
pub enum Reason {
    /// They were picked from their bags for this features term. `member` is the pattern's as it
    /// stood there.
    Paired {
        member: Term,
        features: Term,
    },
    Equal,
    Bound,
    /// The expression lacks the part, or nothing fixes the variable.
    Default,
    /// The solver found the value.
    Solved(Rc<Derivation>),
    /// Both sides of the rule were multiplied, or added to.
    Balanced,
    /// The expression was written in terms of a new unknown.
    ChangedUnknown,
}

/// How the search was kept short.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub pairs_tried: usize,
    pub pairs_rejected_by_features: usize,
    pub answers_from_memo: usize,
}

impl Operation {
    pub fn apply(&self, term: &Term) -> Term {
        match self {
            Operation::Multiply(factor) => factor * term,
            Operation::Add(summand) => term + summand,
            Operation::Subtract(summand) => term - summand,
            Operation::Substitute(name, value) => {
                term.replace_all(&Term::leaf(name.clone()), value)
            }
        }
    }
}

impl Transform {
    pub fn apply(&self, term: &Term) -> Term {
        self.0.iter().fold(term.clone(), |term, operation| operation.apply(&term))
    }

    /// The final value of each pattern variable.
    pub fn substitution(&self) -> Substitution {
        let is_substitution =
            |operation: &&Operation| matches!(operation, Operation::Substitute(..));
        let only = Transform(self.0.iter().filter(is_substitution).cloned().collect());
        let binding = |operation: &Operation| match operation {
            Operation::Substitute(name, _) => {
                Some((name.clone(), only.apply(&Term::leaf(name.clone()))))
            }
            _ => None,
        };
        only.0.iter().filter_map(binding).collect()
    }
}
