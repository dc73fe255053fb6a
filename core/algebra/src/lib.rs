//! Exact algebra over the reals, for the equation solver and the series planner.
//!
//! Every function from terms to terms keeps the value wherever its input is defined; the domain
//! may grow. Every call is bounded: what is too large is left alone, or is said to be given up.
//!
//! There are two normal forms. An `Expression` is a term with its like terms and like factors
//! collected, in the shape in which it was written. A `Fraction` is a quotient of polynomials
//! in *kernels*: the parts, such as `x` or `sin(x)`, that arithmetic cannot take apart.

mod assumptions;
mod build;
mod calculus;
mod context;
mod counting;
mod decision;
mod division;
mod domain;

mod expression;
pub mod form;
mod forms;
mod fraction;
mod functions;
pub mod growth;
mod identities;
mod inequalities;
mod kernels;
mod logic;
mod number;
mod numeric;
mod polynomial;
mod power;
mod print;
mod quotient;
mod range;
mod reader;
mod sampler;
mod signs;
mod simplify;
pub mod summand;
#[cfg(test)]
mod tests;
mod tidy;
mod trigonometry;

pub use assumptions::Assumptions;
pub use build::{
    all_of, any_of, call, multiplicands, power, product_of, relation, sum_of, summands,
};
pub use decision::{Decision, NoForm, NoValue};
pub use domain::domain;

pub use forms::{equal, expand, expand_functions, factor, is_zero};
pub use inequalities::Inequalities;
pub use numeric::{Decimal, Point};
pub use quotient::{Quotient, collected};
pub use sampler::{NoSample, NumberSet, Sampler};
pub use simplify::simplify;
pub use tidy::tidy;

pub type Rational = num_rational::BigRational;
