//! Difference unification: annotates both terms, so that their skeletons unify.
//!
//! Every pair of annotations comes about in one way only: fronts hide the top of the left term,
//! then of the right, and then the two symbols that are left meet. So a table of pairs of subterms
//! counts the unifiers, as it does the matches.

use super::classes::{Bindings, CLASS_COST, Class, Classes, gather, plant};
use super::equations::Equations;
use super::forest::{Forest, Front, Set};
use super::place::Place;
use super::table::Table;
use crate::matching::unification::unify;
use num_bigint::BigUint;
use rippler_kernel::derivation::matching::DifferenceUnifier;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Annotated, Direction, Term};
use rustc_hash::FxHashMap;

/// So many unifiers are ranked. To rank all would multiply the work by the size of the terms.
pub const MOST_RANKED: u64 = 1_000_000;

/// The difference unifiers of two terms, with one hole to a front, fewest hidden symbols first.
pub struct Unifiers {
    left: Term,
    right: Term,
    count: BigUint,
    best: Forest,
}

/// `admits` is the sort test: may this variable stand for this term? The right term's bound names
/// are renamed to the left's.
pub fn unifiers(
    left: &Term,
    right: &Term,
    admits: &dyn Fn(&Term, &Term) -> bool,
    budget: &Budget,
) -> Result<Unifiers, Exhausted> {
    let right = right.with_indices_of(left);
    let (s, t) = (Place::root(left), Place { term: &right, number: left.size() });
    let forest = |is_ranking| {
        budget.spend(left.size().saturating_add(right.size()))?;
        let mut unifier = Unifier {
            is_ranking,
            equations: Equations::new([s, t], budget),
            columns_start: t.number,
            unified: Table::new(left.size(), right.size()),
            left_kept: Table::new(left.size(), right.size()),
            annotated: Table::new(left.size().saturating_add(right.size()), 4),
            forest: Forest::new(),
            admits,
            budget,
        };
        let classes = unifier.unified(s, t)?;
        plant(&classes, &mut unifier.forest);
        Ok(unifier.forest)
    };
    let (count, best) = (forest(false)?.count(), forest(true)?);
    Ok(Unifiers { left: left.clone(), right: right.clone(), count, best })
}

impl Unifiers {
    pub fn count(&self) -> &BigUint {
        &self.count
    }

    /// The unifier of this rank, from 0, if it is among the [`MOST_RANKED`].
    pub fn nth(&self, rank: &BigUint) -> Option<DifferenceUnifier> {
        let fronts = self.best.nth(rank).filter(|_| *rank < MOST_RANKED.into())?;
        let holes = fronts.iter().map(|front| (front.place as usize, front.hole as usize));
        let holes = &holes.collect();
        let left = annotated(Place::root(&self.left), holes);
        let right = annotated(Place { term: &self.right, number: self.left.size() }, holes);
        let substitution = unify(&left.skeletons(1)[0], &right.skeletons(1)[0])?;
        Some(DifferenceUnifier { left, right, substitution })
    }

    pub fn iter(&self) -> impl Iterator<Item = DifferenceUnifier> + '_ {
        (0..MOST_RANKED).map_while(|rank| self.nth(&rank.into()))
    }
}

fn annotated(place: Place, holes: &FxHashMap<usize, usize>) -> Annotated {
    let arguments: Vec<Place> = place.arguments().collect();
    match holes.get(&place.number) {
        Some(&hole) => {
            let inside = annotated(arguments[hole], holes);
            Annotated::hiding(Direction::Outward, place.term, hole, inside)
        }
        None => Annotated::keeping(place.term, |number, _| annotated(arguments[number], holes)),
    }
}

struct Unifier<'a> {
    /// Whether classes are told apart by what they keep, and the worst are dropped.
    is_ranking: bool,
    admits: &'a dyn Fn(&Term, &Term) -> bool,
    budget: &'a Budget<'a>,
    equations: Equations<'a>,
    /// The right term's symbols are numbered on from the left's.
    columns_start: usize,
    unified: Table,
    left_kept: Table,
    annotated: Table,
    forest: Forest,
}

/// Which annotations of one term are wanted, and what is to be known of them.
#[derive(Clone, Copy)]
struct Wanted {
    may_hide_top: bool,
    /// Whether a class's bindings stand for its skeleton.
    by_skeleton: bool,
}

impl<'a> Unifier<'a> {
    /// The top of `s` is kept, or a front hides it.
    fn unified(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        let column = t.number - self.columns_start;
        if let Some(known) = self.unified.get(s.number, column) {
            return Ok(known);
        }
        let mut classes = self.left_kept(s, t)?;
        for (hole, s_i) in s.holes() {
            let inside = self.unified(s_i, t)?;
            self.add_in_front(s, hole, &inside, &mut classes);
        }
        self.close(&mut classes, [s, t])?;
        self.unified.put(s.number, column, &classes);
        Ok(classes)
    }

    /// The top of `s` is kept, and so is that of `t`, or a front hides it.
    fn left_kept(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        let column = t.number - self.columns_start;
        if let Some(known) = self.left_kept.get(s.number, column) {
            return Ok(known);
        }
        let mut classes = self.both_kept(s, t)?;
        for (hole, t_j) in t.holes() {
            let inside = self.left_kept(s, t_j)?;
            self.add_in_front(t, hole, &inside, &mut classes);
        }
        self.close(&mut classes, [s, t])?;
        self.left_kept.put(s.number, column, &classes);
        Ok(classes)
    }

    /// The cases of first-order unification.
    fn both_kept(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        if s.term.is_variable() {
            self.eliminate(s.term, t)
        } else if t.term.is_variable() {
            self.eliminate(t.term, s)
        } else if s.term.same_head(t.term) {
            self.decompose(s, t)
        } else {
            Ok(Classes::new())
        }
    }

    /// A variable stands for the skeleton of any annotation of `value` that keeps its top.
    #[inline(never)]
    fn eliminate(&mut self, variable: &Term, value: Place<'a>) -> Result<Classes, Exhausted> {
        let mut classes = Classes::new();
        if !(self.admits)(variable, value.term) {
            return Ok(classes);
        }
        let by_skeleton = self.equations.is_repeated(variable);
        for class in self.annotations(value, Wanted { may_hide_top: false, by_skeleton })? {
            if let Some(bindings) = self.equations.equate(variable, class.bindings)? {
                classes.push(Class { kept: class.kept + self.grade(1), bindings, ..class });
            }
        }
        Ok(classes)
    }

    fn decompose(&mut self, s: Place<'a>, t: Place<'a>) -> Result<Classes, Exhausted> {
        let mut so_far = self.unannotated(2, Bindings::NONE);
        for (s_i, t_i) in s.arguments().zip(t.arguments()) {
            let argument = self.unified(s_i, t_i)?;
            let done = [s.number..s_i.span().end, t.number..t_i.span().end];
            so_far =
                self.pairs(&so_far, &argument, &|equations, both| equations.solve(both, &done))?;
            if so_far.is_empty() {
                break;
            }
        }
        Ok(so_far)
    }

    fn annotations(&mut self, t: Place<'a>, wanted: Wanted) -> Result<Classes, Exhausted> {
        let column = 2 * usize::from(wanted.may_hide_top) + usize::from(wanted.by_skeleton);
        if let Some(known) = self.annotated.get(t.number, column) {
            return Ok(known);
        }
        let below = Wanted { may_hide_top: true, ..wanted };
        let top = if wanted.by_skeleton { self.equations.top_of(t.term) } else { Bindings::NONE };
        let mut classes = self.unannotated(1, top);
        for t_j in t.arguments() {
            let argument = self.annotations(t_j, below)?;
            classes = self.pairs(&classes, &argument, &Equations::with_argument)?;
        }
        for (hole, t_j) in t.holes().filter(|_| wanted.may_hide_top) {
            let inside = self.annotations(t_j, below)?;
            self.add_in_front(t, hole, &inside, &mut classes);
        }
        self.rank(&mut classes)?;
        self.annotated.put(t.number, column, &classes);
        Ok(classes)
    }

    fn grade(&self, symbols: u32) -> u32 {
        if self.is_ranking { symbols } else { 0 }
    }

    fn unannotated(&self, symbols: u32, bindings: Bindings) -> Classes {
        Classes::from_slice(&[Class { kept: self.grade(symbols), bindings, matches: Set::BARE }])
    }

    /// Each of `lefts` beside each of `rights` whose bindings it can be joined with.
    #[inline(never)]
    fn pairs(
        &mut self,
        lefts: &[Class],
        rights: &[Class],
        join: &Join<'a, '_>,
    ) -> Result<Classes, Exhausted> {
        self.budget.spend(lefts.len().saturating_mul(rights.len()).saturating_mul(CLASS_COST))?;
        let mut pairs = Classes::new();
        for left in lefts {
            for right in rights {
                if let Some(bindings) = join(&mut self.equations, [left.bindings, right.bindings])?
                {
                    let matches = self.forest.product(left.matches, right.matches);
                    pairs.push(Class { kept: left.kept + right.kept, bindings, matches });
                }
            }
        }
        self.rank(&mut pairs)?;
        Ok(pairs)
    }

    #[inline(never)]
    fn add_in_front(
        &mut self,
        hidden: Place,
        hole: usize,
        inside: &[Class],
        classes: &mut Classes,
    ) {
        let front = Front { place: hidden.number as u32, hole: hole as u32 };
        for &class in inside {
            classes.push(Class { matches: self.forest.within(front, class.matches), ..class });
        }
    }

    /// Forgets the variables that occur in these two subterms alone, and ranks the classes.
    #[inline(never)]
    fn close(&mut self, classes: &mut Classes, subterms: [Place; 2]) -> Result<(), Exhausted> {
        let done = subterms.map(Place::span);
        for class in classes.iter_mut() {
            let solved = self.equations.solve([class.bindings, Bindings::NONE], &done)?;
            class.bindings = solved.unwrap_or(class.bindings);
        }
        self.rank(classes)
    }

    /// A class is dropped if enough better ones have its bindings: it is then part of no unifier
    /// that is among the best.
    fn rank(&mut self, classes: &mut Classes) -> Result<(), Exhausted> {
        self.budget.spend(CLASS_COST * (1 + classes.len()))?;
        gather(classes, &mut self.forest);
        if self.is_ranking && classes.len() > 1 {
            let mut better: FxHashMap<Bindings, u64> = FxHashMap::default();
            classes.retain(|class| {
                let count = better.entry(class.bindings).or_default();
                let is_needed = *count < MOST_RANKED;
                *count = count.saturating_add(self.forest.saturated_size(class.matches));
                is_needed
            });
        }
        Ok(())
    }
}

type Join<'a, 'join> =
    dyn Fn(&mut Equations<'a>, [Bindings; 2]) -> Result<Option<Bindings>, Exhausted> + 'join;
