//! How a term grows as a whole number i tends to infinity, and its limit.
//!
//! All that is said holds wherever the term has a value. Here `None` is always giving up: nothing
//! is ever shown to have no growth or no limit.

mod functions;
mod limit;

use crate::form::{as_fraction, coefficients};
use crate::{Assumptions, call, collected, expand, is_zero, power, product_of, simplify, summands};
use rippler_logic::term::Term;
use std::cell::Cell;
use std::cmp::Ordering;

/// How many parts may be looked at.
const MOST_STEPS: usize = 1_500;
/// How often a sum whose largest terms cancel may be written in another way.
const MOST_RETRIES: usize = 8;

/// The term is (`coefficient` + ε) times the *scale* i^(`tower`·i) · `ratio`ⁱ · i^`power` ·
/// ln(i)^`logarithms`, where ε tends to 0. So the coefficient may be 0, and a ratio of 0 means that
/// the term is 0 from some index on.
#[derive(Clone, Debug)]
pub struct Growth {
    pub coefficient: Term,
    pub tower: Term,
    pub ratio: Term,
    pub power: Term,
    pub logarithms: Term,
    pub fit: Fit,
}

/// How closely a term follows its scale, the closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// Nothing in it oscillates but the sign of its ratio, so its size is monotonic in the end.
    Smooth,
    Close,
    /// It is only at most some multiple of the scale in size, and the coefficient means nothing.
    Bound,
}

impl Growth {
    /// That of a term with this limit.
    fn tending_to(limit: Term, fit: Fit) -> Growth {
        let [tower, power, logarithms] = [0; 3].map(Term::integer);
        Growth { coefficient: limit, tower, ratio: Term::integer(1), power, logarithms, fit }
    }

    fn unit(fit: Fit) -> Growth {
        Growth::tending_to(Term::integer(1), fit)
    }

    fn zero() -> Growth {
        Growth { ratio: Term::integer(0), ..Growth::unit(Fit::Smooth) }
    }

    pub fn scale(&self, index: &Term) -> Term {
        product_of([
            power(index, &(&self.tower * index)),
            power(&self.ratio, index),
            power(index, &self.power),
            power(&call("ln", index), &self.logarithms),
        ])
    }
}

pub struct Asymptotics<'a> {
    index: &'a Term,
    assumptions: &'a Assumptions,
    steps: Cell<usize>,
    retries: Cell<usize>,
}

fn counts_to(counter: &Cell<usize>, most: usize) -> Option<()> {
    (counter.replace(counter.get() + 1) < most).then_some(())
}

impl<'a> Asymptotics<'a> {
    pub fn new(index: &'a Term, assumptions: &'a Assumptions) -> Asymptotics<'a> {
        Asymptotics { index, assumptions, steps: Cell::new(0), retries: Cell::new(0) }
    }

    pub fn growth(&self, term: &Term) -> Option<Growth> {
        counts_to(&self.steps, MOST_STEPS)?;
        let scaled = |part: &Term, change: &dyn Fn(&Term) -> Term| {
            let own = self.growth(part)?;
            Some(Growth { coefficient: self.tidy(change(&own.coefficient)), ..own })
        };
        match term.parts() {
            ("0", []) => Some(Growth::zero()),
            _ if !self.varies(term) => Some(Growth::tending_to(term.clone(), Fit::Smooth)),
            (_, []) => Some(Growth { power: Term::integer(1), ..Growth::unit(Fit::Smooth) }),
            ("s", [inner]) => self.growth(&(inner + Term::integer(1))),
            ("-", [inner]) => scaled(inner, &|own| -own),
            ("+" | "-", _) => self.of_sum(term),
            ("*", [left, right]) => Some(self.times(self.growth(left)?, self.growth(right)?)),
            ("/", [above, below]) if !self.varies(below) => scaled(above, &|own| own / below),
            ("/", [above, below]) => {
                let reciprocal = self.raised(self.growth(below)?, &Term::integer(-1))?;
                Some(self.times(self.growth(above)?, reciprocal))
            }
            _ => self.of_function(term),
        }
    }

    /// How the first term compares with the second, if that can be shown.
    pub fn compare(&self, left: &Term, right: &Term) -> Option<Ordering> {
        match left - right {
            _ if left == right => Some(Ordering::Equal),
            gap if self.assumptions.is_positive(&gap) => Some(Ordering::Greater),
            gap if self.assumptions.is_negative(&gap) => Some(Ordering::Less),
            gap => {
                let is_equal = self.assumptions.decide(&crate::relation("=", left, right));
                (is_equal == Some(true) || is_zero(&gap, self.assumptions))
                    .then_some(Ordering::Equal)
            }
        }
    }

    pub fn compare_with(&self, term: &Term, number: i64) -> Option<Ordering> {
        self.compare(term, &Term::integer(number))
    }

    /// As [`Asymptotics::compare`], for their absolute values.
    pub fn compare_sizes(&self, left: &Term, right: &Term) -> Option<Ordering> {
        match (self.compare(left, right), self.compare(left, &-right)) {
            (Some(Ordering::Equal), _) | (_, Some(Ordering::Equal)) => Some(Ordering::Equal),
            (Some(first), Some(second)) if first == second => Some(Ordering::Greater),
            (Some(_), Some(_)) => Some(Ordering::Less),
            _ => self.compare(&call("abs", left), &call("abs", right)),
        }
    }

    fn is(&self, term: &Term, number: i64) -> bool {
        self.compare_with(term, number) == Some(Ordering::Equal)
    }

    fn varies(&self, term: &Term) -> bool {
        term.has_free(self.index)
    }

    fn tidy(&self, term: Term) -> Term {
        simplify(&term, self.assumptions)
    }

    /// The constant and the slope of a term that is linear in the index.
    fn linear(&self, term: &Term) -> Option<[Term; 2]> {
        coefficients(term, self.index, self.assumptions).ok()?.try_into().ok()
    }

    /// Whether the term is positive from some index on, and its logarithm near that of its scale.
    fn is_positive(&self, own: &Growth) -> bool {
        own.fit != Fit::Bound
            && [&own.coefficient, &own.ratio].iter().all(|part| self.assumptions.is_positive(part))
    }

    fn times(&self, left: Growth, right: Growth) -> Growth {
        let added = |left: Term, right: Term| collected(&(left + right), self.assumptions);
        Growth {
            coefficient: self.tidy(left.coefficient * right.coefficient),
            tower: added(left.tower, right.tower),
            ratio: self.tidy(left.ratio * right.ratio),
            power: added(left.power, right.power),
            logarithms: added(left.logarithms, right.logarithms),
            fit: left.fit.max(right.fit),
        }
    }

    /// To a constant power.
    fn raised(&self, base: Growth, times: &Term) -> Option<Growth> {
        let is_nonzero = |part| self.assumptions.is_nonzero(part);
        let is_sound = match self.assumptions.is_integer(times) {
            true if self.assumptions.is_nonnegative(times) => true,
            true => {
                base.fit != Fit::Bound && is_nonzero(&base.coefficient) && is_nonzero(&base.ratio)
            }
            false => self.is_positive(&base),
        };
        let scaled = |own: &Term| collected(&(own * times), self.assumptions);
        is_sound.then(|| Growth {
            coefficient: self.tidy(power(&base.coefficient, times)),
            tower: scaled(&base.tower),
            ratio: self.tidy(power(&base.ratio, times)),
            power: scaled(&base.power),
            logarithms: scaled(&base.logarithms),
            fit: base.fit,
        })
    }

    fn of_sum(&self, term: &Term) -> Option<Growth> {
        let parts = summands(term);
        let mut each = parts.iter().map(|part| self.growth(part));
        let first = each.next()??;
        let total = each.try_fold(first, |total, next| self.plus(total, next?))?;
        if total.fit == Fit::Bound || !self.is(&total.coefficient, 0) {
            return Some(total);
        }
        self.after_cancelling(term, &parts).or(Some(total))
    }

    /// Where the largest terms cancel, a common denominator or a conjugate may show what is left.
    fn after_cancelling(&self, term: &Term, parts: &[Term]) -> Option<Growth> {
        counts_to(&self.retries, MOST_RETRIES)?;
        let (above, below) = as_fraction(term, self.assumptions).ok()?;
        match parts {
            _ if self.varies(&below) || above.size() < term.size() => self.growth(&(above / below)),
            [first, second] => {
                let squares = expand(&(first * first - second * second), self.assumptions);
                self.growth(&(squares / (first - second)))
            }
            _ if above != *term => self.growth(&(above / below)),
            _ => None,
        }
    }

    fn plus(&self, left: Growth, right: Growth) -> Option<Growth> {
        let same_sign = self.assumptions.is_positive(&(&left.ratio * &right.ratio));
        let is_smooth = same_sign && left.fit == Fit::Smooth && right.fit == Fit::Smooth;
        let fit = if is_smooth { Fit::Smooth } else { Fit::Close };
        let is_bound = left.fit == Fit::Bound || right.fit == Fit::Bound;
        Some(match self.compare_scales(&left, &right)? {
            Ordering::Greater => Growth { fit: fit.max(left.fit), ..left },
            Ordering::Less => Growth { fit: fit.max(right.fit), ..right },
            Ordering::Equal if same_sign && !is_bound => {
                let coefficient = self.tidy(&left.coefficient + right.coefficient);
                Growth { coefficient, fit, ..left }
            }
            Ordering::Equal => Growth { fit: Fit::Bound, ..left },
        })
    }

    /// `Greater` if the second scale becomes nothing beside the first.
    fn compare_scales(&self, left: &Growth, right: &Growth) -> Option<Ordering> {
        let by_tower = self.compare(&left.tower, &right.tower)?;
        if by_tower.is_ne() {
            let larger = if by_tower.is_gt() { left } else { right };
            return self.assumptions.is_nonzero(&larger.ratio).then_some(by_tower);
        }
        match self.compare_sizes(&left.ratio, &right.ratio)? {
            Ordering::Equal => match self.compare(&left.power, &right.power)? {
                Ordering::Equal => self.compare(&left.logarithms, &right.logarithms),
                by_power => Some(by_power),
            },
            by_ratio => Some(by_ratio),
        }
    }

    /// `Less` if the scale tends to 0, `Greater` if its size tends to infinity, and else its size is 1.
    pub fn trend(&self, own: &Growth) -> Option<Ordering> {
        match self.is(&own.ratio, 0) {
            true => Some(Ordering::Less),
            false => self.compare_scales(own, &Growth::unit(Fit::Smooth)),
        }
    }
}
