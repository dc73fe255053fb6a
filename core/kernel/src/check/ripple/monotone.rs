//! Weak fertilization through a transitive relation: from `a <= b`, the goal `c <= f(b)` follows
//! from `c <= f(a)` if `f` never falls.

use super::facts::Facts;
use super::order::{counts, is_number};
use crate::Assurance;
use crate::derivation::ripple::Piece;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Substitution, Term};

/// How a function's value follows one argument.
#[derive(Clone, Copy)]
struct Trend {
    rises: bool,
    is_strict: bool,
}

/// How `after` is known to imply `before`, if it is. They are comparisons whose sides differ only
/// at `within`, by the two sides of the comparison `known`.
pub fn bounds(
    theory: &Theory,
    facts: &Facts,
    known: &Term,
    [before, after]: [&Term; 2],
    within: &[usize],
) -> Option<Assurance> {
    let (&side, below) = within.split_first()?;
    let (old, new) = (&before.arguments()[side], &after.arguments()[side]);
    let by_statements = [before, after].iter().all(|goal| goal.same_head(known))
        && is_transitive(theory, known)
        && match side {
            0 => lifts(theory, known, [old, new], below),
            _ => lifts(theory, known, [new, old], below),
        };
    if by_statements {
        return Some(Assurance::Logic);
    }
    let ((lesser, is_strict), (known_lesser, is_known_strict)) = (order(before)?, order(known)?);
    let mut grows = known.arguments()[known_lesser] == *old.at(below)?;
    let mut moves_strictly = is_known_strict;
    for depth in 0..below.len() {
        let trend = trend(theory, facts, old.at(&below[..depth])?, below[depth])?;
        grows = grows == trend.rises;
        moves_strictly &= trend.is_strict;
    }
    let (lesser_after, is_strict_after) = order(after)?;
    let is_enough = is_strict_after || moves_strictly || !is_strict;
    (lesser_after == lesser && grows == (side == lesser) && is_enough).then_some(Assurance::Algebra)
}

/// Which side of a comparison is the lesser, and whether it is strictly so.
fn order(comparison: &Term) -> Option<(usize, bool)> {
    match comparison.parts() {
        (relation @ ("<" | "<="), [_, _]) => Some((0, relation == "<")),
        (relation @ (">" | ">="), [_, _]) => Some((1, relation == ">")),
        _ => None,
    }
}

fn trend(theory: &Theory, facts: &Facts, term: &Term, argument: usize) -> Option<Trend> {
    let signature = &theory.signature;
    let (is_counting, has_nat) = (counts(signature), theory.uses.iter().any(|name| name == "nat"));
    // A problem that defines its own `max` may mean anything by it.
    let is_redefined = !has_nat
        && term.name().starts_with(char::is_alphabetic)
        && theory.rules.iter().any(|rule| rule.left.same_head(term));
    if !is_number(signature, term) || is_redefined {
        return None;
    }
    let stands = |number: &Term, relation: &str| {
        facts.imply(&Term::new(relation, [number.clone(), Term::integer(0)])).is_some()
    };
    let scaled = |factor: &Term| {
        let signs =
            [(">", true, true), ("<", false, true), (">=", true, false), ("<=", false, false)];
        let (_, rises, is_strict) = signs.into_iter().find(|sign| stands(factor, sign.0))?;
        Some(Trend { rises, is_strict })
    };
    let rising = |is_strict| Some(Trend { rises: true, is_strict });
    match (term.parts(), argument) {
        (("+", [_, _]) | ("s", [_]), _) => rising(true),
        (("max" | "min", [_, _]), _) => rising(false),
        // Among the natural numbers, subtraction stops at zero.
        (("-", [_, _]), _) => Some(Trend { rises: argument == 0, is_strict: !is_counting }),
        (("-", [_]), _) if !is_counting => Some(Trend { rises: false, is_strict: true }),
        (("*", factors @ [_, _]), _) => scaled(&factors[1 - argument]),
        (("/", [_, divisor]), 0) if !is_counting => scaled(divisor).filter(|by| by.is_strict),
        (("double", [_]), _) if has_nat => rising(true),
        (("half" | "fac", [_]) | ("^", [_, _]), 0) if has_nat => rising(false),
        (("^", [base, _]), 1) if has_nat && stands(base, ">") => rising(false),
        _ => None,
    }
}

/// Whether an assumption says that the relation of `known` is transitive.
fn is_transitive(theory: &Theory, known: &Term) -> bool {
    // No problem can have these names.
    let related = |a: &str, b: &str| known.with_arguments([Term::leaf(a), Term::leaf(b)]);
    let (first, second, ends) = (related("'a", "'b"), related("'b", "'c"), related("'a", "'c"));
    let joined = Term::new("and", [first.clone(), second.clone()]);
    let is_assumed = |premises| assumes(theory, Piece { premises, conclusion: ends.clone() });
    is_assumed(vec![joined]) || is_assumed(vec![first, second])
}

fn assumes(theory: &Theory, law: Piece) -> bool {
    let law = law.formula();
    theory.assumptions.iter().any(|assumed| Substitution::matching(assumed, &law).is_some())
}

/// Whether rules or assumptions carry `known` up from `below` to the pair of terms.
fn lifts(theory: &Theory, known: &Term, [left, right]: [&Term; 2], below: &[usize]) -> bool {
    let upper = known.with_arguments([left.clone(), right.clone()]);
    let Some((&number, rest)) = below.split_first() else { return upper == *known };
    let pair = [&left.arguments()[number], &right.arguments()[number]];
    let lower = known.with_arguments(pair.map(Term::clone));
    let mut rules = theory.rules.iter().filter(|rule| rule.conditions.is_empty());
    let by_rule = rules.any(|rule| {
        Substitution::matching(&rule.left, &upper).is_some_and(|by| by.apply(&rule.right) == lower)
    });
    (by_rule || assumes(theory, Piece { premises: vec![lower], conclusion: upper }))
        && lifts(theory, known, pair, rest)
}
