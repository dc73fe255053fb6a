//! Compiled methods: a general equation, solved once, serves for its instances.

use crate::goal::{Goal, INTEGERS};
use crate::matcher;
use crate::moves::Move;
use crate::scope::Scope;
use crate::search;
use rippler_algebra::Assumptions;
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{
    Inference, Solved, algebraic, gap, instantiated, parameters,
};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Method, Theory};
use rippler_logic::term::{Name, Substitution, Term};
use std::cell::RefCell;
use std::rc::Rc;

thread_local! {
    static BUILT_IN: RefCell<Vec<(Name, Rc<Solved>)>> = RefCell::default();
}

fn compile(method: &Method, theory: &Theory, budget: &Budget) -> Rc<Solved> {
    let outside = Scope::new(&method.unknown, &Assumptions::default());
    Rc::new(search::solve(&method.equation, &[], &outside, theory, budget))
}

/// Uses one of Rippler's own general equations, which the last line is with these parameters.
/// Compiling it is not charged to the problem, whose answer must not depend on what came before.
pub fn built_in<'a>(
    goal: &Goal,
    taken: Move<'a>,
    name: &str,
    mut values: Substitution,
) -> Option<Move<'a>> {
    let method = RuleSet::Methods.method(name)?;
    let known = BUILT_IN.with_borrow(|all| all.iter().find(|(own, _)| own == name).cloned());
    let general = known.map_or_else(
        || {
            let general = compile(&method, &Theory::default(), &Budget::new(Budget::USUAL));
            BUILT_IN.with_borrow_mut(|all| all.push((method.name.clone(), general.clone())));
            general
        },
        |(_, general)| general,
    );
    values.bind(method.unknown.name(), goal.unknown());
    instantiate(goal, taken, &method, general, values)
}

/// Uses the first of the problem's own methods of which the equation is an instance.
pub fn given_method<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let theory = goal.solver.theory;
    // What a method leaves to be isolated must not be handed back to it.
    if theory.methods.is_empty() || goal.occurrences(goal.equation) < 2 && goal.trail.is_some() {
        return None;
    }
    theory.methods.iter().find_map(|method| {
        let (values, _) = matched(goal, method)?;
        let without_methods = Theory { rules: theory.rules.clone(), ..Theory::default() };
        let general = compile(method, &without_methods, goal.solver.budget);
        instantiate(goal, goal.begin(), method, general, values)
    })
}

/// The values of a general equation's unknown and parameters that make it the goal.
pub fn matched(goal: &Goal, method: &Method) -> Option<(Substitution, algebraic::Match)> {
    let variable = |name: Term| (name.name().clone(), Term::leaf(format!("?{}", name.name())));
    let variables: Substitution = parameters(&method.equation).into_iter().map(variable).collect();
    let found = goal.obtain(matcher::instance(
        &instantiated(&gap(&method.equation), &variables),
        variables.get(method.unknown.name())?,
        &gap(goal.equation),
        goal.unknown(),
        &goal.scope.constant,
        goal.solver.budget,
    ))?;
    let values = found.transform.substitution();
    let value = |(name, variable): (&Name, &Term)| {
        Some((name.clone(), values.get(variable.name())?.clone()))
    };
    let values = variables.iter().map(value).collect::<Option<_>>()?;
    found.conditions.iter().all(|condition| goal.holds(condition)).then_some((values, found))
}

fn instantiate<'a>(
    goal: &Goal,
    taken: Move<'a>,
    method: &Method,
    general: Rc<Solved>,
    mut instance: Substitution,
) -> Option<Move<'a>> {
    let mut scope = goal.scope.clone();
    for integer in general.integers() {
        let fresh = scope.fresh(&INTEGERS);
        instance.bind(integer.name(), &fresh);
        scope = scope.with_integers(&[fresh]);
    }
    let by = format!("Compiled method: {}", method.name);
    general.obstacle.is_none().then(|| taken.infer(&by, Inference::Compiled { general, instance }))
}
