//! The inferences of unification and semantic matching.

#[derive(Clone, Debug)]
pub enum Inference {}
