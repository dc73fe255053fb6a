//! Asks a question at rising precision until the balls are narrow enough to answer it.

use super::dyadic::Dyadic;
use super::end::{End, FLOAT_BITS};
use super::evaluator::{Evaluator, Found};
use super::point::Point;
use super::separation::separation;
use crate::{Assumptions, NoValue, is_zero, product_of, sum_of};
use rippler_logic::budget::Budget;
use rippler_logic::term::{PRODUCT, SUM, Term};

/// The work allowed for one question, however large the budget.
const MOST_UNITS: u64 = 8_000_000;
/// A longer sum is not written out for the exact test.
const MOST_SUMMANDS: i64 = 200;
const FIRST_BITS: u32 = 128;
/// The precision rises this far for any term, and further if there is reason to think it helps.
const USUAL_BITS: u64 = 1024;
const MOST_BITS: u64 = 1 << 16;

/// Why one pass ended with no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// More precision may help.
    Blurred,
    Final(NoValue),
}

/// Something to find out from an evaluator, whatever the ends of its balls are made of.
pub trait Question {
    type Answer;

    fn ask<E: End>(&self, evaluator: &mut Evaluator<E>) -> Found<Self::Answer>;
}

/// What the passes of one question share.
pub struct Session<'a> {
    pub point: &'a Point,
    /// The point that gives no name a value.
    pub origin: &'a Point,
    pub budget: &'a Budget<'a>,
    worthwhile_bits: u64,
    /// The bits of the longest numeral, or of the inverse of the smallest value, met so far.
    pub finest: u64,
    /// The constants that have been put to the exact test, so that none is put to it twice.
    tested: Vec<(Term, ZeroTest)>,
}

#[derive(Clone, Copy)]
enum ZeroTest {
    Zero,
    /// If it is not zero, it is no nearer to zero than two to the minus this.
    Separated(u64),
    GaveUp,
}

pub fn answer<Q: Question>(question: &Q, point: &Point) -> Result<Q::Answer, NoValue> {
    point.account().lend(MOST_UNITS, |budget| {
        let origin = &Point::default();
        let mut session = Session {
            point,
            origin,
            budget,
            worthwhile_bits: USUAL_BITS,
            finest: 0,
            tested: Vec::new(),
        };
        let mut found = question.ask(&mut Evaluator::<f64>::new(&mut session, FLOAT_BITS));
        let mut bits = FIRST_BITS;
        loop {
            match found {
                Ok(answer) => return Ok(answer),
                Err(Stop::Final(reason)) => return Err(reason),
                Err(Stop::Blurred) if u64::from(bits) > session.worthwhile_bits => {
                    return Err(NoValue::GaveUp);
                }
                Err(Stop::Blurred) => {}
            }
            found = question.ask(&mut Evaluator::<Dyadic>::new(&mut session, bits));
            bits *= 2;
        }
    })
}

impl Session<'_> {
    /// Numbers of this many bits may cancel, and leave something as small as they were large.
    pub fn expect_cancellation(&mut self, bits: u64) {
        self.worthwhile_bits = self.worthwhile_bits.max((USUAL_BITS + 8 * bits).min(MOST_BITS));
    }

    /// A part this fine may be all that tells two values apart.
    pub fn notice_detail(&mut self, bits: u64) {
        self.finest = self.finest.max(bits);
    }

    /// Whether a term, which is defined at the point and no larger than `size`, is shown to be zero.
    pub fn proves_zero(&mut self, term: &Term, size: &Dyadic) -> bool {
        let constant = self.point.put(term);
        let known = self.tested.iter().find(|(tested, _)| *tested == constant);
        let test = known.map(|(_, test)| *test).unwrap_or_else(|| {
            let test = self.test(&constant);
            self.tested.push((constant, test));
            test
        });
        match test {
            ZeroTest::Zero => true,
            ZeroTest::Separated(bits) => {
                self.expect_cancellation(bits / 2);
                size.order() < -(bits as i64)
            }
            ZeroTest::GaveUp => false,
        }
    }

    fn test(&self, constant: &Term) -> ZeroTest {
        let half = self.budget.share(self.budget.remaining() / 2);
        let constant = &written_out(constant, &Point::default().spending(&half));
        if is_zero(constant, &Assumptions::default().spending(&half)) {
            return ZeroTest::Zero;
        }
        let bits = separation(constant, &half).filter(|bits| *bits <= MOST_BITS);
        bits.map_or(ZeroTest::GaveUp, ZeroTest::Separated)
    }
}

/// A constant with its short sums written out and its cases chosen, as the exact tests need it.
fn written_out(constant: &Term, origin: &Point) -> Term {
    match constant.parts() {
        ("if", [test, then, otherwise]) => match origin.holds(test) {
            Ok(holds) => written_out(if holds { then } else { otherwise }, origin),
            Err(_) => constant.clone(),
        },
        (name @ (SUM | PRODUCT), [body, index, from, to]) => {
            match [from, to].map(|bound| origin.integer(bound)) {
                [Ok(Some(from)), Ok(Some(to))] if to.saturating_sub(from) < MOST_SUMMANDS => {
                    let summand = |at| body.substitute_free(index, &Term::integer(at));
                    let parts = (from..=to).map(|at| written_out(&summand(at), origin));
                    if name == SUM { sum_of(parts) } else { product_of(parts) }
                }
                _ => constant.clone(),
            }
        }
        _ => constant.map_arguments(|part| written_out(part, origin)),
    }
}
