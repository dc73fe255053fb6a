//! The solutions of a search: each confirmed by rewriting, and none an instance of another.

use super::goal::numbered;
use super::system::System;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Substitution, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// Marks a variable of the target, which the search must take for a constant.
const FROZEN: char = '\'';

/// The term with its variables made constants.
pub fn freeze(term: &Term) -> Term {
    match term.parts() {
        _ if term.is_ground() => term.clone(),
        (name, []) => Term::leaf(format!("{FROZEN}{name}")),
        _ => term.map_arguments(freeze),
    }
}

/// Undoes [`freeze`].
pub fn thaw(term: &Term) -> Term {
    fn rebuilt(term: &Term) -> Term {
        term.name().strip_prefix(FROZEN).map_or_else(|| term.map_arguments(rebuilt), Term::leaf)
    }
    let is_frozen = term.subterms().any(|part| part.name().starts_with(FROZEN));
    if is_frozen { rebuilt(term) } else { term.clone() }
}

/// What is made of the answer at the end of a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reception {
    Kept,
    /// It is an instance of another.
    Repeat,
    /// Rewriting does not take the pattern to the target, so the rules are not convergent.
    Unconfirmed,
}

#[derive(Clone, Debug)]
pub struct Solution {
    /// A value for each variable of the pattern. A variable in a value stands for any term.
    pub substitution: Substitution,
    /// Where the search found it.
    pub node: u32,
}

pub struct Solutions {
    pattern: Term,
    variables: Vec<Name>,
    target: Term,
    /// The values of each solution, as the arguments of one term, with its node.
    rows: Vec<(Term, u32)>,
    seen: FxHashSet<Term>,
    /// The rows that hold variables, and so may cover others.
    open: Vec<Term>,
    /// The rows that a later one covers.
    covered: FxHashSet<u32>,
}

impl Solutions {
    pub fn new(pattern: &Term, target: &Term) -> Solutions {
        Solutions {
            pattern: pattern.clone(),
            variables: pattern.variables(),
            target: target.clone(),
            rows: Vec::new(),
            seen: FxHashSet::default(),
            open: Vec::new(),
            covered: FxHashSet::default(),
        }
    }

    pub fn receive(
        &mut self,
        answer: &[Term],
        node: u32,
        system: &System,
        budget: &Budget,
    ) -> Result<Reception, Exhausted> {
        let row = numbered(&Term::new("", answer), budget)?;
        if !self.seen.insert(row.clone()) {
            return Ok(Reception::Repeat);
        }
        let covers = |general: &Term, special: &Term| {
            budget.spend(general.size().min(special.size()))?;
            Ok(Substitution::matching(general, special).is_some())
        };
        for general in &self.open {
            if covers(general, &row)? {
                return Ok(Reception::Repeat);
            }
        }
        let instance = self.substitution(&row).apply(&self.pattern);
        if system.normal_form(&instance, budget)? != self.target {
            return Ok(Reception::Unconfirmed);
        }
        if !row.is_ground() {
            for (special, node) in &self.rows {
                if covers(&row, special)? {
                    self.covered.insert(*node);
                }
            }
            self.open.push(row.clone());
        }
        self.rows.push((row, node));
        Ok(Reception::Kept)
    }

    fn substitution(&self, row: &Term) -> Substitution {
        self.variables.iter().cloned().zip(row.arguments().iter().cloned()).collect()
    }

    /// The solutions that stand, in the order of their values, and the nodes of those that a later
    /// one has covered. The variables in the values get names that are not `taken`.
    pub fn finish(mut self, taken: &FxHashSet<Name>) -> (Vec<Solution>, Vec<u32>) {
        let covered = self.rows.extract_if(.., |(_, node)| self.covered.contains(node));
        let covered = covered.map(|(_, node)| node).collect();
        self.rows.sort_by(|(first, _), (second, _)| first.arguments().cmp(second.arguments()));
        let solution = |(row, node): &(Term, u32)| {
            let names = std::iter::once("Z".to_owned()).chain((1..).map(|n: u32| format!("Z{n}")));
            let names = names.filter(|name| !taken.contains(name.as_str())).map(Term::leaf);
            let names: FxHashMap<Name, Term> = row.variables().into_iter().zip(names).collect();
            Solution { substitution: self.substitution(&thaw(&renamed(row, &names))), node: *node }
        };
        (self.rows.iter().map(solution).collect(), covered)
    }
}

fn renamed(term: &Term, names: &FxHashMap<Name, Term>) -> Term {
    match names.get(term.name()) {
        _ if term.is_ground() => term.clone(),
        Some(name) => name.clone(),
        None => term.map_arguments(|argument| renamed(argument, names)),
    }
}
