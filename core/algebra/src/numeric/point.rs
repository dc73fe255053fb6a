//! Values for names, and what can be proved of a term there.

use super::decimal::{Decimal, Digits};
use super::dyadic::Dyadic;
use super::end::End;
use super::precision::answer;
use super::questions::{Agreement, Bounds, Defined, Exact, Float, Floor, Sign, Truth};
use crate::number::Number;
use crate::{Assumptions, Decision, NoValue, Rational};
use rippler_logic::budget::{Account, Budget};
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// Exact values for some names. The default point has none, and serves for constants.
///
/// ```
/// use rippler_algebra::Point;
/// use rippler_logic::syntax::term;
///
/// let [x, root, equation] = ["x", "5 + sqrt(24)", "x^2 - 10*x + 1 = 0"].map(|t| term(t).unwrap());
/// let point = Point::default().with(&x, &root);
/// assert_eq!(point.holds(&equation), Ok(true));
/// assert_eq!(point.decimal(&x, 6).unwrap().to_string(), "9.89898");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Point {
    coordinates: Vec<(Term, Coordinate)>,
    account: Account,
}

#[derive(Clone, Debug)]
pub enum Coordinate {
    Rational(Number),
    /// The rational that this float is.
    Float(f64),
    Constant(Term),
}

impl Coordinate {
    fn to_term(&self) -> Term {
        match self {
            Coordinate::Rational(number) => number.to_term(),
            Coordinate::Float(value) => {
                Term::rational(&Dyadic::of_float(*value).to_rational().unwrap_or_default())
            }
            Coordinate::Constant(term) => term.clone(),
        }
    }
}

impl Point {
    /// Gives a name the value that a term has here. It replaces any value that the name had.
    pub fn with(&self, name: &Term, value: &Term) -> Point {
        let value = self.put(value);
        let rational = value.as_rational().map(|number| Coordinate::Rational(number.into()));
        self.with_coordinate(name, rational.unwrap_or(Coordinate::Constant(value)))
    }

    pub fn with_integer(&self, name: &Term, value: i64) -> Point {
        self.with_coordinate(name, Coordinate::Rational(value.into()))
    }

    pub fn with_float(&self, name: &Term, value: f64) -> Point {
        self.with_coordinate(name, Coordinate::Float(value))
    }

    fn with_coordinate(&self, name: &Term, value: Coordinate) -> Point {
        let mut point = self.clone();
        match point.coordinates.iter_mut().find(|(known, _)| known == name) {
            Some((_, known)) => *known = value,
            None => point.coordinates.push((name.clone(), value)),
        }
        point
    }

    /// Every question at this point, or any made from it, spends this budget.
    pub fn spending(&self, budget: &Budget) -> Point {
        Point { account: budget.account(), ..self.clone() }
    }

    /// The point with no values that spends what these assumptions spend.
    pub fn charged_as(assumptions: &Assumptions) -> Point {
        Point { account: assumptions.account().clone(), coordinates: Vec::new() }
    }

    pub(super) fn account(&self) -> &Account {
        &self.account
    }

    pub(super) fn coordinate(&self, name: &Term) -> Option<&Coordinate> {
        self.coordinates.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    /// Each name with its value, in the order in which they were first given.
    pub fn bindings(&self) -> Vec<(Term, Term)> {
        self.coordinates.iter().map(|(name, value)| (name.clone(), value.to_term())).collect()
    }

    /// The term with the values in place of the names.
    pub fn put(&self, term: &Term) -> Term {
        let used = self.coordinates.iter().filter(|(name, _)| term.has_free(name));
        used.fold(term.clone(), |term, (name, value)| term.substitute_free(name, &value.to_term()))
    }

    pub fn sign(&self, term: &Term) -> Result<Ordering, NoValue> {
        answer(&Sign(term), self)
    }

    pub fn compare(&self, left: &Term, right: &Term) -> Result<Ordering, NoValue> {
        self.sign(&(left - right))
    }

    pub fn holds(&self, formula: &Term) -> Result<bool, NoValue> {
        answer(&Truth(formula), self)
    }

    pub fn is_defined(&self, term: &Term) -> Decision {
        match answer(&Defined(term), self) {
            Ok(()) => Decision::Yes,
            Err(NoValue::Undefined) => Decision::No,
            Err(NoValue::GaveUp | NoValue::Unknown) => Decision::GaveUp,
        }
    }

    /// A test for sample points. False proves that the values differ, but true only says that they
    /// share about thirty digits. They may be complex.
    pub fn agree(&self, left: &Term, right: &Term) -> Result<bool, NoValue> {
        answer(&Agreement { left, right, is_close: false }, self)
    }

    /// As [`Point::agree`], but to thirty places beyond the longest numeral and the smallest part of
    /// either term, so that a near miss does not pass.
    pub fn agree_closely(&self, left: &Term, right: &Term) -> Result<bool, NoValue> {
        answer(&Agreement { left, right, is_close: true }, self)
    }

    /// The value, if arithmetic on rationals alone gives it.
    pub fn rational(&self, term: &Term) -> Result<Option<Rational>, NoValue> {
        Ok(answer(&Exact(term), self)?.map(|number| number.to_rational()))
    }

    /// The value, or `None` if it is proved not to be whole.
    pub fn integer(&self, term: &Term) -> Result<Option<i64>, NoValue> {
        let (floor, is_whole) = answer(&Floor(term), self)?;
        is_whole.then(|| floor.to_i64().ok_or(NoValue::GaveUp)).transpose()
    }

    pub fn floor(&self, term: &Term) -> Result<i64, NoValue> {
        answer(&Floor(term), self)?.0.to_i64().ok_or(NoValue::GaveUp)
    }

    /// As [`Point::floor`], however large it is.
    pub fn large_floor(&self, term: &Term) -> Result<Rational, NoValue> {
        Ok(answer(&Floor(term), self)?.0.to_rational())
    }

    /// Right to twelve digits, and zero only if the value is.
    pub fn float(&self, term: &Term) -> Result<f64, NoValue> {
        answer(&Float(term), self)
    }

    /// Bounds on the value, from the lowest precision that gives any.
    pub fn bounds(&self, term: &Term) -> Result<(f64, f64), NoValue> {
        answer(&Bounds(term), self)
    }

    /// The nearest decimal with this many significant digits.
    pub fn decimal(&self, term: &Term, digits: usize) -> Result<Decimal, NoValue> {
        answer(&Digits { term, length: digits.max(1) }, self)
    }
}
