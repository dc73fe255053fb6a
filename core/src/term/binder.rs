//! The one binder: `sum(body, index, from, to)` binds `index` in `body`.

use super::{Name, Term};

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
