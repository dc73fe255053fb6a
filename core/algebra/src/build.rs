//! Building terms and taking them apart, with no simplification.

use rippler_logic::term::Term;

pub fn power(base: &Term, exponent: &Term) -> Term {
    relation("^", base, exponent)
}

pub fn call(function: &str, argument: &Term) -> Term {
    Term::new(function, [argument.clone()])
}

pub fn relation(name: &str, left: &Term, right: &Term) -> Term {
    Term::new(name, [left.clone(), right.clone()])
}

/// The terms added up, with negations subtracted; 0 if there are none.
pub fn sum_of(terms: impl IntoIterator<Item = Term>) -> Term {
    let join = |sum: Term, term: Term| match without_minus(&term) {
        Some(positive) => sum - positive,
        None => sum + term,
    };
    terms.into_iter().reduce(join).unwrap_or_else(|| Term::leaf("0"))
}

/// The term without the minus sign with which it is written.
fn without_minus(term: &Term) -> Option<Term> {
    match term.parts() {
        ("-", [positive]) => Some(positive.clone()),
        ("*" | "/", [first, second]) => {
            Some(term.with_arguments([without_minus(first)?, second.clone()]))
        }
        _ => None,
    }
}

/// The terms multiplied together, with each `1/d` as a divisor; 1 if there are none.
pub fn product_of(terms: impl IntoIterator<Item = Term>) -> Term {
    let join = |product: Term, term: Term| match term.parts() {
        ("/", [one, divisor]) if one.name() == "1" => product / divisor,
        _ if matches!(product.parts(), ("-", [one]) if one.name() == "1") => -term,
        _ => product * term,
    };
    terms.into_iter().reduce(join).unwrap_or_else(|| Term::leaf("1"))
}

pub fn all_of(formulas: impl IntoIterator<Item = Term>) -> Term {
    connect("and", "true", formulas)
}

pub fn any_of(formulas: impl IntoIterator<Item = Term>) -> Term {
    connect("or", "false", formulas)
}

fn connect(connective: &str, unit: &str, formulas: impl IntoIterator<Item = Term>) -> Term {
    let formulas = formulas.into_iter().filter(|formula| formula.name() != unit);
    let joined = formulas.reduce(|left, right| Term::new(connective, [left, right]));
    joined.unwrap_or_else(|| Term::leaf(unit))
}

/// What a sum adds up, left to right, with what it subtracts negated.
pub fn summands(term: &Term) -> Vec<Term> {
    let signed = |(part, negated): (&Term, bool)| if negated { -part } else { part.clone() };
    signed_summands(term).into_iter().map(signed).collect()
}

/// Each summand, and whether it is subtracted.
pub(super) fn signed_summands(term: &Term) -> Vec<(&Term, bool)> {
    let (mut found, mut pending) = (Vec::new(), vec![(term, false)]);
    while let Some((term, negated)) = pending.pop() {
        match term.parts() {
            ("+", [left, right]) => pending.extend([(right, negated), (left, negated)]),
            ("-", [left, right]) => pending.extend([(right, !negated), (left, negated)]),
            ("-", [inner]) => pending.push((inner, !negated)),
            _ => found.push((term, negated)),
        }
    }
    found
}

/// What a product multiplies, left to right: a divisor as `1/d`, and a minus sign first as `-1`.
pub fn multiplicands(term: &Term) -> Vec<Term> {
    let one = Term::leaf("1");
    let (negated, parts) = signed_multiplicands(term);
    let parts = parts.into_iter().filter(|(part, _)| **part != one);
    let parts = parts.map(|(part, divides)| if divides { &one / part } else { part.clone() });
    negated.then(|| -&one).into_iter().chain(parts).collect()
}

/// Whether a product is negated; then each factor, and whether it divides.
pub(super) fn signed_multiplicands(term: &Term) -> (bool, Vec<(&Term, bool)>) {
    let (mut negated, mut found, mut pending) = (false, Vec::new(), vec![(term, false)]);
    while let Some((term, divides)) = pending.pop() {
        match term.parts() {
            ("*", [left, right]) => pending.extend([(right, divides), (left, divides)]),
            ("/", [left, right]) if !divides => pending.extend([(right, true), (left, false)]),
            ("-", [inner]) => {
                negated = !negated;
                pending.push((inner, divides));
            }
            _ => found.push((term, divides)),
        }
    }
    (negated, found)
}
