//! A closed form, tested against the sum added up term by term.

use super::{Answer, Mark, term_in};
use crate::classroom::point::{Point, parameters, written};
use rippler_algebra::{self as algebra, Assumptions, NoValue, Value};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;

/// Points at which the range is no shorter than empty. The names `i` to `n` are natural numbers;
/// the others also take the values at which closed forms tend to break.
fn points(series: &Term, assumptions: &[Term]) -> Vec<Point> {
    let [body, index, from, to] = series.arguments() else { return Vec::new() };
    let names = parameters(series);
    let values = |number: usize| {
        let is_natural = matches!(names[number].name().as_str(), "i" | "j" | "k" | "l" | "m" | "n");
        let halves: &[i64] = if is_natural {
            &[2, 4, 0, 6, 8, 10, 12, 18, 26]
        } else {
            &[4, 2, 6, 0, -2, 1, -5, 14]
        };
        halves.iter().map(|&halves| Value::ratio(halves, 2)).collect()
    };
    let ordered = [Term::new("<=", [from.clone(), Term::new("+", [to.clone(), Term::leaf("1")])])];
    let points = Point::default().extended(&names, values).into_iter();
    // An empty sum of terms that mean nothing, such as `i / n` at `n = 0`, is not held to be 0.
    let first = body.substitute_free(index, from);
    let points = points.filter(|point| point.value(&first) != Err(NoValue::Undefined));
    points.filter(|point| point.meets(assumptions) && point.meets(&ordered)).collect()
}

impl Answer<'_> {
    pub(super) fn mark_closed_form(&self, series: &Term, answer: &Term) -> Mark {
        if answer.subterms().any(|part| part.index().is_some()) {
            return Mark::Wrong(prose!["A closed form holds no sum."]);
        }
        let known = parameters(series);
        if let Some(name) = parameters(answer).iter().find(|name| !known.contains(name)) {
            return Mark::Wrong(prose!["The sum does not depend on ", name, "."]);
        }
        let (assumptions, mut agreed) = (&self.problem.theory.assumptions, 0);
        for point in points(series, assumptions) {
            let total = match point.value(series) {
                Err(NoValue::TooLarge) => break,
                Err(_) => continue,
                Ok(total) => total,
            };
            let value = match point.value(answer) {
                Ok(value) if !value.is_close(&total) => prose![" is ", written(&value)],
                Err(NoValue::Undefined) => prose![" has no value"],
                Err(NoValue::TooLarge) => {
                    return Mark::Unsure(prose![
                        point.opening(),
                        answer,
                        " is too large to work out."
                    ]);
                }
                value => {
                    agreed += usize::from(value.is_ok());
                    continue;
                }
            };
            return Mark::Wrong(prose![
                point.opening(),
                "the sum is ",
                written(&total),
                ", but ",
                answer,
                value,
                "."
            ]);
        }
        let agreement = format!("agrees with direct summation at all {agreed} points tried");
        let is_engines =
            |result: Term| algebra::equal(answer, &result, &Assumptions::new(assumptions));
        if term_in(&self.engines()["result"]).is_some_and(is_engines) {
            Mark::Right(prose!["Right: ", answer, " equals the closed form that Rippler derives."])
        } else if agreed > 0 {
            Mark::Right(prose![
                "Accepted: ",
                answer,
                " ",
                agreement,
                ". That is a test, not a proof."
            ])
        } else {
            Mark::Unsure(prose!["Rippler found no point at which to test this."])
        }
    }

    pub(super) fn series_hints(&self, series: &Term) -> Option<Vec<Prose>> {
        let [body, index, from, _] = series.arguments() else { return None };
        let assumptions = Assumptions::new(&self.problem.theory.assumptions);
        let term = |step: &str| {
            let value = Term::new("+", [from.clone(), Term::leaf(step)]);
            algebra::simplify(&body.substitute_free(index, &value), &assumptions)
        };
        let terms = Prose::joined(["0", "1", "2", "3"].map(term), ", ");
        Some(vec![
            prose!["The first terms are ", terms, ". Add them up one by one."],
            prose!["Rippler's method here is ", self.engines()["method"].as_str()?, "."],
            prose!["The sum is ", term_in(&self.engines()["result"])?, "."],
        ])
    }
}
