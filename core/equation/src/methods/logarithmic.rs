//! Equations with the unknown in logarithms.

use super::exponential::common_measure;
use crate::goal::{Goal, bindings, equation};
use crate::moves::Move;
use num_traits::{One, Signed};
use rippler_algebra::{Rational, sum_of};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Instance, NEW_BASE};
use rippler_logic::term::Term;

pub const LAWS: &str = "Laws of logarithms";
/// A larger multiple of a logarithm makes a polynomial that nobody wants.
const LARGEST_MULTIPLE: i32 = 24;

/// The base of a logarithm.
fn base(term: &Term) -> Option<Term> {
    match term.parts() {
        ("ln", [_]) => Some(Term::leaf("e")),
        ("log", [base, _]) => Some(base.clone()),
        _ => None,
    }
}

/// Puts whole multiples of logarithms to one base on the left, and takes the multiples inside.
pub fn prepare_attraction<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let (logarithms, constant) = goal.varying_summands();
    let shared = base(&logarithms.first()?.varying)?;
    if logarithms.iter().any(|summand| base(&summand.varying).as_ref() != Some(&shared))
        || goal.came_by(LAWS)
    {
        return None;
    }
    if let Some(instance) =
        goal.first_instance(&[RuleSet::Removal.rule("log-as-power")?], goal.equation)
        && logarithms.len() == 1
    {
        return Some(goal.begin().apply("Function swapping", instance));
    }
    let multiples: Vec<_> =
        logarithms.iter().map(|s| s.coefficient.as_rational()).collect::<Option<_>>()?;
    let sign =
        if multiples.iter().all(Signed::is_negative) { -Rational::one() } else { Rational::one() };
    let factor = sign / common_measure(&multiples);
    let mut terms: Vec<_> = multiples.iter().map(|m| m * &factor).zip(logarithms).collect();
    terms.sort_by_key(|(multiple, _)| multiple.is_negative());
    let largest = Rational::from_integer(LARGEST_MULTIPLE.into());
    goal.limit(terms.iter().all(|(multiple, _)| multiple.abs() <= largest))?;
    let (theory, mut identities, mut summands) = (RuleSet::Bases.theory(), Vec::new(), Vec::new());
    for (multiple, summand) in terms {
        let mut term = summand.varying.clone();
        if !multiple.abs().is_one() {
            term = Term::rational(&multiple.abs()) * term;
            identities.push(goal.first_instance(&theory.rules, &term)?);
        }
        summands.push(if multiple.is_negative() { -term } else { term });
    }
    let factor = Term::rational(&factor);
    let right = constant.map_or(Term::integer(0), |constant| goal.simplify(&-(&factor * constant)));
    let line = equation(&sum_of(summands), &right);
    let taken = goal.begin().scale("Simplification", line.clone(), factor);
    if identities.is_empty() { Some(taken) } else { taken.rewrite("Attraction", line, identities) }
}

/// Homogenization: every logarithm to one base that is free of the unknown.
pub fn common_base<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let logarithms: Vec<_> = goal.offenders().iter().filter_map(|o| Some((o, base(o)?))).collect();
    let (_, first) = logarithms.first()?;
    if !goal.varies(first) && logarithms.iter().all(|(_, base)| base == first) {
        return None;
    }
    // A logarithm to a varying base is the reciprocal of one to its argument.
    let constant = |(logarithm, base): &(&Term, Term)| {
        [base, logarithm.arguments().last()?].into_iter().find(|part| !goal.varies(part)).cloned()
    };
    let constants: Vec<_> = logarithms.iter().filter_map(constant).collect();
    let measures_all = |candidate: &Term| {
        let logarithm =
            |other: &Term| goal.simplify(&Term::new("log", [candidate.clone(), other.clone()]));
        constants.iter().all(|other| logarithm(other).as_rational().is_some())
    };
    let mut candidates = constants.clone();
    candidates.sort_by_key(Term::as_rational);
    candidates.extend([2, 3, 5, 10].map(Term::integer));
    let target = candidates
        .into_iter()
        .find(measures_all)
        .filter(|base| base.name() != "e" && !constants.is_empty());
    let changed = |(logarithm, own): &(&Term, Term)| {
        let [own, argument] = logarithm.arguments() else {
            return own.name().eq("e").then_some(None);
        };
        let mut values = bindings([("A", own), ("U", argument)]);
        let name = match &target {
            Some(target) if target == own => return Some(None),
            Some(target) => values.bind(&NEW_BASE.into(), target).then_some("change-of-base")?,
            None => "natural-base",
        };
        goal.instance(&RuleSet::Bases.rule(name)?, values).map(Some)
    };
    let identities: Vec<Option<Instance>> =
        logarithms.iter().map(changed).collect::<Option<_>>()?;
    let taken = goal.begin().rewrite(
        "Homogenization",
        goal.simplified().clone(),
        identities.into_iter().flatten().collect(),
    )?;
    Some(taken.written(|line| line.map_arguments(|side| goal.simplify(side))))
}

/// Homogenization: logarithms of products and powers, by way of those of their parts.
pub fn expand<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    goal.has_offender(&["ln", "log"]).then_some(())?;
    by_laws(goal, goal.begin()).filter(|taken| !taken.steps.is_empty())
}

/// Goes on from a move by taking apart the logarithms in its last line, if any can be.
pub fn by_laws<'a>(goal: &Goal, taken: Move<'a>) -> Option<Move<'a>> {
    let line = taken.line().clone();
    let identities = goal.exhaust(&line, &RuleSet::Logarithms.theory().rules, |_, _| true)?;
    if identities.is_empty() || line.name() != "=" {
        return Some(taken);
    }
    let taken = taken.rewrite(LAWS, line, identities)?;
    Some(taken.written(|line| line.map_arguments(|side| goal.simplify(side))))
}
