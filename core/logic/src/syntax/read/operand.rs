//! Operands: names, applications, brackets and lists, as typed and as LaTeX writes them.

use super::constructors::capital_constant;
use super::dots::DOTS;
use super::function::foreign_function;
use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::warning::{quoted, warning};
use super::{Parsed, Span};
use crate::syntax::vocabulary::{Precedence, known_function};
use crate::term::{Term, is_variable_name};

/// Letters that usually stand for numbers, so that `a(x + 1)` may well mean a product.
const COEFFICIENTS: &str = "abcdklmnpqrtyz";

impl Parser<'_> {
    pub fn operand(&mut self) -> Parsed<Term> {
        let start = self.here();
        let operand = self.primary()?;
        if self.peek(0).is("!") { self.factorials(start, operand) } else { Ok(operand) }
    }

    #[inline(never)]
    fn factorials(&mut self, start: Span, mut operand: Term) -> Parsed<Term> {
        let (inside, first) = (self.since(start), self.at);
        while self.eat("!") {
            operand = self.build(start, "!", vec![operand])?;
        }
        if self.at == first + 2 && self.allows_dots {
            let (place, spelled) = (self.since(start), format!("({}!)!", self.written(inside)));
            let message = format!(
                "{} is read as {}, a factorial's factorial. Rippler has no double factorial.",
                quoted(self.written(place)),
                quoted(&spelled)
            );
            self.warn(warning(message));
        }
        Ok(operand)
    }

    pub fn primary(&mut self) -> Parsed<Term> {
        if self.quantifier_follows() {
            return self.quantified();
        }
        if self.conditional_follows() {
            return self.conditional();
        }
        if self.calculus
            && let Some(operator) = self.calculus_operand()?
        {
            return Ok(operator);
        }
        self.check_not_separator()?;
        let token = self.peek(0);
        let (kind, start) = (token.kind, token.span);
        if token.is("(") || token.is("{") || (token.is("[") && self.algebra) {
            let closer = self.open();
            let within_bars = std::mem::take(&mut self.within_bars);
            let mut inside = self.term()?;
            if self.peek(0).is_word("choose") {
                inside = self.choice(start, inside)?;
            }
            self.within_bars = within_bars;
            return self.close(start, closer).map(|()| inside);
        }
        match kind {
            Kind::Word if self.is_plain_application() => {
                let name = self.advance().text;
                let arguments = self.arguments()?;
                self.application(start, &name, arguments)
            }
            Kind::Word | Kind::Numeral => self.named(),
            Kind::Symbol | Kind::End => self.prefixed(),
        }
    }

    /// `Z()` is a constant with a capital. In `compose(f, g)(x)` a function's value is applied, but
    /// `fac(n)(n + 1)` is a product.
    #[inline(never)]
    fn application(&mut self, start: Span, name: &str, arguments: Vec<Term>) -> Parsed<Term> {
        if arguments.is_empty() && is_variable_name(name) {
            return self.build(start, &capital_constant(name), arguments);
        }
        let applied = self.build(start, name, arguments)?;
        if name.len() < 3 || !self.more_arguments_follow() {
            return Ok(applied);
        }
        let whole = applied.applied_to(&self.arguments()?);
        self.build(start, whole.name(), whole.arguments().to_vec())
    }

    /// Whether brackets come next that would be needless around a factor.
    fn more_arguments_follow(&self) -> bool {
        let is_arithmetic = |token: &Token| token.is_any(&["+", "-", "*", "/", "^"]);
        self.peek(0).is("(")
            && self.previous().touches(self.peek(0))
            && matches!(self.peek(1).kind, Kind::Word | Kind::Symbol)
            && !self.peek(1).is(")")
            && (self.has_several_items(self.at)
                || !self.directly_within(self.at).any(is_arithmetic))
    }

    /// `(n choose k)`, from its second word.
    #[inline(never)]
    fn choice(&mut self, start: Span, above: Term) -> Parsed<Term> {
        self.advance();
        let below = self.term()?;
        self.build(start, "binom", vec![above, below])
    }

    fn is_plain_application(&self) -> bool {
        let token = self.peek(0);
        self.peek(1).is("(")
            && !self.algebra
            && !self.factors.contains(&token.text)
            && !token.is_any(&["not", "sum", "product", "prod", "if"])
            && known_function(&token.text).is_none()
    }

    fn open(&mut self) -> &'static str {
        match self.advance().text.as_str() {
            "(" => ")",
            "[" => "]",
            _ => "}",
        }
    }

    fn close(&mut self, opener: Span, closer: &str) -> Parsed<()> {
        if self.eat(closer) {
            return Ok(());
        }
        if self.peek(0).kind == Kind::End
            || (self.peek(0).kind == Kind::Word && !self.operand_follows())
        {
            let opening = self.written(opener);
            return opener.fault(format!("this `{opening}` is never closed; add `{closer}`"));
        }
        self.expected(&format!("`{closer}`"))
    }

    /// Terms in round or square brackets.
    pub fn arguments(&mut self) -> Parsed<Vec<Term>> {
        let (opener, closer) = (self.here(), self.open());
        let within_bars = std::mem::take(&mut self.within_bars);
        let arguments = if self.peek(0).is(closer) { Vec::new() } else { self.terms()? };
        self.within_bars = within_bars;
        self.close(opener, closer).map(|()| arguments)
    }

    #[inline(never)]
    fn prefixed(&mut self) -> Parsed<Term> {
        let start = self.here();
        let (name, arguments) = if self.peek(0).is("[") {
            return self.list();
        } else if self.peek(0).is(DOTS) {
            if !self.allows_dots {
                return start.fault(
                    "dots are read only in `sum`, `solve` and `prove`: write sum(BODY, i, A, B)",
                );
            }
            self.advance();
            (DOTS, Vec::new())
        } else if self.eat("!") {
            ("not", vec![self.expression(Precedence::Negation)?])
        } else if self.eat("-") {
            ("-", vec![self.expression(Precedence::Negation)?])
        } else if self.eat("+") {
            return self.expression(Precedence::Negation);
        } else if self.eat("|") {
            let outer = std::mem::replace(&mut self.within_bars, true);
            let inside = self.term()?;
            self.within_bars = outer;
            self.close(start, "|")?;
            ("abs", vec![inside])
        } else if self.eat(r"\frac") {
            ("/", vec![self.script()?, self.script()?])
        } else if self.eat(r"\binom") {
            ("binom", vec![self.script()?, self.script()?])
        } else if self.eat(r"\sqrt") {
            self.root()?
        } else {
            return self.expected("a term");
        };
        self.build(start, name, arguments)
    }

    /// `[a, b]`, or Prolog's `[H | T]`.
    fn list(&mut self) -> Parsed<Term> {
        let (start, first) = (self.here(), self.at);
        let mut items = self.arguments()?;
        let has_bar = || self.tokens[first..self.at].iter().any(|token| token.is("|"));
        let end =
            match items.pop_if(|last| matches!(last.parts(), ("divides", [_, _])) && has_bar()) {
                Some(last) => self.build(start, "cons", last.arguments().to_vec())?,
                None => self.build(start, "nil", Vec::new())?,
            };
        let mut items = items.into_iter().rev();
        items.try_fold(end, |tail, item| self.build(start, "cons", vec![item, tail]))
    }

    /// Whether the `if` here has a `then`, and so is neither `if(c, a, b)` nor a name.
    fn conditional_follows(&self) -> bool {
        let mut depth = 0;
        let mut beside = self.tokens[self.at..].iter().skip(1).map_while(|token| {
            depth += token.nesting();
            (depth >= 0).then_some((depth, token))
        });
        let ends_test = |(depth, token): &(isize, &Token)| {
            token.is_word("if") || (*depth == 0 && token.is_any(&["then", ",", "else"]))
        };
        self.peek(0).is_word("if")
            && beside.find(ends_test).is_some_and(|(_, end)| end.is_word("then"))
    }

    #[inline(never)]
    fn conditional(&mut self) -> Parsed<Term> {
        let (start, test) = (self.advance().span, self.formula()?);
        self.expect("then")?;
        let value = self.formula()?;
        if !self.eat("else") {
            return self.build(start, "->", vec![test, value]);
        }
        let otherwise = self.formula()?;
        self.build(start, "if", vec![test, value, otherwise])
    }

    /// An argument of a LaTeX command, or a script: a group, or else one name or number.
    pub fn script(&mut self) -> Parsed<Term> {
        let token = self.peek(0).clone();
        let digits = self.written(token.span);
        if self.previous().text.starts_with('\\')
            && token.kind == Kind::Numeral
            && digits.len() == 2
        {
            // `\frac12`
            self.tokens[self.at].text = digits[1..].into();
            self.tokens[self.at].span.start += 1;
            return Ok(Term::leaf(&digits[..1]));
        }
        if matches!(token.kind, Kind::Word | Kind::Numeral) {
            self.advance();
            return self.build(token.span, &token.text, Vec::new());
        }
        if self.eat("-") {
            let inside = self.nested(Self::script)?;
            return self.build(token.span, "-", vec![inside]);
        }
        self.nested(Self::primary)
    }

    #[inline(never)]
    fn named(&mut self) -> Parsed<Term> {
        let token = self.advance();
        let (start, applied) = (token.span, self.peek(0).is("("));
        let is_product = token.is_any(&["product", "prod"]);
        let scripted = self.peek(0).is("_") || self.peek(0).is("^");
        let function = known_function(&token.text).filter(|name| {
            self.operand_follows() || self.algebra || (scripted && token.text == *name)
        });
        let (name, arguments) = match function {
            Some(name) => return self.known_application(start, name),
            None if token.is_word("not") => ("not", vec![self.expression(Precedence::Not)?]),
            None if token.kind == Kind::Numeral => return self.number(token),
            None if token.is_word("sum") && scripted => ("sum", self.scripted_series(start)?),
            None if token.is_word("sum") && applied => ("sum", self.arguments()?),
            None if is_product && self.scripts_bind() => ("product", self.scripted_series(start)?),
            None if is_product && applied => match self.arguments()? {
                bounded if bounded.len() == 4 && bounded[1].is_name() => ("product", bounded),
                arguments => (token.text.as_str(), arguments),
            },
            None if self.sequences.contains(&token.text) && self.eat("_") => {
                (token.text.as_str(), vec![self.script()?])
            }
            None if token.is_word("if") && applied => ("if", self.arguments()?),
            None if token.kind == Kind::Word && applied && !self.factors.contains(&token.text) => {
                self.check_not_product(&token)?;
                let (name, arguments) = (token.text.as_str(), self.arguments()?);
                (if self.algebra { foreign_function(name, &arguments) } else { name }, arguments)
            }
            None => (token.text.as_str(), Vec::new()),
        };
        match (name, arguments.as_slice()) {
            ("sum", [_, index, _, _]) if !index.erase().is_leaf() || index.is_numeral() => {
                start.fault("the second argument of `sum` must be the name of its index")
            }
            ("sum", arguments) if self.algebra && !matches!(arguments.len(), 0 | 4) => {
                start.fault("a sum has one index, which goes up by 1: write sum(BODY, i, A, B)")
            }
            _ => self.build(start, name, arguments),
        }
    }

    /// A numeral, or a mixed number such as `1½`.
    fn number(&mut self, token: Token) -> Parsed<Term> {
        let whole = self.build(token.span, &token.text, Vec::new())?;
        if !self.algebra || token.text.contains('.') {
            return Ok(whole);
        }
        let next = self.peek(0);
        if next.is("(") && self.peek(1).span == next.span {
            let fraction = self.nested(Self::primary)?;
            return self.build(token.span, "+", vec![whole, fraction]);
        }
        let is_digits = |ahead| self.peek(ahead).kind == Kind::Numeral;
        let is_exponent = self.at >= 2 && self.tokens[self.at - 2].is_any(&["^", "_"]);
        if next.is(r"\frac")
            && is_digits(2)
            && is_digits(5)
            && self.peek(3).is("}")
            && self.peek(6).is("}")
            && !is_exponent
        {
            let (above, below) = (&self.peek(2).text, &self.peek(5).text);
            let reading = format!("the product `{whole} * {above}/{below}`, not as a mixed number");
            let other = format!("({whole} + {above}/{below})");
            self.doubt(token.span.to(self.peek(6).span), &reading, other);
        }
        Ok(whole)
    }

    fn check_not_product(&self, token: &Token) -> Parsed<()> {
        let name = token.text.as_str();
        if self.algebra && name.len() == 1 && COEFFICIENTS.contains(name) {
            let message = format!("`{name}(…)` could be a product or a function: write {name}*(…)");
            return token.span.fault(message);
        }
        Ok(())
    }
}
