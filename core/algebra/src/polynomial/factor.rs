//! Factoring over the rationals. Every factor is confirmed by division; one that would cost too
//! much to split is left whole.

use super::modular::Residues;
use super::{Polynomial, Ring};
use crate::number::Number;

/// The work allowed for splitting one polynomial with no repeated factor.
const SPLITTING_WORK: usize = 500_000;
/// Roots with a numerator and a denominator up to this are tried before anything else.
const SMALL_ROOT: i64 = 12;

/// Normalized factors, each with its multiplicity.
pub type Factors = Vec<(Polynomial, usize)>;

impl Ring<'_> {
    pub fn factorization(self, polynomial: &Polynomial) -> (Number, Factors) {
        let (number, normalized) = polynomial.normalized();
        let mut factors = Vec::new();
        self.factor_into(normalized, &mut factors);
        factors.sort();
        let alike = factors.chunk_by(|left, right| left == right);
        (number, alike.map(|alike| (alike[0].clone(), alike.len())).collect())
    }

    fn factor_into(self, polynomial: Polynomial, found: &mut Vec<Polynomial>) {
        let mut pending = vec![polynomial];
        while let Some(whole) = pending.pop().filter(|_| self.0.spend(4)) {
            if whole.number().is_some() {
                continue;
            }
            if let Some(factor) = self.evident_factor(&whole) {
                pending.extend([self.cancel(&whole, &factor), factor]);
                continue;
            }
            let split = self.0.attempt(SPLITTING_WORK, |inner| Ring(inner).split(&whole));
            found.extend(split.unwrap_or_else(|| vec![whole]));
        }
    }

    /// A proper factor that is a kernel, lacks a kernel, has a small root, or is repeated.
    fn evident_factor(self, whole: &Polynomial) -> Option<Polynomial> {
        let kernels = whole.kernels();
        let mut is_linear = false;
        for kernel in &kernels {
            let coefficients = whole.coefficients(kernel);
            if coefficients[0].is_zero() {
                return Some(Polynomial::of_kernel(kernel)).filter(|factor| factor != whole);
            }
            let content = self.common_factor(&Polynomial::ZERO, &coefficients);
            if content.number().is_none() {
                return Some(content);
            }
            is_linear |= coefficients.len() == 2;
        }
        if is_linear {
            return None;
        }
        let root = (kernels.len() == 1).then(|| self.small_root(whole)).flatten();
        root.or_else(|| Some(self.gcd(whole, &whole.derivative())).filter(|g| g.number().is_none()))
    }

    fn small_root(self, whole: &Polynomial) -> Option<Polynomial> {
        let parts = whole.parts().iter().map(|part| part.number()?.to_i64());
        let parts: Vec<i64> = parts.collect::<Option<_>>()?;
        let divisors = |whole: i64| (1..=SMALL_ROOT).filter(move |divisor| whole % divisor == 0);
        let is_root = |above: i64, below: i64| {
            // Synthetic division by below·x − above stays in the integers exactly at a root.
            let step = |carry: i64, part: &i64| {
                let total = part.checked_add(carry.checked_mul(above)?)?;
                (total % below == 0).then(|| total / below)
            };
            self.0.spend(parts.len() / 8) && parts.iter().rev().try_fold(0, step) == Some(0)
        };
        let candidates = divisors(*parts.last()?)
            .flat_map(|below| divisors(parts[0]).flat_map(move |p| [(p, below), (-p, below)]));
        let (above, below) =
            candidates.into_iter().find(|&(above, below)| is_root(above, below))?;
        let factor = [-above, below].map(|part| Polynomial::Number(part.into()));
        Some(whole.with_parts(factor.into()).normalized().1)
    }

    /// The irreducible factors of a polynomial that has no evident one.
    fn split(self, whole: &Polynomial) -> Option<Vec<Polynomial>> {
        let kernels = whole.kernels();
        if kernels.iter().any(|kernel| whole.degree(kernel) == 1) {
            return None;
        }
        match whole.parts() {
            _ if kernels.len() > 1 => self.lifted_factors(whole, &kernels[1..]),
            [Polynomial::Number(c), Polynomial::Number(b), Polynomial::Number(a)] => {
                let root = (&(b * b) - &(&(a * c) * &4.into())).root(2)?;
                let factor = |constant: Number| {
                    let parts = [constant, a + a].map(Polynomial::Number);
                    whole.with_parts(parts.into()).normalized().1
                };
                Some(vec![factor(b - &root), factor(b + &root)])
            }
            _ => {
                let images = Residues::image(whole, &mut Vec::new())?.factors(self.0)?;
                self.recombined(whole, images, |rest, chosen| {
                    let leading = Residues::constant(&rest.leading_number())?;
                    let product = chosen.iter().fold(leading, |total, image| total.multiply(image));
                    Some(rest.with_parts(product.lifted()).normalized().1)
                })
            }
        }
    }

    /// Finds the true factors among those that the subsets of the images propose.
    pub(super) fn recombined<Image>(
        self,
        whole: &Polynomial,
        mut images: Vec<Image>,
        propose: impl Fn(&Polynomial, &[&Image]) -> Option<Polynomial>,
    ) -> Option<Vec<Polynomial>> {
        let (mut rest, mut found, mut chosen) = (whole.clone(), Vec::new(), vec![0]);
        while 2 * chosen.len() <= images.len() {
            self.0.spend(rest.parts().len()).then_some(())?;
            let subset: Vec<_> = chosen.iter().map(|&place| &images[place]).collect();
            let factor = propose(&rest, &subset).filter(|factor| could_divide(factor, &rest));
            match factor.and_then(|factor| Some((self.quotient(&rest, &factor)?, factor))) {
                Some((quotient, factor)) => {
                    chosen.iter().rev().for_each(|&place| drop(images.remove(place)));
                    chosen = (0..chosen.len()).collect();
                    rest = quotient;
                    found.push(factor);
                }
                None => advance(&mut chosen, images.len()),
            }
        }
        found.push(rest);
        Some(found)
    }
}

/// A quick test on the constant terms of two normalized polynomials.
fn could_divide(factor: &Polynomial, whole: &Polynomial) -> bool {
    match (factor.parts()[0].number(), whole.parts()[0].number()) {
        _ if factor.number().is_some() => false,
        (Some(own), Some(other)) if !own.is_zero() => (other / own).is_integer(),
        _ => true,
    }
}

/// Moves on to the next subset of `0..count` of this size, or else to the first of the next size.
fn advance(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rev().find(|&place| chosen[place] + size - place < count) {
        Some(place) => {
            let first = chosen[place] + 1;
            chosen.splice(place.., first..first + size - place);
        }
        None => *chosen = (0..=size).collect(),
    }
}
