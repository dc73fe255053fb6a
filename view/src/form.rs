//! A problem's text as the fields of a form, and back.
//!
//! Only the question's keywords are looked for, so a problem with a mistake in it still splits.

use crate::question::{Entry, Field, QUESTIONS, Shape};
use std::ops::Range;

/// A problem in pieces.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    /// The `title` and `note` statements.
    pub heading: String,
    /// The other statements, but for the question.
    pub statements: String,
    pub kind: &'static Shape,
    /// One for each of the kind's fields.
    pub values: Vec<String>,
}

impl Form {
    /// `None` if the text has no question that fields can hold.
    pub fn of(text: &str) -> Option<Form> {
        let (kind, question) = question(text)?;
        let values = fields(text, kind, question.clone())?;
        let (mut heading, mut others) = (String::new(), String::new());
        for statement in statements(text).into_iter().filter(|statement| *statement != question) {
            let statement = &text[statement];
            let is_heading = begins(statement, "title") || begins(statement, "note");
            *(if is_heading { &mut heading } else { &mut others }) += statement;
        }
        Some(Form {
            heading: heading.trim().into(),
            statements: others.trim().into(),
            kind,
            values: values.into_iter().map(|value| text[value].trim().into()).collect(),
        })
    }

    pub fn text(&self) -> String {
        let mut question = Vec::new();
        for (field, value) in self.kind.fields.iter().zip(&self.values) {
            if matches!(field.entry, Entry::Term | Entry::Short) || !value.trim().is_empty() {
                let lines: Vec<_> = value.trim().lines().map(str::trim).collect();
                question.push(format!("{} {}", field.word, lines.join("\n  ")));
            }
        }
        if self.kind.fields.is_empty() {
            question.push(self.kind.keyword.into());
        }
        let parts = [self.heading.trim(), self.statements.trim(), &question.join(" ")];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
    }
}

/// Which of the question's fields holds this line and column, both counted from 1.
pub fn field_at(text: &str, line: usize, column: usize) -> Option<usize> {
    let start: usize = text.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
    let before = text[start..].chars().take(column.saturating_sub(1));
    let offset = start + before.map(char::len_utf8).sum::<usize>();
    let (kind, question) = question(text)?;
    let ranges = fields(text, kind, question.clone())?;
    (offset >= question.start).then(|| ranges.iter().position(|field| offset <= field.end))?
}

/// The problem with one more statement, just above its question.
pub fn with_statement(text: &str, statement: &str) -> String {
    let start = question(text).map_or(0, |(_, question)| question.start);
    format!("{}{statement}\n{}", &text[..start], &text[start..])
}

/// The problem without its `note` statements.
pub fn without_notes(text: &str) -> String {
    let statements = statements(text).into_iter().map(|statement| &text[statement]);
    statements.filter(|statement| !begins(statement, "note")).collect::<String>().trim().into()
}

/// The problem with the first two fields of its question exchanged.
pub fn with_terms_swapped(text: &str) -> Option<String> {
    let mut form = Form::of(text).filter(|form| form.values.len() > 1)?;
    form.values.swap(0, 1);
    Some(form.text())
}

/// The kind of a problem's question, where a keyword states it.
pub fn kind_of(text: &str) -> Option<&'static Shape> {
    question(text).map(|(kind, _)| kind)
}

/// Each line, with the indented lines that continue it.
fn statements(text: &str) -> Vec<Range<usize>> {
    let mut statements: Vec<Range<usize>> = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let end = start + line.len();
        match statements.last_mut() {
            Some(last) if line.starts_with(char::is_whitespace) => last.end = end,
            // A pasted list of expressions is not indented.
            Some(last) if begins(&text[last.clone()], "patterns") => last.end = end,
            _ => statements.push(start..end),
        }
        start = end;
    }
    statements
}

fn question(text: &str) -> Option<(&'static Shape, Range<usize>)> {
    statements(text).into_iter().rev().find_map(|statement| {
        let kind =
            QUESTIONS.iter().find(|kind| opening(&text[statement.clone()], kind).is_some())?;
        Some((kind, statement))
    })
}

/// The keyword or alias of this question with which `text` begins.
fn opening(text: &str, kind: &Shape) -> Option<&'static str> {
    kind.spellings().find(|word| begins(text, word))
}

/// Whether `text` begins with this whole word.
fn begins(text: &str, word: &str) -> bool {
    text.split_at_checked(word.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(word) && rest.chars().next().is_none_or(char::is_whitespace)
    })
}

fn fields(text: &str, kind: &Shape, question: Range<usize>) -> Option<Vec<Range<usize>>> {
    // A comment would swallow the fields after it when they are joined again.
    if text[question.clone()].contains('#') {
        return None;
    }
    let end = question.end;
    let mut ranges = vec![end..end; kind.fields.len()];
    let start = question.start + opening(&text[question], kind)?.len();
    let Some(first) = ranges.first_mut() else {
        return text[start..end].trim().is_empty().then_some(ranges);
    };
    first.start = start;
    let mut last = 0;
    for (index, field) in kind.fields.iter().enumerate().skip(1) {
        let start = ranges[last].start;
        let mut gaps = text[start..end].match_indices(char::is_whitespace);
        let found = gaps.find_map(|(at, gap)| {
            let word = start + at + gap.len();
            begins(&text[word..end], field.word).then_some(word)
        });
        match (found, &field.entry) {
            (Some(word), _) => {
                ranges[last].end = word;
                ranges[index].start = word + field.word.len();
                last = index;
            }
            (None, Entry::Term | Entry::Short) => return None,
            (None, _) => {}
        }
    }
    let is_offered = |(field, range): (&Field, &Range<usize>)| match field.entry {
        Entry::OneOf(words) => range.is_empty() || words[1..].contains(&text[range.clone()].trim()),
        _ => true,
    };
    kind.fields.iter().zip(&ranges).all(is_offered).then_some(ranges)
}

#[cfg(test)]
mod tests;
