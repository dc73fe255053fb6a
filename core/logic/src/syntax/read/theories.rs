//! A text's statements, and those of the built-in theories that it uses.

use super::Parsed;
use super::lines::{Paragraph, paragraphs};
use super::statement::{Statement, Written};
use crate::term::Name;

/// Each uses only those before it.
pub const THEORIES: &[(&str, &str)] = &[
    ("nat", include_str!("../../../theories/nat.rip")),
    ("list", include_str!("../../../theories/list.rip")),
    ("tree", include_str!("../../../theories/tree.rip")),
    ("functions", include_str!("../../../theories/functions.rip")),
    ("calculus", include_str!("../../../theories/calculus.rip")),
    ("int", include_str!("../../../theories/int.rip")),
];

const FOREIGN_COMMENTS: [&str; 5] = ["--", "//", "% ", "(*", "/*"];

pub fn statements(text: &str) -> Parsed<Vec<Written>> {
    let paragraphs = paragraphs(text);
    let uses_rules = |paragraph: &Paragraph| {
        matches!(paragraph.keyword, Some("prove" | "ripple" | "goal" | "narrow"))
    };
    let question = paragraphs.iter().rposition(uses_rules).unwrap_or(0);
    let read = |(number, paragraph): (usize, &Paragraph)| {
        let (span, typed) = (paragraph.span(), paragraph.span().of(text));
        match Written::read(text, paragraph) {
            Err(_) if FOREIGN_COMMENTS.iter().any(|mark| typed.starts_with(mark)) => {
                span.fault("a comment begins with `#`")
            }
            Ok(written) if written.question().is_none() => Ok(written),
            _ if number < question && paragraph.keyword.is_none() && seems_a_definition(typed) => {
                span.fault("a rule begins with `rule`, and its variables with capitals")
            }
            read => read,
        }
    };
    paragraphs.iter().enumerate().map(read).collect()
}

/// Whether a line is an equation that does not begin with a word in a keyword's place.
fn seems_a_definition(line: &str) -> bool {
    let rest = line.trim_start_matches(char::is_alphanumeric).trim_start();
    line.contains('=') && !rest.starts_with(|next: char| next.is_alphanumeric() || next == ':')
}

/// Puts the statements of each theory after the `use` that first names it.
pub fn with_theories(own: Vec<Written>, uses: &mut Vec<Name>) -> Parsed<Vec<Written>> {
    let mut all = Vec::with_capacity(own.len());
    for written in own {
        let wanted = match &written.statement {
            Statement::Use(wanted) => wanted.clone(),
            _ => Vec::new(),
        };
        all.push(written);
        for (name, span) in wanted {
            let Some((_, text)) = THEORIES.iter().find(|(known, _)| *known == name) else {
                let known: Vec<&str> = THEORIES.iter().map(|(name, _)| *name).collect();
                let known = known.join(", ");
                return span.fault(format!("there is no theory `{name}`; Rippler has {known}"));
            };
            if !uses.contains(&name) {
                uses.push(name.clone());
                for mut written in with_theories(statements(text)?, uses)? {
                    written.attribute_to(span);
                    written.theory.get_or_insert_with(|| name.clone());
                    all.push(written);
                }
            }
        }
    }
    Ok(all)
}
