//! Taking a family apart, where its members do not all fare alike.

use crate::goal::CIRCULAR;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rippler_algebra::{approximate, coefficients, expand, relation, simplify};
use rippler_kernel::check::equation::{Candidate, Scope, gap, parameters};
use rippler_kernel::derivation::equation::Guard;
use rippler_logic::term::Term;

const MOST_MEMBERS: i64 = 240;

pub struct Parts {
    pub members: Vec<Candidate>,
    /// Whether they make up the whole family. If not, the others lie beyond a bound.
    pub are_all: bool,
}

/// The members between two bounds, or the families into which a periodic condition divides it.
pub fn parts(candidate: &Candidate, when: &[Term], scope: &Scope) -> Option<Parts> {
    candidate.integers.iter().find_map(|n| {
        let member = |value: &Term| with_integer(candidate, n, value, scope);
        let (low, high) = when
            .iter()
            .map(|formula| bounds(formula, n, scope))
            .fold(UNBOUNDED, |all, own| (all.0.max(own.0), all.1.min(own.1)));
        if high - low <= MOST_MEMBERS as f64 && low.abs() < 1e12 {
            let (low, high) = (low.floor() as i64, high.ceil() as i64);
            let members =
                (low..=high.max(low)).map(|value| member(&Term::integer(value))).collect();
            return Some(Parts { members, are_all: false });
        }
        let period = when.iter().chain([&candidate.value]).try_fold(1, |all: i64, term| {
            Some(all.lcm(&period(term, n, scope)?)).filter(|period| *period <= MOST_MEMBERS)
        })?;
        let class = |residue| member(&(Term::integer(residue) + Term::integer(period) * n));
        (period > 1).then(|| Parts { members: (0..period).map(class).collect(), are_all: true })
    })
}

fn with_integer(candidate: &Candidate, n: &Term, value: &Term, scope: &Scope) -> Candidate {
    let guard =
        |guard: &Guard| Guard { formula: guard.formula.replace_all(n, value), ..guard.clone() };
    Candidate {
        value: scope.neat(&with_angles_expanded(&candidate.value.replace_all(n, value), scope)),
        guards: candidate.guards.iter().map(guard).collect(),
        integers: candidate
            .integers
            .iter()
            .filter(|own| *own != n || value.contains(n))
            .cloned()
            .collect(),
    }
}

/// With each angle multiplied out, the simplifier sees the whole turns in it and drops them.
fn with_angles_expanded(term: &Term, scope: &Scope) -> Term {
    let term = term.map_arguments(|part| with_angles_expanded(part, scope));
    if CIRCULAR.contains(&term.name().as_str()) { expand(&term, &scope.constant) } else { term }
}

const UNBOUNDED: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

/// Roughly the least and greatest `n` that satisfy a condition which is linear in it.
fn bounds(formula: &Term, n: &Term, scope: &Scope) -> (f64, f64) {
    if parameters(formula) != [n.clone()] {
        return UNBOUNDED;
    }
    let line = |term: &Term| match &coefficients(term, n, &scope.constant)?[..] {
        [first, slope] => Some((approximate(first, &[])?, approximate(slope, &[])?)),
        _ => None,
    };
    let linear = || {
        let (first, slope) = line(&gap(formula))?;
        let edge = -first / slope;
        match (formula.name().as_str(), slope > 0.0) {
            ("=", _) => Some((edge, edge)),
            ("<" | "<=", true) | (">" | ">=", false) => Some((UNBOUNDED.0, edge)),
            ("<" | "<=", false) | (">" | ">=", true) => Some((edge, UNBOUNDED.1)),
            _ => None,
        }
    };
    // A multiple of |u| or of u² that is less than a constant bounds u on both sides.
    let two_sided = || {
        let is_even = |part: &&Term| {
            part.name() == "abs" || part.name() == "^" && part.arguments()[1].name() == "2"
        };
        let even = formula.subterms().filter(|part| part.contains(n)).find(is_even)?;
        let size = gap(formula).replace_all(even, &scope.unknown);
        let [first, slope] = &coefficients(&size, &scope.unknown, &scope.constant)?[..] else {
            return None;
        };
        let (first, slope) = (approximate(first, &[])?, approximate(slope, &[])?);
        let is_bounded = match formula.name().as_str() {
            "<" | "<=" => slope > 0.0,
            ">" | ">=" => slope < 0.0,
            name => name == "=",
        };
        let radius = (-first / slope).max(0.0);
        let radius = if even.name() == "abs" { radius } else { radius.sqrt() };
        let (first, slope) = line(&even.arguments()[0]).filter(|_| is_bounded)?;
        Some((-first / slope - radius / slope.abs(), -first / slope + radius / slope.abs()))
    };
    linear().or_else(two_sided).unwrap_or(UNBOUNDED)
}

/// The step in `n` after which the circular functions and signs in a term repeat.
fn period(term: &Term, n: &Term, scope: &Scope) -> Option<i64> {
    term.subterms().filter(|part| part.contains(n)).try_fold(1, |all: i64, part| {
        let own = match part.parts() {
            (name, [angle]) if CIRCULAR.contains(&name) => {
                let [_, slope] = &coefficients(angle, n, &scope.constant)?[..] else { return None };
                let turns =
                    simplify(&(slope / (Term::integer(2) * Term::leaf("pi"))), &scope.constant);
                turns.as_rational()?.denom().to_i64().filter(|own| *own <= MOST_MEMBERS)?
            }
            ("^", [base, exponent]) if *base == Term::integer(-1) && exponent == n => 2,
            _ => 1,
        };
        Some(all.lcm(&own)).filter(|all| *all <= MOST_MEMBERS)
    })
}

/// The conditions, with π/6 + 2πn ≥ 0 written as n ≥ 0.
pub fn with_whole_bounds(when: Vec<Term>, integers: &[Term], scope: &Scope) -> Vec<Term> {
    let is_clear = |edge: f64| edge.abs() < 1e6 && (edge - edge.round()).abs() > 1e-6;
    let whole = |formula: &Term, n: &Term| match bounds(formula, n, scope) {
        (low, f64::INFINITY) if is_clear(low) => {
            Some(relation(">=", n, &Term::integer(low.ceil() as i64)))
        }
        (f64::NEG_INFINITY, high) if is_clear(high) => {
            Some(relation("<=", n, &Term::integer(high.floor() as i64)))
        }
        _ => None,
    };
    // No integer is −1/4.
    let is_always_true = |formula: &Term| {
        let edge = |n| bounds(&Term::new("=", formula.arguments()), n, scope);
        formula.name() == "!="
            && integers.iter().map(edge).any(|(low, high)| low == high && is_clear(low))
    };
    let open = when.into_iter().filter(|formula| !is_always_true(formula));
    open.map(|formula| integers.iter().find_map(|n| whole(&formula, n)).unwrap_or(formula))
        .collect()
}
