//! Where a term has a real value.

use super::{NoValue, Point, all_of, any_of, call, relation};
use indexmap::IndexSet;
use rippler_logic::term::{PRODUCT, SUM, Term};

/// Formulas that all hold exactly where the term is defined, those of inner parts first. That `u`
/// is an integer is written `sin(pi * u) = 0`. What depends on the index of a sum is left out.
pub fn domain(term: &Term) -> Vec<Term> {
    let mut conditions = IndexSet::new();
    gather(term, &mut conditions);
    conditions.into_iter().collect()
}

fn gather(term: &Term, conditions: &mut IndexSet<Term>) {
    match term.parts() {
        ("if", [test, then, otherwise]) => {
            gather(test, conditions);
            for (escape, branch) in [(call("not", test), then), (test.clone(), otherwise)] {
                conditions
                    .extend(domain(branch).into_iter().map(|own| any_of([escape.clone(), own])));
            }
        }
        (SUM | PRODUCT, [body, index, from, to]) => {
            gather(from, conditions);
            gather(to, conditions);
            conditions.extend(domain(body).into_iter().filter(|own| !own.has_free(index)));
        }
        (_, arguments) => {
            arguments.iter().for_each(|argument| gather(argument, conditions));
            let is_open = |own: &Term| Point::default().holds(own) != Ok(true);
            conditions.extend(own_conditions(term).into_iter().filter(is_open));
        }
    }
}

fn whole_and_negative(constant: &Term) -> Result<(bool, bool), NoValue> {
    let origin = Point::default();
    Ok((origin.holds(&call("integer", constant))?, origin.sign(constant)?.is_lt()))
}

fn own_conditions(term: &Term) -> Vec<Term> {
    let is = |name: &str, value: &Term, bound: i64| relation(name, value, &Term::integer(bound));
    let is_integer = |value: &Term| is("=", &call("sin", &(Term::leaf("pi") * value)), 0);
    match term.parts() {
        ("/", [_, below]) => vec![is("!=", below, 0)],
        ("sqrt", [u]) => vec![is(">=", u, 0)],
        ("ln", [u]) => vec![is(">", u, 0)],
        ("log", [base, u]) => vec![is(">", base, 0), is("!=", base, 1), is(">", u, 0)],
        ("tan" | "sec", [u]) => vec![is("!=", &call("cos", u), 0)],
        ("cot" | "csc", [u]) => vec![is("!=", &call("sin", u), 0)],
        ("arcsin" | "arccos", [u]) => vec![is(">=", u, -1), is("<=", u, 1)],
        ("arccosh", [u]) => vec![is(">=", u, 1)],
        ("arctanh", [u]) => vec![is(">", u, -1), is("<", u, 1)],
        ("!" | "harmonic", [u]) => vec![is_integer(u), is(">=", u, 0)],
        ("fib", [u]) | ("binom", [_, u]) => vec![is_integer(u)],
        ("^", [base, exponent]) => match whole_and_negative(exponent) {
            Ok(kind) => match kind {
                (true, false) => Vec::new(),
                (true, true) => vec![is("!=", base, 0)],
                (false, false) => vec![is(">=", base, 0)],
                (false, true) => vec![is(">", base, 0)],
            },
            Err(_) => vec![any_of([
                is(">", base, 0),
                all_of([is("=", base, 0), is(">=", exponent, 0)]),
                all_of([is("<", base, 0), is_integer(exponent)]),
            ])],
        },
        _ => Vec::new(),
    }
}
