//! Replays an inductive proof.
