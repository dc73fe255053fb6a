mod damage;
mod transcript;

use super::{answer, decode, problem, theory};
use crate::syntax::print::{latex, speech};
use crate::term::Term;

fn asked(text: &str) -> String {
    let problem = problem(text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"));
    let terms: Vec<String> = problem.question.terms().iter().map(ToString::to_string).collect();
    format!("{} {}", problem.question.keyword(), terms.join("; "))
}

#[test]
fn terms_are_read_as_typed() {
    for (typed, plain) in [
        ("2x² + 3(x + 1)", "2 * x^2 + 3 * (x + 1)"),
        ("(a + 1)(a + 2)", "(a + 1) * (a + 2)"),
        ("s(x) × 2 ≤ y − 1", "s(x) * 2 <= y - 1"),
        ("2sin²x − cos 2x", "2 * sin(x)^2 - cos(2 * x)"),
        ("SIN x cos x", "sin(x) * cos(x)"),
        ("sin⁻¹ x", "arcsin(x)"),
        ("2πr + sinθ", "2 * pi * r + sin(theta)"),
        ("𝑥 ** 2 == ½", "x^2 = 1 / 2"),
        ("aⁿ⁺¹ · x₁", "a^(n + 1) * x_1"),
        ("|x - |y|| + √2", "abs(x - abs(y)) + sqrt(2)"),
        ("-x^2 * -y!", "-x^2 * (-y!)"),
        ("0.50 + .5 + 007", "0.5 + 0.5 + 7"),
        ("a :: b :: [] ++ l", "a :: b :: ([] ++ l)"),
        (r"$\frac{a+1}{b} \cdot \sqrt[3]{x^{n+1}}$", "(a + 1) / b * cbrt(x^(n + 1))"),
        (r"\sum_{i=0}^n i(i+1) + \binom{n}{2}", "sum(i * (i + 1), i, 0, n) + binom(n, 2)"),
        (r"\log_2 \left(x\right) + \frac12", "log(2, x) + 1 / 2"),
        ("∑ᵢ₌₀ⁿ bⁱ", "sum(b^i, i, 0, n)"),
        ("?α + As", "?α + As"),
        ("k @ l", "k ++ l"),
        ("a < x ≤ b", "a < x and x <= b"),
        ("p -> q <-> r", "(p -> q) = r"),
        ("x ∈ k ++ l and y ∉ l", "member(x, k ++ l) and not member(y, l)"),
        ("a|b && b | c + 1 -> 2|x| > 0", "divides(a, b) and divides(b, c + 1) -> 2 * abs(x) > 0"),
        (r"~p /\ q \/ r", "not p and q or r"),
        ("[a, b | T]", "a :: b :: T"),
        ("if x < y then x else y + 1", "if(x < y, x, y + 1)"),
        ("forall x y. p(x) or q", "forall(x, forall(y, p(x) or q))"),
        ("p and for all x, x = y", "p and forall(x, x = y)"),
        ("∀x, y. ∃z x < z", "forall(x, forall(y, exists(z, x < z)))"),
        ("forall (m n : nat), m = n", "forall(m, forall(n, m = n))"),
        ("∀x ∈ l. ∃n > 0, p", "forall(x, member(x, l) -> exists(n, n > 0 and p))"),
        ("forall x, x ∈ l", "forall(x, member(x, l))"),
        (r"\prod_{i=1}^n i + prod(j, j, 1, n)", "product(i, i, 1, n) + product(j, j, 1, n)"),
    ] {
        assert_eq!(Term::from(typed).to_string(), plain);
    }
}

#[test]
fn questions_are_read_as_typed() {
    for (typed, plain) in [
        ("Match f(a)\r\n  AGAINST a # why", "match f(a); a"),
        ("  title Indented\n  unify a with B.", "unify a; B"),
        ("narrow f(from, to) to by(to)", "narrow f(from, to); by(to)"),
        ("x(x-3) = 4", "solve x * (x - 3) = 4; x"),
        ("solve sinx = log10(x)", "solve sin(x) = log(10, x); x"),
        ("p(x), q |- p(s(x))", "ripple p(s(x)); p(x); q"),
        ("a | b ⊢ a | b + a", "ripple divides(a, b + a); divides(a, b)"),
        ("2|-x| = 4", "solve 2 * abs(-x) = 4; x"),
        ("Given: p(x)\ngiven q\nGoal: p(s(x))", "ripple p(s(x)); p(x); q"),
        ("ripple p(x) toward p(front(f(hole(x))))", "ripple p(x); p(front(f(hole(x))))"),
        ("prove ∀x, X. x < X ⇒ x != X", "prove X1 < X -> X1 != X"),
        ("unify a with b by difference", "unify a; b"),
        ("rule f(X) = X\nwave-rules", "wave-rules "),
        ("product 1 + 1/i for i from 1 to n", "product product(1 + 1 / i, i, 1, n)"),
        ("2t = 1", "solve 2 * t = 1; t"),
        ("sum 1/(i(i+1)) for i from 1 to n", "sum sum(1 / (i * (i + 1)), i, 1, n)"),
        ("Σ n(n+1) for i = 0 to n by standard-form", "sum sum(n * (n + 1), i, 0, n)"),
        ("sum(i, i, 0, n)", "sum sum(i, i, 0, n)"),
        ("use nat\nprove X + 2 = 0", "prove X + s(s(0)) = 0"),
        ("patterns\nx + 1\n-y +\n 2\nf(a), b", "patterns x + 1; -y + 2; f(a); b"),
    ] {
        assert_eq!(asked(typed), plain);
    }
}

#[test]
fn rules_are_read_as_typed() {
    for (typed, plain) in [
        ("s(X) + Y = s(X + Y)", "s(X) + Y => s(X + Y)"),
        ("r: X + s(Y) → s(X + Y)", "X + s(Y) => s(X + Y)"),
        ("s(X) = s(Y) -> X = Y", "s(X) = s(Y) => X = Y"),
        ("m(X, H :: T) = X = H or m(X, T)", "m(X, H :: T) => X = H or m(X, T)"),
        ("p(s(X)) <-> q(X)", "p(s(X)) <=> q(X)"),
        ("(A -> B) => B if A", "A -> B => B when A"),
        ("f(X) = X, if X = 0", "f(X) => X when X = 0"),
        ("f(X) => 2 if(X > 0, X, 0) if(X != 1)", "f(X) => 2 * if(X > 0, X, 0) when X != 1"),
        ("f(X) = if X = 0 then 1 else X", "f(X) => if(X = 0, 1, X)"),
        ("forall x y. s(x) + y = s(x + y)", "s(X) + Y => s(X + Y)"),
    ] {
        let rule = theory(&format!("rule {typed}")).expect(typed).rules.remove(0);
        let arrow = if rule.both_ways { "<=>" } else { "=>" };
        let when: String = rule.conditions.iter().map(|it| format!(" when {it}")).collect();
        assert_eq!(format!("{} {arrow} {}{when}", rule.left, rule.right), plain);
    }
}

#[test]
fn an_answer_is_read_as_its_problem_is() {
    let geometric = "sum a^i for i from 0 to n";
    for (text, typed, plain) in [
        (geometric, "n(n+1)/2", "n * (n + 1) / 2"),
        (geometric, r"\frac{na^n}{a(a-1)}", "n * a^n / (a * (a - 1))"),
        (geometric, "n + 1 if a = 1 else a^n", "if(a = 1, n + 1, a^n)"),
        (geometric, "a if a != 1, n when a = 1", "if(a != 1, a, n)"),
        (geometric, "0 if a = 0; 1 if a = 1; n otherwise", "if(a = 0, 0, if(a = 1, 1, n))"),
        ("solve sin(x) = rate", "2kpi + rate, Pi/2 + nπ", "2 * k * pi + rate; pi / 2 + n * pi"),
        ("solve a*x^2 + b*x + c = 0", "sqrt(b^2 - 4ac)/(2a)", "sqrt(b^2 - 4 * a * c) / (2 * a)"),
        ("data n = Z | S(n)\nprove X = Z", "X = S(Z)", "X = S(Z())"),
    ] {
        let terms = answer(typed, &problem(text).unwrap()).expect(typed);
        assert_eq!(terms.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "), plain);
    }
    let unfinished = answer("1 if a = 1, 2 if a = 2", &problem(geometric).unwrap());
    assert!(unfinished.unwrap_err().message.contains("the last case"));
}

#[test]
fn errors_point_at_the_place() {
    for (text, line, column, words) in [
        ("", 1, 1, "no question"),
        ("# one\r\nmatch f(a, b against f(a)", 2, 8, "never closed"),
        ("match a) against a", 1, 8, "expected `against`"),
        ("match a agianst b", 1, 9, "did you mean `against`"),
        ("macth a against b", 1, 1, "did you mean `match`"),
        ("match é + against b", 1, 11, "missing before `against`"),
        ("match a + against -b", 1, 11, "missing before `against`"),
        ("match against (b)", 1, 7, "missing before `against`"),
        ("sum i for i from to n", 1, 18, "missing before `to`"),
        ("prove a = and b", 1, 11, "missing before `and`"),
        ("op f : term -> term\nmatch f(a, b) against f(a)", 2, 7, "takes 1 argument"),
        ("op f : a -> a\nop c : b\nmatch f(c) against c", 3, 9, "has the sort b"),
        ("rule f(X) => g(Y)\nmatch a against a", 1, 16, "`Y` is not on the left"),
        ("rule r: a => b\nrule r: b => a", 2, 1, "taken"),
        ("use nats", 1, 5, "no theory"),
        ("ripple s(hole(x)) toward x", 1, 10, "inside a wave-front"),
        ("ripple front(s(x)) toward x", 1, 14, "needs a hole"),
        ("match front(s(hole(x))) against x", 1, 7, "only the goal"),
        ("solve 1/2x = 1", 1, 10, "above or below"),
        ("solve e^2x = 1", 1, 10, "in the exponent"),
        ("solve log(x) = 1", 1, 7, "needs a base"),
        ("solve a(x + 1) = 1", 1, 7, "product or a function"),
        ("solve x = 1e-3", 1, 11, "power of ten"),
        ("a + b = 1", 1, 1, "which name"),
        (r"\sum_{i=0}^n i + i^2", 1, 1, "where the sum ends"),
        ("prove a != b != c", 1, 14, "do not chain"),
        ("prove a < b = b > a", 1, 17, "do not chain"),
        ("match a", 1, 8, "match PATTERN against INSTANCE"),
        ("given x = y", 1, 1, "no `goal`"),
        ("goal x = y", 1, 1, "no `given`"),
        ("use nat\nprove X = 99999", 2, 1, "below"),
        ("match a against a\nmatch b against b", 2, 1, "second"),
    ] {
        let mistake = problem(text).expect_err(text);
        assert!(mistake.message.contains(words), "{text}: {mistake:?}");
        assert_eq!((mistake.line, mistake.column), (line, column), "{text}: {mistake:?}");
    }
}

#[test]
fn nesting_is_limited_however_it_is_written() {
    let parse = |text: String| crate::stack::with_deep_stack(|| problem(&text).map(drop));
    for (open, close) in [
        ("f(", ")"),
        ("(", ")"),
        ("-", ""),
        ("a + ", ""),
        ("[", "]"),
        ("sin ", ""),
        ("", "!"),
        (r"\frac1", ""),
    ] {
        let nested =
            |levels| format!("match {}a{} against a", open.repeat(levels), close.repeat(levels));
        assert!(parse(nested(100_000)).is_err(), "{open}");
        assert!(open == r"\frac1" || parse(nested(2_000)).is_ok(), "{open}");
    }
    assert_eq!(parse(format!("solve {}x = 1", "x + ".repeat(10_000))), Ok(()));
}

#[test]
fn terms_that_are_read_ahead_mean_the_same() {
    let nested =
        |core: &str| format!("{}{core}{}", "f(a, [b, -(".repeat(100), " + c)], d)".repeat(100));
    crate::stack::with_deep_stack(|| {
        let text = format!("g({}, {})", nested("x"), nested("y"));
        assert_eq!(Term::from(text.as_str()).to_string(), text);
        for (core, column) in [("x y.z", 1110), ("(x", 1114)] {
            let mistake = problem(&format!("match {} against a", nested(core))).unwrap_err();
            assert!(mistake.message.contains("expected `)`"), "{mistake:?}");
            assert_eq!(mistake.column, column);
        }
    });
}

#[test]
fn files_are_decoded() {
    let text = "solve 2 × x = 6";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let marked = [&[0xff, 0xfe], &little[..]].concat();
    for bytes in
        [&little, &big, &marked, format!("\u{feff}{text}").as_bytes(), b"solve 2 \xd7 x = 6"]
    {
        assert_eq!(decode(bytes).as_deref(), Ok(text));
    }
    assert!(decode(b"\xef\xbb\xbfsolve \xd7").is_err());
}

#[test]
fn only_definitions_and_two_way_rules_are_equivalences() {
    let text = "use nat\nrule a: X < Y + Z => X < Y\nrule b: X < s(Y) => X < Y\nrule c: X + Z < Y + Z <=> X < Y";
    let rules = theory(text).unwrap().rules;
    let backward = rules.iter().filter(|rule| rule.backward_only).map(|rule| rule.name.as_str());
    assert_eq!(backward.collect::<Vec<_>>(), ["cancel-s", "a", "b"]);
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let binary = ["->", "or", "and", "=", "<=", "cons", "++", "+", "-", "*", "/", "^", "log", "F"];
    let unary = ["-", "not", "!", "sin", "front", "hole", "sink"];
    let leaves = ["nil", "x", "Xs", "?α", "2", "0.5", "theta", "x_1'"];
    let groups = [(&binary[..], 2), (&unary[..], 1), (&leaves[..], 0), (&["if"][..], 3)];
    let symbols: Vec<_> =
        groups.iter().flat_map(|(names, arity)| names.iter().map(|&name| (name, *arity))).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2_000 {
        let term = Term::random(&mut random, &symbols, 5);
        assert_eq!(Term::from(term.to_string().as_str()), term);
    }
}

#[test]
fn terms_are_typeset_and_spoken() {
    let typeset = |text| latex(&Term::from(text), &|_, _| Vec::new());
    assert_eq!(typeset("n * (n + 1) * (2 * n + 1) / 6"), r"\frac{n (n + 1) (2 n + 1)}{6}");
    assert_eq!(typeset("-5 * x / 6"), r"-\frac{5 x}{6}");
    assert_eq!(typeset("-(a + b) * (-c) / (-d)"), r"-\frac{(a + b) (-c)}{-d}");
    assert_eq!(typeset("front(hole(a + b) * x)"), r"\wavefront{(\wavehole{a + b}) \cdot x}");
    assert_eq!(typeset("x + (y + z) = x + y + z"), "x + (y + z) = (x + y) + z");
    assert_eq!(typeset("x + y + z = 0"), "x + y + z = 0");
    assert_eq!(typeset("(y + 1) * (y + 1)"), r"(y + 1) \cdot (y + 1)");
    assert_eq!(latex(&Term::leaf(r"a}\input{$"), &|_, _| Vec::new()), r"\mathit{a??input??}");
    let spoken = speech(&Term::from("front(hole(x) + 1) < s(y)"));
    assert_eq!(
        spoken,
        "outward wave-front, hole x end hole plus 1, end front, is less than s of y"
    );
}
