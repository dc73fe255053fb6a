//! Typesets a problem without answering it.

use crate::problem::Problem;
use rippler_view::Outline;

pub fn outline(problem: &Problem) -> Outline {
    Outline { question: problem.question.keyword().into(), terms: Vec::new(), rules: Vec::new() }
}
