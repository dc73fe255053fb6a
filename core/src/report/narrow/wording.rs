//! Words for the transformations, and for the ways in which a branch dies.

use super::notation::Notation;
use crate::report::blocks::arrow;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Substitution;
use rippler_rippling::matching::semantic::{Failure, Goal, Transformation};

pub fn name(transformation: &Transformation) -> String {
    match transformation {
        Transformation::Mutate { rule, .. } => format!("Mutate by {rule}"),
        Transformation::Eliminate => "Eliminate".into(),
        Transformation::Decompose => "Decompose".into(),
        Transformation::Ignore => "Ignore".into(),
        Transformation::Imitate => "Imitate".into(),
        Transformation::Recall => "Recall".into(),
        Transformation::Unify => "Unify".into(),
        Transformation::Evaluate(_) => "Evaluate".into(),
    }
}

pub fn explanation(
    notation: Notation,
    goal: &Goal,
    transformation: &Transformation,
    bindings: &Substitution,
) -> Prose {
    let (left, right) = (notation.term(&goal.left), notation.term(&goal.right));
    let with = match bindings.is_empty() {
        true => Prose::default(),
        false => prose![", with ", notation.bindings(bindings)],
    };
    let why = match transformation {
        Transformation::Eliminate => {
            prose![notation.goal(goal), " is solved by giving the variable that value"]
        }
        Transformation::Decompose => {
            prose![left, " and ", right, " have the same top symbol, so their arguments are paired"]
        }
        Transformation::Mutate { left: from, right: to, .. } => {
            prose![
                left,
                " may be rewritten at the top by ",
                arrow(&notation.term(from), &notation.term(to))
            ]
        }
        Transformation::Ignore => {
            prose![right, " was dropped by a rule, so ", left, " may have any value"]
        }
        Transformation::Recall => prose![notation.goal(goal), " has been solved before"],
        Transformation::Imitate => prose![right, " takes the top symbol of ", left],
        Transformation::Unify => {
            prose![left, " cannot be rewritten, so it must be ", right, " itself"]
        }
        Transformation::Evaluate(value) => {
            prose![left, " has no variables, and rewrites to ", notation.term(value)]
        }
    };
    prose![why, with, "."]
}

pub fn reason(notation: Notation, failure: &Failure) -> Prose {
    let term = |term| notation.term(term);
    match failure {
        Failure::Clash(goal) => prose![term(&goal.left), " can never become ", term(&goal.right)],
        Failure::Differs(goal) => {
            prose![term(&goal.left), " cannot be rewritten, and is not ", term(&goal.right)]
        }
        Failure::Evaluates(goal, value) => {
            prose![term(&goal.left), " rewrites to ", term(value), ", not to ", term(&goal.right)]
        }
        Failure::Exceeds(Goal { left, right, .. }, property, least) => {
            let (name, value) = (property.name(), property.of(right));
            let bound = format!(" has a {name} of at least {least}, and ");
            prose!["whatever comes of ", term(left), bound, term(right), format!(" has {value}")]
        }
        Failure::Reducible(part, rule) => {
            prose![term(part), " should be fully rewritten, but ", rule, " rewrites it"]
        }
    }
}
