//! The values of a sort: at random, in order of size, and one step smaller than a given one.

use super::machine::{FALSE, Machine, TRUE, Value};
use crate::names::lettered;
use rippler_kernel::check::proof::is_unused_constant;
use rippler_logic::term::{Name, Sort, Term, combinations};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many members a sort without constructors is given.
const ELEMENTS: usize = 5;
const DEEPEST_BASE: usize = 12;
const MOST_OF_A_SIZE: usize = 3_000;

impl Machine<'_> {
    /// The numbered member of a sort that has no constructors.
    pub fn element(&mut self, sort: &Sort, number: usize) -> Option<Value> {
        if sort.name() == "formula" {
            return [FALSE, TRUE].get(number).copied();
        } else if self.is_integer(sort) {
            // 0, 1, 2, -1, 3, 4, -2, …
            let (number, thirds) = (number as i64, number as i64 / 3);
            return self.numeral(if number % 3 == 0 { -thirds } else { number - thirds });
        }
        loop {
            let mut own = self.elements.iter().filter(|(_, own)| own == sort);
            if let Some((element, _)) = own.nth(number) {
                return Some(*element);
            }
            let is_free = |name: &Name| {
                is_unused_constant(&self.definitions.signature, &Term::leaf(name.clone()))
                    && !self.definitions.parameters.contains(name)
                    && self.elements.iter().all(|(element, _)| self.parts(*element).0 != name)
            };
            let name = lettered(if sort.is_leaf() { "abcduvw" } else { "fghpqr" }, is_free);
            let element = self.build(&name, &[])?;
            self.elements.push((element, sort.clone()));
        }
    }

    fn is_integer(&self, sort: &Sort) -> bool {
        self.definitions.has_integers && sort.name() == "int"
    }

    /// A value with at most about `size` recursive constructors.
    pub fn random_value(&mut self, sort: &Sort, size: usize) -> Option<Value> {
        let size = self.below(size + 1);
        self.grown(sort, size, DEEPEST_BASE)
    }

    /// The same on every machine, which a draw of a `usize` is not.
    pub fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    fn grown(&mut self, sort: &Sort, size: usize, room: usize) -> Option<Value> {
        let Some(constructors) = self.definitions.signature.constructors(sort) else {
            let more = if self.is_integer(sort) { 2 * size } else { 0 };
            let number = self.below(if sort.name() == "formula" { 2 } else { ELEMENTS + more });
            return self.element(sort, number);
        };
        let recursions = |arguments: &[Sort]| arguments.iter().filter(|s| s.contains(sort)).count();
        let mut fitting: Vec<_> =
            constructors.iter().filter(|c| (recursions(&c.arguments) > 0) == (size > 0)).collect();
        if fitting.is_empty() {
            fitting.extend(&constructors);
        }
        let constructor = fitting[self.below(fitting.len())];
        let (mut waiting, mut spare) = (recursions(&constructor.arguments), size.saturating_sub(1));
        let mut arguments = Vec::new();
        for argument in &constructor.arguments {
            let (share, room) = if argument.contains(sort) {
                waiting -= 1;
                let share = if waiting == 0 { spare } else { self.below(spare + 1) };
                spare -= share;
                (share, if size > 0 { room } else { room.checked_sub(1)? })
            } else {
                let most = if room == DEEPEST_BASE { 4 + size / 2 } else { 1 + room / 4 };
                (self.below(most), room.checked_sub(3)?)
            };
            arguments.push(self.grown(argument, share, room)?);
        }
        self.build(&constructor.name, &arguments)
    }

    /// Applies the elements that are functions to the same few arguments, which may tell them apart.
    pub fn tabulate(&mut self) {
        let mut arguments: FxHashMap<Sort, Vec<Vec<Value>>> = FxHashMap::default();
        for (function, sort) in self.elements.clone() {
            let Some((wanted, _)) = sort.as_function() else { continue };
            let row = |_| wanted.iter().map(|sort| self.random_value(sort, 2)).collect();
            let rows = arguments.entry(sort.clone());
            for row in rows.or_insert_with(|| (0..ELEMENTS).filter_map(row).collect()) {
                let _ = self.apply(function, row);
            }
        }
    }

    /// The values that leave out or shrink one part of `value`.
    pub fn smaller(&mut self, value: Value, sort: &Sort) -> Vec<Value> {
        let constructors = self.definitions.signature.constructors(sort).unwrap_or_default();
        let (name, parts) = self.parts(value);
        let Some(constructor) = constructors.iter().find(|c| c.name == *name) else {
            return self.element(sort, 0).filter(|first| *first != value).into_iter().collect();
        };
        let (parts, mut smaller) = (parts.to_vec(), Vec::new());
        for (number, own) in constructor.arguments.iter().enumerate() {
            smaller.extend((own == sort).then_some(parts[number]));
            for less in self.smaller(parts[number], own) {
                let mut parts = parts.clone();
                parts[number] = less;
                smaller.extend(self.build(&constructor.name, &parts));
            }
        }
        smaller
    }
}

/// Lists values by size. The n-th member of a sort without constructors counts as n symbols.
#[derive(Default)]
pub struct Enumeration(FxHashMap<(Sort, usize), Rc<[Value]>>);

impl Enumeration {
    /// The first ways to give each of `sorts` a value, with `size` symbols in all.
    pub fn tuples(
        &mut self,
        machine: &mut Machine,
        sorts: &[Sort],
        size: usize,
    ) -> Vec<Vec<Value>> {
        let Some((first, rest)) = sorts.split_first() else {
            return if size == 0 { vec![Vec::new()] } else { Vec::new() };
        };
        let most = (size + 1).saturating_sub(sorts.len());
        let mut tuples = Vec::new();
        let least = if rest.is_empty() { most.max(1) } else { 1 };
        for own in least..=most {
            let values = self.values(machine, first, own);
            if values.is_empty() || tuples.len() >= MOST_OF_A_SIZE {
                continue;
            }
            let heads = values.iter().map(|value| vec![*value]).collect();
            let halves = [heads, self.tuples(machine, rest, size - own)].into_iter();
            let joined = combinations(halves, MOST_OF_A_SIZE - tuples.len());
            tuples.extend(joined.into_iter().map(|halves| halves.concat()));
        }
        tuples
    }

    fn values(&mut self, machine: &mut Machine, sort: &Sort, size: usize) -> Rc<[Value]> {
        if let Some(known) = self.0.get(&(sort.clone(), size)) {
            return known.clone();
        }
        let mut values = Vec::new();
        match machine.definitions.signature.constructors(sort) {
            None if size <= ELEMENTS || machine.is_integer(sort) => {
                values.extend(machine.element(sort, size - 1))
            }
            None => {}
            Some(constructors) => {
                for constructor in constructors {
                    let tuples = self.tuples(machine, &constructor.arguments, size - 1);
                    values
                        .extend(tuples.iter().filter_map(|t| machine.build(&constructor.name, t)));
                }
            }
        }
        self.0.entry((sort.clone(), size)).or_insert(values.into()).clone()
    }
}
