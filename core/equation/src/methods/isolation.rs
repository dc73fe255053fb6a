//! Isolation: stripping the functions from around the unknown, outermost first.

use crate::goal::{Goal, bindings, equation};
use crate::moves::Move;
use rippler_algebra::form::{as_fraction, factors};
use rippler_algebra::{call, power, product_of};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::parameters;
use rippler_logic::term::{Rule, Substitution, Term};

pub fn change_sides<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    (!goal.varies(goal.left())).then(|| {
        goal.begin().scale("Changing sides", equation(goal.right(), goal.left()), Term::integer(-1))
    })
}

pub fn isolate<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    if goal.varies(goal.right()) || !is_worth_stripping(goal.left(), goal) {
        return None;
    }
    let fits = |rule: &Rule| {
        let substitution = Substitution::matching(&rule.left, goal.equation)?;
        let holders = substitution.iter().filter(|(_, value)| goal.varies(value)).count();
        let holds_alone = holders == 1 && substitution.get("U").is_none_or(|u| goal.varies(u));
        holds_alone.then(|| goal.instance(rule, substitution))?
    };
    let theory = RuleSet::Isolation.theory();
    let given =
        goal.solver.theory.rules.iter().filter(|r| r.left.name() == "=" && !r.backward_only);
    square_below(goal).or_else(|| {
        let instance = given.chain(&theory.rules).find_map(fits)?;
        Some(goal.begin().apply("Isolation", instance))
    })
}

/// Whether the unknown occurs once, or all its occurrences are inside a function that can go.
fn is_worth_stripping(mut term: &Term, goal: &Goal) -> bool {
    loop {
        let mut holders = term.arguments().iter().filter(|argument| goal.varies(argument));
        match (holders.next(), holders.next()) {
            (Some(only), None) if matches!(term.name().as_str(), "+" | "-" | "*" | "/") => {
                term = only
            }
            (_, second) => return second.is_none(),
        }
    }
}

/// Takes a square root with a square denominator outside it, so that ±√(d/a²) is ±√d/a.
fn square_below<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let ("^", [base, exponent]) = goal.left().parts() else { return None };
    if exponent.name() != "2" || parameters(goal.right()).is_empty() {
        return None;
    }
    let (above, below) = goal.obtain(as_fraction(goal.right(), &goal.scope.known))?;
    let root = |(factor, times): (Term, i32)| match factor.as_rational() {
        Some(_) => {
            goal.simplify(&call("sqrt", &factor)).as_rational().map(|root| Term::rational(&root))
        }
        None => (times % 2 == 0).then(|| power(&factor, &Term::integer(times / 2))),
    };
    let roots: Vec<_> = goal
        .obtain(factors(&below, &goal.scope.known))?
        .into_iter()
        .map(root)
        .collect::<Option<_>>()?;
    let root = Some(goal.simplify(&product_of(roots))).filter(|root| root.name() != "1")?;
    let values = bindings([("U", base), ("B", &above), ("A", &root)]);
    let instance = goal.instance(&RuleSet::Removal.rule("square-below")?, values)?;
    Some(goal.begin().rearrange("Simplification", instance.left()).apply("Isolation", instance))
}
