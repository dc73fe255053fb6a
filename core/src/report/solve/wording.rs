//! Steps and conditions in words, where words are plainer than a method's name or a formula.

use super::rows::inference;
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::{Inference, Instance, Solution, Solved};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::term::{Rule, Term};

/// The method of some steps that are taken side by side, with what it does if they agree on that.
pub fn label(method: &str, steps: &[&Step]) -> String {
    let is_built_in = |rule: &Rule| RuleSet::Isolation.theory().rules.contains(rule);
    let deed = |step: &&Step| match inference(step)? {
        Inference::Equivalence(instance) if is_built_in(&instance.rule) => isolating(instance),
        _ => None,
    };
    let deeds: Option<Vec<String>> = steps.iter().map(deed).collect();
    match (method, deeds.as_deref()) {
        ("Compiled method: quadratic", _) => "Quadratic formula (a compiled method)".into(),
        ("Isolation", Some([first, rest @ ..])) if rest.iter().all(|deed| deed == first) => {
            format!("Isolation: {first}")
        }
        _ => method.into(),
    }
}

/// What a built-in rule of Isolation does to both sides.
fn isolating(Instance { rule, substitution }: &Instance) -> Option<String> {
    let with_operand = |verb: &str, in_general: &str| match substitution.get("A") {
        Some(operand) if operand.is_numeral() || operand.to_string().len() == 1 => {
            format!("{verb} {operand}")
        }
        _ => in_general.into(),
    };
    Some(match rule.name.as_str() {
        "plus" | "added-to" => with_operand("subtract", "subtract from both sides"),
        "minus" => with_operand("add", "add to both sides"),
        "times" | "multiple" => with_operand("divide by", "divide both sides"),
        "over" => with_operand("multiply by", "multiply both sides"),
        "negation" => "change the signs".into(),
        "square" => "take square roots".into(),
        "cube" | "even-power" | "odd-power" | "any-power" => "take roots".into(),
        "square-root" => "square both sides".into(),
        "modulus" => "take either sign".into(),
        "exp" | "power-of-e" | "exponent" => "take logarithms".into(),
        "ln" | "log" => "undo the logarithm".into(),
        name => {
            let is_undone = |function: &&str| name.starts_with(function);
            format!("undo the {}", ["sine", "cosine", "tangent"].into_iter().find(is_undone)?)
        }
    })
}

/// The algebra says that `u` is whole by `sin(pi * u) = 0`. Gives `u`, and whether it is whole.
fn wholeness(formula: &Term) -> Option<(&Term, bool)> {
    let (relation @ ("=" | "!="), [wave, zero]) = formula.parts() else { return None };
    let ("sin", [angle]) = wave.parts() else { return None };
    let ("*", [pi, number]) = angle.parts() else { return None };
    (pi.name() == "pi" && zero.name() == "0").then_some((number, relation == "="))
}

pub fn condition(formula: &Term) -> Prose {
    let has_words = formula.any(&|part| wholeness(part).is_some());
    match (wholeness(formula), formula.parts()) {
        (Some((number, true)), _) => prose![number, " is whole"],
        (Some((number, false)), _) => prose![number, " is not whole"],
        (None, ("or", parts)) if has_words => Prose::joined(parts.iter().map(condition), ", or "),
        (None, ("and", parts)) if has_words => all_conditions(parts),
        _ => formula.into(),
    }
}

/// One of `all`, in brackets if its "or" could be misread beside the others.
fn conjunct(formula: &Term, all: &[Term]) -> Prose {
    match formula.name().as_str() {
        "or" if all.len() > 1 => prose!["(", condition(formula), ")"],
        _ => condition(formula),
    }
}

pub fn all_conditions(formulas: &[Term]) -> Prose {
    Prose::joined(formulas.iter().map(|formula| conjunct(formula, formulas)), " and ")
}

/// `number = 2*integer`, or that plus one, where a root has no other use for the integer.
struct Parity<'a> {
    number: &'a Term,
    integer: &'a Term,
    is_odd: bool,
}

fn parity<'a>(formula: &'a Term, root: &Solution) -> Option<Parity<'a>> {
    let ("=", [number, form]) = formula.parts() else { return None };
    let (double, is_odd) = match form.parts() {
        ("+", [double, one]) if one.name() == "1" => (double, true),
        _ => (form, false),
    };
    let ("*", [two, integer]) = double.parts() else { return None };
    let everything = root.when.iter().chain([&root.value]).flat_map(Term::subterms);
    let is_alone = everything.filter(|part| *part == integer).count() == 1;
    (two.name() == "2" && root.integers.contains(integer) && is_alone).then_some(Parity {
        number,
        integer,
        is_odd,
    })
}

/// The conditions of a root, without those that being odd or even implies.
pub fn when(root: &Solution) -> Prose {
    let parities: Vec<_> = root.when.iter().filter_map(|formula| parity(formula, root)).collect();
    let is_implied = |formula: &Term| {
        parities.iter().any(|Parity { number, is_odd, .. }| {
            let is_nonzero = *formula == Term::new("!=", [(*number).clone(), Term::integer(0)]);
            wholeness(formula) == Some((number, true)) || (*is_odd && is_nonzero)
        })
    };
    let worded = |formula: &Term| match parity(formula, root) {
        Some(Parity { number, is_odd, .. }) => {
            prose![number, if is_odd { " is odd" } else { " is even" }]
        }
        None => conjunct(formula, &root.when),
    };
    Prose::joined(root.when.iter().filter(|formula| !is_implied(formula)).map(worded), " and ")
}

/// The integers that the roots still name when their conditions are in words.
pub fn integers(solved: &Solved) -> Vec<Term> {
    let is_named_by = |root: &Solution, integer: &Term| {
        let mut parities = root.when.iter().filter_map(|formula| parity(formula, root));
        root.integers.contains(integer) && parities.all(|parity| parity.integer != integer)
    };
    let mut all = solved.integers();
    all.retain(|integer| solved.solutions.iter().any(|root| is_named_by(root, integer)));
    all
}
