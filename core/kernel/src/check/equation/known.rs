//! What is known at one line of a solution.

use super::conditions::shows;
use crate::derivation::equation::{conjuncts, parameters};
use rippler_algebra::{
    Assumptions, Point, domain, expand, is_zero, multiplicands, product_of, relation, sum_of,
    summands,
};
use rippler_logic::term::Term;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Known {
    pub unknown: Term,
    /// The assumptions and all the guards.
    pub all: Assumptions,
    /// The assumptions and those guards that are free of the unknown.
    pub constant: Assumptions,
    /// Each is defined where those before it hold.
    pub guards: Vec<Term>,
    pub integers: Vec<Term>,
    /// No new unknown or integer may have one of these names.
    taken: Vec<Term>,
}

impl Known {
    /// Nothing but the assumptions, which say nothing of the unknown.
    pub fn new(unknown: &Term, assumptions: &Assumptions) -> Known {
        let assumed = assumptions.facts().iter().flat_map(parameters);
        Known {
            unknown: unknown.clone(),
            all: assumptions.clone(),
            constant: assumptions.clone(),
            guards: Vec::new(),
            integers: Vec::new(),
            taken: assumed.chain([unknown.clone()]).collect(),
        }
    }

    /// For an equation in another unknown, which is solved on the way.
    pub fn for_unknown(&self, unknown: &Term) -> Known {
        let mut inner = Known::new(unknown, &self.constant);
        inner.taken.extend(self.taken.iter().cloned());
        inner
    }

    /// At the first line, where the guards are the equation's domain and the restrictions.
    pub fn entering(mut self, equation: &Term, restrictions: &[Term]) -> Known {
        self.taken.extend(restrictions.iter().chain([equation]).flat_map(parameters));
        let restrictions = restrictions.iter().flat_map(conjuncts);
        let assumed = restrictions.flat_map(|formula| [domain_of_sides(&formula), vec![formula]]);
        for formula in domain_of_sides(equation).into_iter().chain(assumed.flatten()) {
            if !self.shows(&formula) {
                self = self.within(&[formula]);
            }
        }
        self
    }

    /// With further guards.
    pub fn within(&self, guards: &[Term]) -> Known {
        let mut known = self.clone();
        for formula in guards {
            known.all.assume(formula);
            if !self.varies(formula) {
                known.constant.assume(formula);
            }
            known.guards.push(formula.clone());
        }
        known
    }

    pub fn with_integers(&self, integers: &[Term]) -> Known {
        let mut known = self.clone();
        for integer in integers {
            known.all.declare_integer(integer);
            known.constant.declare_integer(integer);
            known.integers.push(integer.clone());
            known.taken.push(integer.clone());
        }
        known
    }

    /// Notes the names in a line. A step may have brought in one of its own, as a split can.
    pub fn mentioning(mut self, line: &Term) -> Known {
        let new: Vec<_> =
            parameters(line).into_iter().filter(|name| !self.taken.contains(name)).collect();
        self.taken.extend(new);
        self
    }

    /// Whether they are different names, none of which is in use.
    pub fn are_fresh(&self, names: &[Term]) -> bool {
        names.iter().enumerate().all(|(place, name)| {
            parameters(name) == [name.clone()]
                && !self.taken.contains(name)
                && !names[..place].contains(name)
        })
    }

    pub fn varies(&self, term: &Term) -> bool {
        term.contains(&self.unknown)
    }

    /// Whether a condition is shown to hold wherever the guards do and it is defined.
    pub fn shows(&self, formula: &Term) -> bool {
        let is_odd = |number: &Term| {
            number.as_rational().filter(|n| n.is_integer()).map(|n| n.numer().bit(0))
        };
        match formula.parts() {
            ("even", [number]) => is_odd(number) == Some(false),
            ("odd", [number]) => is_odd(number) == Some(true),
            ("fractional", [number]) => Point::charged_as(&self.all).integer(number) == Ok(None),
            _ => shows(formula, &self.all),
        }
    }

    /// Whether it is shown to be zero wherever the guards hold and it is defined.
    pub fn is_zero(&self, term: &Term) -> bool {
        let has_equation = self.constant.facts().iter().any(|fact| fact.name() == "=");
        is_zero(term, &self.all) || (has_equation && self.coefficients_vanish(term))
    }

    /// The algebra does not put in what an equation among the guards says, as that `a` is 0.
    fn coefficients_vanish(&self, term: &Term) -> bool {
        let mut like: BTreeMap<Term, Vec<Term>> = BTreeMap::new();
        for summand in summands(&expand(term, &self.all)) {
            let (varying, constant): (Vec<_>, Vec<_>) =
                multiplicands(&summand).into_iter().partition(|factor| self.varies(factor));
            like.entry(product_of(varying)).or_default().push(product_of(constant));
        }
        like.into_values()
            .all(|parts| self.shows(&relation("=", &sum_of(parts), &Term::integer(0))))
    }
}

/// Where both sides of a relation are defined. Of a compound formula it says nothing.
pub fn domain_of_sides(formula: &Term) -> Vec<Term> {
    match formula.name().as_str() {
        "and" | "or" | "not" | "->" => Vec::new(),
        _ => formula.arguments().iter().flat_map(domain).collect(),
    }
}
