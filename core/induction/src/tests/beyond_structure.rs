//! Inductions that follow a function, witnesses, the critics for programs, and narrowing.

use super::forged_inferences::flaw;
use super::{outcome_within, problem, proof, read};
use crate::Verdict;
use crate::definitions::Definitions;
use crate::testing::{Thoroughness, Trial, refute};
use rippler_kernel::check::proof as kernel;
use rippler_kernel::derivation::proof::{Inference, WITNESS, within};
use rippler_kernel::derivation::{self, Step};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

const UNIQUE: &str = "use list
rule without(X, []) => []
rule without(X, H :: T) => if(X = H, without(X, T), H :: without(X, T))
rule unique([]) => []
rule unique(H :: T) => H :: unique(without(H, T))
prove member(X, unique(L)) -> member(X, L)";

const SELECTORS: &str = "data nat = 0 | s(nat)
rule pred(s(X)) => X
rule add(X, Y) => if(X = 0, Y, s(add(pred(X), Y)))
prove add(X, 0) = X";

#[test]
fn a_recursion_needs_the_lemma_that_it_is_on_something_smaller() {
    let mut proof = proof(UNIQUE);
    let theorems = proof.lemmas.iter().map(|lemma| &lemma.derivation).chain([&proof.theorem]);
    assert!(theorems.flat_map(|it| &it.steps).any(|step| step.by == "recursion induction"));
    assert_eq!(
        proof.lemmas.remove(0).derivation.start.to_string(),
        "is_smaller(without(H, T), H :: T)"
    );
    let (theory, conjecture) = read(&problem(UNIQUE));
    assert_eq!(
        kernel::proof(&theory, &conjecture, proof).unwrap_err().0,
        "a hypothesis is not at smaller values"
    );
}

#[test]
fn a_recursion_that_does_not_end_gives_no_induction() {
    let text = "use list\nrule f([]) => true\nrule f(H :: T) => f(rev(H :: T))\nprove f(L)";
    assert!(matches!(outcome_within(text, None, 3_000_000).verdict, Verdict::Unknown(..)));
}

#[test]
fn the_users_own_relation_is_no_measure() {
    let own = UNIQUE.replace("prove", "rule is_smaller(K, L) => true\nprove");
    let (theory, conjecture) = read(&own);
    assert!(kernel::proof(&theory, &conjecture, proof(UNIQUE)).is_err());
}

#[test]
fn selectors_and_nested_datatypes_have_inductions() {
    assert!(proof(SELECTORS).lemmas.is_empty());
    let nested = proof(
        "use list
data rose = branch(list(rose))
rule copy(branch(Ts)) => branch(copies(Ts))
rule copies([]) => []
rule copies(T :: Ts) => copy(T) :: copies(Ts)
prove copy(T) = T",
    );
    assert_eq!(nested.lemmas[0].derivation.steps[0].by, "nested induction");
}

#[test]
fn a_forged_case_of_a_definition_is_rejected() {
    let forge = |step: &mut Step| match &mut step.inference {
        derivation::Inference::Rewrite(rewrite) if rewrite.rule.left.name() == "add" => {
            rewrite.rule.right = "s(0)".into();
            step.after = step.after.replace_at(&step.place, "s(0)".into());
            true
        }
        _ => false,
    };
    assert!(flaw(SELECTORS, &forge).starts_with("a rule is neither given"));
}

fn witnesses(text: &str) -> Vec<String> {
    let theorem = proof(text).theorem;
    let steps = within(&theorem).flat_map(|part| &part.steps).filter(|step| step.by == WITNESS);
    let value = |step| match Inference::of(step) {
        Some(Inference::Witness(value)) => Term::to_string(value),
        _ => unreachable!(),
    };
    steps.map(value).collect()
}

#[test]
fn a_witness_is_built_from_that_of_the_hypothesis() {
    assert_eq!(witnesses("exists y. X = double(y) or X = s(double(y))"), ["0", "y0", "s(y0)"]);
    assert_eq!(witnesses("exists y. X < y"), ["s(0)", "s(y0)"]);
    assert_eq!(witnesses("exists k. rev(k) = L"), ["rev(l)"]);
    assert!(matches!(
        outcome_within("exists y. X = double(y)", None, 3_000_000).verdict,
        Verdict::Unknown(..)
    ));
}

#[test]
fn each_critic_for_programs_asks_for_the_textbook_lemma() {
    let fibonacci = "use nat
rule fib(0) => 0
rule fib(1) => 1
rule fib(N + 2) => fib(N + 1) + fib(N)
rule loop(0, A, B) => A
rule loop(s(N), A, B) => loop(N, B, B + A)
prove loop(N, 0, 1) = fib(N)";
    let compiler = include_str!("../../../../static/examples/3-induction/23-compiler.rip");
    for (text, critic, lemma) in [
        ("rev(K) = rev(L) -> K = L", "inverse", "rev(rev(K)) = K"),
        (compiler, "generalization of a context", "run(code(E) ++ L, K) = run(L, [value(E)] ++ K)"),
        (
            fibonacci,
            "generalization of several accumulators",
            "loop(N, fib(M), fib(s(M))) = fib(N + M)",
        ),
    ] {
        let proof = proof(text);
        let found =
            proof.lemmas.iter().find(|it| it.origin.as_ref().is_some_and(|it| it.critic == critic));
        assert_eq!(found.map(|it| it.derivation.start.to_string()).as_deref(), Some(lemma));
    }
}

#[test]
fn narrowing_meets_premises_that_random_values_do_not() {
    let text = "K = L and len(K) = 7 and rev(K) = L -> rotate(1, K) = K";
    let (theory, conjecture) = read(&problem(text));
    let (definitions, budget) = (Definitions::new(&theory), Budget::new(5_000_000));
    let trial = |thoroughness| refute(&theory, &definitions, &conjecture, thoroughness, &budget);
    assert!(matches!(trial(Thoroughness::QUICK), Trial::Survived(_)));
    assert!(matches!(trial(Thoroughness::NARROWING), Trial::Refuted(_)));
}
