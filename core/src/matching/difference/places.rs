//! A term's symbols, numbered from the left, so that a subterm is a run of numbers.

use crate::term::{Name, Term};
use rustc_hash::FxHashMap;
use std::ops::Range;

pub struct Places<'a> {
    subterms: Vec<&'a Term>,
    /// How many variables that may be instantiated stand before each place.
    open_before: Vec<u32>,
    /// The first and last place of each such variable that is repeated.
    repeated: FxHashMap<&'a Name, (usize, usize)>,
}

impl<'a> Places<'a> {
    pub fn of(term: &'a Term, is_open: impl Fn(&Term) -> bool) -> Places<'a> {
        let mut subterms = Vec::with_capacity(term.size());
        collect(term, &mut subterms);
        let (mut open_before, mut repeated) = (Vec::new(), FxHashMap::default());
        if !term.is_ground() {
            open_before.push(0);
            for (place, subterm) in subterms.iter().enumerate() {
                open_before.push(open_before[place] + u32::from(is_open(subterm)));
                if is_open(subterm) {
                    repeated.entry(subterm.name()).or_insert((place, place)).1 = place;
                }
            }
            repeated.retain(|_, (first, last)| first != last);
        }
        Places { subterms, open_before, repeated }
    }

    pub fn count(&self) -> usize {
        self.subterms.len()
    }

    pub fn term(&self, place: usize) -> &'a Term {
        self.subterms[place]
    }

    pub fn span(&self, place: usize) -> Range<usize> {
        place..place + self.term(place).size()
    }

    pub fn arguments(&self, place: usize) -> impl Iterator<Item = usize> + use<'a> {
        self.term(place).arguments().iter().scan(place + 1, |next, argument| {
            Some(std::mem::replace(next, *next + argument.size()))
        })
    }

    /// Whether the subterm holds a variable that may be instantiated.
    pub fn holds_open(&self, place: usize) -> bool {
        !self.term(place).is_ground()
            && self.open_before[self.span(place).end] > self.open_before[place]
    }

    /// The first and last place of the variable at `place`, if it is repeated.
    pub fn repeats(&self, place: usize) -> Option<(usize, usize)> {
        self.repeated.get(self.term(place).name()).copied()
    }

    pub fn place_of(&self, position: &[usize]) -> Option<usize> {
        position.iter().try_fold(0, |place, &number| self.arguments(place).nth(number))
    }

    /// The indices of the sums whose bodies hold `place`.
    pub fn indices_over(&self, place: usize) -> impl Iterator<Item = &'a Term> + '_ {
        let holder = move |&at: &usize| self.arguments(at).find(|&a| self.span(a).contains(&place));
        std::iter::successors(Some(0), holder).filter_map(move |at| {
            self.term(at).index().filter(|_| self.span(at + 1).contains(&place))
        })
    }
}

fn collect<'a>(term: &'a Term, subterms: &mut Vec<&'a Term>) {
    subterms.push(term);
    term.arguments().iter().for_each(|argument| collect(argument, subterms));
}
