//! The lexicographic path order, which says which way a lemma simplifies.

use super::definitions::Definitions;
use rippler_logic::term::Term;

/// Comparing takes time that grows with the product of the sizes; beyond this, size alone decides.
const LARGEST_COMPARED: usize = 300;

impl Definitions {
    /// A total order: variables count as constants.
    pub fn is_greater(&self, a: &Term, b: &Term) -> bool {
        if a.size().max(b.size()) > LARGEST_COMPARED {
            return a > b;
        }
        let exceeds_all = |parts: &[Term]| parts.iter().all(|part| self.is_greater(a, part));
        let one_reaches = |parts: &[Term]| parts.iter().any(|p| p == b || self.is_greater(p, b));
        let (these, those) = (a.arguments(), b.arguments());
        if a.same_head(b) {
            match these.iter().zip(those).position(|(this, that)| this != that) {
                None => false,
                Some(n) if self.is_greater(&these[n], &those[n]) => exceeds_all(&those[n + 1..]),
                Some(n) => one_reaches(&these[n + 1..]),
            }
        } else if self.precedence(a) > self.precedence(b) {
            exceeds_all(those)
        } else {
            one_reaches(these)
        }
    }

    fn precedence<'a>(&self, term: &'a Term) -> (usize, usize, &'a str) {
        (self.rank(term.name()), term.arguments().len(), term.name())
    }
}
