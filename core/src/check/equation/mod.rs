//! Checks the solution of an equation.

pub mod algebraic;
