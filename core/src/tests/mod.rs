//! Tests that need more than one layer.

mod series;
mod tip;
