//! Checks a counterexample.

use super::cases::is_unused_constant;
use super::functions::Tables;
use super::vocabulary::is_parameter;
use super::{Context, Kernel, Steps, claim, infer, integer};
use crate::Checked;
use crate::check::{Flaw, require};
use crate::derivation::proof::{Refutation, SMALLER, equation, negation, truth};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Substitution, Term};

/// Checks that some values make `conjecture` false, and the ground assumptions true.
pub fn refutation(
    theory: &Theory,
    conjecture: &Term,
    refutation: Refutation,
) -> Result<Checked<Refutation>, Flaw> {
    let Refutation { values, elements, interpretation, evaluation } = &refutation;
    let mut kernel = Kernel::new(theory);
    // A parameter keeps the sort that the problem gave it.
    let parameters = theory.signature.operators().filter(|operator| operator.arguments.is_empty());
    parameters.for_each(|operator| kernel.signature.declare(operator.clone()));
    let signature = &kernel.signature;
    for (element, sort) in elements {
        let is_new = is_unused_constant(signature, &Term::leaf(element.clone()));
        let is_open = sort.is_ground() && sort.name() != "formula";
        let is_open = is_open
            && signature.constructors(sort).is_none()
            && !(theory.has_integers() && sort.name() == "int");
        require(is_new && is_open, "an element is not new")?;
    }
    let is_value = |term: &Term| {
        term.subterms().all(|part| {
            signature.is_constructor(part.name()) && signature.operator(part).is_some()
                || part.is_leaf() && elements.contains_key(part.name())
                || theory.has_integers()
                    && integer(part).is_some_and(|value| *part == Term::integer(value))
                || matches!(part.parts(), ("true" | "false", []))
        })
    };
    let mut instance = claim(theory, conjecture);
    for (name, value) in values.iter() {
        let parameter = Term::leaf(name.clone());
        let both = equation(parameter.clone(), value.clone());
        require(
            is_value(value) && infer(signature, elements, &both).is_some(),
            "a value is wrong",
        )?;
        require(parameter.is_variable() || is_parameter(theory, &parameter), "a name is taken")?;
        instance = instance.replace_name(&parameter, value);
    }
    require(instance.is_ground(), "a variable has no value")?;
    require(instance == evaluation.start, "another formula is evaluated")?;
    require(infer(signature, elements, &instance).is_some(), "the values have the wrong sorts")?;

    let has_axioms = !theory.assumptions.iter().all(Term::is_ground);
    require(!has_axioms || elements.len() < 2, "the assumptions may make the elements equal")?;
    let tables = Tables::new(signature, &refutation)?;
    for (number, (call, value)) in interpretation.iter().enumerate() {
        let is_symbol = signature.operator(call).is_some() && is_left_open(theory, call);
        let is_open = (is_symbol || tables.is_function(call.name()))
            && !is_value(call)
            && !interpretation[..number].iter().any(|(earlier, _)| earlier == call);
        require(is_open, "a call is not left open by the rules")?;
        require(call.arguments().iter().chain([value]).all(is_value), "a call is not evaluated")?;
        kernel.formula(elements, &equation(call.clone(), value.clone()))?;
    }

    let hypotheses = stipulations(&refutation, &tables);
    let context = Context { fixed: elements.clone(), hypotheses };
    kernel.replay(evaluation, context, Steps::Equivalences)?;
    require(*evaluation.last() == truth(false), "the instance is not shown to be false")?;
    Ok(Checked::new(refutation, kernel.assurance.get()))
}

/// What a counterexample lays down: its elements differ, and the open calls have their values.
fn stipulations(refutation: &Refutation, tables: &Tables) -> Vec<Term> {
    let calls = refutation.interpretation.iter().cloned();
    let mut facts: Vec<Term> = calls.map(|(call, value)| equation(call, value)).collect();
    let elements: Vec<Term> = refutation.elements.keys().cloned().map(Term::leaf).collect();
    for (number, element) in elements.iter().enumerate() {
        let apart = |other: &Term| negation(equation(other.clone(), element.clone()));
        facts.extend(
            elements[..number]
                .iter()
                .filter(|other| tables.differ(other.name(), element.name()))
                .map(apart),
        );
    }
    facts
}

/// Whether the rules allow `call` any value.
fn is_left_open(theory: &Theory, call: &Term) -> bool {
    let speaks_of_it = |left: &Term| {
        Substitution::matching(left, call).is_some()
            || left.subterms().skip(1).any(|pattern| pattern.same_head(call))
            || call.is_leaf() && left.name() == call.name()
    };
    let is_built_in =
        call.is_numeral() || theory.is_integer_operation(call) || call.name() == SMALLER;
    only_defines(theory)
        && !is_built_in
        && !matches!(call.name().as_str(), "=" | "!=" | "if" | "not" | "and" | "or" | "->")
        && !theory.rules.iter().any(|rule| speaks_of_it(&rule.left))
}

/// Whether the theory only defines functions, so that any value will do for a call that no rule
/// matches.
pub fn only_defines(theory: &Theory) -> bool {
    let is_defined = |term: &Term| {
        theory.is_integer_operation(term)
            || theory.rules.iter().any(|rule| rule.left.same_head(term))
    };
    theory.assumptions.iter().all(Term::is_ground)
        && theory.rules.iter().all(|rule| {
            !rule.backward_only
                && !rule.left.is_variable()
                && !rule.left.subterms().skip(1).any(is_defined)
        })
}
