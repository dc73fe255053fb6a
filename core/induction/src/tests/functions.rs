//! Function variables, and functions as arguments.

use super::{outcome_within, proof, refutation};
use crate::Verdict;

pub fn about_functions(conjecture: &str) -> String {
    format!("use functions\ndata unit = one\nprove {conjecture}")
}

#[test]
fn the_laws_of_map_filter_and_the_folds_are_proved() {
    for law in [
        "map(F, K ++ L) = map(F, K) ++ map(F, L)",
        "rev(map(F, L)) = map(F, rev(L))",
        "member(X, L) -> member(F(X), map(F, L))",
        "len(map(double, L)) = len(L)",
        "filter(P, K ++ L) = filter(P, K) ++ filter(P, L)",
        "filter(P, filter(Q, L)) = filter(Q, filter(P, L))",
        "member(X, filter(P, L)) -> P(X)",
        "len(filter(P, L)) <= len(L)",
        "foldr(F, A, K ++ L) = foldr(F, foldr(F, A, L), K)",
        "foldl(F, A, K ++ L) = foldl(F, foldl(F, A, K), L)",
        "foldr(cons, [], L) = L",
        "F = G -> map(F, L) = map(G, L)",
    ] {
        proof(&about_functions(law));
    }
}

#[test]
fn a_counterexample_gives_the_functions_their_values() {
    let found = refutation(&about_functions("map(F, L) = map(G, L)"));
    let [(first, one), (second, other)] = &found.interpretation[..] else { panic!("{found:?}") };
    assert!(first.arguments() == second.arguments() && one != other);
    for claim in [
        "filter(P, L) = L",
        "map(double, L) = map(s, L)",
        "foldr(min, 1, L) = foldr(max, 1, L)",
        "foldr(F, A, L) = foldr(F, A, rev(L))",
        "map(F, [0]) = map(G, [0]) -> F = G",
    ] {
        refutation(&about_functions(claim));
    }
}

#[test]
fn functions_that_agree_everywhere_are_not_told_apart() {
    for claim in ["F(one) = G(one) -> F = G", "F(true) = G(true) and F(false) = G(false) -> F = G"]
    {
        let verdict = outcome_within(&about_functions(claim), None, 2_000_000).verdict;
        assert!(!matches!(verdict, Verdict::Refuted(_)), "{claim}");
    }
}
