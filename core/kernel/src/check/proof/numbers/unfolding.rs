//! What sums, products and the problem's own functions mean.

use super::Facts;
use super::facts::has_same_body;
use super::reading::pattern;
use crate::derivation::proof::{equation, truth};
use rippler_algebra::{Assumptions, Point, Rational, relation, simplify};
use rippler_logic::term::{Rule, SUM, Substitution, Term};

const MOST_TERMS: i64 = 200;
const MOST_PEELED: i64 = 8;
const DEEPEST: usize = 150;

fn joined(ranged: &Term, terms: impl IntoIterator<Item = Term>) -> Term {
    let (operator, unit) = if ranged.name() == SUM { ("+", 0) } else { ("*", 1) };
    let whole = terms.into_iter().reduce(|so_far, next| Term::new(operator, [so_far, next]));
    whole.unwrap_or_else(|| Term::integer(unit))
}

impl Facts<'_> {
    /// `term + step`, simplified if it is plain.
    pub fn shifted(&self, term: &Term, step: i64) -> Term {
        let sum = term + Term::integer(step);
        if self.is_plain(term) {
            simplify(&sum, &Assumptions::default().spending(self.budget))
        } else {
            sum
        }
    }

    /// `more - less`, if that is the same whole number everywhere.
    pub fn offset(&self, more: &Term, less: &Term) -> Option<i64> {
        let gap = self.shifted(&(more - less), 0).as_rational().filter(Rational::is_integer)?;
        gap.to_integer().try_into().ok().filter(|gap: &i64| gap.unsigned_abs() < 1 << 32)
    }

    /// The value of a term without names.
    pub fn value(&self, term: &Term) -> Option<Rational> {
        self.is_plain(term)
            .then(|| Point::default().spending(self.budget).rational(term).ok()?)?
    }

    /// With each call unfolded as far as its arguments allow, and each sum or product of a known
    /// length written out. `None` if that takes too long.
    pub fn expanded(&self, term: &Term) -> Option<Term> {
        self.expanded_within(term, DEEPEST)
    }

    fn expanded_within(&self, term: &Term, depth: usize) -> Option<Term> {
        self.budget.spend(30).ok()?;
        let below = |part: &Term| self.expanded_within(part, depth);
        let further = |new: &Term| {
            let new = self.expanded_within(new, depth.checked_sub(1)?)?;
            Some(self.value(&new).map_or(new, |value| Term::rational(&value)))
        };
        match (term.parts(), term.binding()) {
            ((_, [body, index, from, to]), Some(binding)) => {
                let (from, to) = (below(from)?, below(to)?);
                let Some(last) = self.offset(&to, &from).filter(|last| *last < MOST_TERMS) else {
                    return Some(term.with_arguments([body.clone(), index.clone(), from, to]));
                };
                further(&joined(
                    term,
                    (0..=last).map(|step| binding.at(&self.shifted(&from, step))),
                ))
            }
            (("if", [test, then, otherwise]), _) => match self.decided(&below(test)?) {
                Some(holds) => below(if holds { then } else { otherwise }),
                None => Some(term.clone()),
            },
            ((name, arguments), _) => {
                let arguments: Vec<Term> = arguments.iter().map(below).collect::<Option<_>>()?;
                let call = term.with_arguments(arguments);
                match self.unfolded(&call) {
                    Some((_, result)) => further(&result),
                    None if name == "divides" => {
                        Some(self.divides(call.arguments()).map_or(call, truth))
                    }
                    None => Some(call),
                }
            }
        }
    }

    fn divides(&self, both: &[Term]) -> Option<bool> {
        let [divisor, multiple] = [0, 1].map(|n| self.value(&both[n]).filter(Rational::is_integer));
        let (divisor, multiple, zero) = (divisor?, multiple?, Rational::default());
        Some(if divisor == zero { multiple == zero } else { (multiple / divisor).is_integer() })
    }

    /// The rule that applies to a call of one of the problem's functions, and what it gives.
    pub fn unfolded(&self, call: &Term) -> Option<(&Rule, Term)> {
        self.numbers.rules.iter().filter(|rule| rule.left.same_head(call)).find_map(|rule| {
            let mut result =
                Term::new("", [std::slice::from_ref(&rule.right), &rule.conditions].concat());
            let mut values = Substitution::new();
            for (written, argument) in rule.left.arguments().iter().zip(call.arguments()) {
                let (least, variable) = pattern(written)?;
                let Some(variable) = variable else {
                    self.plainly(&equation(argument.clone(), written.clone())).then_some(())?;
                    continue;
                };
                let value = self.shifted(argument, -least);
                ((least == 0 && !self.numbers.is_natural) || self.is_natural(&value))
                    .then_some(())?;
                result = result.with_indices_apart_from(&value);
                values.bind(variable.name(), &value);
            }
            let result = self.settled(&values.apply(&result));
            let (right, conditions) = result.arguments().split_first()?;
            let applies = right.name() != "if"
                && conditions.iter().all(|condition| self.plainly(condition))
                && self.undefined(right).is_none();
            applies.then(|| (rule, right.clone()))
        })
    }

    /// Where two sums differ by a few terms at their ends, writes both by the part that they share.
    pub(super) fn aligned(&self, mut term: Term) -> Term {
        for _ in 0..MOST_PEELED {
            let ranged = outermost(&term);
            let mut pairs = ranged
                .iter()
                .enumerate()
                .flat_map(|(n, a)| ranged[..n].iter().map(move |b| [a, b]));
            let Some(changes) = pairs.find_map(|pair| self.by_shared_part(pair)) else { break };
            term = changes.iter().fold(term, |term, (old, new)| replaced(&term, old, new));
        }
        term
    }

    fn by_shared_part(&self, [a, b]: [&Term; 2]) -> Option<[(Term, Term); 2]> {
        has_same_body(a, b).then_some(())?;
        let gap = |end: usize| {
            self.offset(&a.arguments()[end], &b.arguments()[end])
                .filter(|gap| gap.abs() <= MOST_PEELED)
        };
        let (later, further) = (gap(2)?, gap(3)?);
        let from = &(if later > 0 { a } else { b }).arguments()[2];
        let to = &(if further > 0 { b } else { a }).arguments()[3];
        let is_a_range = self.plainly(&relation("<=", from, &(to + Term::integer(1))));
        ((later, further) != (0, 0) && is_a_range && self.is_whole(from) && self.is_whole(to))
            .then_some(())?;
        let shared = a.replace_at(&[2], from.clone()).replace_at(&[3], to.clone());
        let binding = a.binding()?;
        let written = |before: i64, after: i64| {
            let first = (-before..0).map(|step| binding.at(&self.shifted(from, step)));
            let last = (1..=after).map(|step| binding.at(&self.shifted(to, step)));
            self.expanded(&joined(a, first.chain([shared.clone()]).chain(last)))
        };
        Some([(a.clone(), written(-later, further)?), (b.clone(), written(later, -further)?)])
    }

    /// Whether `right` is the sum `left` with its index moved, or a combination of sums over the
    /// same range whose terms add up to those of `left`.
    pub(super) fn rearranges(&self, left: &Term, right: &Term) -> bool {
        let Some((inside, left)) = self.within(left).filter(|_| left.name() == SUM) else {
            return false;
        };
        let [body, index, ..] = left.arguments() else { return false };
        self.summand(&left, right)
            .is_some_and(|other| !right.has_free(index) && inside.are_equal(body, &other))
    }

    /// What `combination` adds for each value of the index of the sum `model`.
    fn summand(&self, model: &Term, combination: &Term) -> Option<Term> {
        let [_, index, from, to] = model.arguments() else { return None };
        match combination.parts() {
            ("+", [a, b]) => Some(self.summand(model, a)? + self.summand(model, b)?),
            ("*", [factor, sum]) => Some(factor * self.summand(model, sum)?),
            (SUM, [_, _, first, last]) => {
                let step =
                    self.offset(first, from).filter(|step| self.offset(last, to) == Some(*step))?;
                Some(combination.binding()?.at(&self.shifted(index, step)))
            }
            _ => None,
        }
    }
}

/// The sums and products that stand within no other.
fn outermost(term: &Term) -> Vec<Term> {
    match term.binding() {
        Some(_) => vec![term.clone()],
        None => term.arguments().iter().flat_map(outermost).collect(),
    }
}

fn replaced(term: &Term, old: &Term, new: &Term) -> Term {
    match term.binding() {
        Some(_) => if term == old { new } else { term }.clone(),
        None => term.map_arguments(|part| replaced(part, old, new)),
    }
}
