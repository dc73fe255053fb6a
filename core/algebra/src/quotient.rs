//! Rational functions as plain values, for algorithms that compute with many small ones and would
//! spend their time turning them into terms and back.

use super::Assumptions;
use super::context::Context;
use super::expression::Expression;
use super::fraction::Fraction;
use super::number::Number;
use super::polynomial::{Polynomial, Ring};
use rippler_logic::term::Term;
use std::ops::{Add, Mul, Neg, Sub};

/// The work allowed for one operation.
const MOST_WORK: usize = 400_000;

/// Collects like terms and like factors, and tries no other form: the cheap part of `simplify`.
pub fn collected(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |_, value| value)
}

/// A rational function in lowest terms, valid for all but special values of its parameters. One
/// that grew too large is *lost*: like a NaN it spreads, and it equals nothing.
#[derive(Clone, Debug)]
pub struct Quotient(Option<Fraction>);

fn bounded<T>(task: impl FnOnce(Context) -> Option<T>) -> Option<T> {
    Context::run(&Assumptions::default(), |context| context.attempt(MOST_WORK, task))
}

fn kernel_of(term: &Term) -> Expression {
    let name = || Expression::Name(term.name().clone());
    if term.is_leaf() { name() } else { bounded(|c| Some(c.read(term))).unwrap_or_else(name) }
}

fn any_kernel(polynomial: &Polynomial, test: &impl Fn(&Expression) -> bool) -> bool {
    let Polynomial::In(kernel, parts) = polynomial else { return false };
    test(kernel) || parts.iter().any(|part| any_kernel(part, test))
}

/// The fraction with the squares of its surds worked out.
fn reduced(context: Context, fraction: Fraction) -> Option<Fraction> {
    let is_root = |kernel: &Expression| kernel.as_power().is_some_and(|p| p.1.number().is_some());
    if !any_kernel(fraction.numerator(), &is_root) && !any_kernel(fraction.denominator(), &is_root)
    {
        return Some(fraction);
    }
    context.generic_fraction(&context.over_one_line(&fraction))
}

impl Quotient {
    pub const ZERO: Quotient = Quotient(Some(Fraction::ZERO));
    pub const ONE: Quotient = Quotient(Some(Fraction::ONE));

    /// `None` if the term is too large or divides by zero.
    pub fn read(term: &Term, assumptions: &Assumptions) -> Option<Quotient> {
        if term.is_leaf() {
            return Some(Quotient::of(match term.is_numeral() {
                true => Polynomial::Number(Number::of_numeral(term)?),
                false => Polynomial::of_kernel(&kernel_of(term).into()),
            }));
        }
        let read = |context: Context| context.generic_fraction(&context.read(term));
        Context::run(assumptions, read).map(|fraction| Quotient(Some(fraction)))
    }

    fn of(polynomial: Polynomial) -> Quotient {
        Quotient(Some(polynomial.into()))
    }

    fn map(&self, change: impl FnOnce(Context, &Fraction) -> Option<Fraction>) -> Quotient {
        Quotient(self.0.as_ref().and_then(|own| bounded(|c| reduced(c, change(c, own)?))))
    }

    fn number(&self) -> Option<&Number> {
        self.0.as_ref().filter(|own| own.denominator().is_one())?.numerator().number()
    }

    pub fn is_lost(&self) -> bool {
        self.0.is_none()
    }

    pub fn is_zero(&self) -> bool {
        self.0.as_ref().is_some_and(Fraction::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.number().is_some_and(Number::is_one)
    }

    pub fn is_number(&self) -> bool {
        self.number().is_some()
    }

    pub fn as_integer(&self) -> Option<i64> {
        self.number()?.within(1 << 40)
    }

    /// Of a value and its negation, exactly one does, unless they are zero.
    pub fn leads_with_minus(&self) -> bool {
        self.0.as_ref().is_some_and(|own| own.numerator().leading_number().is_negative())
    }

    /// Whether the name occurs in it, even within a function.
    pub fn has(&self, name: &Term) -> bool {
        let name = kernel_of(name);
        let holds = |side| any_kernel(side, &|kernel| kernel.contains(&name));
        self.0.as_ref().is_none_or(|own| holds(own.numerator()) || holds(own.denominator()))
    }

    /// The number of its coefficients, weighted by their length.
    pub fn size(&self) -> usize {
        fn size(polynomial: &Polynomial) -> usize {
            match polynomial {
                Polynomial::Number(number) => number.weight(),
                Polynomial::In(_, parts) => parts.iter().map(size).sum(),
            }
        }
        self.0.as_ref().map_or(MOST_WORK, |own| size(own.numerator()) + size(own.denominator()))
    }

    pub fn numerator(&self) -> Quotient {
        Quotient(self.0.as_ref().map(|own| own.numerator().clone().into()))
    }

    pub fn denominator(&self) -> Quotient {
        Quotient(self.0.as_ref().map(|own| own.denominator().clone().into()))
    }

    /// The parts of its numerator that arithmetic cannot take apart.
    pub fn kernels(&self) -> Vec<Term> {
        let kernels = self.0.iter().flat_map(|own| own.numerator().kernels());
        kernels.map(|kernel| kernel.to_term()).collect()
    }

    pub fn over(&self, divisor: &Quotient) -> Option<Quotient> {
        Some(self * &Quotient(Some(divisor.0.as_ref()?.inverse()?)))
    }

    pub fn raised(&self, times: i64) -> Option<Quotient> {
        Some(self.map(|c, own| Ring(c).raised(own, times))).filter(|power| !power.is_lost())
    }

    /// Its coefficients as a polynomial in a kernel, from the lowest power. Zero has none.
    pub fn coefficients(&self, kernel: &Term) -> Option<Vec<Quotient>> {
        let (own, kernel) = (self.0.as_ref()?, kernel_of(kernel));
        let below = Some(own.denominator()).filter(|below| below.degree(&kernel) == 0)?;
        let parts = own.numerator().coefficients(&kernel).into_iter();
        Some(match below.is_one() {
            true => parts.map(Quotient::of).collect(),
            false => parts.map(|part| Quotient(bounded(|c| Ring(c).ratio(&part, below)))).collect(),
        })
    }

    /// The value of the kernel that makes it zero, if its numerator is linear in that.
    pub fn root(&self, kernel: &Term) -> Option<Quotient> {
        let [constant, slope] = &self.numerator().coefficients(kernel)?[..] else { return None };
        (-constant).over(slope)
    }

    /// With a polynomial in place of a kernel. It is lost if that makes it divide by zero.
    pub fn substitute(&self, kernel: &Term, value: &Quotient) -> Quotient {
        let kernel = kernel_of(kernel);
        self.map(|context, own| {
            let value = value.0.as_ref().filter(|value| value.denominator().is_one())?.numerator();
            let at = |side: &Polynomial| match side.degree(&kernel) {
                0 => side.clone(),
                _ => Ring(context).horner(&side.coefficients(&kernel), value),
            };
            Ring(context).ratio(&at(own.numerator()), &at(own.denominator()))
        })
    }

    /// The greatest that leaves both as polynomials with whole coefficients.
    pub fn common_factor(&self, other: &Quotient) -> Quotient {
        self.map(|context, own| {
            let (ring, other) = (Ring(context), other.0.as_ref()?);
            let [first, second] = [own, other].map(|side| side.numerator().normalized().0.abs());
            let above = ring.gcd(own.numerator(), other.numerator()).scaled(&first.gcd(&second));
            let shared = ring.gcd(own.denominator(), other.denominator());
            let rest = ring.cancel(other.denominator(), &shared);
            ring.ratio(&above, &ring.multiply(own.denominator(), &rest))
        })
    }

    pub fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Quotient>) -> Quotient {
        values.into_iter().fold(Quotient::ONE, |all, own| &all * &(own * &all).denominator())
    }

    /// A number, and the irreducible factors with their powers.
    pub fn factors(&self) -> Option<(Quotient, Vec<(Quotient, i64)>)> {
        let own = self.0.as_ref()?;
        bounded(|context| {
            let (number, above) = Ring(context).factorization(own.numerator());
            let (_, below) = Ring(context).factorization(own.denominator());
            let signed =
                |sign: i64| move |(factor, times)| (Quotient::of(factor), sign * times as i64);
            let factors = above.into_iter().map(signed(1)).chain(below.into_iter().map(signed(-1)));
            Some((Quotient::of(Polynomial::Number(number)), factors.collect()))
        })
    }

    /// The square root of a number that is a square.
    pub fn square_root(&self) -> Option<Quotient> {
        Some(Quotient::of(Polynomial::Number(self.number()?.root(2)?)))
    }

    /// Multiplied out.
    pub fn to_term(&self) -> Term {
        self.written(|context, own| context.expanded_fraction(own))
    }

    pub fn factored(&self) -> Term {
        self.written(|context, own| context.factored(own))
    }

    /// What is lost is written as `0/0`, which has no value and so passes no test.
    fn written(&self, write: impl FnOnce(Context, &Fraction) -> Expression) -> Term {
        if let Some(number) = self.number() {
            return number.to_term();
        }
        let written = self.0.as_ref().and_then(|own| bounded(|context| Some(write(context, own))));
        written.map_or_else(|| Term::leaf("0") / Term::leaf("0"), |value| value.to_term())
    }
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Quotient) -> bool {
        self.0.is_some() && self.0 == other.0
    }
}

impl From<i64> for Quotient {
    fn from(whole: i64) -> Quotient {
        Quotient::of(Polynomial::Number(whole.into()))
    }
}

impl Add for &Quotient {
    type Output = Quotient;

    fn add(self, other: &Quotient) -> Quotient {
        match (self.is_zero(), other.is_zero()) {
            (_, true) => self.clone(),
            (true, _) => other.clone(),
            _ => self.map(|context, own| Some(Ring(context).plus(own, other.0.as_ref()?))),
        }
    }
}

impl Neg for &Quotient {
    type Output = Quotient;

    fn neg(self) -> Quotient {
        Quotient(self.0.as_ref().map(Fraction::negated))
    }
}

impl Sub for &Quotient {
    type Output = Quotient;

    fn sub(self, other: &Quotient) -> Quotient {
        self + &-other
    }
}

impl Mul for &Quotient {
    type Output = Quotient;

    fn mul(self, other: &Quotient) -> Quotient {
        match (self.is_one(), other.is_one()) {
            (_, true) => self.clone(),
            (true, _) => other.clone(),
            _ => self.map(|context, own| Some(Ring(context).times(own, other.0.as_ref()?))),
        }
    }
}
