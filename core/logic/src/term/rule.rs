//! Rewrite rules, and the places at which they may be used.

use super::{Name, Substitution, Term};

/// `left => right when conditions`.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub name: Name,
    pub left: Term,
    pub right: Term,
    /// Formulas that must all hold; `free_of(T, I)` says that `I` is not free in `T`.
    pub conditions: Vec<Term>,
    /// Written `<=>`: it may also be used from right to left.
    pub both_ways: bool,
    /// A step between formulas that only "right implies left" justifies. Any other rule is an
    /// equation or an equivalence.
    pub backward_only: bool,
    /// The built-in theory that it comes from.
    pub theory: Option<Name>,
}

impl Rule {
    /// An unconditional equation or equivalence, used from left to right.
    pub fn equation(name: impl Into<Name>, left: Term, right: Term) -> Rule {
        Rule {
            name: name.into(),
            left,
            right,
            conditions: Vec::new(),
            both_ways: false,
            backward_only: false,
            theory: None,
        }
    }

    /// The side that is matched and the side that replaces it.
    pub fn sides(&self, reversed: bool) -> (&Term, &Term) {
        if reversed { (&self.right, &self.left) } else { (&self.left, &self.right) }
    }

    /// The values of `reversed` with which it can be used.
    pub fn orientations(&self) -> &'static [bool] {
        let binds_all = || self.left.variables().iter().all(|v| self.right.variables().contains(v));
        if self.both_ways && binds_all() { &[false, true] } else { &[false] }
    }

    pub fn applies_at(&self, polarity: Polarity) -> bool {
        !self.backward_only || polarity == Polarity::Positive
    }

    /// An index that this instance of the rule would capture or set free.
    pub fn escaping_index(&self, substitution: &Substitution) -> Option<Term> {
        let both = Term::new("=", [self.left.clone(), self.right.clone()]);
        let indices = both.subterms().filter_map(Term::index);
        indices.map(|index| substitution.apply(index)).find(|index| {
            let mut holders = substitution.iter().filter(|(_, value)| value.has_free(index));
            holders.any(|(variable, _)| {
                let mut scopes = Vec::new();
                occurrences_bound(&both, variable, index, substitution, false, &mut scopes);
                scopes.contains(&true) && scopes.contains(&false)
            })
        })
    }
}

/// For each occurrence of `variable` in `term`, whether a sum over `index` encloses it.
fn occurrences_bound(
    term: &Term,
    variable: &Name,
    index: &Term,
    substitution: &Substitution,
    bound: bool,
    scopes: &mut Vec<bool>,
) {
    if term.is_variable() && term.name() == variable {
        scopes.push(bound);
    }
    let binds = term.index().is_some_and(|own| substitution.apply(own) == *index);
    for (number, argument) in term.arguments().iter().enumerate() {
        let bound = bound || (binds && number < 2);
        occurrences_bound(argument, variable, index, substitution, bound, scopes);
    }
}

/// How the truth of a formula bears on the truth of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
    /// Inside a term, an equivalence or a test.
    Neither,
}

impl Polarity {
    pub fn at(term: &Term, position: &[usize]) -> Polarity {
        let (mut term, mut positive) = (term, true);
        for &argument in position {
            match (term.parts(), argument) {
                (("and" | "or", [_, _]), 0 | 1)
                | (("->", [_, _]), 1)
                | (("if", [_, _, _]), 1 | 2) => {}
                (("not", [_]) | ("->", [_, _]), 0) => positive = !positive,
                _ => return Polarity::Neither,
            }
            term = &term.arguments()[argument];
        }
        if positive { Polarity::Positive } else { Polarity::Negative }
    }
}
