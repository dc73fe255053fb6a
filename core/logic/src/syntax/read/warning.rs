//! The wording that warnings share, and their mends.

use super::Span;
use rippler_view::{Mend, Warning};

const LONGEST_QUOTATION: usize = 60;

/// Text between backticks, on one line and cut short if it is long.
pub fn quoted(text: &str) -> String {
    let words = text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars()));
    let mut characters = words.skip(1).filter(|&character| character != '`');
    let start: String = characters.by_ref().take(LONGEST_QUOTATION).collect();
    format!("`{start}{}`", if characters.next().is_some() { "…" } else { "" })
}

pub fn warning(message: String) -> Warning {
    Warning { message, mend: None }
}

/// A warning whose mend puts each text in its place.
pub fn mendable(message: String, label: String, mut edits: Vec<(Span, String)>) -> Warning {
    edits.sort_by_key(|(span, _)| span.start);
    edits.dedup_by_key(|(span, _)| *span);
    let edits =
        edits.into_iter().map(|(span, text)| (span.start as usize..span.end as usize, text));
    Warning { message, mend: Some(Mend { label, edits: edits.collect() }) }
}
