use super::*;
use fastrand::Rng;

/// They commute, regroup, grow without end and undo each other.
const LOOPING: &str = "rule commute: f(X, Y) <=> f(Y, X)
rule regroup: f(f(X, Y), Z) <=> f(X, f(Y, Z))\nrule out: f(g(X), Y) <=> g(f(X, Y))
rule spread: g(f(X, Y)) <=> f(g(X), g(Y))\nrule grow: h(X) => h(g(X))\nrule there: g(X) => h(X)
rule back: h(X) => g(X)\nrule left: k(f(X, Y)) => k(X)\nrule pass: k(h(h(X))) => g(k(X))";
const SYMBOLS: &[(&str, usize)] = &[("f", 2), ("g", 1), ("h", 1), ("k", 1), ("a", 0), ("b", 0)];

/// A given, and a goal that is the given with fronts put in; with a second given that has `c` for
/// `a`, if there are to be two colours.
fn random_problem(random: &mut Rng, has_two_colours: bool) -> (Term, Vec<Term>) {
    let skeleton = Term::random(random, SYMBOLS, 3);
    let given = Term::new("k", [Term::new("f", ["a".into(), skeleton])]);
    let front = match has_two_colours {
        true => ["f(a, c)", "g(f(c, a))", "f(h(a), c)"][random.usize(..3)],
        false => ["g(a)", "f(h(b), a)", "h(g(a))"][random.usize(..3)],
    };
    let goal = given.replace_at(&[0, 0], front.into());
    let other = has_two_colours.then(|| given.replace_at(&[0, 0], "c".into()));
    let has_sink = random.bool();
    let opened =
        |given: Term| if has_sink { given.replace_all(&"b".into(), &"Y".into()) } else { given };
    (goal, std::iter::once(given).chain(other).map(opened).collect())
}

fn weakens(found: &Move) -> bool {
    found.rewrite.as_ref().is_some_and(|rewrite| {
        let WaveRule { left, right } = &rewrite.wave_rule;
        right.skeletons(64).len() < left.skeletons(64).len()
    })
}

/// Unless its wave-rule has fewer skeletons on the right than on the left, and the step says so.
#[test]
fn every_step_keeps_the_skeleton_of_each_colour() {
    let (mut posed, mut random) = (Posed::new(LOOPING, "a toward a"), Rng::with_seed(1993));
    let (mut unblockings, mut two_coloured) = (0, 0);
    for round in 0..200 {
        (posed.goal, posed.givens) = random_problem(&mut random, round % 2 == 0);
        let colours = |goal: &Annotated| -> Vec<bool> {
            posed.givens.iter().map(|given| goal.has_skeleton(given)).collect()
        };
        let mut goal = posed.with(|it| it.starts(&posed.goal).unwrap().iter().next().unwrap());
        for _ in 0..5 {
            let moves = posed.with(|rippling| rippling.every_move(&goal)).unwrap();
            for found in &moves {
                let (givens, steps) = (posed.givens.clone(), found.steps());
                let step = Derivation { givens, steps, ..Derivation::new(goal.to_term()) };
                assert_eq!(posed.replayed(&step), Ok(()), "{} to {}", step.start, step.last());
                let mut both = colours(&goal).into_iter().zip(colours(&found.after));
                let keeps_each = both.all(|(was, is)| is || !was);
                let mut remarks = step.steps[0].remarks.iter();
                assert_eq!(keeps_each, remarks.all(|(label, _)| *label != "Weakening"));
                assert!(keeps_each || weakens(found), "{} to {}", step.start, step.last());
                unblockings += usize::from(found.purpose == Purpose::Unblock);
                two_coloured += usize::from(colours(&found.after) == [true, true]);
            }
            let Some(next) = random.choice(moves) else { break };
            goal = next.after;
        }
    }
    assert!(unblockings > 1_000 && two_coloured > 500, "{unblockings} {two_coloured}");
}

/// A search that only the budget had ended would say that it was cut short.
#[test]
fn rippling_with_unblocking_ends_under_looping_rules() {
    let (mut posed, mut random) = (Posed::new(LOOPING, "a toward a"), Rng::with_seed(1996));
    let (mut unblocked, mut exhaustive) = (0, 0);
    for round in 0..30 {
        (posed.goal, posed.givens) = random_problem(&mut random, false);
        if round % 2 == 0 {
            // No rule moves a front out of `stuck`, so every way is tried. A sink could be filled
            // in more ways than a test has time for.
            posed.givens[0] = posed.givens[0].replace_all(&"Y".into(), &"b".into());
            let beside = |term: &Term, other: &str| Term::new("p", [term.clone(), other.into()]);
            posed.goal = beside(&posed.goal, "stuck(fast(d))");
            posed.givens[0] = beside(&posed.givens[0], "stuck(d)");
        }
        let start = posed.with(|it| it.starts(&posed.goal).unwrap().iter().next().unwrap());
        let ripple = posed.with(|rippling| rippling.search(&start));
        assert!(!ripple.was_cut_short, "{}", start.to_term());
        assert_eq!(posed.replayed(&ripple.derivation(&posed.givens)), Ok(()));
        unblocked += usize::from(ripple.moves.iter().any(|it| it.purpose == Purpose::Unblock));
        exhaustive += usize::from(!ripple.fertilization.is_strong);
    }
    assert!(unblocked >= 5 && exhaustive >= 5, "{unblocked} {exhaustive}");
}
