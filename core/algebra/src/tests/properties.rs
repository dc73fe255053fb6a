//! Random terms, checked against the evaluator.

use super::{read, usual};
use crate::*;
use fastrand::Rng;
use rippler_logic::term::Term;

const CASES: u64 = 400;

fn pick<'a>(random: &mut Rng, words: &'a str) -> &'a str {
    let words: Vec<_> = words.split(' ').collect();
    words[random.u32(..words.len() as u32) as usize]
}

fn random_term(random: &mut Rng, depth: u32) -> Term {
    if depth == 0 {
        return read(pick(random, "x x x y y p n n 0 1 2 3 4 -1 1/2 -2 pi e"));
    }
    let kind = random.u32(..12);
    let below = random.u32(depth.saturating_sub(2)..depth);
    let first = random_term(random, depth - 1);
    match kind {
        0..7 => relation(pick(random, "+ + - * * /"), &first, &random_term(random, below)),
        7..9 => power(
            &first,
            &read(pick(random, "2 2 3 -1 -2 1/2 3/2 -1/2 1/3 n n+1 n-1 2*n x -x x/2")),
        ),
        9 => call(pick(random, "sqrt sqrt abs ln exp cbrt"), &first),
        10 => call(
            pick(random, "sin cos tan sec arcsin arccos arctan sinh cosh tanh arcsinh"),
            &first,
        ),
        _ => {
            first
                * read(pick(
                    random,
                    "n! (n+1)! fib(n+2) fib(n) harmonic(n+1) binom(n+1,n) log(2,p)",
                ))
        }
    }
}

fn random_point(random: &mut Rng) -> Point {
    let reals = "0 1 -1 2 -2 1/2 -3/4 7/5";
    let choices = [("x", reals), ("y", reals), ("p", "1 1/3 5/2"), ("n", "0 1 2 3")];
    let with = |point: Point, (name, words)| point.with(&read(name), &read(pick(random, words)));
    choices.into_iter().fold(Point::default(), with)
}

/// The value, unless some part is very large or very small.
fn sound_value(term: &Term, point: &Point) -> Option<f64> {
    let is_moderate =
        |part: &Term| point.float(part).is_ok_and(|v| v == 0.0 || (1e-4..1e4).contains(&v.abs()));
    term.subterms().all(is_moderate).then(|| point.float(term).unwrap())
}

fn for_random_terms(check: impl Fn(&Term, &[Point])) {
    for seed in 0..CASES {
        let mut random = Rng::with_seed(seed);
        let term = random_term(&mut random, 2 + (seed % 3) as u32);
        check(&term, &[(); 5].map(|()| random_point(&mut random)));
    }
}

#[test]
fn every_form_keeps_the_value() {
    let forms: [fn(&Term, &Assumptions) -> Term; 5] =
        [simplify, expand, expand_functions, factor, tidy];
    for_random_terms(|term, points| {
        for (number, changed) in forms.iter().map(|form| form(term, &usual())).enumerate() {
            for point in points {
                let Some(before) = sound_value(term, point) else { continue };
                let after = point.float(&changed);
                if after == Err(NoValue::GaveUp) {
                    continue;
                }
                let agrees =
                    after.is_ok_and(|after| (after - before).abs() <= 1e-11 * before.abs());
                assert!(
                    agrees,
                    "form {number}: {term} became {changed}; {before}, {after:?} at {point:?}"
                );
            }
        }
    });
}

#[test]
fn a_value_has_one_of_the_signs_claimed() {
    for_random_terms(|term, points| {
        let signs = usual().signs(term);
        for value in points.iter().filter_map(|point| sound_value(term, point)) {
            let allowed = [signs.negative, signs.zero, signs.positive];
            assert!(
                allowed[usize::from(value >= 0.0) + usize::from(value > 0.0)],
                "{term} is {value}"
            );
        }
    });
}

#[test]
fn the_domain_is_where_there_is_a_value() {
    for_random_terms(|term, points| {
        for point in points {
            let (value, inside) = (point.bounds(term), point.holds(&all_of(domain(term))));
            if value != Err(NoValue::GaveUp) {
                assert_eq!(inside, Ok(value.is_ok()), "{term} at {point:?}");
            }
        }
    });
}

#[test]
fn a_derivative_is_the_slope() {
    for_random_terms(|term, _| {
        let Ok(derivative) = form::differentiate(term, &read("x")) else { return };
        let point = |x: f64| {
            [("x", x), ("y", 0.83), ("p", 1.3), ("n", 2.0)]
                .into_iter()
                .fold(Point::default(), |point, (name, value)| point.with_float(&read(name), value))
        };
        let values = [(term, 0.37 - 1e-6), (term, 0.37 + 1e-6), (&derivative, 0.37)];
        if let [Some(before), Some(after), Some(slope)] =
            values.map(|(t, x)| sound_value(t, &point(x)))
        {
            assert!(((after - before) / 2e-6 - slope).abs() < 1e-4 * (1.0 + slope.abs()), "{term}");
        }
    });
}

#[test]
fn a_product_is_split_at_least_as_finely_as_it_was_built() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let letters = if seed % 2 == 0 { "x x^2 x^3 x^4" } else { "x y x^2 x*y y^2 a a*x^2" };
        let mut polynomial = || {
            let monomials =
                (0..3).map(|_| Term::integer(random.i32(1..30)) * read(pick(&mut random, letters)));
            sum_of(monomials.collect::<Vec<_>>()) - Term::integer(random.i32(1..30))
        };
        let product = expand(&product_of([polynomial(), polynomial(), polynomial()]), &usual());
        let found = form::factors(&product, &usual()).unwrap();
        assert!(found[1..].iter().map(|(_, times)| times).sum::<i32>() >= 3, "{product}");
        assert!(equal(&factor(&product, &usual()), &product, &usual()), "{product}");
    }
}

fn random_relation(random: &mut Rng) -> Term {
    let depth = random.u32(1..3);
    let sides = [random_term(random, depth), random_term(random, depth - 1)];
    Term::new(pick(random, "= != < <= > >="), sides)
}

/// Whether a relation holds, unless some part is very large or very small.
fn sound_truth(relation: &Term, point: &Point) -> Option<bool> {
    sound_value(&(&relation.arguments()[0] - &relation.arguments()[1]), point)?;
    point.holds(relation).ok()
}

#[test]
fn a_condition_keeps_its_truth_where_the_assumptions_hold() {
    for seed in 0..CASES {
        let mut random = Rng::with_seed(seed);
        let (fact, formula) = (random_relation(&mut random), random_relation(&mut random));
        let known = usual().with(&fact);
        let (decided, simpler) = (known.decide(&formula), simplify(&formula, &known));
        for point in [(); 8].map(|()| random_point(&mut random)) {
            let truths = [&fact, &formula].map(|relation| sound_truth(relation, &point));
            let [Some(true), Some(truth)] = truths else { continue };
            assert_ne!(decided, Some(!truth), "{formula}, given {fact}");
            let after = point.holds(&simpler);
            let agrees = after == Ok(truth) || after == Err(NoValue::GaveUp);
            assert!(agrees, "{formula} became {simpler}, given {fact}, at {point:?}");
        }
    }
}

/// The solver's checker confirms each rearrangement in this way.
#[test]
fn a_term_is_shown_equal_to_its_other_forms() {
    let forms: [fn(&Term, &Assumptions) -> Term; 4] = [simplify, expand, factor, tidy];
    for_random_terms(|term, points| {
        if points.iter().any(|point| sound_value(term, point).is_some()) {
            for other in forms.iter().map(|form| form(term, &usual())) {
                assert!(equal(term, &other, &usual()), "{term} is not shown to be {other}");
                assert!(!equal(term, &(other + read("p")), &usual()), "{term}");
            }
        }
    });
}
