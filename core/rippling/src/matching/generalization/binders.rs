//! Generalizing under quantifiers and products. The terms get the same bound names, and a part that
//! differs and holds some of them becomes a function of those: `forall x. ?f(x)`.

use rippler_logic::term::{Binding, Term};

/// Renames what `terms` bind, so that binders that lie equally deep among binders agree. Where
/// only sums bind, their indices are generalized like any other name, as a rule would have it.
pub fn align(terms: &mut [Term]) {
    if terms.iter().any(Term::is_higher_order) {
        let whole = Term::new("", &*terms);
        // A bound function must stay a variable.
        let is_function = |name: &Term| name.is_variable() && whole.applies(name.name());
        let binds_function = whole.any(&|part| part.bound_name().is_some_and(is_function));
        let mut names = LevelNames { whole, binds_function, chosen: Vec::new() };
        terms.iter_mut().for_each(|term| *term = names.renamed(term, 0));
    }
}

struct LevelNames {
    whole: Term,
    binds_function: bool,
    chosen: Vec<Term>,
}

impl LevelNames {
    fn renamed(&mut self, term: &Term, level: usize) -> Term {
        if !term.has_binders() {
            return term.clone();
        }
        let Some(Binding { binder, name, .. }) = term.binding() else {
            return term.map_arguments(|argument| self.renamed(argument, level));
        };
        if level == self.chosen.len() {
            self.chosen.push(self.unused(name));
        }
        let term = term.with_index(&self.chosen[level]);
        let below = |(number, argument)| {
            self.renamed(argument, level + usize::from(number == binder.scope))
        };
        term.with_arguments(term.arguments().iter().enumerate().map(below).collect::<Vec<_>>())
    }

    fn unused(&self, name: &Term) -> Term {
        let is_small = self.binds_function && !name.is_variable();
        if !is_small && !self.whole.has_free(name) && !self.chosen.contains(name) {
            return name.clone();
        }
        let taken: Vec<&Term> = self.chosen.iter().chain([&self.whole]).collect();
        Term::fresh(if is_small { "X" } else { name.name() }, &taken)
    }
}

/// The `bound` names that `row` holds, in order of appearance, and each part as a function of them.
pub fn abstracted(row: &[&Term], bound: &[Term]) -> (Vec<Term>, Box<[Term]>) {
    let mut names: Vec<Term> = Vec::new();
    for leaf in row.iter().flat_map(|part| part.subterms()) {
        if bound.contains(leaf) && !names.contains(leaf) {
            names.push(leaf.clone());
        }
    }
    let function = |&part: &&Term| {
        if names.is_empty() { part.clone() } else { Term::abstraction(&names, part) }
    };
    let functions = row.iter().map(function).collect();
    (names, functions)
}

/// One term for all that differ only in the names that they bind.
pub fn nameless(term: &Term, level: usize) -> Term {
    if !term.has_binders() {
        return term.clone();
    }
    let name = Term::leaf(format!("?{level} "));
    let renamed = if term.binding().is_some() { term.with_index(&name) } else { term.clone() };
    renamed.map_arguments(|argument| nameless(argument, level + 1))
}
