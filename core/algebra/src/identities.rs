//! Writing functions in terms of as few kernels as their addition laws allow, and so testing for zero.

use super::context::Context;
use super::counting::fibonacci;
use super::expression::Expression;
use super::number::Number;
use rippler_logic::term::{PRODUCT, SUM};

/// The greatest multiple of an angle, or shift of an argument, that is written out.
const MOST_STEPS: u64 = 40;
const CIRCULAR: [&str; 6] = ["sin", "cos", "tan", "cot", "sec", "csc"];

/// How far an expansion may go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// The result has the value wherever that is defined.
    Faithful,
    /// Factorials are read as the gamma function, and Fibonacci numbers by Binet's formula.
    Formal,
}

struct Expander {
    reach: Reach,
    /// For each summand of an angle, the number of which all its multiples are whole multiples.
    grains: Vec<(Expression, Number)>,
    /// For each factorial or harmonic number, the least of the arguments a whole step from its own.
    least: Vec<Expression>,
}

/// Visits the calls that are defined wherever the whole is.
fn for_each_call(value: &Expression, visit: &mut impl FnMut(&str, &[Expression])) {
    match value {
        Expression::Call(name, _) if matches!(name.as_str(), "if" | SUM | PRODUCT) => {}
        Expression::Call(name, arguments) => {
            visit(name, arguments);
            arguments.iter().for_each(|argument| for_each_call(argument, visit));
        }
        Expression::Sum(terms) => terms.iter().for_each(|term| for_each_call(term, visit)),
        Expression::Product(_, powers) => powers.iter().for_each(|(base, exponent)| {
            for_each_call(base, visit);
            for_each_call(exponent, visit);
        }),
        _ => {}
    }
}

impl Context<'_> {
    pub fn with_functions_expanded(self, value: &Expression, reach: Reach) -> Expression {
        let mut expander = Expander { reach, grains: Vec::new(), least: Vec::new() };
        for_each_call(value, &mut |name, arguments| expander.survey(self, name, arguments));
        expander.expand(self, value)
    }

    /// Whether it can be shown to be zero wherever it is defined.
    pub fn is_zero(self, value: &Expression) -> bool {
        if let Some(number) = value.number() {
            return number.is_zero();
        }
        let vanishes = |value: &Expression| {
            self.generic_fraction(value).is_some_and(|fraction| {
                self.without_squared("cos", fraction.numerator()).is_zero() && self.spend(1)
            })
        };
        if vanishes(value) {
            return true;
        }
        // Roots come last, since the circular functions of an inverse bring in roots of their own.
        let rewritings: [fn(Context, &Expression) -> Expression; 3] = [
            |context, value| context.with_standard_kernels(value),
            |context, value| {
                let is_formal = context.binomials_are_limits(value);
                context.with_functions_expanded(
                    value,
                    if is_formal { Reach::Formal } else { Reach::Faithful },
                )
            },
            |context, value| context.with_roots_reduced(value, Reach::Formal),
        ];
        let mut value = value.clone();
        value.has_compound_kernel()
            && rewritings.iter().any(|rewrite| {
                let rewritten = rewrite(self, &value);
                std::mem::replace(&mut value, rewritten) != value && vanishes(&value)
            })
    }

    /// Whether each binomial is the limit of its quotient of gamma functions. That can fail only
    /// if its top may be negative and cannot be moved apart from the bottoms.
    fn binomials_are_limits(self, value: &Expression) -> bool {
        let mut binomials = Vec::new();
        for_each_call(value, &mut |name, arguments| {
            if let ("binom", [top, bottom]) = (name, arguments) {
                binomials.push((top.clone(), bottom.clone()));
            }
        });
        let is_free = |part: &Expression| {
            matches!(part, Expression::Name(_))
                && self.spend(binomials.len())
                && !binomials.iter().any(|(_, bottom)| bottom.contains(part))
        };
        binomials
            .iter()
            .all(|(top, _)| top.any(&mut |p| is_free(p)) || self.signs(top).is_nonnegative())
    }

    fn sine_and_cosine_of_sum(
        self,
        left: &[Expression; 2],
        right: &[Expression; 2],
    ) -> [Expression; 2] {
        let ([sin_a, cos_a], [sin_b, cos_b]) = (left, right);
        let sine = self.plus(&self.times(sin_a, cos_b), &self.times(cos_a, sin_b));
        let cosine = self.minus(&self.times(cos_a, cos_b), &self.times(sin_a, sin_b));
        [self.expanded(&sine), self.expanded(&cosine)]
    }

    /// The logarithm as a sum over those factors that are known to be positive.
    fn split_logarithm(self, value: &Expression) -> Expression {
        let factored = self.fraction(value).map_or_else(|| value.clone(), |f| self.factored(&f));
        let number = factored.coefficient();
        if number.is_zero() {
            return self.call("ln", value);
        }
        let (positive, rest): (Vec<_>, Vec<_>) =
            factored.powers().into_iter().partition(|(base, _)| self.signs(base).is_positive());
        let primes =
            number.abs().prime_powers().into_iter().map(|(p, count)| (p.into(), count.into()));
        let each = |(base, times): (Expression, Expression)| match base.number() {
            Some(own) if own.prime_powers().len() > 1 => {
                self.times(&times, &self.split_logarithm(&base))
            }
            _ => self.times(&times, &self.call("ln", &base)),
        };
        let rest = Expression::assembled(&number / &number.abs(), rest);
        self.sum(positive.into_iter().chain(primes).map(each).chain([self.call("ln", &rest)]))
    }

    /// `fib(argument)` by way of `fib(base)` and `fib(base + 1)`, a whole number of steps away.
    pub fn fibonacci_from(self, base: &Expression, argument: &Expression) -> Option<Expression> {
        let steps = self.minus(argument, base).number()?.within(MOST_STEPS)?;
        let part = |weight: i64, at: &Expression| {
            Some(self.call("fib", at).scaled(&fibonacci(&weight.into()).ok()?))
        };
        Some(self.plus(&part(steps - 1, base)?, &part(steps, &self.plus(base, &1.into()))?))
    }

    /// `harmonic(argument)` by way of `harmonic(base)`, a whole number of steps away.
    pub fn harmonic_from(self, base: &Expression, argument: &Expression) -> Option<Expression> {
        let steps = self.minus(argument, base).number()?.within(MOST_STEPS)?;
        let lower = if steps < 0 { argument } else { base };
        let between =
            self.sum((1..=steps.abs()).map(|step| self.inverse(&self.plus(lower, &step.into()))));
        Some(self.plus(&self.call("harmonic", base), &between.scaled(&steps.signum().into())))
    }
}

impl Expander {
    fn survey(&mut self, context: Context, name: &str, arguments: &[Expression]) {
        if !context.spend(self.grains.len() + self.least.len()) {
            return;
        }
        match (name, arguments) {
            (_, [angle]) if CIRCULAR.contains(&name) => {
                for term in context.expanded(angle).terms() {
                    let (unit, multiple) = (term.monomial(), term.coefficient());
                    match self.grains.iter_mut().find(|(own, _)| *own == unit) {
                        Some((_, grain)) => *grain = grain.gcd(&multiple),
                        None => self.grains.push((unit, multiple.gcd(&Number::ONE))),
                    }
                }
            }
            ("!" | "harmonic", [argument]) => self.note(context, argument),
            ("binom", [top, bottom]) if self.is_quotient(context, top, bottom) => {
                [top, bottom, &context.minus(top, bottom)]
                    .iter()
                    .for_each(|a| self.note(context, a));
            }
            _ => {}
        }
    }

    fn note(&mut self, context: Context, argument: &Expression) {
        let argument = context.expanded(argument);
        let rest = argument.split_constant().1;
        if !rest.is_zero() && context.is_natural(&rest) {
            self.least.push(rest);
        }
        self.least.push(argument);
    }

    fn is_quotient(&self, context: Context, top: &Expression, bottom: &Expression) -> bool {
        bottom.number().is_none()
            && (self.reach == Reach::Formal
                || (context.is_natural(bottom) && context.is_natural(&context.minus(top, bottom))))
    }

    /// The least argument that is a few whole steps below this one, and the number of steps.
    fn base(&self, context: Context, argument: &Expression) -> Option<(&Expression, i64)> {
        let steps =
            |base| Some((base, context.minus(argument, base).number()?.within(MOST_STEPS)?));
        self.least.iter().filter_map(steps).max_by_key(|(_, steps)| *steps).filter(|(_, s)| *s > 0)
    }

    fn expand(&self, context: Context, value: &Expression) -> Expression {
        if !context.spend(1) {
            return value.clone();
        }
        match value.as_call() {
            ("if" | SUM | PRODUCT, _) => context.map_parts(value, &|inner, part| {
                inner.with_functions_expanded(&inner.expanded(part), Reach::Faithful)
            }),
            ("", _) => context.map_parts(value, &|inner, part| self.expand(inner, part)),
            (name, arguments) => {
                let inner = |argument| context.expanded(&self.expand(context, argument));
                let arguments: Vec<_> = arguments.iter().map(inner).collect();
                self.call(context, name, &arguments)
                    .unwrap_or_else(|| context.apply(name, &arguments))
            }
        }
    }

    fn call(&self, context: Context, name: &str, arguments: &[Expression]) -> Option<Expression> {
        let root =
            |u, shift: i64| context.square_root(&context.plus(&context.square(u), &shift.into()));
        Some(match (name, arguments) {
            (_, [angle]) if CIRCULAR.contains(&name) => {
                let [sine, cosine] = self.sine_and_cosine(context, angle);
                quotient(context, name, sine, cosine)
            }
            ("sinh" | "cosh" | "tanh" | "sech", [u]) => {
                let half = |u| context.power(&Expression::E, u).scaled(&Number::HALF);
                let negated = u.negated();
                let (up, down) = (half(u), half(&negated));
                quotient(context, &name[..3], context.minus(&up, &down), context.plus(&up, &down))
            }
            ("arcsinh", [u]) => context.call("ln", &context.plus(u, &root(u, 1))),
            ("arccosh", [u]) => context.call("ln", &context.plus(u, &root(u, -1))),
            ("arctanh", [u]) => {
                let [more, less] = [u.clone(), u.negated()].map(|u| context.plus(&1.into(), &u));
                context
                    .minus(&context.call("ln", &more), &context.call("ln", &less))
                    .scaled(&Number::HALF)
            }
            ("arccos", [u]) if self.reach == Reach::Formal => {
                context.minus(&Expression::PI.scaled(&Number::HALF), &context.call("arcsin", u))
            }
            ("ln", [u]) => context.split_logarithm(u),
            ("log", [base, u]) => {
                context.over(&context.split_logarithm(u), &context.split_logarithm(base))
            }
            ("!", [u]) => self.factorial(context, u),
            ("harmonic", [u]) => context.harmonic_from(self.base(context, u)?.0, u)?,
            ("fib", [u]) if self.reach == Reach::Formal => binet(context, u),
            ("fib", [u]) if u.split_constant().0.is_integer() => {
                context.fibonacci_from(&u.split_constant().1, u)?
            }
            ("binom", [top, bottom]) if self.is_quotient(context, top, bottom) => {
                let [whole, first, second] =
                    [top, bottom, &context.minus(top, bottom)].map(|u| self.factorial(context, u));
                context.over(&whole, &context.times(&first, &second))
            }
            ("binom", [top, Expression::Number(count)]) => {
                let factor =
                    |step: i64| context.over(&context.minus(top, &step.into()), &(step + 1).into());
                context
                    .product((0..count.within(MOST_STEPS).filter(|count| *count >= 0)?).map(factor))
            }
            _ => return None,
        })
    }

    fn factorial(&self, context: Context, argument: &Expression) -> Expression {
        let Some((base, steps)) =
            self.base(context, argument).filter(|_| argument.number().is_none())
        else {
            return context.call("!", argument);
        };
        let rising = (1..=steps).map(|step| context.plus(base, &step.into()));
        context.product(rising.chain([context.call("!", base)]))
    }

    fn sine_and_cosine(&self, context: Context, angle: &Expression) -> [Expression; 2] {
        let both = |angle: &Expression| ["sin", "cos"].map(|name| context.call(name, angle));
        let mut total = [Expression::ZERO, Expression::ONE];
        for term in angle.terms() {
            let (unit, multiple) = (term.monomial(), term.coefficient());
            let grain = self.grains.iter().find(|(own, _)| *own == unit);
            let grain = grain.map_or(&Number::ONE, |(_, grain)| grain).gcd(&multiple);
            let (step, count) = match (&multiple / &grain).within(MOST_STEPS) {
                Some(count) if !unit.contains(&Expression::PI) => {
                    (both(&term.scaled(&Number::ratio(1, count.abs()))), count.abs())
                }
                _ => (both(term), 1),
            };
            for _ in 0..count {
                total = context.sine_and_cosine_of_sum(&total, &step);
            }
        }
        total
    }
}

fn quotient(context: Context, name: &str, sine: Expression, cosine: Expression) -> Expression {
    match name {
        "sin" => sine,
        "cos" => cosine,
        "tan" => context.over(&sine, &cosine),
        "cot" => context.over(&cosine, &sine),
        "sec" => context.inverse(&cosine),
        _ => context.inverse(&sine),
    }
}

fn binet(context: Context, index: &Expression) -> Expression {
    let root = context.square_root(&5.into());
    let golden = context.plus(&Expression::ONE, &root).scaled(&Number::HALF);
    let growing = context.power(&golden, index);
    let shrinking = context.over(&context.power(&Expression::MINUS_ONE, index), &growing);
    context.over(&context.minus(&growing, &shrinking), &root)
}
