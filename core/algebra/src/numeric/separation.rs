//! How near to zero an algebraic number can be without being zero, so that a narrow enough ball
//! proves a nested radical to vanish.
//!
//! Write the number as U/L, where U and L are algebraic integers whose conjugates are no larger
//! than u ≥ 1 and l, in a field of degree at most D. The product of U's conjugates is a whole
//! number. So either U is zero, or |U/L| ≥ 1/(l·u^(D − 1)).
//!
//! An angle θ built from π and inverse circular functions has an algebraic e^(iθ), and a sum t of
//! logarithms has an algebraic eᵗ. A small θ or t is zero just when that power is 1.

use crate::Assumptions;
use crate::context::Context;
use crate::expression::{Expression, Power};
use crate::functions::odd_index;
use crate::number::Number;
use num_integer::Integer;
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::collections::BTreeMap;

/// Roots and multiples beyond this give a bound too small to reach.
const LARGEST_MULTIPLE: u64 = 10_000;

/// A number of bits b such that the constant is zero if it is smaller than 2⁻ᵇ.
pub fn separation(constant: &Term, budget: &Budget) -> Option<u64> {
    Context::run(&Assumptions::default().spending(budget), |context| {
        let value = context.read(constant);
        context.spend(value.size()).then_some(())?;
        let bound = |measure: &dyn Fn(&mut Field) -> Option<Height>| {
            let mut field = Field { roots: Vec::new(), turn: 1 };
            let height = measure(&mut field)?;
            // The margin covers the rounding of these floats, and |eᵗ − 1| ≤ 2|t|.
            Some(((height.below + height.above * (field.degree() - 1.0)) * 1.001 + 4.0) as u64)
        };
        let of_power = |axis| {
            let value = context.expanded(&value);
            bound(&|field| Some(field.exponential(&value, axis)?.plus(Height::UNIT)))
        };
        bound(&|field| field.height(&value))
            .or_else(|| of_power(Axis::Imaginary))
            .or_else(|| of_power(Axis::Real))
    })
}

/// The logarithms to base 2 of u and l. Neither is negative.
#[derive(Clone, Copy)]
struct Height {
    above: f64,
    below: f64,
}

impl Height {
    /// That of 1, and of every root of unity.
    const UNIT: Height = Height { above: 0.0, below: 0.0 };
    const TWO: Height = Height { above: 1.0, below: 0.0 };

    fn of_number(number: &Number) -> Height {
        let bits = |part: Number| if part.abs().is_one() { 0.0 } else { part.bits() as f64 };
        Height { above: bits(number.numerator()), below: bits(number.denominator()) }
    }

    /// That of a sum or a difference.
    fn plus(self, other: Height) -> Height {
        let above = (self.above + other.below).max(other.above + self.below) + 1.0;
        Height { above, below: self.below + other.below }
    }

    fn times(self, other: Height) -> Height {
        Height { above: self.above + other.above, below: self.below + other.below }
    }

    fn raised(self, times: i64) -> Height {
        let (above, below) =
            if times < 0 { (self.below, self.above) } else { (self.above, self.below) };
        let count = times.unsigned_abs() as f64;
        Height { above: above * count, below: below * count }
    }

    fn over(self, other: Height) -> Height {
        self.times(other.raised(-1))
    }

    /// A k-th root of U/L is a k-th root of U·L^(k − 1), over L.
    fn root(self, index: i64) -> Height {
        let index = index as f64;
        Height { above: (self.above + self.below * (index - 1.0)) / index, ..self }
    }
}

/// Whether an exponent is taken as it is, or times i.
#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Real,
    Imaginary,
}

/// What has been adjoined to the rationals.
struct Field {
    /// Each root, named by what it was taken of and for, with its index.
    roots: Vec<((&'static str, Expression), i64)>,
    /// The roots of unity of this order.
    turn: i64,
}

impl Field {
    fn degree(&self) -> f64 {
        let of_unity = (1..=self.turn).filter(|step| step.gcd(&self.turn) == 1).count();
        // The roots of a rational can be had from those of its primes, which others may share.
        let (mut as_written, mut by_primes, mut others) = (1.0, BTreeMap::new(), 1.0);
        for ((_, radicand), index) in &self.roots {
            let Some(number) = radicand.number() else {
                others *= *index as f64;
                continue;
            };
            as_written *= *index as f64;
            for (prime, _) in if *index > 1 { number.abs().prime_powers() } else { Vec::new() } {
                let known: &mut i64 = by_primes.entry(prime).or_insert(1);
                *known = known.lcm(index).min(i32::MAX.into());
            }
        }
        let by_primes: f64 = by_primes.values().map(|index| *index as f64).product();
        others * by_primes.min(as_written) * of_unity as f64
    }

    fn adjoin_unity(&mut self, order: i64) -> Option<Height> {
        self.turn = Some(self.turn.lcm(&order)).filter(|turn| *turn as u64 <= LARGEST_MULTIPLE)?;
        Some(Height::UNIT)
    }

    /// A rational power. Roots of one thing are all powers of its root of their common index.
    fn power(
        &mut self,
        name: (&'static str, &Expression),
        base: Height,
        times: &Number,
    ) -> Option<Height> {
        let count = times.numerator().within(LARGEST_MULTIPLE)?;
        let index = times.denominator().within(LARGEST_MULTIPLE)?;
        let name = (name.0, name.1.clone());
        match self.roots.iter_mut().find(|(known, _)| *known == name) {
            Some((_, known)) => {
                *known = Some(known.lcm(&index)).filter(|all| *all as u64 <= LARGEST_MULTIPLE)?
            }
            None => self.roots.push((name, index)),
        }
        Some(base.root(index).raised(count))
    }

    fn height(&mut self, value: &Expression) -> Option<Height> {
        match value {
            Expression::Number(number) => Some(Height::of_number(number)),
            Expression::Name(_) => None,
            Expression::Sum(terms) => {
                let heights: Option<Vec<_>> = terms.iter().map(|term| self.height(term)).collect();
                heights?.into_iter().reduce(Height::plus)
            }
            Expression::Product(number, powers) => {
                powers.iter().try_fold(Height::of_number(number), |all, power| {
                    Some(all.times(self.factor(power)?))
                })
            }
            Expression::Call(..) => match value.as_call() {
                ("abs", [inner]) => self.height(inner),
                ("root", [index, inner]) => {
                    let base = self.height(inner)?;
                    self.power(("root", inner), base, &odd_index(index)?.inverse())
                }
                ("cbrt", [inner]) => {
                    let base = self.height(inner)?;
                    self.power(("root", inner), base, &Number::ratio(1, 3))
                }
                (name, [argument]) => self.wave(name, argument),
                _ => None,
            },
        }
    }

    fn factor(&mut self, (base, exponent): &Power) -> Option<Height> {
        if *base == Expression::E {
            return self.exponential(exponent, Axis::Real);
        }
        let height = self.height(base)?;
        self.power(("^", base), height, exponent.number()?)
    }

    /// With z the exponential, the sines and cosines are (z² ± 1)/2z, but for a factor of i.
    fn wave(&mut self, name: &str, argument: &Expression) -> Option<Height> {
        let axis = match name {
            "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => Axis::Imaginary,
            "sinh" | "cosh" | "tanh" | "sech" => Axis::Real,
            _ => return None,
        };
        self.adjoin_unity(if axis == Axis::Imaginary { 4 } else { 1 })?;
        let z = self.exponential(argument, axis)?;
        let above = z.raised(2).plus(Height::UNIT);
        Some(match name {
            "tan" | "cot" | "tanh" => above.over(above),
            "sec" | "csc" | "sech" => z.times(Height::TWO).over(above),
            _ => above.over(z.times(Height::TWO)),
        })
    }

    /// The height of eᵗ or e^(it), where t is a sum of rational multiples.
    fn exponential(&mut self, exponent: &Expression, axis: Axis) -> Option<Height> {
        exponent.terms().iter().try_fold(Height::UNIT, |all, term| {
            let (multiple, unit) = (term.coefficient(), term.monomial());
            if axis == Axis::Imaginary && unit == Expression::PI {
                let order = (&multiple * &Number::HALF).denominator().within(LARGEST_MULTIPLE)?;
                return Some(all.times(self.adjoin_unity(order)?));
            }
            let base = self.exponential_of_inverse(&unit, axis)?;
            Some(all.times(self.power(("exp", &unit), base, &multiple)?))
        })
    }

    fn exponential_of_inverse(&mut self, call: &Expression, axis: Axis) -> Option<Height> {
        let (name, [argument]) = call.as_call() else { return None };
        self.adjoin_unity(if axis == Axis::Imaginary { 4 } else { 1 })?;
        let x = self.height(argument)?;
        match (axis, name) {
            (Axis::Real, "ln") => Some(x),
            // x + √(x² ± 1), but for factors of i.
            (Axis::Real, "arcsinh" | "arccosh") | (Axis::Imaginary, "arcsin" | "arccos") => {
                let radicand = x.raised(2).plus(Height::UNIT);
                Some(x.plus(self.power(("side", call), radicand, &Number::HALF)?))
            }
            // √((1 + x)/(1 − x)), with ix for x if it is circular.
            (Axis::Real, "arctanh") | (Axis::Imaginary, "arctan") => {
                let side = x.plus(Height::UNIT);
                self.power(("side", call), side.over(side), &Number::HALF)
            }
            _ => None,
        }
    }
}
