//! Splits a statement into tokens. LaTeX's spellings of plain tokens become those tokens.

use super::characters::{Located, latin_twin, respell};
use super::{Parsed, Span};
use crate::syntax::limits::MAX_DIGITS;
use crate::syntax::vocabulary::{greek_name, is_greek_name, known_function};
use crate::term::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Numeral,
    /// An operator, a bracket, or `\frac`, `\binom`, `\sqrt`.
    Symbol,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Name,
    pub span: Span,
    pub starts_line: bool,
}

impl Token {
    pub fn is(&self, symbol: &str) -> bool {
        self.kind == Kind::Symbol && self.text == symbol
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(word)
    }
}

/// Longer symbols come before their beginnings.
const SYMBOLS: [(&str, &str); 33] = [
    ("(", "("),
    (")", ")"),
    (",", ","),
    ("<=>", "<=>"),
    ("=>", "=>"),
    ("->", "->"),
    ("::", "::"),
    ("++", "++"),
    ("<=", "<="),
    ("=<", "<="),
    (">=", ">="),
    ("!=", "!="),
    ("<>", "!="),
    ("==", "="),
    ("**", "^"),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("^", "^"),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
    ("!", "!"),
    ("[", "["),
    ("]", "]"),
    ("{", "{"),
    ("}", "}"),
    ("|", "|"),
    (":", ":"),
    ("_", "_"),
    (".", "."),
    (";", ";"),
];

pub fn tokens(text: &str, lines: &[Span]) -> Parsed<Vec<Token>> {
    let (mut tokens, mut characters) = (Vec::new(), Vec::new());
    for &line in lines {
        characters.clear();
        respell(text, line, &mut characters);
        let first = tokens.len();
        Lexer { characters: &characters, at: 0, tokens: &mut tokens }.run()?;
        if let Some(token) = tokens.get_mut(first) {
            token.starts_line = true;
        }
    }
    // A formula copied out of a sentence keeps the sentence's stop.
    tokens.pop_if(|last| last.is(".") || last.is(";"));
    Ok(tokens)
}

struct Lexer<'a> {
    characters: &'a [Located],
    at: usize,
    tokens: &'a mut Vec<Token>,
}

impl Lexer<'_> {
    fn run(&mut self) -> Parsed<()> {
        while let Some(&(first, span)) = self.characters.get(self.at) {
            let digit_follows = self.peek(1).is_ascii_digit();
            let found = match first {
                _ if first.is_whitespace() || matches!(first, '$' | '&' | '~') => {
                    self.at += 1;
                    None
                }
                '0'..='9' => Some((Kind::Numeral, self.numeral(span)?)),
                '.' if digit_follows => Some((Kind::Numeral, self.numeral(span)?)),
                '\\' => self.command(span)?,
                '?' if self.peek(1).is_alphabetic() => {
                    self.at += 1;
                    Some((Kind::Word, format!("?{}", self.take_while(continues_name)).into()))
                }
                _ if first.is_alphabetic() => Some((Kind::Word, self.word())),
                _ => Some((Kind::Symbol, self.symbol(first, span)?)),
            };
            if let Some((kind, text)) = found {
                let span = span.to(self.characters[self.at - 1].1);
                self.tokens.push(Token { kind, text, span, starts_line: false });
            }
        }
        Ok(())
    }

    fn peek(&self, ahead: usize) -> char {
        self.characters.get(self.at + ahead).map_or('\n', |(character, _)| *character)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Name {
        let rest = self.characters[self.at..].iter().map(|(character, _)| *character);
        let length = rest.clone().take_while(|&character| wanted(character)).count();
        self.at += length;
        rest.take(length).collect()
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = text.chars().enumerate().all(|(ahead, wanted)| self.peek(ahead) == wanted);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn symbol(&mut self, first: char, span: Span) -> Parsed<Name> {
        if let Some((_, symbol)) = SYMBOLS.iter().find(|(spelling, _)| self.eat(spelling)) {
            return Ok(Name::new_static(symbol));
        }
        span.fault(match first {
            '°' => "angles are in radians: for 30° write pi/6".into(),
            '±' => "`±` stands for two problems: write one with `+` and one with `-`".into(),
            '∞' => "sums must be finite: use a bound such as n".into(),
            '"' | '“' | '”' | '‘' | '\'' | '`' => {
                "quotation marks have no meaning here".into()
            }
            '\u{fffd}' => "a character was lost when this text was saved; type it again".into(),
            _ if first.is_control() => {
                format!("unexpected control character U+{:04X}", first as u32)
            }
            _ => format!("`{first}` is not part of the notation"),
        })
    }

    fn numeral(&mut self, span: Span) -> Parsed<Name> {
        let whole = self.take_while(|c| c.is_ascii_digit());
        let has_fraction = self.peek(1).is_ascii_digit() && self.eat(".");
        let fraction =
            if has_fraction { self.take_while(|c| c.is_ascii_digit()) } else { "".into() };
        if whole.len() + fraction.len() > MAX_DIGITS {
            return span
                .fault(format!("this number has more than the limit of {MAX_DIGITS} digits"));
        }
        if self.peek(0) == '.' && self.peek(1).is_ascii_digit() {
            return span.fault("this number has two decimal points");
        }
        let exponent = if matches!(self.peek(1), '+' | '-') { self.peek(2) } else { self.peek(1) };
        if matches!(self.peek(0), 'e' | 'E') && exponent.is_ascii_digit() {
            return span
                .fault("this `e` could be 2.718… or a power of ten: write 2*e - 3 or 2*10^-3");
        }
        let whole = Some(whole.trim_start_matches('0')).filter(|rest| !rest.is_empty());
        Ok(match (whole.unwrap_or("0"), fraction.trim_end_matches('0')) {
            (whole, "") => whole.into(),
            (whole, fraction) => format!("{whole}.{fraction}").into(),
        })
    }

    /// A Greek letter is a name by itself, so `2πr` and `sinθ` fall apart where they should.
    fn word(&mut self) -> Name {
        let stem = match greek_name(self.peek(0)) {
            Some(name) => {
                self.at += 1;
                format!("{name}{}", self.take_while(|c| c.is_ascii_digit() || c == '\'')).into()
            }
            None => {
                let stem =
                    self.take_while(|c| c != '_' && continues_name(c) && greek_name(c).is_none());
                let mut letters = stem.chars();
                let twin = letters.next().and_then(latin_twin).filter(|_| letters.next().is_none());
                twin.map_or(stem, |latin| Name::from_iter([latin]))
            }
        };
        self.with_subscripts(stem)
    }

    fn with_subscripts(&mut self, stem: Name) -> Name {
        let takes_script = stem.eq_ignore_ascii_case("log") || stem.eq_ignore_ascii_case("sum");
        let spelled_out = self.peek(1).is_alphabetic() && self.peek(2).is_alphabetic();
        if self.peek(0) != '_' || (takes_script && !spelled_out) {
            return stem;
        }
        let start = self.at;
        if !self.eat("_{") {
            return format!("{stem}{}", self.take_while(continues_name)).into();
        }
        let subscript = self.take_while(continues_name);
        if self.eat("}") {
            return format!("{stem}_{subscript}").into();
        }
        self.at = start;
        stem
    }

    fn command(&mut self, span: Span) -> Parsed<Option<(Kind, Name)>> {
        self.at += 1;
        let mut name = self.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() {
            name = Name::from_iter([self.peek(0)]);
            self.at = self.characters.len().min(self.at + 1);
        }
        let symbol = match name.as_str() {
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg"
            | "biggl" | "biggr" | "displaystyle" | "textstyle" | "limits" | "nolimits" | "quad"
            | "qquad" | "," | ";" | ":" | "!" | " " | "\n" | "\\" | "(" | ")" | "[" | "]" => {
                return Ok(None);
            }
            "mathrm" | "mathit" | "mathsf" | "operatorname" | "text" | "textrm" | "begin"
            | "end" => {
                let braced = self.eat("{");
                let inside = self.take_while(|c| braced && c != '}');
                let word = inside.trim();
                let is_name =
                    word.starts_with(char::is_alphabetic) && word.chars().all(continues_name);
                return match (self.eat("}"), name.as_str()) {
                    (true, "begin" | "end") => Ok(None),
                    (true, _) if is_name => Ok(Some((Kind::Word, word.into()))),
                    _ => span.fault(format!("expected one name in braces after `\\{name}`")),
                };
            }
            "cdot" | "times" | "ast" => "*",
            "div" => "/",
            "le" | "leq" | "leqslant" => "<=",
            "ge" | "geq" | "geqslant" => ">=",
            "ne" | "neq" => "!=",
            "lt" => "<",
            "gt" => ">",
            "to" | "rightarrow" | "implies" => "->",
            "Rightarrow" => "=>",
            "Leftrightarrow" | "iff" => "<=>",
            "{" => "(",
            "}" => ")",
            "vert" | "lvert" | "rvert" => "|",
            "frac" | "dfrac" | "tfrac" => r"\frac",
            "binom" | "dbinom" | "tbinom" => r"\binom",
            "sqrt" => r"\sqrt",
            _ => return self.named_command(&name, span).map(|word| Some((Kind::Word, word))),
        };
        Ok(Some((Kind::Symbol, Name::new_static(symbol))))
    }

    fn named_command(&mut self, name: &str, span: Span) -> Parsed<Name> {
        let letter = name.strip_prefix("var").unwrap_or(name);
        match name {
            "land" | "wedge" => Ok("and".into()),
            "lor" | "vee" => Ok("or".into()),
            "lnot" | "neg" => Ok("not".into()),
            _ if name == "sum" || known_function(name).is_some() => Ok(name.into()),
            _ if is_greek_name(letter) => Ok(self.with_subscripts(letter.into())),
            "infty" => span.fault("sums must be finite: use a bound such as n"),
            _ => span.fault(format!("the LaTeX command `\\{name}` is not one that Rippler reads")),
        }
    }
}

fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}
