//! What a problem may hold. Past these limits it is refused at once.

pub const MAX_BYTES: usize = 16 << 20;

/// The engines recurse on terms, and a browser's worker has about a megabyte of stack.
pub const MAX_DEPTH: usize = 2_048;

pub const MAX_DIGITS: usize = 10_000;
