//! What is said of doubtful definitions.

use super::outcome_within;

fn warnings(rules: &str, conjecture: &str) -> Vec<String> {
    let outcome = outcome_within(&format!("use tree\n{rules}\nprove {conjecture}"), None, 500_000);
    outcome.warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn sound_definitions_draw_no_warning() {
    let ackermann =
        "rule a(0, Y) => s(Y)\nrule a(s(X), 0) => a(X, 1)\nrule a(s(X), s(Y)) => a(X, a(s(X), Y))";
    let mutual =
        "rule e(0) => true\nrule e(s(X)) => o(X)\nrule o(0) => false\nrule o(s(X)) => e(X)";
    let built_in = "count(X^fac(X - X), isort(rotate(X, qflatten(T, [])))) < half(height(T))";
    for (rules, conjecture) in [(ackermann, "a(0, 0) = 1"), (mutual, "e(0)"), ("", built_in)] {
        assert_eq!(warnings(rules, conjecture), [""; 0]);
    }
}

#[test]
fn each_fault_is_named() {
    for (rules, conjecture, warning) in [
        (
            "rule head(H :: T) => H",
            "head([0]) = 0",
            "incomplete: no rule is sure to apply to head([])",
        ),
        ("rule f(X) => 0 when even(X)", "f(0) = 0", "incomplete"),
        ("rule A: f(0, Y) => 0\nrule B: f(X, Y) => Y", "f(1, 1) = 1", "A and B overlap at f(0, Y)"),
        ("rule f(0) => 0\nrule f(s(X)) => f(half(X))", "f(0) = 0", "not seen to terminate"),
        (
            "rule loop: f(X) => s(f(X))",
            "f(0) = f(0)",
            "loop is no case of a terminating definition",
        ),
        ("", "reverse(L) = reverse(L)", "No rule defines reverse"),
    ] {
        let all = warnings(rules, conjecture);
        assert!(all.iter().any(|own| own.contains(warning)), "{rules}: {all:?}");
    }
}
