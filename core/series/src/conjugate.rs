//! The *conjugate* method: write the summand u as F(u′), where F ripples through a sum and u′ is
//! simpler than u.

use super::order::{knuth_bendix, weight};
use super::phasors::{self, Wave};
use super::plan::{Plan, Series, identity};
use super::planner::{Attempt, Goal, Planner};
use rippler_algebra::summand::{Combination, Field, Monomial};
use rippler_algebra::{Quotient, call, collected, power, product_of, sum_of};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Position, Term};

/// A way to write the summand.
struct Conjugate {
    /// What F is.
    operator: &'static str,
    /// The part of the summand that is replaced.
    original: Term,
    /// The paper's u′.
    inner: Term,
    /// The whole summand afterwards.
    body: Term,
}

impl Planner<'_> {
    pub(super) fn conjugate(&self, plan: &mut Plan, goal: &Goal) -> Attempt {
        let candidates = match self.complex(plan, goal.series) {
            Some(conjugate) => vec![conjugate],
            None => self.by_calculus(goal)?,
        };
        let is_simpler = |own: &&Conjugate| knuth_bendix(&own.inner, &own.original).is_lt();
        let Some(Conjugate { operator, original, inner, body }) =
            candidates.iter().find(is_simpler)
        else {
            return Err(match candidates.first() {
                Some(own) => prose!["The conjugate ", &own.inner, " is no simpler in the Knuth–Bendix order."],
                None => "The summand has no sine or cosine, and no power of a parameter to differentiate.".into(),
            });
        };
        let series = goal.series.with_body(body.clone());
        let weights = format!(": its weight is {}, against {}.", weight(inner), weight(original));
        let guard = prose![inner, " is below ", original, " in the Knuth–Bendix order", weights];
        let step = identity("conjugate", series.term()).remark("Operator", (*operator).into());
        plan.push(step.remark("Guard", guard));

        let (mut direct, forms) = (plan.clone(), self.library.forms_like(&series));
        if self.by_forms(&mut direct, &series, &forms, None).is_ok() {
            *plan = direct;
            return Ok(());
        }
        let given = series.with_body(inner.clone());
        let (alternative, matching) = self.ripple_toward(&series, &given, None)?;
        if alternative.place().is_none() {
            return Err(prose!["The operator does not ripple out of ", given.term(), "."]);
        }
        alternative.record(&mut plan.derivation, &Position::root());
        plan.matchings.push(matching);
        self.sum_the_rest(&mut plan.derivation, &mut plan.subplans)
    }

    /// A sine or cosine as a part of a complex power. Products are first written as sums.
    fn complex(&self, plan: &mut Plan, series: &Series) -> Option<Conjugate> {
        let index = &series.index;
        let mut waves = phasors::waves(&series.body, Some(index), self.assumptions)?;
        let is_steady =
            |wave: &Wave| wave.angle.coefficients(index).is_some_and(|own| own.len() == 2);
        let wave = waves.remove(waves.iter().position(is_steady)?);
        let [phase, rate] = &wave.angle.coefficients(index)?[..] else { return None };
        if phase.has(index) || rate.has(index) {
            return None;
        }
        let written = |term: Term| collected(&term, self.assumptions);
        let others: Vec<Term> = waves.iter().map(|wave| written(wave.term())).collect();
        let with_others = |first: Term| sum_of([first].into_iter().chain(others.iter().cloned()));
        let circular = series.body.subterms().filter(|part| phasors::is_wave(part, index));
        if !others.is_empty() || circular.count() > 1 {
            let linear = series.with_body(with_others(written(wave.term()))).term();
            plan.restate("product to sum", linear, "Each term now has one sine or cosine.".into());
        }
        let (constant, varying) = match wave.amplitude.has(index) {
            true => (None, Some(wave.amplitude.factored())),
            false => (Some(wave.amplitude.factored()).filter(|_| !wave.amplitude.is_one()), None),
        };
        let geometric = power(&phasors::turn(&rate.factored()), index);
        let inner = product_of(varying.into_iter().chain([geometric]));
        let start = (!phase.is_zero()).then(|| phasors::turn(&phase.factored()));
        let whole = product_of(start.into_iter().chain([inner.clone()]));
        let (function, operator) =
            if wave.is_sine { ("Im", "The imaginary part") } else { ("Re", "The real part") };
        let body = with_others(product_of(constant.into_iter().chain([call(function, &whole)])));
        Some(Conjugate { operator, original: written(wave.term()), inner, body })
    }

    /// Where the summand holds x to a power that grows with the index, a factor that is that power
    /// can come from a derivative, and a divisor from an integral.
    fn by_calculus(&self, goal: &Goal) -> Attempt<Vec<Conjugate>> {
        let (field, summand) = goal.summand()?;
        let [(monomial, coefficient)] = &summand.0[..] else { return Ok(Vec::new()) };
        let Some(variable) = self.variable(field, monomial) else { return Ok(Vec::new()) };
        let Variable { x, rate, .. } = &variable;
        let Some((_, factors)) = coefficient.factors() else { return Ok(Vec::new()) };
        let is_x = |factor: &Quotient| factor.to_term() == *x;
        let outside =
            factors.iter().find(|(factor, _)| is_x(factor)).map_or(0, |(_, times)| *times);
        let exponents = factors.iter().filter_map(|(factor, times)| {
            let (_, monic) = field.monic(factor).ok()?;
            let start = (&(&monic - field.index()) * &(*rate).into()).as_integer()?;
            Some((start, *times > 0))
        });
        // Plain integration is always possible, though seldom simpler.
        let exponents = exponents.chain([(outside + 1, true)]);
        let conjugate = |(start, is_derivative)| {
            variable.conjugate(field, goal.series, coefficient, outside, start, is_derivative)
        };
        Ok(exponents.filter_map(conjugate).collect())
    }

    /// A real parameter that the summand holds only in powers.
    fn variable(&self, field: &Field, monomial: &Monomial) -> Option<Variable> {
        monomial.ratio.factors()?.1.into_iter().find_map(|(value, rate)| {
            let x = Some(value.to_term())
                .filter(|x| x.is_leaf() && !matches!(x.name().as_str(), "e" | "pi"))?;
            let rest =
                Monomial { ratio: monomial.ratio.over(&value.raised(rate)?)?, ..monomial.clone() };
            let is_elsewhere = rest.ratio.has(&x)
                || rest.kernels.iter().any(|(number, _)| field.kernel(*number).term.contains(&x));
            (!is_elsewhere && !self.assumptions.is_integer(&x)).then_some(Variable {
                x,
                value,
                rate,
                rest,
            })
        })
    }
}

/// A monomial as x to the power of `rate` times the index, times the rest.
struct Variable {
    x: Term,
    value: Quotient,
    rate: i64,
    rest: Monomial,
}

impl Variable {
    /// The summand, which holds x to the power `outside` in its coefficient, as the derivative or
    /// the integral in which x has the exponent `rate`·i + `start`.
    fn conjugate(
        &self,
        field: &Field,
        series: &Series,
        coefficient: &Quotient,
        outside: i64,
        start: i64,
        is_derivative: bool,
    ) -> Option<Conjugate> {
        let coefficient =
            coefficient.over(&self.value.raised(outside)?).filter(|own| !own.has(&self.x))?;
        let exponent = &(field.index() * &self.rate.into()) + &start.into();
        let (operator, function, coefficient, lowered) = match is_derivative {
            true => ("The derivative", "diff", coefficient.over(&exponent)?, 0),
            false => ("The integral", "integral", &coefficient * &exponent, 1),
        };
        let exponent = (&exponent - &lowered.into()).to_term();
        if !is_derivative && !field.assumptions.is_nonnegative(&exponent) {
            return None;
        }
        let rest = Some(field.written(&Combination::term(self.rest.clone(), coefficient)));
        let rest = rest.filter(|rest| *rest != Term::integer(1));
        let inner = product_of(rest.into_iter().chain([power(&self.x, &exponent)]));
        let factor =
            self.value.raised(outside - start + 1 - lowered).filter(|factor| !factor.is_one());
        let operated = Term::new(function, [inner.clone(), self.x.clone()]);
        let body = product_of(factor.map(|factor| factor.to_term()).into_iter().chain([operated]));
        Some(Conjugate { operator, original: series.body.clone(), inner, body })
    }
}
