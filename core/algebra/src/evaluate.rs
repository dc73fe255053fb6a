//! The value of a term: exact while it is rational, and a float after that. This shares no
//! rewriting with the simplifier, so each can check the other.

use super::counting::{MOST_STEPS, binomial, factorial, fibonacci, harmonic};
use super::decision::NoValue;
use super::number::{MOST_BITS, Number};
use super::signs::Signs;
use rippler_logic::term::Term;
use std::f64::consts::{E, PI};

const MOST_WORK: usize = 2_000_000;
/// A difference this small beside its operands is taken to be the rounding of zero.
const ROUNDING: f64 = 4e-15;
/// Floats this near each other, for their size, are taken to be one value.
const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Exact(Number),
    Approximate(f64),
}

impl NoValue {
    #[allow(non_upper_case_globals)]
    pub const TooLarge: NoValue = NoValue::GaveUp;
}

type Outcome<T = Value> = Result<T, NoValue>;

pub fn evaluate(term: &Term, values: &[(Term, Value)]) -> Outcome {
    Evaluator { values: values.to_vec(), work: MOST_WORK }.value(term)
}

pub fn holds(formula: &Term, values: &[(Term, Value)]) -> Outcome<bool> {
    Evaluator { values: values.to_vec(), work: MOST_WORK }.truth(formula)
}

pub fn approximate(term: &Term, values: &[(Term, f64)]) -> Option<f64> {
    let values = values.iter().map(|(name, value)| (name.clone(), Value::from(*value))).collect();
    let value = Evaluator { values, work: MOST_WORK }.value(term).ok()?;
    Some(value.to_f64()).filter(|value| value.is_finite())
}

impl Value {
    pub fn ratio(above: i64, below: i64) -> Value {
        Value::Exact(Number::ratio(above, below))
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Value::Exact(number) => number.to_f64(),
            Value::Approximate(value) => *value,
        }
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Value::Exact(_))
    }

    pub fn to_term(&self) -> Option<Term> {
        if let Value::Exact(number) = self { Some(number.to_term()) } else { None }
    }

    /// Equality for exact values, and nearness for others.
    pub fn is_close(&self, other: &Value) -> bool {
        if self.is_exact() && other.is_exact() {
            return self == other;
        }
        let (left, right) = (self.to_f64(), other.to_f64());
        (left - right).abs() <= TOLERANCE * (1.0 + left.abs().min(right.abs()))
    }

    pub(super) fn to_integer(&self) -> Option<Number> {
        match self {
            Value::Exact(number) => number.is_integer().then(|| number.clone()),
            Value::Approximate(value) => {
                let is_whole = (value - value.round()).abs() <= ROUNDING * value.abs();
                (is_whole && value.abs() < 9e18).then(|| (value.round() as i64).into())
            }
        }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Value::Exact(Number::Small(0, _)) | Value::Approximate(0.0))
    }
}

impl From<i64> for Value {
    fn from(whole: i64) -> Value {
        Value::Exact(whole.into())
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Value {
        Value::Approximate(value)
    }
}

fn float(value: f64) -> Outcome {
    match value {
        _ if value.is_nan() => Err(NoValue::Undefined),
        _ if value.is_infinite() => Err(NoValue::TooLarge),
        _ => Ok(value.into()),
    }
}

fn finite(value: &Value) -> Outcome<f64> {
    Some(value.to_f64()).filter(|value| value.is_finite()).ok_or(NoValue::TooLarge)
}

/// Zero, if that is what the value would be but for the rounding of something of this size.
fn snapped(value: f64, size: f64) -> f64 {
    if value.abs() <= ROUNDING * size.abs() { 0.0 } else { value }
}

fn arithmetic(operator: &str, left: &Value, right: &Value) -> Outcome {
    if operator == "/" && right.is_zero() {
        return Err(NoValue::Undefined);
    }
    if let (Value::Exact(left), Value::Exact(right)) = (left, right) {
        let result = match operator {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ => left / right,
        };
        return if result.bits() > MOST_BITS {
            Err(NoValue::TooLarge)
        } else {
            Ok(Value::Exact(result))
        };
    }
    let (left, right) = (finite(left)?, finite(right)?);
    float(match operator {
        "+" => snapped(left + right, left),
        "-" => snapped(left - right, left),
        "*" => left * right,
        _ => left / right,
    })
}

fn power(base: &Value, exponent: &Value) -> Outcome {
    if base.is_zero() && exponent.to_f64() < 0.0 {
        return Err(NoValue::Undefined);
    }
    if let (Value::Exact(base), Value::Exact(times)) = (base, exponent) {
        let index = times.denominator().within(64);
        let root =
            index.and_then(|n| if n == 1 { Some(base.clone()) } else { base.root(n as u32) });
        if let Some(root) = root {
            return root.pow(&times.numerator()).map(Value::Exact);
        }
    }
    let times = exponent.to_integer().map_or(finite(exponent)?, |whole| whole.to_f64());
    let (base, result) = (finite(base)?, libm::pow(base.to_f64(), times));
    // Underflow must not pass for a zero.
    if result == 0.0 && base != 0.0 { Err(NoValue::TooLarge) } else { float(result) }
}

fn function(name: &str, argument: &Value) -> Outcome {
    let x = finite(argument)?;
    let over = |above: f64, below: f64| if below == 0.0 { f64::NAN } else { above / below };
    let (sine, cosine) = (|| snapped(libm::sin(x), x), || snapped(libm::cos(x), x));
    // Rounding must not push an argument over the edge of a domain.
    let edged = if snapped(x.abs() - 1.0, 1.0) == 0.0 { x.signum() } else { x };
    float(match name {
        "exp" => return power(&E.into(), argument),
        "cbrt" => libm::cbrt(x),
        "ln" if x <= 0.0 => f64::NAN,
        "ln" => libm::log(edged),
        "sin" => sine(),
        "cos" => cosine(),
        "tan" => over(sine(), cosine()),
        "cot" => over(cosine(), sine()),
        "sec" => over(1.0, cosine()),
        "csc" => over(1.0, sine()),
        "arcsin" => libm::asin(edged),
        "arccos" => libm::acos(edged),
        "arctan" => libm::atan(x),
        "sinh" => libm::sinh(x),
        "cosh" => libm::cosh(x),
        "tanh" => libm::tanh(x),
        "sech" => 1.0 / libm::cosh(x),
        "arcsinh" => libm::asinh(x),
        "arccosh" if edged < 1.0 => f64::NAN,
        "arccosh" => libm::acosh(edged),
        "arctanh" if edged.abs() >= 1.0 => f64::NAN,
        "arctanh" => libm::atanh(x),
        _ => return Err(NoValue::Unknown),
    })
}

struct Evaluator {
    /// The last value of a name is the one that counts.
    values: Vec<(Term, Value)>,
    work: usize,
}

impl Evaluator {
    fn spend(&mut self, units: usize) -> Outcome<()> {
        self.work = self.work.checked_sub(units).ok_or(NoValue::TooLarge)?;
        Ok(())
    }

    fn value(&mut self, term: &Term) -> Outcome {
        let value = match term.parts() {
            (_, []) => self.leaf(term),
            ("if", [test, then, otherwise]) => {
                let branch = if self.truth(test)? { then } else { otherwise };
                self.value(branch)
            }
            ("sum", [body, index, from, to]) => self.sum(body, index, from, to),
            (name, [argument]) => self.value(argument).and_then(|value| self.unary(name, &value)),
            (name, [left, right]) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                self.binary(name, &left, &right)
            }
            _ => Err(NoValue::Unknown),
        }?;
        self.spend(if let Value::Exact(number) = &value { number.weight() } else { 1 })?;
        Ok(value)
    }

    fn leaf(&self, term: &Term) -> Outcome {
        if term.is_numeral() {
            return Number::of_numeral(term).map(Value::Exact).ok_or(NoValue::TooLarge);
        }
        match self.values.iter().rfind(|(name, _)| name == term) {
            Some((_, value)) => Ok(value.clone()),
            None if term.name() == "pi" => Ok(PI.into()),
            None if term.name() == "e" => Ok(E.into()),
            None => Err(NoValue::Unknown),
        }
    }

    fn unary(&mut self, name: &str, argument: &Value) -> Outcome {
        match (name, argument) {
            ("-", Value::Exact(number)) => Ok(Value::Exact(-number)),
            ("-", Value::Approximate(value)) => Ok((-value).into()),
            ("abs", Value::Exact(number)) => Ok(Value::Exact(number.abs())),
            ("abs", Value::Approximate(value)) => Ok(value.abs().into()),
            ("s", _) => arithmetic("+", argument, &1.into()),
            ("sqrt", _) => power(argument, &Value::ratio(1, 2)),
            ("!" | "fib" | "harmonic", _) => {
                let count = argument.to_integer().filter(|n| name == "fib" || !n.is_negative());
                let count = count.ok_or(NoValue::Undefined)?;
                let value = match name {
                    "!" => factorial(&count),
                    "fib" => fibonacci(&count),
                    _ => harmonic(&count),
                };
                self.counted(value, &count)
            }
            _ => function(name, argument),
        }
    }

    /// Charges for a number that took this many steps to work out.
    fn counted(&mut self, value: Outcome<Number>, steps: &Number) -> Outcome {
        let value = value?;
        self.spend(steps.abs().to_f64().min(1e4) as usize * (1 + value.bits() as usize / 512))?;
        Ok(Value::Exact(value))
    }

    fn binary(&mut self, name: &str, left: &Value, right: &Value) -> Outcome {
        match name {
            "+" | "-" | "*" | "/" => arithmetic(name, left, right),
            "^" => power(left, right),
            "log" => arithmetic("/", &function("ln", right)?, &function("ln", left)?),
            "binom" => {
                let count = right.to_integer().ok_or(NoValue::Undefined)?;
                if let Value::Exact(top) = left {
                    return self.counted(binomial(top, &count), &count);
                }
                let (top, count) =
                    (left.to_f64(), count.within(MOST_STEPS).ok_or(NoValue::TooLarge)?);
                self.spend(count.unsigned_abs() as usize)?;
                let factors = (0..count).map(|step| (top - step as f64) / (step + 1) as f64);
                float(if count < 0 { 0.0 } else { factors.product() })
            }
            _ => Err(NoValue::Unknown),
        }
    }

    fn sum(&mut self, body: &Term, index: &Term, from: &Term, to: &Term) -> Outcome {
        let mut bound = |term| {
            let whole = self.value(term)?.to_integer().ok_or(NoValue::Undefined)?;
            whole.to_i64().ok_or(NoValue::TooLarge)
        };
        (bound(from)?..=bound(to)?).try_fold(Value::from(0), |total, at| {
            self.values.push((index.clone(), at.into()));
            let summand = self.value(body);
            self.values.pop();
            self.spend(if let Value::Exact(number) = &total { number.weight() } else { 1 })?;
            arithmetic("+", &total, &summand?)
        })
    }

    fn truth(&mut self, formula: &Term) -> Outcome<bool> {
        match formula.parts() {
            (truth @ ("true" | "false"), []) => Ok(truth == "true"),
            ("not", [inner]) => Ok(!self.truth(inner)?),
            ("and", [left, right]) => Ok(self.truth(left)? && self.truth(right)?),
            ("or", [left, right]) => Ok(self.truth(left)? || self.truth(right)?),
            ("->", [left, right]) => Ok(!self.truth(left)? || self.truth(right)?),
            (name, [left, right]) => {
                let wanted = Signs::of_relation(name).ok_or(NoValue::Unknown)?;
                Ok(match arithmetic("-", &self.value(left)?, &self.value(right)?)? {
                    gap if gap.is_zero() => wanted.zero,
                    Value::Exact(gap) if gap.is_negative() => wanted.negative,
                    Value::Approximate(gap) if gap < 0.0 => wanted.negative,
                    _ => wanted.positive,
                })
            }
            _ => Err(NoValue::Unknown),
        }
    }
}
