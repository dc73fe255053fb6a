//! Writing a sum out, where it has only so many terms that are not zero.

use super::plan::{Plan, Series, identity, offset, whole_number};
use super::planner::{Attempt, Planner};
use rippler_algebra::{Quotient, collected, multiplicands, relation, simplify, sum_of};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

/// A sum this short is written out before any method is tried.
const FEW_TERMS: i64 = 3;
const MOST_TERMS: i64 = 500;
pub const MOST_CASES: i64 = 24;

impl Planner<'_> {
    /// Whether that is the first thing to do, if it can be done.
    pub(super) fn can_be_written_out(&self, series: &Series) -> Option<bool> {
        match self.count(series) {
            Some(count) => (0..=MOST_TERMS).contains(&count).then_some(count <= FEW_TERMS),
            None => self.support(series).map(|_| true),
        }
    }

    pub(super) fn term_by_term(&self, plan: &mut Plan, series: &Series) -> Attempt {
        let (written, why) = match (self.count(series), self.support(series)) {
            (Some(count), _) => {
                (first_terms(series, count), format!("The sum has {count} terms.").into())
            }
            (None, Some(count)) => {
                let last = relation("=", &series.index, &offset(&series.from, count - 1));
                (self.by_length(series, count), prose!["Every term after ", last, " is zero."])
            }
            (None, None) => return Err("The sum has too many terms to write out.".into()),
        };
        plan.push(identity("write out", written).remark("Why", why));
        Ok(())
    }

    pub(super) fn count(&self, series: &Series) -> Option<i64> {
        match (whole_number(&series.from), whole_number(&series.to)) {
            (Some(from), Some(to)) => Some(to - from + 1),
            (Some(_), None) if series.to.is_leaf() => None,
            _ => Quotient::read(&series.length(), self.assumptions)?.as_integer(),
        }
    }

    /// A case for each length of the range below `most`, and then the sum of `most` terms.
    pub(super) fn by_length(&self, series: &Series, most: i64) -> Term {
        (0..most).rev().fold(first_terms(series, most), |longer, count| {
            let last = collected(&offset(&series.from, count - 1), self.assumptions);
            let test = simplify(&relation("=", &series.to, &last), self.assumptions);
            match test.name().as_str() {
                "false" => longer,
                _ => Term::new("if", [test, first_terms(series, count), longer]),
            }
        })
    }

    /// The number of terms after which a factor such as `binom(3, i)` or `0^i` makes all zero.
    fn support(&self, series: &Series) -> Option<i64> {
        let from = whole_number(&series.from)?;
        let cut_off = |factor: &Term| {
            let (limit, growing) = match factor.parts() {
                ("binom", [above, below]) => {
                    (whole_number(above).filter(|above| *above >= 0)?, below)
                }
                ("^", [base, exponent]) if base.name() == "0" => (0, exponent),
                _ => return None,
            };
            let linear = Quotient::read(growing, self.assumptions)?.coefficients(&series.index)?;
            let [start, rate] = &linear[..] else { return None };
            let last = (limit - start.as_integer()?)
                .div_euclid(rate.as_integer().filter(|rate| *rate > 0)?);
            Some((last - from + 1).max(0))
        };
        series.body.any(&|part| cut_off(part).is_some()).then_some(())?;
        let unraised = |factor: Term| match factor.parts() {
            ("^", [base, times]) if whole_number(times).is_some_and(|times| times > 0) => {
                base.clone()
            }
            _ => factor,
        };
        let factors = multiplicands(&series.body).into_iter().map(unraised);
        factors.filter_map(|factor| cut_off(&factor)).min().filter(|count| *count <= MOST_CASES)
    }
}

fn first_terms(series: &Series, count: i64) -> Term {
    sum_of((0..count).map(|step| series.at(&offset(&series.from, step))))
}
