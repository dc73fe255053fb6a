//! Marks a student's answer. Right and wrong are both claims, so each comes as a
//! [`Checked`](crate::Checked) value; a [`Flaw`](super::Flaw) means that neither was shown.

pub mod closed_form;
mod family;
pub mod generalization;
mod inclusion;
mod membership;
mod parameters;
pub mod rewriting;
pub mod roots;
#[cfg(test)]
mod tests;
pub mod unification;

/// How an answer stands to the best one, where that is unique up to the names of its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Best,
    /// It does what is asked of the terms, but another does so more closely.
    Loose,
    Fails,
}
