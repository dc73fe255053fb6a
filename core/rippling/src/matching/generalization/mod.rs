//! Antiunification, after Oancea, So and Watt: the least general generalization of any number of
//! terms, in one pass.
//!
//! The paper's `CombineSubs` searches the substitutions made so far for one with the same targets.
//! Here one table, keyed by the targets, serves the whole pass, which makes it linear.

mod algebra;
mod binders;
mod patterns;
#[cfg(test)]
mod tests;

pub use patterns::{Pattern, Survey, survey};

use indexmap::{Equivalent, IndexMap};
use rippler_kernel::derivation::matching;
use rippler_logic::term::{Name, Term, is_variable_name};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smol_str::format_smolstr;

/// How terms are taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    FirstOrder,
    /// As Maple does: sums and products are flat, and a function's name is a subexpression.
    Algebra,
}

impl Reading {
    pub fn new(as_algebra: bool) -> Reading {
        if as_algebra { Reading::Algebra } else { Reading::FirstOrder }
    }

    /// The term as this reading sees it.
    pub fn read(self, term: &Term) -> Term {
        if self == Reading::Algebra { algebra::flatten(term) } else { term.clone() }
    }

    /// Terms that are to be generalized together, as this reading sees them.
    pub fn read_all(self, terms: &[Term]) -> Vec<Term> {
        let mut read: Vec<Term> = terms.iter().map(|term| self.read(term)).collect();
        binders::align(&mut read);
        read
    }

    /// A term that was read, back in the notation.
    pub fn write(self, term: &Term) -> Term {
        if self == Reading::Algebra { algebra::nest(term) } else { term.clone() }
    }

    fn has_open_name(self, term: &Term) -> bool {
        self == Reading::Algebra && algebra::is_application(term)
    }
}

/// A new variable of a generalization.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    /// Whether it is applied, and so stands for functions.
    pub is_function: bool,
    /// What it stands for in each of the terms.
    pub values: Box<[Term]>,
}

/// All its terms are as `reading` sees them.
#[derive(Clone, Debug)]
pub struct Generalization {
    pub reading: Reading,
    pub pattern: Term,
    /// In order of appearance.
    pub variables: Vec<Variable>,
}

/// The least general generalization of `terms`, as [`Reading::read_all`] gives them. There must be at least
/// one. Their own variables count as constants.
pub fn generalize(terms: &[Term], reading: Reading) -> Generalization {
    let bound = terms.iter().any(Term::is_higher_order).then(Vec::new);
    generalize_avoiding(terms.iter().collect(), reading, bound, &variable_names(terms))
}

/// With `None` for `bound`, a bound name is a name like any other.
fn generalize_avoiding(
    terms: Vec<&Term>,
    reading: Reading,
    bound: Option<Vec<Term>>,
    taken: &FxHashSet<Name>,
) -> Generalization {
    let mut pass = Pass {
        reading,
        count: terms.len(),
        rows: terms,
        built: Vec::new(),
        bound,
        spellings: FxHashMap::default(),
        variables: IndexMap::default(),
        names: Names { taken, tried: [0, 0] },
    };
    let pattern = pass.antiunify();
    let variable = |((is_function, values), leaf): (_, Term)| Variable {
        name: leaf.name().clone(),
        is_function,
        values,
    };
    Generalization {
        reading,
        pattern,
        variables: pass.variables.into_iter().map(variable).collect(),
    }
}

/// The names in `terms` that a new variable might be mistaken for.
fn variable_names(terms: &[Term]) -> FxHashSet<Name> {
    let names = terms.iter().flat_map(Term::subterms).map(Term::name);
    names.filter(|name| is_variable_name(name)).cloned().collect()
}

struct Names<'a> {
    taken: &'a FxHashSet<Name>,
    /// How many names have been tried for the variables of terms, and of functions.
    tried: [usize; 2],
}

impl Names<'_> {
    /// `A` to `Z` and then `A1`; for a function `?f` to `?h` and then `?f1`.
    fn fresh(&mut self, is_function: bool) -> Term {
        let (mark, letters) =
            if is_function { ("?", "fgh") } else { ("", "ABCDEFGHJKLMNPQRSTUVWXYZ") };
        let tried = &mut self.tried[usize::from(is_function)];
        loop {
            let (round, letter) = (*tried / letters.len(), &letters[*tried % letters.len()..][..1]);
            *tried += 1;
            let name = match round {
                0 => format_smolstr!("{mark}{letter}"),
                _ => format_smolstr!("{mark}{letter}{round}"),
            };
            if !self.taken.contains(&name) {
                return Term::leaf(name);
            }
        }
    }
}

struct Pass<'a> {
    reading: Reading,
    count: usize,
    /// For each place on the way down, the `count` subterms that stand there.
    rows: Vec<&'a Term>,
    /// The finished arguments of the places on the way down.
    built: Vec<Term>,
    /// The names that are bound on the way down.
    bound: Option<Vec<Term>>,
    /// The first values to have each form without bound names, which stand for all that have it.
    spellings: FxHashMap<Box<[Term]>, Box<[Term]>>,
    variables: IndexMap<(bool, Box<[Term]>), Term, FxBuildHasher>,
    names: Names<'a>,
}

/// A key of [`Pass::variables`] that is looked up without being built.
#[derive(Hash)]
struct Targets<'a>(bool, &'a [&'a Term]);

impl Equivalent<(bool, Box<[Term]>)> for Targets<'_> {
    fn equivalent(&self, (is_function, values): &(bool, Box<[Term]>)) -> bool {
        self.0 == *is_function && self.1.iter().copied().eq(values)
    }
}

impl Pass<'_> {
    /// The paper's three cases, on the last row.
    fn antiunify(&mut self) -> Term {
        let start = self.rows.len() - self.count;
        let row = &self.rows[start..];
        let first = row[0];
        if row[1..].iter().all(|term| *term == first) {
            return first.clone();
        }
        let arity = first.arguments().len();
        let binding = first.binding().filter(|_| self.bound.is_some());
        let binds_alike = |term: &Term| binding.is_none_or(|it| term.bound_name() == Some(it.name));
        let name = if row[1..].iter().all(|term| term.same_head(first) && binds_alike(term)) {
            first.name().clone()
        } else if row.iter().all(|t| t.arguments().len() == arity && self.reading.has_open_name(t))
        {
            let names = row.iter().map(|term| Term::leaf(term.name().clone())).collect();
            self.variable(true, names).name().clone()
        } else if let Some(bound) = &self.bound
            && (!bound.is_empty() || row.iter().any(|term| term.has_binders()))
        {
            let (names, values) = binders::abstracted(row, bound);
            let form = values.iter().map(|value| binders::nameless(value, 0)).collect();
            let values = self.spellings.entry(form).or_insert(values).clone();
            return self.variable(!names.is_empty(), values).applied_to(&names);
        } else if let Some(known) = self.variables.get(&Targets(false, row)) {
            return known.clone();
        } else {
            return self.variable(false, row.iter().copied().cloned().collect());
        };
        for argument in 0..arity {
            for term in start..start + self.count {
                self.rows.push(&self.rows[term].arguments()[argument]);
            }
            let entered = binding.filter(|binding| binding.binder.scope == argument);
            let part = match entered {
                Some(binding) => self.antiunify_under(binding.name),
                None => self.antiunify(),
            };
            self.built.push(part);
            self.rows.truncate(start + self.count);
        }
        Term::new(name, self.built.drain(self.built.len() - arity..).collect::<Box<[_]>>())
    }

    fn antiunify_under(&mut self, name: &Term) -> Term {
        self.bound.iter_mut().for_each(|bound| bound.push(name.clone()));
        let part = self.antiunify();
        self.bound.as_mut().and_then(Vec::pop);
        part
    }

    fn variable(&mut self, is_function: bool, values: Box<[Term]>) -> Term {
        let entry = self.variables.entry((is_function, values));
        entry.or_insert_with(|| self.names.fresh(is_function)).clone()
    }
}

impl Generalization {
    /// The pattern in the notation.
    pub fn written(&self) -> Term {
        self.reading.write(&self.pattern)
    }

    /// What the kernel is to check, of so many terms.
    pub fn claim(&self, terms: usize) -> matching::Generalization {
        let substitution = |number: usize| {
            let binding = |v: &Variable| (v.name.clone(), v.values[number].clone());
            self.variables.iter().map(binding).collect()
        };
        let substitutions = (0..terms).map(substitution).collect();
        matching::Generalization { pattern: self.pattern.clone(), substitutions }
    }
}
