//! The symbols that a proof may use.

use super::infer;
use crate::derivation::proof::SMALLER;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Operator, Signature, Term, VariableSorts};

/// The theory's signature without its parameters, which a proof treats as variables, and with the
/// order relations, which the notation lets stand undeclared, and that of size.
pub fn signature(theory: &Theory) -> Signature {
    let mut signature = Signature::default();
    signature.datatypes.clone_from(&theory.signature.datatypes);
    for operator in theory.signature.operators() {
        let constant = Term::leaf(operator.name.clone());
        if !operator.arguments.is_empty() || !is_parameter(theory, &constant) {
            signature.declare(operator.clone());
        }
    }
    if theory.signature.operators().all(|operator| operator.name != SMALLER) {
        let (arguments, result) = (vec![Term::leaf("A"); 2], Term::leaf("formula"));
        signature.declare(Operator { name: SMALLER.into(), arguments, result });
    }
    for name in ["<", "<=", ">", ">="].map(Into::into) {
        if signature.named(&name, 2).is_none() {
            let rules = theory.rules.iter().filter(|rule| rule.left.name() == &name);
            let mut patterns = rules.flat_map(|rule| rule.left.arguments());
            let sort = patterns.find_map(|pattern| {
                let (sort, _) = infer(&signature, &VariableSorts::new(), pattern)?;
                (!sort.any(&|part| part.name().starts_with('\''))).then_some(sort)
            });
            let arguments = vec![sort.unwrap_or_else(|| Term::leaf("A")); 2];
            signature.declare(Operator { name, arguments, result: Term::leaf("formula") });
        }
    }
    signature
}

/// Whether `term` is a constant of which neither the rules nor the general assumptions speak.
pub fn is_parameter(theory: &Theory, term: &Term) -> bool {
    let rules = theory.rules.iter().flat_map(|r| r.conditions.iter().chain([&r.left, &r.right]));
    let mut known = rules.chain(theory.assumptions.iter().filter(|a| !a.is_ground()));
    term.is_leaf()
        && term.is_ground()
        && !term.is_numeral()
        && !matches!(term.name().as_str(), "true" | "false")
        && !theory.signature.is_constructor(term.name())
        && theory.signature.function_named(term.name()).is_none()
        && !known.any(|formula| formula.any(&|part| part.name() == term.name()))
}
