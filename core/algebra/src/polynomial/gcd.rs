//! Greatest common divisors, by primitive remainder sequences.

use super::modular::Residues;
use super::{Polynomial, Ring};
use std::cmp::Ordering;

impl Ring<'_> {
    /// Normalized, so that of two numbers is 1.
    pub fn gcd(self, left: &Polynomial, right: &Polynomial) -> Polynomial {
        if left.is_zero() || left == right {
            return right.normalized().1;
        }
        if right.is_zero() {
            return left.normalized().1;
        }
        if left.number().is_some() || right.number().is_some() || !self.0.spend(4) {
            return Polynomial::ONE;
        }
        match left.precedence(right) {
            Ordering::Less => self.common_factor(right, left.parts()),
            Ordering::Greater => self.common_factor(left, right.parts()),
            Ordering::Equal if left.lowest_power() + right.lowest_power() > 0 => {
                let [first, second] =
                    [left, right].map(|p| p.with_parts(p.parts()[p.lowest_power()..].into()));
                let mut power =
                    vec![Polynomial::ZERO; left.lowest_power().min(right.lowest_power())];
                power.push(Polynomial::ONE);
                self.multiply(&left.with_parts(power), &self.gcd(&first, &second))
            }
            Ordering::Equal if self.are_coprime_in_main_kernel(left, right) => {
                self.common_factor(&self.content(left), right.parts())
            }
            Ordering::Equal => {
                let contents = [left, right].map(|side| self.content(side));
                let (left, right) =
                    (self.cancel(left, &contents[0]), self.cancel(right, &contents[1]));
                self.multiply(&self.gcd(&contents[0], &contents[1]), &self.euclid(left, right))
            }
        }
    }

    pub fn common_factor(self, first: &Polynomial, others: &[Polynomial]) -> Polynomial {
        if others.iter().any(|other| other.number().is_some() && !other.is_zero()) {
            return Polynomial::ONE;
        }
        others.iter().rev().fold(first.clone(), |common, other| match other.is_zero() {
            true => common,
            false => self.gcd(&common, other),
        })
    }

    /// The common factor of the coefficients of its main kernel.
    fn content(self, polynomial: &Polynomial) -> Polynomial {
        self.common_factor(&Polynomial::ZERO, polynomial.parts())
    }

    pub(super) fn primitive_part(self, polynomial: &Polynomial) -> Polynomial {
        self.cancel(polynomial, &self.content(polynomial)).normalized().1
    }

    /// Most pairs are coprime, and one image modulo a prime proves it at little cost.
    fn are_coprime_in_main_kernel(self, left: &Polynomial, right: &Polynomial) -> bool {
        let mut kernels = Vec::new();
        let images = [left, right].map(|side| Residues::image(side, &mut kernels));
        let [Some(first), Some(second)] = images else { return false };
        self.0.spend(first.degree() * second.degree()) && first.gcd(&second).degree() == 0
    }

    /// Both are primitive, and have one main kernel.
    fn euclid(self, mut left: Polynomial, mut right: Polynomial) -> Polynomial {
        loop {
            if left.precedence(&right) != Ordering::Equal || right.number().is_some() {
                return Polynomial::ONE;
            }
            let remainder = self.pseudo_remainder(&left, &right);
            if remainder.is_zero() {
                return right.normalized().1;
            }
            if remainder.precedence(&right) != Ordering::Equal {
                return Polynomial::ONE;
            }
            (left, right) = (right, self.primitive_part(&remainder));
        }
    }

    fn pseudo_remainder(self, whole: &Polynomial, by: &Polynomial) -> Polynomial {
        let (mut rest, degree) = (whole.parts().to_vec(), by.parts().len() - 1);
        while rest.len() > degree
            && let Some(top) = rest.pop()
        {
            if !top.is_zero() && self.0.spend(rest.len()) {
                rest.iter_mut().for_each(|part| *part = self.multiply(part, by.leading_part()));
                let power = rest.len() - degree;
                self.add_multiple(&mut rest[power..], &top.negated(), by.parts());
            }
        }
        whole.with_parts(rest)
    }
}
