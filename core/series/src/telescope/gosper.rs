//! Gosper's algorithm, which decides whether a hypergeometric term is the upper difference of
//! another. With some undetermined multiples of simpler terms taken away first, as in Zeilberger's
//! algorithm, it also reduces a term that is not.

use super::coefficients::{power_by_power, solve};
use crate::field::{Combination, Field, Monomial};
use rippler_algebra::Quotient;

/// The greatest distance between two factors, and the greatest degree, that is worked with.
const MOST: i64 = 310;

/// Rational functions U and r₁, r₂, … for which `coefficient`·K = Δ(U·K) + r₁·K + r₂·K + …, where K
/// is the monomial. There is an r only if there must be.
pub fn with_remainder(
    field: &Field,
    monomial: &Monomial,
    coefficient: &Quotient,
) -> Option<(Quotient, Vec<Quotient>)> {
    let unit = Combination::term(monomial.clone(), Quotient::ONE);
    let ratio = field.shift(&unit)?.multiple_of(&unit)?;
    let denominator = field.monic(&coefficient.denominator())?.1;
    let poles = monic_factors(field, &denominator)?.1;
    let mut simpler = simpler_terms(field, monomial, coefficient, &poles);
    simpler.retain(|own| !(own * &denominator).denominator().has(&field.name));

    // The ratio of consecutive terms of K/denominator is a(i)/b(i) · c(i + 1)/c(i).
    let (above, mut a) = monic_factors(field, &ratio.numerator())?;
    let (below, mut b) = monic_factors(field, &ratio.denominator())?;
    a.extend(poles.iter().cloned());
    b.extend(poles.iter().map(|pole| field.moved(pole, 1)));
    let c = take_shifted_pairs(field, &mut a, &mut b);
    let a = &product(&a) * &above.over(&below)?;
    let b = field.moved(&product(&b), -1);

    // Gosper's equation: a(i)·x(i + 1) − b(i − 1)·x(i) = c(i)·p(i).

    let sides: Vec<Quotient> =
        simpler.iter().chain([coefficient]).map(|own| &(own * &denominator) * &c).collect();
    let degree =
        sides.iter().map(|side| side.coefficients(&field.name).map(|c| c.len() as i64 - 1));
    let count = (degree_bound(field, &a, &b, degree.max()??)? + 1).max(0) as usize;
    let next = field.index() + &Quotient::ONE;
    let (mut row, mut powers) = (Vec::new(), (a, b.clone()));
    for _ in 0..count {
        row.push(&powers.0 - &powers.1);
        powers = (&powers.0 * &next, &powers.1 * field.index());
    }
    row.extend(sides);
    let values = solve(field, power_by_power(field, &row)?, count + simpler.len())?;

    let x = values[..count].iter().rev().fold(Quotient::ZERO, |x, own| &(&x * field.index()) + own);
    let left = simpler.iter().zip(&values[count..]).map(|(term, multiple)| term * multiple);
    let left: Vec<Quotient> = left.filter(|term| !term.is_zero()).collect();
    (!x.is_zero() || left.len() > 1).then_some((&b.over(&denominator)? * &x.over(&c)?, left))
}

/// The multiples of K that standard forms can sum: a binomial by itself, and a reciprocal for each
/// family of poles.
fn simpler_terms(
    field: &Field,
    monomial: &Monomial,
    coefficient: &Quotient,
    poles: &[Quotient],
) -> Vec<Quotient> {
    if !monomial.kernels.is_empty() {
        return coefficient.has(&field.name).then_some(Quotient::ONE).into_iter().collect();
    }
    let mut kept: Vec<&Quotient> = Vec::new();
    for pole in poles.iter().filter(|pole| !(*pole - field.index()).has(&field.name)) {
        match kept.iter_mut().find(|other| (**other - pole).as_integer().is_some()) {
            Some(other) if (pole - other).leads_with_minus() => *other = pole,
            Some(_) => {}
            None => kept.push(pole),
        }
    }
    kept.into_iter().filter_map(|pole| Quotient::ONE.over(pole)).collect()
}

/// A polynomial in the index as a constant and monic factors, each as often as it divides.
fn monic_factors(field: &Field, polynomial: &Quotient) -> Option<(Quotient, Vec<Quotient>)> {
    if !polynomial.has(&field.name) {
        return Some((polynomial.clone(), Vec::new()));
    }
    let mut found = Vec::new();
    for (factor, times) in polynomial.factors()?.1.iter().filter(|(own, _)| own.has(&field.name)) {
        let monic = field.monic(factor)?.1;
        let parts = with_roots_apart(field, &monic).map_or_else(|| vec![monic], Vec::from);
        (0..*times).for_each(|_| found.extend(parts.iter().cloned()));
    }
    Some((field.monic(polynomial)?.0, found))
}

/// The factors of a quadratic such as i² + √5·i − 1, whose irrational roots lie a rational apart.
fn with_roots_apart(field: &Field, monic: &Quotient) -> Option<[Quotient; 2]> {
    let [constant, middle, _] = &monic.coefficients(&field.name)?[..] else { return None };
    let half = middle.over(&2.into())?;
    let (centre, gap) = (field.index() + &half, (&(&half * &half) - constant).square_root()?);
    Some([&centre - &gap, &centre + &gap])
}

/// Removes each pair of factors with f(i) = g(i + h) for a natural number h, and gives the
/// polynomial c for which they make c(i + 1)/c(i).
fn take_shifted_pairs(field: &Field, above: &mut [Quotient], below: &mut [Quotient]) -> Quotient {
    let distance = |f: &Quotient, g: &Quotient| {
        let (ours, theirs) = (f.coefficients(&field.name)?, g.coefficients(&field.name)?);
        let degree = Some(ours.len() - 1).filter(|_| ours.len() == theirs.len())?;
        let steps = (&ours[degree - 1] - &theirs[degree - 1])
            .over(&(degree as i64).into())?
            .as_integer()?;
        ((0..=MOST).contains(&steps) && field.moved(g, steps) == *f).then_some(steps)
    };
    let mut pairs = Vec::new();
    for (first, f) in above.iter().enumerate() {
        pairs.extend(
            below
                .iter()
                .enumerate()
                .filter_map(|(second, g)| Some((distance(f, g)?, first, second))),
        );
    }
    pairs.sort_unstable();
    let mut c = Quotient::ONE;
    for (steps, first, second) in pairs {
        if !above[first].is_one() && !below[second].is_one() {
            c = (0..steps).fold(c, |c, step| &c * &field.moved(&below[second], step));
            (above[first], below[second]) = (Quotient::ONE, Quotient::ONE);
        }
    }
    c
}

fn product(factors: &[Quotient]) -> Quotient {
    factors.iter().fold(Quotient::ONE, |product, factor| &product * factor)
}

/// The greatest degree that x can have, where the right side has degree `right`.
fn degree_bound(field: &Field, a: &Quotient, b: &Quotient, right: i64) -> Option<i64> {
    let (a, b) = (a.coefficients(&field.name)?, b.coefficients(&field.name)?);
    let degree = a.len().max(b.len()) - 1;
    let bound = if a.len() != b.len() || a.last() != b.last() {
        right - degree as i64
    } else {
        let cancelling =
            degree.checked_sub(1).and_then(|k| (&b[k] - &a[k]).over(&a[degree])?.as_integer());
        (right - degree as i64 + 1).max(cancelling.filter(|own| *own <= MOST).unwrap_or(-1))
    };
    (bound <= MOST).then_some(bound)
}
