//! The reader's place in an answer, and what they can do from there.

use rippler_view::link::Reading;
use rippler_view::{Action, Section, Stepper};
use std::rc::Rc;
use yew::Callback;

/// Each path is that of the block at which it is done.
#[derive(Clone, PartialEq)]
pub enum Gesture {
    Step {
        path: String,
        line: usize,
    },
    Unfold {
        path: String,
        open: bool,
    },
    ShowTree(bool),
    Act {
        path: String,
        action: Action,
    },
    /// Sets one choice, and keeps the reader's place.
    Set {
        key: String,
        value: String,
    },
    /// Adds a statement to the problem.
    State(String),
}

impl Gesture {
    /// Moves the reader's place.
    pub fn move_in(&self, reading: &mut Reading) {
        match self {
            Gesture::Step { path, line: 0 } => _ = reading.steps.remove(path),
            Gesture::Step { path, line } => _ = reading.steps.insert(path.clone(), *line),
            Gesture::Unfold { path, open } => _ = reading.unfolded.insert(path.clone(), *open),
            Gesture::ShowTree(as_tree) => reading.as_tree = *as_tree,
            Gesture::Act { path, action: Action::ChooseAndStep(_, line) } => {
                if let Some(end) = path.rfind(".l").max(path.rfind(".e")) {
                    reading.steps.insert(path[..end].into(), *line);
                }
            }
            Gesture::Act { path, .. } => {
                reading.steps.clear();
                // The control that was pressed stays in sight.
                reading.unfolded.retain(|section, _| path.starts_with(&format!("{section}.")));
            }
            Gesture::Set { .. } | Gesture::State(_) => {}
        }
    }
}

/// What a block needs in order to be drawn: where it is, and whom to tell of a gesture.
#[derive(Clone, PartialEq)]
pub struct Reader {
    pub reading: Rc<Reading>,
    pub path: String,
    pub send: Callback<Gesture>,
}

impl Reader {
    pub fn new(reading: Reading, send: Callback<Gesture>) -> Reader {
        Reader { reading: Rc::new(reading), path: String::new(), send }
    }

    pub fn inside(&self, part: impl std::fmt::Display) -> Reader {
        let dot = if self.path.is_empty() { "" } else { "." };
        let path = format!("{}{dot}{part}", self.path);
        Reader { reading: self.reading.clone(), path, send: self.send.clone() }
    }

    pub fn is_open(&self, section: &Section) -> bool {
        self.reading.unfolded.get(&self.path).copied().unwrap_or(section.open)
    }

    /// The current line and the last, both from 0.
    pub fn place_in(&self, stepper: &Stepper) -> (usize, usize) {
        let last = stepper.lines.len().saturating_sub(1);
        (self.reading.steps.get(&self.path).map_or(0, |&step| step.min(last)), last)
    }

    /// A callback that makes a gesture from this block's path and an event.
    pub fn on<T>(&self, gesture: impl Fn(String, T) -> Gesture + 'static) -> Callback<T> {
        let path = self.path.clone();
        self.send.reform(move |event| gesture(path.clone(), event))
    }

    pub fn act<T>(&self, action: &Action) -> Callback<T> {
        let action = action.clone();
        self.on(move |path, _| Gesture::Act { path, action: action.clone() })
    }
}
