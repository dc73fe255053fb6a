//! The matches of one pair of subterms, in classes that the rest of the term cannot tell apart.
//!
//! A ground pattern has one class to a pair. Only a repeated variable makes for more than a few.

use super::forest::{Forest, Set};
use smallvec::SmallVec;
use std::cmp::Reverse;

/// The work of making one class, set so that the usual budget also bounds memory.
pub const CLASS_COST: usize = 16;

/// Matches that keep as many symbols and agree on the repeated variables.
#[derive(Clone, Copy)]
pub struct Class {
    /// Always 0 where matches are not ranked by it.
    pub kept: u32,
    pub bindings: Bindings,
    pub matches: Set,
}

/// Stands for the values of some repeated variables, which are stored once elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bindings(u32);

impl Bindings {
    pub const NONE: Bindings = Bindings(0);

    pub fn stored_at(index: usize) -> Bindings {
        Bindings(index as u32 + 1)
    }

    pub fn index(self) -> Option<usize> {
        (self.0 as usize).checked_sub(1)
    }
}

pub type Classes = SmallVec<[Class; 2]>;

/// Ranks the classes, those that keep most first, and unites those that are alike.
#[inline]
pub fn gather(classes: &mut Classes, forest: &mut Forest) {
    if classes.len() > 1 {
        gather_several(classes, forest);
    }
}

fn gather_several(classes: &mut Classes, forest: &mut Forest) {
    let key = |class: &Class| (Reverse(class.kept), class.bindings);
    classes.sort_by_key(key);
    classes.dedup_by(|later, earlier| {
        let are_alike = key(later) == key(earlier);
        if are_alike {
            earlier.matches = forest.union(earlier.matches, later.matches);
        }
        are_alike
    });
}

/// Makes these classes, in their order, all that the forest stands for.
pub fn plant(classes: &[Class], forest: &mut Forest) {
    let sets = classes.iter().map(|class| class.matches);
    forest.root = sets.reduce(|better, worse| forest.union(better, worse));
}
