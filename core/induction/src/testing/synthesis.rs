//! Finds terms that agree with a given one on every test. Terms are listed by size, and only one
//! of those that agree is built upon, as in QuickSpec.

use super::machine::{Code, Machine, Value};
use super::{Finding, Tester};
use crate::definitions::Names;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::equation;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{
    APPLY, Name, Operator, Sort, Substitution, Term, VariableSorts, combinations,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const TESTS: usize = 20;
const LARGEST_TERM: usize = 7;
const MOST_ARGUMENTS: usize = 3;
const MOST_VARIABLES: usize = 5;
const MOST_SORTS: usize = 6;
const MOST_AGREEING: usize = 16;

/// A term's value in each test; `UNKNOWN` where it has none.
type Results = [Value; TESTS];
const UNKNOWN: Value = Value::MAX;

/// A symbol at one choice of sorts, which are numbered.
struct Operation {
    name: Name,
    code: Code,
    arguments: Vec<usize>,
    result: usize,
}

#[derive(Clone)]
struct Entry {
    term: Term,
    sort: usize,
    results: Results,
}

/// The small terms over some variables. The term sought has the sort 0.
pub struct Bank {
    variables: Vec<Name>,
    sorts: Vec<Sort>,
    tests: Vec<Vec<Value>>,
    operations: Rc<[Operation]>,
    /// By size and then by sort; no two agree.
    levels: Vec<Vec<Vec<Entry>>>,
    agreeing: FxHashMap<(usize, Results), Vec<Term>>,
    /// How many more terms may be tried.
    room: usize,
}

impl Tester<'_> {
    /// Sets the symbols to synthesise from, and how many terms to try for each choice of variables.
    pub fn speak_of(&mut self, symbols: Names, terms: usize) {
        if self.vocabulary.0 != symbols || self.vocabulary.1 != terms {
            self.vocabulary = (symbols, terms);
            self.banks.clear();
        }
    }

    /// Small terms that may equal `target`, the smallest first.
    pub fn equals(&mut self, target: &Term, budget: &Budget) -> Vec<Term> {
        let found = self.with_bank(target, target, |tester, bank, renaming, _| {
            let results = bank.results(&mut tester.machine, target, renaming);
            bank.grow(&mut tester.machine, LARGEST_TERM, budget).ok()?;
            let agreeing = bank.agreeing.get(&(0, results))?.iter();
            Some(agreeing.map(|term| renaming.apply(term)).filter(|term| term != target).collect())
        });
        found.unwrap_or_default()
    }

    /// The smallest term that holds `core`, `is_wanted`, and equals `target` in every test.
    pub fn around(
        &mut self,
        core: &Term,
        target: &Term,
        is_wanted: &dyn Fn(&Term) -> bool,
        budget: &Budget,
    ) -> Option<Term> {
        self.with_bank(target, core, |tester, bank, renaming, sort| {
            let wanted = bank.results(&mut tester.machine, target, renaming);
            let sort = bank.sorts.iter().position(|own| own == sort)?;
            let results = bank.results(&mut tester.machine, core, renaming);
            // A leaf stands for the core, which the renaming must not touch.
            let hole = Term::leaf("□");
            let mut cores = vec![(0, Entry { term: hole.clone(), sort, results })];
            for size in 0..=LARGEST_TERM {
                bank.grow(&mut tester.machine, size.saturating_sub(1).max(1), budget).ok()?;
                let mut found: Vec<Term> = Vec::new();
                for (used, core) in cores.clone() {
                    if size == 0 {
                        found.extend((sort == 0 && results == wanted).then(|| hole.clone()));
                    }
                    let keep = (size <= 2 && used == 0).then_some(&mut cores);
                    let wrapped = bank.wrap(&mut tester.machine, &core, size - used, &wanted, keep);
                    found.extend(wrapped);
                    budget.spend(tester.machine.take_work()).ok()?;
                }
                let terms = found.iter().map(|term| renaming.apply(term).replace_all(&hole, core));
                let mut others = terms.filter(is_wanted).take(MOST_AGREEING);
                let holds = |term: &Term| {
                    tester.test(&equation(target.clone(), term.clone()), budget)
                        == Finding::Survives
                };
                if let Some(term) = others.find(holds) {
                    return Some(term);
                }
            }
            None
        })
    }

    /// Gives `work` the bank for the variables of `target`, the renaming from its own, and the sort
    /// of `part`.
    fn with_bank<T>(
        &mut self,
        target: &Term,
        part: &Term,
        work: impl FnOnce(&mut Self, &mut Bank, &Substitution, &Sort) -> Option<T>,
    ) -> Option<T> {
        let signature = &self.machine.definitions.signature;
        let (sought, sorts) = infer(signature, &VariableSorts::new(), target)?;
        let (part_sort, unknown) = infer(signature, &sorts, part)?;
        let mut variables = target.variables();
        if variables.len() > MOST_VARIABLES || !unknown.is_empty() {
            return None;
        }
        variables.sort_by_key(|name| &sorts[name]);
        let key: Vec<Sort> =
            variables.iter().map(|name| sorts[name].clone()).chain([sought]).collect();
        let mut bank = self.banks.remove(&key).or_else(|| self.new_bank(&key))?;
        let theirs = variables.into_iter().map(Term::leaf);
        let renaming = bank.variables.iter().cloned().zip(theirs).collect();
        let result = work(self, &mut bank, &renaming, &part_sort);
        self.banks.insert(key, bank);
        result
    }

    fn new_bank(&mut self, key: &[Sort]) -> Option<Bank> {
        let (sought, given) = key.split_last()?;
        let pools: Vec<_> = given.iter().map(|sort| self.pool(sort)).collect();
        let tests: Vec<_> = (0..TESTS).map(|_| self.draw(&pools)).collect::<Option<_>>()?;
        let operators = self.operators();
        let results = operators.iter().map(|operator| &operator.result).filter(|s| s.is_ground());
        let mut sorts: Vec<Sort> = Vec::new();
        for sort in [sought].into_iter().chain(given).flat_map(Term::subterms).chain(results) {
            if !sorts.contains(sort) && (sorts.len() < MOST_SORTS || given.contains(sort)) {
                sorts.push(sort.clone());
            }
        }
        let operations = operators.iter().flat_map(|o| instances(&mut self.machine, o, &sorts));
        let mut bank = Bank {
            variables: (0..given.len()).map(|number| format!("V{number}").into()).collect(),
            operations: operations.collect(),
            levels: vec![vec![Vec::new(); sorts.len()]],
            agreeing: FxHashMap::default(),
            room: self.vocabulary.1,
            sorts,
            tests,
        };
        let mut leaves = bank.levels[0].clone();
        for (number, sort) in given.iter().enumerate() {
            let sort = bank.sorts.iter().position(|own| own == sort)?;
            let results = std::array::from_fn(|test| bank.tests[test][number]);
            let term = Term::leaf(bank.variables[number].clone());
            bank.agreeing.entry((sort, results)).or_default().push(term.clone());
            leaves[sort].push(Entry { term, sort, results });
        }
        bank.add_level(&mut self.machine, leaves);
        Some(bank)
    }

    /// The constructors, the vocabulary's functions, and the connectives.
    fn operators(&self) -> Vec<Operator> {
        let (definitions, symbols) = (self.machine.definitions, &self.vocabulary.0);
        let signature = &definitions.signature;
        let is_wanted = |operator: &&Operator| {
            let data = signature.datatypes.iter().find(|d| d.sort.same_head(&operator.result));
            let is_built =
                data.is_some_and(|d| d.constructors.iter().any(|c| symbols.contains(&c.name)));
            symbols.contains(&operator.name)
                || is_built && definitions.is_constructor(&operator.name)
        };
        let mut operators: Vec<Operator> =
            signature.operators().filter(is_wanted).cloned().collect();
        operators.retain(|operator| operator.arguments.len() <= MOST_ARGUMENTS);
        operators.sort_by_key(|operator| definitions.rank(&operator.name));
        if symbols.contains(APPLY) {
            operators.extend([1, 2].map(application));
        }
        let formula = Term::leaf("formula");
        if operators.iter().any(|operator| operator.result == formula) {
            for (name, arity) in [("true", 0), ("false", 0), ("not", 1), ("or", 2), ("and", 2)] {
                let arguments = vec![formula.clone(); arity];
                operators.push(Operator { name: name.into(), arguments, result: formula.clone() });
            }
        }
        operators
    }
}

/// Applying a function variable to so many arguments, as an operator.
fn application(arity: usize) -> Operator {
    let parts: Vec<Sort> = (0..arity).map(|number| Term::leaf(format!("A{number}"))).collect();
    let result = Term::leaf("B");
    let arguments = [vec![Sort::function(parts.clone(), result.clone())], parts].concat();
    Operator { name: APPLY.into(), arguments, result }
}

/// The ways to use `operator` within `sorts`.
fn instances(machine: &mut Machine, operator: &Operator, sorts: &[Sort]) -> Vec<Operation> {
    let whole = Term::new(
        "->",
        [operator.arguments.as_slice(), std::slice::from_ref(&operator.result)].concat(),
    );
    let parameters = whole.variables();
    let variables: Vec<Name> =
        (0..operator.arguments.len()).map(|n| format!("V{n}").into()).collect();
    let call =
        Term::new(operator.name.clone(), Vec::from_iter(variables.iter().cloned().map(Term::leaf)));
    let choices = combinations(parameters.iter().map(|_| sorts.to_vec()), MOST_SORTS.pow(3));
    let instance = |choice: Vec<Sort>| {
        let whole = parameters.iter().cloned().zip(choice).collect::<Substitution>().apply(&whole);
        let numbers = whole.arguments().iter().map(|sort| sorts.iter().position(|own| own == sort));
        let mut arguments: Vec<usize> = numbers.collect::<Option<_>>()?;
        let (name, result) = (operator.name.clone(), arguments.pop()?);
        Some(Operation { name, code: machine.compile(&call, &variables), arguments, result })
    };
    choices.into_iter().filter_map(instance).collect()
}

impl Operation {
    fn result(&self, machine: &mut Machine, arguments: &[&Entry], test: usize) -> Value {
        let mut values = [0; MOST_ARGUMENTS];
        for (value, argument) in values.iter_mut().zip(arguments) {
            *value = argument.results[test];
        }
        let known = Some(&values).filter(|values| !values.contains(&UNKNOWN));
        known.and_then(|values| machine.run(&self.code, values).ok()).unwrap_or(UNKNOWN)
    }

    fn term(&self, arguments: &[&Entry]) -> Term {
        Term::new(self.name.clone(), Vec::from_iter(arguments.iter().map(|a| a.term.clone())))
    }
}

impl Bank {
    fn results(&self, machine: &mut Machine, term: &Term, renaming: &Substitution) -> Results {
        let variables: Vec<Name> =
            renaming.iter().map(|(_, theirs)| theirs.name().clone()).collect();
        let code = machine.compile(term, &variables);
        std::array::from_fn(|test| machine.run(&code, &self.tests[test]).unwrap_or(UNKNOWN))
    }

    fn grow(
        &mut self,
        machine: &mut Machine,
        size: usize,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        while self.levels.len() <= size {
            budget.spend(0).ok().filter(|()| budget.remaining() > 0).ok_or(Exhausted)?;
            let room = self.room;
            self.add_level(machine, vec![Vec::new(); self.sorts.len()]);
            budget.spend(machine.take_work() + 20 * (room - self.room))?;
        }
        Ok(())
    }

    fn add_level(&mut self, machine: &mut Machine, mut level: Vec<Vec<Entry>>) {
        for operation in self.operations.iter() {
            let rows = rows(&self.levels, &operation.arguments, self.levels.len() - 1, self.room);
            self.room -= rows.len();
            for arguments in rows {
                let results: Results =
                    std::array::from_fn(|test| operation.result(machine, &arguments, test));
                if 3 * results.iter().filter(|&&value| value == UNKNOWN).count() > TESTS {
                    continue;
                }
                let (sort, term) = (operation.result, operation.term(&arguments));
                let agreeing = self.agreeing.entry((sort, results)).or_default();
                if agreeing.is_empty() {
                    level[sort].push(Entry { term: term.clone(), sort, results });
                }
                if agreeing.len() < MOST_AGREEING {
                    agreeing.push(term);
                }
            }
        }
        self.levels.push(level);
    }

    /// The terms with the `wanted` results that put one operation around `core`, and so add `size`
    /// symbols. All that are tried go into `keep`.
    fn wrap(
        &self,
        machine: &mut Machine,
        core: &Entry,
        size: usize,
        wanted: &Results,
        mut keep: Option<&mut Vec<(usize, Entry)>>,
    ) -> Vec<Term> {
        let mut found = Vec::new();
        for operation in self.operations.iter().filter(|_| size > 0) {
            let places =
                (0..operation.arguments.len()).filter(|&n| operation.arguments[n] == core.sort);
            for place in places {
                let mut sorts = operation.arguments.clone();
                sorts.remove(place);
                let most = if keep.is_some() || operation.result == 0 { 4_000 } else { 0 };
                for mut arguments in rows(&self.levels, &sorts, size - 1, most) {
                    arguments.insert(place, core);
                    let mut result = |test| operation.result(machine, &arguments, test);
                    let agrees = |test| {
                        [wanted[test], UNKNOWN].contains(&result(test)) || wanted[test] == UNKNOWN
                    };
                    if operation.result == 0 && (0..TESTS).all(agrees) {
                        found.push(operation.term(&arguments));
                    }
                    if let Some(cores) = &mut keep {
                        let (term, results) =
                            (operation.term(&arguments), std::array::from_fn(result));
                        cores.push((size, Entry { term, sort: operation.result, results }));
                    }
                }
            }
        }
        found
    }
}

/// At most `most` ways to take a term of each sort, with `size` symbols in all.
fn rows<'a>(
    levels: &'a [Vec<Vec<Entry>>],
    sorts: &[usize],
    size: usize,
    most: usize,
) -> Vec<Vec<&'a Entry>> {
    let Some((&last, others)) = sorts.split_last() else {
        return if size == 0 && most > 0 { vec![Vec::new()] } else { Vec::new() };
    };
    let mut all = Vec::new();
    for own in (1..=size.min(levels.len() - 1)).rev() {
        for start in rows(levels, others, size - own, most) {
            let ends = levels[own][last].iter().take(most - all.len());
            all.extend(ends.map(|entry| [start.as_slice(), &[entry]].concat()));
        }
    }
    all
}
