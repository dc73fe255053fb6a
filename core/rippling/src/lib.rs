//! The kinds of matching, and rippling, which starts from a difference match.

pub mod matching;
pub mod ripple;
