//! The algebraic matcher.
