//! What a first-order method says when it meets a function variable or a bound name.

use super::Unknown;
use super::blocks::brief;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;

/// Why `part`, a [`Term::higher_order_part`], is beyond the method.
pub fn obstacle(part: &Term) -> Prose {
    let does = match part.bound_name() {
        Some(name) => prose![" binds the name ", name],
        None => prose![" applies a function variable"],
    };
    prose![brief(part), does, ", and the method is first-order"]
}

/// Declines to `act`, as in "match these terms", if any of `terms` is higher-order.
pub fn refusal(act: &str, terms: &[&Term]) -> Option<Unknown> {
    let part = terms.iter().find_map(|term| term.higher_order_part())?;
    Some(Unknown(prose!["I could not ", act, ", because ", obstacle(part), "."]))
}

/// Difference matching cannot instantiate the `F` of an `F(X)`.
pub fn refusal_of_pattern(pattern: &Term) -> Option<Unknown> {
    let application = pattern.subterms().find(|part| part.as_application().is_some())?;
    refusal("difference match this pattern", &[application])
}

/// Says so if the instance's bound names could have been paired with the pattern's in other ways.
pub fn pairing_warning(pattern: &Term, instance: &Term) -> Option<String> {
    let bound = |term: &Term| -> Vec<Term> {
        term.subterms()
            .filter(|it| it.index().is_none())
            .filter_map(Term::bound_name)
            .cloned()
            .collect()
    };
    let (ours, theirs) = (bound(pattern), bound(instance));
    let is_open =
        !theirs.is_empty() && ours.len() != theirs.len() && ours.iter().any(|it| *it != ours[0]);
    is_open.then(|| {
        format!(
            "The instance is read as `{}`. Matches that pair its bound names with others of the pattern's are left out.",
            brief(&instance.with_indices_of(pattern))
        )
    })
}

/// Says so if a method that knows nothing of binding meets a binder in `terms`.
pub fn binding_warning(terms: &[Term]) -> Option<String> {
    let mut parts = terms.iter().filter(|term| term.is_higher_order()).flat_map(Term::subterms);
    let binder = parts.find(|part| part.bound_name().is_some() && part.index().is_none())?;
    Some(format!("A bound name, as in `{}`, counts here as any other name does.", brief(binder)))
}
