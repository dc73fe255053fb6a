//! Rippler's mathematics: difference matching, rippling, inductive proof, equation solving,
//! summation, semantic matching and generalization. It does no I/O and reads no clock.
//!
//! A problem is text in Rippler's notation, and its [`answer`] is JSON:
//!
//! ```
//! use rippler_core::{Options, answer};
//!
//! let answer = answer("match s(x) + y against x + y", &Options::default());
//! assert_eq!(answer.status(), "matched");
//! assert_eq!(answer.json()["matches"][0]["term"], "front(s(hole(x))) + y");
//! ```

#![warn(missing_docs)]

mod api;
mod report;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub mod classroom;

#[doc(hidden)]
pub mod display;

#[doc(hidden)]
pub mod workload;

pub use api::{Answer, Error, Options, answer, read};
