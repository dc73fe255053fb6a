//! What a difference unifier of two subterms asks of the repeated variables.
//!
//! Bindings stand for a stored term: either a skeleton, or a list of equations `X = value` in solved
//! form, from which a variable is dropped once all its occurrences are dealt with.

use super::classes::{Bindings, CLASS_COST};
use super::place::Place;
use crate::matching::unification::unify;
use indexmap::IndexSet;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Term};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::Range;

pub struct Equations<'a> {
    occurrences: FxHashMap<&'a Name, Vec<usize>>,
    stored: IndexSet<Term, FxBuildHasher>,
    budget: &'a Budget<'a>,
}

impl<'a> Equations<'a> {
    pub fn new(terms: [Place<'a>; 2], budget: &'a Budget<'a>) -> Equations<'a> {
        let mut occurrences: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for place in terms {
            let numbered = place.term.subterms().zip(place.number..);
            for (variable, number) in numbered.filter(|(part, _)| part.is_variable()) {
                occurrences.entry(variable.name()).or_default().push(number);
            }
        }
        Equations { occurrences, stored: IndexSet::default(), budget }
    }

    pub fn is_repeated(&self, variable: &Term) -> bool {
        self.occurrences[variable.name()].len() > 1
    }

    /// A skeleton that has the top symbol of `term`, and no argument yet.
    pub fn top_of(&mut self, term: &Term) -> Bindings {
        self.store(Term::leaf(term.name().clone()))
    }

    /// The first skeleton, with the second as one more argument.
    pub fn with_argument(&mut self, both: [Bindings; 2]) -> Result<Option<Bindings>, Exhausted> {
        let [Some(so_far), Some(argument)] = both.map(|skeleton| self.term(skeleton)) else {
            return Ok(Some(Bindings::NONE));
        };
        self.budget.spend(CLASS_COST * (4 + so_far.arguments().len()))?;
        let longer =
            so_far.with_arguments([so_far.arguments(), std::slice::from_ref(argument)].concat());
        Ok(Some(self.store(longer)))
    }

    /// `variable = skeleton`, if that has a solution.
    pub fn equate(
        &mut self,
        variable: &Term,
        skeleton: Bindings,
    ) -> Result<Option<Bindings>, Exhausted> {
        let Some(skeleton) = self.term(skeleton).cloned() else { return Ok(Some(Bindings::NONE)) };
        self.solved(vec![variable.clone()], vec![skeleton], &[])
    }

    /// Both lists of equations, if they have a solution, less the variables that occur only within
    /// the places `done`.
    pub fn solve(
        &mut self,
        both: [Bindings; 2],
        done: &[Range<usize>],
    ) -> Result<Option<Bindings>, Exhausted> {
        let equations = both.iter().filter_map(|&list| self.term(list)).flat_map(Term::arguments);
        let sides = |equation: &Term| [0, 1].map(|side| equation.arguments()[side].clone()).into();
        let (variables, values): (Vec<Term>, Vec<Term>) = equations.map::<(_, _), _>(sides).unzip();
        if variables.is_empty() {
            Ok(Some(Bindings::NONE))
        } else {
            self.solved(variables, values, done)
        }
    }

    fn solved(
        &mut self,
        variables: Vec<Term>,
        values: Vec<Term>,
        done: &[Range<usize>],
    ) -> Result<Option<Bindings>, Exhausted> {
        let [variables, values] = [variables, values].map(|side| Term::new("", side));
        self.budget.spend(values.size().saturating_add(8).saturating_mul(CLASS_COST))?;
        let Some(unifier) = unify(&values, &variables) else { return Ok(None) };
        let is_done = |number: &usize| done.iter().any(|places| places.contains(number));
        let mut open: Vec<_> = unifier
            .iter()
            .filter(|(name, _)| !self.occurrences[name].iter().all(is_done))
            .collect();
        open.sort_by_key(|&(name, _)| name);
        let equation = |(name, value): (&Name, &Term)| {
            Term::new("=", [Term::leaf(name.clone()), value.clone()])
        };
        let equations: Vec<Term> = open.into_iter().map(equation).collect();
        Ok(Some(if equations.is_empty() {
            Bindings::NONE
        } else {
            self.store(Term::new("", equations))
        }))
    }

    fn term(&self, bindings: Bindings) -> Option<&Term> {
        bindings.index().map(|index| &self.stored[index])
    }

    fn store(&mut self, term: Term) -> Bindings {
        Bindings::stored_at(self.stored.insert_full(term).0)
    }
}
