//! The values of repeated variables: all that *compatible* needs to know of a substitution. A value
//! is forgotten as soon as the variable's last occurrence is matched.

use super::classes::{Bindings, CLASS_COST};
use super::place::{Extent, Place};
use indexmap::IndexSet;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Term};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::Range;

/// A repeated variable, known by its extent, with its value.
type Binding<'a> = (Extent, &'a Term);

pub struct Repeats<'a> {
    extents: FxHashMap<&'a Name, Extent>,
    stored: IndexSet<Vec<Binding<'a>>, FxBuildHasher>,
    budget: &'a Budget<'a>,
}

impl<'a> Repeats<'a> {
    /// For the variables of the term that is `open` to instantiation, if one is.
    pub fn new(open: Option<Place<'a>>, budget: &'a Budget<'a>) -> Result<Repeats<'a>, Exhausted> {
        let mut extents = FxHashMap::default();
        if let Some(open) = open {
            open.add_extents(&mut extents);
        }
        // Reading off a substitution compares each variable with those before it.
        budget.spend(extents.len().saturating_pow(2).saturating_mul(CLASS_COST))?;
        Ok(Repeats { extents, stored: IndexSet::default(), budget })
    }

    pub fn binding(&mut self, variable: &Term, value: &'a Term) -> Result<Bindings, Exhausted> {
        let repeated = self.extents.get(variable.name()).filter(|(first, last)| first != last);
        self.store(repeated.map(|&extent| (extent, value)).into_iter().collect())
    }

    /// The union of two sets of bindings if they agree, less the variables that occur only within
    /// the places `done`.
    #[inline]
    pub fn compatible(
        &mut self,
        both: [Bindings; 2],
        done: &Range<usize>,
    ) -> Result<Option<Bindings>, Exhausted> {
        if both == [Bindings::NONE; 2] { Ok(Some(Bindings::NONE)) } else { self.unite(both, done) }
    }

    #[inline(never)]
    fn unite(
        &mut self,
        both: [Bindings; 2],
        done: &Range<usize>,
    ) -> Result<Option<Bindings>, Exhausted> {
        let sets = both.into_iter().filter_map(Bindings::index);
        let mut all: Vec<Binding> = sets.flat_map(|set| &self.stored[set]).copied().collect();
        self.budget.spend(4 * all.len())?;
        all.sort_by_key(|&(variable, _)| variable);
        all.dedup();
        if all.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Ok(None);
        }
        all.retain(|((first, last), _)| !(done.contains(first) && done.contains(last)));
        self.store(all).map(Some)
    }

    fn store(&mut self, bindings: Vec<Binding<'a>>) -> Result<Bindings, Exhausted> {
        if bindings.is_empty() {
            return Ok(Bindings::NONE);
        }
        self.budget.spend(CLASS_COST * (2 + bindings.len()))?;
        Ok(Bindings::stored_at(self.stored.insert_full(bindings).0))
    }
}
