//! An answer or a sheet in the order of discovery, one reveal to a press.
//!
//! Each [`Reveal`] holds all that is on the screen, so nothing later can show through it, and
//! going back is only showing the one before. The page and the beamer export both draw these.

mod answer;
mod place;
mod sheet;
mod shown;
mod teller;
#[cfg(test)]
mod tests;

pub use place::{Move, PLACE};
pub use shown::Shown;

use crate::{Inline, View};
use std::borrow::Cow;

/// Never empty.
pub struct Talk<'a> {
    pub reveals: Vec<Reveal<'a>>,
}

/// The screen after one press.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reveal<'a> {
    /// Reveals that build on one another have the same slide.
    pub slide: usize,
    /// The answer that is being worked out.
    pub subject: Option<&'a View>,
    /// Where this stands within it, outermost first.
    pub headings: Vec<Cow<'a, [Inline]>>,
    /// The last is what this press brought.
    pub shown: Vec<Shown<'a>>,
}
