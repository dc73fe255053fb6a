//! The two sides of the equation as curves, with the roots marked where they meet.

use super::answer::{free_parameters, progression, rounded};
use crate::report::Inquiry;
use crate::report::blocks::{formula, inlines, paragraph, section};
use rippler_algebra::{Assumptions, Value, approximate, holds};
use rippler_kernel::check::equation::parameters;
use rippler_kernel::derivation::equation::{Solution, Solved};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;
use rippler_view::{Block, Control, Curve, Plot, PlotMark, Tone};

const SAMPLES: usize = 480;
const MOST_SYMBOLS: usize = 400;
const MOST_PARAMETERS: usize = 6;
const MOST_MARKS: usize = 40;
/// A little more than one turn each way.
const PERIODIC_REACH: f64 = 7.0;
/// A slider runs over this many halves each way.
const HALVES: i32 = 12;

type Point = Vec<(Term, f64)>;

pub fn plot(solved: &Solved, assumptions: &Assumptions, inquiry: Inquiry) -> Option<Block> {
    let names = free_parameters(solved);
    if solved.equation().size() > MOST_SYMBOLS || names.len() > MOST_PARAMETERS {
        return None;
    }
    let (at, sliders) = parameter_values(solved, &names, assumptions, inquiry);
    let mut roots: Vec<_> =
        solved.solutions.iter().flat_map(|solution| members(solution, &at)).collect();
    roots.sort_by(f64::total_cmp);
    roots.dedup_by(|left, right| (*left - *right).abs() < 1e-9 * (1.0 + left.abs()));
    // A rejected candidate is kept in view, to show that the sides do not meet there.
    let mut sights: Vec<_> =
        solved.rejected.iter().flat_map(|own| members(&own.candidate, &at)).collect();
    sights.extend(&roots);
    sights.sort_by(f64::total_cmp);
    let x_range = x_range(solved, &sights);
    roots.retain(|root| (x_range.0..=x_range.1).contains(root));

    let height = |side: &Term, x: f64| {
        approximate(side, &[&at[..], &[(solved.unknown.clone(), x)]].concat())
    };
    let xs = (0..=SAMPLES).map(|k| x_range.0 + (x_range.1 - x_range.0) * k as f64 / SAMPLES as f64);
    let mut xs: Vec<_> = xs.chain(roots.iter().copied()).collect();
    xs.sort_by(f64::total_cmp);
    let sides = solved.equation().arguments();
    let samples: Vec<Vec<_>> =
        sides.iter().map(|side| xs.iter().map(|&x| (x, height(side, x))).collect()).collect();
    let mark = |&x: &f64| Some(PlotMark { at: (x, height(&sides[1], x)?), label: rounded(x, 3) });
    let marks: Vec<_> = roots.iter().take(MOST_MARKS).filter_map(mark).collect();
    let y_range = y_range(&samples, &marks)?;
    let curve = |(side, samples): (&Term, &Vec<_>)| Curve {
        label: formula(side),
        runs: runs(samples, y_range),
    };
    let curves = sides.iter().zip(&samples).map(curve).collect();

    let mut blocks = Vec::from_iter((!sliders.is_empty()).then_some(Block::Controls(sliders)));
    blocks.push(Block::Plot(Plot {
        variable: solved.unknown.to_string(),
        x_range,
        y_range,
        curves,
        marks,
    }));
    if !is_allowed(assumptions, &at) {
        blocks.push(paragraph(
            "These values go against what is assumed, so the roots may not be marked rightly.",
        ));
    }
    Some(section("The two sides", Tone::Neutral, true, blocks))
}

fn is_true(formula: &Term, at: &Point) -> bool {
    let values: Vec<_> =
        at.iter().map(|(name, value)| (name.clone(), Value::from(*value))).collect();
    holds(formula, &values) == Ok(true)
}

fn is_allowed(assumptions: &Assumptions, at: &Point) -> bool {
    let is_settled =
        |fact: &&Term| parameters(fact).iter().all(|name| at.iter().any(|(own, _)| own == name));
    assumptions.facts().iter().filter(is_settled).all(|fact| is_true(fact, at))
}

/// The values that the reader chose, or else some that are allowed and give roots; and sliders.
fn parameter_values(
    solved: &Solved,
    names: &[Term],
    assumptions: &Assumptions,
    inquiry: Inquiry,
) -> (Point, Vec<Control>) {
    const TRIALS: [[f64; MOST_PARAMETERS]; 4] = [
        [1.0, -1.0, -2.0, 1.0, 2.0, 3.0],
        [2.0, 1.0, 1.0, 3.0, 1.0, 2.0],
        [0.5, 2.0, 3.0, -1.0, 1.0, 1.0],
        [-2.0, -3.0, -1.0, -1.0, -2.0, -1.0],
    ];
    let trials = TRIALS.map(|values| names.iter().cloned().zip(values).collect::<Point>());
    let merit = |at: &&Point| {
        (
            is_allowed(assumptions, at),
            solved.solutions.iter().filter(|own| !members(own, at).is_empty()).count(),
        )
    };
    let mut at = trials.iter().rev().max_by_key(merit).cloned().unwrap_or_default();
    let values: Vec<_> = (-HALVES..=HALVES).map(|halves| f64::from(halves) / 2.0).collect();
    let slider = |(name, value): &mut (Term, f64)| {
        let key = format!("value-{name}");
        let chosen = inquiry
            .choice(&key)
            .and_then(|text| text.parse().ok())
            .filter(|own| values.contains(own));
        *value = chosen.unwrap_or(*value);
        let current = values.iter().position(|own| own == value).unwrap_or_default();
        Control::Slider {
            label: inlines(&prose![&*name]),
            key,
            values: values.iter().map(f64::to_string).collect(),
            current,
        }
    };
    let sliders = at.iter_mut().map(slider).collect();
    (at, sliders)
}

/// The roots that a solution gives at these values of the parameters; of a family, those near zero.
fn members(solution: &Solution, at: &Point) -> Vec<f64> {
    let reach = if solution.integers.len() > 1 { 3 } else { MOST_MARKS as i32 / 2 };
    let points = solution.integers.iter().take(3).fold(vec![at.clone()], |points, n| {
        let with = |point: Point| {
            (-reach..=reach).map(move |k| [&point[..], &[(n.clone(), k.into())]].concat())
        };
        points.into_iter().flat_map(with).collect()
    });
    let is_root = |point: &&Point| solution.when.iter().all(|condition| is_true(condition, point));
    points.iter().filter(is_root).filter_map(|point| approximate(&solution.value, point)).collect()
}

fn x_range(solved: &Solved, roots: &[f64]) -> (f64, f64) {
    if !solved.integers().is_empty() {
        let periods = solved.solutions.iter().filter_map(|solution| progression(solution, &[]));
        let reach = periods.map(|(_, period)| 1.1 * period.abs()).reduce(f64::max);
        let reach = reach.map_or(PERIODIC_REACH, |reach| reach.max(PERIODIC_REACH / 2.0));
        return (-reach, reach);
    }
    let (Some(&least), Some(&greatest)) = (roots.first(), roots.last()) else {
        return (-PERIODIC_REACH, PERIODIC_REACH);
    };
    let margin = (0.4 * (greatest - least))
        .max(0.25 * least.abs().min(greatest.abs()))
        .max(if roots.len() > 1 { 0.5 } else { 2.5 });
    Some((least - margin, greatest + margin))
        .filter(|(low, high)| (high - low).is_finite())
        .unwrap_or((-PERIODIC_REACH, PERIODIC_REACH))
}

/// Most of both curves, so that a pole does not flatten the rest; and every mark.
fn y_range(samples: &[Vec<(f64, Option<f64>)>], marks: &[PlotMark]) -> Option<(f64, f64)> {
    let bulk = |samples: &Vec<(f64, Option<f64>)>| {
        let mut heights: Vec<_> = samples.iter().filter_map(|(_, y)| *y).collect();
        heights.sort_by(f64::total_cmp);
        let last = heights.len().checked_sub(1)?;
        let (low, high) = (heights[last / 5], heights[last - last / 5]);
        let reach = high - low;
        Some([heights[0].max(low - reach), heights[last].min(high + reach)])
    };
    let bulks: Vec<_> = samples.iter().map(bulk).collect::<Option<_>>()?;
    let heights = || bulks.concat().into_iter().chain(marks.iter().map(|mark| mark.at.1));
    let (low, high) = (heights().reduce(f64::min)?, heights().reduce(f64::max)?);
    let margin = if high - low > 1e-9 * (1.0 + low.abs()) {
        0.12 * (high - low)
    } else {
        1.0 + 0.1 * low.abs()
    };
    (high - low + 2.0 * margin).is_finite().then_some((low - margin, high + margin))
}

/// The curve in pieces, broken where it is undefined or leaps across a pole.
fn runs(samples: &[(f64, Option<f64>)], (low, high): (f64, f64)) -> Vec<Vec<(f64, f64)>> {
    let span = high - low;
    let is_unbroken = |(_, before): &(f64, Option<f64>), (_, after): &(f64, Option<f64>)| {
        before
            .zip(*after)
            .is_some_and(|(before, after)| before * after >= 0.0 || (before - after).abs() < span)
    };
    let point = |&(x, y): &(f64, Option<f64>)| Some((x, y?.clamp(low - span, high + span)));
    let runs = samples.chunk_by(is_unbroken).filter(|run| run.len() > 1);
    runs.map(|run| run.iter().filter_map(point).collect()).collect()
}
