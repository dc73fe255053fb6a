//! The record of how a term's derivatives, integrals and limits were found.

use super::Derivation;
use rippler_logic::term::Term;

#[derive(Clone, Debug)]
pub struct Calculation {
    /// Rewrites the term, by rules and standard results, until none of the three is left.
    pub derivation: Derivation,
    /// The last term of the derivation, simplified.
    pub value: Term,
    /// Where these hold, the term is defined and has that value. It may be so elsewhere too.
    pub provisos: Vec<Term>,
}
