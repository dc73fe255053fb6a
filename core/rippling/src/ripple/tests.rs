use super::*;
use fastrand::Rng;
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::Derivation;
use rippler_logic::problem::Question;
use rippler_logic::term::{Annotated, Position, Rule};

const INEQUALITY: &str = "rule W1: Z + X < Z + Y => X < Y\nrule W2: X < Y + Z => X < Y
rule W3: s(X) * Z => X * Z + Z\nrule W4: Z * s(X) => Z + Z * X\n";
const SERIES: &str = "rule split: sum(U + V, I, A, B) => sum(U, I, A, B) + sum(V, I, A, B)
rule power: X^(Y + 1) => X * X^Y
rule factor: sum(C * U, I, A, B) => C * sum(U, I, A, B) when free_of(C, I)\n";
const REVERSE: &str = "rule rev: rev(H :: T) => rev(T) ++ [H]
rule qrev: qrev(H :: T, L) => qrev(T, H :: L)\nrule move: (A ++ [H]) ++ L => A ++ (H :: L)\n";

fn with_problem<T>(rules: &str, question: &str, work: impl Fn(Rippling, &Term, &[Rule]) -> T) -> T {
    let problem = rippler_logic::syntax::problem(&format!("{rules}\nripple {question}")).unwrap();
    let Question::Ripple { goal, givens } = &problem.question else { panic!("no ripple") };
    let judge: Judge = &|condition, goal, place| {
        check::ripple::Facts::at(&problem.theory, goal, place).imply(condition).is_some()
    };
    let (rules, budget) = (&WaveRules::new(problem.theory.rules.clone()), &Budget::new(10_000_000));
    work(Rippling { givens, rules, judge, budget }, goal, &problem.theory.rules)
}

/// The steps' names and the ending, once the checker has passed them.
fn rippled(rules: &str, question: &str) -> String {
    with_problem(rules, question, |rippling, goal, rules| {
        let Some(ripple) = rippling.ripple(goal, 16).unwrap() else { return "no match".into() };
        let derivation = ripple.derivation(rippling.givens);
        check::ripple::ripple(&derivation, rules, rippling.judge).unwrap();
        let ending = match &ripple.fertilization {
            found if found.is_strong => "strong",
            found if !found.weak.is_empty() => "weak",
            _ => "blocked",
        };
        let names = derivation.steps.iter().map(|step| step.by.as_str());
        names.chain([ending]).collect::<Vec<_>>().join(" ")
    })
}

fn refusal(rules: &str, question: &str, rule: &str, place: &str) -> Option<Refusal> {
    with_problem(rules, question, |rippling, goal, _| {
        let start = rippling.starts(goal).unwrap().iter().next().unwrap();
        let (rule, place) = (rippling.rules.named(rule).unwrap(), Position::parse(place).unwrap());
        rippling.attempt(&start, &place, rule, false).err()
    })
}

fn wave_rules(left: &str, right: &str) -> Vec<String> {
    let same_sort = |part: &Term, whole: &Term| (part.name() == "<") == (whole.name() == "<");
    let rule = Rule::equation("rule", left.into(), right.into());
    let listing = Listing::of(&rule, &same_sort, 400, &Budget::new(1_000_000));
    (listing.wave_rules.into_iter().map(|listed| listed.wave_rule))
        .map(|r| format!("{:?} {} => {}", r.kind(), r.left.to_term(), r.right.to_term()))
        .collect()
}

#[test]
fn the_papers_examples_ripple_as_in_the_papers() {
    assert_eq!(
        rippled(INEQUALITY, "s(y) + x < s(y) * s(y) toward x < y * y"),
        "W4 W1 W3 W2 strong"
    );
    assert_eq!(
        rippled(SERIES, "sum(a * b^(i + 1), i, 0, n) toward sum(C^k, k, 0, N)"),
        "factor power factor strong"
    );
    let step = "s(x) + (y + z) = (s(x) + y) + z toward x + (y + z) = (x + y) + z";
    assert_eq!(rippled("use nat", step), "plus-s plus-s plus-s cancel-s strong");
}

#[test]
fn fronts_move_sideways_and_inward_to_sinks_only() {
    let goal = "rev(h :: t) ++ l = qrev(h :: t, l)";
    assert_eq!(
        rippled(REVERSE, &format!("{goal} toward rev(t) ++ L = qrev(t, L)")),
        "rev move sink qrev sink strong"
    );
    let rigid = format!("{goal} toward rev(t) ++ l = qrev(t, l)");
    assert_eq!(refusal(REVERSE, &rigid, "qrev", "r.1"), Some(Refusal::NoSink));
    let inward = "rule in: s(X + Y) => X + s(Y)";
    assert_eq!(rippled(inward, "p(s(x + y)) toward p(x + Y)"), "in sink strong");
    assert_eq!(rippled("use nat", "even(s(x) - s(y)) toward even(x - Y)"), "minus-s-s strong");
}

#[test]
fn several_givens_share_a_front() {
    let givens = "toward sum(i, i, 0, n), sum(i^2, i, 0, n)";
    assert_eq!(rippled(SERIES, &format!("sum(i + i^2, i, 0, n) {givens}")), "split strong");
    let trees =
        "rule m: m(n(L, R)) => n(m(R), m(L))\nrule eq: n(A, B) = n(C, D) => A = C and B = D";
    let step = "m(m(n(l, r))) = n(l, r) toward m(m(l)) = l, m(m(r)) = r";
    assert_eq!(rippled(trees, step), "m m eq strong");
}

#[test]
fn ends_weakly_or_blocked_and_backtracks_over_matches() {
    assert_eq!(rippled("use nat", "s(x) + y = y + s(x) toward x + y = y + x"), "plus-s weak");
    assert_eq!(rippled("", "p(s(x)) toward p(x)"), "blocked");
    let deep = "p(s(s(front(s(hole(x)))))) toward p(s(s(x)))";
    assert_eq!(rippled("rule drop: p(s(X)) => p(X)", deep), "re-annotate drop strong");
    assert_eq!(rippled("", "p(y) toward p(x)"), "no match");
    let rules = "rule right: p(f(X, Y)) => p(Y)\nrule drop: p(g(X)) => p(X)";
    assert_eq!(rippled(rules, "p(f(a, g(a))) toward p(a)"), "right drop strong");
    assert_eq!(rippled("", "sum(f(i), i, 0, n) toward f(i)"), "blocked");
}

#[test]
fn each_refusal_has_its_reason() {
    let inequality = "s(y) + x < s(y) * s(y) toward x < y * y";
    assert_eq!(refusal(INEQUALITY, inequality, "W3", "r.1"), None);
    assert_eq!(refusal(INEQUALITY, inequality, "W1", "r"), Some(Refusal::NoMatch));
    let unmoved = "s(x) * s(y) toward s(x) * y";
    assert_eq!(refusal(INEQUALITY, unmoved, "W3", "r"), Some(Refusal::FrontsDiffer));
    let swap = "rule swap: X + Y <=> Y + X";
    assert_eq!(
        refusal(swap, "p(a + x) toward p(x)", "swap", "r.0"),
        Some(Refusal::MeasureDoesNotFall)
    );
    let left = "x < y + z toward x < z";
    assert_eq!(refusal(INEQUALITY, left, "W2", "r"), Some(Refusal::SkeletonChanges));
    let negated = "not (x < y + z) toward not (x < y)";
    assert_eq!(refusal(INEQUALITY, negated, "W2", "r.0"), Some(Refusal::Polarity));
    let bound = "sum(i * b^i, i, 0, n) toward sum(b^i, i, 0, n)";
    let free = Refusal::Condition("free_of(i, i)".into());
    assert_eq!(refusal(SERIES, bound, "factor", "r"), Some(free));
    let careless = "rule factor: sum(C * U, I, A, B) => C * sum(U, I, A, B)";
    assert_eq!(refusal(careless, bound, "factor", "r"), Some(Refusal::EscapingIndex("i".into())));
}

#[test]
fn a_condition_needs_an_assumption_about_the_same_name() {
    let rule = "rule cancel: f(C * X) => f(X) when C != 0\n";
    let question = "f(c * x) toward f(x)";
    assert_eq!(rippled(rule, question), "blocked");
    assert_eq!(rippled(&format!("{rule}assume 0 < c"), question), "cancel strong");
    assert_eq!(rippled(rule, "f(2 * x) toward f(x)"), "cancel strong");
    let bound = "sum(f(c * x), c, 0, n) toward sum(f(x), c, 0, n)";
    assert_eq!(rippled(&format!("{rule}assume c != 0"), bound), "blocked");
}

#[test]
fn parses_the_wave_rules_of_a_rule() {
    let has =
        |rules: Vec<String>, wanted: &str| assert!(rules.iter().any(|r| r == wanted), "{rules:#?}");
    has(
        wave_rules("s(X) * Z", "X * Z + Z"),
        "Outward front(s(hole(X))) * Z => front(hole(X * Z) + Z)",
    );
    has(
        wave_rules("Z + X < Z + Y", "X < Y"),
        "Outward front(Z + hole(X)) < front(Z + hole(Y)) => X < Y",
    );
    has(
        wave_rules("q(f(H, T), L)", "q(T, f(H, L))"),
        "Sideways q(front(f(H, hole(T))), L) => q(T, front_in(f(H, hole(L))))",
    );
    has(
        wave_rules("s(X + Y)", "X + s(Y)"),
        "Inward front_in(s(hole(X + Y))) => X + front_in(s(hole(Y)))",
    );
    let split = || wave_rules("d(U + V)", "d(U) + d(V)");
    has(split(), "Outward d(front(hole(U) + hole(V))) => front(hole(d(U)) + hole(d(V)))");
    has(split(), "Outward d(front(U + hole(V))) => front(d(U) + hole(d(V)))");
    assert_eq!(wave_rules("X + Y", "Y + X"), [""; 0]);
}

/// The checker has its own skeleton and measure, so its passing every move shows both properties.
#[test]
fn every_move_keeps_the_skeleton_and_lowers_the_measure() {
    let rules = "rule comm: f(X, Y) <=> f(Y, X)\nrule assoc: f(f(X, Y), Z) <=> f(X, f(Y, Z))
rule left: f(g(X), Y) <=> g(f(X, Y))\nrule both: g(f(X, Y)) <=> f(g(X), g(Y))\nrule drop: g(g(X)) => X";
    let ground = [("f", 2), ("f", 2), ("g", 1), ("g", 1), ("a", 0), ("b", 0)];
    let open = [("f", 2), ("f", 2), ("g", 1), ("a", 0), ("b", 0), ("Y", 0)];
    let checked = with_problem(rules, "a toward a", |rippling, _, rules| {
        let (mut random, mut checked) = (Rng::with_seed(1994), 0);
        for round in 0..400 {
            let goal = Term::random(&mut random, &ground, 5);
            let givens: Vec<_> =
                (0..=round % 2).map(|_| Term::random(&mut random, &open, 3)).collect();
            let rippling =
                Rippling { givens: &givens, budget: &Budget::new(10_000_000), ..rippling };
            for mut goal in rippling.starts(&goal).unwrap().iter().take(3) {
                loop {
                    let moves = rippling.moves(&goal).unwrap();
                    for found in &moves {
                        let (givens, steps) = (givens.clone(), found.steps());
                        let step = Derivation { givens, steps, ..Derivation::new(goal.to_term()) };
                        let verdict = check::ripple::ripple(&step, rules, rippling.judge);
                        assert_eq!(verdict, Ok(()), "{} to {}", step.start, step.last());
                        checked += 1;
                    }
                    let Some(next) = random.choice(moves) else { break };
                    goal = next.after;
                }
            }
        }
        checked
    });
    assert!(checked > 1_000, "{checked}");
}

#[test]
fn the_checker_rejects_forged_steps() {
    with_problem(INEQUALITY, "s(y) + x < s(y) * s(y) toward x < y * y", |rippling, goal, rules| {
        let honest = rippling.ripple(goal, 1).unwrap().unwrap().derivation(rippling.givens);
        let flaw = |forge: &dyn Fn(&mut Derivation)| {
            let mut forged = honest.clone();
            forge(&mut forged);
            let Flaw(flaw) = check::ripple::ripple(&forged, rules, rippling.judge).unwrap_err();
            flaw
        };
        assert_eq!(flaw(&|d| drop(d.steps.remove(1))), "the rule does not match at its place");
        assert_eq!(flaw(&|d| d.steps[0].by = "W3".into()), "the step names another rule");
        assert_eq!(
            flaw(&|d| d.steps[0].after = d.steps[0].after.erase()),
            "no skeleton is a given"
        );
        assert_eq!(
            flaw(&|d| d.steps[2].after = "x < y * y".into()),
            "the result is not the one that the rule gives"
        );
        let idle = |d: &mut Derivation| {
            d.steps[0].inference = rippler_kernel::derivation::Inference::Annotate;
            d.steps[0].after = d.start.clone();
        };
        assert_eq!(flaw(&idle), "the measure does not fall");
        let Flaw(unknown) =
            check::ripple::ripple(&honest, &rules[1..], rippling.judge).unwrap_err();
        assert_eq!(unknown, "the rule is not one of those given");
    });
}

#[test]
fn the_measure_counts_widths_by_depth() {
    let measure = |text: &str| Measure::of(&Annotated::read(&text.into()).unwrap());
    let goal = measure("front(s(y) + hole(x)) < front(s(s(hole(y)))) * front_in(s(hole(y)))");
    assert_eq!(goal, Measure { outward: vec![0, 1, 2], inward: vec![0, 0, 1] });
    assert!(measure("front(s(s(hole(f(x)))))") < measure("f(front(s(hole(x))))"));
    assert!(measure("f(front_in(s(hole(x))))") < measure("front_in(s(hole(f(x))))"));
}
