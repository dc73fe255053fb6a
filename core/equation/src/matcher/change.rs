//! Matching against an equation whose solution is known, with a change of unknown if need be (§5).

use super::bags::Unknown;
use super::search::{Matcher, Reach, binding};
use crate::Miss;
use rippler_algebra::form::as_fraction;
use rippler_algebra::{Assumptions, expand, power, product_of, simplify, sum_of};
use rippler_kernel::derivation::equation::algebraic::{Match, Move, Reason};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// The terms that are tried as the new unknown.
const MOST_CANDIDATES: usize = 12;

/// Values for the parameters of `general`, and a term in `unknown` for `its_unknown`, that make it
/// equal to the expression. Either may be an equation, which counts as the difference of its sides.
/// A missing summand is matched by default, unless it is the most complex.
pub fn instance(
    general: &Term,
    its_unknown: &Term,
    expression: &Term,
    unknown: &Term,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Result<Match, Miss> {
    super::admit(general, expression, budget)?;
    let (general, expression) = (difference(general), difference(expression));
    let attempt = |written: &Term| {
        super::admit(&general, written, budget)?;
        super::first_match(candidates(written, unknown, assumptions).iter().map(|candidate| {
            let special = general.replace_all(its_unknown, candidate);
            let regrouped =
                regrouped(&special, written, Unknown(Some(unknown)), assumptions, budget)
                    .ok_or_else(|| {
                        if budget.remaining() == 0 { Miss::GaveUp } else { Miss::DoesNotApply }
                    })?;
            let reason = if candidate == unknown { Reason::Bound } else { Reason::ChangedUnknown };
            let opening = Move { reason, ..binding(its_unknown, candidate) };
            let opening = if its_unknown == candidate { Vec::new() } else { vec![opening] };
            let matcher =
                Matcher::new(&general, &regrouped, Unknown(Some(candidate)), assumptions, budget);
            let found = matcher.run(Reach::Variables, opening)?;
            let values = found.transform.substitution();
            let mut parameters = values.iter().filter(|(name, _)| *name != its_unknown.name());
            parameters
                .all(|(_, value)| !value.contains(unknown))
                .then_some(found)
                .ok_or(Miss::DoesNotApply)
        }))
    };
    let expanded = || Some(expand(&expression, assumptions)).filter(|other| *other != expression);
    let found = super::first_match(
        [expression.clone()]
            .into_iter()
            .chain(std::iter::once_with(expanded).flatten())
            .map(|written| attempt(&written)),
    )?;
    Ok(Match { expression, ..found })
}

fn difference(term: &Term) -> Term {
    match term.parts() {
        ("=", [left, right]) if right.name() == "0" => left.clone(),
        ("=", [left, right]) => left - right,
        _ => term.clone(),
    }
}

/// The parts that hold the unknown, the smallest first. 5ʸ⁺¹ offers 5ʸ too.
fn candidates(expression: &Term, unknown: &Term, assumptions: &Assumptions) -> Vec<Term> {
    let mut found = Vec::new();
    for part in expression.subterms().filter(|part| part.contains(unknown)) {
        let varying = |exponent| {
            let summands = Unknown(Some(unknown)).summands(exponent).into_iter();
            sum_of(summands.filter(|summand| summand.contains(unknown)))
        };
        found.push(match part.parts() {
            ("exp", [exponent]) => part.with_arguments([varying(exponent)]),
            ("^", [base, exponent]) if !base.contains(unknown) && assumptions.is_positive(base) => {
                power(base, &varying(exponent))
            }
            _ => part.clone(),
        });
    }
    found.sort();
    found.dedup();
    found.truncate(MOST_CANDIDATES);
    found
}

/// The expression with those summands collected that are multiples of one of the pattern's, and
/// written as that is: 5²ʸ as (5ʸ)². `None` if the pattern's most complex summand has no partner.
fn regrouped(
    pattern: &Term,
    expression: &Term,
    unknown: Unknown,
    assumptions: &Assumptions,
    budget: &Budget,
) -> Option<Term> {
    let (own, mut rest) = (unknown.summands(pattern), unknown.summands(expression));
    let leading = unknown.most_complex(&own)?;
    let mut groups = Vec::new();
    let others = (0..own.len()).filter(|&place| place != leading && unknown.is_in(&own[place]));
    for place in [leading].into_iter().chain(others) {
        let shape = product_of(unknown.factors(&own[place]).varying);
        budget.spend(10 * (expression.size() + rest.len() * shape.size())).ok()?;
        let mut multiples = Vec::new();
        rest.retain(|summand| {
            let multiple = multiple(summand, &shape, unknown, assumptions);
            multiple.map(|multiple| multiples.push(multiple)).is_none()
        });
        let coefficient = simplify(&sum_of(multiples), assumptions);
        match coefficient.name().as_str() {
            "0" if place == leading && !rest.iter().any(|s| unknown.is_fuzzy_match(&shape, s)) => {
                return None;
            }
            "0" => {}
            "1" => groups.push(shape),
            _ => groups.push(coefficient * shape),
        }
    }
    Some(sum_of(groups.into_iter().chain(rest)))
}

/// The quotient, if it is free of the unknown.
fn multiple(
    summand: &Term,
    shape: &Term,
    unknown: Unknown,
    assumptions: &Assumptions,
) -> Option<Term> {
    let factors = unknown.factors(summand);
    if factors.varying.is_empty() {
        return None;
    }
    if product_of(factors.varying) == *shape {
        return Some(product_of(factors.free));
    }
    let (above, below) = as_fraction(&(summand / shape), assumptions).ok()?;
    let quotient = above / below;
    let is_foreign = |name: &_| !summand.contains(&Term::leaf(Clone::clone(name)));
    (!unknown.is_in(&quotient) && !quotient.variables().iter().any(is_foreign)).then_some(quotient)
}
