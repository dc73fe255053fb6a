//! Supplies the `use` or `data` that a conjecture evidently needs, and says so.

mod datatypes;
mod definitions;

use super::Span;
use super::statement::{Statement, Written};
use super::theories::statements;
use super::warning::mendable;
use crate::problem::Question;

/// Statements that a problem lacks.
struct Supplement {
    lines: Vec<String>,
    /// What is missing, and how it is taken.
    message: String,
    /// What a button that writes the lines into the problem says.
    label: String,
}

/// The problem's statements with those that it lacks; `None` if it lacks none.
pub fn completed(text: &str, own: &[Written]) -> Option<Vec<Written>> {
    own.iter().find(|written| matches!(written.question(), Some(Question::Prove { .. })))?;
    let is_heading =
        |it: &&Written| matches!(it.statement, Statement::Title(_) | Statement::Note(_));
    let first = own.iter().find(|written| !is_heading(written))?.span;
    let with_definitions = definitions::supplement(own).and_then(|it| it.before(own, text, first));
    let so_far = with_definitions.as_deref().unwrap_or(own);
    datatypes::supplement(so_far).and_then(|it| it.before(so_far, text, first)).or(with_definitions)
}

impl Supplement {
    /// Its statements, then the others. Its mend writes it above the statement at `first`.
    fn before(self, others: &[Written], text: &str, first: Span) -> Option<Vec<Written>> {
        let place = Span { start: first.start, end: first.start };
        let before = &text[..first.start as usize];
        let indentation = &before[before.trim_end_matches([' ', '\t']).len()..];
        let inserted = self.lines.iter().map(|line| format!("{line}\n{indentation}")).collect();
        let mut added = statements(&self.lines.join("\n")).ok()?;
        added.iter_mut().for_each(|written| written.attribute_to(place));
        added.first_mut()?.warnings.push(mendable(
            self.message,
            self.label,
            vec![(place, inserted)],
        ));
        Some([&added, others].concat())
    }
}
