//! Equations built from known roots give them back.

use super::solved;
use fastrand::Rng;
use rippler_algebra::{Assumptions, Point, expand, product_of};
use rippler_kernel::derivation::equation::{Solution, Solved};
use rippler_logic::term::Term;
use std::f64::consts::TAU;

/// The distinct roots in a window, in order, at these values of the parameters.
fn numbers(solved: &Solved, at: &[(Term, f64)], window: std::ops::Range<f64>) -> Vec<f64> {
    assert_eq!(solved.obstacle, None, "{}", solved.equation());
    let mut found = Vec::new();
    let reach = |solution: &Solution| if solution.integers.is_empty() { 0..=0 } else { -12..=12 };
    for (solution, n) in
        solved.solutions.iter().flat_map(|root| reach(root).map(move |n| (root, n)))
    {
        let point = at.iter().fold(Point::default(), |point, (name, x)| point.with_float(name, *x));
        let point = solution.integers.iter().fold(point, |point, name| point.with_integer(name, n));
        if solution.when.iter().all(|condition| point.holds(condition).expect("it is defined")) {
            found.push(point.float(&solution.value).expect("it is real"));
        }
    }
    distinct(found.into_iter().filter(|root| window.contains(root)).collect())
}

fn distinct(mut numbers: Vec<f64>) -> Vec<f64> {
    numbers.sort_by(f64::total_cmp);
    numbers.dedup_by(|left, right| (*left - *right).abs() < 1e-6);
    numbers
}

fn assert_same(found: &[f64], expected: Vec<f64>, equation: &str) {
    let expected = distinct(expected);
    let agree = found.len() == expected.len()
        && found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-6);
    assert!(agree, "{equation}: found {found:?}, expected {expected:?}");
}

/// The product of `part − value` over some random fractions, multiplied out; and those fractions.
fn built_on(part: &str, random: &mut Rng) -> (String, Vec<f64>) {
    let fractions: Vec<_> =
        (0..random.usize(2..=3)).map(|_| (random.i32(-6..=6), random.i32(1..=4))).collect();
    let factors =
        fractions.iter().map(|(above, below)| Term::from(&*format!("{below}*{part} - ({above})")));
    let left = expand(&product_of(factors), &Assumptions::default());
    (
        format!("{left} = 0"),
        fractions.iter().map(|&(above, below)| f64::from(above) / f64::from(below)).collect(),
    )
}

#[test]
fn a_product_that_is_multiplied_out_gives_back_its_roots() {
    type Inverse = fn(f64) -> Vec<f64>;
    let parts: [(&str, Inverse); 7] = [
        ("x", |y| vec![y]),
        ("2^x", |y| vec![libm::log2(y)]),
        ("ln(x)", |y| vec![libm::exp(y)]),
        ("sqrt(x + 1)", |y| Vec::from_iter((y >= 0.0).then_some(y * y - 1.0))),
        ("abs(x)", |y| if y >= 0.0 { vec![y, -y] } else { Vec::new() }),
        ("1/x", |y| vec![1.0 / y]),
        ("sinh(x)", |y| vec![libm::asinh(y)]),
    ];
    let random = &mut Rng::with_seed(5);
    for (part, inverse) in parts.iter().cycle().take(70) {
        let (equation, values) = built_on(part, random);
        let expected =
            values.into_iter().flat_map(inverse).filter(|root| root.is_finite()).collect();
        assert_same(&numbers(&solved(&equation), &[], -1e6..1e6), expected, &equation);
    }
}

#[test]
fn a_disguised_polynomial_in_the_cosine_gives_back_its_roots() {
    let random = &mut Rng::with_seed(7);
    let disguises = ["(1 - sin(x)^2)", "((1 + cos(2*x))/2)"];
    for disguise in disguises.iter().cycle().take(24) {
        let (equation, values) = built_on("cos(x)", random);
        let equation = equation.replace("cos(x)^2", disguise);
        let angles = values.into_iter().filter(|y| y.abs() <= 1.0).map(libm::acos);
        let expected = angles.flat_map(|angle| [angle, (TAU - angle) % TAU]).collect();
        assert_same(&numbers(&solved(&equation), &[], -1e-9..TAU - 1e-3), expected, &equation);
    }
}

#[test]
fn the_general_cubic_gives_back_the_roots_of_each_instance() {
    let general = solved("a*x^3 + b*x^2 + c*x + d = 0");
    let random = &mut Rng::with_seed(1545);
    for _ in 0..60 {
        // a(x − r)((x − m)² − s), where s may be zero or negative.
        let [a, r, m, s] =
            [1..=3, -4..=4, -4..=4, -3..=5].map(|range| f64::from(random.i32(range)));
        let (p, q) = (-2.0 * m, m * m - s);
        let values = [a, a * (p - r), a * (q - r * p), -a * r * q];
        let at: Vec<_> = ["a", "b", "c", "d"].map(Term::from).into_iter().zip(values).collect();
        let expected =
            [r, m + s.sqrt(), m - s.sqrt()].into_iter().filter(|root| root.is_finite()).collect();
        assert_same(&numbers(&general, &at, -1e6..1e6), expected, &format!("{values:?}"));
    }
}

#[test]
fn the_general_wave_gives_back_a_planted_root() {
    let general = solved("a*sin(x) + b*cos(x) = c");
    let random = &mut Rng::with_seed(3);
    for _ in 0..60 {
        let (a, b) = (f64::from(random.i32(-3..=3)), f64::from(random.i32(1..=4)) - 2.5);
        let root = 0.1 + 6.0 * random.f64();
        let c = a * libm::sin(root) + b * libm::cos(root);
        let at: Vec<_> = ["a", "b", "c"].map(Term::from).into_iter().zip([a, b, c]).collect();
        let mirrored = (2.0 * libm::atan2(a, b) - root).rem_euclid(TAU);
        assert_same(&numbers(&general, &at, 0.0..TAU), vec![root, mirrored], &format!("{at:?}"));
    }
}
