//! The forms that can be asked of a term.

use super::Assumptions;
use super::context::Context;
use super::expression::Expression;
use super::fraction::Fraction;
use super::identities::Reach;
use super::polynomial::{Polynomial, Ring};
use rippler_logic::term::Term;

pub fn expand(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |context, value| context.expanded(&value))
}

/// Applies the addition laws of the known functions, and multiplies out.
pub fn expand_functions(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |context, value| {
        context.expanded(&context.with_functions_expanded(&value, Reach::Faithful))
    })
}

pub fn factor(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |context, value| {
        context.fraction(&value).map_or(value, |fraction| context.factored(&fraction))
    })
}

/// Whether it can be shown to be zero wherever it is defined.
pub fn is_zero(term: &Term, assumptions: &Assumptions) -> bool {
    Context::run(assumptions, |context| Some(context.is_zero(&context.read(term)))).unwrap_or(false)
}

/// Whether they can be shown to agree wherever both are defined.
pub fn equal(left: &Term, right: &Term, assumptions: &Assumptions) -> bool {
    left == right || is_zero(&(left - right), assumptions)
}

/// Whether no other kernel hides this one.
fn is_rational_in(fraction: &Fraction, kernel: &Expression) -> bool {
    let kernels = [fraction.numerator(), fraction.denominator()].map(Polynomial::kernels);
    kernels.iter().flatten().all(|other| **other == *kernel || !other.contains(kernel))
}

impl Context<'_> {
    pub fn coefficients(self, value: &Expression, variable: &Expression) -> Option<Vec<Fraction>> {
        let both = self.fractions(&[value, variable], false)?;
        let (whole, unit) = (&both[0], &both[1]);
        // The variable may itself be a power of a kernel, as 4ˣ and x² are.
        let [kernel] = &unit.numerator().kernels()[..] else { return None };
        let (ring, step) = (Ring(self), unit.numerator().degree(kernel));
        let is_power = *unit == ring.power(&Polynomial::of_kernel(kernel), step).into();
        if !is_power || whole.denominator().degree(kernel) > 0 || !is_rational_in(whole, kernel) {
            return None;
        }
        let parts = whole.numerator().coefficients(kernel);
        let coefficient = |chunk: &[Polynomial]| {
            chunk[1..]
                .iter()
                .all(Polynomial::is_zero)
                .then(|| ring.ratio(&chunk[0], whole.denominator()))?
        };
        parts.chunks(step).map(coefficient).collect()
    }
}
