//! The sum-to-product rules, used where they bring out a common factor; and their converses.

use super::angles::{Angles, MULTIPLE_ANGLES};
use super::collection::waves_in;
use crate::goal::{Goal, bindings, equals_zero, sum_of_summands, whole_number};
use crate::moves::Move;
use crate::scope::Summand;
use rippler_algebra::{call, expand, multiplicands, power, product_of, sum_of};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::Instance;
use rippler_logic::term::Term;

const MOST_SUMMANDS: usize = 6;
const MOST_ROUNDS: usize = 5;
const TO_SUMS: &str = "Product to sum";

/// One or two summands, as a product.
#[derive(Clone)]
struct Group {
    members: Vec<usize>,
    coefficient: Term,
    /// The summands without the coefficient: the left side of the identity, if there is one.
    sum: Term,
    identity: Option<Instance>,
    product: Term,
    /// The factors of the product that hold the unknown.
    factors: Vec<Term>,
}

pub fn factorise<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    with_common_factor(goal, goal.begin(), goal.summands())
}

fn with_common_factor<'a>(goal: &Goal, taken: Move<'a>, summands: &[Summand]) -> Option<Move<'a>> {
    let is_linear =
        |summand: &Summand| matches!(summand.varying.name().as_str(), "sin" | "cos" | "1");
    if summands.len() < 3 || !summands.iter().all(is_linear) {
        return None;
    }
    goal.limit(summands.len() <= MOST_SUMMANDS)?;
    let pairs = (0..summands.len()).flat_map(|i| (i + 1..summands.len()).map(move |j| (i, j)));
    let mut groups: Vec<_> = pairs.filter_map(|(i, j)| pair(goal, summands, i, j)).collect();
    if groups.is_empty() {
        return None;
    }
    groups.extend((0..summands.len()).flat_map(|place| singles(goal, summands, place)));
    let chosen = groups
        .iter()
        .filter(|group| group.members.len() == 2)
        .flat_map(|group| &group.factors)
        .find_map(|factor| {
            let sharing: Vec<_> =
                groups.iter().filter(|group| group.factors.contains(factor)).collect();
            cover(&sharing, (0..summands.len()).collect()).or_else(|| {
                // A constant may stay if the common factor is all that holds the unknown.
                let lone =
                    groups.iter().filter(|group| group.factors.iter().all(|own| own == factor));
                cover(&lone.collect::<Vec<_>>(), (0..summands.len()).collect())
            })
        })?;
    let arranged = equals_zero(&sum_of(chosen.iter().map(|group| &group.coefficient * &group.sum)));
    let identities = chosen.iter().filter_map(|group| group.identity.clone()).collect();
    let products = chosen.iter().map(|group| goal.simplify(&(&group.coefficient * &group.product)));
    let after = equals_zero(&sum_of(products));
    Some(taken.rewrite("Sum to product", arranged, identities)?.written(|_| after))
}

/// Groups that hold each of these summands once.
fn cover<'g>(groups: &[&'g Group], wanted: Vec<usize>) -> Option<Vec<&'g Group>> {
    let Some(first) = wanted.first() else { return Some(Vec::new()) };
    let fits = |group: &&&Group| {
        group.members[0] == *first && group.members.iter().all(|m| wanted.contains(m))
    };
    groups.iter().filter(fits).find_map(|group| {
        let rest = wanted.iter().copied().filter(|place| !group.members.contains(place)).collect();
        Some([vec![*group], cover(groups, rest)?].concat())
    })
}

fn group(
    goal: &Goal,
    members: Vec<usize>,
    coefficient: &Term,
    sum: Term,
    identity: Option<Instance>,
) -> Group {
    let product = identity
        .as_ref()
        .map_or(sum.clone(), |identity| expand(&identity.right(), &goal.scope.known));
    let base =
        |factor: Term| if factor.name() == "^" { factor.arguments()[0].clone() } else { factor };
    let factors = multiplicands(&product)
        .into_iter()
        .filter(|factor| goal.varies(factor))
        .map(base)
        .collect();
    Group { members, coefficient: coefficient.clone(), sum, identity, product, factors }
}

/// Two sines or two cosines with coefficients of one size. A constant is a multiple of cos 0.
fn pair(goal: &Goal, summands: &[Summand], i: usize, j: usize) -> Option<Group> {
    let function = |summand: &Summand| match summand.varying.is_leaf() {
        true => call("cos", &Term::integer(0)),
        false => summand.varying.clone(),
    };
    let (first, second) = (function(&summands[i]), function(&summands[j]));
    first.same_head(&second).then_some(())?;
    let sum =
        match whole_number(&goal.simplify(&(&summands[j].coefficient / &summands[i].coefficient)))?
        {
            1 => first + second,
            -1 => first - second,
            _ => return None,
        };
    let identity = goal.first_instance(&RuleSet::Products.theory().rules, &sum)?;
    Some(group(goal, vec![i, j], &summands[i].coefficient, sum, Some(identity)))
}

/// A summand as it stands and, if it is a sine, by the double-angle formula too.
fn singles(goal: &Goal, summands: &[Summand], place: usize) -> Vec<Group> {
    let Summand { coefficient, varying } = &summands[place];
    let mut groups = vec![group(goal, vec![place], coefficient, varying.clone(), None)];
    if let (("sin", [angle]), Some(rule)) = (varying.parts(), RuleSet::Angles.rule("double-sine")) {
        let half = expand(&(angle / Term::integer(2)), &goal.scope.known);
        let identity = Instance { rule, substitution: bindings([("U", &half)]) };
        groups.push(group(goal, vec![place], coefficient, identity.left(), Some(identity)));
    }
    groups
}

/// Turns products of sines and cosines into sums, if that leaves few terms, a larger common
/// angle, or a sum that factorises.
pub fn products_to_sums<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    if goal.offenders().len() < 2
        || !goal.has_only_offenders(&["sin", "cos"])
        || goal.came_by(MULTIPLE_ANGLES)
        || goal.came_by(TO_SUMS)
    {
        return None;
    }
    let (mut taken, mut summands) = (goal.begin(), goal.summands().to_vec());
    for _ in 0..MOST_ROUNDS {
        let (arranged, identities) = with_pairs(goal, &summands)?;
        if identities.is_empty() {
            break;
        }
        taken = taken.rewrite(TO_SUMS, arranged, identities)?;
        summands = goal.summands_of(taken.line());
        taken = taken.written(|_| equals_zero(&sum_of_summands(&summands)));
    }
    taken.steps.first()?;
    let unit = |functions: &[Term]| Angles::of(goal, functions).map(|angles| angles.unit);
    let is_coarser = unit(&goal.offenders_of(taken.line())) != unit(goal.offenders());
    if summands.len() <= 2 || is_coarser {
        Some(taken)
    } else {
        with_common_factor(goal, taken.clone(), &summands)
            .or_else(|| waves_in(goal, taken, &summands))
    }
}

/// The summands with two factors of each product put together, and the identities for those pairs.
fn with_pairs(goal: &Goal, summands: &[Summand]) -> Option<(Term, Vec<Instance>)> {
    let (theory, mut identities, mut terms) =
        (RuleSet::Products.theory(), Vec::<Instance>::new(), Vec::new());
    for Summand { coefficient, varying } in summands {
        let mut factors = Vec::new();
        for factor in multiplicands(varying) {
            match factor.parts() {
                ("^", [base, times]) => {
                    let times = whole_number(times).filter(|times| (2..=8).contains(times))?;
                    factors.extend((0..times).map(|_| base.clone()));
                }
                ("sin" | "cos", _) => factors.push(factor),
                _ => return None,
            }
        }
        factors.sort_by_key(|factor| factor.name() != "sin");
        let mut paired = Vec::new();
        for chunk in factors.chunks(2) {
            let product = product_of(chunk.iter().cloned());
            if chunk.len() == 2 && !identities.iter().any(|identity| identity.left() == product) {
                identities.push(goal.first_instance(&theory.rules, &product)?);
            }
            // The power keeps each pair apart from its neighbours.
            paired.push(power(&product, &Term::integer(1)));
        }
        terms.push(coefficient * product_of(paired));
    }
    Some((equals_zero(&sum_of(terms)), identities))
}
