//! Rippling.
