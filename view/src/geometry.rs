//! Points and sizes for drawings, in pixels at a font size of [`EM`], with `y` downward.

use crate::{Formula, Inline};

pub const EM: f64 = 16.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// The width of an average letter, in ems.
const LETTER: f64 = 0.5;

impl Formula {
    /// About how wide it is on one line, in ems. Only a typesetter knows exactly.
    pub fn estimated_width(&self) -> f64 {
        let (mut width, mut rest) = (0.0, self.latex.as_str());
        while let Some(first) = rest.chars().next() {
            rest = &rest[first.len_utf8()..];
            width += match first {
                '\\' => {
                    let end = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
                    let command;
                    (command, rest) = rest.split_at(end);
                    if matches!(command, "partner" | "place" | "tint") {
                        rest = rest.split_once('}').map_or("", |(_key, after)| after);
                    }
                    command_width(command)
                }
                '{' | '}' | '^' | '_' | ' ' => 0.0,
                '(' | ')' | '[' | ']' | ',' => 0.4,
                '+' | '-' | '=' | '<' | '>' => 1.3,
                _ => LETTER,
            };
        }
        width
    }
}

fn command_width(command: &str) -> f64 {
    match command {
        "wavefront" | "wavefrontin" => 0.9,
        "wavesink" => 0.6,
        "wavehole" | "focus" => 0.25,
        "" | "partner" | "place" | "tint" | "left" | "right" | "operatorname" | "text" => 0.0,
        _ if command.starts_with("math") => 0.0,
        _ => 1.0,
    }
}

/// As [`Formula::estimated_width`].
pub fn estimated_width(prose: &[Inline]) -> f64 {
    let of = |piece: &Inline| match piece {
        Inline::Text(text) => text.chars().count() as f64 * LETTER,
        Inline::Math(formula) => formula.estimated_width(),
    };
    prose.iter().map(of).sum()
}
