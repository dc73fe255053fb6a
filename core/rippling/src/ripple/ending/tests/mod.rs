mod forgeries;
mod models;

use crate::ripple::{Obstacle, Rippling, WaveRules};
use rippler_kernel::Assurance;
use rippler_kernel::check::ripple::{Facts, whole};
use rippler_kernel::derivation::ripple::RippleRecord;
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Question, Theory};
use rippler_logic::term::Term;

/// A ripple question, and the search's answer to it.
#[derive(Clone)]
struct Solved {
    theory: Theory,
    goal: Term,
    givens: Vec<Term>,
    record: RippleRecord,
    obstacle: Option<Obstacle>,
}

fn with_rippling<T>(theory: &Theory, givens: &[Term], work: impl FnOnce(Rippling) -> T) -> T {
    let judge = &|condition: &Term, goal: &Term, place: &[usize]| {
        Facts::at(theory, goal, place).imply(condition).is_some()
    };
    let (rules, budget) = (&WaveRules::new(theory.rules.clone()), &Budget::new(300_000));
    work(Rippling { givens, rules, judge, budget })
}

fn solve(theory: &Theory, goal: &Term, givens: &[Term]) -> Option<Solved> {
    with_rippling(theory, givens, |rippling| {
        let ways = rippling.unfoldings(goal, &|_, _| true).ways;
        let unfolding = ways.into_iter().next().unwrap_or_default();
        let ripple =
            rippling.ripple(unfolding.last().map_or(goal, |last| &last.after), 4).ok()??;
        let ending = rippling.ending(theory, &ripple, !ripple.moves.is_empty());
        let (rippling, fertilized) = (ripple.derivation(givens), ending.as_ref().ok().cloned());
        let record = RippleRecord { unfolding, rippling, fertilized };
        let (theory, goal, givens) = (theory.clone(), goal.clone(), givens.to_vec());
        Some(Solved { theory, goal, givens, record, obstacle: ending.err() })
    })
}

fn solved(text: &str) -> Solved {
    let problem = rippler_logic::syntax::problem(&text.replace("; ", "\n")).unwrap();
    let Question::Ripple { goal, givens } = &problem.question else { panic!("no ripple") };
    solve(&problem.theory, goal, givens).unwrap_or_else(|| panic!("no match: {text}"))
}

impl Solved {
    fn check(self) -> Result<Assurance, String> {
        let checked = whole(&self.theory, &self.goal, &self.givens, self.record);
        checked.map(|checked| checked.assurance()).map_err(|flaw| flaw.0)
    }
}

/// The strength and what remains, or else the obstacle, once the kernel has passed the record.
fn ending(text: &str) -> String {
    let solved = solved(text);
    solved.clone().check().unwrap();
    let Some(fertilized) = solved.record.fertilized else {
        return format!("{:?}", solved.obstacle.unwrap());
    };
    let left = fertilized.remaining.clone().into_iter().chain(fertilized.suffices());
    left.fold(fertilized.strength.name().into(), |said, left| format!("{said}: {left}"))
}

const COMMUTE: &str = "use nat; ripple s(x) + y = y + s(x) toward x + y = y + x";
const HALF: &str = "use nat; ripple half(s(x) + s(x)) = s(x) toward half(x + x) = x";
const DOUBLE: &str = "use nat; ripple s(n) <= double(s(n)) toward n <= double(n)";
const MEMBER: &str = "use list; ripple member(x, h :: t) -> member(x, (h :: t) ++ l) \
                      toward member(x, t) -> member(x, t ++ l)";
const DESTRUCTOR: &str = "rule unfold: X + Y => s(p(X) + Y) when X != 0; \
    rule plus: s(X) + Y => s(X + Y); rule cancel: s(X) = s(Y) => X = Y; assume x > 0; \
    ripple x + (y + z) = (x + y) + z toward p(x) + (y + z) = (p(x) + y) + z";

#[test]
fn strong_fertilization_uses_every_given_or_one_that_suffices() {
    assert_eq!(ending("ripple p(a) -> q(b) toward p(a)"), "strong: q(b)");
    assert_eq!(ending("ripple p(a) and r and q(b) toward p(a), q(b)"), "strong: r");
    assert_eq!(ending("ripple p(a) or r toward p(a), q(b)"), "strong: true");
    assert_eq!(ending("ripple p(a) and r toward p(a), q(b)"), "Fronts");
    assert_eq!(ending("ripple 2 * sum(i, i, 0, n) toward sum(i, i, 0, N)"), "strong");
    let derivative = "derivative_at(x, x, a)";
    assert_eq!(
        ending(&format!("use calculus; ripple {derivative} * 2 toward {derivative}")),
        "strong"
    );
    assert_eq!(ending(DESTRUCTOR), "strong: true");
}

#[test]
fn weak_fertilization_leaves_the_lemma() {
    assert_eq!(ending(COMMUTE), "weak: s(y + x) = y + s(x)");
    assert_eq!(
        ending("use nat; ripple forall y. s(x) + y = y + s(x) toward forall z. x + z = z + x"),
        "weak: forall(y, s(y + x) = y + s(x))"
    );
    assert_eq!(
        ending(
            "use tree; ripple size(mirror(node(l, e, r))) = size(node(l, e, r)) \
             toward size(mirror(l)) = size(l), size(mirror(r)) = size(r)"
        ),
        "weak: size(r) + size(l) = size(l) + size(r)"
    );
    assert_eq!(ending(HALF), "weak: half(s(x + s(x))) = s(half(x + x)): x + s(x) = s(x + x)");
}

#[test]
fn an_order_is_used_only_at_a_monotone_place() {
    assert_eq!(ending(DOUBLE), "weak: n <= s(n)");
    assert_eq!(ending("use nat; ripple s(n) < 2^s(n) toward n < 2^n"), "weak: s(n) <= 2 * n");
    let step = |right: &str, assumed: &str| {
        ending(&format!(
            "rule f(s(X)) => {right}; assume {assumed}; ripple f(s(n)) > g(s(n)) toward f(n) > g(n)"
        ))
    };
    assert_eq!(step("c * f(X)", "c > 0"), "weak: c * g(n) >= g(s(n))");
    assert_eq!(step("c * f(X)", "c >= 0"), "weak: c * g(n) > g(s(n))");
    for (right, assumed) in [("c * f(X)", "c != 0"), ("c - f(X)", "c > 0"), ("h(f(X))", "c > 0")] {
        assert_eq!(step(right, assumed), "Fronts", "{right}");
    }
    let own = "rule f(s(X)) => g(f(X)); rule sub(g(X), g(Y)) => sub(X, Y); \
               ripple sub(f(s(a)), k(s(a))) toward sub(f(a), k(a))";
    assert_eq!(ending(own), "Fronts");
    let transitive = format!("assume sub(X, Y) and sub(Y, Z) -> sub(X, Z); {own}");
    assert_eq!(ending(&transitive), "weak: sub(g(k(a)), k(s(a)))");
}

#[test]
fn a_premise_of_the_given_is_known_or_owed() {
    assert_eq!(ending(MEMBER), "piecewise: true");
    let under = |goal: &str, given: &str| {
        ending(&format!(
            "use nat; ripple {goal} -> s(x) + z = z + s(x) toward {given} -> x + z = z + x"
        ))
    };
    assert_eq!(under("s(x) <= y", "x <= y"), "weak: s(x) <= y -> s(z + x) = z + s(x)");
    assert_eq!(under("q(s(x))", "q(x)"), "weak: q(s(x)) -> q(x) and s(z + x) = z + s(x)");
}

#[test]
fn nothing_succeeds_if_false_remains_or_nothing_moved() {
    assert_eq!(ending("ripple not x < y toward x < y"), "Contradiction(false)");
    assert_eq!(ending("ripple x < y and y < x toward x < y"), "Contradiction(y < x)");
    assert!(ending("use nat; ripple s(x) + 0 = x toward x + 0 = x").starts_with("Contradiction"));
    assert_eq!(ending("ripple f(s(x)) = s(x) toward f(x) = x"), "NothingMoved");
    let overshoot = "rule Z * s(X) => Z + Z * X; ripple s(y) + x < y * s(y) toward x < y * y";
    assert_eq!(ending(overshoot), "AsksTooMuch(s(y) + x <= y + x)");
    assert_eq!(ending("use nat; ripple f(s(x) + y) = 0 toward f(x + y) = 0"), "Fronts");
}

#[test]
fn conditions_follow_from_premises_and_reworded_assumptions() {
    let follows = |statements: &str, goal: &str, place: &[usize], condition: &str| {
        let text = format!("{}\nripple a toward a", statements.replace("; ", "\n"));
        let theory = rippler_logic::syntax::problem(&text).unwrap().theory;
        Facts::at(&theory, &goal.into(), place).imply(&condition.into())
    };
    let assumed = |statements, condition| follows(statements, "c", &[], condition);
    assert_eq!(assumed("assume p(X) and q", "p(f(b)) or r"), Some(Assurance::Logic));
    for (statements, condition) in [
        ("assume x > h", "not x <= h"),
        ("assume not x = h", "h != x"),
        ("assume x <= h, x != h", "x < h"),
        ("assume x > 2", "x != 0"),
        ("assume x < y, y <= z", "z > x"),
        ("use nat; assume x != 0", "0 < x"),
        ("use list", "h :: t != []"),
    ] {
        assert_eq!(assumed(statements, condition), Some(Assurance::Algebra), "{condition}");
    }
    for (statements, condition) in [
        ("assume x != 0", "0 < x"),
        ("assume x <= h", "x < h"),
        ("assume p or q", "p"),
        ("sort set; op u, v : set; assume not u <= v", "v < u"),
    ] {
        assert_eq!(assumed(statements, condition), None, "{condition}");
    }
    assert!(follows("", "0 < b -> q", &[1], "b != 0").is_some());
    assert!(follows("", "if(b = 0, u, v)", &[2], "b != 0").is_some());
    assert!(follows("", "sum(f(i), i, 1, n)", &[0], "i != 0").is_some());
    for (goal, place, condition) in [
        ("0 < b -> q", &[0][..], "0 < b"),
        ("0 < B -> q", &[1], "0 < c"),
        ("0 < b -> (forall b. q(b))", &[1, 1], "0 < b"),
    ] {
        assert_eq!(follows("", goal, place, condition), None, "{goal}");
    }
}
