//! What the algebraic matcher found.
