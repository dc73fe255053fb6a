//! The four clauses, applied once to each pair of a pattern's subterm and an instance's subterm.
//!
//! A cell sorts its matches into classes that the rest of the term cannot tell apart. A ground
//! pattern has one class to a cell. Only a repeated variable makes for more than a few, and its
//! value is forgotten as soon as its last occurrence is matched.

use super::forest::{Forest, Front, Set};
use super::places::Places;
use super::{Fate, Query, Variables};
use crate::budget::{Budget, Exhausted};
use crate::term::Term;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Reverse;
use std::ops::Range;

/// Ranking by hidden symbols multiplies the work by the number of skeleton sizes, so a table with
/// more cells than this ranks by the clauses' order alone. For a ground pattern the two agree.
const LARGEST_GRADED: usize = 40_000;

/// A table with more cells than this is mostly empty, or beyond any budget.
const LARGEST_DENSE: usize = 1 << 23;

/// The work of making one class, set so that the usual budget also bounds memory.
const CLASS_COST: usize = 16;

pub fn fill(query: Query, budget: &Budget) -> Result<Forest, Exhausted> {
    budget.spend(query.pattern.size().saturating_add(query.instance.size()))?;
    let pattern = Places::of(query.pattern, |term| query.variables.opens_in_pattern(term));
    let instance = Places::of(query.instance, |term| query.variables.opens_in_instance(term));
    let area = pattern.count().saturating_mul(instance.count());
    let filters = query.filters.iter();
    let mut table = Table {
        filters: filters.filter_map(|(at, fate)| Some((pattern.place_of(at)?, *fate))).collect(),
        graded: area <= LARGEST_GRADED,
        dense: vec![Cell::default(); if area <= LARGEST_DENSE { area } else { 0 }],
        sparse: FxHashMap::default(),
        classes: Vec::with_capacity(area.min(256)),
        found: Vec::new(),
        bindings: IndexSet::default(),
        forest: Forest::with_capacity(area.min(256)),
        query,
        budget,
        pattern,
        instance,
    };
    let root = table.matches(0, 0)?;
    let sets = table.classes[root].iter().map(|class| class.matches);
    table.forest.root = sets.reduce(|better, worse| table.forest.union(better, worse));
    Ok(table.forest)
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

/// A repeated variable, known by its first and last place, with its value.
type Binding<'a> = ((usize, usize), &'a Term);

/// Where a cell's classes start, and one more than their number; zeros until it is filled.
type Cell = (u32, u32);

struct Table<'a> {
    query: Query<'a>,
    budget: &'a Budget<'a>,
    pattern: Places<'a>,
    instance: Places<'a>,
    filters: Vec<(usize, Fate)>,
    graded: bool,
    dense: Vec<Cell>,
    sparse: FxHashMap<(usize, usize), Cell>,
    classes: Vec<Class>,
    /// A stack of the classes of the cells that are being filled.
    found: Vec<Class>,
    bindings: IndexSet<Vec<Binding<'a>>, FxBuildHasher>,
    forest: Forest,
}

impl<'a> Table<'a> {
    /// The classes of the paper's *dm(s, t, …)*, for the subterms at the places `s` and `t`.
    fn matches(&mut self, s: usize, t: usize) -> Result<Range<usize>, Exhausted> {
        let (pattern, instance) = (self.pattern.term(s), self.instance.term(t));
        if pattern.size() < instance.size() && !self.pattern.holds_open(s) {
            return Ok(0..0);
        }
        if let (start, length @ 1..) = *self.cell(s, t) {
            return Ok(start as usize..(start + length - 1) as usize);
        }
        let first = self.found.len();
        if self.query.variables.opens_in_pattern(pattern)
            || self.query.variables.opens_in_instance(instance)
        {
            self.meta_variable(s, t)?;
        } else if pattern.same_head(instance) && !self.demands(Fate::Hidden, s..s + 1) {
            self.equal_functors(s, t)?;
        }
        self.hidden_functor(s, t)?;
        self.budget.spend(1 + pattern.arguments().len())?;
        self.gather(first);
        let start = self.classes.len();
        self.classes.extend(self.found.drain(first..));
        *self.cell(s, t) = (start as u32, (self.classes.len() - start + 1) as u32);
        Ok(start..self.classes.len())
    }

    /// Clause 1: a variable matches any term of its sort.
    fn meta_variable(&mut self, s: usize, t: usize) -> Result<(), Exhausted> {
        let (pattern, instance) = (self.pattern.term(s), self.instance.term(t));
        let (variable, value, repeats) = match self.query.variables {
            Variables::OfPattern => (pattern, instance, self.pattern.repeats(s)),
            Variables::OfInstance => (instance, pattern, self.instance.repeats(t)),
            Variables::Wildcards => (instance, pattern, None),
        };
        let captures = self.query.variables == Variables::OfInstance
            && self.instance.indices_over(t).any(|i| !i.is_variable() && value.has_free(i));
        if captures
            || self.demands(Fate::Hidden, self.pattern.span(s))
            || !(self.query.admits)(variable, value)
        {
            return Ok(());
        }
        let bindings = self.intern(repeats.map(|places| (places, value)).into_iter().collect())?;
        self.push(Class { kept: pattern.size() as u32, bindings, matches: Set::BARE })
    }

    /// Clauses 2 and 3: equal functors match if their arguments do, compatibly.
    fn equal_functors(&mut self, s: usize, t: usize) -> Result<(), Exhausted> {
        let first = self.found.len();
        self.push(Class { kept: 1, bindings: 0, matches: Set::BARE })?;
        for (below_s, below_t) in self.pattern.arguments(s).zip(self.instance.arguments(t)) {
            let (so_far, argument) = (first..self.found.len(), self.matches(below_s, below_t)?);
            let done = match self.query.variables {
                Variables::OfPattern => s..self.pattern.span(below_s).end,
                _ => t..self.instance.span(below_t).end,
            };
            for left in so_far.clone() {
                for right in argument.clone() {
                    let (left, right) = (self.found[left], self.classes[right]);
                    if let Some(bindings) = self.compatible(left.bindings, right.bindings, &done)? {
                        let matches = self.forest.product(left.matches, right.matches);
                        self.push(Class { kept: left.kept + right.kept, bindings, matches })?;
                    }
                }
            }
            self.found.drain(so_far);
            if self.found.len() == first {
                break;
            }
            self.gather(first);
        }
        Ok(())
    }

    /// Clause 4: a wave-front hides the pattern's functor and all its arguments but one.
    fn hidden_functor(&mut self, s: usize, t: usize) -> Result<(), Exhausted> {
        let whole = self.pattern.span(s);
        let of_pattern = self.query.variables == Variables::OfPattern;
        for (hole, below) in self.pattern.arguments(s).enumerate() {
            // A goal's bound name is no term, so nothing can ripple toward it.
            let is_binding = hole == 1 && !of_pattern && self.pattern.term(s).index().is_some();
            if is_binding
                || self.demands(Fate::Kept, s..below)
                || self.demands(Fate::Kept, self.pattern.span(below).end..whole.end)
            {
                continue;
            }
            for inside in self.matches(below, t)? {
                let Class { kept, bindings, matches } = self.classes[inside];
                let done = if of_pattern { whole.clone() } else { 0..0 };
                let bindings = self.compatible(bindings, 0, &done)?.unwrap_or_default();
                let front = Front { place: s as u32, hole: hole as u32 };
                let matches = self.forest.within(front, matches);
                self.push(Class { kept, bindings, matches })?;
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
        if left == 0 && right == 0 {
            return Ok(Some(0));
        }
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

    fn push(&mut self, class: Class) -> Result<(), Exhausted> {
        self.found.push(Class { kept: if self.graded { class.kept } else { 0 }, ..class });
        self.budget.spend(CLASS_COST)
    }

    /// Ranks the classes found since `first`, and unites those that are alike.
    fn gather(&mut self, first: usize) {
        if self.found.len() <= first + 1 {
            return;
        }
        let key = |class: &Class| (Reverse(class.kept), class.bindings);
        self.found[first..].sort_by_key(key);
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

    fn cell(&mut self, s: usize, t: usize) -> &mut Cell {
        if self.dense.is_empty() {
            self.sparse.entry((s, t)).or_default()
        } else {
            &mut self.dense[s * self.instance.count() + t]
        }
    }
}
