//! The cubic: a linear substitution removes its square, and a second makes it fit a Collection rule.

use super::change_of_unknown::change;
use super::compiled;
use super::polynomial::{Polynomial, is_general, written};
use crate::goal::{Goal, bindings, equals_zero, equation, multiple};
use crate::moves::{Move, Needs, nonzero};
use crate::{matcher, particular};
use rippler_algebra::form::coefficients;
use rippler_algebra::{call, power, sum_of};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Inference, Instance, NEW_UNKNOWN, gap, parameters};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Rule, Term};
use std::rc::Rc;

pub fn solve<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let [leading, rest @ ..] = Polynomial::of(goal)?.coefficients::<4>()?;
    if let Needs::Split(split) =
        goal.needs(&[nonzero(&leading)], "Dividing by the first coefficient")
    {
        return Some(split);
    }
    let [b, h, g] = rest.map(|coefficient| goal.tidy(&(coefficient / &leading)));
    let one = Term::integer(1);
    let monic =
        written([(3, one.clone()), (2, b.clone()), (1, h.clone()), (0, g.clone())], goal.unknown());
    let taken = goal.begin().scale("Simplification", equals_zero(&monic), one / &leading);
    if b.name() != "0" {
        return linear_substitution(goal, taken);
    }
    let is_symbolic = !parameters(&(&h + &g)).is_empty();
    if is_symbolic && !is_general(&[h.clone(), g.clone()]) {
        return compiled::built_in(goal, taken, "reduced-cubic", bindings([("h", &h), ("g", &g)]));
    }
    if let Needs::Split(split) = goal.needs(&[nonzero(&h)], "The substitution") {
        return Some(split);
    }
    let theory = RuleSet::Substitution.theory();
    let expression = written([(3, Term::integer(1)), (1, h)], goal.unknown());
    let value = goal.simplify(&-g);
    let by_rule = |rule| trigonometric_substitution(goal, taken.clone(), rule, &expression, &value);
    theory.rules.iter().find_map(by_rule)
}

/// Puts x = z + v, and solves for the v that leaves no term of the second highest degree.
pub fn linear_substitution<'a>(goal: &'a Goal, taken: Move<'a>) -> Option<Move<'a>> {
    let (known, x) = (&goal.scope.constant, goal.unknown());
    let (z, v) = (goal.scope.fresh(&["z", "y"]), goal.scope.fresh(&["v"]));
    let shifted =
        goal.obtain(coefficients(&gap(taken.line()).replace_all(x, &(&z + &v)), &z, known))?;
    let degree = shifted.len().checked_sub(2)?;
    let condition = equals_zero(&shifted[degree]);
    let shift = particular(&condition, &v, known, goal.solver.budget).into_iter().next()?.value;
    let reduced = (0..).zip(&shifted).map(|(n, c)| (n, goal.tidy(&c.replace_all(&v, &shift))));
    let inner = written(reduced.collect::<Vec<_>>().into_iter().rev(), &z);
    let why = prose![
        "With ",
        equation(x, &(&z + &v)),
        " there is no term in ",
        power(&z, &Term::integer(degree)),
        " if ",
        condition,
        ", that is if ",
        equation(&v, &shift),
        "."
    ];
    let meaning = goal.simplify(&(x - shift));
    Some(change(taken, &equals_zero(&inner), &z, &meaning, None).saying("Why", why))
}

/// The matcher finds the scale W at which the cubic is the left side of the rule.
fn trigonometric_substitution<'a>(
    goal: &'a Goal,
    taken: Move<'a>,
    rule: &Rule,
    expression: &Term,
    value: &Term,
) -> Option<Move<'a>> {
    let (x, scale, angle) = (goal.unknown(), Term::leaf("?w"), goal.scope.fresh(&["u", "t"]));
    let pattern = bindings([("U", x), ("W", &scale)]).apply(&rule.left.arguments()[0]);
    let found = goal.obtain(matcher::find(
        &pattern,
        expression,
        x,
        &goal.scope.constant,
        goal.solver.budget,
    ))?;
    let scale = goal.tidy(&call("abs", &found.transform.substitution().apply(&scale)));
    let substitution = bindings([("U", x), ("W", &scale), ("V", value), (NEW_UNKNOWN, &angle)]);
    let form = Instance { rule: rule.clone(), substitution };
    match goal.needs(&[found.conditions.clone(), form.conditions()].concat(), "The substitution") {
        Needs::Met => {}
        Needs::Refuted => return None,
        Needs::Split(split) => return Some(split),
    }
    let put_in = form.right().arguments()[1].clone();
    let function = put_in.arguments().last()?;
    let [_, linear, _, cubic] = &goal.obtain(coefficients(
        &expression.replace_all(x, &put_in),
        function,
        &goal.scope.constant,
    ))?[..] else {
        return None;
    };
    let summands = [
        multiple(&goal.tidy(cubic), &power(function, &Term::integer(3))),
        multiple(&goal.tidy(linear), function),
    ];
    let inner = taken.solve_inner(&equation(&sum_of(summands), value), &angle);
    Some(
        taken.infer("Substitution", Inference::Substitution { form, inner, found: Rc::new(found) }),
    )
}
