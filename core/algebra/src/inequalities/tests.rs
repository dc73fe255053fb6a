use super::Inequalities;
use crate::{NumberSet, Point};
use fastrand::Rng;
use rippler_logic::budget::Budget;
use rippler_logic::syntax::term;
use rippler_logic::term::Term;

/// `m` and `n` are natural, `a` and `b` whole, and all else real.
fn set_of(unknown: &Term) -> NumberSet {
    match unknown.name().as_str() {
        "m" | "n" => NumberSet::Naturals,
        "a" | "b" => NumberSet::Integers,
        _ => NumberSet::Reals,
    }
}

fn is_shown(formula: &Term) -> bool {
    Inequalities { set_of: &set_of, budget: &Budget::new(300_000) }.show(formula)
}

#[test]
fn inequalities_are_combined() {
    for formula in [
        "x > y and y > z -> x > z",
        "a < b -> a + 1 <= b",
        "2*a != 2*b + 1",
        "n >= 4 and n! > 2^n -> (n + 1)! > 2^(n + 1)",
        "n >= 10 and 2^n > n^3 -> 2^(n + 1) > (n + 1)^3",
        "x >= -1 and (1 + x)^n >= 1 + n*x -> (1 + x)^(n + 1) >= 1 + (n + 1)*x",
        "n >= 1 -> 1/(n + 1)^2 + 1/(n + 1) <= 1/n",
        "6^n = 2^n * 3^n",
        "if(m < n, n, m) >= m",
        "remainder(a + 2, 2) = remainder(a, 2)",
        "f(x + y) = f(y + x)",
    ] {
        assert!(is_shown(&term(formula).unwrap()), "{formula}");
    }
}

#[test]
fn what_is_false_is_not_shown() {
    for formula in [
        "x < y -> x + 1 <= y",
        "a >= 0",
        "n >= 2 and 2^n >= n^2 -> 2^(n + 1) >= (n + 1)^2",
        "1/x > 1/y -> y > x",
        "n^m > 0",
        "(-2)^n > 0",
        "2^a >= 1",
        "x < 0 -> if(x < 0, 0, sqrt(x)) = 1",
        "f(x) = f(y)",
    ] {
        assert!(!is_shown(&term(formula).unwrap()), "{formula}");
    }
}

fn random_number(random: &mut Rng, depth: u32) -> Term {
    const LEAVES: [&str; 9] = ["n", "a", "x", "0", "1", "2", "n!", "2^n", "x^n"];
    if depth == 0 || random.u32(..3) == 0 {
        return term(LEAVES[random.u32(..9) as usize]).unwrap();
    }
    let operator = ["+", "+", "-", "*", "/"][random.u32(..5) as usize];
    Term::new(operator, [random_number(random, depth - 1), random_number(random, depth - 1)])
}

#[test]
fn nothing_that_is_shown_fails_at_a_point() {
    let (random, mut shown) = (&mut Rng::with_seed(1), 0);
    for _ in 0..600 {
        let relations = [(); 2].map(|()| {
            let relation = ["=", "<", "<=", ">=", "!="][random.u32(..5) as usize];
            Term::new(relation, [random_number(random, 2), random_number(random, 1)])
        });
        let formula = Term::new("or", relations);
        if !is_shown(&formula) {
            continue;
        }
        shown += 1;
        for _ in 0..20 {
            let point = (Point::default().with_integer(&"n".into(), random.i64(0..4)))
                .with_integer(&"a".into(), random.i64(-3..4))
                .with(&"x".into(), &(Term::integer(random.i64(-4..5)) / Term::integer(2)));
            let values: Result<Vec<bool>, _> =
                formula.arguments().iter().map(|it| point.holds(it)).collect();
            assert_ne!(values, Ok(vec![false; 2]), "{formula} at {:?}", point.bindings());
        }
    }
    assert!(shown > 50, "only {shown} were shown");
}
