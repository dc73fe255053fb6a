//! The inferences of summing series.

use rippler_logic::term::{Substitution, Term};

/// Names, each with the term that it stands for.
pub type Abbreviations = Vec<(Term, Term)>;

#[derive(Clone, Debug)]
pub enum Inference {
    /// The term keeps its value, by algebra or by moving the bounds of a sum.
    Identity,
    /// The sum at the step's place is this instance of a standard form, and becomes its value.
    Fertilize { form: Term, substitution: Substitution },
    /// The sum of an upper difference becomes the difference of its two ends.
    Telescope,
    /// The sum at the step's place becomes the value that the one sub-derivation finds for it.
    Subproblem(Abbreviations),
    /// The sum is the root of the perturbation equations, which the sub-derivations set up and
    /// solve. These are their unknowns.
    Perturbate(Abbreviations),
    /// The term becomes the last of a chain of cases. A sub-derivation sums each of the others.
    Cases,
}

/// `term` with each name replaced by what it stands for.
pub fn spelled_out(term: &Term, abbreviations: &Abbreviations) -> Term {
    abbreviations.iter().fold(term.clone(), |term, (name, value)| term.substitute_free(name, value))
}
