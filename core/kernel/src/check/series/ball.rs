//! Complex floating-point numbers that carry a bound on their rounding error, so that "equal" and
//! "zero" need no guessed tolerance.

use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub real: f64,
    pub imaginary: f64,
    radius: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    Undefined,
    /// Too large, too long or too blurred to tell.
    OutOfReach,
}

pub type Value = Result<Ball, NoValue>;

const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Integers below this are exact.
const EXACT: f64 = 9e15;
/// A ball this small that holds an integer is taken to be it.
const SHARP: f64 = 1e-7;

impl Ball {
    pub const IMAGINARY_UNIT: Ball = Ball { real: 0.0, imaginary: 1.0, radius: 0.0 };

    pub fn new(real: f64) -> Ball {
        Ball::rounded(real, 0.0, 0.0)
    }

    fn rounded(real: f64, imaginary: f64, radius: f64) -> Ball {
        let size = real.abs() + imaginary.abs();
        let exact = radius == 0.0 && imaginary == 0.0 && size < EXACT && real == real as i64 as f64;
        Ball { real, imaginary, radius: if exact { 0.0 } else { radius + ROUNDING * size } }
    }

    /// An upper bound on the modulus of the centre.
    fn size(self) -> f64 {
        self.real.abs() + self.imaginary.abs()
    }

    pub fn blurred(self, fraction: f64) -> Ball {
        Ball { radius: self.radius + fraction * (1.0 + self.size()), ..self }
    }

    pub fn finite(self) -> Value {
        if (self.size() + self.radius).is_finite() { Ok(self) } else { Err(NoValue::OutOfReach) }
    }

    /// Whether enough digits are left for agreement to mean something.
    pub fn is_sharp(self) -> bool {
        self.radius <= 1e-3 * (1.0 + self.size())
    }

    pub fn overlaps(self, other: Ball) -> bool {
        let gap = self - other;
        gap.size() <= 8.0 * gap.radius
    }

    pub fn is_zero(self) -> Result<bool, NoValue> {
        match self.size() <= 2.0 * self.radius {
            true if self.radius > SHARP => Err(NoValue::OutOfReach),
            holds_zero => Ok(holds_zero),
        }
    }

    pub fn as_integer(self) -> Result<Option<i64>, NoValue> {
        let nearest = libm::round(self.real);
        if nearest.abs() >= EXACT {
            return Err(NoValue::OutOfReach);
        }
        Ok((self - Ball::new(nearest)).is_zero()?.then_some(nearest as i64))
    }

    pub fn real_part(self) -> Ball {
        Ball { imaginary: 0.0, ..self }
    }

    pub fn imaginary_part(self) -> Ball {
        Ball { real: self.imaginary, imaginary: 0.0, ..self }
    }

    pub fn over(self, divisor: Ball) -> Value {
        if divisor.is_zero()? {
            return Err(NoValue::Undefined);
        }
        let modulus = libm::hypot(divisor.real, divisor.imaginary);
        let (cosine, sine) = (divisor.real / modulus, divisor.imaginary / modulus);
        let real = (self.real * cosine + self.imaginary * sine) / modulus;
        let imaginary = (self.imaginary * cosine - self.real * sine) / modulus;
        let spread = self.radius + (real.abs() + imaginary.abs()) * divisor.radius;
        Ball::rounded(real, imaginary, spread / (modulus - divisor.radius)).finite()
    }

    pub fn power(self, exponent: Ball) -> Value {
        if let Some(count) = exponent.as_integer()? {
            let (mut result, mut square, mut left) = (Ball::new(1.0), self, count.unsigned_abs());
            while left > 0 {
                result = if left % 2 == 1 { result * square } else { result };
                (square, left) = (square * square, left / 2);
            }
            if result.size() < 1e-280 && !self.is_zero()? {
                return Err(NoValue::OutOfReach);
            }
            return if count < 0 { Ball::new(1.0).over(result.finite()?) } else { result.finite() };
        }
        if self.is_zero()? {
            return if exponent.real > 0.0 { Ok(Ball::new(0.0)) } else { Err(NoValue::Undefined) };
        }
        (exponent * self.apply(libm::log)?).exponential()
    }

    pub fn exponential(self) -> Value {
        let modulus = self.real_part().apply(libm::exp)?;
        if self.imaginary == 0.0 {
            return Ok(modulus);
        }
        let angle = self.imaginary_part();
        Ok(modulus * (angle.apply(libm::cos)? + Ball::IMAGINARY_UNIT * angle.apply(libm::sin)?))
    }

    /// A real function, whose spread is read from its values at the ball's edges.
    pub fn apply(self, function: fn(f64) -> f64) -> Value {
        if self.imaginary.abs() > 2.0 * self.radius {
            return Err(NoValue::Undefined);
        }
        let centre = self.as_integer().ok().flatten().map_or(self.real, |whole| whole as f64);
        let value = function(centre);
        if value.is_nan() || (value.is_infinite() && centre.abs() <= 1.0) {
            return Err(NoValue::Undefined);
        }
        let edge = |step: f64| (function(centre + step) - value).abs();
        let spread =
            if self.radius > 0.0 { edge(self.radius).max(edge(-self.radius)) } else { 0.0 };
        Ball::rounded(value, 0.0, spread).finite()
    }
}

impl Add for Ball {
    type Output = Ball;

    fn add(self, other: Ball) -> Ball {
        let (real, imaginary) = (self.real + other.real, self.imaginary + other.imaginary);
        Ball::rounded(real, imaginary, self.radius + other.radius)
    }
}

impl Neg for Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { real: -self.real, imaginary: -self.imaginary, ..self }
    }
}

impl Sub for Ball {
    type Output = Ball;

    fn sub(self, other: Ball) -> Ball {
        self + -other
    }
}

impl Mul for Ball {
    type Output = Ball;

    fn mul(self, other: Ball) -> Ball {
        let real = self.real * other.real - self.imaginary * other.imaginary;
        let imaginary = self.real * other.imaginary + self.imaginary * other.real;
        let spread = self.size() * other.radius + (other.size() + other.radius) * self.radius;
        Ball::rounded(real, imaginary, spread)
    }
}
