//! Polynomials over the rationals, in any number of kernels.

mod factor;
mod gcd;
mod hensel;
mod modular;

use super::context::Context;
use super::expression::Expression;
use super::number::{MOST_BITS, Number};
use std::cmp::Ordering;
use std::rc::Rc;

pub type Kernel = Rc<Expression>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Polynomial {
    Number(Number),
    /// The least kernel, and its coefficients from the lowest power: two or more, the last not 0.
    In(Kernel, Rc<[Polynomial]>),
}

impl Polynomial {
    pub const ZERO: Polynomial = Polynomial::Number(Number::ZERO);
    pub const ONE: Polynomial = Polynomial::Number(Number::ONE);

    pub fn of_kernel(kernel: &Kernel) -> Polynomial {
        Polynomial::In(kernel.clone(), [Polynomial::ZERO, Polynomial::ONE].into())
    }

    /// The coefficients must hold only greater kernels.
    fn assembled(kernel: &Kernel, mut coefficients: Vec<Polynomial>) -> Polynomial {
        while coefficients.last().is_some_and(Polynomial::is_zero) {
            coefficients.pop();
        }
        match coefficients.len() {
            0 | 1 => coefficients.pop().unwrap_or(Polynomial::ZERO),
            _ => Polynomial::In(kernel.clone(), coefficients.into()),
        }
    }

    pub fn number(&self) -> Option<&Number> {
        if let Polynomial::Number(number) = self { Some(number) } else { None }
    }

    pub fn is_zero(&self) -> bool {
        self.number().is_some_and(Number::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.number().is_some_and(Number::is_one)
    }

    /// `Less` if its main kernel comes before the other's. A number has none, and comes last.
    fn precedence(&self, other: &Polynomial) -> Ordering {
        match (self, other) {
            (Polynomial::In(left, _), Polynomial::In(right, _)) if Rc::ptr_eq(left, right) => {
                Ordering::Equal
            }
            (Polynomial::In(left, _), Polynomial::In(right, _)) => left.cmp(right),
            _ => self.number().is_some().cmp(&other.number().is_some()),
        }
    }

    /// The coefficients of its main kernel.
    fn parts(&self) -> &[Polynomial] {
        match self {
            Polynomial::In(_, coefficients) => coefficients,
            Polynomial::Number(_) => std::slice::from_ref(self),
        }
    }

    fn leading_part(&self) -> &Polynomial {
        &self.parts()[self.parts().len() - 1]
    }

    fn lowest_power(&self) -> usize {
        self.parts().iter().take_while(|part| part.is_zero()).count()
    }

    fn with_parts(&self, mut parts: Vec<Polynomial>) -> Polynomial {
        match self {
            Polynomial::In(kernel, _) => Polynomial::assembled(kernel, parts),
            Polynomial::Number(_) => parts.pop().unwrap_or(Polynomial::ZERO),
        }
    }

    fn map_parts(&self, change: impl FnMut(&Polynomial) -> Polynomial) -> Polynomial {
        self.with_parts(self.parts().iter().map(change).collect())
    }

    pub fn leading_number(&self) -> Number {
        self.number().cloned().unwrap_or_else(|| self.leading_part().leading_number())
    }

    /// Its kernels, in order.
    pub fn kernels(&self) -> Vec<Kernel> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(polynomial) = pending.pop() {
            if let Polynomial::In(kernel, parts) = polynomial {
                if let Err(place) = found.binary_search(kernel) {
                    found.insert(place, kernel.clone());
                }
                pending.extend(parts.iter());
            }
        }
        found
    }

    pub fn degree(&self, kernel: &Expression) -> usize {
        match self {
            Polynomial::Number(_) => 0,
            Polynomial::In(own, parts) if **own == *kernel => parts.len() - 1,
            Polynomial::In(_, parts) => parts.iter().map(|p| p.degree(kernel)).max().unwrap_or(0),
        }
    }

    pub fn coefficient(&self, kernel: &Expression, power: usize) -> Polynomial {
        match self {
            Polynomial::In(own, parts) if **own == *kernel => {
                parts.get(power).cloned().unwrap_or(Polynomial::ZERO)
            }
            Polynomial::In(own, _) if **own < *kernel => {
                self.map_parts(|part| part.coefficient(kernel, power))
            }
            _ if power == 0 => self.clone(),
            _ => Polynomial::ZERO,
        }
    }

    /// From the lowest power of the kernel. Zero has none.
    pub fn coefficients(&self, kernel: &Expression) -> Vec<Polynomial> {
        let count = if self.is_zero() { 0 } else { self.degree(kernel) + 1 };
        (0..count).map(|power| self.coefficient(kernel, power)).collect()
    }

    /// Visits each number other than zero, with the powers that it multiplies.
    pub fn for_each_monomial(&self, visit: &mut impl FnMut(&Number, &[(Kernel, usize)])) {
        self.visit_monomials(&mut Vec::new(), visit);
    }

    fn visit_monomials(
        &self,
        powers: &mut Vec<(Kernel, usize)>,
        visit: &mut impl FnMut(&Number, &[(Kernel, usize)]),
    ) {
        match self {
            Polynomial::Number(number) if number.is_zero() => {}
            Polynomial::Number(number) => visit(number, powers),
            Polynomial::In(kernel, parts) => {
                let outer = powers.len();
                for (power, part) in parts.iter().enumerate() {
                    powers.extend((power > 0).then(|| (kernel.clone(), power)));
                    part.visit_monomials(powers, visit);
                    powers.truncate(outer);
                }
            }
        }
    }

    pub fn scaled(&self, by: &Number) -> Polynomial {
        match self {
            _ if by.is_one() => self.clone(),
            Polynomial::Number(number) => Polynomial::Number(number * by),
            Polynomial::In(..) => self.map_parts(|part| part.scaled(by)),
        }
    }

    pub fn negated(&self) -> Polynomial {
        self.scaled(&Number::MINUS_ONE)
    }

    fn numerical_content(&self) -> Number {
        match self {
            Polynomial::Number(number) => number.abs(),
            Polynomial::In(_, parts) => parts
                .iter()
                .fold(Number::ZERO, |common, part| common.gcd(&part.numerical_content())),
        }
    }

    /// A number, times a polynomial of coprime integers that leads with a positive one.
    pub fn normalized(&self) -> (Number, Polynomial) {
        if let Polynomial::Number(number) = self {
            return (number.clone(), Polynomial::ONE);
        }
        let content = self.numerical_content();
        let content = if self.leading_number().is_negative() { -&content } else { content };
        (content.clone(), self.scaled(&content.inverse()))
    }

    /// With respect to its main kernel.
    fn derivative(&self) -> Polynomial {
        let parts = self.parts().iter().zip(0..).skip(1);
        self.with_parts(parts.map(|(part, power)| part.scaled(&Number::from(power))).collect())
    }
}

/// Arithmetic on polynomials, charged to a context. When its work runs out, all results are 0.
#[derive(Clone, Copy)]
pub struct Ring<'a>(pub Context<'a>);

impl Ring<'_> {
    fn charged(self, number: Number) -> Polynomial {
        let cost = if number.bits() > MOST_BITS { usize::MAX } else { number.weight() };
        if self.0.spend(cost) { Polynomial::Number(number) } else { Polynomial::ZERO }
    }

    pub fn add(self, left: &Polynomial, right: &Polynomial) -> Polynomial {
        match (left, right) {
            _ if left.is_zero() => return right.clone(),
            _ if right.is_zero() => return left.clone(),
            (Polynomial::Number(a), Polynomial::Number(b)) => return self.charged(a + b),
            _ if !self.0.spend(left.parts().len()) => return Polynomial::ZERO,
            _ => {}
        }
        let added = match left.precedence(right) {
            Ordering::Greater => return self.add(right, left),
            Ordering::Less => std::slice::from_ref(right),
            Ordering::Equal => right.parts(),
        };
        let mut parts = left.parts().to_vec();
        parts.resize(parts.len().max(added.len()), Polynomial::ZERO);
        parts.iter_mut().zip(added).for_each(|(part, other)| *part = self.add(part, other));
        left.with_parts(parts)
    }

    pub fn subtract(self, left: &Polynomial, right: &Polynomial) -> Polynomial {
        self.add(left, &right.negated())
    }

    pub fn multiply(self, left: &Polynomial, right: &Polynomial) -> Polynomial {
        match (left, right) {
            _ if left.is_zero() || right.is_one() => return left.clone(),
            _ if right.is_zero() || left.is_one() => return right.clone(),
            (Polynomial::Number(a), Polynomial::Number(b)) => return self.charged(a * b),
            _ if !self.0.spend(left.parts().len() + right.parts().len()) => {
                return Polynomial::ZERO;
            }
            _ => {}
        }
        match left.precedence(right) {
            Ordering::Greater => right.map_parts(|part| self.multiply(left, part)),
            Ordering::Less => left.map_parts(|part| self.multiply(part, right)),
            Ordering::Equal => {
                let mut parts =
                    vec![Polynomial::ZERO; left.parts().len() + right.parts().len() - 1];
                for (power, first) in left.parts().iter().enumerate() {
                    if !first.is_zero() && self.0.spend(right.parts().len() / 8) {
                        self.add_multiple(&mut parts[power..], first, right.parts());
                    }
                }
                left.with_parts(parts)
            }
        }
    }

    fn add_multiple(self, totals: &mut [Polynomial], factor: &Polynomial, parts: &[Polynomial]) {
        for (total, part) in totals.iter_mut().zip(parts).filter(|(_, part)| !part.is_zero()) {
            *total = self.add(total, &self.multiply(factor, part));
        }
    }

    pub fn power(self, base: &Polynomial, times: usize) -> Polynomial {
        match times {
            0 => Polynomial::ONE,
            1 => base.clone(),
            _ => {
                let half = self.power(base, times / 2);
                let square = self.multiply(&half, &half);
                if times.is_multiple_of(2) { square } else { self.multiply(&square, base) }
            }
        }
    }

    /// The polynomial with these coefficients, at a point.
    pub fn horner(self, coefficients: &[Polynomial], at: &Polynomial) -> Polynomial {
        let step = |total, part: &Polynomial| self.add(&self.multiply(&total, at), part);
        coefficients.iter().rev().fold(Polynomial::ZERO, step)
    }

    /// Quotient and remainder in the divisor's main kernel, if no fraction is needed.
    fn divide(self, whole: &Polynomial, by: &Polynomial) -> Option<(Polynomial, Polynomial)> {
        if whole.precedence(by) == Ordering::Greater || whole.parts().len() < by.parts().len() {
            return Some((Polynomial::ZERO, whole.clone()));
        }
        let (mut rest, degree) = (whole.parts().to_vec(), by.parts().len() - 1);
        let mut quotient = vec![Polynomial::ZERO; rest.len() - degree];
        for power in (0..quotient.len()).rev() {
            quotient[power] = self.quotient(&rest.pop()?, by.leading_part())?;
            self.add_multiple(&mut rest[power..], &quotient[power].negated(), by.parts());
        }
        Some((whole.with_parts(quotient), whole.with_parts(rest)))
    }

    /// The quotient, if there is no remainder.
    pub fn quotient(self, whole: &Polynomial, by: &Polynomial) -> Option<Polynomial> {
        if by.is_zero() || !self.0.spend(by.parts().len()) {
            return None;
        }
        match (by, whole.precedence(by)) {
            (Polynomial::Number(number), _) => Some(whole.scaled(&number.inverse())),
            (_, Ordering::Less) => {
                let parts = whole.parts().iter().map(|part| self.quotient(part, by));
                Some(whole.with_parts(parts.collect::<Option<_>>()?))
            }
            _ => self.divide(whole, by).filter(|(_, rest)| rest.is_zero()).map(|(exact, _)| exact),
        }
    }

    /// The quotient by a known factor.
    pub fn cancel(self, whole: &Polynomial, factor: &Polynomial) -> Polynomial {
        self.quotient(whole, factor).unwrap_or(Polynomial::ZERO)
    }
}
