//! Sums, products, inequalities and divisibility.

use super::forged_inferences::forge_first;
use super::{outcome_within, proof, read, refutation};
use crate::Verdict;
use rippler_kernel::check::proof::numbers;
use rippler_kernel::derivation::proof::{Inference, Proof, within};
use rippler_kernel::derivation::{Derivation, Prose, Step};
use rippler_logic::term::{Rule, Substitution, Term};

const GAUSS: &str = "prove sum(i, i, 1, n) = n*(n + 1)/2";
const BINOMIAL: &str = "prove sum(binom(n, i) * a^i * b^(n - i), i, 0, n) = (a + b)^n";
const FACTORIAL: &str = "use nat\nprove n >= 4 -> n! > 2^n";
const DIVISOR: &str = "prove 6 | n^3 - n";

#[test]
fn a_sum_ripples_to_its_hypothesis() {
    let theorem = proof(GAUSS).theorem;
    let steps = &theorem.steps[0].subderivations[1].steps;
    let by = steps.iter().map(|step| step.by.as_str()).filter(|by| *by != "re-annotate");
    let by: Vec<&str> = by.take(3).collect();
    assert_eq!(by, ["difference match", "last term", "weak fertilization"]);
    assert!(steps[1].after.to_string().starts_with("front(hole(sum(i, i, 1, n)) + (n + 1))"));
}

#[test]
fn the_exercises_of_a_first_course_are_proved_by_induction() {
    for text in [
        BINOMIAL,
        FACTORIAL,
        DIVISOR,
        "prove sum(1/(i*(i + 1)), i, 1, n) = n/(n + 1)",
        "prove sum(i*i!, i, 1, n) = (n + 1)! - 1",
        "use nat\nprove sum(2*i - 1, i, 1, n) = n^2",
        "assume r != 1\nprove sum(r^i, i, 0, n) = (1 - r^(n + 1))/(1 - r)",
        "prove n >= 1 -> product(1 + 1/i, i, 1, n) = n + 1",
        "prove n >= 1 -> sum(1/i^2, i, 1, n) <= 2 - 1/n",
        "prove x >= -1 -> (1 + x)^n >= 1 + n*x",
        "prove n >= 5 -> 2^n > n^2",
        "prove 7 | 3^(2*n + 1) + 2^(n + 2)",
        "prove 9 | 4^n + 6*n - 1",
        "use nat\nrule a(0) => 1\nrule a(1) => 2\nrule a(N + 2) => a(N + 1) + a(N)\nprove a(n) <= 2^n",
    ] {
        assert!(proof(text).theorem.steps[0].subderivations.len() > 1, "{text}");
    }
}

#[test]
fn false_statements_get_small_counterexamples() {
    for (text, values) in [
        ("prove sum(i, i, 1, n) = n*(n - 1)/2", "n := 1"),
        ("use nat\nprove n >= 3 -> n! > 2^n", "n := 3"),
        ("prove 4 | n^3 - n", "n := 2"),
        ("prove n >= 1 -> sum(1/i, i, 1, n) < 3", "n := 11"),
        // Subtraction stops at zero, and a function of the problem's own is not the algebra's.
        ("use nat\nprove sum(i - 1, i, 0, n) + 1 = sum(i, i, 0, n) - n", "n := 0"),
        (
            "use nat\nrule fib(0) => 1\nrule fib(s(N)) => fib(N)\nprove sum(fib(i), i, 0, n) + 1 = fib(n + 2)",
            "n := 0",
        ),
    ] {
        assert_eq!(Prose::from(&refutation(text).values).to_string(), values, "{text}");
    }
}

#[test]
fn what_may_have_no_value_is_not_proved() {
    for (text, part) in [
        ("prove sum(a^i, i, 0, n) = (a^(n + 1) - 1)/(a - 1)", "(a^(n + 1) - 1)"),
        ("prove x/x = 1", "x"),
        ("prove sum(0/i, i, 0, n) = 0", "0"),
    ] {
        let Verdict::Unknown(why, _) = outcome_within(text, None, 20_000_000).verdict else {
            panic!("{text}")
        };
        assert!(
            why.to_string().starts_with(part) && why.to_string().contains("to have a value"),
            "{why}"
        );
    }
}

fn flaw(text: &str, forged: Proof) -> String {
    let (theory, conjecture) = read(text);
    numbers::proof(&theory, &conjecture, forged).expect_err("the forgery is accepted").0
}

/// Puts `new` for what the first step by this rule writes, and ends its case there.
fn miswritten(text: &str, by: &str, new: &str) -> String {
    fn miswrite(case: &mut Derivation, by: &str, new: &Term) -> bool {
        let Some(number) = case.steps.iter().position(|step| step.by == by) else { return false };
        let place = case.steps[number].place.clone();
        case.steps.truncate(number);
        let line = case.last().erase();
        let rule = Rule::equation(by, line.at(&place).unwrap().clone(), new.clone());
        case.steps.push(Step::rewrite(&line, place, &rule, Substitution::new()));
        true
    }
    let (mut forged, new) = (proof(text), rippler_logic::syntax::term(new).unwrap());
    let theorems =
        forged.lemmas.iter_mut().map(|it| &mut it.derivation).chain([&mut forged.theorem]);
    let forge =
        |step: &mut Step| step.subderivations.iter_mut().any(|case| miswrite(case, by, &new));
    let is_forged = Vec::from_iter(theorems).into_iter().any(|it| forge_first(it, &forge));
    assert!(is_forged, "{text} has no {by}");
    flaw(text, forged)
}

#[test]
fn a_forgery_of_each_kind_of_step_is_rejected() {
    for (text, by, new) in [
        (GAUSS, "last term", "sum(i, i, 1, n) + n"),
        (GAUSS, "last term", "sum(i, i, 1, n - 1) + n + (n + 1) + 0/n"),
        (GAUSS, "weak fertilization", "n^2"),
        (GAUSS, "algebra", "1"),
        (FACTORIAL, "weak fertilization", "2^n > n"),
        (DIVISOR, "weak fertilization", "divides(6, 6*n)"),
        (BINOMIAL, "split each term", "sum(binom(n, i) * a^i * b^(n - i), i, 1, n)"),
        (BINOMIAL, "shift the index", "sum(binom(n, i) * a^i * b^(n - i), i, 0, n)"),
    ] {
        let flaw = miswritten(text, by, new);
        let is_unsound = flaw == "the algebra does not confirm a step";
        // `2^n > n` is no reason for the goal, but the hypothesis alone is one.
        assert!(is_unsound || text == FACTORIAL && flaw == "a branch is left open", "{by}: {flaw}");
    }
}

#[test]
fn a_forged_induction_is_rejected() {
    let mut late = proof(FACTORIAL);
    let earlier = "use nat\nprove n >= 3 -> n! > 2^n";
    assert_eq!(flaw(earlier, late.clone()), "another formula is proved");
    late.theorem.start = rippler_logic::syntax::term("n >= 3 -> n! > 2^n").unwrap();
    assert_eq!(flaw(earlier, late), "a case is missing");

    let mut baseless = proof(GAUSS);
    baseless.theorem.steps[0].subderivations.remove(0);
    assert_eq!(flaw(GAUSS, baseless), "a case is missing");

    let mut real = proof(BINOMIAL);
    let Some(Inference::Induction { cases, .. }) = Inference::of(&real.theorem.steps[0]).cloned()
    else {
        panic!()
    };
    let on_a_real = Inference::Induction { variables: vec!["a".into()], cases };
    real.theorem.steps[0].inference = rippler_kernel::derivation::Inference::Proof(on_a_real);
    assert_eq!(flaw(BINOMIAL, real), "an induction is on no natural number");

    let mut unfounded = proof(DIVISOR);
    assert!(
        within(&unfounded.theorem).flat_map(|part| &part.steps).any(|step| step.by == "Lemma 1")
    );
    unfounded.lemmas.clear();
    assert_eq!(flaw(DIVISOR, unfounded), "the algebra does not confirm a step");
}

#[test]
fn a_forged_counterexample_is_rejected() {
    let wrong = "prove sum(i, i, 1, n) = n*(n - 1)/2";
    let check = |text: &str, forged| {
        let (theory, conjecture) = read(text);
        numbers::refutation(&theory, &conjecture, forged).expect_err("the forgery is accepted").0
    };
    assert_eq!(check(GAUSS, refutation(wrong)), "another formula is evaluated");
    for (value, flaw) in [
        ("-1", "a value is wrong"),
        ("1/2", "a value is wrong"),
        ("0", "the instance is not shown to be false"),
    ] {
        let (mut forged, value) = (refutation(wrong), rippler_logic::syntax::term(value).unwrap());
        forged.evaluation = Derivation::new(read(wrong).1.substitute_free(&"n".into(), &value));
        forged.values = Substitution::from_iter([("n".into(), value)]);
        assert_eq!(check(wrong, forged), flaw);
    }
}
