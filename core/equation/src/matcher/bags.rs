//! Sums and products as unordered bags. The unknown is never taken apart.

use rippler_algebra::product_of;
use rippler_logic::term::Term;

#[derive(Clone, Copy)]
pub struct Unknown<'a>(pub Option<&'a Term>);

/// A times bag, parted by whether a factor holds the unknown. A divisor `d` stands as `1/d`.
#[derive(Default)]
pub struct Factors {
    pub free: Vec<Term>,
    pub varying: Vec<Term>,
}

impl Factors {
    /// The product of the free factors, if there are any.
    pub fn coefficient(&self) -> Option<Term> {
        (!self.free.is_empty()).then(|| product_of(self.free.iter().cloned()))
    }
}

pub fn is_bag(term: &Term) -> bool {
    matches!(term.parts(), ("+" | "-" | "*" | "/", [_, _]) | ("-", [_]))
}

pub fn as_divisor(factor: &Term) -> Option<&Term> {
    match factor.parts() {
        ("/", [one, divisor]) if one.name() == "1" => Some(divisor),
        _ => None,
    }
}

impl Unknown<'_> {
    pub fn is(self, term: &Term) -> bool {
        self.0 == Some(term)
    }

    pub fn is_in(self, term: &Term) -> bool {
        self.0.is_some_and(|unknown| term.contains(unknown))
    }

    /// The plus bag. A free factor is distributed over a sum that holds the unknown.
    pub fn summands(self, term: &Term) -> Vec<Term> {
        let (mut found, mut pending) = (Vec::new(), vec![(term.clone(), false)]);
        while let Some((term, negated)) = pending.pop() {
            match term.parts() {
                _ if self.is(&term) => {}
                (sign @ ("+" | "-"), [left, right]) => {
                    pending.extend([
                        (right.clone(), negated != (sign == "-")),
                        (left.clone(), negated),
                    ]);
                    continue;
                }
                ("-", [inner]) => {
                    pending.push((inner.clone(), !negated));
                    continue;
                }
                ("0", []) => continue,
                ("*" | "/", [_, _]) => {
                    if let Some(parts) = self.distributed(&term) {
                        pending.extend(parts.into_iter().rev().map(|part| (part, negated)));
                        continue;
                    }
                }
                _ => {}
            }
            found.push(if negated { -term } else { term });
        }
        found
    }

    fn distributed(self, product: &Term) -> Option<Vec<Term>> {
        let factors = self.factors(product);
        let [sum] = &factors.varying[..] else { return None };
        let is_sum = !self.is(sum) && matches!(sum.parts(), ("+" | "-", [_, _]));
        let multiple = |part| product_of(factors.free.iter().cloned().chain([part]));
        is_sum.then(|| self.summands(sum).into_iter().map(multiple).collect())
    }

    /// The times bag. A minus sign is the first factor, `-1`.
    pub fn factors(self, term: &Term) -> Factors {
        let (mut factors, mut negated, mut pending) =
            (Factors::default(), false, vec![(term, false)]);
        while let Some((term, divides)) = pending.pop() {
            match term.parts() {
                (operator @ ("*" | "/"), [left, right]) if !self.is(term) => {
                    pending.extend([(right, divides != (operator == "/")), (left, divides)]);
                }
                ("-", [inner]) if !self.is(term) => {
                    negated = !negated;
                    pending.push((inner, divides));
                }
                ("1", []) => {}
                _ => {
                    let bag =
                        if self.is_in(term) { &mut factors.varying } else { &mut factors.free };
                    bag.push(if divides { Term::leaf("1") / term } else { term.clone() });
                }
            }
        }
        if negated {
            factors.free.insert(0, -Term::leaf("1"));
        }
        factors
    }
}

/// The bag without one member.
pub fn without(bag: &[Term], place: usize) -> Vec<Term> {
    [&bag[..place], &bag[place + 1..]].concat()
}
