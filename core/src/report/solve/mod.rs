//! Reports on `solve`.

pub(super) mod algebraic;
mod answer;
mod decimals;
mod formulas;
pub(super) mod lines;
mod plot;
mod rows;
#[cfg(test)]
mod tests;
mod wording;

use super::blocks::{notice, section};
use super::{Inquiry, Report, Unknown, assurance};
use rippler_algebra::{all_of, relation};
use rippler_equation::{false_rules, solve_in};
use rippler_kernel::Checked;
use rippler_kernel::check::Flaw;
use rippler_kernel::derivation::equation::{Solution, Solved};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Rule, Term};
use rippler_view::{Block, Control, Tone};
use serde_json::{Value, json};

pub fn report<'a>(inquiry: Inquiry<'a>, equation: &Term, unknown: &Term) -> Box<dyn Report + 'a> {
    match solve_in(&inquiry.problem.theory, equation, unknown, inquiry.budget) {
        Ok(solved) => Box::new(Solving { inquiry, solved }),
        Err(Flaw(flaw)) => {
            Box::new(Unknown(prose!["The checker rejected the solution: ", flaw, "."]))
        }
    }
}

struct Solving<'a> {
    inquiry: Inquiry<'a>,
    solved: Checked<Solved>,
}

impl Solving<'_> {
    fn claims_something(&self) -> bool {
        self.solved.obstacle.is_none() || !self.solved.solutions.is_empty()
    }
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
        let Solved { unknown, derivation, solutions, rejected, obstacle, trusted, .. } =
            &*self.solved;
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
        if self.claims_something() {
            answer["assurance"] = self.solved.assurance().name().into();
            answer["trusted"] = trusted.iter().map(|rule| rule.name.as_str()).collect();
        }
        answer
    }

    fn headline(&self) -> (Tone, Prose) {
        let (tone, answer) = answer::headline(&self.solved);
        let proviso = match self.solved.trusted.len() {
            0 => "",
            1 => " This holds if your rule does.",
            _ => " This holds if your rules do.",
        };
        match self.solved.obstacle {
            Some(_) => (tone, answer),
            None => (tone, prose![answer, proviso, assurance::sentence(self.solved.assurance())]),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let quoted = |rule: &Rule| {
            let arrow = if rule.left.name() == "=" { "<=>" } else { "=>" };
            format!("`{} {arrow} {}`", rule.left, rule.right)
        };
        let refuted =
            false_rules(&self.inquiry.problem.theory).into_iter().map(|(rule, values)| {
                let values = all_of(values.iter().map(|(name, value)| relation("=", name, value)));
                let place =
                    if values.is_leaf() { String::new() } else { format!(" where `{values}`") };
                format!("The rule {} is false{place}, so it was not used.", quoted(rule))
            });
        let believed = self.solved.trusted.iter().filter(|_| self.claims_something()).map(|rule| {
            format!("The answer rests on the rule {}, which was not proved.", quoted(rule))
        });
        refuted.chain(believed).collect()
    }

    fn blocks(&self) -> Vec<Block> {
        // The search may have spent all that it had, and its findings must still be shown.
        let (solved, budget) = (&self.solved, Budget::new(Budget::USUAL / 4));
        let mut blocks = vec![lines::solution(solved)];
        if solved.obstacle.is_some() && !solved.solutions.is_empty() {
            blocks.push(notice(Tone::Warning, "These roots were found, but there may be others."));
        }
        blocks.extend(answer::roots(solved, &budget));
        blocks.extend(answer::rejections(solved));
        blocks.extend(plot::plot(solved, self.inquiry, &budget));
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
