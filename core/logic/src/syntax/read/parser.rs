//! The cursor over a statement's tokens.

use super::ahead::Ahead;
use super::dots::{DOTS, SPELL_IT_OUT};
use super::foreign::Dialect;
use super::latex::is_latex;
use super::lexer::{Kind, Token};
use super::{Parsed, Span};
use crate::syntax::MAX_DEPTH;
use crate::syntax::vocabulary::{is_greek_name, known_function, nearest};
use crate::term::{Name, Term};
use rippler_view::Warning;
use rippler_view::question::QUESTIONS;
use rustc_hash::FxHashSet;
use std::sync::LazyLock;

/// Words that end a term when they stand where an operator could.
static SEPARATORS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let of_questions = QUESTIONS.iter().flat_map(|shape| shape.fields.iter().skip(1));
    of_questions.map(|field| field.word).chain(["towards", "when"]).collect()
});

/// Words that are names, but never factors.
const LINKING_WORDS: [&str; 19] = [
    "if",
    "then",
    "else",
    "otherwise",
    "of",
    "in",
    "on",
    "where",
    "iff",
    "implies",
    "divides",
    "forall",
    "exists",
    "such",
    "choose",
    "over",
    "given",
    "whenever",
    "the",
];

pub struct Parser<'a> {
    text: &'a str,
    /// Ends in a `Kind::End`.
    pub tokens: Vec<Token>,
    pub at: usize,
    pub nesting: usize,
    pub ahead: Ahead,
    /// Whether the next `|` closes an absolute value.
    pub within_bars: bool,
    /// In `sum` and `solve`, where a name is a number unless it is a known function.
    pub algebra: bool,
    pub dialect: Dialect,
    pub is_latex: bool,
    /// Whether `...` is an operand, as it is where a question goes on to find the pattern.
    pub allows_dots: bool,
    /// The names whose subscript is an argument.
    pub sequences: FxHashSet<Name>,
    /// In `calculate`, where `derivative`, `integral` and `limit` bind.
    pub calculus: bool,
    /// The names for which `x(…)` is a product.
    pub factors: FxHashSet<Name>,
    /// Where each term was written, for the errors of later stages.
    pub spans: Vec<(Term, Span)>,
    /// What a question assumes in passing, such as the interval of its unknown.
    pub assumptions: Vec<Term>,
    pub warnings: Vec<Warning>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, mut tokens: Vec<Token>, whole: Span) -> Parser<'a> {
        let span = Span { start: whole.end, end: whole.end };
        let factors = indices(&tokens);
        tokens.push(Token { kind: Kind::End, text: Name::default(), span, starts_line: false });
        Parser {
            text,
            tokens,
            at: 0,
            nesting: 0,
            ahead: Ahead::default(),
            within_bars: false,
            algebra: false,
            dialect: Dialect::Own,
            is_latex: is_latex(whole.of(text)),
            allows_dots: false,
            sequences: FxHashSet::default(),
            calculus: false,
            factors,
            spans: Vec::new(),
            assumptions: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn here(&self) -> Span {
        self.peek(0).span
    }

    pub fn previous(&self) -> &Token {
        &self.tokens[self.at.saturating_sub(1)]
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek(0).clone();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    /// Takes this symbol, or this word in any letter case, if it comes next.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let found = self.peek(0).is(wanted) || self.peek(0).is_word(wanted);
        self.at += usize::from(found);
        found
    }

    pub fn eat_any(&mut self, wanted: &[&str]) -> bool {
        wanted.iter().any(|wanted| self.eat(wanted))
    }

    /// Takes these tokens, if they all come next.
    pub fn eat_phrase(&mut self, phrase: &[&str]) -> bool {
        let found = phrase.iter().enumerate().all(|(ahead, word)| self.peek(ahead).is_any(&[word]));
        self.at += if found { phrase.len() } else { 0 };
        found
    }

    pub fn word(&mut self, what: &str) -> Parsed<Name> {
        if self.peek(0).kind == Kind::Word { Ok(self.advance().text) } else { self.expected(what) }
    }

    pub fn separated<T>(
        &mut self,
        separator: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// The tokens from here on that no further bracket encloses, with their numbers.
    pub fn outermost(&self) -> impl Iterator<Item = (usize, &Token)> {
        let mut depth = 0;
        self.tokens.iter().enumerate().skip(self.at).filter(move |(_, token)| {
            depth += token.nesting();
            depth <= 0 && token.nesting() == 0
        })
    }

    /// The tokens in the bracket that this token opens, but for those in further brackets.
    pub fn directly_within(&self, opener: usize) -> impl Iterator<Item = &Token> {
        let mut depth = 0;
        let within = self.tokens[opener..].iter().map_while(move |token| {
            depth += token.nesting();
            (depth > 0).then_some((depth, token))
        });
        within.filter(|(depth, token)| *depth == 1 && token.nesting() == 0).map(|(_, token)| token)
    }

    pub fn has_several_items(&self, opener: usize) -> bool {
        self.directly_within(opener).any(|token| token.is(","))
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    pub fn expect(&mut self, wanted: &str) -> Parsed<()> {
        if self.eat(wanted) {
            return Ok(());
        }
        // In `match a + against -b`, the word was taken for the missing operand.
        let follows_operator =
            |pair: &&[Token]| pair[0].kind == Kind::Symbol && pair[1].is_word(wanted);
        match self.tokens[..self.at].windows(2).find(follows_operator) {
            Some(pair) if SEPARATORS.contains(&wanted) => missing_term(&pair[1]),
            _ => self.expected(&format!("`{wanted}`")),
        }
    }

    /// A separator may be a name too, as in `f(from, to)`, but not where an operand follows it.
    pub fn check_not_separator(&mut self) -> Parsed<()> {
        if !is_keyword(self.peek(0)) || self.peek(0).is_word("not") {
            return Ok(());
        }
        let word = self.advance();
        let is_applied = self.peek(0).is("(") && word.span.end == self.here().start;
        let separates = self.operand_follows() && !is_applied;
        self.at -= 1;
        if separates { missing_term(&word) } else { Ok(()) }
    }

    pub fn written(&self, span: Span) -> &'a str {
        span.of(self.text)
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let token = self.peek(0);
        let found: String = self.written(token.span).chars().take(30).collect();
        let slip = nearest(&token.text, &SEPARATORS).filter(|word| !token.is_word(word));
        let after_numeral = self.previous().kind == Kind::Numeral;
        token.span.fault(match (token.kind, slip) {
            (Kind::End, _) => format!("expected {what}, but the statement ends here"),
            (Kind::Word, Some(word)) => {
                format!("expected {what}, but found `{found}`; did you mean `{word}`?")
            }
            _ if token.is(",") && after_numeral && self.peek(1).kind == Kind::Numeral => {
                format!("expected {what}, but found `,`; write a number as 1234.5")
            }
            _ if token.is(DOTS) => SPELL_IT_OUT.into(),
            (Kind::Numeral, _) if after_numeral && self.peek(1).is("/") => {
                format!("expected {what}, but found `{found}`; write a mixed number as (1 + 1/2)")
            }
            _ if token.is("_") => {
                format!("expected {what}, but found `_`; write a term of a sequence as f(n + 1)")
            }
            _ if token.is(":") => {
                format!("expected {what}, but found `:`; a list is built with `::`")
            }
            _ if token.is("=>") || token.is("<=>") => {
                format!("expected {what}, but found `{found}`, a rule's arrow; a formula has `->` and `<->`")
            }
            _ if token.is_word("choose") => "put it in brackets, as in (n choose k)".into(),
            _ if token.is(".") => {
                format!("expected {what}, but found `.`; write a product with `*`")
            }
            _ => format!("expected {what}, but found `{found}`"),
        })
    }

    pub fn finish(&self) -> Parsed<()> {
        match self.peek(0) {
            token if token.kind == Kind::End => Ok(()),
            token if token.is(")") || token.is("]") || token.is("}") => {
                token.span.fault(format!("this `{}` closes nothing; remove it", token.text))
            }
            _ => self.expected("an operator or the end of the statement"),
        }
    }

    /// The term that was written from `start` up to here.
    pub fn build(&mut self, start: Span, name: &str, arguments: Vec<Term>) -> Parsed<Term> {
        let term = Term::new(name, arguments);
        if term.depth() > MAX_DEPTH {
            return too_deep(self.previous().span);
        }
        self.spans.push((term.clone(), self.since(start)));
        Ok(term)
    }

    pub fn term(&mut self) -> Parsed<Term> {
        self.term_read_ahead().unwrap_or_else(|| self.formula())
    }

    /// One or more terms with commas between.
    pub fn terms(&mut self) -> Parsed<Vec<Term>> {
        let mut terms = vec![self.term()?];
        while self.eat(",") {
            terms.push(self.term()?);
        }
        Ok(terms)
    }

    /// Counts a level of recursion, which brackets cost even where they build nothing.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.nesting += 1;
        let result = if self.nesting > MAX_DEPTH { too_deep(self.here()) } else { read(self) };
        self.nesting -= 1;
        result
    }

    /// Whether an operand comes next that may be multiplied without a sign. A long name may not:
    /// it is more likely a misspelt keyword.
    pub fn factor_follows(&self) -> bool {
        let token = self.peek(0);
        let touches = self.previous().span.end == token.span.start;
        let is_applied = self.peek(1).is("(") && token.touches(self.peek(1));
        token.kind != Kind::Numeral
            && self.operand_follows()
            && (is_applied || !is_linking(token))
            && (!is_long(token)
                || touches
                || self.peek(1).is("(") && nearest(&token.text, &SEPARATORS).is_none())
    }

    pub fn operand_follows(&self) -> bool {
        let token = self.peek(0);
        match token.kind {
            Kind::Numeral => true,
            Kind::End => false,
            Kind::Word => !is_keyword(token),
            Kind::Symbol => match token.text.as_str() {
                "|" => !self.within_bars && self.bar_is_closed(),
                "[" => self.algebra,
                text => matches!(text, "(" | "{" | r"\frac" | r"\binom" | r"\sqrt"),
            },
        }
    }

    /// Whether another bar follows this one before the formula ends, as it does not in `d | n`.
    fn bar_is_closed(&self) -> bool {
        const ENDS: [&str; 12] =
            [",", "=", "!=", "<", "<=", ">", ">=", "->", "<->", "=>", "<=>", r"\vdash"];
        let mut depth = 0;
        let end = self.tokens[self.at + 1..].iter().find(|token| {
            depth += token.nesting();
            depth < 0 || token.is("|") || (depth == 0 && (token.is_any(&ENDS) || is_keyword(token)))
        });
        end.is_some_and(|end| end.is("|"))
    }
}

pub fn is_keyword(token: &Token) -> bool {
    token.kind == Kind::Word && (token.is_any(&SEPARATORS) || token.is_any(&["and", "or", "not"]))
}

pub fn is_linking(token: &Token) -> bool {
    token.is_any(&LINKING_WORDS)
}

/// Whether an operand may end with this token.
pub fn ends_operand(token: &Token) -> bool {
    token.is_any(&[")", "]", "}", "!", "|"]) || (token.kind != Kind::Symbol && !is_keyword(token))
}

fn missing_term<T>(word: &Token) -> Parsed<T> {
    word.span.fault(format!("a term is missing before `{}`", word.text))
}

pub fn is_long(token: &Token) -> bool {
    let stem = token.text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    token.kind == Kind::Word
        && stem.len() > 2
        && !is_greek_name(stem)
        && !token.is_any(&["sum", "product"])
        && known_function(stem).is_none()
}

fn too_deep<T>(span: Span) -> Parsed<T> {
    span.fault(format!(
        "this term is nested deeper than the limit of {MAX_DEPTH} levels; \
         each operator of a chain counts as one"
    ))
}

/// The names that `sum(…, i, …)` and `\sum_{i=…}` bind.
pub fn indices(tokens: &[Token]) -> FxHashSet<Name> {
    let mut indices = FxHashSet::default();
    let mut awaiting_index = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let after_sum = at > 0 && tokens[at - 1].is_any(&["sum", "product", "prod"]);
        let index = match token.text.as_str() {
            "(" | "[" => {
                awaiting_index.push(after_sum);
                None
            }
            ")" | "]" => awaiting_index.pop().and(None),
            "," if awaiting_index.last_mut().is_some_and(std::mem::take) => tokens.get(at + 1),
            "_" if after_sum => {
                // In `\sum_{1 <= k <= n}` the index is between the relations.
                let is_bounded = tokens.get(at + 3).is_some_and(|it| it.is_any(&["<", "<="]));
                tokens.get(at + if is_bounded { 4 } else { 2 })
            }
            _ => None,
        };
        let is_leaf = |index: &&Token| {
            index.kind == Kind::Word
                && (token.is("_") || !tokens.get(at + 2).is_some_and(|next| next.is("(")))
        };
        indices.extend(index.filter(is_leaf).map(|index| index.text.clone()));
    }
    indices
}
