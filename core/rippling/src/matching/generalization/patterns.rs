//! The patterns that recur among the subexpressions of a collection.
//!
//! A pattern is worth listing only if it is the least general generalization of all that it
//! matches. The search starts from the groups that share a top symbol, generalizes the most
//! promising group, and splits it by what each variable stands for. The work allowed is a fixed
//! multiple of the size of the input.

use super::{Generalization, Reading, Variable, generalize_avoiding, variable_names};
use indexmap::IndexMap;
use rippler_logic::term::{Name, Term};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// The symbols that the search may visit, for each symbol of the input.
const WORK_PER_SYMBOL: usize = 12;
/// With this much, a collection that is typed by hand is searched to the end.
const LEAST_WORK: usize = 400_000;
/// The variables of a pattern that are tried in pairs, for having equal values.
const MOST_PAIRED: usize = 16;

/// A subexpression, and how often it occurs.
pub type Instance = (Term, usize);

#[derive(Clone, Debug)]
pub struct Pattern {
    /// As the reading sees it, like the instances.
    pub term: Term,
    /// Its variables, in order of appearance; an instance's own are not among them.
    pub variables: Vec<Name>,
    /// The occurrences of subexpressions that it matches.
    pub covers: usize,
    /// Its symbols, less one for each distinct variable: a repeated variable says something too.
    pub says: usize,
    /// The distinct subexpressions that it matches, in order of appearance.
    pub instances: Vec<Instance>,
}

impl Pattern {
    /// The symbols saved by defining the pattern once and naming it at each occurrence.
    pub fn score(&self) -> u64 {
        score(self.covers, self.says)
    }
}

fn score(covers: usize, says: usize) -> u64 {
    covers.saturating_sub(1) as u64 * says.saturating_sub(1) as u64
}

#[derive(Clone, Debug)]
pub struct Survey {
    /// Best first.
    pub patterns: Vec<Pattern>,
    /// The occurrences of subexpressions, apart from constants and variables.
    pub subexpressions: usize,
    /// Whether every pattern was considered.
    pub exhaustive: bool,
}

/// The best `limit` patterns among the subexpressions of `terms`, which `reading` has read.
pub fn survey(terms: &[Term], reading: Reading, limit: usize) -> Survey {
    let mut distinct = IndexMap::default();
    for term in terms {
        intern(term, &mut distinct);
    }
    let instances: Vec<Instance> = distinct.into_iter().filter(|(t, _)| !t.is_leaf()).collect();
    let mut search = Search {
        instances: &instances,
        reading,
        queue: BinaryHeap::new(),
        seen: FxHashSet::default(),
        work: 0,
        exhaustive: true,
    };
    let everything: Vec<u32> = (0..instances.len() as u32).collect();
    search.split_by_head(&everything, instances.iter().map(|(term, _)| term), 0);

    let taken = variable_names(terms);
    let allowed = LEAST_WORK + WORK_PER_SYMBOL * terms.iter().map(Term::size).sum::<usize>();
    let mut found = Vec::new();
    while search.work < allowed
        && let Some(group) = search.queue.pop()
    {
        let members = group.members.iter().map(|&member| &instances[member as usize].0);
        let generalization = generalize_avoiding(members.collect(), reading, None, &taken);
        let says = reading.write(&generalization.pattern).size() - generalization.variables.len();
        search.work += group.members.len() * generalization.pattern.size();
        search.refine(&group.members, &generalization, says);
        if says > 0 {
            let variables = generalization.variables.into_iter().map(|variable| variable.name);
            found.push((generalization.pattern, variables.collect(), says, group));
        }
    }

    found.sort_by_key(|(_, _, says, group)| Reverse((score(group.covers, *says), group.covers)));
    let pattern = |(term, variables, says, group): (Term, _, usize, Group)| Pattern {
        term,
        variables,
        covers: group.covers,
        says,
        instances: group.members.iter().map(|&member| instances[member as usize].clone()).collect(),
    };
    Survey {
        patterns: found.into_iter().take(limit).map(pattern).collect(),
        subexpressions: instances.iter().map(|(_, count)| count).sum(),
        exhaustive: search.exhaustive && search.queue.is_empty(),
    }
}

/// Counts every subterm. Equal ones become one, so that they compare at once.
fn intern(term: &Term, counts: &mut IndexMap<Term, usize, FxBuildHasher>) -> Term {
    let term = term.map_arguments(|argument| intern(argument, counts));
    let entry = counts.entry(term);
    let shared = entry.key().clone();
    *entry.or_default() += 1;
    shared
}

/// All the subexpressions that meet some description. Groups are ordered by their promise.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Group {
    /// The score of the description, which the group's generalization can only better.
    promise: u64,
    covers: usize,
    number: Reverse<usize>,
    members: Rc<[u32]>,
}

struct Search<'a> {
    instances: &'a [Instance],
    reading: Reading,
    queue: BinaryHeap<Group>,
    seen: FxHashSet<Rc<[u32]>>,
    work: usize,
    exhaustive: bool,
}

impl Search<'_> {
    /// Offers each group that one more fact about one or two variables picks out.
    fn refine(&mut self, members: &[u32], generalization: &Generalization, says: usize) {
        let variables = &generalization.variables;
        for variable in variables {
            self.split_by_head(members, variable.values.iter(), says);
        }
        self.exhaustive &= variables.len() <= MOST_PAIRED;
        let paired = &variables[..variables.len().min(MOST_PAIRED)];
        for (number, first) in paired.iter().enumerate() {
            let alike = |second: &&Variable| second.is_function == first.is_function;
            for second in paired[..number].iter().filter(alike) {
                let rows = members.iter().zip(first.values.iter().zip(&second.values));
                let equal = rows.filter(|(_, (a, b))| a == b).map(|(&member, _)| member);
                self.offer(equal.collect(), says + 1);
                self.work += members.len() / 4;
            }
        }
    }

    fn split_by_head<'t>(
        &mut self,
        members: &[u32],
        values: impl Iterator<Item = &'t Term>,
        says: usize,
    ) {
        let mut groups: IndexMap<(Option<&Name>, usize), Vec<u32>, FxBuildHasher> =
            IndexMap::default();
        for (&member, value) in members.iter().zip(values) {
            let arity = value.arguments().len();
            groups.entry((Some(value.name()), arity)).or_default().push(member);
            if self.reading.has_open_name(value) {
                groups.entry((None, arity)).or_default().push(member);
            }
        }
        self.work += members.len();
        for ((name, _), group) in groups {
            self.offer(group, says + usize::from(name.is_some()));
        }
    }

    fn offer(&mut self, members: Vec<u32>, says: usize) {
        let covers = members.iter().map(|&member| self.instances[member as usize].1).sum();
        if covers < 2 || self.seen.contains(members.as_slice()) {
            return;
        }
        let members: Rc<[u32]> = members.into();
        self.seen.insert(members.clone());
        // A bare top symbol scores nothing, yet leads to all that does.
        let promise = score(covers, says.max(2));
        self.queue.push(Group { promise, covers, number: Reverse(self.seen.len()), members });
    }
}
