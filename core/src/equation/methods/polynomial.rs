//! Polynomials that have no factors.

use super::change_of_unknown::{change, new_unknown};
use super::{collection, compiled};
use crate::algebra::{Rational, call, coefficients, factors, power, sum_of};
use crate::check::equation::{RuleSet, parameters};
use crate::derivation::prose;
use crate::equation::goal::{Goal, bindings, equals_zero, equation, multiple, whole_number};
use crate::equation::moves::Move;
use crate::term::Term;
use num_integer::Integer;
use num_traits::Signed;

/// The powers of the unknown that occur, highest first, with their coefficients.
pub struct Polynomial(Vec<(i64, Term)>);

impl Polynomial {
    pub fn of(goal: &Goal) -> Option<Polynomial> {
        let degree = |varying: &Term| match varying.parts() {
            ("1", []) => Some(0),
            _ if varying == goal.unknown() => Some(1),
            ("^", [base, exponent]) if base == goal.unknown() => {
                whole_number(exponent).filter(|n| *n > 0)
            }
            _ => None,
        };
        let terms =
            goal.summands().iter().map(|s| Some((degree(&s.varying)?, s.coefficient.clone())));
        let mut terms: Vec<_> = terms.collect::<Option<_>>()?;
        terms.sort_by_key(|(degree, _)| -degree);
        Some(Polynomial(terms))
    }

    /// Its `N` coefficients, the leading one first, if its degree is one less than that.
    pub fn coefficients<const N: usize>(&self) -> Option<[Term; N]> {
        let coefficient = |place: usize| {
            let term = self.0.iter().find(|(degree, _)| *degree == (N - 1 - place) as i64);
            term.map_or(Term::integer(0), |(_, coefficient)| coefficient.clone())
        };
        (self.0.first()?.0 == N as i64 - 1).then(|| std::array::from_fn(coefficient))
    }
}

/// The sum of these multiples of powers of `unknown`.
pub fn written(terms: impl IntoIterator<Item = (i64, Term)>, unknown: &Term) -> Term {
    let summands = |(degree, coefficient): (i64, Term)| match degree {
        _ if coefficient.name() == "0" => Vec::new(),
        0 => crate::algebra::summands(&coefficient),
        1 => vec![multiple(&coefficient, unknown)],
        _ => vec![multiple(&coefficient, &power(unknown, &Term::integer(degree)))],
    };
    sum_of(terms.into_iter().flat_map(summands))
}

/// Whether the coefficients are so many different letters, so that there is nothing to instantiate.
pub fn is_general(coefficients: &[Term]) -> bool {
    let letters = coefficients.iter().filter(|coefficient| coefficient.name() != "1");
    let letters: Vec<_> = letters.cloned().collect();
    letters.iter().all(Term::is_leaf)
        && parameters(&Term::new("and", &letters[..])).len() == letters.len().max(1)
}

/// A polynomial in a power of the unknown.
pub fn disguised<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let Polynomial(terms) = Polynomial::of(goal)?;
    let step = terms.iter().fold(0, |step, (degree, _)| degree.gcd(&step));
    if step < 2 || terms.last()?.0 != 0 {
        return None;
    }
    let new = new_unknown(goal);
    let inner = written(terms.into_iter().map(|(degree, c)| (degree / step, c)), &new);
    let meaning = power(goal.unknown(), &Term::integer(step));
    Some(change(goal.begin(), &equals_zero(&inner), &new, &meaning, None))
}

/// The general quadratic is solved by Collection, and any other as an instance of it.
pub fn quadratic<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let coefficients = Polynomial::of(goal)?.coefficients::<3>()?;
    if is_general(&coefficients) {
        return collection::by_matching(goal);
    }
    let taken = goal.begin().standard_form();
    let [c, b, a] = &crate::algebra::coefficients(
        &taken.line().arguments()[0],
        goal.unknown(),
        &goal.scope.known,
    )?[..] else {
        return None;
    };
    compiled::built_in(goal, taken, "quadratic", bindings([("a", a), ("b", b), ("c", c)]))
}

/// Ferrari's method: x⁴ + ax³ + bx² + cx + d = 0 is (x² + ax/2 + m)² = kx² + lx + m² − d, and the
/// right side is a square for the roots m of a cubic. Only a rational m is used.
pub fn quartic<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let [leading, rest @ ..] = Polynomial::of(goal)?.coefficients::<5>()?;
    let [a, b, c, d] = rest.map(|coefficient| coefficient / &leading);
    let (x, two, four) = (goal.unknown(), Term::integer(2), Term::integer(4));
    let square = |term: &Term| power(term, &two);
    let k = |m: &Term| square(&a) / &four + &two * m - &b;
    let l = |m: &Term| &a * m - &c;
    let m = goal.scope.fresh(&["m"]);
    let resolvent = square(&l(&m)) - &four * k(&m) * (square(&m) - &d);
    let root = |(factor, _): (Term, i32)| match &coefficients(&factor, &m, &goal.scope.known)?[..] {
        [constant, slope] => Some(goal.simplify(&-(constant / slope))),
        _ => None,
    };
    let is_useful =
        |m: &Term| goal.simplify(&k(m)).as_rational().is_some_and(|k: Rational| k.is_positive());
    let m = factors(&resolvent, &goal.scope.known)?.into_iter().filter_map(root).find(is_useful)?;
    let left =
        written([(2, Term::integer(1)), (1, goal.simplify(&(&a / &two))), (0, m.clone())], x);
    let slope = call("sqrt", &k(&m));
    let right =
        written([(1, goal.simplify(&slope)), (0, goal.simplify(&(l(&m) / (&two * &slope))))], x);
    let line = equation(&square(&left), &square(&right));
    let instance = goal.first_instance(&RuleSet::Swapping.theory().rules, &line)?;
    let why = prose!["With ", &m, " in the square on the left, what is left over is a square too."];
    let taken = goal.begin().scale("Completing the square", line, Term::integer(1) / leading);
    Some(taken.saying("Why", why).apply("Function swapping", instance))
}
