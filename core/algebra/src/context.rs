//! Reading terms as expressions, and adding and multiplying those, within a bound on the work.

use super::build::{signed_multiplicands, signed_summands};
use super::decision::{GaveUp, NoForm};
use super::expression::{Expression, Power};
use super::number::{MOST_BITS, Number};
use super::{Assumptions, Point};
use rippler_logic::budget::{Account, Budget};
use rippler_logic::term::{PRODUCT, SUM, Term};

/// Larger terms are left alone.
pub const MOST_SYMBOLS: usize = 20_000;
/// So are deeper ones. A long sum or product counts as one level.
const MOST_LEVELS: usize = 100;
/// The steps that one call may take, however large the budget.
const MOST_STEPS: usize = 2_000_000;
/// A step of the algebra takes about as long as this many units of a search.
const UNITS_PER_STEP: usize = 3;

/// What is assumed, and the work that may still be done. Once that runs out the constructors
/// return at once with nonsense, which [`Context::run`] throws away.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub assumptions: &'a Assumptions,
    budget: &'a Budget<'a>,
}

impl Context<'_> {
    pub fn run<T>(assumptions: &Assumptions, task: impl FnOnce(Context) -> Option<T>) -> Option<T> {
        Context::charging(assumptions.account(), MOST_STEPS, assumptions, task).ok().flatten()
    }

    /// As [`Context::run`], but tells a task that does not apply from one that ran out of work.
    pub fn form<T>(
        assumptions: &Assumptions,
        task: impl FnOnce(Context) -> Option<T>,
    ) -> Result<T, NoForm> {
        Context::charging(assumptions.account(), MOST_STEPS, assumptions, task)?
            .ok_or(NoForm::DoesNotApply)
    }

    pub fn charging<T>(
        account: &Account,
        steps: usize,
        assumptions: &Assumptions,
        task: impl FnOnce(Context) -> T,
    ) -> Result<T, GaveUp> {
        account.lend((steps * UNITS_PER_STEP) as u64, |budget| {
            let result = task(Context { assumptions, budget });
            if budget.remaining() > 0 { Ok(result) } else { Err(GaveUp) }
        })
    }

    /// Changes a term by way of its expression, or else leaves it alone.
    pub fn rewrite(
        term: &Term,
        assumptions: &Assumptions,
        change: impl FnOnce(Context, Expression) -> Expression,
    ) -> Term {
        let task = |context: Context| {
            let changed = change(context, context.read(term));
            (context.spend(1) && changed.size() <= MOST_SYMBOLS).then(|| changed.to_term())
        };
        Context::run(assumptions, task).unwrap_or_else(|| term.clone())
    }

    /// Goes on with the same work under other assumptions.
    pub fn under<T>(self, assumptions: &Assumptions, task: impl FnOnce(Context) -> T) -> T {
        task(Context { assumptions, budget: self.budget })
    }

    /// Tries a task with at most this much of the work, so that its failure is not the whole's.
    pub fn attempt<T>(self, steps: usize, task: impl FnOnce(Context) -> Option<T>) -> Option<T> {
        let steps = steps.min(self.budget.remaining() as usize / UNITS_PER_STEP / 2);
        Context::charging(&self.budget.account(), steps, self.assumptions, task).ok().flatten()
    }

    /// Says whether any work is left.
    pub fn spend(self, steps: usize) -> bool {
        self.budget.spend(steps.saturating_mul(UNITS_PER_STEP)).is_ok()
            && self.budget.remaining() > 0
    }

    /// The point at which constants are evaluated, with half of the work that is left.
    pub fn origin(self) -> Point {
        Point::default().spending(&self.budget.share(self.budget.remaining() / 2))
    }

    pub fn give_up(self) -> Expression {
        self.spend(usize::MAX);
        Expression::ONE
    }

    pub fn read(self, term: &Term) -> Expression {
        if term.size() > MOST_SYMBOLS { self.give_up() } else { self.read_at(term, 0) }
    }

    fn read_at(self, term: &Term, level: usize) -> Expression {
        if level > MOST_LEVELS || !self.spend(1) {
            return self.give_up();
        }
        let read = |part: &Term| self.read_at(part, level + 1);
        match term.parts() {
            (_, []) if term.is_numeral() => {
                Number::of_numeral(term).map_or_else(|| self.give_up(), Expression::Number)
            }
            (_, []) => Expression::Name(term.name().clone()),
            ("+", [_, _]) | ("-", [_] | [_, _]) => {
                let signed =
                    |(part, negated)| if negated { read(part).negated() } else { read(part) };
                self.sum(signed_summands(term).into_iter().map(signed))
            }
            ("*" | "/", [_, _]) => {
                let (negated, parts) = signed_multiplicands(term);
                let factor =
                    |(part, divides)| if divides { self.inverse(&read(part)) } else { read(part) };
                let sign = negated.then_some(Expression::MINUS_ONE);
                self.product(parts.into_iter().map(factor).chain(sign))
            }
            ("^", [base, exponent]) => self.power(&read(base), &read(exponent)),
            (name @ (SUM | PRODUCT), [body, index, from, to]) if index.is_leaf() => {
                let (index, from, to) = (read(index), read(from), read(to));
                let body = self.within_sum(&index, &from, &to, |c| c.read_at(body, level + 1));
                Expression::applied(name, &[body, index, from, to])
            }
            (name, arguments) => self.apply(name, &arguments.iter().map(read).collect::<Vec<_>>()),
        }
    }

    pub fn sum(self, terms: impl IntoIterator<Item = Expression>) -> Expression {
        let mut terms = terms.into_iter().filter(|term| !term.is_zero()).fuse();
        let (first, second) = match (terms.next(), terms.next()) {
            (Some(first), Some(second)) => (first, second),
            (only, _) => return only.unwrap_or(Expression::ZERO),
        };
        let mut parts = Vec::with_capacity(8);
        for term in [first, second].into_iter().chain(terms) {
            if term.is_undefined() {
                return term;
            }
            parts.extend_from_slice(term.spread().terms());
        }
        if !self.spend(parts.iter().map(|part| part.coefficient().weight()).sum()) {
            return Expression::ONE;
        }
        parts.sort_by(|left, right| left.as_monomial().cmp(&right.as_monomial()));
        let mut collected = Vec::with_capacity(parts.len());
        for like in parts.chunk_by(|left, right| left.as_monomial() == right.as_monomial()) {
            let mut total = like[0].coefficient();
            for part in &like[1..] {
                total = &total + &part.coefficient();
                if total.bits() > MOST_BITS || !self.spend(total.weight()) {
                    return self.give_up();
                }
            }
            collected.extend((!total.is_zero()).then(|| like[0].with_coefficient(total)));
        }
        match collected.len() {
            0 | 1 => collected.pop().unwrap_or(Expression::ZERO),
            _ => Expression::Sum(collected.into()),
        }
    }

    pub fn product(self, factors: impl IntoIterator<Item = Expression>) -> Expression {
        let (mut coefficient, mut powers) = (Number::ONE, Vec::new());
        for factor in factors {
            if factor.is_undefined() {
                return factor;
            }
            match factor {
                Expression::Number(number) => coefficient = &coefficient * &number,
                Expression::Product(number, own) => {
                    coefficient = &coefficient * &number;
                    powers.extend_from_slice(&own);
                }
                kernel => powers.push((kernel, Expression::ONE)),
            }
            if coefficient.bits() > MOST_BITS || !self.spend(coefficient.weight()) {
                return self.give_up();
            }
        }
        if !self.spend(powers.len()) || coefficient.is_zero() {
            return Expression::ZERO;
        }
        if let Some(merged) = self.merge_powers(&mut powers) {
            return self.product(merged.into_iter().chain([coefficient.into()]));
        }
        if powers.iter().filter(|power| is_surd(power)).count() > 1 {
            let surds: Vec<_> = powers.extract_if(.., |power| is_surd(power)).collect();
            let surd = self.surd(&surds);
            coefficient = &coefficient * &surd.coefficient();
            powers.extend(surd.powers());
            powers.sort();
        }
        match &powers[..] {
            [(sum, one)] if sum.is_sum() && one.is_one() && coefficient == Number::MINUS_ONE => {
                sum.negated()
            }
            _ => Expression::assembled(coefficient, powers),
        }
    }

    /// Sorts the powers. If some have one base, or are numbers with one exponent, joins those.
    fn merge_powers(self, powers: &mut [Power]) -> Option<Vec<Expression>> {
        if powers.len() < 2 {
            return None;
        }
        powers.sort();
        if powers.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            let merge = |like: &[Power]| match like {
                [(base, exponent)] => Expression::raised(base, exponent),
                _ => self.power(&like[0].0, &self.sum(like.iter().map(|power| power.1.clone()))),
            };
            return Some(powers.chunk_by(|left, right| left.0 == right.0).map(merge).collect());
        }
        let exponential = |(base, exponent): &Power| {
            base.number().is_some_and(Number::is_positive) && exponent.number().is_none()
        };
        let places = || (0..powers.len()).filter(|&place| exponential(&powers[place]));
        let (first, second) = places().take(20).find_map(|first| {
            let second =
                places().find(|&second| second > first && powers[second].1 == powers[first].1);
            Some((first, second?))
        })?;
        let base = self.times(&powers[first].0, &powers[second].0);
        let others = (0..powers.len()).filter(|&place| place != first && place != second);
        let others = others.map(|place| Expression::raised(&powers[place].0, &powers[place].1));
        Some(others.chain([self.power(&base, &powers[first].1)]).collect())
    }

    pub fn plus(self, left: &Expression, right: &Expression) -> Expression {
        self.sum([left.clone(), right.clone()])
    }

    pub fn minus(self, left: &Expression, right: &Expression) -> Expression {
        self.sum([left.clone(), right.negated()])
    }

    pub fn times(self, left: &Expression, right: &Expression) -> Expression {
        self.product([left.clone(), right.clone()])
    }

    pub fn over(self, above: &Expression, below: &Expression) -> Expression {
        self.times(above, &self.inverse(below))
    }

    pub fn inverse(self, value: &Expression) -> Expression {
        self.power(value, &Expression::MINUS_ONE)
    }

    pub fn square(self, value: &Expression) -> Expression {
        self.power(value, &2.into())
    }

    pub fn square_root(self, value: &Expression) -> Expression {
        self.power(value, &Expression::HALF)
    }

    pub fn call(self, function: &str, argument: &Expression) -> Expression {
        self.apply(function, std::slice::from_ref(argument))
    }

    /// Builds it again from its changed parts, each changed under what is known there.
    pub fn map_parts(
        self,
        whole: &Expression,
        change: &dyn Fn(Context, &Expression) -> Expression,
    ) -> Expression {
        match whole {
            Expression::Number(_) | Expression::Name(_) => whole.clone(),
            Expression::Sum(terms) => self.sum(terms.iter().map(|term| change(self, term))),
            Expression::Product(coefficient, powers) => {
                let power = |(base, exponent): &Power| {
                    self.power(&change(self, base), &change(self, exponent))
                };
                self.product(powers.iter().map(power).chain([coefficient.clone().into()]))
            }
            Expression::Call(name, arguments) => match whole.as_call() {
                (SUM | PRODUCT, [body, index, from, to]) => {
                    let body = self.within_sum(index, from, to, |inner| change(inner, body));
                    let parts = [body, index.clone(), change(self, from), change(self, to)];
                    Expression::applied(name, &parts)
                }
                ("if", [test, then, otherwise]) => {
                    let test = change(self, test);
                    let then = self.supposing(&test, true, |inner| change(inner, then));
                    let otherwise = self.supposing(&test, false, |inner| change(inner, otherwise));
                    self.apply("if", &[test, then, otherwise])
                }
                _ => {
                    self.apply(name, &arguments.iter().map(|a| change(self, a)).collect::<Vec<_>>())
                }
            },
        }
    }
}

/// Whether it is a root of a positive number.
pub fn is_surd((base, exponent): &Power) -> bool {
    base.number().is_some_and(Number::is_positive)
        && exponent.number().is_some_and(|e| !e.is_integer() && e.abs() < Number::ONE)
}
