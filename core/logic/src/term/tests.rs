//! Binders, function variables and patterns, by example and as seeded properties.

use super::*;
use crate::syntax::print::{latex, speech};
use fastrand::Rng;

fn resolved(text: &str) -> Term {
    let mut term = Term::from(text);
    resolve_function_variables(&mut [&mut term]);
    term
}

fn rule(left: &str, right: &str) -> Rule {
    let mut rule = Rule::equation("rule", left.into(), right.into());
    rule.resolve_function_variables(&|name| name == "Fib");
    rule
}

fn rewritten(rule: &Rule, term: &str) -> Option<String> {
    let term = Term::from(term);
    let substitution = Substitution::matching(&rule.left, &term)?;
    assert!(substitution.apply(&rule.left).is_alpha_equivalent(&term), "{substitution:?}");
    let is_safe = rule.escaping_index(&substitution).is_none();
    is_safe.then(|| substitution.apply(&rule.right).to_string())
}

#[test]
fn rules_with_function_variables_and_binders_rewrite() {
    let last = rule("sum(F(I), I, 0, s(N))", "sum(F(I), I, 0, N) + F(s(N))");
    let join = rule("sum(F(i), i, 0, N) + F(s(N))", "sum(F(i), i, 0, s(N))");
    let early = rule("F(s(N)) + sum(F(I), I, 0, M)", "g(N, M)");
    let map = rule("map(F, H :: T)", "F(H) :: map(F, T)");
    let unmap = rule("F(H) :: map(F, T)", "map(F, H :: T)");
    let both = rule("forall(X, P(X)) and forall(X, Q(X))", "forall(X, P(X) and Q(X))");
    let out = rule("forall(x, P(x) and Q)", "forall(x, P(x)) and Q");
    let into = rule("forall(X, P(X)) and Q", "forall(X, P(X) and Q)");
    let even = rule("even(N)", "exists(m, N = double(m))");
    let inner = rule("forall(X, exists(Y, P(X)))", "forall(X, P(X))");
    let fibonacci = rule("sum(Fib(I), I, 0, N)", "Fib(N + 2) - 1");
    let constant = rule("sum(a * I, I, 0, N)", "a * t(N)");
    let chain = rule("derivative_at(G(F(X)), X, A)", "derivative_at(G(u), u, F(A))");
    let shift = rule("sum(F(I + 1), I, A, B)", "sum(F(I), I, A + 1, B + 1)");
    for (rule, term, expected) in [
        (&shift, "sum((k + 1)^2 * f(k + 1), k, 0, n)", Some("sum(k^2 * f(k), k, 0 + 1, n + 1)")),
        (&shift, "sum((k + 1) * k, k, 0, n)", None),
        (&chain, "derivative_at((x^2 + 1)^3, x, a)", Some("derivative_at(u^3, u, a^2 + 1)")),
        (&last, "sum(j^2, j, 0, s(n))", Some("sum(j^2, j, 0, n) + s(n)^2")),
        (&last, "sum(i, i, 0, s(i))", Some("sum(i, i, 0, i) + s(i)")),
        (
            &last,
            "sum(sum(i * n, n, 0, 1), i, 0, s(n))",
            Some("sum(sum(i * n, n, 0, 1), i, 0, n) + sum(s(n) * n1, n1, 0, 1)"),
        ),
        (&join, "sum(k^2, k, 0, n) + s(n)^2", Some("sum(k^2, k, 0, s(n))")),
        (&join, "sum(k^2, k, 0, n) + s(n)^3", None),
        (&early, "s(a)^2 + sum(k^2, k, 0, n)", Some("g(a, n)")),
        (&map, "map(f, h :: t)", Some("f(h) :: map(f, t)")),
        (&map, "map(G, h :: t)", Some("G(h) :: map(G, t)")),
        (&unmap, "f(h) :: map(f, t)", Some("map(f, h :: t)")),
        (&unmap, "g(h) :: map(f, t)", None),
        (&both, "forall(x, p(x)) and forall(y, q(y))", Some("forall(x, p(x) and q(x))")),
        (&both, "forall(x, p(x)) and forall(y, q(x, y))", Some("forall(x1, p(x1) and q(x, x1))")),
        (&out, "forall(y, p(y) and q(z))", Some("forall(y, p(y)) and q(z)")),
        (&out, "forall(y, p(y) and q(y))", None),
        (&into, "forall(x, p(x)) and q(x)", Some("forall(x1, p(x1) and q(x))")),
        (&even, "even(m)", Some("exists(m1, m = double(m1))")),
        (&inner, "forall(x, exists(y, p(x, y)))", None),
        (&inner, "forall(x, exists(x, p(x)))", None),
        (&fibonacci, "sum(i, i, 0, n)", None),
        (&constant, "sum(a * a, a, 0, n)", None),
    ] {
        assert_eq!(rewritten(rule, term).as_deref(), expected, "{term} by {}", rule.left);
    }
}

#[test]
fn a_condition_speaks_of_the_name_that_its_rule_binds() {
    for (left, condition) in
        [("product(C, I, 1, N)", "free_of(C, I)"), ("product(C, i, 1, N)", "free_of(C, i)")]
    {
        let equation = Rule::equation("rule", left.into(), "C^N".into());
        let mut rule = Rule { conditions: vec![condition.into()], ..equation };
        rule.resolve_function_variables(&|_| false);
        let values = Substitution::matching(&rule.left, &"product(a, k, 1, n)".into()).unwrap();
        assert_eq!(values.apply(&rule.conditions[0]), "free_of(a, k)".into());
    }
}

#[test]
fn a_forged_function_that_holds_the_index_escapes() {
    let reverse = rule("sum(F(I), I, 0, N)", "sum(F(N - I), I, 0, N)");
    let function = Term::abstraction(&["j".into()], &"i * j".into());
    let forged = [("F", function), ("I", "i".into()), ("N", "n".into())];
    let forged: Substitution = forged.into_iter().map(|(name, it)| (name.into(), it)).collect();
    assert_eq!(reverse.escaping_index(&forged), Some("i".into()));
}

#[test]
fn a_capital_is_a_function_variable_only_beside_that_variable() {
    assert!(!resolved("F(X) = G(X)").has_applications());
    assert_eq!(resolved("map(F, L) = F(X)").variables(), ["F", "L", "X"]);
    assert_eq!(resolved("forall(f, f(a) = b)").to_string(), "forall(F, F(a) = b)");
    assert_eq!(resolved("p(X) and forall(X, q(X))").to_string(), "p(X) and forall(X', q(X'))");
}

#[test]
fn a_given_captures_nothing() {
    let is_instance = |term: &str, given| Term::from(term).instance_of(&resolved(given)).is_some();
    assert!(is_instance("forall(x, p(a, x))", "forall(Y, p(X, Y))"));
    assert!(!is_instance("forall(x, p(x, x))", "forall(Y, p(X, Y))"));
    assert!(!is_instance("forall(a, p(a, a))", "forall(y, p(a, y))"));
    assert!(!is_instance("product(i^i, i, 1, n)", "product(C^i, i, 1, N)"));
}

#[test]
fn polarity_passes_through_quantifiers() {
    let formula = Term::from("forall(x, exists(y, p(x)) -> q(x))");
    assert_eq!(Polarity::at(&formula, &[1, 1]), Polarity::Positive);
    assert_eq!(Polarity::at(&formula, &[1, 0, 1]), Polarity::Negative);
    assert_eq!(Polarity::at(&formula, &[0]), Polarity::Neither);
}

#[test]
fn binders_are_set_and_said() {
    for (text, set, said) in [
        (
            "forall(x, p(x)) and q",
            r"(\forall x.\; p(x)) \land q",
            "for all x, p of x, end for all and q",
        ),
        (
            "product(i, i, 1, n)",
            r"\prod_{i=1}^{n} i",
            "the product for i from 1 to n of i end product",
        ),
        ("not member(x, l)", r"\lnot (x \in l)", "not open bracket x is in l close bracket"),
        ("divides(d, n + 1)", r"d \mid n + 1", "d divides n plus 1"),
        ("F(X) = F", "F(X) = F", "F of X equals F"),
    ] {
        let term = resolved(text);
        assert_eq!((&*latex(&term, &|_, _| Vec::new()), &*speech(&term)), (set, said));
    }
}

const NAMES: [&str; 3] = ["x", "y", "z"];

/// A term over few names, so that binders often shadow and capture, with `leaves` besides.
fn random_term(random: &mut Rng, leaves: &[Term], depth: usize) -> Term {
    let name = Term::leaf(NAMES[random.usize(..NAMES.len())]);
    let choice = random.usize(..if depth == 0 { 2 } else { 8 });
    let leaf = random.choice(leaves).cloned();
    let mut part = || random_term(random, leaves, depth - 1);
    match choice {
        0 => name,
        1 => leaf.unwrap_or(name),
        2 => Term::new("f", [part()]),
        3 | 4 => Term::new("g", [part(), part()]),
        5 | 6 => Term::new(FORALL, [name, part()]),
        _ => Term::new(PRODUCT, [part(), name, Term::leaf("1"), part()]),
    }
}

/// De Bruijn's form, in which nothing can be captured: the oracle for all that is about names.
fn nameless(term: &Term, bound: &[&Term]) -> Term {
    if let Some(distance) = bound.iter().rev().position(|name| *name == term) {
        return Term::leaf(format!("#{distance}"));
    }
    let outside = |part| nameless(part, bound);
    let inside = |part, name| nameless(part, &[bound, &[name]].concat());
    match term.parts() {
        ("forall", [name, scope]) => Term::new("all", [inside(scope, name)]),
        ("product", [scope, name, _, to]) => Term::new("pi", [inside(scope, name), outside(to)]),
        (name, arguments) => Term::new(name, arguments.iter().map(outside).collect::<Vec<_>>()),
    }
}

#[test]
fn substitution_never_captures() {
    let (mut random, variable) = (Rng::with_seed(1), Term::leaf("V"));
    for _ in 0..3000 {
        let term = random_term(&mut random, std::slice::from_ref(&variable), 4);
        let value = random_term(&mut random, &[], 2);
        let expected = |name| nameless(&term, &[]).replace_all(name, &nameless(&value, &[]));
        let name = Term::leaf("x");
        assert_eq!(nameless(&term.substitute_free(&name, &value), &[]), expected(&name), "{term}");
        assert_eq!(term.has_free(&name), nameless(&term, &[]).contains(&name), "{term}");
        let substitution = Substitution::from_iter([("V".into(), value.clone())]);
        assert_eq!(nameless(&substitution.apply(&term), &[]), expected(&variable), "{term}");
    }
}

#[test]
fn alpha_equivalence_is_equality_without_names() {
    let (mut random, mut renamings) = (Rng::with_seed(2), 0);
    let terms: Vec<Term> = (0..400).map(|_| random_term(&mut random, &[], 2)).collect();
    let forms: Vec<_> = terms.iter().map(|term| (term, nameless(term, &[]))).collect();
    for ((a, a_form), (b, b_form)) in forms.iter().flat_map(|a| forms.iter().map(move |b| (a, b))) {
        assert_eq!(a.is_alpha_equivalent(b), a_form == b_form, "{a} and {b}");
        renamings += usize::from(a != b && a_form == b_form);
    }
    assert!(renamings > 50, "{renamings}");
}

/// `V` is a plain variable, and `F(u)` a pattern under the binder of `u` that is put on top.
#[test]
fn pattern_matching_agrees_with_brute_force() {
    let mut random = Rng::with_seed(3);
    let (u, v) = (Term::leaf("u"), Term::leaf("V"));
    let flexible = Term::leaf("F").applied_to(std::slice::from_ref(&u));
    let (mut matched, mut refused) = (0, 0);
    for _ in 0..1500 {
        let body = random_term(&mut random, &[v.clone(), flexible.clone(), u.clone()], 2);
        let pattern = Term::new(FORALL, [u.clone(), body.clone()]);
        // Filled in blindly, so that many of these capture and are no instances.
        let [first, second] = [0, 1].map(|_| random_term(&mut random, std::slice::from_ref(&u), 1));
        let filled = body.replace_all(&flexible, &first).replace_all(&v, &second);
        let name = Term::leaf(["u", "w", "x"][random.usize(..3)]);
        let instance = Term::new(FORALL, [name.clone(), filled.replace_all(&u, &name)]);

        // Any value that works is a part of the instance, or an abstraction of one.
        let gives_instance = |values: &Substitution| {
            nameless(&values.apply(&pattern), &[]) == nameless(&instance, &[])
        };
        let functions = instance.subterms().flat_map(|part| {
            [&name, &Term::leaf("unused")]
                .map(|it| Term::new(ABSTRACTION, [it.clone(), part.clone()]))
        });
        let exists = functions.into_iter().any(|function| {
            instance.subterms().any(|value| {
                let values = [("F".into(), function.clone()), ("V".into(), value.clone())];
                gives_instance(&Substitution::from_iter(values))
            })
        });
        for found in [instance.instance_of(&pattern), Substitution::matching(&pattern, &instance)] {
            assert_eq!(found.is_some(), exists, "{pattern} against {instance}");
            assert!(found.is_none_or(|it| gives_instance(&it)), "{pattern} against {instance}");
        }
        *if exists { &mut matched } else { &mut refused } += 1;
    }
    assert!(matched > 200 && refused > 200, "{matched} matched, {refused} refused");
}

#[test]
fn what_is_printed_reads_back() {
    let mut random = Rng::with_seed(4);
    let applied = Term::leaf("F").applied_to(&["x + 1".into(), "V".into()]);
    let leaves = [applied, "member(x, l)".into(), "exists(w, divides(w, x))".into()];
    for _ in 0..500 {
        let term = Term::new("h", ["F".into(), random_term(&mut random, &leaves, 4)]);
        assert_eq!(resolved(&term.to_string()), term);
    }
}

#[test]
fn no_symbol_has_two_rows_and_no_spelling_two_meanings() {
    for (row, symbol) in SYMBOLS.iter().enumerate() {
        for earlier in &SYMBOLS[..row] {
            assert_ne!((earlier.name, earlier.arity), (symbol.name, symbol.arity));
            let is_shared = symbol.aliases.iter().any(|alias| earlier.is_spelled(alias));
            assert!(!is_shared || earlier.role != symbol.role, "{symbol:?}");
        }
    }
}
