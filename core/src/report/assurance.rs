//! Says how an answer was checked.

use rippler_kernel::Assurance;

/// What ends the headline of a checked answer, with the space before it.
pub fn sentence(assurance: Assurance) -> &'static str {
    match assurance {
        Assurance::Logic => " Checked rule by rule.",
        Assurance::Algebra => " Checked by exact algebra.",
        Assurance::Tested => " Tested at sample points, which is not a proof.",
    }
}
