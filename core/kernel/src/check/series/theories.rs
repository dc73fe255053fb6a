//! The built-in knowledge of sums. It is trusted, so it lies here and not with the search.

/// The rules that make a sum linear in its summand.
pub const LINEAR: &str = include_str!("../../../theories/series.rip");
/// The wave-rules that carry a step of the index out of a summand.
pub const PERTURBING: &str = include_str!("../../../theories/perturbation.rip");
pub const STANDARD_FORMS: &str = include_str!("../../../theories/standard-forms.rip");
