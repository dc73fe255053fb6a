//! `readings.txt` holds problems, each with how it is read and all that is said about it. Run with
//! `UPDATE_EXPECTED=1` to write what is now said into that file, and read the difference.

use crate::problem::Problem;
use crate::syntax::problem;
use std::fmt::Write;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/syntax/read/tests/readings.txt");

fn question(problem: &Problem) -> String {
    let terms: Vec<String> = problem.question.terms().iter().map(ToString::to_string).collect();
    let mut read = format!("{} {}", problem.question.keyword(), terms.join("; "));
    problem.theory.assumptions.iter().for_each(|it| write!(read, "; assuming {it}").unwrap());
    read.trim_end().into()
}

fn reading(text: &str) -> Vec<String> {
    let read = match problem(text) {
        Ok(read) => read,
        Err(it) => return vec![format!("error at {}:{}: {}", it.line, it.column, it.message)],
    };
    let mut said = vec![question(&read)];
    for rule in read.theory.rules.iter().filter(|rule| rule.theory.is_none()) {
        let note = if rule.backward_only { " (backward)" } else { "" };
        said.push(format!("rule {} => {}{note}", rule.left, rule.right));
    }
    for warning in &read.warnings {
        said.push(format!("warning: {}", warning.message));
        let Some(mend) = &warning.mend else { continue };
        let mended = mend.apply(text).expect("a mend fits its text");
        let again = problem(&mended).unwrap_or_else(|mistake| panic!("{mended}: {mistake:?}"));
        assert!(again.warnings.iter().all(|it| it.message != warning.message), "{mended}");
        said.push(format!("[{}] {}", mend.label, mended.trim().replace('\n', " ⏎ ")));
    }
    said
}

#[test]
fn problems_are_read_and_commented_on_as_recorded() {
    let recorded = std::fs::read_to_string(FILE).unwrap();
    let entry = |old: &str| {
        let typed: Vec<&str> = old.lines().filter(|line| !line.starts_with('>')).collect();
        let is_heading = typed.iter().all(|line| line.starts_with('#'));
        let typed = typed.join("\n");
        let said = if is_heading { Vec::new() } else { reading(&typed) };
        said.iter().fold(typed, |entry, line| format!("{entry}\n> {line}"))
    };
    let old: Vec<&str> = recorded.trim_end().split("\n\n").collect();
    let new: Vec<String> = old.iter().map(|old| entry(old)).collect();
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        return std::fs::write(FILE, new.join("\n\n") + "\n").unwrap();
    }
    assert!(old.len() > 20);
    old.iter()
        .zip(&new)
        .for_each(|(old, new)| assert!(old == new, "recorded:\n{old}\nnow:\n{new}"));
}
