//! The inferences of summing series.

#[derive(Clone, Debug)]
pub enum Inference {}
