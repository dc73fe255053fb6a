//! What a `lemma` line gives a ripple.

use crate::derivation::ripple::Piece;
use rippler_logic::problem::{Fact, Theory};
use rippler_logic::term::{Rule, Term};
use std::borrow::Cow;

/// The theory with each lemma as an assumption and, where it can be one, as a rule.
pub fn with_lemmas_as_rules(theory: &Theory) -> Cow<'_, Theory> {
    if theory.lemmas.is_empty() {
        return Cow::Borrowed(theory);
    }
    let mut theory = theory.clone();
    for lemma in std::mem::take(&mut theory.lemmas) {
        theory.rules.extend(rule(&lemma));
        theory.assumptions.push(lemma.formula);
    }
    Cow::Owned(theory)
}

/// An equation rewrites either way, under its premises. Any other conclusion gives way to them.
fn rule(Fact { name, formula, .. }: &Fact) -> Option<Rule> {
    let mut piece = Piece::whole(formula);
    while piece.conclusion.name() == "->" {
        piece = piece.parts().pop()?;
    }
    let Piece { premises, conclusion } = piece;
    let from =
        |left: &Term, right: &Term| Rule::equation(name.clone(), left.clone(), right.clone());
    let rewriting =
        |left, right| Rule { both_ways: true, conditions: premises.clone(), ..from(left, right) };
    let equations = match conclusion.parts() {
        ("=", [left, right]) => vec![rewriting(left, right), rewriting(right, left)],
        _ => Vec::new(),
    };
    let backward = match premises.iter().cloned().reduce(|a, b| Term::new("and", [a, b])) {
        Some(needed) => Rule { backward_only: true, ..from(&conclusion, &needed) },
        None => from(&conclusion, &Term::leaf("true")),
    };
    equations.into_iter().chain([backward]).find(|rule| {
        let bound = rule.left.variables();
        let mut used = rule.conditions.iter().chain([&rule.right]).flat_map(Term::variables);
        !rule.left.is_variable() && used.all(|variable| bound.contains(&variable))
    })
}
