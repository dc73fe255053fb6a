//! What a presentation must know of a section, beyond what the page shows.

use crate::Prose;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Staging {
    /// Stands for a title that gives the outcome away. If it is empty, there is no heading.
    pub heading: Option<Prose>,
    pub cue: Cue,
}

/// When a section is presented. The page puts results first; discovery has another order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Cue {
    #[default]
    InTurn,
    /// Never: it is for the reader to act on.
    Aside,
    /// Before the blocks beside it, as a failed attempt comes before the one that works.
    First,
    /// When a critic asks for the lemma of this name, or else just before a line that uses it.
    Lemma(String),
    /// In turn, and then the lemma of this name.
    Asks(String),
    /// Just before the line that has this text, which uses its result.
    Before(String),
}
