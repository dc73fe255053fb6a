//! Sorts and signatures.

use super::{Name, Sorting, Substitution, Symbol, Term};
use std::collections::BTreeMap;

/// A sort is written as a term: `nat`, `list(nat)`, or `list(A)` for any sort `A`.
pub type Sort = Term;

impl Sort {
    /// The sort `(A, B -> C)` of a function.
    pub fn function(mut arguments: Vec<Sort>, result: Sort) -> Sort {
        arguments.push(result);
        Term::new(FUNCTION_SORT, arguments)
    }

    /// The sorts of the arguments and of the result, if this is the sort of a function.
    pub fn as_function(&self) -> Option<(&[Sort], &Sort)> {
        let (result, arguments) = self.arguments().split_last()?;
        (self.name() == FUNCTION_SORT).then_some((arguments, result))
    }
}

pub(crate) const FUNCTION_SORT: &str = "->";

pub type VariableSorts = BTreeMap<Name, Sort>;

/// The type of a function symbol or constant.
#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    pub name: Name,
    pub arguments: Vec<Sort>,
    pub result: Sort,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Datatype {
    /// With a variable for each parameter: `list(A)`.
    pub sort: Sort,
    pub constructors: Vec<Operator>,
}

/// The types of a problem's symbols, whether declared or inferred. Numerals have the type of `0`.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// Sorts declared with `sort`, which have no constructors.
    pub opaque_sorts: Vec<Name>,
    pub datatypes: Vec<Datatype>,
    operators: BTreeMap<(Name, usize), Operator>,
}

impl Signature {
    pub fn declare(&mut self, operator: Operator) {
        self.operators.insert((operator.name.clone(), operator.arguments.len()), operator);
    }

    pub fn operators(&self) -> impl Iterator<Item = &Operator> {
        self.operators.values()
    }

    pub fn named(&self, name: &Name, arity: usize) -> Option<&Operator> {
        self.operators.get(&(name.clone(), arity))
    }

    /// The function that `name` stands for as an argument, as `len` does in `map(len, l)`.
    pub fn function_named(&self, name: &Name) -> Option<&Operator> {
        let first = self.operators.range((name.clone(), 1)..).next();
        first.map(|(_, operator)| operator).filter(|operator| operator.name == *name)
    }

    /// Whether the top symbol of `call` has the type of applying its first argument to the others.
    pub fn is_application(&self, call: &Term) -> bool {
        self.operator(call).is_some_and(|Operator { arguments, result, .. }| {
            let split = arguments.split_first();
            split.is_some_and(|(first, rest)| first.as_function() == Some((rest, result)))
        })
    }

    /// The type of the top symbol of `term`.
    pub fn operator(&self, term: &Term) -> Option<&Operator> {
        let name = if term.is_numeral() { Name::new_static("0") } else { term.name().clone() };
        self.operators.get(&(name, term.arguments().len()))
    }

    /// The paper's sort test: whether `variable` has the sort of `term`.
    pub fn admits(&self, variable: &Term, term: &Term, variables: &VariableSorts) -> bool {
        may_agree(&self.sort_of(variable, variables), &self.sort_of(term, variables))
    }

    /// The sort of a well-sorted term, with a variable for any part that it leaves open.
    fn sort_of(&self, term: &Term, variables: &VariableSorts) -> Sort {
        if let Some(operator) = self.operator(term) {
            let mut sort = operator.result.clone();
            let mut parameters = Substitution::new();
            for (wanted, argument) in operator.arguments.iter().zip(term.arguments()) {
                if !sort.is_ground() && !wanted.is_ground() {
                    parameters.extend_to_match(wanted, &self.sort_of(argument, variables));
                    sort = parameters.apply(&operator.result);
                }
            }
            return sort;
        }
        let any = || Term::leaf("Any");
        if let Some((function, _)) = term.as_application() {
            let sort = self.sort_of(function, variables);
            return sort.as_function().map_or_else(any, |(_, result)| result.clone());
        }
        if let Some((&result, places)) = Symbol::of(term).and_then(|it| it.sorts.split_last()) {
            return match places.iter().position(|&place| place == result) {
                Some(alike) if result != Sorting::Formula => {
                    self.sort_of(&term.arguments()[alike], variables)
                }
                _ => Term::leaf("formula"),
            };
        }
        let function = self.function_named(term.name()).filter(|_| term.is_leaf());
        let function = function.map(|it| Sort::function(it.arguments.clone(), it.result.clone()));
        variables.get(term.name()).cloned().or(function).unwrap_or_else(any)
    }

    pub fn is_constructor(&self, name: &str) -> bool {
        self.datatypes.iter().flat_map(|data| &data.constructors).any(|c| c.name == name)
    }

    /// The constructors of `sort`, with its parameters filled in; `None` if it is no datatype.
    pub fn constructors(&self, sort: &Sort) -> Option<Vec<Operator>> {
        self.datatypes.iter().find_map(|data| {
            let parameters = Substitution::matching(&data.sort, sort)?;
            let instance = |constructor: &Operator| Operator {
                name: constructor.name.clone(),
                arguments: constructor.arguments.iter().map(|s| parameters.apply(s)).collect(),
                result: sort.clone(),
            };
            Some(data.constructors.iter().map(instance).collect())
        })
    }
}

fn may_agree(a: &Sort, b: &Sort) -> bool {
    let mut pairs = a.arguments().iter().zip(b.arguments());
    a.is_variable() || b.is_variable() || (a.same_head(b) && pairs.all(|(a, b)| may_agree(a, b)))
}
