//! Tells a presentation when a section is due, and what to call it till its outcome is known.

use super::blocks::inlines;
use rippler_kernel::derivation::Prose;
use rippler_view::{Block, Cue};

/// Each leaves any block but a section as it is.
pub trait Staged {
    fn cued(self, cue: Cue) -> Block;

    /// For a title that gives something away.
    fn headed(self, heading: impl Into<Prose>) -> Block;
}

impl Staged for Block {
    fn cued(mut self, cue: Cue) -> Block {
        if let Block::Section(section) = &mut self {
            section.staging.cue = cue;
        }
        self
    }

    fn headed(mut self, heading: impl Into<Prose>) -> Block {
        if let Block::Section(section) = &mut self {
            section.staging.heading = Some(inlines(&heading.into()));
        }
        self
    }
}
