//! Proof by induction.
