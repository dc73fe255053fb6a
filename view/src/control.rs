//! What the reader can do to an answer.

use crate::Prose;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Action {
    /// Sets these choices, removing those whose value is empty, and starts reading afresh.
    Choose(Vec<(String, String)>),
    /// As `Choose`, then shows this line of the stepper that holds the control.
    ChooseAndStep(Vec<(String, String)>, usize),
    /// Opens another problem.
    Open(String),
    /// Exchanges the question's two terms in the problem's text.
    Swap,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    Button {
        label: Prose,
        action: Action,
        selected: bool,
    },
    /// A button that cannot be pressed now, and keeps its place among the others.
    Unavailable(Prose),
    /// Sets the choice `key` to the number that is typed, and removes the choices in `clears`.
    Jump {
        label: String,
        key: String,
        value: String,
        clears: Vec<String>,
    },
    /// Sets the choice `key` to one of `values`, and keeps the reader's place.
    Slider {
        label: Prose,
        key: String,
        values: Vec<String>,
        current: usize,
    },
    /// Sets the choice `key` to what is typed.
    Entry {
        label: String,
        key: String,
        value: String,
    },
    /// Adds the statement `keyword TYPED` to the problem, above its question.
    Statement {
        label: String,
        keyword: String,
        example: String,
    },
}
