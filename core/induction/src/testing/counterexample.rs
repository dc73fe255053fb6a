//! Looks for a small counterexample, and evaluates the conjecture there step by step.

use super::machine::{Code, Evaluation, FALSE, Machine, NoValue, TRUE, Value};
use super::narrowing::narrow;
use super::values::Enumeration;
use crate::definitions::{Definitions, claim};
use crate::evaluation::{Evaluator, LONG};
use rippler_kernel::Checked;
use rippler_kernel::check::proof::{self as kernel, infer};
use rippler_kernel::derivation::proof::{PREMISE, Refutation, equation, truth, within};
use rippler_kernel::derivation::{Derivation, Inference};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Position, Rule, Sort, Substitution, Term, VariableSorts};

use rustc_hash::FxHashSet;

const LARGEST_VALUE: usize = 400;
/// Counterexamples that the checker may reject before the search gives up.
const MOST_REJECTED: usize = 8;

pub enum Trial {
    Refuted(Box<Checked<Refutation>>),
    /// It was true in every test that came to an end: in so many, and at least one.
    Survived(usize),
    /// It was true in so many tests, but the rules do not settle some other.
    Undetermined(usize),
    /// No test came to an end.
    GaveUp,
}

#[derive(Clone, Copy)]
pub struct Thoroughness {
    /// Tests on the smallest values, in order.
    smallest: usize,
    random: usize,
    largest: usize,
    /// Interpretations of the functions that the rules leave open.
    interpretations: u64,
    narrows: bool,
}

impl Thoroughness {
    pub const QUICK: Thoroughness = Thoroughness {
        smallest: 150,
        random: 150,
        largest: 10,
        interpretations: 2,
        narrows: false,
    };
    pub const DEEP: Thoroughness = Thoroughness {
        smallest: 6_000,
        random: 3_000,
        largest: 40,
        interpretations: 12,
        narrows: false,
    };
    pub const NARROWING: Thoroughness =
        Thoroughness { interpretations: 1, narrows: true, ..Thoroughness::QUICK };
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
        return Trial::Undetermined(0);
    };
    let (mut passed, mut is_undetermined) = (0, false);
    for seed in 0..thoroughness.interpretations {
        let mut machine = Machine::new(
            definitions,
            if thoroughness.narrows { 10 * LARGEST_VALUE } else { LARGEST_VALUE },
            seed,
        );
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
            is_undetermined: false,
        };
        if let Ok(Some(refutation)) = hunt.run(thoroughness) {
            return Trial::Refuted(Box::new(refutation));
        }
        passed += hunt.passed;
        is_undetermined |= hunt.is_undetermined;
        if hunt.machine.open_calls.is_empty() {
            break;
        }
    }
    match (is_undetermined, passed) {
        (true, _) => Trial::Undetermined(passed),
        (false, 0) => Trial::GaveUp,
        (false, _) => Trial::Survived(passed),
    }
}

/// The variables and parameters of `claim`, with their sorts.
fn unknowns(
    theory: &Theory,
    definitions: &Definitions,
    claim: &Term,
) -> Option<(Vec<Name>, Vec<Sort>)> {
    let mut known = VariableSorts::new();
    for operator in theory.signature.operators().filter(|operator| operator.arguments.is_empty()) {
        if operator.result.is_ground()
            && claim.any(&|part| part.name() == &operator.name)
            && definitions.parameters.contains(&operator.name)
        {
            known.insert(operator.name.clone(), operator.result.clone());
        }
    }
    let (_, variables) = infer(&definitions.signature, &known, claim)?;
    Some(variables.into_iter().chain(known).unzip())
}

pub(super) struct Hunt<'a> {
    theory: &'a Theory,
    conjecture: &'a Term,
    claim: &'a Term,
    names: &'a [Name],
    pub sorts: &'a [Sort],
    pub machine: Machine<'a>,
    pub code: Code,
    pub budget: &'a Budget<'a>,
    passed: usize,
    rejected: usize,
    /// Whether a test was stuck, or was false without being a counterexample.
    is_undetermined: bool,
}

impl Hunt<'_> {
    fn run(
        &mut self,
        thoroughness: Thoroughness,
    ) -> Result<Option<Checked<Refutation>>, Exhausted> {
        if self.names.is_empty() {
            // The record may reach where the machine, with its small values, does not.
            return if self.holds(&[])? == Ok(TRUE) { Ok(None) } else { self.confirm(&[]) };
        } else if thoroughness.narrows {
            return narrow(self);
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
                if (result == Ok(FALSE) || result.is_err() && self.passed + self.rejected == 0)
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
            if self.holds(&values)? == Ok(FALSE) {
                let values = self.shrunk(values)?;
                if let Some(refutation) = self.confirm(&values)? {
                    return Ok(Some(refutation));
                }
            }
        }
        Ok(None)
    }

    pub fn holds(&mut self, values: &[Value]) -> Result<Evaluation, Exhausted> {
        let result = self.machine.run(&self.code, values);
        self.passed += usize::from(result == Ok(TRUE));
        self.is_undetermined |= matches!(result, Ok(FALSE) | Err(NoValue::Stuck));
        self.budget.spend(self.machine.take_work() + 20 * values.len()).map(|()| result)
    }

    fn shrunk(&mut self, mut values: Vec<Value>) -> Result<Vec<Value>, Exhausted> {
        'again: loop {
            for number in 0..values.len() {
                for less in self.machine.smaller(values[number], &self.sorts[number]) {
                    let more = std::mem::replace(&mut values[number], less);
                    if self.holds(&values)? == Ok(FALSE) {
                        continue 'again;
                    }
                    values[number] = more;
                }
            }
            return Ok(values);
        }
    }

    /// The refutation at `values`, if the checker accepts it.
    pub fn confirm(&mut self, values: &[Value]) -> Result<Option<Checked<Refutation>>, Exhausted> {
        self.machine.tabulate();
        let mut refutation = self.stipulated(values);
        let evaluator = Evaluator::new(self.machine.definitions, None, self.budget, LONG);
        let mut scope = evaluator.supposing(suppositions(&refutation));
        let is_false = scope.at(&mut refutation.evaluation, &Position::root()).is_ok()
            && *refutation.evaluation.last() == truth(false);
        keep_what_is_used(&mut refutation);
        if is_false
            && let Ok(checked) = kernel::refutation(self.theory, self.conjecture, refutation)
        {
            return Ok(Some(checked));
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
            instance.replace_name(&Term::leaf(name.clone()), value)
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

/// The open calls have their values, and the elements differ.
fn suppositions(Refutation { elements, interpretation, .. }: &Refutation) -> Vec<Rule> {
    let elements = || elements.keys().cloned().map(Term::leaf);
    let pairs = elements().flat_map(|a| elements().map(move |b| (a.clone(), b)));
    let apart = pairs.filter(|(a, b)| a != b).map(|(a, b)| (equation(a, b), truth(false)));
    let facts = interpretation.iter().cloned().chain(apart);
    facts.map(|(left, right)| Rule::equation(PREMISE, left, right)).collect()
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
    // Two functions that are said to differ need a place where they do.
    let compared = rewritten.iter().filter(|left| left.name() == "=");
    let witnesses = compared.filter_map(|left| witness(left.arguments(), interpretation));
    let witnesses: FxHashSet<Term> = witnesses.flatten().collect();
    interpretation.retain(|(call, _)| rewritten.contains(call) || witnesses.contains(call));
    elements.retain(|name, _| {
        let mut terms = interpretation
            .iter()
            .flat_map(|(call, value)| [call, value])
            .chain([&evaluation.start]);
        terms.any(|term| term.any(&|part| part.name() == name))
    });
}

/// A call of each of two `functions`, at the same arguments and with different values.
fn witness(functions: &[Term], interpretation: &[(Term, Term)]) -> Option<[Term; 2]> {
    let [first, second] = functions else { return None };
    let mut table = interpretation.iter().filter(|(call, _)| call.name() == first.name());
    table.find_map(|(call, value)| {
        let rival = second.applied_to(call.arguments());
        let differs = interpretation.iter().any(|other| other.0 == rival && other.1 != *value);
        differs.then(|| [call.clone(), rival])
    })
}
