//! Undetermined coefficients: the constants with which some terms add up to another.

use rippler_algebra::NoForm::{self, DoesNotApply, GaveUp};
use rippler_algebra::Quotient;
use rippler_algebra::summand::{Combination, Field, Monomial, over};

const MOST_MONOMIALS: usize = 16;
const MOST_UNKNOWNS: usize = 320;

/// The constants by which the `parts` must be multiplied to add up to `target`. The later ones are
/// left at 0 if they can be.
pub fn undetermined(
    field: &Field,
    parts: &[Combination],
    target: &Combination,
) -> Result<Vec<Quotient>, NoForm> {
    let all: Vec<&Combination> = parts.iter().chain([target]).collect();
    let mut rows = Vec::new();
    for monomial in monomials(all.iter().copied()) {
        let row: Vec<Quotient> = all.iter().map(|part| part.coefficient(&monomial)).collect();
        let clearing = Quotient::common_denominator(&row);
        let row: Vec<Quotient> = row.iter().map(|own| own * &clearing).collect();
        rows.extend(power_by_power(field, &row)?);
    }
    solve(field, rows, parts.len())
}

/// An equation between polynomials in the index, as one equation for each power.
pub fn power_by_power(field: &Field, row: &[Quotient]) -> Result<Vec<Vec<Quotient>>, NoForm> {
    let columns = row.iter().map(|polynomial| field.coefficients(polynomial));
    let columns: Vec<Vec<Quotient>> = columns.collect::<Result<_, _>>()?;
    let at =
        |power| columns.iter().map(move |own| own.get(power).cloned().unwrap_or(Quotient::ZERO));
    Ok((0..columns.iter().map(Vec::len).max().unwrap_or(0))
        .map(|power| at(power).collect())
        .collect())
}

/// Gaussian elimination. Each row ends in its right side. It does not apply if there is no solution.
pub fn solve(
    field: &Field,
    mut rows: Vec<Vec<Quotient>>,
    unknowns: usize,
) -> Result<Vec<Quotient>, NoForm> {
    (unknowns <= MOST_UNKNOWNS).then_some(()).ok_or(GaveUp)?;
    let mut pivots = Vec::new();
    for column in 0..unknowns {
        let candidates = (0..rows.len()).filter(|&place| !rows[place][column].is_zero());
        let Some(place) = candidates.min_by_key(|&place| rows[place][column].size()) else {
            continue;
        };
        let pivot = rows.remove(place);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = over(&row[column], &pivot[column])?;
            for (own, theirs) in row.iter_mut().zip(&pivot).filter(|(_, theirs)| !theirs.is_zero())
            {
                field.spend(work(&factor, theirs) + own.size())?;
                *own = &*own - &(&factor * theirs);
            }
        }
        pivots.push((column, pivot));
    }
    if let Some(unmet) = rows.iter().map(|row| &row[unknowns]).find(|right| !right.is_zero()) {
        return Err(if unmet.is_lost() { GaveUp } else { DoesNotApply });
    }
    let mut values = vec![Quotient::ZERO; unknowns];
    for (column, row) in pivots.into_iter().rev() {
        field.spend(row.iter().zip(&values).map(|(own, value)| work(own, value)).sum())?;
        let known =
            row.iter().zip(&values).filter(|(own, value)| !own.is_zero() && !value.is_zero());
        let right =
            known.fold(row[unknowns].clone(), |right, (own, value)| &right - &(own * value));
        values[column] = over(&right, &row[column])?;
    }
    Ok(values)
}

fn work(left: &Quotient, right: &Quotient) -> usize {
    left.size().saturating_mul(right.size()).min(1 << 20)
}

pub fn monomials<'a>(values: impl IntoIterator<Item = &'a Combination>) -> Vec<Monomial> {
    let mut found = Vec::new();
    for (monomial, _) in values.into_iter().flat_map(|value| &value.0) {
        if !found.contains(monomial) {
            found.push(monomial.clone());
        }
    }
    found
}

/// The monomials, and all that shifting makes of them, if those are few.
pub fn orbit(field: &Field, mut found: Vec<Monomial>) -> Result<Vec<Monomial>, NoForm> {
    for next in 0..=MOST_MONOMIALS {
        let Some(monomial) = found.get(next) else { return Ok(found) };
        let shifted = field.shift(&Combination::term(monomial.clone(), Quotient::ONE))?;
        let new: Vec<_> =
            monomials([&shifted]).into_iter().filter(|own| !found.contains(own)).collect();
        found.extend(new);
    }
    Err(GaveUp)
}

/// Each monomial times each power of the index up to `degree`, the lowest powers first.
pub fn guesses(field: &Field, monomials: &[Monomial], degree: usize) -> Vec<Combination> {
    let powers = std::iter::successors(Some(Quotient::ONE), |power| Some(power * field.index()));
    let with_all = |power: Quotient| {
        monomials.iter().map(move |own| Combination::term(own.clone(), power.clone()))
    };
    powers.take(degree + 1).flat_map(with_all).collect()
}

pub fn combined(parts: &[Combination], constants: &[Quotient]) -> Combination {
    parts
        .iter()
        .zip(constants)
        .fold(Combination::ZERO, |total, (part, by)| total.plus(&part.scaled(by)))
}

/// Shifting takes Fibonacci numbers, sines and cosines round a small space, so an upper difference
/// is sought within it, with coefficients of the target's degree or one more.
pub fn cyclic_difference(field: &Field, target: &Combination) -> Result<Combination, NoForm> {
    let orbit = orbit(field, monomials([target]))?;
    let all = Quotient::common_denominator(target.0.iter().map(|(_, own)| own));
    // A denominator of the difference shows in the target both as it is and one index on.
    let below = all.common_factor(&field.moved(&all, -1)).numerator();
    let scale = over(&Quotient::ONE, &field.monic(&below)?.1)?;
    let degree = |own: &Quotient| own.numerator().coefficients(&field.name).map_or(0, |c| c.len());
    let most = target.0.iter().map(|(_, own)| degree(own)).max().ok_or(DoesNotApply)?;
    first_solution(most - 1..=most, |degree| {
        let parts: Vec<_> =
            guesses(field, &orbit, degree).iter().map(|g| g.scaled(&scale)).collect();
        let differences = parts.iter().map(|own| field.upper_difference(own));
        let differences: Vec<_> = differences.collect::<Result<_, _>>()?;
        Ok(combined(&parts, &undetermined(field, &differences, target)?))
    })
}

/// The first guess that works. It does not apply only if that was decided of every guess.
pub fn first_solution<Guess, T>(
    guesses: impl IntoIterator<Item = Guess>,
    solve: impl Fn(Guess) -> Result<T, NoForm>,
) -> Result<T, NoForm> {
    let mut refusal = DoesNotApply;
    for guess in guesses {
        match solve(guess) {
            Err(DoesNotApply) => {}
            Err(GaveUp) => refusal = GaveUp,
            found => return found,
        }
    }
    Err(refusal)
}
