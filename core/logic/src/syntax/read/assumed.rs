//! Assumptions that define a function, as SMT-LIB's assertions often do, are its rules.

use crate::problem::Theory;
use crate::term::{Name, Role, Rule, Signature, Substitution, Term};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// Each new case is compared with all before it.
const MOST_CASES: usize = 200;

/// Moves them to the rules. A later assumption about a call that is defined already stays one.
pub fn adopt_definitions(theory: &mut Theory) {
    let has_rules: FxHashSet<&Name> = theory.rules.iter().map(|rule| rule.left.name()).collect();
    let mut functions: IndexMap<Name, Vec<(usize, Rule)>, FxBuildHasher> = IndexMap::default();
    for (number, assumption) in theory.assumptions.iter().enumerate() {
        let is_new = |rule: &Rule| {
            let earlier = functions.get(rule.left.name()).map_or(&[][..], Vec::as_slice);
            !has_rules.contains(rule.left.name())
                && earlier.len() < MOST_CASES
                && earlier.iter().all(|(_, earlier)| may_stand_together(earlier, rule))
        };
        let mut cases = readings(assumption).into_iter().filter(|rule| is_case(theory, rule));
        if let Some(rule) = cases.next().map(linear).filter(is_new) {
            functions.entry(rule.left.name().clone()).or_default().push((number, rule));
        }
    }
    let mut adopted = FxHashSet::default();
    for (function, cases) in functions {
        if matches!(&cases[..], [(_, only)] if only.left.is_ground()) {
            continue;
        }
        let is_word = function.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
        let stem = if is_word { function.as_str() } else { "definition" };
        let mut names = (1..).map(|count| Name::from(format!("{stem}_{count}")));
        for (number, rule) in cases {
            let name = names.find(|name| theory.rules.iter().all(|rule| rule.name != *name));
            let name = name.expect("numbers do not run out");
            theory.defining.push((name.clone(), theory.assumptions[number].clone()));
            theory.rules.push(Rule { name, ..rule });
            adopted.insert(number);
        }
    }
    let numbered = std::mem::take(&mut theory.assumptions).into_iter().enumerate();
    theory.assumptions = numbered.filter(|(n, _)| !adopted.contains(n)).map(|(_, it)| it).collect();
}

/// The rules that say just what `assumption` says.
fn readings(assumption: &Term) -> Vec<Rule> {
    let (mut conditions, mut conclusion) = (Vec::new(), assumption);
    while let ("->", [premise, rest]) = conclusion.parts() {
        conditions.push(premise.clone());
        conclusion = rest;
    }
    let rule = |left: &Term, right: &Term| Rule {
        conditions: conditions.clone(),
        ..Rule::equation("", left.clone(), right.clone())
    };
    match conclusion.parts() {
        _ if assumption.has_binders() => Vec::new(),
        ("=", [left, right]) => vec![rule(left, right), rule(right, left)],
        ("not", [denied]) => vec![rule(denied, &Term::leaf("false"))],
        _ => vec![rule(conclusion, &Term::leaf("true"))],
    }
}

fn is_pattern(signature: &Signature, part: &Term) -> bool {
    part.is_variable()
        || signature.is_constructor(part.name())
        || matches!(part.parts(), ("true" | "false", []))
}

fn is_case(theory: &Theory, Rule { left, right, conditions, .. }: &Rule) -> bool {
    let (signature, variables) = (&theory.signature, left.variables());
    let is_built_in = left.role() == Some(Role::Logic)
        || matches!(left.name().as_str(), "=" | "!=")
        || theory.is_integer_operation(left);
    let is_function = signature.operator(left).is_some() && !is_pattern(signature, left);
    // A constant of a ground assumption stands for any value, which it would not in a rule.
    let is_given = |part: &Term| match part.is_variable() {
        true => variables.contains(part.name()),
        false => !(left.is_ground() && part.is_name()) || is_pattern(signature, part),
    };
    let repeats = |part: &Term| Substitution::matching(left, part).is_some();
    let only_shuffles = conditions.is_empty() && right.name() != "if" && right.any(&repeats);
    is_function
        && !(is_built_in || left.is_leaf() || only_shuffles)
        && left.subterms().skip(1).all(|part| is_pattern(signature, part))
        && conditions.iter().chain([right]).flat_map(Term::subterms).all(is_given)
        && !conditions.iter().flat_map(Term::subterms).any(|part| part.same_head(left))
}

/// A variable that the left side repeats is renamed, and a condition says that the two are equal.
fn linear(mut rule: Rule) -> Rule {
    let places: Vec<_> = rule.left.places().map(|(place, part)| (place, part.clone())).collect();
    let mut seen = FxHashSet::default();
    for (place, part) in places {
        if part.is_variable() && !seen.insert(part.clone()) {
            let new = Term::fresh(part.name(), &[&rule.left]);
            rule.left = rule.left.replace_at(&place, new.clone());
            rule.conditions.push(Term::new("=", [part, new]));
        }
    }
    rule
}

/// Whether they are for different calls, give the same where both apply, or both have conditions.
fn may_stand_together(first: &Rule, second: &Rule) -> bool {
    let Some(call) = common(&first.left, &second.left, &mut 0) else { return true };
    let result = |rule: &Rule| Some(Substitution::matching(&rule.left, &call)?.apply(&rule.right));
    result(first) == result(second)
        || !(first.conditions.is_empty() || second.conditions.is_empty())
}

/// The most general instance of two linear patterns, with its variables numbered from `count`.
fn common(a: &Term, b: &Term, count: &mut usize) -> Option<Term> {
    match (a.is_variable(), b.is_variable()) {
        (true, true) => {
            *count += 1;
            Some(Term::leaf(format!("X{count}")))
        }
        (true, false) => common(b, b, count),
        (false, true) => common(a, a, count),
        (false, false) => {
            let pairs = a.arguments().iter().zip(b.arguments());
            let parts: Option<Vec<Term>> = pairs.map(|(a, b)| common(a, b, count)).collect();
            parts.filter(|_| a.same_head(b)).map(|parts| a.with_arguments(parts))
        }
    }
}
