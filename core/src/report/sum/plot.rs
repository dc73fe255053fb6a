//! The partial sums of an infinite series, drawn against their limit.

use super::table::{cell, sliders};
use crate::report::Inquiry;
use crate::report::blocks::{formula, paragraph, section};
use rippler_algebra::{Point, relation};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_series::Series;
use rippler_view::{Block, Curve, Plot, PlotMark, Tone};

const MOST_TERMS: i64 = 30;
/// Each is listed with its value in a terminal, and read out by a screen reader.
const MOST_MARKS: usize = 10;
const MOST_WORK: u64 = 5_000_000;

/// The series converges `when` that holds, and to the `limit`, as far as those are known.
pub fn partial_sums(
    inquiry: &Inquiry,
    series: &Series,
    last: &Term,
    when: Option<&Term>,
    limit: Option<&Term>,
) -> Block {
    let budget = inquiry.budget.share(MOST_WORK);
    let point_at = |settings: &[(Term, Term)]| {
        let origin = Point::default().spending(&budget);
        settings.iter().fold(origin, |point, (name, value)| point.with(name, value))
    };
    let is_assumed = |point: &Point| {
        inquiry.problem.theory.assumptions.iter().all(|fact| point.holds(fact) != Ok(false))
    };
    // The sliders start where there is a limit to see, if there is such a place.
    let starts = ["1/2", "2", "3", "-1/2", "-2"].map(|real| sliders(inquiry, series, real));
    let shows_limit = |(_, settings): &&(_, Vec<_>)| {
        let point = point_at(settings);
        is_assumed(&point) && when.is_none_or(|when| point.holds(when) == Ok(true))
    };
    let (sliders, settings) = starts.iter().find(shows_limit).unwrap_or(&starts[0]).clone();
    let point = point_at(&settings);
    let converges = when.filter(|_| is_assumed(&point)).and_then(|when| point.holds(when).ok());
    let limit = limit.filter(|_| converges == Some(true));

    let values =
        Prose::joined(settings.iter().map(|(name, value)| relation("=", name, value)), ", ");
    let place = if settings.is_empty() { prose!["The "] } else { prose!["At ", values, " the "] };
    let caption = match (limit, converges) {
        _ if !is_assumed(&point) => Some(prose!["These values are assumed away."]),
        (Some(limit), _) => Some(prose![place, "limit is ", cell(limit, &point), "."]),
        (None, Some(false)) => Some(prose![place, "series diverges."]),
        _ => None,
    };
    let plot = plot(series, last, limit, &point).map(Block::Plot);
    let plot = plot.unwrap_or_else(|| paragraph("The first terms have no values to draw here."));
    let blocks = sliders.into_iter().chain([plot]).chain(caption.map(paragraph));
    section(format!("Partial {}s", series.noun()), Tone::Neutral, true, blocks.collect())
}

fn plot(series: &Series, last: &Term, limit: Option<&Term>, point: &Point) -> Option<Plot> {
    let first = point.integer(&series.from).ok()??;
    let up_to = |index: i64| {
        let partial = series.between(series.from.clone(), Term::integer(index));
        let (low, high) = point.bounds(&partial.term()).ok()?;
        Some((index as f64, low / 2.0 + high / 2.0)).filter(|(_, height)| height.abs() < 1e15)
    };
    let sums: Vec<(f64, f64)> = (first..first.checked_add(MOST_TERMS)?).map_while(up_to).collect();
    let [(left, _), .., (right, _)] = sums[..] else { return None };
    let level = limit.and_then(|limit| Some((limit, point.float(limit).ok()?)));
    let heights = || sums.iter().map(|(_, height)| *height).chain(level.map(|(_, height)| height));
    let (low, high) = (heights().reduce(f64::min)?, heights().reduce(f64::max)?);
    let margin = if high - low > 1e-9 * high.abs() { (high - low) / 10.0 } else { 1.0 };

    let partial = series.between(series.from.clone(), last.clone()).term();
    let mut curves = vec![Curve { label: formula(&partial), runs: vec![sums.clone()] }];
    curves.extend(level.map(|(limit, height)| Curve {
        label: formula(limit),
        runs: vec![vec![(left - 1.0, height), (right + 1.0, height)]],
    }));
    let mark = |(&at, index): (&(f64, f64), i64)| {
        let partial = series.between(series.from.clone(), Term::integer(index));
        PlotMark { at, label: format!("{last} = {index}: {}", cell(&partial.term(), point)) }
    };
    Some(Plot {
        variable: last.to_string(),
        x_range: (left - 1.0, right + 1.0),
        y_range: (low - margin, high + margin),
        curves,
        marks: sums.iter().zip(first..).take(MOST_MARKS).map(mark).collect(),
    })
}
