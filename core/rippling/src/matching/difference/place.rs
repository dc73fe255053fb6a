//! A term's symbols, numbered from the left, so that a subterm is a run of numbers.

use rippler_logic::term::{Name, Term};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A subterm, and the number of its top symbol.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub term: &'a Term,
    pub number: usize,
}

/// The numbers of a variable's first and last occurrences.
pub type Extent = (usize, usize);

impl<'a> Place<'a> {
    pub fn root(term: &'a Term) -> Place<'a> {
        Place { term, number: 0 }
    }

    pub fn span(self) -> Range<usize> {
        self.number..self.number + self.term.size()
    }

    pub fn top(self) -> Range<usize> {
        self.number..self.number + 1
    }

    /// Whether the argument of this number is the name that a binder binds.
    pub fn binds_at(self, argument: usize) -> bool {
        self.term.binding().is_some_and(|binding| binding.binder.name == argument)
    }

    /// The arguments that are terms, and so can be the hole of a front, with their numbers.
    pub fn holes(self) -> impl Iterator<Item = (usize, Place<'a>)> {
        self.arguments().enumerate().filter(move |&(number, _)| !self.binds_at(number))
    }

    pub fn arguments(self) -> impl Iterator<Item = Place<'a>> {
        let mut next = self.number + 1;
        self.term.arguments().iter().map(move |term| {
            let number = next;
            next += term.size();
            Place { term, number }
        })
    }

    pub fn at(self, position: &[usize]) -> Option<Place<'a>> {
        position.iter().try_fold(self, |place, &argument| place.arguments().nth(argument))
    }

    /// The binders whose scopes hold the symbol `number`.
    pub fn binders_over(self, number: usize) -> impl Iterator<Item = &'a Term> {
        let holds = move |place: &Place| place.span().contains(&number);
        let path = std::iter::successors(Some(self), move |place| place.arguments().find(holds));
        path.filter_map(move |place| {
            let binding = place.term.binding()?;
            holds(&place.arguments().nth(binding.binder.scope)?).then_some(place.term)
        })
    }

    /// Adds the extent of each variable in this subterm.
    pub fn add_extents(self, extents: &mut FxHashMap<&'a Name, Extent>) {
        if self.term.is_variable() {
            extents.entry(self.term.name()).or_insert((self.number, 0)).1 = self.number;
        } else if !self.term.is_ground() {
            self.arguments().for_each(|argument| argument.add_extents(extents));
        }
    }
}
