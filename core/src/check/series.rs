//! Checks the summing of a series.
