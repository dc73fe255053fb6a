//! Compares the solutions, numerically, with the equation and with the candidates.
//!
//! Whatever is too near a boundary for floating point to tell is passed over.

use super::cases::Candidate;
use super::scope::{gap, parameters};
use crate::check::{Flaw, require};
use crate::derivation::equation::{Solution, Solved};
use rippler_algebra::{Assumptions, approximate, domain, summands};
use rippler_logic::term::Term;

type Point = Vec<(Term, f64)>;

/// Values for the parameters, of both signs and on both sides of 1.
const SAMPLES: [f64; 7] = [1.75, -0.625, 0.375, 3.25, -2.125, 0.875, -4.5];
const POINTS: usize = 5;
const TOLERANCE: f64 = 1e-7;

pub fn audit(solved: &Solved, candidates: &[Candidate], known: &Assumptions) -> Result<(), Flaw> {
    let equation = solved.equation();
    let mut needs: Vec<_> = equation.arguments().iter().flat_map(domain).collect();
    needs.extend(solved.restrictions.iter().cloned());
    for point in points(solved, known) {
        for solution in &solved.solutions {
            for at in members(&solution.value, &solution.integers, &solved.unknown, &point) {
                if solution.when.iter().all(|formula| clearly(formula, &at) == Some(true)) {
                    let is_inside = needs.iter().all(|need| clearly(need, &at) != Some(false));
                    let is_root = is_inside && may_be_root(equation, &solution.value, &at);
                    require(is_root, &format!("{} is no root", solution.value))?;
                }
            }
        }
        for candidate in candidates {
            for at in members(&candidate.value, &candidate.integers, &solved.unknown, &point) {
                if candidate.guards.iter().all(|g| clearly(&g.formula, &at) == Some(true)) {
                    let root = at[at.len() - 1].1;
                    let lists = |solution| lists(solution, root, &solved.unknown, &point);
                    let is_listed = solved.solutions.iter().any(lists);
                    require(is_listed, &format!("the root {} is lost", candidate.value))?;
                }
            }
        }
    }
    Ok(())
}

/// Some values of the parameters that the assumptions allow.
fn points(solved: &Solved, known: &Assumptions) -> Vec<Point> {
    let everything = [known.facts(), &solved.restrictions, std::slice::from_ref(solved.equation())];
    let mut names = parameters(&Term::new("and", everything.concat()));
    names.retain(|name| *name != solved.unknown);
    let point = |number: usize| -> Point {
        let value = |(place, name): (usize, &Term)| {
            let sample = SAMPLES[(number + place * (number + 2)) % SAMPLES.len()];
            let sample = if known.is_nonnegative(name) { sample.abs() } else { sample };
            (name.clone(), if known.is_integer(name) { sample.round() } else { sample })
        };
        names.iter().enumerate().map(value).collect()
    };
    let allowed = |point: &Point| known.facts().iter().all(|f| clearly(f, point) == Some(true));
    (0..if names.is_empty() { 1 } else { POINTS }).map(point).filter(allowed).collect()
}

/// The point, extended by each choice of small values for the integers.
fn choices(integers: &[Term], point: &Point, reach: i32) -> Vec<Point> {
    integers.iter().fold(vec![point.clone()], |points, integer| {
        let with = |point: Point| {
            (-reach..=reach).map(move |n| [&point[..], &[(integer.clone(), n.into())]].concat())
        };
        points.into_iter().flat_map(with).take(400).collect()
    })
}

/// Points for some members of a family. The unknown's value comes last.
fn members(value: &Term, integers: &[Term], unknown: &Term, point: &Point) -> Vec<Point> {
    let member = |at: Point| {
        let roots = if value == unknown {
            SAMPLES.to_vec()
        } else {
            Vec::from_iter(approximate(value, &at))
        };
        roots.into_iter().map(move |root| [&at[..], &[(unknown.clone(), root)]].concat())
    };
    choices(integers, point, 2).into_iter().flat_map(member).collect()
}

fn lists(solution: &Solution, root: f64, unknown: &Term, point: &Point) -> bool {
    let mut point = point.clone();
    point.push((unknown.clone(), root));
    let gives_root = |at: &Point| {
        solution.when.iter().all(|formula| clearly(formula, at) != Some(false))
            && approximate(&solution.value, at)
                .is_none_or(|value| (value - root).abs() <= 1e-5 * (1.0 + root.abs()))
    };
    let nearest = || {
        let [integer] = &solution.integers[..] else { return None };
        let with = |n: f64| [&point[..], &[(integer.clone(), n)]].concat();
        let [first, second] = [0.0, 1.0].map(|n| approximate(&solution.value, &with(n)));
        Some(with(((root - first?) / (second? - first?)).round()))
    };
    nearest().as_ref().is_some_and(gives_root)
        || choices(&solution.integers, &point, 4).iter().any(gives_root)
}

/// Whether the sides agree, as far as the rounding of the root and of the sides allows.
fn may_be_root(equation: &Term, value: &Term, at: &Point) -> bool {
    let difference = gap(equation);
    let Some(miss) = approximate(&difference, at).map(f64::abs) else { return true };
    if miss <= TOLERANCE || miss <= TOLERANCE * largest(summands(&difference).iter(), at) {
        return true;
    }
    let error = 1e-12 * largest(value.subterms(), at);
    [error, -error].iter().any(|shift| {
        let mut moved = at.clone();
        moved[at.len() - 1].1 += shift;
        approximate(&difference, &moved)
            .is_none_or(|other| (other.abs() - miss).abs() >= miss / 2.0)
    })
}

fn largest<'a>(terms: impl Iterator<Item = &'a Term>, at: &Point) -> f64 {
    terms.filter_map(|term| approximate(term, at)).map(f64::abs).fold(1.0, f64::max)
}

/// The truth of a formula, unless rounding might change it.
fn clearly(formula: &Term, at: &Point) -> Option<bool> {
    match formula.parts() {
        ("not", [inner]) => clearly(inner, at).map(|holds| !holds),
        (connective @ ("and" | "or"), [left, right]) => {
            let decisive = Some(connective == "or");
            let (first, second) = (clearly(left, at), clearly(right, at));
            if first == decisive || second == decisive { decisive } else { first.and(second) }
        }
        (name @ ("=" | "!=" | "<" | "<=" | ">" | ">="), [left, right]) => {
            let (left, right) = (approximate(left, at)?, approximate(right, at)?);
            let is_apart = (left - right).abs() > 1e-5 * (1.0 + left.abs() + right.abs());
            is_apart.then(|| name == "!=" || name.starts_with(if left < right { '<' } else { '>' }))
        }
        _ => super::truth(formula),
    }
}
