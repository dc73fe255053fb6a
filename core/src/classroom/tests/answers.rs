use super::expect;

#[test]
fn a_closed_form_is_tested_against_the_sum() {
    let sum = "answer\nsum i for i from 0 to n";
    for right in ["n(n+1)/2", "(n^2 + n)/2", "binom(n + 1, 2)"] {
        expect(sum, &format!("answer {right}"), true, "");
    }
    expect(sum, "answer n(n-1)/2", false, "At n = 1, the sum is 1, but n * (n - 1) / 2 is 0");
    expect(sum, "answer sum(i, i, 0, n)", false, "holds no sum");
    expect(sum, "answer i * n", false, "does not depend on i");
    expect(sum, "answer 9^9^9^n", false, "At n = 0, the sum is 0");
    expect(sum, "answer 9^9^9^(n + 9)", false, "cannot tell");
    expect("answer\nsum 1 / 2^i for i from 0 to infinity", "answer 2", true, "Right");
    expect("answer\nsum 1 / 2^i for i from 0 to infinity", "answer 1", false, "the sum is 2");
    expect("answer\nsum i / n for i from 1 to n", "answer (n + 1) / 2", true, "");
    expect(sum, "hint", false, "0, 1, 2, 3");
    expect("answer\nsum a^i for i from 0 to n", "answer (a^(n+1) - 1)/(a - 1)", false, "a = 1");
}

#[test]
fn roots_must_be_roots_and_all_of_them() {
    let square = "answer\nsolve x^2 = 4";
    expect(square, "answer x = -2, x = sqrt(4)", true, "none is missing");
    expect(square, "answer 2", false, "there are others");
    expect(square, "answer 2, 3", false, "3 is not a root. Here the sides are 9 and 4");
    expect(square, "answer sqrt(-4)", false, "no real value");
    expect(square, "claim", false, "There is a solution");
    expect("answer\nsolve x^2 = -1", "claim", true, "no solution");
    let sine = "answer\nsolve sin(x) = 0";
    expect(sine, "answer k * pi", true, "");
    expect(sine, "answer 2 * k * pi", false, "there are others");
    expect(sine, "answer k * pi / 2", false, "not a root");
    expect("answer\nsolve a * x = b for x", "answer b / a", true, "");
}

#[test]
fn a_counterexample_is_evaluated() {
    let flawed = "answer\nuse nat\nprove double(X) + Y = X + double(Y)";
    expect(flawed, "answer X = 2, Y = 1", true, "is false");
    expect(flawed, "answer X = 1, Y = 1", false, "no counterexample");
    expect(flawed, "answer X = 1", false, "Give a value for Y");
    expect(flawed, "answer X = a, Y = 0", false, "a is no definite value");
    expect(flawed, "answer X = f(0), Y = 0", false, "f(0) is no definite value");
    expect("answer\nuse list\nprove rev(L) = L", "answer L = [a, b]", true, "is false");
    expect("answer\nuse list\nprove not member(X, L)", "answer X = a, L = [b]", false, "is true");
    expect(flawed, "claim", false, "It is false");
    expect("answer\nuse nat\nprove X + 0 = X", "claim", true, "proves it");
    expect("answer\nuse list\nprove rev(L) = L", "answer L = 0", false, "sort");
    expect("answer\nuse list\nprove rev(L) = L", "answer L = [0, 1]", true, "is false");
}

#[test]
fn values_must_rewrite_to_the_target() {
    let narrow = "answer\nuse nat\nnarrow X + Y to 2";
    expect(narrow, "answer X = 1, Y = 1", true, "rewrites to");
    let undeclared = "answer\nrule f(g(X)) => X\nnarrow f(Y) to a";
    expect(undeclared, "answer Y = g(a)", true, "rewrites to");
    expect(narrow, "answer X = 1, Y = 2", false, "does not rewrite");
    expect("answer\nuse nat\nnarrow s(X) + Y to 0", "claim", true, "no solution");
}

#[test]
fn patterns_are_right_up_to_renaming() {
    let unify = "answer\nunify f(X, g(Y)) with f(a, Z)";
    expect(unify, "answer f(a, g(W))", true, "Right");
    expect(unify, "answer f(a, g(b))", false, "not the most general");
    expect(unify, "claim", false, "There is a solution");
    expect("answer\nunify X with f(X)", "claim", true, "Right");
    let functions = "answer\ngeneralize sin(x) + 1, cos(x) + 2 as algebra";
    expect(functions, "answer ?g(x) + C", true, "Right");
    expect(functions, "answer A + C", false, "more in common");
    let generalize = "answer\ngeneralize f(a, a), f(b, b)";
    expect(generalize, "answer f(X, X)", true, "Right");
    expect(generalize, "answer f(X, Y)", false, "more in common");
    expect(generalize, "answer f(a, X)", false, "Not every one");
}
