use super::*;
use rippler_kernel::derivation::{Inference, Witness};

const BOTH: &str = "rule both: (forall X. P(X) and Q(X)) <=> (forall X. P(X)) and (forall X. Q(X))";
const HALVING: &str = "exists y. s(s(x)) = double(y) toward exists y. x = double(y)";

#[test]
fn fronts_move_through_every_binder() {
    let both = Posed::new(BOTH, "forall x. p(x) and q(x) toward forall y. p(y), forall y. q(y)");
    assert_eq!(both.last(), "front(hole(forall(x, p(x))) and hole(forall(x, q(x))))");
    let renaming = "rule (forall x. P(x) and Q(x)) => (forall y. P(y)) and (forall z. Q(z))";
    let two = "forall x. p(x) and q(x) toward forall y. p(y), forall y. q(y)";
    assert_eq!(Posed::new(renaming, two).ripple().fertilization.instances.len(), 2);
    let last = "rule last: sum(F(I), I, 0, s(N)) => sum(F(I), I, 0, N) + F(s(N))";
    assert_eq!(
        Posed::new(last, "sum(i^2, i, 0, s(n)) toward sum(i^2, i, 0, n)").last(),
        "front(hole(sum(i^2, i, 0, n)) + s(n)^2)"
    );
    let split = "rule split: product(U * V, I, A, B) => product(U, I, A, B) * product(V, I, A, B)";
    assert_eq!(story(split, "product(c * j, j, 1, n) toward product(i, i, 1, N)"), "split strong");
    let either = "rule either: (exists X. P(X) or Q(X)) => (exists X. P(X))";
    assert_eq!(story(either, "exists x. p(x) or q(x) toward exists y. p(y)"), "either strong");
}

#[test]
fn a_function_variable_takes_a_name_or_a_front() {
    let map = "use list\nrule map: map(F, H :: T) => F(H) :: map(F, T)";
    assert_eq!(
        Posed::new(map, "map(f, h :: t) = l toward map(f, t) = l").last(),
        "front(f(h) :: hole(map(f, t))) = l"
    );
    // The front goes once `F(s(I))` is written out, which the rule's own symbols do not show.
    let shift = "rule shift: sum(F(I), I, s(A), s(B)) => sum(F(s(I)), I, A, B)";
    let shifted = Posed::new(shift, "sum(c, i, s(0), s(n)) toward sum(c, i, 0, n)");
    assert_eq!(shifted.story(), "shift strong");
}

#[test]
fn nothing_is_captured() {
    let out = "rule out: (forall X. P(X) and Q) => (forall X. P(X)) and Q";
    assert_eq!(story(out, "forall x. p(x) and q(a) toward forall x. p(x)"), "out strong");
    assert_eq!(story(out, "forall x. p(x) and q(x) toward forall x. p(x)"), "short");
    let constant = "rule only-c: p(s(X), c) => p(X, c)";
    assert_eq!(story(constant, "forall d. p(s(d), c) toward forall d. p(d, c)"), "only-c strong");
    assert_eq!(story(constant, "forall c. p(s(a), c) toward forall c. p(a, c)"), "short");
    let forged = Posed::new(constant, "forall d. p(s(a), c) toward forall d. p(a, c)").flaw(
        0,
        |before, step| {
            let bind_c = |term: &Term| term.replace_all(&"d".into(), &"c".into());
            (*before, step.after) = (bind_c(before), bind_c(&step.after));
        },
    );
    assert_eq!(forged, "a constant of the rule is bound at its place");
}

#[test]
fn a_witness_is_built_step_by_step() {
    assert_eq!(story("use nat", HALVING), "witness double-s cancel-s cancel-s strong");
    let four = HALVING.replace("s(s(x))", "s(s(s(s(x))))");
    assert_eq!(story("use nat", &four).matches("witness").count(), 2);
    let list = Posed::new("use list", "exists l. len(l) = s(n) toward exists l. len(l) = n");
    assert_eq!(list.last(), "front(exists(h, hole(exists(l, len(l) = n))))");
    let head = Posed::new("use list", "exists l. a :: t = l toward exists l. t = l");
    assert_eq!(head.story(), "witness cancel-cons strong");
}

#[test]
fn a_witness_is_given_only_where_it_is_asked_for_and_leads_to_the_given() {
    for wrong in [
        "exists y. s(x) = double(y) toward exists y. x = double(y)",
        "forall y. s(s(x)) = double(y) toward forall y. x = double(y)",
        "not (exists y. s(s(x)) <= double(y)) toward not (exists y. x <= double(y))",
    ] {
        assert_eq!(story("use nat", wrong), "short");
    }
}

#[test]
fn the_kernel_rejects_forged_witnesses() {
    let halving = Posed::new("use nat", HALVING);
    let under = |name: &'static str| {
        move |before: &mut Term, step: &mut Step| {
            *before = Term::new(name, [before.clone()]);
            (step.after, step.place) = (Term::new(name, [step.after.clone()]), Position(vec![0]));
        }
    };
    assert_eq!(halving.flaw(0, under("not")), "a witness is given at a place that is not positive");
    let universal = |before: &mut Term, step: &mut Step| {
        let all = |term: &Term| Term::new("forall", term.arguments());
        (*before, step.after) = (all(before), all(&step.after));
    };
    assert_eq!(halving.flaw(0, universal), "a witness is given where none is asked for");
    let claiming = |value: &str, unknowns: &[&str]| {
        let unknowns = unknowns.iter().map(|&name| name.into()).collect();
        let witness = Witness { value: value.into(), unknowns };
        halving.flaw(0, |_, step| step.inference = Inference::Witness(witness))
    };
    assert_eq!(claiming("s(s(y))", &[]), "the result is not that of this witness");
    assert_eq!(claiming("s(y)", &["x"]), "an unknown part of a witness captures a name");
    let unmarked = "exists(y, front(s(s(hole(x)))) = double(s(y)))";
    assert_eq!(halving.flaw(0, |_, step| step.after = unmarked.into()), "the skeleton changes");
}
