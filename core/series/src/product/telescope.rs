//! Telescoping a product: each factor is G(i + 1)/G(i), or its reciprocal, times what is left.

use crate::plan::{Plan, Series, identity, offset};
use crate::planner::{Attempt, Planner};
use crate::telescope::vanishes;
use rippler_algebra::form::factors;
use rippler_algebra::summand::Field;
use rippler_algebra::{NoForm, Quotient, call, collected, factor, power, product_of};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;

/// Factors that cancel further apart than this are left to become factorials.
const FURTHEST: i64 = 4;
const MOST_FACTORS: usize = 12;
const MOST_ROUNDS: usize = 12;

/// The factor is G(i + 1)/G(i) for each G `rising`, times G(i)/G(i + 1) for each `falling`, times the
/// `rest`.
#[derive(Clone)]
struct Quotients {
    rising: Vec<Term>,
    falling: Vec<Term>,
    rest: Vec<(Term, i64)>,
}

impl Quotients {
    /// Takes out (G(i + 1)/G(i)) to this power.
    fn add(&mut self, run: Term, times: i64) {
        let runs = if times > 0 { &mut self.rising } else { &mut self.falling };
        runs.push(raised(&run, times.abs()));
    }

    fn rest(&self) -> Term {
        product_of(self.rest.iter().map(|(base, times)| raised(base, *times)))
    }
}

fn raised(base: &Term, times: i64) -> Term {
    if times == 1 { base.clone() } else { power(base, &Term::integer(times)) }
}

fn moved(term: &Term, field: &Field, steps: i64) -> Term {
    collected(&term.substitute_free(&field.name, &offset(&field.name, steps)), &field.assumptions)
}

fn factors_of(term: &Term, field: &Field) -> Result<Vec<(Term, i64)>, NoForm> {
    let all = factors(term, &field.assumptions)?;
    (all.len() <= MOST_FACTORS).then_some(()).ok_or(NoForm::GaveUp)?;
    Ok(all.into_iter().map(|(base, times)| (base, times.into())).collect())
}

impl Planner<'_> {
    pub(crate) fn by_quotients(&self, plan: &mut Plan, series: &Series) -> Attempt {
        let field = &self.field(series);
        let found = self.quotients(series, field).map_err(|refusal| match refusal {
            NoForm::DoesNotApply => "No part of one factor cancels part of a later one.",
            NoForm::GaveUp => "The factor is too large to take apart.",
        })?;
        let rest = factor(&found.rest(), self.assumptions);
        let rest = (rest != Term::integer(1)).then(|| series.with_body(rest).term());
        let (mut products, mut ends, mut stories) = (Vec::new(), Vec::new(), Vec::new());
        for (runs, is_rising) in [(found.rising, true), (found.falling, false)] {
            if runs.is_empty() {
                continue;
            }
            let run = series.with_body(product_of(runs));
            let quotient = |earlier: &Term, later: &Term, known| {
                let [earlier, later] = [earlier, later].map(|at| collected(&run.at(at), known));
                if is_rising { later / earlier } else { earlier / later }
            };
            let at = |index: Term| quotient(&index, &offset(&index, 1), self.assumptions);
            let general = quotient(&series.index, &offset(&series.index, 1), &field.assumptions);
            products.push(series.with_body(general).term());
            ends.push(quotient(&series.from, &offset(&series.to, 1), self.assumptions));
            let opening = Prose::joined((0..3).map(|step| at(offset(&series.from, step))), " · ");
            stories.push(prose![opening, " ⋯ ", at(series.to.clone())]);
        }
        let line = |parts: Vec<Term>| {
            parts
                .into_iter()
                .chain(rest.clone())
                .reduce(|all, part| all * part)
                .unwrap_or(series.term())
        };
        let why = "Above and below each line is one function, at consecutive indices.";
        plan.restate("write as quotients", line(products), why.into());
        let mut step = identity("telescope", line(ends));
        if self.count(series).is_none_or(|count| count > 4) {
            step = step.remark("Written out", Prose::joined(stories, ", and "));
        }
        plan.push(step.remark(
            "Why",
            "Each factor cancels part of the next, and only the two ends remain.".into(),
        ));
        self.sum_the_rest(&mut plan.derivation, &mut plan.subplans)
    }

    fn quotients(&self, series: &Series, field: &Field) -> Result<Quotients, NoForm> {
        let rest = factors_of(&series.body, field)?;
        let mut found = Quotients { rising: Vec::new(), falling: Vec::new(), rest };
        take_doublings(&mut found, field);
        take_pairs(&mut found, field)?;
        let found = self.with_blocks_taken(&found, series, field).unwrap_or(found);
        let is_progress = !found.rising.is_empty() || !found.falling.is_empty();
        is_progress.then_some(found).ok_or(NoForm::DoesNotApply)
    }

    /// (3i − 2)(3i − 1)(3i) is (3i)!/(3i − 3)!. This is kept only if it clears every such factor.
    fn with_blocks_taken(
        &self,
        found: &Quotients,
        series: &Series,
        field: &Field,
    ) -> Option<Quotients> {
        let mut found = found.clone();
        for _ in 0..MOST_ROUNDS / 2 {
            let linear = |(base, times): &(Term, i64)| {
                let parts = Quotient::read(base, &field.assumptions)?.coefficients(&field.name)?;
                let [start, slope] = &parts[..] else { return None };
                Some((slope.as_integer().filter(|slope| *slope > 2)?, start.as_integer()?, *times))
            };
            let Some((slope, start, times)) = found.rest.iter().filter_map(linear).max() else {
                return Some(found);
            };
            let back = (start - 1).div_euclid(slope);
            let is_defined = self.assumptions.is_nonnegative(&offset(&series.from, back));
            (is_defined && slope <= MOST_FACTORS as i64).then_some(())?;
            let before = Term::integer(slope) * offset(&field.name, back);
            let block = product_of((1..=slope).map(|step| offset(&before, step)));
            found.rest = factors_of(&(found.rest() / raised(&block, times)), field).ok()?;
            found.add(call("!", &before), times);
            take_pairs(&mut found, field).ok()?;
        }
        None
    }
}

/// g(i + h)/g(i) is G(i + 1)/G(i), where G is g(i)·g(i + 1)⋯g(i + h − 1).
fn take_pairs(found: &mut Quotients, field: &Field) -> Result<(), NoForm> {
    for steps in 1..=FURTHEST {
        for earlier in 0..found.rest.len() {
            let base = found.rest[earlier].0.clone();
            if !base.has_free(&field.name) {
                continue;
            }
            let shifted = moved(&base, field, steps);
            for later in 0..found.rest.len() {
                let (ours, theirs) = (found.rest[earlier].1, found.rest[later].1);
                field.spend(base.size())?;
                if ours * theirs < 0 && vanishes(field, &(&found.rest[later].0 - &shifted)) {
                    let times = theirs.signum() * ours.abs().min(theirs.abs());
                    found.add(product_of((0..steps).map(|step| moved(&base, field, step))), times);
                    (found.rest[earlier].1, found.rest[later].1) = (ours + times, theirs - times);
                }
            }
        }
    }
    found.rest.retain(|(_, times)| *times != 0);
    Ok(())
}

/// 1 + x is (1 − x²)/(1 − x), and cos x is sin 2x/(2 sin x). Those telescope if the next index
/// squares x, or doubles or halves it.
fn take_doublings(found: &mut Quotients, field: &Field) {
    let two = Term::integer(2);
    for (base, times) in std::mem::take(&mut found.rest) {
        let becomes = |part: &Term, next: Term| {
            base.has_free(&field.name) && vanishes(field, &(moved(part, field, 1) - next))
        };
        match base.parts() {
            ("+", [a, b]) if becomes(a, a * a) && becomes(b, b * b) => found.add(a - b, times),
            ("cos", [angle]) if becomes(angle, &two * angle) => {
                found.add(call("sin", angle), times);
                found.rest.push((two.clone(), -times));
            }
            ("cos", [angle]) if becomes(angle, angle / &two) => {
                found.add(call("sin", &(&two * angle)), -times);
                found.rest.push((two.clone(), -times));
            }
            _ => found.rest.push((base.clone(), times)),
        }
    }
}
