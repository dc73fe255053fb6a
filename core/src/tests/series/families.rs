//! Random members of each family, against direct summation.

use fastrand::Rng;
use rippler_algebra::{Decision, Point};
use rippler_logic::term::Term;

const MEMBERS: usize = 6;

/// Fills in each `#` with 1 to 4, each `~` with −3 to 3, each `@` with a ratio, and each `$` with a
/// polynomial.
pub(super) fn member(family: &str, random: &mut Rng) -> String {
    let fill = |symbol| match symbol {
        '#' => random.i32(1..=4).to_string(),
        '~' => format!("({})", random.i32(-3..=3)),
        '@' => random.choice(["2", "3", "(-1)", "(1/2)", "(-2/3)", "a", "(2 * a)"]).unwrap().into(),
        '$' => {
            let term = |power| format!("({}) * i^{power}", random.i32(-4..=4));
            format!("({} + 1)", (0..3).map(term).collect::<Vec<_>>().join(" + "))
        }
        other => other.to_string(),
    };
    family.chars().map(fill).collect()
}

#[track_caller]
pub(super) fn all_sum(families: &[&str]) {
    let mut random = Rng::with_seed(7);
    for family in families.iter().flat_map(|family| [family; MEMBERS]) {
        let text = member(family, &mut random);
        let answer = super::json(&text);
        let result = answer["result"].as_str().unwrap_or_else(|| panic!("{text}: {answer}"));
        let (series, result) = (Term::from(text.as_str()), Term::from(result));
        let mut compared = 0;
        for (n, (above, below)) in
            (4..11).zip([(1, 1), (0, 1), (-1, 1), (1, 2), (3, 1), (-7, 5), (2, 1)])
        {
            let point = Point::default()
                .with_integer(&"n".into(), n)
                .with_integer(&"m".into(), n % 4)
                .with(&"a".into(), &(Term::integer(above) / Term::integer(below)));
            if point.is_defined(&series) != Decision::No {
                assert_eq!(point.agree(&series, &result), Ok(true), "{text} = {result}, n = {n}");
                compared += 1;
            }
        }
        assert!(compared > 3, "{text}");
    }
}

#[test]
fn polynomials_and_powers() {
    all_sum(&[
        "sum($ * $, i, ~, n)",
        "sum($ + n * i, i, m, # * n)",
        "sum(~ * @^(# * i + #), i, #, n)",
        "sum($ * @^i, i, 0, n)",
    ]);
}

#[test]
fn rational_functions() {
    all_sum(&[
        "sum(1 / (i * (i + #)), i, #, n)",
        "sum($ / ((i + 5) * (i + #)), i, 0, n)",
        "sum(~ / ((3 * i + 1) * (3 * i + 3 * # + 1)), i, #, n)",
    ]);
}

#[test]
fn factorials_and_binomials() {
    all_sum(&[
        "sum((i + 2)! * (i + 2) * ~, i, #, n)",
        "sum($ * binom(i + #, m), i, 0, n)",
        "sum($ * binom(n, i) * @^i, i, 0, n)",
        "sum(binom(n, i) / (i + #), i, #, n)",
        "sum($ * binom(n, i)^2, i, 0, n)",
    ]);
}

#[test]
fn fibonacci_and_harmonic_numbers() {
    all_sum(&[
        "sum($ * fib(# * i + ~), i, #, n)",
        "sum(fib(i + #) * fib(i + ~), i, 0, n)",
        "sum($ * harmonic(i + #), i, 0, n)",
    ]);
}

#[test]
fn logarithms_and_roots() {
    all_sum(&[
        "sum(# * ln((i + #) / (i + #)), i, #, n)",
        "sum(~ / (sqrt(i) + sqrt(i + #)), i, #, n)",
    ]);
}

#[test]
fn sines_and_cosines() {
    all_sum(&[
        "sum(sin(# * i * a + ~), i, #, n)",
        "sum((i + ~) * cos(i * a), i, 0, n)",
        "sum(cos(i * a + #)^2, i, 1, n)",
        "sum(sin(i * a) / #^i, i, 0, n)",
    ]);
}

#[test]
fn split_ranges() {
    all_sum(&["sum(abs(# * i - 7) * #^i, i, ~, n)", "sum(if(i <= m + #, i, ~), i, 0, n)"]);
}
