//! The known functions, as school books and other systems write them.

use super::foreign::Dialect;
use super::lexer::Kind;
use super::parser::Parser;
use super::warning::{mendable, quoted};
use super::{Parsed, Span};
use crate::syntax::vocabulary::{Precedence, known_function};
use crate::term::Term;

impl Parser<'_> {
    /// `sin(x)`, `cos 2x`, `sin^2 x`, `sin^-1 x`, `log_2 x`.
    pub fn known_application(&mut self, start: Span, mut name: &'static str) -> Parsed<Term> {
        let base = if name == "log" && self.eat("_") { Some(self.script()?) } else { None };
        let mut power = if self.eat("^") { Some(self.script()?) } else { None };
        if power == Some(Term::integer(-1)) {
            let Some(inverse) = known_function(&format!("arc{name}")) else {
                return start.fault(format!(
                    "`{name}^-1` could be an inverse or a reciprocal; spell it out"
                ));
            };
            (name, power) = (inverse, None);
        }
        let is_bracketed = self.peek(0).is("(");
        let mut given =
            if is_bracketed { self.arguments()? } else { vec![self.bare_argument(start)?] };
        if name == "log" && base.is_none() && self.dialect.is_foreign() {
            name = if given.len() == 1 { "ln" } else { name };
            if let ([of, base], Dialect::SymPy) = (&given[..], self.dialect) {
                let (place, other) = (self.since(start), format!("log({base}, {of})"));
                let message = format!(
                    "{} is read as SymPy reads it, with the base second. For the base {}, write {} here.",
                    quoted(self.written(place)),
                    quoted(&of.to_string()),
                    quoted(&other)
                );
                self.warn(mendable(message, "Exchange the arguments".into(), vec![(place, other)]));
                given.reverse();
            }
        }
        let arguments: Vec<Term> = base.into_iter().chain(given).collect();
        let arity = if matches!(name, "log" | "binom") { 2 } else { 1 };
        if self.algebra && arguments.len() != arity {
            return start.fault(match name {
                "log" => "`log` needs a base: write ln(x) or log(10, x)".into(),
                "binom" => "`binom` takes two arguments".into(),
                _ => format!("`{name}` takes one argument"),
            });
        }
        let applied = self.build(start, name, arguments)?;
        power.map_or(Ok(applied.clone()), |power| self.build(start, "^", vec![applied, power]))
    }

    /// The factors up to the next operator or function: the `2x` of `sin 2x cos x`.
    fn bare_argument(&mut self, function: Span) -> Parsed<Term> {
        let (name, start) = (self.since(function), self.here());
        if self.peek(0).is("{") {
            return self.nested(Self::primary);
        }
        let mut product = self.expression(Precedence::Negation)?;
        while self.factor_follows() && known_function(&self.peek(0).text).is_none() {
            if self.peek(0).is("(") && !product.is_numeral() {
                break;
            }
            let factor = self.expression(Precedence::Negation)?;
            product = self.build(start, "*", vec![product, factor])?;
        }
        self.doubt_extent(name, start, &product);
        Ok(product)
    }

    /// In `sin x/2` and `sin 2*x` the argument may be meant to run on.
    fn doubt_extent(&mut self, name: Span, start: Span, argument: &Term) {
        let (sign, next) = (self.peek(0), self.peek(1));
        let is_constant = argument.is_numeral() || argument.name() == "pi";
        let may_run_on = (sign.is("/") || (sign.is("*") && is_constant))
            && matches!(next.kind, Kind::Word | Kind::Numeral)
            && known_function(&next.text).is_none()
            && !self.peek(2).is_any(&["(", "^", "!"])
            && name.end <= start.end;
        if may_run_on {
            // In `sinx/2` one word holds both the function and its argument.
            let function = if name.end > start.start {
                known_prefix(self.written(name))
            } else {
                self.written(name)
            };
            let reading = format!("`{function}({argument}){}{}`", sign.text, next.text);
            let other = format!("{function}({argument}{}{})", sign.text, next.text);
            self.doubt(name.to(next.span), &reading, other);
        }
    }

    /// After `\sqrt`. In algebra an odd root is real for negative numbers too, as a power is not.
    pub fn root(&mut self) -> Parsed<(&'static str, Vec<Term>)> {
        let degree = if self.peek(0).is("[") { self.arguments()?.pop() } else { None };
        let radicand = self.nested(Self::primary)?;
        let is_odd =
            |degree: &Term| degree.name().parse::<u32>().is_ok_and(|it| it > 3 && it % 2 == 1);
        Ok(match degree {
            None => ("sqrt", vec![radicand]),
            Some(degree) if degree.name() == "2" => ("sqrt", vec![radicand]),
            Some(degree) if degree.name() == "3" => ("cbrt", vec![radicand]),
            Some(degree) if self.algebra && is_odd(&degree) => ("root", vec![degree, radicand]),
            Some(degree) => ("^", vec![radicand, Term::new("/", [Term::leaf("1"), degree])]),
        })
    }
}

fn known_prefix(word: &str) -> &str {
    word.trim_end_matches(|c: char| c == 'x' || c.is_ascii_digit())
}

/// The function that another system's call in algebra stands for.
pub fn foreign_function<'a>(name: &'a str, arguments: &[Term]) -> &'a str {
    match (name, arguments) {
        ("factorial" | "Factorial", [_]) => "!",
        ("Eq", [_, _]) => "=",
        ("Rational", [_, _]) => "/",
        ("pow" | "Pow", [_, _]) => "^",
        _ => name,
    }
}
