//! Infinite series with known answers, and random ones against their exact partial sums.

use super::families::member;
use super::{json, refuses};
use fastrand::Rng;
use rippler_algebra::Point;
use rippler_logic::term::Term;
use serde_json::Value;

fn to_infinity(body: &str, from: &str) -> Value {
    json(&format!("sum {body} for i from {from} to infinity"))
}

#[test]
fn gives_the_value_and_exactly_where_it_holds() {
    let rows = [
        ("x^i", "0", "1 / (1 - x)", "abs(x) < 1"),
        ("x^i / (i + 1)", "0", "if(x = 0, 1, -ln(1 - x) / x)", "-1 <= x and x < 1"),
        ("c * x^i", "0", "if(c = 0, 0, c / (1 - x))", "abs(x) < 1 or c = 0"),
        ("i * x^i", "1", "x / (x - 1)^2", "abs(x) < 1"),
        ("(-1)^i * x^(2 * i + 1) / (2 * i + 1)", "0", "arctan(x)", "abs(x) <= 1"),
        ("i! * x^i", "0", "1", "x = 0"),
        ("i^2 / i!", "0", "2 * e", "true"),
        ("1 / (i^2 * (i + 1))", "1", "pi^2 / 6 - 1", "true"),
        ("1 / (i * (2 * i + 1))", "1", "2 - 2 * ln(2)", "true"),
        ("fib(i) / 2^i", "0", "2", "true"),
    ];
    for (body, from, result, when) in rows {
        let answer = to_infinity(body, from);
        let found = ["result", "when", "assurance"].map(|field| &answer[field]);
        assert_eq!(found, [result, when, "algebra"], "{body}: {}", answer["message"]);
    }
    assert_eq!(
        json("product 4 * i^2 / (4 * i^2 - 1) for i from 1 to infinity")["result"],
        "pi / 2"
    );
}

#[test]
fn names_the_test_that_decides() {
    let rows = [
        ("1 / sqrt(i)", "diverges", "comparison"),
        ("sqrt(i + 1) - sqrt(i)", "diverges", "comparison"),
        ("1 / (i * ln(i))", "diverges", "integral"),
        ("(1 + 1 / i)^i", "diverges", "term"),
        ("sin(i)", "diverges", "term"),
        ("3^i * i! / i^i", "diverges", "ratio"),
        ("2^i * i! / i^i", "unknown", "ratio"),
        ("1 / (i * ln(i)^2)", "unknown", "integral"),
        ("(-1)^i / sqrt(i)", "unknown", "alternating"),
    ];
    for (body, status, test) in rows {
        let answer = to_infinity(body, "2");
        assert_eq!([&answer["status"], &answer["tests"][0]["test"]], [status, test], "{body}");
        assert_eq!(answer["when"], if status == "diverges" { "false" } else { "true" }, "{body}");
    }
    assert_eq!(to_infinity("1 / i^p", "1")["when"], "p > 1");
}

#[test]
fn says_what_it_cannot_tell() {
    refuses("sum 1 / (i - 3)^2 for i from 0 to infinity", "at i = 3 has no real value");
    refuses("sum sin(i) / i for i from 1 to infinity", "could not tell");
    refuses("sum (-1)^i / (sqrt(i) + (-1)^i) for i from 2 to infinity", "could not tell");
}

#[test]
fn random_series_are_near_their_partial_sums_just_where_they_converge() {
    let families = [
        "$ * (x / #)^i",
        "(# * x + ~)^i / (i + #)",
        "(i + ~) * x^i / (i + #)!",
        "~ * x^(2 * i + #) + 1 / 3^i",
    ];
    let (mut random, mut inside, mut outside) = (Rng::with_seed(17), 0, 0);
    for family in families.iter().flat_map(|family| [family; 3]) {
        let (body, from) = (member(family, &mut random), random.i64(0..3).to_string());
        let answer = to_infinity(&body, &from);
        let term = |field: &str| {
            Term::from(answer[field].as_str().unwrap_or_else(|| panic!("{body}: {answer}")))
        };
        let partial = |last| Term::from(format!("sum({body}, i, {from}, {last})").as_str());
        for x in ["0", "1/3", "-2/5", "9", "-9"] {
            let point = Point::default().with(&"x".into(), &x.into());
            let tail = point.float(&(partial(120) - partial(119))).unwrap().abs();
            if point.holds(&term("when")) == Ok(false) {
                assert!(tail > 1e-4, "{body} at {x}");
                outside += 1;
            } else if tail < 1e-12 {
                let miss = point.bounds(&(term("result") - partial(120))).unwrap();
                assert!(miss.0 < 1e-9 && miss.1 > -1e-9, "{body} at {x}");
                inside += 1;
            } else {
                assert!(tail < 1e-2, "{body} at {x}");
            }
        }
    }
    assert!(inside > 20 && outside > 10, "{inside} {outside}");
}
