//! Questions that no keyword names: an equation or a sum alone, and what is none of Rippler's.

use super::dots::DOTS;
use super::equation::mirrored;
use super::lexer::Kind;
use super::parser::Parser;
use super::statement::keywords;
use super::{Parsed, Span};
use crate::problem::Question;
use crate::syntax::vocabulary::{is_greek_name, known_function, nearest};
use crate::term::Term;
use rippler_view::question::QUESTIONS;

/// The words before and after the unknown, in an exercise that asks for it.
const REQUESTS: [(&str, &[&str]); 7] = [
    ("find", &["if"]),
    ("find", &["when"]),
    ("find", &[":"]),
    ("find", &["such", "that"]),
    ("find", &["given", "that"]),
    ("find", &["given"]),
    ("make", &["the", "subject", "of"]),
];

/// What other systems are asked, and what Rippler therefore says that it does not do.
const NOT_OFFERED: [(&[&str], &str); 4] = [
    (&["dsolve", "ode2", "desolve", "ndsolve"], "solve differential equations"),
    (&["linsolve", "nonlinsolve", "algsys"], "solve simultaneous equations"),
    (&["rsolve", "solve_rec"], "solve recurrences"),
    (
        &["simplify", "expand", "factor", "factorise", "factorize", "plot"],
        "simplify, expand, factor or plot an expression",
    ),
];

impl Parser<'_> {
    /// Drops the `Find the` of `Find the sum of …`, and the like before `Σ` or a sum with dots.
    /// `Find x if …` and `Make x the subject of …` become `solve for x: …`.
    pub fn drop_request(&mut self) {
        let asks_for_name = |&&(verb, link): &&(&str, &[&str])| {
            let mut words = link.iter().enumerate();
            self.peek(0).is_word(verb)
                && self.peek(1).kind == Kind::Word
                && words.all(|(at, word)| self.peek(2 + at).is_any(&[word]))
        };
        if let Some((_, link)) = REQUESTS.iter().find(asks_for_name) {
            let (verb, name) = (self.peek(0).clone(), self.peek(1).clone());
            let word = |text| verb.respelled(Kind::Word, text);
            let usual = [word("solve"), word("for"), name, verb.respelled(Kind::Symbol, ":")];
            self.tokens.splice(..2 + link.len(), usual);
            return;
        }
        let verb = usize::from(self.peek(0).is_any(&["find", "evaluate", "compute", "simplify"]));
        let length = verb + usize::from(self.peek(verb).is_word("the"));
        let is_series = self.peek(length).is_any(&["sum", "product"])
            || (self.peek(length).kind != Kind::Symbol && self.tokens.iter().any(|it| it.is(DOTS)));
        if is_series {
            self.tokens.drain(..length);
        }
    }

    pub fn bare_question(&mut self) -> Parsed<Question> {
        self.check_no_command()?;
        self.check_no_derivative()?;
        self.begin_algebra();
        let (start, term) = (self.here(), self.term_with_dots()?);
        self.asked_by(self.since(start), term)
    }

    /// The question that a term asks by itself.
    pub fn asked_by(&mut self, span: Span, term: Term) -> Parsed<Question> {
        let is_sum = self.tokens[0].is_word("sum");
        match term.parts() {
            ("sum" | "product", [_, _, _, _]) => self.series_question(term),
            // In `S_n = Σ…` the name only labels the sum.
            ("=", [label, series]) if is_label(label, series) && self.peek(0).kind == Kind::End => {
                self.series_question(series.clone())
            }
            _ if self.peek(0).is_any(&["=>", "<=>"]) => span.fault("a rule begins with `rule`"),
            (name, _) if name == "=" || name == "and" || mirrored(&term).is_some() => {
                let (equation, unknown) = self.unknown_of(span, term)?;
                Ok(Question::Solve { equation, unknown })
            }
            _ if is_sum && !term.has_binders() => {
                self.expected("the bounds, as in `for i from 0 to n`")
            }
            ("+" | "-", _) if is_sum => {
                span.fault("it is not clear where the sum ends: put what is summed in brackets")
            }
            _ if term.has_binders() => {
                span.fault("Rippler finds the closed form of one sum: put the rest inside it")
            }
            _ => span.fault(format!(
                "this asks nothing: begin with a question such as {}",
                usual_questions()
            )),
        }
    }

    /// Refuses a first word that seems to be meant as a keyword.
    fn check_no_command(&self) -> Parsed<()> {
        let (first, second) = (self.peek(0), self.peek(1));
        let takes_operand = matches!(second.kind, Kind::Word | Kind::Numeral);
        if let Some((_, what)) = NOT_OFFERED.iter().find(|(words, _)| first.is_any(words))
            && (takes_operand || second.nesting() == 1)
        {
            return first
                .span
                .fault(format!("Rippler does not {what}; it answers {}", usual_questions()));
        }
        let is_command = first.kind == Kind::Word
            && first.text.len() > 2
            && !first.is_any(&["sum", "product"])
            && known_function(&first.text).is_none()
            && !is_greek_name(&first.text)
            && takes_operand;
        if !is_command {
            return Ok(());
        }
        let mend = match nearest(&first.text, &keywords().collect::<Vec<_>>()) {
            _ if self.quantifier_follows() => "to have a formula proved, begin with `prove`".into(),
            _ if first.is_word("find") => "write `solve EQUATION for x`".into(),
            Some(keyword) => format!("did you mean `{keyword}`?"),
            None => "begin with a keyword such as `rule` or `match`, or indent the line to continue the one above".into(),
        };
        first.span.fault(format!("`{}` begins no statement; {mend}", first.text))
    }
}

fn is_label(label: &Term, series: &Term) -> bool {
    let ("sum" | "product", [_, _, _, to]) = series.parts() else { return false };
    label.is_name() && !series.contains(label) && to.any(&Term::is_name)
}

/// The first keywords of the table, as a list in a sentence.
fn usual_questions() -> String {
    let [a, b, c, d, e] = std::array::from_fn(|row| QUESTIONS[row].keyword);
    format!("`{a}`, `{b}`, `{c}`, `{d}` or `{e}`")
}
