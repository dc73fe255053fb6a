//! Bound names. Which symbols bind, and where, is said in [`super::SYMBOLS`].

use super::symbols::binder_named;
use super::{Name, SUM, Term};

/// How far ahead a binder looks for the one that it is to be named after.
const MOST_PARTNERS: usize = 8;

/// The argument numbers of the name that a symbol binds, and of the term in which it binds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binder {
    pub name: usize,
    pub scope: usize,
}

impl Binder {
    /// Whether this argument is the bound name or its scope, unlike the ends of a sum.
    pub fn covers(self, argument: usize) -> bool {
        argument == self.name || argument == self.scope
    }
}

/// The parts of a term that binds a name.
#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub binder: Binder,
    pub name: &'a Term,
    pub scope: &'a Term,
}

impl Binding<'_> {
    /// The scope, with `value` for the bound name.
    pub fn at(&self, value: &Term) -> Term {
        self.scope.substitute_free(self.name, value)
    }
}

impl Term {
    /// Whether this is a constant or a variable, and so could be bound.
    pub fn is_name(&self) -> bool {
        self.is_leaf() && !self.is_numeral()
    }

    pub fn binding(&self) -> Option<Binding<'_>> {
        if !self.has_binders() {
            return None;
        }
        let binder = binder_named(self.name(), self.arguments().len())?;
        let (name, scope) = (&self.arguments()[binder.name], &self.arguments()[binder.scope]);
        name.is_name().then_some(Binding { binder, name, scope })
    }

    pub fn bound_name(&self) -> Option<&Term> {
        self.binding().map(|binding| binding.name)
    }

    /// The bound name, if this is a sum.
    pub fn index(&self) -> Option<&Term> {
        self.bound_name().filter(|_| self.name() == SUM)
    }

    /// Whether the leaf `name` occurs other than bound.
    pub fn has_free(&self, name: &Term) -> bool {
        let hiding = self.binding().filter(|binding| binding.name == name);
        let is_open = |number| hiding.is_none_or(|binding| !binding.binder.covers(number));
        let mut arguments = self.arguments().iter().enumerate();
        self == name || arguments.any(|(number, part)| is_open(number) && part.has_free(name))
    }

    /// The distinct variables that occur other than bound, in order of appearance.
    pub fn free_variables(&self) -> Vec<Name> {
        let mut variables = self.variables();
        if self.has_binders() {
            variables.retain(|variable| self.has_free(&Term::leaf(variable.clone())));
        }
        variables
    }

    /// Puts `value` for the free occurrences of the leaf `name`, renaming bound names that would
    /// capture part of it.
    pub fn substitute_free(&self, name: &Term, value: &Term) -> Term {
        if self == name {
            return value.clone();
        }
        let below = |part: &Term| part.substitute_free(name, value);
        match self.binding() {
            Some(binding) if binding.name == name || !binding.scope.has_free(name) => self
                .map_numbered(|n, part| match binding.binder.covers(n) {
                    true => part.clone(),
                    false => below(part),
                }),
            Some(binding) if value.has_free(binding.name) => {
                below(&self.with_index(&Term::fresh(binding.name.name(), &[self, value])))
            }
            _ => self.map_arguments(below).reduced(),
        }
    }

    /// This binder with its name changed to `new`, which must not be free in its scope.
    pub fn with_index(&self, new: &Term) -> Term {
        let Some(binding) = self.binding().filter(|binding| binding.name != new) else {
            return self.clone();
        };
        self.map_numbered(|number, part| match number {
            _ if number == binding.binder.name => new.clone(),
            _ if number == binding.binder.scope => binding.at(new),
            _ => part.clone(),
        })
    }

    /// This term with what it binds named as in `other`, where that captures nothing.
    pub fn with_indices_of(&self, other: &Term) -> Term {
        if !self.has_binders() {
            return self.clone();
        }
        let indices = other.subterms().filter_map(Term::index);
        let renamed =
            self.renamed_from(&indices.filter(|it| !it.is_variable()).collect::<Vec<_>>());
        renamed.paired_with(&mut other.named_binders().as_slice())
    }

    /// Gives each sum one of these indices.
    fn renamed_from(&self, names: &[&Term]) -> Term {
        let mut renamed = self.clone();
        if self.index().is_some_and(|index| !index.is_variable() && !names.contains(&index))
            && let Some(new) = names.iter().find(|new| !self.arguments()[0].has_free(new))
        {
            renamed = self.with_index(new);
        }
        renamed.map_arguments(|argument| argument.renamed_from(names))
    }

    /// The binders of constants, sums apart, outermost first and then left to right.
    fn named_binders(&self) -> Vec<&Term> {
        let binds_constant = |part: &&Term| part.bound_name().is_some_and(|it| !it.is_variable());
        self.subterms().filter(binds_constant).filter(|part| part.index().is_none()).collect()
    }

    /// Names each binder but a sum after one of `partners`, which are used up in order: the first
    /// that may have all its functions, or else the first of its kind.
    fn paired_with(&self, partners: &mut &[&Term]) -> Term {
        if !self.is_higher_order() || partners.is_empty() {
            return self.clone();
        }
        let mut renamed = self.clone();
        if let Some(binding) = self.binding().filter(|_| self.index().is_none()) {
            let fits = |partner: &Term| {
                partner.same_head(self)
                    && partner
                        .bound_name()
                        .is_some_and(|name| name == binding.name || !binding.scope.has_free(name))
            };
            let covers =
                |partner: &Term| !self.any(&|it| !it.is_leaf() && !partner.may_hold(it.name()));
            let first = |test: &dyn Fn(&Term) -> bool| {
                partners.iter().take(MOST_PARTNERS).position(|it| fits(it) && test(it))
            };
            let chosen = first(&covers).or_else(|| first(&|_| true));
            if let Some(chosen) = chosen {
                renamed =
                    partners[chosen].bound_name().map_or(renamed, |name| self.with_index(name));
                *partners = &partners[chosen + 1..];
            }
        }
        renamed.map_arguments(|argument| argument.paired_with(partners))
    }

    /// This term with each bound constant that is free in `other` renamed.
    pub fn with_indices_apart_from(&self, other: &Term) -> Term {
        let renamed = match self.bound_name() {
            Some(name) if !name.is_variable() && other.has_free(name) => {
                self.with_index(&Term::fresh(name.name(), &[self, other]))
            }
            _ => self.clone(),
        };
        renamed.map_arguments(|argument| argument.with_indices_apart_from(other))
    }

    /// The names that are bound at `position`, outermost first.
    pub fn indices_at(&self, position: &[usize]) -> Vec<Term> {
        let (mut term, mut names) = (self, Vec::new());
        for &number in position {
            let entered = term.binding().filter(|binding| binding.binder.scope == number);
            names.extend(entered.map(|binding| binding.name.clone()));
            term = &term.arguments()[number];
        }
        names
    }

    /// Whether the two differ at most in the names that they bind.
    pub fn is_alpha_equivalent(&self, other: &Term) -> bool {
        self == other
            || (self.has_binders()
                && self.size() == other.size()
                && correspond(self, other, &mut Vec::new()))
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

    fn map_numbered(&self, change: impl Fn(usize, &Term) -> Term) -> Term {
        let numbered = self.arguments().iter().enumerate();
        self.with_arguments(numbered.map(|(n, part)| change(n, part)).collect::<Box<[_]>>())
    }
}

/// Alpha-equivalence, below binders that pair the names in `bound`.
fn correspond<'a>(a: &'a Term, b: &'a Term, bound: &mut Vec<(&'a Term, &'a Term)>) -> bool {
    if a.is_leaf() {
        let innermost = bound.iter().rev().find(|(left, right)| *left == a || *right == b);
        return innermost.map_or(a == b, |&pair| pair == (a, b));
    }
    let bindings = a.binding().zip(b.binding());
    let mut pairs = a.arguments().iter().zip(b.arguments()).enumerate();
    a.same_head(b)
        && pairs.all(|(number, (a, b))| {
            let outer = bound.len();
            let entered = bindings.filter(|(left, _)| left.binder.covers(number));
            bound.extend(entered.map(|(left, right)| (left.name, right.name)));
            let agree = correspond(a, b, bound);
            bound.truncate(outer);
            agree
        })
}
