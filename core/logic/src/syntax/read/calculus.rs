//! The question `calculate`, and the derivatives, integrals and limits in it.
//!
//! Elsewhere `limit` and `derivative` are a user's own names, so only here do they bind.

use super::lexer::{Kind, Token};
use super::parser::indices;
use super::parser::{Parser, is_keyword};
use super::statement::{Statement, Written};
use super::theories::statements;
use super::{Parsed, Span};
use crate::problem::Question;
use crate::term::{DERIVATIVE, INTEGRAL, LIMIT, Name, Precedence, Role, SUM, SYMBOLS, Term};

/// The `d` of `dx`, as a token that no lexer makes.
const DIFFERENTIAL: &str = "d·";

const INTEGRAL_USAGE: &str = "an integral needs both ends, as in integral(x^2, x, 0, 1); for an \
    antiderivative, end it at x";

/// `calculate` needs no `use calculus`.
pub fn supply_calculus(own: &mut Vec<Written>) -> Parsed<()> {
    let calculates = |written: &Written| {
        matches!(written.statement, Statement::Question(Question::Calculate { .. }))
    };
    if let Some(span) = own.iter().find(|written| calculates(written)).map(|written| written.span) {
        let mut supplied = statements("use calculus")?;
        supplied.iter_mut().for_each(|written| written.attribute_to(span));
        own.extend(supplied);
    }
    Ok(())
}

impl Parser<'_> {
    /// Whether a statement with no keyword is a calculation. Takes its verb, if it has one.
    pub fn begins_calculation(&mut self) -> bool {
        let (first, second) = (self.peek(0), self.peek(1));
        let is_called = second.is("(") && first.touches(second);
        let is_operator = first.is_any(&[r"\int", r"\lim"])
            || (is_called && operator_spelled(first).is_some())
            || (first.text == "d" && second.is("/") && self.peek(2).text.starts_with('d'));
        let is_equation = self.outermost().any(|(_, token)| token.is("="));
        (is_operator && !is_equation)
            || (!is_called && self.eat_any(&["differentiate", "integrate"]))
    }

    /// What follows `calculate`, `differentiate` or `integrate`.
    pub fn calculation(&mut self) -> Parsed<Question> {
        let verb = self.tokens[0].text.to_lowercase();
        self.split_differentials();
        if let Some(at) = self.word_before_point().filter(|_| verb == "differentiate") {
            self.tokens[at].kind = Kind::Symbol;
        }
        self.calculus = true;
        self.begin_algebra();
        let (start, mut term) = (self.here(), self.term()?);
        if matches!(verb.as_str(), "differentiate" | "integrate") {
            let name = self.variable_of(start, &term)?;
            term = if verb == "differentiate" {
                let point = if self.eat("at") { self.term()? } else { name.clone() };
                self.build(start, DERIVATIVE, vec![term, name, point])?
            } else if self.eat("from") {
                let from = self.term()?;
                self.expect("to")?;
                let to = self.term()?;
                self.build(start, INTEGRAL, vec![term, name, from, to])?
            } else {
                return self.expected("the ends, as in `from 0 to 1` or `from 0 to x`");
            };
        }
        if !term.any(&Term::is_of_calculus) {
            return self.since(start).fault(
                "expected a derivative, an integral or a limit, such as derivative(x^2, x), \
                 integral(x^2, x, 0, 1) or limit(sin(x)/x, x, 0)",
            );
        }
        self.doubt_names(&term, None)?;
        Ok(Question::Calculate { term })
    }

    /// The place of the `at` in `x^2 at 3`, where it is no product of `a` and `t`.
    fn word_before_point(&self) -> Option<usize> {
        let is_next = |pair: &[Token]| {
            pair[0].is_word("at")
                && matches!(pair[1].kind, Kind::Numeral | Kind::Word)
                && !is_keyword(&pair[1])
        };
        self.tokens.windows(2).rposition(is_next)
    }

    /// `for x`, `dx`, or else the one name in `body`, or else its `x`.
    fn variable_of(&mut self, start: Span, body: &Term) -> Parsed<Term> {
        if self.eat_any(&["for", DIFFERENTIAL]) {
            return self.word("the name of the variable").map(Term::leaf);
        }
        let is_variable = |part: &&Term| {
            part.is_name() && body.has_free(part) && !["e", "pi"].contains(&part.name().as_str())
        };
        let mut names = body.subterms().filter(is_variable);
        match names.next() {
            Some(name) if names.all(|other| other == name) => Ok(name.clone()),
            _ if body.has_free(&Term::leaf("x")) => Ok(Term::leaf("x")),
            _ => self.since(start).fault("say which name is the variable, as in `for x`"),
        }
    }

    /// The names that the question's operators bind, before it is parsed.
    pub fn calculus_variables(&self) -> Vec<Name> {
        if !self.calculus {
            return Vec::new();
        }
        // But for the integral sign, they are placed as the index of a sum is.
        let as_sum = |token: &Token| match operator_spelled(token) {
            Some(_) if !token.is(r"\int") => token.respelled(Kind::Word, SUM),
            _ => token.clone(),
        };
        let introduced =
            self.tokens.windows(2).filter(|pair| pair[0].is_any(&[DIFFERENTIAL, "for"]));
        let introduced = introduced.map(|pair| pair[1].text.clone());
        introduced.chain(indices(&self.tokens.iter().map(as_sum).collect::<Vec<_>>())).collect()
    }

    /// Makes two tokens of each `dx`.
    fn split_differentials(&mut self) {
        let mut tokens: Vec<Token> = Vec::new();
        for token in std::mem::take(&mut self.tokens) {
            let name = token.text.strip_prefix('d').filter(|_| token.kind == Kind::Word);
            match name.filter(|name| name.len() == 1 && name.starts_with(char::is_alphabetic)) {
                Some(name) => tokens.extend([
                    token.respelled(Kind::Symbol, DIFFERENTIAL),
                    token.respelled(Kind::Word, name),
                ]),
                None => tokens.push(token),
            }
        }
        self.tokens = tokens;
    }

    /// A derivative, an integral or a limit, if one comes next.
    #[inline(never)]
    pub fn calculus_operand(&mut self) -> Parsed<Option<Term>> {
        let start = self.here();
        let (name, arguments) = if let Some(name) = self.differential_operator()? {
            (DERIVATIVE, vec![self.expression(Precedence::Product)?, name.clone(), name])
        } else {
            let Some(name) = operator_spelled(self.peek(0)) else { return Ok(None) };
            self.advance();
            match name {
                _ if self.peek(0).is("(") => (name, self.operator_arguments(start, name)?),
                INTEGRAL => (name, self.integral_sign(start)?),
                LIMIT => (name, self.limit_sign(start)?),
                _ => return self.expected("`(`"),
            }
        };
        if !arguments[1].is_name() {
            return start.fault("the second argument must be the name of the variable");
        }
        self.build(start, name, arguments).map(Some)
    }

    /// The `x` of `d/dx` or `\frac{d}{dx}`.
    fn differential_operator(&mut self) -> Parsed<Option<Term>> {
        let is_fraction = self.eat_phrase(&[r"\frac", "{", "d", "}", "{", DIFFERENTIAL]);
        if !is_fraction && !self.eat_phrase(&["d", "/", DIFFERENTIAL]) {
            return Ok(None);
        }
        let name = Term::leaf(self.word("the name of the variable")?);
        if is_fraction {
            self.expect("}")?;
        }
        Ok(Some(name))
    }

    fn operator_arguments(&mut self, start: Span, name: &str) -> Parsed<Vec<Term>> {
        let mut arguments = self.arguments()?;
        match (name, arguments.len()) {
            (DERIVATIVE, 2) => arguments.push(arguments[1].clone()),
            (DERIVATIVE | LIMIT, 3) | (INTEGRAL, 4) => {}
            (DERIVATIVE, _) => {
                return start
                    .fault("write derivative(x^2, x), or at a point derivative(x^2, x, 3)");
            }
            (LIMIT, _) => return start.fault("write a limit as limit(sin(x)/x, x, 0)"),
            _ => return start.fault(INTEGRAL_USAGE),
        }
        // Other systems read the 2 of diff(y, x, 2) as an order.
        if self.written(start).eq_ignore_ascii_case("diff") && arguments[2].is_numeral() {
            return start.fault(
                "this number could be a point or an order: write derivative(U, x, POINT), or one \
                 derivative within another",
            );
        }
        Ok(arguments)
    }

    /// `_a^b body dx`
    fn integral_sign(&mut self, start: Span) -> Parsed<Vec<Term>> {
        let from = if self.eat("_") { Some(self.script()?) } else { None };
        let to = if self.eat("^") { Some(self.script()?) } else { None };
        let (Some(from), Some(to)) = (from, to) else { return start.fault(INTEGRAL_USAGE) };
        let body = self.expression(Precedence::Sum)?;
        if !self.eat(DIFFERENTIAL) {
            return self.expected("`dx`");
        }
        Ok(vec![body, Term::leaf(self.word("the name of the variable")?), from, to])
    }

    /// `_{x -> a} body`
    fn limit_sign(&mut self, start: Span) -> Parsed<Vec<Term>> {
        let script = if self.eat("_") { Some(self.script()?) } else { None };
        match script.as_ref().map(Term::parts) {
            Some(("->", [name, point])) => {
                Ok(vec![self.expression(Precedence::Product)?, name.clone(), point.clone()])
            }
            _ => start.fault(r"write a limit as limit(sin(x)/x, x, 0), or \lim_{x \to 0}"),
        }
    }
}

fn operator_spelled(token: &Token) -> Option<&'static str> {
    let mut operators = SYMBOLS.iter().filter(|symbol| symbol.role == Role::Calculus);
    operators.find(|symbol| symbol.is_spelled(&token.text)).map(|symbol| symbol.name)
}
