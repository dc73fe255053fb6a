//! Collection: lowering the number of occurrences of the unknown, by the algebraic matcher.

use super::polynomial::Polynomial;
use crate::algebra::{coefficients, sum_of, summands};
use crate::check::equation::{RuleSet, gap};
use crate::derivation::equation::Instance;
use crate::equation::goal::{Goal, equals_zero, equation};
use crate::equation::matcher;
use crate::equation::moves::{Move, Needs};
use crate::term::{Name, Rule, Substitution, Term};

/// The variable that a rule collects.
const COLLECTED: &str = "U";

/// Polynomials have methods of their own, which look for factors first.
pub fn collect<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_proportion = matches!(goal.summands(), [first, second]
        if first.varying.name() == "sin" && second.varying.name() == "cos"
            || first.varying.name() == "cos" && second.varying.name() == "sin");
    let has_better = Polynomial::of(goal).is_some()
        || is_proportion && crate::check::equation::parameters(goal.equation).len() == 1;
    if has_better { None } else { by_matching(goal) }
}

pub fn by_matching<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let line = match goal.varies(goal.right()) {
        true => equals_zero(&goal.simplify(&gap(goal.equation))),
        false => goal.equation.clone(),
    };
    let collected = collected_part(goal, &line)?;
    let functions = |term: &Term, holder: &Term| {
        let holders = term.subterms().filter(|part| part.arguments().first() == Some(holder));
        let mut names: Vec<_> = holders.map(|part| part.name().clone()).collect();
        names.retain(|name| name.starts_with(char::is_alphabetic));
        names.sort();
        names.dedup();
        names
    };
    let wanted = functions(&line, &collected);
    let theory = RuleSet::Collection.theory();
    let mut rules =
        theory.rules.iter().filter(|rule| functions(&rule.left, &Term::leaf(COLLECTED)) == wanted);
    rules.find_map(|rule| by_rule(goal, &line, rule, &collected))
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
pub fn pattern_variables(rule: &Rule, collected: &Term) -> Substitution {
    let value = |name: Name| match name.as_str() {
        COLLECTED => (name, collected.clone()),
        _ => (name.clone(), Term::leaf(format!("?{}", name.to_lowercase()))),
    };
    rule.left.variables().into_iter().map(value).collect()
}

fn by_rule<'a>(goal: &'a Goal, line: &Term, rule: &Rule, collected: &Term) -> Option<Move<'a>> {
    let [expression, right] = line.arguments() else { return None };
    let variables = pattern_variables(rule, collected);
    let pattern = variables.apply(&rule.left);
    let found =
        matcher::find(&pattern, expression, collected, &goal.scope.constant, goal.solver.budget)?;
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
    let identity =
        Instance { rule: rule.clone(), substitution: variables.iter().map(value).collect() };

    // The transform multiplies a side of the rule and adds to it.
    let side = Term::leaf("side of the rule");
    let parts = coefficients(&found.transform.apply(&side), &side, &goal.scope.known)?;
    let [added, multiplier] = [parts.first()?, parts.get(1)?].map(|part| goal.tidy(part));
    let arranged = equation(&(&multiplier * identity.left() + &added), right);
    let core = goal.simplify(&(&multiplier * identity.right()));
    let rest = summands(&added).into_iter().filter(|summand| summand.name() != "0");
    let after = equation(&sum_of([core].into_iter().chain(rest)), right);
    (goal.occurrences(&after) < goal.occurrences(line)).then(|| {
        goal.begin()
            .rearrange("Simplification", line.clone())
            .collect(arranged, identity, found, after)
    })
}
