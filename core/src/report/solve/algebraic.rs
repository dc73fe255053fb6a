//! Opens an algebraic match.
