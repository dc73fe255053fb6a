//! The circular functions: their symmetries, their exact values and those of their inverses.

use super::context::Context;
use super::expression::Expression;
use super::number::Number;
use std::f64::consts::{FRAC_PI_2, PI};

/// Each angle with a known sine is a whole number of these parts of π.
const PARTS: i64 = 120;

fn turn(multiple: &Number) -> Expression {
    Expression::PI.scaled(multiple)
}

fn cofunction(name: &str) -> &'static str {
    match name {
        "sin" => "cos",
        "cos" => "sin",
        "tan" => "cot",
        "cot" => "tan",
        "sec" => "csc",
        _ => "sec",
    }
}

impl Context<'_> {
    pub fn circular(self, name: &str, angle: &Expression) -> Option<Expression> {
        let (half_turns, multiple, rest) = self.split_angle(angle);
        if !half_turns.is_zero() {
            let value = self.call(name, &self.plus(&turn(&multiple), &rest));
            let sign = self.power(&Expression::MINUS_ONE, &half_turns);
            return Some(if matches!(name, "tan" | "cot") {
                value
            } else {
                self.times(&sign, &value)
            });
        }
        if rest.is_zero() {
            return self.of_fraction_of_pi(name, &multiple);
        }
        if multiple == Number::HALF {
            return Some(self.call(cofunction(name), &rest.negated()));
        }
        if multiple.is_zero() && rest.looks_negative() {
            let mirrored = self.call(name, &rest.negated());
            return Some(if matches!(name, "cos" | "sec") { mirrored } else { mirrored.negated() });
        }
        let (one, root) = (Expression::ONE, |square| self.square_root(&square));
        let (opposite, adjacent, hypotenuse) = match angle.as_call() {
            ("arcsin", [u]) => (u.clone(), root(self.minus(&one, &self.square(u))), one),
            ("arccos", [u]) => (root(self.minus(&one, &self.square(u))), u.clone(), one),
            ("arctan", [u]) => (u.clone(), one.clone(), root(self.plus(&one, &self.square(u)))),
            _ => return None,
        };
        Some(match name {
            "sin" => self.over(&opposite, &hypotenuse),
            "cos" => self.over(&adjacent, &hypotenuse),
            "tan" => self.over(&opposite, &adjacent),
            "cot" => self.over(&adjacent, &opposite),
            "sec" => self.over(&hypotenuse, &adjacent),
            _ => self.over(&hypotenuse, &opposite),
        })
    }

    /// An angle as an integer times π, a fraction of π, and the rest.
    fn split_angle(self, angle: &Expression) -> (Expression, Number, Expression) {
        let (mut half_turns, mut multiple, mut rest) = (Vec::new(), Number::ZERO, Vec::new());
        if !angle.contains(&Expression::PI) {
            return (Expression::ZERO, multiple, angle.clone());
        }
        for term in angle.spread().terms() {
            match self.over(term, &Expression::PI) {
                Expression::Number(number) => multiple = number,
                count if self.is_integer(&count) => half_turns.push(count),
                _ => rest.push(term.clone()),
            }
        }
        // Beside other terms, a fraction such as -1/6 is left as it was written.
        if rest.is_empty() || multiple.abs() >= Number::ONE || multiple == -&Number::HALF {
            half_turns.push(multiple.floor().into());
            multiple = multiple.modulo(&Number::ONE);
        }
        (self.sum(half_turns), multiple, self.sum(rest))
    }

    /// The value at `multiple`·π, where 0 ≤ `multiple` < 1.
    fn of_fraction_of_pi(self, name: &str, multiple: &Number) -> Option<Expression> {
        if *multiple > Number::HALF {
            let mirrored = self.call(name, &turn(&(&Number::ONE - multiple)));
            return Some(if matches!(name, "sin" | "csc") { mirrored } else { mirrored.negated() });
        }
        let parts = (multiple * &PARTS.into()).to_i64()?;
        let complement = PARTS / 2 - parts;
        let inverse = |value: Expression| (!value.is_zero()).then(|| self.inverse(&value));
        match name {
            "sin" => self.sine(parts),
            "cos" => self.sine(complement),
            "tan" => self.tangent(parts),
            "cot" => self.tangent(complement),
            "sec" => inverse(self.sine(complement)?),
            _ => inverse(self.sine(parts)?),
        }
    }

    /// `(√first ± √second) / divisor`, with the sign of `second`.
    fn surds(self, first: i64, second: i64, divisor: i64) -> Expression {
        let second = self.square_root(&second.abs().into()).scaled(&second.signum().into());
        self.over(&self.plus(&self.square_root(&first.into()), &second), &divisor.into())
    }

    fn sine(self, parts: i64) -> Option<Expression> {
        Some(match parts {
            0 => Expression::ZERO,
            10 => self.surds(6, -2, 4),
            12 => self.surds(5, -1, 4),
            20 => Expression::HALF,
            30 => self.surds(2, 0, 2),
            36 => self.surds(5, 1, 4),
            40 => self.surds(3, 0, 2),
            50 => self.surds(6, 2, 4),
            60 => Expression::ONE,
            15 => self.square_root(&self.surds(4, -2, 4)),
            45 => self.square_root(&self.surds(4, 2, 4)),
            24 => self.square_root(&self.surds(100, -20, 16)),
            48 => self.square_root(&self.surds(100, 20, 16)),
            _ => return None,
        })
    }

    fn tangent(self, parts: i64) -> Option<Expression> {
        Some(match parts {
            0 => Expression::ZERO,
            10 => self.surds(4, -3, 1),
            15 => self.surds(2, -1, 1),
            20 => self.surds(3, 0, 3),
            30 => Expression::ONE,
            40 => self.surds(3, 0, 1),
            45 => self.surds(2, 1, 1),
            50 => self.surds(4, 3, 1),
            _ => return None,
        })
    }

    pub fn inverse_circular(self, name: &str, value: &Expression) -> Option<Expression> {
        if let Some(angle) = self.exact_angle(name, value) {
            return Some(angle);
        }
        if value.looks_negative() && name != "arccos" {
            return Some(self.call(name, &value.negated()).negated());
        }
        let (function, [angle]) = value.as_call() else { return None };
        let (low, high) = if function == "cos" { (0.0, PI) } else { (-FRAC_PI_2, FRAC_PI_2) };
        let range = self.range(angle);
        if range.low < low || high < range.high {
            return None;
        }
        match (name, function) {
            ("arcsin", "sin") | ("arccos", "cos") | ("arctan", "tan") => Some(angle.clone()),
            ("arcsin", "cos") | ("arccos", "sin") => Some(self.minus(&turn(&Number::HALF), angle)),
            _ => None,
        }
    }

    /// Floating point proposes the angle, and exact arithmetic confirms the cosine of its double.
    fn exact_angle(self, name: &str, value: &Expression) -> Option<Expression> {
        let range = value.is_constant().then(|| self.range(value))?;
        let middle = range.is_narrow().then(|| (range.low + range.high) / 2.0)?;
        let angle = match name {
            "arcsin" => libm::asin(middle),
            "arccos" => libm::acos(middle),
            _ => libm::atan(middle),
        };
        let parts = angle / PI * PARTS as f64;
        let parts = ((parts - parts.round()).abs() < 1e-6).then(|| parts.round() as i64)?;
        let angle = turn(&Number::ratio(parts, PARTS));
        let cosine = self.call("cos", &angle.scaled(&2.into()));
        let (less, more) = (self.minus(&1.into(), &cosine), self.plus(&1.into(), &cosine));
        let (above, below) = match name {
            "arcsin" => (less, 2.into()),
            "arccos" => (more, 2.into()),
            _ => (less, more),
        };
        let gap = self.minus(&self.times(&self.square(value), &below), &above);
        self.fraction(&gap)?.is_zero().then_some(angle)
    }
}
