//! Real proofs, tampered with. The checker must reject each, and for the right reason.

use super::{problem, proof, read, refutation};
use rippler_kernel::check::proof as kernel;
use rippler_kernel::derivation::proof::{Case, Inference, Lemma, Proof, truth};
use rippler_kernel::derivation::{self, Derivation, Step};
use rippler_logic::term::{Position, Rule, Substitution, Term};

fn flaw(text: &str, proof: &Proof) -> String {
    let (theory, conjecture) = read(&problem(text));
    kernel::proof(&theory, &conjecture, proof.clone()).expect_err("the forgery is accepted").0
}

fn tampered(text: &str, tamper: impl FnOnce(&mut Proof)) -> String {
    let mut proof = proof(text);
    tamper(&mut proof);
    flaw(text, &proof)
}

fn cases(theorem: &mut Derivation) -> (&mut Vec<Case>, &mut Vec<Derivation>) {
    let Step { inference, subderivations, .. } = &mut theorem.steps[0];
    let derivation::Inference::Proof(Inference::Induction { cases, .. }) = inference else {
        panic!("it does not open with an induction")
    };
    (cases, subderivations)
}

fn values(pairs: &[(&str, &str)]) -> Substitution {
    pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect()
}

/// `goal`, closed at once by a rule that makes `formula` true.
fn closed_by(name: &str, formula: &Term, goal: Term) -> Derivation {
    let rule = Rule::equation(name, formula.clone(), truth(true));
    let substitution = Substitution::matching(formula, &goal).unwrap_or_default();
    let steps = vec![Step::rewrite(&goal, Position::root(), &rule, substitution)];
    Derivation { steps, ..Derivation::new(goal) }
}

/// `statement` in one case, which `prove` gives a proof of.
fn one_case(statement: &str, case: Case, prove: impl FnOnce(Term) -> Derivation) -> Derivation {
    let statement = Term::from(statement);
    let below = prove(case.values.apply(&statement));
    let variables = if case.hypotheses.is_empty() { Vec::new() } else { statement.variables() };
    let step = Inference::Induction { variables, cases: vec![case] }.step(
        "induction",
        truth(true),
        vec![below],
    );
    Derivation { steps: vec![step], ..Derivation::new(statement) }
}

#[test]
fn a_circular_lemma_is_rejected() {
    let false_one = "rev(L) = L";
    let circle = || {
        let case = Case { values: values(&[("L", "l")]), hypotheses: Vec::new() };
        one_case(false_one, case, |goal| closed_by("circle", &false_one.into(), goal))
    };
    let lemmas = vec![Lemma { name: "circle".into(), derivation: circle(), origin: None }];
    let unknown_rule = "a rule is neither given, nor proved before, nor a hypothesis";
    assert_eq!(flaw(false_one, &Proof { lemmas, theorem: circle() }), unknown_rule);
    assert_eq!(tampered("qrev(K, L) = rev(K) ++ L", |proof| proof.lemmas.clear()), unknown_rule);
    assert_eq!(tampered("qrev(L, []) = rev(L)", |proof| proof.lemmas.reverse()), unknown_rule);
}

#[test]
fn a_missing_case_is_rejected() {
    for (text, count) in [
        ("X + 0 = X", 2),
        ("take(N, L) ++ drop(N, L) = L", 3),
        ("even(X) -> even(X + Y) = even(Y)", 3),
    ] {
        for missing in 0..count {
            let flaw = tampered(text, |proof| {
                let (cases, proofs) = cases(&mut proof.theorem);
                cases.remove(missing);
                proofs.remove(missing);
            });
            assert_eq!(flaw, "a case is missing");
        }
    }
    assert_eq!(
        tampered("X + 0 = X", |proof| drop(cases(&mut proof.theorem).1.pop())),
        "a case has no proof"
    );
}

#[test]
fn a_hypothesis_at_the_wrong_instance_is_rejected() {
    for at in ["s(x)", "s(s(x))", "0", "X"] {
        let move_it = |proof: &mut Proof| {
            cases(&mut proof.theorem).0[1].hypotheses = vec![values(&[("X", at)])]
        };
        assert_eq!(tampered("X + 0 = X", move_it), "a hypothesis is not at smaller values");
    }
    // The hypothesis is sound, but is used as if it held at the conclusion's value, or at all values.
    for (used, reason) in [
        ("s(x) + 0 = s(x)", "a rule is neither given, nor proved before, nor a hypothesis"),
        ("X + 0 = X", "a rule is neither given, nor proved before, nor a hypothesis"),
        ("x + 0 = x", "the rule does not match at its place"),
    ] {
        let flaw = tampered("X + 0 = X", |proof| {
            cases(&mut proof.theorem).1[1] =
                closed_by("hypothesis", &used.into(), "s(x) + 0 = s(x)".into());
        });
        assert_eq!(flaw, reason);
    }
}

#[test]
fn a_case_must_be_about_arbitrary_values() {
    let reflexive = |goal| closed_by("reflexivity", &"X = X".into(), goal);
    for (statement, at) in
        [("X = Y", values(&[("X", "x"), ("Y", "x")])), ("X = 0", values(&[("X", "0")]))]
    {
        let theorem = one_case(statement, Case { values: at, hypotheses: Vec::new() }, reflexive);
        let flaw = flaw(statement, &Proof { lemmas: Vec::new(), theorem });
        assert!(
            ["a case does not use a new constant", "a case is missing"].contains(&flaw.as_str())
        );
    }
}

#[test]
fn open_branches_other_theorems_and_false_ripples_are_rejected() {
    let shorten = |proof: &mut Proof| drop(cases(&mut proof.theorem).1[1].steps.pop());
    assert_eq!(tampered("X + 0 = X", shorten), "a branch is left open");
    assert_eq!(flaw("X + 0 = 0", &proof("X + 0 = X")), "another formula is proved");
    let misannotate = |proof: &mut Proof| {
        cases(&mut proof.theorem).1[1].steps[0].after = "front(hole(s(x)) + 0) = s(x)".into();
    };
    assert_eq!(tampered("X + 0 = X", misannotate), "no skeleton is a given");
}

#[test]
fn a_lemma_holds_only_at_its_sorts() {
    let theory = "use nat\ndata unit = one\nrule id(one) => one\n";
    let mut forged = proof(&format!("{theory}prove id(X) = id(X) -> X = one"));
    let lemma = Lemma { name: "single".into(), derivation: forged.theorem.clone(), origin: None };
    let rule = Rule {
        conditions: vec!["id(X) = id(X)".into()],
        ..Rule::equation("single", "X".into(), "one".into())
    };
    forged.theorem =
        one_case("0 = s(0)", Case { values: values(&[]), hypotheses: Vec::new() }, |goal| {
            let step = Step::rewrite(&goal, Position(vec![0]), &rule, values(&[("X", "0")]));
            Derivation { steps: vec![step], ..Derivation::new(goal) }
        });
    forged.lemmas.push(lemma);
    assert_eq!(flaw(&format!("{theory}prove 0 = s(0)"), &forged), "a formula is not well sorted");
}

#[test]
fn a_forged_counterexample_is_rejected() {
    let forged = refutation("rev(L) = L");
    let (theory, conjecture) = read(&problem("rev(rev(L)) = L"));
    assert!(kernel::refutation(&theory, &conjecture, forged.clone()).is_err());

    let (theory, conjecture) = read(&problem("rev(L) = L"));
    assert!(kernel::refutation(&theory, &conjecture, forged.clone()).is_ok());
    let mut redefining = forged;
    redefining.interpretation.push(("rev([])".into(), "[a]".into()));
    let flaw = kernel::refutation(&theory, &conjecture, redefining).unwrap_err();
    assert_eq!(flaw.0, "a call is not left open by the rules");
}
