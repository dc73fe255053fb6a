//! Tries the methods in turn, on a sum and on the sums that they leave.

use super::library::Library;
use super::plan::{Method, Perturbation, Plan, Route, Series, offset, replacing};
use rippler_algebra::summand::{Combination, Field};
use rippler_algebra::{Assumptions, NoForm, call, collected, relation};
use rippler_kernel::derivation::series::{Abbreviations, Inference, spelled_out};
use rippler_kernel::derivation::{Derivation, Ending, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::SumMethod;
use rippler_logic::term::{Position, Term};
use std::cell::OnceCell;

/// A method has worked, or says why it has not.
pub type Attempt<T = ()> = Result<T, Prose>;

/// The work of planning one sum, beyond what its searches count.
const PLAN_COST: usize = 100_000;
const MOST_LEVELS: usize = 8;
const AT_LIMIT: &str = "The search has reached its limit.";

#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub library: &'a Library,
    /// The upper differences that the user supplies.
    pub differences: &'a [Term],
    pub assumptions: &'a Assumptions,
    pub budget: &'a Budget<'a>,
    /// The sums whose plans wait for this one, outermost first.
    pub ancestors: &'a [Term],
}

/// A series to be summed, with the normal form of its summand, which the methods share.
pub struct Goal<'a> {
    pub series: &'a Series,
    planner: Planner<'a>,
    normal_form: OnceCell<Result<(Field<'a>, Combination), NoForm>>,
}

impl<'a> Goal<'a> {
    pub fn new(planner: Planner<'a>, series: &'a Series) -> Goal<'a> {
        Goal { series, planner, normal_form: OnceCell::new() }
    }

    pub fn summand(&self) -> Attempt<(&Field<'a>, &Combination)> {
        let read = || {
            let field = self.planner.field(self.series);
            field.read(&self.series.body).map(|summand| (field, summand))
        };
        match self.normal_form.get_or_init(read) {
            Ok((field, summand)) => Ok((field, summand)),
            Err(NoForm::DoesNotApply) => Err("The summand divides by zero.".into()),
            Err(NoForm::GaveUp) => Err("The summand is too large to work with.".into()),
        }
    }
}

impl<'a> Planner<'a> {
    /// What is known of a summand. An upper difference reaches past the last index, so that
    /// bound is left out.
    pub fn within(&self, series: &Series) -> Assumptions {
        let mut within = self.assumptions.clone();
        within.declare_integer(&series.index);
        within.assume(&relation(">=", &series.index, &series.from));
        within
    }

    /// A bound, so many steps on, as it would be written.
    pub fn moved(&self, bound: &Term, steps: i64) -> Term {
        if steps == 0 { bound.clone() } else { collected(&offset(bound, steps), self.assumptions) }
    }

    pub fn field(&self, series: &Series) -> Field<'a> {
        Field::new(&series.index, self.within(series), self.budget)
    }

    /// The first method that reaches a closed form which `finish` accepts, or else the last.
    pub fn plan(
        &self,
        series: &Series,
        route: &Route,
        finish: &mut dyn FnMut(&mut Plan) -> Attempt,
    ) -> Plan {
        let mut opening = Plan::new(Method::StandardForm, series.term());
        let ancestors = &[self.ancestors, &[series.term()]].concat();
        let planner = Planner { ancestors, ..*self };
        let series = &match planner.open(&mut opening, series) {
            Ok(series) => series,
            Err(reason) => return stopped(opening, reason),
        };
        let goal = &Goal::new(planner, series);
        let mut attempts = Vec::new();
        for method in planner.order(series, route) {
            let mut plan = Plan { method, ..opening.clone() };
            let outcome = match method {
                Method::Conjugate if series.is_product() => {
                    planner.by_logarithms(&mut plan, series)
                }
                Method::Telescope if series.is_product() => planner.by_quotients(&mut plan, series),
                Method::Perturbate(_) if series.is_product() => {
                    planner.perturbate_product(&mut plan, series, route)
                }
                Method::StandardForm if series.is_product() => {
                    planner.standard_product(&mut plan, series, route)
                }
                Method::StandardForm => planner.standard_form(&mut plan, goal, route),
                Method::Conjugate => planner.conjugate(&mut plan, goal),
                Method::Telescope => planner.telescope(&mut plan, goal),
                Method::Perturbate(how) => planner.perturbate(&mut plan, goal, how, route),
                Method::TermByTerm => planner.term_by_term(&mut plan, series),
                Method::Split => planner.split_range(&mut plan, series),
                Method::Recurrence => planner.by_recurrence(&mut plan, series),
            };
            let closed = outcome.and_then(|()| planner.closed_form(&mut plan, series));
            match closed.and_then(|()| finish(&mut plan)) {
                Ok(()) => return Plan { earlier: attempts, ..plan },
                // With no work left, every test fails, and so a method's own reason means nothing.
                Err(_) if self.budget.remaining() == 0 => {
                    attempts.push(stopped(plan, AT_LIMIT.into()))
                }
                Err(reason) => attempts.push(stopped(plan, reason)),
            }
        }
        let last = attempts.pop().unwrap_or(opening);
        Plan { earlier: attempts, ..last }
    }

    /// Sums the sums within a summand, and gives the series that is left.
    fn open(&self, plan: &mut Plan, series: &Series) -> Attempt<Series> {
        let (own, earlier) = (series.term(), &self.ancestors[..self.ancestors.len() - 1]);
        if earlier.contains(&own) {
            return Err("This is a sum that the plan set out from.".into());
        }
        if self.budget.spend(PLAN_COST).is_err() || earlier.len() >= MOST_LEVELS {
            return Err(AT_LIMIT.into());
        }
        match sums_in(&series.body).is_empty() {
            true => Ok(series.clone()),
            false => self.sum_inner_sums(plan, series),
        }
    }

    /// The paper's order, after the method that the route names.
    fn order(&self, series: &Series, route: &Route) -> Vec<Method> {
        let expand = |method| match method {
            SumMethod::StandardForm => vec![Method::StandardForm],
            SumMethod::Conjugate => vec![Method::Conjugate],
            SumMethod::Telescope => vec![Method::Telescope],
            SumMethod::Perturbate if series.is_product() => {
                vec![Method::Perturbate(Perturbation::OneStep)]
            }
            SumMethod::Perturbate => {
                let ways = super::perturbate::order(series, route.perturbation);
                ways.into_iter().map(Method::Perturbate).collect()
            }
        };
        let mut usual = SumMethod::ALL;
        if series.is_product() {
            // Factors that cancel are better cancelled than gathered into factorials.
            usual[..3].rotate_right(1);
        }
        let others = usual.into_iter().filter(|method| Some(*method) != route.method);
        let mut order: Vec<Method> = route.method.into_iter().flat_map(expand).collect();
        let named = order.len();
        order.extend(others.flat_map(expand));
        if self.may_have_a_recurrence(series) {
            let is_perturbation = |method: &Method| matches!(method, Method::Perturbate(_));
            let place = order[named..].iter().position(is_perturbation);
            order.insert(place.map_or(order.len(), |place| named + place), Method::Recurrence);
        }
        if self.can_be_split(series) {
            order.insert(named, Method::Split);
        }
        if let Some(is_short) = self.can_be_written_out(series) {
            order.insert(if is_short { named } else { order.len() }, Method::TermByTerm);
        }
        order
    }

    /// Replaces each sum in the last line by its closed form.
    pub fn sum_the_rest(&self, derivation: &mut Derivation, subplans: &mut Vec<Plan>) -> Attempt {
        let sums = sums_in(&derivation.last().erase());
        sums.iter().try_for_each(|(at, series)| self.subproblem(derivation, subplans, at, series))
    }

    pub fn subproblem(
        &self,
        derivation: &mut Derivation,
        subplans: &mut Vec<Plan>,
        place: &Position,
        series: &Series,
    ) -> Attempt {
        let (body, names) = without_complex_numbers(series);
        let assumptions = &under_tests(self.assumptions, &derivation.last().erase(), place);
        let planner = Planner { assumptions, ..*self };
        let plan = planner.plan(&series.with_body(body), &Route::default(), &mut |_| Ok(()));
        let outcome = match plan.obstacle() {
            Some(_) => Err(prose![
                "It leaves ",
                series.term(),
                ", for which no method found a closed form."
            ]),
            None => {
                derivation.steps.push(using(derivation, place, &plan, names));
                Ok(())
            }
        };
        subplans.push(plan);
        outcome
    }
}

/// What is known at a place in a term, from the tests of the `if`s around it.
fn under_tests(assumptions: &Assumptions, term: &Term, place: &[usize]) -> Assumptions {
    (0..place.len()).fold(assumptions.clone(), |known, depth| {
        match (term.at(&place[..depth]).map(Term::parts), place[depth]) {
            (Some(("if", [test, ..])), 1) => known.with(test),
            (Some(("if", [test, ..])), 2) => known.with(&call("not", test)),
            _ => known,
        }
    })
}

/// The step that takes over the result of another plan.
pub fn using(
    derivation: &Derivation,
    place: &Position,
    plan: &Plan,
    names: Abbreviations,
) -> rippler_kernel::derivation::Step {
    let found = relation("=", &plan.derivation.start, plan.last());
    let value = spelled_out(plan.last(), &names);
    let meanings: Vec<_> = names.iter().map(|(name, term)| relation("=", name, term)).collect();
    let inference = Inference::Subproblem(names);
    let mut step = replacing(derivation, plan.method.name(), inference, place, value);
    step.subderivations.push(plan.derivation.clone());
    step = step.remark("Subproblem", found.into());
    if meanings.is_empty() { step } else { step.remark("Where", Prose::joined(meanings, ", ")) }
}

pub fn stopped(mut plan: Plan, reason: Prose) -> Plan {
    plan.derivation.ending = Ending::Stopped(reason);
    plan
}

/// The outermost sums and products of a term, left to right.
pub fn sums_in(term: &Term) -> Vec<(Position, Series)> {
    fn visit(term: &Term, place: &mut Position, found: &mut Vec<(Position, Series)>) {
        if let Some(series) = Series::of(term) {
            return found.push((place.clone(), series));
        }
        for (number, argument) in term.arguments().iter().enumerate() {
            place.0.push(number);
            visit(argument, place, found);
            place.0.pop();
        }
    }
    let mut found = Vec::new();
    visit(term, &mut Position::root(), &mut found);
    found
}

/// The algebra knows only real numbers, so a letter stands for each complex one. What is found
/// for the letter is an identity between rational functions, and holds for complex values too.
fn without_complex_numbers(series: &Series) -> (Term, Abbreviations) {
    let (mut body, mut names) = (series.body.clone(), Abbreviations::new());
    loop {
        let Some(number) = body.subterms().find(|part| super::phasors::is_turn(part)).cloned()
        else {
            return (body, names);
        };
        let name = Term::fresh(if names.is_empty() { "z" } else { "w" }, &[&series.term(), &body]);
        body = body.replace_all(&number, &name);
        names.push((name, number));
    }
}
