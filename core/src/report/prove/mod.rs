//! Reports on `prove`.

use super::{Inquiry, Report, blocks, substitution_json};
use crate::derivation::{Prose, prose};
use crate::induction::{Outcome, Verdict, prove};
use crate::term::Term;
use rippler_view::{Block, Tone};
use serde_json::{Value, json};

struct Proving(Outcome);

pub fn report<'a>(inquiry: Inquiry<'a>, conjecture: &'a Term) -> Box<dyn Report + 'a> {
    Box::new(Proving(prove(
        &inquiry.problem.theory,
        conjecture,
        inquiry.choice("induction"),
        inquiry.budget,
    )))
}

impl Report for Proving {
    fn json(&self) -> Value {
        match &self.0.verdict {
            Verdict::Proved(proof) => {
                let lemmas: Vec<String> =
                    proof.lemmas.iter().map(|l| l.derivation.start.to_string()).collect();
                json!({ "status": "proved", "lemmas": lemmas })
            }
            Verdict::Refuted(refutation) => {
                json!({ "status": "refuted", "counterexample": substitution_json(&refutation.values) })
            }
            Verdict::Unknown(why, _) => json!({ "status": "unknown", "message": why.to_string() }),
        }
    }

    fn headline(&self) -> (Tone, Prose) {
        match &self.0.verdict {
            Verdict::Proved(_) => (Tone::Success, prose!["Proved."]),
            Verdict::Refuted(refutation) => {
                (Tone::Failure, prose!["False for ", &refutation.values, "."])
            }
            Verdict::Unknown(why, _) => (Tone::Warning, why.clone()),
        }
    }

    fn blocks(&self) -> Vec<Block> {
        match &self.0.verdict {
            Verdict::Proved(proof) => vec![blocks::stepper(&proof.theorem)],
            _ => Vec::new(),
        }
    }
}
