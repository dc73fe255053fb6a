//! Checks an annotation of a goal toward one given.

use crate::check::{Flaw, require};
use crate::derivation::matching::DifferenceMatch;
use crate::{Assurance, Checked};
use rippler_logic::term::Term;

/// A difference match in which the variables are the given's.
pub fn start(
    goal: &Term,
    given: &Term,
    found: DifferenceMatch,
) -> Result<Checked<DifferenceMatch>, Flaw> {
    require(found.term.erase() == goal, "its erasure is not the goal")?;
    let [skeleton] = &found.term.skeletons(2)[..] else {
        return Err(Flaw("it has several skeletons".into()));
    };
    let substitution =
        skeleton.instance_of(given).ok_or(Flaw("its skeleton is not the given".into()))?;
    Ok(Checked::new(DifferenceMatch { substitution, ..found }, Assurance::Logic))
}
