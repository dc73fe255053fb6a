//! Reading an expression as a fraction: choosing its kernels, and using the relations among them.

use super::context::Context;
use super::expression::{Expression, Power};
use super::fraction::Fraction;
use super::functions::odd_index;
use super::number::Number;
use super::polynomial::{Kernel, Polynomial, Ring};

/// A higher power is a kernel in its own right.
pub const MOST_DEGREE: u64 = 1000;
/// Polynomials nest one level for each kernel.
const MOST_KERNELS: usize = 200;
/// Roots within roots are reduced one level in each round.
const MOST_ROUNDS: usize = 6;

/// `base^(multiple · unit)`, where the unit has no coefficient.
struct Piece {
    base: Expression,
    unit: Expression,
    multiple: Number,
}

struct Reader<'a> {
    context: Context<'a>,
    /// Whether a power may be split even if a piece could be undefined, as aⁿ⁻¹ = aⁿ/a is at 0.
    generic: bool,
    /// For each base and unit, the number of which all its multiples are whole multiples.
    grains: Vec<Piece>,
    kernels: Vec<Kernel>,
}

impl Context<'_> {
    /// A fraction that has the value wherever that is defined.
    pub fn fraction(self, value: &Expression) -> Option<Fraction> {
        self.fractions(&[value], false)?.pop()
    }

    /// A fraction that has the value except where the base of a symbolic power is not positive.
    /// If it is zero, so is the value everywhere.
    pub fn generic_fraction(self, value: &Expression) -> Option<Fraction> {
        self.fractions(&[value], true)?.pop()
    }

    /// Fractions with one choice of kernels.
    pub fn fractions(self, values: &[&Expression], generic: bool) -> Option<Vec<Fraction>> {
        let mut reader = Reader { context: self, generic, grains: Vec::new(), kernels: Vec::new() };
        values.iter().for_each(|value| reader.survey(value));
        let read = |value: &&Expression| {
            let fraction = reader.read(value)?;
            let reduced = reader.reduced(fraction)?;
            reader.rationalized(reduced)
        };
        values.iter().map(read).collect::<Option<_>>().filter(|_| self.spend(1))
    }
}

impl Reader<'_> {
    fn survey(&mut self, value: &Expression) {
        match value {
            Expression::Sum(terms) => terms.iter().for_each(|term| self.survey(term)),
            Expression::Product(_, powers) => powers.iter().for_each(|p| self.survey_power(p)),
            _ => {}
        }
    }

    fn survey_power(&mut self, power: &Power) {
        self.survey(&power.0);
        if power.1.number().is_some_and(Number::is_integer) {
            return;
        }
        for piece in self.pieces(power).unwrap_or_default() {
            self.context.spend(self.grains.len());
            match self.grains.iter_mut().find(|g| g.base == piece.base && g.unit == piece.unit) {
                Some(grain) => grain.multiple = grain.multiple.gcd(&piece.multiple),
                None => {
                    self.grains.push(Piece { multiple: piece.multiple.gcd(&Number::ONE), ..piece })
                }
            }
        }
    }

    /// A power as a product over the factors of its base and the summands of its exponent.
    fn pieces(&self, (base, exponent): &Power) -> Option<Vec<Piece>> {
        let context = self.context;
        let exponent = context.expanded(exponent);
        let terms = exponent.terms();
        let is_whole = || terms.iter().all(|term| context.is_integer(term));
        let is_safe = self.generic || exponent.number().is_some() || {
            let signs = context.signs(base);
            signs.is_positive()
                || (is_whole() && (!signs.zero || terms.iter().all(|t| context.is_natural(t))))
        };
        if !is_safe || base.is_zero() {
            return None;
        }
        let is_plain = |(inner, times): &Power| {
            times.number().is_some() && (is_whole() || context.signs(inner).is_positive())
        };
        let (number, mut factors) = (base.coefficient(), Vec::new());
        if base.powers().iter().all(is_plain) && (number.is_positive() || is_whole()) {
            context.spend(20 * number.weight());
            factors.extend(number.is_negative().then_some((Expression::MINUS_ONE, Number::ONE)));
            let magnitude = (number.abs().into(), Expression::ONE);
            for (inner, times) in [magnitude].into_iter().chain(base.powers()) {
                let times = times.coefficient();
                match inner.number().filter(|own| own.is_positive()).map(Number::prime_powers) {
                    Some(primes) => {
                        factors.extend(
                            primes.into_iter().map(|(p, count)| (p.into(), &times * &count.into())),
                        );
                    }
                    None => factors.push((inner, times)),
                }
            }
        } else {
            factors.push((base.clone(), Number::ONE));
        }
        let piece = |(base, times): &(Expression, Number), term: &Expression| Piece {
            base: base.clone(),
            unit: term.monomial(),
            multiple: times * &term.coefficient(),
        };
        Some(factors.iter().flat_map(|f| terms.iter().map(move |term| piece(f, term))).collect())
    }

    fn kernel(&mut self, value: Expression) -> Option<Fraction> {
        let place = self.kernels.iter().position(|known| **known == value).unwrap_or_else(|| {
            self.kernels.push(value.into());
            self.kernels.len() - 1
        });
        if place >= MOST_KERNELS {
            self.context.give_up();
        }
        (place < MOST_KERNELS).then(|| Polynomial::of_kernel(&self.kernels[place]).into())
    }

    fn read(&mut self, value: &Expression) -> Option<Fraction> {
        let ring = Ring(self.context);
        self.context.spend(1).then_some(())?;
        match value {
            Expression::Number(number) => Some(Polynomial::Number(number.clone()).into()),
            Expression::Name(_) | Expression::Call(..) => self.kernel(value.clone()),
            Expression::Sum(terms) => terms
                .iter()
                .try_fold(Fraction::ZERO, |total, term| Some(ring.plus(&total, &self.read(term)?))),
            Expression::Product(number, powers) => {
                let number = Polynomial::Number(number.clone()).into();
                powers.iter().try_fold(number, |total, p| Some(ring.times(&total, &self.power(p)?)))
            }
        }
    }

    fn power(&mut self, power: &Power) -> Option<Fraction> {
        let ring = Ring(self.context);
        if let Some(times) = power.1.number().and_then(|times| times.within(MOST_DEGREE)) {
            return ring.raised(&self.read(&power.0)?, times);
        }
        match self.pieces(power) {
            Some(pieces) => pieces.into_iter().try_fold(Fraction::ONE, |total, piece| {
                Some(ring.times(&total, &self.piece(piece)?))
            }),
            None => self.kernel(Expression::raised(&power.0, &power.1)),
        }
    }

    fn piece(&mut self, Piece { base, unit, multiple }: Piece) -> Option<Fraction> {
        let ring = Ring(self.context);
        let known = self.grains.iter().find(|grain| grain.base == base && grain.unit == unit);
        let grain = known.map_or(Number::ONE, |grain| grain.multiple.clone()).gcd(&multiple);
        let Some(count) = (&multiple / &grain).within(MOST_DEGREE) else {
            return self.kernel(Expression::raised(&base, &unit.scaled(&multiple)));
        };
        // A sign is its own inverse.
        let is_sign =
            base == Expression::MINUS_ONE && self.context.is_integer(&unit.scaled(&grain));
        let count = if is_sign { count.rem_euclid(2) } else { count };
        if !unit.is_one() {
            return ring
                .raised(&self.kernel(Expression::raised(&base, &unit.scaled(&grain)))?, count);
        }
        let index = grain.denominator().to_i64()?;
        // The root of a number stays above the line; that of anything else stays where it was.
        let whole = if base.number().is_some() { count.div_euclid(index) } else { count / index };
        let mut result =
            if whole == 0 { Fraction::ONE } else { ring.raised(&self.read(&base)?, whole)? };
        if count != whole * index {
            let root = self.kernel(Expression::raised(&base, &grain.into()))?;
            result = ring.times(&result, &ring.raised(&root, count - whole * index)?);
        }
        Some(result)
    }

    /// A power of the kernel that is free of it, and the value of that power.
    fn relation(&self, kernel: &Expression) -> Option<(usize, Expression)> {
        match (kernel.as_call(), kernel.as_power()) {
            (("abs", [inner]), _) => Some((2, self.context.square(inner))),
            (("root", [index, inner]), _) => {
                Some((odd_index(index)?.within(MOST_DEGREE)? as usize, inner.clone()))
            }
            (("cbrt", [inner]), _) => Some((3, inner.clone())),
            (_, Some((base, Expression::Number(root)))) if root.numerator().is_one() => {
                Some((root.denominator().within(MOST_DEGREE)? as usize, base.clone()))
            }
            (_, Some((base, times))) if *base == Expression::MINUS_ONE => {
                self.context.is_integer(times).then_some((2, Expression::ONE))
            }
            _ => None,
        }
    }

    fn reduced(&mut self, mut fraction: Fraction) -> Option<Fraction> {
        let ring = Ring(self.context);
        for _ in 0..MOST_ROUNDS {
            let before = fraction.clone();
            for kernel in self.kernels.clone().iter().rev() {
                let Some((index, value)) = self.relation(kernel) else { continue };
                let sides = [fraction.numerator(), fraction.denominator()];
                if sides.iter().any(|side| side.degree(kernel) >= index) {
                    let value = self.read(&value)?;
                    let [above, below] =
                        sides.map(|side| ring.lowered(side, kernel, index, &value));
                    fraction = ring.times(&above, &below.inverse()?);
                }
            }
            if fraction == before {
                break;
            }
        }
        Some(fraction)
    }

    /// Clears a denominator that holds nothing but square roots of primes.
    fn rationalized(&mut self, mut fraction: Fraction) -> Option<Fraction> {
        let ring = Ring(self.context);
        let is_square_root = |kernel: &Kernel| {
            kernel.as_power().is_some_and(|(base, times)| {
                base.number().is_some_and(Number::is_positive) && *times == Expression::HALF
            })
        };
        let kernels = fraction.denominator().kernels();
        if kernels.len() > 3 || !kernels.iter().all(is_square_root) {
            return Some(fraction);
        }
        for kernel in &kernels {
            let (above, below) = (fraction.numerator(), fraction.denominator());
            let mirrored = Polynomial::of_kernel(kernel).negated();
            let conjugate = ring.horner(&below.coefficients(kernel), &mirrored);
            let [above, below] =
                [above, below].map(|s| self.reduced(ring.multiply(s, &conjugate).into()));
            fraction = ring.times(&above?, &below?.inverse()?);
        }
        Some(fraction)
    }
}

impl Ring<'_> {
    /// The polynomial with `value` for every `kernel^index`.
    pub fn lowered(
        self,
        whole: &Polynomial,
        kernel: &Kernel,
        index: usize,
        value: &Fraction,
    ) -> Fraction {
        let variable = Polynomial::of_kernel(kernel);
        whole.coefficients(kernel).chunks(index).rev().fold(Fraction::ZERO, |total, chunk| {
            self.plus(&self.times(&total, value), &self.horner(chunk, &variable).into())
        })
    }
}
