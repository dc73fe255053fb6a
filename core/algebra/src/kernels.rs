//! One form for each kernel, so that equal kernels are seen to be the same.

use super::context::Context;
use super::expression::{Expression, Power};
use super::fraction::Fraction;
use super::identities::Reach;
use super::number::Number;
use rippler_logic::term::{PRODUCT, SUM};

fn is_square_root((base, times): &Power) -> bool {
    base.number().is_none() && times.number().is_some_and(|times| times.denominator() == 2.into())
}

impl Expression {
    /// Whether it has a kernel that might be written in another way.
    pub fn has_compound_kernel(&self) -> bool {
        self.any(&mut |part| match part {
            Expression::Product(_, powers) => powers.iter().any(|(base, times)| {
                !times.number().is_some_and(Number::is_integer) && base.size() + times.size() > 2
            }),
            _ => matches!(part, Expression::Call(..)),
        })
    }

    /// Whether it has a square root of something that arithmetic could rearrange.
    pub fn has_compound_root(&self) -> bool {
        self.any(&mut |part| match part {
            Expression::Product(_, powers) => {
                powers.iter().any(|p| is_square_root(p) && p.0.size() > 1)
            }
            _ => false,
        })
    }
}

impl Context<'_> {
    /// With arguments and exponents in lowest terms, and the bases of other powers factored.
    pub fn with_standard_kernels(self, value: &Expression) -> Expression {
        if !value.has_compound_kernel() || !self.spend(value.size()) {
            return value.clone();
        }
        let value = self.map_parts(value, &|inner, part| inner.with_standard_kernels(part));
        let standard = |part: &Expression, write: fn(Self, &Fraction) -> Expression| {
            let fraction = (part.size() > 1).then(|| self.fraction(part)).flatten();
            fraction.map_or_else(|| part.clone(), |fraction| write(self, &fraction))
        };
        let lowest = |part: &Expression| standard(part, Context::expanded_fraction);
        match &value {
            Expression::Call(name, parts) if !matches!(name.as_str(), "if" | SUM | PRODUCT) => {
                self.apply(name, &parts.iter().map(lowest).collect::<Vec<_>>())
            }
            Expression::Product(number, powers) => {
                let power = |(base, times): &Power| match times.number() {
                    Some(whole) if whole.is_integer() => Expression::raised(base, times),
                    _ => self.power(&standard(base, Context::factored), &lowest(times)),
                };
                self.product(powers.iter().map(power).chain([number.clone().into()]))
            }
            _ => value,
        }
    }

    /// With each radicand multiplied out, and free of square factors and of fractions.
    pub fn with_roots_reduced(self, value: &Expression, reach: Reach) -> Expression {
        if !value.has_compound_root() || !self.spend(value.size()) {
            return value.clone();
        }
        let value = self.map_parts(value, &|inner, part| inner.with_roots_reduced(part, reach));
        let Expression::Product(number, powers) = &value else { return value };
        let reduced = |power: &Power| {
            let reduced = is_square_root(power).then(|| self.reduced_root(power, reach)).flatten();
            reduced.unwrap_or_else(|| Expression::raised(&power.0, &power.1))
        };
        self.product(powers.iter().map(reduced).chain([number.clone().into()]))
    }

    fn reduced_root(self, (radicand, exponent): &Power, reach: Reach) -> Option<Expression> {
        let (number, factors) = self.factors(&self.fraction(radicand)?);
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        let mut kept = if number.is_negative() { Number::MINUS_ONE } else { Number::ONE };
        for (prime, count) in Some(number.abs()).filter(Number::is_positive)?.prime_powers() {
            kept = &kept * &prime.pow(&count.rem_euclid(2).into()).ok()?;
            outside.push(self.power(&prime.into(), &count.div_euclid(2).into()));
        }
        for (factor, times) in factors {
            // Where a squared factor is zero, the root has a value whatever the sign of the rest.
            let may_leave = times < 0 || reach == Reach::Formal || !self.signs(&factor).zero;
            let pairs = if may_leave { times.div_euclid(2) } else { 0 };
            outside.push(self.power(&self.call("abs", &factor), &pairs.into()));
            inside.push(self.power(&factor, &(times - 2 * pairs).into()));
        }
        let inside = self.expanded(&self.product(inside));
        let twice = exponent.scaled(&2.into());
        // A formal root is apart from its number, so that √(2u) and √2·√u agree.
        let root = match reach {
            Reach::Faithful => self.power(&inside.scaled(&kept), exponent),
            Reach::Formal => self.times(
                &self.power(&kept.abs().into(), exponent),
                &self.power(&inside.scaled(&(&kept / &kept.abs())), exponent),
            ),
        };
        Some(self.times(&self.power(&self.product(outside), &twice), &root))
    }
}
