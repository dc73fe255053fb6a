//! The Knuth–Bendix order that guards the *conjugate* method.

use rippler_logic::term::Term;
use std::cmp::Ordering;

/// Sines and cosines weigh more than the exponentials that replace them.
const CIRCULAR_WEIGHT: usize = 12;

pub fn weight(term: &Term) -> usize {
    let own = |part: &Term| {
        if matches!(part.name().as_str(), "sin" | "cos") { CIRCULAR_WEIGHT } else { 1 }
    };
    term.subterms().map(own).sum()
}

/// By weight, then by the top symbol, then argument by argument. Parameters and the index count as
/// constants, so the order is total and has no endless descent.
pub fn knuth_bendix(left: &Term, right: &Term) -> Ordering {
    let symbol = |term: &Term| (weight(term), term.arguments().len(), term.name().clone());
    symbol(left).cmp(&symbol(right)).then_with(|| {
        let pairs = left.arguments().iter().zip(right.arguments());
        pairs
            .map(|(l, r)| knuth_bendix(l, r))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    })
}
