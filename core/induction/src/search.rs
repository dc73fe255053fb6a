//! Decides one conjecture, in rounds that allow ever more lemmas.

use crate::definitions::{Definitions, claim};
use crate::goal::{Effort, Failure};
use crate::planner::Planner;
use crate::scheme::Scheme;
use crate::testing::{Thoroughness, Trial, refute};
use crate::{names, record};
use rippler_kernel::Checked;
use rippler_kernel::derivation::proof::{Proof, Refutation};
use rippler_kernel::derivation::{Derivation, Prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;

struct Round {
    lemmas: usize,
    explores: bool,
    /// Whether lemmas may speak of functions that the conjecture does not lead to.
    is_wide: bool,
    /// Whether it repeats an early round with the algebra, which is allowed from then on.
    is_for_algebra: bool,
    /// How many terms synthesis may try.
    terms: usize,
    /// Its share of the work that is left, in hundredths.
    share: u64,
}

const fn round(lemmas: usize, explores: bool, terms: usize, share: u64) -> Round {
    Round { lemmas, explores, is_wide: false, is_for_algebra: false, terms, share }
}

const ROUNDS: [Round; 10] = [
    round(1, false, 600, 3),
    round(2, false, 600, 4),
    round(3, false, 600, 5),
    round(2, true, 5_000, 15),
    Round { is_for_algebra: true, ..round(1, false, 600, 4) },
    Round { is_for_algebra: true, ..round(2, false, 600, 5) },
    Round { is_for_algebra: true, ..round(3, false, 600, 8) },
    round(3, true, 5_000, 30),
    Round { is_wide: true, ..round(3, true, 8_000, 35) },
    round(5, true, 5_000, 90),
];
/// The rounds before which narrowing seeks a counterexample, each with its share in hundredths.
const NARROWING: [(usize, u64); 2] = [(2, 1), (7, 20)];

/// A small budget is best spent on the early rounds.
const LEAST_FOR_A_ROUND: u64 = 2_000_000;

/// The rounds after which a counterexample is sought in earnest.
const EARLY_ROUNDS: usize = 2;

pub enum Decision {
    Proved(Derivation),
    Refuted(Box<Checked<Refutation>>),
    /// With how the last round and the last test ended.
    Open(Failure, Trial),
}

pub struct Search<'a> {
    theory: &'a Theory,
    pub planner: Planner<'a>,
}

impl<'a> Search<'a> {
    pub fn new(theory: &'a Theory, definitions: &'a Definitions) -> Search<'a> {
        Search { theory, planner: Planner::new(definitions, theory) }
    }

    /// What must be proved of `conjecture`, with variables for its parameters.
    pub fn statement(&self, conjecture: &Term) -> Term {
        let parameters = &self.planner.definitions.parameters;
        names::opened(&claim(self.theory, conjecture), |leaf| parameters.contains(leaf.name()))
    }

    pub fn decide(
        &mut self,
        conjecture: &Term,
        chosen: Option<&Scheme>,
        budget: &Budget,
    ) -> Decision {
        let (theory, definitions) = (self.theory, self.planner.definitions);
        let statement = self.statement(conjecture);
        let at_hand = definitions.at_hand(&statement);
        self.planner.uses_algebra = definitions.has_integers;
        let (mut failure, mut trial) = (Failure::GaveUp, Trial::GaveUp);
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
                    Trial::GaveUp => {}
                    other => trial = other,
                }
            }
            if let Some((_, share)) = NARROWING.iter().find(|(before, _)| *before == number) {
                let share = &budget.share(budget.remaining() / 100 * share);
                if let Trial::Refuted(found) =
                    refute(theory, definitions, conjecture, Thoroughness::NARROWING, share)
                {
                    return Decision::Refuted(found);
                }
            }
            if round.is_for_algebra {
                self.planner.uses_algebra = true;
                let mut meanings = definitions.arithmetic.meanings().iter();
                if !meanings.any(|(call, _)| at_hand.contains(call.name())) {
                    continue;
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
            match self.planner.theorem(&statement, chosen, effort) {
                Ok(proof) => {
                    return Decision::Proved(proof.derivation(Prose::default(), statement));
                }
                Err(latest) => failure = latest,
            }
        }
        Decision::Open(failure, trial)
    }

    /// An induction, with all the lemmas proved so far, each case as far as it goes.
    pub fn furthest(&mut self, statement: &Term, scheme: Option<&Scheme>, effort: Effort) -> Proof {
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
