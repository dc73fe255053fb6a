//! In random small models, the givens and what remains imply the goal.

use super::*;
use crate::ripple::{Move, Ripple};
use fastrand::Rng;
use rippler_kernel::derivation::ripple::{Fertilized, Role};
use rippler_logic::term::Annotated;
use std::collections::BTreeMap;

/// Values for `x`, `y` and `z`, and tables for `f` and `p`. The rest is arithmetic.
struct Model {
    is_natural: bool,
    constants: [i64; 3],
    table: [i64; 5],
}

impl Model {
    fn random(random: &mut Rng, is_natural: bool) -> Model {
        let mut number = || random.i64(if is_natural { 0..4 } else { -2..3 });
        Model { is_natural, constants: [0; 3].map(|_| number()), table: [0; 5].map(|_| number()) }
    }

    fn holds(&self, formula: &Term) -> bool {
        self.value(formula) != 0
    }

    fn value(&self, term: &Term) -> i64 {
        let below: Vec<i64> = term.arguments().iter().map(|part| self.value(part)).collect();
        let entry = |at: i64| self.table[at.rem_euclid(5) as usize];
        match (term.name().as_str(), &below[..]) {
            (name @ ("x" | "y" | "z"), []) => {
                self.constants[usize::from(name.as_bytes()[0] - b'x')]
            }
            (name @ ("true" | "false"), []) => (name == "true").into(),
            (numeral, []) => numeral.parse().unwrap(),
            ("s", &[a]) => a + 1,
            ("double", &[a]) => 2 * a,
            ("half", &[a]) => a / 2,
            ("f", &[a]) => entry(a),
            ("p", &[a]) => entry(a + 1) & 1,
            ("not", &[a]) => 1 - a,
            ("+", &[a, b]) => a + b,
            ("*" | "and", &[a, b]) => a * b,
            ("-", &[a, b]) if self.is_natural => (a - b).max(0),
            ("-", &[a, b]) => a - b,
            ("max" | "or", &[a, b]) => a.max(b),
            ("=", &[a, b]) => (a == b).into(),
            ("!=", &[a, b]) => (a != b).into(),
            ("<", &[a, b]) => (a < b).into(),
            ("<=" | "->", &[a, b]) => (a <= b).into(),
            (">", &[a, b]) => (a > b).into(),
            (">=", &[a, b]) => (a >= b).into(),
            _ => panic!("no value: {term}"),
        }
    }
}

const LEAVES: [(&str, usize); 6] = [("x", 0), ("x", 0), ("y", 0), ("z", 0), ("0", 0), ("2", 0)];
const ARITHMETIC: [(&str, usize); 6] =
    [("s", 1), ("+", 2), ("*", 2), ("-", 2), ("max", 2), ("f", 1)];
const RELATIONS: [&str; 7] = ["=", "=", "!=", "<", "<=", ">", ">="];

fn number(random: &mut Rng, is_natural: bool, depth: usize) -> Term {
    let own = if is_natural { &[("double", 1), ("half", 1), ("+", 2)][..] } else { &[] };
    Term::random(random, &[&LEAVES[..], &ARITHMETIC, own].concat(), depth)
}

fn formula(random: &mut Rng, is_natural: bool, depth: usize, sides: usize) -> Term {
    let below = |random: &mut Rng| formula(random, is_natural, depth - 1, sides);
    match random.usize(..if depth == 0 { 6 } else { 11 }) {
        0 => Term::new("p", [number(random, is_natural, sides)]),
        1..=5 => {
            let sides = [(); 2].map(|()| number(random, is_natural, sides));
            Term::new(RELATIONS[random.usize(..RELATIONS.len())], sides)
        }
        6 => Term::new("not", [below(random)]),
        kind => Term::new(["and", "or", "->", "->"][kind - 7], [below(random), below(random)]),
    }
}

/// Counts each role of a given that some model put to the test.
#[derive(Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    fn test(&mut self, goal: &Term, known: &[Term], ending: &Fertilized, models: &[Model]) {
        let mut is_tested = false;
        for left in ending.remaining.clone().into_iter().chain(ending.suffices()) {
            let apt = |model: &&Model| known.iter().chain([&left]).all(|fact| model.holds(fact));
            for model in models.iter().filter(apt) {
                assert!(model.holds(goal), "{known:?} and {left} do not imply {goal}");
                is_tested = true;
            }
        }
        for (_, used) in ending.uses().filter(|_| is_tested) {
            let role = match used.role {
                _ if !used.owed.is_empty() => "owing",
                Role::Held | Role::Whole => "whole",
                Role::Conclusion => "conclusion",
                Role::Side(_) => "side",
                Role::Bound(_) => "bound",
            };
            *self.0.entry(role).or_default() += 1;
        }
    }

    fn assert_each_role_met(&self, least: usize) {
        assert!(self.0.len() == 5 && self.0.values().all(|&count| count >= least), "{:?}", self.0);
    }
}

#[test]
fn a_step_case_follows_from_its_givens_and_what_remains() {
    let (mut random, mut tally) = (Rng::with_seed(1993), Tally::default());
    let theory = solved(COMMUTE).theory;
    let models: Vec<Model> = (0..60).map(|_| Model::random(&mut random, true)).collect();
    for round in 0..1_200 {
        let mut given = formula(&mut random, true, 1, 2);
        if round % 3 == 0 {
            // An equation is seldom true, so it needs more tries. Its right side is blocked.
            given = Term::new("=", [number(&mut random, true, 3), "f(x)".into()]);
        }
        let goal = given.replace_all(&"x".into(), &"s(x)".into());
        let Some(solved) = solve(&theory, &goal, &[given]) else { continue };
        assert_eq!(solved.clone().check().err(), None, "{goal}");
        if let Some(ending) = &solved.record.fertilized {
            tally.test(&goal, &solved.givens, ending, &models);
        }
    }
    tally.assert_each_role_met(3);
}

/// `term` with random fronts around its formulas and the sides of its comparisons.
fn with_fronts(random: &mut Rng, term: &Term, is_formula: bool) -> Term {
    let holds_formulas = matches!(term.name().as_str(), "not" | "and" | "or" | "->");
    let inside = match is_formula {
        true => term.map_arguments(|part| with_fronts(random, part, holds_formulas)),
        false => term.clone(),
    };
    if random.usize(..3) >= if is_formula { 1 } else { 2 } {
        return inside;
    }
    let (names, other) = match is_formula {
        true => (&["and", "or", "->"][..], formula(random, false, 0, 1)),
        false => (&["+", "-", "*", "max"][..], number(random, false, 1)),
    };
    let mut arguments = [Term::new("hole", [inside]), other];
    random.shuffle(&mut arguments);
    Term::new("front", [Term::new(names[random.usize(..names.len())], arguments)])
}

#[test]
fn a_rippled_goal_follows_from_its_givens_and_what_remains() {
    let (mut random, mut tally) = (Rng::with_seed(1994), Tally::default());
    let models: Vec<Model> = (0..80).map(|_| Model::random(&mut random, false)).collect();
    for _ in 0..1_200 {
        let givens = [formula(&mut random, false, 1, 2)];
        let assumptions = vec![formula(&mut random, false, 0, 1)];
        let theory = Theory { assumptions, ..Theory::default() };
        let start = Annotated::read(&with_fronts(&mut random, &givens[0], true)).unwrap();
        let ending = with_rippling(&theory, &givens, |rippling| {
            // As if ripples had led here from a goal of another shape.
            let mut ripple: Ripple = rippling.search(&Annotated::plain(&"true".into()));
            ripple.moves = vec![Move::reannotating(Default::default(), start.clone())];
            rippling.ending(&theory, &ripple, true)
        });
        let known = [&givens[..], &theory.assumptions].concat();
        match ending {
            Ok(ending) => tally.test(start.erase(), &known, &ending, &models),
            Err(Obstacle::Contradiction(_)) => {
                let apt = |model: &&Model| known.iter().all(|fact| model.holds(fact));
                assert!(!models.iter().filter(apt).any(|model| model.holds(start.erase())));
            }
            Err(_) => {}
        }
    }
    tally.assert_each_role_met(10);
}

#[test]
fn a_condition_that_follows_is_true_wherever_the_assumptions_are() {
    let (mut random, mut tested) = (Rng::with_seed(1995), 0);
    for is_natural in [false, true] {
        let signature =
            if is_natural { solved(COMMUTE).theory.signature } else { Default::default() };
        let models: Vec<Model> = (0..100).map(|_| Model::random(&mut random, is_natural)).collect();
        for _ in 0..1_500 {
            let [first, second, condition] = [(); 3].map(|()| {
                let sides = random.usize(1..3);
                formula(&mut random, is_natural, 1, sides)
            });
            let assumed = [first, second];
            if Facts::assuming(&signature, &assumed).imply(&condition).is_some() {
                let apt = |model: &&Model| assumed.iter().all(|fact| model.holds(fact));
                let mut apt = models.iter().filter(apt).peekable();
                tested += usize::from(apt.peek().is_some());
                assert!(apt.all(|model| model.holds(&condition)), "{assumed:?}, {condition}");
            }
        }
    }
    assert!(tested > 200, "{tested}");
}
