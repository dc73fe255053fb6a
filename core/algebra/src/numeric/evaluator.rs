//! One pass over a term at one precision. A value stays exact while it is rational.

use super::ball::Ball;
use super::end::{Elementary, End, FLOAT_BITS, Toward};
use super::point::Coordinate;
use super::precision::{Session, Stop};
use crate::number::{MOST_BITS, Number};
use crate::signs::Signs;
use crate::{NoForm, NoValue, form};
use rippler_logic::term::{PRODUCT, SUM, Term};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub enum Real<E> {
    Exact(Number),
    Within(Ball<E>),
}

pub type Found<T> = Result<T, Stop>;

pub const UNDEFINED: Stop = Stop::Final(NoValue::Undefined);
pub const GAVE_UP: Stop = Stop::Final(NoValue::GaveUp);
pub const UNKNOWN: Stop = Stop::Final(NoValue::Unknown);

pub struct Evaluator<'a, 'b, E> {
    pub session: &'a mut Session<'b>,
    pub bits: u32,
    /// The indices of the sums that are being added up, the innermost last.
    indices: Vec<(Term, i64)>,
    pi: Option<Ball<E>>,
}

impl<E> From<i64> for Real<E> {
    fn from(whole: i64) -> Real<E> {
        Real::Exact(whole.into())
    }
}

impl<E: End> Real<E> {
    pub fn negated(&self) -> Real<E> {
        match self {
            Real::Exact(number) => Real::Exact(-number),
            Real::Within(ball) => Real::Within(ball.negated()),
        }
    }

    pub fn is_exactly_zero(&self) -> bool {
        matches!(self, Real::Exact(number) if number.is_zero())
    }
}

impl<'a, 'b, E: End> Evaluator<'a, 'b, E> {
    pub fn new(session: &'a mut Session<'b>, bits: u32) -> Self {
        Evaluator { session, bits, indices: Vec::new(), pi: None }
    }

    pub fn spend(&self, units: usize) -> Found<()> {
        self.session.budget.spend(units).map_err(|_| GAVE_UP)
    }

    /// Charges for this many operations on balls.
    pub fn spend_operations(&self, count: usize) -> Found<()> {
        let words = self.bits as usize / 64;
        self.spend(count * if words == 0 { 1 } else { 16 + words * words / 16 })
    }

    pub fn ball(&self, value: &Real<E>) -> Ball<E> {
        match value {
            Real::Exact(number) => Ball::of_number(number, self.bits),
            Real::Within(ball) => ball.clone(),
        }
    }

    pub fn within(&mut self, ball: Option<Ball<E>>) -> Found<Real<E>> {
        self.spend_operations(1)?;
        let ball = ball.filter(Ball::is_in_range).ok_or(Stop::Blurred)?;
        if self.bits > FLOAT_BITS && ball.sign().is_some() {
            self.session.notice_detail(ball.low.to_dyadic().order().min(0).unsigned_abs());
        }
        Ok(Real::Within(ball))
    }

    pub fn exact(&mut self, number: Number) -> Found<Real<E>> {
        self.spend(2 * number.weight())?;
        self.session.expect_cancellation(number.bits());
        if let Number::Big(value) = &number {
            self.session.notice_detail(value.denom().bits().saturating_sub(value.numer().bits()));
        }
        if number.bits() > MOST_BITS {
            return self.within(Some(Ball::of_number(&number, self.bits)));
        }
        Ok(Real::Exact(number))
    }

    pub fn plus(&mut self, left: &Real<E>, right: &Real<E>) -> Found<Real<E>> {
        match (left, right) {
            (Real::Exact(left), Real::Exact(right)) => self.exact(left + right),
            _ => self.within(Some(self.ball(left).plus(&self.ball(right)))),
        }
    }

    pub fn minus(&mut self, left: &Real<E>, right: &Real<E>) -> Found<Real<E>> {
        self.plus(left, &right.negated())
    }

    pub fn times(&mut self, left: &Real<E>, right: &Real<E>) -> Found<Real<E>> {
        match (left, right) {
            (Real::Exact(left), Real::Exact(right)) => self.exact(left * right),
            _ if left.is_exactly_zero() || right.is_exactly_zero() => Ok(0.into()),
            _ => self.within(Some(self.ball(left).times(&self.ball(right)))),
        }
    }

    pub fn over(&mut self, above: &Real<E>, below: &Real<E>) -> Found<Real<E>> {
        let inverse = match below {
            Real::Exact(number) if number.is_zero() => return Err(UNDEFINED),
            Real::Exact(number) => Real::Exact(number.inverse()),
            Real::Within(ball) => self.within(ball.inverse())?,
        };
        self.times(above, &inverse)
    }

    pub fn elementary(&mut self, function: Elementary, argument: &Real<E>) -> Found<Real<E>> {
        let terms =
            if let Elementary::Root(index) = function { 8 * index * index } else { self.bits };
        self.spend_operations(if self.bits == FLOAT_BITS { 2 } else { terms as usize })?;
        self.within(self.ball(argument).apply(function))
    }

    pub fn pi(&mut self) -> Found<Real<E>> {
        if self.pi.is_none() {
            self.spend_operations(self.bits as usize / 16)?;
        }
        Ok(Real::Within(self.pi.get_or_insert_with(|| E::pi(self.bits)).clone()))
    }

    /// The sign of a value. If its ball cannot tell, the term is put to the exact test for zero.
    pub fn sign_of(&mut self, value: &Real<E>, term: impl FnOnce() -> Term) -> Found<Ordering> {
        let ball = match value {
            Real::Exact(number) => return Ok(number.cmp(&Number::ZERO)),
            Real::Within(ball) => ball,
        };
        if let Some(sign) = ball.sign() {
            return Ok(sign);
        }
        let put = |term: Term, (index, at): &(Term, i64)| {
            term.substitute_free(index, &Term::integer(*at))
        };
        let term = self.indices.iter().rev().fold(term(), put);
        let is_zero = self.session.proves_zero(&term, &ball.magnitude().to_dyadic());
        if is_zero { Ok(Ordering::Equal) } else { Err(Stop::Blurred) }
    }

    /// A value that is exactly zero, or else lies clear of zero on the side given.
    pub fn signed(&mut self, term: &Term) -> Found<(Real<E>, Ordering)> {
        let value = self.value(term)?;
        let sign = self.sign_of(&value, || term.clone())?;
        Ok((if sign.is_eq() { 0.into() } else { value }, sign))
    }

    /// The greatest whole number not above the term's value, and whether it is that value.
    pub fn floor_of(&mut self, value: &Real<E>, term: &Term) -> Found<(Number, bool)> {
        let high = match value {
            Real::Exact(number) => return Ok((number.floor(), number.is_integer())),
            Real::Within(ball) if ball.width() < E::whole(1) => ball.high.to_dyadic(),
            Real::Within(_) => return Err(Stop::Blurred),
        };
        (high.order() <= MOST_BITS as i64).then_some(()).ok_or(GAVE_UP)?;
        let whole = Number::from(high.to_whole(Toward::Below));
        let gap = self.minus(value, &Real::Exact(whole.clone()))?;
        Ok(match self.sign_of(&gap, || term - &whole.to_term())? {
            Ordering::Less => (&whole - &Number::ONE, false),
            sign => (whole, sign.is_eq()),
        })
    }

    pub fn floor(&mut self, term: &Term) -> Found<(Number, bool)> {
        let value = self.value(term)?;
        self.floor_of(&value, term)
    }

    /// The value of a term that stands where only a whole number can.
    pub fn whole(&mut self, term: &Term) -> Found<Number> {
        let (floor, is_whole) = self.floor(term)?;
        if is_whole { Ok(floor) } else { Err(UNDEFINED) }
    }

    pub fn value(&mut self, term: &Term) -> Found<Real<E>> {
        self.spend(1)?;
        match term.parts() {
            (_, []) => self.leaf(term),
            ("-", [inner]) => Ok(self.value(inner)?.negated()),
            (operator @ ("+" | "-" | "*"), [left, right]) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                match operator {
                    "+" => self.plus(&left, &right),
                    "-" => self.minus(&left, &right),
                    _ => self.times(&left, &right),
                }
            }
            ("/", [above, below]) => {
                let (above, (below, _)) = (self.value(above)?, self.signed(below)?);
                self.over(&above, &below)
            }
            ("if", [test, then, otherwise]) => {
                let branch = if self.truth(test)? { then } else { otherwise };
                self.value(branch)
            }
            (SUM, [body, index, from, to]) => {
                let mut total = Real::from(0);
                self.for_each_index(index, from, to, |this| {
                    let summand = this.value(body)?;
                    total = this.plus(&total, &summand)?;
                    Ok(())
                })?;
                Ok(total)
            }
            (PRODUCT, [body, index, from, to]) => {
                let mut total = Real::from(1);
                self.for_each_index(index, from, to, |this| {
                    let factor = this.value(body)?;
                    total = this.times(&total, &factor)?;
                    Ok(())
                })?;
                Ok(total)
            }
            ("Re", [inner]) => Ok(self.complex(inner)?.real),
            ("Im", [inner]) => Ok(self.complex(inner)?.imaginary),
            _ => match self.unfolded(term)? {
                Some(meaning) => self.value(&meaning),
                None => self.function(term),
            },
        }
    }

    /// What a term stands for, if its head is only a way of writing another term.
    pub fn unfolded(&self, term: &Term) -> Found<Option<Term>> {
        let next = |term: &Term| term + &Term::leaf("1");
        Ok(match term.parts() {
            (_, [inside]) if term.mark().is_some() => Some(inside.clone()),
            ("s", [inner]) => Some(next(inner)),
            ("delta", [inner, index]) => Some(&inner.substitute_free(index, &next(index)) - inner),
            ("diff", [inner, variable]) => match form::differentiate(inner, variable) {
                Ok(derivative) => Some(derivative),
                Err(NoForm::DoesNotApply) => return Err(UNKNOWN),
                Err(NoForm::GaveUp) => return Err(GAVE_UP),
            },
            _ => None,
        })
    }

    /// A range that ends before it starts is empty.
    pub fn for_each_index(
        &mut self,
        index: &Term,
        from: &Term,
        to: &Term,
        mut visit: impl FnMut(&mut Self) -> Found<()>,
    ) -> Found<()> {
        let mut bound = |term| self.whole(term)?.to_i64().ok_or(GAVE_UP);
        let (from, to) = (bound(from)?, bound(to)?);
        if i128::from(to) - i128::from(from) > self.session.budget.remaining().into() {
            return Err(GAVE_UP);
        }
        (from..=to).try_for_each(|at| {
            self.indices.push((index.clone(), at));
            let visited = visit(self);
            self.indices.pop();
            visited
        })
    }

    fn leaf(&mut self, leaf: &Term) -> Found<Real<E>> {
        if leaf.is_numeral() {
            let number = Number::of_numeral(leaf).ok_or(GAVE_UP)?;
            self.session.notice_detail(number.bits());
            return self.exact(number);
        }
        if let Some((_, at)) = self.indices.iter().rfind(|(index, _)| index == leaf) {
            return Ok((*at).into());
        }
        match (self.session.point.coordinate(leaf), leaf.name().as_str()) {
            (Some(Coordinate::Rational(number)), _) => self.exact(number.clone()),
            (Some(Coordinate::Float(value)), _) if !value.is_finite() => Err(UNDEFINED),
            (Some(Coordinate::Float(value)), _) => {
                Ok(Real::Within(Ball::at(E::of_float(*value), self.bits)))
            }
            (Some(Coordinate::Constant(term)), _) => self.apart_from_names(term),
            (None, "pi") => self.pi(),
            (None, "e") => self.elementary(Elementary::Exponential, &1.into()),
            (None, _) => Err(UNKNOWN),
        }
    }

    /// The value of a coordinate, in which no name of the point or of a sum has a meaning.
    fn apart_from_names(&mut self, constant: &Term) -> Found<Real<E>> {
        let indices = std::mem::take(&mut self.indices);
        let point = std::mem::replace(&mut self.session.point, self.session.origin);
        let value = self.value(constant);
        (self.indices, self.session.point) = (indices, point);
        value
    }

    /// The connectives are read from the left, so that one side can guard the other.
    pub fn truth(&mut self, formula: &Term) -> Found<bool> {
        match formula.parts() {
            (truth @ ("true" | "false"), []) => Ok(truth == "true"),
            ("not", [inner]) => Ok(!self.truth(inner)?),
            ("and", [left, right]) => Ok(self.truth(left)? && self.truth(right)?),
            ("or", [left, right]) => Ok(self.truth(left)? || self.truth(right)?),
            ("->", [left, right]) => Ok(!self.truth(left)? || self.truth(right)?),
            ("integer", [inner]) => Ok(self.floor(inner)?.1),
            (name, [left, right]) => {
                let wanted = Signs::of_relation(name).ok_or(UNKNOWN)?;
                let (first, second) = (self.value(left)?, self.value(right)?);
                let gap = self.minus(&first, &second)?;
                Ok(match self.sign_of(&gap, || left - right)? {
                    Ordering::Less => wanted.negative,
                    Ordering::Equal => wanted.zero,
                    Ordering::Greater => wanted.positive,
                })
            }
            _ => Err(UNKNOWN),
        }
    }
}
