//! What the matchers find.

use rippler_logic::term::{Annotated, Name, Substitution, Term};

/// A pattern annotated so that its skeleton, under the substitution, is the instance.
#[derive(Clone, Debug, PartialEq)]
pub struct DifferenceMatch {
    pub term: Annotated,
    pub substitution: Substitution,
}

/// Two terms annotated so that their skeletons, under the substitution, are the same.
#[derive(Clone, Debug, PartialEq)]
pub struct DifferenceUnifier {
    pub left: Annotated,
    pub right: Annotated,
    pub substitution: Substitution,
}

/// A substitution, and the one term that it makes of two.
#[derive(Clone, Debug)]
pub struct Unifier {
    pub substitution: Substitution,
    pub instance: Term,
}

/// A pattern, and for each of some terms the substitution that gives that term back. A variable
/// that is applied stands for a function's name.
#[derive(Clone, Debug)]
pub struct Generalization {
    pub pattern: Term,
    pub substitutions: Vec<Substitution>,
}

/// A pattern with its own variables, and subterms that are instances of it.
#[derive(Clone, Debug)]
pub struct Recurrence {
    pub pattern: Term,
    pub variables: Vec<Name>,
    pub instances: Vec<Term>,
}
