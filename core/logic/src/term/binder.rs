//! The one binder: `sum(body, index, from, to)` binds `index` in `body`.

use super::{Name, Substitution, Term};

impl Term {
    /// The bound name, if this is a sum.
    pub fn index(&self) -> Option<&Term> {
        match self.parts() {
            ("sum", [_, index, _, _]) if index.is_leaf() => Some(index),
            _ => None,
        }
    }

    /// Whether the leaf `name` occurs other than bound.
    pub fn has_free(&self, name: &Term) -> bool {
        let first_open = if self.index() == Some(name) { 2 } else { 0 };
        self == name || self.arguments()[first_open..].iter().any(|a| a.has_free(name))
    }

    /// Puts `value` for the free occurrences of the leaf `name`, renaming indices that would
    /// capture part of it.
    pub fn substitute_free(&self, name: &Term, value: &Term) -> Term {
        if self == name {
            return value.clone();
        }
        let below = |part: &Term| part.substitute_free(name, value);
        let (Some(index), [body, _, from, to]) = (self.index(), self.arguments()) else {
            return self.map_arguments(below);
        };
        if index == name || !body.has_free(name) {
            return self.with_arguments([body.clone(), index.clone(), below(from), below(to)]);
        }
        if value.has_free(index) {
            return below(&self.with_index(&Term::fresh(index.name(), &[self, value])));
        }
        self.map_arguments(below)
    }

    /// This sum with its index renamed to `new`, which must not be free in its body.
    pub fn with_index(&self, new: &Term) -> Term {
        let [body, old, from, to] = self.arguments() else { return self.clone() };
        self.with_arguments([body.substitute_free(old, new), new.clone(), from.clone(), to.clone()])
    }

    /// This term with its constant indices named as those of `other`, where that captures nothing.
    pub fn with_indices_of(&self, other: &Term) -> Term {
        let is_named = |term: &Term| term.index().is_some_and(|index| !index.is_variable());
        if !self.may_hold("sum") {
            return self.clone();
        }
        let sums = other.subterms().filter(|term| is_named(term));
        self.renamed_from(&sums.filter_map(Term::index).collect::<Vec<_>>())
    }

    fn renamed_from(&self, names: &[&Term]) -> Term {
        let mut renamed = self.clone();
        if self.index().is_some_and(|own| !own.is_variable() && !names.contains(&own))
            && let Some(name) = names.iter().find(|name| !self.arguments()[0].has_free(name))
        {
            renamed = self.with_index(name);
        }
        renamed.map_arguments(|argument| argument.renamed_from(names))
    }

    /// This term with each constant index that is free in `other` renamed.
    pub fn with_indices_apart_from(&self, other: &Term) -> Term {
        let renamed = match self.index() {
            Some(index) if !index.is_variable() && other.has_free(index) => {
                self.with_index(&Term::fresh(index.name(), &[self, other]))
            }
            _ => self.clone(),
        };
        renamed.map_arguments(|argument| argument.with_indices_apart_from(other))
    }

    /// The indices that are bound at `position`, outermost first.
    pub fn indices_at(&self, position: &[usize]) -> Vec<Term> {
        let (mut term, mut indices) = (self, Vec::new());
        for &number in position {
            indices.extend(term.index().filter(|_| number == 0).cloned());
            term = &term.arguments()[number];
        }
        indices
    }

    /// How this term is an instance of `general`, whose constant indices may be renamed and are
    /// not captured.
    pub fn instance_of(&self, general: &Term) -> Option<Substitution> {
        let mut substitution = Substitution::new();
        self.instantiates(general, &mut Vec::new(), &mut substitution).then_some(substitution)
    }

    fn instantiates(
        &self,
        general: &Term,
        bound: &mut Vec<Term>,
        found: &mut Substitution,
    ) -> bool {
        if general.is_variable() {
            return !bound.iter().any(|index| self.has_free(index))
                && found.bind(general.name(), self);
        }
        if !self.same_head(general) {
            return false;
        }
        let (mut general, outer) = (general.clone(), bound.len());
        if let (Some(index), Some(theirs)) = (self.index(), general.index())
            && !theirs.is_variable()
        {
            if index != theirs && general.arguments()[0].has_free(index) {
                return false;
            }
            general = general.with_index(index);
            bound.push(index.clone());
        }
        self.arguments().iter().zip(general.arguments()).all(|(part, general)| {
            let fits = part.instantiates(general, bound, found);
            bound.truncate(outer);
            fits
        })
    }

    /// A leaf named like `stem` that occurs in none of `taken`.
    pub fn fresh(stem: &str, taken: &[&Term]) -> Term {
        let mut leaf = Term::leaf(stem);
        let mut count = 0;
        while taken.iter().any(|term| term.contains(&leaf)) {
            count += 1;
            leaf = Term::leaf(Name::from(format!("{stem}{count}")));
        }
        leaf
    }
}
