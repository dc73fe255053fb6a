//! Looks for a small counterexample, and evaluates the conjecture there step by step.

use super::machine::{Code, FALSE, Machine, TRUE, Value};
use super::values::Enumeration;
use crate::definitions::Definitions;
use crate::evaluation::{Evaluator, LONG};
use rippler_kernel::check::proof::{self as kernel, claim, infer, stipulations};
use rippler_kernel::derivation::proof::{Refutation, truth, within};
use rippler_kernel::derivation::{Derivation, Inference};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Position, Sort, Substitution, Term, VariableSorts};

use rustc_hash::FxHashSet;

const LARGEST_VALUE: usize = 400;
/// Counterexamples that the checker may reject before the search gives up.
const MOST_REJECTED: usize = 8;

pub enum Trial {
    /// The checker has accepted it.
    Refuted(Box<Refutation>),
    /// It was true in so many tests; in none, if the rules gave it no value.
    Survived(usize),
}

#[derive(Clone, Copy)]
pub struct Thoroughness {
    /// Tests on the smallest values, in order.
    smallest: usize,
    random: usize,
    largest: usize,
    /// Interpretations of the functions that the rules leave open.
    interpretations: u64,
}

impl Thoroughness {
    pub const QUICK: Thoroughness =
        Thoroughness { smallest: 150, random: 150, largest: 10, interpretations: 2 };
    pub const DEEP: Thoroughness =
        Thoroughness { smallest: 6_000, random: 3_000, largest: 40, interpretations: 12 };
}

pub fn refute(
    theory: &Theory,
    definitions: &Definitions,
    conjecture: &Term,
    thoroughness: Thoroughness,
    budget: &Budget,
) -> Trial {
    let claim = claim(theory, conjecture);
    let Some((names, sorts)) = unknowns(theory, definitions, &claim) else {
        return Trial::Survived(0);
    };
    let mut passed = 0;
    for seed in 0..thoroughness.interpretations {
        let mut machine = Machine::new(definitions, LARGEST_VALUE, seed);
        let code = machine.compile(&claim, &names);
        let (names, sorts, claim) = (names.as_slice(), sorts.as_slice(), &claim);
        let mut hunt = Hunt {
            theory,
            conjecture,
            claim,
            names,
            sorts,
            machine,
            code,
            budget,
            passed: 0,
            rejected: 0,
        };
        if let Ok(Some(refutation)) = hunt.run(thoroughness) {
            return Trial::Refuted(Box::new(refutation));
        }
        passed += hunt.passed;
        if hunt.machine.open_calls.is_empty() {
            break;
        }
    }
    Trial::Survived(passed)
}

/// The variables and parameters of `claim`, with their sorts.
fn unknowns(
    theory: &Theory,
    definitions: &Definitions,
    claim: &Term,
) -> Option<(Vec<Name>, Vec<Sort>)> {
    let mut known = VariableSorts::new();
    for operator in theory.signature.operators().filter(|operator| operator.arguments.is_empty()) {
        let constant = Term::leaf(operator.name.clone());
        if operator.result.is_ground()
            && claim.contains(&constant)
            && definitions.parameters.contains(&operator.name)
        {
            known.insert(operator.name.clone(), operator.result.clone());
        }
    }
    let (_, variables) = infer(&definitions.signature, &known, claim)?;
    Some(variables.into_iter().chain(known).unzip())
}

struct Hunt<'a> {
    theory: &'a Theory,
    conjecture: &'a Term,
    claim: &'a Term,
    names: &'a [Name],
    sorts: &'a [Sort],
    machine: Machine<'a>,
    code: Code,
    budget: &'a Budget<'a>,
    passed: usize,
    rejected: usize,
}

impl Hunt<'_> {
    fn run(&mut self, thoroughness: Thoroughness) -> Result<Option<Refutation>, Exhausted> {
        if self.names.is_empty() {
            // The record may reach where the machine, with its small values, does not.
            return if self.holds(&[])? == Some(TRUE) { Ok(None) } else { self.confirm(&[]) };
        }
        let (mut enumeration, mut tried) = (Enumeration::default(), 0);
        for size in self.sorts.len()..LARGEST_VALUE {
            if tried >= thoroughness.smallest {
                break;
            }
            self.budget.spend(size * self.sorts.len())?;
            let tuples = enumeration.tuples(&mut self.machine, self.sorts, size);
            tried += tuples.len().max(1);
            for values in tuples {
                // A large numeral defeats the machine at once, but perhaps not the record.
                let result = self.holds(&values)?;
                if (result == Some(FALSE) || result.is_none() && self.passed + self.rejected == 0)
                    && let Some(refutation) = self.confirm(&values)?
                {
                    return Ok(Some(refutation));
                }
            }
        }
        for number in 0..thoroughness.random {
            let size = 3 + number % (thoroughness.largest - 2);
            let values = self.sorts.iter().map(|sort| self.machine.random_value(sort, size));
            let Some(values) = values.collect::<Option<Vec<Value>>>() else { continue };
            if self.holds(&values)? == Some(FALSE) {
                let values = self.shrunk(values)?;
                if let Some(refutation) = self.confirm(&values)? {
                    return Ok(Some(refutation));
                }
            }
        }
        Ok(None)
    }

    fn holds(&mut self, values: &[Value]) -> Result<Option<Value>, Exhausted> {
        let result = self.machine.run(&self.code, values);
        self.passed += usize::from(result == Some(TRUE));
        self.budget.spend(self.machine.take_work() + 20 * values.len()).map(|()| result)
    }

    fn shrunk(&mut self, mut values: Vec<Value>) -> Result<Vec<Value>, Exhausted> {
        'again: loop {
            for number in 0..values.len() {
                for less in self.machine.smaller(values[number], &self.sorts[number]) {
                    let more = std::mem::replace(&mut values[number], less);
                    if self.holds(&values)? == Some(FALSE) {
                        continue 'again;
                    }
                    values[number] = more;
                }
            }
            return Ok(values);
        }
    }

    /// The refutation at `values`, if the checker accepts it.
    fn confirm(&mut self, values: &[Value]) -> Result<Option<Refutation>, Exhausted> {
        let mut refutation = self.stipulated(values);
        let evaluator = Evaluator::new(self.machine.definitions, None, self.budget, LONG);
        let mut scope = evaluator.assuming(stipulations(&refutation));
        let is_false = scope.at(&mut refutation.evaluation, &Position::root()).is_ok()
            && *refutation.evaluation.last() == truth(false);
        keep_what_is_used(&mut refutation);
        if is_false && kernel::refutation(self.theory, self.conjecture, &refutation).is_ok() {
            return Ok(Some(refutation));
        }
        self.rejected += 1;
        if self.rejected < MOST_REJECTED { Ok(None) } else { Err(Exhausted) }
    }

    /// A refutation that has yet to be evaluated.
    fn stipulated(&self, values: &[Value]) -> Refutation {
        let machine = &self.machine;
        let terms = values.iter().map(|&value| machine.term(value));
        let values: Substitution = self.names.iter().cloned().zip(terms).collect();
        let instance = values.iter().fold(self.claim.clone(), |instance, (name, value)| {
            instance.replace_all(&Term::leaf(name.clone()), value)
        });
        let elements = machine.elements.iter();
        let calls = machine.open_calls.iter();
        Refutation {
            values,
            elements: elements
                .map(|(e, sort)| (machine.parts(*e).0.clone(), sort.clone()))
                .collect(),
            interpretation: calls.map(|(c, v)| (machine.call_term(c), machine.term(*v))).collect(),
            evaluation: Derivation::new(instance),
        }
    }
}

fn keep_what_is_used(refutation: &mut Refutation) {
    let Refutation { elements, interpretation, evaluation, .. } = refutation;
    let steps = within(evaluation).flat_map(|record| &record.steps);
    let rewritten: FxHashSet<&Term> = steps
        .filter_map(|step| match &step.inference {
            Inference::Rewrite(rewrite) => Some(&rewrite.rule.left),
            _ => None,
        })
        .collect();
    interpretation.retain(|(call, _)| rewritten.contains(call));
    elements.retain(|name, _| {
        let mut terms = interpretation.iter().map(|(_, value)| value).chain([&evaluation.start]);
        terms.any(|term| term.contains(&Term::leaf(name.clone())))
    });
}
