//! Taking a family apart, where its members do not all fare alike.

use crate::conclusion::Candidate;
use crate::goal::CIRCULAR;
use crate::scope::Scope;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rippler_algebra::form::coefficients;
use rippler_algebra::{call, expand, relation, simplify};
use rippler_kernel::derivation::equation::{Guard, gap, parameters};
use rippler_logic::term::Term;
use std::ops::RangeInclusive;

const MOST_MEMBERS: i64 = 240;

pub enum Division {
    /// The members between two bounds, and the first beyond each.
    Members(RangeInclusive<i64>),
    /// The families into which a condition with this period divides it.
    Residues(i64),
}

impl Division {
    /// What stands for the integer in each part.
    pub fn values(&self, n: &Term) -> Vec<Term> {
        match self {
            Division::Members(members) => members.clone().map(Term::integer).collect(),
            Division::Residues(period) => {
                let class = |residue| Term::integer(residue) + Term::integer(*period) * n;
                (0..*period).map(class).collect()
            }
        }
    }
}

/// An integer by which to take the family apart, and how.
pub fn division(candidate: &Candidate, when: &[Term], scope: &Scope) -> Option<(Term, Division)> {
    candidate.integers.iter().find_map(|n| {
        let all: Vec<_> = when.iter().filter_map(|formula| bounds(formula, n, scope)).collect();
        let least = all.iter().filter_map(|bounds| bounds.least).max();
        let greatest = all.iter().filter_map(|bounds| bounds.greatest).min();
        if let (Some(least), Some(greatest)) = (least, greatest)
            && greatest.saturating_sub(least) <= MOST_MEMBERS
        {
            let members = least.checked_sub(1)?..=greatest.checked_add(1)?.max(least);
            return Some((n.clone(), Division::Members(members)));
        }
        let period = when.iter().chain([&candidate.value]).try_fold(1, |all: i64, term| {
            Some(all.lcm(&period(term, n, scope)?)).filter(|period| *period <= MOST_MEMBERS)
        })?;
        (period > 1).then(|| (n.clone(), Division::Residues(period)))
    })
}

/// The part of a family in which its integer has this value.
pub fn part(candidate: &Candidate, n: &Term, value: &Term, scope: &Scope) -> Candidate {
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

/// No integer outside these bounds satisfies a condition.
struct Bounds {
    least: Option<i64>,
    greatest: Option<i64>,
}

fn bounds(formula: &Term, n: &Term, scope: &Scope) -> Option<Bounds> {
    (parameters(formula) == [n.clone()]).then_some(())?;
    linear_bounds(formula.name(), &gap(formula), n, scope)
        .or_else(|| bounds_on_size(formula, n, scope))
}

/// Where `first + slope·variable` is zero, and whether it rises.
fn crossing(line: &Term, variable: &Term, scope: &Scope) -> Option<(Term, bool)> {
    let [first, slope] = &coefficients(line, variable, &scope.constant).ok()?[..] else {
        return None;
    };
    Some((-first / slope, scope.constants().sign(slope).ok()?.is_gt()))
}

/// Exactly the integers at which a line stands in this relation to zero.
fn linear_bounds(relation: &str, line: &Term, n: &Term, scope: &Scope) -> Option<Bounds> {
    let (edge, rises) = crossing(line, n, scope)?;
    let floor = scope.constants().floor(&edge).ok()?;
    let ceiling = scope.constants().floor(&-edge).ok()?.checked_neg()?;
    let (least, greatest) = match (relation, rises) {
        ("=", _) => (Some(ceiling), Some(floor)),
        ("<=", true) | (">=", false) => (None, Some(floor)),
        ("<", true) | (">", false) => (None, Some(ceiling.checked_sub(1)?)),
        (">=", true) | ("<=", false) => (Some(ceiling), None),
        (">", true) | ("<", false) => (Some(floor.checked_add(1)?), None),
        _ => return None,
    };
    Some(Bounds { least, greatest })
}

/// A multiple of |u| or of u² that is less than a constant bounds u on both sides.
fn bounds_on_size(formula: &Term, n: &Term, scope: &Scope) -> Option<Bounds> {
    let is_even = |part: &&Term| {
        part.name() == "abs" || part.name() == "^" && part.arguments()[1].name() == "2"
    };
    let even = formula.subterms().filter(|part| part.contains(n)).find(is_even)?;
    let in_size = gap(formula).replace_all(even, &scope.unknown);
    let (edge, rises) = crossing(&in_size, &scope.unknown, scope)?;
    let is_bounded = match formula.name().as_str() {
        "<" | "<=" => rises,
        ">" | ">=" => !rises,
        name => name == "=",
    };
    let radius = match scope.constants().sign(&edge).ok().filter(|_| is_bounded)? {
        sign if sign.is_le() => Term::integer(0),
        _ if even.name() == "abs" => edge,
        _ => call("sqrt", &edge),
    };
    let inside = &even.arguments()[0];
    let above = linear_bounds(">=", &(inside + &radius), n, scope)?;
    let below = linear_bounds("<=", &(inside - &radius), n, scope)?;
    Some(Bounds { least: above.least.or(below.least), greatest: above.greatest.or(below.greatest) })
}

/// The step in `n` after which the circular functions and signs in a term repeat.
fn period(term: &Term, n: &Term, scope: &Scope) -> Option<i64> {
    term.subterms().filter(|part| part.contains(n)).try_fold(1, |all: i64, part| {
        let own = match part.parts() {
            (name, [angle]) if CIRCULAR.contains(&name) => {
                let [_, slope] = &coefficients(angle, n, &scope.constant).ok()?[..] else {
                    return None;
                };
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
    let as_whole = |formula: &Term, n: &Term| {
        (parameters(formula) == [n.clone()]).then_some(())?;
        if formula.name() == "!=" {
            // No integer is −1/4.
            let Bounds { least, greatest } = linear_bounds("=", &gap(formula), n, scope)?;
            return (least > greatest).then(|| Term::leaf("true"));
        }
        match linear_bounds(formula.name(), &gap(formula), n, scope)? {
            Bounds { least: Some(least), greatest: None } => {
                Some(relation(">=", n, &Term::integer(least)))
            }
            Bounds { least: None, greatest: Some(greatest) } => {
                Some(relation("<=", n, &Term::integer(greatest)))
            }
            _ => None,
        }
    };
    let written = when
        .into_iter()
        .map(|formula| integers.iter().find_map(|n| as_whole(&formula, n)).unwrap_or(formula));
    written.filter(|formula| formula.name() != "true").collect()
}
