//! Factoring in several kernels: factor at a point, and lift the factors degree by degree.

use super::{Kernel, Polynomial, Ring};
use crate::number::Number;

/// The points tried, in search of one at which no factors run together.
const POINTS: u64 = 8;

/// The monomials of exactly this total degree.
fn homogeneous_part(polynomial: &Polynomial, degree: usize) -> Polynomial {
    match polynomial {
        Polynomial::Number(_) if degree == 0 => polynomial.clone(),
        Polynomial::Number(_) => Polynomial::ZERO,
        Polynomial::In(_, parts) => {
            let parts = parts.iter().zip((0..=degree).rev());
            polynomial.with_parts(parts.map(|(part, left)| homogeneous_part(part, left)).collect())
        }
    }
}

fn total_degree(polynomial: &Polynomial) -> usize {
    let mut most = 0;
    polynomial.for_each_monomial(&mut |_, powers| {
        most = most.max(powers.iter().map(|(_, power)| power).sum());
    });
    most
}

/// The monomials of this total degree in the kernels other than the main one of `like`.
fn layer(polynomial: &Polynomial, like: &Polynomial, degree: usize) -> Polynomial {
    match polynomial.precedence(like).is_eq() {
        true => polynomial.map_parts(|part| homogeneous_part(part, degree)),
        false => homogeneous_part(polynomial, degree),
    }
}

impl Ring<'_> {
    /// The factors of a primitive polynomial with no repeated factor.
    pub(super) fn lifted_factors(
        self,
        whole: &Polynomial,
        others: &[Kernel],
    ) -> Option<Vec<Polynomial>> {
        (0..POINTS).find_map(|seed| {
            let mut random = fastrand::Rng::with_seed(seed);
            let point: Vec<i64> =
                others.iter().map(|_| random.i64(1..4 + 2 * seed as i64)).collect();
            let moved = |polynomial: &Polynomial, direction: i64| {
                others.iter().zip(&point).fold(polynomial.clone(), |moved, (kernel, at)| {
                    let shift = Polynomial::Number((direction * at).into());
                    let shifted = self.add(&Polynomial::of_kernel(kernel), &shift);
                    self.horner(&moved.coefficients(kernel), &shifted)
                })
            };
            let centred = moved(whole, 1);
            let image = layer(&centred, &centred, 0);
            let (_, images) = self.factorization(&image);
            if image.parts().len() < whole.parts().len()
                || images.iter().any(|(_, times)| *times > 1)
            {
                return None;
            }
            let factors = self.recombined(&centred, images, |rest, chosen| {
                let start = chosen.iter().fold(Polynomial::ONE, |p, (f, _)| self.multiply(&p, f));
                self.lift(rest, &start)
            })?;
            Some(factors.iter().map(|factor| moved(factor, -1).normalized().1).collect())
        })
    }

    /// The factor of `whole` that is a multiple of `start` at the origin, if there is one.
    fn lift(self, whole: &Polynomial, start: &Polynomial) -> Option<Polynomial> {
        // Both factors are given the whole leading coefficient, so no share of it need be guessed.
        let leading = whole.leading_part();
        let target = self.multiply(whole, leading);
        let at_origin = homogeneous_part(leading, 0).leading_number();
        let starts = [start.clone(), self.quotient(&layer(whole, whole, 0), start)?];
        if starts.iter().any(|start| start.number().is_some()) {
            return None;
        }
        let starts = starts.map(|start| start.scaled(&(&at_origin / &start.leading_number())));
        let inverses =
            [self.inverse(&starts[1], &starts[0])?, self.inverse(&starts[0], &starts[1])?];
        let mut factors = starts.clone().map(|start| {
            let lower = &start.parts()[..start.parts().len() - 1];
            start.with_parts(lower.iter().chain([leading]).cloned().collect())
        });
        for degree in 1..=target.parts().iter().map(total_degree).max()? + 1 {
            let error = self.subtract(&target, &self.multiply(&factors[0], &factors[1]));
            if error.is_zero() {
                return Some(self.primitive_part(&factors[0]));
            }
            let error = layer(&error, whole, degree);
            for ((factor, start), inverse) in factors.iter_mut().zip(&starts).zip(&inverses) {
                *factor = self.add(factor, &self.divide(&self.multiply(&error, inverse), start)?.1);
            }
        }
        None
    }

    /// The inverse modulo a coprime polynomial in the same one kernel.
    fn inverse(self, value: &Polynomial, modulus: &Polynomial) -> Option<Polynomial> {
        let mut earlier = (modulus.clone(), Polynomial::ZERO);
        let mut later = (value.clone(), Polynomial::ONE);
        while later.0.number().is_none() {
            let (quotient, remainder) = self.divide(&earlier.0, &later.0)?;
            let multiplier = self.subtract(&earlier.1, &self.multiply(&quotient, &later.1));
            earlier = std::mem::replace(&mut later, (remainder, multiplier));
        }
        let unit = later.0.number().filter(|unit| !unit.is_zero()).map(Number::inverse)?;
        Some(later.1.scaled(&unit))
    }
}
