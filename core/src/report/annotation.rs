//! What a stepper adds to annotated lines.

pub fn explain(_: &crate::derivation::Derivation, _: &mut rippler_view::Stepper) {}
