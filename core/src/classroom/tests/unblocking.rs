use super::{expect, play, text};

const EVEN: &str = "unblock\nuse nat\nripple even(s(x) + s(x)) toward even(x + x)";
const LENGTH: &str =
    "unblock\nuse list\nripple even(len(rev(a :: b :: t))) toward even(len(rev(t)))";
const PAPER: &str = "unblock without W3\nrule W2: X < Y + Z => X < Y
rule W3: s(X) * Z => X * Z + Z\nripple x < s(y) * z toward x < y * z";

#[test]
fn any_true_rule_that_gets_through_is_accepted() {
    for rule in ["X + s(Y) => s(X + Y)", "s(A + B) = A + s(B)", "rule mine: x + s(x) => s(x + x)"] {
        expect(EVEN, &format!("rule {rule}"), true, "The rule is true");
    }
    expect(LENGTH, "rule len(L ++ [A]) = s(len(L))", true, "proves it");
}

#[test]
fn a_rule_is_read_as_students_write_it() {
    for rule in
        ["X + s(Y) -> s(X + Y)", "even(X + s(Y)) -> even(s(X + Y))", "X + (Y + 1) = (X + Y) + 1"]
    {
        expect(EVEN, &format!("rule {rule}"), true, "The rule is true");
    }
    expect(LENGTH, "rule len(L @ [A]) = len(L) + 1", true, "proves it");
    expect(
        LENGTH,
        "rule len(K ++ L) = len(K) + len(L)",
        true,
        "proves it. With it, and a little arithmetic",
    );
}

#[test]
fn a_false_rule_gets_a_counterexample() {
    expect(EVEN, "rule X + s(Y) => X + Y", false, "Counterexample. With X := 0, Y := 0");
    expect(EVEN, "rule x + s(x) => s(s(s(x + x)))", false, "Counterexample");
    expect(EVEN, "rule even(s(X)) => even(X)", false, "Counterexample");
    expect(PAPER, "rule s(X) * Z => X * Z", false, "X := 0, Z := 1");
    expect(PAPER, "rule X < s(Y) * Z <=> X < Y * Z", false, "Counterexample");
}

#[test]
fn a_true_rule_that_does_not_help_is_told_why() {
    expect(EVEN, "rule X + Y => Y + X", false, "does not help");
    expect(EVEN, "rule X + s(Y) => foo(X + Y)", false, "no such function");
    expect(EVEN, "rule X + s(Y) => s(X + Z)", false, "cannot be read");
    expect(EVEN, "rule even(X)", false, "Write a rule");
}

#[test]
fn a_withheld_rule_is_hidden_but_known_to_be_true() {
    assert!(!text(&play(PAPER, "").task).contains("W3"));
    expect(PAPER, "rule s(A) * B => A * B + B", true, "The rule is true");
    expect(PAPER, "rule X < s(Y) * Z => X < Y * Z", true, "has not proved");
    let defined = "unblock without plus-s\nuse nat\nripple s(x) + y toward x + y";
    expect(defined, "rule s(X) + Y => X + Y", false, "Counterexample");
}

#[test]
fn a_rule_about_undefined_symbols_is_said_to_be_untested() {
    expect(
        "unblock\nripple f(g(a)) toward f(a)",
        "rule f(g(X)) => g(f(X))",
        true,
        "taken on trust",
    );
}

#[test]
fn hints_end_in_a_rule_that_works() {
    expect(EVEN, "hint", false, "A rule is needed for x + s(x)");
    expect(EVEN, "hint; hint", false, "X + front(s(hole(Y)))");
    expect(EVEN, "hint; hint; hint", false, "Try X + s(Y) => s(X + Y)");
    expect(LENGTH, "hint; hint; hint", false, "Try len(X ++ [Y]) => s(len(X))");
    expect(PAPER, "hint; hint; hint", false, "Try s(X) * Z => X * Z + Z");
}
