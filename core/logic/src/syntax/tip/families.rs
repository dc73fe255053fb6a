//! Polymorphic functions that may do something different at each sort.
//!
//! A term of the notation does not say at which sorts its symbols stand, so `q(nil)` is one term
//! for lists of any sort. That loses nothing if `q` is defined alike for all of them. But a declared
//! function is free at each sort, as is `head` on an empty list, and so is what is defined by
//! either. Such a *family* becomes one function for each choice of sorts that the file uses.

use super::declarations::Parameters;
use super::expression::Expression;
use super::terms::Scope;
use super::{Function, Meaning, Translation};
use crate::term::{Name, Operator, Sort, Substitution, Term};
use rippler_view::Mistake;

/// A definition that calls itself at ever larger sorts has members without end.
const MOST_MEMBERS: usize = 200;
const LARGEST_SORT: usize = 32;

/// Where a family's members get their rules.
#[derive(Clone)]
pub enum Family<'a> {
    Declared,
    /// It selects the numbered argument of the constructor.
    Selector(Operator, usize),
    Defined {
        arguments: Expression<'a>,
        body: Expression<'a>,
    },
}

/// A member that is declared, and has yet to be given its rules.
pub struct Member<'a> {
    operator: Operator,
    parameters: Parameters<'a>,
    family: Family<'a>,
}

impl<'a> Translation<'a> {
    pub fn mentions_a_family(&self, expression: &Expression) -> bool {
        let function = self.functions.get(expression.atom);
        function.is_some_and(|function| matches!(function.meaning, Meaning::Family(_)))
            || expression.items.iter().any(|item| self.mentions_a_family(item))
    }

    /// The name by which `function` is called where its sort parameters have these values.
    pub fn member(
        &mut self,
        name: &Expression<'a>,
        function: &Function<'a>,
        sorts: &Substitution,
    ) -> Result<Name, Mistake> {
        let Meaning::Family(family) = &function.meaning else {
            return Ok(function.operator.name.clone());
        };
        let parameters = function.parameters.iter();
        let parameters: Parameters = parameters.map(|(a, sort)| (*a, sorts.apply(sort))).collect();
        let values: Vec<Sort> = parameters.iter().map(|(_, sort)| sort.clone()).collect();
        if !values.iter().all(Term::is_ground) {
            return Err(open_sort(name));
        }
        let key = (name.atom, values);
        if let Some(known) = self.members.get(&key) {
            return Ok(known.clone());
        }
        if self.members.len() >= MOST_MEMBERS || key.1.iter().any(|s| s.size() > LARGEST_SORT) {
            return Err(name.mistake(format!("{} is used at too many sorts", name.atom)));
        }
        let Operator { arguments, result, .. } = &function.operator;
        let arguments = arguments.iter().map(|sort| sorts.apply(sort)).collect();
        let operator = self.operator(name.atom, arguments, sorts.apply(result));
        self.members.insert(key, operator.name.clone());
        let name = operator.name.clone();
        self.undefined_members.push(Member {
            operator,
            parameters,
            family: family.as_ref().clone(),
        });
        Ok(name)
    }

    /// Writes the rules of the members used so far, and of those that these use in turn.
    pub fn define_members(&mut self) -> Result<(), Mistake> {
        while let Some(Member { operator, parameters, family }) = self.undefined_members.pop() {
            match family {
                Family::Declared => {}
                Family::Selector(constructor, number) => {
                    self.define_selector(&operator, &constructor, number);
                }
                Family::Defined { arguments, body } => {
                    let mut scope = Scope { parameters, in_rule: true, ..Scope::default() };
                    let variables = self.bind_all(&arguments, &mut scope)?.into_iter();
                    let variables: Vec<Term> = variables.map(|variable| variable.term).collect();
                    let left = Term::new(operator.name, variables);
                    self.define(&left, &scope, &body, &operator.result)?;
                }
            }
        }
        Ok(())
    }
}

pub fn open_sort(name: &Expression) -> Mistake {
    name.mistake(format!("the sort of this is open: write (_ {} SORT)", name.atom))
}
