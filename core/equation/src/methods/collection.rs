//! Collection: lowering the number of occurrences of the unknown, by the algebraic matcher.

use super::polynomial::Polynomial;
use crate::goal::{Goal, equals_zero, equation, sum_of_summands};
use crate::matcher;
use crate::moves::{Move, Needs};
use crate::scope::Summand;
use rippler_algebra::form::coefficients;
use rippler_algebra::{sum_of, summands};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{gap, parameters};
use rippler_logic::term::{Name, Rule, Substitution, Term};

/// The variable that a rule collects.
const COLLECTED: &str = "U";

/// Polynomials have methods of their own, which look for factors first; and a sine in a known
/// proportion to its cosine is a tangent.
pub fn collect<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_proportion = || {
        let [first, second] = goal.summands() else { return false };
        is_wave(first, second) && parameters(&(&first.coefficient * &second.coefficient)).is_empty()
    };
    if Polynomial::of(goal).is_some() || is_proportion() { None } else { by_matching(goal) }
}

/// Whether they are multiples of the sine and the cosine of one angle.
fn is_wave(first: &Summand, second: &Summand) -> bool {
    let names = [first, second].map(|summand| summand.varying.name().as_str());
    matches!(names, ["sin", "cos"] | ["cos", "sin"])
        && first.varying.arguments() == second.varying.arguments()
}

/// Collects a sine and a cosine, where the rest is a wave of the same amplitude.
pub fn equal_waves<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    waves_in(goal, goal.begin(), goal.summands())
}

pub fn waves_in<'a>(goal: &'a Goal, taken: Move<'a>, summands: &[Summand]) -> Option<Move<'a>> {
    let is_circular = |summand: &Summand| matches!(summand.varying.name().as_str(), "sin" | "cos");
    ((3..=4).contains(&summands.len()) && summands.iter().all(is_circular)).then_some(())?;
    let first =
        summands.iter().find(|first| summands.iter().any(|second| is_wave(first, second)))?;
    let (wave, rest): (Vec<_>, Vec<_>) =
        summands.iter().partition(|other| other.varying.arguments() == first.varying.arguments());
    let energy =
        |part: &[&Summand]| sum_of(part.iter().map(|own| &own.coefficient * &own.coefficient));
    let is_one_wave = rest.len() == 1 || is_wave(rest[0], rest[1]);
    (is_one_wave && goal.scope.is_zero(&(energy(&wave) - energy(&rest)))).then_some(())?;
    let line = equation(&sum_of_summands(wave), &goal.simplify(&-sum_of_summands(rest)));
    by_some_rule(goal, taken, &line, &first.varying.arguments()[0])
}

pub fn by_matching<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let line = match goal.varies(goal.right()) {
        true => equals_zero(&goal.simplify(&gap(goal.equation))),
        false => goal.equation.clone(),
    };
    by_some_rule(goal, goal.begin(), &line, &collected_part(goal, &line)?)
}

/// Collects in the left side of the line, which is the last of `taken` rearranged.
fn by_some_rule<'a>(
    goal: &'a Goal,
    taken: Move<'a>,
    line: &Term,
    collected: &Term,
) -> Option<Move<'a>> {
    let functions = |term: &Term, holder: &Term| {
        let holders = term.subterms().filter(|part| part.arguments().first() == Some(holder));
        let mut names: Vec<_> = holders.map(|part| part.name().clone()).collect();
        names.retain(|name| name.starts_with(char::is_alphabetic));
        names.sort();
        names.dedup();
        names
    };
    let wanted = functions(&line.arguments()[0], collected);
    let theory = RuleSet::Collection.theory();
    let count = |side: &Term| side.subterms().filter(|part| part.name() == COLLECTED).count();
    let given =
        goal.solver.theory.rules.iter().filter(|rule| count(&rule.right) < count(&rule.left));
    let mut rules = given
        .chain(&theory.rules)
        .filter(|rule| functions(&rule.left, &Term::leaf(COLLECTED)) == wanted);
    rules.find_map(|rule| by_rule(goal, taken.clone(), line, rule, collected))
}

/// What is to be collected: the one argument of all the functions of the unknown, or the unknown.
fn collected_part(goal: &Goal, line: &Term) -> Option<Term> {
    let offenders = goal.offenders_of(line);
    let argument = |offender: &Term| offender.arguments().first().unwrap_or(offender).clone();
    let first = argument(offenders.first()?);
    let is_shared = |offender: &Term| offender.arguments().len() < 2 && argument(offender) == first;
    offenders.iter().all(is_shared).then_some(first)
}

/// The rule's variables as the matcher wants them: `collected` for U, and `?v` for V.
fn pattern_variables(rule: &Rule, collected: &Term) -> Substitution {
    let value = |name: Name| match name.as_str() {
        COLLECTED => (name, collected.clone()),
        _ => (name.clone(), Term::leaf(format!("?{}", name.to_lowercase()))),
    };
    rule.left.variables().into_iter().map(value).collect()
}

fn by_rule<'a>(
    goal: &'a Goal,
    taken: Move<'a>,
    line: &Term,
    rule: &Rule,
    collected: &Term,
) -> Option<Move<'a>> {
    let [expression, right] = line.arguments() else { return None };
    let variables = pattern_variables(rule, collected);
    let pattern = variables.apply(&rule.left);
    let found = goal.obtain(matcher::find(
        &pattern,
        expression,
        collected,
        &goal.scope.constant,
        goal.solver.budget,
    ))?;
    match goal.needs(&found.conditions, "Collection") {
        Needs::Met => {}
        Needs::Refuted => return None,
        Needs::Split(split) => return Some(split),
    }
    let values = found.transform.substitution();
    let value = |(name, variable): (&Name, &Term)| match name.as_str() {
        COLLECTED => (name.clone(), variable.clone()),
        _ => (name.clone(), values.apply(variable)),
    };
    let identity = goal.instance(rule, variables.iter().map(value).collect())?;

    // The transform multiplies a side of the rule and adds to it.
    let side = Term::leaf("side of the rule");
    let parts =
        goal.obtain(coefficients(&found.transform.apply(&side), &side, &goal.scope.known))?;
    let multiplier = goal.tidy(parts.get(1)?);
    let added = &goal.simplify(&found.transform.apply(&Term::integer(0)));
    let arranged = equation(&(&multiplier * identity.left() + added), right);
    let core = goal.simplify(&(&multiplier * identity.right()));
    let rest = summands(added).into_iter().filter(|summand| summand.name() != "0");
    let after = equation(&sum_of([core].into_iter().chain(rest)), right);
    (goal.occurrences(&after) < goal.occurrences(line)).then(|| {
        taken.rearrange("Simplification", line.clone()).collect(arranged, identity, found, after)
    })
}
