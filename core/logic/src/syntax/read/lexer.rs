//! Splits a statement into tokens. LaTeX's spellings of plain tokens become those tokens.

use super::characters::{Located, latin_twin, respell};
use super::doubts::NO_COMPLEX_ROOTS;
use super::latex::is_latex;
use super::{Parsed, Span};
use crate::syntax::limits::MAX_DIGITS;
use crate::syntax::vocabulary::greek_name;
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

    /// Whether it is one of these symbols, or one of these words in any letter case.
    pub fn is_any(&self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.is(spelling) || self.is_word(spelling))
    }

    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }

    /// How it changes the number of open brackets.
    pub fn nesting(&self) -> isize {
        isize::from(self.is_any(&["(", "[", "{"])) - isize::from(self.is_any(&[")", "]", "}"]))
    }

    /// Another token that is written in this one's place.
    pub fn respelled(&self, kind: Kind, text: &str) -> Token {
        Token { kind, text: text.into(), ..*self }
    }
}

/// Longer symbols come before their beginnings.
const SYMBOLS: &[(&str, &str)] = &[
    ("(", "("),
    (")", ")"),
    (",", ","),
    ("<==>", "<=>"),
    ("<=>", "<=>"),
    ("<-->", "<->"),
    ("<->", "<->"),
    ("==>", "=>"),
    ("-->", "->"),
    ("=/=", "!="),
    ("/=", "!="),
    ("~=", "!="),
    (":=", "="),
    ("@", "++"),
    ("...", "..."),
    ("..", ".."),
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
    let is_latex = lines.iter().any(|line| is_latex(line.of(text)));
    // Isabelle puts a formula in quotation marks.
    let is_quoted = lines.last().is_some_and(|line| line.of(text).ends_with('"'))
        && lines.iter().map(|line| line.of(text).matches('"').count()).sum::<usize>() == 2;
    for &line in lines {
        characters.clear();
        respell(text, line, &mut characters);
        characters.retain(|(character, _)| !(is_quoted && *character == '"'));
        let first = tokens.len();
        Lexer { characters: &characters, at: 0, is_latex, tokens: &mut tokens }.run()?;
        if let Some(token) = tokens.get_mut(first) {
            token.starts_line = true;
        }
    }
    // A formula copied out of a sentence keeps the sentence's stop.
    tokens.pop_if(|last| last.is(".") || last.is(";"));
    Ok(tokens)
}

pub struct Lexer<'a> {
    pub characters: &'a [Located],
    pub at: usize,
    /// If so, `&` aligns and `~` is a space.
    is_latex: bool,
    tokens: &'a mut Vec<Token>,
}

impl Lexer<'_> {
    fn run(&mut self) -> Parsed<()> {
        while let Some(&(first, span)) = self.characters.get(self.at) {
            // The stop in `forall x.0 < x` begins no number.
            let follows_name = self.at > 0 && self.characters[self.at - 1].0.is_alphabetic();
            let begins_fraction = self.peek(1).is_ascii_digit() && !follows_name;
            let found = match first {
                _ if self.is_spacing(first) => {
                    self.at += 1;
                    None
                }
                '0'..='9' => Some((Kind::Numeral, self.numeral(span)?)),
                '.' if begins_fraction => Some((Kind::Numeral, self.numeral(span)?)),
                '&' | '~' | '/' | '\\' | '|' if self.connective().is_some() => {
                    let (length, word) = self.connective().unwrap_or_default();
                    self.at += length;
                    Some((Kind::Word, word.into()))
                }
                '\\' => self.command(span)?,
                '?' if self.peek(1).is_alphabetic() => {
                    self.at += 1;
                    Some((Kind::Word, format!("?{}", self.take_while(continues_name)).into()))
                }
                '%' if self.peek(1).is_alphabetic() => {
                    Some((Kind::Word, self.maxima_constant(span)?))
                }
                _ if self.skip_module() => None,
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

    fn is_spacing(&self, character: char) -> bool {
        match character {
            '&' => self.is_latex || self.peek(1) == '=',
            '~' => self.is_latex,
            _ => character == '$' || character.is_whitespace(),
        }
    }

    /// A connective as programs and proof assistants spell it: its length, and its word.
    fn connective(&self) -> Option<(usize, &'static str)> {
        let follows_space = self.at > 0 && self.characters[self.at - 1].0 == ' ';
        Some(match (self.peek(0), self.peek(1), self.peek(2)) {
            ('&', '&', _) => (2, "and"),
            ('&', ..) => (1, "and"),
            ('~', next, _) if next != '=' => (1, "not"),
            ('/', '\\', next) if !next.is_alphabetic() && !self.is_latex => (2, "and"),
            ('\\', '/', _) => (2, "or"),
            ('|', '|', ' ') if follows_space => (2, "or"),
            _ => return None,
        })
    }

    pub fn peek(&self, ahead: usize) -> char {
        self.characters.get(self.at + ahead).map_or('\n', |(character, _)| *character)
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Name {
        let rest = self.characters[self.at..].iter().map(|(character, _)| *character);
        let length = rest.clone().take_while(|&character| wanted(character)).count();
        self.at += length;
        rest.take(length).collect()
    }

    pub fn eat(&mut self, text: &str) -> bool {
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
            '%' => "`%` is not part of the notation: for 20% write 20/100".into(),
            '±' => "`±` stands for two problems: write one with `+` and one with `-`".into(),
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

    fn maxima_constant(&mut self, span: Span) -> Parsed<Name> {
        self.at += 1;
        match self.take_while(continues_name) {
            name if name == "pi" || name == "e" => Ok(name),
            name if name == "i" => span.fault(NO_COMPLEX_ROOTS),
            _ => span.fault("`%` is not part of the notation"),
        }
    }

    /// Takes the `sympy.` of `sympy.sqrt(x)`.
    fn skip_module(&mut self) -> bool {
        matches!(self.peek(0), 's' | 'm' | 'n')
            && ["sympy.", "sp.", "math.", "np."]
                .iter()
                .any(|module| self.peek(module.len()).is_alphabetic() && self.eat(module))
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
        if self.peek(0) == 'Π'
            && (self.peek(1) == '^' || (self.peek(1), self.peek(2)) == ('_', '{'))
        {
            self.at += 1;
            return "product".into();
        }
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

    pub fn with_subscripts(&mut self, stem: Name) -> Name {
        let takes_script =
            ["log", "sum", "prod", "product"].iter().any(|word| stem.eq_ignore_ascii_case(word));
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
}

pub fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}
