//! What passes between the page and the web worker that runs the engine.
//!
//! Each message is one of these values, as `serde-wasm-bindgen` writes it. The worker sends
//! [`Reply::Ready`] when it has loaded. After that the page makes one [`Call`] at a time, and gets
//! any number of [`Reply::Progress`] and then one other reply. To cancel, it ends the worker.

use crate::{Mistake, Outline, Request, View, classroom};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Call {
    /// Typesets a problem without answering it.
    Outline(String),
    Explore(Request),
    /// Turns a file's bytes into a problem's text.
    Read(Vec<u8>),
    Classroom(classroom::Call),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Ready,
    /// What a long search is doing.
    Progress(String),
    Outline(Result<Outline, Mistake>),
    Explore(Result<View, Mistake>),
    Read(Result<String, Mistake>),
    Classroom(classroom::Reply),
}

/// The example on which a first visit opens. It is answered when the site is built and kept in
/// `opening.json`, so that the page can show it before the engine has loaded.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opening {
    pub problem: String,
    pub outline: Outline,
    pub view: View,
}

/// One problem of the gallery. `gallery.json` is a list of these, in the order of their paths.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Example {
    /// Its folder, such as `2-rippling`.
    pub group: String,
    pub title: String,
    pub notes: Vec<String>,
    /// The question's first term.
    pub formula: crate::Formula,
    pub problem: String,
}
