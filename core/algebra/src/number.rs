//! Exact rationals that stay in machine words while they can.

use super::{NoValue, Rational};
use num_bigint::BigInt;
use num_integer::{Integer, Roots};
use num_traits::{One, Signed, ToPrimitive, Zero};
use rippler_logic::term::Term;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

/// No number with more digits than this is worked out.
const MOST_DIGITS: usize = 10_000;
pub const MOST_BITS: u64 = MOST_DIGITS as u64 * 3322 / 1000;

/// In lowest terms with a positive denominator, and `Small` whenever it fits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Small(i64, i64),
    Big(Rc<Rational>),
}

impl Number {
    pub const ZERO: Number = Number::Small(0, 1);
    pub const ONE: Number = Number::Small(1, 1);
    pub const MINUS_ONE: Number = Number::Small(-1, 1);
    pub const HALF: Number = Number::Small(1, 2);

    pub fn ratio(above: i64, below: i64) -> Number {
        Number::reduced(above.into(), below.into())
    }

    fn reduced(mut above: i128, mut below: i128) -> Number {
        if below != 1 {
            // Narrow division is several times quicker.
            if let (Ok(above), Ok(below)) = (i32::try_from(above), i32::try_from(below)) {
                let (above, below) = (i64::from(above), i64::from(below));
                let common = above.gcd(&below) * below.signum();
                return Number::Small(above / common, below / common);
            }
            let common = above.gcd(&below) * below.signum();
            (above, below) = (above / common, below / common);
        }
        match (i64::try_from(above), i64::try_from(below)) {
            (Ok(above), Ok(below)) => Number::Small(above, below),
            _ => Number::Big(Rc::new(Rational::new_raw(above.into(), below.into()))),
        }
    }

    /// The value of a numeral that is within the limit.
    pub fn of_numeral(term: &Term) -> Option<Number> {
        if !term.is_numeral() || term.name().len() > MOST_DIGITS {
            return None;
        }
        let small = term.name().parse::<i64>().ok().map(Number::from);
        small.or_else(|| term.as_rational().map(Number::from))
    }

    pub fn to_rational(&self) -> Rational {
        match self {
            Number::Small(above, below) => Rational::new_raw((*above).into(), (*below).into()),
            Number::Big(value) => (**value).clone(),
        }
    }

    pub fn to_term(&self) -> Term {
        match self {
            Number::Small(whole @ 0.., 1) => Term::leaf(smol_str::format_smolstr!("{whole}")),
            Number::Small(above, 1) if *above != i64::MIN => -Number::from(-above).to_term(),
            Number::Small(_, 2..) => self.numerator().to_term() / self.denominator().to_term(),
            _ => Term::rational(&self.to_rational()),
        }
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Number::Small(above, below) => *above as f64 / *below as f64,
            Number::Big(value) => value.to_f64().unwrap_or(f64::NAN),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        if let Number::Small(whole, 1) = self { Some(*whole) } else { None }
    }

    /// The value, if it is an integer of at most this magnitude.
    pub fn within(&self, magnitude: u64) -> Option<i64> {
        self.to_i64().filter(|whole| whole.unsigned_abs() <= magnitude)
    }

    /// The numerator, as a big integer.
    pub fn to_integer(&self) -> BigInt {
        self.to_rational().into_raw().0
    }

    pub fn numerator(&self) -> Number {
        match self {
            Number::Small(above, _) => Number::from(*above),
            Number::Big(value) => value.numer().clone().into(),
        }
    }

    pub fn denominator(&self) -> Number {
        match self {
            Number::Small(_, below) => Number::from(*below),
            Number::Big(value) => value.denom().clone().into(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Number::Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Number::Small(1, 1))
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Number::Small(_, below) => *below == 1,
            Number::Big(value) => value.is_integer(),
        }
    }

    pub fn is_even(&self) -> bool {
        (self * &Number::HALF).is_integer()
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Number::Small(above, _) => *above < 0,
            Number::Big(value) => value.is_negative(),
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    pub fn abs(&self) -> Number {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn inverse(&self) -> Number {
        &Number::ONE / self
    }

    pub fn floor(&self) -> Number {
        match self {
            Number::Small(above, below) => above.div_euclid(*below).into(),
            Number::Big(value) => value.floor().into(),
        }
    }

    /// What is left in `[0, modulus)`.
    pub fn modulo(&self, modulus: &Number) -> Number {
        self - &(&(self / modulus).floor() * modulus)
    }

    pub fn bits(&self) -> u64 {
        match self {
            Number::Small(above, below) => {
                (64 - (above.unsigned_abs() | below.unsigned_abs()).leading_zeros()).into()
            }
            Number::Big(value) => value.numer().bits().max(value.denom().bits()),
        }
    }

    /// The cost of arithmetic on it, in units of one operation on small numbers.
    pub fn weight(&self) -> usize {
        if matches!(self, Number::Small(..)) {
            return 1;
        }
        let words = self.bits() as usize / 64;
        1 + if self.is_integer() { words + words * words / 64 } else { 8 * words + words * words }
    }

    /// The greatest number of which both are whole multiples.
    pub fn gcd(&self, other: &Number) -> Number {
        if let (Number::Small(a, b), Number::Small(c, d)) = (self, other) {
            let above = a.unsigned_abs().gcd(&c.unsigned_abs());
            return Number::reduced(above.into(), i128::from(*b / b.gcd(d)) * i128::from(*d));
        }
        let (left, right) = (self.to_rational(), other.to_rational());
        let above = euclid(left.numer().abs(), right.numer().abs());
        Rational::new_raw(above, left.denom().lcm(right.denom())).into()
    }

    /// A whole power. It gives up on a result beyond the limit.
    pub fn pow(&self, exponent: &Number) -> Result<Number, NoValue> {
        if exponent.is_negative() {
            return if self.is_zero() {
                Err(NoValue::Undefined)
            } else {
                self.inverse().pow(&-exponent)
            };
        }
        if exponent.is_zero() || (self.abs().is_one() && exponent.is_even()) {
            return Ok(Number::ONE);
        }
        if self.bits() <= 1 {
            return Ok(self.clone());
        }
        let times = exponent.within(MOST_BITS / (self.bits() - 1)).ok_or(NoValue::GaveUp)? as u32;
        if let Number::Small(above, below) = self
            && let (Some(above), Some(below)) = (above.checked_pow(times), below.checked_pow(times))
        {
            return Ok(Number::Small(above, below));
        }
        let (above, below) = self.to_rational().into_raw();
        let result = Number::from(Rational::new_raw(above.pow(times), below.pow(times)));
        (result.bits() <= MOST_BITS).then_some(result).ok_or(NoValue::GaveUp)
    }

    /// The root of a number that is not negative, if it is rational.
    pub fn root(&self, index: u32) -> Option<Number> {
        if self.is_negative() || (self.bits() > 1 && u64::from(index) > self.bits()) {
            return None;
        }
        if let Number::Small(above @ ..=0xffff_ffff, below @ ..=0xffff_ffff) = self {
            let exact =
                |whole: &i64| Some(whole.nth_root(index)).filter(|r| r.pow(index) == *whole);
            return Some(Number::Small(exact(above)?, exact(below)?));
        }
        let exact = |whole: BigInt| Some(whole.nth_root(index)).filter(|r| r.pow(index) == whole);
        let (above, below) = self.to_rational().into_raw();
        Some(Rational::new_raw(exact(above)?, exact(below)?).into())
    }

    /// A positive number as a product of powers of primes. A part with no small prime factor is
    /// taken to be a power of one prime.
    pub fn prime_powers(&self) -> Vec<(Number, i64)> {
        let mut powers = Vec::new();
        for (mut rest, sign) in [(self.numerator(), 1), (self.denominator(), -1)] {
            for prime in std::iter::once(2).chain((3..2000).step_by(2)) {
                if rest < Number::from(prime * prime) {
                    break;
                }
                let mut count = 0;
                while let Some(quotient) = rest.whole_quotient(prime) {
                    (rest, count) = (quotient, count + sign);
                }
                powers.extend((count != 0).then(|| (Number::from(prime), count)));
            }
            let mut count = sign;
            for index in [2, 3, 5] {
                while let Some(root) = (rest.bits() > 20).then(|| rest.root(index)).flatten() {
                    (rest, count) = (root, count * i64::from(index));
                }
            }
            powers.extend((!rest.is_one()).then_some((rest, count)));
        }
        powers
    }

    fn whole_quotient(&self, divisor: i64) -> Option<Number> {
        match self {
            Number::Small(whole, _) => (whole % divisor == 0).then(|| (whole / divisor).into()),
            Number::Big(value) => {
                let (quotient, remainder) = value.numer().div_rem(&divisor.into());
                remainder.is_zero().then(|| quotient.into())
            }
        }
    }

    /// A positive number other than 1 as the highest power of a number above 1.
    pub fn as_power(&self) -> (Number, i64) {
        let powers = self.prime_powers();
        let common = powers.iter().fold(0, |common, (_, count)| count.gcd(&common)).max(1);
        let root = self.root(common as u32).unwrap_or_else(|| self.clone());
        if root < Number::ONE { (root.inverse(), -common) } else { (root, common) }
    }

    /// By way of big numbers; integers skip the search for a common factor.
    fn combine(
        &self,
        other: &Number,
        whole: fn(BigInt, BigInt) -> BigInt,
        general: fn(Rational, Rational) -> Rational,
    ) -> Number {
        if self.is_integer() && other.is_integer() {
            return whole(self.to_integer(), other.to_integer()).into();
        }
        general(self.to_rational(), other.to_rational()).into()
    }
}

/// Quicker than the library's binary method when the sizes differ.
fn euclid(mut left: BigInt, mut right: BigInt) -> BigInt {
    while !right.is_zero() {
        (left, right) = (right.clone(), left % right);
    }
    left
}

impl From<i64> for Number {
    fn from(whole: i64) -> Number {
        Number::Small(whole, 1)
    }
}

impl From<BigInt> for Number {
    fn from(whole: BigInt) -> Number {
        Rational::new_raw(whole, BigInt::one()).into()
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Number {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(above), Some(below)) => Number::Small(above, below),
            _ => Number::Big(Rc::new(value)),
        }
    }
}

fn wide(left: &Number, right: &Number) -> Option<[i128; 4]> {
    let (Number::Small(a, b), Number::Small(c, d)) = (left, right) else { return None };
    Some([*a as i128, *b as i128, *c as i128, *d as i128])
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: &Number) -> Number {
        match wide(self, other) {
            Some([a, b, c, d]) => Number::reduced(a * d + c * b, b * d),
            None => self.combine(other, Add::add, Add::add),
        }
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: &Number) -> Number {
        self.add(&other.neg())
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: &Number) -> Number {
        match wide(self, other) {
            Some([a, b, c, d]) => Number::reduced(a * c, b * d),
            None => self.combine(other, Mul::mul, Mul::mul),
        }
    }
}

/// The divisor must not be zero.
impl Div for &Number {
    type Output = Number;

    fn div(self, other: &Number) -> Number {
        if let Some([a, b, c, d]) = wide(self, other) {
            return Number::reduced(a * d, b * c);
        }
        if self.is_integer() && other.is_integer() {
            let (quotient, remainder) = self.to_integer().div_rem(&other.to_integer());
            if remainder.is_zero() {
                return quotient.into();
            }
        }
        (self.to_rational() / other.to_rational()).into()
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        match self {
            Number::Small(above, below) if *above != i64::MIN => Number::Small(-above, *below),
            _ => (-self.to_rational()).into(),
        }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Number) -> Ordering {
        match wide(self, other) {
            Some([a, b, c, d]) => (a * d).cmp(&(c * b)),
            None => {
                let (left, right) = (self.to_rational(), other.to_rational());
                (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
            }
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
