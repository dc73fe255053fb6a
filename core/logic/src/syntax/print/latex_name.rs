//! Names in LaTeX.

use crate::syntax::INFINITY;
use crate::syntax::vocabulary::{greek_name, is_greek_name};

/// Nothing of a name reaches LaTeX but letters, digits and what is escaped here.
pub fn name(name: &str, applied: bool) -> String {
    match name {
        "…" => return r"\ldots ".into(),
        INFINITY => return r"\infty ".into(),
        "imaginary" => return r"\sqrt{-1}".into(),
        "true" | "false" => return format!(r"\mathsf{{{name}}}"),
        _ if name.chars().all(|c| c.is_ascii_digit() || c == '.') => return name.into(),
        _ => {}
    }
    if let Some(constant) = name.strip_suffix("()") {
        return self::name(constant, true);
    }
    if let Some(rest) = name.strip_prefix('?') {
        return format!(r"{{?}}{}", self::name(rest, applied));
    }
    let unprimed = name.trim_end_matches('\'');
    let primes = &name[unprimed.len()..];
    let numbered = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, subscript) = match unprimed.split_once('_') {
        Some((stem, rest))
            if !rest.is_empty() && (stem.chars().count() == 1 || is_greek_name(stem)) =>
        {
            (stem, rest)
        }
        _ if numbered.ends_with('_') => (unprimed, ""),
        _ => unprimed.split_at(numbered.len()),
    };
    let stem = match stem.chars().count() {
        _ if is_greek_name(stem) => format!(r"{{\{stem}}}"),
        1 => escaped(stem),
        _ => format!(r"\{}{{{}}}", if applied { "mathrm" } else { "mathit" }, escaped(stem)),
    };
    if subscript.is_empty() && primes.is_empty() {
        return stem;
    }
    let subscript =
        if subscript.is_empty() { String::new() } else { format!("_{{{}}}", escaped(subscript)) };
    format!("{{{stem}{subscript}{primes}}}")
}

fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        _ if character.is_ascii_alphanumeric() => character.into(),
        '_' => r"\_".into(),
        '\'' | '-' | '+' | '*' | '/' | '<' | '>' | '=' | '!' | '.' | ':' | '@' => {
            format!(r"\text{{{character}}}")
        }
        _ => match greek_name(character) {
            Some(name) => format!(r"{{\{name}}}"),
            None if character.is_alphanumeric() => format!(r"\text{{{character}}}"),
            None => "?".into(),
        },
    };
    text.chars().map(escape).collect::<Vec<String>>().concat()
}
