//! The cases in which an equation holds, with a parameter solved for wherever that can be done.

use super::Case;
use crate::check::series::parameters::parameters;
use rippler_algebra::form::{as_fraction, coefficients, factors};
use rippler_algebra::{Point, all_of, any_of, call, collected, expand, power, relation};
use rippler_logic::term::Term;

fn equation(left: &Term, right: i64) -> Term {
    relation("=", left, &Term::integer(right))
}

impl Case {
    /// The term with 1 for each base that an unsolved equation, such as `a^3 - a = 1`, makes 1.
    pub fn using_equations(&self, term: Term) -> Term {
        let fraction = |term: Term| as_fraction(&term, self.assumptions()).ok();
        let makes_one = |fact: &Term, base: &Term| {
            let ("=", [left, right]) = fact.parts() else { return None };
            let (zero, excess) = (fraction(left - right)?.0, fraction(base - Term::integer(1))?.0);
            fraction(excess / zero)?.1.as_rational()
        };
        let is_one = |base: &&Term| self.facts.iter().any(|fact| makes_one(fact, base).is_some());
        let bases = term.subterms().filter_map(|part| match part.parts() {
            ("^", [base, times]) if !times.is_numeral() => Some(base),
            _ => None,
        });
        bases
            .filter(is_one)
            .fold(term.clone(), |term, base| term.replace_all(base, &Term::integer(1)))
    }

    pub(super) fn solving(&self, formula: &Term) -> Vec<Case> {
        if let Some(holds) = self.decide(formula) {
            return holds.then(|| self.clone()).into_iter().collect();
        }
        let gap = &formula.arguments()[0] - &formula.arguments()[1];
        let solved = self.solving_for_integer(&gap).or_else(|| {
            let factors = factors(&gap, self.assumptions()).ok()?;
            let above = factors.iter().filter(|(_, times)| *times > 0);
            Some(above.map(|(factor, _)| self.zeros(factor)).collect::<Option<Vec<_>>>()?.concat())
        });
        let cases = solved.unwrap_or_else(|| vec![self.clone()]);
        cases.iter().filter_map(|case| case.with_fact(&case.put(formula))).collect()
    }

    /// `None` if they cannot be found.
    fn zeros(&self, factor: &Term) -> Option<Vec<Case>> {
        if self.decide(&equation(factor, 0)) == Some(false) {
            return Some(Vec::new());
        }
        let mut reals = parameters(factor).into_iter().map(|(name, _)| name);
        let mut functions = factor.subterms().filter(|part| !part.is_leaf());
        (reals.find_map(|name| self.solving_for_real(factor, &name)))
            .or_else(|| self.solving_for_integer(factor))
            .or_else(|| self.has_no_whole_root(factor).then(Vec::new))
            .or_else(|| functions.find_map(|function| self.solving_for_function(factor, function)))
    }

    fn solving_for_real(&self, factor: &Term, name: &Term) -> Option<Vec<Case>> {
        (!self.names_integer(name)).then_some(())?;
        let at = |case: &Case, root: Term| {
            case.with_value(name, &collected(&case.put(&root), case.assumptions()))
        };
        match &coefficients(factor, name, self.assumptions()).ok()?[..] {
            [constant, slope] => {
                let sloping = self.with_fact(&relation("!=", slope, &Term::integer(0)));
                let root = sloping.and_then(|case| at(&case, -constant / slope));
                let flat = self.supposing(&all_of([equation(slope, 0), equation(constant, 0)]));
                Some(root.into_iter().chain(flat).collect())
            }
            [c, b, a] if [a, b, c].iter().all(|number| number.as_rational().is_some()) => {
                let discriminant = b * b - Term::integer(4) * a * c;
                let is_real = self.decide(&relation(">=", &discriminant, &Term::integer(0)))?;
                let root = call("sqrt", &discriminant);
                let roots = [&root - b, -&root - b].map(|above| above / (Term::integer(2) * a));
                Some(roots.into_iter().filter(|_| is_real).filter_map(|x| at(self, x)).collect())
            }
            _ => None,
        }
    }

    /// The latest name is removed first, so that an index goes before a parameter.
    pub(super) fn solving_for_integer(&self, gap: &Term) -> Option<Vec<Case>> {
        self.integers.iter().rev().filter(|name| gap.contains(name)).find_map(|name| {
            let [constant, slope] = &coefficients(gap, name, self.assumptions()).ok()?[..] else {
                return None;
            };
            slope.as_rational()?;
            let root = expand(&(-constant / slope), self.assumptions());
            self.is_integer(&root).then(|| self.with_value(name, &root).into_iter().collect())
        })
    }

    /// Whether it is a polynomial in one whole name that has no root modulo some small number.
    fn has_no_whole_root(&self, factor: &Term) -> bool {
        const LARGEST_MODULUS: i64 = 100;
        let numbers = self.integers.iter().filter(|name| factor.contains(name)).find_map(|name| {
            let numbers = coefficients(factor, name, self.assumptions()).ok()?;
            numbers.iter().rev().map(|number| self.constant(number)).collect::<Option<Vec<_>>>()
        });
        let Some(numbers) = numbers else { return false };
        let residue = |x: i64, modulus: i64| {
            numbers.iter().fold(0, |value, number| (value * x + number % modulus) % modulus)
        };
        (2..=LARGEST_MODULUS).any(|modulus| (0..modulus).all(|x| residue(x, modulus) != 0))
    }

    /// Where the factor is linear in a function, that has one value, which says what its argument is.
    fn solving_for_function(&self, factor: &Term, function: &Term) -> Option<Vec<Case>> {
        let is_arithmetic = matches!(function.name().as_str(), "+" | "-" | "*" | "/");
        (!is_arithmetic && !parameters(function).is_empty()).then_some(())?;
        let [constant, slope] = &coefficients(factor, function, self.assumptions()).ok()?[..]
        else {
            return None;
        };
        self.assumptions().is_nonzero(slope).then_some(())?;
        let value = collected(&(-constant / slope), self.assumptions());
        parameters(&value).is_empty().then_some(())?;
        let (whole, case) = self.with_new_integer();
        // The angle is so many quarter turns, and any multiple of a period.
        let turned = |angle: &Term, quarters: i64, period: i64| {
            let quarters = Term::integer(quarters) + Term::integer(period) * &whole;
            relation("=", angle, &(quarters * Term::leaf("pi") / Term::integer(2)))
        };
        let implied = match (function.parts(), self.constant(&value)) {
            (("sin" | "tan", [angle]), Some(0)) => turned(angle, 0, 2),
            (("sin", [angle]), Some(sign @ (1 | -1))) => turned(angle, sign, 4),
            (("cos", [angle]), Some(0)) => turned(angle, 1, 2),
            (("cos", [angle]), Some(sign @ (1 | -1))) => turned(angle, 1 - sign, 4),
            (("fib" | "harmonic", [inner]) | ("^", [inner, _]), Some(0)) => equation(inner, 0),
            (("binom", [above, below]), Some(0)) => {
                let zero = &Term::integer(0);
                let bounds = [relation(">=", &whole, zero), relation("<", &whole, below)];
                let is_short = all_of([relation("=", above, &whole), all_of(bounds)]);
                any_of([relation("<", below, zero), is_short])
            }
            (("^", [base, times]), _) if parameters(base).is_empty() => {
                self.exponent_for(base, times, &value)?
            }
            (("^", [base, times]), Some(1 | -1)) => {
                any_of([equation(base, 1), equation(base, -1), equation(times, 0)])
            }
            (("sqrt", [inner]), _) => relation("=", inner, &power(&value, &Term::integer(2))),
            (("ln", [inner]), _) => relation("=", inner, &call("exp", &value)),
            _ => return None,
        };
        Some(case.supposing(&implied))
    }

    /// What `base^times = value` says of the exponent, where the base and the value are constants.
    fn exponent_for(&self, base: &Term, times: &Term, value: &Term) -> Option<Term> {
        let [base, value] = [base, value].map(|number| call("abs", number));
        (self.decide(&equation(&base, 1)) == Some(false)).then_some(())?;
        let logarithm = collected(&relation("log", &base, &value), self.assumptions());
        Some(match self.is_integer(times) {
            true => match Point::default().integer(&logarithm).ok()? {
                Some(whole) => equation(times, whole),
                None => Term::leaf("false"),
            },
            false => relation("=", times, &logarithm),
        })
    }
}
