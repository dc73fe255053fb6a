//! Homogenization: writing the circular or hyperbolic functions of the unknown in terms of one.

use super::angles::Angles;
use super::factorisation::{factorised, has_factors};
use crate::goal::{CIRCULAR, Goal, bindings, equals_zero, multiple, sum_of_summands, whole_number};
use crate::moves::{Move, Needs, nonzero};
use rippler_algebra::{call, multiplicands, power, product_of, sum_of};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Instance, gap};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Rule, Term};

const BY: &str = "Homogenization";
const HYPERBOLIC: [&str; 4] = ["sinh", "cosh", "tanh", "sech"];

pub fn one_function<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (family, functions) = [&CIRCULAR[..], &HYPERBOLIC]
        .into_iter()
        .find_map(|family| Some((family, functions_in(goal, goal.simplified(), family)?)))?;
    let angles = Angles::of(goal, &functions)
        .filter(|angles| functions.len() > 1 && angles.largest() <= 3)?;
    // A function that is there already is the likeliest to serve.
    let mut targets = family.to_vec();
    targets.sort_by_key(|name| !functions.contains(&call(name, &angles.unit)));
    let in_terms_of = |line: &Term, target: &str| {
        let (taken, reduced) = (toward(goal, line, &angles, target)?, call(target, &angles.unit));
        let why = prose!["Everything can be written in terms of ", &reduced, "."];
        (functions_in(goal, taken.line(), family)? == [reduced])
            .then(|| taken.saying("Why", why).standard_form())
    };
    let lines = [goal.simplified().clone(), equals_zero(&sum_of_summands(goal.summands()))];
    lines.iter().find_map(|line| targets.iter().find_map(|target| in_terms_of(line, target)))
}

/// The outermost functions of this family that hold the unknown, if it is nowhere else.
fn functions_in(goal: &Goal, line: &Term, family: &[&str]) -> Option<Vec<Term>> {
    let (mut found, mut pending) = (Vec::new(), vec![line]);
    while let Some(term) = pending.pop() {
        if term == goal.unknown() {
            return None;
        } else if !family.contains(&term.name().as_str()) {
            pending.extend(term.arguments().iter().rev());
        } else if goal.varies(term) && !found.contains(term) {
            found.push(term.clone());
        }
    }
    Some(found)
}

/// The arccosine by way of the arcsine of the same thing.
pub fn complementary_inverses<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let [first, second] = goal.offenders() else { return None };
    (goal.has_only_offenders(&["arcsin", "arccos"]) && first.arguments() == second.arguments())
        .then_some(())?;
    let rule = RuleSet::Homogenization.rule("arccos-by-arcsin")?;
    let identity = goal.instance(&rule, bindings([("U", &first.arguments()[0])]))?;
    Some(goal.begin().rewrite(BY, goal.simplified().clone(), vec![identity])?.standard_form())
}

/// Uses the rules whose right sides are written in `target`.
fn toward<'a>(goal: &'a Goal, line: &Term, angles: &Angles, target: &str) -> Option<Move<'a>> {
    let arranged = with_squares(&angles.spelled_out(line), target);
    let theory = RuleSet::Homogenization.theory();
    let serves = |rule: &&Rule| rule.right.subterms().any(|part| part.name() == target);
    let rules: Vec<_> = theory.rules.iter().filter(serves).cloned().collect();
    let identities =
        goal.exhaust(&arranged, &rules, |_, values| values.get("U") == Some(&angles.unit))?;
    goal.begin().rewrite(BY, arranged, identities)
}

/// Higher powers of functions other than `target` as powers of their squares.
fn with_squares(term: &Term, target: &str) -> Term {
    let is_other =
        |name: &str| name != target && (CIRCULAR.contains(&name) || HYPERBOLIC.contains(&name));
    match term.parts() {
        ("^", [base, exponent]) if is_other(base.name()) && whole_number(exponent) > Some(2) => {
            let times = whole_number(exponent).unwrap_or_default();
            let square = power(base, &Term::integer(2));
            let even = if times < 4 { square } else { power(&square, &Term::integer(times / 2)) };
            if times % 2 == 0 { even } else { even * base }
        }
        _ => term.map_arguments(|part| with_squares(part, target)),
    }
}

/// Writes the hyperbolic functions by their definitions.
pub fn hyperbolic<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    goal.has_offender(&["sinh", "cosh", "tanh", "sech", "arctanh"]).then_some(())?;
    let identities =
        goal.exhaust(goal.simplified(), &RuleSet::Exponentials.theory().rules, |_, _| true)?;
    goal.begin().rewrite(BY, goal.simplified().clone(), identities)
}

/// The one angle, if the equation has no functions of the unknown but its sine and cosine.
fn only_angle(goal: &Goal) -> Option<Angles> {
    let applies = goal.offenders().len() == 2 && goal.has_only_offenders(&["sin", "cos"]);
    applies.then(|| Angles::of(goal, goal.offenders()))?.filter(|angles| angles.largest() == 1)
}

/// Where the degrees in sine and cosine are all even or all odd, dividing by a power of the
/// cosine leaves a polynomial in the tangent.
pub fn divide_by_cosine<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let angle = only_angle(goal)?.unit;
    let (sine, cosine) = (call("sin", &angle), call("cos", &angle));
    let degrees = |varying: &Term| {
        multiplicands(varying).iter().try_fold((0, 0), |(sines, all), factor| {
            let (base, times) = match factor.parts() {
                ("^", [base, exponent]) => {
                    (base, whole_number(exponent).filter(|n| (1..100).contains(n))?)
                }
                _ => (factor, 1),
            };
            (*base == sine || *base == cosine)
                .then(|| (sines + times * i64::from(*base == sine), all + times))
        })
    };
    let degrees: Vec<_> =
        goal.summands().iter().map(|s| degrees(&s.varying)).collect::<Option<_>>()?;
    let highest = degrees.iter().map(|(_, all)| *all).max()?;
    if degrees.iter().any(|(_, all)| (highest - all) % 2 != 0) {
        return None;
    }
    match goal.needs(&[nonzero(&cosine)], "Dividing by the cosine") {
        Needs::Met => {}
        Needs::Refuted => return None,
        Needs::Split(split) => return Some(split),
    }
    let instance = |name| {
        Some(Instance {
            rule: RuleSet::Products.rule(name)?,
            substitution: bindings([("U", &angle)]),
        })
    };
    let mut identities = vec![instance("quotient-as-tangent")?, instance("secant-squared")?];
    let raised = |base: Term, times: i64| match times {
        0 => None,
        1 => Some(base),
        _ => Some(power(&base, &Term::integer(times))),
    };
    let summands = goal.summands().iter().zip(degrees).map(|(summand, (sines, all))| {
        let factors = [
            raised(identities[0].left(), sines),
            raised(identities[1].left(), (highest - all) / 2),
        ];
        let product = factors.into_iter().flatten().reduce(|left, right| left * right);
        match (product, summand.coefficient.parts()) {
            (Some(product), ("1" | "-", [] | [_])) if product.name() != "/" => {
                multiple(&summand.coefficient, &product)
            }
            (Some(product), ("1", [])) => product,
            (Some(product), _) => &summand.coefficient * product,
            (None, _) => summand.coefficient.clone(),
        }
    });
    let line = equals_zero(&sum_of(summands));
    identities.retain(|identity| line.contains(&identity.left()));
    let divisor = product_of(raised(cosine, highest));
    let why = prose!["Both sides are divided by ", &divisor, ", which is not zero here."];
    let taken =
        goal.begin().scale("Dividing", line.clone(), Term::integer(1) / divisor).saying("Why", why);
    Some(taken.rewrite(BY, line, identities)?.standard_form())
}

/// Replaces the squares of the sine or of the cosine, if the result has factors.
pub fn pythagoras<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (angles, line) = (only_angle(goal)?, equals_zero(&sum_of_summands(goal.summands())));
    ["sin", "cos"].into_iter().find_map(|target| {
        let taken = toward(goal, &line, &angles, target)?;
        has_factors(goal, &gap(taken.line())).then(|| factorised(goal, taken.standard_form()))?
    })
}

/// Everything by way of the tangent of half the angle. Where that is undefined is a case apart.
pub fn half_angle<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let angles = only_angle(goal)?.halved(goal);
    match goal.needs(&[nonzero(&call("cos", &angles.unit))], "The tangent of the half angle") {
        Needs::Met => {}
        Needs::Refuted => return None,
        Needs::Split(split) => return Some(split),
    }
    toward(goal, goal.simplified(), &angles, "tan")
}
