//! Reading and printing.

pub mod tip;

use crate::{problem::Problem, term::Term};
use rippler_view::Mistake;

pub fn decode(bytes: &[u8]) -> Result<String, Mistake> {
    Ok(String::from_utf8_lossy(bytes).into_owned())
}

pub fn problem(_: &str) -> Result<Problem, Mistake> {
    Err(Mistake {
        message: "the notation cannot be read yet".into(),
        line: 1,
        column: 1,
        length: 0,
    })
}

impl std::fmt::Display for Term {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}{:?}", self.name(), self.arguments())
    }
}

impl std::fmt::Debug for Term {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{self}")
    }
}
