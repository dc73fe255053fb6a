//! Terms with their like terms and like factors collected.

use super::number::Number;
use rippler_logic::term::Name;
use std::rc::Rc;

/// Only a `Context` builds sums and products, so these invariants hold.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expression {
    Number(Number),
    Name(Name),
    /// A function, relation or connective. A sum over an index is a call too.
    Call(Name, Rc<[Expression]>),
    /// A coefficient other than zero, and powers of distinct bases in order.
    Product(Number, Rc<[Power]>),
    /// Two or more unlike terms, none of them a sum, in order. A number comes first.
    Sum(Rc<[Expression]>),
}

/// A summand without its coefficient, borrowed, and ordered as the expression for it would be.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Monomial<'a> {
    One,
    Kernel(&'a Expression),
    Powers(&'a [Power]),
}

/// A base and its exponent.
pub type Power = (Expression, Expression);

impl Expression {
    pub const ZERO: Expression = Expression::Number(Number::ZERO);
    pub const ONE: Expression = Expression::Number(Number::ONE);
    pub const MINUS_ONE: Expression = Expression::Number(Number::MINUS_ONE);
    pub const HALF: Expression = Expression::Number(Number::HALF);
    pub const PI: Expression = Expression::Name(Name::new_inline("pi"));
    pub const E: Expression = Expression::Name(Name::new_inline("e"));

    pub fn truth(holds: bool) -> Expression {
        Expression::Name(Name::new_inline(if holds { "true" } else { "false" }))
    }

    /// A call that is left as it stands.
    pub fn applied(function: &str, arguments: &[Expression]) -> Expression {
        Expression::Call(function.into(), arguments.into())
    }

    /// A power that is left as it stands.
    pub fn raised(base: &Expression, exponent: &Expression) -> Expression {
        Expression::assembled(Number::ONE, vec![(base.clone(), exponent.clone())])
    }

    /// The product of powers that are already collected and in order.
    pub fn assembled(coefficient: Number, powers: Vec<Power>) -> Expression {
        match &powers[..] {
            _ if coefficient.is_zero() => Expression::ZERO,
            [] => Expression::Number(coefficient),
            [(base, exponent)] if exponent.is_one() && coefficient.is_one() => base.clone(),
            _ => Expression::Product(coefficient, powers.into()),
        }
    }

    pub fn number(&self) -> Option<&Number> {
        if let Expression::Number(number) = self { Some(number) } else { None }
    }

    pub fn is_zero(&self) -> bool {
        self.number().is_some_and(Number::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.number().is_some_and(Number::is_one)
    }

    pub fn is_sum(&self) -> bool {
        matches!(self, Expression::Sum(_))
    }

    pub fn as_truth(&self) -> Option<bool> {
        [true, false].into_iter().find(|holds| *self == Expression::truth(*holds))
    }

    /// For `match`: `("ln", [u])`. Whatever is not a call has the empty name.
    pub fn as_call(&self) -> (&str, &[Expression]) {
        if let Expression::Call(name, arguments) = self { (name, arguments) } else { ("", &[]) }
    }

    pub fn as_power(&self) -> Option<&Power> {
        match self {
            Expression::Product(Number::Small(1, 1), powers) if powers.len() == 1 => powers.first(),
            _ => None,
        }
    }

    /// Whether it is a division by a literal zero, which no arithmetic may cancel.
    pub fn is_undefined(&self) -> bool {
        self.as_power().is_some_and(|(base, exponent)| {
            base.is_zero() && exponent.number().is_some_and(Number::is_negative)
        })
    }

    /// Its summands. Zero has none.
    pub fn terms(&self) -> &[Expression] {
        match self {
            Expression::Sum(terms) => terms,
            _ if self.is_zero() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub fn coefficient(&self) -> Number {
        match self {
            Expression::Number(number) | Expression::Product(number, _) => number.clone(),
            _ => Number::ONE,
        }
    }

    /// Its factors, apart from the coefficient.
    pub fn powers(&self) -> Vec<Power> {
        match self {
            Expression::Number(_) => Vec::new(),
            Expression::Product(_, powers) => powers.to_vec(),
            _ => vec![(self.clone(), Expression::ONE)],
        }
    }

    pub fn with_coefficient(&self, coefficient: Number) -> Expression {
        match self {
            _ if self.coefficient() == coefficient => self.clone(),
            _ if coefficient.is_zero() => Expression::ZERO,
            Expression::Product(_, powers) => match &powers[..] {
                [(base, exponent)] if exponent.is_one() && coefficient.is_one() => base.clone(),
                _ => Expression::Product(coefficient, powers.clone()),
            },
            _ => Expression::assembled(coefficient, self.powers()),
        }
    }

    /// The term without its coefficient.
    pub fn monomial(&self) -> Expression {
        self.with_coefficient(Number::ONE)
    }

    pub fn as_monomial(&self) -> Monomial<'_> {
        match self {
            Expression::Number(_) => Monomial::One,
            Expression::Product(_, powers) => match &powers[..] {
                [(base, exponent)] if exponent.is_one() => Monomial::Kernel(base),
                _ => Monomial::Powers(powers),
            },
            _ => Monomial::Kernel(self),
        }
    }

    /// Each summand multiplied by a number.
    pub fn scaled(&self, by: &Number) -> Expression {
        match self {
            _ if by.is_one() || self.is_undefined() => self.clone(),
            _ if by.is_zero() => Expression::ZERO,
            Expression::Sum(terms) => Expression::Sum(terms.iter().map(|t| t.scaled(by)).collect()),
            Expression::Product(coefficient, powers) => match &powers[..] {
                [(sum, exponent)] if sum.is_sum() && exponent.is_one() => {
                    sum.scaled(&(coefficient * by))
                }
                _ => self.with_coefficient(coefficient * by),
            },
            _ => self.with_coefficient(&self.coefficient() * by),
        }
    }

    pub fn negated(&self) -> Expression {
        self.scaled(&Number::MINUS_ONE)
    }

    /// A multiple of a sum, multiplied out.
    pub fn spread(&self) -> Expression {
        match self.as_monomial() {
            Monomial::Kernel(sum) if sum.is_sum() => sum.scaled(&self.coefficient()),
            _ => self.clone(),
        }
    }

    /// Its numerical summand, and the rest.
    pub fn split_constant(&self) -> (Number, Expression) {
        let spread = self.spread();
        match spread.terms() {
            [Expression::Number(constant)] => (constant.clone(), Expression::ZERO),
            [Expression::Number(constant), rest] => (constant.clone(), rest.clone()),
            [Expression::Number(constant), rest @ ..] => {
                (constant.clone(), Expression::Sum(rest.into()))
            }
            _ => (Number::ZERO, spread),
        }
    }

    /// Whether every summand has a minus sign.
    pub fn looks_negative(&self) -> bool {
        !self.is_zero() && self.terms().iter().all(|term| term.coefficient().is_negative())
    }

    /// Whether it, or any part of it, passes the test.
    pub fn any(&self, test: &mut impl FnMut(&Expression) -> bool) -> bool {
        test(self)
            || match self {
                Expression::Number(_) | Expression::Name(_) => false,
                Expression::Call(_, parts) | Expression::Sum(parts) => {
                    parts.iter().any(|part| part.any(test))
                }
                Expression::Product(_, powers) => {
                    powers.iter().any(|(base, exponent)| base.any(test) || exponent.any(test))
                }
            }
    }

    pub fn contains(&self, part: &Expression) -> bool {
        self.any(&mut |candidate| candidate == part)
    }

    /// Whether it names no parameter.
    pub fn is_constant(&self) -> bool {
        !self.any(&mut |part| matches!(part, Expression::Name(name) if name != "pi" && name != "e"))
    }

    pub fn size(&self) -> usize {
        let mut count = 0;
        self.any(&mut |_| {
            count += 1;
            false
        });
        count
    }
}

impl From<Number> for Expression {
    fn from(number: Number) -> Expression {
        Expression::Number(number)
    }
}

impl From<i64> for Expression {
    fn from(whole: i64) -> Expression {
        Expression::Number(whole.into())
    }
}
