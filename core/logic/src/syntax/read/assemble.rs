//! Puts statements together as a problem.

use super::calculus::supply_calculus;
use super::constructors::{OwnBooleans, adopt_capitals};
use super::encoding::check_length;
use super::record::{Names, record};
use super::sequent::join_givens;
use super::statement::{Statement, Written};
use super::theories::{statements, with_theories};
use super::warning::merged;
use super::well_formed::{check_annotation, check_variables, declared, infer};
use super::{Parsed, Span, forgotten, naturals, unused};
use crate::problem::{Problem, Question, Theory};
use crate::syntax::sorts::{Inference, Scope};
use crate::term::{
    Name, Rule, Signature, Term, VariableSorts, mark_backward_steps, resolve_function_variables,
};
use rustc_hash::FxHashSet;

/// Whether a rule may have a variable on its right that its left lacks.
#[derive(Clone, Copy, PartialEq)]
pub enum NewVariables {
    Allowed,
    Refused,
}

pub fn theory(text: &str, new_variables: NewVariables) -> Parsed<Theory> {
    match assemble(own_statements(text)?, new_variables)? {
        Assembled { theory, asked: None, .. } => Ok(theory),
        _ => Span::default().fault("a theory asks no question"),
    }
}

pub fn problem(text: &str) -> Parsed<Problem> {
    let own = own_statements(text)?;
    // If what seems to have been forgotten does not fit, the text is taken as it stands.
    let completed = forgotten::completed(text, &own)
        .and_then(|completed| assemble(completed, NewVariables::Refused).ok());
    let assembled = completed.map_or_else(|| assemble(own, NewVariables::Refused), Ok)?;
    let Assembled { theory, asked: Some((question, variable_sorts)), statements } = assembled
    else {
        let end = text.trim_end().len() as u32;
        return Span { start: end, end }.fault(
            "the problem has no question: end it with one, such as `match s(x) + y against x + y`",
        );
    };
    let readings = statements.iter().flat_map(|written| written.warnings.iter().cloned());
    let all = readings.chain(unused::warnings(text, &statements, &question, &theory.signature));
    let warnings = merged(all);
    Ok(Problem { theory, question, variable_sorts, warnings })
}

fn own_statements(text: &str) -> Parsed<Vec<Written>> {
    check_length(text.len())?;
    let mut own = statements(text)?;
    join_givens(&mut own)?;
    adopt_capitals(&mut own);
    supply_calculus(&mut own)?;
    Ok(own)
}

struct Assembled {
    theory: Theory,
    /// The question, and the sorts of its variables.
    asked: Option<(Question, VariableSorts)>,
    statements: Vec<Written>,
}

fn assemble(mut own: Vec<Written>, new_variables: NewVariables) -> Parsed<Assembled> {
    let booleans = OwnBooleans::adopt(&mut own);
    let mut theory = Theory::default();
    let mut statements = with_theories(own, &mut theory.uses)?;
    let declared = declared(&statements)?;
    naturals::respell(&mut statements, &declared);
    apply_function_variables(&mut statements, &declared);

    let mut inference = Inference::new(&declared);
    let (mut asked, mut rule_sorts, mut names) = (None, Vec::new(), Names::default());
    for written in &statements {
        let mut scope = Scope::default();
        let sort = infer(&written.statement, &mut inference, &mut scope)
            .or_else(|clash| written.fault_at(&clash.term, clash.message))?;
        rule_sorts.extend(sort);
        check_annotation(written)?;
        match &written.statement {
            Statement::Question(question) => {
                if let Some((first, ..)) = asked.replace((question.clone(), scope, written.span)) {
                    return written.span.fault(second_question(&first, question));
                }
            }
            Statement::Rule(rule) if new_variables == NewVariables::Refused => {
                check_variables(rule, written)?;
            }
            _ => {}
        }
        record(written, &mut names, &mut theory)?;
    }
    theory.signature = declared.clone();
    for operator in inference.operators() {
        theory.undeclared.push(operator.name.clone());
        theory.signature.declare(operator);
    }
    if let Some((question, _, span)) = &mut asked {
        naturals::count_in_successors(&mut theory, question, *span)?;
    }

    let is_formula = |&slot: &usize| inference.sort(slot).name() == "formula";
    let between_formulas: Vec<bool> = rule_sorts.iter().map(is_formula).collect();
    mark_backward_steps(&mut theory.rules, &between_formulas, &theory.signature);
    booleans.keep_equations(&mut theory.rules);
    if matches!(asked, Some((Question::Prove { .. }, ..))) {
        super::assumed::adopt_definitions(&mut theory);
    }
    let asked = asked.map(|(question, scope, _)| (question, inference.variable_sorts(&scope)));
    if !matches!(asked, None | Some((Question::Ripple { .. } | Question::WaveRules, _))) {
        // The other questions know that constructors cancel, and want definitions alone.
        theory.rules.retain(|rule| rule.theory.is_none() || rule.left.name() != "=");
    }
    Ok(Assembled { theory, asked, statements })
}

fn second_question(first: &Question, second: &Question) -> &'static str {
    match (first, second) {
        (Question::Solve { .. }, Question::Solve { .. }) => {
            "a problem asks one question, and this is a second equation: Rippler does not solve \
             simultaneous equations"
        }
        _ => "a problem asks one question, and this is a second",
    }
}

/// Reads `F(X)` as the variable `F` applied, wherever its statement has that variable.
fn apply_function_variables(statements: &mut [Written], declared: &Signature) {
    let defined = statements.iter().filter_map(Written::rule).map(|rule| rule.left.name());
    let functions: FxHashSet<Name> =
        defined.chain(declared.operators().map(|operator| &operator.name)).cloned().collect();
    for written in statements {
        match &mut written.statement {
            Statement::Rule(rule) => {
                rule.resolve_function_variables(&|name| functions.contains(name))
            }
            Statement::Standard(name, formula, conditions) => {
                if let ("=", [left, right]) = formula.parts()
                    && left.index().is_none()
                {
                    let equation = Rule::equation(name.clone(), left.clone(), right.clone());
                    let mut rule = Rule { conditions: conditions.clone(), ..equation };
                    rule.resolve_patterns(&|name| functions.contains(name));
                    (*formula, *conditions) =
                        (Term::new("=", [rule.left, rule.right]), rule.conditions);
                }
            }
            // Every name is a number, capital or not.
            Statement::Question(question) if question.is_about_numbers() => {}
            Statement::Method(..) | Statement::Difference(_) => {}
            statement => resolve_function_variables(&mut statement.terms_mut()),
        }
    }
}
