//! Reading a term as a combination: arithmetic and powers.

use super::{Combination, Family, Field, Formed, Monomial, formed, or_else};
use crate::NoForm::{DoesNotApply, GaveUp};
use crate::{Quotient, call, collected, power};
use rippler_logic::term::Term;

impl Field<'_> {
    /// It does not apply to a term that divides by zero.
    pub fn read(&self, term: &Term) -> Formed {
        let value = self.read_parts(term)?;
        if value.0.iter().any(|(_, coefficient)| coefficient.is_lost()) {
            Err(GaveUp)
        } else {
            Ok(value)
        }
    }

    fn read_parts(&self, term: &Term) -> Formed {
        if *term == self.name {
            return Ok(self.index.clone().into());
        }
        if !term.has_free(&self.name) {
            return self.constant(term).map(Combination::from);
        }
        let half = || Term::integer(1) / Term::integer(2);
        match term.parts() {
            ("+", [a, b]) => Ok(self.read(a)?.plus(&self.read(b)?)),
            ("-", [a, b]) => Ok(self.read(a)?.minus(&self.read(b)?)),
            ("-", [a]) => Ok(Combination::ZERO.minus(&self.read(a)?)),
            ("s", [a]) => Ok(self.read(a)?.plus(&Quotient::ONE.into())),
            ("*", [a, b]) => self.times(&self.read(a)?, &self.read(b)?),
            ("/", [a, b]) => self.times(&self.read(a)?, &self.read_raised(b, -1)?),
            ("^", [base, exponent]) => self.read_power(base, exponent),
            ("exp", [exponent]) => self.read_power(&Term::leaf("e"), exponent),
            ("abs", [x]) if self.assumptions.is_nonnegative(x) => self.read(x),
            ("sqrt", [radicand]) => self.read_power(radicand, &half()),
            ("sinh", [x]) => self.read(&(half() * (call("exp", x) - call("exp", &-x)))),
            ("cosh", [x]) => self.read(&(half() * (call("exp", x) + call("exp", &-x)))),
            ("log", [base, x]) => self.read(&(call("ln", x) / call("ln", base))),
            _ => self.read_function(term),
        }
    }

    pub(super) fn constant(&self, term: &Term) -> Formed<Quotient> {
        formed(Quotient::read(term, &self.assumptions))
    }

    /// A term as a numerator and a denominator, so that no denominator becomes a kernel.
    pub fn read_fraction(&self, term: &Term) -> Formed<[Combination; 2]> {
        let times = |a, b| self.times(a, b);
        let is_arithmetic = term.has_free(&self.name);
        Ok(match term.parts() {
            (operator @ ("+" | "-" | "*" | "/"), [left, right]) if is_arithmetic => {
                let ([a, b], [c, d]) = &(self.read_fraction(left)?, self.read_fraction(right)?);
                match operator {
                    "+" => [times(a, d)?.plus(&times(c, b)?), times(b, d)?],
                    "-" => [times(a, d)?.minus(&times(c, b)?), times(b, d)?],
                    "*" => [times(a, c)?, times(b, d)?],
                    _ => [
                        times(a, d)?,
                        Some(times(b, c)?).filter(|below| !below.is_zero()).ok_or(DoesNotApply)?,
                    ],
                }
            }
            ("-", [inner]) => self.read_fraction(&(Term::integer(0) - inner))?,
            ("^", [base, times]) if whole_number(times).is_some_and(|times| times < 0) => {
                let reciprocal = Term::integer(1) / power(base, &times.arguments()[0]);
                self.read_fraction(&reciprocal)?
            }
            ("tan", [x]) => self.read_fraction(&(call("sin", x) / call("cos", x)))?,
            ("cot", [x]) => self.read_fraction(&(call("cos", x) / call("sin", x)))?,
            ("sec", [x]) => self.read_fraction(&(Term::integer(1) / call("cos", x)))?,
            ("csc", [x]) => self.read_fraction(&(Term::integer(1) / call("sin", x)))?,
            _ => [self.read(term)?, Quotient::ONE.into()],
        })
    }

    /// Raises factor by factor, so that one that cannot be inverted does not spoil the rest.
    fn read_raised(&self, term: &Term, times: i64) -> Formed {
        let product = |a, b, sign: i64| {
            self.times(&self.read_raised(a, times)?, &self.read_raised(b, sign * times)?)
        };
        match term.parts() {
            ("*", [a, b]) => return product(a, b, 1),
            ("/", [a, b]) => return product(a, b, -1),
            ("^", [base, own]) => {
                if let Some(own) = whole_number(own) {
                    return self.read_raised(base, own.checked_mul(times).ok_or(GaveUp)?);
                }
            }
            _ => {}
        }
        let base = self.read(term)?;
        if base.is_zero() {
            return (times >= 0)
                .then(|| Quotient::from(i64::from(times == 0)).into())
                .ok_or(DoesNotApply);
        }
        or_else(self.raised(&base, times), || {
            let reciprocal = power(term, &Term::integer(-1));
            let arguments = vec![base, Quotient::from(-1).into()];
            if times < 0 {
                self.raised(&self.other(&reciprocal, arguments)?, -times)
            } else {
                Err(DoesNotApply)
            }
        })
    }

    fn read_power(&self, base: &Term, exponent: &Term) -> Formed {
        let times = self.read(exponent)?;
        let twice = times.rational().and_then(|times| (&times + &times).as_integer());
        let known = match twice {
            Some(twice) if twice % 2 == 0 => return self.read_raised(base, twice / 2),
            Some(twice) => self.square_root(base).and_then(|root| self.raised(&root, twice)),
            None if base.has_free(&self.name) => Err(DoesNotApply),
            None => self.exponential(base, &times),
        };
        or_else(known, || self.other(&power(base, exponent), vec![self.read(base)?, times]))
    }

    /// A constant to a power that holds the index.
    fn exponential(&self, base: &Term, exponent: &Combination) -> Formed {
        let raised = |times: &Quotient| match times.as_integer() {
            Some(times @ -64..=64) => formed(self.constant(base)?.raised(times)),
            _ => self.constant(&power(base, &times.to_term())),
        };
        exponent.terms().try_fold(Quotient::ONE.into(), |product, term| {
            let linear = term.rational().and_then(|own| own.coefficients(&self.name));
            let factor = match linear.as_deref() {
                Some([constant]) => raised(constant)?.into(),
                Some([constant, rate]) => {
                    let monomial = Monomial { ratio: raised(rate)?, kernels: Vec::new() };
                    Combination::term(monomial, raised(constant)?)
                }
                _ => self.tower(base, term)?,
            };
            self.times(&product, &factor)
        })
    }

    /// `a^(2^(i + 1))` is the square of `a^(2^i)`.
    fn tower(&self, base: &Term, exponent: Combination) -> Formed {
        let known = self.find_kernel(|number, kernel| match &kernel.family {
            Family::Tower(own) if kernel.term.arguments()[0] == *base => {
                Some((number, exponent.multiple_of(own)?.as_integer()?))
            }
            _ => None,
        })?;
        let (number, times) = known.unwrap_or_else(|| {
            let whole = exponent.0[0].1.as_integer().filter(|whole| whole.abs() <= 8).unwrap_or(1);
            let own = exponent.scaled(&Quotient::ONE.over(&whole.into()).unwrap_or(Quotient::ONE));
            let term = power(base, &self.written(&own));
            (self.add_kernel(term, Family::Tower(own), Vec::new()), whole)
        });
        self.raised(&Combination::kernel(number), times)
    }

    fn square_root(&self, radicand: &Term) -> Formed {
        let whole = self.read(radicand)?.rational().ok_or(DoesNotApply)?;
        let root = |value: &Quotient| -> Formed {
            let known = self.find_kernel(|number, kernel| {
                (matches!(kernel.family, Family::Root) && kernel.arguments[0] == *value)
                    .then_some(number)
            })?;
            let number = known.unwrap_or_else(|| {
                self.add_kernel(call("sqrt", &value.to_term()), Family::Root, vec![value.clone()])
            });
            self.kernel(number).square.get_or_init(|| value.clone().into());
            Ok(Combination::kernel(number))
        };
        let (number, factors) = whole.factors().ok_or(GaveUp)?;
        let is_nonnegative = |value: &Quotient| self.assumptions.is_nonnegative(&value.to_term());
        if matches!(factors[..], [(_, 1)])
            || number.leads_with_minus()
            || !factors.iter().all(|(factor, _)| is_nonnegative(factor))
        {
            return root(&whole);
        }
        let of_constant = |value: &Quotient| self.constant(&call("sqrt", &value.to_term()));
        factors.iter().try_fold(of_constant(&number)?.into(), |product, (factor, times)| {
            let own =
                if factor.has(&self.name) { root(factor)? } else { of_constant(factor)?.into() };
            self.times(&product, &self.raised(&own, *times)?)
        })
    }

    /// A kernel of which nothing is known but its function and its arguments.
    pub(super) fn other(&self, term: &Term, arguments: Vec<Combination>) -> Formed {
        let known = self.find_kernel(|number, kernel| {
            let is_alike = matches!(&kernel.family, Family::Other(own) if *own == arguments);
            (is_alike && kernel.term.same_head(term)).then_some(number)
        })?;
        Ok(Combination::kernel(known.unwrap_or_else(|| {
            let term = term.map_arguments(|argument| collected(argument, &self.assumptions));
            self.add_kernel(term, Family::Other(arguments), Vec::new())
        })))
    }
}

fn whole_number(term: &Term) -> Option<i64> {
    let number = term.as_rational().filter(|number| number.is_integer() && term.name() != "/")?;
    i64::try_from(number.to_integer()).ok()
}
