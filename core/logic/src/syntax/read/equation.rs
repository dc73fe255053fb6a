//! An equation to be solved, its unknown, and the range in which that lies.

use super::doubts::NO_COMPLEX_ROOTS;
use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::rule::conjuncts;
use super::{INFINITY, Parsed, Span};
use crate::term::Term;

const ONE_EQUATION: &str = "Rippler does not solve simultaneous equations: solve one of them for \
                            one unknown, and put the result into the other";
const NO_DERIVATIVES: &str =
    "this is a derivative, and Rippler does not solve differential equations";

/// Each relation, and the same with its sides exchanged.
const INEQUALITIES: [(&str, &str); 5] =
    [("<", ">"), ("<=", ">="), (">", "<"), (">=", "<="), ("!=", "!=")];

/// What is said after an equation.
#[derive(Default)]
struct Sequel {
    unknown: Option<Term>,
    conditions: Vec<Term>,
    /// The relation of the unknown to each end of an interval.
    ends: Vec<(&'static str, Term)>,
}

impl Parser<'_> {
    /// What follows `solve`, and its unknown.
    pub fn equation(&mut self) -> Parsed<(Term, Term)> {
        let is_call = self.open_call();
        let _ = self.eat_phrase(&["the", "equation"]) && self.eat(":");
        // `for x: …` is read as if it came last.
        if self.peek(0).is_word("for") && self.peek(2).is_any(&[":", ",", "in", "if"]) {
            let end = self.tokens.len() - 1;
            self.tokens[self.at..end].rotate_left(3);
            self.tokens.remove(end - 1);
        }
        self.check_no_derivative()?;
        if self.peek(0).nesting() == 1 && self.has_several_items(self.at) {
            return self.here().fault(ONE_EQUATION);
        }
        self.begin_algebra();
        let (start, stated) = (self.here(), self.term_with_dots()?);
        let is_bare = !matches!(stated.name().as_str(), "=" | "and") && mirrored(&stated).is_none();
        let stated =
            if is_call && is_bare { Term::new("=", [stated, Term::leaf("0")]) } else { stated };
        self.unknown_of(self.since(start), stated)
    }

    pub fn unknown_of(&mut self, span: Span, stated: Term) -> Parsed<(Term, Term)> {
        let (equations, conditions): (Vec<Term>, _) =
            conjuncts(vec![stated]).into_iter().partition(|it| it.name() == "=");
        let mut sequel = Sequel { conditions, ..Sequel::default() };
        let equation = match (&equations[..], sequel.conditions.first()) {
            ([only], _) => only.clone(),
            ([], Some(first)) if mirrored(first).is_some() => {
                return span.fault(no_inequality(first));
            }
            ([], _) => {
                self.eat("for").then(|| self.advance());
                self.finish()?;
                return span.fault("expected an equation, such as x^2 = 2");
            }
            _ => return span.fault(ONE_EQUATION),
        };
        self.sequel(&mut sequel)?;
        self.finish()?;
        let unknown = match sequel.unknown {
            Some(unknown) => unknown,
            None => default_unknown(&equation, &sequel.conditions)
                .or_else(|message| span.fault(message))?,
        };
        let ends = sequel
            .ends
            .into_iter()
            .map(|(relation, end)| Term::new(relation, [unknown.clone(), end]));
        for condition in sequel.conditions.into_iter().chain(ends) {
            let condition = match (mirrored(&condition), condition.parts()) {
                (None, ("=", _)) if condition.has_free(&unknown) => {
                    return span.fault(ONE_EQUATION);
                }
                (None, ("=", _)) => condition,
                (None, _) => {
                    return span.fault("expected one equation, and inequalities for its range");
                }
                (Some(mirrored), (_, sides)) if sides[1] == unknown => mirrored,
                (Some(_), _) => condition,
            };
            if !is_unbounded(&condition) {
                self.assumptions.push(condition);
            }
        }
        if std::iter::once(&equation)
            .chain(&self.assumptions)
            .any(|it| it.has_free(&Term::leaf(INFINITY)))
            && unknown.name() != INFINITY
        {
            return span
                .fault("infinity is no number, and Rippler solves no equation that holds it");
        }
        self.doubt_names(&equation, Some(&unknown))?;
        Ok((equation, unknown))
    }

    /// `for x`, `for 0 <= x < 2pi`, `for x in [0, 1]`, `, x, Reals`, `where a > 0`.
    fn sequel(&mut self, sequel: &mut Sequel) -> Parsed<()> {
        const GIVEN: [&str; 5] = ["where", "when", "with", "if", "given"];
        const LINKS: [&str; 8] = ["for", ",", ";", "in", r"\in", "on", "over", "and"];
        while self.peek(0).is_any(&GIVEN) || self.peek(0).is_any(&LINKS) {
            let link = self.advance();
            if self.peek(0).is_any(&GIVEN) || self.peek(0).is_word("for") {
                continue;
            }
            self.eat("the");
            self.eat_any(&["interval", "range"]);
            let (start, names_unknown) =
                (self.here(), link.is_word("for") && sequel.unknown.is_none());
            if (!names_unknown || self.peek(0).text.len() > 3 && self.peek(1).kind != Kind::End)
                && self.number_system()?
            {
                continue;
            }
            if self.peek(0).is_any(&["(", "[", "{"]) && self.has_several_items(self.at) {
                if link.is_any(&["for", ","]) {
                    return start.fault(ONE_EQUATION);
                }
                sequel.ends.extend(self.interval()?);
                continue;
            }
            if self.peek(0).kind == Kind::End {
                return self.expected("the name of the unknown");
            }
            // Here `for x and y` names two unknowns, as `for x, y` does.
            let is_one_name = self.peek(0).kind == Kind::Word
                && (self.peek(1).kind == Kind::End || self.peek(1).is_any(&LINKS));
            let said = if is_one_name { Term::leaf(self.advance().text) } else { self.term()? };
            if said.is_name() && sequel.unknown.is_none() {
                sequel.unknown = Some(said);
            } else if said.is_name() || (said.name() == "=" && !link.is_any(&GIVEN)) {
                return self.since(start).fault(ONE_EQUATION);
            } else if said.is_numeral() && link.is(",") {
                self.at -= 2;
                return self.finish();
            } else {
                sequel.conditions.extend(conjuncts(vec![said]));
            }
        }
        Ok(())
    }

    /// Takes the name of the real numbers, and refuses that of any other system.
    fn number_system(&mut self) -> Parsed<bool> {
        self.eat_phrase(&["domain", "="]);
        self.eat_phrase(&["S", "."]);
        let token = self.peek(0);
        let is = |letter: &str, words: &[&str]| {
            token.is_any(words) || (token.text == letter && !self.previous().is(","))
        };
        if is("C", &["complex", "complexes"]) {
            return token.span.fault(NO_COMPLEX_ROOTS);
        }
        if is("Z", &["integer", "integers"])
            || is("N", &["natural", "naturals"])
            || is("Q", &["rational", "rationals"])
        {
            return token.span.fault("Rippler finds all the real roots, and cannot keep to the whole or the rational ones");
        }
        let is_real = is("R", &["real", "reals"]);
        if is_real {
            self.advance();
            self.eat("numbers");
        }
        Ok(is_real)
    }

    fn interval(&mut self) -> Parsed<[(&'static str, Term); 2]> {
        let above = if self.advance().is("[") { ">=" } else { ">" };
        let lower = self.term()?;
        self.expect(",")?;
        let upper = self.term()?;
        let below = match self.peek(0) {
            closer if closer.is("]") => "<=",
            closer if closer.is(")") => "<",
            _ => return self.expected("`]` or `)` at the end of the interval"),
        };
        self.advance();
        Ok([(above, lower), (below, upper)])
    }

    /// Refuses `dy/dx`, `\frac{d^2y}{dx^2}`, `d/dx` and the calls that differentiate.
    pub fn check_no_derivative(&self) -> Parsed<()> {
        let is_differential = |token: &Token| {
            token.kind == Kind::Word && token.text.len() == 2 && token.text.starts_with('d')
        };
        let tokens: Vec<&Token> = self.tokens[self.at..]
            .iter()
            .filter(|it| !it.is_any(&["^", "("]) && it.kind != Kind::Numeral)
            .collect();
        let is_numerator = |end: usize| {
            let last = tokens[..end].iter().rev().filter(|it| !it.is_any(&["{", "}", ")"])).take(2);
            let mut last = last.enumerate();
            last.any(|(back, it)| {
                it.text == "d" || (back == 0 && (is_differential(it) || it.text.starts_with("d2")))
            })
        };
        let has_fraction = tokens.iter().any(|token| token.is(r"\frac"));
        let found = (1..tokens.len().saturating_sub(1)).find(|&at| {
            let is_line = tokens[at].is("/")
                || (has_fraction && tokens[at - 1].is("}") && tokens[at].is("{"));
            is_line && is_differential(tokens[at + 1]) && is_numerator(at)
        });
        let is_call = |pair: &&[Token]| {
            pair[0].is_any(&["diff", "derivative"]) && pair[1].is_any(&["(", "["])
                || pair[0].text == "D" && pair[1].is("[")
        };
        let call = || self.tokens[self.at..].windows(2).find(is_call).map(|pair| pair[0].span);
        match found.map(|at| tokens[at - 1].span.to(tokens[at + 1].span)).or_else(call) {
            Some(span) => span.fault(NO_DERIVATIVES),
            None => Ok(()),
        }
    }
}

/// An inequality with its sides exchanged.
pub fn mirrored(formula: &Term) -> Option<Term> {
    let (name, [left, right]) = formula.parts() else { return None };
    let (_, mirror) = INEQUALITIES.iter().find(|(relation, _)| *relation == name)?;
    Some(Term::new(*mirror, [right.clone(), left.clone()]))
}

/// Whether it is `x < ∞` or `x > -∞`, which says nothing.
fn is_unbounded(condition: &Term) -> bool {
    let infinity = Term::leaf(INFINITY);
    match condition.parts() {
        ("<" | "<=", [_, end]) => *end == infinity,
        (">" | ">=", [_, end]) => *end == -infinity,
        _ => false,
    }
}

/// The only name, or `x`, or the only one that has a range.
fn default_unknown(equation: &Term, conditions: &[Term]) -> Result<Term, String> {
    let is_name = |part: &&Term| part.is_name() && !matches!(part.name().as_str(), "pi" | "e");
    let mut names: Vec<&Term> = equation.subterms().filter(is_name).collect();
    names.sort();
    names.dedup();
    names.retain(|name| equation.has_free(name));
    let has_range = |name: &&&Term| {
        conditions.iter().take(8).filter(|it| it.arguments().contains(name)).count() == 2
    };
    match (&names[..], &names.iter().filter(has_range).collect::<Vec<_>>()[..]) {
        ([only], _) => Ok((*only).clone()),
        _ if names.iter().any(|name| name.name() == "x") => Ok(Term::leaf("x")),
        (_, [only]) => Ok((**only).clone()),
        ([], _) => Err("this equation has no unknown".into()),
        _ if names.iter().any(|name| name.name().ends_with('\'')) => {
            Err("Rippler does not solve differential equations; if these are only names, say which is the unknown with `for`".into())
        }
        ([.., last], _) => Err(format!("say which name is the unknown: add `for {last}`")),
    }
}

fn no_inequality(inequality: &Term) -> String {
    let mend = match inequality.name().as_str() {
        "!=" => "for a factorial, write `! =` with a space",
        _ => "with `=` it finds where the two sides meet",
    };
    format!("Rippler does not solve inequalities; {mend}")
}
