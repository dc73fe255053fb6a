//! The roots in words and in a table, and the candidates that were rejected.

use crate::report::blocks::{inlines, list, paragraph, section};
use rippler_algebra::{Assumptions, approximate, relation, simplify};
use rippler_kernel::check::equation::parameters;
use rippler_kernel::derivation::equation::{Origin, Rejection, Solution, Solved};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_view::{Block, Table, Tone};
use std::f64::consts::TAU;

/// A headline names the roots if they take no more symbols than this.
const LONGEST_HEADLINE: usize = 60;
const MOST_LISTED: usize = 60;

pub fn headline(solved: &Solved) -> (Tone, Prose) {
    let Solved { unknown, solutions, obstacle, restrictions, .. } = solved;
    if let Some(obstacle) = obstacle {
        return (Tone::Warning, prose!["Not solved. ", obstacle.clone()]);
    }
    let size = |solution: &Solution| {
        solution.when.iter().chain([&solution.value]).map(Term::size).sum::<usize>()
    };
    let names = free_parameters(solved);
    let text = match &solutions[..] {
        [] if restrictions.is_empty() => prose!["There is no real root."],
        [] => prose!["There is no root where ", Prose::joined(restrictions, " and "), "."],
        [only] if only.value == *unknown => {
            prose!["Every ", unknown, conditions(&only.when, " with "), " is a root."]
        }
        _ if solutions.iter().map(size).sum::<usize>() <= LONGEST_HEADLINE
            && solutions.len() <= 6 =>
        {
            let separator =
                if solutions.iter().all(|own| own.when.is_empty()) { " or " } else { "; or " };
            let roots =
                Prose::joined(solutions.iter().map(|solution| root(solution, unknown)), separator);
            prose![roots, any_integers(&solved.integers(), ", for "), "."]
        }
        _ if !names.is_empty() => {
            prose!["Solved, in cases that depend on ", enumeration(&names), "."]
        }
        _ if solved.integers().is_empty() => {
            prose![format!("There are {} real roots.", solutions.len())]
        }
        _ => prose![format!("The roots fall into {} families.", solutions.len())],
    };
    (Tone::Success, text)
}

pub fn free_parameters(solved: &Solved) -> Vec<Term> {
    let mut names = parameters(&Term::new(
        "and",
        [&solved.restrictions[..], &[solved.equation().clone()]].concat(),
    ));
    names.retain(|name| *name != solved.unknown);
    names
}

fn enumeration(names: &[Term]) -> Prose {
    match names {
        [rest @ .., last] if !rest.is_empty() => prose![Prose::joined(rest, ", "), " and ", last],
        _ => Prose::joined(names, ""),
    }
}

fn any_integers(integers: &[Term], opening: &str) -> Prose {
    match integers {
        [] => Prose::default(),
        [only] => prose![opening, "any integer ", only],
        _ => prose![opening, "any integers ", enumeration(integers)],
    }
}

fn conditions(when: &[Term], opening: &str) -> Prose {
    if when.is_empty() { Prose::default() } else { prose![opening, Prose::joined(when, " and ")] }
}

fn value(solution: &Solution, unknown: &Term) -> Prose {
    match solution.value == *unknown {
        true => prose!["every ", unknown],
        false => relation("=", unknown, &solution.value).into(),
    }
}

pub fn root(solution: &Solution, unknown: &Term) -> Prose {
    prose![value(solution, unknown), conditions(&solution.when, " if ")]
}

fn decimal(number: f64) -> String {
    rounded(number, 6)
}

/// To so many significant figures, without the zeros that would end them.
pub fn rounded(number: f64, figures: usize) -> String {
    let after_first = figures - 1;
    let text = match number.abs() {
        size if size < 1e-300 => return "0".into(),
        size if !(1e-5..1e9).contains(&size) => {
            format!("{number:.after_first$e}").replace('e', " × 10^")
        }
        size => {
            let places = (after_first as i32 - libm::log10(size).floor() as i32).max(0) as usize;
            let text = format!("{number:.places$}");
            if places > 0 { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
        }
    };
    text.replace('-', "−")
}

/// The first member and the period of a family that is linear in its one integer.
pub fn progression(solution: &Solution, at: &[(Term, f64)]) -> Option<(f64, f64)> {
    let [n] = &solution.integers[..] else { return None };
    let member = |value: f64| approximate(&solution.value, &[at, &[(n.clone(), value)]].concat());
    let (first, second, far) = (member(0.0)?, member(1.0)?, member(-7.0)?);
    let period = second - first;
    ((far - first + 7.0 * period).abs() < 1e-9 * period.abs()).then_some((first, period))
}

fn decimals(solution: &Solution) -> Prose {
    match (approximate(&solution.value, &[]), progression(solution, &[])) {
        (Some(number), _) => decimal(number).into(),
        (_, Some((first, period))) => {
            let first = if first.abs() < 1e-12 { String::new() } else { decimal(first) + " + " };
            prose![first, decimal(period), &solution.integers[0]]
        }
        _ => Prose::default(),
    }
}

pub fn roots(solved: &Solved) -> Option<Block> {
    let solutions = solved
        .solutions
        .get(..solved.solutions.len().min(MOST_LISTED))
        .filter(|all| !all.is_empty())?;
    let columns: [(&str, Vec<Prose>); 3] = [
        ("Exactly", solutions.iter().map(|solution| value(solution, &solved.unknown)).collect()),
        ("As a decimal", solutions.iter().map(decimals).collect()),
        ("When", solutions.iter().map(|solution| conditions(&solution.when, "")).collect()),
    ];
    let columns: Vec<_> =
        columns.iter().filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())).collect();
    let header = columns.iter().map(|(title, _)| inlines(&(*title).into())).collect();
    let rows = (0..solutions.len())
        .map(|row| columns.iter().map(|(_, cells)| inlines(&cells[row])).collect());
    let mut blocks = vec![Block::Table(Table { header, rows: rows.collect() })];
    if solved.solutions.len() > MOST_LISTED {
        blocks.push(paragraph(format!(
            "These are the first {MOST_LISTED} of {}.",
            solved.solutions.len()
        )));
    }
    if !solved.integers().is_empty() {
        blocks.push(paragraph(prose![
            any_integers(&solved.integers(), "There is a root for "),
            ".",
            first_turn(solved).unwrap_or_default()
        ]));
    }
    if solved.obstacle.is_none()
        && solutions.iter().all(|own| !own.when.is_empty())
        && !free_parameters(solved).is_empty()
    {
        blocks.push(paragraph("Where none of these conditions holds, there is no real root."));
    }
    Some(section("Roots", Tone::Neutral, true, blocks))
}

/// The roots from 0 to 2π, which is what an examination asks for.
fn first_turn(solved: &Solved) -> Option<Prose> {
    let mut members = Vec::new();
    for solution in &solved.solutions {
        let (first, period) = progression(solution, &[])
            .filter(|(_, period)| solution.when.is_empty() && *period > 0.2)?;
        let start = (-first / period - 1e-9).ceil() as i64;
        for n in (start..).take_while(|n| first + *n as f64 * period < TAU - 1e-9) {
            let exact = solution.value.replace_all(&solution.integers[0], &Term::integer(n));
            members.push((first + n as f64 * period, simplify(&exact, &Assumptions::default())));
        }
    }
    members.sort_by(|left, right| left.0.total_cmp(&right.0));
    members.dedup_by(|left, right| (left.0 - right.0).abs() < 1e-9);
    let is_short = members
        .iter()
        .all(|(_, exact)| !exact.subterms().any(|part| part.name().starts_with("arc")));
    let shown = members
        .iter()
        .map(|(number, exact)| if is_short { exact.into() } else { Prose::from(decimal(*number)) });
    let turn = Term::integer(2) * Term::leaf("pi");
    (!members.is_empty())
        .then(|| prose![" From 0 up to ", turn, " the roots are ", Prose::joined(shown, ", "), "."])
}

pub fn rejection(Rejection { candidate, guard }: &Rejection, unknown: &Term) -> Prose {
    let formula = &guard.formula;
    let reason = match &guard.origin {
        Origin::Domain => prose![" is outside the domain, which needs ", formula],
        Origin::Assumption => prose![" is ruled out by the assumption ", formula],
        Origin::Step(_) if formula.name() == "=" => prose![" does not satisfy ", formula],
        Origin::Step(by) if by == "Cases" => {
            prose![" was found in the case ", formula, ", but is not in it"]
        }
        Origin::Step(by) => prose![" fails ", formula, format!(", which the step “{by}” needs")],
    };
    prose![value(candidate, unknown), reason, "."]
}

pub fn rejections(solved: &Solved) -> Option<Block> {
    let reasons =
        solved.rejected.iter().take(MOST_LISTED).map(|own| rejection(own, &solved.unknown));
    (!solved.rejected.is_empty())
        .then(|| section("Rejected candidates", Tone::Neutral, true, vec![list(reasons)]))
}
