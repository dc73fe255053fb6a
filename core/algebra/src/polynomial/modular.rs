//! Polynomials in one kernel modulo one large prime, and their factors (Cantor and Zassenhaus).

use super::{Kernel, Polynomial};
use crate::context::Context;
use crate::number::Number;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Its neighbours are 2 and 12 times primes, so few cyclotomic polynomials fall apart modulo it.
const PRIME: u64 = 4_611_686_018_427_003_227;

fn times(left: u64, right: u64) -> u64 {
    (u128::from(left) * u128::from(right) % u128::from(PRIME)) as u64
}

fn plus(left: u64, right: u64) -> u64 {
    let sum = left + right;
    if sum >= PRIME { sum - PRIME } else { sum }
}

fn inverse(value: u64) -> u64 {
    (value as i64).extended_gcd(&(PRIME as i64)).x.rem_euclid(PRIME as i64) as u64
}

fn residue(number: &Number) -> Option<u64> {
    match number {
        Number::Small(whole, 1) => Some(whole.rem_euclid(PRIME as i64) as u64),
        _ if number.is_integer() => number.to_integer().mod_floor(&PRIME.into()).to_u64(),
        _ => {
            let below = residue(&number.denominator()).filter(|below| *below != 0)?;
            Some(times(residue(&number.numerator())?, inverse(below)))
        }
    }
}

/// The value at a point that depends only on the order in which the kernels were met.
fn value(polynomial: &Polynomial, kernels: &mut Vec<Kernel>) -> Option<u64> {
    match polynomial {
        Polynomial::Number(number) => residue(number),
        Polynomial::In(kernel, parts) => {
            let place = kernels.iter().position(|known| known == kernel).unwrap_or_else(|| {
                kernels.push(kernel.clone());
                kernels.len() - 1
            });
            let at = fastrand::Rng::with_seed(place as u64).u64(..PRIME);
            let step = |total, part| Some(plus(times(total, at), value(part, kernels)?));
            parts.iter().rev().try_fold(0, step)
        }
    }
}

/// Coefficients from the lowest power, the last not zero.
#[derive(Clone)]
pub struct Residues(Vec<u64>);

impl Residues {
    /// With values for all kernels but the main one. `None` if that lowers the degree.
    pub fn image(polynomial: &Polynomial, kernels: &mut Vec<Kernel>) -> Option<Residues> {
        let parts = polynomial.parts().iter().map(|part| value(part, kernels));
        parts.collect::<Option<Vec<_>>>().filter(|parts| parts.last() != Some(&0)).map(Residues)
    }

    pub fn constant(number: &Number) -> Option<Residues> {
        residue(number).map(|residue| Residues::trimmed(vec![residue]))
    }

    fn trimmed(mut parts: Vec<u64>) -> Residues {
        while parts.last() == Some(&0) {
            parts.pop();
        }
        Residues(parts)
    }

    /// The coefficients of least magnitude.
    pub fn lifted(&self) -> Vec<Polynomial> {
        let signed = |&part: &u64| part as i64 - if part > PRIME / 2 { PRIME as i64 } else { 0 };
        self.0.iter().map(|part| Polynomial::Number(signed(part).into())).collect()
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    fn monic(&self) -> Residues {
        let scale = self.0.last().map_or(1, |&leading| inverse(leading));
        Residues(self.0.iter().map(|&part| times(part, scale)).collect())
    }

    fn less_power(&self, power: usize) -> Residues {
        let mut parts = self.0.clone();
        parts.resize(parts.len().max(power + 1), 0);
        parts[power] = plus(parts[power], PRIME - 1);
        Residues::trimmed(parts)
    }

    pub fn multiply(&self, other: &Residues) -> Residues {
        let mut parts = vec![0; self.0.len() + other.0.len()];
        for (power, &first) in self.0.iter().enumerate() {
            for (total, &second) in parts[power..].iter_mut().zip(&other.0) {
                *total = plus(*total, times(first, second));
            }
        }
        Residues::trimmed(parts)
    }

    /// Quotient and remainder by a monic divisor.
    fn divide(mut self, by: &Residues) -> (Residues, Residues) {
        let degree = by.degree();
        for top in (degree..self.0.len()).rev() {
            let factor = PRIME - self.0[top];
            for (total, &part) in self.0[top - degree..top].iter_mut().zip(&by.0) {
                *total = plus(*total, times(factor, part));
            }
        }
        let quotient = self.0.split_off(degree.min(self.0.len()));
        (Residues(quotient), Residues::trimmed(self.0))
    }

    pub fn gcd(&self, other: &Residues) -> Residues {
        let (mut left, mut right) = (self.clone(), other.clone());
        while right.degree() > 0 {
            let divisor = right.monic();
            (right, left) = (left.divide(&divisor).1, divisor);
        }
        if right.0.is_empty() { left.monic() } else { Residues(vec![1]) }
    }

    fn power(&self, exponent: u64, modulus: &Residues, context: Context) -> Option<Residues> {
        context.spend(16 * modulus.0.len() * modulus.0.len()).then_some(())?;
        let mut result = Residues(vec![1]);
        for bit in (0..=exponent.ilog2()).rev() {
            result = result.multiply(&result).divide(modulus).1;
            if exponent >> bit & 1 == 1 {
                result = result.multiply(self).divide(modulus).1;
            }
        }
        Some(result)
    }

    /// The monic irreducible factors of a polynomial with no repeated factor.
    pub fn factors(&self, context: Context) -> Option<Vec<Residues>> {
        let (mut rest, mut found) = (self.monic(), Vec::new());
        let (mut frobenius, mut degree) = (Residues(vec![0, 1]), 1);
        let mut random = fastrand::Rng::with_seed(0);
        while 2 * degree <= rest.degree() {
            frobenius = frobenius.power(PRIME, &rest, context)?;
            let alike = rest.gcd(&frobenius.less_power(1));
            rest = rest.divide(&alike).0;
            alike.split_evenly(degree, &mut random, &mut found, context)?;
            degree += 1;
        }
        found.extend((rest.degree() > 0).then_some(rest));
        Some(found)
    }

    /// Splits a product of irreducible factors that all have this degree.
    fn split_evenly(
        self,
        degree: usize,
        random: &mut fastrand::Rng,
        found: &mut Vec<Residues>,
        context: Context,
    ) -> Option<()> {
        let mut pending = vec![self];
        while let Some(product) = pending.pop() {
            if product.degree() <= degree {
                found.extend((product.degree() > 0).then_some(product));
                continue;
            }
            // Modulo each factor, the norm of a random element is a square with even chance.
            let mut conjugate = Residues(vec![random.u64(..PRIME), 1]);
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = conjugate.power(PRIME, &product, context)?;
                norm = norm.multiply(&conjugate).divide(&product).1;
            }
            let squares = product.gcd(&norm.power(PRIME / 2, &product, context)?.less_power(0));
            pending.extend([product.divide(&squares).0, squares]);
        }
        Some(())
    }
}
