//! Checks the summing of a series: the result against direct summation, and the derivation step by
//! step. Rewrites, fertilizations and collapses are replayed; every line is also evaluated.

mod ball;
mod point;
mod samples;
#[cfg(test)]
mod tests;
pub mod theories;

pub use point::Point;
pub use samples::{Kind, parameters, samples, wider_samples};

use super::{Flaw, require, rewriting};
use crate::derivation::series::{self, spelled_out};
use crate::derivation::{Derivation, Inference, Step};
use ball::NoValue;
use rippler_logic::term::{Rule, Term};

/// How a closed form fared against direct summation.
#[derive(Debug, Default)]
pub struct Trial {
    pub agreed: usize,
    /// Where the sum has a value, and the closed form has another or none.
    pub failures: Vec<Point>,
}

pub fn against_direct_summation(series: &Term, closed_form: &Term, points: &[Point]) -> Trial {
    let mut trial = Trial::default();
    for point in points {
        let Ok(total) = point.value(series) else { continue };
        match point.value(closed_form) {
            Ok(value) if value.overlaps(total) => {
                trial.agreed += usize::from(value.is_sharp() && total.is_sharp());
            }
            Err(NoValue::OutOfReach) => {}
            _ if is_empty_and_meaningless(series, point) => {}
            _ => trial.failures.push(point.clone()),
        }
    }
    trial
}

/// An empty sum of terms that mean nothing, such as `i / n` at `n = 0`, is not held to be 0.
fn is_empty_and_meaningless(series: &Term, point: &Point) -> bool {
    let [body, index, from, to] = series.arguments() else { return false };
    point.holds(&Term::new("<", [to.clone(), from.clone()])) == Ok(true)
        && point.is_undefined(&body.substitute_free(index, from))
}

/// What a derivation may rely on.
pub struct Grounds<'a> {
    pub rules: &'a [Rule],
    /// The equations of the standard forms.
    pub forms: &'a [Term],
}

impl Grounds<'_> {
    /// Replays each step, and evaluates each line at the first `most` of the `points` that meet
    /// the derivation's conditions and fall in none of its cases. Says how many values it compared.
    pub fn replay(
        &self,
        derivation: &Derivation,
        points: &[Point],
        most: usize,
    ) -> Result<usize, Flaw> {
        let mut conditions = derivation.conditions();
        let chain = std::iter::successors(Some(derivation.last()), |rest| rest.at(&[2]));
        let tests = chain.take_while(|own| own.name() == "if").filter_map(|own| own.at(&[0]));
        if let Some(Inference::Series(series::Inference::Cases)) =
            derivation.steps.last().map(|step| &step.inference)
        {
            conditions.extend(tests.map(|test| Term::new("not", [test.clone()])));
        }
        let is_usual = |point: &&Point| conditions.iter().all(|c| point.holds(c) != Ok(false));
        let points: Vec<Point> = points.iter().filter(is_usual).take(most).cloned().collect();
        self.replay_at(derivation, &points)
    }

    fn replay_at(&self, derivation: &Derivation, points: &[Point]) -> Result<usize, Flaw> {
        let mut compared = 0;
        for (before, step) in derivation.transitions() {
            self.follows(before, step)?;
            if !step.subderivations.is_empty() {
                let inner: Vec<_> =
                    points.iter().map(|point| within(before, step, point)).collect();
                for derivation in &step.subderivations {
                    compared += self.replay_at(derivation, &inner)?;
                }
            }
        }
        points.iter().try_fold(compared, |count, at| Ok(count + keeps_its_value(derivation, at)?))
    }

    fn follows(&self, before: &Term, step: &Step) -> Result<(), Flaw> {
        use series::Inference::{Cases, Fertilize, Identity, Perturbate, Subproblem, Telescope};
        let inference = match &step.inference {
            Inference::Series(Identity | Perturbate(_)) => return Ok(()),
            Inference::Series(inference) => inference,
            // The solver's own checker has replayed these.
            Inference::Equation(_) => return Ok(()),
            _ => return rewriting(before, step, self.rules),
        };
        let before = before.erase();
        let old = before.at(&step.place).ok_or_else(|| Flaw("the step has no place".into()))?;
        let new = match (inference, old.parts(), step.subderivations.as_slice()) {
            (Fertilize { form, substitution }, ("sum", [_, index, _, _]), _) => {
                require(self.forms.contains(form), "the standard form is not one of those given")?;
                let own = form.at(&[0, 1]).ok_or_else(|| Flaw("the form is no sum".into()))?;
                let is_constant =
                    |(name, value): (_, &Term)| name == own.name() || !value.has_free(index);
                require(substitution.iter().all(is_constant), "a constant holds the index")?;
                let instance = substitution.apply(form);
                require(instance.at(&[0]) == Some(old), "the standard form does not match")?;
                instance.arguments()[1].clone()
            }
            (Telescope, ("sum", [body, index, from, to]), _) => {
                let ("delta", [difference, own]) = body.parts() else {
                    return Err(Flaw("the summand is no upper difference".into()));
                };
                require(own == index, "the difference is in another index")?;
                let ends = [Term::new("s", [to.clone()]), from.clone()];
                Term::new("-", ends.map(|end| difference.substitute_free(index, &end)))
            }
            (Subproblem(names), _, [inner]) if spelled_out(&inner.start, names) == *old => {
                spelled_out(inner.last(), names)
            }
            (Cases, _, cases) => return are_cases(&step.after, cases, old),
            _ => return Err(Flaw("the step does not fit its place".into())),
        };
        let expected = before.replace_at(&step.place, new);
        require(expected == step.after.erase(), "the result is not the one that the step gives")
    }
}

fn are_cases(chain: &Term, cases: &[Derivation], usual: &Term) -> Result<(), Flaw> {
    let last = cases.iter().try_fold(chain, |chain, case| match chain.parts() {
        ("if", [_, value, rest]) if value == case.last() => Some(rest),
        _ => None,
    });
    require(last == Some(usual), "the cases are not those that were summed")
}

/// The point, with values for the names that the sub-derivations of a step leave free.
fn within(before: &Term, step: &Step, point: &Point) -> Point {
    let before = before.erase();
    let enclosing =
        (0..step.place.len()).filter_map(|depth| match before.at(&step.place[..depth])?.parts() {
            ("sum", [_, index, _, to]) => Some((index.clone(), to.clone())),
            _ => None,
        });
    let named = match &step.inference {
        Inference::Series(
            series::Inference::Subproblem(names) | series::Inference::Perturbate(names),
        ) => names.as_slice(),
        _ => &[],
    };
    enclosing.chain(named.iter().cloned()).fold(point.clone(), |point, (name, term)| {
        point.value(&term).map_or_else(|_| point.clone(), |value| point.with(&name, value))
    })
}

/// Each line that is a term has the value of the first, and each that is an equation is true.
fn keeps_its_value(derivation: &Derivation, point: &Point) -> Result<usize, Flaw> {
    // An upper difference is verified with its index left free.
    let point = &match derivation.start.parts() {
        ("delta", [_, index]) => point.at_index(index, 7),
        _ => point.clone(),
    };
    let first = point.value(&derivation.start);
    let is_equation = derivation.start.name() == "=";
    let lines = derivation.steps.iter().map(|step| &step.after);
    let mut compared = 0;
    for line in is_equation.then_some(&derivation.start).into_iter().chain(lines) {
        let sides = match line.parts() {
            ("=", [left, right]) => (point.value(left), point.value(right)),
            _ if is_equation => continue,
            _ => (first, point.value(line)),
        };
        if let (Ok(left), Ok(right)) = sides {
            if !left.overlaps(right) {
                return Err(Flaw(format!("the line {} has the wrong value", line.erase())));
            }
            compared += 1;
        }
    }
    Ok(compared)
}
