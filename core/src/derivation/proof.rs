//! The inferences of inductive proofs.

#[derive(Clone, Debug)]
pub enum Inference {}
