//! The signs that an expression may have.

use super::context::Context;
use super::expression::Expression;
use super::number::Number;
use super::polynomial::{Polynomial, Ring};

/// The work allowed for multiplying out and factorising, in search of a sign.
const TRIAL_WORK: usize = 100_000;

/// The signs that a value may have where it is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs {
    pub negative: bool,
    pub zero: bool,
    pub positive: bool,
}

const fn signs(negative: bool, zero: bool, positive: bool) -> Signs {
    Signs { negative, zero, positive }
}

/// Each relation, and the signs of its left side less its right.
const RELATIONS: [(&str, Signs); 6] = [
    ("=", Signs::ZERO),
    ("!=", Signs::NONZERO),
    ("<", Signs::NEGATIVE),
    ("<=", signs(true, true, false)),
    (">", Signs::POSITIVE),
    (">=", Signs::NONNEGATIVE),
];

impl Signs {
    pub(super) const ANY: Signs = signs(true, true, true);
    pub(super) const ZERO: Signs = signs(false, true, false);
    pub(super) const NONZERO: Signs = signs(true, false, true);
    pub(super) const NEGATIVE: Signs = signs(true, false, false);
    pub(super) const POSITIVE: Signs = signs(false, false, true);
    pub(super) const NONNEGATIVE: Signs = signs(false, true, true);

    pub(super) fn of_number(number: &Number) -> Signs {
        signs(number.is_negative(), number.is_zero(), number.is_positive())
    }

    pub(super) fn of_relation(name: &str) -> Option<Signs> {
        RELATIONS.iter().find(|(own, _)| *own == name).map(|(_, signs)| *signs)
    }

    pub(super) fn relation(self) -> Option<&'static str> {
        RELATIONS.iter().find(|(_, own)| *own == self).map(|(name, _)| *name)
    }

    pub(super) fn is_positive(self) -> bool {
        self == Signs::POSITIVE
    }

    pub(super) fn is_negative(self) -> bool {
        self == Signs::NEGATIVE
    }

    pub(super) fn is_nonnegative(self) -> bool {
        !self.negative
    }

    fn is_settled(self) -> bool {
        u8::from(self.negative) + u8::from(self.zero) + u8::from(self.positive) <= 1
    }

    pub(super) fn others(self) -> Signs {
        signs(!self.negative, !self.zero, !self.positive)
    }

    pub(super) fn negated(self) -> Signs {
        signs(self.positive, self.zero, self.negative)
    }

    pub(super) fn and(self, other: Signs) -> Signs {
        let Signs { negative, zero, positive } = other;
        signs(self.negative && negative, self.zero && zero, self.positive && positive)
    }

    pub(super) fn or(self, other: Signs) -> Signs {
        self.others().and(other.others()).others()
    }

    pub(super) fn plus(self, other: Signs) -> Signs {
        let cancel = (self.negative && other.positive) || (self.positive && other.negative);
        Signs { zero: cancel || (self.zero && other.zero), ..self.or(other) }
    }

    pub(super) fn times(self, other: Signs) -> Signs {
        signs(
            (self.negative && other.positive) || (self.positive && other.negative),
            self.zero || other.zero,
            (self.negative && other.negative) || (self.positive && other.positive),
        )
    }

    /// Whether all of these signs are wanted, or none is.
    pub(super) fn decide(self, wanted: Signs) -> Option<bool> {
        let (some, all) = (self.and(wanted) != Signs::ANY.others(), self.and(wanted) == self);
        (some == all).then_some(all)
    }
}

impl Context<'_> {
    /// The signs that its shape and the assumptions allow.
    pub fn signs(self, value: &Expression) -> Signs {
        value.number().map_or_else(|| self.range(value).signs, Signs::of_number)
    }

    /// As [`Context::signs`], but multiplies out, factorises and squares too, and evaluates a
    /// constant as precisely as it takes.
    pub fn closer_signs(self, value: &Expression) -> Signs {
        let signs = self.factored_signs(value);
        if !signs.is_settled()
            && value.is_constant()
            && let Ok(sign) = self.origin().sign(&value.to_term())
        {
            return Signs { negative: sign.is_lt(), zero: sign.is_eq(), positive: sign.is_gt() };
        }
        let may_gain = || {
            self.assumptions.relates_parameters()
                || value.has_compound_root()
                || value.mentions(&["abs"])
        };
        if !signs.negative || !signs.positive || !value.is_sum() || !may_gain() {
            return signs;
        }
        signs.and(
            self.attempt(TRIAL_WORK, |context| context.signs_by_squaring(value))
                .unwrap_or(Signs::ANY),
        )
    }

    /// A sum has the sign of a part whose square outweighs that of the rest.
    fn signs_by_squaring(self, sum: &Expression) -> Option<Signs> {
        let terms = Some(sum.terms()).filter(|terms| terms.len() <= 3)?;
        terms.iter().find_map(|term| {
            let own = Some(self.signs(term)).filter(|own| !own.negative || !own.positive)?;
            let excess = self.minus(&self.square(term), &self.square(&self.minus(sum, term)));
            let excess = Some(self.factored_signs(&excess)).filter(|excess| !excess.negative)?;
            Some(Signs { zero: excess.zero, ..own })
        })
    }

    fn factored_signs(self, value: &Expression) -> Signs {
        let signs = self.signs(value);
        if signs.is_settled() || !value.any(&mut |part| part.is_sum()) {
            return signs;
        }
        let closer = self.attempt(TRIAL_WORK, |context| {
            if value.is_constant() && context.is_zero(value) {
                return Some(Signs::ZERO);
            }
            let fraction = context.fraction(value)?;
            let below = context.polynomial_signs(fraction.denominator()).and(Signs::NONZERO);
            Some(context.polynomial_signs(fraction.numerator()).times(below))
        });
        signs.and(closer.unwrap_or(Signs::ANY))
    }

    fn polynomial_signs(self, polynomial: &Polynomial) -> Signs {
        let whole = self.signs(&self.expanded_polynomial(polynomial));
        if whole.is_settled() {
            return whole;
        }
        let (number, factors) = Ring(self).factorization(polynomial);
        let product = factors.iter().fold(Signs::of_number(&number), |product, (factor, times)| {
            let own = self.signs(&self.expanded_polynomial(factor)).and(quadratic_signs(factor));
            product.times(if times % 2 == 0 { own.times(own).and(Signs::NONNEGATIVE) } else { own })
        });
        whole.and(product)
    }

    /// "`value` has one of these signs", with the factors of known sign divided out.
    pub fn without_known_factors(
        self,
        value: &Expression,
        mut wanted: Signs,
    ) -> Option<(Expression, Signs)> {
        let factored = self.factored(&self.fraction(value)?);
        let ignores_sign = wanted == wanted.negated();
        wanted = wanted.times(Signs::of_number(&factored.coefficient()));
        let mut rest = Vec::new();
        for (base, exponent) in factored.powers() {
            let factor = Expression::raised(&base, &exponent);
            let signs = self.signs(&factor);
            let is_repeated = exponent.number().is_some_and(|e| e.is_positive() && e.is_integer());
            if signs.is_negative() {
                wanted = wanted.negated();
            } else if !signs.is_positive() && (signs.zero || !ignores_sign) {
                rest.push(if ignores_sign && is_repeated { base } else { factor });
            }
        }
        Some((self.product(rest), wanted))
    }

    pub fn is_integer(self, value: &Expression) -> bool {
        match value {
            Expression::Number(number) => number.is_integer(),
            Expression::Name(name) => self.assumptions.names_integer(name),
            Expression::Sum(terms) => terms.iter().all(|term| self.is_integer(term)),
            Expression::Product(coefficient, powers) => {
                coefficient.is_integer()
                    && powers.iter().all(|(base, times)| {
                        let is_sign = *base == Expression::MINUS_ONE;
                        is_sign || (self.is_integer(base) && self.is_natural(times))
                    })
            }
            Expression::Call(..) => match value.as_call() {
                ("!" | "fib", [_]) => true,
                ("abs" | "binom", [inner, ..]) => self.is_integer(inner),
                ("if", [_, then, otherwise]) => self.is_integer(then) && self.is_integer(otherwise),
                _ => false,
            },
        }
    }

    pub fn is_natural(self, value: &Expression) -> bool {
        self.is_integer(value) && self.signs(value).is_nonnegative()
    }
}

/// A quadratic in one kernel keeps one sign if its discriminant is negative.
fn quadratic_signs(polynomial: &Polynomial) -> Signs {
    if let [kernel] = &polynomial.kernels()[..]
        && let [c, b, a] = &polynomial.coefficients(kernel)[..]
    {
        let [a, b, c] = [a, b, c].map(Polynomial::leading_number);
        if &b * &b < &(&a * &c) * &4.into() {
            return Signs::of_number(&a);
        }
    }
    Signs::ANY
}
