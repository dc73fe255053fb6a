//! The *telescope* method: write the summand as an upper difference, and the sum collapses.
//!
//! The paper has the user supply the difference. Here it is also discovered, and a part of the
//! summand that will not telescope is left to another method.

mod coefficients;
mod discover;
mod fractions;
mod gosper;
mod reciprocal;

pub use coefficients::first_solution;
pub use fractions::partial_fractions;
pub use gosper::zeilberger;

use super::hazards::is_undefined;
use super::phasors;
use super::plan::{Plan, Series, identity, offset, replacing};
use super::planner::{Attempt, Goal, Planner};
use super::tidiest::tidiest;
use rippler_algebra::summand::{Combination, Field};
use rippler_algebra::{
    NoForm, Quotient, collected, is_zero, multiplicands, product_of, relation, sum_of,
};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{Derivation, Ending, Prose, prose};
use rippler_logic::term::{Position, Term};

/// The summand as Δ`difference` plus the terms that are left.
struct Split {
    difference: Option<Term>,
    left: Vec<Term>,
    how: Prose,
}

impl Planner<'_> {
    pub(super) fn telescope(&self, plan: &mut Plan, goal: &Goal) -> Attempt {
        let (series, (field, summand)) = (goal.series, goal.summand()?);
        let supplied = self.differences.iter().find_map(|difference| {
            Some((difference, verification(field, difference, &series.body)?))
        });
        let (Split { difference, left, how }, verified) = match supplied {
            Some((difference, verified)) => {
                let how = "The problem supplies it.".into();
                (
                    Split { difference: Some(difference.clone()), left: Vec::new(), how },
                    Some(verified),
                )
            }
            None => (self.discovered(field, series, summand)?, None),
        };
        if verified.is_none()
            && left.is_empty()
            && let Some(difference) = &difference
            && self.by_partial_fractions(plan, series, field, summand, difference).is_some()
        {
            return Ok(());
        }
        let sums = left.iter().map(|term| series.with_body(term.clone()).term());
        let Some(difference) = difference else {
            let why = "Nothing telescopes, but the parts can be summed one by one.".into();
            plan.restate("split the summand", sum_of(sums), why);
            return self.sum_the_rest(&mut plan.derivation, &mut plan.subplans);
        };
        if let Some(shortened) = self.short_of_a_bad_end(series, &difference) {
            let why = prose![
                "The upper difference ",
                &difference,
                " has no value at that end of the range."
            ];
            plan.restate("split off a term", shortened, why);
            return self.sum_the_rest(&mut plan.derivation, &mut plan.subplans);
        }
        let target = left.iter().fold(series.body.clone(), |target, term| target - term);
        let verified = verified.or_else(|| verification(field, &difference, &target));
        let verified = verified
            .ok_or_else(|| prose!["The difference of ", &difference, " could not be verified."])?;
        let delta = series.with_body(verified.start.clone()).term();
        let mut step = identity("upper difference", sums.fold(delta, |whole, sum| whole + sum));
        step.subderivations.push(verified);
        plan.push(step.remark("Found by", how));

        let ends = [self.moved(&series.to, 1), series.from.clone()];
        let [last, first] = ends.clone().map(|end| difference.substitute_free(&series.index, &end));
        let is_nothing = |end: &Term| collected(end, self.assumptions) == Term::integer(0);
        let last = collected(&last, self.assumptions);
        let remaining = match collected(&first, self.assumptions) {
            first if is_nothing(&first) => last,
            first if is_nothing(&last) => collected(&-first, self.assumptions),
            first => sum_of([last, collected(&-first, self.assumptions)]),
        };
        let place = Position(vec![0; left.len()]);
        let step =
            replacing(&plan.derivation, "telescope", Inference::Telescope, &place, remaining);
        plan.push(step.remark(
            "Why",
            prose![
                "Each term cancels part of the next. What remains is ",
                &difference,
                " at ",
                relation("=", &series.index, &ends[0]),
                ", less its value at ",
                relation("=", &series.index, &ends[1]),
                "."
            ],
        ));
        self.sum_the_rest(&mut plan.derivation, &mut plan.subplans)
    }

    /// The sum with its first or last term set apart, if the difference has no value there.
    fn short_of_a_bad_end(&self, series: &Series, difference: &Term) -> Option<Term> {
        difference
            .any(&|part| matches!(part.name().as_str(), "!" | "binom" | "harmonic"))
            .then_some(())?;
        (self.count(series).is_none_or(|count| count > 1)).then_some(())?;
        let is_undefined = |end: &Term, steps| {
            let value = difference.substitute_free(&series.index, &offset(end, steps));
            is_undefined(&value, self.assumptions)
        };
        let moved = |end, steps| self.moved(end, steps);
        if is_undefined(&series.to, 1) && !is_undefined(&series.to, 0) {
            return Some(
                series.between(series.from.clone(), moved(&series.to, -1)).term()
                    + series.at(&series.to),
            );
        }
        (is_undefined(&series.from, 0) && !is_undefined(&series.from, 1)).then(|| {
            series.at(&series.from)
                + series.between(moved(&series.from, 1), series.to.clone()).term()
        })
    }

    fn discovered(&self, field: &Field, series: &Series, summand: &Combination) -> Attempt<Split> {
        let guessed = reciprocal::difference(field, &series.body);
        if let Ok(difference) = guessed {
            let how = "Undetermined coefficients, over a guessed denominator.".into();
            return Ok(Split { difference: Some(difference), left: Vec::new(), how });
        }
        let mut found = discover::discover(field, summand);
        found.gave_up |= guessed == Err(NoForm::GaveUp);
        if found.difference.is_zero() && found.left.len() < 2 {
            return Err(match self.differences.first() {
                Some(supplied) => prose![
                    "The summand is not the upper difference of ",
                    supplied,
                    ". ",
                    found.obstacle()
                ],
                None => found.obstacle().into(),
            });
        }
        let difference = (!found.difference.is_zero()).then(|| {
            let written = field.written(&found.difference);
            let has_families = found.difference.0.iter().any(|(own, _)| !own.kernels.is_empty());
            let written =
                phasors::linearized(&written, None, &field.assumptions).unwrap_or(written);
            let tidier = has_families
                .then(|| tidiest(&written, &field.name, &field.assumptions, self.budget));
            tidier.flatten().map_or(written, |(tidier, _)| tidier)
        });
        let left = found.left.iter().map(|term| field.written(term)).collect();
        Ok(Split { difference, left, how: found.how().into() })
    }
}

/// An upper difference for the whole of a summand, if one is found.
pub fn upper_difference(field: &Field, body: &Term) -> Option<Term> {
    reciprocal::difference(field, body).ok().or_else(|| {
        let found = discover::discover(field, &field.read(body).ok()?);
        found.left.is_empty().then(|| written_like(field, &found.difference, body))
    })
}

/// The terms that are left of a summand once an upper difference is taken from it.
pub fn remainder(field: &Field, summand: &Combination) -> Vec<Combination> {
    discover::discover(field, summand).left
}

/// A multiple of a summand is written with that summand's own powers and binomials, if it can be.
pub fn written_like(field: &Field, value: &Combination, body: &Term) -> Term {
    match as_multiple(field, value, body) {
        Some((multiple, core)) => collected(&(multiple.factored() * core), &field.assumptions),
        None => field.written(value),
    }
}

/// The value as a rational function times those factors of a summand that are not rational.
pub fn as_multiple(field: &Field, value: &Combination, body: &Term) -> Option<(Quotient, Term)> {
    let mut factors = multiplicands(body);
    factors.retain(|factor| field.read(factor).is_ok_and(|factor| factor.rational().is_none()));
    let core = product_of(factors);
    Some((value.multiple_of(&field.read(&core).ok()?)?, core))
}

/// The steps that show Δ`difference` to be `target`, if it is.
fn verification(field: &Field, difference: &Term, target: &Term) -> Option<Derivation> {
    let next = difference.substitute_free(&field.name, &offset(&field.name, 1));
    let defined = &next - difference;
    vanishes(field, &(&defined - target)).then_some(())?;
    let mut derivation =
        Derivation::new(Term::new("delta", [difference.clone(), field.name.clone()]));
    derivation.title = "Verify the upper difference".into();
    let lines = [
        ("definition of Δ", defined),
        ("simplify", collected(&next, &field.assumptions) - difference),
        ("combine", target.clone()),
    ];
    for (by, line) in lines {
        if line != *derivation.last() {
            derivation.steps.push(identity(by, line));
        }
    }
    derivation.ending =
        Ending::Reached(prose!["So ", relation("=", &derivation.start, target), "."]);
    Some(derivation)
}

pub fn vanishes(field: &Field, term: &Term) -> bool {
    if field.read(term).is_ok_and(|value| value.is_zero()) {
        return true;
    }
    // The field does not know every law of its constants, such as sin²θ + cos²θ = 1.
    let is_constant_zero = |term: Term| is_zero(&term, &field.assumptions);
    field.read_fraction(term).is_ok_and(|[above, _]| {
        above.0.iter().all(|(_, coefficient)| is_constant_zero(coefficient.numerator().to_term()))
    }) || is_constant_zero(term.clone())
}
