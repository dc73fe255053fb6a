//! Writing a sum out, where it has only so many terms that are not zero.

use super::plan::{Plan, Series, identity, offset, whole_number};
use super::planner::{Attempt, Planner};
use rippler_algebra::{Quotient, collected, multiplicands, relation, simplify};
use rippler_kernel::derivation::{Prose, prose};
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
            (Some(count), _) => (first_terms(series, count), how_many(series, count)),
            (None, Some(count)) => {
                let last = relation("=", &series.index, &offset(&series.from, count - 1));
                let why = match series.is_product() {
                    true => prose![
                        "The factor at ",
                        last,
                        " is zero, and so is any product that reaches it."
                    ],
                    false => prose!["Every term after ", last, " is zero."],
                };
                (self.by_length(series, count), why)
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
                _ if count + 1 == most && self.adds_nothing(series, count) => longer,
                _ => Term::new("if", [test, first_terms(series, count), longer]),
            }
        })
    }

    /// Whether the term so many steps after the first leaves the total as it is.
    fn adds_nothing(&self, series: &Series, step: i64) -> bool {
        collected(&series.at(&offset(&series.from, step)), self.assumptions) == series.joined([])
    }

    /// The number of terms after which a factor such as `binom(3, i)` or `0^i` makes all zero.
    /// For a product, it is the number of factors up to the first that is zero.
    fn support(&self, series: &Series) -> Option<i64> {
        if series.is_product() {
            let at = |step| collected(&series.at(&offset(&series.from, step)), self.assumptions);
            return (0..MOST_CASES).find(|&step| at(step) == Term::integer(0)).map(|step| step + 1);
        }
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

fn how_many(series: &Series, count: i64) -> Prose {
    let plural = if count == 1 { "" } else { "s" };
    format!("The {} has {count} {}{plural}.", series.noun(), series.member()).into()
}

pub fn first_terms(series: &Series, count: i64) -> Term {
    series.joined((0..count).map(|step| without_zeros(&series.at(&offset(&series.from, step)))))
}

/// The term without the `+ 0` and `- 0` that putting in an index has left.
fn without_zeros(term: &Term) -> Term {
    let term = term.map_arguments(without_zeros);
    match term.parts() {
        ("+" | "-", [rest, zero]) | ("+", [zero, rest]) if zero.name() == "0" => rest.clone(),
        _ => term,
    }
}
