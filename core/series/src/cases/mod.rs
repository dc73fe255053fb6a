//! Makes a closed form right at every value of its parameters.
//!
//! The methods find a form for parameters in general position. Wherever it would divide by zero, or
//! the kernel finds it wrong at a special value, the series is summed again for that case.

mod cover;
mod exceptions;

use super::certify::Certificates;
use super::hazards::{Pole, divisors, is_undefined, pole};
use super::plan::{Method, Plan, Route, Series, identity, offset};
use super::planner::{Attempt, Planner, stopped};
use super::term_by_term::MOST_CASES;
use cover::{Case, Fix};
use exceptions::MOST_EXCEPTIONS;
use rippler_algebra::{Assumptions, NumberSet, Sampler, all_of, call, collected, relation};
use rippler_kernel::check::series::{self as check, ClosedForm, Rejection, parameters, testable};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{self, Derivation, Prose, Step, prose};
use rippler_kernel::{Assurance, Checked};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

const MOST_LEVELS: usize = 4;
/// How many of the first indices are looked at for a pole that the range must start after.
const MOST_POLES: i64 = 8;

/// A series, and what is known of its parameters.
pub struct Setting {
    pub series: Series,
    pub facts: Vec<Term>,
    /// That the range is no shorter than empty, unless that is evident.
    pub ordered: Option<Term>,
    pub assumptions: Assumptions,
    /// How many cases this one lies within.
    level: usize,
}

impl Setting {
    pub fn new(series: Series, facts: Vec<Term>, budget: &Budget) -> Setting {
        let mut assumptions = Assumptions::default().spending(budget);
        for (name, set) in parameters(&all_of([series.term()].into_iter().chain(facts.clone()))) {
            match set {
                NumberSet::Naturals => assumptions.declare_natural(&name),
                NumberSet::Integers => assumptions.declare_integer(&name),
                NumberSet::Reals => {}
            }
        }
        facts.iter().for_each(|fact| assumptions.assume(fact));
        // From m, the sum of 1/i has a value only if m is at least 1.
        if !series.from.is_numeral() && assumptions.is_nonnegative(&series.from) {
            let has_value = |at: &i64| !is_undefined(&series.at(&Term::integer(*at)), &assumptions);
            if let Some(least @ 1..) = (0..MOST_POLES).find(has_value) {
                assumptions.assume(&relation(">=", &series.from, &Term::integer(least)));
            }
        }
        let ordered =
            relation(">=", &series.to, &collected(&offset(&series.from, -1), &assumptions));
        let ordered = (assumptions.decide(&ordered) != Some(true)).then_some(ordered);
        ordered.iter().for_each(|fact| assumptions.assume(fact));
        Setting { series, facts, ordered, assumptions, level: 0 }
    }

    fn planner<'a>(&'a self, planner: Planner<'a>) -> Planner<'a> {
        Planner { assumptions: &self.assumptions, ..planner }
    }

    pub fn pole(&self) -> Option<Pole> {
        pole(&self.series, &self.assumptions)
    }

    /// Whether some values are found that meet the facts. The kernel misses none that are not.
    fn is_inhabited(&self, budget: &Budget) -> bool {
        let facts: Vec<Term> = self.facts.iter().chain(&self.ordered).map(testable).collect();
        let names = parameters(&all_of([self.series.term()].into_iter().chain(facts.clone())));
        Sampler::new(&names, &facts).spending(budget).points(1).is_ok()
    }

    /// A plan, and its result as the kernel has checked it, unless it failed.
    pub fn plan(&self, planner: Planner, route: &Route) -> (Plan, Option<Checked<ClosedForm>>) {
        let (planner, mut checked) = (self.planner(planner), None);
        let plan = planner.plan(&self.series, route, &mut |plan| {
            checked = Some(self.settle(planner, plan)?);
            Ok(())
        });
        (plan, checked)
    }

    /// Puts a closed form to the kernel.
    pub fn check(
        &self,
        planner: Planner,
        value: &Term,
        divisors: Vec<Term>,
    ) -> Result<Checked<ClosedForm>, Rejection> {
        let (series, assumptions) = (self.series.term(), self.facts.clone());
        let answer = ClosedForm { series, assumptions, value: value.clone() };
        // The search for certificates must leave the kernel enough to test what it cannot show.
        let budget = &planner.budget.share(planner.budget.remaining() / 4);
        let certifier = Certificates { planner: Planner { budget, ..planner }, divisors };
        check::closed_form(answer, &certifier, planner.budget)
    }

    /// Gives the plan cases until the kernel accepts its result.
    fn settle(&self, planner: Planner, plan: &mut Plan) -> Attempt<Checked<ClosedForm>> {
        // In rᵇ⁺¹ − rᵃ, r = 0 needs no case: the sum has a value only if no exponent is negative.
        let bases = planner.risky_bases(plan.last());
        if bases.iter().any(|base| !divisors(plan.last()).contains(base)) {
            let (mut plain, budget) =
                (plan.clone(), &planner.budget.share(planner.budget.remaining() / 4));
            let settled = self.with_singular_cases(Planner { budget, ..planner }, &mut plain, &[]);
            if let Some(checked) = settled.ok().filter(|it| it.assurance() == Assurance::Algebra) {
                *plan = plain;
                return Ok(checked);
            }
        }
        self.with_singular_cases(planner, plan, &bases)
    }

    fn with_singular_cases(
        &self,
        planner: Planner,
        plan: &mut Plan,
        bases: &[Term],
    ) -> Attempt<Checked<ClosedForm>> {
        let usual = plan.last().clone();
        let mut conditions = plan.derivation.conditions();
        conditions.retain(|condition| condition.name().starts_with(['<', '>']));
        let (mut branches, mut unsettled, mut failed) = (Vec::new(), Vec::new(), Vec::new());
        if plan.method != Method::TermByTerm {
            let (cases, unsolved) =
                planner.singular_cases(&self.series, &usual, &conditions, bases)?;
            unsettled = unsolved;
            for case in cases {
                if let Err(condition) = self.add_case(planner, plan, &mut branches, &case) {
                    unsettled.push(condition);
                    failed.extend(plan.cases.pop_if(|special| special.obstacle().is_some()));
                }
            }
        }
        let settled = self.with_exceptions(planner, plan, branches);
        match (settled, unsettled.into_iter().next()) {
            // The general form may be right in a case that could not be summed by itself.
            (Ok(checked), _) if checked.assurance() == Assurance::Algebra => Ok(checked),
            (settled, None) => settled,
            (_, Some(condition)) => {
                plan.cases.extend(failed);
                Err(without_a_case(plan, &usual, condition))
            }
        }
    }

    /// Adds a case for each value at which the kernel finds the result wrong.
    fn with_exceptions(
        &self,
        planner: Planner,
        plan: &mut Plan,
        mut branches: Vec<(Term, Term)>,
    ) -> Attempt<Checked<ClosedForm>> {
        let usual = plan.last().clone();
        if branches.last().is_some_and(|(_, value)| *value == usual) {
            branches.pop();
            plan.cases.pop();
        }
        let (divisors, mut exceptions) = (self.divisors_in(&plan.derivation), 0);
        while exceptions <= MOST_EXCEPTIONS {
            let case = |rest, (test, value): &(Term, Term)| {
                Term::new("if", [test.clone(), value.clone(), rest])
            };
            let result = branches.iter().rev().fold(usual.clone(), case);
            let counterexamples = match self.check(planner, &result, divisors.clone()) {
                Ok(checked) => {
                    let step = (!branches.is_empty()).then(|| cases_step(&plan.cases, result));
                    plan.derivation.steps.extend(step);
                    return Ok(checked);
                }
                Err(Rejection::Wrong(counterexamples)) => counterexamples,
                Err(untested) => return Err(rejected(&result, &untested)),
            };
            let wrong = || rejected(&usual, &Rejection::Wrong(counterexamples.clone()));
            // Exceptions come first, since the tests of the other cases may have no value there.
            let later = (branches.split_off(exceptions), plan.cases.split_off(exceptions));
            for case in self
                .exceptional_cases(&result, &counterexamples, planner.budget)
                .ok_or_else(wrong)?
            {
                self.add_case(planner, plan, &mut branches, &case)
                    .map_err(|condition| without_a_case(plan, &usual, condition))?;
            }
            if branches.len() == exceptions {
                return Err(wrong());
            }
            exceptions = branches.len();
            branches.extend(later.0);
            plan.cases.extend(later.1);
        }
        Err(prose!["It gives ", usual, ", which has too many exceptions."])
    }

    /// All that a derivation divides by, in terms of the parameters alone.
    fn divisors_in(&self, derivation: &Derivation) -> Vec<Term> {
        let (series, mut found) = (self.series.term(), Vec::new());
        for step in &derivation.steps {
            let within = step.subderivations.iter().flat_map(|inner| self.divisors_in(inner));
            for divisor in divisors(&step.after.erase()).into_iter().chain(within) {
                let is_ours = parameters(&divisor).iter().all(|(name, _)| series.has_free(name));
                if is_ours && !found.contains(&divisor) {
                    found.push(divisor);
                }
            }
        }
        found
    }

    /// Sums the series in a case, unless that cannot arise or the sum has no value there. It
    /// fails with the condition of the case.
    fn add_case(
        &self,
        planner: Planner,
        plan: &mut Plan,
        branches: &mut Vec<(Term, Term)>,
        case: &Case,
    ) -> Result<(), Term> {
        let condition = all_of(case.iter().map(Fix::condition));
        // That a sine is not 0 rules out both values of the cosine, and is what the algebra needs.
        let unsettled = match &case[..] {
            [Fix::Cosine(angle, _)] => relation("=", &call("sin", angle), &Term::integer(0)),
            _ => condition.clone(),
        };
        if self.assumptions.decide(&condition) == Some(false)
            || self.facts.contains(&excluding(&unsettled))
            || branches.iter().any(|(own, _)| *own == condition)
        {
            return Ok(());
        }
        let setting = self.narrowed(planner, case, branches).ok_or_else(|| unsettled.clone())?;
        let mut special = match setting.pole() {
            _ if !setting.is_inhabited(planner.budget) => return Ok(()),
            Some(pole) => match setting.short_of(planner, &pole) {
                Some(special) => special,
                None => return Ok(()),
            },
            None => setting.plan(Planner { differences: &[], ..planner }, &Route::default()).0,
        };
        special.derivation.title = prose!["If ", &condition];
        let outcome = match special.obstacle() {
            Some(_) => Err(unsettled),
            None => {
                branches.push((condition, special.last().clone()));
                Ok(())
            }
        };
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
            let divisors = divisors(value).into_iter();
            facts.extend(divisors.map(|divisor| relation("!=", &divisor, &Term::integer(0))));
        }
        let tidy = |term: &Term| collected(term, &Assumptions::default());
        let series = series.between(tidy(&series.from), tidy(&series.to));
        let mut setting = Setting::new(series, facts, planner.budget);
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

/// That a condition fails, as one would assume it.
pub fn excluding(condition: &Term) -> Term {
    match condition.parts() {
        ("=", sides) => Term::new("!=", sides),
        _ => call("not", condition),
    }
}

fn without_a_case(plan: &mut Plan, usual: &Term, condition: Term) -> Prose {
    let reason = prose![
        "It gives ",
        usual,
        ", but no closed form was found for the case ",
        &condition,
        ". An assumption can rule that case out."
    ];
    plan.unsettled = Some(condition);
    reason
}

fn cases_step(cases: &[Plan], result: Term) -> Step {
    let step = Step::new("cases", derivation::Inference::Series(Inference::Cases), result);
    let why = "The general form fails at these values, so each is worked out by itself.";
    Step { subderivations: cases.iter().map(|case| case.derivation.clone()).collect(), ..step }
        .remark("Why", why.into())
}

pub fn rejected(result: &Term, rejection: &Rejection) -> Prose {
    let fault = match rejection {
        Rejection::Untested(reason) => prose!["but ", reason.clone()],
        Rejection::Wrong(counterexamples) => {
            let values = counterexamples[0].point.bindings();
            let at = if values.is_empty() { "" } else { " at " };
            let values = values.iter().map(|(name, value)| relation("=", name, value));
            prose!["which disagrees with direct summation", at, Prose::joined(values, ", ")]
        }
    };
    prose!["It gives ", result, ", ", fault, "."]
}
