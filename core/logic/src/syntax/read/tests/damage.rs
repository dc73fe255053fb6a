//! Damaged and oversized text is read or refused, and every mend that is offered fits it.

use crate::stack::with_deep_stack;
use crate::syntax::{answer, problem};

fn read(text: &str) {
    match problem(text) {
        Ok(read) => {
            let mut mends = read.warnings.iter().filter_map(|warning| warning.mend.as_ref());
            assert!(mends.all(|mend| mend.apply(text).is_some()), "{text}");
        }
        Err(mistake) => assert!(!mistake.message.is_empty() && mistake.line > 0, "{text}"),
    }
}

#[test]
fn recorded_problems_survive_being_cut_and_spliced() {
    let entries =
        include_str!("readings.txt").split("\n\n").map(|entry| entry.split("\n>").next().unwrap());
    let entries: Vec<Vec<char>> = entries.map(|typed| typed.chars().collect()).collect();
    let exercise = problem("sum a^i for i from 0 to n").unwrap();
    let rounds = std::env::var("ROUNDS").map_or(3_000, |rounds| rounds.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..rounds {
        let mut text = random.choice(&entries).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            let other = random.choice(&entries).unwrap();
            let [cut, pasted] = [text.len(), other.len()].map(|length| {
                let start = random.usize(..=length);
                let longest = *random.choice(&[0, 1, 3, 8, 99]).unwrap();
                start..length.min(start + random.usize(..=longest))
            });
            text.splice(cut, other[pasted].iter().copied());
        }
        let text: String = text.into_iter().collect();
        let outcome = std::panic::catch_unwind(|| read(&text));
        assert!(outcome.is_ok(), "{text}");
        drop(answer(text.split_once(' ').map_or(&text, |(_, rest)| rest), &exercise));
    }
}

#[test]
fn the_newer_forms_are_limited_in_depth_too() {
    for (start, open, core, close) in [
        ("prove ", "forall x. ", "p", ""),
        ("prove ", "exists x, ", "p", ""),
        ("prove ", "if p then q else ", "p", ""),
        ("prove ", "a < ", "b", ""),
        ("prove ", "", "p", " if q"),
        ("prove ", "", "p", " for all x"),
        ("prove ", "!", "p", ""),
        ("match a against ", "[a | ", "t", "]"),
        ("match a against ", "foo(a)(", "t", ")"),
        ("op f : ", "(", "a", " -> a)"),
        ("", "Sum(k, (k, 0, ", "n", "))"),
        ("solve x = ", "Sin[", "x", "]"),
        ("solve x = ", "(1 + 2 + ... + ", "n", ")"),
    ] {
        let text = format!("{start}{}{core}{}", open.repeat(2_500), close.repeat(2_500));
        let mistake = with_deep_stack(|| problem(&text).map(drop)).expect_err(open);
        assert!(mistake.message.contains("nested deeper"), "{open}{close}: {mistake:?}");
    }
}
