//! Polynomials in numbered unknowns, with machine integers. Overflow gives `None`.

use num_integer::Integer;
use std::collections::BTreeMap;

const MOST_PAIRS: usize = 4_000;
const HIGHEST_DEGREE: usize = 64;
/// Far enough from the ends of `i128` that negation and division are safe.
const LARGEST: i128 = 1 << 120;

/// The unknowns that are multiplied, in rising order, each as often as its power.
pub type Monomial = Vec<usize>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sum(BTreeMap<Monomial, i128>);

/// `a*b + c`.
pub fn multiply_add(a: i128, b: i128, c: i128) -> Option<i128> {
    a.checked_mul(b)?.checked_add(c).filter(|value| (-LARGEST..=LARGEST).contains(value))
}

impl Sum {
    pub fn term(monomial: Monomial, coefficient: i128) -> Sum {
        Sum((coefficient != 0).then_some((monomial, coefficient)).into_iter().collect())
    }

    pub fn constant(value: i128) -> Sum {
        Sum::term(Vec::new(), value)
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, i128)> + Clone {
        self.0.iter().map(|(monomial, coefficient)| (monomial, *coefficient))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn coefficient(&self, monomial: &[usize]) -> i128 {
        self.0.get(monomial).copied().unwrap_or(0)
    }

    pub fn as_constant(&self) -> Option<i128> {
        self.0.keys().all(Vec::is_empty).then(|| self.coefficient(&[]))
    }

    /// Without its constant term.
    pub fn varying(&self) -> Sum {
        let mut rest = self.clone();
        rest.0.remove(&Monomial::new());
        rest
    }

    /// The greatest common divisor of the coefficients.
    pub fn content(&self) -> i128 {
        self.0.values().fold(0, |content, coefficient| content.gcd(coefficient))
    }

    /// Each coefficient is rounded down.
    pub fn divided(&self, divisor: i128) -> Sum {
        let terms = self.terms().map(|(it, own)| (it.clone(), Integer::div_floor(&own, &divisor)));
        Sum(terms.filter(|(_, coefficient)| *coefficient != 0).collect())
    }

    pub fn negated(&self) -> Sum {
        self.divided(-1)
    }

    fn add(&mut self, monomial: Monomial, a: i128, b: i128) -> Option<()> {
        match multiply_add(a, b, self.coefficient(&monomial))? {
            0 => self.0.remove(&monomial),
            total => self.0.insert(monomial, total),
        };
        Some(())
    }

    /// `self + times*other`.
    pub fn plus(&self, times: i128, other: &Sum) -> Option<Sum> {
        let mut total = self.clone();
        other.terms().try_for_each(|(monomial, own)| total.add(monomial.clone(), times, own))?;
        Some(total)
    }

    pub fn times(&self, other: &Sum) -> Option<Sum> {
        (self.size() * other.size() <= MOST_PAIRS).then_some(())?;
        let mut product = Sum::default();
        for (these, a) in self.terms() {
            for (those, b) in other.terms() {
                let mut monomial = [these.as_slice(), those].concat();
                (monomial.len() <= HIGHEST_DEGREE).then_some(())?;
                monomial.sort_unstable();
                product.add(monomial, a, b)?;
            }
        }
        Some(product)
    }

    pub fn power(&self, times: i128) -> Option<Sum> {
        (times <= 128).then_some(())?;
        (0..times).try_fold(Sum::constant(1), |power, _| power.times(self))
    }

    pub fn substituted(&self, unknown: usize, value: &Sum) -> Option<Sum> {
        let mut total = Sum::default();
        for (monomial, coefficient) in self.terms() {
            let others: Monomial = monomial.iter().copied().filter(|it| *it != unknown).collect();
            let power = value.power((monomial.len() - others.len()) as i128)?;
            for (monomial, own) in power.times(&Sum::term(others, 1))?.0 {
                total.add(monomial, coefficient, own)?;
            }
        }
        Some(total)
    }
}
