//! Basin and Walsh's measure, which every ripple lowers.

use rippler_logic::term::{Annotated, Direction};
use std::cmp::Ordering;

/// The width of the fronts at each depth of the skeleton, root first, without trailing zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Measure {
    pub outward: Vec<usize>,
    pub inward: Vec<usize>,
}

impl Measure {
    /// For several holes this adds up all the fronts, which only tells roughly how far there is to
    /// go; the order that ensures termination compares [`Annotated::weakenings`].
    pub fn of(term: &Annotated) -> Measure {
        let mut measure = Measure::default();
        measure.add(term, 0);
        measure
    }

    fn add(&mut self, term: &Annotated, depth: usize) {
        if term.is_plain() {
            return;
        }
        let widths = match term.direction() {
            None => return term.visible().for_each(|(_, part)| self.add(&part, depth + 1)),
            Some(Direction::Outward) => &mut self.outward,
            Some(Direction::Inward) => &mut self.inward,
        };
        widths.resize(widths.len().max(depth + 1), 0);
        widths[depth] += 1;
        term.visible().for_each(|(_, inside)| self.add(&inside, depth));
    }

    pub fn width(&self) -> usize {
        self.outward.iter().chain(&self.inward).sum()
    }
}

/// Outward fronts count most, and the deepest of them first; then inward ones, root first.
impl Ord for Measure {
    fn cmp(&self, other: &Measure) -> Ordering {
        (self.outward.len().cmp(&other.outward.len()))
            .then_with(|| self.outward.iter().rev().cmp(other.outward.iter().rev()))
            .then_with(|| self.inward.cmp(&other.inward))
    }
}

impl PartialOrd for Measure {
    fn partial_cmp(&self, other: &Measure) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
