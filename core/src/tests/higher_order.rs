//! Bound names and function variables in each matching question: a right answer, or a refusal.

use crate::{Options, answer};
use serde_json::{Value, json};

fn asked(problem: &str) -> Value {
    let answer = answer(problem, &Options::default()).json().clone();
    assert_ne!(answer["status"], "error", "{problem}: {answer}");
    answer
}

#[test]
fn each_question_answers_or_declines() {
    let (unknown, no_match) = (json!("unknown"), json!("no-match"));
    for (problem, field, expected) in [
        ("unify forall x. p(x, Y) with forall z. p(z, a)", "/substitution", json!({ "Y": "a" })),
        ("unify forall x. p(x, Y) with forall z. p(z, z)", "/status", no_match.clone()),
        ("unify g(F(X), F) with g(f(a), f)", "/result", json!("g(f(a), f)")),
        ("unify g(F(X), F) with g(f(a), G)", "/status", unknown.clone()),
        ("unify forall x. p(x) with forall y. p(y) by difference", "/status", unknown.clone()),
        ("match forall x. p(s(x), Y) against forall z. p(z, a)", "/count", json!("1")),
        ("match forall x. p(x, Y) against forall z. p(z, z)", "/status", no_match.clone()),
        (
            "match forall x. forall y. p(x, s(y)) against forall y. forall x. p(y, x)",
            "/count",
            json!("1"),
        ),
        (
            "match (forall x. p(x)) and (exists y. q(y)) against exists Z. q(Z)",
            "/count",
            json!("1"),
        ),
        ("match g(F(X), F) against g(f(a), f)", "/status", unknown.clone()),
        ("use functions\nnarrow map(s, L) to [1]", "/status", unknown.clone()),
        ("use functions\nnarrow len(L) to 0", "/solutions", json!([{ "L": "[]" }])),
        (
            "compare g(F(X), F) with g(f(a), f)",
            "/methods/syntactic/substitution",
            json!({ "F": "f", "X": "a" }),
        ),
        ("compare g(F(X), F) with g(f(a), f)", "/methods/algebraic/status", unknown),
        ("compare forall x. p(Y) with forall x. p(x)", "/methods/syntactic/status", no_match),
    ] {
        let answer = asked(problem);
        assert_eq!(answer.pointer(field), Some(&expected), "{problem}: {answer}");
    }
}

#[test]
fn what_differs_under_a_binder_becomes_a_function() {
    for (terms, pattern) in [
        ("(forall x. p(x, a)), (forall y. p(y, b))", "forall(x, p(x, A))"),
        ("(forall x. p(x)), (forall y. q(y, y))", "forall(x, ?f(x))"),
        ("(forall x. p(x)), (forall y. p(x))", "forall(x1, p(?f(x1)))"),
        (
            "(forall x. p(x)) and (exists y. p(y)), (forall x. q(x)) and (exists z. q(z))",
            "forall(x, ?f(x)) and exists(x, ?f(x))",
        ),
        (
            "(forall x. sum(i * x, i, 0, n) = 0), (forall y. sum(j + y, j, 0, n) = 0)",
            "forall(x, sum(?f(i, x), i, 0, n) = 0)",
        ),
        (
            "product(sin(i), i, 1, n), product(cos(j), j, 1, m) as algebra",
            "product(?f(i), i, 1, A)",
        ),
    ] {
        let answer = asked(&format!("generalize {terms}"));
        assert_eq!(answer["result"], pattern, "{terms}: {answer}");
    }
}

#[test]
fn a_method_that_ignores_binding_says_so() {
    for problem in [
        "patterns product(i, i, 1, n), product(j, j, 1, m), product(k, k, 1, 2)",
        "match (forall x. p(x)) and (forall y. p(y)) against forall z. p(z)",
    ] {
        assert_eq!(asked(problem)["warnings"].as_array().map(Vec::len), Some(1), "{problem}");
    }
}
