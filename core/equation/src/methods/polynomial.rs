//! Polynomials that have no factors.

use super::change_of_unknown::{change, new_unknown};
use super::{collection, compiled, cubic};
use crate::goal::{Goal, bindings, equals_zero, equation, multiple, whole_number};
use crate::moves::Move;
use num_integer::Integer;
use rippler_algebra::form::coefficients;
use rippler_algebra::{expand, power, sum_of, summands};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Inference, Instance, RESOLVENT_ROOT, gap, parameters};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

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

    pub fn degree(&self) -> Option<i64> {
        self.0.first().map(|(degree, _)| *degree)
    }

    /// Its `N` coefficients, the leading one first, if its degree is one less than that.
    pub fn coefficients<const N: usize>(&self) -> Option<[Term; N]> {
        let coefficient = |place: usize| {
            let term = self.0.iter().find(|(degree, _)| *degree == (N - 1 - place) as i64);
            term.map_or(Term::integer(0), |(_, coefficient)| coefficient.clone())
        };
        (self.degree()? == N as i64 - 1).then(|| std::array::from_fn(coefficient))
    }
}

/// The sum of these multiples of powers of `unknown`.
pub fn written(terms: impl IntoIterator<Item = (i64, Term)>, unknown: &Term) -> Term {
    let parts = |(degree, coefficient): (i64, Term)| match degree {
        _ if coefficient.name() == "0" => Vec::new(),
        0 => summands(&coefficient),
        1 => vec![multiple(&coefficient, unknown)],
        _ => vec![multiple(&coefficient, &power(unknown, &Term::integer(degree)))],
    };
    sum_of(terms.into_iter().flat_map(parts))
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
    if is_general(&Polynomial::of(goal)?.coefficients::<3>()?) {
        return collection::by_matching(goal);
    }
    let taken = goal.begin().standard_form();
    let [c, b, a] = &goal.obtain(coefficients(
        &taken.line().arguments()[0],
        goal.unknown(),
        &goal.scope.known,
    ))?[..] else {
        return None;
    };
    compiled::built_in(goal, taken, "quadratic", bindings([("a", a), ("b", b), ("c", c)]))
}

/// Ferrari's method: x⁴ + ax³ + bx² + cx + d = 0 is (x² + ax/2 + m)² = kx² + lx + m² − d, and the
/// right side is a square too where m is a root of a cubic, the resolvent.
pub fn quartic<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let [leading, rest @ ..] = Polynomial::of(goal)?.coefficients::<5>()?;
    // With parameters or several surds the roots would fill pages.
    let mut irrational: Vec<_> = goal
        .equation
        .subterms()
        .filter(|part| !part.is_leaf() && part.name().starts_with(char::is_alphabetic))
        .collect();
    irrational.sort();
    irrational.dedup();
    goal.limit(irrational.len() <= 1 && parameters(goal.equation) == [goal.unknown().clone()])?;
    let [a, b, c, d] = rest.map(|coefficient| goal.tidy(&(coefficient / &leading)));
    let (x, one) = (goal.unknown(), Term::integer(1));
    let monic = written((0..5).rev().zip([&one, &a, &b, &c, &d].map(Term::clone)), x);
    let taken = goal.begin().scale("Simplification", equals_zero(&monic), one / leading);
    let (four, eight) = (Term::integer(4), Term::integer(8));
    if goal.scope.is_zero(&(&a * &a * &a - four * &a * &b + eight * &c)) {
        // It is symmetric about a point, and so a quadratic in disguise.
        return cubic::linear_substitution(goal, taken);
    }
    let (rule, m) = (RuleSet::Removal.rule("ferrari")?, goal.scope.fresh(&["m"]));
    let with = |m: &Term| {
        bindings([("U", x), ("A", &a), ("B", &b), ("C", &c), ("D", &d), (RESOLVENT_ROOT, m)])
    };
    let [is_positive, condition] = &rule.conditions[..] else { return None };
    let cubic = expand(&-gap(&with(&m).apply(condition)), &goal.scope.constant);
    let resolvent = taken.solve_inner(&equals_zero(&cubic), &m);
    let roots = resolvent.solutions.iter().filter(|root| root.when.is_empty());
    let useful = roots.map(|root| &root.value).filter(|m| goal.holds(&with(m).apply(is_positive)));
    let root = useful.min_by_key(|root| root.size())?;
    let instance = Instance { rule: rule.clone(), substitution: with(root) };
    let square = power(
        &written(
            [(2, Term::integer(1)), (1, goal.simplify(&(&a / Term::integer(2)))), (0, m.clone())],
            x,
        ),
        &Term::integer(2),
    );
    let why = prose![
        "The left side is ",
        square,
        " less another square, if ",
        resolvent.equation(),
        ". One root of that is ",
        equation(&m, root),
        "."
    ];
    Some(
        taken
            .infer(
                "Ferrari’s method",
                Inference::Resolvent { instance, resolvent: resolvent.clone() },
            )
            .saying("Why", why),
    )
}
