//! Groups lines into statements, and drops comments.

use super::Span;
use super::characters::is_invisible;
use super::statement::keywords;

pub fn ends_line(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The lines of one statement.
pub struct Paragraph {
    /// Its first word, if that is a keyword.
    pub keyword: Option<&'static str>,
    /// Without indentation or comments; never empty.
    pub lines: Vec<Span>,
    indentation: usize,
}

impl Paragraph {
    pub fn span(&self) -> Span {
        self.lines[0].to(self.lines[self.lines.len() - 1])
    }

    /// What follows the keyword of a title or note.
    pub fn words(&self, text: &str) -> String {
        let lines = self.lines.iter().map(|line| line.of(text));
        let joined = lines.collect::<Vec<_>>().join(" ");
        joined[self.keyword.map_or(0, str::len)..].trim_start_matches(':').trim().to_owned()
    }
}

pub fn paragraphs(text: &str) -> Vec<Paragraph> {
    let blank = |c: char| c.is_whitespace() || is_invisible(c);
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    let mut offset = 0;
    for line in text.split_inclusive(ends_line) {
        let content = line.trim_start_matches(blank);
        let margin = &line[..line.len() - content.len()];
        let content = without_prompt(content);
        let start = offset + line.len() - content.len();
        offset += line.len();
        if content.is_empty() || content.starts_with('#') {
            continue;
        }
        let indentation = margin.chars().filter(|c| c.is_whitespace()).count();
        let mut word = content.split(|c: char| !c.is_alphanumeric());
        let word = word.next().unwrap_or_default();
        let keyword = keywords().find(|keyword| keyword.eq_ignore_ascii_case(word));
        // A pasted list of expressions is not indented.
        let listed = |last: &Paragraph| last.keyword == Some("patterns");
        if !paragraphs.last().is_some_and(|last| indentation > last.indentation || listed(last)) {
            paragraphs.push(Paragraph { keyword, lines: Vec::new(), indentation });
        }
        if let Some(paragraph) = paragraphs.last_mut() {
            // In words, "#3" is no comment.
            let is_words = matches!(paragraph.keyword, Some("title" | "note"));
            let code = content.split(if is_words { " # " } else { "#" }).next().unwrap_or(content);
            let end = start + code.trim_end_matches(blank).len();
            paragraph.lines.push(Span { start: start as u32, end: end as u32 });
        }
    }
    paragraphs
}

/// A line without the prompt that was copied with it: `>>>`, `(%i1)` or `In[1]:=`.
fn without_prompt(line: &str) -> &str {
    const PROMPTS: [(&str, &str); 4] = [(">>>", ""), ("(%i", ")"), ("In[", "]:="), ("In [", "]:")];
    let after = |(open, close): &(&str, &str)| {
        let number = line.strip_prefix(open)?;
        let rest = if close.is_empty() {
            number
        } else {
            number.trim_start_matches(|c: char| c.is_ascii_digit())
        };
        rest.strip_prefix(close)
    };
    PROMPTS.iter().find_map(after).map_or(line, str::trim_start)
}

/// Whether the text is only a list of expressions, one to a line. A few equations are not: they
/// are more likely meant to be solved together.
pub fn is_bare_list(text: &str) -> bool {
    let paragraphs = paragraphs(text);
    let is_equation = |line: &Paragraph| line.span().of(text).contains('=');
    paragraphs.len() > 2
        && paragraphs
            .iter()
            .all(|line| matches!(line.keyword, None | Some("sum" | "product" | "prod")))
        && (paragraphs.len() > 9 || !paragraphs.iter().all(is_equation))
}
