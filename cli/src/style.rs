//! Colours text for a terminal.

use anstyle::{AnsiColor, Style};
use rippler_view::{Formula, Inline, Tone};

pub const PLAIN: Style = Style::new();
pub const QUIET: Style = Style::new().dimmed();
pub const STRONG: Style = Style::new().bold();

const OUTWARD: Style = AnsiColor::Yellow.on_default();
const INWARD: Style = AnsiColor::Cyan.on_default();
const SINK: Style = AnsiColor::Magenta.on_default();
const HOLE: Style = Style::new().underline();
/// For the holes of the first given, the second, and so on.
const GIVENS: [AnsiColor; 4] =
    [AnsiColor::BrightMagenta, AnsiColor::BrightGreen, AnsiColor::BrightBlue, AnsiColor::BrightRed];

pub fn of_tone(tone: Tone) -> Style {
    match tone {
        Tone::Neutral => STRONG,
        Tone::Success => AnsiColor::Green.on_default().bold(),
        Tone::Warning => AnsiColor::Yellow.on_default().bold(),
        Tone::Failure => AnsiColor::Red.on_default().bold(),
    }
}

/// The text, character for character, with nothing left in it that a terminal would obey.
pub fn harmless(text: &str) -> String {
    let mend = |character: char| match character {
        '\t' | '\n' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(mend).collect()
}

pub fn paint(text: &str, style: Style) -> String {
    if text.is_empty() { String::new() } else { format!("{style}{}{style:#}", harmless(text)) }
}

pub fn prose(prose: &[Inline], style: Style) -> String {
    let part = |inline: &Inline| match inline {
        Inline::Text(text) => paint(text, style),
        Inline::Math(math) => formula(math),
    };
    prose.iter().map(part).collect()
}

/// The style of what `hole₁` or `hole₁,₂` holds, given the subscripts.
fn of_hole(subscripts: &str) -> Style {
    let digit =
        |letter: char| (letter as usize).checked_sub('₀' as usize).filter(|&digit| digit < 10);
    let number = subscripts
        .chars()
        .try_fold(0usize, |above, letter| above.checked_mul(10)?.checked_add(digit(letter)?));
    match number.and_then(|number| number.checked_sub(1)) {
        Some(given) => GIVENS[given % GIVENS.len()].on_default().underline(),
        None => HOLE,
    }
}

/// The plain notation, with its annotation coloured.
pub fn formula(formula: &Formula) -> String {
    let mut painted = String::new();
    // For each open bracket: its own style, and that of what it holds.
    let mut open: Vec<(Style, Style)> = Vec::new();
    for piece in formula.coloured_text.as_ref().unwrap_or(&formula.text).split_inclusive(['(', ')'])
    {
        let around = open.last().map_or(PLAIN, |&(_, within)| within);
        if let Some(before) = piece.strip_suffix('(') {
            let bare = before.trim_end_matches(|c| ('₀'..='₉').contains(&c) || c == ',');
            let name = bare.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
            let styles = match &bare[name..] {
                "front" => (OUTWARD, OUTWARD),
                "front_in" => (INWARD, INWARD),
                "sink" => (SINK, SINK),
                "hole" => (around, of_hole(&before[bare.len()..])),
                _ => (around, around),
            };
            painted += &(paint(&piece[..name], around) + &paint(&piece[name..], styles.0));
            open.push(styles);
        } else if let Some(before) = piece.strip_suffix(')') {
            let bracket = open.pop().map_or(PLAIN, |(bracket, _)| bracket);
            painted += &(paint(before, around) + &paint(")", bracket));
        } else {
            painted += &paint(piece, around);
        }
    }
    painted
}
