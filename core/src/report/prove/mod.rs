//! Reports on `prove`.

mod choices;
mod lines;
mod plan;
mod refutation;
mod spelling;
#[cfg(test)]
mod tests;
mod trust;

pub use refutation::refutation_blocks;
pub use spelling::Spelling;

use super::blocks::counted;
use super::staging::Staged;
use super::{Inquiry, Report, assurance, substitution_json};
use plan::{Plan, induction_of, methods};
use rippler_induction::{Grounds, Outcome, Verdict, first_attempts, prove};
use rippler_kernel::Checked;
use rippler_kernel::derivation::proof::Proof;
use rippler_kernel::derivation::{Derivation, Piece, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use rippler_view::{Block, Cue, Tone};
use serde_json::{Value, json};

/// The choice that fixes the induction, by its key.
const INDUCTION: &str = "induction";
/// The work allowed to making the failed attempts again. The search may have spent all its own.
const HINDSIGHT: u64 = 2_000_000;

struct Proving<'a> {
    inquiry: Inquiry<'a>,
    outcome: Outcome,
    spelling: Spelling<'a>,
}

pub fn report<'a>(inquiry: Inquiry<'a>, conjecture: &'a Term) -> Box<dyn Report + 'a> {
    let theory = &inquiry.problem.theory;
    let outcome = prove(theory, conjecture, inquiry.choice(INDUCTION), inquiry.budget);
    let spelling = Spelling::of(theory);
    let spelling = match &outcome.verdict {
        Verdict::Proved(proof) => spelling.naming(conjecture, &proof.theorem.start),
        Verdict::Unknown(_, Some(attempt)) => spelling.naming(conjecture, &attempt.theorem.start),
        _ => spelling,
    };
    Box::new(Proving { inquiry, outcome, spelling })
}

impl Proving<'_> {
    /// The plan, and the other inductions. If the reader chose one that blocks, that comes first.
    fn plan(&self, heading: &str, proof: &Proof) -> Vec<Block> {
        let Proving { inquiry, outcome, spelling } = self;
        let (attempts, proof) = (self.failed_attempts(proof), &spelling.proof(proof));
        let inductions =
            Vec::from_iter(outcome.inductions.iter().map(|it| spelling.suggestion(it)));
        let others = choices::inductions(outcome, spelling, proof, inquiry.choice(INDUCTION));
        let plan =
            Plan::new(proof, &inductions, &attempts).blocks(heading, outcome.unaided.is_none());
        let Some(unaided) = &outcome.unaided else {
            return plan.into_iter().chain(others).collect();
        };
        let blocked = Plan::new(&spelling.proof(unaided), &inductions, &[])
            .theorem("With no critic, this induction blocks:", true)
            .headed(plan::FIRST_ATTEMPT)
            .cued(Cue::First);
        others.into_iter().chain([blocked]).chain(plan).collect()
    }

    /// What came before each critic that changed a statement or its induction from the outset.
    fn failed_attempts(&self, Proof { lemmas, theorem }: &Proof) -> Vec<Derivation> {
        let all = [theorem].into_iter().chain(lemmas.iter().map(|lemma| &lemma.derivation));
        let patched = all.filter(|own| plan::opens_with_a_critic(own));
        let statements: Vec<&Term> = patched.map(|own| &own.start).collect();
        let found =
            first_attempts(&self.inquiry.problem.theory, &statements, &Budget::new(HINDSIGHT));
        let spelled = |mut attempt: Derivation| {
            match attempt.start == theorem.start {
                true => self.spelling.theorem(&mut attempt),
                false => self.spelling.derivation(&mut attempt),
            }
            attempt
        };
        found.into_iter().flatten().map(spelled).collect()
    }

    fn proof_json(&self, proof: &Checked<Proof>) -> Value {
        let lemmas = proof.lemmas.iter().map(|lemma| {
            json!({
                "name": lemma.name.as_str(),
                "statement": lemma.derivation.start.to_string(),
                "origin": lemma.origin.as_ref().map_or("offered", |origin| origin.critic),
                "methods": methods(&lemma.derivation),
            })
        });
        let trusted = Grounds::of_proof(&self.inquiry.problem.theory, proof);
        json!({
            "status": "proved",
            "assurance": proof.assurance().name(),
            "induction": induction_of(&proof.theorem).map(|induction| induction.to_string()),
            "methods": methods(&proof.theorem),
            "lemmas": lemmas.collect::<Value>(),
            "trusted": trust::json(&trusted),
        })
    }
}

impl Report for Proving<'_> {
    fn json(&self) -> Value {
        match &self.outcome.verdict {
            Verdict::Proved(proof) => self.proof_json(proof),
            Verdict::Refuted(refutation) => {
                let pairs = refutation.interpretation.iter();
                let calls = pairs.map(|(call, value)| (call.to_string(), json!(value.to_string())));
                let trusted = Grounds::of(&self.inquiry.problem.theory, [&refutation.evaluation]);
                json!({
                    "status": "refuted",
                    "assurance": refutation.assurance().name(),
                    "counterexample": substitution_json(&refutation.values),
                    "interpretation": Value::Object(calls.collect()),
                    "trusted": trust::json(&trusted),
                })
            }
            Verdict::Unknown(why, _) => json!({ "status": "unknown", "message": why.to_string() }),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let quoted = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Term(term) => format!("`{term}`"),
        };
        self.outcome.warnings.iter().map(|warning| warning.0.iter().map(quoted).collect()).collect()
    }

    fn headline(&self) -> (Tone, Prose) {
        match &self.outcome.verdict {
            Verdict::Proved(proof) => {
                let Proof { lemmas, theorem } = &self.spelling.proof(proof);
                let how = match (induction_of(theorem), plan::generalization(theorem)) {
                    (Some(induction), _) => prose!["by ", induction],
                    (None, Some(critique)) => prose!["by ", critique.critic],
                    (None, None) if lemmas.is_empty() => prose!["with no induction"],
                    (None, None) => prose!["by evaluation"],
                };
                let help = match lemmas.len() {
                    0 => String::new(),
                    count => format!(", with {}", counted(count, "lemma")),
                };
                (
                    Tone::Success,
                    prose!["Proved ", how, help, ".", assurance::sentence(proof.assurance())],
                )
            }
            Verdict::Refuted(refutation) => {
                (Tone::Failure, refutation::headline(refutation, &self.spelling))
            }
            Verdict::Unknown(why, _) => (Tone::Warning, why.clone()),
        }
    }

    fn blocks(&self) -> Vec<Block> {
        let mut blocks: Vec<Block> = choices::declined(&self.outcome).collect();
        blocks.extend(self.outcome.conventions.clone().map(super::blocks::paragraph));
        match &self.outcome.verdict {
            Verdict::Refuted(refutation) => {
                blocks.extend(refutation_blocks(&self.spelling.refutation(refutation)))
            }
            Verdict::Proved(proof) => {
                blocks.extend(self.plan("Theorem:", proof));
                blocks.push(choices::offer(false));
                let theory = &self.inquiry.problem.theory;
                blocks.push(trust::section(theory, &Grounds::of_proof(theory, proof)));
            }
            Verdict::Unknown(_, Some(attempt)) => {
                blocks.extend(self.plan("Furthest attempt at", attempt));
                blocks.push(choices::offer(true));
            }
            Verdict::Unknown(_, None) => {}
        }
        blocks
    }
}
