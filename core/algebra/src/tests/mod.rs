use super::form::{as_fraction, coefficients, divide, factors};
use super::*;
use rippler_logic::term::Term;

mod known_functions;
mod numeric;
mod properties;

fn read(text: &str) -> Term {
    rippler_logic::syntax::term(text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"))
}

/// `i`, `m` and `n` are natural numbers, and `p` is positive.
fn usual() -> Assumptions {
    let mut assumptions = Assumptions::new(&[read("p > 0")]);
    ["i", "m", "n"].into_iter().for_each(|name| assumptions.declare_natural(&read(name)));
    assumptions
}

/// Each line is `input ~> output`.
#[track_caller]
fn gives(change: impl Fn(&Term, &Assumptions) -> Term, lines: &str) {
    let wrong = lines.trim().lines().filter_map(|line| {
        let (input, output) = line.split_once("~>").unwrap();
        let found = change(&read(input.trim()), &usual());
        (found != read(output.trim())).then(|| format!("{line}, not {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

fn list(terms: Result<impl IntoIterator<Item = Term>, NoForm>) -> Term {
    terms.map_or(read("none"), |terms| Term::new("f", Vec::from_iter(terms)))
}

#[test]
fn simplifies_as_a_textbook_would() {
    gives(
        simplify,
        "x + x + 2 - 3 ~> 2*x - 1
        x*a + b*(3*x) ~> a*x + 3*b*x
        (x + 1)^2 - x^2 ~> 2*x + 1
        (x + 1)*(x + 2) ~> (x + 1)*(x + 2)
        (x^2 - 1)/(x - 1) ~> x + 1
        (2 + sqrt(12))/4 ~> (1 + sqrt(3))/2
        1/(1 + sqrt(2)) ~> sqrt(2) - 1
        (1 + sqrt(2))^2 ~> 3 + 2*sqrt(2)
        sqrt(3 + 2*sqrt(2)) ~> 1 + sqrt(2)
        1/sqrt(2) ~> sqrt(2)/2
        sqrt(x^2) ~> abs(x)
        sqrt(4*p^2) ~> 2*p
        8^(2/3) ~> 4
        2*2^n ~> 2^(n + 1)
        (-1)^(2*n + 1) ~> -1
        log(2, 8) + ln(e^2) ~> 5
        e^(2*ln(3)) ~> 9
        arcsin(1/2) ~> pi/6
        arctan(2 - sqrt(3)) ~> pi/12
        cos(5*pi/6) ~> -sqrt(3)/2
        sin(x + 2*pi*n) ~> sin(x)
        5*pi/6 + 2*n*pi ~> 2*pi*n + 5*pi/6
        sin(x)^2 + cos(x)^2 ~> 1
        cos(arctan(3/4)) ~> 4/5
        (n + 1)*n! ~> (n + 1)!
        b^2/(4*a^2) - c/a >= 0 ~> b^2 - 4*a*c >= 0
        sin(theta*(n + 1)) ~> sin((n + 1)*theta)
        4*a^2 != 0 ~> a != 0
        x^2 + x + 1 > 0 ~> true
        if(p > 0, 1, 2) ~> 1",
    );
}

#[test]
fn expands() {
    gives(
        expand,
        "(x - 1)^3 ~> x^3 - 3*x^2 + 3*x - 1\n (sqrt(x + 1) + 1)^2 ~> x + 2*sqrt(x + 1) + 2",
    );
    gives(
        expand_functions,
        "sin(2*x) ~> 2*sin(x)*cos(x)
        ln(6*p) ~> ln(p) + ln(2) + ln(3)
        ln(x*y) ~> ln(x*y)
        fib(n + 2) ~> fib(n) + fib(n + 1)
        harmonic(n + 1) ~> harmonic(n) + 1/(n + 1)",
    );
}

#[test]
fn factors_over_the_rationals() {
    gives(
        factor,
        "x^3 - 7*p^2*x + 6*p^3 ~> (x - 2*p)*(x - p)*(x + 3*p)
        i^4 + i^2 + 1 ~> (i^2 + i + 1)*(i^2 - i + 1)
        n^3/3 + n^2/2 + n/6 ~> n*(n + 1)*(2*n + 1)/6
        x^4 - 10*x^2 + 1 ~> x^4 - 10*x^2 + 1
        1001*x^2 - 1000*x - 1 ~> (x - 1)*(1001*x + 1)
        4^x - 2^(x + 1) - 3 ~> (2^x - 3)*(2^x + 1)
        a^2*x^2 + 2*a*b*x + b^2 ~> (a*x + b)^2",
    );
    let count = |text| factors(&read(text), &usual()).unwrap().len() - 1;
    assert_eq!(count("x^30 - 1"), 8);
    assert_eq!(count("a^3 + b^3 + c^3 - 3*a*b*c"), 2);
    assert_eq!(count("(a*b*x^2 + b + 1)*(a^2*x - b*x + 17)*(b^2*a^2 + x^3 + 1)"), 3);
}

#[test]
fn tidies_answers() {
    gives(
        tidy,
        "n^4/4 + n^3/2 + n^2/4 ~> n^2*(n + 1)^2/4
        1 - 1/(n + 1) ~> n/(n + 1)
        (1 - a^(n + 1))/(1 - a) ~> (a^(n + 1) - 1)/(a - 1)
        2*n*2^n - 2*2^n + 2 ~> (n - 1)*2^(n + 1) + 2
        p*sqrt(1 + b^2/p^2) ~> sqrt(b^2 + p^2)
        -(b - sqrt(b^2 - 4*a*c))/(2*a) ~> (-b + sqrt(b^2 - 4*a*c))/(2*a)
        -3/2 - sqrt(17/4) ~> (-3 - sqrt(17))/2
        5*pi/6 + 2*pi*n ~> 2*pi*n + 5*pi/6
        ln(2) + ln(3) ~> ln(6)
        3/4 - 1/(2*n + 2) - 1/(2*n + 4) ~> n*(3*n + 5)/(4*(n + 1)*(n + 2))
        (3*n^4 + 12*n^3 + 18*n^2 + 12*n + 4)/(n^2*(n + 1)^2*(n + 2)^2) ~> 1/n^2 + 1/(n + 1)^2 + 1/(n + 2)^2
        n*n! + n! - 1 ~> (n + 1)! - 1
        fib(n) + fib(n + 1) - 1 ~> fib(n + 2) - 1
        n*a^(n - 1) ~> n*a^(n - 1)",
    );
}

#[test]
fn proves_identities_and_no_others() {
    let holds = |line: &str| {
        let equation = read(line.trim());
        equal(&equation.arguments()[0], &equation.arguments()[1], &usual())
    };
    let identities = "6^x*2^(x + 1) = 2*4^x*3^x
        (sqrt(x + 1) - sqrt(x))*(sqrt(x + 1) + sqrt(x)) = 1
        ln(1 + 1/p) = ln(p + 1) - ln(p)
        log(8, x) = ln(x)/(3*ln(2))
        cos(3*x) = 4*cos(x)^3 - 3*cos(x)
        tan(x/2) = sin(x)/(1 + cos(x))
        sin(8*x)^2 - sin(7*x)^2 = sin(15*x)*sin(x)
        sqrt(b^2/(4*a^2) - c/a) = sqrt(b^2 - 4*a*c)/(2*abs(a))
        p*sin(x) + b*cos(x) = sqrt(p^2 + b^2)*sin(x + arctan(b/p))
        cosh(x)^2 - sinh(x)^2 = 1
        binom(i + 1, m + 1) = binom(i, m + 1) + binom(i, m)
        (i + 1)! - i! = i*i!
        fib(2*n + 1) = fib(n)^2 + fib(n + 1)^2
        (-2)^(n + 1) = -2*(-1)^n*2^n
        a^(n - i)*(a + 1) = (a^(n + 1) + a^n)/a^i";
    identities.lines().for_each(|line| assert!(holds(line), "{line}"));
    let others = "sqrt(x^2) = x
        sqrt(x*y) = sqrt(x)*sqrt(y) + 1
        arcsin(sin(x)) = x
        (x^2)^(1/2) = x
        binom(n - 1, i) = binom(n - 1, n - 1 - i)";
    others.lines().for_each(|line| assert!(!holds(line), "{line}"));
}

#[test]
fn takes_polynomials_apart() {
    let x = read("x");
    gives(
        |term, known| list(coefficients(term, &x, known)),
        "(x + a)^2/b ~> f(a^2/b, 2*a/b, 1/b)\n x + sin(x) ~> none\n 1/x ~> none",
    );
    gives(
        |term, known| list(coefficients(term, &read("5^x"), known)),
        "5^(2*x) - 5^(x + 1) ~> f(0, -5, 1)",
    );
    let split = |term: &Term, known: &Assumptions| {
        context::Context::rewrite(term, known, |c, value| {
            c.partial_fractions(&c.fraction(&value).unwrap(), &c.read(&x)).unwrap()
        })
    };
    gives(
        split,
        "1/(x*(x + 2)) ~> 1/(2*x) - 1/(2*(x + 2))
        x^3/(x - 1)^2 ~> x + 2 + 3/(x - 1) + 1/(x - 1)^2",
    );
    let pair = |pair: Result<(Term, Term), NoForm>| list(pair.map(<[Term; 2]>::from));
    gives(|term, known| pair(divide(term, &read("x - a"), &x, known)), "x^2 ~> f(x + a, a^2)");
    gives(|term, known| pair(as_fraction(term, known)), "1/x + 1/2 ~> f(x + 2, 2*x)");
}

#[test]
fn decides_signs_under_assumptions() {
    let decide = |facts: &str, formula| Assumptions::new(&[read(facts)]).decide(&read(formula));
    assert_eq!(decide("a > 2", "a^2 - 4 > 0"), Some(true));
    assert_eq!(decide("a != 1", "2 - 2*a = 0"), Some(false));
    assert_eq!(decide("a*b != 0", "b != 0"), Some(true));
    assert_eq!(decide("true", "(1 + sqrt(5))/2 <= 1"), Some(false));
    assert_eq!(decide("true", "ln(6) = ln(2) + ln(3)"), Some(true));
    assert_eq!(decide("abs(b) >= abs(c)", "c/b >= -1"), Some(true));
    assert_eq!(decide("a^2 + b^2 >= c^2", "c/(a*sqrt(b^2/a^2 + 1)) <= 1"), Some(true));
    assert_eq!(decide("a < 0 and 4*a^3 + 27*b^2 <= 0", "2*a*sqrt(-a/3) + 3*b <= 0"), Some(true));
    assert_eq!(decide("true", "x + sqrt(x^2 + 1) > 0"), Some(true));
    assert_eq!(decide("a > 0", "a > 1"), None);
}

#[test]
fn evaluates_exactly_while_it_can() {
    let value = |text| Point::default().with_integer(&read("n"), 4).rational(&read(text));
    assert_eq!(value("sum(1/i, i, 1, n) - harmonic(n) + sqrt(n)/3"), Ok(read("2/3").as_rational()));
    assert_eq!(value("tan(pi/2)"), Err(NoValue::Undefined));
    assert_eq!(value("(-8)^(1/3)"), Err(NoValue::Undefined));
    assert_eq!(value("y"), Err(NoValue::Unknown));
    assert_eq!(
        list(Ok(domain(&read("ln(x)/sqrt(2 - x)")))),
        read("f(x > 0, 2 - x >= 0, sqrt(2 - x) != 0)")
    );
}

#[test]
fn leaves_alone_what_is_too_large() {
    for text in ["9^9^9", "(10^9)!", "fib(10^9)", "binom(10^9, 10^8)", "sum(i, i, 1, 10^12)"] {
        assert_eq!(Point::default().float(&read(text)), Err(NoValue::GaveUp), "{text}");
        assert!(tidy(&read(text), &usual()).size() < 10, "{text}");
    }
    let huge = read("(a + b + c + d + x)^1000");
    assert_eq!(expand(&huge, &usual()), huge);
    assert_eq!(coefficients(&huge, &read("x"), &usual()), Err(NoForm::GaveUp));
}
