//! Rational functions as plain values, for algorithms that compute with many small ones and would
//! spend their time turning them into terms and back.

use super::Assumptions;
use super::context::Context;
use super::decision::{GaveUp, NoForm};
use super::expression::Expression;
use super::fraction::Fraction;
use super::number::Number;
use super::polynomial::{Polynomial, Ring};
use rippler_logic::budget::Account;
use rippler_logic::term::Term;
use std::ops::{Add, Mul, Neg, Sub};

/// The steps allowed for one operation.
const MOST_STEPS: usize = 400_000;

/// Collects like terms and like factors, and tries no other form: the cheap part of `simplify`.
pub fn collected(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |_, value| value)
}

/// A rational function in lowest terms, valid for all but special values of its parameters. One
/// that grew too large is *lost*: like a NaN it spreads, and it equals nothing. That is the only way
/// in which an operation gives up, so `None` from one means no. It spends the budget of the
/// assumptions under which it was read.
#[derive(Clone, Debug)]
pub struct Quotient {
    fraction: Option<Fraction>,
    account: Account,
}

fn bounded<T>(account: &Account, task: impl FnOnce(Context) -> T) -> Result<T, GaveUp> {
    Context::charging(account, MOST_STEPS, &Assumptions::default(), task)
}

fn kernel_of(term: &Term) -> Expression {
    let name = || Expression::Name(term.name().clone());
    if term.is_leaf() {
        name()
    } else {
        bounded(&Account::UNLIMITED, |c| c.read(term)).unwrap_or_else(|_| name())
    }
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
    pub const ZERO: Quotient =
        Quotient { fraction: Some(Fraction::ZERO), account: Account::UNLIMITED };
    pub const ONE: Quotient =
        Quotient { fraction: Some(Fraction::ONE), account: Account::UNLIMITED };

    /// `None` if the term divides by zero.
    pub fn read(term: &Term, assumptions: &Assumptions) -> Option<Quotient> {
        let read = |context: Context| context.generic_fraction(&context.read(term));
        let fraction = match term.is_leaf() {
            true if term.is_numeral() => {
                Number::of_numeral(term).map(|n| Polynomial::Number(n).into())
            }
            true => Some(Polynomial::of_kernel(&kernel_of(term).into()).into()),
            false => match Context::form(assumptions, read) {
                Err(NoForm::DoesNotApply) => return None,
                fraction => fraction.ok(),
            },
        };
        Some(Quotient { fraction, account: assumptions.account().clone() })
    }

    /// Another value that spends the same budget.
    fn sibling(&self, fraction: Option<Fraction>) -> Quotient {
        Quotient { fraction, account: self.account.clone() }
    }

    fn of(&self, polynomial: Polynomial) -> Quotient {
        self.sibling(Some(polynomial.into()))
    }

    fn map(&self, change: impl FnOnce(Context, &Fraction) -> Option<Fraction>) -> Quotient {
        self.combine(self, |context, own, _| change(context, own))
    }

    fn combine(
        &self,
        other: &Quotient,
        operation: impl FnOnce(Context, &Fraction, &Fraction) -> Option<Fraction>,
    ) -> Quotient {
        let account = self.account.or(&other.account).clone();
        let fraction =
            self.fraction.as_ref().zip(other.fraction.as_ref()).and_then(|(left, right)| {
                bounded(&account, |c| reduced(c, operation(c, left, right)?)).ok()?
            });
        Quotient { fraction, account }
    }

    fn number(&self) -> Option<&Number> {
        self.fraction.as_ref().filter(|own| own.denominator().is_one())?.numerator().number()
    }

    pub fn is_lost(&self) -> bool {
        self.fraction.is_none()
    }

    pub fn is_zero(&self) -> bool {
        self.fraction.as_ref().is_some_and(Fraction::is_zero)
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
        self.fraction.as_ref().is_some_and(|own| own.numerator().leading_number().is_negative())
    }

    /// Whether the name occurs in it, even within a function.
    pub fn has(&self, name: &Term) -> bool {
        let name = kernel_of(name);
        let holds = |side| any_kernel(side, &|kernel| kernel.contains(&name));
        self.fraction.as_ref().is_none_or(|own| holds(own.numerator()) || holds(own.denominator()))
    }

    /// The number of its coefficients, weighted by their length.
    pub fn size(&self) -> usize {
        fn size(polynomial: &Polynomial) -> usize {
            match polynomial {
                Polynomial::Number(number) => number.weight(),
                Polynomial::In(_, parts) => parts.iter().map(size).sum(),
            }
        }
        self.fraction
            .as_ref()
            .map_or(MOST_STEPS, |own| size(own.numerator()) + size(own.denominator()))
    }

    pub fn numerator(&self) -> Quotient {
        self.sibling(self.fraction.as_ref().map(|own| own.numerator().clone().into()))
    }

    pub fn denominator(&self) -> Quotient {
        self.sibling(self.fraction.as_ref().map(|own| own.denominator().clone().into()))
    }

    /// The parts of its numerator that arithmetic cannot take apart.
    pub fn kernels(&self) -> Vec<Term> {
        let kernels = self.fraction.iter().flat_map(|own| own.numerator().kernels());
        kernels.map(|kernel| kernel.to_term()).collect()
    }

    /// `None` if the divisor is zero.
    pub fn over(&self, divisor: &Quotient) -> Option<Quotient> {
        let inverse = divisor.fraction.as_ref().and_then(Fraction::inverse);
        (!divisor.is_zero()).then(|| self * &divisor.sibling(inverse))
    }

    /// `None` for a negative power of zero.
    pub fn raised(&self, times: i64) -> Option<Quotient> {
        (times >= 0 || !self.is_zero()).then(|| self.map(|c, own| Ring(c).raised(own, times)))
    }

    /// Its coefficients as a polynomial in a kernel, from the lowest power. Zero has none, and
    /// what is lost has one, which is lost. `None` if the kernel is in the denominator.
    pub fn coefficients(&self, kernel: &Term) -> Option<Vec<Quotient>> {
        let Some(own) = &self.fraction else { return Some(vec![self.clone()]) };
        let kernel = kernel_of(kernel);
        let below = Some(own.denominator()).filter(|below| below.degree(&kernel) == 0)?;
        let parts = own.numerator().coefficients(&kernel).into_iter();
        Some(match below.is_one() {
            true => parts.map(|part| self.of(part)).collect(),
            false => parts
                .map(|part| {
                    self.sibling(
                        bounded(&self.account, |c| Ring(c).ratio(&part, below)).ok().flatten(),
                    )
                })
                .collect(),
        })
    }

    /// The value of the kernel that makes it zero, if its numerator is linear in that.
    pub fn root(&self, kernel: &Term) -> Option<Quotient> {
        if self.is_lost() {
            return Some(self.clone());
        }
        let [constant, slope] = &self.numerator().coefficients(kernel)?[..] else { return None };
        (-constant).over(slope)
    }

    /// With a polynomial in place of a kernel. It is lost if that makes it divide by zero.
    pub fn substitute(&self, kernel: &Term, value: &Quotient) -> Quotient {
        let kernel = kernel_of(kernel);
        self.combine(value, |context, own, value| {
            let value = Some(value).filter(|value| value.denominator().is_one())?.numerator();
            let at = |side: &Polynomial| match side.degree(&kernel) {
                0 => side.clone(),
                _ => Ring(context).horner(&side.coefficients(&kernel), value),
            };
            Ring(context).ratio(&at(own.numerator()), &at(own.denominator()))
        })
    }

    /// The greatest that leaves both as polynomials with whole coefficients.
    pub fn common_factor(&self, other: &Quotient) -> Quotient {
        self.combine(other, |context, own, other| {
            let ring = Ring(context);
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

    /// A number, and the factors with their powers. `None` only for giving up.
    pub fn factors(&self) -> Option<(Quotient, Vec<(Quotient, i64)>)> {
        let own = self.fraction.as_ref()?;
        bounded(&self.account, |context| {
            let (number, above) = Ring(context).factorization(own.numerator());
            let (_, below) = Ring(context).factorization(own.denominator());
            let signed = |sign: i64| move |(factor, times)| (self.of(factor), sign * times as i64);
            let factors = above.into_iter().map(signed(1)).chain(below.into_iter().map(signed(-1)));
            (self.of(Polynomial::Number(number)), factors.collect())
        })
        .ok()
    }

    /// The square root of a number that is a square.
    pub fn square_root(&self) -> Option<Quotient> {
        Some(self.of(Polynomial::Number(self.number()?.root(2)?)))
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
        let written = self
            .fraction
            .as_ref()
            .and_then(|own| bounded(&self.account, |context| write(context, own)).ok());
        written.map_or_else(|| Term::leaf("0") / Term::leaf("0"), |value| value.to_term())
    }
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Quotient) -> bool {
        self.fraction.is_some() && self.fraction == other.fraction
    }
}

impl From<i64> for Quotient {
    fn from(whole: i64) -> Quotient {
        Quotient::ZERO.of(Polynomial::Number(whole.into()))
    }
}

impl Add for &Quotient {
    type Output = Quotient;

    fn add(self, other: &Quotient) -> Quotient {
        match (self.is_zero(), other.is_zero()) {
            (_, true) => self.clone(),
            (true, _) => other.clone(),
            _ => self.combine(other, |context, own, other| Some(Ring(context).plus(own, other))),
        }
    }
}

impl Neg for &Quotient {
    type Output = Quotient;

    fn neg(self) -> Quotient {
        self.sibling(self.fraction.as_ref().map(Fraction::negated))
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
            _ => self.combine(other, |context, own, other| Some(Ring(context).times(own, other))),
        }
    }
}
