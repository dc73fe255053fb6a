//! What is asked of each statement beyond its syntax: sorts, annotation and variables.

use super::Parsed;
use super::statement::{Statement, Written};
use crate::problem::Question;
use crate::syntax::sorts::{Clash, Inference, Scope};
use crate::term::{Annotated, Name, Operator, Rule, Signature, Term};
use rustc_hash::FxHashSet;

/// The sorts and functions that the statements declare.
pub fn declared(statements: &[Written]) -> Parsed<Signature> {
    let mut signature = Signature::default();
    statements.iter().try_for_each(|written| declare(written, &mut signature))?;
    Ok(signature)
}

fn declare(written: &Written, signature: &mut Signature) -> Parsed<()> {
    let operators: &[Operator] = match &written.statement {
        Statement::Sorts(names) => {
            signature.opaque_sorts.extend(names.iter().cloned());
            &[]
        }
        Statement::Operators(operators) => operators,
        Statement::Data(data) => {
            let name = data.sort.name();
            if name == "formula" || signature.datatypes.iter().any(|old| old.sort.name() == name) {
                return written.span.fault(format!("the sort `{name}` is defined already"));
            }
            let sorts = data.constructors.iter().flat_map(|one| &one.arguments);
            let parameters = data.sort.variables();
            if let Some(loose) = sorts.flat_map(Term::variables).find(|it| !parameters.contains(it))
            {
                return written
                    .span
                    .fault(format!("`{loose}` is not a parameter of `{}`", data.sort));
            }
            signature.datatypes.push(data.clone());
            &data.constructors
        }
        _ => &[],
    };
    for operator in operators {
        if signature
            .named(&operator.name, operator.arguments.len())
            .is_some_and(|old| old != operator)
        {
            let name = &operator.name;
            return written.span.fault(format!("`{name}` is declared already, with other sorts"));
        }
        signature.declare(operator.clone());
    }
    Ok(())
}

/// Checks the sorts in a statement. For a rule, gives the sort of its sides.
pub fn infer(
    statement: &Statement,
    inference: &mut Inference,
    scope: &mut Scope,
) -> Result<Option<usize>, Clash> {
    let mut formulas =
        |terms: &[Term]| terms.iter().try_for_each(|term| inference.formula(term, scope));
    match statement {
        Statement::Rule(rule) => {
            formulas(&rule.conditions)?;
            let sort = inference.infer(&rule.left, scope)?;
            return inference.require(&rule.right, sort, scope).map(|()| Some(sort));
        }
        Statement::Assume(assumptions) => formulas(assumptions)?,
        Statement::Lemma(_, formula)
        | Statement::Question(Question::Prove { conjecture: formula }) => {
            inference.formula(formula, scope)?;
        }
        Statement::Question(question) if question.is_about_numbers() => {}
        // With nothing declared nothing can clash, and these ask about no sorts.
        Statement::Question(Question::Generalize { .. } | Question::Patterns { .. })
            if !inference.has_declarations() => {}
        Statement::Question(question) => {
            question
                .terms()
                .into_iter()
                .try_for_each(|term| inference.infer(term, scope).map(drop))?;
        }
        _ => {}
    }
    Ok(None)
}

/// Only the goal and givens of a ripple are annotated. A rule may be too, but its wave-rules are found afresh.
pub fn check_annotation(written: &Written) -> Parsed<()> {
    let (annotated, plain): (Vec<&Term>, Vec<&Term>) = match &written.statement {
        Statement::Question(question @ Question::Ripple { .. }) => (question.terms(), Vec::new()),
        Statement::Question(question) => (Vec::new(), question.terms()),
        Statement::Rule(rule) => (vec![&rule.left, &rule.right], rule.conditions.iter().collect()),
        Statement::Assume(terms) => (Vec::new(), terms.iter().collect()),
        Statement::Lemma(_, term)
        | Statement::Standard(_, term, _)
        | Statement::Method(_, term, _)
        | Statement::Difference(term) => (Vec::new(), vec![term]),
        _ => return Ok(()),
    };
    let first_mark = |term: &Term| {
        term.subterms()
            .find(|part| part.mark().is_some())
            .map_or(written.span, |mark| written.span_of(mark))
    };
    if let Some(term) = plain.into_iter().find(|term| term.has_marks()) {
        return first_mark(term).fault("only the goal and the givens of `ripple` can be annotated");
    }
    annotated.into_iter().try_for_each(|term| {
        Annotated::read(term)
            .map(drop)
            .or_else(|(part, message)| written.span_of(&part).fault(message))
    })
}

pub fn check_variables(rule: &Rule, written: &Written) -> Parsed<()> {
    let given: FxHashSet<Name> = rule.left.variables().into_iter().collect();
    for term in std::iter::once(&rule.right).chain(&rule.conditions) {
        let Some(loose) = term.free_variables().into_iter().find(|it| !given.contains(it)) else {
            continue;
        };
        let place = term.subterms().find(|part| part.is_leaf() && *part.name() == loose);
        return written.span_of(place.unwrap_or(term)).fault(format!(
            "`{loose}` is not on the left of the rule, so nothing gives it a value"
        ));
    }
    Ok(())
}
