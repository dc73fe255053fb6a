//! Difference matching (Basin and Walsh): makes a pattern equal to an instance by instantiating
//! variables and by hiding structure in wave-fronts.
//!
//! There may be exponentially many matches, but only pattern size × instance size pairs of
//! subterms. The four [`clauses`] are applied once to each pair, and what they yield is packed into
//! a [`forest`], from which the matches are counted and the k-th is read. [`unification`] does the
//! same with fronts in both terms.

mod classes;
mod clauses;
mod equations;
mod forest;
mod mismatch;
mod place;
mod repeats;
mod shares;
mod table;
#[cfg(test)]
mod tests;
mod unification;

pub use mismatch::{Cause, Mismatch};
pub use rippler_kernel::derivation::matching::{DifferenceMatch, DifferenceUnifier};
pub use shares::hidden_symbols;
pub use unification::{MOST_RANKED, Unifiers, unifiers};

use forest::{Forest, Front};
use num_bigint::BigUint;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Annotated, Direction, Position, Substitution, Term};

/// Which variables may be instantiated. The others count as constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variables {
    /// The paper's relation.
    OfPattern,
    /// For a goal against a given. What a variable stands for becomes a sink, and cannot hold an
    /// index that the instance binds by a constant name.
    OfInstance,
    /// Only each [`WILDCARD`] of the instance, which makes a sink and binds nothing.
    Wildcards,
}

pub const WILDCARD: &str = "?";

impl Variables {
    fn opens_in_pattern(self, term: &Term) -> bool {
        self == Variables::OfPattern && term.is_variable()
    }

    fn opens_in_instance(self, term: &Term) -> bool {
        match self {
            Variables::OfPattern => false,
            Variables::OfInstance => term.is_variable(),
            Variables::Wildcards => term.is_variable() && term.name() == WILDCARD,
        }
    }
}

/// What a match does with a symbol of the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Hidden,
}

/// What is to be matched, and how.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub pattern: &'a Term,
    pub instance: &'a Term,
    pub variables: Variables,
    /// The sort test of clause 1: may this variable stand for this term?
    pub admits: &'a dyn Fn(&Term, &Term) -> bool,
    /// Only the matches that give the pattern's symbols at these positions these fates.
    pub filters: &'a [(Position, Fate)],
}

impl<'a> Query<'a> {
    /// Unsorted and unfiltered.
    pub fn new(pattern: &'a Term, instance: &'a Term, variables: Variables) -> Query<'a> {
        Query { pattern, instance, variables, admits: &|_, _| true, filters: &[] }
    }

    pub fn matches(self, budget: &Budget) -> Result<Matches, Exhausted> {
        let instance = self.instance.with_indices_of(self.pattern);
        let mut forest = Forest::new();
        clauses::fill(&Query { instance: &instance, ..self }, budget, &mut forest)?;
        Ok(Matches { pattern: self.pattern.clone(), instance, variables: self.variables, forest })
    }
}

/// All the matches of one query, best first: those that hide the fewest symbols, and among them
/// those that the clauses give first, whose fronts lie deepest.
pub struct Matches {
    pattern: Term,
    instance: Term,
    variables: Variables,
    forest: Forest,
}

impl Matches {
    pub fn is_empty(&self) -> bool {
        self.forest.is_empty()
    }

    pub fn count(&self) -> BigUint {
        self.forest.count()
    }

    /// The match of this rank, from 0, found without listing the others.
    pub fn nth(&self, rank: &BigUint) -> Option<DifferenceMatch> {
        self.forest.nth(rank).map(|fronts| self.with_fronts(&fronts))
    }

    pub fn iter(&self) -> impl Iterator<Item = DifferenceMatch> + '_ {
        self.forest.iter().map(|fronts| self.with_fronts(&fronts))
    }

    fn with_fronts(&self, mut fronts: &[Front]) -> DifferenceMatch {
        let mut substitution = Substitution::new();
        let term = self.annotate(0, &self.pattern, &self.instance, &mut fronts, &mut substitution);
        DifferenceMatch { term, substitution }
    }

    /// Annotates the subterm at `place`, using up the `fronts` that lie in it.
    fn annotate(
        &self,
        place: usize,
        pattern: &Term,
        instance: &Term,
        fronts: &mut &[Front],
        substitution: &mut Substitution,
    ) -> Annotated {
        let next = fronts.first().map_or(usize::MAX, |front| front.place as usize);
        if next == place {
            let hole = fronts[0].hole as usize;
            *fronts = &fronts[1..];
            let (before, inside) = (&pattern.arguments()[..hole], &pattern.arguments()[hole]);
            let below = place + 1 + before.iter().map(Term::size).sum::<usize>();
            let inside = self.annotate(below, inside, instance, fronts, substitution);
            return Annotated::hiding(Direction::Outward, pattern, hole, inside);
        }
        let has_fronts = next < place + pattern.size();
        if let Some(whole) = self.taken_whole(pattern, instance, has_fronts, substitution) {
            return whole;
        }
        let mut below = place + 1;
        Annotated::keeping(pattern, |number, argument| {
            let at = below;
            below += argument.size();
            self.annotate(at, argument, &instance.arguments()[number], fronts, substitution)
        })
    }

    /// A sink, or a part with nothing in it to annotate. Out of line, to spare the stack.
    #[inline(never)]
    fn taken_whole(
        &self,
        pattern: &Term,
        instance: &Term,
        has_fronts: bool,
        substitution: &mut Substitution,
    ) -> Option<Annotated> {
        if self.variables.opens_in_instance(instance) {
            if self.variables == Variables::OfInstance {
                substitution.bind(instance.name(), pattern);
            }
            return Some(Annotated::sink(pattern));
        }
        let of_pattern = self.variables == Variables::OfPattern;
        if has_fronts || !(of_pattern || instance.is_ground()) {
            return None;
        }
        if of_pattern && !pattern.is_ground() {
            substitution.extend_to_match(pattern, instance);
        }
        Some(Annotated::plain(pattern))
    }
}
