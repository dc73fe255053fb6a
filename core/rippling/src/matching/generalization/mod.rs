//! Antiunification, after Oancea, So and Watt: the least general generalization of any number of
//! terms, in one pass.
//!
//! The paper's `CombineSubs` searches the substitutions made so far for one with the same targets.
//! Here one table, keyed by the targets, serves the whole pass, which makes it linear.

mod algebra;
mod patterns;
#[cfg(test)]
mod tests;

pub use patterns::{Pattern, Survey, survey};

use indexmap::{Equivalent, IndexMap};
use rippler_logic::term::{Name, Substitution, Term, is_variable_name};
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
    /// Whether it is applied, and so stands for the names of functions.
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

/// The least general generalization of `terms`, which `reading` has read. There must be at least
/// one. Their own variables count as constants.
pub fn generalize(terms: &[Term], reading: Reading) -> Generalization {
    generalize_avoiding(terms.iter().collect(), reading, &variable_names(terms))
}

fn generalize_avoiding(
    terms: Vec<&Term>,
    reading: Reading,
    taken: &FxHashSet<Name>,
) -> Generalization {
    let mut pass = Pass {
        reading,
        count: terms.len(),
        rows: terms,
        built: Vec::new(),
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
        let name = if row[1..].iter().all(|term| term.same_head(first)) {
            first.name().clone()
        } else if row.iter().all(|t| t.arguments().len() == arity && self.reading.has_open_name(t))
        {
            let names = row.iter().map(|term| Term::leaf(term.name().clone())).collect();
            self.variable(true, names).name().clone()
        } else if let Some(known) = self.variables.get(&Targets(false, row)) {
            return known.clone();
        } else {
            return self.variable(false, row.iter().copied().cloned().collect());
        };
        for argument in 0..arity {
            for term in start..start + self.count {
                self.rows.push(&self.rows[term].arguments()[argument]);
            }
            let part = self.antiunify();
            self.built.push(part);
            self.rows.truncate(start + self.count);
        }
        Term::new(name, self.built.drain(self.built.len() - arity..).collect::<Box<[_]>>())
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

    /// What gives back the term of this number, in the notation.
    pub fn substitution(&self, number: usize) -> Substitution {
        let binding = |v: &Variable| (v.name.clone(), self.reading.write(&v.values[number]));
        self.variables.iter().map(binding).collect()
    }

    /// Whether the pattern, under each substitution, is the corresponding one of `terms`.
    pub fn restores(&self, terms: &[Term]) -> bool {
        let variables: FxHashMap<_, _> = self.variables.iter().map(|v| (&v.name, v)).collect();
        terms.iter().enumerate().all(|(number, term)| {
            let mut pending = vec![(&self.pattern, term)];
            while let Some((pattern, term)) = pending.pop() {
                let value = variables.get(pattern.name()).map(|variable| &variable.values[number]);
                let agrees = match value {
                    Some(value) if pattern.is_leaf() => value == term,
                    _ => {
                        value.unwrap_or(pattern).name() == term.name()
                            && pattern.arguments().len() == term.arguments().len()
                    }
                };
                if !agrees {
                    return false;
                }
                pending.extend(pattern.arguments().iter().zip(term.arguments()));
            }
            true
        })
    }
}
