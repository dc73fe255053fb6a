//! Listing wave-rules, giving up, and saying why not.

use super::*;

fn listing(rule: &str, most_left_sides: usize) -> Listing {
    let posed = Posed::new(rule, "a toward a");
    let is_formula = |term: &Term| [">=", "and"].contains(&term.name().as_str());
    let same_sort = |hole: &Term, front: &Term| is_formula(hole) == is_formula(front);
    Listing::of(&posed.rules[0], &same_sort, most_left_sides, &Budget::new(5_000_000))
}

/// Whether the wave-rule is a weakening, if it is listed.
fn is_weakening(rule: &str, left: &str, right: &str) -> Option<bool> {
    let side = |text: &str| Annotated::read(&text.into()).unwrap();
    let wanted = WaveRule { left: side(left), right: side(right) };
    let mut all = listing(rule, 400).wave_rules.into_iter();
    all.find(|listed| listed.wave_rule == wanted).map(|listed| listed.is_weakening)
}

#[test]
fn wave_rules_with_several_holes_are_listed_with_their_weakenings() {
    let heights = "rule max(U, V) >= min(X, Y) => U >= X and V >= Y";
    let both = "front(max(hole(U), hole(V))) >= front(min(hole(X), hole(Y)))";
    assert_eq!(is_weakening(heights, both, "front(hole(U >= X) and hole(V >= Y))"), Some(false));
    let (one, kept) =
        ("front(max(hole(U), V)) >= front(min(hole(X), Y))", "front(hole(U >= X) and V >= Y)");
    assert_eq!(is_weakening(heights, one, kept), Some(true));
    assert_eq!(is_weakening(heights, both, kept), None);
    let (twice, left) = ("rule f(s(X)) => f(X) + f(X)", "f(front(s(hole(X))))");
    assert_eq!(is_weakening(twice, left, "front(hole(f(X)) + hole(f(X)))"), Some(false));
    assert_eq!(is_weakening(twice, left, "front(f(X) + hole(f(X)))"), Some(true));
}

#[test]
fn a_carry_is_listed_as_going_inward() {
    let left = "add(front(A :: hole(X)), front(B :: hole(Y)), C)";
    let right =
        |way| format!("front(sum3(A, B, C) :: hole(add(X, Y, {way}(carry(A, B, hole(C))))))");
    assert_eq!(is_weakening(ADDER, left, &right("front_in")), Some(false));
    assert_eq!(is_weakening(ADDER, left, &right("front")), None);
    assert_eq!(listing(ADDER, 400).limit, None);
}

#[test]
fn a_limit_is_stated_when_it_is_met() {
    let rule = "rule s(X) + Y => s(X + Y)";
    assert_eq!(listing(rule, 400).limit, None);
    assert_eq!(listing(rule, 3).limit.map(|limit| limit.most), Some(3));
    // Of the 64 ways to choose among these holes, only the last is the right side.
    let pairs = |form: &str| (1..=6).map(|n| form.replace('#', &n.to_string())).collect::<Vec<_>>();
    let call = |form| format!("p({})", pairs(form).join(", "));
    let rule = format!("rule last: {} => {}", call("f(A#, B#)"), call("B#"));
    let posed = Posed::new(
        &rule,
        &format!("{} toward {}", call("front(f(hole(a#), hole(b#)))"), call("b#")),
    );
    let ripple = posed.ripple();
    assert!(ripple.was_cut_short);
    let fronts = posed.with(|rippling| rippling.blocked(ripple.last()));
    assert!(matches!(fronts[0].attempts[0].refusal, Some(Refusal::GaveUp(Limit { most: 32, .. }))));
}

fn nearest(rules: &str, question: &str) -> Vec<(String, Vec<Lack>)> {
    let posed = Posed::new(rules, question);
    let fronts = posed.with(|rippling| rippling.blocked(posed.ripple().last()));
    fronts[0].attempts.iter().map(|it| (it.rule.name.to_string(), it.lacks.clone())).collect()
}

#[test]
fn a_blocked_front_has_one_nearest_rule_and_what_it_lacks() {
    let (wanted, found) = (Term::from("s(X)"), Term::from("x"));
    assert_eq!(
        nearest("use nat", "even(x + s(y)) toward even(x + y)"),
        [("plus-s".into(), vec![Lack::Symbol { wanted: wanted.clone(), found: found.clone() }])]
    );
    assert_eq!(
        nearest("use nat", "even(s(x)) toward even(x)"),
        [("even-s-s".into(), vec![Lack::Thickness { wanted, found }])]
    );
    assert_eq!(
        nearest("use list", "a :: x = b :: y toward x = y"),
        [("cancel-cons".into(), vec![Lack::Sameness("a".into(), "b".into())])]
    );
    assert_eq!(nearest("use list", "t ++ [h] = rev(k) toward t = rev(k)"), []);
    let conditional = nearest("use list", "p(count(x, h :: t)) toward p(count(x, t))");
    assert_eq!(conditional, [("count-same".into(), vec![]), ("count-other".into(), vec![])]);
}
