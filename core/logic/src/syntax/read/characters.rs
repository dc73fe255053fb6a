//! Respells what is pasted from a PDF or a word processor, so that the lexer sees mostly ASCII.

use super::Span;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::compose;

/// A character, and the part of the text that it stands for.
pub type Located = (char, Span);

pub fn is_invisible(character: char) -> bool {
    matches!(character,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
        | '\u{feff}' | '\u{1a}')
}

/// `^` for a superscript, `_` for a subscript.
fn script(character: char) -> Option<char> {
    match character {
        '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᵃ'..='ᵛ' | 'ᶜ' | 'ᶠ' | 'ᶻ' => {
            Some('^')
        }
        '₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' => Some('_'),
        _ => None,
    }
}

fn look_alike(character: char) -> Option<&'static str> {
    Some(match character {
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '―' => "-",
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '⨯' => "*",
        '÷' | '⁄' | '∕' => "/",
        'ˆ' => "^",
        '≤' | '⩽' | '≦' => "<=",
        '≥' | '⩾' | '≧' => ">=",
        '≠' => "!=",
        '→' | '⟶' => "->",
        '⇒' | '⟹' => "=>",
        '⇔' | '⟺' => "<=>",
        '∧' => " and ",
        '∨' => " or ",
        '¬' => " not ",
        '↔' | '⟷' => "<->",
        '≡' | '≔' | '≜' => "=",
        '∀' => " forall ",
        '∃' => " exists ",
        '∄' => " not exists ",
        '⊤' => " true ",
        '⊥' => " false ",
        '∈' | '∊' => r"\in ",
        '∉' => r"\notin ",
        '⊢' => r"\vdash ",
        '∞' => r"\infty ",
        '∏' => r"\prod ",
        '⋯' => "...",
        '∷' => "::",
        '⧺' => "++",
        '∣' => "|",
        '’' | '′' | '´' => "'",
        'Σ' | '∑' => r"\sum ",
        '∫' => r"\int ",
        '√' => r"\sqrt ",
        '∛' => r"\cbrt ",
        _ => return None,
    })
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from.
pub fn latin_twin(letter: char) -> Option<char> {
    let twins = "аеорсухіјѕοАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ".chars();
    let latin = "aeopcyxijsoABEKMHOPCTXABEZHIKMNOPTYX".chars();
    twins.zip(latin).find(|(twin, _)| *twin == letter).map(|(_, latin)| latin)
}

/// Appends the characters of one line. Scripts become `^{…}` and `_{…}`, and `½` becomes `(1/2)`.
pub fn respell(text: &str, line: Span, out: &mut Vec<Located>) {
    let mut open_script = None;
    for (offset, character) in text[line.start as usize..line.end as usize].char_indices() {
        let start = line.start + offset as u32;
        let span = Span { start, end: start + character.len_utf8() as u32 };
        if script(character) != open_script {
            out.extend(open_script.map(|_| ('}', span)));
            open_script = script(character);
            out.extend(open_script.into_iter().flat_map(|mark| [(mark, span), ('{', span)]));
        }
        if character.is_ascii() {
            out.push((character, span));
        } else if !is_invisible(character) {
            respell_one(character, span, out);
        }
    }
    out.extend(open_script.map(|_| ('}', Span { start: line.end, end: line.end })));
}

fn respell_one(character: char, span: Span, out: &mut Vec<Located>) {
    if let Some(&(last, before)) = out.last()
        && let Some(composed) = compose(last, character)
    {
        out.pop();
        return respell_one(composed, before.to(span), out);
    }
    let mut push = |spelling: &str| out.extend(spelling.chars().map(|c| (c, span)));
    if let Some(spelling) = look_alike(character) {
        return push(spelling);
    }
    let usual: String = std::iter::once(character).nfkc().collect();
    let usual = if usual.contains('⁄') { format!("({usual})") } else { usual };
    for character in usual.chars() {
        let mut buffer = [0; 4];
        push(look_alike(character).unwrap_or(character.encode_utf8(&mut buffer)));
    }
}
