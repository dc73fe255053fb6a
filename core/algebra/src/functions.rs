//! The exact values and local identities of the known functions, other than the circular ones.

use super::context::Context;
use super::counting::{binomial, factorial, fibonacci, harmonic};
use super::decision::NoValue;
use super::expression::{Expression, Power};
use super::number::Number;

/// The index of `root(index, x)`, which is the real root if that is an odd number above 1.
pub fn odd_index(index: &Expression) -> Option<&Number> {
    index.number().filter(|index| index.to_i64().is_some_and(|index| index > 1 && index % 2 == 1))
}

impl Context<'_> {
    pub fn apply(self, name: &str, arguments: &[Expression]) -> Expression {
        // Some identities copy their argument, so its size is charged.
        if !self.spend(arguments.iter().map(Expression::size).sum()) {
            return Expression::ONE;
        }
        let counted = |count: fn(&Number) -> Result<Number, NoValue>, argument: &Expression| {
            let value = count(argument.number()?).ok()?;
            self.spend(50 * value.weight());
            Some(value.into())
        };
        let simpler = match (name, arguments) {
            ("s", [number]) => Some(self.plus(number, &Expression::ONE)),
            ("sqrt", [radicand]) => Some(self.square_root(radicand)),
            ("exp", [exponent]) => Some(self.power(&Expression::E, exponent)),
            ("cbrt", [radicand]) => self.cube_root(radicand),
            ("root", [index, radicand]) => self.odd_root(odd_index(index), radicand),
            ("abs", [value]) => self.absolute_value(value),
            ("ln", [value]) => self.natural_logarithm(value),
            ("log", [base, value]) => self.logarithm(base, value),
            ("sin" | "cos" | "tan" | "cot" | "sec" | "csc", [angle]) => self.circular(name, angle),
            ("arcsin" | "arccos" | "arctan", [value]) => self.inverse_circular(name, value),
            ("sinh" | "cosh" | "tanh" | "sech", [value]) => self.hyperbolic(name, value),
            ("arcsinh" | "arccosh" | "arctanh", [value]) => self.inverse_hyperbolic(name, value),
            ("!", [number]) => counted(factorial, number),
            ("fib", [number]) => counted(fibonacci, number),
            ("harmonic", [number]) => counted(harmonic, number),
            ("binom", [above, below]) => self.binomial(above, below),
            _ => self.logical(name, arguments),
        };
        simpler.unwrap_or_else(|| Expression::applied(name, arguments))
    }

    fn cube_root(self, radicand: &Expression) -> Option<Expression> {
        if radicand.looks_negative() {
            return Some(self.call("cbrt", &radicand.negated()).negated());
        }
        let third = Number::ratio(1, 3);
        let number = self.power(&radicand.coefficient().into(), &third.clone().into());
        let (cubes, rest): (Vec<_>, Vec<_>) = radicand.powers().into_iter().partition(|power| {
            power.0.number().is_some_and(Number::is_positive)
                || power.1.number().is_some_and(|times| (times * &third).is_integer())
        });
        if cubes.is_empty() && !rest.is_empty() && (number.is_one() || number.number().is_none()) {
            return None;
        }
        let roots = cubes.iter().map(|(base, times)| self.power(base, &times.scaled(&third)));
        let rest = (!rest.is_empty())
            .then(|| self.call("cbrt", &Expression::assembled(Number::ONE, rest)));
        Some(self.product(roots.chain(rest).chain([number])))
    }

    /// An ordinary power once the sign is known.
    fn odd_root(self, index: Option<&Number>, radicand: &Expression) -> Option<Expression> {
        let (index, signs) = (index?, self.signs(radicand));
        if *index == 3.into() {
            return Some(self.call("cbrt", radicand));
        }
        if !signs.negative {
            return Some(self.power(radicand, &index.inverse().into()));
        }
        if !signs.positive || radicand.looks_negative() {
            return Some(self.apply("root", &[index.clone().into(), radicand.negated()]).negated());
        }
        let (base, times) = radicand.as_power()?;
        let times = Some(times.number()? / index).filter(Number::is_integer)?;
        Some(self.power(base, &times.into()))
    }

    fn absolute_value(self, value: &Expression) -> Option<Expression> {
        let signs = self.signs(value);
        if !signs.negative || !signs.positive {
            return Some(if signs.negative { value.negated() } else { value.clone() });
        }
        match value {
            Expression::Sum(_) if value.leads_with_minus() => {
                Some(Expression::applied("abs", &[value.negated()]))
            }
            Expression::Product(coefficient, powers) => {
                let each = |(base, times): &Power| self.power(&self.call("abs", base), times);
                Some(self.product(powers.iter().map(each).chain([coefficient.abs().into()])))
            }
            _ => None,
        }
    }

    fn natural_logarithm(self, value: &Expression) -> Option<Expression> {
        match value {
            _ if value.is_one() => Some(Expression::ZERO),
            _ if *value == Expression::E => Some(Expression::ONE),
            Expression::Number(number) if number.is_positive() => {
                let (root, times) = number.as_power();
                Some(Expression::applied("ln", &[root.into()]).scaled(&times.into()))
            }
            _ => {
                let (base, times) = self.as_positive_power(value)?;
                Some(self.times(times, &self.call("ln", base)))
            }
        }
    }

    /// Its base and exponent, if the base is positive wherever the power is.
    fn as_positive_power(self, value: &Expression) -> Option<&Power> {
        value.as_power().filter(|(base, times)| {
            times.number().is_some_and(|times| !times.is_even()) || self.signs(base).is_positive()
        })
    }

    fn logarithm(self, base: &Expression, value: &Expression) -> Option<Expression> {
        if *base == Expression::E {
            return Some(self.call("ln", value));
        }
        if base.number().is_some_and(|base| base.is_one() || !base.is_positive()) {
            return None;
        }
        if value.is_one() || value == base {
            return Some(i64::from(value == base).into());
        }
        if let Some((_, times)) = value.as_power().filter(|(own, _)| own == base) {
            return Some(times.clone());
        }
        let logarithm = |value: &Expression| {
            let factor = |(base, times): &Power| self.times(times, &self.call("ln", base));
            let positive = |(base, _): &Power| base.number().is_some_and(Number::is_positive);
            let number = self.call("ln", &value.coefficient().into());
            let powers = value.powers();
            (value.coefficient().is_positive() && powers.iter().all(positive))
                .then(|| self.sum(powers.iter().map(factor).chain([number])))
        };
        let quotient = self.over(&logarithm(value)?, &logarithm(base)?);
        (!quotient.any(&mut |part| part.as_call().0 == "ln")).then_some(quotient)
    }

    fn hyperbolic(self, name: &str, value: &Expression) -> Option<Expression> {
        let is_even = matches!(name, "cosh" | "sech");
        if value.looks_negative() {
            let mirrored = self.call(name, &value.negated());
            return Some(if is_even { mirrored } else { mirrored.negated() });
        }
        let one = Expression::ONE;
        let (sinh, cosh) = match value.as_call() {
            _ if value.is_zero() => (Expression::ZERO, one),
            ("arcsinh", [u]) => (u.clone(), self.square_root(&self.plus(&self.square(u), &one))),
            ("arccosh", [u]) => (self.square_root(&self.minus(&self.square(u), &one)), u.clone()),
            ("arctanh", [u]) => {
                let cosh = self.inverse(&self.square_root(&self.minus(&one, &self.square(u))));
                (self.times(u, &cosh), cosh)
            }
            _ if value.monomial().as_call().0 == "ln" => {
                let up = self.power(&Expression::E, value).scaled(&Number::HALF);
                let down = self.power(&Expression::E, &value.negated()).scaled(&Number::HALF);
                (self.minus(&up, &down), self.plus(&up, &down))
            }
            _ => return None,
        };
        Some(match name {
            "sinh" => sinh,
            "cosh" => cosh,
            "tanh" => self.over(&sinh, &cosh),
            _ => self.inverse(&cosh),
        })
    }

    fn inverse_hyperbolic(self, name: &str, value: &Expression) -> Option<Expression> {
        match (name, value.as_call()) {
            ("arccosh", ("cosh", [inner])) => Some(self.call("abs", inner)),
            ("arccosh", _) => value.is_one().then_some(Expression::ZERO),
            ("arcsinh", ("sinh", [inner])) | ("arctanh", ("tanh", [inner])) => Some(inner.clone()),
            _ if value.looks_negative() => Some(self.call(name, &value.negated()).negated()),
            _ => value.is_zero().then_some(Expression::ZERO),
        }
    }

    fn binomial(self, above: &Expression, below: &Expression) -> Option<Expression> {
        if let (Some(above), Some(below)) = (above.number(), below.number()) {
            let value = binomial(above, below).ok()?;
            self.spend(50 * value.weight());
            return Some(value.into());
        }
        if self.signs(below).is_negative() {
            return Some(Expression::ZERO);
        }
        if below.is_zero() || below.is_one() {
            return Some(self.power(above, below));
        }
        let gap = self.minus(above, below);
        if !self.is_natural(above) {
            None
        } else if self.signs(&gap).is_negative() {
            Some(Expression::ZERO)
        } else {
            (gap.is_zero() || gap.is_one()).then(|| self.power(above, &gap))
        }
    }
}
