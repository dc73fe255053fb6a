//! Proof by induction: a proof planner in the manner of Clam.
//!
//! [`prove`] tests the conjecture, and then searches in rounds that allow ever more lemmas. Nothing
//! is said to be proved or refuted before the checker has replayed it.

mod algebra;
mod audit;
mod base_case;
mod counting;
mod critics;
mod definitions;
mod disagreement;
mod doubt;
mod evaluation;
mod fertilize;
mod goal;
pub mod hand;
mod hindsight;
mod library;
mod names;
mod order;
mod planner;
mod record;
mod recursion;
mod ripple;
mod scheme;
mod search;
mod slips;
mod split;
mod step_case;
mod testing;
#[cfg(test)]
mod tests;
mod witness;

pub use hindsight::first_attempts;
pub use record::{Grounds, uses};
pub use scheme::{Scheme, Suggestion};
pub use testing::Trial;

use definitions::{Definitions, claim};
use disagreement::{examine, with_one_way};
use doubt::{Doubts, unhandled_binder};
use goal::{Effort, Failure};
use rippler_kernel::Checked;
use rippler_kernel::check::proof as kernel;
use rippler_kernel::derivation::proof::{Lemma, Proof, Refutation};
use rippler_kernel::derivation::{Ending, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Fact, Theory};
use rippler_logic::term::Term;
use search::{Decision, Search};
use slips::Slips;
use testing::{Thoroughness, refute};

/// The analyses of a theory take time that grows with the square of its size.
const MOST_RULES: usize = 2_000;
const LARGEST_CONJECTURE: usize = 20_000;

pub enum Verdict {
    Proved(Checked<Proof>),
    Refuted(Box<Checked<Refutation>>),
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
    pub declined: Vec<(Fact, Option<Box<Checked<Refutation>>>)>,
    /// What is amiss in the definitions that the conjecture leads to.
    pub warnings: Vec<Prose>,
    /// Which numbers the names stand for, if no datatype says so.
    pub conventions: Option<Prose>,
}

/// Looks for a counterexample, and for no proof. The theory's statements are taken to agree.
pub fn test(theory: &Theory, conjecture: &Term, budget: &Budget) -> Trial {
    if theory.rules.len() > MOST_RULES {
        return Trial::GaveUp;
    }
    let definitions = &Definitions::new(theory);
    let slips = Slips { theory, definitions };
    match refute(theory, definitions, conjecture, Thoroughness::DEEP, budget) {
        Trial::Refuted(found) if slips.behind(conjecture, &found).is_some() => {
            Trial::Undetermined(0)
        }
        trial => trial,
    }
}

/// Proves or refutes `conjecture`. If `induction` is the [`Scheme::key`] of one that it suggests,
/// no other is tried.
pub fn prove(
    theory: &Theory,
    conjecture: &Term,
    induction: Option<&str>,
    budget: &Budget,
) -> Outcome {
    let claim = claim(theory, conjecture);
    if kernel::numbers::is_about_numbers(theory, conjecture)
        && induction.is_none()
        && theory.rules.len() <= MOST_RULES
    {
        // What only compares powers can be left to the rules of `nat`, and to the lemmas offered.
        let has_rules = !theory.signature.datatypes.is_empty()
            && !kernel::numbers::needs_numbers(theory, &claim);
        let outcome = counting::prove(
            theory,
            conjecture,
            &budget.share(budget.remaining() / if has_rules { 4 } else { 1 }),
        );
        if !has_rules
            || !matches!(outcome.verdict, Verdict::Unknown(..)) && theory.lemmas.is_empty()
        {
            return outcome;
        }
    }
    if let Some(why) = beyond_the_prover(theory, &claim) {
        return Outcome::declining(why);
    }
    let definitions = &Definitions::new(theory);
    let examination = examine(theory, definitions, &budget.share(budget.remaining() / 20));
    if !examination.clauses.is_empty() {
        // That reading says less than the theory as written, so its verdicts hold of both.
        return prove(&with_one_way(theory, &examination.clauses), conjecture, induction, budget);
    }
    let doubts = Doubts { slips: Slips { theory, definitions }, examination };
    let mut search = Search::new(theory, definitions);
    let statement = search.statement(conjecture);
    let Some(sorts) = search.planner.sorts(&statement) else {
        return Outcome::declining("Each symbol of a conjecture must keep to one sort.".into());
    };
    let inductions = scheme::choices(definitions, &statement, &sorts, budget);
    let declined = take_offered_lemmas(theory, &mut search, &doubts, budget);
    let schemes = || inductions.iter().map(|suggestion| &suggestion.scheme);
    let chosen = schemes().find(|scheme| Some(scheme.key().as_str()) == induction);
    let unaided = chosen.map(|scheme| {
        let budget = &budget.share(budget.remaining() / 10);
        let effort = Effort { splits: 0, ..Effort::new(budget, 0, false) };
        search.furthest(&statement, Some(scheme), effort)
    });
    let unaided = unaided.filter(|attempt| matches!(attempt.theorem.ending, Ending::Stopped(_)));
    let undefined = doubts.slips.undefined(&claim);
    let accounts = doubts.examination.disagreements.iter().map(|found| found.account.clone());
    let mut warnings: Vec<Prose> = undefined.iter().cloned().chain(accounts).collect();
    let audit = &budget.share(budget.remaining() / 20);
    warnings.extend(audit::warnings(definitions, &statement, audit));

    let withheld = |why| Verdict::Unknown(why, None);
    let verdict = match search.decide(conjecture, chosen, budget) {
        Decision::Refuted(refutation) => {
            let doubt = doubts
                .about_refutation(&claim, &refutation)
                .or_else(|| doubts.about_definitions(&refutation, budget));
            doubt.map_or(Verdict::Refuted(refutation), withheld)
        }
        Decision::Proved(theorem) => {
            let proof = record::assemble(theorem, &search.planner.library.lemmas);
            match kernel::proof(theory, conjecture, proof) {
                Ok(proof) => doubts.about_proof(&proof).map_or(Verdict::Proved(proof), withheld),
                Err(flaw) => {
                    withheld(prose!["The checker rejected the proof that was found: ", flaw.0, "."])
                }
            }
        }
        Decision::Open(failure, trial) => {
            let effort = Effort::new(budget, 0, false);
            let attempt = search.furthest(&statement, chosen.or(schemes().next()), effort);
            let why = why_not(chosen, inductions.is_empty() && !sorts.is_empty(), failure, &trial);
            Verdict::Unknown(
                undefined.or_else(|| doubts.obstacle(&claim)).unwrap_or(why),
                Some(attempt),
            )
        }
    };
    if let Verdict::Unknown(why, _) = &verdict {
        warnings.retain(|warning| !why.to_string().starts_with(&warning.to_string()));
    }
    Outcome { verdict, inductions, unaided, declined, warnings, conventions: None }
}

impl Outcome {
    fn declining(why: String) -> Outcome {
        Outcome {
            verdict: Verdict::Unknown(why.into(), None),
            inductions: Vec::new(),
            unaided: None,
            declined: Vec::new(),
            warnings: Vec::new(),
            conventions: None,
        }
    }
}

fn beyond_the_prover(theory: &Theory, claim: &Term) -> Option<String> {
    if theory.rules.len() > MOST_RULES {
        return Some(format!("The prover takes at most {MOST_RULES} rules."));
    } else if claim.size() > LARGEST_CONJECTURE {
        return Some(format!(
            "The prover takes conjectures of at most {LARGEST_CONJECTURE} symbols."
        ));
    }
    let is_prenex = kernel::prenex(&theory.signature, claim).is_some();
    unhandled_binder(claim).filter(|_| !is_prenex).map(Into::into)
}

/// Adds the offered lemmas that can be proved to the library, and gives the others.
fn take_offered_lemmas(
    theory: &Theory,
    search: &mut Search,
    doubts: &Doubts,
    budget: &Budget,
) -> Vec<(Fact, Option<Box<Checked<Refutation>>>)> {
    let mut declined = Vec::new();
    for offered in &theory.lemmas {
        match search.decide(&offered.formula, None, &budget.share(budget.remaining() / 3)) {
            Decision::Proved(derivation) => {
                let name = offered.name.clone();
                search.planner.library.add(Lemma { name, derivation, origin: None });
            }
            Decision::Refuted(refutation) => {
                let stands = doubts.about_refutation(&offered.formula, &refutation).is_none();
                declined.push((offered.clone(), stands.then_some(refutation)));
            }
            Decision::Open(..) => declined.push((offered.clone(), None)),
        }
    }
    declined
}

fn why_not(
    chosen: Option<&Scheme>,
    has_no_induction: bool,
    failure: Failure,
    trial: &Trial,
) -> Prose {
    let search = match (chosen, failure) {
        (Some(scheme), _) => prose!["No proof by ", scheme.description(), " was found."],
        (None, _) if has_no_induction => prose![
            "No proof was found, and no variable has a sort declared with `data` to do induction on."
        ],
        (None, Failure::GaveUp) => prose!["No proof was found within the work allowed."],
        (None, Failure::Blocked) => {
            prose!["No proof was found: every method and critic is blocked."]
        }
    };
    let true_in = |passed: usize| {
        format!(" The conjecture was true in {passed} test{}", if passed == 1 { "" } else { "s" })
    };
    let testing = match *trial {
        Trial::Undetermined(0) => " The rules settled the conjecture in no test.".into(),
        Trial::Undetermined(passed) => true_in(passed) + ", and the rules did not settle others.",
        Trial::Survived(passed) => true_in(passed) + ".",
        Trial::GaveUp | Trial::Refuted(_) => " No test came to an end.".into(),
    };
    prose![search, testing]
}
