//! What is said of an answer. To call it right or wrong takes a result of the kernel.

use crate::classroom::replay::Verdict;
use crate::report::assurance;
use rippler_kernel::Checked;
use rippler_kernel::check::Flaw;
use rippler_kernel::derivation::{Prose, prose};
use rippler_view::Tone;

pub struct Mark {
    tone: Tone,
    reason: Prose,
}

impl Mark {
    pub fn right<T>(ground: &Checked<T>, reason: Prose) -> Mark {
        Mark {
            tone: Tone::Success,
            reason: prose![reason, assurance::sentence(ground.assurance())],
        }
    }

    pub fn wrong<T>(_ground: &Checked<T>, reason: Prose) -> Mark {
        Mark { tone: Tone::Failure, reason }
    }

    /// It is not of the form that was asked for, so its mathematics is not looked at.
    pub fn malformed(reason: Prose) -> Mark {
        Mark { tone: Tone::Failure, reason }
    }

    /// `why` is a clause about Rippler, such as "it ran out of work".
    pub fn undecided(why: impl Into<Prose>) -> Mark {
        let reason = prose!["Rippler cannot tell whether this is right: ", why.into(), "."];
        Mark { tone: Tone::Warning, reason }
    }

    pub fn verdict(self, answer: Prose) -> Verdict<Option<Prose>> {
        let deed = prose!["Answer: ", answer.clone()];
        match self.tone {
            Tone::Success => Verdict::accepted(deed, self.tone, self.reason, Some(answer)),
            Tone::Failure => Verdict::refused(deed, self.reason),
            _ => Verdict::undecided(deed, self.reason),
        }
    }
}

impl From<Flaw> for Mark {
    fn from(Flaw(why): Flaw) -> Mark {
        Mark::undecided(why)
    }
}
