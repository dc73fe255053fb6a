use super::{roots, solved, solved_within, spelled, steps};

/// Each row is an equation, a method that its solution must use, and its roots.
fn assert_solves(rows: &[(&str, &str, &str)]) {
    for (equation, method, expected) in rows {
        assert_eq!(roots(equation), *expected, "{equation}");
        let used = steps(&solved(equation).derivation);
        assert!(used.iter().any(|name| name == method), "{equation}: {used:?}");
    }
}

#[test]
fn solves_the_papers_equations() {
    assert_solves(&[
        ("arcsin(x) = a", "Isolation", "sin(a) if abs(a) <= pi/2"),
        ("x*a + b*(3*x) = 1", "Collection", "1/(a + 3*b) if a != -3*b"),
        ("log(2, x + 1) + log(2, x - 1) = 3", "Attraction", "3"),
        ("5^(2*x) - 5^(x + 1) + 6 = 0", "Change of unknown", "log(5, 2); log(5, 3)"),
        ("3*sin(x) + 4*cos(x) = 5", "Collection", "pi/2 - arctan(4/3) + 2*pi*n"),
    ]);
}

#[test]
fn derives_the_quadratic_formula_without_a_compiled_method() {
    let general = solved("a*x^2 + b*x + c = 0");
    let solutions: Vec<_> = general.solutions.iter().map(spelled).collect();
    let expected = [
        "(-b + sqrt(b^2 - 4*a*c))/(2*a) if a != 0 and b^2 - 4*a*c >= 0",
        "(-b - sqrt(b^2 - 4*a*c))/(2*a) if a != 0 and b^2 - 4*a*c >= 0",
        "-c/b if a = 0 and b != 0",
        "x if a = 0 and b = 0 and c = 0",
    ];
    assert_eq!(solutions, expected);
    let used = steps(&general.derivation);
    assert_eq!(used[..3], ["Cases", "Collection", "Isolation"]);
    assert!(!used.iter().any(|name| name.starts_with("Compiled")));
}

#[test]
fn solves_polynomials() {
    assert_solves(&[
        ("2*x^3 - 3*x^2 - 11*x + 6 = 0", "Factorisation", "-2; 1/2; 3"),
        ("x^2 - 4*x + 1 = 0", "Compiled method: quadratic", "2 - sqrt(3); 2 + sqrt(3)"),
        ("x^6 - 7*x^3 - 8 = 0", "Change of unknown", "-1; 2"),
        ("x^3 - 3*x + 1 = 0", "Substitution", "-2*cos(pi/9); 2*cos(4*pi/9); 2*cos(2*pi/9)"),
        ("x^3 + 3*x - 2 = 0", "Substitution", "2*sinh(arcsinh(1)/3)"),
        ("x^3 - 3*x + 5 = 0", "Substitution", "-2*cosh(arccosh(5/2)/3)"),
        ("x^3 - 6*x^2 + 12*x - 10 = 0", "Change of unknown", "2 + cbrt(2)"),
        ("x^4 + x + 1 = 0", "Ferrari’s method", ""),
    ]);
}

#[test]
fn solves_exponential_and_logarithmic_equations() {
    assert_solves(&[
        ("9^x = 27^(x - 1)", "Taking logarithms", "3"),
        ("3*4^x + 2*9^x = 5*6^x", "Homogenization", "0; 1"),
        ("log(3, x) + log(x, 3) = 5/2", "Homogenization", "sqrt(3); 9"),
        ("x^log(10, x) = 100*x", "Laws of logarithms", "1/10; 100"),
        ("log(3, 3^x - 8) = 2 - x", "Removing a logarithm", "2"),
        ("3*cosh(x) - sinh(x) = 3", "Homogenization", "0; ln(2)"),
        ("sinh(x) = 1", "Isolation", "ln(1 + sqrt(2))"),
        ("2^x + 3^x = 5", "Inspection", "1"),
    ]);
}

#[test]
fn solves_trigonometric_equations() {
    assert_solves(&[
        ("sec(x)^2 = 3*tan(x) - 1", "Homogenization", "pi/4 + pi*n; arctan(2) + pi*n"),
        ("sin(3*x) = cos(2*x)", "Function swapping", "pi/10 + 2*pi*n/5"),
        ("1 + cos(x) + cos(2*x) + cos(3*x) = 0", "Sum to product", "pi/3 + 2*pi*n/3; pi/2 + pi*n"),
        ("sin(x)*sin(7*x) = sin(3*x)*sin(5*x)", "Product to sum", "pi*n/4"),
        ("sin(x + pi/6) = 2*cos(x)", "Addition formulae", "pi/3 + pi*n"),
        ("sqrt(3)*sin(x) + cos(x) = 2*cos(3*x)", "Collection", "-pi/6 + pi*n; pi/12 + pi*n/2"),
        ("tan(x + pi/3)*tan(x - pi/3) = 1", "Clearing fractions", "pi/4 + pi*n/2"),
        ("arctan(2*x) + arctan(3*x) = pi/4", "Inverse function", "1/6"),
    ]);
}

#[test]
fn loses_no_root_by_dividing_or_by_the_half_angle() {
    assert_eq!(roots("x*e^x = 2*x"), "0; ln(2)");
    assert_eq!(roots("sin(x)*cos(x) - sin(x) - cos(x) = 1"), "-pi/2 + 2*pi*n; pi + 2*pi*n");
    assert_eq!(roots("tan(2*x) = cot(x)"), "pi/6 + pi*n/3");
    assert_eq!(roots("ln(x^2) = 2"), "-e; e");
}

#[test]
fn rejects_candidates_with_the_guard_that_they_fail() {
    for (equation, expected, candidate, guard) in [
        ("sqrt(x + 2) = x", "2", "-1", "x >= 0"),
        ("x*ln(x) = 0", "1", "0", "x > 0"),
        ("(x^2 - 1)/(x - 1) = 2", "", "1", "x - 1 != 0"),
        ("tan(3*x) = tan(x)", "pi*n", "pi/2 + pi*n", "cos(3 * x) != 0"),
    ] {
        assert_eq!(roots(equation), expected);
        let rejected = solved(equation).into_unchecked().rejected;
        let rejected =
            rejected.iter().map(|own| (spelled(&own.candidate), own.guard.formula.to_string()));
        assert_eq!(rejected.collect::<Vec<_>>(), [(candidate.into(), guard.into())]);
    }
}

#[test]
fn parameters_give_cases() {
    assert_eq!(roots("a*x + b = c*x"), "b/(c - a) if a != c; x if a = c and b = 0");
    assert_eq!(roots("1/(a*x) = 1"), "1/a if a != 0");
    assert_eq!(roots("assume a > 0\nsolve x^2 = a for x"), "sqrt(a); -sqrt(a)");
}

#[test]
fn no_root_and_every_value_are_answers() {
    assert_eq!(roots("2*sin(x) = 3"), "");
    assert_eq!(roots("e^x + x^2 + 1 = 0"), "");
    assert_eq!(roots("(x + 1)^2 = x^2 + 2*x + 1"), "x");
    assert_eq!(roots("x/x = 1"), "x if x != 0");
    assert_eq!(roots("abs(x) = x"), "x if x >= 0");
    assert_eq!(roots("sin(2*x) = 2*sin(x)*cos(x)"), "x");
}

#[test]
fn families_are_merged_and_cut_to_an_interval() {
    assert_eq!(roots("sin(x)^2 = 1/2"), "pi/4 + pi*n/2");
    assert_eq!(roots("x*sin(x) = 0"), "pi*n");
    assert_eq!(roots("sin(pi*x)*sin(2*pi*x) = 0"), "n/2");
    assert_eq!(roots("sin(x/1000)*sin(x) = 0"), "pi*n");
    assert_eq!(roots("sin(cos(x)) = 0"), "pi/2 + pi*n");
    assert_eq!(roots("sin(sqrt(x)) = 1"), "(2*pi*n + pi/2)^2 if n >= 0");
    assert_eq!(
        roots("assume x >= 0, x < 2*pi\nsolve sin(2*x) = sin(x) for x"),
        "0; pi/3; pi; 5*pi/3"
    );
    assert!(roots("2*sin(x) + cos(x) = 1").starts_with("2*pi*n; "));
}

#[test]
fn a_given_method_solves_its_instances() {
    let method = "method growth: a*e^(k*x) + b = 0 for x\n";
    assert_solves(&[(
        &format!("{method}solve 2*e^(3*x) - 10 = 0 for x"),
        "Compiled method: growth",
        "ln(5)/3",
    )]);
    let method = "method pair: x + a/x = b for x\n";
    assert_solves(&[(
        &format!("{method}solve 2^x + 8/2^x = 6 for x"),
        "Compiled method: pair",
        "1; 2",
    )]);
}

#[test]
fn given_rules_collect_and_isolate() {
    let rules = "rule f(U) + f(V) => f(U + V)\nrule f(U) = V <=> U = 2*V\n";
    assert_solves(&[(&format!("{rules}solve f(x) + f(3*x) = 6 for x"), "Isolation", "3")]);
}

#[test]
fn the_matcher_fits_a_given_collection_rule() {
    let rule = "rule f(U) + g(U) => sinh(U)\n";
    assert_solves(&[(&format!("{rule}solve 3*g(x) + 1 + 3*f(x) = 1 for x"), "Collection", "0")]);
}

#[test]
fn says_how_far_it_got() {
    let solved = solved("(x - 2)*(x - cos(x)) = 0");
    let obstacle = solved.obstacle.clone().expect("x = cos x has no closed form").to_string();
    assert_eq!(obstacle, "No method makes progress with x - cos(x) = 0.");
    assert_eq!(solved.solutions.iter().map(spelled).collect::<Vec<_>>(), ["2"]);
}

#[test]
fn giving_up_is_not_worded_as_having_no_method() {
    let obstacle =
        |text, units| solved_within(text, units).obstacle.clone().expect(text).to_string();
    for equation in ["sin(13*x) + cos(x) = 1", "x^1000000000 + x = 2"] {
        let too_large = obstacle(equation, 10_000_000);
        assert!(too_large.starts_with("Rippler gave up on"), "{too_large}");
    }
    for units in [0, 100, 1_000, 4_000] {
        let out_of_budget = obstacle("x^4 - 4*x - 1 = 0", units);
        assert!(out_of_budget.starts_with("The budget ran out"), "{units}: {out_of_budget}");
    }
}

#[test]
fn an_odd_root_has_a_value_for_every_number_and_a_fractional_power_has_not() {
    for (equation, expected) in [
        ("cbrt(x) = -2", "-8"),
        ("x^(1/3) = -2", ""),
        ("cbrt(x)^2 - cbrt(x) = 6", "-8; 27"),
        ("x^(2/3) - x^(1/3) = 6", "27"),
        ("cbrt(x) = x", "-1; 0; 1"),
        ("\\sqrt[3]{x^2 - 9} = -2", "-1; 1"),
        ("root(5, x) = -2", "-32"),
        ("root(5, x) = x", "-1; 0; 1"),
        ("root(5, x^2 - 33) = -2", "-1; 1"),
        ("root(5, x) = cbrt(x)", "-1; 0; 1"),
        ("root(5, x^5 + 31*x + 31) = x", "-1"),
        ("root(7, 2*x + 1) = root(7, x)", "-1"),
        ("cbrt(x + 1) + cbrt(x - 1) = cbrt(5*x)", "-sqrt(5)/2; 0; sqrt(5)/2"),
        // Cubing alone would add the root 0.
        ("cbrt(x + 1) + cbrt(3*x + 1) = cbrt(x - 1)", "-1"),
        ("sqrt(x^2) + x = 0", "x if x <= 0"),
    ] {
        assert_eq!(roots(equation), expected, "{equation}");
    }
}
