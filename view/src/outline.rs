//! A problem typeset but not answered, which is quick enough to follow typing.

use crate::Formula;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    /// The question's keyword, such as `ripple`.
    pub question: String,
    /// The question's terms, in the order in which they are written.
    pub terms: Vec<Formula>,
    pub rules: Vec<RuleOutline>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleOutline {
    /// The choice [`RULES_OFF`] lists these names.
    pub name: String,
    /// The built-in theory that it comes from; `None` if the problem states it.
    pub theory: Option<String>,
    pub formula: Formula,
    pub wave_rules: Vec<WaveRuleOutline>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WaveRuleOutline {
    /// Such as "outward" or "sideways".
    pub kind: String,
    pub formula: Formula,
}

/// The choice that holds the names of the rules that are switched off, with spaces between.
pub const RULES_OFF: &str = "off";
