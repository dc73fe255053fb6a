//! The two sides of the equation as curves, with the roots marked where they meet.

use super::answer::free_parameters;
use super::decimals::{progression, rounded};
use crate::report::Inquiry;
use crate::report::blocks::{formula, inlines, paragraph, section};
use rippler_algebra::{Assumptions, Point, simplify};
use rippler_kernel::derivation::equation::{Solution, Solved, conjuncts};
use rippler_kernel::derivation::prose;
use rippler_logic::budget::Budget;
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

/// A root or a rejected candidate, with the values that give it.
struct Member<'a> {
    x: f64,
    value: &'a Term,
    at: Point,
}

pub fn plot(solved: &Solved, inquiry: Inquiry, budget: &Budget) -> Option<Block> {
    let names = free_parameters(solved);
    if solved.equation().size() > MOST_SYMBOLS || names.len() > MOST_PARAMETERS {
        return None;
    }
    let (at, sliders) = parameter_values(solved, &names, inquiry, budget);
    let mut roots: Vec<_> =
        solved.solutions.iter().flat_map(|solution| members(solution, &at)).collect();
    roots.sort_by(|left, right| left.x.total_cmp(&right.x));
    // A rejected candidate is kept in view, to show that the sides do not meet there.
    let rejected = solved.rejected.iter().flat_map(|rejection| members(&rejection.candidate, &at));
    let mut sights: Vec<_> =
        rejected.map(|member| member.x).chain(roots.iter().map(|root| root.x)).collect();
    sights.sort_by(f64::total_cmp);
    sights.dedup();
    let x_range = x_range(solved, &sights);
    let spacing = (x_range.1 - x_range.0) / SAMPLES as f64;
    roots.retain(|root| (x_range.0..=x_range.1).contains(&root.x));
    // Roots that the picture cannot tell apart share a mark.
    roots.dedup_by(|root, earlier| root.x - earlier.x < spacing / 10.0);

    let height = |side: &Term, x: f64| at.with_float(&solved.unknown, x).float(side).ok();
    let xs = (0..=SAMPLES).map(|k| x_range.0 + spacing * k as f64);
    let mut xs: Vec<_> = xs.chain(roots.iter().map(|root| root.x)).collect();
    xs.sort_by(f64::total_cmp);
    let sides = solved.equation().arguments();
    let mark = |Member { x, value, at }: &Member| {
        let y = at.with(&solved.unknown, value).float(&sides[1]).ok()?;
        // Simplified, √4 is seen to be exactly 2, and is not labelled 2.00.
        let exact = simplify(&at.put(value), &Assumptions::default().spending(budget));
        Some(PlotMark { at: (*x, y), label: rounded(&exact, 3, at)? })
    };
    let marks: Vec<_> = roots.iter().take(MOST_MARKS).filter_map(mark).collect();
    let samples: Vec<Vec<_>> =
        sides.iter().map(|side| xs.iter().map(|&x| (x, height(side, x))).collect()).collect();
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
    if !is_allowed(inquiry, &at) {
        blocks.push(paragraph(
            "These values go against what is assumed, so the roots may not be marked rightly.",
        ));
    }
    Some(section("The two sides", Tone::Neutral, true, blocks))
}

/// Whether no assumption that is about the parameters alone is false there.
fn is_allowed(inquiry: Inquiry, at: &Point) -> bool {
    let mut facts = inquiry.problem.theory.assumptions.iter().flat_map(conjuncts);
    facts.all(|fact| at.holds(&fact) != Ok(false))
}

/// The values that the reader chose, or else some that are allowed and give roots; and sliders.
fn parameter_values(
    solved: &Solved,
    names: &[Term],
    inquiry: Inquiry,
    budget: &Budget,
) -> (Point, Vec<Control>) {
    const TRIALS: [[f64; MOST_PARAMETERS]; 4] = [
        [1.0, -1.0, -2.0, 1.0, 2.0, 3.0],
        [2.0, 1.0, 1.0, 3.0, 1.0, 2.0],
        [0.5, 2.0, 3.0, -1.0, 1.0, 1.0],
        [-2.0, -3.0, -1.0, -1.0, -2.0, -1.0],
    ];
    let point = |values: &[f64]| {
        let start = Point::default().spending(budget);
        names.iter().zip(values).fold(start, |point, (name, value)| point.with_float(name, *value))
    };
    let merit = |values: &[f64; MOST_PARAMETERS]| {
        let at = point(values);
        let has_root = |solution: &&Solution| !members(solution, &at).is_empty();
        (is_allowed(inquiry, &at), solved.solutions.iter().filter(has_root).count())
    };
    let trials = TRIALS.into_iter().take(if names.is_empty() { 0 } else { TRIALS.len() });
    let mut settings = trials.rev().max_by_key(merit).unwrap_or_default();
    let values: Vec<_> = (-HALVES..=HALVES).map(|halves| f64::from(halves) / 2.0).collect();
    let slider = |(name, value): (&Term, &mut f64)| {
        let key = format!("value-{name}");
        let chosen = inquiry
            .choice(&key)
            .and_then(|text| text.parse().ok())
            .filter(|own| values.contains(own));
        *value = chosen.unwrap_or(*value);
        let current = values.iter().position(|own| own == value).unwrap_or_default();
        Control::Slider {
            label: inlines(&prose![name]),
            key,
            values: values.iter().map(f64::to_string).collect(),
            current,
        }
    };
    let sliders = names.iter().zip(&mut settings).map(slider).collect();
    (point(&settings), sliders)
}

/// The roots that a solution gives at these values of the parameters; of a family, those near zero.
fn members<'a>(solution: &'a Solution, at: &Point) -> Vec<Member<'a>> {
    let reach = if solution.integers.len() > 1 { 3 } else { MOST_MARKS as i64 / 2 };
    let points = solution.integers.iter().take(3).fold(vec![at.clone()], |points, n| {
        let with = |point: Point| (-reach..=reach).map(move |k| point.with_integer(n, k));
        points.into_iter().flat_map(with).collect()
    });
    let is_root = |at: &Point| solution.when.iter().all(|formula| at.holds(formula) == Ok(true));
    let member = |at: Point| {
        let x = at.float(&solution.value).ok().filter(|x| x.is_finite())?;
        Some(Member { x, value: &solution.value, at })
    };
    points.into_iter().filter(is_root).filter_map(member).collect()
}

fn x_range(solved: &Solved, roots: &[f64]) -> (f64, f64) {
    if !solved.integers().is_empty() {
        let periods = solved.solutions.iter().filter_map(progression);
        let periods = periods.filter_map(|[_, period]| Point::default().float(&period).ok());
        let reach = periods.map(|period| 1.1 * period.abs()).reduce(f64::max);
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
