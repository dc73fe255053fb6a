//! The offer to prove a closed form by induction.

use crate::report::Inquiry;
use crate::report::blocks::button;
use rippler_algebra::relation;
use rippler_induction::{Verdict, prove};
use rippler_logic::problem::Question;
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_view::{Action, Block};

const WORK: u64 = 4_000_000;

/// A button that opens the conjecture, if the prover can prove it. Of a result with exceptions, the
/// conjecture is the general case.
pub fn offer(inquiry: &Inquiry, series: &Term, mut result: &Term, range: &[Term]) -> Option<Block> {
    let mut premises = [&inquiry.problem.theory.assumptions, range].concat();
    while let ("if", [test, then, otherwise]) = result.parts() {
        let (premise, general) = match test.parts() {
            ("=", [left, right]) => (relation("!=", left, right), otherwise),
            ("<", [left, right]) => (relation(">=", left, right), otherwise),
            _ => (test.clone(), then),
        };
        premises.push(premise);
        result = general;
    }
    let assumptions: String =
        premises.iter().map(|premise| format!("assume {premise}\n")).collect();
    let text = format!("{assumptions}prove {}", relation("=", series, result));
    let problem = syntax::problem(&text).ok()?;
    let Question::Prove { conjecture } = &problem.question else { return None };
    let verdict = prove(&problem.theory, conjecture, None, &inquiry.budget.share(WORK)).verdict;
    let is_by_induction = matches!(verdict, Verdict::Proved(proof) if proof.theorem.steps[0].subderivations.len() > 1);
    is_by_induction.then(|| {
        Block::Controls(vec![button("Prove this by induction", Action::Open(text), false)])
    })
}
