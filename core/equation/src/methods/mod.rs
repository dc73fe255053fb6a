//! The methods, in the order in which they are tried.

mod angles;
mod attraction;
mod change_of_unknown;
mod collection;
mod compiled;
mod cubic;
mod decision;
mod exponential;
mod factorisation;
mod given_rules;
mod homogenization;
mod isolation;
mod logarithmic;
mod multiplying_out;
mod polynomial;
mod removal;
mod simplification;
mod sum_to_product;
mod swapping;

pub use decision::obstacle;
pub use simplification::tidying;

use super::goal::Goal;
use super::miss::Miss;
use super::moves::Move;
use super::search::Effort::{self, Particular, Thorough, Usual};
use Commitment::{Final, Tentative};

pub struct Method {
    attempt: for<'a> fn(&'a Goal<'a>) -> Option<Move<'a>>,
    pub commitment: Commitment,
    /// The least effort at which it is tried.
    pub effort: Effort,
}

impl Method {
    pub fn try_on<'a>(&self, goal: &'a Goal<'a>) -> Result<Move<'a>, Miss> {
        goal.attempt(self.attempt)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Commitment {
    /// It can only make the equation easier, so no other method is tried if it leads nowhere.
    Final,
    Tentative,
}

const fn method(
    attempt: for<'a> fn(&'a Goal<'a>) -> Option<Move<'a>>,
    commitment: Commitment,
    effort: Effort,
) -> Method {
    Method { attempt, commitment, effort }
}

pub const METHODS: &[Method] = &[
    method(decision::without_unknown, Final, Particular),
    method(isolation::change_sides, Final, Particular),
    method(compiled::given_method, Tentative, Usual),
    method(swapping::as_written, Tentative, Usual),
    method(isolation::isolate, Final, Particular),
    method(factorisation::zero_product, Final, Particular),
    method(given_rules::rewrite, Tentative, Usual),
    method(attraction::attract, Tentative, Usual),
    method(multiplying_out::linear, Tentative, Usual),
    method(simplification::to_one_summand, Final, Particular),
    method(collection::collect, Tentative, Particular),
    method(change_of_unknown::repeated_part, Tentative, Particular),
    method(multiplying_out::polynomial, Tentative, Usual),
    method(simplification::like_terms, Final, Particular),
    method(swapping::rearranged, Tentative, Usual),
    method(exponential::take_logarithms, Tentative, Usual),
    method(exponential::homogenize, Tentative, Usual),
    method(removal::fractions, Tentative, Particular),
    method(polynomial::disguised, Tentative, Particular),
    method(factorisation::factorise, Final, Particular),
    method(polynomial::quadratic, Final, Particular),
    method(logarithmic::prepare_attraction, Tentative, Usual),
    method(logarithmic::common_base, Tentative, Usual),
    method(logarithmic::expand, Tentative, Usual),
    method(removal::logarithm, Tentative, Usual),
    method(removal::moduli, Final, Usual),
    method(removal::three_cube_roots, Tentative, Usual),
    method(change_of_unknown::radical, Tentative, Usual),
    method(removal::radicals, Tentative, Usual),
    method(removal::fractional_power, Tentative, Usual),
    method(homogenization::complementary_inverses, Tentative, Usual),
    method(removal::inverse_function, Tentative, Usual),
    method(sum_to_product::factorise, Tentative, Usual),
    method(collection::equal_waves, Tentative, Usual),
    method(homogenization::one_function, Tentative, Usual),
    method(homogenization::hyperbolic, Tentative, Usual),
    method(homogenization::divide_by_cosine, Tentative, Usual),
    method(sum_to_product::products_to_sums, Tentative, Usual),
    method(angles::quotients, Tentative, Usual),
    method(angles::addition, Tentative, Usual),
    method(angles::multiples, Tentative, Usual),
    method(homogenization::pythagoras, Tentative, Usual),
    method(decision::by_signs, Final, Usual),
    method(homogenization::half_angle, Tentative, Usual),
    method(change_of_unknown::any_radical, Tentative, Thorough),
    method(cubic::solve, Final, Thorough),
    method(polynomial::quartic, Final, Thorough),
    method(decision::by_inspection, Final, Thorough),
];
