//! Sums and products: after `Σ` or `Π`, and in words.

use super::lexer::Kind;
use super::parser::Parser;
use super::rule::conjuncts;
use super::{INFINITY, Parsed, Span};
use crate::problem::{Question, SumMethod};
use crate::syntax::vocabulary::Precedence;
use crate::term::Term;

/// The letters that are taken for the index, in this order, if none is named.
const USUAL_INDICES: [&str; 5] = ["i", "k", "j", "r", "n"];

struct Range {
    index: Option<Term>,
    from: Term,
    to: Term,
}

impl Parser<'_> {
    /// What follows the keyword `binder`, which is `sum` or `product`.
    pub fn series(&mut self, binder: &'static str) -> Parsed<Question> {
        self.drop_afterthought();
        self.tokens[self.at - 1].text = binder.into();
        let has_words = self.outermost().any(|(_, token)| token.is_any(&["for", "from"]));
        let is_bracket = self.peek(0).nesting() == 1;
        if is_bracket
            && self.bracket_holds_rest()
            && self.directly_within(self.at).any(|it| it.is_word("for"))
        {
            self.drop_enclosing_brackets();
        } else if !has_words
            && (self.peek(0).is_any(&["_", "^"]) || is_bracket && self.has_several_items(self.at))
        {
            self.at -= 1;
            return self.bare_question();
        }
        self.begin_algebra();
        let start = self.here();
        self.eat("of");
        let bracketed = usize::from(self.peek(0).is("("));
        let is_range_first = self.peek(bracketed).is_any(&["for", "from"])
            || (self.peek(bracketed).kind == Kind::Word && self.peek(bracketed + 1).is("="));
        let (body, range) = if is_range_first {
            self.at += bracketed;
            let range = self.range()?;
            if bracketed == 1 {
                self.expect(")")?;
            }
            self.eat_any(&["of", ",", ":"]);
            (self.term_with_dots()?, range)
        } else {
            let body = self.term_with_dots()?;
            if self.peek(0).kind == Kind::End || self.peek(0).is_word("by") {
                return match body.parts() {
                    (name, [_, _, _, _]) if name == binder => self.series_question(body),
                    _ if body.has_binders() => self.asked_by(self.since(start), body),
                    _ => self.expected("the bounds, as in `for i from 0 to n`"),
                };
            }
            self.eat(",");
            (body, self.range()?)
        };
        let Some(index) = range.index.clone().or_else(|| evident_index(&body, &range)) else {
            return self
                .since(start)
                .fault("say which name is the index, as in `for i from 0 to n`");
        };
        let series = self.build(start, binder, vec![body, index, range.from, range.to])?;
        self.series_question(series)
    }

    /// `for i from A to B`, `from i = A to B`, `i = A..B`, `for A <= i <= B`, `from A to B`.
    fn range(&mut self) -> Parsed<Range> {
        let is_assignment =
            |parser: &Self| parser.peek(0).kind == Kind::Word && parser.peek(1).is("=");
        let mut index = None;
        if self.eat_any(&["for", "over"]) || is_assignment(self) {
            if !self.peek(1).is_any(&["from", "=", "in", r"\in"])
                && self.outermost().any(|(_, it)| it.is_any(&["<", "<=", ">="]))
            {
                let (start, bounds) = (self.here(), self.term()?);
                return bounded(&bounds)
                    .map_or_else(|| start.fault("write the range as `for i from 0 to n`"), Ok);
            }
            index = Some(Term::leaf(self.word("the name of the index")?));
            if !self.eat_any(&["=", "in", r"\in"]) {
                self.expect("from")?;
            }
        } else if !self.eat("from") {
            return self.expect("for").and_then(|()| self.expected("the name of the index"));
        }
        if self.eat_phrase(&["range", "("]) {
            return self.python_range(index);
        }
        if is_assignment(self) && index.as_ref().is_none_or(|it| *it.name() == self.peek(0).text) {
            index = Some(Term::leaf(self.advance().text));
            self.advance();
        }
        let from = self.term()?;
        if !(self.eat_any(&["..", "..."])
            || self.eat_phrase(&[",", "...", ","])
            || self.eat_second(&from))
        {
            self.expect("to")?;
        }
        if is_assignment(self) && index.as_ref().is_some_and(|it| *it.name() == self.peek(0).text) {
            self.at += 2;
        }
        Ok(Range { index, from, to: self.term()? })
    }

    /// Takes the `, 2, ...,` of `1, 2, ..., n`.
    fn eat_second(&mut self, first: &Term) -> bool {
        let second = first.name().parse::<u32>().map(|first| (u64::from(first) + 1).to_string());
        let found = second.is_ok_and(|second| self.peek(1).text == second)
            && [(0, ","), (2, ","), (3, "..."), (4, ",")]
                .iter()
                .all(|(at, it)| self.peek(*at).is(it));
        self.at += if found { 5 } else { 0 };
        found
    }

    /// After `range(`: its end is left out.
    fn python_range(&mut self, index: Option<Term>) -> Parsed<Range> {
        let first = self.term()?;
        let (from, end) =
            if self.eat(",") { (first, self.term()?) } else { (Term::leaf("0"), first) };
        self.expect(")")?;
        let to = match end.parts() {
            ("+", [last, one]) if one.name() == "1" => last.clone(),
            _ => end - Term::leaf("1"),
        };
        Ok(Range { index, from, to })
    }

    pub fn series_question(&mut self, series: Term) -> Parsed<Question> {
        if series.bound_name().is_some_and(|index| series.has_free(index)) {
            let message = format!("the index of a {} cannot occur in its bounds", series.name());
            return self.previous().span.fault(message);
        }
        self.doubt_names(&series, None)?;
        if series.name() == "product" {
            return Ok(Question::Product { product: series });
        }
        if !self.eat("by") {
            return Ok(Question::Sum { series, method: None });
        }
        let (start, mut words) = (self.here(), Vec::new());
        while self.peek(0).kind == Kind::Word {
            words.push(self.advance().text.to_lowercase());
            self.eat("-");
        }
        match SumMethod::ALL.into_iter().find(|method| method.name() == words.join("-")) {
            Some(method) => Ok(Question::Sum { series, method: Some(method) }),
            None => {
                start.fault("expected a method: standard-form, conjugate, telescope or perturbate")
            }
        }
    }

    /// Whether a subscript is near, which tells `\prod^n_{i=1}` from a name raised to a power.
    pub fn scripts_bind(&self) -> bool {
        self.peek(0).is_any(&["_", "^"]) && (0..24).any(|ahead| self.peek(ahead).is("_"))
    }

    /// `_{i=0}^{n} body`, the scripts in either order, or `_{0 <= i <= n} body`.
    pub fn scripted_series(&mut self, start: Span) -> Parsed<Vec<Term>> {
        let mut to = if self.eat("^") { Some(self.script()?) } else { None };
        let lower = if self.eat("_") { Some(self.script()?) } else { None };
        if to.is_none() && self.eat("^") {
            to = Some(self.script()?);
        }
        let range = match (lower.as_ref().map(Term::parts), to) {
            (Some(("=", [index, from])), Some(to)) => {
                Some(Range { index: Some(index.clone()), from: from.clone(), to })
            }
            (_, None) => lower.as_ref().and_then(bounded),
            _ => None,
        };
        let Some(Range { index: Some(index), from, to }) = range else {
            return start.fault(r"a sum needs both bounds, as in \sum_{i=0}^{n}");
        };
        Ok(vec![self.expression(Precedence::Product)?, index, from, to])
    }
}

/// The range that `a <= i < b` or `i >= a` gives.
fn bounded(bounds: &Term) -> Option<Range> {
    let one = || Term::leaf("1");
    let after = |end: &Term| {
        end.name().parse::<u32>().map_or(end + one(), |it| Term::integer(u64::from(it) + 1))
    };
    let links = conjuncts(vec![bounds.clone()]);
    let (index, from, to) = match &links.iter().map(Term::parts).collect::<Vec<_>>()[..] {
        [(">=", [index, from])] => (index, from.clone(), Term::leaf(INFINITY)),
        [(lower @ ("<" | "<="), [from, index]), (upper @ ("<" | "<="), [same, to])]
            if index == same =>
        {
            let from = if *lower == "<" { after(from) } else { from.clone() };
            let is_short = *upper == "<" && to.name() != INFINITY;
            (index, from, if is_short { to - one() } else { to.clone() })
        }
        _ => return None,
    };
    index.is_name().then(|| Range { index: Some(index.clone()), from, to })
}

/// The body's one name that the bounds lack, or else its one usual letter for an index.
fn evident_index(body: &Term, range: &Range) -> Option<Term> {
    let is_open =
        |name: &Term| body.has_free(name) && !range.from.has_free(name) && !range.to.has_free(name);
    let usual: Vec<Term> = USUAL_INDICES.into_iter().map(Term::leaf).filter(is_open).collect();
    let mut names = body
        .subterms()
        .filter(|part| part.is_name() && !["pi", "e"].contains(&part.name().as_str()));
    match &usual[..] {
        [only] => Some(only.clone()),
        [] => names.next().filter(|first| is_open(first) && names.all(|it| it == *first)).cloned(),
        _ => None,
    }
}
