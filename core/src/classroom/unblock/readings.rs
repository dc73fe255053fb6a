//! The rules that a student's words may stand for.

use crate::classroom::unreadable;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax;
use rippler_logic::term::{Role, Rule, Signature, Term};
use rippler_view::form;

/// The rules, all called `name`, that `typed` may mean in this problem. The likeliest is first,
/// and there is at least one.
pub fn rules(
    typed: &str,
    name: &str,
    problem: &str,
    signature: &Signature,
) -> Result<Vec<Rule>, Prose> {
    let parse = |spelling: &String| -> Result<Rule, Prose> {
        let text = form::with_statement(problem, &format!("rule {name}: {spelling}"));
        let rules = syntax::problem(&text).map_err(|mistake| unreadable(&mistake))?.theory.rules;
        rules.into_iter().find(|rule| rule.name == name).ok_or(prose!["That is no rule."])
    };
    let Spellings { usual, as_arrow } = spellings(typed, signature)?;
    let first = usual.iter().map(parse).reduce(Result::or).ok_or(Prose::default())?;
    let mut rules: Vec<Rule> = first.iter().cloned().collect();
    rules.extend(as_arrow.iter().flat_map(parse));
    if rules.is_empty() {
        return first.map(|rule| vec![rule]);
    }
    if signature.is_constructor("s") {
        let counted = |rule: &Rule| Rule {
            left: with_successors(&rule.left),
            right: with_successors(&rule.right),
            ..rule.clone()
        };
        let others: Vec<Rule> =
            rules.iter().map(counted).filter(|it| !rules.contains(it)).collect();
        rules.extend(others);
    }
    Ok(rules)
}

struct Spellings {
    /// The first of these that is a rule is meant.
    usual: Vec<String>,
    /// Between formulas, `->` may stand for `=>` and not for "implies".
    as_arrow: Option<String>,
}

/// A rule stands as it is typed, and a lemma in whichever direction it can.
fn spellings(typed: &str, signature: &Signature) -> Result<Spellings, Prose> {
    let typed = typed.trim().trim_start_matches("rule ").trim_start_matches("lemma ");
    let is_name =
        |(name, rest): &(&str, &str)| !name.contains([' ', '(']) && !rest.starts_with(':');
    let typed = typed.split_once(':').filter(is_name).map_or(typed, |(_, rest)| rest);
    let as_typed = Spellings { usual: vec![typed.into()], as_arrow: None };
    if ["=>", "⇒", "⇔", " when "].iter().any(|sign| typed.contains(sign)) {
        return Ok(as_typed);
    }
    let lemma = match syntax::term(typed) {
        Ok(lemma) => lemma.erase(),
        Err(_) if typed.contains(" if ") => return Ok(as_typed),
        Err(mistake) => return Err(unreadable(&mistake)),
    };
    let equation = |left: &Term, right: &Term, when: &str| {
        vec![
            format!("{left} <=> {right}{when}"),
            format!("{left} => {right}{when}"),
            format!("{right} => {left}{when}"),
        ]
    };
    let is_formula = |term: &Term| {
        matches!(term.role(), Some(Role::Relation | Role::Logic))
            || signature.operator(term).is_some_and(|operator| operator.result.name() == "formula")
    };
    match lemma.parts() {
        _ if lemma.name() == "forall" => Ok(as_typed),
        ("=", [left, right]) => Ok(Spellings { usual: equation(left, right, ""), as_arrow: None }),
        ("->", [left, _])
            if signature.operator(left).is_some()
                && !signature.datatypes.is_empty()
                && !is_formula(left) =>
        {
            Ok(as_typed)
        }
        ("->", [condition, claim]) => {
            let usual = match claim.parts() {
                ("=", [left, right]) if condition.name() != "=" => {
                    equation(left, right, &format!(" when {condition}"))
                }
                _ => vec![format!("{claim} => {condition}")],
            };
            Ok(Spellings { usual, as_arrow: Some(format!("{condition} => {claim}")) })
        }
        _ => Err(prose!["Write a rule, LEFT => RIGHT, or a lemma: an equation or an implication."]),
    }
}

/// `len(L) + 1` as `s(len(L))`.
fn with_successors(term: &Term) -> Term {
    let count = |term: &Term| term.name().parse().ok().filter(|count: &u8| (1..=9).contains(count));
    let step = match term.parts() {
        ("+", [left, right]) => count(right).zip(Some(left)).or(count(left).zip(Some(right))),
        _ => None,
    };
    match step {
        Some((count, number)) => {
            (0..count).fold(with_successors(number), |below, _: u8| Term::new("s", [below]))
        }
        None => term.map_arguments(with_successors),
    }
}
