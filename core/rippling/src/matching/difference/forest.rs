//! Sets of matches, packed so that what they share is stored once.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rippler_logic::budget::{Budget, Exhausted};
use smallvec::SmallVec;
use std::cell::OnceCell;
use std::collections::BTreeMap;

/// The work of keeping two exact numbers for a set, such that a budget also bounds memory.
const COUNTING_COST: usize = 16;

/// A thin wave-front. A match is the list of its fronts.
#[derive(Clone, Copy, Debug)]
pub struct Front {
    /// The hidden symbol's number, counting the pattern's symbols from the left.
    pub place: u32,
    /// The number of the argument that is the hole.
    pub hole: u32,
}

pub type Fronts = SmallVec<[Front; 12]>;

/// A set of matches in a [`Forest`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set(u32);

impl Set {
    /// The one match without fronts.
    pub const BARE: Set = Set(0);

    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
enum Node {
    Bare,
    Within(Front, Set),
    Product(Set, Set),
    Union(Set, Set),
}

impl Node {
    fn parts(self) -> [Set; 2] {
        match self {
            Node::Bare => [Set::BARE; 2],
            Node::Within(_, inside) => [inside, Set::BARE],
            Node::Product(first, second) | Node::Union(first, second) => [first, second],
        }
    }

    fn count(self, counts: &[BigUint]) -> BigUint {
        match self {
            Node::Bare => 1u8.into(),
            Node::Within(_, inside) => counts[inside.index()].clone(),
            Node::Product(first, second) => &counts[first.index()] * &counts[second.index()],
            Node::Union(first, second) => &counts[first.index()] + &counts[second.index()],
        }
    }
}

pub struct Forest {
    /// Each after its parts.
    nodes: SmallVec<[Node; 12]>,
    /// Saturated, which is exact enough to find any rank below the point of saturation.
    counts: SmallVec<[u64; 12]>,
    exact_counts: OnceCell<Vec<BigUint>>,
    pub root: Option<Set>,
}

impl Forest {
    pub fn new() -> Forest {
        let (nodes, counts) = (SmallVec::new(), SmallVec::new());
        let mut forest = Forest { nodes, counts, exact_counts: OnceCell::new(), root: None };
        forest.add(Node::Bare, 1);
        forest
    }

    /// The matches of `inside`, each in the hole of `front`.
    pub fn within(&mut self, front: Front, inside: Set) -> Set {
        self.add(Node::Within(front, inside), self.counts[inside.index()])
    }

    /// Each match of `first` beside each of `second`.
    pub fn product(&mut self, first: Set, second: Set) -> Set {
        match (first, second) {
            (Set::BARE, only) | (only, Set::BARE) => only,
            _ => {
                let count = self.counts[first.index()].saturating_mul(self.counts[second.index()]);
                self.add(Node::Product(first, second), count)
            }
        }
    }

    /// The matches of `first`, then those of `second`.
    pub fn union(&mut self, first: Set, second: Set) -> Set {
        let count = self.counts[first.index()].saturating_add(self.counts[second.index()]);
        self.add(Node::Union(first, second), count)
    }

    #[inline]
    fn add(&mut self, node: Node, count: u64) -> Set {
        self.nodes.push(node);
        self.counts.push(count);
        Set(self.nodes.len() as u32 - 1)
    }

    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn saturated_size(&self, set: Set) -> u64 {
        self.counts[set.index()]
    }

    fn saturated_count(&self) -> u64 {
        self.root.map_or(0, |root| self.saturated_size(root))
    }

    pub fn count(&self) -> BigUint {
        match self.root {
            Some(root) if self.saturated_count() == u64::MAX => self.count_exactly(root),
            _ => self.saturated_count().into(),
        }
    }

    /// Drops each number after its last use, so that memory does not grow with the digits.
    fn count_exactly(&self, root: Set) -> BigUint {
        let nodes = &self.nodes[..=root.index()];
        let mut last_use = vec![0; nodes.len()];
        for (user, node) in nodes.iter().enumerate() {
            node.parts().into_iter().for_each(|part| last_use[part.index()] = user as u32);
        }
        let mut counts: Vec<BigUint> = Vec::with_capacity(nodes.len());
        for (user, node) in nodes.iter().enumerate() {
            counts.push(node.count(&counts));
            for part in node.parts() {
                if part != Set::BARE && last_use[part.index()] == user as u32 {
                    counts[part.index()] = BigUint::ZERO;
                }
            }
        }
        counts.pop().unwrap_or_default()
    }

    pub fn nth(&self, rank: &BigUint) -> Option<Fronts> {
        if let Some(rank) = rank.to_u64().filter(|&rank| rank < u64::MAX) {
            return self.unrank(rank, &self.counts);
        }
        self.unrank(rank.clone(), self.exact_counts())
    }

    fn exact_counts(&self) -> &[BigUint] {
        self.exact_counts.get_or_init(|| {
            let mut counts = Vec::with_capacity(self.nodes.len());
            self.nodes.iter().for_each(|node| counts.push(node.count(&counts)));
            counts
        })
    }

    /// How many matches have each front, which is given by its place and its hole.
    ///
    /// Going down from the root, it finds the number of ways to complete a member of each set into
    /// a whole match. That times the size of the set is the number of matches that go through it.
    pub fn uses(&self, budget: &Budget) -> Result<BTreeMap<(u32, u32), BigUint>, Exhausted> {
        let mut uses = BTreeMap::new();
        let Some(root) = self.root else { return Ok(uses) };
        budget.spend(self.nodes.len().saturating_mul(COUNTING_COST))?;
        let (sizes, mut completions) = (self.exact_counts(), vec![BigUint::ZERO; root.index()]);
        completions.push(1u8.into());
        while let Some(ways) = completions.pop() {
            match self.nodes[completions.len()] {
                Node::Bare => {}
                Node::Within(Front { place, hole }, inside) => {
                    *uses.entry((place, hole)).or_default() += &ways * &sizes[inside.index()];
                    completions[inside.index()] += ways;
                }
                Node::Product(first, second) => {
                    completions[first.index()] += &ways * &sizes[second.index()];
                    completions[second.index()] += ways * &sizes[first.index()];
                }
                Node::Union(first, second) => {
                    completions[first.index()] += &ways;
                    completions[second.index()] += ways;
                }
            }
        }
        Ok(uses)
    }

    pub fn iter(&self) -> impl Iterator<Item = Fronts> + '_ {
        (0..self.saturated_count()).map_while(|rank| self.unrank(rank, &self.counts))
    }

    fn unrank<N: Integer + Clone>(&self, mut rank: N, counts: &[N]) -> Option<Fronts> {
        let mut set = self.root.filter(|root| rank < counts[root.index()])?;
        let (mut fronts, mut pending) = (Fronts::new(), SmallVec::<[_; 8]>::new());
        loop {
            (set, rank) = match self.nodes[set.index()] {
                Node::Bare => match pending.pop() {
                    Some(next) => next,
                    None => return Some(fronts),
                },
                Node::Within(front, inside) => {
                    fronts.push(front);
                    (inside, rank)
                }
                Node::Product(first, second) => {
                    let (major, minor) = rank.div_rem(&counts[second.index()]);
                    pending.push((second, minor));
                    (first, major)
                }
                Node::Union(first, _) if rank < counts[first.index()] => (first, rank),
                Node::Union(first, second) => (second, rank - counts[first.index()].clone()),
            }
        }
    }
}
