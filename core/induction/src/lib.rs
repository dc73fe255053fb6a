//! Proof by induction: a proof planner in the manner of Clam.
//!
//! [`prove`] tests the conjecture, and then searches in rounds that allow ever more lemmas. Nothing
//! is said to be proved or refuted before the checker has replayed it.

mod audit;
mod base_case;
mod critics;
mod definitions;
mod evaluation;
mod fertilize;
mod goal;
mod library;
mod names;
mod order;
mod planner;
mod record;
mod ripple;
mod scheme;
mod split;
mod step_case;
mod testing;
#[cfg(test)]
mod tests;

pub use record::uses;
pub use scheme::{Scheme, Suggestion};
pub use testing::Trial;

use definitions::Definitions;
use goal::Effort;
use planner::Planner;
use rippler_kernel::Checked;
use rippler_kernel::check::proof::{self as kernel, claim};
use rippler_kernel::derivation::proof::{Lemma, Proof, Refutation};
use rippler_kernel::derivation::{Derivation, Ending, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Fact, Theory};
use rippler_logic::term::Term;
use testing::{Thoroughness, refute};

/// The analyses of a theory take time that grows with the square of its size.
const MOST_RULES: usize = 2_000;
const LARGEST_CONJECTURE: usize = 20_000;

pub enum Verdict {
    Proved(Checked<Proof>),
    Refuted(Box<Refutation>),
    /// Why not, and the furthest attempt.
    Unknown(Prose, Option<Proof>),
}

pub struct Outcome {
    pub verdict: Verdict,
    /// The inductions that the conjecture suggests, the best first.
    pub inductions: Vec<Suggestion>,
    /// How far the chosen induction gets with no critic, if that is not all the way.
    pub unaided: Option<Proof>,
    /// The offered lemmas that were not proved, each with its counterexample if it has one.
    pub declined: Vec<(Fact, Option<Box<Refutation>>)>,
    /// What is amiss in the definitions that the conjecture leads to.
    pub warnings: Vec<Prose>,
}

struct Round {
    lemmas: usize,
    explores: bool,
    /// Whether lemmas may speak of functions that the conjecture does not lead to.
    is_wide: bool,
    /// How many terms synthesis may try.
    terms: usize,
    /// Its share of the work that is left, in hundredths.
    share: u64,
}

const ROUNDS: [Round; 7] = [
    Round { lemmas: 1, explores: false, is_wide: false, terms: 600, share: 3 },
    Round { lemmas: 2, explores: false, is_wide: false, terms: 600, share: 4 },
    Round { lemmas: 3, explores: false, is_wide: false, terms: 600, share: 5 },
    Round { lemmas: 2, explores: true, is_wide: false, terms: 5_000, share: 15 },
    Round { lemmas: 3, explores: true, is_wide: false, terms: 5_000, share: 30 },
    Round { lemmas: 3, explores: true, is_wide: true, terms: 8_000, share: 35 },
    Round { lemmas: 5, explores: true, is_wide: false, terms: 5_000, share: 90 },
];

/// A small budget is best spent on the early rounds.
const LEAST_FOR_A_ROUND: u64 = 2_000_000;

/// The rounds after which a counterexample is sought in earnest.
const EARLY_ROUNDS: usize = 2;

/// Looks for a counterexample, and for no proof.
pub fn test(theory: &Theory, conjecture: &Term, budget: &Budget) -> Trial {
    if theory.rules.len() > MOST_RULES {
        return Trial::Survived(0);
    }
    refute(theory, &Definitions::new(theory), conjecture, Thoroughness::DEEP, budget)
}

/// Proves or refutes `conjecture`. If `induction` is the [`Scheme::key`] of one that it suggests,
/// no other is tried.
pub fn prove(
    theory: &Theory,
    conjecture: &Term,
    induction: Option<&str>,
    budget: &Budget,
) -> Outcome {
    let unknown = |why: String| Outcome {
        verdict: Verdict::Unknown(why.into(), None),
        inductions: Vec::new(),
        unaided: None,
        declined: Vec::new(),
        warnings: Vec::new(),
    };
    if theory.rules.len() > MOST_RULES {
        return unknown(format!("The prover takes at most {MOST_RULES} rules."));
    } else if claim(theory, conjecture).size() > LARGEST_CONJECTURE {
        return unknown(format!(
            "The prover takes conjectures of at most {LARGEST_CONJECTURE} symbols."
        ));
    }
    let definitions = &Definitions::new(theory);
    let mut search = Search { theory, planner: Planner::new(definitions, theory) };
    let statement = search.statement(conjecture);
    let Some(sorts) = search.planner.sorts(&statement) else {
        return unknown("The prover knows no sums, and each symbol must keep to one sort.".into());
    };
    let warnings = audit::warnings(definitions, &statement, &budget.share(budget.remaining() / 20));
    let mut inductions = scheme::suggestions(definitions, &statement, &sorts, budget);
    let deeper = inductions.iter().find(|own| own.scheme.variables.len() == 1);
    let deeper = deeper.map(|own| Scheme { descents: vec![2], ..own.scheme.clone() });
    let deeper = deeper.filter(|deeper| inductions.iter().all(|own| own.scheme != *deeper));
    inductions.extend(
        deeper.and_then(|own| scheme::analysis(definitions, &statement, &sorts, own, budget)),
    );

    let mut declined = Vec::new();
    for offered in &theory.lemmas {
        let budget = &budget.share(budget.remaining() / 3);
        match search.decide(&offered.formula, None, budget) {
            Decision::Proved(derivation) => {
                search.planner.library.add(Lemma {
                    name: offered.name.clone(),
                    derivation,
                    origin: None,
                });
            }
            Decision::Refuted(refutation) => declined.push((offered.clone(), Some(refutation))),
            Decision::Open(_) => declined.push((offered.clone(), None)),
        }
    }
    let schemes = || inductions.iter().map(|own| &own.scheme);
    let chosen = schemes().find(|scheme| Some(scheme.key().as_str()) == induction);
    let unaided = chosen.map(|scheme| {
        let budget = &budget.share(budget.remaining() / 10);
        search.furthest(
            &statement,
            Some(scheme),
            Effort { splits: 0, ..Effort::new(budget, 0, false) },
        )
    });
    let unaided = unaided.filter(|attempt| matches!(attempt.theorem.ending, Ending::Stopped(_)));
    let verdict = match search.decide(conjecture, chosen, budget) {
        Decision::Refuted(refutation) => Verdict::Refuted(refutation),
        Decision::Proved(theorem) => {
            let proof = record::assemble(theorem, &search.planner.library.lemmas);
            match kernel::proof(theory, conjecture, proof) {
                Ok(proof) => Verdict::Proved(proof),
                Err(flaw) => Verdict::Unknown(
                    prose!["The checker rejected the proof that was found: ", flaw.0, "."],
                    None,
                ),
            }
        }
        Decision::Open(tests) => {
            let attempt = search.furthest(
                &statement,
                chosen.or(schemes().next()),
                Effort::new(budget, 0, false),
            );
            Verdict::Unknown(why_not(chosen, inductions.is_empty(), tests), Some(attempt))
        }
    };
    Outcome { verdict, inductions, unaided, declined, warnings }
}

fn why_not(chosen: Option<&Scheme>, has_no_induction: bool, tests: usize) -> Prose {
    let search = match chosen {
        Some(scheme) => prose!["No proof by ", scheme.description(), " was found."],
        None if has_no_induction => prose![
            "No proof was found, and no variable has a sort declared with `data` to do induction on."
        ],
        None => prose!["No proof was found within the work allowed."],
    };
    let testing = match tests {
        0 => " The rules gave the conjecture no value in any test.".into(),
        _ => format!(" The conjecture was true in {tests} tests."),
    };
    prose![search, testing]
}

enum Decision {
    Proved(Derivation),
    Refuted(Box<Refutation>),
    /// With the number of tests that it passed.
    Open(usize),
}

struct Search<'a> {
    theory: &'a Theory,
    planner: Planner<'a>,
}

impl Search<'_> {
    /// What must be proved of `conjecture`, with variables for its parameters.
    fn statement(&self, conjecture: &Term) -> Term {
        let parameters = &self.planner.definitions.parameters;
        names::opened(&claim(self.theory, conjecture), |leaf| parameters.contains(leaf.name()))
    }

    fn decide(&mut self, conjecture: &Term, chosen: Option<&Scheme>, budget: &Budget) -> Decision {
        let (theory, definitions) = (self.theory, self.planner.definitions);
        let statement = self.statement(conjecture);
        let at_hand = definitions.at_hand(&statement);
        let mut tests = 0;
        for (number, round) in ROUNDS.iter().enumerate() {
            if number == 0 || number == EARLY_ROUNDS {
                budget.report(|| "Looking for a counterexample".into());
                let thoroughness =
                    if number == 0 { Thoroughness::QUICK } else { Thoroughness::DEEP };
                match refute(
                    theory,
                    definitions,
                    conjecture,
                    thoroughness,
                    &budget.share(budget.remaining() / 8),
                ) {
                    Trial::Refuted(refutation) => return Decision::Refuted(refutation),
                    Trial::Survived(passed) => tests = passed,
                }
            }
            let mut symbols = at_hand.clone();
            if round.is_wide {
                symbols.extend(definitions.functions.keys().cloned());
                if symbols.len() == at_hand.len() {
                    continue;
                }
            }
            budget.report(|| format!("Round {} of {}", number + 1, ROUNDS.len()));
            self.planner.tester.speak_of(symbols, round.terms);
            self.planner.failed.clear();
            let least = LEAST_FOR_A_ROUND.min(budget.remaining() / 2);
            let share = &budget.share(least.max(budget.remaining() / 100 * round.share));
            let effort = Effort::new(share, round.lemmas, round.explores);
            if let Some(proof) = self.planner.theorem(&statement, chosen, effort) {
                return Decision::Proved(proof.derivation(Prose::default(), statement));
            }
        }
        Decision::Open(tests)
    }

    /// An induction, with all the lemmas proved so far, each case as far as it goes.
    fn furthest(&mut self, statement: &Term, scheme: Option<&Scheme>, effort: Effort) -> Proof {
        self.planner.tries_every_case = true;
        let none = Scheme::on(Vec::new());
        let attempt = self.planner.induction(statement, scheme.unwrap_or(&none), effort);
        self.planner.tries_every_case = false;
        record::assemble(
            attempt.derivation(Prose::default(), statement.clone()),
            &self.planner.library.lemmas,
        )
    }
}
