mod arithmetic;
mod beyond_structure;
mod by_hand;
mod counting;
mod forged_inferences;
mod forgeries;
mod functions;
mod mutants;
mod slips;
mod theorems;
mod warnings;

use super::{Outcome, Verdict, prove};
use rippler_kernel::derivation::proof::{Proof, Refutation};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question, Theory};
use rippler_logic::stack::with_deep_stack;
use rippler_logic::term::Term;

fn read(text: &str) -> (Theory, Term) {
    match rippler_logic::syntax::problem(text) {
        Ok(Problem { theory, question: Question::Prove { conjecture }, .. }) => {
            (theory, conjecture)
        }
        other => panic!("{text}: {other:?}"),
    }
}

/// A formula alone is put to the built-in theories.
fn problem(text: &str) -> String {
    if text.contains("prove ") { text.into() } else { format!("use tree\nprove {text}") }
}

fn outcome_within(text: &str, induction: Option<&str>, work: u64) -> Outcome {
    let (theory, conjecture) = read(&problem(text));
    with_deep_stack(|| prove(&theory, &conjecture, induction, &Budget::new(work)))
}

fn proof(text: &str) -> Proof {
    match outcome_within(text, None, Budget::USUAL).verdict {
        Verdict::Proved(proof) => proof.into_unchecked(),
        Verdict::Refuted(refutation) => panic!("{text} is refuted at {:?}", refutation.values),
        Verdict::Unknown(why, _) => panic!("{text}: {why}"),
    }
}

fn refutation(text: &str) -> Refutation {
    match outcome_within(text, None, Budget::USUAL).verdict {
        Verdict::Refuted(refutation) => refutation.into_unchecked(),
        _ => panic!("{text} is not refuted"),
    }
}
