//! Differentiation.

use super::Assumptions;
use super::context::Context;
use super::decision::NoForm;
use super::expression::{Expression, Power};
use super::functions::odd_index;
use super::number::Number;
use rippler_logic::term::{SUM, Term};

/// It does not apply if the variable is in a function that has no derivative, such as a factorial.
pub fn differentiate(term: &Term, variable: &Term) -> Result<Term, NoForm> {
    Context::form(&Assumptions::default(), |context| {
        let derivative = context.derivative(&context.read(term), &context.read(variable))?;
        Some(context.simplified(&derivative).to_term())
    })
}

impl Context<'_> {
    fn derivative(self, value: &Expression, variable: &Expression) -> Option<Expression> {
        if value == variable || !value.contains(variable) {
            return Some(i64::from(value == variable).into());
        }
        self.spend(value.size()).then_some(())?;
        let of = |part: &Expression| self.derivative(part, variable);
        match value {
            Expression::Sum(terms) => {
                Some(self.sum(terms.iter().map(of).collect::<Option<Vec<_>>>()?))
            }
            Expression::Product(number, powers) => {
                let varying = |place: usize| {
                    let others = [&powers[..place], &powers[place + 1..]].concat();
                    let own = self.power_rule(&powers[place], variable)?;
                    Some(self.times(&Expression::assembled(number.clone(), others), &own))
                };
                Some(self.sum((0..powers.len()).map(varying).collect::<Option<Vec<_>>>()?))
            }
            _ => match value.as_call() {
                ("log", [base, u]) => of(&self.over(&self.call("ln", u), &self.call("ln", base))),
                ("root", [index, u]) => {
                    let index = odd_index(index)?;
                    let slope = self.power(value, &(&Number::ONE - index).into());
                    Some(self.times(&slope.scaled(&index.inverse()), &of(u)?))
                }
                ("if", [test, then, otherwise]) => {
                    Some(self.apply("if", &[test.clone(), of(then)?, of(otherwise)?]))
                }
                (SUM, [body, rest @ ..]) if !rest.iter().any(|part| part.contains(variable)) => {
                    Some(Expression::applied(SUM, &[&[of(body)?], rest].concat()))
                }
                (name, [u]) => Some(self.times(&self.slope(name, u)?, &of(u)?)),
                _ => None,
            },
        }
    }

    fn power_rule(self, (base, exponent): &Power, variable: &Expression) -> Option<Expression> {
        let lowered = self.power(base, &self.minus(exponent, &Expression::ONE));
        let by_base = self.product([exponent.clone(), lowered, self.derivative(base, variable)?]);
        if !exponent.contains(variable) {
            return Some(by_base);
        }
        let rate = self.times(&self.call("ln", base), &self.derivative(exponent, variable)?);
        Some(self.plus(&by_base, &self.times(&self.power(base, exponent), &rate)))
    }

    /// The derivative of a known function at `u`.
    fn slope(self, function: &str, u: &Expression) -> Option<Expression> {
        let at = |name: &str| self.call(name, u);
        let square_plus = |shift: i64| self.plus(&self.square(u), &shift.into());
        let inverse_root = |radicand: Expression| self.inverse(&self.square_root(&radicand));
        Some(match function {
            "ln" => self.inverse(u),
            "abs" => self.over(u, &at("abs")),
            "cbrt" => self.power(&at("cbrt"), &(-2).into()).scaled(&Number::ratio(1, 3)),
            "sin" => at("cos"),
            "cos" => at("sin").negated(),
            "tan" => self.square(&at("sec")),
            "cot" => self.square(&at("csc")).negated(),
            "sec" => self.times(&at("sec"), &at("tan")),
            "csc" => self.times(&at("csc"), &at("cot")).negated(),
            "arcsin" => inverse_root(square_plus(-1).negated()),
            "arccos" => inverse_root(square_plus(-1).negated()).negated(),
            "arctan" => self.inverse(&square_plus(1)),
            "sinh" => at("cosh"),
            "cosh" => at("sinh"),
            "tanh" => self.square(&at("sech")),
            "sech" => self.times(&at("sech"), &at("tanh")).negated(),
            "arcsinh" => inverse_root(square_plus(1)),
            "arccosh" => inverse_root(square_plus(-1)),
            "arctanh" => self.inverse(&square_plus(-1).negated()),
            _ => return None,
        })
    }
}
