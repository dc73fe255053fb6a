//! The ways in which the algebra says no, kept apart from its giving up.

/// The answer to a test. `Yes` and `No` are both proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Yes,
    No,
    /// Too large, out of budget, or beyond the methods. It says nothing either way.
    GaveUp,
}

/// The work ran out, or a limit on size was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp;

/// Why a term was not put in the form that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoForm {
    /// It is not of that kind, or it divides by zero.
    DoesNotApply,
    GaveUp,
}

/// Why a term was given no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    /// It is proved to have no real value here.
    Undefined,
    /// It is too large, or too near an edge to tell at the precision that the work allowed.
    GaveUp,
    /// It holds a name with no value, or a function that is not known.
    Unknown,
}

impl From<bool> for Decision {
    fn from(holds: bool) -> Decision {
        if holds { Decision::Yes } else { Decision::No }
    }
}

impl From<GaveUp> for NoForm {
    fn from(_: GaveUp) -> NoForm {
        NoForm::GaveUp
    }
}
