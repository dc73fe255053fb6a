//! What follows from a list of conditions, and whether two lists say the same.
//!
//! In a list, each condition is defined where those before it hold. That matters, since the
//! algebra decides and simplifies a formula only where it is defined.

use crate::derivation::equation::{conjuncts, gap, negation, parameters, truth};
use rippler_algebra::{Assumptions, NoValue, Point, domain, form, power, relation, simplify};
use rippler_logic::term::Term;
use std::cell::LazyCell;
use std::cmp::Ordering;

/// Whether it is shown to hold wherever the facts do and it is defined.
pub fn shows(formula: &Term, facts: &Assumptions) -> bool {
    is_evident(formula, facts) || forms(formula, facts).iter().any(|form| is_evident(form, facts))
}

/// Whether it is shown to be defined, and to hold, wherever the facts do.
pub fn shows_outright(formula: &Term, facts: &Assumptions) -> bool {
    is_evident(formula, facts)
        || domain(formula).iter().chain([formula]).all(|needed| shows(needed, facts))
}

/// The facts and the conditions together, or `None` if they are shown to contradict each other.
pub fn supposing(conditions: &[Term], facts: &Assumptions) -> Option<Assumptions> {
    let mut facts = facts.clone();
    for formula in conditions {
        let mut parts: Vec<_> = forms(formula, &facts).iter().flat_map(conjuncts).collect();
        if parts
            .iter()
            .any(|part| is_evident(&negation(part), &facts) || truth(part) == Some(false))
        {
            return None;
        }
        parts.retain(|part| truth(part).is_none());
        parts.iter().for_each(|part| facts.assume(part));
    }
    Some(facts)
}

/// Whether `written` is shown to hold exactly where `derived` does, and to be a proper list too.
pub fn are_equivalent(derived: &[Term], written: &[Term], facts: &Assumptions) -> bool {
    if derived == written {
        return true;
    }
    let all_derived = LazyCell::new(|| supposing(derived, facts));
    let (mut so_far, mut written) = (facts.clone(), written.iter());
    // A written condition that is no form of the derived one in hand must follow from them all.
    let follows = |formula: &Term, so_far: &Assumptions| {
        domain(formula).iter().all(|needed| shows(needed, so_far))
            && all_derived.as_ref().is_none_or(|all| shows(formula, all))
    };
    for formula in derived {
        let mut known_forms = forms(formula, &so_far);
        while !known_forms.iter().any(|form| is_evident(form, &so_far)) {
            let Some(next) = written.next() else { return false };
            let is_a_form = known_forms.iter().any(|form| conjuncts(form).contains(next));
            if !is_a_form && !follows(next, &so_far) {
                return false;
            }
            so_far.assume(next);
            if !known_forms.iter().any(|form| is_evident(form, &so_far)) {
                known_forms.extend(forms(formula, &so_far));
            }
        }
    }
    written.all(|extra| shows_outright(extra, &so_far))
}

fn is_evident(formula: &Term, facts: &Assumptions) -> bool {
    facts.facts().contains(formula)
        || conjuncts(formula)
            .iter()
            .all(|part| truth(part) == Some(true) || facts.facts().contains(part))
}

/// Formulas that say the same as this one, wherever the facts hold and it is defined.
fn forms(formula: &Term, facts: &Assumptions) -> Vec<Term> {
    let simplified = |formula: &Term| {
        of_constants(formula, facts).unwrap_or_else(|| {
            let simplest = simplify(formula, facts);
            of_constants(&simplest, facts).unwrap_or(simplest)
        })
    };
    let mut forms = vec![simplified(formula)];
    if truth(&forms[0]).is_none() {
        forms.extend(squared(formula, facts).as_ref().map(simplified));
        let bounds: Vec<_> = forms.iter().filter_map(|form| on_integer(form, facts)).collect();
        forms.extend(bounds.iter().map(simplified).chain(bounds.clone()));
        forms.push(formula.clone());
    }
    forms
}

/// The truth of a formula without names, by exact or ball arithmetic.
fn of_constants(formula: &Term, facts: &Assumptions) -> Option<Term> {
    match parameters(formula).is_empty().then(|| Point::charged_as(facts).holds(formula))? {
        Ok(true) => Some(Term::leaf("true")),
        Ok(false) | Err(NoValue::Undefined) => Some(Term::leaf("false")),
        Err(_) => None,
    }
}

/// An inequality with a root in it, between the squares of its sides, if neither is negative.
fn squared(formula: &Term, facts: &Assumptions) -> Option<Term> {
    let ("<" | "<=" | ">" | ">=", sides) = formula.parts() else { return None };
    let has_root = formula.any(&|part| matches!(part.name().as_str(), "sqrt" | "^"));
    (has_root && sides.iter().all(|side| facts.is_nonnegative(side)))
        .then(|| formula.map_arguments(|side| power(side, &Term::integer(2))))
}

/// A relation that is linear in one integer, as a whole bound: π/6 + 2πn > 0 is n ≥ 0.
fn on_integer(formula: &Term, facts: &Assumptions) -> Option<Term> {
    let (name @ ("<" | "<=" | ">" | ">=" | "=" | "!="), [_, _]) = formula.parts() else {
        return None;
    };
    let [n] = &parameters(formula)[..] else { return None };
    facts.is_integer(n).then_some(())?;
    let [first, slope] = &form::coefficients(&gap(formula), n, facts).ok()?[..] else {
        return None;
    };
    let (constants, edge) = (Point::charged_as(facts), -first / slope);
    let floor = constants.floor(&edge).ok()?;
    let ceiling = constants.floor(&-&edge).ok()?.checked_neg()?;
    let rises = constants.sign(slope).ok()? == Ordering::Greater;
    let is = |name: &str, bound: i64| Some(relation(name, n, &Term::integer(bound)));
    match (name, rises) {
        ("=" | "!=", _) if floor == ceiling => is(name, floor),
        ("=" | "!=", _) => Some(Term::leaf(if name == "=" { "false" } else { "true" })),
        (">=", true) | ("<=", false) => is(">=", ceiling),
        (">", true) | ("<", false) => is(">=", floor.checked_add(1)?),
        ("<=", true) | (">=", false) => is("<=", floor),
        _ => is("<=", ceiling.checked_sub(1)?),
    }
}
