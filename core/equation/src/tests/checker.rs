//! The checker must refuse each way of going wrong.

use super::{problem, solved};
use rippler_kernel::check::Flaw;
use rippler_kernel::check::equation::{RuleSet, solution};
use rippler_kernel::derivation::equation::{Fate, Inference, Instance, Solution, Solved};
use rippler_kernel::derivation::{self, Derivation, Step};
use rippler_kernel::{Assurance, Checked};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Question;
use rippler_logic::term::Term;
use std::rc::Rc;

fn checked(text: &str, solved: Solved) -> Result<Checked<Solved>, Flaw> {
    let problem = problem(text);
    let Question::Solve { equation, unknown } = &problem.question else { panic!("{text}") };
    solution(equation, unknown, &problem.theory, solved, &Budget::new(Budget::USUAL))
}

fn tampered(text: &str, tamper: impl FnOnce(&mut Solved)) -> Result<Checked<Solved>, Flaw> {
    let mut solved = solved(text).into_unchecked();
    tamper(&mut solved);
    checked(text, solved)
}

fn flaw(text: &str, tamper: impl FnOnce(&mut Solved)) -> String {
    tampered(text, tamper).map(|solved| solved.solutions.clone()).expect_err(text).0
}

#[track_caller]
fn assert_refused(text: &str, why: &str, tamper: impl FnOnce(&mut Solved)) {
    let flaw = flaw(text, tamper);
    assert!(flaw.contains(why), "{text}: {flaw}");
}

/// Changes the first inference that `forge` says it has changed, in any branch.
fn forge(derivation: &mut Derivation, change: &dyn Fn(&mut Inference) -> bool) -> bool {
    derivation.steps.iter_mut().any(|step| {
        let derivation::Inference::Equation(inference) = &mut step.inference else { return false };
        change(inference) || step.subderivations.iter_mut().any(|branch| forge(branch, change))
    })
}

/// The solution must hold an inference of this shape, and be refused once that is changed.
macro_rules! assert_forgery_refused {
    ($text:expr, $why:expr, $shape:pat => $change:expr) => {
        assert_refused($text, $why, |solved| {
            let is_forged = forge(&mut solved.derivation, &|inference| {
                let $shape = inference else { return false };
                $change;
                true
            });
            assert!(is_forged, "{} has no such step", $text);
        })
    };
}

fn step(inference: Inference, after: &str) -> Step {
    Step::new("Forgery", derivation::Inference::Equation(inference), after.into())
}

fn instance(set: RuleSet, rule: &str, values: &[(&str, &str)]) -> Instance {
    let substitution = values.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    Instance { rule: set.rule(rule).expect(rule), substitution }
}

fn rebind(instance: &mut Instance, variable: &str, value: &str) {
    let others = instance.substitution.iter().filter(|(name, _)| *name != variable);
    let others = others.map(|(name, value)| (name.clone(), value.clone()));
    instance.substitution = others.chain([(variable.into(), value.into())]).collect();
}

fn root(value: &str, integers: &[&str]) -> Solution {
    let integers = integers.iter().map(|&name| name.into()).collect();
    Solution { value: value.into(), when: Vec::new(), integers }
}

fn rearranged(factor: &str, after: &str) -> Step {
    step(Inference::Rearrangement { factor: factor.into() }, after)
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

#[test]
fn refuses_the_solution_of_another_problem() {
    let assumed = "assume x > 0\nsolve x^2 = 4 for x";
    for (asked, answered, why) in [
        ("x^2 = 9", "x^2 = 4", "another equation is solved"),
        ("solve a*x = 1 for a", "a*x = 1", "it is solved for another unknown"),
        ("x^2 = 4", assumed, "the unknown is restricted in another way"),
        (assumed, "x^2 = 4", "the unknown is restricted in another way"),
        ("x^2 = a", "assume a > 0\nsolve x^2 = a for x", "the cases are not those that follow"),
        ("f(x) = 1", "rule f(U) = V <=> U = V\nsolve f(x) = 1 for x", "the rule is unknown"),
    ] {
        let Err(Flaw(flaw)) = checked(asked, solved(answered).into_unchecked()) else {
            panic!("{asked}")
        };
        assert!(flaw.starts_with(why), "{asked}: {flaw}");
    }
}

#[test]
fn refuses_forged_identities_and_equivalences() {
    assert_forgery_refused!("ln(x) + ln(x + 1) = 1", "the sides are changed",
        Inference::Identities { arranged, .. } => *arranged = "ln(x) + ln(x + 2) = 1".into());
    assert_forgery_refused!("sqrt(x) = 2", "the rule does not match",
        Inference::Equivalence(used) => rebind(used, "V", "3"));
    assert_forgery_refused!("sin(x) = a", "an integer is not new",
        Inference::Equivalence(used) => rebind(used, "N", "a"));
    let only = |inference, after| {
        move |solved: &mut Solved| solved.derivation.steps = vec![step(inference, after)]
    };

    let one_turn = instance(RuleSet::Isolation, "sine-zero", &[("U", "x"), ("N", "0")]);
    let (arranged, identities) = ("sin(x) = 0".into(), vec![one_turn]);
    let as_identity = Inference::Identities { arranged, identities, found: None };
    assert_refused("sin(x) = 0", "the rule is no identity", only(as_identity, "x = 0"));

    let unbound = Inference::Equivalence(instance(RuleSet::Isolation, "sine-zero", &[("U", "x")]));
    assert_refused("sin(x) = 0", "a variable has no value", only(unbound, "x = N*pi"));

    let odd = instance(RuleSet::Isolation, "odd-power", &[("U", "x"), ("A", "4"), ("V", "1")]);
    assert_refused(
        "x^4 = 1",
        "a condition of the rule",
        only(Inference::Equivalence(odd), "x = 1"),
    );

    let values = [("U", "x"), ("W", "2"), ("V", "0"), ("T", "0")];
    let form =
        Inference::Equivalence(instance(RuleSet::Substitution, "cosine-substitution", &values));
    assert_refused("x^3 - 3/4*2^2*x = 0", "the rule is no equivalence", only(form, "x = 2"));
}

#[test]
fn refuses_forged_divisions_into_cases() {
    for (equation, inference, after, why) in [
        ("x*(x - 1) = 2", Inference::ZeroProduct, "x = 0 or x - 1 = 0", "not equated to zero"),
        ("x*(x - 1) = 0", Inference::ZeroProduct, "x = 0", "not those that follow"),
        (
            "x*(x - 1) = 0",
            Inference::ZeroProduct,
            "x = 0 or x - 1 = 0 or x = 2",
            "not those that follow",
        ),
        (
            "x = 0",
            Inference::Split("1/x > 0".into()),
            "1/x > 0 and x = 0",
            "the test may be undefined",
        ),
        (
            "x = a",
            Inference::Split("a > 0".into()),
            "a > 0 and x = a or a < 0 and x = a",
            "not those that follow",
        ),
        ("x^2 = 4", Inference::Decision, "false", "not those that follow"),
        ("x^2 = 4", Inference::Decision, "true", "not those that follow"),
        ("x^2 = 4", Inference::Monotonic("2".into()), "x = 2", "the sides may meet twice"),
        (
            "x^3 + x = 2",
            Inference::Monotonic("1 + 10^(-50)".into()),
            "x = 1",
            "the value is no root",
        ),
    ] {
        assert_refused(equation, why, |solved| {
            solved.derivation.steps = vec![step(inference, after)]
        });
    }
}

#[test]
fn refuses_an_integer_on_which_the_cases_were_already_divided() {
    assert_refused("sin(x) = 0", "an integer is not new", |solved| {
        let cases = "n > 0 and sin(x) = 0 or n <= 0 and sin(x) = 0";
        let subderivations = vec![solved.derivation.clone(); 2];
        solved.derivation.steps =
            vec![Step { subderivations, ..step(Inference::Split("n > 0".into()), cases) }];
    });
}

#[test]
fn refuses_forged_steps_that_solve_another_equation() {
    let exponential = "4^x - 5*2^x + 6 = 0";
    assert_forgery_refused!(exponential, "the sides are changed",
        Inference::ChangeOfUnknown { meaning, .. } => *meaning = "3^x".into());
    assert_forgery_refused!(exponential, "is lost",
        Inference::ChangeOfUnknown { inner, .. } => Rc::make_mut(inner).solutions.pop());
    let cubic = "x^3 - 3*x + 1 = 0";
    assert_forgery_refused!(cubic, "the form is not the unknown's",
        Inference::Substitution { form, .. } => rebind(form, "T", "0"));
    assert_forgery_refused!(cubic, "the form is not what is put in",
        Inference::Substitution { inner, .. } => Rc::make_mut(inner).derivation.start = "cos(u) = 0".into());
    assert_forgery_refused!("x^4 - 4*x - 1 = 0", "no root of the resolvent",
        Inference::Resolvent { instance, .. } => rebind(instance, "M", "7"));
    let quadratic = "x^2 - 4*x + 1 = 0";
    assert_forgery_refused!(quadratic, "is lost",
        Inference::Compiled { general, .. } => Rc::make_mut(general).solutions.remove(0));
    assert_forgery_refused!(quadratic, "the sides are changed",
        Inference::Compiled { instance, .. } => *instance = Default::default());
}

#[test]
fn refuses_a_candidate_that_is_sifted_wrongly() {
    let fate =
        |place: usize, fate: Fate| move |solved: &mut Solved| solved.siftings[place].fate = fate;
    // Its second candidate misses the guard x ≥ 0 by 10⁻²⁰.
    let near_edge = "sqrt(x + 10^(-20)) = x";
    assert_refused(near_edge, "is kept where it may fail", fate(1, Fate::Kept(Vec::new())));
    assert_refused(near_edge, "is rejected, but may be a root", fate(0, Fate::Rejected));
    assert_refused(near_edge, "a candidate is undecided", fate(0, Fate::Undecided));
    assert_refused(near_edge, "a candidate is not sifted", |solved| solved.siftings.truncate(1));
    assert_refused("2*x = 1", "is rewritten as", |solved| {
        solved.siftings[0].value = "1/2 + 10^(-20)".into()
    });
    for when in ["a > 0", "a >= -1", "a >= 0 and a != 1"] {
        assert_refused(
            "sqrt(x) = a",
            "is kept where it may fail",
            fate(0, Fate::Kept(vec![when.into()])),
        );
    }
    assert_refused("assume x > 0, x < 10\nsolve sin(x) = 0 for x", "may be lost", |solved| {
        let Fate::Members { parts, .. } = &mut solved.siftings[0].fate else { panic!() };
        parts.truncate(parts.len() - 2);
    });
    assert_refused("x*ln(x) = 0", "not among the candidates that fail", |solved| {
        solved.rejected[0].candidate.value = Term::integer(1);
    });
}

#[test]
fn refuses_roots_that_are_merged_wrongly() {
    let listing = |roots: Vec<Solution>| move |solved: &mut Solved| solved.solutions = roots;
    assert_refused("2*sin(x) = 1", "is no root", listing(vec![root("pi/6 + 2*pi*n/3", &["n"])]));
    assert_refused("sin(x) = 0", "is lost", listing(vec![root("2*pi*n", &["n"])]));
    // Every member near zero is there, and the first that is lost is the 29th.
    let nearly_all =
        (0..59).filter(|k| *k != 29).map(|k| root(&format!("{k}*pi + 59*pi*n"), &["n"]));
    assert_refused("sin(x) = 0", "is lost", listing(nearly_all.collect()));
    assert_refused("(x - 1)*(x - 1 - 10^(-40)) = 0", "is lost", listing(vec![root("1", &[])]));
    assert_refused("x^2 = a", "is no root", |solved| solved.solutions[0].when.clear());
    assert_refused("a*x = a^2", "is no root", |solved| {
        solved.solutions[0].value = "a*(a - 1)/(a - 1)".into()
    });
    let halves = vec![root("2*pi*k", &["k"]), root("pi - 2*pi*k", &["k"])];
    assert!(tampered("sin(x) = 0", listing(halves)).is_ok());
}

#[test]
fn a_false_root_is_found_far_from_zero() {
    let far = "assume a > 5000\nsolve x^2 = a for x";
    assert_refused(far, "is no root", |solved| solved.solutions.push(root("a", &[])));
    assert_refused(far, "is lost", |solved| solved.solutions.truncate(1));
}

#[test]
fn what_the_algebra_cannot_show_is_only_tested_and_needs_a_sample() {
    let rewritten_as = |value: &'static str| {
        move |solved: &mut Solved| {
            solved.siftings[0].value = value.into();
            solved.solutions[0].value = value.into();
        }
    };
    let disguised = "arctan(a) + arctan(1/a) + a - pi/2";
    let tested = tampered("assume a > 5\nsolve x = a for x", rewritten_as(disguised));
    assert_eq!(tested.map(|solved| solved.assurance()), Ok(Assurance::Tested));
    assert_refused("assume a < -5\nsolve x = a for x", "is rewritten as", rewritten_as(disguised));
    // No point is known to satisfy this assumption, so nothing can be compared.
    assert_refused(
        "assume a > 5, f(a) > 0\nsolve x = a for x",
        "is rewritten as",
        rewritten_as(disguised),
    );
}
