//! The parameters of a sum, and the points at which claims about it are tested.

use super::ball::Ball;
use super::point::Point;
use rippler_logic::term::{Term, combinations};
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Natural,
    Integer,
    Real,
}

/// The names in a sum that may take any value. `i` to `n` are natural; any other name that stands
/// where only a whole number can is an integer.
pub fn parameters(series: &Term) -> Vec<(Term, Kind)> {
    let counts: Vec<&Term> = series
        .subterms()
        .flat_map(|term| match term.parts() {
            ("sum", [_, _, counts @ ..]) | ("binom", [_, counts @ ..]) => counts,
            ("fib" | "harmonic", counts) => counts,
            _ => &[],
        })
        .collect();
    let mut found: Vec<(Term, Kind)> = Vec::new();
    for leaf in series.subterms().filter(|term| term.is_leaf() && !term.is_numeral()) {
        let kind = match leaf.name().as_str() {
            "pi" | "e" | "imaginary" | "true" | "false" => continue,
            _ if found.iter().any(|(known, _)| known == leaf) || !series.has_free(leaf) => continue,
            "i" | "j" | "k" | "l" | "m" | "n" => Kind::Natural,
            _ if counts.iter().any(|count| count.contains(leaf)) => Kind::Integer,
            _ => Kind::Real,
        };
        found.push((leaf.clone(), kind));
    }
    found
}

const MOST_POINTS: usize = 400;

/// Points that meet the assumptions, and at which the range is no shorter than empty. Those that
/// come first are unremarkable; the rest hold the values at which formulas tend to break.
pub fn samples(series: &Term, assumptions: &[Term]) -> Vec<Point> {
    samples_near(series, assumptions, Vec::new())
}

/// As [`samples`], with larger values too, and those near which the `conditions` change.
pub fn wider_samples(series: &Term, assumptions: &[Term], conditions: &[Term]) -> Vec<Point> {
    let mut landmarks = vec![8.0, 12.0];
    conditions.iter().for_each(|condition| find_landmarks(condition, &mut landmarks));
    samples_near(series, assumptions, landmarks)
}

fn samples_near(series: &Term, assumptions: &[Term], mut landmarks: Vec<f64>) -> Vec<Point> {
    let whole = Term::new("and", [std::slice::from_ref(series), assumptions].concat());
    let parameters = parameters(&whole);
    find_landmarks(&whole, &mut landmarks);
    let is_angle = |name: &Term| {
        series.any(&|part| matches!(part.name().as_str(), "sin" | "cos") && part.contains(name))
    };
    let values: Vec<Vec<f64>> = (parameters.iter().enumerate())
        .map(|(number, (name, kind))| values(*kind, is_angle(name), number as f64, &landmarks))
        .collect();
    let count = values.iter().fold(1usize, |count, list| count.saturating_mul(list.len()));
    let mut rows =
        combinations(values.iter().cloned(), if count <= MOST_POINTS { count } else { 1 });
    if count > MOST_POINTS {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pick = |list: &Vec<f64>| list[random.u32(..list.len() as u32) as usize];
        rows.extend((0..MOST_POINTS).map(|_| values.iter().map(&mut pick).collect::<Vec<_>>()));
    }
    let [_, _, from, to] = series.arguments() else { return Vec::new() };
    let ordered = Term::new(">=", [Term::new("s", [to.clone()]), from.clone()]);
    let points = rows.into_iter().map(|row| {
        let names = parameters.iter().map(|(name, _)| name.clone());
        obeying_equations(Point(names.zip(row.into_iter().map(Ball::new)).collect()), assumptions)
    });
    let admitted = |point: &Point| {
        assumptions.iter().chain([&ordered]).all(|formula| point.holds(formula) == Ok(true))
    };
    points.filter(admitted).collect()
}

fn values(kind: Kind, is_angle: bool, number: f64, landmarks: &[f64]) -> Vec<f64> {
    let mut values = match kind {
        Kind::Natural => vec![4.0, 3.0, 0.0, 1.0, 2.0, 5.0, 6.0, 9.0],
        Kind::Integer => vec![4.0, 3.0, 0.0, 1.0, 2.0, 7.0, -1.0, -3.0],
        Kind::Real if is_angle => {
            vec![0.7 + 0.13 * number, -1.6 - 0.21 * number, 0.0, PI, PI / 2.0]
        }
        Kind::Real => vec![0.7 + 0.13 * number, -1.6 - 0.21 * number, 0.0, 1.0, -1.0, 2.0],
    };
    let near = landmarks.iter().flat_map(|mark| [-1.0, 0.0, 1.0, 2.0].map(|step| mark + step));
    for value in near.filter(|value| kind != Kind::Natural || *value >= 0.0) {
        if !values.contains(&value) {
            values.push(value);
        }
    }
    values
}

/// The larger whole numbers in bounds, binomials, factorials and conditions, near which a sum may
/// change its behaviour.
fn find_landmarks(term: &Term, landmarks: &mut Vec<f64>) {
    let marking = term.subterms().flat_map(|part| match part.parts() {
        ("sum", [_, _, bounds @ ..]) => bounds,
        ("binom" | "!" | "abs" | "=" | "!=" | "<" | "<=" | ">" | ">=", arguments) => arguments,
        _ => &[],
    });
    let mut pending: Vec<&Term> = marking.take(32).collect();
    while let Some(part) = pending.pop().filter(|_| landmarks.len() < 8) {
        match Point::default().value(part) {
            Ok(value) if value.real.abs() > 4.0 => landmarks.push(libm::round(value.real).abs()),
            Ok(_) => {}
            Err(_) if part.size() < 64 => pending.extend(part.arguments()),
            Err(_) => {}
        }
    }
}

/// No grid meets an assumption such as `a = 2 * b` by chance.
fn obeying_equations(mut point: Point, assumptions: &[Term]) -> Point {
    for assumption in assumptions {
        if let ("=", [name, value]) = assumption.parts()
            && let Ok(value) = point.value(value)
            && let Some(binding) = point.0.iter_mut().find(|(known, _)| known == name)
        {
            binding.1 = value;
        }
    }
    point
}
