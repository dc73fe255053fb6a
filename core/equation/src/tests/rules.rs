//! The checker trusts the rules, so each is tested at many points.

use crate::scope::Scope;
use fastrand::Rng;
use rippler_algebra::{Assumptions, Decision, Point};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{gap, instantiated};
use rippler_logic::term::{Rule, Substitution, Term};

const VALUES: [&str; 14] =
    ["0", "1", "-1", "2", "-2", "3", "4", "5", "1/2", "-1/3", "3/4", "pi/2", "pi", "-pi/4"];
const TRIALS: usize = 150;

fn each_rule(sets: &[RuleSet], mut test: impl FnMut(&Rule, Substitution) -> bool) {
    let random = &mut Rng::with_seed(1981);
    for rule in sets.iter().flat_map(|set| set.theory().rules.clone()) {
        let mut trial = || {
            let variables = [rule.left.variables(), vec!["C".into()]].concat();
            let value = |name| (name, Term::from(VALUES[random.usize(..VALUES.len())]));
            test(&rule, variables.into_iter().map(value).collect())
        };
        let tested = (0..TRIALS).filter(|_| trial()).count();
        assert!(tested > 0, "{} was never tested", rule.name);
    }
}

/// Whether it is defined and holds. Sides that agree to thirty digits are taken to be equal.
fn is_true(formula: &Term) -> bool {
    match formula.parts() {
        ("and", both) => both.iter().all(is_true),
        ("or", both) => both.iter().any(is_true),
        (_, sides) if !sides.iter().all(is_defined) => false,
        (relation, [left, right]) if Point::default().agree(left, right) == Ok(true) => {
            matches!(relation, "=" | "<=" | ">=")
        }
        _ => Point::default().holds(formula) == Ok(true),
    }
}

fn is_defined(term: &Term) -> bool {
    Point::default().is_defined(term) == Decision::Yes
}

fn conditions_hold(rule: &Rule, values: &Substitution) -> bool {
    let scope = Scope::new(&"x".into(), &Assumptions::default());
    let mut conditions = rule.conditions.iter().map(|condition| values.apply(condition));
    conditions.all(|own| {
        if own.arguments().len() == 1 { scope.decide(&own) == Some(true) } else { is_true(&own) }
    })
}

/// Whether the right side holds for some integer.
fn right_holds(rule: &Rule, values: &Substitution) -> bool {
    let with = |n: i32| [("N".into(), Term::integer(n))].into_iter().collect();
    let right = values.apply(&rule.right);
    let reach = if right.is_ground() { 0 } else { 6 };
    (-reach..=reach).any(|n| is_true(&instantiated(&right, &with(n))))
}

#[test]
fn an_identity_keeps_the_value_wherever_its_left_side_has_one() {
    use RuleSet::*;
    let sets =
        [Collection, Attraction, Logarithms, Bases, Homogenization, Exponentials, Angles, Products];
    each_rule(&sets, |rule, values| {
        let (left, right) = (values.apply(&rule.left), values.apply(&rule.right));
        if !is_defined(&left) || !conditions_hold(rule, &values) {
            return false;
        }
        assert!(is_true(&Term::new("=", [left, right])), "{} at {values:?}", rule.name);
        true
    });
}

#[test]
fn the_sides_of_an_equivalence_hold_together() {
    each_rule(&[RuleSet::Isolation, RuleSet::Swapping, RuleSet::Removal], |rule, values| {
        if rule.left.name() != "=" || rule.name == "ferrari" {
            return true;
        }
        // Random values seldom satisfy an equation, so V is also given the value that does.
        let [left, right] = rule.left.arguments() else { return false };
        let fitted = values.iter().map(|(name, value)| match right.name() == name {
            true => (name.clone(), values.apply(left)),
            false => (name.clone(), value.clone()),
        });
        let agrees = |values: &Substitution| {
            let left = values.apply(&rule.left);
            let applies = is_defined(&gap(&left)) && conditions_hold(rule, values);
            assert!(
                !applies || is_true(&left) == right_holds(rule, values),
                "{} at {values:?}",
                rule.name
            );
            applies
        };
        agrees(&fitted.collect()) | agrees(&values)
    });
}

#[test]
fn a_cubics_root_has_the_form_of_its_substitution() {
    each_rule(&[RuleSet::Substitution], |rule, values| {
        let fitted = values.iter().map(|(name, value)| match name.as_str() {
            "V" => (name.clone(), values.apply(&rule.left.arguments()[0])),
            _ => (name.clone(), value.clone()),
        });
        let values: Substitution = fitted.collect();
        let range = match rule.name.as_str() {
            "cosine-substitution" => "abs(U) <= W",
            "cosh-substitution" => "U >= W",
            "minus-cosh-substitution" => "U <= -W",
            _ => "W != 0",
        };
        let applies = conditions_hold(rule, &values);
        assert!(!applies || is_true(&values.apply(&range.into())), "{} at {values:?}", rule.name);
        applies
    });
}
