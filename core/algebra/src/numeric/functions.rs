//! The known functions, in terms of the elementary ones. Whether an argument lies in a domain is
//! proved, so "undefined" is never a rounding error.

use super::end::{Elementary, End};
use super::evaluator::{Evaluator, Found, GAVE_UP, Real, UNDEFINED, UNKNOWN};
use super::precision::Stop;
use crate::counting::{binomial, factorial, fibonacci, harmonic};
use crate::number::Number;
use crate::{NoValue, call};
use Elementary::{Arctangent, Cosine, Exponential, Logarithm, Root, Sine};
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// A higher whole power goes by way of a logarithm, which cannot overflow an exponent unseen.
const MOST_MULTIPLICATIONS: u64 = 1 << 20;
/// A higher root goes by way of a logarithm too.
const HIGHEST_ROOT: u64 = 32;

impl<E: End> Evaluator<'_, '_, E> {
    pub fn function(&mut self, term: &Term) -> Found<Real<E>> {
        match term.parts() {
            ("^", [base, exponent]) => self.power(base, exponent),
            ("sqrt", [x]) => self.power(x, &Number::HALF.to_term()),
            ("exp", [x]) => self.value(x).and_then(|x| self.exponential(&x)),
            ("ln", [x]) => self.signed(x).and_then(|(x, sign)| self.logarithm(&x, sign)),
            ("log", [base, x]) => self.value(&(call("ln", x) / call("ln", base))),
            ("abs", [x]) => Ok(match self.value(x)? {
                Real::Exact(number) => Real::Exact(number.abs()),
                Real::Within(ball) => Real::Within(ball.abs()),
            }),
            ("root", [index, x]) => match index.name().parse::<i64>() {
                Ok(index @ 3..) if index % 2 == 1 => {
                    let exponent = Real::Exact(Number::ratio(1, index));
                    self.odd(x, |this, size| this.positive_power(size, &exponent))
                }
                _ => Err(UNKNOWN),
            },
            ("cbrt", [x]) => self.odd(x, |this, size| this.root(size, 3)),
            (name @ ("sin" | "cos" | "tan" | "cot" | "sec" | "csc"), [x]) => self.circular(name, x),
            (name @ ("sinh" | "cosh" | "tanh" | "sech"), [x]) => self.hyperbolic(name, x),
            ("arctan", [x]) => self.value(x).and_then(|x| self.elementary(Arctangent, &x)),
            ("arcsin", [x]) => self.arcsine(x),
            ("arccos", [x]) => {
                let (pi, arcsine) = (self.pi()?, self.arcsine(x)?);
                let right_angle = self.over(&pi, &2.into())?;
                self.minus(&right_angle, &arcsine)
            }
            ("arcsinh", [x]) => self.odd(x, |this, size| {
                let square = this.times(size, size)?;
                let radicand = this.plus(&square, &1.into())?;
                this.area(size, &radicand)
            }),
            ("arccosh", [x]) => {
                let (value, radicand, is_inside) = self.beside_unit_interval(x)?;
                if is_inside.is_gt() || self.sign_of(&value, || x.clone())?.is_lt() {
                    return Err(UNDEFINED);
                }
                self.area(&value, &radicand.negated())
            }
            ("arctanh", [x]) => {
                let (one, two) = (Term::leaf("1"), Term::leaf("2"));
                self.value(&(call("ln", &((&one + x) / (&one - x))) / two))
            }
            (name @ ("!" | "fib" | "harmonic"), [count]) => self.counted(name, count),
            ("binom", [top, bottom]) => self.binomial(top, bottom),
            _ => Err(UNKNOWN),
        }
    }

    /// An odd function, from its values at positive numbers.
    fn odd(
        &mut self,
        argument: &Term,
        function: impl FnOnce(&mut Self, &Real<E>) -> Found<Real<E>>,
    ) -> Found<Real<E>> {
        match self.signed(argument)? {
            (zero, Ordering::Equal) => Ok(zero),
            (value, Ordering::Greater) => function(self, &value),
            (value, Ordering::Less) => Ok(function(self, &value.negated())?.negated()),
        }
    }

    pub fn exponential(&mut self, x: &Real<E>) -> Found<Real<E>> {
        if x.is_exactly_zero() { Ok(1.into()) } else { self.elementary(Exponential, x) }
    }

    fn logarithm(&mut self, x: &Real<E>, sign: Ordering) -> Found<Real<E>> {
        match x {
            _ if sign.is_le() => Err(UNDEFINED),
            Real::Exact(number) if number.is_one() => Ok(0.into()),
            _ => self.elementary(Logarithm, x),
        }
    }

    /// A negative base has only whole powers, and `0^0` is 1.
    fn power(&mut self, base: &Term, exponent: &Term) -> Found<Real<E>> {
        let (value, times) = (self.value(base)?, self.value(exponent)?);
        if let Real::Exact(times) = &times
            && let Some(times @ 0..) = times.within(MOST_MULTIPLICATIONS)
        {
            return self.whole_power(&value, times);
        }
        match self.sign_of(&value, || base.clone())? {
            Ordering::Greater
                if base.name() == "e" && self.session.point.coordinate(base).is_none() =>
            {
                self.exponential(&times)
            }
            Ordering::Greater => self.positive_power(&value, &times),
            Ordering::Equal => match self.sign_of(&times, || exponent.clone())? {
                Ordering::Less => Err(UNDEFINED),
                sign => Ok(i64::from(sign.is_eq()).into()),
            },
            Ordering::Less => {
                let (times, true) = self.floor_of(&times, exponent)? else { return Err(UNDEFINED) };
                let size = self.positive_power(&value.negated(), &Real::Exact(times.clone()))?;
                Ok(if times.is_even() { size } else { size.negated() })
            }
        }
    }

    fn whole_power(&mut self, base: &Real<E>, times: i64) -> Found<Real<E>> {
        if let Real::Exact(base) = base
            && let Ok(power) = base.pow(&times.into())
        {
            return self.exact(power);
        }
        self.spend_operations(2 * (times.unsigned_abs() | 1).ilog2() as usize)?;
        let power = self.ball(base).raised(times.unsigned_abs());
        self.within(if times < 0 { power.inverse() } else { Some(power) })
    }

    fn positive_power(&mut self, base: &Real<E>, exponent: &Real<E>) -> Found<Real<E>> {
        if let Real::Exact(times) = exponent
            && let Some(count) = times.numerator().within(MOST_MULTIPLICATIONS)
            && let Some(index) = times.denominator().within(HIGHEST_ROOT)
        {
            let root = self.root(base, index as u32)?;
            return self.whole_power(&root, count);
        }
        let logarithm = self.logarithm(base, Ordering::Greater)?;
        let product = self.times(&logarithm, exponent)?;
        self.exponential(&product)
    }

    /// A root of a value that is not negative.
    fn root(&mut self, base: &Real<E>, index: u32) -> Found<Real<E>> {
        if let Real::Exact(number) = base
            && let Some(root) = number.root(index)
        {
            return self.exact(root);
        }
        if index == 1 { Ok(base.clone()) } else { self.elementary(Root(index), base) }
    }

    /// The sine or cosine of a value.
    pub fn wave(&mut self, function: Elementary, angle: &Real<E>) -> Found<Real<E>> {
        if angle.is_exactly_zero() {
            return Ok(i64::from(function == Cosine).into());
        }
        self.elementary(function, angle)
    }

    fn circular(&mut self, name: &str, argument: &Term) -> Found<Real<E>> {
        let angle = self.value(argument)?;
        let (above, (below, divisor)) = match name {
            "sin" => return self.wave(Sine, &angle),
            "cos" => return self.wave(Cosine, &angle),
            "tan" => (self.wave(Sine, &angle)?, (Cosine, "cos")),
            "cot" => (self.wave(Cosine, &angle)?, (Sine, "sin")),
            "sec" => (1.into(), (Cosine, "cos")),
            _ => (1.into(), (Sine, "sin")),
        };
        let below = self.wave(below, &angle)?;
        if self.sign_of(&below, || call(divisor, argument))?.is_eq() {
            return Err(UNDEFINED);
        }
        self.over(&above, &below)
    }

    fn hyperbolic(&mut self, name: &str, argument: &Term) -> Found<Real<E>> {
        let x = self.value(argument)?;
        let (rising, falling) = (self.exponential(&x)?, self.exponential(&x.negated())?);
        let (sum, difference) = (self.plus(&rising, &falling)?, self.minus(&rising, &falling)?);
        match name {
            "sinh" => self.over(&difference, &2.into()),
            "cosh" => self.over(&sum, &2.into()),
            "tanh" => self.over(&difference, &sum),
            _ => self.over(&2.into(), &sum),
        }
    }

    /// The value of `x`, that of `1 − x²`, and the sign of that.
    fn beside_unit_interval(&mut self, x: &Term) -> Found<(Real<E>, Real<E>, Ordering)> {
        let (value, one) = (self.value(x)?, Real::from(1));
        let (below, above) = (self.minus(&one, &value)?, self.plus(&one, &value)?);
        let product = self.times(&below, &above)?;
        let sign = self.sign_of(&product, || Term::leaf("1") - x * x)?;
        Ok((value, if sign.is_eq() { 0.into() } else { product }, sign))
    }

    /// `2·arctan(x/(1 + √(1 − x²)))`, which holds at both ends too.
    fn arcsine(&mut self, x: &Term) -> Found<Real<E>> {
        let (value, radicand, is_inside) = self.beside_unit_interval(x)?;
        if is_inside.is_lt() {
            return Err(UNDEFINED);
        }
        let cosine = self.root(&radicand, 2)?;
        let below = self.plus(&cosine, &1.into())?;
        let tangent = self.over(&value, &below)?;
        let half = self.elementary(Arctangent, &tangent)?;
        self.times(&half, &2.into())
    }

    /// `ln(x + √radicand)`, for a positive x.
    fn area(&mut self, x: &Real<E>, radicand: &Real<E>) -> Found<Real<E>> {
        let root = self.root(radicand, 2)?;
        let sum = self.plus(x, &root)?;
        self.logarithm(&sum, Ordering::Greater)
    }

    fn counted(&mut self, name: &str, count: &Term) -> Found<Real<E>> {
        let count = self.whole(count)?;
        let value = match name {
            "fib" => fibonacci(&count),

            "!" => factorial(&count),
            _ => harmonic(&count),
        };
        self.worked_out(value, &count)
    }

    /// Charges for a number that took this many steps.
    fn worked_out(&mut self, value: Result<Number, NoValue>, steps: &Number) -> Found<Real<E>> {
        let value = value.map_err(Stop::Final)?;
        let each =
            if value.is_integer() { 1 + value.bits() as usize / 256 } else { value.weight() };
        self.spend(steps.abs().to_f64().min(1e4) as usize * each)?;
        self.exact(value)
    }

    fn binomial(&mut self, top: &Term, bottom: &Term) -> Found<Real<E>> {
        let (top, count) = (self.value(top)?, self.whole(bottom)?);
        if let Real::Exact(top) = &top {
            return self.worked_out(binomial(top, &count), &count);
        }
        let count = count.to_i64().ok_or(GAVE_UP)?;
        (0..count).try_fold(Real::from(i64::from(count >= 0)), |product, step| {
            let factor = self.minus(&top, &step.into())?;
            let product = self.times(&product, &factor)?;
            self.over(&product, &(step + 1).into())
        })
    }
}
