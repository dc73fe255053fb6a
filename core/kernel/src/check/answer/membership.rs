//! Whether a number is a member of a family, decided exactly.

use super::family::Family;
use rippler_algebra::{Assumptions, Decision, NoValue, Point, call, expand, form, power};
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// Where a family cannot be solved for its integer, those this near to zero are tried.
const NEAREST: i64 = 12;

/// Values for a family's integers, which are complete unless a test gave up.
#[derive(Default)]
pub struct Places {
    pub found: Vec<Vec<Term>>,
    pub gave_up: bool,
}

/// Values for the parameters, at which the members of families are compared.
pub struct Site<'a> {
    pub point: Point,
    pub unknown: &'a Term,
    pub facts: &'a Assumptions,
    /// Whether equality must be proved. If not it is only tested, though a difference is still proved.
    pub is_exact: bool,
}

/// Whether the formulas all hold. One that has no value does not.
pub fn all_hold(formulas: &[Term], point: &Point) -> Decision {
    let mut decision = Decision::Yes;
    for formula in formulas {
        match point.holds(formula) {
            Ok(true) => {}
            Ok(false) | Err(NoValue::Undefined) => return Decision::No,
            Err(_) => decision = Decision::GaveUp,
        }
    }
    decision
}

impl Site<'_> {
    pub fn is_in_any(&self, number: &Term, families: &[Family]) -> Decision {
        let mut decision = Decision::No;
        for places in families.iter().map(|family| self.places(number, family)) {
            if !places.found.is_empty() {
                return Decision::Yes;
            } else if places.gave_up {
                decision = Decision::GaveUp;
            }
        }
        decision
    }

    /// Where in the family a constant lies.
    pub fn places(&self, number: &Term, family: &Family) -> Places {
        let mut places = Places::default();
        let point = self.point.with(self.unknown, number);
        self.gather(number, family, &point, &mut Vec::new(), &mut places);
        places
    }

    fn gather(
        &self,
        number: &Term,
        family: &Family,
        point: &Point,
        chosen: &mut Vec<Term>,
        places: &mut Places,
    ) {
        let Some(integer) = family.integers.get(chosen.len()) else {
            let mut decision = all_hold(&family.when, point);
            if decision != Decision::No {
                let are_equal = self.are_equal(&point.put(&family.value), number);
                decision = if are_equal == Decision::Yes { decision } else { are_equal };
            }
            places.found.extend((decision == Decision::Yes).then(|| chosen.clone()));
            places.gave_up |= decision == Decision::GaveUp;
            return;
        };
        let is_last = chosen.len() + 1 == family.integers.len();
        let solved =
            is_last.then(|| self.whole_solutions(&point.put(&family.value), integer, number));
        let values = solved.flatten().unwrap_or_else(|| {
            places.gave_up = true;
            let reach = if chosen.len() + 2 < family.integers.len() { 0 } else { NEAREST };
            (-reach..=reach).map(Term::integer).collect()
        });
        for value in values {
            let point = point.with(integer, &value);
            chosen.push(value);
            self.gather(number, family, &point, chosen, places);
            chosen.pop();
        }
    }

    pub fn are_equal(&self, left: &Term, right: &Term) -> Decision {
        // Where large parts cancel, what is left may be too small for any precision.
        let by_rest = || self.point.sign(&expand(&(left - right), self.facts));
        let are_equal = match self.point.agree_closely(left, right) {
            Ok(true) if self.is_exact => self.point.compare(left, right).map(Ordering::is_eq),
            tested => tested,
        };
        match are_equal {
            Ok(are_equal) => are_equal.into(),
            Err(NoValue::Undefined) => Decision::No,
            Err(_) if self.point.is_defined(&(left - right)) != Decision::Yes => Decision::GaveUp,
            Err(_) => by_rest().map_or(Decision::GaveUp, |sign| sign.is_eq().into()),
        }
    }

    /// Whole numbers among which are all that make `term` equal to `target`, if such can be found.
    fn whole_solutions(&self, term: &Term, integer: &Term, target: &Term) -> Option<Vec<Term>> {
        let mut found = Vec::new();
        for solution in self.solutions(term, integer, target)? {
            match self.point.bounds(&solution) {
                Ok((low, high)) if high - low < 2.0 && high.abs() < 1e15 => {
                    let within = libm::ceil(low) as i64..=libm::floor(high) as i64;
                    found.extend(within.map(Term::integer));
                }
                Ok(_) => found.push(Term::rational(&self.point.large_floor(&solution).ok()?)),
                Err(NoValue::Undefined) => {}
                Err(_) => return None,
            }
        }
        found.dedup();
        Some(found)
    }

    /// Peels functions off the one occurrence of the name. Some of what it finds may be no solution.
    fn solutions(&self, term: &Term, name: &Term, target: &Term) -> Option<Vec<Term>> {
        if term == name {
            return Some(vec![target.clone()]);
        }
        let nonzero = |constant: &Term| self.point.sign(constant).ok().filter(|sign| sign.is_ne());
        let varying: Vec<bool> = term.arguments().iter().map(|part| part.has_free(name)).collect();
        let either_sign = |size: Term| vec![-&size, size];
        let (inner, targets) = match (term.parts(), &varying[..]) {
            (("+", [inner, other]), [true, false]) | (("+", [other, inner]), [false, true]) => {
                (inner, vec![target - other])
            }
            (("*", [inner, other]), [true, false]) | (("*", [other, inner]), [false, true]) => {
                (inner, nonzero(other).map(|_| vec![target / other])?)
            }
            (("-", [inner, other]), [true, false]) => (inner, vec![target + other]),
            (("-", [other, inner]), [false, true]) => (inner, vec![other - target]),
            (("/", [inner, other]), [true, false]) => (inner, vec![target * other]),
            (("/", [other, inner]), [false, true]) => {
                (inner, nonzero(other).map(|_| vec![other / target])?)
            }
            (("^", [inner, exponent]), [true, false]) => {
                let inverse = nonzero(exponent).map(|_| &Term::leaf("1") / exponent)?;
                (inner, either_sign(power(&call("abs", target), &inverse)))
            }
            (("^", [base, inner]), [false, true]) => {
                let rate = call("ln", base);
                (inner, nonzero(&rate).map(|_| vec![call("ln", target) / rate])?)
            }
            (("log", [base, inner]), [false, true]) => (inner, vec![power(base, target)]),
            (("-", [inner]), _) => (inner, vec![-target]),
            (("abs", [inner]), _) => (inner, either_sign(target.clone())),
            (("sqrt", [inner]), _) => (inner, vec![target * target]),
            (("cbrt", [inner]), _) => (inner, vec![power(target, &Term::leaf("3"))]),
            (("exp", [inner]), _) => (inner, vec![call("ln", target)]),
            (("ln", [inner]), _) => (inner, vec![call("exp", target)]),
            ((inverse, [inner]), _) if inverse.starts_with("arc") => {
                (inner, vec![call(&inverse[3..], target)])
            }
            _ => {
                let parts = form::coefficients(term, name, self.facts).ok()?;
                let [first, step] = &parts[..] else { return None };
                return nonzero(step).map(|_| vec![&(target - first) / step]);
            }
        };
        let each = targets.iter().map(|target| self.solutions(inner, name, target));
        Some(each.collect::<Option<Vec<_>>>()?.concat())
    }
}
