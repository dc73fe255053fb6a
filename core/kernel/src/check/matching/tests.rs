//! Each kind of answer is accepted when honest, and rejected when forged.

use super::*;
use rippler_logic::budget::Budget;
use rippler_logic::syntax;

fn annotated(text: &str) -> Annotated {
    Annotated::read(&text.into()).unwrap()
}

fn substitution(bindings: &[(&str, &str)]) -> Substitution {
    bindings.iter().map(|&(variable, value)| (variable.into(), value.into())).collect()
}

fn flaw<T>(verdict: Result<Checked<T>, Flaw>) -> String {
    verdict.map_or_else(|Flaw(flaw)| flaw, |_| "none".into())
}

#[test]
fn a_difference_match_has_the_three_properties() {
    let check = |term, bindings| {
        let found = DifferenceMatch { term: annotated(term), substitution: substitution(bindings) };
        flaw(difference_match(&"g(X, Y) + y".into(), &"a + y".into(), found))
    };
    assert_eq!(check("front(g(hole(X), Y)) + y", &[("X", "a")]), "none");
    assert_eq!(check("front(s(hole(X))) + y", &[("X", "a")]), "another term is annotated");
    assert_eq!(
        check("front(g(hole(X), Y)) + y", &[("X", "b")]),
        "the skeleton is not the instance"
    );
    assert!(check("front(g(hole(X), Y)) + y", &[("X", "a"), ("Y", "a")]).contains("variables"));
    assert!(check("front(g(hole(X), hole(Y))) + y", &[("X", "a")]).contains("several holes"));
}

#[test]
fn a_difference_unifier_makes_the_skeletons_the_same() {
    let check = |left, right, bindings| {
        let (left, right, substitution) =
            (annotated(left), annotated(right), substitution(bindings));
        let found = DifferenceUnifier { left, right, substitution };
        flaw(difference_unifier(&"f(X)".into(), &"g(a)".into(), found))
    };
    assert_eq!(check("front(f(hole(X)))", "front(g(hole(a)))", &[("X", "a")]), "none");
    assert_eq!(check("front(f(hole(X)))", "g(a)", &[("X", "a")]), "the skeletons do not unify");
    assert_eq!(check("f(X)", "f(a)", &[("X", "a")]), "another term is annotated");
}

#[test]
fn a_unifier_gives_one_instance() {
    let check = |bindings, instance: &str| {
        let found = Unifier { substitution: substitution(bindings), instance: instance.into() };
        unifier(&"f(X, b)".into(), &"f(a, Y)".into(), found).is_ok()
    };
    assert!(check(&[("X", "a"), ("Y", "b")], "f(a, b)"));
    assert!(!check(&[("X", "a")], "f(a, b)"));
    assert!(!check(&[("X", "a"), ("Y", "b")], "f(a, a)"));
}

#[test]
fn a_generalization_gives_every_term_back() {
    let check = |pattern: &str, values: &[&str]| {
        let substitutions = values.iter().map(|value| substitution(&[("X", value)])).collect();
        let found = Generalization { pattern: pattern.into(), substitutions };
        generalization(&["f(a, a)".into(), "f(b, b)".into()], found).is_ok()
    };
    assert!(check("f(X, X)", &["a", "b"]));
    assert!(!check("f(X, a)", &["a", "b"]));
    assert!(!check("f(X, X)", &["a"]));
}

#[test]
fn a_pattern_recurs_in_the_terms() {
    let check = |pattern: &str, instances: &[&str]| {
        let instances = instances.iter().map(|&instance| instance.into()).collect();
        let found = Recurrence { pattern: pattern.into(), variables: vec!["X".into()], instances };
        flaw(recurrences(&["f(a, a) + f(a, b)".into()], vec![found]))
    };
    assert_eq!(check("f(a, X)", &["f(a, a)", "f(a, b)"]), "none");
    assert_eq!(check("f(X, X)", &["f(a, a)", "f(a, b)"]), "a pattern misses an instance");
    assert_eq!(check("f(a, X)", &["f(a, c)"]), "an instance does not occur");
    assert_eq!(check("f(a, X)", &[]), "a pattern has no instance");
}

#[test]
fn a_solution_rewrites_to_the_target_by_the_problems_rules() {
    let theory = |rules| syntax::theory(rules).unwrap();
    let stated = theory("rule d(z) => z\nrule d(s(X)) => s(s(d(X)))");
    let check = |rules: &[_], value| {
        let found = vec![substitution(&[("X", value)])];
        let question = (&"d(X)".into(), &"s(s(z))".into());
        flaw(solutions(&stated, question, rules, found, &Budget::new(1_000)))
    };
    assert_eq!(check(&stated.rules, "s(z)"), "none");
    assert_eq!(check(&stated.rules, "z"), "a solution does not rewrite to the target");
    let forged = theory("rule d(z) => s(s(z))");
    assert_eq!(check(&forged.rules, "z"), "a rule is not one of the problem's");
}
