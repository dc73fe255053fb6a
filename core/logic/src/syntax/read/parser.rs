//! The cursor over a statement's tokens, and the operators between operands.

use super::ahead::Ahead;
use super::lexer::{Kind, Token};
use super::{Parsed, Span};
use crate::syntax::MAX_DEPTH;
use crate::syntax::vocabulary::{Infix, Precedence, is_greek_name, known_function, nearest};
use crate::term::{Name, Term};
use rustc_hash::FxHashSet;

/// Words that end a term when they stand where an operator could.
const SEPARATORS: [&str; 9] =
    ["against", "toward", "towards", "with", "to", "for", "from", "by", "when"];

/// In algebra, a longer chain of `+` and `-` is bracketed in runs, which keeps it shallow.
const LONGEST_RUN: usize = 200;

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
    /// The names for which `x(…)` is a product.
    pub factors: FxHashSet<Name>,
    /// Where each term was written, for the errors of later stages.
    pub spans: Vec<(Term, Span)>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, mut tokens: Vec<Token>, whole: Span) -> Parser<'a> {
        let span = Span { start: whole.end, end: whole.end };
        let factors = indices(&tokens);
        tokens.push(Token { kind: Kind::End, text: Name::default(), span, starts_line: false });
        let spans = Vec::new();
        Parser {
            text,
            tokens,
            at: 0,
            nesting: 0,
            ahead: Ahead::default(),
            within_bars: false,
            algebra: false,
            factors,
            spans,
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
        &self.text[span.start as usize..span.end as usize]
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
        self.spans.push((term.clone(), start.to(self.previous().span)));
        Ok(term)
    }

    pub fn term(&mut self) -> Parsed<Term> {
        self.term_read_ahead().unwrap_or_else(|| self.expression(Precedence::Implication))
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

    /// A term with no operator looser than `loosest`.
    pub fn expression(&mut self, loosest: Precedence) -> Parsed<Term> {
        self.nested(|parser| {
            let start = parser.here();
            let first = parser.operand()?;
            parser.operators(start, first, loosest)
        })
    }

    // Kept out of line so that each level of brackets costs little stack.
    #[inline(never)]
    fn operators(&mut self, start: Span, mut left: Term, loosest: Precedence) -> Parsed<Term> {
        let mut last: Option<&Infix> = None;
        while let Some((infix, written)) =
            self.next_operator()?.filter(|(infix, _)| infix.precedence >= loosest)
        {
            self.check_chain(last, infix, written, &left)?;
            if self.algebra && infix.precedence == Precedence::Sum {
                left = self.summands(start, left)?;
            } else {
                self.at += usize::from(written);
                let right = self.expression(infix.right)?;
                left = self.build(start, infix.name, vec![left, right])?;
            }
            last = Some(infix);
        }
        Ok(left)
    }

    fn summands(&mut self, start: Span, mut run: Term) -> Parsed<Term> {
        let (mut runs, mut length) = (Vec::new(), 1);
        while self.peek(0).is("+") || self.peek(0).is("-") {
            let sign = self.advance();
            let summand = self.expression(Precedence::Product)?;
            if length % LONGEST_RUN != 0 {
                run = self.build(start, &sign.text, vec![run, summand])?;
            } else {
                let first = if sign.is("-") { Term::new("-", [summand]) } else { summand };
                runs.push(std::mem::replace(&mut run, first));
            }
            length += 1;
        }
        runs.into_iter().rev().try_fold(run, |later, run| self.build(start, "+", vec![run, later]))
    }

    /// The operator that comes next, and whether it is written or only implied, as in `2x`.
    fn next_operator(&self) -> Parsed<Option<(&'static Infix, bool)>> {
        let token = self.peek(0);
        let written = match token.kind {
            Kind::Symbol => Infix::written(&token.text),
            _ => {
                ["and", "or"].into_iter().find(|word| token.is_word(word)).and_then(Infix::written)
            }
        };
        if written.is_none() && self.factor_follows() {
            if self.previous().kind == Kind::Word && is_long(self.previous()) && !token.is("(") {
                let name = &self.previous().text;
                return token
                    .span
                    .fault(format!("expected an operator; to apply `{name}`, write {name}(…)"));
            }
            return Ok(Infix::named("*").map(|times| (times, false)));
        }
        Ok(written.map(|infix| (infix, true)))
    }

    /// Whether an operand comes next that may be multiplied without a sign. A long name may not:
    /// it is more likely a misspelt keyword.
    pub fn factor_follows(&self) -> bool {
        let token = self.peek(0);
        let touches = self.previous().span.end == token.span.start;
        token.kind != Kind::Numeral
            && self.operand_follows()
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
                "|" => !self.within_bars,
                "[" => self.algebra,
                text => matches!(text, "(" | "{") || text.starts_with('\\'),
            },
        }
    }

    /// Refuses what readers take in two ways.
    fn check_chain(
        &self,
        last: Option<&Infix>,
        next: &Infix,
        written: bool,
        left: &Term,
    ) -> Parsed<()> {
        let touches_numeral =
            self.previous().kind == Kind::Numeral && self.previous().span.end == self.here().start;
        let constant_base =
            || left.arguments().first().is_some_and(|b| b.is_numeral() || b.name() == "e");
        let message = match last {
            Some(last)
                if last.precedence == Precedence::Relation
                    && next.precedence == last.precedence =>
            {
                "relations do not chain: write a < b and b < c"
            }
            Some(last) if last.name == "/" && !written => {
                "this factor could be above or below the line: write 1/(2x) or (1/2)x"
            }
            Some(last) if last.name == "^" && !written && touches_numeral && constant_base() => {
                "this factor could be in the exponent or beside it: write e^(2x) or e^2 * x"
            }
            _ => return Ok(()),
        };
        self.here().fault(message)
    }
}

fn is_keyword(token: &Token) -> bool {
    SEPARATORS.iter().chain(&["and", "or", "not", "as"]).any(|keyword| token.is_word(keyword))
}

fn missing_term<T>(word: &Token) -> Parsed<T> {
    word.span.fault(format!("a term is missing before `{}`", word.text))
}

fn is_long(token: &Token) -> bool {
    let stem = token.text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    token.kind == Kind::Word
        && stem.len() > 2
        && !is_greek_name(stem)
        && !token.is_word("sum")
        && known_function(stem).is_none()
}

fn too_deep<T>(span: Span) -> Parsed<T> {
    span.fault(format!(
        "this term is nested deeper than the limit of {MAX_DEPTH} levels; \
         each operator of a chain counts as one"
    ))
}

/// The names that `sum(…, i, …)` and `\sum_{i=…}` bind.
fn indices(tokens: &[Token]) -> FxHashSet<Name> {
    let mut indices = FxHashSet::default();
    let mut awaiting_index = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let after_sum = at > 0 && tokens[at - 1].is_word("sum");
        let index = match token.text.as_str() {
            "(" | "[" => {
                awaiting_index.push(after_sum);
                None
            }
            ")" | "]" => awaiting_index.pop().and(None),
            "," if awaiting_index.last_mut().is_some_and(std::mem::take) => tokens.get(at + 1),
            "_" if after_sum => tokens.get(at + 2),
            _ => None,
        };
        let is_leaf = |_: &&Token| !tokens.get(at + 2).is_some_and(|next| next.is("("));
        indices.extend(index.filter(is_leaf).map(|index| index.text.clone()));
    }
    indices
}
