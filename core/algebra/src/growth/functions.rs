//! The growth of powers, factorials and the known functions.

use super::{Asymptotics, Fit, Growth};
use crate::{call, power};
use rippler_logic::term::Term;
use std::cmp::Ordering;

fn fraction(above: i64, below: i64) -> Term {
    Term::integer(above) / Term::integer(below)
}

impl Asymptotics<'_> {
    pub(super) fn of_function(&self, term: &Term) -> Option<Growth> {
        match term.parts() {
            ("^", [base, times]) if !self.varies(times) => self.raised(self.growth(base)?, times),
            ("^", [base, times]) if !self.varies(base) => self.of_exponential(base, times),
            ("^", [base, times]) => self.of_tower(base, times),
            ("exp", [times]) => self.of_exponential(&Term::leaf("e"), times),
            ("sqrt", [inner]) => self.raised(self.growth(inner)?, &fraction(1, 2)),
            ("cbrt", [inner]) => self.raised(self.growth(inner)?, &fraction(1, 3)),
            ("abs", [inner]) => {
                let own = self.growth(inner)?;
                let [coefficient, ratio] =
                    [&own.coefficient, &own.ratio].map(|part| self.tidy(call("abs", part)));
                Some(Growth { coefficient, ratio, ..own })
            }
            ("!", [count]) => self.by_stirling(count),
            ("binom", [above, below]) => self.of_binomial(above, below),
            ("fib", [count]) => {
                let root = call("sqrt", &Term::integer(5));
                let golden = (Term::integer(1) + &root) / Term::integer(2);
                self.rising(count)?;
                Some(Growth { fit: Fit::Close, ..self.growth(&(power(&golden, count) / root))? })
            }
            ("harmonic", [count]) => self.rising(count).and_then(|_| self.of_logarithm(count)),
            ("ln", [inner]) => self.of_logarithm(inner),
            ("log", [base, inner]) => self.growth(&(call("ln", inner) / call("ln", base))),
            ("if", [test, then, otherwise]) => {
                self.growth(if self.holds_in_the_end(test)? { then } else { otherwise })
            }
            (_, [inner]) => self.of_smooth_function(term, inner),
            _ => None,
        }
    }

    /// The constant and the slope of a linear term that tends to infinity.
    fn rising(&self, term: &Term) -> Option<[Term; 2]> {
        self.linear(term).filter(|[_, slope]| self.assumptions.is_positive(slope))
    }

    fn of_exponential(&self, base: &Term, times: &Term) -> Option<Growth> {
        if let Some([start, slope]) = self.linear(times) {
            let [coefficient, ratio] = [start, slope].map(|part| self.tidy(power(base, &part)));
            return Some(Growth { coefficient, ratio, ..Growth::unit(Fit::Smooth) });
        }
        if self.is(base, -1) {
            return Some(Growth::unit(Fit::Bound));
        }
        self.assumptions.is_positive(base).then_some(())?;
        let own = self.growth(times)?;
        if let Some(limit) = self.limit_of(&own) {
            return Some(Growth::tending_to(self.tidy(power(base, &limit)), Fit::Close));
        }
        // An exponent that falls faster than any multiple of the index beats every ratio.
        let fall = self.growth(&(-call("ln", base) * times / self.index))?;
        (self.is_positive(&fall) && self.trend(&fall)?.is_gt())
            .then(|| Growth { ratio: fraction(1, 2), ..Growth::unit(Fit::Bound) })
    }

    /// Base and exponent both vary. (c·iᵖ·(1 + k/i + …))^(a·i) is near (c·iᵖ)^(a·i)·e^(a·k).
    fn of_tower(&self, base: &Term, times: &Term) -> Option<Growth> {
        let own = self.growth(base).filter(|own| self.is_positive(own))?;
        let Some([start, slope]) = self.linear(times) else {
            return self.of_exponential(&Term::leaf("e"), &(times * call("ln", base)));
        };
        self.is_a_power(&own).then_some(())?;
        let leading = &own.coefficient * power(self.index, &own.power);
        let excess = self.tidy(self.index * (base / leading - Term::integer(1)));
        let correction = call("exp", &(&slope * self.limit_of(&self.growth(&excess)?)?));
        Some(Growth {
            coefficient: self.tidy(power(&own.coefficient, &start) * correction),
            tower: self.tidy(&own.power * &slope),
            ratio: self.tidy(power(&own.coefficient, &slope)),
            power: self.tidy(&own.power * &start),
            ..Growth::unit(own.fit)
        })
    }

    /// Whether its scale is a power of the index.
    pub(super) fn is_a_power(&self, own: &Growth) -> bool {
        self.is(&own.tower, 0) && self.is(&own.ratio, 1) && self.is(&own.logarithms, 0)
    }

    /// (a·i + b)! is near √(2π)·(a·i)^(a·i + b + ½)·e^(−a·i).
    fn by_stirling(&self, count: &Term) -> Option<Growth> {
        let [start, slope] = self.rising(count)?;
        let beyond = self.tidy(start + fraction(1, 2));
        let root = call("sqrt", &(Term::integer(2) * Term::leaf("pi")));
        Some(Growth {
            coefficient: self.tidy(root * power(&slope, &beyond)),
            ratio: self.tidy(power(&slope, &slope) * call("exp", &-&slope)),
            tower: slope,
            power: beyond,
            ..Growth::unit(Fit::Smooth)
        })
    }

    fn of_binomial(&self, above: &Term, below: &Term) -> Option<Growth> {
        let is_fixed = |count: &Term| {
            !self.varies(count)
                && self.assumptions.is_integer(count)
                && self.assumptions.is_nonnegative(count)
        };
        if is_fixed(above) {
            return self.rising(below).map(|_| Growth::zero());
        }
        self.rising(above)?;
        let rest = self.tidy(above - below);
        self.growth(&match [below, &rest].into_iter().find(|count| is_fixed(count)) {
            Some(count) => power(above, count) / call("!", count),
            None => call("!", above) / (call("!", below) * call("!", &rest)),
        })
    }

    fn of_logarithm(&self, inner: &Term) -> Option<Growth> {
        let own = self.growth(inner).filter(|own| self.is_positive(own))?;
        let like = |coefficient: &Term, power: i64, logarithms: i64| Growth {
            power: Term::integer(power),
            logarithms: Term::integer(logarithms),
            ..Growth::tending_to(self.tidy(coefficient.clone()), own.fit)
        };
        match &own {
            Growth { tower, .. } if !self.is(tower, 0) => Some(like(tower, 1, 1)),
            Growth { ratio, .. } if !self.is(ratio, 1) => Some(like(&call("ln", ratio), 1, 0)),
            Growth { power, .. } if !self.is(power, 0) => Some(like(power, 0, 1)),
            Growth { logarithms, .. } if !self.is(logarithms, 0) => None,
            Growth { coefficient, .. } if !self.is(coefficient, 1) => {
                Some(like(&call("ln", coefficient), 0, 0))
            }
            _ => {
                let excess = self.growth(&self.tidy(inner - Term::integer(1)))?;
                Some(Growth { fit: excess.fit.max(own.fit), ..excess })
            }
        }
    }

    /// The circular and hyperbolic functions, and their inverses.
    fn of_smooth_function(&self, term: &Term, inner: &Term) -> Option<Growth> {
        let name = term.name().as_str();
        let is_bounded = matches!(name, "sin" | "cos" | "arctan" | "tanh");
        let by_argument = self.growth(inner).and_then(|own| {
            let fit = own.fit.min(Fit::Close);
            match (name, self.trend(&own)?) {
                (
                    "sin" | "tan" | "arcsin" | "arctan" | "sinh" | "tanh" | "arcsinh" | "arctanh",
                    Ordering::Less,
                ) => Some(own),
                ("arctan", Ordering::Greater) if self.is_positive(&own) => {
                    Some(Growth::tending_to(Term::leaf("pi") / Term::integer(2), fit))
                }
                ("tanh", Ordering::Greater) if self.is_positive(&own) => Some(Growth::unit(fit)),
                ("sinh" | "cosh", Ordering::Greater) if self.is_positive(&own) => {
                    self.growth(&(call("exp", inner) / Term::integer(2)))
                }
                _ if is_bounded || matches!(name, "sinh" | "cosh") => {
                    let limit = term.with_arguments([self.limit_of(&own)?]);
                    Some(Growth::tending_to(self.tidy(limit), fit))
                }
                _ => None,
            }
        });
        by_argument.or_else(|| is_bounded.then(|| Growth::unit(Fit::Bound)))
    }

    /// Whether a relation holds, or fails, at every index from some one on.
    pub(super) fn holds_in_the_end(&self, test: &Term) -> Option<bool> {
        let (name, [left, right]) = test.parts() else { return None };
        matches!(name, "=" | "!=" | "<" | "<=" | ">" | ">=").then_some(())?;
        let is_positive = |gap: Term| self.growth(&gap).is_some_and(|own| self.is_positive(&own));
        match is_positive(left - right) {
            true => Some(matches!(name, "!=" | ">" | ">=")),
            false => is_positive(right - left).then_some(matches!(name, "!=" | "<" | "<=")),
        }
    }
}
