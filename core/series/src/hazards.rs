//! Where a term may have no value: the poles of a summand, and the divisors of a closed form.

use super::plan::{Series, offset, whole_number};
use rippler_algebra::{Assumptions, Quotient, call, collected, domain, relation, simplify};
use rippler_logic::term::Term;

/// How many terms at each end of the range are looked at in search of a pole.
const PROBED: i64 = 8;

/// The distinct factors of everything that a term divides by, other than numbers, without their
/// exponents.
pub fn divisors(term: &Term) -> Vec<Term> {
    fn add(divisor: &Term, found: &mut Vec<Term>) {
        match divisor.parts() {
            ("*", factors) => factors.iter().for_each(|factor| add(factor, found)),
            ("/" | "^", [first, _]) | ("-" | "sqrt", [first]) => add(first, found),
            _ if divisor.is_numeral() || found.contains(divisor) => {}
            _ => found.push(divisor.clone()),
        }
    }
    let mut found = Vec::new();
    for part in term.subterms() {
        match part.parts() {
            ("/", [_, divisor]) => add(divisor, &mut found),
            ("tan" | "sec", [angle]) => add(&call("cos", angle), &mut found),
            ("cot" | "csc", [angle]) => add(&call("sin", angle), &mut found),
            ("^", [base, times]) if whole_number(times).is_some_and(|times| times < 0) => {
                add(base, &mut found)
            }
            _ => {}
        }
    }
    found
}

/// A term of the sum that has no value, whatever the parameters are.
#[derive(Clone, Debug)]
pub struct Pole {
    pub index: Term,
    /// The number of terms between it and the nearer end. No longer sum has a value.
    pub room: i64,
}

pub fn pole(series: &Series, assumptions: &Assumptions) -> Option<Pole> {
    let is_total = |part: &Term| match part.parts() {
        ("/" | "^", [_, second]) => second.is_numeral() && second.name() != "0",
        (name, arguments) => {
            arguments.is_empty() || matches!(name, "+" | "-" | "*" | "s" | "sin" | "cos")
        }
    };
    if series.body.subterms().all(is_total) {
        return None;
    }
    probed(series, assumptions).or_else(|| {
        let room = |index: &Term| whole_number(&collected(&(index - &series.from), assumptions));
        let mut poles = roots(series, assumptions).into_iter().filter_map(|index| {
            let is_beyond = assumptions.decide(&relation(">", &index, &series.to)) == Some(true);
            Some(Pole { room: room(&index).filter(|room| *room >= 0 && !is_beyond)?, index })
        });
        poles.next().map(|first| poles.fold(first, |a, b| if b.room < a.room { b } else { a }))
    })
}

fn probed(series: &Series, assumptions: &Assumptions) -> Option<Pole> {
    let Series { index, from, to, .. } = series;
    let mut within = assumptions.with(&relation(">=", index, from));
    within.declare_integer(index);
    let mut conditions = domain(&series.body);
    conditions.retain(|condition| within.decide(condition) != Some(true));
    // A sum that has a value has a first term.
    let first = conditions.iter().map(|it| simplify(&it.substitute_free(index, from), assumptions));
    let started = first.fold(assumptions.clone(), |known, fact| known.with(&fact));
    let fails_at = |pole: &Pole| {
        let assumptions = if pole.index == *from { assumptions } else { &started };
        let at = |condition: &Term| condition.substitute_free(index, &pole.index);
        conditions.iter().any(|condition| assumptions.decide(&at(condition)) == Some(false))
    };
    // Even an empty sum needs its first term.
    let may_be_reached = |pole: &Pole| {
        pole.index == *from || !assumptions.is_negative(&(to - offset(from, pole.room)))
    };
    let at_ends = |room| [offset(from, room), offset(to, -room)].map(|index| Pole { index, room });
    let pole = (0..PROBED).flat_map(at_ends).filter(fails_at).find(may_be_reached)?;
    Some(Pole { index: collected(&pole.index, assumptions), ..pole })
}

/// Whether it can be shown to have no value, whatever the parameters are.
pub fn is_undefined(term: &Term, assumptions: &Assumptions) -> bool {
    domain(term).iter().any(|condition| assumptions.decide(condition) == Some(false))
}

/// The indices, perhaps in terms of parameters, at which a linear factor of a divisor is zero.
pub fn roots(series: &Series, assumptions: &Assumptions) -> Vec<Term> {
    let divisors = divisors(&series.body).into_iter().filter(|own| own.has_free(&series.index));
    let factors = divisors.filter_map(|divisor| Quotient::read(&divisor, assumptions)?.factors());
    let roots =
        factors.flat_map(|(_, factors)| factors).filter_map(|(own, _)| own.root(&series.index));
    let is_possible = |root: &Quotient| {
        !root.has(&series.index) && (!root.is_number() || root.as_integer().is_some())
    };
    roots.filter(is_possible).map(|root| root.to_term()).collect()
}
