//! A teacher's paperwork, which needs neither the browser nor the engine.
//!
//! ```text
//! files → texts → hand-ins → the worksheet that was set → a register → CSV
//! ```
//!
//! The page has the engine read each worksheet and judge each cell on the way.

pub mod arrange;
pub mod collect;
pub mod csv;
pub mod files;
pub mod hand_in;
pub mod register;
#[cfg(test)]
mod tests;
pub mod versions;
