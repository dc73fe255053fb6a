//! What a teacher records of one student's work on one exercise, whatever its kind.

use super::Judgement;
use crate::Prose;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub solved: bool,
    pub hints: usize,
    pub wrong_moves: Vec<WrongMove>,
}

/// A move that was refused.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WrongMove {
    /// The move as the engine read it, so that two ways of typing it count as one.
    pub deed: Prose,
    pub reason: Prose,
}

impl From<Judgement> for Mark {
    fn from(Judgement { solved, hints, wrong_moves, .. }: Judgement) -> Mark {
        Mark { solved, hints, wrong_moves }
    }
}
