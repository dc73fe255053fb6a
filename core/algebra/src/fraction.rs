//! Quotients of polynomials in lowest terms, and the expressions that write them.

use super::context::Context;
use super::expression::Expression;
use super::number::Number;
use super::polynomial::{Polynomial, Ring};
use super::signs::Signs;

/// The denominator is normalized, and shares no factor with the numerator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    above: Polynomial,
    below: Polynomial,
}

impl Fraction {
    pub const ZERO: Fraction = Fraction { above: Polynomial::ZERO, below: Polynomial::ONE };
    pub const ONE: Fraction = Fraction { above: Polynomial::ONE, below: Polynomial::ONE };

    pub fn numerator(&self) -> &Polynomial {
        &self.above
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.below
    }

    pub fn is_zero(&self) -> bool {
        self.above.is_zero()
    }

    pub fn negated(&self) -> Fraction {
        Fraction { above: self.above.negated(), below: self.below.clone() }
    }

    pub fn inverse(&self) -> Option<Fraction> {
        let (number, below) = self.above.normalized();
        (!number.is_zero()).then(|| Fraction { above: self.below.scaled(&number.inverse()), below })
    }
}

impl From<Polynomial> for Fraction {
    fn from(above: Polynomial) -> Fraction {
        Fraction { above, below: Polynomial::ONE }
    }
}

impl Ring<'_> {
    pub fn ratio(self, above: &Polynomial, below: &Polynomial) -> Option<Fraction> {
        Some(self.times(&above.clone().into(), &Fraction::from(below.clone()).inverse()?))
    }

    pub fn plus(self, left: &Fraction, right: &Fraction) -> Fraction {
        if left.below.is_one() && right.below.is_one() {
            return self.add(&left.above, &right.above).into();
        }
        let common = self.gcd(&left.below, &right.below);
        let (first, second) =
            (self.cancel(&left.below, &common), self.cancel(&right.below, &common));
        let above =
            self.add(&self.multiply(&left.above, &second), &self.multiply(&right.above, &first));
        if above.is_zero() {
            return Fraction::ZERO;
        }
        let shared = self.gcd(&above, &common);
        let below = self.multiply(&first, &self.cancel(&right.below, &shared));
        Fraction { above: self.cancel(&above, &shared), below }
    }

    pub fn minus(self, left: &Fraction, right: &Fraction) -> Fraction {
        self.plus(left, &right.negated())
    }

    pub fn times(self, left: &Fraction, right: &Fraction) -> Fraction {
        if left.is_zero() || right.is_zero() || (left.below.is_one() && right.below.is_one()) {
            return self.multiply(&left.above, &right.above).into();
        }
        let (first, second) =
            (self.gcd(&left.above, &right.below), self.gcd(&right.above, &left.below));
        Fraction {
            above: self
                .multiply(&self.cancel(&left.above, &first), &self.cancel(&right.above, &second)),
            below: self
                .multiply(&self.cancel(&left.below, &second), &self.cancel(&right.below, &first)),
        }
    }

    pub fn raised(self, base: &Fraction, times: i64) -> Option<Fraction> {
        let base = if times < 0 { base.inverse()? } else { base.clone() };
        let times = u16::try_from(times.unsigned_abs());
        let times = times.inspect_err(|_| drop(self.0.give_up())).ok()?.into();
        Some(Fraction {
            above: self.power(&base.above, times),
            below: self.power(&base.below, times),
        })
    }
}

impl Context<'_> {
    pub fn expanded_polynomial(self, polynomial: &Polynomial) -> Expression {
        let mut terms = Vec::new();
        polynomial.for_each_monomial(&mut |number, powers| {
            let powers =
                powers.iter().map(|(kernel, times)| self.power(kernel, &(*times as i64).into()));
            terms.push(self.product(powers.chain([number.clone().into()])));
        });
        self.sum(terms)
    }

    /// A numerator and a denominator with integer coefficients, the second with no leading minus.
    pub fn sides(self, fraction: &Fraction) -> [Expression; 2] {
        let scale = fraction.above.normalized().0.denominator();
        let sides = [&fraction.above, &fraction.below];
        let sides = sides.map(|side| self.expanded_polynomial(&side.scaled(&scale)));
        if sides[1].leads_with_minus() { sides.map(|side| side.negated()) } else { sides }
    }

    /// A polynomial term by term, or else one expanded polynomial over another.
    pub fn expanded_fraction(self, fraction: &Fraction) -> Expression {
        match fraction.below.is_one() {
            true => self.expanded_polynomial(&fraction.above),
            false => self.over_one_line(fraction),
        }
    }

    pub fn over_one_line(self, fraction: &Fraction) -> Expression {
        let [above, below] = self.sides(fraction);
        self.over(&above, &below)
    }

    /// A number, and powers of irreducible factors, none of which leads with a minus.
    pub fn factors(self, fraction: &Fraction) -> (Number, Vec<(Expression, i64)>) {
        let (mut number, above) = Ring(self).factorization(&fraction.above);
        let (_, below) = Ring(self).factorization(&fraction.below);
        let above = above.into_iter().map(|(factor, times)| (factor, times as i64));
        let below = below.into_iter().map(|(factor, times)| (factor, -(times as i64)));
        let mut factors = Vec::new();
        for (factor, times) in above.chain(below) {
            let factor = self.expanded_polynomial(&factor);
            // 1 - cos θ is never negative, and is written that way round.
            let signs =
                if factor.mentions(&["sin", "cos"]) { self.signs(&factor) } else { Signs::ANY };
            let is_turned = signs.negative && (!signs.positive || factor.leads_with_minus());
            if is_turned && times % 2 != 0 {
                number = -&number;
            }
            factors.push((if is_turned { factor.negated() } else { factor }, times));
        }
        (number, factors)
    }

    /// The product of its factors. A difference, or a sum with a root, takes in the minus sign.
    pub fn factored(self, fraction: &Fraction) -> Expression {
        let (mut number, mut factors) = self.factors(fraction);
        let is_difference = |factor: &Expression| {
            factor.terms().iter().any(|term| {
                term.coefficient().is_negative() || (factor.is_sum() && term.has_compound_root())
            })
        };
        if number.is_negative()
            && let Some((factor, _)) =
                factors.iter_mut().find(|(f, n)| n % 2 != 0 && is_difference(f))
        {
            (*factor, number) = (factor.negated(), -&number);
        }
        let powers = factors.iter().map(|(factor, times)| self.power(factor, &(*times).into()));
        self.product(powers.chain([number.into()]))
    }
}
