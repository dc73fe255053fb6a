//! The inferences of solving equations.

#[derive(Clone, Debug)]
pub enum Inference {}
