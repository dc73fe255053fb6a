//! A text's statements, and those of the built-in theories that it uses.

use super::Parsed;
use super::lines::paragraphs;
use super::statement::{Statement, Written};
use crate::term::Name;

/// Each uses only those before it.
pub const THEORIES: &[(&str, &str)] = &[
    ("nat", include_str!("../../../theories/nat.rip")),
    ("list", include_str!("../../../theories/list.rip")),
    ("tree", include_str!("../../../theories/tree.rip")),
    ("functions", include_str!("../../../theories/functions.rip")),
    ("calculus", include_str!("../../../theories/calculus.rip")),
];

pub fn statements(text: &str) -> Parsed<Vec<Written>> {
    paragraphs(text).iter().map(|paragraph| Written::read(text, paragraph)).collect()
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
