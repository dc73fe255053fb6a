//! The register, for a spreadsheet or a course system.

use crate::register::{Register, Standing};

/// A spreadsheet runs a cell that begins with one of these.
const FORMULA_SIGNS: &str = "=+-@＝＋－＠";

/// Every hand-in has a line, so that no student goes missing. What was not marked has no marks.
pub fn csv(register: &Register) -> String {
    let count = register.sheet.exercises().count();
    let mut header = vec!["Name".into(), "Solved".into(), "Out of".into()];
    header.extend((1..=count).map(|number| format!("Exercise {number}")));
    header.extend(["Hints", "Wrong moves", "Notes", "Found in"].map(String::from));
    let mut lines = vec![header.iter().map(|label| field(label)).collect()];
    for row in &register.rows {
        let marks = row.cells.iter().map(|cell| match cell.standing() {
            Standing::Solved => "1",
            Standing::Unjudged => "",
            Standing::Unsolved | Standing::NotBegun | Standing::Altered => "0",
        });
        let notes: Vec<String> = register.flags(row).iter().map(ToString::to_string).collect();
        let mut line = vec![field(&row.name)];
        line.extend([row.count(Standing::Solved), count].map(|number| number.to_string()));
        line.extend(marks.map(String::from));
        line.extend([row.hints(), row.wrong_moves()].map(|number| number.to_string()));
        line.extend([field(&notes.join(" ")), field(&row.place.to_string())]);
        lines.push(line);
    }
    for one in &register.unmarked {
        let mut line = vec![field(&one.name)];
        line.resize(header.len() - 2, String::new());
        line.extend([field(&format!("Not marked. {}", one.fault)), field(&one.place.to_string())]);
        lines.push(line);
    }
    // Without the byte-order mark, Excel does not read UTF-8.
    lines.iter().fold("\u{feff}".into(), |file, line: &Vec<String>| file + &line.join(",") + "\r\n")
}

/// Text that stays text. A spreadsheet that splits at semicolons ignores these quotes, so a cell
/// may also begin after any separator.
pub(crate) fn field(text: &str) -> String {
    let (mut field, mut may_begin_cell) = (String::from('"'), true);
    for character in text.chars().map(|it| if it.is_control() { ' ' } else { it }) {
        if may_begin_cell && FORMULA_SIGNS.contains(character) {
            field.push('\'');
        }
        field.extend([character].into_iter().chain((character == '"').then_some('"')));
        let is_padding = character.is_whitespace() || character == '"';
        may_begin_cell = matches!(character, ',' | ';') || may_begin_cell && is_padding;
    }
    field + "\""
}
