//! Where a term, and where a sum, has a value.

use super::case::{Case, negation};
use crate::derivation::series::Series;
use rippler_algebra::form::{coefficients, factors};
use rippler_algebra::{all_of, any_of, call, domain, relation};
use rippler_logic::term::{PRODUCT, SUM, Term};

/// Formulas that all hold exactly where a term has a value, those of inner parts first. They leave
/// out what any sum within it needs.
pub fn conditions(term: &Term, case: &Case) -> Vec<Term> {
    let mut found = Vec::new();
    gather(term, case, &mut found);
    found
}

fn gather(term: &Term, case: &Case, found: &mut Vec<Term>) {
    let new = match term.parts() {
        (SUM | PRODUCT, _) | (_, []) => return,
        ("if", [test, then, otherwise]) => {
            gather(test, case, found);
            let unless = |escape: Term, branch| {
                let each = conditions(branch, case).into_iter();
                each.map(move |condition| any_of([escape.clone(), condition]))
            };
            unless(negation(test), then).chain(unless(test.clone(), otherwise)).collect()
        }
        (_, arguments) => {
            arguments.iter().for_each(|argument| gather(argument, case, found));
            of_head(term, case)
        }
    };
    for condition in new {
        if !found.contains(&condition) {
            found.push(condition);
        }
    }
}

/// What the outermost function asks of its arguments.
fn of_head(term: &Term, case: &Case) -> Vec<Term> {
    let is = |name, value: &Term| relation(name, value, &Term::integer(0));
    let is_whole = |value: &Term| call("integer", value);
    match term.parts() {
        ("+" | "-" | "*" | "s" | "sin" | "cos", _) => Vec::new(),
        ("/", [_, divisor]) => vec![is("!=", divisor)],
        ("^", [_, times]) if times.is_numeral() && case.is_integer(times) => Vec::new(),
        ("^", [base, times]) => {
            let is_real = any_of([is_whole(times), is(">=", base)]);
            let no_pole = any_of([is(">=", times), is("!=", base)]);
            if case.is_integer(times) { vec![no_pole] } else { vec![is_real, no_pole] }
        }
        ("!" | "harmonic", [count]) => vec![is_whole(count), is(">=", count)],
        ("fib", [count]) | ("binom", [_, count]) => vec![is_whole(count)],
        (_, arguments) => {
            let name = |place| Term::leaf(format!("x#{place}"));
            let names: Vec<Term> = (0..arguments.len()).map(name).collect();
            let filled = |condition: Term| {
                let pairs = names.iter().zip(arguments);
                pairs.fold(condition, |condition, (name, part)| condition.replace_all(name, part))
            };
            domain(&term.with_arguments(names.clone())).into_iter().map(filled).collect()
        }
    }
}

/// The case, knowing that a term has a value. `None` if it cannot.
pub fn with_value_for(term: &Term, case: &Case) -> Option<Case> {
    let conditions = conditions(term, case);
    conditions.iter().try_fold(case.clone(), |case, condition| case.given(condition))
}

/// The case, knowing that the sum has a value: its first and last terms have, and no pole lies in
/// its range. Even an empty sum is held to have none if its first term has none.
pub fn with_value_for_sum(series: &Series, case: &Case) -> Option<Case> {
    let Series { index, from, to, .. } = series;
    let mut clauses = Vec::new();
    for condition in conditions(&series.at(to), case) {
        if case.decide(&condition) != Some(true) {
            clauses.push(any_of([relation("<", to, from), condition]));
        }
    }
    for pole in poles(&series.body, index, case) {
        let is_between = [relation(">=", &pole, from), relation("<=", &pole, to)];
        clauses.push(negation(&all_of([call("integer", &pole), all_of(is_between)])));
    }
    let case = with_value_for(&series.at(from), case)?;
    clauses.iter().try_fold(case, |case, clause| case.given(clause))
}

/// The indices at which a linear factor of a divisor is zero.
fn poles(body: &Term, index: &Term, case: &Case) -> Vec<Term> {
    let (whole, case) = case.with_new_integer();
    let root = |factor: &Term| match &coefficients(factor, &whole, case.assumptions()).ok()?[..] {
        [constant, slope] if slope.as_rational().is_some() => Some(-constant / slope),
        _ => None,
    };
    let mut poles = Vec::new();
    for condition in conditions(&body.substitute_free(index, &whole), &case) {
        if let ("!=", [left, right]) = condition.parts()
            && condition.contains(&whole)
            && let Ok(factors) = factors(&(left - right), case.assumptions())
        {
            let above = factors.iter().filter(|(_, times)| *times > 0);
            poles.extend(above.filter_map(|(factor, _)| root(factor)));
        }
    }
    poles
}
