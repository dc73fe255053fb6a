//! No verdict comes of a slip in the problem.

use super::{outcome_within, proof, refutation};
use crate::Verdict;

fn withheld(text: &str) -> String {
    match outcome_within(text, None, 5_000_000).verdict {
        Verdict::Unknown(why, _) => why.to_string(),
        _ => panic!("{text} has a verdict"),
    }
}

#[test]
fn an_undefined_name_is_named_and_refutes_nothing() {
    for (conjecture, message) in [
        ("reverse(reverse(xs)) = xs", "No rule defines reverse. Did you mean rev?"),
        ("length(reverse(L)) = length(L)", "defines length or reverse. Did you mean len and rev?"),
        ("prove reverse(reverse(xs)) = xs", "Did you mean rev? Add `use list`."),
        ("append(L, []) = L", "Did you mean ++?"),
        ("mirorr(mirror(T)) = T", "Did you mean mirror?"),
        ("grow(X) = X + 0", "No rule defines grow. Give rules"),
        ("X + zero = X", "Nothing defines zero, so it stands for any value. Did you mean 0?"),
        ("L ++ empty = L", "Did you mean []?"),
        ("use list\nrule f(L) => lenght(L)\nprove f(L) = len(L)", "lenght. Did you mean len?"),
        ("use nat\nrule f(0) => 0\nrule f(s(n)) => 0\nprove f(X) = 0", "declares n in the rule"),
    ] {
        let why = withheld(conjecture);
        assert!(why.contains(message), "{conjecture}: {why}");
    }
    refutation("rev(list) = list");
    refutation("len(acc ++ rest) = len(acc)");
}

#[test]
fn overlapping_clauses_stay_one_way() {
    let [none, later, here] =
        ["mem(X, []) => false", "mem(X, H :: T) => mem(X, T)", "mem(X, X :: T) => true"];
    for rules in [[none, later, here], [here, later, none]] {
        let theory = format!("use list\nrule {}\nprove", rules.join("\nrule "));
        proof(&format!("{theory} mem(X, [X])"));
        proof(&format!("{theory} mem(X, [Y, X])"));
        refutation(&format!("{theory} not mem(X, L)"));
        withheld(&format!("{theory} not mem(0, [1, 0]) or mem(0, [1])"));
    }
}

#[test]
fn no_verdict_rests_on_statements_that_disagree() {
    let fallback = "rule a: f(0) => 1\nrule b: f(X) => 0";
    for (statements, conjecture, place) in [
        (fallback, "f(0) = 1", "disagree at f(0): a gives s(0), but b gives 0"),
        (fallback, "f(0) = 0", "disagree at f(0)"),
        ("rule g(0) => 0\nrule g(1) => 1\nrule c: g(N) => g(N - 1)", "g(2) = 1", "c disagrees"),
        ("rule mine: X + 0 => 0", "X + 0 = X", "disagree at s(0) + 0: plus-s gives"),
        ("rule mine: rev(rev(L)) => []", "rev(rev(L)) = []", "mine disagrees with the definitions"),
        ("assume X + Y = X", "X + 0 = X", "assumption X + Y = X disagrees with the definitions"),
        ("assume p(X + 0)\nassume not p(X + 0)", "0 = 1", "only if the assumption"),
        ("op g : nat -> nat\nrule f(0) => g(0)\nrule f(X) => 0", "g(0) = 0", "may rule it out"),
    ] {
        let why = withheld(&format!("use list\n{statements}\nprove {conjecture}"));
        assert!(why.contains(place), "{statements}: {why}");
    }
    // What does not rest on them stands, and rules that overlap may well agree.
    proof(&format!("use list\n{fallback}\nprove L ++ [] = L"));
    proof("use nat\nrule X + 0 => X\nrule X + s(Y) => s(X + Y)\nprove X + Y = Y + X");
    refutation("use nat\nassume X + Y = Y + X\nprove X + X = X");
}

#[test]
fn quantifiers_are_opened_or_declined_by_name() {
    proof("forall x. x + 0 = x");
    refutation("forall x y. x + y = x");
    proof("(forall y. X <= y) -> X = 0");
    refutation("(exists y. X = s(y)) -> X = 1");
    assert!(withheld("exists x. forall y. x <= y").contains("no `forall` inside an `exists`"));
    let least = "use nat\nrule least: p(X) <=> forall y. X <= y\nprove not p(0)";
    assert!(withheld(least).starts_with("The rule least cannot be used"));
}
