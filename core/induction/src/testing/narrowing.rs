//! Counterexamples by narrowing, as in Lazy SmallCheck. The conjecture is run on values with holes,
//! and only a hole that the run asks for is filled. So one run rules out every way to fill the rest.

use super::counterexample::Hunt;
use super::machine::{FALSE, Value};
use rippler_kernel::Checked;
use rippler_kernel::derivation::proof::Refutation;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::Sort;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many members of a sort without constructors are tried: among small values, and among large.
const MEMBERS: [usize; 2] = [8, 3];
const LARGEST_SMALL: usize = 60;
const LARGEST: usize = 200;

type Found = Result<Option<Checked<Refutation>>, Exhausted>;

struct Narrowing<'h, 'a> {
    hunt: &'h mut Hunt<'a>,
    sorts: FxHashMap<Value, Sort>,
    /// The ways to fill a hole, each with its size. Keeping them lets the machine reuse its results.
    fillings: FxHashMap<Value, Rc<[(Value, usize)]>>,
    /// Whether some values were too large for the present bound.
    was_cut: bool,
}

/// Tries ever larger values; and then goes deep at once, as a colouring of a graph needs.
pub fn narrow(hunt: &mut Hunt) -> Found {
    let (budget, sorts) = (hunt.budget, hunt.sorts);
    let mut narrowing = Narrowing {
        hunt,
        sorts: FxHashMap::default(),
        fillings: FxHashMap::default(),
        was_cut: true,
    };
    let holes: Vec<Value> = sorts.iter().map(|sort| narrowing.hole(sort)).collect();
    let share = &budget.share(budget.remaining() / 4 * 3);
    for room in 0..LARGEST_SMALL {
        narrowing.was_cut = false;
        match narrowing.search(&holes, room, MEMBERS[0], share) {
            Ok(None) if narrowing.was_cut => {}
            Err(Exhausted) => break,
            ended => return ended,
        }
    }
    narrowing.search(&holes, LARGEST, MEMBERS[1], budget)
}

impl Narrowing<'_, '_> {
    fn hole(&mut self, sort: &Sort) -> Value {
        let hole = self.hunt.machine.hole();
        self.sorts.insert(hole, sort.clone());
        hole
    }

    fn search(&mut self, values: &[Value], room: usize, members: usize, budget: &Budget) -> Found {
        let Hunt { machine, code, .. } = &mut *self.hunt;
        let result = machine.run(code, values);
        budget.spend(machine.take_work() + 10)?;
        let hole = match result {
            Ok(FALSE) => return self.confirm(values),
            Ok(hole) if self.sorts.contains_key(&hole) => hole,
            _ => return Ok(None),
        };
        let is_data = machine.definitions.signature.constructors(&self.sorts[&hole]).is_some();
        for &(filling, size) in
            self.fillings(hole).iter().take(if is_data { usize::MAX } else { members })
        {
            let Some(room) = room.checked_sub(size) else {
                self.was_cut = true;
                continue;
            };
            let filled = values.iter().map(|&value| self.hunt.machine.filled(value, hole, filling));
            if let Some(filled) = filled.collect::<Option<Vec<Value>>>()
                && let Some(refutation) = self.search(&filled, room, members, budget)?
            {
                return Ok(Some(refutation));
            }
        }
        Ok(None)
    }

    /// The smallest first.
    fn fillings(&mut self, hole: Value) -> Rc<[(Value, usize)]> {
        if let Some(known) = self.fillings.get(&hole) {
            return known.clone();
        }
        let (sort, mut fillings) = (self.sorts[&hole].clone(), Vec::new());
        match self.hunt.machine.definitions.signature.constructors(&sort) {
            None => fillings.extend(
                (0..MEMBERS[0]).filter_map(|n| Some((self.hunt.machine.element(&sort, n)?, n))),
            ),
            Some(constructors) => {
                for constructor in constructors {
                    let fields: Vec<Value> =
                        constructor.arguments.iter().map(|it| self.hole(it)).collect();
                    fillings.extend(
                        self.hunt
                            .machine
                            .build(&constructor.name, &fields)
                            .map(|it| (it, fields.len())),
                    );
                }
            }
        }
        fillings.sort_by_key(|(_, size)| *size);
        self.fillings.entry(hole).or_insert(fillings.into()).clone()
    }

    /// Any values will do for the holes that are left.
    fn confirm(&mut self, values: &[Value]) -> Found {
        let machine = &mut self.hunt.machine;
        let complete = |&(mut value): &Value| {
            while let Some(hole) = machine.hole_in(value) {
                let least = machine.random_value(&self.sorts[&hole], 0)?;
                value = machine.filled(value, hole, least)?;
            }
            Some(value)
        };
        match values.iter().map(complete).collect::<Option<Vec<Value>>>() {
            Some(values) if self.hunt.holds(&values)? == Ok(FALSE) => self.hunt.confirm(&values),
            _ => Ok(None),
        }
    }
}
