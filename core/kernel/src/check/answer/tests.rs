//! No verdict can be had on forged grounds.

use super::roots::{Finding, Root};
use super::*;
use crate::check::Flaw;
use crate::{Assurance, Checked};
use rippler_algebra::Point;
use rippler_logic::budget::Budget;
use rippler_logic::syntax;
use rippler_logic::term::{Substitution, Term};

fn flaw<T>(verdict: Result<Checked<T>, Flaw>) -> String {
    verdict.map_or_else(|Flaw(flaw)| flaw, |_| "none".into())
}

#[test]
fn a_closed_form_is_wrong_only_where_it_differs_and_the_problem_allows() {
    let series: Term = "sum(1/(i - 3), i, 1, n)".into();
    let at = |n, answer: &str| {
        let point = Point::default().with_integer(&"n".into(), n);
        flaw(closed_form::miscount(&series, &["n != 1".into()], &answer.into(), &point))
    };
    assert_eq!(at(2, "-3/2 + 10^(-50)"), "none");
    assert_eq!(at(2, "1/(n - 2)"), "none");
    assert_eq!(at(2, "-sqrt(9/4)"), "the two are not shown to differ");
    assert_eq!(at(1, "7"), "the point is not one that the problem allows");
    assert_eq!(at(-4, "7"), "the range runs backwards");
    assert_eq!(at(5, "7"), "the sum has no value at the point");
}

#[test]
fn values_are_marked_by_all_of_the_problems_rules_and_no_other() {
    let problem =
        syntax::problem("rule d(z) => z\nrule d(s(X)) => s(s(d(X)))\nnarrow d(Y) to s(s(z))")
            .unwrap();
    let (rules, budget) = (&problem.theory.rules, &Budget::new(10_000));
    let values = |value: &str| Substitution::from_iter([("Y".into(), value.into())]);
    let ends = rewriting::ends(&problem, rules, &values("s(z)"), budget).unwrap();
    assert_eq!((&ends[0], ends.assurance()), (&ends[1], Assurance::Logic));
    let with = |rules| flaw(rewriting::ends(&problem, rules, &values("z"), budget));
    assert_eq!(with(&rules[1..]), "a rule of the problem is left out");
    let forged = [syntax::theory("rule d(z) => s(s(z))").unwrap().rules, rules.clone()].concat();
    assert_eq!(with(&forged), "a rule is not one of the problem's");
    let none = |trials: &[_]| flaw(rewriting::none_will_do(&problem, rules, trials, budget));
    assert_eq!(none(&[]), "it found no values to try");
    assert_eq!(none(&[values("z"), values("s(z)")]), "some values will do");
}

#[test]
fn with_no_solved_equation_roots_can_be_refuted_but_not_accepted() {
    let problem = syntax::problem("solve x^2 = 4").unwrap();
    let mark = |values: &[&str]| {
        let roots: Vec<_> =
            values.iter().map(|&value| Root { value: value.into(), when: Vec::new() }).collect();
        roots::mark(&problem, None, &roots, &Budget::new(Budget::USUAL))
    };
    assert!(matches!(*mark(&["2", "3"]).unwrap(), Finding::NotARoot { number: 1, .. }));
    assert_eq!(flaw(mark(&["2", "-2"])), "it could not solve the equation itself");
    assert_eq!(flaw(mark(&[])), "it could not solve the equation itself");
    assert_eq!(flaw(mark(&["4/x"])), "a root holds the unknown");
}

#[test]
fn a_common_instance_is_best_only_up_to_renaming() {
    let fit = |answer: &str| {
        *unification::mark(&"f(X, g(Y), V)".into(), &"f(Z, Z, W)".into(), &answer.into())
    };
    assert_eq!(fit("f(g(X), g(X), Y)"), Fit::Best);
    assert_eq!(fit("f(g(A), g(A), A)"), Fit::Loose);
    assert_eq!(fit("f(g(a), g(a), B)"), Fit::Loose);
    assert_eq!(fit("f(g(A), g(B), C)"), Fit::Fails);
    assert!(!*unification::unify(&"f(X, Y)".into(), &"f(g(Y), g(X))".into()));
}

#[test]
fn a_generalization_is_best_only_up_to_renaming() {
    let terms = ["f(a, a, sin(x) + 1 + y)".into(), "f(b, b, cos(x) + (1 + y))".into()];
    let fit = |as_algebra, answer: &str| *generalization::mark(&terms, as_algebra, &answer.into());
    assert_eq!(fit(false, "f(Z, Z, A + B)"), Fit::Best);
    assert_eq!(fit(false, "f(Y, Z, A + B)"), Fit::Loose);
    assert_eq!(fit(false, "f(Z, Z, A + A)"), Fit::Fails);
    assert_eq!(fit(true, "f(Z, Z, ?h(x) + 1 + y)"), Fit::Best);
    assert_eq!(fit(true, "f(Z, Z, A + 1 + y)"), Fit::Loose);
    assert_eq!(fit(true, "?k(Z, Z, ?h(x) + 1 + y)"), Fit::Loose);
    assert_eq!(fit(true, "?h(Z, Z, ?h(x) + 1 + y)"), Fit::Fails);
}
