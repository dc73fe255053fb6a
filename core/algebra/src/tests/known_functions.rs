//! Each function in the table of symbols has its mathematics here: a value, a domain, a derivative.

use crate::form::differentiate;
use crate::{Decision, Point, domain};
use rippler_logic::term::{Role, SYMBOLS, Term};

/// They are defined at whole numbers, and so have no derivative.
const DISCRETE: [&str; 3] = ["binom", "fib", "harmonic"];

/// Each known function, with `x` as its last argument.
fn functions() -> impl Iterator<Item = Term> {
    let functions = SYMBOLS.iter().filter(|symbol| symbol.role == Role::Function);
    functions.map(|it| Term::new(it.name, &["3", "x"].map(Term::from)[2 - it.arity..]))
}

fn points() -> [Point; 8] {
    ["-2", "-1", "-1/2", "0", "1/2", "1", "pi/2", "2"]
        .map(|value| Point::default().with(&"x".into(), &value.into()))
}

#[test]
fn each_has_a_value_exactly_on_its_domain() {
    for function in functions() {
        let mut values = 0;
        for point in points() {
            let is_inside = domain(&function).iter().all(|it| point.holds(it) == Ok(true));
            let expected = if is_inside { Decision::Yes } else { Decision::No };
            assert_eq!(point.is_defined(&function), expected, "{}", point.put(&function));
            values += usize::from(point.float(&function).is_ok());
        }
        assert!(values >= 3, "{function}");
    }
}

#[test]
fn each_smooth_one_has_the_derivative_that_its_values_give() {
    let (x, step) = (Term::leaf("x"), Term::from("1/10^6"));
    for function in functions().filter(|it| !DISCRETE.contains(&it.name().as_str())) {
        let derivative = differentiate(&function, &x).unwrap_or_else(|_| panic!("{function}"));
        let [above, below] = [&x + &step, &x - &step].map(|at| function.substitute_free(&x, &at));
        let slope = (above - below) / (Term::integer(2) * &step);
        let errors = ["1/2", "2"].into_iter().filter_map(|value| {
            let point = Point::default().with(&x, &value.into());
            Some((point.float(&slope).ok()? - point.float(&derivative).ok()?).abs())
        });
        let worst = errors.reduce(f64::max);
        assert!(worst.is_some_and(|worst| worst < 1e-6), "{function}: {worst:?}");
    }
}
