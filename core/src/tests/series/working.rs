//! The lines of ordinary sums, as their teacher would read them.

use super::json;
use super::page::text;

fn lines(problem: &str) -> Vec<String> {
    let steps = json(problem)["steps"].as_array().unwrap().clone();
    steps.iter().map(|step| step["term"].as_str().unwrap().into()).collect()
}

#[test]
fn a_rational_summand_shows_its_partial_fractions_and_what_survives() {
    let expected = [
        "sum(1 / (2 * (2 * i - 1)) - 1 / (2 * (2 * i + 1)), i, 1, n)",
        "1 / 2 - 1 / (2 * (2 * n + 1))",
        "n / (2 * n + 1)",
    ];
    assert_eq!(lines("sum 1 / ((2 * i - 1) * (2 * i + 1)) for i from 1 to n")[1..], expected);
}

#[test]
fn a_polynomial_is_multiplied_out_and_a_geometric_series_is_shifted() {
    assert_eq!(lines("sum i * (i + 1) for i from 1 to n")[1], "sum(i^2 + i, i, 1, n)");
    assert_eq!(lines("sum a * r^(i - 1) for i from 1 to n")[1], "sum(a * r^i, i, 0, n - 1)");
}

#[test]
fn no_line_takes_away_zero_or_has_a_successor_that_was_not_typed() {
    for problem in [
        "sum i for i from 1 to n",
        "sum i^2 for i from 2 to n",
        "sum i for i from 0 to n by telescope",
        "sum abs(i - 3) for i from 0 to n",
        "sum i * i! for i from 1 to n + 1",
        "product x + i for i from 0 to n",
    ] {
        for line in lines(problem) {
            assert!(!line.contains("- 0") && !line.contains("s(n"), "{problem}: {line}");
        }
    }
}

#[test]
fn reasons_are_words() {
    let shown = text("sum 2 * i - 1 for i from 1 to n", &[]);
    assert!(shown.contains(r#""by":"take out the constant""#) && !shown.contains(r#""by":"sum_"#));
}
