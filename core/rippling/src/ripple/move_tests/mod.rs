//! Tests of the moves and their search. The kernel replays every ripple that is found.

mod binders;
mod explanations;
mod properties;
mod unblocking;

use super::*;
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::{Derivation, Step};
use rippler_logic::problem::Question;
use rippler_logic::term::{Annotated, Position, Rule};

/// A problem whose conditions hold if they are assumed word for word.
struct Posed {
    goal: Term,
    givens: Vec<Term>,
    rules: Vec<Rule>,
    assumptions: Vec<Term>,
    wave_rules: WaveRules,
}

impl Posed {
    fn new(rules: &str, question: &str) -> Posed {
        let text = format!("{rules}\nripple {question}");
        let problem = rippler_logic::syntax::problem(&text).unwrap();
        let Question::Ripple { goal, givens } = problem.question else { panic!("no ripple") };
        let (rules, assumptions) = (problem.theory.rules, problem.theory.assumptions);
        let wave_rules = WaveRules::new(rules.clone()).with_detours();
        Posed { goal, givens, rules, assumptions, wave_rules }
    }

    fn with<T>(&self, work: impl FnOnce(Rippling) -> T) -> T {
        let judge: Judge = &|condition, _, _| self.assumptions.contains(condition);
        let budget = &Budget::new(20_000_000);
        work(Rippling { givens: &self.givens, rules: &self.wave_rules, judge, budget })
    }

    fn replayed(&self, derivation: &Derivation) -> Result<(), Flaw> {
        self.with(|rippling| check::ripple::ripple(derivation, &self.rules, rippling.judge))
    }

    fn ripple(&self) -> Ripple {
        let best = self.with(|it| it.best(it.starts(&self.goal).unwrap().iter().take(64)));
        let ripple = best.expect("a match");
        assert_eq!(self.replayed(&ripple.derivation(&self.givens)), Ok(()));
        ripple
    }

    /// The names of the steps, and then whether the given is reached.
    fn story(&self) -> String {
        let ripple = self.ripple();
        let steps = ripple.derivation(&self.givens).steps;
        let ending = if ripple.fertilization.is_strong { "strong" } else { "short" };
        steps.iter().map(|step| step.by.as_str()).chain([ending]).collect::<Vec<_>>().join(" ")
    }

    fn last(&self) -> String {
        self.ripple().last().to_term().to_string()
    }

    /// What the kernel says of the step numbered `number`, once it is forged.
    fn flaw(&self, number: usize, forge: impl FnOnce(&mut Term, &mut Step)) -> String {
        let derivation = self.ripple().derivation(&self.givens);
        let (before, step) = derivation.transitions().nth(number).unwrap();
        let (mut before, mut step) = (before.clone(), step.clone());
        forge(&mut before, &mut step);
        check::ripple::step(&Annotated::read(&before).unwrap(), &step, &self.rules).unwrap_err().0
    }
}

fn story(rules: &str, question: &str) -> String {
    Posed::new(rules, question).story()
}

#[test]
fn the_shortest_ripple_is_preferred() {
    let parity = "even(s(s(x))) = odd(s(s(s(x)))) toward even(x) = odd(s(x))";
    assert_eq!(story("use nat", parity), "even-s-s odd-s-s strong");
    let rules = "rule one: p(s(X)) => p(X)\nrule two: p(s(s(X))) => p(X)";
    assert_eq!(story(rules, "p(s(s(x))) toward p(x)"), "two strong");
}

const ADDER: &str =
    "rule add: add(A :: X, B :: Y, C) => sum3(A, B, C) :: add(X, Y, carry(A, B, C))";

#[test]
fn a_carry_goes_into_its_sink() {
    let adder = Posed::new(ADDER, "add(a :: x, b :: y, c) toward add(x, y, C)");
    assert_eq!(adder.story(), "add sink strong");
    assert_eq!(adder.last(), "front(sum3(a, b, c) :: hole(add(x, y, sink(carry(a, b, c)))))");
    let no_sink = Posed::new(ADDER, "add(a :: x, b :: y, c) toward add(x, y, c)");
    assert!(no_sink.last().contains("add(x, y, front(carry(a, b, hole(c))))"));
}

/// A link that names just a rule and a place means the first such move.
#[test]
fn links_still_name_the_move_that_left_the_carry_outward() {
    let adder = Posed::new(ADDER, "add(a :: x, b :: y, c) toward add(x, y, C)");
    let moves = adder.with(|rippling| rippling.every_move(&adder.ripple().start)).unwrap();
    let first = moves[0].after.to_term().to_string();
    assert!(first.contains("front(carry(a, b, hole(sink(c))))"), "{first}");
}
