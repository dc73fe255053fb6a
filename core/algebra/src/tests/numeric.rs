use super::read;
use crate::{Assumptions, Decision, NoForm, NoValue, NumberSet, Point, Quotient, Sampler, form};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::cmp::Ordering;

fn decimal(text: &str, digits: usize) -> String {
    let found = Point::default().decimal(&read(text), digits);
    found.map_or_else(|reason| format!("{reason:?}"), |decimal| decimal.to_string())
}

#[test]
fn every_digit_is_right() {
    for (text, expected) in [
        ("pi", "3.1415926535897932384626433832795028841971693993751"),
        ("e", "2.7182818284590452353602874713526624977572470937000"),
        ("ln(2)", "0.69314718055994530941723212145817656807550013436026"),
        ("sqrt(2)", "1.4142135623730950488016887242096980785696718753769"),
        ("sin(1)", "0.84147098480789650665250232163029899962256306079837"),
        ("cos(1)", "0.54030230586813971740093660744297660373231042061792"),
        ("sin(10^22)", "-0.852200849767188801772705893753"),
        ("e^(pi*sqrt(163))", "262537412640768743.99999999999925"),
        ("(10^8 - sqrt(10^16 - 4))/2", "1.00000e-8"),
        ("(-10^7 + sqrt(10^14 - 4))/2", "-1.00000e-7"),
        ("10^400 - sqrt(10^800 - 1)", "5.00000e-401"),
        ("arccos(0.99999999999999999)", "4.47214e-9"),
        ("e^1000", "1.97007e434"),
        ("1/3", "0.333"),
        ("9.9996*sqrt(2)/sqrt(2)", "10.00"),
        ("sqrt(2)^2/8", "0.3"),
    ] {
        let mantissa = expected.split('e').next().unwrap().trim_start_matches(['-', '0', '.']);
        assert_eq!(decimal(text, mantissa.replace('.', "").len()), expected, "{text}");
    }
    assert_eq!(decimal("1/4", 6), "0.25");
    assert_eq!(decimal("sin(pi)", 6), "0");
}

#[test]
fn zero_is_proved_and_a_near_miss_is_told_from_it() {
    for text in [
        "(5 + sqrt(24))^2 - 10*(5 + sqrt(24)) + 1",
        "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
        "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) - 1",
        "cbrt(cbrt(2) - 1) - cbrt(1/9) + cbrt(2/9) - cbrt(4/9)",
        "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
        "8*cos(pi/9)^3 - 6*cos(pi/9) - 1",
        "4*cos(arccos(1/3)/3)^3 - 3*cos(arccos(1/3)/3) - 1/3",
        "4*arctan(1/5) - arctan(1/239) - pi/4",
        "arcsin(3/5) - arctan(3/4)",
        "arccos(1/3) - 2*arctan(1/sqrt(2))",
        "arcsinh(1) + ln(sqrt(2) - 1)",
        "ln(3 + 2*sqrt(2))/2 - arccosh(sqrt(2))",
        "arctanh(1/2) - ln(3)/2",
        "log(4, 9) - ln(3)/ln(2)",
        "sum(sin(pi*i/3), i, 1, 6)",
        "Im((1 + imaginary)^4)",
    ] {
        let origin = Point::default();
        assert_eq!(origin.sign(&read(text)), Ok(Ordering::Equal), "{text}");
        assert_eq!(
            origin.sign(&read(&format!("{text} + 10^(-90)"))),
            Ok(Ordering::Greater),
            "{text}"
        );
    }
}

#[test]
fn undefined_is_told_from_giving_up() {
    let sign = |text| Point::default().sign(&read(text));
    for text in [
        "tan(pi/2)",
        "1/(sqrt(2)^2 - 2)",
        "ln(sin(pi))",
        "(-8)^(1/3)",
        "arcsin(1 + 10^(-40))",
        "(1/2)!",
        "log(1, 2)",
        "arctanh(2)",
        "arccosh(-2)",
        "0^(-1)",
    ] {
        assert_eq!(sign(text), Err(NoValue::Undefined), "{text}");
    }
    for text in ["sqrt(sin(pi))", "arccos(sqrt(2)^2/2)", "(-2)^(sqrt(2)^2)", "0^0", "10^(-10^6)"] {
        assert_eq!(Point::default().is_defined(&read(text)), Decision::Yes, "{text}");
    }
    for text in ["9^9^9^9", "(10^9)!", "sum(1/i, i, 1, 10^12)", "sin(e^(10^6))"] {
        assert_eq!(sign(text), Err(NoValue::GaveUp), "{text}");
    }
    assert_eq!(sign("f(1)"), Err(NoValue::Unknown));
}

/// The two precisions share no code for the elementary functions, so each checks the other.
#[test]
fn long_floats_agree_with_the_machine_and_with_themselves() {
    let mut random = fastrand::Rng::with_seed(11);
    type Function = fn(f64) -> f64;
    let functions: [(&str, Function); 14] = [
        ("exp", libm::exp),
        ("ln", libm::log),
        ("sin", libm::sin),
        ("cos", libm::cos),
        ("tan", libm::tan),
        ("arctan", libm::atan),
        ("arcsin", libm::asin),
        ("arccos", libm::acos),
        ("sinh", libm::sinh),
        ("tanh", libm::tanh),
        ("arcsinh", libm::asinh),
        ("arccosh", libm::acosh),
        ("arctanh", libm::atanh),
        ("cbrt", libm::cbrt),
    ];
    for _ in 0..25 {
        let x = libm::scalbn(random.f64() - 0.4, random.i32(-8..8));
        let point = Point::default().with_float(&read("x"), x);
        for (name, function) in functions {
            let term = crate::call(name, &read("x"));
            let Ok(short) = point.decimal(&term, 25) else {
                assert!(function(x).is_nan(), "{name}({x})");
                continue;
            };
            let long = point.decimal(&term, 60).unwrap();
            let error = short.to_string().parse::<f64>().unwrap() / function(x) - 1.0;
            assert!(error.abs() < 1e-15, "{name}({x}) is not {short}");
            assert_eq!(
                Point::default().decimal(&read(&long.digits), 25).unwrap().digits,
                short.digits
            );
            let (low, high) = point.bounds(&term).unwrap();
            assert!((low..=high).contains(&long.to_string().parse().unwrap()), "{name}({x})");
        }
    }
}

#[test]
fn a_coordinate_is_not_captured_by_a_sum() {
    let point = Point::default().with_integer(&read("i"), 2).with(&read("a"), &read("sqrt(i)"));
    assert_eq!(point.integer(&read("sum(a^2*i, i, 1, 3)")), Ok(Some(12)));
    assert_eq!(point.integer(&read("a")), Ok(None));
    assert_eq!(point.floor(&read("-a")), Ok(-2));
    assert_eq!(
        point.agree(&read("exp(imaginary*a)"), &read("cos(a) + imaginary*sin(a)")),
        Ok(true)
    );
    assert_eq!(point.agree(&read("a"), &read("1.41421356237309504880")), Ok(false));
}

#[test]
fn samples_meet_far_narrow_and_tied_assumptions() {
    let parameters = [("a", NumberSet::Reals), ("b", NumberSet::Reals), ("n", NumberSet::Naturals)];
    let parameters = parameters.map(|(name, set)| (read(name), set));
    let sample = |facts: &str| Sampler::new(&parameters, &[read(facts)]).points(6);
    for facts in [
        "a > 5000",
        "a < -10^30",
        "a > b and b > 10^6 and n > a",
        "a > 1000 and a < 1000.0001",
        "a > sqrt(2) and a < 1.4143",
        "a + b = 1 and a - b = 3001",
        "a^2 = 2 and b*a > 70",
        "2^a > 10^9 and ln(b) < -5",
        "n > 400 and n < 402",
        "2*n = a + 1 and a > 99",
        "abs(a - 777) < 1/100",
        "a^2 + b^2 < 1/100",
    ] {
        let points = sample(facts).unwrap_or_else(|_| panic!("{facts}"));
        assert!(points.len() >= 3, "{facts}");
        for point in points {
            assert_eq!(point.holds(&read(facts)), Ok(true));
            assert!(point.integer(&read("n")).unwrap().unwrap() >= 0);
        }
    }
    assert!(sample("a > 1 and a < 0").is_err() && sample("2*n = 1").is_err());
    let near =
        Sampler::new(&parameters[..1], &[]).near(&[read("1/(a - 4321)")]).points(30).unwrap();
    assert!(near.iter().any(|point| point.put(&read("a")) == read("4321")));
}

#[test]
fn the_algebra_spends_the_budget_and_says_when_it_gives_up() {
    let (x, budget) = (read("x"), Budget::new(Budget::USUAL));
    let assumptions = Assumptions::default().spending(&budget).with(&read("x > 1"));
    let coefficients =
        |text, under: &Assumptions| form::coefficients(&read(text), &x, under).map(|all| all.len());
    assert_eq!(coefficients("sin(x)", &assumptions), Err(NoForm::DoesNotApply));
    assert_eq!(coefficients("x^5000", &assumptions), Err(NoForm::GaveUp));
    let tasks: [&dyn Fn(); 3] = [
        &|| assert_eq!(coefficients("(x + 1)^9", &assumptions), Ok(10)),
        &|| assert!(Point::charged_as(&assumptions).float(&read("sin(1)")).is_ok()),
        &|| assert!(Quotient::read(&x, &assumptions).unwrap().raised(3).is_some()),
    ];
    for task in tasks {
        let before = budget.remaining();
        task();
        assert!(budget.remaining() < before);
    }
    let poor = assumptions.spending(&Budget::new(20));
    assert_eq!(coefficients("(x + 1)^9", &poor), Err(NoForm::GaveUp));
    assert_eq!(poor.test(&read("x > 0")), Decision::GaveUp);
    assert_eq!(assumptions.test(&read("sqrt(10^40 + 1) > 10^20")), Decision::Yes);
    assert_eq!(assumptions.test(&read("x < 0")), Decision::No);
    assert!(Quotient::read(&read("(x + 1)^9"), &poor).unwrap().is_lost());
    assert!(Quotient::read(&(Term::leaf("1") / (&x - &x)), &assumptions).is_none());
}

#[test]
fn an_odd_root_is_real() {
    super::gives(
        crate::simplify,
        "root(5, -32) ~> -2
        root(5, x)^10 ~> x^2
        root(7, -x^7) ~> -x
        root(5, -p - 1) < 0 ~> true",
    );
    let point = Point::default().with_integer(&read("x"), -3);
    assert_eq!(point.decimal(&read("root(5, x)"), 8).unwrap().to_string(), "-1.2457309");
    let slope = form::differentiate(&read("root(5, x)"), &read("x")).unwrap();
    assert_eq!(point.compare(&slope, &read("root(5, x)/(5*x)")), Ok(Ordering::Equal));
}

#[test]
fn close_agreement_sees_the_finest_part() {
    let agree = |other| Point::default().agree_closely(&read("sqrt(2)"), &read(other));
    assert_eq!(agree("2*sin(pi/4)"), Ok(true));
    for near in
        ["sqrt(2) + e^(-200)", "sqrt(2)*cos(10^(-60))", "sqrt(2)*tanh(90)", "sqrt(2) + 1/60!"]
    {
        assert_eq!(agree(near), Ok(false), "{near}");
    }
    assert_eq!(agree("sqrt(2) + e^(-10^6)"), Err(NoValue::GaveUp));
}
