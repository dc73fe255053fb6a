mod checker;
mod methods;
mod properties;
mod rules;

use super::solve_in;
use rippler_algebra::{Assumptions, all_of};
use rippler_kernel::derivation::equation::{Solution, Solved};
use rippler_kernel::derivation::{Derivation, Inference};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Question;
use rippler_logic::syntax;

/// Solves and checks a problem, or an equation in x.
fn solved(text: &str) -> (Solved, Assumptions) {
    let text = if text.contains("solve") { text.into() } else { format!("solve {text} for x") };
    let problem = syntax::problem(&text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"));
    let Question::Solve { equation, unknown } = &problem.question else { panic!("{text}") };
    solve_in(&problem.theory, equation, unknown, &Budget::new(Budget::USUAL))
        .unwrap_or_else(|flaw| panic!("{text}: {flaw:?}"))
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
    let (solved, _) = solved(text);
    assert_eq!(solved.obstacle, None, "{text}");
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
