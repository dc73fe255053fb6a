//! Gosper's algorithm, which decides whether a hypergeometric term is the upper difference of
//! another. With some undetermined multiples of other terms taken away first, it also reduces a
//! term that is not, and is Zeilberger's algorithm.
//!
//! Here `DoesNotApply` is the decision that there is no solution. Any limit gives `GaveUp`.

use super::coefficients::{power_by_power, solve};
use rippler_algebra::NoForm::{self, DoesNotApply, GaveUp};
use rippler_algebra::Quotient;
use rippler_algebra::summand::{Combination, Family, Field, Monomial, over};

/// The greatest distance between two factors, and the greatest degree, that is worked with.
const MOST: i64 = 310;
/// Simple poles further apart than this are better summed as harmonic numbers than made to cancel.
const NEAR: i64 = 24;
/// A factor of a higher degree may be one that the algebra gave up splitting.
const SURELY_SPLIT: usize = 8;

/// Rational functions U and r₁, r₂, … for which `coefficient`·K = Δ(U·K) + r₁·K + r₂·K + …, where K
/// is the monomial. There is an r only if there must be, or if its pole is far from the others.
pub fn with_remainder(
    field: &Field,
    monomial: &Monomial,
    coefficient: &Quotient,
) -> Result<(Quotient, Vec<Quotient>), NoForm> {
    let denominator = field.monic(&coefficient.denominator())?.1;
    let poles = monic_factors(field, &denominator)?.1;
    let within = |reach| {
        let mut simpler = simpler_terms(field, monomial, coefficient, &poles, reach);
        simpler.retain(|term| !(term * &denominator).denominator().has(&field.name));
        let (multiplier, multiples) = solution(field, monomial, coefficient, &simpler, reach)?;
        let left = simpler.iter().zip(&multiples).map(|(term, multiple)| term * multiple);
        let left: Vec<Quotient> = left.filter(|term| !term.is_zero()).collect();
        let is_progress = !multiplier.is_zero() || left.len() > 1;
        is_progress.then_some((multiplier, left)).ok_or(DoesNotApply)
    };
    match monomial.is_one().then(|| within(NEAR)) {
        None | Some(Err(GaveUp)) => within(MOST),
        Some(decided) => decided,
    }
}

/// Constants c₀, c₁, … and a G for which c₀·t₀ + c₁·t₁ + … = ΔG, where the t are multiples of one
/// hypergeometric term. The constants have no denominator.
pub fn zeilberger(
    field: &Field,
    terms: &[Combination],
) -> Result<(Vec<Quotient>, Combination), NoForm> {
    let [(monomial, coefficient)] = &terms[0].0[..] else { return Err(DoesNotApply) };
    if field.has_family(monomial, |family| !matches!(family, Family::Gamma)) {
        return Err(DoesNotApply);
    }
    let unit = Combination::term(monomial.clone(), Quotient::ONE);
    let others = terms[1..].iter().map(|term| term.multiple_of(&unit).ok_or(DoesNotApply));
    let others: Vec<Quotient> = others.collect::<Result<_, _>>()?;
    let (multiplier, multiples) = solution(field, monomial, coefficient, &others, MOST)?;
    let first = Quotient::common_denominator(&multiples);
    let constants = multiples.iter().map(|multiple| -&(multiple * &first));
    Ok((
        [first.clone()].into_iter().chain(constants).collect(),
        unit.scaled(&(&multiplier * &first)),
    ))
}

/// U and constants m for which `coefficient`·K = Δ(U·K) + (m₁·other₁ + m₂·other₂ + …)·K. Factors that
/// lie further apart than `reach` are not made to cancel.
fn solution(
    field: &Field,
    monomial: &Monomial,
    coefficient: &Quotient,
    others: &[Quotient],
    reach: i64,
) -> Result<(Quotient, Vec<Quotient>), NoForm> {
    let unit = Combination::term(monomial.clone(), Quotient::ONE);
    let ratio = field.shift(&unit)?.multiple_of(&unit).ok_or(GaveUp)?;
    let terms = || others.iter().chain([coefficient]);
    let denominator = field.monic(&Quotient::common_denominator(terms()))?.1;
    let poles = monic_factors(field, &denominator)?.1;

    // The ratio of consecutive terms of K/denominator is a(i)/b(i) · c(i + 1)/c(i).
    let (above, mut a) = monic_factors(field, &ratio.numerator())?;
    let (below, mut b) = monic_factors(field, &ratio.denominator())?;
    a.extend(poles.iter().cloned());
    b.extend(poles.iter().map(|pole| field.moved(pole, 1)));
    let c = take_shifted_pairs(field, &mut a, &mut b, reach);
    let is_split = |factor| field.coefficients(factor).is_ok_and(|c| c.len() <= SURELY_SPLIT + 1);
    let is_decisive = shifted_pairs(field, &a, &b).is_empty() && a.iter().chain(&b).all(is_split);
    let a = &product(&a) * &over(&above, &below)?;
    let b = field.moved(&product(&b), -1);

    // Gosper's equation: a(i)·x(i + 1) − b(i − 1)·x(i) = c(i)·p(i).
    let sides: Vec<Quotient> = terms().map(|term| &(term * &denominator) * &c).collect();
    let mut degree = -1;
    for side in &sides {
        degree = degree.max(field.coefficients(side)?.len() as i64 - 1);
    }
    let (usual, exceptional) = degree_bounds(field, &a, &b, degree)?;
    let is_decisive = is_decisive && exceptional <= MOST;
    let bound = if exceptional <= MOST { usual.max(exceptional) } else { usual };
    let count = (bound <= MOST).then_some((bound + 1).max(0) as usize).ok_or(GaveUp)?;
    let next = field.index() + &Quotient::ONE;
    let (mut row, mut powers) = (Vec::new(), (a, b.clone()));
    for _ in 0..count {
        row.push(&powers.0 - &powers.1);
        powers = (&powers.0 * &next, &powers.1 * field.index());
    }
    row.extend(sides);
    let values = solve(field, power_by_power(field, &row)?, count + others.len());
    let mut x = values.map_err(|refusal| if is_decisive { refusal } else { GaveUp })?;

    let multiples = x.split_off(count);
    let x = x.iter().rev().fold(Quotient::ZERO, |x, number| &(&x * field.index()) + number);
    Ok((&over(&b, &denominator)? * &over(&x, &c)?, multiples))
}

/// The multiples of K that standard forms can sum: a binomial by itself, and a reciprocal for each
/// family of poles.
fn simpler_terms(
    field: &Field,
    monomial: &Monomial,
    coefficient: &Quotient,
    poles: &[Quotient],
    reach: i64,
) -> Vec<Quotient> {
    if !monomial.kernels.is_empty() {
        return coefficient.has(&field.name).then_some(Quotient::ONE).into_iter().collect();
    }
    let mut kept: Vec<&Quotient> = Vec::new();
    for pole in poles.iter().filter(|pole| !(*pole - field.index()).has(&field.name)) {
        match kept
            .iter_mut()
            .find(|other| (**other - pole).as_integer().is_some_and(|gap| gap.abs() <= reach))
        {
            Some(other) if (pole - other).leads_with_minus() => *other = pole,
            Some(_) => {}
            None => kept.push(pole),
        }
    }
    kept.into_iter().filter_map(|pole| Quotient::ONE.over(pole)).collect()
}

/// A polynomial in the index as a constant and monic factors, each as often as it divides.
fn monic_factors(
    field: &Field,
    polynomial: &Quotient,
) -> Result<(Quotient, Vec<Quotient>), NoForm> {
    if !polynomial.has(&field.name) {
        return Ok((polynomial.clone(), Vec::new()));
    }
    let mut found = Vec::new();
    for (factor, times) in
        polynomial.factors().ok_or(GaveUp)?.1.iter().filter(|(own, _)| own.has(&field.name))
    {
        let monic = field.monic(factor)?.1;
        let parts = with_roots_apart(field, &monic).map_or_else(|| vec![monic], Vec::from);
        (0..*times).for_each(|_| found.extend(parts.iter().cloned()));
    }
    Ok((field.monic(polynomial)?.0, found))
}

/// The factors of a quadratic such as i² + √5·i − 1, whose irrational roots lie a rational apart.
fn with_roots_apart(field: &Field, monic: &Quotient) -> Option<[Quotient; 2]> {
    let [constant, middle, _] = &monic.coefficients(&field.name)?[..] else { return None };
    let half = middle.over(&2.into())?;
    let (centre, gap) = (field.index() + &half, (&(&half * &half) - constant).square_root()?);
    Some([&centre - &gap, &centre + &gap])
}

/// Each natural number h, with the places of two factors for which f(i) = g(i + h), least first.
fn shifted_pairs(
    field: &Field,
    above: &[Quotient],
    below: &[Quotient],
) -> Vec<(i64, usize, usize)> {
    let distance = |f: &Quotient, g: &Quotient| {
        let (ours, theirs) = (f.coefficients(&field.name)?, g.coefficients(&field.name)?);
        let degree =
            Some(ours.len() - 1).filter(|degree| *degree > 0 && ours.len() == theirs.len())?;
        let steps = (&ours[degree - 1] - &theirs[degree - 1]).over(&(degree as i64).into())?;
        // A distance too great to hold is still one.
        let is_vast = || steps.is_number() && field.assumptions.is_integer(&steps.to_term());
        let count = steps.as_integer().or_else(|| is_vast().then_some(i64::MAX))?;
        let moved = || g.substitute(&field.name, &(field.index() + &steps));
        (!steps.leads_with_minus() && moved() == *f).then_some(count)
    };
    let mut pairs = Vec::new();
    for (first, f) in above.iter().enumerate() {
        let pair = |(second, g)| Some((distance(f, g)?, first, second));
        pairs.extend(below.iter().enumerate().filter_map(pair));
    }
    pairs.sort_unstable();
    pairs
}

/// Removes the shifted pairs within `reach`, and gives the polynomial c for which they make
/// c(i + 1)/c(i).
fn take_shifted_pairs(
    field: &Field,
    above: &mut [Quotient],
    below: &mut [Quotient],
    reach: i64,
) -> Quotient {
    let mut c = Quotient::ONE;
    for (steps, first, second) in shifted_pairs(field, above, below) {
        if steps <= reach && !above[first].is_one() && !below[second].is_one() {
            c = (0..steps).fold(c, |c, step| &c * &field.moved(&below[second], step));
            (above[first], below[second]) = (Quotient::ONE, Quotient::ONE);
        }
    }
    c
}

fn product(factors: &[Quotient]) -> Quotient {
    factors.iter().fold(Quotient::ONE, |product, factor| &product * factor)
}

/// The greatest degree that x can have, where the right side has degree `right`; and the one other
/// degree at which its leading terms cancel, or else −1.
fn degree_bounds(
    field: &Field,
    a: &Quotient,
    b: &Quotient,
    right: i64,
) -> Result<(i64, i64), NoForm> {
    let (a, b) = (field.coefficients(a)?, field.coefficients(b)?);
    let degree = a.len().max(b.len()) - 1;
    if a.len() != b.len() || a.last() != b.last() {
        return Ok((right - degree as i64, -1));
    }
    let cancelling = degree.checked_sub(1).and_then(|k| (&b[k] - &a[k]).over(&a[degree]));
    let cancelling = cancelling.and_then(|degree| match degree.as_integer() {
        None if degree.is_number() && !degree.leads_with_minus() => {
            field.assumptions.is_integer(&degree.to_term()).then_some(i64::MAX)
        }
        small => small,
    });
    Ok((right - degree as i64 + 1, cancelling.unwrap_or(-1)))
}
