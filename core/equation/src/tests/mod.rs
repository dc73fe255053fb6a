mod checker;
mod exactness;
mod given;
mod methods;
mod properties;
mod rules;

use super::solve_in;
use rippler_algebra::all_of;
use rippler_kernel::derivation::equation::{Solution, Solved};
use rippler_kernel::derivation::{Derivation, Inference};
use rippler_kernel::{Assurance, Checked};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::syntax;

/// A problem, or an equation in x.
fn problem(text: &str) -> Problem {
    let text = if text.contains("solve") { text.into() } else { format!("solve {text} for x") };
    syntax::problem(&text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"))
}

fn solved_within(text: &str, units: u64) -> Checked<Solved> {
    let problem = problem(text);
    let Question::Solve { equation, unknown } = &problem.question else { panic!("{text}") };
    solve_in(&problem.theory, equation, unknown, &Budget::new(units))
        .unwrap_or_else(|flaw| panic!("{text}: {flaw:?}"))
}

fn solved(text: &str) -> Checked<Solved> {
    solved_within(text, Budget::USUAL)
}

fn spelled(solution: &Solution) -> String {
    let text = match &solution.when[..] {
        [] => solution.value.to_string(),
        when => format!("{} if {}", solution.value, all_of(when.to_vec())),
    };
    text.replace(" * ", "*").replace(" / ", "/")
}

/// All the roots, of which there must be no doubt.
fn roots(text: &str) -> String {
    let solved = solved(text);
    assert_eq!(solved.obstacle, None, "{text}");
    assert_eq!(solved.assurance(), Assurance::Algebra, "{text}");
    solved.solutions.iter().map(spelled).collect::<Vec<_>>().join("; ")
}

/// The names of all the steps, inner equations and cases included.
fn steps(derivation: &Derivation) -> Vec<String> {
    let mut names = Vec::new();
    for step in &derivation.steps {
        names.push(step.by.to_string());
        if let Inference::Equation(inference) = &step.inference {
            names.extend(inference.inner().iter().flat_map(|inner| steps(&inner.derivation)));
        }
        names.extend(step.subderivations.iter().flat_map(steps));
    }
    names
}
