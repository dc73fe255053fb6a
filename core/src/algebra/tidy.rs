//! The form for a final answer: the shortest of those that a textbook might print.

use super::Assumptions;
use super::context::Context;
use super::expression::Expression;
use super::fraction::Fraction;
use super::identities::Reach;
use super::polynomial::{Kernel, Polynomial, Ring};
use super::simplify::shortest;
use crate::term::Term;

/// The work allowed for the forms of one way of writing the functions.
const TRIAL_WORK: usize = 300_000;

pub fn tidy(term: &Term, assumptions: &Assumptions) -> Term {
    Context::rewrite(term, assumptions, |context, value| {
        context.tidied(&context.simplified(&value))
    })
}

impl Context<'_> {
    fn tidied(self, value: &Expression) -> Expression {
        match value {
            Expression::Number(_) | Expression::Name(_) => return value.clone(),
            Expression::Call(name, _) if name == "if" => {
                return self.map_parts(value, &|context, part| context.tidied(part));
            }
            Expression::Call(..) => return value.clone(),
            _ => {}
        }
        let mut writings = vec![value.clone()];
        writings.extend(
            self.attempt(TRIAL_WORK, |context| Some(context.rewritings(value))).unwrap_or_default(),
        );
        let forms = writings.iter().filter_map(|writing| {
            self.attempt(TRIAL_WORK, |context| context.best_form(&context.fraction(writing)?))
        });
        shortest(forms.chain([value.clone()])).unwrap_or_else(|| value.clone())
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
            writings.push(self.with_functions_expanded(value, Reach::Faithful));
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
        for function in ["cos", "sin"] {
            let [first, second] = [above, below].map(|side| self.without_squared(function, side));
            if first != *above || second != *below {
                forms.extend(ring.ratio(&first, &second).map(|other| self.product_form(&other)));
            }
        }
        shortest(forms)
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
