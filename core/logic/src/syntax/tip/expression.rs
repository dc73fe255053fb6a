//! S-expressions that remember where they stand.

use rippler_view::Mistake;

const DEEPEST: usize = crate::syntax::MAX_DEPTH;

#[derive(Clone, Debug)]
pub struct Expression<'a> {
    /// A symbol without its quoting bars; empty for a list.
    pub atom: &'a str,
    pub items: Vec<Expression<'a>>,
    pub is_list: bool,
    is_quoted: bool,
    line: usize,
    column: usize,
}

impl<'a> Expression<'a> {
    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        let (line, column, length) = (self.line, self.column, self.atom.chars().count().max(1));
        Mistake { message: message.into(), line, column, length }
    }

    /// A list that stands in this one's place.
    pub fn listing(&self, items: Vec<Expression<'a>>) -> Expression<'a> {
        Expression { items, is_list: true, ..self.spelling("") }
    }

    /// A symbol that stands in this one's place.
    pub fn spelling(&self, atom: &'a str) -> Expression<'a> {
        Expression { atom, items: Vec::new(), is_list: false, is_quoted: false, ..*self }
    }

    /// The atom, unless bars make it an ordinary name: `|let|` is no `let`.
    pub fn keyword(&self) -> &'a str {
        if self.is_quoted { "" } else { self.atom }
    }

    /// Whether it is a number or a string. With bars, `|1|` is a name.
    pub fn is_literal(&self) -> bool {
        self.keyword().starts_with(|first: char| first.is_ascii_digit() || "#\"".contains(first))
    }

    /// What stands inside any `(! … :named n)`.
    pub fn without_annotation(&self) -> &Expression<'a> {
        match self.parts() {
            ("!", [inside, ..]) => inside.without_annotation(),
            _ => self,
        }
    }

    /// For `match`: the keyword that begins a list, and the rest of it.
    pub fn parts(&self) -> (&'a str, &[Expression<'a>]) {
        match self.items.split_first() {
            Some((head, rest)) => (head.keyword(), rest),
            None => ("", &[]),
        }
    }

    pub fn symbol(&self) -> Result<&'a str, Mistake> {
        if self.is_list || self.is_literal() {
            return Err(self.mistake("a name is expected here"));
        }
        Ok(self.atom)
    }

    pub fn list(&self) -> Result<&[Expression<'a>], Mistake> {
        if self.is_list { Ok(&self.items) } else { Err(self.mistake("a list is expected here")) }
    }

    /// The two items of a list such as `(x Nat)`, whose `form` the error message shows.
    pub fn pair(&self, form: &str) -> Result<(&Expression<'a>, &Expression<'a>), Mistake> {
        match self.items.as_slice() {
            [first, second] => Ok((first, second)),
            _ => Err(self.mistake(format!("this should have the form {form}"))),
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.atom == name || self.items.iter().any(|item| item.mentions(name))
    }
}

/// `text` from its first character that is neither blank nor in a comment.
pub fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if !text.starts_with(';') {
            return text;
        }
        text = text.trim_start_matches(|next| next != '\n' && next != '\r');
    }
}

pub fn read(text: &str) -> Result<Vec<Expression<'_>>, Mistake> {
    let (mut open, mut finished) = (Vec::<Expression>::new(), Vec::new());
    let (mut rest, mut counted, mut line, mut column) = (skip_blanks(text), 0, 1, 1);
    while let Some(first) = rest.chars().next() {
        let offset = text.len() - rest.len();
        for (at, passed) in text[counted..offset].char_indices() {
            let ends_line =
                passed == '\n' || passed == '\r' && !text[counted + at..].starts_with("\r\n");
            (line, column) = if ends_line { (line + 1, 1) } else { (line, column + 1) };
        }
        counted = offset;
        let (is_list, is_quoted) = (first == '(', first == '|');
        let here = Expression { atom: "", items: Vec::new(), is_list, is_quoted, line, column };
        let (complete, length) = match first {
            '(' if open.len() >= DEEPEST => {
                return Err(here.mistake(format!("this is nested more than {DEEPEST} levels deep")));
            }
            '(' => {
                open.push(here);
                (None, 1)
            }
            ')' => {
                (Some(open.pop().ok_or_else(|| here.mistake("this bracket closes nothing"))?), 1)
            }
            '|' | '"' => {
                let unclosed = || here.mistake(format!("this {first} is never closed"));
                let end = rest[1..].find(first).ok_or_else(unclosed)? + 1;
                let atom = if first == '|' { &rest[1..end] } else { &rest[..=end] };
                if atom.is_empty() {
                    return Err(here.mistake("the empty name || is not supported"));
                }
                (Some(Expression { atom, ..here }), end + 1)
            }
            _ => {
                let ends = |next: char| next.is_whitespace() || "();|\"".contains(next);
                let length = rest.find(ends).unwrap_or(rest.len());
                (Some(Expression { atom: &rest[..length], ..here }), length)
            }
        };
        open.last_mut().map_or(&mut finished, |list| &mut list.items).extend(complete);
        rest = skip_blanks(&rest[length..]);
    }
    match open.first() {
        Some(list) => Err(list.mistake("this bracket is never closed")),
        None => Ok(finished),
    }
}
