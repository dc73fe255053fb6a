//! Datatypes as programming languages declare them: with capitals, and with booleans of their own.

use super::statement::{Statement, Written, rewritten};
use crate::problem::Question;
use crate::term::{Datatype, Name, Operator, Role, Rule, Sort, Term, is_variable_name};
use rustc_hash::FxHashSet;

/// The name of a constant that is written with a capital, as a variable would be.
pub fn capital_constant(name: &str) -> Name {
    format!("{name}()").into()
}

/// A declared sort or constructor is no variable, though it has a capital.
pub fn adopt_capitals(statements: &mut [Written]) {
    let (mut sorts, mut constants) = (FxHashSet::default(), FxHashSet::default());
    for written in statements.iter_mut() {
        match &mut written.statement {
            Statement::Sorts(names) => {
                for name in names.iter_mut().filter(|name| is_variable_name(name)) {
                    sorts.insert(std::mem::replace(name, small(name)));
                }
            }
            Statement::Data(data) => {
                sorts.extend(Some(data.sort.name().clone()).filter(|name| is_variable_name(name)));
                let bare = data.constructors.iter_mut().filter(|one| one.arguments.is_empty());
                for Operator { name, .. } in bare.filter(|one| is_variable_name(&one.name)) {
                    constants.insert(std::mem::replace(name, capital_constant(name)));
                }
            }
            _ => {}
        }
    }
    if sorts.is_empty() && constants.is_empty() {
        return;
    }
    change_sorts(statements, &|sort| {
        sorts.contains(sort.name()).then(|| Term::new(small(sort.name()), sort.arguments()))
    });
    change_terms(statements, &|term| {
        let is_constant = term.is_leaf() && constants.contains(term.name());
        is_constant.then(|| Term::leaf(capital_constant(term.name())))
    });
}

fn small(name: &str) -> Name {
    name.trim_start_matches('?').to_lowercase().into()
}

fn change_sorts(statements: &mut [Written], change: &impl Fn(&Sort) -> Option<Sort>) {
    for written in statements {
        let (sort, operators) = match &mut written.statement {
            Statement::Data(data) => (Some(&mut data.sort), &mut data.constructors),
            Statement::Operators(operators) => (None, operators),
            _ => continue,
        };
        let of_operators = operators
            .iter_mut()
            .flat_map(|Operator { arguments, result, .. }| arguments.iter_mut().chain([result]));
        of_operators.chain(sort).for_each(|sort| *sort = rewritten(sort, change));
    }
}

pub fn change_terms(statements: &mut [Written], change: &impl Fn(&Term) -> Option<Term>) {
    let own = statements.iter_mut().filter(|written| written.theory.is_none());
    let terms = own.flat_map(|written| written.statement.terms_mut());
    terms.for_each(|term| *term = rewritten(term, change));
}

/// For the prover, `data bool = true | false` is the sort `formula`. This holds the functions
/// that may return it.
#[derive(Default)]
pub struct OwnBooleans(FxHashSet<Name>);

impl OwnBooleans {
    pub fn adopt(statements: &mut Vec<Written>) -> OwnBooleans {
        let is_proof = |it: &Written| matches!(it.question(), Some(Question::Prove { .. }));
        let booleans = statements.iter().enumerate().find_map(|(at, it)| match &it.statement {
            Statement::Data(data) if is_boolean(data) => Some((at, data.clone())),
            _ => None,
        });
        let Some((at, booleans)) = booleans.filter(|_| statements.iter().any(is_proof)) else {
            return OwnBooleans::default();
        };
        statements.remove(at);
        let functions = boolean_functions(statements, &booleans.sort);
        change_sorts(statements, &|sort| (*sort == booleans.sort).then(|| Term::leaf("formula")));
        change_terms(statements, &|term| {
            let is_value = booleans.constructors.iter().any(|one| one.name == *term.name());
            truth_value(term.name()).filter(|_| is_value && term.is_leaf()).map(Term::leaf)
        });
        OwnBooleans(functions)
    }

    /// Their rules were written as equations between values, so they hold both ways.
    pub fn keep_equations(&self, rules: &mut [Rule]) {
        let own = rules.iter_mut().filter(|rule| self.0.contains(rule.left.name()));
        own.for_each(|rule| rule.backward_only = false);
    }
}

fn truth_value(name: &str) -> Option<&'static str> {
    ["true", "false"].into_iter().find(|it| it.eq_ignore_ascii_case(name.trim_end_matches("()")))
}

fn is_boolean(data: &Datatype) -> bool {
    let value = |one: &Operator| truth_value(&one.name).filter(|_| one.arguments.is_empty());
    let mut values: Vec<_> = data.constructors.iter().map(value).collect();
    values.sort();
    values == [Some("false"), Some("true")]
}

/// The functions with rules, but for those whose declaration or rules make them predicates.
fn boolean_functions(statements: &[Written], boolean: &Sort) -> FxHashSet<Name> {
    let is_formula = |term: &Term| {
        matches!(term.role(), Some(Role::Relation | Role::Logic))
            && !term.is_leaf()
            && term.name() != "if"
    };
    let rules = || statements.iter().filter_map(Written::rule);
    let mut functions: FxHashSet<Name> = rules().map(|rule| rule.left.name().clone()).collect();
    for rule in rules().filter(|rule| is_formula(&rule.left) || is_formula(&rule.right)) {
        functions.remove(rule.left.name());
    }
    for written in statements {
        let Statement::Operators(operators) = &written.statement else { continue };
        for operator in operators {
            if operator.result == *boolean {
                functions.insert(operator.name.clone());
            } else {
                functions.remove(&operator.name);
            }
        }
    }
    functions
}
