//! What Rippler's own page and command line call. Not part of the stable interface.

use crate::api::Options;
use crate::classroom::board;
use crate::report::{self, Inquiry, blocks};
use rippler_logic::budget::{Budget, Progress};
use rippler_logic::problem::Problem;
use rippler_logic::stack::with_deep_stack;
use rippler_logic::syntax;
use rippler_view::{Choices, Mistake, Outline, RULES_OFF, Request, Tone, View};

/// As [`crate::read`].
pub fn read(file: &[u8]) -> Result<String, Mistake> {
    crate::read(file).map_err(|error| error.0)
}

/// Typesets a problem without answering it.
pub fn outline(problem: &str) -> Result<Outline, Mistake> {
    with_deep_stack(|| Ok(report::outline::outline(&syntax::problem(problem)?)))
}

/// Answers a problem under the reader's choices.
pub fn explore(
    request: &Request,
    options: &Options,
    progress: Option<Progress>,
) -> Result<View, Mistake> {
    with_deep_stack(|| {
        let choices = &request.choices;
        let problem = &without_rules_off(syntax::problem(&request.problem)?, choices);
        let _style = blocks::style_of(&problem.question);
        let budget = &Budget::new(options.budget).reporting_to(progress);
        let inquiry = Inquiry { problem, choices, budget, limit: options.limit };
        let by_hand = board::report(inquiry);
        let is_the_planners = by_hand.is_none() && problem.question.keyword() == "prove";
        let report = by_hand.unwrap_or_else(|| report::report(inquiry));
        let ((tone, headline), mut blocks) = (report.headline(), report.blocks());
        if is_the_planners && tone != Tone::Failure {
            board::offer_to_take_over(&mut blocks);
        }
        Ok(View {
            question: problem.question.keyword().into(),
            terms: report::outline::terms(problem),
            title: problem.theory.title.clone(),
            notes: problem.theory.notes.clone(),
            warnings: report::warnings(problem, &*report),
            tone,
            headline: blocks::inlines(&headline),
            blocks,
            pinned: report.pinned(),
        })
    })
}

fn without_rules_off(mut problem: Problem, choices: &Choices) -> Problem {
    if let Some(names) = choices.get(RULES_OFF) {
        problem.theory.rules.retain(|rule| !names.split(' ').any(|name| name == rule.name));
    }
    problem
}
