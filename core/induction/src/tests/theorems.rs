//! What is proved and refuted, and how.

use super::{outcome_within, proof, refutation};
use crate::Verdict;
use rippler_kernel::derivation::proof::{Inference, within};
use rippler_kernel::derivation::{Derivation, Ending, Prose};

fn lemmas(text: &str) -> Vec<String> {
    proof(text).lemmas.iter().map(|lemma| lemma.derivation.start.to_string()).collect()
}

fn steps_by(derivation: &Derivation, name: &str) -> usize {
    within(derivation).flat_map(|part| &part.steps).filter(|step| step.by == name).count()
}

#[test]
fn associativity_ripples_as_in_the_series_paper() {
    let theorem = proof("X + (Y + Z) = (X + Y) + Z").theorem;
    let step_case = &theorem.steps[0].subderivations[1];
    let by: Vec<&str> = step_case.steps.iter().map(|step| step.by.as_str()).collect();
    assert_eq!(
        by,
        ["difference match", "plus-s", "plus-s", "plus-s", "cancel", "strong fertilization"]
    );
    assert_eq!(
        step_case.steps[0].after.to_string(),
        "front(s(hole(x))) + (sink(y) + sink(z)) = front(s(hole(x))) + sink(y) + sink(z)"
    );
}

#[test]
fn ripple_analysis_chooses_the_induction() {
    for (conjecture, key, cases, hypotheses) in [
        ("K ++ (L ++ M) = (K ++ L) ++ M", "K", 2, 1),
        ("even(X) -> even(X + Y) = even(Y)", "X:2", 3, 1),
        ("take(N, L) ++ drop(N, L) = L", "N,L", 3, 1),
        ("min(min(X, Y), Z) = min(X, min(Y, Z))", "X,Y,Z", 4, 1),
        ("mirror(mirror(T)) = T", "T", 2, 2),
    ] {
        let outcome = outcome_within(conjecture, Some(key), 10_000_000);
        assert!(
            outcome.inductions.iter().any(|own| own.scheme.key() == key && own.flawed.is_empty()),
            "{conjecture}"
        );
        let Verdict::Proved(proof) = outcome.verdict else { panic!("{conjecture}") };
        let branches = &proof.theorem.steps[0].subderivations;
        assert_eq!((branches.len(), branches[cases - 1].givens.len()), (cases, hypotheses));
        assert_eq!(steps_by(&proof.theorem, "strong fertilization"), hypotheses, "{conjecture}");
    }
}

#[test]
fn each_critic_asks_for_the_textbook_lemma() {
    for (conjecture, critic, lemma) in [
        ("rev(rev(l)) = l", "lemma calculation", "rev(K ++ [H]) = H :: rev(K)"),
        ("even(X + X)", "lemma speculation", "X + s(Y) = s(X + Y)"),
        ("rotate(len(K), K ++ L) = L ++ K", "lemma speculation", "(X ++ Y) ++ Z = X ++ (Y ++ Z)"),
        ("qrev(L, []) = rev(L)", "generalization by an accumulator", "qrev(L, K) = rev(L) ++ K"),
        (
            "rotate(len(L), L) = L",
            "generalization by an accumulator",
            "rotate(len(L), L ++ K) = K ++ L",
        ),
        (
            "X + (X + X) = (X + X) + X",
            "generalization of variables apart",
            "X + N + N = X + (N + N)",
        ),
        (
            "len(rev(K) ++ L) = len(rev(K)) + len(L)",
            "generalization of a common subterm",
            "len(M ++ L) = len(M) + len(L)",
        ),
        ("take(len(L), rev(L)) = rev(L)", "generalization by an invariant", "len(rev(L)) = len(L)"),
        ("sorted(isort(L))", "lemma calculation", "sorted(K) -> sorted(insert(H, K))"),
    ] {
        let proof = proof(conjecture);
        let found: Vec<_> = (proof.lemmas.iter())
            .map(|own| {
                (own.origin.as_ref().map(|origin| origin.critic), own.derivation.start.to_string())
            })
            .collect();
        assert!(found.contains(&(Some(critic), lemma.into())), "{conjecture}: {found:?}");
    }
}

#[test]
fn a_thin_front_revises_the_induction() {
    let theorem = proof("even(len(K)) -> even(len(K ++ L)) = even(len(L))").theorem;
    let Some(Inference::Critic(critique)) = Inference::of(&theorem.steps[0]) else { panic!() };
    assert!(critique.blocked.has_marks());
    assert_eq!(
        [critique.critic, &theorem.steps[1].by],
        ["induction revision", "two-step induction"]
    );
}

#[test]
fn a_front_that_stays_thin_revises_the_induction_rather_than_split() {
    let theorem = proof("even(len(t ++ l)) = even(len(l ++ t))").theorem;
    assert_eq!(
        [&theorem.steps[0].by, &theorem.steps[1].by],
        ["induction revision", "two-step induction"]
    );
    assert_eq!(steps_by(&theorem, "case split"), 0);
    assert_eq!(proof("half(X + X) = X").theorem.steps[0].by, "induction");
}

#[test]
fn a_hole_has_the_sort_that_the_hypothesis_has_there() {
    let outcome = outcome_within("even(len(T ++ L)) = even(len(L ++ T))", Some("T"), 10_000_000);
    let Verdict::Proved(proof) = outcome.verdict else { panic!() };
    let lines = within(&proof.theorem).flat_map(|part| &part.steps);
    let lines: Vec<String> = lines.map(|step| step.after.to_string()).collect();
    assert!(lines.iter().any(|line| line.contains("front(h1 :: hole(sink(l1)))")));
    assert!(lines.iter().all(|line| !line.contains("hole(sink(h1))")));
}

#[test]
fn the_checker_accepts_the_planners_own_constants_and_instances() {
    proof(
        "data nat = 0 | s(nat)
data int = pos(nat) | n(nat)
rule 0 + Y => Y
rule s(X) + Y => s(X + Y)
prove M + N = N + M",
    );
    proof(
        "use nat
rule pour(0, 0, Z) => Z
rule pour(0, s(Y), Z) => pour(0, Y, s(Z))
rule pour(s(X), Y, Z) => pour(X, s(Y), Z)
prove pour(X, Y, Z) = pour(Z, Y, X)",
    );
}

#[test]
fn textbook_theorems_are_proved() {
    for conjecture in [
        "X * Y = Y * X",
        "X * (Y + Z) = X * Y + X * Z",
        "half(X + X) = X",
        "X <= Y and Y <= Z -> X <= Z",
        "X <= Y or Y <= X",
        "X + Z = Y + Z -> X = Y",
        "X != s(X)",
        "fac(5) = 120",
        "count(X, isort(L)) = count(X, L)",
        "member(X, rev(L)) = member(X, L)",
        "flatten(mirror(T)) = rev(flatten(T))",
        "qflatten(T, []) = flatten(T)",
        "occurs(X, T) = member(X, flatten(T))",
        "leaves(T) = s(size(T))",
        "height(mirror(T)) = height(T)",
        "prove ((P -> Q) -> P) -> P",
        "use nat\nassume a <= b\nprove a <= s(b)",
        "data colour = red | green\nrule other(red) => green\nrule other(green) => red\nprove other(other(C)) = C",
        "data nat = 0 | s(nat)\nrule X < 0 => false\nrule 0 < s(X) => true\nrule s(X) < s(Y) => X < Y\nprove X < s(X)",
        "use list\nrule map([]) => []\nrule map(H :: T) => f(H) :: map(T)\nprove rev(map(L)) = map(rev(L))",
        "use nat\nrule top(X, Y) => if(X <= Y, Y, X)\nprove top(X, Y) = max(X, Y)",
        "use nat\nrule below(X, Y) => X < s(Y)\nprove below(X, X)",
    ] {
        assert!(matches!(proof(conjecture).theorem.ending, Ending::Plain));
    }
}

#[test]
fn a_proof_keeps_only_the_lemmas_that_it_uses() {
    assert_eq!(lemmas("X + Y = Y + X").len(), 2);
    assert!(lemmas("len(K ++ L) = len(K) + len(L)").is_empty());
}

#[test]
fn counterexamples_are_small() {
    for (conjecture, values) in [
        ("rev(l) = l", "l := [a, b]"),
        ("half(X) + half(X) = X", "X := s(0)"),
        ("X + Y = X -> X = 0", "X := s(0), Y := 0"),
        ("sorted(L)", "L := [s(0), 0]"),
        ("X + 500 = X", "X := 0"),
        ("prove P or Q -> P", "P := false, Q := true"),
    ] {
        let found = Prose::from(&refutation(conjecture).values).to_string();
        assert_eq!(found.replace("[b, a]", "[a, b]"), values);
    }
    assert_eq!(refutation("X < 50").values.get("X").map(|value| value.size()), Some(51));
    assert!(refutation("fac(5) = 121").values.is_empty());
}

#[test]
fn a_counterexample_says_what_it_supposes_of_open_calls() {
    let calls = refutation("use nat\nop f : nat -> nat\nprove f(X) = X").interpretation;
    assert!(matches!(&calls[..], [(call, value)] if call.arguments()[0] != *value));
}

#[test]
fn rules_without_a_datatype_neither_prove_nor_refute() {
    let text = "op 0 : term\nop s : term -> term\nrule 0 + Y => Y\nrule s(X) + Y => s(X + Y)\nprove X + 0 = X";
    let Verdict::Unknown(why, _) = outcome_within(text, None, 2_000_000).verdict else { panic!() };
    assert!(why.to_string().contains("`data`"), "{why}");
}

#[test]
fn offered_lemmas_are_proved_or_declined() {
    let text = "use list\nlemma wrong: rev(L) = L\nlemma right: rev(K ++ [H]) = H :: rev(K)\nprove rev(rev(L)) = L";
    let outcome = outcome_within(text, None, 10_000_000);
    assert!(matches!(&outcome.declined[..], [(lemma, Some(_))] if lemma.name == "wrong"));
    let Verdict::Proved(proof) = outcome.verdict else { panic!() };
    assert_eq!((proof.lemmas.len(), steps_by(&proof.theorem, "right")), (1, 1));
}

#[test]
fn a_step_case_is_unblocked_inside_its_fronts() {
    let proof = proof("use list\nlemma rev(K ++ L) = rev(L) ++ rev(K)\nprove rev(rev(L)) = L");
    assert_eq!(steps_by(&proof.theorem, "strong fertilization"), 1);
}

#[test]
fn a_chosen_induction_shows_where_it_blocks() {
    let outcome = outcome_within("qrev(K, L) = rev(K) ++ L", Some("L"), 1_000_000);
    let attempt = match outcome.verdict {
        Verdict::Unknown(_, Some(attempt)) => attempt,
        Verdict::Proved(proof) => proof.into_unchecked(),
        _ => panic!(),
    };
    let step_case = &attempt.theorem.steps[0].subderivations[1];
    assert_eq!(
        step_case.steps[0].after.to_string(),
        "qrev(sink(k), front(h :: hole(l))) = rev(sink(k)) ++ front(h :: hole(l))"
    );
}

#[test]
fn a_search_that_fails_keeps_its_furthest_attempt() {
    let outcome = outcome_within("K ++ K = L ++ L -> K = L", None, 300_000);
    let Verdict::Unknown(why, Some(attempt)) = outcome.verdict else { panic!() };
    assert!(why.to_string().contains("was true in"), "{why}");
    assert!(matches!(attempt.theorem.ending, Ending::Stopped(_)));
}

#[test]
fn looping_rules_stop() {
    let text = "use nat\nrule f(X) => f(s(X))\nrule g(X) => g(X) + g(X)\nrule X + Y <=> Y + X\nprove f(X) = g(X)";
    assert!(matches!(outcome_within(text, None, 3_000_000).verdict, Verdict::Unknown(..)));
}
