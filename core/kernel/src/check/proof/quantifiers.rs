//! Quantifiers within a conjecture: bringing them to the front, giving a witness, and taking one
//! from a hypothesis.

use super::cases::is_unused_constant;
use super::{Context, Kernel};
use crate::check::{Flaw, require};
use crate::derivation::proof::{equation, implication, sequent};
use rippler_logic::term::{EXISTS, FORALL, Signature, Term};

/// `formula` as `premises -> exists y. … body`, with variables for what is universal. `None` if a
/// quantifier stands in an equivalence or a term, or if a universal one depends on an existential.
pub fn prenex(signature: &Signature, formula: &Term) -> Option<Term> {
    if !formula.has_binders() {
        return Some(formula.clone());
    }
    let mut opening = Opening { signature, formula, names: Vec::new() };
    let matrix = opening.stripped(formula, true, false)?;
    let sought: Vec<Term> = opening.names.into_iter().filter(Term::is_ground).collect();
    let (premises, conclusion) = sequent(&matrix);
    let (inner, outer): (Vec<Term>, Vec<Term>) =
        premises.into_iter().partition(|premise| sought.iter().any(|name| premise.contains(name)));
    let body = implication(&inner, conclusion.clone());
    Some(implication(
        &outer,
        sought.into_iter().rfold(body, |body, name| Term::new(EXISTS, [name, body])),
    ))
}

struct Opening<'a> {
    signature: &'a Signature,
    formula: &'a Term,
    /// A variable for each universal name, and a constant for each existential one.
    names: Vec<Term>,
}

impl Opening<'_> {
    fn stripped(&mut self, part: &Term, is_positive: bool, depends: bool) -> Option<Term> {
        match part.parts() {
            _ if !part.has_binders() => Some(part.clone()),
            (quantifier @ (FORALL | EXISTS), [_, _]) => {
                let (binding, is_universal) =
                    (part.binding()?, (quantifier == FORALL) == is_positive);
                (!is_universal || !depends).then_some(())?;
                let name = self.new_name(binding.name, is_universal);
                self.stripped(&binding.at(&name), is_positive, !is_universal)
            }
            ("not", [denied]) => {
                Some(part.with_arguments([self.stripped(denied, !is_positive, depends)?]))
            }
            (connective @ ("and" | "or" | "->"), [first, second]) => {
                let first = self.stripped(first, is_positive != (connective == "->"), depends)?;
                Some(part.with_arguments([first, self.stripped(second, is_positive, depends)?]))
            }
            _ => None,
        }
    }

    fn new_name(&mut self, old: &Term, is_variable: bool) -> Term {
        let letter = old.name().chars().next().filter(char::is_ascii_alphabetic).unwrap_or('x');
        let letter =
            if is_variable { letter.to_ascii_uppercase() } else { letter.to_ascii_lowercase() };
        let numbered = (1..).map(|number| format!("{letter}{number}"));
        let mut names = std::iter::once(letter.to_string()).chain(numbered).map(Term::leaf);
        // No other binder may capture it.
        let is_free = |name: &Term| {
            let binders = self.formula.subterms().filter(|part| part.bound_name() == Some(name));
            binders.count() <= usize::from(name == old)
                && !self.formula.has_free(name)
                && !self.names.contains(name)
                && (is_variable || is_unused_constant(self.signature, name))
        };
        let name = names.find(is_free).expect("numbers do not run out");
        self.names.push(name.clone());
        name
    }
}

impl Kernel {
    /// The goal with `value` for what its conclusion asks for.
    pub(super) fn witness(
        &self,
        goal: &Term,
        value: &Term,
        context: &Context,
    ) -> Result<Term, Flaw> {
        let (premises, conclusion) = sequent(goal);
        let body = self.opened(conclusion, value, context)?;
        Ok(implication(&premises, body))
    }

    /// The goal with a new `constant` for what its first premise says there is.
    pub(super) fn obtain(
        &self,
        goal: &Term,
        constant: &Term,
        context: &mut Context,
    ) -> Result<Term, Flaw> {
        let ("->", [premise, rest]) = goal.parts() else {
            return Err(Flaw("there is no premise to take a witness from".into()));
        };
        let is_new = is_unused_constant(&self.signature, constant)
            && !context.fixed.contains_key(constant.name());
        require(is_new, "a witness does not get a new constant")?;
        let (conditions, existence) = sequent(premise);
        let variable = Term::leaf("X");
        let body = existence.binding().map_or(existence.clone(), |binding| binding.at(&variable));
        let sorts = self.formula(
            &context.fixed,
            &Term::new("and", [body, equation(variable.clone(), variable)]),
        )?;
        context.fixed.insert(constant.name().clone(), sorts["X"].clone());
        let premise = implication(&conditions, self.opened(existence, constant, context)?);
        Ok(implication(&[premise], rest.clone()))
    }

    fn opened(&self, existence: &Term, value: &Term, context: &Context) -> Result<Term, Flaw> {
        let binding = existence.binding().filter(|_| existence.name() == EXISTS);
        let binding = binding.ok_or_else(|| Flaw("no witness is asked for or given".into()))?;
        let variable = Term::leaf("X");
        let both = Term::new("and", [binding.at(&variable), equation(variable, value.clone())]);
        self.formula(&context.fixed, &both)?;
        require(value.is_ground(), "a witness has a variable")?;
        Ok(binding.at(value))
    }
}
