//! The recursive path ordering, which shows that rules terminate.

use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Rule, Term};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A name, with its number of arguments.
pub type Symbol = (Name, usize);

pub fn symbol(term: &Term) -> Symbol {
    (term.name().clone(), term.arguments().len())
}

/// How the arguments of two symbols of equal rank are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Lexicographically: this argument first, then the others from left to right.
    Leading(usize),
    RightToLeft,
    Multiset,
}

impl Status {
    pub const LEFT_TO_RIGHT: Status = Status::Leading(0);

    fn arrange(self, arguments: &[Term]) -> Vec<&Term> {
        let mut arguments: Vec<&Term> = arguments.iter().collect();
        match self {
            Status::Leading(first) if first < arguments.len() => {
                arguments[..=first].rotate_right(1);
            }
            Status::RightToLeft => arguments.reverse(),
            _ => {}
        }
        arguments
    }
}

/// A precedence, with a status for each rank. Symbols that it does not list are the lowest.
#[derive(Clone, Debug, Default)]
pub struct PathOrdering {
    /// From the lowest up.
    pub ranks: Vec<(Vec<Symbol>, Status)>,
    rank_of: FxHashMap<Symbol, usize>,
}

impl PathOrdering {
    /// The ordering in which each function is above those that it calls, with the statuses under
    /// which the rules decrease, where there are such. What one of `stubborn` takes from its left
    /// side is also above what it brings in, as `f(b) => f(a)` needs.
    pub fn for_rules(
        rules: &[Rule],
        stubborn: &[&Rule],
        budget: &Budget,
    ) -> Result<PathOrdering, Exhausted> {
        let mut ordering = PathOrdering::default();
        for symbols in call_groups(rules, stubborn, budget)? {
            let rank = ordering.ranks.len();
            let own: Vec<&Rule> =
                rules.iter().filter(|rule| symbols.contains(&symbol(&rule.left))).collect();
            let arity = symbols.iter().map(|(_, arity)| *arity).max().unwrap_or(0);
            ordering.rank_of.extend(symbols.iter().map(|symbol| (symbol.clone(), rank)));
            ordering.ranks.push((symbols, Status::LEFT_TO_RIGHT));
            let statuses = [Status::LEFT_TO_RIGHT, Status::RightToLeft, Status::Multiset];
            let mut best = (0, Status::LEFT_TO_RIGHT);
            for status in statuses.into_iter().chain((1..arity).map(Status::Leading)) {
                ordering.ranks[rank].1 = status;
                let mut oriented = 0;
                for rule in &own {
                    oriented += usize::from(ordering.greater(&rule.left, &rule.right, budget)?);
                }
                if oriented > best.0 {
                    best = (oriented, status);
                }
                if oriented == own.len() {
                    break;
                }
            }
            ordering.ranks[rank].1 = best.1;
        }
        Ok(ordering)
    }

    pub fn greater(&self, s: &Term, t: &Term, budget: &Budget) -> Result<bool, Exhausted> {
        Comparison { ordering: self, budget, known: FxHashMap::default() }.greater(s, t)
    }
}

/// The ranked symbols in groups that call each other, each group after those that it calls.
fn call_groups(
    rules: &[Rule],
    stubborn: &[&Rule],
    budget: &Budget,
) -> Result<Vec<Vec<Symbol>>, Exhausted> {
    let mut calls: BTreeMap<Symbol, BTreeSet<Symbol>> = BTreeMap::new();
    for Rule { left, right, .. } in rules {
        budget.spend(left.size().saturating_mul(right.size()) / 8)?;
        let built = right.subterms().filter(|part| !left.contains(part));
        calls.entry(symbol(left)).or_default().extend(built.map(symbol));
    }
    for Rule { left, right, .. } in stubborn {
        let [before, after]: [BTreeSet<Symbol>; 2] = [left, right]
            .map(|side| side.subterms().filter(|part| !part.is_variable()).map(symbol).collect());
        for taken in before.difference(&after) {
            calls.entry(taken.clone()).or_default().extend(after.difference(&before).cloned());
        }
    }
    let mut groups: BTreeMap<(usize, BTreeSet<&Symbol>), Vec<Symbol>> = BTreeMap::new();
    for caller in calls.keys() {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![caller]);
        while let Some(next) = pending.pop() {
            budget.spend(8)?;
            if let Some(called) = calls.get(next)
                && reached.insert(next)
            {
                pending.extend(called);
            }
        }
        groups.entry((reached.len(), reached)).or_default().push(caller.clone());
    }
    Ok(groups.into_values().collect())
}

struct Comparison<'a> {
    ordering: &'a PathOrdering,
    budget: &'a Budget<'a>,
    known: FxHashMap<(Term, Term), bool>,
}

impl Comparison<'_> {
    fn greater(&mut self, s: &Term, t: &Term) -> Result<bool, Exhausted> {
        self.budget.spend(8)?;
        if s.is_variable() || s == t {
            return Ok(false);
        }
        let pair = (s.clone(), t.clone());
        if let Some(&known) = self.known.get(&pair) {
            return Ok(known);
        }
        let greater = self.any_covers(s.arguments(), t)? || self.greater_at_top(s, t)?;
        self.known.insert(pair, greater);
        Ok(greater)
    }

    /// Whether one of `terms` is `t` or greater.
    fn any_covers(&mut self, terms: &[Term], t: &Term) -> Result<bool, Exhausted> {
        for term in terms {
            if term == t || self.greater(term, t)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn greater_at_top(&mut self, s: &Term, t: &Term) -> Result<bool, Exhausted> {
        let rank = |term| self.ordering.rank_of.get(&symbol(term)).copied();
        let (above, below) = (rank(s), rank(t));
        if t.is_variable() || above < below || (above.is_none() && !s.same_head(t)) {
            return Ok(false);
        }
        for argument in t.arguments() {
            if !self.greater(s, argument)? {
                return Ok(false);
            }
        }
        match above.map_or(Status::LEFT_TO_RIGHT, |rank| self.ordering.ranks[rank].1) {
            _ if above > below => Ok(true),
            Status::Multiset => self.greater_multiset(s.arguments(), t.arguments()),
            status => {
                let (ours, theirs) = (status.arrange(s.arguments()), status.arrange(t.arguments()));
                match ours.iter().zip(&theirs).find(|(a, b)| a != b) {
                    Some((a, b)) => self.greater(a, b),
                    None => Ok(ours.len() > theirs.len()),
                }
            }
        }
    }

    fn greater_multiset(&mut self, ours: &[Term], theirs: &[Term]) -> Result<bool, Exhausted> {
        let (mut ours, mut unmatched) = (ours.to_vec(), Vec::new());
        for term in theirs {
            match ours.iter().position(|own| own == term) {
                Some(shared) => drop(ours.remove(shared)),
                None => unmatched.push(term),
            }
        }
        for term in unmatched {
            if !self.any_covers(&ours, term)? {
                return Ok(false);
            }
        }
        Ok(!ours.is_empty())
    }
}
