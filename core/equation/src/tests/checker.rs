//! The checker must refuse each way of going wrong.

use super::solved;
use rippler_kernel::check::equation::check;
use rippler_kernel::derivation::equation::{Inference, Solution, Solved};
use rippler_kernel::derivation::{self, Step};
use rippler_logic::term::Term;

fn flaw(equation: &str, tamper: impl FnOnce(&mut Solved)) -> String {
    let (mut solved, assumptions) = solved(equation);
    tamper(&mut solved);
    check(&solved, &assumptions).expect_err(equation).0
}

fn rearranged(factor: &str, after: &str) -> Step {
    let inference = Inference::Rearrangement { factor: factor.into() };
    Step::new("Simplification", derivation::Inference::Equation(inference), after.into())
}

#[test]
fn refuses_a_wrong_rearrangement() {
    let flaw = flaw("2*x = 6", |solved| solved.derivation.steps = vec![rearranged("1/2", "x = 4")]);
    assert!(flaw.starts_with("the sides are changed"), "{flaw}");
}

#[test]
fn refuses_to_divide_or_multiply_by_what_may_be_zero() {
    let divided =
        flaw("x^2 = x", |solved| solved.derivation.steps = vec![rearranged("1/x", "x = 1")]);
    let multiplied =
        flaw("2*x = 2", |solved| solved.derivation.steps = vec![rearranged("x/2", "x^2 = x")]);
    for flaw in [divided, multiplied] {
        assert!(flaw.starts_with("the factor may be zero"), "{flaw}");
    }
}

#[test]
fn refuses_to_shrink_the_domain() {
    let flaw =
        flaw("2*x = 0", |solved| solved.derivation.steps = vec![rearranged("1", "2*x^2/x = 0")]);
    assert!(flaw.starts_with("the domain may shrink"), "{flaw}");
}

#[test]
fn refuses_a_dropped_case() {
    let flaw = flaw("x^2 = 4", |solved| solved.derivation.steps[0].after = "x = 2".into());
    assert!(flaw.starts_with("the cases are not those that follow"), "{flaw}");
}

#[test]
fn refuses_a_rule_of_the_searchs_own_making() {
    let flaw = flaw("x^2 = 4", |solved| {
        if let derivation::Inference::Equation(Inference::Equivalence(instance)) =
            &mut solved.derivation.steps[0].inference
        {
            instance.rule.right = "U = sqrt(V)".into();
        }
    });
    assert!(flaw.starts_with("the rule is unknown"), "{flaw}");
}

#[test]
fn refuses_an_unfinished_solution_that_claims_to_be_whole() {
    assert_eq!(
        flaw("x^2 = 4", |solved| solved.derivation.steps.clear()),
        "a case is left unsolved"
    );
}

#[test]
fn refuses_an_extraneous_root_and_a_lost_one() {
    let extra = Solution { value: Term::integer(-1), when: Vec::new(), integers: Vec::new() };
    assert_eq!(flaw("sqrt(x + 2) = x", |solved| solved.solutions.push(extra)), "-1 is no root");
    assert!(flaw("2*sin(x) = 1", |solved| solved.solutions.truncate(1)).ends_with("is lost"));
}
