//! Rewrite rules, and the places at which they may be used.

use super::{EXISTS, FORALL, Name, Substitution, Term};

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

    /// A constant of this rule that, at `place` in `term`, would be taken for a bound name.
    pub fn captured_constant(&self, term: &Term, place: &[usize]) -> Option<Term> {
        if !term.has_binders() {
            return None;
        }
        let binder = place.split_last().and_then(|(&last, above)| {
            term.at(above)?.binding().filter(|binding| binding.binder.name == last)
        });
        let mut bound = term.indices_at(place).into_iter().chain(binder.map(|it| it.name.clone()));
        let parts = || [&self.left, &self.right].into_iter().chain(&self.conditions);
        bound.find(|name| !name.is_variable() && parts().any(|part| part.has_free(name)))
    }

    /// A bound name that this instance of the rule would capture or set free.
    pub fn escaping_index(&self, substitution: &Substitution) -> Option<Term> {
        if !self.left.has_binders() && !self.right.has_binders() {
            return None;
        }
        let both = Term::new("=", [self.left.clone(), self.right.clone()]);
        let crosses = |index: &Term, variable: &Name| {
            let mut enclosed = Vec::new();
            occurrences_bound(&both, variable, index, substitution, false, &mut enclosed);
            // A function sees a bound name only as an argument.
            enclosed.contains(&true) && (enclosed.contains(&false) || both.applies(variable))
        };
        both.subterms().find_map(|binder| {
            let index = substitution.shared_index(binder)?;
            let mut holders = substitution.iter().filter(|(_, value)| value.has_free(index));
            let escapes = holders.any(|(variable, _)| crosses(index, variable));
            (escapes || confuses_names(binder, index, substitution)).then(|| index.clone())
        })
    }
}

/// Whether `index`, the name that `binder` gets, is already another name in its scope.
fn confuses_names(binder: &Term, index: &Term, substitution: &Substitution) -> bool {
    binder.binding().is_some_and(|binding| {
        let is_namesake = |inner: &Term| {
            inner.bound_name() != Some(binding.name)
                && substitution.shared_index(inner) == Some(index)
        };
        let is_fixed = index != binding.name && substitution.get(index.name()).is_none();
        (is_fixed && binding.scope.has_free(index)) || binding.scope.any(&is_namesake)
    })
}

/// For each occurrence of `variable` in `term`, whether a binder of `index` encloses it.
fn occurrences_bound(
    term: &Term,
    variable: &Name,
    index: &Term,
    substitution: &Substitution,
    bound: bool,
    enclosed: &mut Vec<bool>,
) {
    if term.is_variable() && term.name() == variable {
        enclosed.push(bound);
    }
    let binding = term.binding().filter(|_| substitution.shared_index(term) == Some(index));
    for (number, argument) in term.arguments().iter().enumerate() {
        let bound = bound || binding.is_some_and(|binding| binding.binder.covers(number));
        occurrences_bound(argument, variable, index, substitution, bound, enclosed);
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
                | (("->" | FORALL | EXISTS, [_, _]), 1)
                | (("if", [_, _, _]), 1 | 2) => {}
                (("not", [_]) | ("->", [_, _]), 0) => positive = !positive,
                _ => return Polarity::Neither,
            }
            term = &term.arguments()[argument];
        }
        if positive { Polarity::Positive } else { Polarity::Negative }
    }
}
