//! Tests a closed form against direct summation, in the cases that were not shown exactly.

use super::case::{Case, negation};
use super::defined::{with_value_for, with_value_for_sum};
use super::exact::Claim;
use super::parameters::parameters;
use super::{Counterexample, Rejection};
use crate::derivation::{Prose, prose};
use rippler_algebra::{Decision, NoValue, Point, call, relation};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Symbol, Term};

const POINTS_IN_A_CASE: usize = 40;
/// A sum that is too long to add up with this much work still has a value.
const WORK_FOR_A_WITNESS: u64 = 200_000;
const LONG_RANGES: [i64; 2] = [12, 24];
const POINTS_IN_A_BRANCH: usize = 12;

pub struct Trial<'a> {
    claim: &'a Claim,
    budget: &'a Budget<'a>,
    agreed: usize,
    counterexamples: Vec<Counterexample>,
}

/// The most that came of any point in a case.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Test {
    NoSample,
    SumHasNoValue,
    GaveUp,
    Compared,
}

enum Comparison {
    Agrees,
    Differs,
    SumHasNoValue,
    GaveUp,
}

impl<'a> Trial<'a> {
    pub fn new(claim: &'a Claim, budget: &'a Budget<'a>) -> Trial<'a> {
        Trial { claim, budget, agreed: 0, counterexamples: Vec::new() }
    }

    /// Finds values for which an exact claim says something, lest it hold only for want of any.
    pub fn witness(&self, cases: &[Case]) -> Result<(), Rejection> {
        for count in [1, POINTS_IN_A_CASE] {
            for point in cases.iter().flat_map(|case| self.points(case, count).unwrap_or_default())
            {
                match self.compare(&point.spending(&self.budget.share(WORK_FOR_A_WITNESS))) {
                    Comparison::Agrees | Comparison::GaveUp => return Ok(()),
                    Comparison::SumHasNoValue => {}
                    Comparison::Differs => {
                        return Err(Rejection::Wrong(vec![self.counterexample(None, &point)]));
                    }
                }
            }
        }
        Err(Rejection::Untested("no values were found for which the sum has one".into()))
    }

    /// Each branch of the closed form is compared in each doubt, unless the sum has no value there.
    pub fn run(
        mut self,
        doubts: &[Case],
        suspects: &[Case],
        all: &[Case],
    ) -> Result<(), Rejection> {
        let mut untested = None;
        for doubt in doubts {
            let mut fairness = vec![(self.test(doubt, POINTS_IN_A_CASE), doubt.clone())];
            if fairness[0].0 == Test::Compared && self.claim.value.name() == "if" {
                for branch in branches(&self.claim.value, doubt.spending(self.budget)) {
                    fairness.push((self.test(&branch, POINTS_IN_A_BRANCH), branch));
                }
            }
            // An equation may well have no whole solution, but real ones are easily missed.
            let unfair = fairness.into_iter().find(|(test, case)| {
                *test == Test::GaveUp || (*test == Test::NoSample && !case.is_discrete())
            });
            untested = untested.or(unfair.map(|(_, case)| case));
        }
        for case in suspects.iter().chain(all) {
            if self.counterexamples.is_empty() {
                self.test(case, POINTS_IN_A_BRANCH);
            }
        }
        match untested {
            _ if !self.counterexamples.is_empty() => Err(Rejection::Wrong(self.counterexamples)),
            None if self.agreed > 0 => Ok(()),
            _ => {
                let values = untested.map(|case| self.special_values(&case)).unwrap_or_default();
                let values = values.iter().map(|(name, value)| relation("=", name, value));
                let place = match values.len() {
                    0 => Prose::from("in every case"),
                    _ => prose!["where ", Prose::joined(values, " and ")],
                };
                Err(Rejection::Untested(prose!["it could be neither shown nor tested ", place]))
            }
        }
    }

    fn test(&mut self, case: &Case, count: usize) -> Test {
        let Some(points) = self.points(case, count) else { return Test::NoSample };
        let mut test = Test::SumHasNoValue;
        for point in points {
            match self.compare(&point) {
                Comparison::SumHasNoValue => {}
                Comparison::GaveUp => test = test.max(Test::GaveUp),
                Comparison::Agrees => (test, self.agreed) = (Test::Compared, self.agreed + 1),
                Comparison::Differs => {
                    test = Test::Compared;
                    self.counterexamples.push(self.counterexample(Some(case), &point));
                    if !self.special_values(case).is_empty() {
                        break;
                    }
                }
            }
        }
        test
    }

    /// There are none if the sum has no value in the case. `None` if the sampler gave up.
    fn points(&self, case: &Case, count: usize) -> Option<Vec<Point>> {
        let Claim { series, value } = self.claim;
        let case = case.spending(self.budget);
        let within = self.claim.map(|term| case.put(term)).series;
        let Some(case) = with_value_for_sum(&within, &case) else { return Some(Vec::new()) };
        let terms = [series.term(), series.at(&series.from), series.at(&series.to), value.clone()];
        let lengths =
            LONG_RANGES.map(|count| relation("=", &series.length(), &Term::integer(count)));
        let terms = [&terms[..], &lengths].concat();
        case.points(&terms, |sampler| sampler.spending(self.budget).points(count)).ok()
    }

    fn compare(&self, point: &Point) -> Comparison {
        let Claim { series, value } = self.claim;
        let [total, first, value] = [&series.term(), &series.at(&series.from), value].map(testable);
        match point.agree(&total, &value) {
            Ok(true) => Comparison::Agrees,
            _ if point.is_defined(&first) == Decision::No => Comparison::SumHasNoValue,
            Ok(false) => Comparison::Differs,
            Err(NoValue::Undefined) => match point.is_defined(&total) {
                Decision::Yes => Comparison::Differs,
                Decision::No => Comparison::SumHasNoValue,
                Decision::GaveUp => Comparison::GaveUp,
            },
            Err(NoValue::GaveUp | NoValue::Unknown) => Comparison::GaveUp,
        }
    }

    fn counterexample(&self, case: Option<&Case>, point: &Point) -> Counterexample {
        let names = parameters(&self.claim.series.term());
        let visible = |shown: Point, (name, _): &(Term, _)| shown.with(name, &point.put(name));
        Counterexample {
            case: case.map(|case| self.special_values(case)).unwrap_or_default(),
            point: names.iter().fold(Point::default(), visible),
        }
    }

    /// The values of a case that can be written in the problem's own letters.
    fn special_values(&self, case: &Case) -> Vec<(Term, Term)> {
        let series = self.claim.series.term();
        let is_plain = |term| parameters(term).iter().all(|(name, _)| series.has_free(name));
        let values = case.values().iter();
        values.filter(|(name, value)| is_plain(name) && is_plain(value)).cloned().collect()
    }
}

/// The parts of a case in which each branch of a term is taken.
fn branches(term: &Term, case: Case) -> Vec<Case> {
    let ("if", [test, then, otherwise]) = term.parts() else { return vec![case] };
    let Some(case) = with_value_for(test, &case) else { return Vec::new() };
    let taken = |(test, branch): (Term, &Term)| {
        case.supposing(&test)
            .into_iter()
            .flat_map(|case| branches(branch, case))
            .collect::<Vec<_>>()
    };
    [(test.clone(), then), (negation(test), otherwise)].into_iter().flat_map(taken).collect()
}

/// The term with a particular function for each unknown one. An identity must hold for that too,
/// and it is positive and has no symmetry.
pub fn testable(term: &Term) -> Term {
    let term = term.map_arguments(testable);
    let is_known = matches!(term.name().as_str(), "s" | "integer") || term.mark().is_some();
    if term.is_leaf() || is_known || Symbol::of(&term).is_some() {
        return term;
    }
    let seed = Term::integer(term.name().bytes().map(u64::from).sum::<u64>()) / Term::integer(97);
    term.arguments().iter().fold(seed.clone(), |mixed, argument| {
        let x = mixed + argument;
        call("abs", &x) + &seed / (&x * &x + &x + Term::integer(1)) + &x / Term::integer(3)
    })
}
