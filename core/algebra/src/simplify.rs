//! The simplifier, which keeps a term's shape unless another is shorter; and multiplying out.

use super::Assumptions;
use super::context::Context;
use super::expression::Expression;
use super::number::Number;
use super::polynomial::{Polynomial, Ring};
use rippler_logic::term::Term;

/// The work allowed for trying another form of one part.
const TRIAL_WORK: usize = 20_000;

/// Collects like terms and factors, works out exact values, cancels, and decides what it can of a
/// formula.
pub fn simplify(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |context, value| context.simplified(&value))
}

impl Expression {
    /// Roughly the number of symbols that are read when it is typeset.
    pub fn length(&self) -> usize {
        let of_number = |number: &Number| {
            1 + number.bits() as usize / 16 + if number.is_integer() { 0 } else { 2 }
        };
        match self {
            Expression::Number(number) => of_number(number),
            Expression::Name(_) => 1,
            Expression::Call(_, parts) => 1 + parts.iter().map(Expression::length).sum::<usize>(),
            Expression::Sum(terms) => terms.iter().map(|term| term.length() + 1).sum::<usize>() - 1,
            Expression::Product(number, powers) => {
                let of_power = |(base, times): &(Expression, Expression)| match times.number() {
                    Some(times) if times.abs().is_one() => base.length() + 1,
                    Some(times) if times.abs() == Number::HALF => base.length() + 2,
                    _ => base.length() + times.length() + 2,
                };
                let sides = [number.numerator().abs(), number.denominator()];
                let number = sides.iter().filter(|side| !side.is_one()).map(|s| of_number(s) + 1);
                let is_reciprocal =
                    sides[0].is_one() && powers.iter().all(|p| p.1.looks_negative());
                powers.iter().map(of_power).chain(number).sum::<usize>()
                    + 2 * usize::from(is_reciprocal)
                    - 1
            }
        }
    }

    /// Whether multiplying out or adding fractions could change it.
    fn has_brackets(&self) -> bool {
        match self {
            Expression::Sum(terms) => terms.iter().any(Expression::has_brackets),
            Expression::Product(_, powers) => powers.iter().any(|(base, times)| {
                base.is_sum() && times.number().is_some_and(|times| times.abs() >= Number::ONE)
            }),
            _ => false,
        }
    }

    /// Reading alone leaves these as simple as they can be.
    fn is_expanded_polynomial(&self) -> bool {
        self.terms().iter().all(|term| match term {
            Expression::Product(_, powers) => powers.iter().all(|(base, times)| {
                matches!(base, Expression::Name(_))
                    && times.number().is_some_and(Number::is_integer)
            }),
            _ => matches!(term, Expression::Number(_) | Expression::Name(_)),
        })
    }

    /// Whether it is built from rationals and their roots alone.
    pub fn is_surd(&self) -> bool {
        !self.any(&mut |part| matches!(part, Expression::Name(_) | Expression::Call(..)))
    }

    pub fn mentions(&self, functions: &[&str]) -> bool {
        self.any(&mut |part| functions.contains(&part.as_call().0))
    }
}

/// The first of the shortest.
pub fn shortest(forms: impl IntoIterator<Item = Expression>) -> Option<Expression> {
    forms.into_iter().min_by_key(Expression::length)
}

impl Context<'_> {
    pub fn simplified(self, value: &Expression) -> Expression {
        if value.is_expanded_polynomial() || !self.spend(1) {
            return value.clone();
        }
        if let Some(formula) = self.simplified_formula(value) {
            return formula;
        }
        let value = self.map_parts(value, &|context, part| context.simplified(part));
        self.attempt(TRIAL_WORK, |context| context.shorter(&value)).unwrap_or(value)
    }

    fn shorter(self, value: &Expression) -> Option<Expression> {
        let has_squares = value.is_sum() && value.mentions(&["sin"]) && value.mentions(&["cos"]);
        let has_brackets = value.has_brackets();
        let is_surd = (has_brackets || value.is_sum()) && value.is_surd();
        if !has_brackets && !has_squares && !is_surd {
            return self.with_factorials_joined(value);
        }
        let fraction = self.fraction(value)?;
        let mut forms = vec![self.expanded_fraction(&fraction)];
        if is_surd || !value.is_sum() {
            forms.push(self.over_one_line(&fraction));
        }
        if has_squares && fraction.denominator().is_one() {
            forms
                .push(self.expanded_polynomial(&self.without_squared("cos", fraction.numerator())));
        }
        let best = shortest(forms)?;
        // A textbook clears surds from a denominator even if that is no shorter.
        let allowance = if is_surd { 6 } else { 0 };
        let is_better = best.length() < value.length() + allowance;
        if is_better { Some(best) } else { self.with_factorials_joined(value) }
    }

    /// (n + 1)·n! as (n + 1)!, and n!/n as (n − 1)!.
    pub fn with_factorials_joined(self, value: &Expression) -> Option<Expression> {
        let Expression::Product(_, powers) = value else { return None };
        powers.iter().find_map(|(factorial, times)| {
            let ("!", [last]) = factorial.as_call() else { return None };
            let times = times.number().filter(|times| times.abs().is_one())?;
            let has = |base: &Expression, sign: &Number| {
                let agrees = |own: &Number| own.is_integer() && (own * sign).is_positive();
                powers.iter().any(|(own, e)| own == base && e.number().is_some_and(agrees))
            };
            let (next, before) = (self.plus(last, &1.into()), self.minus(last, &1.into()));
            let change = if has(&next, times) {
                self.over(&self.call("!", &next), &self.times(&next, factorial))
            } else if times.is_one() && has(last, &-times) {
                self.over(&self.times(last, &self.call("!", &before)), factorial)
            } else {
                return None;
            };
            let joined = self.times(value, &self.power(&change, &times.clone().into()));
            let further = self.spend(10).then(|| self.with_factorials_joined(&joined))?;
            Some(further.unwrap_or(joined))
        })
    }

    /// Uses sin² + cos² = 1 to remove the squares of one of the two.
    pub fn without_squared(self, function: &str, polynomial: &Polynomial) -> Polynomial {
        let (ring, other) = (Ring(self), if function == "cos" { "sin" } else { "cos" });
        polynomial.kernels().iter().fold(polynomial.clone(), |whole, kernel| {
            match kernel.as_call() {
                (name, angle) if name == function && whole.degree(kernel) > 1 => {
                    let other = Polynomial::of_kernel(&Expression::applied(other, angle).into());
                    let square = ring.subtract(&Polynomial::ONE, &ring.power(&other, 2));
                    ring.lowered(&whole, kernel, 2, &square.into()).numerator().clone()
                }
                _ => whole,
            }
        })
    }

    /// With every product of sums multiplied out, in arguments and exponents too.
    pub fn expanded(self, value: &Expression) -> Expression {
        if !value.any(&mut |part| part.has_brackets()) || !self.spend(1) {
            return value.clone();
        }
        self.distributed(&self.map_parts(value, &|context, part| context.expanded(part)))
    }

    fn distributed(self, value: &Expression) -> Expression {
        let Expression::Product(number, powers) = value else { return value.clone() };
        let copies = |(base, times): &(Expression, Expression)| {
            times.number()?.to_i64().filter(|times| *times > 0 && base.is_sum())
        };
        let (sums, others): (Vec<_>, Vec<_>) =
            powers.iter().cloned().partition(|p| copies(p).is_some());
        let mut total = Expression::assembled(number.clone(), others);
        for power in &sums {
            for _ in (0..copies(power).unwrap_or(0)).take_while(|_| self.spend(1)) {
                let pairs =
                    total.terms().iter().flat_map(|l| power.0.terms().iter().map(move |r| (l, r)));
                // Two roots may join to give another sum.
                let products = pairs
                    .take_while(|_| self.spend(8))
                    .map(|(left, right)| self.distributed(&self.times(left, right)));
                total = self.sum(products);
            }
        }
        total
    }
}
