//! Roots that floating point would lose, invent or confuse.

use super::{roots, solved};
use fastrand::Rng;
use rippler_algebra::{Assumptions, Point, expand};
use rippler_kernel::Assurance;
use rippler_logic::term::Term;
use std::cmp::Ordering;

/// The roots are exactly these numbers, in this order, with no conditions.
fn assert_roots(text: &str, expected: &[String]) {
    let solved = solved(text);
    assert_eq!((&solved.obstacle, solved.assurance()), (&None, Assurance::Algebra), "{text}");
    assert_eq!(solved.solutions.len(), expected.len(), "{text}: {:?}", solved.solutions);
    for (root, expected) in solved.solutions.iter().zip(expected) {
        let order = Point::default().compare(&root.value, &expected.as_str().into());
        assert_eq!((order, &root.when[..]), (Ok(Ordering::Equal), &[][..]), "{text}: {root:?}");
    }
}

fn multiplied_out(product: &str) -> Term {
    expand(&product.into(), &Assumptions::default())
}

#[test]
fn a_condition_on_constants_is_always_decided() {
    for (equation, expected) in [
        ("e^x - e^(-x) = 10^9", "ln(500000000 + sqrt(250000000000000001))"),
        ("ln(x) + ln(x - 10^10) = 0", "5000000000 + sqrt(25000000000000000001)"),
        ("sin(x) = sqrt(10^30 + 1)/10^15", ""),
        ("sqrt(x - sqrt(2) - sqrt(3))*(x - sqrt(5 + 2*sqrt(6))) = 0", "sqrt(2) + sqrt(3)"),
        ("assume x >= 0, x <= 3.14159265358979323846\nsolve sin(x) = 0", "0"),
        ("assume x >= 0, x <= 3.14159265358979323847\nsolve sin(x) = 0", "0; pi"),
        ("assume x > 10^15\nsolve sin(x) = 0", "pi*n if n >= 318309886183791"),
        ("assume ln(x) > 0\nsolve x^2 = 4", "2"),
    ] {
        assert_eq!(roots(equation), expected, "{equation}");
    }
}

#[test]
fn a_quartic_in_a_cube_root_is_solved_exactly_on_a_fifth_of_the_budget() {
    let solved = super::solved_within("x^(1/3) + (x + 1)^(1/4) - 2 = 0", 20_000_000);
    let [root] = &solved.solutions[..] else { panic!("{:?}", solved.obstacle) };
    assert_eq!(solved.assurance(), Assurance::Algebra);
    assert_eq!(Point::default().decimal(&root.value, 9).unwrap().to_string(), "0.650637879");
}

#[test]
fn roots_that_are_very_close_stay_apart_however_far_from_zero() {
    let random = &mut Rng::with_seed(11);
    for _ in 0..30 {
        let centre = format!("({}*10^{})", random.i32(-9..=9), random.u32(0..25));
        let square = format!("({}/10^{})", random.u32(1..=9), random.u32(20..70));
        let equation =
            |sign| format!("{} = 0", multiplied_out(&format!("(x - {centre})^2 {sign} {square}")));
        assert_roots(
            &equation('-'),
            &['-', '+'].map(|sign| format!("{centre} {sign} sqrt({square})")),
        );
        assert_roots(&equation('+'), &[]);
    }
}

#[test]
fn a_root_at_the_edge_of_the_domain_is_kept_or_rejected_exactly() {
    let random = &mut Rng::with_seed(12);
    for _ in 0..20 {
        // √(k² + 1) lies just below k + 1/(2k), and just above that less 1/(8k³).
        let k = format!("({}*10^{})", random.u32(1..=9), random.u32(3..14));
        let root = format!("sqrt({k}^2 + 1)");
        let (above, below) =
            (format!("({k} + 1/(2*{k}))"), format!("({k} + 1/(2*{k}) - 1/(8*{k}^3))"));
        let equation = |edge: &str| format!("sqrt(x - {edge})*(x^2 - {k}^2 - 1) = 0");
        assert_roots(&equation(&above), std::slice::from_ref(&above));
        assert_roots(&equation(&below), &[below.clone(), root.clone()]);
        assert_roots(&equation(&root), std::slice::from_ref(&root));
        assert_roots(&format!("(x^2 - {k}^2 - 1)/(x - {root}) = 0"), &[format!("-{root}")]);
    }
}

#[test]
fn a_family_is_cut_exactly_to_an_interval_far_from_zero() {
    let random = &mut Rng::with_seed(13);
    for _ in 0..20 {
        let (first, count) = (random.i64(-10_i64.pow(16)..10_i64.pow(16)), random.i64(0..4));
        let member = |offset: i64| format!("({})*pi", first + offset);
        let (low, high) = (member(0), member(count));
        let within = |bounds: String, offsets: std::ops::Range<i64>| {
            assert_roots(
                &format!("assume {bounds}\nsolve sin(x) = 0"),
                &offsets.map(member).collect::<Vec<_>>(),
            );
        };
        within(format!("x >= {low}, x <= {high}"), 0..count + 1);
        within(format!("x > {low}, x <= {high} + 10^(-30)"), 1..count + 1);
        within(format!("x > {low} - 10^(-30), x <= {high} - 10^(-30)"), 0..count);
    }
}
