//! One forgery of each kind of inference, and of each part of a counterexample.

use super::functions::about_functions;
use super::{problem, proof, read, refutation};
use rippler_kernel::check::proof as kernel;
use rippler_kernel::derivation::proof::{Critique, Inference, Refutation, truth};
use rippler_kernel::derivation::{self, Derivation, Step};
use rippler_logic::term::{Substitution, Term};

const HALVING: &str = "exists y. X = double(y) or X = s(double(y))";

/// Changes the first step, at any depth, that `forge` takes.
pub fn forge_first(derivation: &mut Derivation, forge: &dyn Fn(&mut Step) -> bool) -> bool {
    derivation.steps.iter_mut().any(|step| {
        forge(step) || step.subderivations.iter_mut().any(|below| forge_first(below, forge))
    })
}

pub fn flaw(text: &str, forge: &dyn Fn(&mut Step) -> bool) -> String {
    let ((theory, conjecture), mut proof) = (read(&problem(text)), proof(text));
    let lemmas = proof.lemmas.iter_mut().map(|lemma| &mut lemma.derivation);
    let is_forged =
        lemmas.chain([&mut proof.theorem]).any(|derivation| forge_first(derivation, forge));
    assert!(is_forged, "{text} has no such step");
    kernel::proof(&theory, &conjecture, proof).expect_err("the forgery is accepted").0
}

/// Forges a step of the same kind as `sample`, and names a theorem whose proof has one. A new kind
/// of inference does not compile until it has a forgery here.
fn forgery(sample: &Inference) -> (&'static str, fn(&mut Step), &'static str) {
    fn leap(step: &mut Step) {
        step.after = truth(true);
    }
    fn drop_a_branch(step: &mut Step) {
        step.subderivations.pop();
    }
    fn replace(step: &mut Step, inference: Inference) {
        step.inference = derivation::Inference::Proof(inference);
    }
    let other_result = "a step does not give its result";
    match sample {
        Inference::Induction { .. } => ("X + 0 = X", drop_a_branch, "a case has no proof"),
        Inference::Match(_) => ("X + 0 = X", leap, other_result),
        Inference::Critic(_) => ("rev(rev(L)) = L", leap, other_result),
        Inference::Restate => (
            "sorted(isort(L))",
            |step| step.subderivations[0] = Derivation::new(truth(false)),
            "no hypothesis has this instance",
        ),
        Inference::Instance(_) => (
            "len(drop(N, L)) <= len(L)",
            |step| replace(step, Inference::Instance(truth(false))),
            "no hypothesis has this instance",
        ),
        Inference::Substitute { .. } => (
            "X = Y + Y -> X + 0 = (Y + Y) + 0",
            |step| replace(step, Inference::Substitute { constant: "y".into(), value: "0".into() }),
            "no premise defines the constant",
        ),
        Inference::Condition(_) => (
            "prove ((P -> Q) -> P) -> P",
            |step| step.subderivations[1] = step.subderivations[0].clone(),
            "a branch proves another goal",
        ),
        Inference::Constructors { .. } => (
            "sorted(isort(L))",
            |step| {
                let Some(Inference::Constructors { term, patterns }) = Inference::of(step).cloned()
                else {
                    unreachable!()
                };
                replace(step, Inference::Constructors { term, patterns: patterns[..1].to_vec() });
                step.subderivations.truncate(1);
            },
            "a case is missing",
        ),
        Inference::Witness(_) => (
            HALVING,
            |step| replace(step, Inference::Witness("nil".into())),
            "a formula is not well sorted",
        ),
        Inference::Obtain(_) => (
            HALVING,
            |step| replace(step, Inference::Obtain("x".into())),
            "a witness does not get a new constant",
        ),
        Inference::Conjuncts => {
            ("prove (P or not P) and (Q or not Q)", drop_a_branch, "a case has no proof")
        }
    }
}

#[test]
fn a_forgery_of_each_inference_is_rejected() {
    let any = || Term::from("x");
    let (reading, patch) = Default::default();
    let critique = Critique { critic: "", blocked: any(), reading, patch, lemma: None };
    for sample in [
        Inference::Induction { variables: Vec::new(), cases: Vec::new() },
        Inference::Match(Vec::new()),
        Inference::Critic(critique.into()),
        Inference::Restate,
        Inference::Instance(any()),
        Inference::Substitute { constant: any(), value: any() },
        Inference::Condition(any()),
        Inference::Constructors { term: any(), patterns: Vec::new() },
        Inference::Conjuncts,
        Inference::Witness(any()),
        Inference::Obtain(any()),
    ] {
        let (theorem, forge, reason) = forgery(&sample);
        let kind = std::mem::discriminant(&sample);
        let of_that_kind = |step: &mut Step| {
            (Inference::of(step).map(std::mem::discriminant) == Some(kind))
                .then(|| forge(step))
                .is_some()
        };
        assert_eq!(flaw(theorem, &of_that_kind), reason, "{sample:?}");
    }
}

#[test]
fn a_rule_is_not_used_without_its_conditions() {
    let unproved =
        |step: &mut Step| step.subderivations.pop_if(|_| !step.conditions.is_empty()).is_some();
    let counting = "count(X, K ++ L) = count(X, K) + count(X, L)";
    assert_eq!(flaw(counting, &unproved), "a condition has no proof");
    let unstated = |step: &mut Step| match &mut step.inference {
        derivation::Inference::Rewrite(rewrite) if !rewrite.rule.conditions.is_empty() => {
            rewrite.rule.conditions.clear();
            step.subderivations.clear();
            true
        }
        _ => false,
    };
    for theorem in
        [counting, "use nat\nrule top(X, Y) => if(X <= Y, Y, X)\nprove X <= Y -> top(X, Y) = Y"]
    {
        assert!(flaw(theorem, &unstated).starts_with("a rule is neither given"), "{theorem}");
    }
}

#[test]
fn a_forgery_of_each_part_of_a_counterexample_is_rejected() {
    type Forge = fn(&mut Refutation);
    let open = "use nat\nop f : nat -> nat\nprove f(0) = 0";
    let (apart, unknown_rule) =
        (&about_functions("map(F, [0]) = map(G, [0]) -> F = G"), "a rule is neither given");
    let forgeries: [(&str, Forge, &str); 12] = [
        (
            "use nat\nop at : (nat -> nat), nat -> nat\nprove at(F, 0) != 0",
            |it| {
                it.interpretation
                    .push((it.values.apply(&"F".into()).applied_to(&["0".into()]), "s(0)".into()))
            },
            "a function has two values",
        ),
        (
            "use nat\nop h : (nat -> nat) -> nat\nprove h(F) != 0",
            |it| {
                _ = it.elements.insert("w".into(), Term::function(vec!["nat".into()], "nat".into()))
            },
            "two functions may be the same",
        ),
        ("rev(L) = L", |it| it.values = Substitution::new(), "a variable has no value"),
        ("rev(L) = L", |it| _ = it.values.bind(&"K".into(), &"rev([])".into()), "a value is wrong"),
        ("X < 0", |it| _ = it.values.bind(&"0".into(), &"s(0)".into()), "a name is taken"),
        ("rev(L) = L", |it| it.evaluation = Derivation::new(truth(false)), "another formula"),
        ("rev(L) = L", |it| _ = it.evaluation.steps.pop(), "the instance is not shown"),
        (
            "rev(L) = L",
            |it| _ = it.elements.insert("w".into(), "nat".into()),
            "an element is not new",
        ),
        (
            "rev(L) = L",
            |it| _ = it.elements.insert("w".into(), "formula".into()),
            "an element is not new",
        ),
        (open, |it| it.interpretation.push(("f(0)".into(), "0".into())), "a call is not left open"),
        (open, |it| it.interpretation.clear(), unknown_rule),
        (apart, |it| it.interpretation.retain(|(call, _)| call.size() == 2), unknown_rule),
    ];
    for (text, forge, reason) in forgeries {
        let ((theory, conjecture), mut forged) = (read(&problem(text)), refutation(text));
        forge(&mut forged);
        let flaw = kernel::refutation(&theory, &conjecture, forged).expect_err(reason).0;
        assert!(flaw.starts_with(reason), "{text}: {flaw}");
    }
}
