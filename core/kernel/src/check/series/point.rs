//! The value of a term at a point, with sums added up term by term.

use super::ball::{Ball, NoValue, Value};
use rippler_logic::term::Term;
use std::cell::Cell;
use std::f64::consts;

/// Values for parameters. A later binding hides an earlier one.
#[derive(Clone, Debug, Default)]
pub struct Point(pub Vec<(Term, Ball)>);

/// The symbols that one evaluation may visit.
const WORK: u32 = 200_000;
const LONGEST_RANGE: i64 = 2_000;

impl Point {
    pub fn value(&self, term: &Term) -> Value {
        Scope { point: self, bound: None, work: &Cell::new(WORK) }.value(term)
    }

    pub fn is_undefined(&self, term: &Term) -> bool {
        matches!(self.value(term), Err(NoValue::Undefined))
    }

    pub fn with(&self, name: &Term, value: Ball) -> Point {
        Point(self.0.iter().cloned().chain([(name.clone(), value)]).collect())
    }

    pub fn at_index(&self, name: &Term, index: i64) -> Point {
        self.with(name, Ball::new(index as f64))
    }

    pub fn whole_number(&self, term: &Term) -> Option<i64> {
        self.value(term).ok()?.as_integer().ok()?
    }

    pub fn is_fractional(&self, term: &Term) -> bool {
        self.value(term).and_then(Ball::as_integer) == Ok(None)
    }

    pub fn range(&self, from: &Term, to: &Term) -> Option<(i64, i64)> {
        Some((self.whole_number(from)?, self.whole_number(to)?))
    }

    pub fn holds(&self, formula: &Term) -> Result<bool, NoValue> {
        Scope { point: self, bound: None, work: &Cell::new(WORK) }.holds(formula)
    }
}

#[derive(Clone, Copy)]
struct Scope<'a> {
    point: &'a Point,
    bound: Option<(&'a Term, Ball, &'a Scope<'a>)>,
    work: &'a Cell<u32>,
}

impl Scope<'_> {
    fn spend(&self, units: i64) -> Result<(), NoValue> {
        let left = u32::try_from(units).ok().and_then(|units| self.work.get().checked_sub(units));
        self.work.set(left.ok_or(NoValue::OutOfReach)?);
        Ok(())
    }

    fn at(&self, name: &Term, value: Ball, term: &Term) -> Value {
        Scope { bound: Some((name, value, self)), ..*self }.value(term)
    }

    fn integer(&self, term: &Term) -> Result<i64, NoValue> {
        self.value(term)?.as_integer()?.ok_or(NoValue::Undefined)
    }

    fn leaf(&self, leaf: &Term) -> Value {
        if leaf.is_numeral() {
            return leaf.name().parse().map(Ball::new).map_err(|_| NoValue::OutOfReach);
        }
        if let Some((name, value, outer)) = self.bound {
            return if name == leaf { Ok(value) } else { outer.leaf(leaf) };
        }
        match (self.point.0.iter().rfind(|(name, _)| name == leaf), leaf.name().as_str()) {
            (Some((_, value)), _) => Ok(*value),
            (None, "pi") => Ok(Ball::new(consts::PI)),
            (None, "e") => Ok(Ball::new(consts::E)),
            (None, "imaginary") => Ok(Ball::IMAGINARY_UNIT),
            _ => Err(NoValue::OutOfReach),
        }
    }

    fn value(&self, term: &Term) -> Value {
        self.spend(1)?;
        let value = |part| self.value(part);
        let one = Ball::new(1.0);
        match term.parts() {
            (_, []) => self.leaf(term)?,
            ("+", [a, b]) => value(a)? + value(b)?,
            ("-", [a, b]) => value(a)? - value(b)?,
            ("-", [a]) => -value(a)?,
            ("*", [a, b]) => value(a)? * value(b)?,
            ("/", [a, b]) => value(a)?.over(value(b)?)?,
            ("^", [a, b]) => value(a)?.power(value(b)?)?,
            ("=", _) => return Err(NoValue::OutOfReach),
            ("sum", [body, index, from, to]) => self.sum(body, index, from, to)?,
            ("if", [test, a, b]) => value(if self.holds(test)? { a } else { b })?,
            ("binom", [above, below]) => self.binomial(value(above)?, self.integer(below)?)?,
            ("fib", [n]) => self.fibonacci(self.integer(n)?)?,
            ("harmonic", [n]) => self.harmonic(self.integer(n)?)?,
            ("log", [base, x]) => {
                value(x)?.apply(libm::log)?.over(value(base)?.apply(libm::log)?)?
            }
            ("delta", [u, index]) => self.at(index, value(index)? + one, u)? - value(u)?,
            ("diff", [u, x]) => self.derivative(u, x)?,
            ("integral", [u, x]) => self.integral(u, x)?,
            (_, [inside]) if term.mark().is_some() => value(inside)?,
            (name, [x]) => function(name, value(x)?)?,
            (name, arguments) => arguments.iter().try_fold(one, |mixed, argument| {
                function(name, mixed + mixed + value(argument)?)
            })?,
        }
        .finite()
    }

    fn holds(&self, formula: &Term) -> Result<bool, NoValue> {
        Ok(match formula.parts() {
            ("true", []) => true,
            ("false", []) => false,
            ("not", [a]) => !self.holds(a)?,
            ("and", [a, b]) => self.holds(a)? && self.holds(b)?,
            ("or", [a, b]) => self.holds(a)? || self.holds(b)?,
            ("->", [a, b]) => !self.holds(a)? || self.holds(b)?,
            ("integer", [x]) => self.value(x)?.as_integer()?.is_some(),
            (relation @ ("=" | "!=" | "<" | "<=" | ">" | ">="), [a, b]) => {
                let gap = self.value(a)? - self.value(b)?;
                match gap.is_zero()? {
                    true => matches!(relation, "=" | "<=" | ">="),
                    false if gap.real < 0.0 => matches!(relation, "!=" | "<" | "<="),
                    false => matches!(relation, "!=" | ">" | ">="),
                }
            }
            _ => return Err(NoValue::OutOfReach),
        })
    }

    /// A range that runs backwards counts negatively, so that any sum splits at any index.
    fn sum(&self, body: &Term, index: &Term, from: &Term, to: &Term) -> Value {
        let (from, end) = (self.integer(from)?, self.integer(to)? + 1);
        if (end - from).abs() > LONGEST_RANGE {
            return Err(NoValue::OutOfReach);
        }
        let total = (from.min(end)..from.max(end)).try_fold(Ball::new(0.0), |total, i| {
            Ok(total + self.at(index, Ball::new(i as f64), body)?)
        })?;
        Ok(if end < from { -total } else { total })
    }

    fn binomial(&self, above: Ball, below: i64) -> Value {
        self.spend(below.max(0))?;
        (0..below).try_fold(Ball::new(f64::from(below >= 0)), |product, k| {
            (product * (above - Ball::new(k as f64))).over(Ball::new(k as f64 + 1.0))
        })
    }

    fn fibonacci(&self, n: i64) -> Value {
        self.spend(n.abs())?;
        let (value, _) =
            (0..n.abs()).fold((Ball::new(0.0), Ball::new(1.0)), |(a, b), _| (b, a + b));
        Ok(if n < 0 && n % 2 == 0 { -value } else { value })
    }

    fn harmonic(&self, n: i64) -> Value {
        if n < 0 {
            return Err(NoValue::Undefined);
        }
        self.spend(n)?;
        Ok((1..=n).fold(Ball::new(0.0), |total, k| total + Ball::new(1.0 / k as f64)))
    }

    /// By central differences of the fourth order.
    fn derivative(&self, u: &Term, x: &Term) -> Value {
        const STEP: f64 = 1.0 / 1024.0;
        let centre = self.value(x)?;
        let at = |steps: f64| self.at(x, centre + Ball::new(steps * STEP), u);
        let rise = Ball::new(8.0) * (at(1.0)? - at(-1.0)?) - (at(2.0)? - at(-2.0)?);
        Ok(rise.over(Ball::new(12.0 * STEP))?.blurred(1e-7))
    }

    /// From 0 to `x`, by Milne's open rule.
    fn integral(&self, u: &Term, x: &Term) -> Value {
        const PANELS: u32 = 48;
        let step = self.value(x)?.over(Ball::new(f64::from(4 * PANELS)))?;
        let total =
            (0..4 * PANELS).filter(|k| k % 4 != 0).try_fold(Ball::new(0.0), |total, k| {
                let weight = Ball::new(if k % 2 == 1 { 8.0 / 3.0 } else { -4.0 / 3.0 });
                Ok(total + weight * self.at(x, step * Ball::new(f64::from(k)), u)?)
            })?;
        Ok((total * step).blurred(1e-5))
    }
}

fn function(name: &str, x: Ball) -> Value {
    let one = Ball::new(1.0);
    match name {
        "s" => Ok(x + one),
        "Re" => Ok(x.real_part()),
        "Im" => Ok(x.imaginary_part()),
        "exp" => x.exponential(),
        "!" if x.as_integer()?.is_some_and(|n| n < 0) => Err(NoValue::Undefined),
        "!" => Ok((x + one).apply(libm::tgamma)?.blurred(1e-14)),
        "tan" => x.apply(libm::sin)?.over(x.apply(libm::cos)?),
        "cot" => x.apply(libm::cos)?.over(x.apply(libm::sin)?),
        "sec" => one.over(x.apply(libm::cos)?),
        "csc" => one.over(x.apply(libm::sin)?),
        "sech" => one.over(x.apply(libm::cosh)?),
        "sin" => x.apply(libm::sin),
        "cos" => x.apply(libm::cos),
        "ln" => x.apply(libm::log),
        "sqrt" => x.apply(libm::sqrt),
        "cbrt" => x.apply(libm::cbrt),
        "abs" => x.apply(f64::abs),
        "sinh" => x.apply(libm::sinh),
        "cosh" => x.apply(libm::cosh),
        "tanh" => x.apply(libm::tanh),
        "arcsin" => x.apply(libm::asin),
        "arccos" => x.apply(libm::acos),
        "arctan" => x.apply(libm::atan),
        "arcsinh" => x.apply(libm::asinh),
        "arccosh" => x.apply(libm::acosh),
        "arctanh" => x.apply(libm::atanh),
        // An identity about an unknown function must hold for this one, which has no symmetry.
        _ => {
            let phase = Ball::new(name.bytes().map(f64::from).sum::<f64>() / 7.0);
            Ok((x * x + x + phase).apply(libm::sin)? + (x - phase).apply(libm::atan)? + phase)
        }
    }
}
