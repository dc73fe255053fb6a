//! Checks what the matchers find: that each answer is one. That none is missing, and that none is
//! more general, rests on the matcher.

mod semantic;
#[cfg(test)]
mod tests;

pub(super) use semantic::normal_forms;
pub use semantic::solutions;

use super::{Flaw, require};
use crate::derivation::matching::{
    DifferenceMatch, DifferenceUnifier, Generalization, Recurrence, Unifier,
};
use crate::{Assurance, Checked};
use rippler_logic::term::{Annotated, Name, Substitution, Term, resolve_function_variables};
use rustc_hash::{FxHashMap, FxHashSet};

/// Basin and Walsh's properties P1, P2 and P3.
pub fn difference_match(
    pattern: &Term,
    instance: &Term,
    found: DifferenceMatch,
) -> Result<Checked<DifferenceMatch>, Flaw> {
    let skeleton = only_skeleton(&found.term, pattern)?;
    let instance = instance.with_indices_of(pattern);
    require(gives(&found.substitution, &skeleton, &instance), "the skeleton is not the instance")?;
    let variables: FxHashSet<Name> = skeleton.variables().into_iter().collect();
    let domain = found.substitution.iter().map(|(variable, _)| variable.clone()).collect();
    require(variables == domain, "the substitution's variables are not the skeleton's")?;
    Ok(Checked::new(found, Assurance::Logic))
}

pub fn difference_unifier(
    left: &Term,
    right: &Term,
    found: DifferenceUnifier,
) -> Result<Checked<DifferenceUnifier>, Flaw> {
    let right = only_skeleton(&found.right, &right.with_indices_of(left))?;
    let left = only_skeleton(&found.left, left)?;
    let instance = found.substitution.apply(&left);
    require(found.substitution.apply(&right) == instance, "the skeletons do not unify")?;
    Ok(Checked::new(found, Assurance::Logic))
}

pub fn unifier(left: &Term, right: &Term, found: Unifier) -> Result<Checked<Unifier>, Flaw> {
    let unifies =
        [left, right].iter().all(|side| gives(&found.substitution, side, &found.instance));
    require(unifies, "the substitution does not make the terms the same")?;
    Ok(Checked::new(found, Assurance::Logic))
}

pub fn generalization(
    terms: &[Term],
    found: Generalization,
) -> Result<Checked<Generalization>, Flaw> {
    let mut pattern = found.pattern.clone();
    if let Some(values) = found.substitutions.first().filter(|_| pattern.is_higher_order()) {
        // Read as algebra, `?f(A)` applies a variable too.
        let variables: Vec<Term> =
            values.iter().map(|(name, _)| Term::leaf(name.clone())).collect();
        resolve_function_variables(&mut [&mut pattern, &mut Term::new("", variables)]);
    }
    let mut pairs = found.substitutions.iter().zip(terms);
    let restores = found.substitutions.len() == terms.len()
        && pairs.all(|(substitution, term)| gives(substitution, &pattern, term));
    require(restores, "the pattern does not give the terms back")?;
    Ok(Checked::new(found, Assurance::Logic))
}

pub fn recurrences(
    terms: &[Term],
    found: Vec<Recurrence>,
) -> Result<Checked<Vec<Recurrence>>, Flaw> {
    let subterms: FxHashSet<&Term> = terms.iter().flat_map(Term::subterms).collect();
    for Recurrence { pattern, variables, instances } in &found {
        require(!instances.is_empty(), "a pattern has no instance")?;
        for instance in instances {
            require(subterms.contains(instance), "an instance does not occur")?;
            let mut values = Substitution::new();
            let mut stands_for = |name: &Name, value: &Term| {
                variables.contains(name).then(|| values.bind(name, value))
            };
            require(fits(pattern, instance, &mut stands_for), "a pattern misses an instance")?;
        }
    }
    Ok(Checked::new(found, Assurance::Logic))
}

/// The skeleton of an annotation of `erasure` whose fronts have one hole each.
fn only_skeleton(annotated: &Annotated, erasure: &Term) -> Result<Term, Flaw> {
    require(annotated.erase() == erasure, "another term is annotated")?;
    let has_two_holes = |part: &Annotated| part.direction().is_some() && part.visible().count() > 1;
    require(!annotated.any(&has_two_holes), "a front has several holes")?;
    Ok(annotated.skeletons(1).swap_remove(0))
}

/// Whether `substitution` makes `pattern` into `term`; if first-order, in time linear in their sizes.
fn gives(substitution: &Substitution, pattern: &Term, term: &Term) -> bool {
    if pattern.is_higher_order() {
        return substitution.apply(pattern).is_alpha_equivalent(term);
    }
    let values: FxHashMap<&Name, &Term> = substitution.iter().collect();
    fits(pattern, term, &mut |name, value| {
        values.get(name).map(|known| known.is_alpha_equivalent(value))
    })
}

/// `stands_for` says whether a variable stands for a value, and nothing of any other name.
fn fits(
    pattern: &Term,
    term: &Term,
    stands_for: &mut dyn FnMut(&Name, &Term) -> Option<bool>,
) -> bool {
    if pattern.is_leaf() {
        return stands_for(pattern.name(), term).unwrap_or_else(|| pattern == term);
    }
    let is_name_kept = pattern.name() == term.name();
    let mut pairs = pattern.arguments().iter().zip(term.arguments());
    pattern.arguments().len() == term.arguments().len()
        && (is_name_kept
            || stands_for(pattern.name(), &Term::leaf(term.name().clone())) == Some(true))
        && pairs.all(|(pattern, term)| fits(pattern, term, stands_for))
}
