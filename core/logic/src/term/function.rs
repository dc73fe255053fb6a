//! Functions as values: function variables, their application, and abstraction.
//!
//! A function is a name (`f`), a variable (`F`) or an abstraction (`x |-> x^2`). Terms are kept
//! reduced, so `F(X)` is `f(x)` as soon as `F` is `f`, and first-order code meets nothing new.

use super::{ABSTRACTION, Name, Rule, Term, is_variable_name};

/// `F(X, Y)`, where `F` is a variable, is this symbol with the arguments `F`, `X` and `Y`.
pub const APPLY: &str = "()";

impl Term {
    /// The function and its arguments, if this applies something other than a name.
    pub fn as_application(&self) -> Option<(&Term, &[Term])> {
        self.arguments().split_first().filter(|_| self.has_applications() && self.name() == APPLY)
    }

    /// This function at `arguments`, reduced.
    pub fn applied_to(&self, arguments: &[Term]) -> Term {
        let Some((first, rest)) = arguments.split_first() else { return self.clone() };
        match self.binding() {
            Some(binding) if self.name() == ABSTRACTION => binding.at(first).applied_to(rest),
            _ if self.is_name() && !self.is_variable() => self.with_arguments(arguments),
            _ => Term::new(APPLY, [std::slice::from_ref(self), arguments].concat()),
        }
    }

    /// The function that takes the distinct `names` to `body`. That of `x` to `f(x)` is `f`.
    pub fn abstraction(names: &[Term], body: &Term) -> Term {
        let applied = body.as_application().map(|(head, arguments)| (head.clone(), arguments));
        let has_word = body.name().starts_with(char::is_lowercase) && body.binding().is_none();
        let applied = applied
            .or_else(|| has_word.then(|| (Term::leaf(body.name().clone()), body.arguments())));
        match applied {
            Some((head, given)) if given == names && !names.iter().any(|n| head.has_free(n)) => {
                head
            }
            _ => (names.iter().rev())
                .fold(body.clone(), |body, name| Term::new(ABSTRACTION, [name.clone(), body])),
        }
    }

    /// This term with its top reduced, after a substitution in its arguments.
    pub(super) fn reduced(self) -> Term {
        match self.as_application() {
            Some((function, arguments)) if !function.is_variable() => {
                function.applied_to(arguments)
            }
            _ => self,
        }
    }

    /// The outermost subterm that makes this one [`Term::is_higher_order`].
    pub fn higher_order_part(&self) -> Option<&Term> {
        if self.as_application().is_some() || (self.binding().is_some() && self.index().is_none()) {
            return Some(self);
        }
        self.arguments().iter().find(|argument| argument.is_higher_order())?.higher_order_part()
    }

    /// Whether `variable` is applied to arguments somewhere.
    pub fn applies(&self, variable: &str) -> bool {
        let is_head = |(head, _): (&Term, &[Term])| head.is_leaf() && head.name() == variable;
        self.has_applications() && self.any(&|part| part.as_application().is_some_and(is_head))
    }

    /// This term with every `name(…)` as an application of `variable`.
    fn applying(&self, name: &Name, variable: &Term) -> Term {
        let term = self.map_arguments(|argument| argument.applying(name, variable));
        let is_call = !term.is_leaf() && term.name() == name;
        if is_call { variable.applied_to(term.arguments()) } else { term }
    }

    fn calls(&self, name: &Name) -> bool {
        self.any(&|part| !part.is_leaf() && part.name() == name)
    }

    /// This term with a new variable for each bound name whose binder passes `test`. Binders of one
    /// name get one variable, which is none of those in `statement`.
    fn with_bound_variables(&self, statement: &Term, test: &impl Fn(&Term) -> bool) -> Term {
        if !self.has_binders() {
            return self.clone();
        }
        let mut renamed = self.clone();
        if let Some(binding) = self.binding().filter(|_| test(self)) {
            let variable = variable_for(binding.name.name(), statement);
            let scope = binding.at(&variable).applying(binding.name.name(), &variable);
            renamed = (self.replace_at(&[binding.binder.scope], scope))
                .replace_at(&[binding.binder.name], variable);
        }
        renamed.map_arguments(|argument| argument.with_bound_variables(statement, test))
    }
}

/// `X` for `x`, or else `X'`. It differs for different names, and is no name in `statement`.
fn variable_for(name: &str, statement: &Term) -> Term {
    let mut letters = name.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    let mut new: String = capital.chain(letters).collect();
    if !is_variable_name(&new) {
        new.insert(0, '?');
    }
    let is_taken = |new: &str| {
        let is_like = |old: &Name| old != name && old.to_lowercase() == new.to_lowercase();
        statement.any(&|part| part.name() == new || is_like(part.name()))
    };
    while is_taken(&new) {
        new.push('\'');
    }
    Term::leaf(new)
}

fn together(terms: &[&mut Term]) -> Term {
    Term::new("", terms.iter().map(|term| (**term).clone()).collect::<Vec<_>>())
}

/// Reads `F(X)`, in the terms of one statement, as an application wherever `F` is also one of its
/// variables. Any other `F(X)` stays a function's name.
pub fn resolve_function_variables(terms: &mut [&mut Term]) {
    // No variable is to be both free and quantified.
    let statement = together(terms);
    resolve(terms, &|variable| statement.has_free(variable));
}

fn resolve(terms: &mut [&mut Term], needs_renaming: &dyn Fn(&Term) -> bool) {
    let statement = together(terms);
    // A quantified function must be a variable.
    let needs_variable = |binder: &Term| {
        binder.binding().filter(|_| binder.index().is_none()).is_some_and(|binding| {
            match binding.name.is_variable() {
                true => needs_renaming(binding.name),
                false => binding.scope.calls(binding.name.name()),
            }
        })
    };
    for term in terms.iter_mut() {
        **term = term.with_bound_variables(&statement, &needs_variable);
    }
    let called = statement.subterms().filter(|part| !part.is_leaf()).map(Term::name);
    let called: rustc_hash::FxHashSet<&Name> = called.filter(|n| is_variable_name(n)).collect();
    if !called.is_empty() {
        let variables = statement.variables();
        apply_all(variables.iter().filter(|variable| called.contains(variable)), terms);
    }
}

fn apply_all<'a>(variables: impl Iterator<Item = &'a Name>, terms: &mut [&mut Term]) {
    for name in variables {
        let variable = Term::leaf(name.clone());
        terms.iter_mut().for_each(|term| **term = term.applying(name, &variable));
    }
}

/// The capital names that `term` applies to distinct bound names alone, as `F` in `F(I)`.
fn pattern_heads(term: &Term) -> Vec<Name> {
    let is_pattern = |position: &[usize], part: &Term| {
        let (bound, arguments) = (term.indices_at(position), part.arguments());
        let mut numbered = arguments.iter().enumerate();
        numbered.all(|(n, name)| bound.contains(name) && !arguments[..n].contains(name))
    };
    let calls = term.places().filter(|(_, part)| !part.is_leaf() && is_variable_name(part.name()));
    let patterns = calls.filter(|(position, part)| is_pattern(position, part));
    patterns.map(|(_, part)| part.name().clone()).collect()
}

impl Rule {
    /// As [`resolve_function_variables`]. Besides, an `F(I)`, where `I` is bound, stands for any
    /// term in `I`, if `F` is on the left and the problem neither declares nor defines it.
    pub fn resolve_patterns(&mut self, is_function: &dyn Fn(&str) -> bool) {
        let mut heads = Vec::new();
        if self.left.has_binders() {
            heads = [&self.left, &self.right].into_iter().flat_map(pattern_heads).collect();
            heads.retain(|head| self.left.calls(head));
            heads.retain(|head| !is_function(head) && super::Symbol::called(head).is_none());
        }
        let sides = [&mut self.left, &mut self.right].into_iter();
        let mut terms: Vec<&mut Term> = sides.chain(&mut self.conditions).collect();
        // A condition such as `free_of(U, I)` speaks of a bound variable from outside.
        resolve(&mut terms, &|_| false);
        apply_all(heads.iter(), &mut terms);
    }

    /// As [`Rule::resolve_patterns`]. Besides, the names that the left side binds become variables,
    /// so that rewriting keeps the names that the goal binds.
    pub fn resolve_function_variables(&mut self, is_function: &dyn Fn(&str) -> bool) {
        self.resolve_patterns(is_function);
        let sides = [&mut self.left, &mut self.right].into_iter();
        let mut terms: Vec<&mut Term> = sides.chain(&mut self.conditions).collect();
        let (statement, left) = (together(&terms), terms[0].clone());
        if left.is_higher_order() {
            let is_small_on_left = |binder: &Term| {
                let name = binder.bound_name().filter(|name| !name.is_variable());
                name.is_some() && left.any(&|part| part.bound_name() == name)
            };
            let bound_only = |name: &&Term| !name.is_variable() && !left.has_free(name);
            let indices: Vec<&Term> =
                left.subterms().filter_map(Term::bound_name).filter(bound_only).collect();
            for term in terms.iter_mut() {
                **term = term.with_bound_variables(&statement, &is_small_on_left);
            }
            for index in indices {
                let variable = variable_for(index.name(), &statement);
                self.conditions
                    .iter_mut()
                    .for_each(|it| *it = it.substitute_free(index, &variable));
            }
        }
    }
}
