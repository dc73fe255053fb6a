//! Says how an answer was checked, or that it failed its check.

use super::{Report, Unknown};
use rippler_kernel::Assurance;
use rippler_kernel::check::Flaw;
use rippler_kernel::derivation::prose;

/// What ends the headline of a checked answer, with the space before it.
pub fn sentence(assurance: Assurance) -> &'static str {
    match assurance {
        Assurance::Logic => " Checked rule by rule.",
        Assurance::Algebra => " Checked by exact algebra.",
        Assurance::Tested => " Tested at sample points, which is not a proof.",
    }
}

/// The report that stands in for a `finding`, such as a match, in which the kernel found a flaw.
pub fn rejected<'a>(finding: &str, Flaw(flaw): Flaw) -> Box<dyn Report + 'a> {
    Box::new(Unknown(prose!["The checker rejected the ", finding, " that was found: ", flaw, "."]))
}
