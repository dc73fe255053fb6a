//! Draws a plot in characters.

use crate::style::{QUIET, STRONG, formula, paint};
use anstyle::{AnsiColor, Style};
use rippler_view::Plot;

const COLUMNS: usize = 64;
const ROWS: usize = 15;

const PENS: [(&str, Style); 2] =
    [("*", AnsiColor::Cyan.on_default()), ("+", AnsiColor::Yellow.on_default())];
const MARK: (&str, Style) = ("O", STRONG);

pub fn draw(plot: &Plot) -> Vec<String> {
    let Plot { variable, x_range: (left, right), y_range: (bottom, top), curves, marks } = plot;
    let mut grid = [[(" ", QUIET); COLUMNS]; ROWS];
    let mut put = |(x, y): (f64, f64), pen| {
        let place = cell(y, *top, *bottom, ROWS).zip(cell(x, *left, *right, COLUMNS));
        place.inspect(|&(row, column)| grid[row][column] = pen);
    };
    let mut legend = Vec::new();
    for (curve, pen) in curves.iter().zip(PENS.into_iter().cycle()) {
        // A straight run may have only its two ends.
        for ends in curve.runs.iter().flat_map(|run| run.windows(2)) {
            let [(x, y), (to_x, to_y)] = [ends[0], ends[1]];
            let shares = (0..=COLUMNS).map(|step| step as f64 / COLUMNS as f64);
            shares.for_each(|share| put((x + share * (to_x - x), y + share * (to_y - y)), pen));
        }
        legend.push(format!("{} {}", paint(pen.0, pen.1), formula(&curve.label)));
    }
    for mark in marks {
        put(mark.at, MARK);
        legend.push(format!("{} {}", paint(MARK.0, MARK.1), paint(&mark.label, QUIET)));
    }
    let row = |row: &[(&str, Style); COLUMNS]| {
        let cells =
            row.iter().map(|&(ink, style)| if ink == " " { ink.into() } else { paint(ink, style) });
        paint("|", QUIET) + &cells.collect::<String>()
    };
    let ranges =
        format!("{variable} from {left:.2} to {right:.2}, values from {bottom:.2} to {top:.2}");
    let foot = [format!("+{}", "-".repeat(COLUMNS)), ranges].map(|line| paint(&line, QUIET));
    grid.iter().map(row).chain(foot).chain(legend).collect()
}

/// Which of `cells` holds the value, where the first holds `first` and the last `last`.
fn cell(value: f64, first: f64, last: f64, cells: usize) -> Option<usize> {
    let share = (value - first) / (last - first);
    (0.0..=1.0).contains(&share).then(|| (share * (cells - 1) as f64).round() as usize)
}

#[test]
fn a_line_and_its_mark_fall_in_their_cells() {
    use rippler_view::{Curve, Formula, PlotMark};
    let runs = vec![vec![(0.0, 0.0), (2.0, 2.0)]];
    let plot = Plot {
        variable: "x".into(),
        x_range: (0.0, 1.0),
        y_range: (0.0, 1.0),
        curves: vec![Curve { label: Formula::default(), runs }],
        marks: vec![PlotMark { at: (1.0, 1.0), label: "1".into() }],
    };
    let plain = |line: &String| anstream::adapter::strip_str(line).to_string();
    let lines: Vec<String> = draw(&plot).iter().map(plain).collect();
    assert_eq!(lines[0].find('O'), Some(COLUMNS));
    assert!(lines[ROWS - 1].starts_with("|*"));
    assert!(lines[..ROWS].iter().all(|line| line.contains('*')));
}
