//! Reading problems, and printing terms.

mod limits;
pub mod print;
mod read;
pub mod sorts;
pub mod tip;
mod vocabulary;

pub use limits::{MAX_BYTES, MAX_DEPTH};
pub use read::{INFINITY, answer, decode, is_bare_list, open_theory, problem, term, theory};
pub use vocabulary::{KNOWN_FUNCTIONS, is_reserved, nearest};
