//! Derivations and their checks. A search may build any derivation, but only a check here turns
//! one into a [`Checked`] answer.

pub mod check;
mod checked;
pub mod derivation;

pub use checked::{Assurance, Checked};
