//! Interval arithmetic, rounded outward, so that a sign read from a range is proved.

use super::context::Context;
use super::expression::Expression;
use super::functions::odd_index;
use super::number::Number;
use super::signs::Signs;
use std::f64::consts::{E, FRAC_PI_2, PI};

/// Closed bounds on a value. The signs say whether a bound of zero is reached.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    pub signs: Signs,
}

const INFINITY: f64 = f64::INFINITY;

/// Whether sums and products of two such floats are exact.
fn is_short(x: f64) -> bool {
    x.is_infinite() || (x.abs() < 1e6 && (x * 64.0).fract() == 0.0)
}

impl Range {
    const ALL: Range = Range { low: -INFINITY, high: INFINITY, signs: Signs::ANY };

    fn between(low: f64, high: f64) -> Range {
        let low = if low.is_nan() { -INFINITY } else { low.min(f64::MAX) };
        let high = if high.is_nan() { INFINITY } else { high.max(f64::MIN) };
        let zero = low <= 0.0 && 0.0 <= high;
        Range { low, high, signs: Signs { negative: low < 0.0, zero, positive: high > 0.0 } }
    }

    /// Bounds that may each be a few roundings out.
    fn around(low: f64, high: f64) -> Range {
        let slack = |x: f64| x.abs().min(f64::MAX) * 1e-15 + f64::MIN_POSITIVE;
        Range::between(low - slack(low), high + slack(high))
    }

    fn of_number(number: &Number) -> Range {
        let x = number.to_f64();
        let is_exact = (number * &64.into()).within(1 << 40).is_some();
        let range = if is_exact { Range::between(x, x) } else { Range::around(x, x) };
        range.with_signs(Signs::of_number(number))
    }

    pub fn is_narrow(self) -> bool {
        self.high - self.low < 1e-9
    }

    fn with_signs(self, signs: Signs) -> Range {
        let low = if signs.negative { self.low } else { self.low.max(0.0) };
        let high = if signs.positive { self.high } else { self.high.min(0.0) };
        Range { low, high, signs: self.signs.and(signs) }
    }

    fn and(self, other: Range) -> Range {
        Range::between(self.low.max(other.low), self.high.min(other.high))
            .with_signs(self.signs.and(other.signs))
    }

    fn or(self, other: Range) -> Range {
        let signs = self.signs.or(other.signs);
        Range { low: self.low.min(other.low), high: self.high.max(other.high), signs }
    }

    /// The range of an operation whose extremes lie at the corners.
    fn corners(self, other: Range, operation: impl Fn(f64, f64) -> f64) -> Range {
        let corner = |x: f64, y: f64| {
            let z = operation(x, y);
            if is_short(x) && is_short(y) { Range::between(z, z) } else { Range::around(z, z) }
        };
        let edge = |x: f64| corner(x, other.low).or(corner(x, other.high));
        let Range { low, high, .. } = edge(self.low).or(edge(self.high));
        Range::between(low, high)
    }

    fn plus(self, other: Range) -> Range {
        let add = |x: f64, y: f64| {
            let z = x + y;
            if is_short(x) && is_short(y) { Range::between(z, z) } else { Range::around(z, z) }
        };
        Range::between(add(self.low, other.low).low, add(self.high, other.high).high)
            .with_signs(self.signs.plus(other.signs))
    }

    fn times(self, other: Range) -> Range {
        self.corners(other, |x, y| if x == 0.0 || y == 0.0 { 0.0 } else { x * y })
            .with_signs(self.signs.times(other.signs))
    }

    fn negated(self) -> Range {
        Range { low: -self.high, high: -self.low, signs: self.signs.negated() }
    }

    fn abs(self) -> Range {
        let signs = Signs { zero: self.signs.zero, ..Signs::POSITIVE };
        Range::between(self.low.max(-self.high).max(0.0), self.high.max(-self.low))
            .with_signs(signs)
    }

    /// The image under an increasing function. Where it is 0 or ±1 at 0 or ±1, that is exact.
    fn image(self, function: impl Fn(f64) -> f64) -> Range {
        let at = |x: f64| {
            let y = function(x);
            let is_plain = |z: f64| z == 0.0 || z.abs() == 1.0;
            if is_plain(x) && is_plain(y) { Range::between(y, y) } else { Range::around(y, y) }
        };
        Range::between(at(self.low).low, at(self.high).high)
    }

    /// A power of a range with no negative values.
    fn raised(self, exponent: Range) -> Range {
        let corner = |x: f64, y: f64| {
            let z = libm::pow(x.abs(), y);
            let is_exact = x == 0.0 || x == 1.0 || y == 0.0 || (is_short(x) && y == 1.0);
            if is_exact { Range::between(z, z) } else { Range::around(z, z) }
        };
        let edge = |x: f64| corner(x, exponent.low).or(corner(x, exponent.high));
        let Range { low, high, .. } = edge(self.low).or(edge(self.high));
        let zero = self.signs.zero && exponent.signs.positive;
        Range::between(low, high).with_signs(Signs { zero, ..Signs::POSITIVE })
    }

    /// The image under sine or cosine, whose slopes are at most 1.
    fn wave(self, function: fn(f64) -> f64) -> Range {
        let (value, width) = (function(self.low), (self.high - self.low) * 1.001 + 1e-15);
        Range::around(value - width, value + width).and(Range::between(-1.0, 1.0))
    }

    fn inverse(self) -> Range {
        let size = self.abs().raised(Range::between(-1.0, -1.0));
        size.signed_like(self.signs)
    }

    /// The values of this size that have one of these signs.
    fn signed_like(self, signs: Signs) -> Range {
        match (signs.negative, signs.positive) {
            (false, _) => self,
            (true, false) => self.negated(),
            (true, true) => self.or(self.negated()),
        }
    }
}

impl Context<'_> {
    pub fn range(self, value: &Expression) -> Range {
        if let Some(number) = value.number() {
            return Range::of_number(number);
        }
        if !self.spend(2) {
            return Range::ALL;
        }
        let mut range = self.range_by_shape(value);
        for (bound, signs) in self.assumptions.bounds_on(value) {
            let above_bound = Range::ALL.with_signs(signs);
            range = range.and(Range::of_number(&bound).plus(above_bound));
            if bound.is_integer() && !signs.zero && self.is_integer(value) {
                let (at, Range { low, high, .. }) = (bound.to_f64(), range);
                let step = |edge: f64| f64::from(u8::from(edge == at && is_short(at)));
                range = range.and(Range::between(low + step(low), high - step(high)));
            }
        }
        range
    }

    fn range_by_shape(self, value: &Expression) -> Range {
        match value {
            _ if *value == Expression::PI => Range::around(PI, PI),
            _ if *value == Expression::E => Range::around(E, E),
            Expression::Number(_) | Expression::Name(_) => Range::ALL,
            Expression::Sum(terms) => {
                terms.iter().map(|term| self.range(term)).reduce(Range::plus).unwrap_or(Range::ALL)
            }
            Expression::Product(coefficient, powers) => powers
                .iter()
                .map(|(base, exponent)| self.range_of_power(base, exponent))
                .fold(Range::of_number(coefficient), Range::times),
            Expression::Call(..) => match value.as_call() {
                ("if", [_, then, otherwise]) => self.range(then).or(self.range(otherwise)),
                ("root", [index, radicand]) => odd_index(index).map_or(Range::ALL, |index| {
                    let inner = self.range(radicand);
                    inner.abs().raised(Range::of_number(&index.inverse())).signed_like(inner.signs)
                }),
                ("log", [base, value]) => {
                    let logarithm = |value| self.range_of_call("ln", value);
                    logarithm(value).times(logarithm(base).inverse())
                }
                ("binom", [above, below]) if self.is_natural(above) => {
                    let inside = self.signs(below).is_nonnegative()
                        && self.signs(&self.minus(above, below)).is_nonnegative();
                    Range::between(f64::from(u8::from(inside)), INFINITY)
                }
                (name, [argument]) => self.range_of_call(name, argument),
                _ => Range::ALL,
            },
        }
    }

    fn range_of_power(self, base: &Expression, exponent: &Expression) -> Range {
        let inner = self.range(base);
        let size = || inner.abs().raised(self.range(exponent));
        match exponent.number() {
            Some(times) if times.is_one() => inner,
            Some(times) if times.is_even() => size(),
            Some(times) if times.is_integer() => size().signed_like(inner.signs),
            // A root of a negative number has no value, of which nothing should be concluded.
            Some(_) if inner.signs.is_negative() => Range::ALL,
            Some(_) => inner.with_signs(Signs::NONNEGATIVE).raised(self.range(exponent)),
            None if !inner.signs.negative => size(),
            None if self.is_integer(&exponent.scaled(&Number::HALF)) => size(),
            None => size().signed_like(Signs::ANY),
        }
    }

    fn range_of_call(self, name: &str, argument: &Expression) -> Range {
        let inner = self.range(argument);
        let within = |low: f64, high: f64| inner.and(Range::between(low, high));
        let odd =
            |range: Range, function: fn(f64) -> f64| range.image(function).with_signs(inner.signs);
        let sine = || {
            let is_principal = -PI <= inner.low && inner.high <= PI;
            inner.wave(libm::sin).with_signs(if is_principal { inner.signs } else { Signs::ANY })
        };
        let cosine = || inner.wave(libm::cos);
        let cosh = || inner.abs().image(libm::cosh);
        let beside_one = || self.signs(&self.minus(argument, &Expression::ONE));
        let range = match name {
            "abs" => inner.abs(),
            "cbrt" => odd(inner, libm::cbrt),
            "ln" if argument.as_call().0 == "ln" => within(0.0, INFINITY).image(libm::log),
            "ln" if argument.size() > 20 => within(0.0, INFINITY).image(libm::log),
            "ln" => within(0.0, INFINITY).image(libm::log).with_signs(beside_one()),
            "sin" => sine(),
            "cos" => cosine(),
            "tan" => sine().times(cosine().inverse()),
            "cot" => cosine().times(sine().inverse()),
            "sec" => cosine().inverse(),
            "csc" => sine().inverse(),
            "arcsin" => odd(within(-1.0, 1.0), libm::asin),
            "arccos" => within(-1.0, 1.0).negated().image(|x| libm::acos(-x)),
            "arctan" => odd(inner, libm::atan).and(Range::around(-FRAC_PI_2, FRAC_PI_2)),
            "sinh" => odd(inner, libm::sinh),
            "cosh" => cosh(),
            "tanh" => odd(inner, libm::tanh).and(Range::between(-1.0, 1.0)),
            "sech" => cosh().inverse(),
            "arcsinh" => odd(inner, libm::asinh),
            "arccosh" => within(1.0, INFINITY).image(libm::acosh),
            "arctanh" => odd(within(-1.0, 1.0), libm::atanh),
            "!" => Range::between(1.0, INFINITY),
            "fib" | "harmonic" if inner.low >= 0.0 => Range::between(inner.low.min(1.0), INFINITY),
            _ => Range::ALL,
        };
        if range.low <= range.high { range } else { Range::ALL }
    }
}
