//! Sums with known answers, and sums that must be refused.

mod families;
mod far;
mod infinite;
mod page;
mod products;
mod working;

use crate::{Options, answer};
use serde_json::Value;

fn json(problem: &str) -> Value {
    answer(problem, &Options::default()).json().clone()
}

/// Checks the result, and gives the method.
#[track_caller]
fn sums(problem: &str, result: &str) -> String {
    let answer = json(problem);
    assert_eq!(answer["result"], result, "{problem}: {}", answer["message"]);
    answer["method"].as_str().unwrap().into()
}

/// Each row has a summand, its first index, and its sum up to n.
#[track_caller]
fn sum_to_n(rows: &[(&str, &str, &str)]) {
    let differs = |(body, from, result): &(&str, &str, &str)| {
        let answer = json(&format!("sum {body} for i from {from} to n"));
        (answer["result"] != *result)
            .then(|| format!("{body}: {} {}", answer["result"], answer["message"]))
    };
    assert_eq!(rows.iter().filter_map(differs).collect::<Vec<_>>(), [""; 0]);
}

#[track_caller]
fn refuses(problem: &str, words: &str) {
    let answer = json(problem);
    assert_eq!(answer["status"], "unknown", "{problem}: {}", answer["result"]);
    assert!(answer["message"].as_str().unwrap().contains(words), "{}", answer["message"]);
}

fn rules(problem: &str) -> Vec<String> {
    let steps = json(problem)["steps"].as_array().unwrap().clone();
    steps.iter().filter_map(|step| step["rule"].as_str().map(String::from)).collect()
}

#[test]
fn sums_table_one_by_the_methods_of_the_paper() {
    let rows = [
        ("i", "telescope", "n * (n + 1) / 2"),
        ("i^2", "telescope", "n * (n + 1) * (2 * n + 1) / 6"),
        ("i + i^2", "standard-form", "n * (n + 1) * (n + 2) / 3"),
        ("a^i", "perturbate", "(a^(n + 1) - 1) / (a - 1)"),
        ("i * a^i", "perturbate", "a * (n * a^(n + 1) - (n + 1) * a^n + 1) / (a - 1)^2"),
        (
            "(i + 1) * a^i",
            "conjugate",
            "((n + 1) * a^(n + 2) - (n + 2) * a^(n + 1) + 1) / (a - 1)^2",
        ),
        ("1 / ((i + 1) * (i + 2))", "telescope", "(n + 1) / (n + 2)"),
        ("fib(i)", "telescope", "fib(n + 2) - 1"),
        ("sin(i * t)", "conjugate", "(cos(t / 2) - cos(t * (2 * n + 1) / 2)) / (2 * sin(t / 2))"),
        ("cos(i * t)", "conjugate", "(sin(t / 2) + sin(t * (2 * n + 1) / 2)) / (2 * sin(t / 2))"),
        ("binom(m + i, i)", "telescope", "binom(n + m + 1, n)"),
        ("binom(s(i), s(m))", "standard-form", "binom(n + 2, m + 2)"),
    ];
    for (body, method, result) in rows {
        let problem =
            format!("assume a != 1, cos(t) != 1\nsum {body} for i from 0 to n by {method}");
        assert_eq!(sums(&problem, result), method);
    }
}

#[test]
fn ripples_as_the_paper_does() {
    let perturbation = [
        "successor_times",
        "sum_plus",
        "power_successor",
        "right_factor",
        "sum_times",
        "fertilize",
    ];
    assert_eq!(rules("sum i * a^i for i from 0 to n by perturbate")[..6], perturbation);
    let conjugate = [
        "conjugate",
        "sum_derivative",
        "power_plus_one",
        "sum_times",
        "fertilize",
        "differentiate",
    ];
    assert_eq!(rules("sum s(i) * a^i for i from 0 to n")[..6], conjugate);
    assert_eq!(
        rules("sum b * i + c for i from 0 to n")[..3],
        ["sum_plus", "sum_times", "fertilize"]
    );
}

#[test]
fn discovers_upper_differences() {
    sum_to_n(&[
        ("i * i!", "0", "(n + 1)! - 1"),
        ("i / (i^4 + i^2 + 1)", "1", "n * (n + 1) / (2 * (n^2 + n + 1))"),
        ("binom(2 * i, i) / 4^i", "0", "(2 * n + 1) * binom(2 * n, n) / 4^n"),
        ("fib(i)^2", "0", "fib(n) * fib(n + 1)"),
        ("i * fib(i)", "0", "n * fib(n + 2) - fib(n + 3) + 2"),
        ("1 / (fib(i) * fib(i + 2))", "1", "1 - 1 / (fib(n + 1) * fib(n + 2))"),
        ("harmonic(i)", "1", "(n + 1) * harmonic(n) - n"),
        ("harmonic(n - i)", "0", "(n + 1) * harmonic(n) - n"),
        ("ln(1 + 1 / i)", "1", "ln(n + 1)"),
        ("1 / (sqrt(i) + sqrt(i + 1))", "1", "sqrt(n + 1) - 1"),
        ("arctan(1 / (i^2 + i + 1))", "0", "arctan(n + 1)"),
        ("f(i + 1) - f(i)", "0", "f(n + 1) - f(0)"),
        ("i^2 * binom(n, i)", "0", "n * (n + 1) * 2^(n - 2)"),
    ]);
}

#[test]
fn shifts_and_splits_bounds() {
    sum_to_n(&[
        ("i", "m", "(n + m) * (n - m + 1) / 2"),
        ("binom(n, i - 1)", "1", "2^n - 1"),
        ("1 / (n + i)", "1", "harmonic(2 * n) - harmonic(n)"),
        ("1 / (n + 1 - i)", "1", "harmonic(n)"),
        ("binom(n, i) * binom(i, m)", "m", "2^(n - m) * binom(n, m)"),
    ]);
    sums("sum i for i from 1 to 10^12", "500000000000500000000000");
    sums("sum i^i for i from 1 to 5", "3413");
    sums("sum 1 / i for i from 1 to 0", "0");
    sums("sum K for K from 1 to N", "N * (N + 1) / 2");
    sums("sum sum(j, j, 1, i) for i from 1 to n", "n * (n + 1) * (n + 2) / 6");
}

#[test]
fn gives_special_values_their_own_cases() {
    sum_to_n(&[
        ("a^i", "0", "if(a = 1, n + 1, (a^(n + 1) - 1) / (a - 1))"),
        ("a^i * b^(n - i)", "0", "if(a = b, (n + 1) * b^n, (a^(n + 1) - b^(n + 1)) / (a - b))"),
        ("(a * b)^i", "0", "if(a * b = 1, n + 1, (a^(n + 1) * b^(n + 1) - 1) / (a * b - 1))"),
        ("(a - 1) * a^i", "0", "a^(n + 1) - 1"),
        ("(-1)^i * i * binom(n, i)", "0", "if(n = 1, -1, 0)"),
        ("i * binom(n, i) * a^i", "0", "if(n = 0, 0, a * n * (a + 1)^(n - 1))"),
        ("i^2 * binom(2, i)", "0", "if(n = 0, 0, if(n = 1, 2, 6))"),
        (
            "cos((2 * i - 1) * t)",
            "1",
            "if(cos(2 * t) = 1, n * cos(t), sin(2 * n * t) / (2 * sin(t)))",
        ),
        (
            "2^i / (1 + a^(2^i))",
            "0",
            "if(a = 1, (2^(n + 1) - 1) / 2, 1 / (a - 1) + 2^(n + 1) / (1 - a^2^(n + 1)))",
        ),
    ]);
    sums("sum 0^i * binom(a, i) for i from m to 2 * n", "if(m = 0, 1, 0)");
    assert_eq!(json("sum binom(i - 2, m) for i from m to n")["assurance"], "algebra");
    sums("sum binom(n - m, i) for i from 0 to n - m", "if(m = n + 1, 0, 2^(n - m))");
    assert_eq!(json("sum (-1)^i * binom(n, i) * i^5 for i from 0 to n")["status"], "solved");
    let half = json("sum a^(i / 2) for i from 0 to n");
    assert!(half["result"].as_str().unwrap().starts_with("if(n = 0, 1, "), "{half}");
    sums("assume a > 1\nsum a^i for i from 0 to n", "(a^(n + 1) - 1) / (a - 1)");
    refuses("sum 1 / (sqrt(i + a + 1) + sqrt(i + 1)) for i from 0 to n", "No closed form");
    refuses("sum (i - 1)!^2 / ((i - a)! * (i + a)!) for i from 1 to n", "for the case a = 0");
}

#[test]
fn reports_a_pole_with_its_index() {
    refuses("sum 1 / (i * (i + 1)) for i from 0 to n", "at i = 0, which lies in the range.");
    refuses("sum 1 / (n - i) for i from 0 to n", "at i = n,");
    refuses(
        "sum 1 / ((i - 40) * (i - 41)) for i from 0 to n",
        "at i = 40, which lies in the range once n >= 40",
    );
    refuses("sum ln(i - 2) for i from 2 to n", "at i = 2,");
    sums("assume n < 4\nsum 1 / ((i - 4) * (i - 5)) for i from 1 to n", "n / (4 * (4 - n))");
}

#[test]
fn says_what_each_method_tried() {
    for words in
        ["Standard form: No difference match", "Conjugate: ", "Gosper's", "Perturbate, two-step: "]
    {
        refuses("sum 1 / i! for i from 0 to n", words);
    }
    refuses("sum a^i / i^2 for i from 1 to n", "No closed form");
    refuses("sum i for i from 5 to 2", "backwards");
    refuses("sum i for i from 1/2 to n", "whole number");
    refuses("sum 1 / 2^i for i from 0 to infinity + 1", "Only the last index");
}

#[test]
fn moves_on_when_the_unknown_cancels() {
    let answer = json("sum i for i from 0 to n by perturbate");
    assert_eq!(answer["method"], "standard-form");
    assert!(answer["attempts"][0]["reason"].as_str().unwrap().contains("cancels"));
}

#[test]
fn the_order_guards_the_conjugate() {
    let answer = json("sum a^i for i from 0 to n by conjugate");
    assert!(answer["attempts"][0]["reason"].as_str().unwrap().contains("Knuth–Bendix"));
}

#[test]
fn uses_what_the_user_supplies_but_does_not_trust_it() {
    let own =
        "standard own: sum(fib(I), I, 0, N) = fib(N + 2) - 1\nsum 2 * fib(i) for i from 0 to n";
    assert_eq!(sums(own, "2 * fib(n + 2) - 2"), "standard-form");
    assert_eq!(sums(&own.replace("- 1", "- 2"), "2 * fib(n + 2) - 2"), "telescope");
    refuses(
        "standard sum(I!, I, 0, N) = N^2\nsum i! for i from 0 to n",
        "disagrees with direct summation",
    );
    refuses("difference i!\nsum i! for i from 0 to n", "not the upper difference of i!");
    let supplied = "difference sin((i - 1/2) * t) / (2 * sin(t / 2))\nsum cos(i * t) for i from 0 to n by telescope";
    assert!(json(supplied)["steps"].to_string().contains("delta(sin((i - 1 / 2) * t)"));
}

#[test]
fn says_how_the_answer_was_checked() {
    let assurance = |problem| json(problem)["assurance"].clone();
    assert_eq!(assurance("sum i * a^i for i from 1 to 10^6"), "algebra");
    assert_eq!(assurance("sum binom(n, i)^2 for i from 0 to n"), "algebra");
    assert_eq!(assurance("sum sum(i * a^j, j, 0, i) for i from 1 to n"), "algebra");
    let variance = "sum i^2 * binom(n, i) * q^i * (1 - q)^(n - i) for i from 0 to n";
    assert_eq!(assurance(variance), "algebra");
    assert_eq!(assurance("sum binom(n, i) * fib(i) for i from 0 to n"), "tested");
}

#[test]
fn a_statement_that_is_false_far_out_lets_no_wrong_answer_out_unannounced() {
    let late = "standard sum(I^4, I, 0, N) = N * (N + 1) * (2 * N + 1) * (3 * N^2 + 3 * N - 1) / 30 \
                + binom(N, 70)\nsum i^4 for i from 0 to n";
    assert_eq!(sums(late, "n * (n + 1) * (2 * n + 1) * (3 * n^2 + 3 * n - 1) / 30"), "telescope");
    let unproved = "standard mine: sum(binom(N, I) * fib(I), I, 0, N) = fib(2 * N)\n\
                    sum binom(n, i) * fib(i) for i from 0 to n";
    assert!(json(unproved)["warnings"][0].as_str().unwrap().contains("your statement `mine`"));
}

#[test]
fn gosper_says_no_only_when_it_has_decided() {
    sums(
        "sum 1 / (i * (i + 400)) for i from 1 to n",
        "(harmonic(n) - harmonic(n + 400) + harmonic(400)) / 400",
    );
    refuses("sum 1 / i^2 for i from 1 to n", "not the upper difference of any");
    refuses("sum 1 / i^2 - 1 / (i + 400)^2 for i from 1 to n", "Gosper's algorithm gave up");
}

#[test]
fn sums_inner_sums_and_products() {
    sum_to_n(&[
        ("i * product(j, j, 1, i)", "1", "(n + 1)! - 1"),
        ("sum(abs(i - j), j, 1, n)", "1", "n * (n - 1) * (n + 1) / 3"),
        ("sum(j, j, 1, i - 1)", "0", "n * (n - 1) * (n + 1) / 6"),
        ("sum(binom(n, j), j, i, n)", "0", "(n + 2) * 2^(n - 1)"),
    ]);
}

#[test]
fn solves_the_recurrences_that_zeilberger_finds() {
    let rows = [
        ("2^(n - i) * binom(n + i, 2 * i) for i from 0 to n", "(2 * 4^n + 1) / 3"),
        ("(-1)^i * binom(2 * n, i)^3 for i from 0 to 2 * n", "(-1)^n * (3 * n)! / n!^3"),
        ("(-1)^(n - i) * binom(n, i) * binom(i + m, i) for i from 0 to n", "binom(m, n)"),
    ];
    for (series, result) in rows {
        let problem = format!("sum {series}");
        assert_eq!(sums(&problem, result), "recurrence");
        assert_eq!(json(&problem)["assurance"], "algebra");
    }
    refuses("sum binom(n, i)^3 for i from 0 to n", "finds n^2 * S(n)");
}

#[test]
fn splits_the_range_and_takes_any_letters_for_bounds() {
    sum_to_n(&[
        ("abs(i - 3)", "0", "if(n < 3, (n + 1) * (6 - n) / 2, (n^2 - 5 * n + 18) / 2)"),
        ("if(i = 2, 5, i)", "0", "if(n < 2, n * (n + 1) / 2, (n^2 + n + 6) / 2)"),
        ("1 / i", "m", "harmonic(n) - harmonic(m - 1)"),
    ]);
    sums("sum k for k from 1 to i", "i * (i + 1) / 2");
    for problem in [
        "sum r^i for i from a to b",
        "sum 1 / i for i from a to b",
        "sum (i^2 + 3) * a^(n - i) * fib(i - 1) for i from 2 to 2 * n",
        "sum a^(n - i) * (n - 1)^i * (-1)^i for i from 1 to 2 * n",
    ] {
        assert_eq!(json(problem)["status"], "solved", "{problem}");
    }
}

#[test]
fn a_case_with_no_closed_form_does_not_lose_the_general_one() {
    let answer = json("sum (i - 1)!^2 / ((i - a)! * (i + a)!) for i from 1 to n");
    assert_eq!([&answer["status"], &answer["general"]["when"]], ["unknown", "a != 0"]);
    assert!(answer["result"].is_null() && answer["general"]["result"].is_string());
}
