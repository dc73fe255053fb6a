//! Syntactic unification.
