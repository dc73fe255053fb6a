//! Search control: features terms, fuzzy matching and the complexity heuristic (§3).

use super::bags::{Unknown, as_divisor, is_bag};
use rippler_algebra::{product_of, sum_of};
use rippler_logic::term::Term;
use std::cmp::Reverse;

fn integer_exponent(term: &Term) -> Option<u32> {
    let ("^", [_, exponent]) = term.parts() else { return None };
    let magnitude = if let ("-", [positive]) = exponent.parts() { positive } else { exponent };
    magnitude.name().parse().ok()
}

/// The size of a features term, in which a power counts for its degree.
fn complexity(features: &Term) -> u64 {
    features.subterms().map(|part| 1 + u64::from(integer_exponent(part).unwrap_or(0))).sum()
}

/// One order for every bag, so that features terms match, as bags, exactly when they are equal.
fn in_order(mut members: Vec<Term>) -> Vec<Term> {
    members.sort_by_cached_key(|m| (as_divisor(m).is_some(), Reverse(complexity(m)), m.clone()));
    members
}

impl Unknown<'_> {
    /// The term's shape around the unknown. Whatever is free of the unknown is `mumble`, and is
    /// dropped from a sum or a product.
    pub fn features(self, term: &Term) -> Term {
        if self.is(term) {
            return term.clone();
        }
        if !self.is_in(term) {
            return Term::leaf("mumble");
        }
        if is_bag(term) {
            let summands = self.summands(term);
            let varying = summands.iter().filter(|summand| self.is_in(summand));
            return sum_of(in_order(
                varying.map(|summand| self.product_features(summand)).collect(),
            ));
        }
        match (term.arguments(), integer_exponent(term)) {
            ([base, exponent], Some(_)) => {
                term.with_arguments([self.features(base), exponent.clone()])
            }
            _ => term.map_arguments(|argument| self.features(argument)),
        }
    }

    fn product_features(self, term: &Term) -> Term {
        let of_factor = |factor: &Term| match as_divisor(factor) {
            Some(divisor) if !self.is(factor) => Term::leaf("1") / self.features(divisor),
            _ => self.features(factor),
        };
        product_of(in_order(self.factors(term).varying.iter().map(of_factor).collect()))
    }

    /// Whether the full matcher is worth calling.
    pub fn is_fuzzy_match(self, pattern: &Term, expression: &Term) -> bool {
        // A variable may stand for an integer exponent, which a features term keeps.
        let has_open_exponent = |part: &Term| {
            matches!(part.parts(), ("^", [base, exponent])
                if exponent.is_variable() && !self.is(exponent) && self.is_in(base))
        };
        self.features(pattern) == self.features(expression)
            || (self.is_in(expression) && pattern.subterms().any(has_open_exponent))
    }

    /// The place of the first of the most complex members that hold the unknown.
    pub fn most_complex(self, bag: &[Term]) -> Option<usize> {
        let varying = (0..bag.len()).filter(|&place| self.is_in(&bag[place]));
        // A tie goes to the later name, so that a sine scales the rule and leaves a tangent to solve.
        varying.min_by_key(|&place| {
            let features = self.features(&bag[place]);
            Reverse((complexity(&features), features))
        })
    }
}
