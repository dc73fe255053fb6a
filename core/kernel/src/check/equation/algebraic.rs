//! Checks an algebraic match by doing its transform, with no regard to how that was found.

use crate::check::{Flaw, require};
use crate::derivation::equation::algebraic::{Match, Operation};
use rippler_algebra::{Assumptions, domain, equal, simplify};
use rippler_logic::term::Term;

pub fn check(found: &Match, assumptions: &Assumptions) -> Result<(), Flaw> {
    let shown = found.moves.iter().flat_map(|step| &step.operations);
    require(shown.eq(&found.transform.0), "the moves do not build the transform")?;
    let varies = |term: &Term| found.unknown.as_ref().is_some_and(|unknown| term.contains(unknown));
    found.transform.0.iter().try_for_each(|operation| match operation {
        Operation::Multiply(term) | Operation::Add(term) | Operation::Subtract(term) => {
            require(!varies(term), "the unknown is brought into the rule")
        }
        Operation::Substitute(name, _) => {
            let variable = Term::leaf(name.clone());
            let is_own = variable.is_variable() && !found.expression.contains(&variable);
            require(is_own, "what is replaced is no pattern variable")
        }
    })?;
    let mut known = assumptions.clone();
    found.conditions.iter().for_each(|condition| known.assume(condition));
    let transformed = found.transform.apply(&found.pattern);
    require(equal(&transformed, &found.expression, &known), "the transformed pattern differs")?;
    let given = domain(&found.expression);
    let follows = |needed: &Term| {
        varies(needed) || given.contains(needed) || known.decide(needed) == Some(true) || {
            let mut forms = [assumptions, &known].into_iter().map(|facts| simplify(needed, facts));
            forms.any(|form| known.decide(&form) == Some(true))
        }
    };
    require(domain(&transformed).iter().all(follows), "the transformed pattern may be undefined")
}
