use super::*;
use rippler_kernel::derivation::Inference;

const ASSOCIATIVE: &str = "use list\nrule assoc: (A ++ B) ++ C <=> A ++ (B ++ C)";
const QREV: &str = "rev(h :: t) ++ l = qrev(h :: t, l) toward rev(t) ++ L = qrev(t, L)";
const DISTRIBUTIVE: &str = "use list\nrule dist: rev(K ++ L) => rev(L) ++ rev(K)";
const REV_REV: &str = "rev(rev(h :: t)) = h :: t toward rev(rev(t)) = t";

#[test]
fn a_sink_is_unblocked_to_agree_with_another() {
    let qrev = Posed::new(ASSOCIATIVE, QREV);
    assert_eq!(qrev.story(), "rev-cons assoc sink qrev-cons sink append-cons append-nil strong");
    assert_eq!(qrev.last(), "rev(t) ++ sink(h :: l) = qrev(t, sink(h :: l))");
    let rules = "rule f: f(s(X), A) => f(X, A + 1)\nrule g: g(s(X), A) => g(X, 1 + A)
rule commute: X + Y <=> Y + X";
    let sums = "f(s(x), a) = g(s(x), a) toward f(x, A) = g(x, A)";
    assert_eq!(story(rules, sums), "f sink g sink commute strong");
}

#[test]
fn a_front_is_unblocked_to_fit_a_wave_rule() {
    assert_eq!(
        story(DISTRIBUTIVE, REV_REV),
        "rev-cons dist rev-cons rev-nil append-nil append-cons append-nil cancel-cons strong"
    );
    let rules = "rule commute: X + Y => Y + X\nrule drop: p(X + 1) => p(X)";
    assert_eq!(story(rules, "p(1 + x) toward p(x)"), "commute drop strong");
}

#[test]
fn a_front_may_widen_if_ripples_then_pay_for_it() {
    let question = "even(len([a, b] ++ t)) toward even(len(t))";
    assert!(story("use list", question).ends_with("len-cons even-s-s strong"));
}

#[test]
fn only_what_is_in_the_way_is_unblocked() {
    let question = "q(rev([]) ++ y, even(len([a, b]) + x)) toward q(y, even(x))";
    let rules = "use list\nrule q: q(rev([]) ++ L, P) => q(L, P)";
    assert!(!story(rules, question).contains("rev-nil"));
    assert_eq!(story("use list", "p(rev([h]) ++ t) toward p(t)"), "short");
}

#[test]
fn an_unblocking_respects_conditions_holes_and_the_choice_not_to_unblock() {
    let rules = "rule one: C / C => 1 when C != 0\nrule drop: p(1 * X) => p(X)";
    let question = "p(c / c * x) toward p(x)";
    assert_eq!(story(rules, question), "short");
    assert_eq!(story(&format!("{rules}\nassume c != 0"), question), "one drop strong");
    let inside = "rule look: f(g(X)) => h(g(X))\nrule drop: p(h(X)) => p(X)";
    assert_eq!(story(inside, "p(f(g(a))) toward p(g(a))"), "short");
    let mut plain = Posed::new(ASSOCIATIVE, QREV);
    plain.wave_rules = WaveRules::new(plain.rules.clone());
    assert!(plain.story().ends_with("short"));
}

#[test]
fn the_kernel_rejects_forged_unblockings() {
    let rev_rev = Posed::new(DISTRIBUTIVE, REV_REV);
    let as_unblocking = |step: &mut Step| match &mut step.inference {
        Inference::Rewrite(rewrite) => rewrite.wave_rule = None,
        _ => panic!("no rewrite"),
    };
    assert_eq!(
        rev_rev.flaw(0, |_, step| as_unblocking(step)),
        "an unblocking rewrites the skeleton"
    );
    let moved_hole = "front((rev([]) ++ [hole(h)]) ++ rev(rev(t))) = front(h :: hole(t))";
    assert_eq!(
        rev_rev.flaw(2, |_, step| step.after = moved_hole.into()),
        "an unblocking changes what a hole holds"
    );
    let elsewhere = "front((rev([]) ++ [h]) ++ hole(rev(rev(t)))) = h :: t";
    assert_eq!(
        rev_rev.flaw(2, |_, step| step.after = elsewhere.into()),
        "the annotation changes away from the step"
    );
    let leap = "front([h] ++ hole(rev(rev(t)))) = front(h :: hole(t))";
    assert_eq!(
        rev_rev.flaw(2, |_, step| step.after = leap.into()),
        "the result is not the one that the rule gives"
    );
    let no_sink = "rev(t) ++ (h :: l) = qrev(t, sink(h :: l))";
    assert_eq!(
        Posed::new(ASSOCIATIVE, QREV).flaw(6, |_, step| step.after = no_sink.into()),
        "an unblocking does away with a sink"
    );
}
