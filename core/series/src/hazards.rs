//! Where a term may have no value: the poles of a summand, and the divisors of a closed form.

use super::plan::{Series, offset, whole_number};
use rippler_algebra::{Assumptions, Quotient, call, collected, relation};
use rippler_kernel::check::series::Point;
use rippler_logic::term::Term;

/// How many terms at each end of the range are evaluated in search of a pole.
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

pub fn pole(series: &Series, assumptions: &Assumptions, points: &[Point]) -> Option<Pole> {
    let is_total = |part: &Term| match part.parts() {
        ("/" | "^", [_, second]) => second.is_numeral() && second.name() != "0",
        (name, arguments) => {
            arguments.is_empty() || matches!(name, "+" | "-" | "*" | "s" | "sin" | "cos")
        }
    };
    if series.body.subterms().all(is_total) {
        return None;
    }
    probed(series, assumptions, points).or_else(|| {
        let room = |index: &Term| whole_number(&collected(&(index - &series.from), assumptions));
        let mut poles = roots(series, assumptions).into_iter().filter_map(|index| {
            let is_beyond = assumptions.decide(&relation(">", &index, &series.to)) == Some(true);
            Some(Pole { room: room(&index).filter(|room| *room >= 0 && !is_beyond)?, index })
        });
        poles.next().map(|first| poles.fold(first, |a, b| if b.room < a.room { b } else { a }))
    })
}

fn probed(series: &Series, assumptions: &Assumptions, points: &[Point]) -> Option<Pole> {
    let range = |point| Some((point, Point::range(point, &series.from, &series.to)?));
    let ranges: Vec<(&Point, (i64, i64))> = points.iter().filter_map(range).collect();
    let mut lengths: Vec<i64> = ranges.iter().map(|(_, (from, to))| to - from + 1).collect();
    lengths.sort_unstable();
    lengths.dedup();
    // A pole that shows in just the longest range may only happen to lie there.
    let reach = lengths.iter().rev().nth(1).or(lengths.last())?;
    let places = (0..PROBED.min(*reach).max(1)).flat_map(|room| [(room, true), (room, false)]);
    let is_pole = |&(room, is_from_start): &(i64, bool)| {
        let is_first = room == 0 && is_from_start;
        let reaching = ranges.iter().filter(|(_, (from, to))| from + room <= *to || is_first);
        let mut undefined = reaching.map(|(point, (from, to))| {
            let index = if is_from_start { from + room } else { to - room };
            point.at_index(&series.index, index).is_undefined(&series.body)
        });
        undefined.next() == Some(true) && undefined.all(|is_undefined| is_undefined)
    };
    let (room, is_from_start) = places.into_iter().find(is_pole)?;
    let index = if is_from_start { offset(&series.from, room) } else { offset(&series.to, -room) };
    Some(Pole { index: collected(&index, assumptions), room })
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
