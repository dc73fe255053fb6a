//! Finds a positive combination of polynomials that is zero, by the simplex method. What it finds
//! is added up again, so the method itself is not trusted.

use super::sparse::{Monomial, Sum, multiply_add};
use num_integer::Integer;
use rippler_logic::budget::Budget;
use std::collections::BTreeMap;

/// A polynomial that is not negative, and whether it is positive.
pub type Column = (Sum, bool);

/// Whether some of `columns`, a positive one among them, cancel.
pub fn cancel(mut columns: Vec<Column>, budget: &Budget) -> Option<bool> {
    let monomials = prune(&mut columns, budget)?;
    let Some(weights) = weights(&columns, &monomials, budget)? else { return Some(false) };
    let mut used = weights.iter().zip(&columns);
    let total =
        used.clone().try_fold(Sum::default(), |total, (&n, (sum, _))| total.plus(n, sum))?;
    let has_positive = used.any(|(&weight, (_, is_positive))| weight > 0 && *is_positive);
    Some(total.size() == 0 && has_positive && weights.iter().all(|&weight| weight >= 0))
}

/// Drops the columns with a monomial that no other could cancel, and lists the monomials left.
fn prune(columns: &mut Vec<Column>, budget: &Budget) -> Option<Vec<Monomial>> {
    loop {
        let mut signs: BTreeMap<Monomial, [bool; 2]> = BTreeMap::new();
        for (sum, _) in columns.iter() {
            budget.spend(3 * sum.size()).ok()?;
            for (monomial, coefficient) in sum.terms() {
                signs.entry(monomial.clone()).or_default()[usize::from(coefficient > 0)] = true;
            }
        }
        let count = columns.len();
        columns.retain(|(sum, _)| sum.terms().all(|(monomial, _)| signs[monomial] == [true; 2]));
        if columns.len() == count {
            return Some(signs.into_keys().collect());
        }
    }
}

/// The weights that make every monomial vanish form a cone. This seeks a ray of it along which the
/// weight of the positive columns grows. Bland's rule keeps the pivots from cycling.
fn weights(
    columns: &[Column],
    monomials: &[Monomial],
    budget: &Budget,
) -> Option<Option<Vec<i128>>> {
    budget.spend(columns.len() * monomials.len()).ok()?;
    let row =
        |monomial: &Monomial| columns.iter().map(|(sum, _)| sum.coefficient(monomial)).collect();
    let mut rows: Vec<Vec<i128>> = monomials.iter().map(row).collect();
    rows.push(columns.iter().map(|(_, is_positive)| i128::from(*is_positive)).collect());
    let objective = monomials.len();
    // Each row that is not redundant, with its basic column.
    let mut basis: Vec<(usize, usize)> = Vec::new();
    for row in 0..objective {
        if let Some(column) = rows[row].iter().position(|entry| *entry != 0) {
            pivot(&mut rows, row, column, budget)?;
            basis.push((row, column));
        }
    }
    loop {
        let Some(entering) = rows[objective].iter().position(|gain| *gain > 0) else {
            return Some(None);
        };
        let blocking = basis.iter_mut().filter(|(row, _)| rows[*row][entering] > 0);
        if let Some((row, leaving)) = blocking.min_by_key(|(_, column)| *column) {
            *leaving = entering;
            pivot(&mut rows, *row, entering, budget)?;
            continue;
        }
        basis.retain(|(row, _)| rows[*row][entering] != 0);
        let mut pivots = basis.iter().map(|&(row, column)| rows[row][column]);
        let scale = pivots.try_fold(1, |lcm: i128, it| multiply_add(lcm / lcm.gcd(&it), it, 0))?;
        let mut weights = vec![0; columns.len()];
        weights[entering] = scale;
        for (row, column) in basis {
            weights[column] = multiply_add(-rows[row][entering], scale / rows[row][column], 0)?;
        }
        return Some(Some(weights));
    }
}

/// Makes the entry positive, and clears its column in the other rows.
fn pivot(rows: &mut [Vec<i128>], row: usize, column: usize, budget: &Budget) -> Option<()> {
    if rows[row][column] < 0 {
        rows[row].iter_mut().for_each(|entry| *entry = -*entry);
    }
    let chosen = rows[row].clone();
    for (_, other) in rows.iter_mut().enumerate().filter(|(n, it)| *n != row && it[column] != 0) {
        budget.spend(2 + other.len() / 2).ok()?;
        let times = -other[column];
        for (entry, &own) in other.iter_mut().zip(&chosen) {
            *entry = multiply_add(times, own, multiply_add(*entry, chosen[column], 0)?)?;
        }
        let content = other.iter().fold(0, |it: i128, next| if it == 1 { 1 } else { it.gcd(next) });
        if content > 1 {
            other.iter_mut().for_each(|entry| *entry /= content);
        }
    }
    Some(())
}
