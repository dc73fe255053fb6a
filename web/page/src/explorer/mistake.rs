//! A mistake in the problem, shown at its place.

use crate::blocks::with_code;
use crate::controls::capitalized;
use rippler_view::Mistake;
use yew::prelude::*;

/// How many characters are shown at the place, and on each side of it.
const CONTEXT: usize = 28;

/// The element that describes a field with a mistake in it.
pub const ID: &str = "mistake";

pub fn draw(mistake: &Mistake, problem: &str, numbered: bool) -> Html {
    let line = problem.lines().nth(mistake.line.saturating_sub(1)).unwrap_or_default();
    let start = mistake.column.saturating_sub(1);
    let skipped = start.saturating_sub(CONTEXT);
    let mut characters = line.chars().skip(skipped);
    let mut take = |count| characters.by_ref().take(count).collect::<String>();
    let (before, fault, after) =
        (take(start - skipped), take(mistake.length.clamp(1, CONTEXT)), take(CONTEXT));
    let message = if numbered {
        format!("Line {}, column {}: {}", mistake.line, mistake.column, mistake.message)
    } else {
        capitalized(&mistake.message)
    };
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    html! {
        <div id={ID} class="notice failure mistake" role="alert">
            <p>
                {with_code(&message)}
            </p>
            <code>
                {ellipsis(skipped > 0)}{before}
                <mark>{if fault.is_empty() { " ".into() } else { fault }}</mark>
                {after}{ellipsis(characters.next().is_some())}
            </code>
        </div>
    }
}
