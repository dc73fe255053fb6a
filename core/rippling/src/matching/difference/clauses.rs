//! Basin and Walsh's four clauses for *dm(s, t, r, σ)*, with `s` in the pattern and `t` in the
//! instance. Where theirs give one match at a time, these give all, in classes.

use super::classes::{Bindings, CLASS_COST, Class, Classes, gather, plant};
use super::forest::{Forest, Front, Set};
use super::place::Place;
use super::repeats::Repeats;
use super::table::Table;
use super::{Fate, Query, Variables};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::Term;
use std::ops::Range;

/// Ranking by hidden symbols multiplies the work by the number of skeleton sizes, so a table with
/// more cells than this ranks by the clauses' order alone. For a ground pattern the two agree.
const LARGEST_GRADED: usize = 40_000;

/// Fills `forest`, which must be new, with the matches of `query`.
pub fn fill(query: &Query, budget: &Budget, forest: &mut Forest) -> Result<(), Exhausted> {
    let (pattern, instance) = (Place::root(query.pattern), Place::root(query.instance));
    let (rows, columns) = (pattern.term.size(), instance.term.size());
    budget.spend(rows.saturating_add(columns))?;
    let open = match query.variables {
        Variables::OfPattern => Some(pattern),
        Variables::OfInstance => Some(instance),
        Variables::Wildcards => None,
    };
    let filters = query.filters.iter();
    let mut matcher = Matcher {
        filters: filters.filter_map(|(at, fate)| Some((pattern.at(at)?.number, *fate))).collect(),
        is_graded: rows.saturating_mul(columns) <= LARGEST_GRADED,
        repeats: Repeats::new(open, budget)?,
        table: Table::new(rows, columns),
        forest,
        query,
        budget,
    };
    let matches = matcher.dm(pattern, instance)?;
    plant(&matches, forest);
    Ok(())
}

struct Matcher<'a> {
    query: &'a Query<'a>,
    budget: &'a Budget<'a>,
    filters: Vec<(usize, Fate)>,
    is_graded: bool,
    repeats: Repeats<'a>,
    table: Table,
    forest: &'a mut Forest,
}

impl<'a> Matcher<'a> {
    /// One of the first three clauses keeps the top of `s`, or the fourth hides it.
    fn clauses(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        let variables = self.query.variables;
        let mut matches = if variables.opens_in_pattern(s.term) {
            self.meta_variable(s, t, (s.term, t.term))?
        } else if variables.opens_in_instance(t.term) {
            self.meta_variable(s, t, (t.term, s.term))?
        } else if !s.term.same_head(t.term) || self.demands(Fate::Hidden, s.top()) {
            Classes::new()
        } else if s.term.is_leaf() {
            self.constant()
        } else {
            self.equal_functors(s, t)?
        };
        self.hidden_functor(s, t, &mut matches)?;
        gather(&mut matches, self.forest);
        Ok(matches)
    }

    /// Clause 1: a variable matches any term of its sort.
    #[inline(never)]
    fn meta_variable(
        &mut self,
        s: Place<'a>,
        t: Place<'a>,
        (variable, value): (&Term, &'a Term),
    ) -> Result<Classes, Exhausted> {
        let is_captured_by = |binder: &Term| {
            binder.bound_name().is_some_and(|name| !name.is_variable() && value.has_free(name))
        };
        let Query { pattern, instance, .. } = self.query;
        let captures = match self.query.variables {
            Variables::OfInstance => {
                Place::root(instance).binders_over(t.number).any(is_captured_by)
            }
            // The paper's variable under a sum stands for a function of the index.
            Variables::OfPattern if pattern.is_higher_order() => Place::root(pattern)
                .binders_over(s.number)
                .filter(|it| it.is_higher_order())
                .any(is_captured_by),
            _ => false,
        };
        if captures || self.demands(Fate::Hidden, s.span()) || !(self.query.admits)(variable, value)
        {
            return Ok(Classes::new());
        }
        let bindings = self.repeats.binding(variable, value)?;
        Ok(self.unannotated(s.term.size(), bindings))
    }

    /// Clause 2: a constant matches itself.
    fn constant(&self) -> Classes {
        self.unannotated(1, Bindings::NONE)
    }

    /// Clause 3: equal functors match if each pair of arguments does, and compatibly.
    fn equal_functors(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        let mut so_far = self.constant();
        for (s_i, t_i) in s.arguments().zip(t.arguments()) {
            let done = match self.query.variables {
                Variables::OfPattern => s.number..s_i.span().end,
                _ => t.number..t_i.span().end,
            };
            let argument = self.dm(s_i, t_i)?;
            so_far = self.compatible_pairs(&so_far, &argument, &done)?;
            if so_far.is_empty() {
                break;
            }
        }
        Ok(so_far)
    }

    /// Clause 4: some argument of `s` matches `t`, and a wave-front hides the rest of `s`.
    fn hidden_functor(
        &mut self,
        s: Place<'a>,
        t: Place<'a>,
        matches: &mut Classes,
    ) -> Result<(), Exhausted> {
        for (hole, s_i) in s.arguments().enumerate() {
            if self.may_hide_around(s, hole, s_i) {
                let inside = self.dm(s_i, t)?;
                self.add_in_front(s, hole, &inside, matches)?;
            }
        }
        Ok(())
    }

    /// The clauses, unless their outcome is evident or in the table.
    #[inline(always)]
    fn dm(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        if let Some(known) = self.known(s, t) {
            return Ok(known);
        }
        self.budget.spend(CLASS_COST + s.term.arguments().len())?;
        let matches = self.clauses(s, t)?;
        self.table.put(s.number, t.number, &matches);
        Ok(matches)
    }

    #[inline]
    fn known(&mut self, s: Place<'a>, t: Place<'a>) -> Option<Classes> {
        let is_rigid = self.query.variables != Variables::OfPattern || s.term.is_ground();
        if is_rigid && !s.term.may_embed(t.term) {
            return Some(Classes::new());
        }
        // With nothing to instantiate and nothing to spare, clauses 2 and 3 test for identity.
        let is_ground = s.term.is_ground() && t.term.is_ground();
        if is_ground && s.term.size() == t.term.size() && self.filters.is_empty() {
            return Some(match s.term == t.term {
                true => self.unannotated(s.term.size(), Bindings::NONE),
                false => Classes::new(),
            });
        }
        self.table.get(s.number, t.number)
    }

    /// The one match that keeps so many symbols and has no front.
    #[inline]
    fn unannotated(&self, symbols: usize, bindings: Bindings) -> Classes {
        let kept = if self.is_graded { symbols as u32 } else { 0 };
        Classes::from_slice(&[Class { kept, bindings, matches: Set::BARE }])
    }

    // Out of line, like `add_in_front`, so that each level of a deep term costs little stack.
    #[inline(never)]
    fn compatible_pairs(
        &mut self,
        lefts: &[Class],
        rights: &[Class],
        done: &Range<usize>,
    ) -> Result<Classes, Exhausted> {
        let count = lefts.len().saturating_mul(rights.len());
        self.budget.spend(count.saturating_mul(CLASS_COST / 2))?;
        let mut pairs = Classes::new();
        for left in lefts {
            for right in rights {
                let both = [left.bindings, right.bindings];
                if let Some(bindings) = self.repeats.compatible(both, done)? {
                    let matches = self.forest.product(left.matches, right.matches);
                    pairs.push(Class { kept: left.kept + right.kept, bindings, matches });
                }
            }
        }
        gather(&mut pairs, self.forest);
        Ok(pairs)
    }

    #[inline(never)]
    fn add_in_front(
        &mut self,
        s: Place<'a>,
        hole: usize,
        inside: &[Class],
        matches: &mut Classes,
    ) -> Result<(), Exhausted> {
        self.budget.spend(inside.len() * (CLASS_COST / 2))?;
        let done = if self.query.variables == Variables::OfPattern { s.span() } else { 0..0 };
        let front = Front { place: s.number as u32, hole: hole as u32 };
        for class in inside {
            let bindings = self.repeats.compatible([class.bindings, Bindings::NONE], &done)?;
            matches.push(Class {
                kept: class.kept,
                bindings: bindings.unwrap_or(Bindings::NONE),
                matches: self.forest.within(front, class.matches),
            });
        }
        Ok(())
    }

    fn may_hide_around(&self, s: Place, hole: usize, inside: Place) -> bool {
        // A goal's bound name is no term, so nothing can ripple toward it.
        let is_goal = self.query.variables != Variables::OfPattern;
        !((is_goal || s.term.is_higher_order()) && s.binds_at(hole)
            || self.demands(Fate::Kept, s.number..inside.number)
            || self.demands(Fate::Kept, inside.span().end..s.span().end))
    }

    /// Whether a filter asks this fate for one of the pattern's `places`.
    fn demands(&self, fate: Fate, places: Range<usize>) -> bool {
        self.filters.iter().any(|(place, wanted)| *wanted == fate && places.contains(place))
    }
}
