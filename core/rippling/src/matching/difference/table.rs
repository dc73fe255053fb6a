//! The four clauses, applied once to each pair of a pattern's subterm and an instance's subterm.
//!
//! A cell sorts its matches into classes that the rest of the term cannot tell apart. A ground
//! pattern has one class to a cell. Only a repeated variable makes for more than a few, and its
//! value is forgotten as soon as its last occurrence is matched.

use super::forest::{Forest, Front, Set};
use super::place::{Extent, Place};
use super::{Fate, Query, Variables};
use indexmap::IndexSet;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Term};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::ops::Range;

/// Ranking by hidden symbols multiplies the work by the number of skeleton sizes, so a table with
/// more cells than this ranks by the clauses' order alone. For a ground pattern the two agree.
const LARGEST_GRADED: usize = 40_000;

/// A table with more cells than this is mostly empty, or beyond any budget.
const LARGEST_DENSE: usize = 1 << 23;

/// The work of making one class, set so that the usual budget also bounds memory.
const CLASS_COST: usize = 16;

/// Fills `forest`, which must be new, with the matches of `query`.
pub fn fill(query: &Query, budget: &Budget, forest: &mut Forest) -> Result<(), Exhausted> {
    let (pattern, instance) = (Place::root(query.pattern), Place::root(query.instance));
    budget.spend(pattern.term.size().saturating_add(instance.term.size()))?;
    let area = pattern.term.size().saturating_mul(instance.term.size());
    let filters = query.filters.iter();
    let mut table = Table {
        filters: filters.filter_map(|(at, fate)| Some((pattern.at(at)?.number, *fate))).collect(),
        extents: FxHashMap::default(),
        graded: area <= LARGEST_GRADED,
        dense: SmallVec::new(),
        sparse: FxHashMap::default(),
        classes: SmallVec::new(),
        found: SmallVec::new(),
        bindings: IndexSet::default(),
        forest,
        query,
        budget,
    };
    if area <= LARGEST_DENSE {
        table.dense = SmallVec::from_elem(Cell::default(), area);
    }
    match query.variables {
        Variables::OfPattern => pattern.add_extents(&mut table.extents),
        Variables::OfInstance => instance.add_extents(&mut table.extents),
        Variables::Wildcards => {}
    }
    // Reading off a substitution compares each variable with those before it.
    budget.spend(table.extents.len().saturating_pow(2).saturating_mul(CLASS_COST))?;
    let root = table.matches(pattern, instance)?;
    let sets = table.classes[root].iter().map(|class| class.matches);
    table.forest.root = sets.reduce(|better, worse| table.forest.union(better, worse));
    Ok(())
}

/// The matches of one cell that keep as many symbols and agree on the repeated variables.
#[derive(Clone, Copy)]
struct Class {
    kept: u32,
    bindings: Bindings,
    matches: Set,
}

/// 0 for none, or else the number in [`Table::bindings`], from 1.
type Bindings = u32;

/// A repeated variable, known by its extent, with its value.
type Binding<'a> = (Extent, &'a Term);

/// Where a cell's classes start, and one more than their number; zeros until it is filled.
type Cell = (u32, u32);

/// Most queries are small, and then cost less than allocating would: hence the small vectors.
struct Table<'a> {
    query: &'a Query<'a>,
    budget: &'a Budget<'a>,
    filters: Vec<(usize, Fate)>,
    extents: FxHashMap<&'a Name, Extent>,
    graded: bool,
    dense: SmallVec<[Cell; 256]>,
    sparse: FxHashMap<(usize, usize), Cell>,
    classes: SmallVec<[Class; 64]>,
    /// A stack of the classes of the cells that are being filled.
    found: SmallVec<[Class; 32]>,
    bindings: IndexSet<Vec<Binding<'a>>, FxBuildHasher>,
    forest: &'a mut Forest,
}

impl<'a> Table<'a> {
    /// The classes of the paper's *dm(s, t, …)*.
    #[inline(always)]
    fn matches(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Range<usize>, Exhausted> {
        let is_rigid = self.query.variables != Variables::OfPattern || s.term.is_ground();
        if is_rigid && !s.term.may_embed(t.term) {
            return Ok(0..0);
        }
        let is_ground = s.term.is_ground() && t.term.is_ground();
        if is_ground && s.term.size() == t.term.size() && self.filters.is_empty() {
            return Ok(self.identical(s.term, t.term));
        }
        match *self.cell(s, t) {
            (start, length @ 1..) => Ok(start as usize..(start + length - 1) as usize),
            _ => self.apply_clauses(s, t),
        }
    }

    /// With nothing to instantiate and nothing to spare, clauses 2 and 3 test for identity.
    #[inline]
    fn identical(&mut self, s: &Term, t: &Term) -> Range<usize> {
        let start = self.classes.len();
        if s == t {
            let kept = if self.graded { s.size() as u32 } else { 0 };
            self.classes.push(Class { kept, bindings: 0, matches: Set::BARE });
        }
        start..self.classes.len()
    }

    fn apply_clauses(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Range<usize>, Exhausted> {
        let (first, variables) = (self.found.len(), self.query.variables);
        self.budget.spend(CLASS_COST + s.term.arguments().len())?;
        if variables.opens_in_pattern(s.term) || variables.opens_in_instance(t.term) {
            self.meta_variable(s, t)?;
        } else if s.term.same_head(t.term) && !self.demands(Fate::Hidden, s.number..s.number + 1) {
            self.equal_functors(s, t)?;
        }
        self.hidden_functor(s, t)?;
        self.gather(first);
        let start = self.classes.len();
        self.found[first..].iter().for_each(|&class| self.classes.push(class));
        self.found.truncate(first);
        *self.cell(s, t) = (start as u32, (self.classes.len() - start + 1) as u32);
        Ok(start..self.classes.len())
    }

    /// Clause 1: a variable matches any term of its sort.
    #[inline(never)]
    fn meta_variable(&mut self, s: Place<'a>, t: Place<'a>) -> Result<(), Exhausted> {
        let (variable, value) = match self.query.variables {
            Variables::OfPattern => (s.term, t.term),
            Variables::OfInstance | Variables::Wildcards => (t.term, s.term),
        };
        let mut indices = Place::root(self.query.instance).indices_over(t.number);
        let captures = self.query.variables == Variables::OfInstance
            && indices.any(|index| !index.is_variable() && value.has_free(index));
        if captures || self.demands(Fate::Hidden, s.span()) || !(self.query.admits)(variable, value)
        {
            return Ok(());
        }
        let repeated = self.extents.get(variable.name()).filter(|(first, last)| first != last);
        let bindings =
            self.intern(repeated.map(|&extent| (extent, value)).into_iter().collect())?;
        self.push(Class { kept: s.term.size() as u32, bindings, matches: Set::BARE });
        Ok(())
    }

    /// Clauses 2 and 3: equal functors match if their arguments do, compatibly.
    fn equal_functors(&mut self, s: Place<'a>, t: Place<'a>) -> Result<(), Exhausted> {
        let first = self.found.len();
        self.push(Class { kept: 1, bindings: 0, matches: Set::BARE });
        for (below_s, below_t) in s.arguments().zip(t.arguments()) {
            let (so_far, argument) = (first..self.found.len(), self.matches(below_s, below_t)?);
            let done = match self.query.variables {
                Variables::OfPattern => s.number..below_s.span().end,
                _ => t.number..below_t.span().end,
            };
            self.budget.spend(
                so_far.len().saturating_mul(argument.len()).saturating_mul(CLASS_COST / 2),
            )?;
            for left in so_far.clone() {
                for right in argument.clone() {
                    let (left, right) = (self.found[left], self.classes[right]);
                    if let Some(bindings) = self.compatible(left.bindings, right.bindings, &done)? {
                        let matches = self.forest.product(left.matches, right.matches);
                        self.push(Class { kept: left.kept + right.kept, bindings, matches });
                    }
                }
            }
            let length = self.found.len() - so_far.len();
            (first..length).for_each(|n| self.found[n] = self.found[n + so_far.len()]);
            self.found.truncate(length);
            if length == first {
                break;
            }
            self.gather(first);
        }
        Ok(())
    }

    /// Clause 4: a wave-front hides the pattern's functor and all its arguments but one.
    fn hidden_functor(&mut self, s: Place<'a>, t: Place<'a>) -> Result<(), Exhausted> {
        let of_pattern = self.query.variables == Variables::OfPattern;
        for (hole, below) in s.arguments().enumerate() {
            // A goal's bound name is no term, so nothing can ripple toward it.
            if (hole == 1 && !of_pattern && s.term.index().is_some())
                || self.demands(Fate::Kept, s.number..below.number)
                || self.demands(Fate::Kept, below.span().end..s.span().end)
            {
                continue;
            }
            for inside in self.matches(below, t)? {
                self.budget.spend(CLASS_COST / 2)?;
                let Class { kept, bindings, matches } = self.classes[inside];
                let done = if of_pattern { s.span() } else { 0..0 };
                let bindings = self.compatible(bindings, 0, &done)?.unwrap_or_default();
                let front = Front { place: s.number as u32, hole: hole as u32 };
                let matches = self.forest.within(front, matches);
                self.push(Class { kept, bindings, matches });
            }
        }
        Ok(())
    }

    /// The union of two sets of bindings if they agree, less the variables that occur only within
    /// the places `done`.
    #[inline]
    fn compatible(
        &mut self,
        left: Bindings,
        right: Bindings,
        done: &Range<usize>,
    ) -> Result<Option<Bindings>, Exhausted> {
        if left == 0 && right == 0 { Ok(Some(0)) } else { self.unite(left, right, done) }
    }

    #[inline(never)]
    fn unite(
        &mut self,
        left: Bindings,
        right: Bindings,
        done: &Range<usize>,
    ) -> Result<Option<Bindings>, Exhausted> {
        let sets = [left, right].into_iter().filter(|&set| set > 0);
        let mut all: Vec<Binding> =
            sets.flat_map(|set| &self.bindings[set as usize - 1]).copied().collect();
        self.budget.spend(4 * all.len())?;
        all.sort_by_key(|&(variable, _)| variable);
        all.dedup();
        if all.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Ok(None);
        }
        all.retain(|((first, last), _)| !(done.contains(first) && done.contains(last)));
        self.intern(all).map(Some)
    }

    fn intern(&mut self, bindings: Vec<Binding<'a>>) -> Result<Bindings, Exhausted> {
        if bindings.is_empty() {
            return Ok(0);
        }
        self.budget.spend(CLASS_COST * (2 + bindings.len()))?;
        Ok(self.bindings.insert_full(bindings).0 as u32 + 1)
    }

    #[inline]
    fn push(&mut self, class: Class) {
        self.found.push(Class { kept: if self.graded { class.kept } else { 0 }, ..class });
    }

    /// Ranks the classes found since `first`, and unites those that are alike.
    #[inline]
    fn gather(&mut self, first: usize) {
        if self.found.len() > first + 1 {
            self.gather_several(first);
        }
    }

    fn gather_several(&mut self, first: usize) {
        let key = |class: &Class| (Reverse(class.kept), class.bindings);
        if !self.found[first..].is_sorted_by_key(key) {
            self.found[first..].sort_by_key(key);
        }
        let mut last = first;
        for next in first + 1..self.found.len() {
            let (earlier, class) = (self.found[last], self.found[next]);
            if key(&earlier) == key(&class) {
                self.found[last].matches = self.forest.union(earlier.matches, class.matches);
            } else {
                last += 1;
                self.found[last] = class;
            }
        }
        self.found.truncate(last + 1);
    }

    /// Whether a filter asks this fate for one of the pattern's `places`.
    fn demands(&self, fate: Fate, places: Range<usize>) -> bool {
        self.filters.iter().any(|(place, wanted)| *wanted == fate && places.contains(place))
    }

    #[inline]
    fn cell(&mut self, s: Place, t: Place) -> &mut Cell {
        if self.dense.is_empty() {
            self.sparse.entry((s.number, t.number)).or_default()
        } else {
            &mut self.dense[s.number * self.query.instance.size() + t.number]
        }
    }
}
