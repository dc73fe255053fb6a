//! The two ways in which a method or a match comes to nothing.

use rippler_algebra::NoForm;

/// Of several misses, the greatest is the one to report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    DoesNotApply,
    /// Something was too large, or the budget ran out. It might have applied.
    GaveUp,
}

impl From<NoForm> for Miss {
    fn from(reason: NoForm) -> Miss {
        match reason {
            NoForm::DoesNotApply => Miss::DoesNotApply,
            NoForm::GaveUp => Miss::GaveUp,
        }
    }
}
