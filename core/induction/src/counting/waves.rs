//! The wave-rules of a step case. Each writes a part of the conclusion by the same part of the
//! hypothesis.

use rippler_algebra::{expand, form, power, product_of, simplify};
use rippler_kernel::check::proof::numbers::Facts;
use rippler_logic::term::{Rule, SUM, Term};

const MOST_TERMS: i64 = 6;

/// The outermost subterms that are computed by counting up to `name`.
pub fn parts(facts: &Facts, term: &Term, name: &Term) -> Vec<Term> {
    let counts = match term.parts() {
        ("^", [_, exponent]) => exponent.has_free(name),
        ("!" | "fib" | "harmonic" | "binom", _) => term.has_free(name),
        _ => facts.is_recursive(term) && term.has_free(name),
    };
    match counts {
        true => vec![term.clone()],
        false => term.arguments().iter().flat_map(|part| parts(facts, part, name)).collect(),
    }
}

/// A rule that takes `new` to a front around the last of the `earlier` instances of the same part.
pub fn wave_rule(facts: &Facts, new: &Term, earlier: &[Term]) -> Option<Rule> {
    let old = earlier.last()?;
    let gained = |n: usize| {
        facts
            .offset(&new.arguments()[n], &old.arguments()[n])
            .filter(|it| (0..=MOST_TERMS).contains(it))
    };
    let (name, right) = match (old.parts(), old.binding()) {
        ((_, [body, _, from, to]), Some(binding)) if *body == new.arguments()[0] => {
            let [with, without] = if old.name() == SUM { ["+", "-"] } else { ["*", "/"] };
            let added = (1..=gained(3)?).map(|step| (with, facts.shifted(to, step)));
            let lost = (0..gained(2)?).map(|step| (without, facts.shifted(from, step)));
            let join = |whole, (operator, index)| Term::new(operator, [whole, binding.at(&index)]);
            (
                if old.name() == SUM { "last term" } else { "last factor" },
                added.chain(lost).fold(old.clone(), join),
            )
        }
        (_, Some(_)) => return None,
        _ if facts.is_recursive(old) => {
            let (rule, result) = facts.unfolded(new)?;
            return Some(Rule::equation(
                rule.name.clone(),
                new.clone(),
                written_as(facts, &result, earlier),
            ));
        }
        (("^", [base, exponent]), _) if *base == new.arguments()[0] => {
            let times = facts.shifted(&(&new.arguments()[1] - exponent), 0);
            ("power", if times.name() == "1" { base * old } else { power(base, &times) * old })
        }
        (("!", [count]), _) => (
            "factorial",
            product_of((1..=gained(0)?).rev().map(|step| facts.shifted(count, step))) * old,
        ),
        (("fib", [count]), _) if gained(0)? == 1 => (
            "Fibonacci",
            old + written_as(facts, &old.with_arguments([facts.shifted(count, -1)]), earlier),
        ),
        _ => return None,
    };
    Some(Rule::equation(name, new.clone(), right))
}

/// `term` with its calls spelled as the `models` are, where their arguments are equal.
fn written_as(facts: &Facts, term: &Term, models: &[Term]) -> Term {
    let is_same = |model: &&Term| {
        model.same_head(term)
            && model
                .arguments()
                .iter()
                .zip(term.arguments())
                .all(|(a, b)| facts.offset(a, b) == Some(0))
    };
    models
        .iter()
        .find(is_same)
        .cloned()
        .unwrap_or_else(|| term.map_arguments(|it| written_as(facts, it, models)))
}

/// `new` as `c*old + rest`, where `c` is chosen so that the rest is free of the first of `parts`;
/// and that rest.
pub fn around(facts: &Facts, new: &Term, old: &Term, parts: &[Term]) -> (Term, Term) {
    let calls = new.subterms().filter(|part| facts.is_recursive(part));
    let hidden: Vec<(&Term, Term)> = parts
        .iter()
        .chain(calls)
        .zip(0..)
        .map(|(it, n)| (it, Term::leaf(format!("part{n}"))))
        .collect();
    let [new, plain] = [new, old].map(|term| {
        hidden.iter().fold(term.clone(), |it, (part, name)| it.replace_all(part, name))
    });
    let assumptions = &facts.assumptions();
    let leading = |term: &Term| {
        form::coefficients(term, &hidden.first().filter(|_| !parts.is_empty())?.1, assumptions)
            .ok()?
            .get(1)
            .cloned()
    };
    let factor = leading(&new)
        .zip(leading(&plain))
        .map_or(Term::integer(1), |(a, b)| simplify(&(a / b), assumptions));
    let rest = expand(&(new - &factor * plain), assumptions);
    let [factor, rest] = [factor, rest]
        .map(|term| hidden.iter().fold(term, |it, (part, name)| it.replace_all(name, part)));
    let multiple = if factor.name() == "1" { old.clone() } else { factor * old };
    (if rest.name() == "0" { multiple } else { multiple + &rest }, rest)
}
