//! The algebra in proofs about datatypes, and the integers.

use super::forged_inferences::flaw;
use super::{outcome_within, read, refutation};
use crate::Verdict;
use rippler_kernel::Assurance;
use rippler_kernel::check::proof::Arithmetic;
use rippler_kernel::derivation::{Inference, Prose, Step};
use rippler_logic::budget::Budget;
use rippler_logic::syntax::term;
use rippler_logic::term::VariableSorts;

const NAT: &str = "data nat = z | s(nat)\nop f : nat, nat -> nat";

fn meaning(rules: &str) -> Option<String> {
    let arithmetic = Arithmetic::new(&read(&format!("{NAT}\n{rules}\nprove f(X, Y) = X")).0);
    arithmetic.meanings().first().map(|(_, value)| value.to_string())
}

#[test]
fn a_function_is_arithmetic_only_if_its_rules_define_that() {
    let [base, step] = ["rule f(z, Y) => Y", "rule f(s(X), Y) => f(X, s(Y))"];
    assert_eq!(meaning(&format!("{base}\n{step}")).as_deref(), Some("X + Y"));
    for (rules, fault) in [
        (format!("{base}\nrule f(s(z), Y) => s(Y)"), "a case is missing"),
        (
            format!("{base}\nrule f(s(z), Y) => s(Y)\nrule f(s(s(X)), Y) => f(Y, s(s(X)))"),
            "it may not end",
        ),
        (
            format!("{base}\nrule f(s(z), Y) => s(Y)\nrule f(s(s(X)), Y) => Y"),
            "it adds only small numbers",
        ),
        (format!("{base}\n{step}\nrule s(s(X)) => X"), "these are not the natural numbers"),
    ] {
        assert_eq!(meaning(&rules), None, "{fault}");
    }
}

#[test]
fn values_of_different_sorts_are_not_confused() {
    let (theory, _) = read("use nat\ndata bit = off | on\nop p : A -> formula\nprove p(0)");
    let shows = |text| {
        Arithmetic::new(&theory).shows(
            &VariableSorts::new(),
            &term(text).unwrap(),
            &Budget::new(100_000),
        )
    };
    assert!(shows("p(0 + 0) -> p(0)"));
    assert!(!shows("p(off) -> p(0)"));
}

const ORDERED: &str = "use int\nprove X < Y and Y < Z -> X + 2 <= Z";

#[test]
fn the_assurance_says_whether_the_algebra_was_used() {
    for (text, assurance) in [(ORDERED, Assurance::Algebra), ("X + Y = Y + X", Assurance::Logic)] {
        let Verdict::Proved(proof) = outcome_within(text, None, Budget::USUAL).verdict else {
            panic!("{text}")
        };
        assert_eq!(proof.assurance(), assurance);
    }
    assert_eq!(
        Prose::from(&refutation("use int\nprove X * X > X or X >= 0 and X < 1").values).to_string(),
        "X := 1"
    );
}

#[test]
fn forged_algebra_and_arithmetic_are_rejected() {
    let from_less = |step: &mut Step| match &mut step.inference {
        Inference::Rewrite(rewrite) if step.by == "algebra" => {
            rewrite.rule.conditions.pop().is_some()
        }
        _ => false,
    };
    assert!(flaw(ORDERED, &from_less).starts_with("a rule is neither given"));
    let miscounted = |step: &mut Step| match &mut step.inference {
        Inference::Rewrite(rewrite) if step.by == "arithmetic" => {
            rewrite.rule.right = "5".into();
            step.after = step.after.replace_at(&step.place, "5".into());
            true
        }
        _ => false,
    };
    assert!(flaw("use int\nprove 2 + 2 = 4", &miscounted).starts_with("a rule is neither given"));
}
