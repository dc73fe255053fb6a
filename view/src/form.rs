//! A problem's text as the fields of a form, and back.
//!
//! Only the question's keywords are looked for, so a problem with a mistake in it still splits.

use std::ops::Range;

/// A kind of question, and its fields.
#[derive(Debug, PartialEq)]
pub struct Kind {
    pub keyword: &'static str,
    /// What it is for, in a line.
    pub purpose: &'static str,
    pub fields: &'static [Field],
    /// A problem to start from.
    pub starter: &'static str,
}

impl Kind {
    /// Which field holds this one of an [`Outline`](crate::Outline)'s terms. The last field for
    /// terms may hold several.
    pub fn term_field(&self, term: usize) -> usize {
        let holds_terms = |field: &Field| matches!(field.entry, Entry::Term | Entry::Optional);
        term.min(self.fields.iter().rposition(holds_terms).unwrap_or(0))
    }
}

#[derive(Debug, PartialEq)]
pub struct Field {
    pub label: &'static str,
    /// The word that it follows in the text.
    pub word: &'static str,
    pub entry: Entry,
}

/// What a field takes. The last two kinds are left out of the text when they are empty.
#[derive(Debug, PartialEq)]
pub enum Entry {
    Term,
    /// A term that usually is short, so that several share a row.
    Short,
    Optional,
    /// One of these words, or nothing, which the first stands for.
    OneOf(&'static [&'static str]),
}

const fn term(word: &'static str, label: &'static str) -> Field {
    Field { label, word, entry: Entry::Term }
}

const fn short(word: &'static str, label: &'static str) -> Field {
    Field { label, word, entry: Entry::Short }
}

const READ_AS: Field =
    Field { label: "Read as", word: "as", entry: Entry::OneOf(&["plain terms", "algebra"]) };

const METHODS: &[&str] = &["any", "standard-form", "perturbate", "conjugate", "telescope"];

pub static KINDS: [Kind; 10] = [
    Kind {
        keyword: "match",
        purpose: "Find what to hide in one term so that it matches another.",
        fields: &[term("match", "Pattern"), term("against", "Instance")],
        starter: "match s(y) + x < s(y)*s(y) against x < y*y",
    },
    Kind {
        keyword: "ripple",
        purpose: "Move the differences out of the way until the given can be used.",
        fields: &[term("ripple", "Goal"), term("toward", "Given")],
        starter: "use nat\nripple s(x) + (y + z) = (s(x) + y) + z toward x + (y + z) = (x + y) + z",
    },
    Kind {
        keyword: "prove",
        purpose: "Prove a conjecture by induction, or find a counterexample.",
        fields: &[term("prove", "Conjecture")],
        starter: "use list\nprove rev(rev(L)) = L",
    },
    Kind {
        keyword: "sum",
        purpose: "Find a closed form for a series.",
        fields: &[
            term("sum", "Summand"),
            short("for", "Index"),
            short("from", "From"),
            short("to", "To"),
            Field { label: "Method", word: "by", entry: Entry::OneOf(METHODS) },
        ],
        starter: "sum i*a^i for i from 0 to n",
    },
    Kind {
        keyword: "solve",
        purpose: "Find all the real roots of an equation.",
        fields: &[
            term("solve", "Equation"),
            Field { label: "Unknown", word: "for", entry: Entry::Optional },
        ],
        starter: "solve log(2, x + 1) + log(2, x - 1) = 3 for x",
    },
    Kind {
        keyword: "narrow",
        purpose: "Find the values at which a pattern rewrites to a target.",
        fields: &[term("narrow", "Pattern"), term("to", "Target")],
        starter: "use nat\nnarrow X + Y to 3",
    },
    Kind {
        keyword: "unify",
        purpose: "Find the most general substitution that makes two terms the same.",
        fields: &[term("unify", "First term"), term("with", "Second term")],
        starter: "unify f(X, g(Y)) with f(g(Z), X)",
    },
    Kind {
        keyword: "generalize",
        purpose: "Find the most specific pattern that covers all the terms.",
        fields: &[term("generalize", "Terms"), READ_AS],
        starter: "generalize f(a, g(a), c), f(b, g(b), c)",
    },
    Kind {
        keyword: "patterns",
        purpose: "Find what recurs among the parts of some expressions.",
        fields: &[term("patterns", "Expressions"), READ_AS],
        starter: "patterns sqrt(x^2 + 1) + sqrt(y^2 + 1), 1/sqrt(z^2 + 1)",
    },
    Kind {
        keyword: "compare",
        purpose: "Set every kind of matching side by side on two terms.",
        fields: &[term("compare", "First term"), term("with", "Second term")],
        starter: "use nat\ncompare s(X) + Y with a + b",
    },
];

/// A problem in pieces.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    /// The `title` and `note` statements.
    pub heading: String,
    /// The other statements, but for the question.
    pub statements: String,
    pub kind: &'static Kind,
    /// One for each of the kind's fields.
    pub values: Vec<String>,
}

impl Form {
    /// `None` if the text has no question that fields can hold.
    pub fn of(text: &str) -> Option<Form> {
        let (kind, question) = question(text)?;
        let values = fields(text, kind, question.clone())?;
        let (mut heading, mut others) = (String::new(), String::new());
        for statement in statements(text).into_iter().filter(|statement| *statement != question) {
            let statement = &text[statement];
            let is_heading = begins(statement, "title") || begins(statement, "note");
            *(if is_heading { &mut heading } else { &mut others }) += statement;
        }
        Some(Form {
            heading: heading.trim().into(),
            statements: others.trim().into(),
            kind,
            values: values.into_iter().map(|value| text[value].trim().into()).collect(),
        })
    }

    pub fn text(&self) -> String {
        let mut question = Vec::new();
        for (field, value) in self.kind.fields.iter().zip(&self.values) {
            if matches!(field.entry, Entry::Term | Entry::Short) || !value.trim().is_empty() {
                let lines: Vec<_> = value.trim().lines().map(str::trim).collect();
                question.push(format!("{} {}", field.word, lines.join("\n  ")));
            }
        }
        let parts = [self.heading.trim(), self.statements.trim(), &question.join(" ")];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
    }
}

/// Which of the question's fields holds this line and column, both counted from 1.
pub fn field_at(text: &str, line: usize, column: usize) -> Option<usize> {
    let start: usize = text.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
    let before = text[start..].chars().take(column.saturating_sub(1));
    let offset = start + before.map(char::len_utf8).sum::<usize>();
    let (kind, question) = question(text)?;
    let ranges = fields(text, kind, question.clone())?;
    (offset >= question.start).then(|| ranges.iter().position(|field| offset <= field.end))?
}

/// The problem with one more statement, just above its question.
pub fn with_statement(text: &str, statement: &str) -> String {
    let start = question(text).map_or(0, |(_, question)| question.start);
    format!("{}{statement}\n{}", &text[..start], &text[start..])
}

/// The kind of a problem's question, where a keyword states it.
pub fn kind_of(text: &str) -> Option<&'static Kind> {
    question(text).map(|(kind, _)| kind)
}

/// Each line, with the indented lines that continue it.
fn statements(text: &str) -> Vec<Range<usize>> {
    let mut statements: Vec<Range<usize>> = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let end = start + line.len();
        match statements.last_mut() {
            Some(last) if line.starts_with(char::is_whitespace) => last.end = end,
            // A pasted list of expressions is not indented.
            Some(last) if begins(&text[last.clone()], "patterns") => last.end = end,
            _ => statements.push(start..end),
        }
        start = end;
    }
    statements
}

fn question(text: &str) -> Option<(&'static Kind, Range<usize>)> {
    statements(text).into_iter().rev().find_map(|statement| {
        let kind = KINDS.iter().find(|kind| begins(&text[statement.clone()], kind.keyword))?;
        Some((kind, statement))
    })
}

/// Whether `text` begins with this whole word.
fn begins(text: &str, word: &str) -> bool {
    text.split_at_checked(word.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(word) && rest.chars().next().is_none_or(char::is_whitespace)
    })
}

fn fields(text: &str, kind: &Kind, question: Range<usize>) -> Option<Vec<Range<usize>>> {
    // A comment would swallow the fields after it when they are joined again.
    if text[question.clone()].contains('#') {
        return None;
    }
    let end = question.end;
    let mut ranges = vec![end..end; kind.fields.len()];
    ranges[0].start = question.start + kind.keyword.len();
    let mut last = 0;
    for (index, field) in kind.fields.iter().enumerate().skip(1) {
        let start = ranges[last].start;
        let mut gaps = text[start..end].match_indices(char::is_whitespace);
        let found = gaps.find_map(|(at, gap)| {
            let word = start + at + gap.len();
            begins(&text[word..end], field.word).then_some(word)
        });
        match (found, &field.entry) {
            (Some(word), _) => {
                ranges[last].end = word;
                ranges[index].start = word + field.word.len();
                last = index;
            }
            (None, Entry::Term | Entry::Short) => return None,
            (None, _) => {}
        }
    }
    let is_offered = |(field, range): (&Field, &Range<usize>)| match field.entry {
        Entry::OneOf(words) => range.is_empty() || words[1..].contains(&text[range.clone()].trim()),
        _ => true,
    };
    kind.fields.iter().zip(&ranges).all(is_offered).then_some(ranges)
}

#[cfg(test)]
mod tests;
