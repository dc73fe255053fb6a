//! Puts each kind of question to its engine, and reports the outcome as JSON or as a view.

mod alternatives;
pub mod annotation;
pub mod assurance;
pub mod blocks;
mod calculate;
pub mod colours;
mod compare;
mod difference;
mod difference_unifiers;
mod first_order;
mod generalize;
mod mismatch;
mod narrow;
pub mod outline;
mod patterns;
pub mod prove;
pub mod refusal;
pub mod ripple;
mod solve;
mod staging;
mod sum;
mod unify;
mod wave_rules;

use rippler_kernel::derivation::{Derivation, Inference, Prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::term::Substitution;
use rippler_view::{Block, Choices, Tone, Warning};
use serde_json::{Value, json};

/// All that an engine is asked with.
#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    /// Without the rules that the reader switched off.
    pub problem: &'a Problem,
    /// From a link, so any value may be stale or damaged.
    pub choices: &'a Choices,
    pub budget: &'a Budget<'a>,
    /// The most matches or patterns to list in JSON.
    pub limit: usize,
}

impl Inquiry<'_> {
    pub fn choice(&self, key: &str) -> Option<&str> {
        self.choices.get(key).map(String::as_str)
    }
}

/// An engine's outcome. Each form is made only when it is asked for.
pub trait Report {
    /// An object with `status` and the fields of this kind of question.
    fn json(&self) -> Value;

    /// The answer in one sentence.
    fn headline(&self) -> (Tone, Prose);

    fn blocks(&self) -> Vec<Block>;

    /// What must be known before the answer is believed, in sentences that quote notation between
    /// backticks. They follow the warnings about the problem's text.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// The choices that the engine made, which a link must keep.
    fn pinned(&self) -> Choices {
        Choices::new()
    }
}

pub fn report<'a>(inquiry: Inquiry<'a>) -> Box<dyn Report + 'a> {
    match &inquiry.problem.question {
        Question::Product { product } => sum::report(inquiry, product, None),
        Question::UnifyByDifference { left, right } => {
            difference_unifiers::report(inquiry, left, right)
        }
        Question::WaveRules => wave_rules::report(inquiry),
        Question::Match { pattern, instance } => difference::report(inquiry, pattern, instance),
        Question::Ripple { goal, givens } => ripple::report(inquiry, goal, givens),
        Question::Prove { conjecture } => prove::report(inquiry, conjecture),
        Question::Sum { series, method } => sum::report(inquiry, series, *method),
        Question::Solve { equation, unknown } => solve::report(inquiry, equation, unknown),
        Question::Calculate { term } => calculate::report(inquiry, term),
        Question::Narrow { pattern, target } => narrow::report(inquiry, pattern, target),
        Question::Unify { left, right } => unify::report(inquiry, left, right),
        Question::Generalize { terms, as_algebra } => {
            generalize::report(inquiry, terms, *as_algebra)
        }
        Question::Patterns { terms, as_algebra } => patterns::report(inquiry, terms, *as_algebra),
        Question::Compare { left, right } => compare::report(inquiry, left, right),
    }
}

/// The reader's warnings, then the engine's.
pub fn warnings(problem: &Problem, report: &dyn Report) -> Vec<Warning> {
    let engines = report.warnings().into_iter().map(|message| Warning { message, mend: None });
    problem.warnings.iter().cloned().chain(engines).collect()
}

/// "I could not, because…", with nothing more to show.
pub struct Unknown(pub Prose);

impl Report for Unknown {
    fn json(&self) -> Value {
        json!({ "status": "unknown", "message": self.0.to_string() })
    }

    fn headline(&self) -> (Tone, Prose) {
        (Tone::Warning, self.0.clone())
    }

    fn blocks(&self) -> Vec<Block> {
        Vec::new()
    }
}

pub fn substitution_json(substitution: &Substitution) -> Value {
    substitution.iter().map(|(name, value)| (name.to_string(), json!(value.to_string()))).collect()
}

/// The `{rule, term}` of each line, the starting term first; without sub-derivations.
pub fn steps_json(derivation: &Derivation) -> Vec<Value> {
    let first = json!({ "rule": null, "term": derivation.start.to_string() });
    let rest = derivation.steps.iter().map(|step| {
        let rule = (!matches!(step.inference, Inference::Annotate)).then_some(step.by.as_str());
        json!({ "rule": rule, "term": step.after.to_string() })
    });
    std::iter::once(first).chain(rest).collect()
}
