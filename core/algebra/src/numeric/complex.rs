//! Complex values, which a sum of sines passes through on its way to a real result.

use super::end::{Elementary, End};
use super::evaluator::{Evaluator, Found, GAVE_UP, Real};
use rippler_logic::term::{SUM, Term};

const UNIT: &str = "imaginary";

#[derive(Clone)]
pub struct Complex<E> {
    pub real: Real<E>,
    pub imaginary: Real<E>,
}

impl<E> From<Real<E>> for Complex<E> {
    fn from(real: Real<E>) -> Complex<E> {
        Complex { real, imaginary: 0.into() }
    }
}

impl<E: End> Complex<E> {
    fn negated(&self) -> Complex<E> {
        Complex { real: self.real.negated(), imaginary: self.imaginary.negated() }
    }
}

impl<E: End> Evaluator<'_, '_, E> {
    /// Only arithmetic, whole powers and exponentials take complex arguments.
    pub fn complex(&mut self, term: &Term) -> Found<Complex<E>> {
        if !term.may_hold(UNIT) || !term.any(&|part| part.name() == UNIT) {
            return Ok(self.value(term)?.into());
        }
        match term.parts() {
            (UNIT, []) => Ok(Complex { real: 0.into(), imaginary: 1.into() }),
            ("-", [inner]) => Ok(self.complex(inner)?.negated()),
            (operator @ ("+" | "-" | "*" | "/"), [left, right]) => {
                let (first, second) = (self.complex(left)?, self.complex(right)?);
                match operator {
                    "+" => self.complex_sum(&first, &second),
                    "-" => self.complex_sum(&first, &second.negated()),
                    "*" => self.complex_product(&first, &second),
                    _ => self.complex_quotient(&first, &second, right),
                }
            }
            ("exp", [exponent]) => self.complex_exponential(exponent),
            ("^", [base, exponent]) if base.name() == "e" => self.complex_exponential(exponent),
            ("^", [base, exponent]) => {
                let times = self.whole(exponent)?.within(1 << 20).ok_or(GAVE_UP)?;
                let value = self.complex(base)?;
                let power = self.complex_power(&value, times.unsigned_abs())?;
                if times >= 0 {
                    return Ok(power);
                }
                self.complex_quotient(&Real::from(1).into(), &power, base)
            }
            ("if", [test, then, otherwise]) => {
                let branch = if self.truth(test)? { then } else { otherwise };
                self.complex(branch)
            }
            (SUM, [body, index, from, to]) => {
                let mut total = Complex::from(Real::from(0));
                self.for_each_index(index, from, to, |this| {
                    let summand = this.complex(body)?;
                    total = this.complex_sum(&total, &summand)?;
                    Ok(())
                })?;
                Ok(total)
            }
            _ => match self.unfolded(term)? {
                Some(meaning) => self.complex(&meaning),
                None => Ok(self.value(term)?.into()),
            },
        }
    }

    fn complex_sum(&mut self, left: &Complex<E>, right: &Complex<E>) -> Found<Complex<E>> {
        let real = self.plus(&left.real, &right.real)?;
        Ok(Complex { real, imaginary: self.plus(&left.imaginary, &right.imaginary)? })
    }

    fn complex_product(&mut self, left: &Complex<E>, right: &Complex<E>) -> Found<Complex<E>> {
        let mut scaled = |by: &Real<E>| -> Found<_> {
            Ok((self.times(by, &right.real)?, self.times(by, &right.imaginary)?))
        };
        let ((ac, ad), (bc, bd)) = (scaled(&left.real)?, scaled(&left.imaginary)?);
        Ok(Complex { real: self.minus(&ac, &bd)?, imaginary: self.plus(&ad, &bc)? })
    }

    /// `below` is zero just when the term `divisor` is.
    fn complex_quotient(
        &mut self,
        above: &Complex<E>,
        below: &Complex<E>,
        divisor: &Term,
    ) -> Found<Complex<E>> {
        let conjugate = Complex { real: below.real.clone(), imaginary: below.imaginary.negated() };
        let mut norm = self.complex_product(below, &conjugate)?.real;
        if self.sign_of(&norm, || divisor.clone())?.is_eq() {
            norm = 0.into();
        }
        let Complex { real, imaginary } = self.complex_product(above, &conjugate)?;
        Ok(Complex { real: self.over(&real, &norm)?, imaginary: self.over(&imaginary, &norm)? })
    }

    fn complex_power(&mut self, base: &Complex<E>, times: u64) -> Found<Complex<E>> {
        if times == 0 {
            return Ok(Real::from(1).into());
        }
        let half = self.complex_power(base, times / 2)?;
        let square = self.complex_product(&half, &half)?;
        if times.is_multiple_of(2) { Ok(square) } else { self.complex_product(&square, base) }
    }

    fn complex_exponential(&mut self, exponent: &Term) -> Found<Complex<E>> {
        let Complex { real, imaginary: angle } = self.complex(exponent)?;
        let real_part = self.wave(Elementary::Cosine, &angle)?;
        let turn = Complex { real: real_part, imaginary: self.wave(Elementary::Sine, &angle)? };
        let modulus = self.exponential(&real)?;
        self.complex_product(&modulus.into(), &turn)
    }
}
