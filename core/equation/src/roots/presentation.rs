//! The last touches to an answer, which an equation that is solved on the way does not need.

use crate::goal::{INTEGERS, split_rational};
use crate::scope::Scope;
use rippler_algebra::form::coefficients;
use rippler_algebra::{expand_functions, simplify};
use rippler_kernel::derivation::equation::{Solution, Solved, parameters};
use rippler_logic::term::Term;

/// More solutions than this are not compared in pairs.
const MOST_COMPARED: usize = 40;

pub fn presented(mut solved: Solved, outside: &Scope) -> Solved {
    let all = std::mem::take(&mut solved.solutions);
    let is_needed = |&(place, part): &(usize, &Solution)| {
        // Of two that include each other, the first stays.
        let makes_needless = |(other, whole): (usize, &Solution)| {
            other != place
                && includes(whole, part, outside)
                && (other < place || !includes(part, whole, outside))
        };
        all.len() > MOST_COMPARED || !all.iter().enumerate().any(makes_needless)
    };
    for (_, solution) in all.iter().enumerate().filter(is_needed) {
        let renamed = with_first_integers(solution, &solved, outside);
        solved.solutions.push(Solution { value: as_logarithm(&renamed.value, outside), ..renamed });
    }
    sort(&mut solved, outside);
    solved
}

/// Whether a root, or a family, is among the roots of an interval or of another family.
fn includes(whole: &Solution, part: &Solution, outside: &Scope) -> bool {
    let holds = |formula: &Term| {
        part.when.contains(formula)
            || outside.decide(&formula.replace_all(&outside.unknown, &part.value)) == Some(true)
    };
    let is_among_members = || {
        let ([start, period], [first, step]) =
            (progression(whole, outside)?, progression(part, outside)?);
        outside.constants().sign(&period).ok().filter(|sign| sign.is_ne())?;
        let is_multiple = |length: Term| {
            let periods = simplify(&(length / &period), &outside.constant);
            periods.as_rational().is_some_and(|periods| periods.is_integer())
        };
        (is_multiple(step) && is_multiple(first - start)).then_some(())
    };
    match whole.integers.len() {
        _ if part.value == outside.unknown => false,
        0 => {
            whole.value == outside.unknown
                && part.integers.is_empty()
                && whole.when.iter().all(holds)
        }
        _ => whole.when.is_empty() && is_among_members().is_some(),
    }
}

/// Its first member and its period. A single root has the period 0.
fn progression(solution: &Solution, outside: &Scope) -> Option<[Term; 2]> {
    match &solution.integers[..] {
        [] => Some([solution.value.clone(), Term::integer(0)]),
        [n] => coefficients(&solution.value, n, &outside.constant).ok()?.try_into().ok(),
        _ => None,
    }
}

/// Calls its integer n, if that name has fallen out of use.
fn with_first_integers(solution: &Solution, solved: &Solved, outside: &Scope) -> Solution {
    let is_free = |name: &Term| {
        outside.is_fresh(name)
            && !solved
                .restrictions
                .iter()
                .chain([solved.equation()])
                .any(|term| term.contains(name))
    };
    let names: Vec<_> = INTEGERS
        .into_iter()
        .map(Term::leaf)
        .filter(is_free)
        .take(solution.integers.len())
        .collect();
    if names.len() < solution.integers.len() {
        return solution.clone();
    }
    solution.renamed(names)
}

/// An inverse hyperbolic function of a number, as the logarithm that examiners ask for.
fn as_logarithm(value: &Term, outside: &Scope) -> Term {
    match split_rational(value).1.parts() {
        ("arcsinh" | "arccosh" | "arctanh", [number]) if number.as_rational().is_some() => {
            outside.neat(&expand_functions(value, &outside.constant))
        }
        _ => value.clone(),
    }
}

/// In their order if all are numbers, and else with "every value" last.
fn sort(solved: &mut Solved, outside: &Scope) {
    let first_member = |solution: &Solution| {
        let zero = Term::integer(0);
        solution
            .integers
            .iter()
            .fold(solution.value.clone(), |value, n| value.replace_all(n, &zero))
    };
    let is_number = |solution: &Solution| {
        solution.when.is_empty() && parameters(&first_member(solution)).is_empty()
    };
    if solved.solutions.iter().all(is_number) {
        // By insertion, since a comparison that gives up would leave a sort without a total order.
        let mut sorted: Vec<Solution> = Vec::new();
        for solution in solved.solutions.drain(..) {
            let place = sorted.partition_point(|earlier| {
                let order =
                    outside.constants().compare(&first_member(earlier), &first_member(&solution));
                !order.is_ok_and(|order| order.is_gt())
            });
            sorted.insert(place, solution);
        }
        solved.solutions = sorted;
    }
    solved.solutions.sort_by_key(|solution| solution.value == solved.unknown);
}
