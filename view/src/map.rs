//! A map of many matches: their pattern, written once.

use crate::{Block, Prose};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Map {
    /// How to read it.
    pub caption: Prose,
    /// The pattern, from left to right.
    pub pieces: Vec<MapPiece>,
    /// The choice that a click sets to a symbol's position.
    pub key: String,
    /// The position of the symbol that is picked.
    pub picked: Option<String>,
    /// What can be done with that symbol.
    pub offer: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum MapPiece {
    Punctuation(String),
    Symbol(MapSymbol),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapSymbol {
    pub label: String,
    pub position: String,
    /// The percentage of the matches that hide it: 0 only if none does, and 100 only if all do.
    pub hidden: u8,
    /// Which symbol it is and how many hide it, in words.
    pub description: String,
    /// Whether the reader has chosen to keep or to hide it.
    pub is_fixed: bool,
}
