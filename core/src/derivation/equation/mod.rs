//! The inferences of solving equations.

pub mod algebraic;

#[derive(Clone, Debug)]
pub enum Inference {}
