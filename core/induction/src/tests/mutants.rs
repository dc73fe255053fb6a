//! True theorems, damaged at random. An interpreter of the test's own says which became false.

use super::{problem, read};
use crate::definitions::Definitions;
use crate::goal::Effort;
use crate::planner::Planner;
use crate::{Verdict, prove};
use fastrand::Rng;
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// `X`, `Y` and `Z` are numbers, and `K` and `L` lists.
const THEOREMS: [&str; 10] = [
    "X + (Y + Z) = (X + Y) + Z",
    "X * s(Y) = X + X * Y",
    "(X + Y) - X = Y",
    "X <= Y -> X <= Y + Z",
    "half(X + X) = X",
    "rev(K ++ L) = rev(L) ++ rev(K)",
    "qrev(K, L) = rev(K) ++ L",
    "len(K ++ L) = len(K) + len(L)",
    "take(X, L) ++ drop(X, L) = L",
    "count(X, K) <= count(X, K ++ L)",
];

/// Symbols that can stand for each other.
const ALIKE: [&[&str]; 7] = [
    &["X", "Y", "Z", "0"],
    &["K", "L", "nil"],
    &["+", "*", "-", "min"],
    &["s", "half"],
    &["++", "qrev"],
    &["take", "drop"],
    &["<=", "<"],
];

/// A number or a truth value is a list of one.
fn value(term: &Term, variables: &[Vec<usize>; 5]) -> Vec<usize> {
    let parts: Vec<Vec<usize>> = term.arguments().iter().map(|a| value(a, variables)).collect();
    let reversed = |list: &[usize]| list.iter().rev().copied().collect::<Vec<_>>();
    let number = match (term.name().as_str(), &parts[..]) {
        ("nil", []) => return Vec::new(),
        ("0", []) => 0,
        (name, []) => return variables["XYZKL".find(name).unwrap()].clone(),
        ("++", [a, b]) => return [&a[..], b].concat(),
        ("rev", [a]) => return reversed(a),
        ("qrev", [a, b]) => return [&reversed(a)[..], b].concat(),
        ("take", [n, list]) => return list.iter().take(n[0]).copied().collect(),
        ("drop", [n, list]) => return list.iter().skip(n[0]).copied().collect(),
        ("len", [list]) => list.len(),
        ("count", [x, list]) => list.iter().filter(|own| **own == x[0]).count(),
        ("s", [a]) => a[0] + 1,
        ("half", [a]) => a[0] / 2,
        ("+", [a, b]) => a[0] + b[0],
        ("*", [a, b]) => a[0] * b[0],
        ("-", [a, b]) => a[0].saturating_sub(b[0]),
        ("min", [a, b]) => a[0].min(b[0]),
        ("=", [a, b]) => usize::from(a == b),
        ("<=" | "->", [a, b]) => usize::from(a <= b),
        ("<", [a, b]) => usize::from(a < b),
        _ => panic!("{term}"),
    };
    vec![number]
}

fn is_false(formula: &Term, random: &mut Rng) -> bool {
    (0..200).any(|_| {
        let variables = std::array::from_fn(|n| {
            let length = if n < 3 { 1 } else { random.usize(..4) };
            (0..length).map(|_| random.usize(..4)).collect()
        });
        value(formula, &variables) == [0]
    })
}

fn mutant(theorem: &Term, random: &mut Rng) -> Term {
    let (place, part) = theorem.places().nth(random.usize(..theorem.size())).unwrap();
    let Some(alike) = ALIKE.iter().find(|alike| alike.contains(&part.name().as_str())) else {
        return theorem.clone();
    };
    theorem.replace_at(&place, Term::new(alike[random.usize(..alike.len())], part.arguments()))
}

#[test]
fn no_false_mutant_is_proved() {
    let (mut random, mut count) = (Rng::with_seed(1), 0);
    for text in THEOREMS {
        let (theory, theorem) = read(&problem(text));
        assert!(!is_false(&theorem, &mut random), "{text}");
        let definitions = Definitions::new(&theory);
        for _ in 0..16 {
            let mutant = mutant(&theorem, &mut random);
            if !is_false(&mutant, &mut random) {
                continue;
            }
            count += 1;
            let verdict = prove(&theory, &mutant, None, &Budget::new(Budget::USUAL)).verdict;
            assert!(matches!(verdict, Verdict::Refuted(_)), "{mutant} is not refuted");
            // Without the test that comes first, and the checker that comes last, the methods
            // must fail by themselves.
            let mut planner = Planner::new(&definitions, &theory);
            planner.tester.speak_of(definitions.at_hand(&mutant), 300);
            let budget = Budget::new(250_000);
            let proof = planner.theorem(&mutant, None, Effort::new(&budget, 2, false));
            assert!(proof.is_err(), "{mutant} is proved");
        }
    }
    assert!(count > 60, "only {count} mutants were false");
}
