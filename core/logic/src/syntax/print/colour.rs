//! A hole that shows which givens it belongs to. It is only for display, and prints as `hole₁(x)`.

use crate::term::Term;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The tint of the given with this number, from 0. The first few are not those of the fronts.
pub fn tint_of_given(given: usize) -> usize {
    const TINTS: [usize; 6] = [3, 2, 5, 4, 0, 1];
    given - given % TINTS.len() + TINTS[given % TINTS.len()]
}

/// A hole around `inside`, for the `givens` with these numbers, from 0.
pub fn coloured_hole(inside: Term, givens: &[usize]) -> Term {
    let lowered = |given: &usize| -> String {
        (given + 1).to_string().bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]).collect()
    };
    Term::new(format!("hole{}", givens.iter().map(lowered).collect::<Vec<_>>().join(",")), [inside])
}

/// The inverse of [`coloured_hole`].
pub(super) fn colours(term: &Term) -> Option<(&Term, Vec<usize>)> {
    let (name, [inside]) = term.parts() else { return None };
    let number = |digits: &str| {
        let digit = |letter| SUBSCRIPTS.iter().position(|&subscript| subscript == letter);
        let value = |above: usize, letter| above.checked_mul(10)?.checked_add(digit(letter)?);
        digits.chars().try_fold(0, value)?.checked_sub(1)
    };
    Some((inside, name.strip_prefix("hole")?.split(',').map(number).collect::<Option<_>>()?))
}
