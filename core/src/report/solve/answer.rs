//! The roots in words and in a table, and the candidates that were rejected.

use super::{decimals, wording};
use crate::report::blocks::{inlines, list, paragraph, section};
use rippler_algebra::{Point, relation};
use rippler_kernel::derivation::equation::{Origin, Rejection, Solution, Solved, parameters};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use rippler_view::{Block, Table, Tone};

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
            prose!["Every ", unknown, conditions(only, " with "), " is a root."]
        }
        _ if solutions.iter().map(size).sum::<usize>() <= LONGEST_HEADLINE
            && solutions.len() <= 6 =>
        {
            let separator =
                if solutions.iter().all(|own| own.when.is_empty()) { " or " } else { "; or " };
            let roots =
                Prose::joined(solutions.iter().map(|solution| root(solution, unknown)), separator);
            prose![roots, any_integers(&wording::integers(solved), ", for "), "."]
        }
        _ if !names.is_empty() => {
            prose!["Solved, in cases that depend on ", enumeration(&names), "."]
        }
        _ => count(solved).into(),
    };
    (Tone::Success, text)
}

/// How many roots there are, where they are too long to name.
fn count(Solved { solutions, unknown, .. }: &Solved) -> String {
    let families = solutions.iter().filter(|root| !root.integers.is_empty()).count();
    let is_rising = |pair: &[Solution]| {
        Point::default().compare(&pair[0].value, &pair[1].value).is_ok_and(|order| order.is_lt())
    };
    match (solutions.len() - families, families) {
        _ if solutions.iter().any(|root| root.value == *unknown) => {
            "The roots fill whole intervals, as the table shows.".into()
        }
        (1, 0) => "There is one real root.".into(),
        (roots, 0) if solutions.windows(2).all(is_rising) => {
            format!("There are {roots} real roots.")
        }
        (roots, 0) => {
            format!("The {roots} values in the table are the real roots; some may be equal.")
        }
        (0, 1) => "The roots form one family.".into(),
        (0, families) => format!("The roots fall into {families} families."),
        _ => "There are single roots and families of roots, as the table shows.".into(),
    }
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

fn conditions(root: &Solution, opening: &str) -> Prose {
    if root.when.is_empty() { Prose::default() } else { prose![opening, wording::when(root)] }
}

fn value(solution: &Solution, unknown: &Term) -> Prose {
    match solution.value == *unknown {
        true => prose!["every ", unknown],
        false => relation("=", unknown, &solution.value).into(),
    }
}

pub fn root(solution: &Solution, unknown: &Term) -> Prose {
    prose![value(solution, unknown), conditions(solution, " if ")]
}

pub fn roots(solved: &Solved, budget: &Budget) -> Option<Block> {
    let solutions = solved
        .solutions
        .get(..solved.solutions.len().min(MOST_LISTED))
        .filter(|all| !all.is_empty())?;
    let columns: [(&str, Vec<Prose>); 3] = [
        ("Exactly", solutions.iter().map(|solution| value(solution, &solved.unknown)).collect()),
        ("As a decimal", decimals::column(solutions, budget)),
        ("When", solutions.iter().map(|solution| conditions(solution, "")).collect()),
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
    let integers = wording::integers(solved);
    if !integers.is_empty() {
        let is_bounded = |formula: &Term| integers.iter().any(|n| formula.contains(n));
        let has_bounds = solved.solutions.iter().flat_map(|root| &root.when).any(is_bounded);
        let is_whole = solved.obstacle.is_none();
        let turn = is_whole.then(|| decimals::first_turn(&solved.solutions, budget)).flatten();
        blocks.push(paragraph(prose![
            any_integers(&integers, "There is a root for "),
            if has_bounds { " that meets the conditions." } else { "." },
            turn.unwrap_or_default()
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

pub fn rejection(Rejection { candidate, guard }: &Rejection, unknown: &Term) -> Prose {
    let formula = wording::condition(&guard.formula);
    let reason = match &guard.origin {
        Origin::Domain => prose![" is outside the domain, which needs ", formula],
        Origin::Assumption => prose![" is ruled out by the assumption ", formula],
        Origin::Step(_) if guard.formula.name() == "=" => prose![" does not satisfy ", formula],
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
