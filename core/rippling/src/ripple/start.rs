//! The annotations from which a ripple can start.

use super::Rippling;
use crate::matching::difference::{Fate, Matches, Query, Variables, WILDCARD, hidden_symbols};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Annotated, Position, Substitution, Term};

/// Several givens' matches are combined by search, among this many of each.
const MOST_COMBINED: usize = 32;

/// A goal's annotations toward the givens, best first.
pub enum Starts {
    Matches(Box<Matches>),
    /// For several givens, or for a goal that came annotated.
    Listed(Vec<Annotated>),
}

impl Starts {
    pub fn count(&self) -> BigUint {
        match self {
            Starts::Matches(matches) => matches.count(),
            Starts::Listed(list) => list.len().into(),
        }
    }

    pub fn nth(&self, rank: &BigUint) -> Option<Annotated> {
        match self {
            Starts::Matches(matches) => matches.nth(rank).map(|found| found.term),
            Starts::Listed(list) => list.get(rank.to_usize()?).cloned(),
        }
    }

    /// As [`Matches::hiding_counts`].
    pub fn hiding_counts(&self, budget: &Budget) -> Result<Vec<BigUint>, Exhausted> {
        let list = match self {
            Starts::Matches(matches) => return matches.hiding_counts(budget),
            Starts::Listed(list) => Vec::from_iter(list.iter().map(hidden_symbols)),
        };
        let hiding = |symbol: usize| list.iter().filter(|hidden| hidden[symbol]).count().into();
        Ok((0..list.first().map_or(0, Vec::len)).map(hiding).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = Annotated> + '_ {
        (0u32..).map_while(|rank| self.nth(&rank.into()))
    }
}

impl Rippling<'_> {
    /// The unsorted, unfiltered [`Rippling::starts_where`].
    pub fn starts(&self, goal: &Term) -> Result<Starts, Exhausted> {
        self.starts_where(goal, &|_, _| true, &[])
    }

    /// A goal's difference matches against the givens, with sinks; or its own annotation, if it has
    /// one whose skeleton is a given.
    pub fn starts_where(
        &self,
        goal: &Term,
        admits: &dyn Fn(&Term, &Term) -> bool,
        filters: &[(Position, Fate)],
    ) -> Result<Starts, Exhausted> {
        if goal.has_marks() {
            let own = Annotated::read(goal).ok().and_then(|own| self.adopt(&own));
            return Ok(Starts::Listed(own.into_iter().collect()));
        }
        let against = |given: &Term, filters: &[(Position, Fate)]| {
            let query = Query { admits, filters, ..Query::new(goal, given, Variables::OfInstance) };
            let agreeing = query.matches(self.budget)?;
            let occurrences = || given.subterms().filter(|part| part.is_variable()).count();
            if !agreeing.is_empty()
                || occurrences() == given.variables().len()
                || given.any(&|part| part.binding().is_some())
            {
                return Ok(agreeing);
            }
            // The sinks of one variable differ for now, and rippling may yet fill them alike.
            let open = given.variables().into_iter().map(|name| (name, Term::leaf(WILDCARD)));
            let instance = &open.collect::<Substitution>().apply(given);
            Query { instance, variables: Variables::Wildcards, ..query }.matches(self.budget)
        };
        if let [given] = self.givens {
            return against(given, filters).map(|matches| Starts::Matches(matches.into()));
        }
        let mut combined: Vec<Annotated> = Vec::new();
        for given in self.givens {
            let own: Vec<_> =
                against(given, &[])?.iter().take(MOST_COMBINED).map(|m| m.term).collect();
            self.budget.spend(own.len() * (1 + combined.len()) * goal.size() / 4)?;
            combined = combine(combined, own);
        }
        // One given's match may hide what another's keeps, so the filters apply to the whole.
        combined.retain(|start| filters.iter().all(|(at, fate)| fate_at(start, at) == *fate));
        Ok(Starts::Listed(combined))
    }

    /// An annotation made elsewhere, with its sinks marked, if its skeleton is a given.
    pub fn adopt(&self, term: &Annotated) -> Option<Annotated> {
        let mut fitting = self.givens.iter().filter(|given| term.has_skeleton(given)).peekable();
        fitting.peek()?;
        let marked = fitting.fold(term.clone(), |term, given| with_sinks(&term, given));
        let keeps_all = |given| marked.has_skeleton(given) || !term.has_skeleton(given);
        Some(if self.givens.iter().all(keeps_all) { marked } else { term.clone() })
    }
}

fn fate_at(term: &Annotated, position: &[usize]) -> Fate {
    let below = position.split_first().map(|(&first, rest)| (term.argument(first), rest));
    match below {
        Some((Some(visible), rest)) => fate_at(&visible, rest),
        _ if term.direction().is_some() => Fate::Hidden,
        _ => Fate::Kept,
    }
}

/// The annotations with the holes of one from each list, best pairs first; or else both lists.
fn combine(earlier: Vec<Annotated>, own: Vec<Annotated>) -> Vec<Annotated> {
    let mut merged: Vec<Annotated> = Vec::new();
    for total in 0..earlier.len() + own.len() {
        let pairs = (0..=total).filter_map(|n| Some((earlier.get(n)?, own.get(total - n)?)));
        for both in pairs.filter_map(|(earlier, own)| earlier.merged(own)) {
            if merged.len() < MOST_COMBINED && !merged.contains(&both) {
                merged.push(both);
            }
        }
    }
    if merged.is_empty() { [earlier, own].concat() } else { merged }
}

fn with_sinks(term: &Annotated, given: &Term) -> Annotated {
    if term.direction().is_some() {
        term.map_visible(|_, inside| {
            if inside.has_skeleton(given) { with_sinks(&inside, given) } else { inside }
        })
    } else if given.is_variable() {
        if term.is_plain() { Annotated::sink(term.erase()) } else { term.clone() }
    } else {
        term.map_visible(|n, part| with_sinks(&part, &given.arguments()[n]))
    }
}
