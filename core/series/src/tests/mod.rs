//! The planner on the gallery, and the built-in knowledge.

mod gallery;
mod knowledge;
