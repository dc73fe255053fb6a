//! Makes a closed form right at every value of its parameters.
//!
//! The methods find a form for parameters in general position. Wherever it would divide by zero, or
//! disagrees with direct summation at a special value, the series is summed again for that case.

mod cover;

use super::hazards::{Pole, pole};
use super::plan::{Method, Plan, Route, Series, identity, offset};
use super::planner::{Attempt, Planner, stopped};
use super::term_by_term::MOST_CASES;
use cover::{Case, Fix};
use rippler_algebra::{Assumptions, all_of, collected, relation};
use rippler_kernel::check::series::{
    Kind, Point, Trial, against_direct_summation, parameters, samples, wider_samples,
};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{self, Prose, Step, prose};
use rippler_logic::term::Term;
use std::cell::OnceCell;

const MOST_LEVELS: usize = 4;
/// Only values up to this get a case because a test fails, so larger samples stay a fair test.
const LARGEST_EXCEPTION: i64 = 8;
const MOST_EXCEPTIONS: usize = 9;

/// A series, and what is known of its parameters.
pub struct Setting {
    pub series: Series,
    pub facts: Vec<Term>,
    /// That the range is no shorter than empty, unless that is evident.
    pub ordered: Option<Term>,
    pub assumptions: Assumptions,
    pub points: Vec<Point>,
    /// How many cases this one lies within.
    level: usize,
}

impl Setting {
    pub fn new(series: Series, facts: Vec<Term>) -> Setting {
        let mut assumptions = Assumptions::default();
        for (name, kind) in parameters(&all_of([series.term()].into_iter().chain(facts.clone()))) {
            match kind {
                Kind::Natural => assumptions.declare_natural(&name),
                Kind::Integer => assumptions.declare_integer(&name),
                Kind::Real => {}
            }
        }
        facts.iter().for_each(|fact| assumptions.assume(fact));
        let ordered =
            relation(">=", &series.to, &collected(&offset(&series.from, -1), &assumptions));
        let ordered = (assumptions.decide(&ordered) != Some(true)).then_some(ordered);
        ordered.iter().for_each(|fact| assumptions.assume(fact));
        let points = samples(&series.term(), &facts);
        Setting { series, facts, ordered, assumptions, points, level: 0 }
    }

    fn planner<'a>(&'a self, planner: Planner<'a>) -> Planner<'a> {
        Planner { assumptions: &self.assumptions, ..planner }
    }

    pub fn pole(&self) -> Option<Pole> {
        pole(&self.series, &self.assumptions, &self.points)
    }

    /// A plan, and the number of points at which its result agreed with direct summation.
    pub fn plan(&self, planner: Planner, route: &Route) -> (Plan, usize) {
        let (planner, mut agreed) = (self.planner(planner), 0);
        let plan = planner.plan(&self.series, route, &mut |plan| {
            agreed = self.settle(planner, plan)?;
            Ok(())
        });
        (plan, agreed)
    }

    /// Gives the plan its cases, and says at how many points it then agrees with direct summation.
    fn settle(&self, planner: Planner, plan: &mut Plan) -> Attempt<usize> {
        let (series, usual) = (self.series.term(), plan.last().clone());
        let mut conditions = plan.derivation.conditions();
        conditions.retain(|condition| condition.name().starts_with(['<', '>']));
        let mut branches = Vec::new();
        if plan.method != Method::TermByTerm {
            for case in planner.singular_cases(&self.series, &usual, &conditions)? {
                self.add_case(planner, plan, &mut branches, &case)?;
            }
        }
        // A form that has had to be mended is tested further out.
        let wider = OnceCell::new();
        for exceptions in 0..=MOST_EXCEPTIONS {
            let points = match exceptions == 0 && conditions.is_empty() {
                true => &self.points,
                false => wider.get_or_init(|| {
                    [self.points.clone(), wider_samples(&series, &self.facts, &conditions)].concat()
                }),
            };
            let case = |rest, (test, value): &(Term, Term)| {
                Term::new("if", [test.clone(), value.clone(), rest])
            };
            let result = branches.iter().rev().fold(usual.clone(), case);
            let Trial { agreed, failures } = against_direct_summation(&series, &result, points);
            let Some(failure) = failures.first() else {
                if agreed == 0 && plan.method != Method::TermByTerm {
                    return Err(prose![
                        "It gives ",
                        result,
                        ", which could not be tested against direct summation."
                    ]);
                }
                let step = (!branches.is_empty()).then(|| cases_step(&plan.cases, result));
                plan.derivation.steps.extend(step);
                return Ok(agreed);
            };
            // Exceptions come first, since the tests of the other cases may have no value there.
            let wrong = || disagreement(&usual, failure);
            let later = (branches.split_off(exceptions), plan.cases.split_off(exceptions));
            self.add_case(planner, plan, &mut branches, &exception(&failures).ok_or_else(wrong)?)?;
            if branches.len() == exceptions {
                return Err(wrong());
            }
            branches.extend(later.0);
            plan.cases.extend(later.1);
        }
        Err(prose!["It gives ", usual, ", which has too many exceptions."])
    }

    /// Sums the series in a case, unless that cannot arise or the sum has no value there.
    fn add_case(
        &self,
        planner: Planner,
        plan: &mut Plan,
        branches: &mut Vec<(Term, Term)>,
        case: &Case,
    ) -> Attempt {
        let condition = all_of(case.iter().map(Fix::condition));
        let unsettled = || {
            prose![
                "It gives ",
                plan.last(),
                ", but no closed form for the case ",
                &condition,
                ". An assumption can rule that case out."
            ]
        };
        if self.assumptions.decide(&condition) == Some(false)
            || branches.iter().any(|(own, _)| *own == condition)
        {
            return Ok(());
        }
        let setting = self.narrowed(planner, case, branches).ok_or_else(unsettled)?;
        let mut special = match setting.pole() {
            _ if setting.points.is_empty() => return Ok(()),
            Some(pole) => match setting.short_of(planner, &pole) {
                Some(special) => special,
                None => return Ok(()),
            },
            None => setting.plan(Planner { differences: &[], ..planner }, &Route::default()).0,
        };
        special.derivation.title = prose!["If ", &condition];
        let outcome = if special.obstacle().is_some() { Err(unsettled()) } else { Ok(()) };
        branches.push((condition, special.last().clone()));
        plan.cases.push(special);
        outcome
    }

    fn narrowed(&self, planner: Planner, case: &Case, earlier: &[(Term, Term)]) -> Option<Setting> {
        (self.level < MOST_LEVELS && !case.is_empty()).then_some(())?;
        let (mut series, mut facts) = (self.series.clone(), self.facts.clone());
        let excluded = earlier.iter().filter(|(test, _)| test.name() == "=");
        facts.extend(excluded.map(|(test, _)| Term::new("!=", test.arguments())));
        for fix in case {
            series = fix.applied_to(&series, &planner)?;
            let Fix::Value(name, value) = fix else { continue };
            facts.iter_mut().for_each(|fact| *fact = fact.substitute_free(name, value));
            let divisors = super::hazards::divisors(value).into_iter();
            facts.extend(divisors.map(|divisor| relation("!=", &divisor, &Term::integer(0))));
        }
        let tidy = |term: &Term| collected(term, &Assumptions::default());
        let series = series.between(tidy(&series.from), tidy(&series.to));
        let mut setting = Setting::new(series, facts);
        // Collecting could cancel a pole, so it waits until there is known to be none.
        if setting.pole().is_none() {
            setting.series.body =
                collected(&setting.series.body, &setting.planner(planner).within(&setting.series));
        }
        Some(Setting { level: self.level + 1, ..setting })
    }

    /// The sum for the few ranges that stop short of a pole. `None` if there are none.
    fn short_of(&self, planner: Planner, Pole { index, room }: &Pole) -> Option<Plan> {
        let (planner, series) = (self.planner(planner), &self.series);
        (*room > 0 && planner.count(series).is_none()).then_some(())?;
        let mut plan = Plan::new(Method::TermByTerm, series.term());
        let why = prose![
            "The term at ",
            relation("=", &series.index, index),
            " has no value, so only a range that stops short of it has a sum."
        ];
        if *room > MOST_CASES {
            return Some(stopped(plan, why));
        }
        plan.push(identity("write out", planner.by_length(series, *room)).remark("Why", why));
        Some(match planner.closed_form(&mut plan, series) {
            Ok(()) => plan,
            Err(reason) => stopped(plan, reason),
        })
    }
}

fn cases_step(cases: &[Plan], result: Term) -> Step {
    let step = Step::new("cases", derivation::Inference::Series(Inference::Cases), result);
    let why = "The general form fails at these values, so each is summed by itself.";
    Step { subderivations: cases.iter().map(|case| case.derivation.clone()).collect(), ..step }
        .remark("Why", why.into())
}

/// The small whole value of one parameter that accounts for the most failures, provided that each
/// failure has some such value to blame.
fn exception(failures: &[Point]) -> Option<Case> {
    let suspects = |point: &Point| -> Vec<(Term, i64)> {
        let values =
            point.0.iter().filter_map(|(name, _)| Some((name.clone(), point.whole_number(name)?)));
        values.filter(|(_, value)| value.abs() <= LARGEST_EXCEPTION).collect()
    };
    let all: Vec<_> = failures.iter().map(suspects).collect();
    all.iter().all(|own| !own.is_empty()).then_some(())?;
    let blame = |suspect: &&(Term, i64)| {
        (all.iter().filter(|own| own.contains(suspect)).count(), -suspect.1.abs())
    };
    let (name, value) = all.iter().flatten().max_by_key(blame)?;
    Some(vec![Fix::Value(name.clone(), Term::integer(*value))])
}

fn disagreement(result: &Term, point: &Point) -> Prose {
    let values = point.0.iter().map(|(name, value)| format!("{name} = {}", value.real));
    let place = Some(values.collect::<Vec<_>>().join(", ")).filter(|place| !place.is_empty());
    let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
    prose!["It gives ", result, ", which disagrees with direct summation", place, "."]
}
