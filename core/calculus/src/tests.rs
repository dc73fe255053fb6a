//! The theory `calculus` against the algebra and against arithmetic, and the search on examples.

use super::*;
use fastrand::Rng;
use rippler_algebra::form::differentiate;
use rippler_algebra::{Point, equal};
use rippler_logic::problem::Question;
use rippler_logic::syntax;
use rippler_logic::term::{DERIVATIVE, INTEGRAL, LIMIT, Role, Rule, SYMBOLS, Substitution};

fn theory() -> Theory {
    syntax::theory("use calculus").unwrap()
}

fn calculated(text: &str) -> Result<Checked<Calculation>, Unfinished> {
    let problem = syntax::problem(text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"));
    let Question::Calculate { term } = &problem.question else { panic!("{text}") };
    calculate(&problem.theory, term, &Budget::new(20_000_000))
}

#[test]
fn finds_what_a_first_course_asks() {
    for (problem, value, provisos) in [
        ("differentiate x^2 * sin x", "2*x*sin(x) + x^2*cos(x)", ""),
        ("differentiate (x^2 + 1)^3 for x at 1", "24", ""),
        ("calculate d/dx ln(cos x)", "-sin(x)/cos(x)", "cos(x) > 0"),
        ("calculate derivative(x^x, x)", "x^x * (1 + ln(x))", "x > 0"),
        ("calculate derivative(derivative(x^3 + e^(2x), x), x)", "6*x + 4*e^(2*x)", ""),
        ("assume x > 0\ndifferentiate a * x^n for x", "a * n * x^(n - 1)", ""),
        ("calculate derivative(kx, x)", "k", ""),
        ("differentiate a x^2 + b x at 3", "6*a + b", ""),
        ("limit(sin(3x)/(2x), x, 0)", "3/2", ""),
        ("d/dx x^2", "2*x", ""),
        ("integrate 3x^2 + 2x + 1 from 0 to 2", "14", ""),
        (r"\int_0^{\pi} \sin(2x + 1) + x \, dx", "pi^2/2", ""),
        ("calculate integral((2x + 1)^3, x, 0, 1)", "10", ""),
        ("integrate (x^2 + 1)^2 * x from 0 to 1", "7/6", ""),
        ("calculate integral(1/x, x, 1, t)", "ln(t)", "t > 0"),
        ("calculate integral(integral(x*y, y, 0, x), x, 0, 2)", "2", ""),
        (r"\lim_{x \to 0} \frac{3 \sin x + x}{x}", "4", ""),
        ("calculate limit((x^2 - 1)/(x - 1), x, 1)", "2", ""),
        ("calculate limit((2x + 1)/x, x, infinity)", "2", ""),
        ("calculate limit((1 + 1/n)^n, n, infinity)", "e", ""),
    ] {
        let found = calculated(problem).unwrap_or_else(|why| panic!("{problem}: {why:?}"));
        let known = Assumptions::new(&found.provisos);
        assert!(equal(&found.value, &value.into(), &known), "{problem}: {}", found.value);
        assert_eq!(Vec::from_iter(found.provisos.iter().map(Term::to_string)).join(", "), provisos);
    }
}

#[test]
fn gives_no_value_to_what_has_none() {
    for term in [
        "derivative(abs(x), x, 0)",
        "derivative(sqrt(x), x, 0)",
        "derivative(ln(x), x, -1)",
        "derivative(ln(-1), x)",
        "derivative(x/x, x, 0)",
        "integral(1/x^2, x, -1, 1)",
        "integral(x^(-2), x, -1, 1)",
        "integral(1/(x - 1), x, 0, 2)",
        "integral((x + 1/x)^2 * x^2, x, -1, 1)",
        "integral(sin(x), x, 0, infinity)",
        "integral(derivative(ln(x), x), x, -2, -1)",
        "limit(1/x, x, 0)",
        "limit(abs(x)/x, x, 0)",
        "limit(sin(1/x), x, 0)",
        "limit(sqrt(x), x, 0)",
        "limit(x^2 - x, x, infinity)",
        "limit(sin(x), x, infinity)",
    ] {
        let found = calculated(&format!("calculate {term}"));
        assert!(!matches!(found, Ok(_) | Err(Unfinished::Rejected(_))), "{term}: {found:?}");
    }
}

#[test]
fn the_kernel_rejects_forgeries() {
    let honest = calculated("differentiate 3 * ln(x)").unwrap().into_unchecked();
    let term = honest.derivation.start.clone();
    let accepts = |change: &dyn Fn(&mut Calculation)| {
        let mut forged = honest.clone();
        change(&mut forged);
        check::calculation(&theory(), &term, forged).is_ok()
    };
    assert!(accepts(&|_| {}));
    assert!(!accepts(&|it| it.value = "4/x".into()));
    assert!(!accepts(&|it| it.value = "3*(x - 1)/(x*(x - 1))".into()));
    assert!(!accepts(&|it| it.provisos = vec!["x != 0".into()]));
    assert!(!accepts(&|it| it.derivation.start = "derivative_at(ln(x), x, x)".into()));
    assert!(!accepts(&|it| drop(it.derivation.steps.pop())));
    assert!(!accepts(&|it| it
        .derivation
        .steps
        .iter_mut()
        .for_each(|step| step.conditions.clear())));
}

#[test]
fn the_kernel_rejects_an_expansion_that_changes_the_value_or_the_domain() {
    let honest = calculated("integrate x * (x + 1) from 0 to 1").unwrap().into_unchecked();
    for (body, is_sound) in
        [("x * (1 + x)", true), ("x * (x + 2)", false), ("x^2 * (1 + 1/x)", false)]
    {
        let mut forged = honest.clone();
        let term = honest.derivation.start.replace_at(&[0], body.into());
        forged.derivation.start = term.clone();
        assert_eq!(check::calculation(&theory(), &term, forged).is_ok(), is_sound, "{body}");
    }
}

#[test]
fn every_smooth_function_has_the_derivative_that_the_algebra_gives_it() {
    let is_discrete = |name| ["binom", "fib", "harmonic"].contains(&name);
    let functions = SYMBOLS.iter().filter(|it| it.role == Role::Function && !is_discrete(it.name));
    for function in functions {
        let arguments = ["3", "x/2"].map(Term::from);
        let term = Term::new(function.name, &arguments[2 - function.arity..]);
        let found = calculated(&format!("differentiate {term}")).unwrap();
        let expected = differentiate(&term, &"x".into()).unwrap();
        let point = Point::default()
            .with(&"x".into(), &if function.name == "arccosh" { "3" } else { "2/3" }.into());
        assert_eq!(point.agree(&found.value, &expected), Ok(true), "{term}");
    }
}

fn number(random: &mut Rng) -> Term {
    let choices = ["-2", "-1", "-1/2", "0", "1/3", "1/2", "1", "3/2", "2", "3"];
    choices[random.usize(..choices.len())].into()
}

/// Smooth everywhere, so that an operator on it can be worked out by arithmetic.
fn smooth(random: &mut Rng) -> Term {
    let choices = ["x", "x^2 - 1", "sin(x)", "exp(x/2)", "x - 2", "1/(x^2 + 1)", "x*cos(x)"];
    choices[random.usize(..choices.len())].into()
}

fn float(term: &Term) -> Option<f64> {
    Point::default().float(term).ok()
}

/// `term` with each operator worked out, by means that owe nothing to the theory: the algebra's
/// `differentiate`, Simpson's rule, and the values near a point. `None` if it is undefined.
fn worked_out(term: &Term) -> Option<Term> {
    let Some(binding) = term.binding() else {
        let arguments: Option<Vec<Term>> = term.arguments().iter().map(worked_out).collect();
        return Some(term.with_arguments(arguments?));
    };
    let at = |point: &Term| float(&binding.at(point));
    let near = |point: &Term, gap: &str| at(&(point + Term::from(gap)));
    let value = match term.parts() {
        (DERIVATIVE, [body, name, point]) => {
            near(point, "1/1000").and(near(point, "-1/1000")).and(at(point))?;
            return Some(differentiate(body, name).ok()?.substitute_free(name, point));
        }
        (INTEGRAL, [_, _, from, to]) => {
            let width = float(&(to - from))?;
            let node = |n: i64| from + (to - from) * Term::integer(n) / Term::integer(SLICES);
            let weight = |n: i64| if n % SLICES == 0 { 1.0 } else { (2 + 2 * (n % 2)) as f64 };
            let nodes = (0..=SLICES).map(|n| Some(weight(n) * at(&node(n))?));
            nodes.sum::<Option<f64>>()? * width / (3 * SLICES) as f64
        }
        (LIMIT, [_, _, point]) if point.name() == syntax::INFINITY => {
            at(&"10^9".into()).or(at(&"100".into()))?
        }
        (_, [_, _, point]) => {
            let (above, below) = (near(point, "10^(-9)")?, near(point, "-10^(-9)")?);
            is_close(above, below).then_some(above)?
        }
        _ => unreachable!("{term}"),
    };
    Some(format!("{value:.6}").as_str().into())
}

const SLICES: i64 = 60;

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 0.02 * (0.05 + a.abs().min(b.abs()))
}

/// Values for the variables of `rule`: terms in `x` wherever the rule lets them hold it.
fn random_instance(rule: &Rule, random: &mut Rng) -> Substitution {
    let x = Term::leaf("x");
    let value = |name: &str, random: &mut Rng| match name {
        "X" => x.clone(),
        "F" | "G" => Term::abstraction(std::slice::from_ref(&x), &smooth(random)),
        "U" | "V" if rule.left.has_binders() => smooth(random),
        _ => number(random),
    };
    rule.left.variables().into_iter().map(|name| (name.clone(), value(&name, random))).collect()
}

#[test]
fn wherever_the_right_side_is_defined_the_left_has_its_value() {
    let (theory, mut random) = (theory(), Rng::with_seed(13));
    for rule in check::rules(&theory).cloned().chain(check::standard_results(&theory)) {
        let mut compared = 0;
        for _ in 0..2000 {
            let instance = random_instance(&rule, &mut random);
            let holds =
                |it| check::decide(&instance.apply(it), &Assumptions::default()) == Some(true);
            let [left, right] = [&rule.left, &rule.right].map(|side| instance.apply(side));
            if rule.conditions.iter().all(holds)
                && let Some(expected) = worked_out(&right).as_ref().and_then(float)
            {
                let found = worked_out(&left).as_ref().and_then(float);
                let agrees = found.is_some_and(|found| is_close(found, expected));
                assert!(agrees, "{}: {left} is {found:?}, and {right} is {expected}", rule.name);
                compared += 1;
            }
            if compared == 6 {
                break;
            }
        }
        assert_eq!(compared, 6, "{}", rule.name);
    }
}

#[test]
fn random_derivatives_are_those_of_the_algebra() {
    let symbols = [
        ("x", 0),
        ("x", 0),
        ("2", 0),
        ("+", 2),
        ("*", 2),
        ("/", 2),
        ("-", 1),
        ("sin", 1),
        ("exp", 1),
        ("ln", 1),
        ("^", 2),
    ];
    let (theory, x, mut random) = (theory(), Term::leaf("x"), Rng::with_seed(14));
    let point = Point::default().with(&x, &"5/4".into());
    let mut compared = 0;
    for _ in 0..80 {
        let body = Term::random(&mut random, &symbols, 4);
        let term = Term::new(DERIVATIVE, [body.clone(), x.clone(), x.clone()]);
        match calculate(&theory, &term, &Budget::new(20_000_000)) {
            Ok(found) if found.provisos.iter().all(|it| point.holds(it) == Ok(true)) => {
                let expected = differentiate(&body, &x).unwrap();
                assert!(point.float(&body).is_ok(), "{body}");
                assert_eq!(point.agree(&found.value, &expected), Ok(true), "{body}");
                compared += 1;
            }
            Ok(_) => {}
            Err(Unfinished::Stuck(stuck)) if stuck.failed_need.is_some() => {}
            Err(why) => assert!(point.float(&body).is_err(), "{body}: {why:?}"),
        }
    }
    assert!(compared > 50, "{compared}");
}
