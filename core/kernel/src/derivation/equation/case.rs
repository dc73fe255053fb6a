//! The alternatives of which a line is made.

use super::conjuncts;
use rippler_logic::term::Term;

/// An equation to be solved where some conditions hold. It is `true` if every value solves it.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub conditions: Vec<Term>,
    pub equation: Term,
}

impl Case {
    pub fn plain(equation: Term) -> Case {
        Case { conditions: Vec::new(), equation }
    }

    /// The cases of a line. In a conjunction the equation comes last; `false` has no case.
    pub fn all_in(line: &Term) -> Vec<Case> {
        match line.parts() {
            ("false", []) => Vec::new(),
            ("or", both @ [_, _]) => both.iter().flat_map(Case::all_in).collect(),
            ("and", [conditions, rest]) => {
                let under = |case: Case| Case {
                    conditions: [conjuncts(conditions), case.conditions].concat(),
                    equation: case.equation,
                };
                Case::all_in(rest).into_iter().map(under).collect()
            }
            _ => vec![Case::plain(line.clone())],
        }
    }

    /// The line that has these cases.
    pub fn line(cases: &[Case]) -> Term {
        let conjunction = |case: &Case| {
            let conditions = joined("and", case.conditions.iter().cloned());
            conditions
                .map_or(case.equation.clone(), |all| Term::new("and", [all, case.equation.clone()]))
        };
        joined("or", cases.iter().map(conjunction)).unwrap_or_else(|| Term::leaf("false"))
    }
}

fn joined(connective: &str, parts: impl Iterator<Item = Term>) -> Option<Term> {
    parts.reduce(|left, right| Term::new(connective, [left, right]))
}
