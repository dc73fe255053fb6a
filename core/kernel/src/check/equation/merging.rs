//! Confirms that the roots listed are, as a set, the candidates that were kept.

use super::conditions::shows_outright;
use super::known::Known;
use super::rewritten::{are_equal, follow};
use super::sifting::Sifted;
use crate::check::{Flaw, require};
use crate::derivation::equation::{Solution, Solved};
use rippler_algebra::{Rational, domain, expand, form, simplify};
use rippler_logic::term::Term;

/// A family is not compared with others if they repeat together only after more members.
const LONGEST_PERIOD: i64 = 10_000;

pub fn check(solved: &Solved, sifted: &Sifted, known: &Known) -> Result<(), Flaw> {
    let [listed, kept, rejected] = [&solved.solutions, &sifted.kept, &sifted.rejected]
        .map(|all| all.iter().map(with_numbered_integers).collect::<Vec<_>>());
    for (root, written) in listed.iter().zip(&solved.solutions) {
        let is_root = is_covered(root, &kept, known) && is_defined(root, &kept, known);
        require(is_root, &format!("{} is no root", written.value))?;
    }
    for (root, written) in kept.iter().zip(&sifted.kept) {
        require(is_covered(root, &listed, known), &format!("the root {} is lost", written.value))?;
    }
    solved.rejected.iter().map(|rejection| &rejection.candidate).try_for_each(|candidate| {
        let fails = is_covered(&with_numbered_integers(candidate), &rejected, known);
        require(fails, &format!("{} is not among the candidates that fail", candidate.value))
    })
}

/// The names of its integers are its own affair, so they become ones that nobody can type.
fn with_numbered_integers(solution: &Solution) -> Solution {
    let numbered = (0..solution.integers.len()).map(|number| Term::leaf(format!("n#{number}")));
    solution.renamed(numbered.collect())
}

/// A kept value is defined wherever its conditions hold, and a listed one must be so too.
fn is_defined(root: &Solution, kept: &[Solution], known: &Known) -> bool {
    kept.contains(root) || {
        let applies =
            |other: &&Solution| other.when.iter().all(|needed| root.when.contains(needed));
        let values: Vec<_> = kept.iter().filter(applies).map(|other| other.value.clone()).collect();
        let known = known.with_integers(&root.integers).within(&root.when);
        follow(domain(&root.value), &Term::new("and", values), &known)
    }
}

fn is_covered(part: &Solution, whole: &[Solution], known: &Known) -> bool {
    whole.contains(part) || {
        let known = known.with_integers(&part.integers).within(&part.when);
        is_in_families(part, whole, &known) || whole.iter().any(|one| includes(one, part, &known))
    }
}

/// Whether `whole` has each member of `part`, at the same values of the integers.
fn includes(whole: &Solution, part: &Solution, known: &Known) -> bool {
    let is_every = whole.value == known.unknown;
    let holds = |formula: &Term| {
        shows_outright(&formula.replace_all(&known.unknown, &part.value), &known.all)
    };
    whole.integers.len() <= part.integers.len()
        && whole.when.iter().all(holds)
        && (is_every || (!known.varies(&part.value) && are_equal(&whole.value, &part.value, known)))
}

/// Whether each member of `part` is in one of the arithmetic progressions among `whole`.
fn is_in_families(part: &Solution, whole: &[Solution], known: &Known) -> bool {
    let Some((first, step)) = progression(part, known) else { return false };
    // Member n of `part` is in a family exactly if `offset + ratio·n` is an integer.
    let places: Vec<(Rational, Rational)> = whole
        .iter()
        .filter_map(|family| {
            let [integer] = &family.integers[..] else { return None };
            let holds =
                |formula: &Term| !formula.contains(integer) && shows_outright(formula, &known.all);
            family.when.iter().all(holds).then_some(())?;
            let (start, period) = progression(family, known)?;
            known.all.is_nonzero(&period).then_some(())?;
            let in_periods = |length: Term| {
                simplify(&expand(&(length / &period), &known.all), &known.all).as_rational()
            };
            let ratio = in_periods(step.clone())?;
            let offset = in_periods(&first - &start)
                .or_else(|| are_equal(&first, &start, known).then(Rational::default))?;
            Some((offset, ratio))
        })
        .collect();
    let whole_number = |n: i64| Rational::from_integer(n.into());
    let repeats_after =
        |count: &i64| places.iter().all(|(_, ratio)| (ratio * whole_number(*count)).is_integer());
    let has_member = |n: i64| {
        places.iter().any(|(offset, ratio)| (offset + ratio * whole_number(n)).is_integer())
    };
    (1..=LONGEST_PERIOD).find(repeats_after).is_some_and(|count| (0..count).all(has_member))
}

/// Its value as `first + step·n`. A single root has the step 0.
fn progression(solution: &Solution, known: &Known) -> Option<(Term, Term)> {
    match &solution.integers[..] {
        _ if known.varies(&solution.value) => None,
        [] => Some((solution.value.clone(), Term::integer(0))),
        [n] => match &form::coefficients(&solution.value, n, &known.constant).ok()?[..] {
            [first, step] => Some((first.clone(), step.clone())),
            _ => None,
        },
        _ => None,
    }
}
