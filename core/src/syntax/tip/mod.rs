//! Reads the TIP benchmarks' `.smt2` format.

use rippler_view::Mistake;

/// The problem in Rippler's notation; `None` if `text` is not in the TIP format.
pub fn translate(_text: &str) -> Option<Result<String, Mistake>> {
    None
}
