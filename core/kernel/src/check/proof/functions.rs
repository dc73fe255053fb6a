//! The functions among a counterexample's elements.
//!
//! Other elements differ because they are said to. Functions that agree everywhere are equal, and
//! there may be only one of a sort, so two differ only where their tables show it.

use crate::check::{Flaw, require};
use crate::derivation::proof::Refutation;
use rippler_logic::term::{Name, Signature, Term, VariableSorts};

/// A function's name, some arguments, and its value there.
type Entry<'a> = (&'a Name, &'a [Term], &'a Term);

pub struct Tables<'a> {
    elements: &'a VariableSorts,
    entries: Vec<Entry<'a>>,
}

impl<'a> Tables<'a> {
    pub fn new(signature: &Signature, refutation: &'a Refutation) -> Result<Tables<'a>, Flaw> {
        let mut tables = Tables { elements: &refutation.elements, entries: Vec::new() };
        let mut passed: Vec<&Term> = Vec::new();
        for (call, value) in &refutation.interpretation {
            let (name, arguments) = match call.arguments() {
                [function, rest @ ..] if signature.is_application(call) => (function.name(), rest),
                all => (call.name(), all),
            };
            passed.extend(arguments.iter().flat_map(Term::subterms));
            if tables.is_function(name) {
                let agrees = |old: &Entry| (old.0, old.1) != (name, arguments) || old.2 == value;
                require(
                    tables.entries.iter().all(agrees),
                    "a function has two values at one place",
                )?;
                tables.entries.push((name, arguments, value));
            }
        }
        // A call that is given one function cannot be left open apart from that with an equal one.
        let stands_apart = |argument: &&Term| {
            let mut others = tables.elements.keys().filter(|other| *other != argument.name());
            others.all(|other| tables.differ(argument.name(), other))
        };
        require(passed.iter().all(stands_apart), "two functions may be the same")?;
        Ok(tables)
    }

    pub fn is_function(&self, name: &Name) -> bool {
        self.elements.get(name).is_some_and(|sort| sort.as_function().is_some())
    }

    /// Whether two names stand for different values.
    pub fn differ(&self, first: &Name, second: &Name) -> bool {
        let table = |name| self.entries.iter().filter(move |entry| entry.0 == name);
        let is_plain = |value: &Term| !value.any(&|part| self.is_function(part.name()));
        let parts_them = |&(_, at, one): &Entry| {
            is_plain(one)
                && table(second)
                    .any(|&(_, also, other)| also == at && other != one && is_plain(other))
        };
        !self.is_function(first)
            || self.elements.get(first) != self.elements.get(second)
            || table(first).any(parts_them)
    }
}
