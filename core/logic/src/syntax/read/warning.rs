//! The wording that warnings share, and their mends.

use super::Span;
use rippler_view::{Mend, Warning};

/// Nobody reads more warnings than this.
const MOST_WARNINGS: usize = 8;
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
pub fn mendable(message: String, label: String, edits: Vec<(Span, String)>) -> Warning {
    let edits =
        edits.into_iter().map(|(span, text)| (span.start as usize..span.end as usize, text));
    Warning { message, mend: Some(Mend { label, edits: edits.collect() }) }
}

/// The first few warnings. What is said of several places is said once, and mended in them all.
pub fn merged(all: impl Iterator<Item = Warning>) -> Vec<Warning> {
    let mut warnings: Vec<Warning> = Vec::new();
    for new in all {
        match warnings.iter().position(|old| old.message == new.message) {
            Some(same) => {
                if let (Some(old), Some(new)) = (&mut warnings[same].mend, new.mend) {
                    old.edits.extend(new.edits);
                }
            }
            None if warnings.len() < MOST_WARNINGS => warnings.push(new),
            None => {}
        }
    }
    for mend in warnings.iter_mut().filter_map(|warning| warning.mend.as_mut()) {
        mend.edits.sort_by_key(|(range, _)| range.start);
        mend.edits.dedup_by(|later, earlier| later.0.start < earlier.0.end || later == earlier);
    }
    warnings
}
