//! Ways to make two terms alike. First-order matching is [`rippler_logic::term::Substitution::matching`].

pub mod difference;
pub mod generalization;
pub mod semantic;
pub mod unification;
