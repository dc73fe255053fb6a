//! The messages between Rippler's engine and whatever displays its answers.
//!
//! The engine describes an answer as a [`View`]: a tree of [`Block`]s that holds no mathematics,
//! only text and LaTeX. So the page need not link the engine, and one viewer, one exporter and one
//! link format serve every kind of question. Both ends are always built together, so these types
//! are not part of Rippler's stable interface.

mod block;
mod board;
pub mod classroom;
mod control;
pub mod form;
pub mod geometry;
pub mod graph;
#[cfg(feature = "link")]
pub mod link;
mod map;
mod outline;
mod prose;
pub mod question;
mod request;
mod staging;
pub mod talk;
mod tree;
mod warning;
pub mod worker;

pub use block::*;
pub use board::*;
pub use control::*;
pub use graph::{Edge, Graph, Node, Steers};
pub use map::*;
pub use outline::*;
pub use prose::*;
pub use request::*;
pub use staging::*;
pub use tree::*;
pub use warning::*;
