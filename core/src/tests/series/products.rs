//! Products with known answers, and random ones against exact multiplication.

use super::families::all_sum;
use super::{json, refuses, sums};

#[test]
fn each_method_multiplies_out_its_own_kind() {
    let rows = [
        ("2 * i", "1", "standard-form", "2^n * n!"),
        ("2 * i - 1", "1", "standard-form", "(2 * n)! / (2^n * n!)"),
        ("n + i", "1", "standard-form", "(2 * n)! / n!"),
        ("-i", "1", "standard-form", "(-1)^n * n!"),
        ("i", "m", "standard-form", "if(m = 0, 0, n! / (m - 1)!)"),
        ("1 - 1 / i^2", "2", "telescope", "(n + 1) / (2 * n)"),
        ("(3 * i - 1) * (3 * i - 2)", "1", "telescope", "(3 * n)! / (3^n * n!)"),
        ("1 + a^(2^i)", "0", "telescope", "if(a = 1, 2^(n + 1), (a^2^(n + 1) - 1) / (a - 1))"),
        ("a^i", "0", "conjugate", "a^(n * (n + 1) / 2)"),
        ("i - 3", "1", "term-by-term", "if(n = 0, 1, if(n = 1, -2, if(n = 2, 2, 0)))"),
    ];
    for (factor, from, method, result) in rows {
        let problem = format!("product {factor} for i from {from} to n");
        assert_eq!(sums(&problem, result), method, "{problem}");
        assert_eq!(json(&problem)["assurance"], "algebra", "{problem}");
    }
    sums("product 1 - 1 / i^2 for i from 2 to 1000", "1001 / 2000");
    sums("product i for i from 1 to 0", "1");
}

#[test]
fn perturbation_can_be_chosen() {
    let shown = super::page::text("product 3^(2^i) for i from 0 to n", &[("method", "perturbate")]);
    assert!(shown.contains("Multiplied out by one-step perturbation"));
}

#[test]
fn a_false_form_or_a_pole_gives_no_answer() {
    refuses("product 1 / (i - 2) for i from 1 to n", "at i = 2");
    refuses("product i^2 + 1 for i from 1 to n", "No closed form");
    refuses("standard product(I!, I, 1, N) = N!\nproduct i! for i from 1 to n", "disagrees");
}

#[test]
fn random_linear_factors() {
    all_sum(&[
        "product(# * i + ~, i, ~, n)",
        "product((i + #) * @^i, i, m, n)",
        "product(a * # - i, i, #, n)",
    ]);
}

#[test]
fn random_quotients() {
    all_sum(&[
        "product((i + ~) / (i + #), i, #, n)",
        "product(@ * (1 - 1 / (i + #)^2), i, 1, n)",
        "product((2 * i + 2 * # + 1) / (2 * i), i, #, n)",
    ]);
}
