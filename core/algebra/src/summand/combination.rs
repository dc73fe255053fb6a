//! The arithmetic of combinations.

use super::{Family, Field, Formed, formed, over};
use crate::NoForm::{DoesNotApply, GaveUp};
use crate::Quotient;

const MOST_TERMS: usize = 300;
const MOST_TIMES: i64 = 300;

/// `ratio` to the power of the index, times powers of kernels in the order of their numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Monomial {
    pub ratio: Quotient,
    pub kernels: Vec<(usize, i64)>,
}

/// Distinct monomials, each with a coefficient other than zero.
#[derive(Clone, Debug)]
pub struct Combination(pub Vec<(Monomial, Quotient)>);

impl Monomial {
    pub const ONE: Monomial = Monomial { ratio: Quotient::ONE, kernels: Vec::new() };

    pub fn is_one(&self) -> bool {
        self.kernels.is_empty() && self.ratio.is_one()
    }

    pub fn power_of(&self, kernel: usize) -> i64 {
        self.kernels.iter().find(|(number, _)| *number == kernel).map_or(0, |(_, times)| *times)
    }

    /// This times a power of a kernel.
    pub fn with(mut self, kernel: usize, times: i64) -> Monomial {
        match self.kernels.binary_search_by_key(&kernel, |(number, _)| *number) {
            Ok(place) => self.kernels[place].1 += times,
            Err(place) => self.kernels.insert(place, (kernel, times)),
        }
        self.kernels.retain(|(_, times)| *times != 0);
        self
    }
}

impl Combination {
    pub const ZERO: Combination = Combination(Vec::new());

    pub fn term(monomial: Monomial, coefficient: Quotient) -> Combination {
        Combination(if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    pub fn kernel(number: usize) -> Combination {
        Combination::term(Monomial::ONE.with(number, 1), Quotient::ONE)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Its value, if it is just a rational function.
    pub fn rational(&self) -> Option<Quotient> {
        match &self.0[..] {
            [] => Some(Quotient::ZERO),
            [(monomial, coefficient)] if monomial.is_one() => Some(coefficient.clone()),
            _ => None,
        }
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Quotient {
        self.0.iter().find(|(own, _)| own == monomial).map_or(Quotient::ZERO, |(_, c)| c.clone())
    }

    pub fn plus(mut self, other: &Combination) -> Combination {
        for (monomial, coefficient) in &other.0 {
            match self.0.iter_mut().find(|(own, _)| own == monomial) {
                Some((_, own)) => *own = &*own + coefficient,
                None => self.0.push((monomial.clone(), coefficient.clone())),
            }
        }
        self.0.retain(|(_, coefficient)| !coefficient.is_zero());
        self
    }

    pub fn minus(self, other: &Combination) -> Combination {
        self.plus(&Combination(other.0.iter().map(|(own, c)| (own.clone(), -c)).collect()))
    }

    pub fn scaled(&self, by: &Quotient) -> Combination {
        let terms = self.0.iter().filter(|_| !by.is_zero());
        Combination(terms.map(|(own, coefficient)| (own.clone(), coefficient * by)).collect())
    }

    /// The rational function by which `other` must be multiplied to give this, if there is one.
    pub fn multiple_of(&self, other: &Combination) -> Option<Quotient> {
        let (monomial, coefficient) = other.0.first()?;
        let multiple = self.coefficient(monomial).over(coefficient)?;
        (*self == other.scaled(&multiple)).then_some(multiple)
    }

    /// Each term as a combination of its own.
    pub fn terms(&self) -> impl Iterator<Item = Combination> + '_ {
        self.0.iter().map(|term| Combination(vec![term.clone()]))
    }
}

impl PartialEq for Combination {
    fn eq(&self, other: &Combination) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|term| other.0.contains(term))
    }
}

impl From<Quotient> for Combination {
    fn from(value: Quotient) -> Combination {
        Combination::term(Monomial::ONE, value)
    }
}

impl Field<'_> {
    pub fn times(&self, left: &Combination, right: &Combination) -> Formed {
        let mut total = Combination::ZERO;
        for (first, a) in &left.0 {
            for (second, b) in &right.0 {
                self.spend(50 + 4 * a.size() * b.size() + 10 * total.0.len())?;
                let start = Monomial { ratio: &first.ratio * &second.ratio, ..first.clone() };
                let monomial = second.kernels.iter().fold(start, |all, &(k, n)| all.with(k, n));
                total = total.plus(&self.without_squares(monomial, a * b)?);
            }
            (total.0.len() <= MOST_TERMS).then_some(()).ok_or(GaveUp)?;
        }
        Ok(total)
    }

    fn without_squares(&self, monomial: Monomial, coefficient: Quotient) -> Formed {
        if coefficient.is_lost() || monomial.ratio.is_lost() {
            return Err(GaveUp);
        }
        for &(number, times) in monomial.kernels.iter().filter(|(_, times)| *times != 1) {
            let kernel = self.kernel(number);
            let Some(square) = kernel.square.get() else { continue };
            let (change, factor) = match square.rational() {
                _ if times > 1 => (-2, square.clone()),
                Some(square) => (2, over(&Quotient::ONE, &square)?.into()),
                None => continue,
            };
            return self
                .times(&Combination::term(monomial.with(number, change), coefficient), &factor);
        }
        Ok(Combination::term(monomial, coefficient))
    }

    /// It does not apply to the reciprocal of several terms.
    pub fn raised(&self, base: &Combination, times: i64) -> Formed {
        match &base.0[..] {
            _ if times == 1 => Ok(base.clone()),
            _ if times == 0 => Ok(Quotient::ONE.into()),
            _ if times.abs() > MOST_TIMES => Err(GaveUp),
            [(Monomial { ratio, kernels }, coefficient)] => {
                let raise = |&(number, own): &(usize, i64)| {
                    Some((number, own * times)).filter(|(_, times)| times.abs() <= MOST_TIMES)
                };
                let kernels = kernels.iter().map(raise).collect::<Option<_>>().ok_or(GaveUp)?;
                let monomial = Monomial { ratio: formed(ratio.raised(times))?, kernels };
                self.without_squares(monomial, formed(coefficient.raised(times))?)
            }
            _ if times < 0 => self.raised(&self.rationalized_reciprocal(base)?, -times),
            _ => (1..times).try_fold(base.clone(), |power, _| self.times(&power, base)),
        }
    }

    /// Clears a square root from a denominator with its conjugate.
    fn rationalized_reciprocal(&self, value: &Combination) -> Formed {
        let mut kernels = value.0.iter().flat_map(|(monomial, _)| &monomial.kernels);
        let &(root, _) = kernels
            .find(|(number, _)| matches!(self.kernel(*number).family, Family::Root))
            .ok_or(DoesNotApply)?;
        let mirror = |(monomial, own): &(Monomial, Quotient)| {
            (monomial.clone(), if monomial.power_of(root) == 0 { own.clone() } else { -own })
        };
        let conjugate = Combination(value.0.iter().map(mirror).collect());
        self.times(&conjugate, &self.raised(&self.times(value, &conjugate)?, -1)?)
    }
}
