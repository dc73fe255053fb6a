//! Finds the certificates by which the kernel checks a closed form exactly.

use super::plan::{Route, Series, offset};
use super::planner::{Planner, sums_in};
use super::telescope::{self, first_solution, zeilberger};
use rippler_algebra::summand::{Combination, Field};
use rippler_algebra::{Assumptions, NoForm, Quotient, collected, relation};
use rippler_kernel::check::series::{Certifier, parameters};
use rippler_kernel::derivation::series::{Certificate, Part, Recurrence};
use rippler_logic::term::Term;

const HIGHEST_ORDER: usize = 2;
/// How many terms at each end are set apart, where an antidifference may have no value.
const MARGINS: [(i64, i64); 4] = [(0, 0), (0, 1), (1, 0), (3, 3)];

pub struct Certificates<'a> {
    pub planner: Planner<'a>,
    /// Those of the lines that led to the closed form.
    pub divisors: Vec<Term>,
}

impl Certifier for Certificates<'_> {
    fn certificates<'a>(
        &'a self,
        series: &'a Series,
        assumptions: &'a Assumptions,
    ) -> Box<dyn Iterator<Item = Certificate> + 'a> {
        type Way<'a> = fn(&Planner<'a>, &Series) -> Vec<Certificate>;
        let planner = Planner { assumptions, ancestors: &[], differences: &[], ..self.planner };
        let ways: Vec<Way> = match sums_in(&series.body).is_empty() {
            true if series.is_product() => vec![Planner::by_induction, Planner::by_partial_sums],
            true => vec![
                Planner::by_induction,
                Planner::by_vanishing,
                Planner::by_upper_difference,
                Planner::by_zeilberger,
                Planner::by_parts,
                Planner::by_partial_sums,
            ],
            false => vec![Planner::by_inner_sum],
        };
        Box::new(ways.into_iter().flat_map(move |way| way(&planner, series)))
    }

    fn divisors(&self) -> Vec<Term> {
        self.divisors.clone()
    }
}

/// A whole parameter, and its value for the next shorter sum.
type Counter = (Term, Term);

impl Planner<'_> {
    /// Where the summand does not name the counter, the sum grows by its last terms.
    fn by_induction(&self, series: &Series) -> Vec<Certificate> {
        let counters = self.counters(series).into_iter();
        let certificate = |counter: Counter| match series.is_product() {
            true => Some(Certificate::LastFactors(counter.0, counter.1)),
            false => {
                let coefficients = [1, -1].map(Term::integer).into();
                let found = self.recurrence(series, Some(counter), coefficients, Term::integer(0));
                found.map(Certificate::Recurrence)
            }
        };
        counters.filter(|(name, _)| !series.body.has_free(name)).filter_map(certificate).collect()
    }

    /// A power of zero leaves only a few terms, at one end.
    fn by_vanishing(&self, series: &Series) -> Vec<Certificate> {
        let is_power_of_zero =
            |part: &Term| matches!(part.parts(), ("^", [base, _]) if base.name() == "0");
        let has_one = collected(&series.body, self.assumptions).any(&is_power_of_zero);
        with_margins(has_one.then(|| self.telescoping(series, Term::integer(0))).flatten())
    }

    fn by_upper_difference(&self, series: &Series) -> Vec<Certificate> {
        let difference = telescope::upper_difference(&self.field(series), &series.body);
        with_margins(difference.and_then(|difference| self.telescoping(series, difference)))
    }

    /// The recurrence of the lowest order that Zeilberger's algorithm finds.
    pub(super) fn zeilberger(&self, series: &Series) -> Result<Recurrence, NoForm> {
        let (field, counters) = (self.field(series), self.counters(series));
        let each = (1..=HIGHEST_ORDER).flat_map(|order| counters.iter().zip([order; 4]));
        first_solution(each, |(counter, order)| {
            let earlier = |body: &Term| Some(body.substitute_free(&counter.0, &counter.1));
            let bodies = std::iter::successors(Some(series.body.clone()), earlier);
            let bodies = bodies.take(order + 1).map(|body| field.read(&body));
            let (coefficients, antidifference) =
                zeilberger(&field, &bodies.collect::<Result<Vec<_>, _>>()?)?;
            let coefficients = coefficients.iter().map(Quotient::factored).collect();
            let antidifference = telescope::written_like(&field, &antidifference, &series.body);
            self.recurrence(series, Some(counter.clone()), coefficients, antidifference)
                .ok_or(NoForm::DoesNotApply)
        })
    }

    fn by_zeilberger(&self, series: &Series) -> Vec<Certificate> {
        let recurrence = self.zeilberger(series).ok();
        // Where the first coefficient is zero along a curve, the recurrence is of no use there.
        let is_curved = |found: &&Recurrence| parameters(&found.coefficients[0]).len() > 1;
        let reduced = recurrence.iter().filter(is_curved).flat_map(|_| self.by_reduction(series));
        reduced.chain(with_margins(recurrence.clone())).collect()
    }

    /// The summand as an upper difference and some simpler terms.
    fn by_reduction(&self, series: &Series) -> Option<Certificate> {
        let field = self.field(series);
        let summand = field.read(&series.body).ok()?;
        let mut parts = telescope::remainder(&field, &summand);
        let difference = parts.iter().fold(summand, |rest, part| rest.minus(part));
        parts.push(Some(difference).filter(|difference| !difference.is_zero())?);
        self.parts(series, &field, parts)
    }

    fn by_parts(&self, series: &Series) -> Vec<Certificate> {
        let field = self.field(series);
        let summand = field.read(&series.body).ok().filter(|summand| summand.0.len() > 1);
        Vec::from_iter(
            summand.and_then(|summand| self.parts(series, &field, summand.terms().collect())),
        )
    }

    fn parts(
        &self,
        series: &Series,
        field: &Field,
        parts: Vec<Combination>,
    ) -> Option<Certificate> {
        let summed = |part: &Combination| {
            let (factor, body) = match telescope::as_multiple(field, part, &series.body) {
                Some((factor, core)) if !factor.has(&series.index) => (factor.factored(), core),
                _ => (Term::integer(1), telescope::written_like(field, part, &series.body)),
            };
            let total = self.usual_sum(&series.with_body(body.clone()))?;
            Some(Part { factor, body, total })
        };
        parts.iter().map(summed).collect::<Option<_>>().map(Certificate::Parts)
    }

    /// The sum up to any index is an antidifference.
    fn by_partial_sums(&self, series: &Series) -> Vec<Certificate> {
        let last = Term::fresh("k", &[&series.term()]);
        let mut assumptions = self.assumptions.with(&relation("<=", &last, &series.to));
        assumptions.declare_integer(&last);
        assumptions.assume(&relation(">=", &last, &series.from));
        let partial = series.between(series.from.clone(), last.clone());
        let total = Planner { assumptions: &assumptions, ..*self }.usual_sum(&partial);
        let before = total.map(|total| total.substitute_free(&last, &offset(&series.index, -1)));
        if series.is_product() {
            return before.map(Certificate::PartialProducts).into_iter().collect();
        }
        with_margins(before.and_then(|before| self.telescoping(series, before)))
    }

    fn by_inner_sum(&self, series: &Series) -> Vec<Certificate> {
        let assumptions = &self.within(series).with(&relation("<=", &series.index, &series.to));
        let first = sums_in(&series.body).into_iter().next().and_then(|(place, inner)| {
            let has_terms = relation(">=", &inner.to, &inner.from);
            let value = match assumptions.is_nonnegative(&inner.length()) {
                true => Planner { assumptions, ..*self }.usual_sum(&inner)?,
                false => {
                    let planner = Planner { assumptions: &assumptions.with(&has_terms), ..*self };
                    Term::new("if", [has_terms, planner.usual_sum(&inner)?, inner.joined([])])
                }
            };
            Some(Certificate::Inner(place, value))
        });
        first.into_iter().collect()
    }

    /// Its closed form for parameters in general position.
    fn usual_sum(&self, series: &Series) -> Option<Term> {
        let plan = self.plan(series, &Route::default(), &mut |_| Ok(()));
        plan.obstacle().is_none().then(|| plan.last().clone())
    }

    pub(super) fn counters(&self, series: &Series) -> Vec<Counter> {
        let length = series.length();
        let counter = |(name, _): (Term, _)| {
            let parts = Quotient::read(&length, self.assumptions)?.coefficients(&name)?;
            let [_, rate] = &parts[..] else { return None };
            Some((name.clone(), offset(&name, -rate.as_integer()?.signum())))
        };
        parameters(&length).into_iter().filter_map(counter).collect()
    }

    fn telescoping(&self, series: &Series, antidifference: Term) -> Option<Recurrence> {
        self.recurrence(series, None, vec![Term::integer(1)], antidifference)
    }

    /// It is claimed for the indices that all its sums have.
    fn recurrence(
        &self,
        series: &Series,
        counter: Option<Counter>,
        coefficients: Vec<Term>,
        antidifference: Term,
    ) -> Option<Recurrence> {
        let shift = |end: &Term| {
            let Some((name, earlier)) = &counter else { return Some(0) };
            let step =
                Quotient::read(&(end.substitute_free(name, earlier) - end), self.assumptions)?;
            Some(step.as_integer()? * (coefficients.len() as i64 - 1))
        };
        let from = self.moved(&series.from, shift(&series.from)?.max(0));
        let to = self.moved(&series.to, shift(&series.to)?.min(0));
        Some(Recurrence { counter, coefficients, antidifference, from, to })
    }
}

fn with_margins(recurrence: Option<Recurrence>) -> Vec<Certificate> {
    let narrowed = |recurrence: &Recurrence, (before, after): (i64, i64)| {
        let (from, to) = (offset(&recurrence.from, before), offset(&recurrence.to, -after));
        Certificate::Recurrence(Recurrence { from, to, ..recurrence.clone() })
    };
    recurrence.iter().flat_map(|found| MARGINS.map(|margins| narrowed(found, margins))).collect()
}
