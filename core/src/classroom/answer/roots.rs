//! Roots: each must be one, and none may be missing.

use super::mark::Mark;
use super::values::{on_rounding, opening, written_apart};
use super::{Answer, term_in};
use rippler_algebra::{Assumptions, Decision, NoValue, Point, all_of, relation, simplify};
use rippler_equation::solve_in;
use rippler_kernel::Checked;
use rippler_kernel::check::answer::roots::{self, Finding, Root};
use rippler_kernel::derivation::equation::{Solution, Solved, conjuncts};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// The work for seeing whether a term holds an unknown function.
const LOOK: u64 = 10_000;

fn is_formula(term: &Term) -> bool {
    matches!(term.name().as_str(), "=" | "!=" | "<" | "<=" | ">" | ">=" | "and" | "or" | "not")
}

fn is_number(term: &Term) -> bool {
    let point = roots::names_in(term)
        .iter()
        .fold(Point::default(), |point, name| point.with_integer(name, 1));
    point.spending(&Budget::new(LOOK)).bounds(term) != Err(NoValue::Unknown)
}

/// A root as a formula about the unknown.
pub fn stated(root: &Term, unknown: &Term) -> Term {
    match root.parts() {
        ("=", [value, name]) if name == unknown => relation("=", name, value),
        _ if is_formula(root) => root.clone(),
        _ => relation("=", unknown, root),
    }
}

/// The roots in `2`, `x = 1 or x = 2`, `x = a^2 and a >= 0` or `x > 0`.
fn roots_in(item: &Term, unknown: &Term) -> Result<Vec<Root>, Prose> {
    if let ("or", [left, right]) = item.parts() {
        return Ok([roots_in(left, unknown)?, roots_in(right, unknown)?].concat());
    }
    let mut when = conjuncts(&stated(item, unknown));
    let gives_value = |part: &Term| matches!(part.parts(), ("=", [name, _]) if name == unknown);
    // "1 and 2" lists two roots.
    if when.len() > 1 && when.iter().all(|part| gives_value(part) || !is_formula(part)) {
        let each = when.iter().map(|part| roots_in(part, unknown));
        return Ok(each.collect::<Result<Vec<_>, _>>()?.concat());
    }
    let value =
        when.iter().position(gives_value).map(|place| when.remove(place).arguments()[1].clone());
    let is_bound = |part: &Term| is_formula(part) && part.name() != "=";
    match value {
        _ if item.has_binders() => Err(prose!["A root holds no sum or other operator."]),
        Some(value) if value != *unknown && value.has_free(unknown) => {
            Err(prose!["A root cannot hold ", unknown, " itself."])
        }
        Some(value) if !is_number(&value) => {
            Err(prose![value, " is not a number that Rippler knows."])
        }
        Some(value) => Ok(vec![Root { value, when }]),
        None if item.has_free(unknown)
            && when.iter().all(|part| is_bound(part) || !part.has_free(unknown)) =>
        {
            Ok(vec![Root { value: unknown.clone(), when }])
        }
        None => Err(prose!["Give a value of ", unknown, ", or a range, in place of ", item, "."]),
    }
}

/// As a student would type it.
fn typed(Solution { value, when, .. }: &Solution) -> Prose {
    if when.is_empty() {
        prose![value]
    } else {
        prose![value, " if ", all_of(when.iter().cloned())]
    }
}

impl Answer<'_> {
    fn solved(&self, equation: &Term, unknown: &Term) -> Option<&Checked<Solved>> {
        let solve =
            || solve_in(&self.problem.theory, equation, unknown, &Budget::new(Budget::USUAL)).ok();
        self.solved.get_or_init(solve).as_ref()
    }

    /// No terms at all are the claim that there is no root.
    pub(super) fn mark_roots(
        &self,
        equation: &Term,
        unknown: &Term,
        answer: &[Term],
        budget: &Budget,
    ) -> Result<Mark, Mark> {
        let given = answer.iter().map(|item| roots_in(item, unknown));
        let given = given.collect::<Result<Vec<_>, _>>().map_err(Mark::malformed)?.concat();
        let finding = roots::mark(self.problem, self.solved(equation, unknown), &given, budget)?;
        let reason = match &*finding {
            Finding::AllRoots if given.is_empty() => {
                return Ok(Mark::right(&finding, prose!["Right: there is no solution."]));
            }
            Finding::AllRoots => {
                let has_parameters = roots::names_in(equation).iter().any(|name| name != unknown);
                let caveat = if has_parameters { ", apart from special cases" } else { "" };
                let reason = prose!["Right: each is a root, and none is missing", caveat, "."];
                return Ok(Mark::right(&finding, reason));
            }
            Finding::NoValue(number) => prose![&given[*number].value, " has no real value."],
            Finding::NotARoot { number, value, point } => {
                self.not_a_root(equation, unknown, &given[*number].value, value, point)
            }
            Finding::Missing { .. } if given.is_empty() => prose!["There is a solution."],
            Finding::Missing { point, are_others_roots } => match point.bindings().is_empty() {
                true if *are_others_roots => prose!["Those are roots, but there are others."],
                true => prose!["The equation has a root that is not among these."],
                false => prose![opening(point), "the equation has a root that is not among these."],
            },
        };
        Ok(Mark::wrong(&finding, reason))
    }

    fn not_a_root(
        &self,
        equation: &Term,
        unknown: &Term,
        root: &Term,
        value: &Term,
        point: &Point,
    ) -> Prose {
        let which = if point.is_defined(root) == Decision::Yes {
            prose![root, " is not a root. "]
        } else {
            let member = simplify(value, &Assumptions::default());
            let whole = if root == unknown { prose!["That range"] } else { prose![root] };
            prose![whole, " includes ", member, ", which is not a root. "]
        };
        let there = point.with(unknown, value);
        let mut assumptions = self.problem.theory.assumptions.iter().flat_map(conjuncts);
        let broken = assumptions.find(|fact| there.holds(fact) == Ok(false));
        let why = match (equation.arguments(), there.holds(equation), broken) {
            (_, Ok(true), Some(fact)) => prose!["the sides are equal, but ", fact, " fails."],
            ([left, right], Ok(false) | Err(NoValue::GaveUp), None)
            | ([left, right], Ok(false), _) => match written_apart(left, right, &there) {
                Some([left, right]) => prose!["the sides are ", left, " and ", right, "."],
                None => prose!["the sides differ, though by very little."],
            },
            (.., Some(fact)) => prose![fact, " fails."],
            _ => prose!["the equation has no value."],
        };
        prose![which, opening(point), why, on_rounding(root)]
    }

    pub(super) fn root_hints(&self, equation: &Term, unknown: &Term) -> Option<Vec<Prose>> {
        let roots =
            &self.solved(equation, unknown).filter(|solved| solved.obstacle.is_none())?.solutions;
        let steps = self.engines()["steps"].as_array().map_or(&[][..], Vec::as_slice);
        let step =
            steps.iter().find_map(|step| Some((step["rule"].as_str()?, term_in(&step["term"])?)));
        let step = step
            .map(|(rule, term)| prose!["Rippler begins with ", rule, ", which gives ", term, "."]);
        let count = prose![format!("Roots, or families of roots: {}.", roots.len())];
        let all = (!roots.is_empty())
            .then(|| prose!["The roots are ", Prose::joined(roots.iter().map(typed), ", "), "."]);
        Some([Some(count), step, all].into_iter().flatten().collect())
    }
}
