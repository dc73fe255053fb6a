//! Powers and surds. A negative base has only integer exponents, and `0^0` is 1.

use super::context::Context;
use super::expression::{Expression, Power};
use super::functions::odd_index;
use super::number::Number;
use std::collections::BTreeMap;

impl Context<'_> {
    pub fn power(self, base: &Expression, exponent: &Expression) -> Expression {
        if exponent.is_one() || base.is_one() || base.is_undefined() || !self.spend(1) {
            return base.clone();
        }
        if exponent.is_zero() {
            return Expression::ONE;
        }
        let simpler = match (base, exponent.number()) {
            (Expression::Number(number), Some(times)) => self.numerical_power(number, times),
            (Expression::Number(number), None) => self.exponential(number, exponent),
            (Expression::Product(..), _) => self.power_of_product(base, exponent),
            (Expression::Sum(_), Some(times)) if times.denominator() == 2.into() => {
                self.denested(base).map(|root| self.power(&root, &times.numerator().into()))
            }
            (Expression::Call(..), Some(times)) => match base.as_call() {
                ("abs", [inner]) if times.is_even() => Some(self.power(inner, exponent)),
                ("root", [index, inner]) => odd_index(index)
                    .map(|index| times / index)
                    .filter(Number::is_integer)
                    .map(|rest| self.power(inner, &rest.into())),
                ("cbrt", [inner]) => Some(times / &3.into())
                    .filter(Number::is_integer)
                    .map(|third| self.power(inner, &third.into())),
                _ => None,
            },
            _ => None,
        };
        let simpler = simpler.or_else(|| self.without_logarithms(base, exponent));
        simpler.unwrap_or_else(|| Expression::raised(base, exponent))
    }

    fn numerical_power(self, base: &Number, times: &Number) -> Option<Expression> {
        if base.is_zero() {
            return times.is_positive().then_some(Expression::ZERO);
        }
        if times.is_integer() {
            let result = base.pow(times).ok()?;
            self.spend(result.weight());
            return Some(result.into());
        }
        let within_limit =
            base.is_positive() && base.pow(&(&times.abs().floor() + &Number::ONE)).is_ok();
        within_limit.then(|| self.surd(&[(base.clone().into(), times.clone().into())]))
    }

    /// A product of rational powers of positive numbers, as a rational times roots of integers.
    pub fn surd(self, powers: &[Power]) -> Expression {
        let mut primes = BTreeMap::new();
        for (base, exponent) in powers {
            self.spend(20 * base.coefficient().weight());
            for (prime, count) in base.coefficient().prime_powers() {
                let total = primes.entry(prime).or_insert(Number::ZERO);
                *total = &*total + &(&exponent.coefficient() * &count.into());
            }
        }
        let (mut coefficient, mut radicands, mut roots) =
            (Number::ONE, BTreeMap::new(), Vec::new());
        for (prime, exponent) in primes {
            let mut part = exponent.modulo(&Number::ONE);
            match prime.pow(&exponent.floor()) {
                Ok(whole) => coefficient = &coefficient * &whole,
                Err(_) => part = exponent,
            }
            match prime.pow(&part.numerator()) {
                _ if part.is_zero() => {}
                Ok(inside) if part.denominator() <= 3.into() || part.numerator().is_one() => {
                    let radicand = radicands.entry(part.denominator()).or_insert(Number::ONE);
                    *radicand = &*radicand * &inside;
                }
                _ => roots.push((prime.into(), part.into())),
            }
        }
        roots.extend(radicands.into_iter().map(|(index, r)| (r.into(), index.inverse().into())));
        roots.sort();
        Expression::assembled(coefficient, roots)
    }

    fn exponential(self, base: &Number, exponent: &Expression) -> Option<Expression> {
        if base.is_zero() {
            return self.signs(exponent).is_positive().then_some(Expression::ZERO);
        }
        if *base == Number::MINUS_ONE {
            return self.alternating_sign(exponent);
        }
        let is_unit_fraction = base.numerator().is_one();
        is_unit_fraction.then(|| self.power(&base.inverse().into(), &exponent.negated()))
    }

    /// `(-1)^exponent`, with the even part of the exponent dropped.
    fn alternating_sign(self, exponent: &Expression) -> Option<Expression> {
        let spread = exponent.spread();
        let reduced = spread.terms().iter().map(|term| {
            if term.coefficient().is_integer() && self.is_integer(&term.monomial()) {
                term.with_coefficient(term.coefficient().modulo(&2.into()))
            } else {
                term.clone()
            }
        });
        let (constant, rest) = self.sum(reduced).split_constant();
        let sign = Number::MINUS_ONE.pow(&constant).ok().filter(|_| constant.is_integer())?;
        let powers = (!rest.is_zero()).then_some((Expression::MINUS_ONE, rest));
        Some(Expression::assembled(sign, powers.into_iter().collect()))
    }

    fn power_of_product(self, base: &Expression, exponent: &Expression) -> Option<Expression> {
        if let Some((inner, times)) = base.as_power() {
            let inner = match times.number() {
                _ if self.is_integer(exponent) || self.signs(inner).is_nonnegative() => {
                    inner.clone()
                }
                Some(times) if times.is_even() => self.call("abs", inner),
                Some(_) => inner.clone(),
                None => return None,
            };
            let worse = inner.as_call().0 == "abs" && exponent.number().is_none();
            return (!worse).then(|| self.power(&inner, &self.times(times, exponent)));
        }
        let times = exponent.number()?;
        let (coefficient, powers) = (base.coefficient(), base.powers());
        let raise = |(inner, own): &Power| self.power(&Expression::raised(inner, own), exponent);
        if times.is_integer() {
            let number = self.power(&coefficient.into(), exponent);
            return Some(self.product(powers.iter().map(raise).chain([number])));
        }
        // A factor that may be zero can hide the sign of the rest, so it stays under the root.
        let signs = |(inner, own): &Power| self.signs(&Expression::raised(inner, own));
        let none_negative =
            coefficient.is_positive() && powers.iter().all(|power| signs(power).is_nonnegative());
        let (outside, inside): (Vec<_>, Vec<_>) = powers.into_iter().partition(|power| {
            (&power.1.coefficient() * times).is_integer()
                && (none_negative || signs(power).is_positive())
        });
        let index = times.denominator();
        let whole = |(prime, count): (Number, i64)| {
            let count = &Number::from(count.abs()) / &index;
            prime.pow(&count.floor()).unwrap_or(Number::ONE)
        };
        let root_of =
            |n: Number| n.prime_powers().into_iter().fold(Number::ONE, |r, p| &r * &whole(p));
        let root = &root_of(coefficient.numerator().abs()) / &root_of(coefficient.denominator());
        if outside.is_empty() && root.is_one() {
            return None;
        }
        let rest = Expression::assembled(&coefficient / &root.pow(&index).ok()?, inside);
        let taken = self.power(&root.into(), &times.numerator().into());
        Some(self.product(outside.iter().map(raise).chain([taken, self.power(&rest, exponent)])))
    }

    /// The square root of `a + b·√c` as a sum of two surds, if `a² − b²c` is a square.
    fn denested(self, radicand: &Expression) -> Option<Expression> {
        let [Expression::Number(whole), surd] = radicand.terms() else { return None };
        if !whole.is_positive() || !surd.is_constant() {
            return None;
        }
        let gap = (&(whole * whole) - self.square(surd).number()?).root(2)?;
        let root = |twice: Number| self.square_root(&(&twice * &Number::HALF).into());
        let (larger, smaller) = (root(whole + &gap), root(whole - &gap));
        let is_less = self.signs(surd).is_negative();
        Some(self.plus(&larger, &if is_less { smaller.negated() } else { smaller }))
    }

    /// `b^(c·log(b, u) + v)` as `u^c · b^v`.
    fn without_logarithms(self, base: &Expression, exponent: &Expression) -> Option<Expression> {
        if !exponent.any(&mut |part| matches!(part.as_call().0, "ln" | "log")) {
            return None;
        }
        let exponent = exponent.spread();
        exponent.terms().iter().find_map(|term| {
            let (logarithm, _) = term.powers().into_iter().find(|(factor, times)| {
                times.is_one() && matches!(factor.as_call().0, "ln" | "log")
            })?;
            let mut multiple = self.over(term, &logarithm);
            let argument = match logarithm.as_call() {
                ("log", [own, argument]) if own == base => argument,
                ("ln", [argument]) if self.signs(base).is_positive() => {
                    multiple = self.times(&multiple, &self.call("ln", base));
                    argument
                }
                _ => return None,
            };
            let rest = || self.power(base, &self.minus(&exponent, term));
            multiple.number().map(|_| self.times(&self.power(argument, &multiple), &rest()))
        })
    }
}
