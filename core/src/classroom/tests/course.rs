//! The course has an exercise for each critic.

use super::sheets::file;
use super::{judge, read, text};

/// An exercise's title, the moves after which it is stuck, and the critic that then speaks.
const CRITICS: [(&str, &str, &str); 9] = [
    ("Speculate a wave-rule", "induct X;evaluate;ripple r.0 plus-s", "lemma speculation"),
    (
        "Calculate a lemma",
        "induct L;evaluate;ripple r.0.0 rev-cons;fertilize right",
        "lemma calculation",
    ),
    ("Split on a condition", "induct K;evaluate", "case split"),
    ("Revise the induction", "induct X;evaluate", "induction revision"),
    ("A subterm that does not matter", "", "generalization of a common subterm"),
    ("One variable in two parts", "", "generalization of variables apart"),
    ("Make a sink", "induct L;evaluate", "generalization by an accumulator"),
    ("Something that reversing keeps", "", "generalization by an invariant"),
    ("A law found by testing", "induct X;finish;evaluate;fertilize left", "conjecture by testing"),
];

#[test]
fn each_critic_speaks_in_its_own_exercise() {
    let lesson = |name| read(&file(&format!("static/lessons/{name}.md"))).unwrap();
    let sheets = ["critics", "generalization"].map(lesson);
    for (title, moves, critic) in CRITICS {
        let mut exercises = sheets.iter().flat_map(|sheet| sheet.exercises());
        let exercise = exercises.find(|exercise| exercise.problem.contains(title)).expect(title);
        let moves: Vec<String> =
            moves.split_terminator(';').chain(["critics"]).map(String::from).collect();
        let said = text(&judge(exercise, &moves).feedback);
        assert!(said.contains(&format!("Critic: {critic}")), "{title}: {said}");
    }
}
