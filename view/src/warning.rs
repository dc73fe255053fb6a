//! Doubts about what a problem means, and the edits that settle them.

use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Warning {
    /// A sentence or two, which quote notation between backticks.
    pub message: String,
    pub mend: Option<Mend>,
}

/// The change to a problem's text that gives it its other reading.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mend {
    /// What a button that applies it says. It quotes notation as a message does.
    pub label: String,
    /// Ranges of bytes, in order and apart, each with what replaces it.
    pub edits: Vec<(Range<usize>, String)>,
}

impl Mend {
    /// The mended text; `None` if the edits were not made for this one.
    pub fn apply(&self, problem: &str) -> Option<String> {
        let (mut mended, mut kept_from) = (String::new(), 0);
        for (range, replacement) in &self.edits {
            mended += problem.get(kept_from..range.start)?;
            mended += replacement;
            kept_from = range.end;
        }
        Some(mended + problem.get(kept_from..)?)
    }
}
