//! Finite limits.

use super::{Asymptotics, Fit, Growth};
use crate::{call, expand, multiplicands, product_of, sum_of, summands};
use rippler_logic::term::Term;
use std::cmp::Ordering;

impl Asymptotics<'_> {
    pub fn limit(&self, term: &Term) -> Option<Term> {
        if let ("if", [test, then, otherwise]) = term.parts()
            && let Some(holds) = self.holds_in_the_end(test)
        {
            return self.limit(if holds { then } else { otherwise });
        }
        let whole = self.growth(term).and_then(|own| self.limit_of(&own));
        whole.or_else(|| self.limit_by_terms(term))
    }

    pub(super) fn limit_of(&self, own: &Growth) -> Option<Term> {
        match self.trend(own)? {
            Ordering::Less => Some(Term::integer(0)),
            Ordering::Equal if own.fit != Fit::Bound && self.is(&own.ratio, 1) => {
                Some(own.coefficient.clone())
            }
            _ => None,
        }
    }

    /// Each term has a limit, or is a multiple of a logarithm or of a harmonic number. Those are
    /// near ln c + p·ln i, plus Euler's constant for the second, and the last two must cancel.
    fn limit_by_terms(&self, term: &Term) -> Option<Term> {
        let (mut limits, mut logarithms, mut constants) = (Vec::new(), Vec::new(), Vec::new());
        for part in summands(&expand(term, self.assumptions)) {
            let (varying, fixed): (Vec<Term>, _) =
                multiplicands(&part).into_iter().partition(|factor| self.varies(factor));
            match varying.iter().map(Term::parts).collect::<Vec<_>>()[..] {
                [(name @ ("ln" | "harmonic"), [inner])] => {
                    let own = self.growth(inner)?;
                    let is_large = self.assumptions.is_positive(&own.power);
                    (self.is_positive(&own) && self.is_a_power(&own) && (is_large || name == "ln"))
                        .then_some(())?;
                    let multiple = product_of(fixed);
                    limits.push(&multiple * call("ln", &own.coefficient));
                    logarithms.push(&multiple * own.power);
                    constants.extend((name == "harmonic").then_some(multiple));
                }
                _ => limits.push(self.limit_of(&self.growth(&part)?)?),
            }
        }
        (self.is(&sum_of(logarithms), 0) && self.is(&sum_of(constants), 0))
            .then(|| self.tidy(sum_of(limits)))
    }
}
