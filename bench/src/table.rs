//! Figures as Markdown.

use std::fmt;

pub struct Table {
    pub title: &'static str,
    pub header: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "### {}\n\n| {} |", self.title, self.header.join(" | "))?;
        writeln!(out, "|{}", "---|".repeat(self.header.len()))?;
        self.rows.iter().try_for_each(|row| writeln!(out, "| {} |", row.join(" | ")))
    }
}

/// Three significant digits, or all of the whole ones.
pub fn rounded(value: f64) -> String {
    let decimals = [100.0, 10.0].iter().filter(|&&bound| value < bound).count();
    format!("{value:.decimals$}")
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, name) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {name}", rounded(seconds / size))
}

/// How many times faster `ours` is than `theirs`.
pub fn lead(ours: f64, theirs: f64) -> String {
    format!("{}×", rounded(theirs / ours))
}

#[test]
fn durations_take_the_unit_that_fits() {
    let shown = [12.34, 0.5, 0.001_234, 4.2e-8].map(duration);
    assert_eq!(shown, ["12.3 s", "500 ms", "1.23 ms", "42.0 ns"]);
}
