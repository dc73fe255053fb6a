//! The one evaluator. A rational value is kept exact, and any other is enclosed in a ball: first
//! of machine floats, then of ever longer ones. No ball can show a value to be zero, so that is
//! left to the exact algebra and to a bound on how small an algebraic number can be.

mod ball;
mod complex;
mod decimal;
mod dyadic;
mod end;
mod evaluator;
mod functions;
mod point;
mod precision;
mod questions;
mod separation;
mod taylor;

pub use decimal::Decimal;
pub use point::Point;
