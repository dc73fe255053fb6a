//! The form for a final answer: the shortest of those that a textbook might print.

use super::Assumptions;
use super::context::Context;
use super::expression::{Expression, Power};
use super::fraction::Fraction;
use super::identities::Reach;
use super::number::Number;
use super::polynomial::{Kernel, Polynomial, Ring};
use super::simplify::shortest;
use rippler_logic::term::Term;

/// The work allowed for the forms of one way of writing the functions.
const TRIAL_WORK: usize = 300_000;
/// A rational function longer than this may read better as partial fractions.
const LONG_FRACTION: usize = 24;
/// Logarithms are joined only if their product has no more bits than this.
const JOINED_BITS: u64 = 14;
const PI: Power = (Expression::PI, Expression::ONE);

pub fn tidy(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |context, value| {
        context.tidied(&context.simplified(&value))
    })
}

impl Expression {
    /// Its length, with a fifth off for a product of several polynomials.
    fn untidiness(&self) -> usize {
        let is_polynomial = |(base, times): &&Power| {
            times.number().is_some_and(Number::is_positive)
                && !base.any(&mut |part| match part {
                    Expression::Product(_, powers) => !powers
                        .iter()
                        .all(|p| p.1.coefficient().is_integer() && p.1.number().is_some()),
                    _ => matches!(part, Expression::Call(..)),
                })
        };
        let powers = self.powers();
        let is_factored = powers.iter().filter(is_polynomial).count() > 1;
        self.length() * if is_factored { 4 } else { 5 }
    }
}

impl Context<'_> {
    fn tidied(self, value: &Expression) -> Expression {
        match value {
            Expression::Number(_) | Expression::Name(_) => return value.clone(),
            Expression::Call(name, _) if name == "if" => {
                return self.map_parts(value, &|context, part| context.tidied(part));
            }
            Expression::Call(..) => return value.clone(),
            // A multiple of π, or of a surd.
            _ if value.is_constant() && value.size() <= 3 && !value.is_sum() => {
                return value.clone();
            }
            // An angle keeps its period apart: 2πn + 5π/6.
            Expression::Sum(terms) if terms.iter().any(|term| term.powers().contains(&PI)) => {
                return value.clone();
            }
            _ => {}
        }
        let mut writings = vec![value.clone()];
        writings.extend(
            self.attempt(TRIAL_WORK, |context| Some(context.rewritings(value))).unwrap_or_default(),
        );
        let forms = writings.iter().filter_map(|writing| {
            self.attempt(TRIAL_WORK, |context| context.best_form(&context.fraction(writing)?))
        });
        // On a tie a sum keeps its shape, and a product takes the standard one.
        let mut forms: Vec<_> = forms.collect();
        forms.insert(if value.is_sum() { 0 } else { forms.len() }, value.clone());
        forms.into_iter().min_by_key(Expression::untidiness).unwrap_or_else(|| value.clone())
    }

    /// The value with its factorials, logarithms, Fibonacci or harmonic numbers on common bases.
    fn rewritings(self, value: &Expression) -> Vec<Expression> {
        let mut calls: Vec<Expression> = Vec::new();
        value.any(&mut |part| {
            let is_related = matches!(part.as_call().0, "!" | "ln" | "log" | "fib" | "harmonic");
            calls.extend((is_related && !calls.contains(part)).then(|| part.clone()));
            calls.len() > 20
        });
        let mut writings = Vec::new();
        if value.has_compound_root() {
            writings.push(self.with_roots_reduced(value, Reach::Faithful));
        }
        if calls.len() > 1 {
            let expanded = self.with_functions_expanded(value, Reach::Faithful);
            if value.mentions(&["ln", "log"]) {
                let collected =
                    self.fraction(&expanded).map(|whole| self.expanded_fraction(&whole));
                writings.extend(collected.map(|collected| self.with_logarithms_joined(&collected)));
            }
            writings.push(expanded);
        }
        if let Some(call) = calls.iter().find(|call| matches!(call.as_call().0, "fib" | "harmonic"))
        {
            let (name, arguments) = call.as_call();
            for step in if name == "fib" { -1..3 } else { 0..2 } {
                let base = self.plus(&arguments[0], &step.into());
                writings.push(self.rebased(value, name, &base));
            }
        }
        writings
    }

    /// ln 2 + ln 3 as ln 6.
    fn with_logarithms_joined(self, value: &Expression) -> Expression {
        let value = self.map_parts(value, &|inner, part| inner.with_logarithms_joined(part));
        let argument = |term: &Expression| match term.monomial().as_call() {
            ("ln", [Expression::Number(number)]) => Some(number.clone()),
            _ => None,
        };
        let (logarithms, rest): (Vec<_>, Vec<_>) =
            value.terms().iter().partition(|t| argument(t).is_some());
        let common = logarithms.iter().fold(Number::ZERO, |common, t| common.gcd(&t.coefficient()));
        let joined = logarithms.iter().try_fold(Number::ONE, |product, term| {
            let times = (&term.coefficient() / &common).within(JOINED_BITS)?;
            Some(&product * &argument(term)?.pow(&times.into()).ok()?)
        });
        match joined.filter(|joined| logarithms.len() > 1 && joined.bits() <= JOINED_BITS) {
            Some(joined) => {
                let logarithm = self.call("ln", &joined.into()).scaled(&common);
                self.sum(rest.into_iter().cloned().chain([logarithm]))
            }
            None => value,
        }
    }

    fn rebased(self, value: &Expression, function: &str, base: &Expression) -> Expression {
        let moved = match value.as_call() {
            ("", _) => {
                Some(self.map_parts(value, &|inner, part| inner.rebased(part, function, base)))
            }
            ("fib", [argument]) if function == "fib" => self.fibonacci_from(base, argument),
            ("harmonic", [argument]) if function == "harmonic" => {
                self.harmonic_from(base, argument)
            }
            _ => None,
        };
        moved.unwrap_or_else(|| value.clone())
    }

    fn best_form(self, fraction: &Fraction) -> Option<Expression> {
        let (ring, above, below) = (Ring(self), fraction.numerator(), fraction.denominator());
        let mut forms = vec![self.product_form(fraction)];
        let kernels = above.kernels();
        let special: Vec<Kernel> = kernels
            .iter()
            .filter(|kernel| !matches!(***kernel, Expression::Name(_)) && !kernel.is_constant())
            .cloned()
            .collect();
        if !special.is_empty() {
            forms.extend(self.grouped(above, below, &special));
            let (number, whole) = above.normalized();
            let over = self.product_form(&ring.ratio(&Polynomial::Number(number), below)?);
            let line = self.grouped(&whole, &Polynomial::ONE, &special)?;
            forms.push(match over.coefficient().is_negative() {
                true => self.times(&line.negated(), &over.negated()),
                false => self.times(&line, &over),
            });
        }
        forms.extend([self.over_one_line(fraction), self.expanded_fraction(fraction)]);
        if let [kernel] = &below.kernels()[..]
            && kernels.iter().all(|own| own == kernel)
            && below.degree(kernel) > 2
            && forms[0].length() > LONG_FRACTION
        {
            forms.extend(
                self.attempt(TRIAL_WORK, |inner| inner.partial_fractions(fraction, kernel)),
            );
        }
        for function in ["cos", "sin"] {
            let [first, second] = [above, below].map(|side| self.without_squared(function, side));
            if first != *above || second != *below {
                forms.extend(ring.ratio(&first, &second).map(|other| self.product_form(&other)));
            }
        }
        forms.into_iter().min_by_key(Expression::untidiness)
    }

    fn product_form(self, fraction: &Fraction) -> Expression {
        let factored = self.factored(fraction);
        self.with_factorials_joined(&factored).unwrap_or(factored)
    }

    /// A sum over the monomials in these kernels, each with its coefficient in its shortest form.
    fn grouped(
        self,
        above: &Polynomial,
        below: &Polynomial,
        kernels: &[Kernel],
    ) -> Option<Expression> {
        let Some((kernel, others)) = kernels.split_first() else {
            let fraction = Ring(self).ratio(above, below)?;
            return shortest([self.product_form(&fraction), self.over_one_line(&fraction)]);
        };
        let mut terms = Vec::new();
        for (part, times) in
            above.coefficients(kernel).iter().zip(0..).filter(|(p, _)| !p.is_zero())
        {
            let (power, inner) =
                (self.power(kernel, &times.into()), self.grouped(part, below, others)?);
            let is_group = part.kernels().iter().any(|own| others.contains(own));
            let summands = if is_group { inner.terms() } else { std::slice::from_ref(&inner) };
            for summand in summands {
                let term = self.times(summand, &power);
                terms.push(self.with_factorials_joined(&term).unwrap_or(term));
            }
        }
        Some(self.sum(terms))
    }
}
