//! A problem's own rules never bring a wrong answer out unannounced.

use super::{problem, roots, solved};
use crate::false_rules;
use rippler_kernel::Assurance;
use rippler_kernel::check::equation::solution;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Question;

#[test]
fn a_false_rule_is_set_aside() {
    for (rule, equation, expected) in [
        ("sin(U) + sin(V) => sin(U + V)", "sin(x) + sin(3*x) = 0", "pi*n/2"),
        ("U^2 = V <=> U = sqrt(V)", "x^2 = 4", "-2; 2"),
        ("sin(U) = 0 <=> U = 0", "sin(x) = 0", "pi*n"),
        ("ln(U^2) => 2*ln(U)", "ln(x^2) + x^2 - x^2 = 0", "-1; 1"),
        ("U*V = 0 <=> U = 0", "x*(x - 1) = 0", "0; 1"),
    ] {
        let text = format!("rule {rule}\nsolve {equation} for x");
        assert_eq!(false_rules(&problem(&text).theory).len(), 1, "{rule}");
        assert_eq!(roots(&text), expected, "{rule}");
    }
}

#[test]
fn the_kernel_refuses_a_false_rule_itself() {
    let text = "rule U^2 = V <=> U = sqrt(V)\nsolve x^2 = 4 for x";
    let problem = problem(text);
    let Question::Solve { equation, unknown } = &problem.question else { panic!() };
    let budget = Budget::new(Budget::USUAL);
    let outside = crate::Scope::new(unknown, &Default::default());
    let believed = crate::search::solve(equation, &[], &outside, &problem.theory, &budget);
    assert_eq!(believed.solutions.len(), 1);
    let flaw =
        solution(equation, unknown, &problem.theory, believed, &budget).map(|_| ()).unwrap_err();
    assert!(flaw.0.starts_with("the rule rule-1 is false"), "{flaw:?}");
}

#[test]
fn a_rule_is_proved_tested_or_believed_and_the_answer_says_which() {
    for (rule, equation, assurance, trusted) in [
        ("1 - cos(U)^2 => sin(U)^2", "1 - cos(x)^2 = sin(x)", Assurance::Algebra, 0),
        ("cbrt(U) = V <=> U = V*V*V", "cbrt(x) = 3", Assurance::Tested, 1),
        ("f(U) = V <=> U = 2*V", "f(x) = 3", Assurance::Algebra, 1),
        ("f(U) = V <=> U = 2*V", "2*x = 3", Assurance::Algebra, 0),
    ] {
        let solved = solved(&format!("rule {rule}\nsolve {equation} for x"));
        assert_eq!(solved.obstacle, None, "{rule}");
        assert_eq!((solved.assurance(), solved.trusted.len()), (assurance, trusted), "{rule}");
    }
}

#[test]
fn a_rule_that_a_method_was_compiled_with_is_named_too() {
    let given = "rule f(U) = V <=> U = 2*V\nmethod twice: f(x) + a*f(x) = b for x\n";
    let solved = solved(&format!("{given}solve f(x) + 2*f(x) = 6 for x"));
    assert_eq!((solved.solutions.len(), solved.trusted.len()), (1, 1));
}
