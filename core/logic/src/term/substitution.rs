//! Substitutions, and matching.

use super::pattern::{PatternMatcher, Reading};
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
            return bound == value || (bound.is_higher_order() && bound.is_alpha_equivalent(value));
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

    /// Replaces all variables at once, and reduces `F(X)` where `F` gets a value.
    ///
    /// A bound variable whose value is a name is replaced too: so the `I` of a rule becomes the
    /// goal's index, and [`super::Rule::escaping_index`] says whether that captures. Any other bound
    /// name is renamed rather than capture, except the index of a first-order sum.
    pub fn apply(&self, term: &Term) -> Term {
        if term.is_ground() {
            term.clone()
        } else if term.is_leaf() {
            self.get(term.name()).unwrap_or(term).clone()
        } else if term.is_higher_order() {
            self.avoiding_capture(term).map_arguments(|argument| self.apply(argument)).reduced()
        } else {
            term.map_arguments(|argument| self.apply(argument))
        }
    }

    /// The name that `binder` binds once this is applied, if the values can see that name.
    pub(super) fn shared_index<'a>(&'a self, binder: &'a Term) -> Option<&'a Term> {
        let name = binder.bound_name()?;
        let value = self.get(name.name()).filter(|_| name.is_variable());
        match binder.is_higher_order() {
            true => value.filter(|value| value.is_name()),
            false => value.or(Some(name)),
        }
    }

    fn avoiding_capture(&self, term: &Term) -> Term {
        let Some(binding) = term.binding().filter(|_| self.shared_index(term).is_none()) else {
            return term.clone();
        };
        let clashes = |(variable, value): (&Name, &Term)| {
            variable == binding.name.name()
                || (value.has_free(binding.name)
                    && binding.scope.contains(&Term::leaf(variable.clone())))
        };
        if !self.iter().any(clashes) {
            return term.clone();
        }
        let pairs =
            self.iter().map(|(variable, value)| [Term::leaf(variable.clone()), value.clone()]);
        let taken: Vec<Term> = pairs.flatten().chain([term.clone()]).collect();
        term.with_index(&Term::fresh(binding.name.name(), &taken.iter().collect::<Vec<_>>()))
    }

    /// The substitution that makes `pattern` into `instance`, whose own variables stay fixed.
    /// If the pattern [`Term::is_higher_order`], the two may still differ in the names they bind.
    pub fn matching(pattern: &Term, instance: &Term) -> Option<Substitution> {
        let mut substitution = Substitution::new();
        substitution.extend_to_match(pattern, instance).then_some(substitution)
    }

    /// Adds the bindings that make `pattern` into `instance`. A failure may leave some behind.
    pub fn extend_to_match(&mut self, pattern: &Term, instance: &Term) -> bool {
        if pattern.is_variable() {
            return self.bind(pattern.name(), instance);
        }
        if pattern.is_higher_order() {
            return PatternMatcher::extend(self, Reading::Schema, pattern, instance);
        }
        let mut pairs = pattern.arguments().iter().zip(instance.arguments());
        pattern.size() <= instance.size()
            && pattern.same_head(instance)
            && pairs.all(|(pattern, instance)| self.extend_to_match(pattern, instance))
    }
}

impl Term {
    /// This term with `value` for the leaf `name`, and for `name` where it is applied, reduced.
    pub fn replace_name(&self, name: &Term, value: &Term) -> Term {
        let term = self.map_arguments(|argument| argument.replace_name(name, value));
        if self.name() == name.name() { value.applied_to(term.arguments()) } else { term.reduced() }
    }
}

impl FromIterator<(Name, Term)> for Substitution {
    fn from_iter<I: IntoIterator<Item = (Name, Term)>>(bindings: I) -> Substitution {
        Substitution(bindings.into_iter().collect())
    }
}
