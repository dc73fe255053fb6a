//! The conjugate of a product is the sum of its logarithms, or of its exponents.

use crate::plan::{Plan, Series};
use crate::planner::{Attempt, Planner};
use rippler_algebra::{call, relation};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Position;

impl Planner<'_> {
    pub(crate) fn by_logarithms(&self, plan: &mut Plan, series: &Series) -> Attempt {
        let as_sum = |plan: &mut Plan| {
            self.rewrite(plan, &Position::root(), &["product_exponents", "product_exp"])
        };
        if as_sum(plan).is_none() {
            let within = self.within(series).with(&relation("<=", &series.index, &series.to));
            if !within.is_positive(&series.body) {
                return Err(prose![
                    &series.body,
                    " may not be positive, and so may have no logarithm."
                ]);
            }
            let conjugate = series.with_body(call("exp", &call("ln", &series.body)));
            plan.restate("conjugate", conjugate.term(), "Every factor is positive.".into());
            as_sum(plan).ok_or("The exponential does not move out of the product.")?;
        }
        self.sum_the_rest(&mut plan.derivation, &mut plan.subplans)
    }
}
