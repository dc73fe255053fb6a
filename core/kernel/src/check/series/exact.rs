//! The exact check of a closed form, by certificates that a search offers and is not trusted for.
//!
//! A certificate holds for parameters in general position. Each value at which it fails, because
//! it divides by zero there or for any other reason, is a case with a certificate of its own.

use super::Certifier;
use super::case::Case;
use super::defined::{with_value_for, with_value_for_sum};
use super::identity::{unless_defined, unless_true, unless_zero};
use super::recurrence;
use crate::derivation::series::{Certificate, Part, Series};
use rippler_algebra::{all_of, call, relation, sum_of};
use rippler_logic::budget::Budget;
use rippler_logic::term::{PRODUCT, Position, SUM, Term};

/// A sum of more terms than this is not written out.
const MOST_TERMS: i64 = 500;
/// If writing out so few does not show the claim, no certificate will.
const FEW_TERMS: i64 = 24;
const MOST_LEVELS: usize = 8;

/// That wherever the series has a value, the term has that value.
#[derive(Clone)]
pub struct Claim {
    pub series: Series,
    pub value: Term,
}

impl Claim {
    pub fn map(&self, change: impl Fn(&Term) -> Term) -> Claim {
        let series = Series::of(&change(&self.series.term()));
        Claim { series: series.expect("a sum stays a sum"), value: change(&self.value) }
    }

    /// A range that runs backwards is empty too.
    fn is_empty(&self) -> Term {
        relation("<", &self.series.to, &self.series.from)
    }

    /// What is zero if the claim is right for an empty range.
    fn excess_when_empty(&self) -> Term {
        &self.value - self.series.joined([])
    }

    fn has_whole_bounds(&self) -> Term {
        all_of([&self.series.from, &self.series.to].map(|bound| call("integer", bound)))
    }

    /// That its bounds are whole, and its range no shorter than empty.
    pub fn has_a_range(&self) -> Term {
        let is_ordered = relation(">=", &self.series.length(), &Term::integer(0));
        all_of([self.has_whole_bounds(), is_ordered])
    }
}

/// The doubts that a certificate leaves, each of which fixes the value of a parameter.
pub struct Exceptions<'a> {
    case: &'a Case,
    /// The name that stands for any index.
    index: &'a Term,
    found: Vec<Case>,
}

/// A certificate is of no use. It may say where it failed.
pub struct Useless(pub Option<Box<Case>>);

impl Exceptions<'_> {
    pub fn add(&mut self, doubts: Vec<Case>) -> Result<(), Useless> {
        for doubt in doubts {
            let values = self.case.values_fixed_in(&doubt, self.index);
            if values.is_empty() {
                return Err(Useless(Some(doubt.into())));
            }
            let is_within = |wider: &Case, case: &Case| {
                wider.values().iter().all(|value| case.values().contains(value))
            };
            if let Some(case) = self.case.with_values(&values, &doubt)
                && !self.found.iter().any(|known| is_within(known, &case))
            {
                self.found.retain(|known| !is_within(&case, known));
                self.found.push(case);
            }
        }
        Ok(())
    }
}

pub struct Exact<'a> {
    certifier: &'a dyn Certifier,
    budget: &'a Budget<'a>,
    level: usize,
    /// Where certificates failed, which is where a test is likeliest to find a fault.
    pub suspects: Vec<Case>,
}

impl<'a> Exact<'a> {
    pub fn new(certifier: &'a dyn Certifier, budget: &'a Budget<'a>) -> Exact<'a> {
        Exact { certifier, budget, level: 0, suspects: Vec::new() }
    }

    /// Cases that cover wherever the claim is not shown. The case must give the series a range.
    pub fn doubts(&mut self, claim: &Claim, case: &Case) -> Vec<Case> {
        if claim.series.body.any(&|part| is_operator(part) && Series::of(part).is_none()) {
            return vec![case.clone()];
        }
        let claim = &claim.map(|term| case.put(term));
        let Some(summable) = with_value_for_sum(&claim.series, case) else { return Vec::new() };
        [unless_defined(&claim.value, &summable, self.budget), self.unless_equal(claim, case)]
            .concat()
    }

    /// As [`Exact::doubts`], taking for granted that the closed form has a value.
    fn unless_equal(&mut self, claim: &Claim, case: &Case) -> Vec<Case> {
        let claim = &claim.map(|term| case.put(term));
        let Some(summable) = with_value_for_sum(&claim.series, case) else { return Vec::new() };
        let written_out = self.written_out(claim, &summable);
        if written_out.as_ref().is_some_and(Vec::is_empty) {
            return Vec::new();
        }
        self.level += 1;
        let is_short =
            case.constant(&claim.series.length()).is_some_and(|count| count <= FEW_TERMS);
        let is_open = self.level <= MOST_LEVELS && !(is_short && written_out.is_some());
        let certified = is_open.then(|| self.certified(claim, case, &summable)).flatten();
        self.level -= 1;
        certified.or(written_out).unwrap_or_else(|| vec![case.clone()])
    }

    fn written_out(&self, Claim { series, value }: &Claim, case: &Case) -> Option<Vec<Case>> {
        let count = case.constant(&series.length()).filter(|count| *count <= MOST_TERMS)?;
        (count == 0 || !has_operator(&series.body)).then_some(())?;
        let total = series.written_out(count);
        let Some(case) = with_value_for(&total, case) else { return Some(Vec::new()) };
        Some(unless_zero(&(value - total), &case, self.budget))
    }

    /// The doubts that are left by the first certificate of any use.
    fn certified(&mut self, claim: &Claim, case: &Case, summable: &Case) -> Option<Vec<Case>> {
        let (index, summable) = &summable.with_new_integer();
        for certificate in self.certifier.certificates(&claim.series, case.assumptions()) {
            let mut exceptions = Exceptions { case, index, found: Vec::new() };
            let (facts, budget) = (&case.assumed(), self.budget);
            let check = recurrence::Check { claim, facts, index, budget };
            let outcome = match certificate {
                Certificate::Inner(place, value) => {
                    self.by_inner_sum(claim, &place, &value, &mut exceptions)
                }
                _ if has_operator(&claim.series.body) => continue,
                Certificate::LastFactors(name, earlier) => {
                    check.by_last_factors((name, earlier), summable, &mut exceptions)
                }
                Certificate::PartialProducts(before) => {
                    check.by_partial_products(&before, summable, &mut exceptions)
                }
                _ if claim.series.is_product() => continue,
                Certificate::Recurrence(recurrence) => {
                    check.run(&recurrence, summable, &mut exceptions)
                }
                Certificate::Parts(parts) => {
                    self.by_parts(claim, &parts, summable, &mut exceptions)
                }
            };
            match outcome {
                Ok(()) => {
                    let each = exceptions.found.iter().map(|case| self.unless_equal(claim, case));
                    return Some(each.collect::<Vec<_>>().concat());
                }
                Err(Useless(suspect)) => self.suspects.extend(suspect.map(|case| *case)),
            }
        }
        None
    }

    fn by_parts(
        &mut self,
        Claim { series, value }: &Claim,
        parts: &[Part],
        summable: &Case,
        exceptions: &mut Exceptions,
    ) -> Result<(), Useless> {
        let is_unfit = |Part { factor, body, total }: &Part| {
            factor.has_free(&series.index) || [factor, body, total].into_iter().any(has_operator)
        };
        if parts.iter().any(is_unfit) {
            return Err(Useless(None));
        }
        let (index, budget) = (exceptions.index, self.budget);
        let whole = series.with_body(sum_of(parts.iter().map(|part| &part.factor * &part.body)));
        exceptions.add(unless_defined(&whole.at(&series.from), summable, budget))?;
        for case in in_range(series, index, summable) {
            exceptions.add(unless_defined(&whole.at(index), &case, budget))?;
            exceptions.add(unless_zero(&(whole.at(index) - series.at(index)), &case, budget))?;
        }
        for Part { body, total, .. } in parts {
            let part = Claim { series: series.with_body(body.clone()), value: total.clone() };
            let case = exceptions.case.with_new_integer().1;
            exceptions.add(self.doubts(&part, &case))?;
        }
        let total = sum_of(parts.iter().map(|part| &part.factor * &part.total));
        exceptions.add(unless_zero(&(value - total), summable, budget))
    }

    fn by_inner_sum(
        &mut self,
        Claim { series, value }: &Claim,
        place: &Position,
        inner_value: &Term,
        exceptions: &mut Exceptions,
    ) -> Result<(), Useless> {
        // Under an `if` or another sum, it need not have a value for the summand to have one.
        let mut around = (0..place.len()).filter_map(|depth| series.body.at(&place[..depth]));
        let is_plain = around.all(|part| !matches!(part.name().as_str(), "if" | SUM | PRODUCT));
        let inner = series.body.at(place).and_then(Series::of);
        let inner =
            inner.filter(|_| is_plain && !has_operator(inner_value)).ok_or(Useless(None))?;
        let (index, case) = &exceptions.case.with_new_integer();
        let inner = Claim { series: inner, value: inner_value.clone() };
        let inner = inner.map(|term| term.substitute_free(&series.index, index));
        for case in in_range(series, index, case) {
            exceptions.add(unless_true(&inner.has_whole_bounds(), &case, self.budget))?;
            for case in case.supposing(&inner.has_a_range()) {
                exceptions.add(self.doubts(&inner, &case))?;
            }
            // Within another, an empty sum is 0 even if its first term has no value.
            for empty in case.supposing(&inner.is_empty()) {
                exceptions.add(unless_defined(&inner.value, &empty, self.budget))?;
                exceptions.add(unless_zero(&inner.excess_when_empty(), &empty, self.budget))?;
            }
        }
        let body = series.body.replace_at(place, inner_value.clone());
        let outer = Claim { series: series.with_body(body), value: value.clone() };
        for empty in case.supposing(&outer.is_empty()) {
            exceptions.add(unless_zero(&outer.excess_when_empty(), &empty, self.budget))?;
        }
        for case in case.supposing(&relation(">=", &series.to, &series.from)) {
            exceptions.add(self.unless_equal(&outer, &case))?;
        }
        Ok(())
    }
}

/// The cases in which `index` lies in the range, and its term has a value.
pub fn in_range(series: &Series, index: &Term, case: &Case) -> Vec<Case> {
    let bounds = [relation(">=", index, &series.from), relation("<=", index, &series.to)];
    let cases = case.supposing(&all_of(bounds));
    cases.iter().filter_map(|case| with_value_for(&series.at(index), case)).collect()
}

/// Whether it holds a sum, or something else of which the real algebra knows nothing.
pub fn has_operator(term: &Term) -> bool {
    term.any(&is_operator)
}

fn is_operator(term: &Term) -> bool {
    let name = term.name().as_str();
    term.bound_name().is_some() || matches!(name, "delta" | "diff" | "integral" | "imaginary")
}
