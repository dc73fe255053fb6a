//! The kernel rejects a forgery of each kind of inference.

use super::*;
use rippler_kernel::derivation::ripple::{Fertilized, GivenUse, Ground, Role, Strength};
use rippler_logic::term::Position;

fn flaw(problem: &str, forge: impl FnOnce(&mut Solved)) -> String {
    let mut solved = solved(problem);
    solved.clone().check().expect("the honest record passes");
    forge(&mut solved);
    solved.check().expect_err("the forgery fails")
}

fn in_ending(problem: &str, forge: impl FnOnce(&mut Fertilized)) -> String {
    flaw(problem, |solved| forge(solved.record.fertilized.as_mut().unwrap()))
}

fn first_use(fertilized: &mut Fertilized) -> &mut GivenUse {
    let Ground::Given(used) = &mut fertilized.steps[0].ground else { panic!("no use of a given") };
    used
}

/// Makes the first step leave `goal`, and that what remains.
fn leave(fertilized: &mut Fertilized, goal: &str) {
    fertilized.steps.truncate(1);
    (fertilized.steps[0].after, fertilized.remaining) = (goal.into(), Some(goal.into()));
}

#[test]
fn a_forged_start() {
    let other_goal = |solved: &mut Solved| solved.goal = "s(x) + y = y".into();
    assert_eq!(flaw(COMMUTE, other_goal), "the ripple does not start at the goal");
    let other_given = |solved: &mut Solved| solved.givens = vec!["x + y = x".into()];
    assert_eq!(flaw(COMMUTE, other_given), "the ripple is toward other givens");
    let no_rules = |solved: &mut Solved| solved.theory.rules.clear();
    assert_eq!(flaw(COMMUTE, no_rules), "the rule is not one of those given");
}

#[test]
fn a_forged_unfolding_or_condition() {
    let unassumed = |solved: &mut Solved| solved.theory.assumptions.clear();
    assert_eq!(flaw(DESTRUCTOR, unassumed), "a condition is not known to hold");
    let cancel = "rule c: C * X < C * Y => X < Y when 0 < C; assume a > 0; ripple a * x < a * y toward x < y";
    assert_eq!(flaw(cancel, unassumed), "a condition is not known to hold");
    let skipped = |solved: &mut Solved| drop(solved.record.unfolding.pop());
    assert_eq!(flaw(DESTRUCTOR, skipped), "the ripple does not start at the goal");
    let leap = |solved: &mut Solved| solved.record.unfolding[0].after = "true".into();
    assert_eq!(flaw(DESTRUCTOR, leap), "the result is not the one that the rule gives");
}

#[test]
fn a_forged_claim() {
    let strong = |ending: &mut Fertilized| ending.strength = Strength::Strong;
    for problem in [COMMUTE, DOUBLE, MEMBER] {
        assert_eq!(in_ending(problem, strong), "the fertilization is of another kind");
    }
    for remaining in [Some("true".into()), None] {
        let claim = |ending: &mut Fertilized| ending.remaining = remaining;
        assert_eq!(in_ending(COMMUTE, claim), "that is not what remains");
    }
    let both = "ripple p(a) and q(b) and r toward p(a), q(b)";
    assert_eq!(
        in_ending(both, |ending| leave(ending, "true and q(b) and r")),
        "a given is left out"
    );
    let idle = |ending: &mut Fertilized| {
        (ending.steps, ending.remaining) = (Vec::new(), Some("p(a) and q(b) and r".into()));
    };
    assert_eq!(in_ending(both, idle), "no given is used");
}

#[test]
fn a_success_where_false_remains_or_nothing_moved() {
    let negated = |solved: &mut Solved| {
        (solved.goal, solved.record.rippling.start) =
            ("not p(a)".into(), "front(not hole(p(a)))".into());
        leave(solved.record.fertilized.as_mut().unwrap(), "not true");
    };
    assert_eq!(flaw("ripple p(a) and r toward p(a)", negated), "false remains");
    let unmoved = |solved: &mut Solved| {
        let rippling = &mut solved.record.rippling;
        rippling.start = rippling.steps.pop().unwrap().after;
        solved.goal = rippling.start.erase();
    };
    assert_eq!(flaw(COMMUTE, unmoved), "nothing has moved");
}

#[test]
fn a_forged_use_of_a_given() {
    let other =
        |ending: &mut Fertilized| first_use(ending).instance.conclusion = "x + y = y".into();
    assert_eq!(in_ending(COMMUTE, other), "that is not what is given");
    let too_much = |ending: &mut Fertilized| leave(ending, "s(y + x) = s(y + x)");
    assert_eq!(in_ending(COMMUTE, too_much), "the given does not leave that");
    let elsewhere = |ending: &mut Fertilized| {
        ending.steps[0].place = Position(vec![1]);
        leave(ending, "p(a) and true");
    };
    assert_eq!(
        in_ending("ripple p(a) and r toward p(a)", elsewhere),
        "the goal does not hold the given"
    );
    let as_equation =
        |ending: &mut Fertilized| first_use(ending).role = Role::Side(Position(vec![1, 0]));
    assert_eq!(in_ending(DOUBLE, as_equation), "the given is no equation");
    let unpaid = |ending: &mut Fertilized| first_use(ending).owed.clear();
    assert_eq!(in_ending(MEMBER, unpaid), "a premise of the given is left out");
    let proved_sum = |ending: &mut Fertilized| {
        first_use(ending).role = Role::Whole;
        leave(ending, "true");
    };
    let sum = "ripple sum(i, i, 0, n) toward sum(i, i, 0, n)";
    assert_eq!(in_ending(sum, proved_sum), "the given does not leave that");
}

#[test]
fn a_given_is_not_used_where_its_constant_is_bound() {
    let captured = |solved: &mut Solved| {
        (solved.goal, solved.record.rippling.start) =
            ("forall a. p(a)".into(), "front(forall(a, hole(p(a))))".into());
        leave(solved.record.fertilized.as_mut().unwrap(), "forall a. true");
    };
    assert_eq!(
        flaw("ripple r and p(a) toward p(a)", captured),
        "a constant of the given is bound there"
    );
}

#[test]
fn a_forged_bound() {
    let scaled =
        "rule f(s(X)) => c * f(X); assume c >= 0; ripple f(s(n)) > g(s(n)) toward f(n) > g(n)";
    let not_monotone = "the place is not known to be monotone";
    assert_eq!(flaw(scaled, |solved| solved.theory.assumptions.clear()), not_monotone);
    assert_eq!(
        flaw(scaled, |solved| solved.theory.assumptions = vec!["c < 0".into()]),
        not_monotone
    );
    assert_eq!(in_ending(scaled, |ending| leave(ending, "c * g(n) >= g(s(n))")), not_monotone);
    assert_eq!(in_ending(scaled, |ending| leave(ending, "c * g(n) < g(s(n))")), not_monotone);
}

#[test]
fn a_forged_simplification_or_rippling_in() {
    let wishful = |ending: &mut Fertilized| {
        (ending.steps[1].after, ending.remaining) = ("true".into(), Some("true".into()));
    };
    assert_eq!(
        in_ending("ripple p(a) -> q(b) toward p(a)", wishful),
        "the simpler goal is not equivalent"
    );
    let too_deep = |ending: &mut Fertilized| {
        ending.inward[1].ground = Ground::Cancel(Position(vec![0, 0, 0]));
        ending.inward[1].after = "x = x + x".into();
    };
    assert_eq!(in_ending(HALF, too_deep), "the sides differ elsewhere too");
    let one_way = |solved: &mut Solved| {
        let rules = solved.theory.rules.iter_mut();
        rules.filter(|rule| rule.name == "half-s-s").for_each(|rule| rule.backward_only = true);
    };
    assert_eq!(flaw(HALF, one_way), "the rule is not one of those given");
}
