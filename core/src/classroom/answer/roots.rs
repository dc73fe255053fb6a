//! Roots, tested by putting them in the equation and by looking for the solver's among them.

use super::{Answer, Mark, term_in};
use crate::classroom::point::{Point, parameters, written};
use rippler_algebra::{self as algebra, NoValue};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use serde_json::Value;

/// How far from zero a family's integers go when it is tested, and when it is searched.
const TESTED: i64 = 3;
const SEARCHED: i64 = 60;
const MOST_POINTS: usize = 27;

/// `point`, with integers for the names in `family` to which it gives no value.
fn members(point: &Point, family: &Term, reach: i64) -> Vec<Point> {
    let mut integers = parameters(family);
    integers.retain(|name| point.0.iter().all(|(known, _)| known != name));
    let values = (0..=2 * reach).map(|n| if n % 2 == 1 { n / 2 + 1 } else { -n / 2 });
    point.extended(&integers, |_| values.clone().map(|n| algebra::Value::ratio(n, 1)).collect())
}

impl Answer<'_> {
    /// Unremarkable values of the parameters: special cases are not asked for.
    fn points(&self, equation: &Term, unknown: &Term) -> Vec<Point> {
        let names: Vec<Term> =
            parameters(equation).into_iter().filter(|name| name != unknown).collect();
        let values = |number: usize| {
            [7, 43, -16].map(|tenths| algebra::Value::ratio(tenths + 2 * number as i64, 10)).into()
        };
        let points = Point::default().extended(&names, values).into_iter();
        points
            .filter(|point| point.meets(&self.problem.theory.assumptions))
            .take(MOST_POINTS)
            .collect()
    }

    pub(super) fn mark_roots(&self, equation: &Term, unknown: &Term, answer: &[Term]) -> Mark {
        let root = |item: &Term| match item.parts() {
            ("=", [name, value]) if name == unknown => value.clone(),
            _ => item.clone(),
        };
        let roots: Vec<Term> = answer.iter().map(root).collect();
        let points = self.points(equation, unknown);
        for root in &roots {
            if root.has_free(unknown) || root.subterms().any(|part| part.index().is_some()) {
                return Mark::Wrong(prose![
                    "A root can hold neither ",
                    unknown,
                    " itself nor a sum."
                ]);
            }
            let (instance, mut passed) = (equation.substitute_free(unknown, root), false);
            for point in points.iter().flat_map(|p| members(p, root, TESTED)) {
                // The solver's own roots come with conditions, so a root may have no value here.
                let is_a_root = point.holds(&instance);
                let fails = matches!(is_a_root, Ok(false) | Err(NoValue::Undefined));
                if fails && point.value(root).is_ok() {
                    return Mark::Wrong(prose![root, " is not a root. ", sides(&instance, &point)]);
                }
                passed |= is_a_root == Ok(true);
            }
            if !passed && Point::default().value(root) == Err(NoValue::Undefined) {
                return Mark::Wrong(prose![root, " has no real value."]);
            } else if !passed {
                return Mark::Unsure(prose!["Rippler found no point at which to test ", root, "."]);
            }
        }
        let solutions =
            self.engines()["solutions"].as_array().filter(|_| self.status() == "solved");
        let Some(solutions) = solutions else { return Mark::Unsure(self.excuse()) };
        let is_missed = |solution| points.iter().any(|point| misses(&roots, solution, point));
        if solutions.iter().any(is_missed) {
            return Mark::Wrong(prose!["Those are roots, but there are others."]);
        }
        Mark::Right(prose!["Right: tested numerically, each is a root, and none is missing."])
    }

    pub(super) fn root_hints(&self) -> Option<Vec<Prose>> {
        let solutions =
            self.engines()["solutions"].as_array().filter(|_| self.status() == "solved")?;
        let roots: Vec<Term> = solutions.iter().filter_map(|one| term_in(&one["value"])).collect();
        let steps = self.engines()["steps"].as_array().map_or(&[][..], Vec::as_slice);
        let step =
            steps.iter().find_map(|step| Some((step["rule"].as_str()?, term_in(&step["term"])?)));
        let step = step
            .map(|(rule, term)| prose!["Rippler begins with ", rule, ", which gives ", term, "."]);
        let count = prose![format!("Roots, or families of roots: {}.", roots.len())];
        let all =
            (!roots.is_empty()).then(|| prose!["The roots are ", Prose::joined(roots, ", "), "."]);
        Some([Some(count), step, all].into_iter().flatten().collect())
    }
}

fn sides(equation: &Term, point: &Point) -> Prose {
    let values: Result<Vec<_>, _> =
        equation.arguments().iter().map(|side| point.value(side)).collect();
    match values.as_deref() {
        Ok([left, right]) => {
            prose![point.opening(), "the sides are ", written(left), " and ", written(right), "."]
        }
        _ => prose![point.opening(), "the equation has no value."],
    }
}

/// Whether the solver's `solution` has a member at `point` that none of `roots` has.
fn misses(roots: &[Term], solution: &Value, point: &Point) -> bool {
    let Some(value) = term_in(&solution["value"]) else { return false };
    let condition = term_in(&solution["when"]).unwrap_or(Term::leaf("true"));
    let values = |root: &Term| -> Vec<_> {
        let members = members(point, root, SEARCHED);
        members.iter().filter_map(|member| member.value(root).ok()).collect()
    };
    let given: Vec<_> = roots.iter().flat_map(values).collect();
    let family = Term::new("and", [value.clone(), condition.clone()]);
    let members = members(point, &family, TESTED);
    let wanted = members.iter().filter(|member| member.holds(&condition) == Ok(true));
    let mut wanted = wanted.filter_map(|member| member.value(&value).ok());
    wanted.any(|wanted| given.iter().all(|given| !given.is_close(&wanted)))
}
