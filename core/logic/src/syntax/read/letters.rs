//! Letters written together, as in `4ac` or `xsinx`.
//!
//! They are one name unless that can hardly be meant: in LaTeX, among dots, beside a function's name, or where
//! the unknown or an index would otherwise not occur at all.

use super::dots::DOTS;
use super::lexer::{Kind, Token};
use super::parser::{Parser, is_keyword, is_linking};
use super::{INFINITY, Span};
use crate::syntax::vocabulary::{is_greek_name, known_function};
use crate::term::Name;
use rustc_hash::FxHashSet;

/// Short words that are likelier as names than as products.
const WORDS: &str = "max min len age num den val var tot avg end top low mid sum net tax gap err eps \
                     vol rad deg dim obs res lhs rhs foo bar old new mod gcd lcm lg tg ctg fac pay fee day";

const LONGEST_FUNCTION: usize = 7;
const MOST_PIECES: usize = 8;

/// The functions, Greek letters, letters and numbers that a name runs together. A subscript or
/// a prime stays with the last.
pub fn pieces(name: &str) -> Vec<&str> {
    let stem = name.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(name.len());
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < stem && pieces.len() <= MOST_PIECES {
        let rest = &name[start..stem];
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let is_known = |length: &usize| {
            let word = &rest[..*length];
            // `asin` could be a·sin, and `mu` and `xi` are likelier products.
            known_function(word).is_some_and(|name| name == word)
                || word == "pi"
                || (*length > 3 && is_greek_name(word))
        };
        let known = (2..=LONGEST_FUNCTION.min(rest.len())).rev().find(is_known);
        let end = start + known.unwrap_or(digits.max(1));
        pieces.push(&name[start..if end == stem { name.len() } else { end }]);
        start = end;
    }
    if start < stem || pieces.is_empty() { vec![name] } else { pieces }
}

fn is_number(piece: &str) -> bool {
    piece.starts_with(|first: char| first.is_ascii_digit())
}

fn is_function(piece: &str) -> bool {
    known_function(piece).is_some()
}

/// Whether a name reads as a word, as `rate` does and `mgh` does not.
pub fn is_wordlike(name: &str) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    let pieces = pieces(&stem);
    WORDS.split(' ').any(|word| word == stem)
        || (stem.len() > 3
            && stem.contains(['a', 'e', 'i', 'o', 'u'])
            && !stem.as_bytes().is_sorted()
            && !(pieces.len() <= 3
                && pieces.iter().any(|it| *it == "pi" || it.len() > 4 && is_greek_name(it))))
}

/// Whether a name holds a function of `letter`, as `xsinx` and `sinax` do of `x`.
fn holds_function_of(name: &str, letter: &str, is_applied: bool) -> bool {
    let pieces = pieces(name);
    let mut runs = pieces.split(|piece| is_function(piece));
    let (before, arguments) = (runs.next().unwrap_or_default(), runs.collect::<Vec<_>>());
    let Some((last, others)) = arguments.split_last() else { return false };
    let is_argument = |run: &&[&str]| run.len() <= 2 && run.contains(&letter);
    before.len() <= 2
        && others.iter().all(is_argument)
        && (is_argument(last) || (last.is_empty() && is_applied && before == [letter]))
}

impl Parser<'_> {
    pub fn part_letters(&mut self, indices: &FxHashSet<Name>, unknown: Option<Name>) {
        self.replace_words(|_, token, _| split_run_on(token));
        if self.tokens[self.at..]
            .iter()
            .all(|token| token.kind != Kind::Word || token.text.len() == 1)
        {
            return;
        }
        let mut focus: Vec<Name> = indices.iter().cloned().chain(unknown).collect();
        focus.sort();
        let names: FxHashSet<&Name> = self.names().map(|(token, _)| &token.text).collect();
        // One name alone is the unknown, however it is spelled.
        let has_default = focus.is_empty() && names.len() > 1;
        let count = |letter: &str| self.names().filter(|(token, _)| token.text == letter).count();
        let is_subscript = |letter: &str| {
            names.iter().any(|name| name.split_once('_').is_some_and(|it| it.1 == letter))
        };
        let mut hidden: Vec<Name> = (focus.iter().take(MOST_PIECES))
            .filter(|letter| count(letter) <= 1 && !is_subscript(letter))
            .cloned()
            .collect();
        hidden.extend((has_default && count("x") == 0).then(|| "x".into()));
        let holds_hidden =
            |name: &str| pieces(name).iter().any(|piece| hidden.iter().any(|it| it == piece));
        let writes_together = self.is_latex
            || self.tokens.iter().any(|token| token.is(DOTS))
            || self.names().any(|(token, next)| {
                self.is_product(token, next)
                    && holds_hidden(&token.text)
                    && !focus.contains(&token.text)
            });
        let letters = if !focus.is_empty() { focus.clone() } else { vec!["x".into()] };
        self.replace_words(|parser, token, next| {
            let has_function = letters.iter().take(MOST_PIECES).any(|letter| {
                // `cost` is a name, unless nothing else holds the `t` that is asked for.
                (letter == "x" || hidden.contains(letter) || parser.is_latex)
                    && holds_function_of(&token.text, letter, next.is("("))
            });
            let is_parted = parser.is_name(token)
                && !focus.contains(&token.text)
                && (has_function || writes_together && parser.is_product(token, next));
            is_parted.then(|| parser.parted(token, next))
        });
    }

    /// Parts every name that `is_product` accepts.
    pub fn part_words(&mut self, is_product: impl Fn(&str) -> bool) {
        self.replace_words(|parser, token, next| {
            let is_call = next.is("(") && token.text.len() > 2;
            let is_open = parser.is_name(token)
                && !is_call
                && !parser.is_typeset(token)
                && !is_greek_name(&token.text);
            let parts = (is_open && is_product(&token.text)).then(|| parser.parted(token, next));
            parts.filter(|parts| parts.len() > 1)
        });
    }

    /// The names of the rest of the statement, up to a method's, each with the token after it.
    pub fn names(&self) -> impl Iterator<Item = (&Token, &Token)> {
        let pairs = self.tokens[self.at..].iter().zip(&self.tokens[self.at + 1..]);
        pairs.take_while(|(token, _)| !token.is_word("by")).filter(|(token, _)| self.is_name(token))
    }

    fn is_name(&self, token: &Token) -> bool {
        token.kind == Kind::Word
            && !is_keyword(token)
            && !is_linking(token)
            && !is_function(&token.text)
            && !token.is_any(&["sum", "product", "prod", "pi", "e", INFINITY])
    }

    /// Whether a name is one that a writer who runs letters together means as a product.
    fn is_product(&self, token: &Token, next: &Token) -> bool {
        let count = self.parted(token, next).len();
        let is_call = next.is("(") && (count > 2 || self.dialect.is_foreign());
        let is_name =
            self.is_typeset(token) || is_greek_name(&token.text) || is_wordlike(&token.text);
        count > 1 && !is_call && !is_name
    }

    /// The tokens that a name runs together. A digit stays with its letter, as in `x0`, but in
    /// LaTeX's `k2^k`.
    fn parted(&self, token: &Token, next: &Token) -> Vec<Token> {
        let name = token.text.as_str();
        let is_base = self.is_latex && next.is("^");
        let mut parts: Vec<String> = Vec::new();
        for piece in pieces(name) {
            let stands_alone =
                |before: &str| is_function(before) || (is_base && !["0", "1"].contains(&piece));
            match parts.last_mut() {
                Some(before)
                    if is_number(piece)
                        && (!stands_alone(before) || piece.contains(['_', '\''])) =>
                {
                    *before += piece
                }
                _ => parts.push(piece.into()),
            }
        }
        // Without braces, a LaTeX subscript is one character: `a_kx` is a_k·x.
        if let Some(last) =
            parts.last_mut().filter(|_| self.is_latex && self.written(token.span) == name)
            && let [_, b'_', _, letter] = *last.as_bytes()
            && letter.is_ascii_alphabetic()
        {
            last.pop();
            parts.push(char::from(letter).into());
        }
        let (mut tokens, mut start) = (Vec::new(), token.span.start);
        for (number, part) in parts.iter().enumerate() {
            let is_last = number + 1 == parts.len();
            let end = if is_last { token.span.end } else { start + part.len() as u32 };
            let is_placed =
                self.written(token.span).starts_with(&parts[..parts.len() - 1].concat());
            let span = if is_placed { Span { start, end } } else { token.span };
            let piece = |kind, text: &str| Token { span, ..token.respelled(kind, text) };
            if is_number(part) && !is_function(&parts[number.saturating_sub(1)]) {
                tokens.push(piece(Kind::Symbol, "*"));
            }
            tokens.push(piece(if is_number(part) { Kind::Numeral } else { Kind::Word }, part));
            start = end;
        }
        tokens
    }

    /// Puts tokens in the place of each word for which `parts` gives some. They are all factors.
    fn replace_words(&mut self, parts: impl Fn(&Self, &Token, &Token) -> Option<Vec<Token>>) {
        let (mut tokens, mut factors) = (Vec::with_capacity(self.tokens.len()), Vec::new());
        let end =
            self.tokens.iter().rposition(|token| token.is_word("by")).unwrap_or(self.tokens.len());
        for (at, token) in self.tokens.iter().enumerate() {
            let is_open = (self.at..end).contains(&at) && token.kind == Kind::Word;
            match is_open.then(|| parts(self, token, &self.tokens[at + 1])).flatten() {
                Some(parts) => {
                    factors.extend(parts.iter().map(|part| part.text.clone()));
                    tokens.extend(parts);
                }
                None => tokens.push(token.clone()),
            }
        }
        self.tokens = tokens;
        self.factors.extend(factors);
    }
}

/// `sinx`, `cos2x` and `log10`, in any letter case, as the tokens that they run together.
fn split_run_on(token: &Token) -> Option<Vec<Token>> {
    let (stem, unknown) =
        token.text.strip_suffix('x').map_or((token.text.as_str(), ""), |stem| (stem, "x"));
    let function = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &stem[function.len()..];
    known_function(function).filter(|_| function != token.text)?;
    let mut parts = vec![token.respelled(Kind::Word, function)];
    if function.eq_ignore_ascii_case("log") && unknown.is_empty() {
        parts.push(token.respelled(Kind::Symbol, "_"));
    }
    parts.extend((!digits.is_empty()).then(|| token.respelled(Kind::Numeral, digits)));
    parts.extend((!unknown.is_empty()).then(|| token.respelled(Kind::Word, unknown)));
    Some(parts)
}
