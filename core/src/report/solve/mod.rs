//! Reports on `solve`.

pub(super) mod algebraic;
mod answer;
mod formulas;
pub(super) mod lines;
mod plot;
mod rows;

use super::blocks::{notice, section};
use super::{Inquiry, Report, Unknown};
use rippler_algebra::{Assumptions, all_of};
use rippler_equation::solve_in;
use rippler_kernel::check::Flaw;
use rippler_kernel::derivation::equation::{Solution, Solved};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_view::{Block, Control, Tone};
use serde_json::{Value, json};

pub fn report<'a>(inquiry: Inquiry<'a>, equation: &Term, unknown: &Term) -> Box<dyn Report + 'a> {
    match solve_in(&inquiry.problem.theory, equation, unknown, inquiry.budget) {
        Ok((solved, assumptions)) => Box::new(Solving { inquiry, solved, assumptions }),
        Err(Flaw(flaw)) => {
            Box::new(Unknown(prose!["The checker rejected the solution: ", flaw, "."]))
        }
    }
}

struct Solving<'a> {
    inquiry: Inquiry<'a>,
    solved: Solved,
    assumptions: Assumptions,
}

fn solution_json(Solution { value, when, integers }: &Solution) -> Value {
    json!({
        "value": value.to_string(),
        "when": all_of(when.iter().cloned()).to_string(),
        "integers": integers.iter().map(Term::to_string).collect::<Value>(),
    })
}

impl Report for Solving<'_> {
    fn json(&self) -> Value {
        let Solved { unknown, derivation, solutions, rejected, obstacle, .. } = &self.solved;
        let rejected = rejected.iter().map(|rejection| {
            let mut entry = solution_json(&rejection.candidate);
            entry["fails"] = rejection.guard.formula.to_string().into();
            entry
        });
        let steps = rows::rows(derivation, unknown).into_iter().map(|row| {
            json!({ "rule": (!row.by.is_empty()).then_some(&row.by), "term": row.term().to_string() })
        });
        let mut answer = json!({
            "status": if obstacle.is_some() { "unknown" } else { "solved" },
            "unknown": unknown.to_string(),
            "solutions": solutions.iter().map(solution_json).collect::<Value>(),
            "rejected": rejected.collect::<Value>(),
            "steps": steps.collect::<Value>(),
        });
        if let Some(obstacle) = obstacle {
            answer["message"] = obstacle.to_string().into();
        }
        answer
    }

    fn headline(&self) -> (Tone, Prose) {
        answer::headline(&self.solved)
    }

    fn blocks(&self) -> Vec<Block> {
        let solved = &self.solved;
        let mut blocks = vec![lines::solution(solved)];
        if solved.obstacle.is_some() && !solved.solutions.is_empty() {
            blocks.push(notice(Tone::Warning, "These roots were found, but there may be others."));
        }
        blocks.extend(answer::roots(solved));
        blocks.extend(answer::rejections(solved));
        blocks.extend(plot::plot(solved, &self.assumptions, self.inquiry));
        blocks.push(section(
            "Tell the solver more",
            Tone::Neutral,
            false,
            vec![statements(&solved.unknown)],
        ));
        blocks
    }
}

fn statements(unknown: &Term) -> Block {
    let statement = |label: &str, keyword: &str, example: String| Control::Statement {
        label: label.into(),
        keyword: keyword.into(),
        example,
    };
    Block::Controls(vec![
        statement("Assume", "assume", format!("{unknown} >= 0, {unknown} < 2*pi")),
        statement("Compile a method", "method", "wave: a*sin(x) + b*cos(x) = c for x".into()),
        statement("Add a rule", "rule", "f(U) + f(V) => f(U + V)".into()),
    ])
}
