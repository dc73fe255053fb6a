//! The boundary between what a search found and what a reader is told.

use std::ops::Deref;

/// How an answer was checked, the weakest first. An answer has the least assurance of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assurance {
    /// Compared at sample points, at least one in each case. It is a test, not a proof.
    Tested,
    /// Replayed exactly, trusting the algebra and the built-in identities.
    Algebra,
    /// Replayed rule by rule from the problem's statements.
    Logic,
}

impl Assurance {
    /// As the JSON gives it.
    pub fn name(self) -> &'static str {
        match self {
            Assurance::Tested => "tested",
            Assurance::Algebra => "algebra",
            Assurance::Logic => "logic",
        }
    }
}

/// An answer that the kernel has checked against the user's problem. It can be read, but neither
/// changed nor built elsewhere:
///
/// ```compile_fail,E0451
/// use rippler_kernel::{Assurance, Checked};
///
/// let forged = Checked { answer: "0 = 1", assurance: Assurance::Logic };
/// ```
#[derive(Clone, Debug)]
pub struct Checked<T> {
    answer: T,
    assurance: Assurance,
}

impl<T> Checked<T> {
    pub(crate) fn new(answer: T, assurance: Assurance) -> Checked<T> {
        Checked { answer, assurance }
    }

    pub fn assurance(&self) -> Assurance {
        self.assurance
    }

    /// Gives up the assurance, so that the answer can be built on and checked again.
    pub fn into_unchecked(self) -> T {
        self.answer
    }
}

impl<T> Deref for Checked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.answer
    }
}
