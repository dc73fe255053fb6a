//! Standard forms for products: factorials, and what factorising or a shift of the index makes one.

use crate::library::Form;
use crate::plan::{Plan, Route, Series, whole_number};
use crate::planner::{Attempt, Planner, sums_in};
use rippler_algebra::{Quotient, collected, factor};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Position, Term};

/// These forms fit any linear factor, but a factorial reads better where there is one.
pub const LAST_RESORTS: [&str; 2] = ["rising", "falling"];

const TAKING_APART: [&str; 5] =
    ["product_times", "product_over", "product_negate", "product_power", "product_root"];
const MOST_PARTS: usize = 24;

impl<'a> Planner<'a> {
    pub(crate) fn standard_product(
        &self,
        plan: &mut Plan,
        series: &Series,
        route: &Route,
    ) -> Attempt {
        let mut other = plan.clone();
        let forms = self.forms_on(route, series);
        let as_written = self.by_forms(plan, series, &forms, route.annotation.as_deref());
        if as_written.is_ok() || route.annotation.is_some() {
            return as_written;
        }
        let outcome = (self.by_linear_factor(&mut other, series))
            .or_else(|| self.factor_by_factor(&mut other))
            .or_else(|| {
                let factored = series.with_body(factor(&series.body, self.assumptions));
                other.restate(
                    "factorise",
                    factored.term(),
                    "Each part is a product by itself.".into(),
                );
                self.factor_by_factor(&mut other)
            });
        outcome.inspect(|_| *plan = other).unwrap_or(as_written)
    }

    /// Does nothing unless the factor is a product, a quotient or a power.
    fn factor_by_factor(&self, plan: &mut Plan) -> Option<Attempt> {
        let take_apart = |plan: &mut Plan| {
            let mut products = sums_in(plan.last()).into_iter();
            products.find_map(|(place, part)| {
                part.body
                    .has_free(&part.index)
                    .then(|| self.rewrite(plan, &place, &TAKING_APART))?
            })
        };
        take_apart(plan)?;
        (0..MOST_PARTS).try_for_each(|_| take_apart(plan));
        Some(self.sum_the_rest(&mut plan.derivation, &mut plan.subplans))
    }

    /// Does nothing unless the factor is linear in the index.
    fn by_linear_factor(&self, plan: &mut Plan, series: &Series) -> Option<Attempt> {
        let Series { body, index, from, to, .. } = series;
        let [start, slope] = &Quotient::read(body, self.assumptions)?.coefficients(index)?[..]
        else {
            return None;
        };
        (!start.has(index) && !slope.has(index)).then_some(())?;
        let tidy = |term: Term| collected(&term, self.assumptions);
        let (constant, two) = (start.to_term(), Term::integer(2));
        let is_whole = self.assumptions.is_integer(&constant);
        let half = tidy((&constant + Term::integer(1)) / &two);
        let shifted = |body: Term, by: &Term| {
            (series.with_body(body).between(tidy(from + by), tidy(to + by)), Some(tidy(index - by)))
        };
        let (form, (arranged, change)) = match slope.as_integer() {
            Some(1) if is_whole => ("consecutive", shifted(index.clone(), &constant)),
            Some(-1) if is_whole => {
                let reversed = series.between(tidy(&constant - to), tidy(&constant - from));
                ("consecutive", (reversed.with_body(index.clone()), Some(tidy(&constant - index))))
            }
            Some(2)
                if whole_number(&half).is_some()
                    && self.assumptions.is_positive(&(from + &half)) =>
            {
                ("odd_numbers", shifted(two * index - Term::integer(1), &half))
            }
            Some(1) => ("rising", (series.with_body(index + constant), None)),
            Some(-1) => ("falling", (series.with_body(constant - index), None)),
            _ => {
                let monic = Quotient::read(body, self.assumptions)?.over(slope)?.to_term();
                let why = prose!["So that ", index, " has the coefficient 1."];
                plan.restate("factorise", series.with_body(slope.factored() * monic).term(), why);

                self.rewrite(plan, &Position::root(), &["product_times"])?;
                return Some(self.sum_the_rest(&mut plan.derivation, &mut plan.subplans));
            }
        };
        let form: &Form = self.library.forms.iter().find(|known| known.name == form)?;
        let (by, why) = match change {
            Some(change) => (
                "shift index",
                prose!["Put ", change, " for ", index, ", and move the bounds to suit."],
            ),
            None => ("rearrange", prose!["To bring out ", &form.equation.arguments()[0], "."]),
        };
        plan.restate(by, arranged.term(), why);
        Some(self.by_forms(plan, &arranged, &[form], None))
    }
}
