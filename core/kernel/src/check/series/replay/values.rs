//! Whether a line of a derivation is true: exactly if that can be shown, and else at sample points.

use crate::check::Flaw;
use crate::check::series::case::Case;
use crate::check::series::exact::has_operator;
use crate::check::series::identity::unless_zero;
use crate::check::series::testable;
use crate::derivation::series::Series;
use rippler_algebra::form::coefficients;
use rippler_algebra::{Assumptions, Point, is_zero, power, sum_of};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::cell::OnceCell;

/// The work allowed for showing one line exactly.
const MOST_WORK: u64 = 300_000;
/// A line is tested until it has agreed this often.
const AGREEMENTS: usize = 2;
/// If a line has no value at the first few points, this many more are tried.
const SPARE_POINTS: usize = 32;
const MOST_TERMS: i64 = 64;

pub struct Values<'a> {
    cases: &'a [Case],
    lines: &'a [&'a Term],
    budget: &'a Budget<'a>,
    points: OnceCell<Vec<Point>>,
    spare_points: OnceCell<Vec<Point>>,
}

impl<'a> Values<'a> {
    pub fn new(cases: &'a [Case], lines: &'a [&'a Term], budget: &'a Budget<'a>) -> Values<'a> {
        Values { cases, lines, budget, points: OnceCell::new(), spare_points: OnceCell::new() }
    }

    /// A line that could be neither shown nor compared is rejected too.
    pub fn require(&self, line: &Term) -> Result<(), Flaw> {
        let line = without_differences(&line.erase());
        let is_plain = !has_operator(&line);
        if is_plain && self.is_shown(&line) {
            return Ok(());
        }
        let test = |points: &[Point]| {
            let mut truths = points.iter().filter_map(|point| holds(&line, point)).take(AGREEMENTS);
            truths.next().map(|first| first && truths.all(|truth| truth))
        };
        let truth = test(self.points.get_or_init(|| self.sample(true)))
            .or_else(|| (!is_plain && self.is_shown(&line)).then_some(true))
            .or_else(|| test(self.spare_points.get_or_init(|| self.sample(false))));
        match truth {
            Some(true) => Ok(()),
            Some(false) => Err(Flaw(format!("{line} is false"))),
            None => Err(Flaw(format!("{line} could be neither shown nor tested"))),
        }
    }

    fn is_shown(&self, line: &Term) -> bool {
        let ("=", [left, right]) = line.parts() else { return false };
        let (gap, budget) = (left - right, &self.budget.share(MOST_WORK));
        // Putting a value for the variable of a derivative would change its meaning.
        let is_algebra =
            !gap.any(&|part| matches!(part.name().as_str(), "diff" | "integral" | "imaginary"));
        let vanishes = |case: &Case| match case.put(&gap) {
            gap if has_operator(&gap) => {
                let is_empty = || unless_zero(&Term::integer(1), case, budget).is_empty();
                is_zero(&case.using_equations(gap), case.assumptions()) || is_empty()
            }
            gap => unless_zero(&gap, case, budget).is_empty(),
        };
        self.cases.iter().all(|case| is_algebra && vanishes(case))
    }

    fn sample(&self, is_unremarkable: bool) -> Vec<Point> {
        let lines: Vec<Term> = self.lines.iter().map(|line| line.erase()).collect();
        let of_case = |case: &Case| {
            case.points(&lines, |sampler| match sampler.spending(self.budget) {
                sampler if is_unremarkable => sampler.unremarkable().points(AGREEMENTS),
                sampler => sampler.points(SPARE_POINTS),
            })
        };
        self.cases.iter().flat_map(|case| of_case(case).unwrap_or_default()).collect()
    }
}

/// `None` if the line has no value there, or that cannot be worked out.
fn holds(line: &Term, point: &Point) -> Option<bool> {
    let line = testable(&without_integrals(line, point)?);
    match line.parts() {
        ("=", [left, right]) => point.agree(left, right).ok(),
        _ => point.holds(&line).ok(),
    }
}

fn without_differences(term: &Term) -> Term {
    let term = term.map_arguments(without_differences);
    let ("delta", [inner, index]) = term.parts() else { return term };
    inner.substitute_free(index, &(index + Term::integer(1))) - inner
}

/// Once its sums are written out at a point, each integrand that a method makes is a polynomial.
fn without_integrals(term: &Term, point: &Point) -> Option<Term> {
    if !term.any(&|part| part.name() == "integral") {
        return Some(term.clone());
    }
    if let ("integral", [integrand, x]) = term.parts() {
        let variable = &Term::leaf("x#");
        let integrand = written_out(&without_integrals(integrand, point)?, point)?;
        let polynomial = point.put(&integrand.substitute_free(x, variable));
        let numbers = coefficients(&polynomial, variable, &Assumptions::default()).ok()?;
        let rise = |(number, times): (Term, i64)| {
            number * power(x, &Term::integer(times)) / Term::integer(times)
        };
        return Some(sum_of(numbers.into_iter().zip(1..).map(rise)));
    }
    if Series::of(term).is_some() {
        return without_integrals(&written_out(term, point)?, point);
    }
    let parts = term.arguments().iter().map(|part| without_integrals(part, point));
    Some(term.with_arguments(parts.collect::<Option<Vec<_>>>()?))
}

fn written_out(term: &Term, point: &Point) -> Option<Term> {
    let Some(series) = Series::of(term) else {
        let parts = term.arguments().iter().map(|part| written_out(part, point));
        return Some(term.with_arguments(parts.collect::<Option<Vec<_>>>()?));
    };
    let count = point.integer(&series.length()).ok()?.filter(|count| *count <= MOST_TERMS)?;
    written_out(&series.written_out(count), point)
}
