//! Tests conjectures on values, so that only plausible ones are tried.

mod counterexample;
mod machine;
mod narrowing;
mod synthesis;
mod values;

pub use counterexample::{Thoroughness, Trial, refute};

use super::definitions::{Definitions, Names};
use super::names::canonical;
use machine::{FALSE, Machine, Value};
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{implication, sequent, truth};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Sort, Term, VariableSorts};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use synthesis::Bank;

const LARGEST_VALUE: usize = 150;
/// The values of a sort from which tests are drawn.
const POOL: usize = 96;
/// Premises let few tests through, so a conjecture that has them gets more.
const TESTS: usize = 120;
const CONDITIONAL_TESTS: usize = 600;
const FEWEST_TELLING: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    Survives,
    Fails,
    /// The rules gave it no value, or its premises did not hold.
    Untested,
    IllSorted,
    /// The budget ran out.
    GaveUp,
}

pub struct Tester<'a> {
    machine: Machine<'a>,
    pools: FxHashMap<Sort, Rc<[Value]>>,
    findings: FxHashMap<Term, Finding>,
    /// The symbols from which terms are synthesised, and how many terms to know at most.
    vocabulary: (Names, usize),
    /// By the sorts of their variables, then that of the term sought.
    banks: FxHashMap<Vec<Sort>, Bank>,
}

impl<'a> Tester<'a> {
    pub fn new(definitions: &'a Definitions) -> Tester<'a> {
        Tester {
            machine: Machine::new(definitions, LARGEST_VALUE, 0),
            pools: FxHashMap::default(),
            findings: FxHashMap::default(),
            vocabulary: Default::default(),
            banks: FxHashMap::default(),
        }
    }

    pub fn survives(&mut self, formula: &Term, budget: &Budget) -> bool {
        self.test(formula, budget) == Finding::Survives
    }

    /// Whether it is worth going on with: no test speaks against it, and there is work left.
    pub fn may_hold(&mut self, formula: &Term, budget: &Budget) -> bool {
        matches!(self.test(formula, budget), Finding::Survives | Finding::Untested)
    }

    pub fn test(&mut self, formula: &Term, budget: &Budget) -> Finding {
        if budget.spend(16 * formula.size()).is_err() {
            return Finding::GaveUp;
        }
        let formula = canonical(formula);
        if let Some(&finding) = self.findings.get(&formula) {
            return finding;
        }
        let signature = &self.machine.definitions.signature;
        let Some((_, sorts)) = infer(signature, &VariableSorts::new(), &formula) else {
            return Finding::IllSorted;
        };
        let (variables, sorts): (Vec<_>, Vec<_>) = sorts.into_iter().unzip();
        let (premises, conclusion) = sequent(&formula);
        let code = self.machine.compile(&formula, &variables);
        let denial = self.machine.compile(&implication(&premises, truth(false)), &variables);
        let pools: Vec<_> = sorts.iter().map(|sort| self.pool(sort)).collect();
        let is_plain = matches!(formula.parts(), ("=", [left, _]) if !self.is_formula(left));
        let (mut finding, mut telling) = (Finding::Survives, 0);
        for _ in 0..if is_plain { TESTS } else { CONDITIONAL_TESTS } {
            let Some(values) = self.draw(&pools) else { break };
            let result = self.machine.run(&code, &values);
            // A test tells little if the premises are false in it, unless that is the claim.
            let mut tells =
                || *conclusion == truth(false) || self.machine.run(&denial, &values) == Ok(FALSE);
            telling += usize::from(telling < FEWEST_TELLING && result.is_ok() && tells());
            if budget.spend(self.machine.take_work() + pools.len() + 2).is_err() {
                return Finding::GaveUp;
            } else if result == Ok(FALSE) {
                finding = Finding::Fails;
                break;
            }
        }
        if finding == Finding::Survives && telling < FEWEST_TELLING {
            finding = Finding::Untested;
        }
        *self.findings.entry(formula).or_insert(finding)
    }

    fn is_formula(&self, term: &Term) -> bool {
        let operator = self.machine.definitions.signature.operator(term);
        operator.map_or(!term.is_variable(), |operator| operator.result.name() == "formula")
    }

    /// Mostly small values, with a few that are larger.
    fn pool(&mut self, sort: &Sort) -> Rc<[Value]> {
        let machine = &mut self.machine;
        let fill =
            || (0..POOL).filter_map(|n| machine.random_value(sort, [2, 3, 4, 7][n % 4])).collect();
        self.pools.entry(sort.clone()).or_insert_with(fill).clone()
    }

    /// A value from each pool. Some repeat an earlier one, since premises often ask for that.
    fn draw(&mut self, pools: &[Rc<[Value]>]) -> Option<Vec<Value>> {
        let mut values = Vec::with_capacity(pools.len());
        for (number, pool) in pools.iter().enumerate() {
            let earlier = self.machine.below(4 * pools.len());
            values.push(if earlier < number && Rc::ptr_eq(pool, &pools[earlier]) {
                values[earlier]
            } else {
                *pool.get(self.machine.below(pool.len().max(1)))?
            });
        }
        Some(values)
    }
}
