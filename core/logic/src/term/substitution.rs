//! Substitutions, and first-order matching.

use super::{Name, Term};

/// Terms for variables, in the order in which they were bound.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Substitution(Vec<(Name, Term)>);

impl Substitution {
    pub fn new() -> Substitution {
        Substitution::default()
    }

    pub fn get(&self, variable: &str) -> Option<&Term> {
        self.0.iter().find(|(name, _)| name == variable).map(|(_, value)| value)
    }

    /// Binds `variable`, and says whether that agrees with the value it had, if any.
    pub fn bind(&mut self, variable: &Name, value: &Term) -> bool {
        if let Some(bound) = self.get(variable) {
            return bound == value;
        }
        self.0.push((variable.clone(), value.clone()));
        true
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Term)> {
        self.0.iter().map(|(name, value)| (name, value))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces all variables at once. Binders get no care here: see [`Term::substitute_free`].
    pub fn apply(&self, term: &Term) -> Term {
        if term.is_ground() {
            term.clone()
        } else if term.is_leaf() {
            self.get(term.name()).unwrap_or(term).clone()
        } else {
            term.map_arguments(|argument| self.apply(argument))
        }
    }

    /// The substitution that makes `pattern` into `instance`, whose own variables stay fixed.
    pub fn matching(pattern: &Term, instance: &Term) -> Option<Substitution> {
        let mut substitution = Substitution::new();
        substitution.extend_to_match(pattern, instance).then_some(substitution)
    }

    /// Adds the bindings that make `pattern` into `instance`. A failure may leave some behind.
    pub fn extend_to_match(&mut self, pattern: &Term, instance: &Term) -> bool {
        if pattern.is_variable() {
            return self.bind(pattern.name(), instance);
        }
        let mut pairs = pattern.arguments().iter().zip(instance.arguments());
        pattern.size() <= instance.size()
            && pattern.same_head(instance)
            && pairs.all(|(pattern, instance)| self.extend_to_match(pattern, instance))
    }
}

impl FromIterator<(Name, Term)> for Substitution {
    fn from_iter<I: IntoIterator<Item = (Name, Term)>>(bindings: I) -> Substitution {
        Substitution(bindings.into_iter().collect())
    }
}
