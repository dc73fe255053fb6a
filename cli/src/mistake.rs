//! Reports bad input.

use crate::input::Failure;
use crate::style::harmless;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use rippler_view::Mistake;
use serde_json::{Value, json};

/// The most characters to underline.
const LONGEST_SPAN: usize = 80;

pub fn json(Mistake { message, line, column, .. }: &Mistake) -> Value {
    json!({
        "format": 1, "question": null, "status": "error",
        "message": message, "line": line, "column": column, "warnings": [],
    })
}

/// The message, and under it the line at fault.
pub fn draw(Failure { mistake, text }: &Failure, source: &str) -> String {
    let mut report = Group::with_title(Level::ERROR.primary_title(harmless(&mistake.message)));
    if let Some(line) = text.as_deref().and_then(|text| line_of(text, mistake.line)) {
        let offset = |column| line.char_indices().nth(column).map_or(line.len(), |(at, _)| at);
        let start = mistake.column.saturating_sub(1);
        let span = offset(start)..offset(start + mistake.length.min(LONGEST_SPAN));
        let snippet = Snippet::source(line).line_start(mistake.line).path(harmless(source));
        report = report.element(snippet.annotation(AnnotationKind::Primary.span(span)));
    }
    Renderer::styled().render(&[report])
}

fn line_of(text: &str, number: usize) -> Option<String> {
    let text = text.trim_start_matches('\u{feff}');
    let mut lines = text.split("\r\n").flat_map(|part| part.split(['\r', '\n']));
    lines.nth(number.checked_sub(1)?).map(harmless)
}
