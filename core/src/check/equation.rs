//! Checks the solution of an equation.
