use super::*;
use rippler_algebra::{Point, all_of, equal, simplify};
use rippler_kernel::check::equation::algebraic::check;
use rippler_kernel::derivation::equation::algebraic::Operation;

fn read(text: &str) -> Term {
    rippler_logic::syntax::term(text).unwrap()
}

fn checked(found: Option<Match>) -> Option<Match> {
    found.inspect(|found| assert_eq!(check(found, &Assumptions::default()), Ok(()), "{found:?}"))
}

fn found(pattern: &str, expression: &str) -> Option<Match> {
    let budget = Budget::new(Budget::USUAL);
    checked(
        find(&read(pattern), &read(expression), &read("x"), &Assumptions::default(), &budget).ok(),
    )
}

/// The transform and the conditions, as text.
fn outline(found: Option<Match>) -> String {
    let Some(found) = found else { return "none".into() };
    let operations = found.transform.0.iter().map(|operation| match operation {
        Operation::Multiply(factor) => format!("* {factor}"),
        Operation::Add(summand) => format!("+ {summand}"),
        Operation::Subtract(summand) => format!("- {summand}"),
        Operation::Substitute(name, value) => format!("{name} := {value}"),
    });
    let conditions = found.conditions.iter().map(|condition| format!("if {condition}"));
    operations.chain(conditions).collect::<Vec<_>>().join("; ")
}

const SQUARE: &str = "x^2 + 2*x*V + V^2";
const SINE: &str = "cos(x)*sin(V) + sin(x)*cos(V)";

#[test]
fn features_terms_keep_only_the_shape_around_the_unknown() {
    let x = read("x");
    let features = |text| Unknown(Some(&x)).features(&read(text)).to_string();
    assert_eq!(features("cos(y)"), "mumble");
    assert_eq!(features("a*x + b"), "x");
    assert_eq!(features("sin(x^2) + cos(y^2)"), "sin(x^2)");
    assert_eq!(features("c + b*x - 3*(x^2 + 1)"), "x^2 + x");
    assert_eq!(features("2^x/(a*x)"), "mumble^x / x");
}

#[test]
fn completes_the_square() {
    assert_eq!(
        outline(found(SQUARE, "a*x^2 + b*x + c")),
        "* a; V := b / (2 * a); + c; - b^2 / (4 * a); if a != 0"
    );
    assert_eq!(outline(found(SQUARE, "9 - 6*x + x^2")), "V := -3");
}

#[test]
fn finds_the_auxiliary_angle() {
    assert_eq!(
        outline(found(SINE, "a*sin(x) + b*cos(x)")),
        "* a / cos(V); V := arctan(b / a); if a != 0"
    );
}

#[test]
fn knows_bags_and_defaults() {
    assert_eq!(outline(found("U*x + V*x", "x*y + z*(3*x)")), "U := y; V := z * 3");
    assert_eq!(outline(found("U*x + V*x + W", "x - x*y")), "U := 1; V := -y; W := 0");
    assert_eq!(outline(found("sin(x)*cos(x)", "cos(x)*sin(x)/3 - 1")), "* 1 / 3; - 1");
    assert_eq!(outline(found("sin(A*x + B)", "sin(1 - x)")), "A := -1; B := 1");
    assert_eq!(outline(found("A*x^N", "5*x")), "N := 1; A := 5");
}

#[test]
fn fails_where_no_transform_exists() {
    assert!(found(SQUARE, "x^3 + x").is_none());
    assert!(found("x^3 + 3*x^2*V + 3*x*V^2 + V^3", "a*x^3 + b*x^2 + c*x + d").is_none());
    assert!(found("sin(x)*cos(x)", "sin(x)*cos(2*x)").is_none());
    assert!(found("x^3 - 3/4*W^2*x", "x^3 + x").is_none());
}

#[test]
fn the_memo_spares_a_repeated_match() {
    let (pattern, expression) =
        ("A*sin(x + 1) + B*sin(x + 1) + x", "2*sin(1 + x) + 3*sin(1 + x) + x");
    let effort = found(pattern, expression).unwrap().effort;
    assert_eq!(effort.answers_from_memo, 1);
}

#[test]
fn backtracks_from_a_pairing_that_fails_later() {
    let pattern = "sin(x + A) + sin(x + B) + A*x";
    assert_eq!(outline(found(pattern, "sin(x + 1) + sin(x + 2) + 2*x")), "B := 1; A := 2");
}

#[test]
fn changes_the_unknown() {
    let quadratic = |text| {
        let (general, budget) = (read("A*X^2 + B*X + C = 0"), Budget::new(Budget::USUAL));
        let known = Assumptions::default();
        outline(checked(
            instance(&general, &read("X"), &read(text), &read("y"), &known, &budget).ok(),
        ))
    };
    assert_eq!(quadratic("5^(2*y) - 5^(y + 1) + 6 = 0"), "X := 5^y; A := 1; B := -5; C := 6");
    assert_eq!(quadratic("y*(y - 3) = 4"), "X := y; A := 1; B := -3; C := -4");
    assert_eq!(quadratic("3*y^2 = 4"), "X := y; A := 3; B := 0; C := -4");
    assert_eq!(quadratic("y - 5*sqrt(y) + 6"), "X := sqrt(y); A := 1; B := -5; C := 6");
    assert_eq!(quadratic("sin(y)^2 + y = 0"), "none");
    assert_eq!(quadratic("3*y + 1 = 0"), "none");
}

#[test]
fn chooses_an_unknown_when_none_is_given() {
    let compared = |pattern, expression| {
        outline(checked(
            compare(&read(pattern), &read(expression), &Budget::new(Budget::USUAL)).ok(),
        ))
    };
    assert_eq!(compared("U^2 + 2*U*V + V^2", "x^2 + 6*x"), "U := x; V := 3; - 9");
    assert_eq!(compared("f(X + b, Y)", "f(b + a, c)"), "X := a; Y := c");
    assert_eq!(compared("2*X + 1", "7"), "X := 3");
    assert_eq!(compared("U^2 + 2*U*V + V^2", "x^3 + 5*x"), "none");
    assert_eq!(compared("s(X) + Y", "2"), "Y := 0; X := 1");
    assert_eq!(compared("X^2 + B*X", "4^y + 2^y"), "X := 2^y; B := 1");
    assert_eq!(compared("x", "0*x + 1"), "none");
    assert_eq!(compared("f(X, X)", "f(a, b)"), "none");
}

#[test]
fn the_checker_rejects_a_spoiled_match() {
    let (good, known) = (found(SQUARE, "a*x^2 + b*x + c").unwrap(), Assumptions::default());
    assert!(check(&Match { conditions: Vec::new(), ..good.clone() }, &known).is_err());
    assert!(check(&Match { expression: read("a*x^2 + b*x"), ..good }, &known).is_err());
}

#[test]
fn a_transform_makes_its_pattern_equal_to_the_expression() {
    let rules = [
        (SQUARE, "(x + V)^2", ["x^2", "x"]),
        (SINE, "sin(x + V)", ["sin(x)", "cos(x)"]),
        ("U*x + V*x", "(U + V)*x", ["x", "x"]),
    ];
    let coefficients = ["1", "-1", "2", "-3/4", "a", "-b", "a*b", "a + 1", "sqrt(3)", "pi/b"];
    let mut random = fastrand::Rng::with_seed(1);
    for (left, right, shapes) in rules.into_iter().cycle().take(150) {
        let mut pick = || coefficients[usize::from(random.u8(..10))];
        let mut summands = shapes.map(|shape| format!("({})*{shape}", pick())).to_vec();
        summands.push(format!("({})", pick()));
        summands.rotate_left(random.u8(..3).into());
        let expression = summands.join(" + ");
        let found = found(left, &expression).unwrap_or_else(|| panic!("{expression}"));
        let point = [("a", "7/3"), ("b", "-5/3"), ("x", "2/3")]
            .iter()
            .fold(Point::default(), |point, (name, value)| point.with(&read(name), &read(value)));
        assert_eq!(point.holds(&all_of(found.conditions.clone())), Ok(true), "{expression}");
        let known = Assumptions::new(&found.conditions);
        for side in [left, right].map(|side| found.transform.apply(&read(side))) {
            assert_eq!(
                point.agree(&side, &found.expression),
                Ok(true),
                "{side} is not {expression}"
            );
            assert!(equal(&simplify(&side, &known), &found.expression, &known), "{side}");
        }
    }
}
