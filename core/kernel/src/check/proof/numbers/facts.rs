//! What the algebra makes of a formula under some premises.

use super::reading::{Numbers, is_formula};
use crate::derivation::proof::{equation, implication, negation};
use rippler_algebra::{
    Assumptions, Inequalities, NumberSet, Point, domain, equal, relation, simplify,
};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Role, Substitution, Term};

/// What one use of the inequalities may cost.
const WORK: u64 = 600_000;

#[derive(Clone)]
pub struct Facts<'a> {
    pub(super) numbers: &'a Numbers,
    pub premises: Vec<Term>,
    /// The conjecture's names, and the indices of the sums that are entered.
    names: Vec<(Term, NumberSet)>,
    pub(super) budget: &'a Budget<'a>,
}

impl<'a> Facts<'a> {
    pub fn new(numbers: &'a Numbers, premises: Vec<Term>, budget: &'a Budget<'a>) -> Facts<'a> {
        Facts { numbers, premises, names: numbers.names.clone(), budget }
    }

    pub fn assuming(&self, more: impl IntoIterator<Item = Term>) -> Facts<'a> {
        let mut facts = self.clone();
        facts.premises.extend(more);
        facts
    }

    /// What holds of the index of a sum or product, and that with an index that hides no name.
    pub fn within(&self, ranged: &Term) -> Option<(Facts<'a>, Term)> {
        let names = Term::new("", Vec::from_iter(self.names.iter().map(|(name, _)| name.clone())));
        let old = ranged.bound_name()?;
        let index = if names.contains(old) {
            Term::fresh(old.name(), &[&names, ranged])
        } else {
            old.clone()
        };
        let ranged = ranged.with_index(&index);
        let [_, _, from, to] = ranged.arguments() else { return None };
        let mut facts = self.assuming([relation("<=", from, &index), relation("<=", &index, to)]);
        let set = if self.is_natural(from) { NumberSet::Naturals } else { NumberSet::Integers };
        facts.names.push((index, set));
        Some((facts, ranged))
    }

    /// Whether `formula` holds wherever it is defined.
    pub fn follows(&self, formula: &Term) -> bool {
        if let ("and", halves @ [_, _]) = formula.parts() {
            return halves.iter().all(|half| self.follows(half));
        }
        let all = Term::new("", [self.premises.as_slice(), std::slice::from_ref(formula)].concat());
        let Some(all) = self.expanded(&all).map(|all| self.aligned(all)) else { return false };
        let Some((formula, premises)) = all.arguments().split_last() else { return false };
        Facts { premises: premises.to_vec(), ..self.clone() }.plainly(formula)
    }

    pub fn are_equal(&self, left: &Term, right: &Term) -> bool {
        left == right || self.follows(&equation(left.clone(), right.clone()))
    }

    /// As [`Facts::follows`], but knowing nothing of sums, products and the problem's functions.
    pub(super) fn plainly(&self, formula: &Term) -> bool {
        if self.budget.spend(20 * formula.size()).is_err() {
            return false;
        }
        let mut abstraction = Abstraction { facts: self, parts: Vec::new() };
        let formula = &abstraction.of(formula);
        match Point::default().spending(self.budget).holds(formula) {
            Ok(holds) if holds || self.premises.is_empty() => return holds,
            _ => {}
        }
        let premises: Vec<Term> =
            self.premises.iter().map(|premise| abstraction.of(premise)).collect();
        let (set_of, budget) =
            (&|unknown: &Term| abstraction.set_of(unknown), &self.budget.share(WORK));
        let (inequalities, assumptions) = (Inequalities { set_of, budget }, &self.assumptions());
        let is_plain = match formula.parts() {
            ("=", [left, right]) => equal(left, right, assumptions),
            ("divides", [divisor, multiple]) => match divisor.name().parse() {
                Ok(divisor) => inequalities.is_multiple(multiple, divisor),
                Err(_) => {
                    let quotient = simplify(&(multiple / divisor), assumptions);
                    inequalities.is_multiple(&quotient, 1)
                        && inequalities.show(&equation(divisor * quotient, multiple.clone()))
                }
            },
            _ => false,
        };
        let whole = &implication(&premises, formula.clone());
        let linear = &undivided(whole);
        is_plain
            || inequalities.show(whole)
            || linear != whole && inequalities.show(linear)
            || formula.any(&|part| part.role() == Some(Role::Function))
                && assumptions.decide(formula) == Some(true)
    }

    /// As much as the rest of the algebra can be told.
    pub fn assumptions(&self) -> Assumptions {
        let mut assumptions = Assumptions::default().spending(self.budget);
        for (name, set) in &self.names {
            match set {
                NumberSet::Naturals => assumptions.declare_natural(name),
                NumberSet::Integers => assumptions.declare_integer(name),
                NumberSet::Reals => {}
            }
        }
        let is_order = |it: &&Term| it.role() == Some(Role::Relation) && it.name() != "divides";
        let plain = self.premises.iter().filter(is_order).filter(|it| self.is_plain(it));
        plain.for_each(|premise| assumptions.assume(premise));
        assumptions
    }

    /// Whether this is a sum, a product or a call of one of the problem's functions.
    pub fn is_recursive(&self, term: &Term) -> bool {
        term.binding().is_some() || self.numbers.own.contains(term.name())
    }

    pub(super) fn is_plain(&self, term: &Term) -> bool {
        !term.any(&|part| self.is_recursive(part))
    }

    pub fn is_whole(&self, term: &Term) -> bool {
        let mut abstraction = Abstraction { facts: self, parts: Vec::new() };
        let term = abstraction.of(term);
        let set_of = &|unknown: &Term| abstraction.set_of(unknown);
        Inequalities { set_of, budget: self.budget }.is_multiple(&term, 1)
    }

    pub(super) fn is_natural(&self, term: &Term) -> bool {
        self.is_whole(term) && self.plainly(&relation(">=", term, &Term::integer(0)))
    }

    /// A part of `term` that is not shown to have a value.
    pub fn undefined(&self, term: &Term) -> Option<Term> {
        if let Some((inside, ranged)) = self.within(term) {
            let ends = &ranged.arguments()[2..];
            return (ends.iter().find_map(|end| self.undefined(end)))
                .or_else(|| ends.iter().find(|end| !self.is_whole(end)).map(|_| term.clone()))
                .or_else(|| inside.undefined(&ranged.arguments()[0]));
        }
        let guarded = |test: &Term, part: &Term| self.assuming([test.clone()]).undefined(part);
        match term.parts() {
            ("->", [premise, rest]) => self.undefined(premise).or_else(|| guarded(premise, rest)),
            ("if", [test, then, otherwise]) => (self.undefined(test))
                .or_else(|| guarded(test, then))
                .or_else(|| guarded(&negation(test.clone()), otherwise)),
            (_, parts) => (parts.iter().find_map(|part| self.undefined(part)))
                .or_else(|| (!self.is_in_domain(term)).then(|| term.clone())),
        }
    }

    fn is_in_domain(&self, call: &Term) -> bool {
        let is = |name: &str, value: &Term| self.plainly(&relation(name, value, &Term::integer(0)));
        match call.parts() {
            ("divides", sides) => sides.iter().all(|side| self.is_whole(side)),
            _ if self.is_recursive(call) || is_formula(call) => true,
            ("imaginary", []) | ("root" | "Re" | "Im", [_, ..]) => false,
            ("+" | "-" | "*", _) | (_, []) => true,
            ("/", [_, below]) => is("!=", below),
            ("^", [base, exponent]) => {
                self.is_natural(exponent)
                    || is(">", base)
                    || self.is_whole(exponent) && is("!=", base)
            }
            ("!" | "harmonic", [count]) => self.is_natural(count),
            ("fib", [count]) | ("binom", [_, count]) => self.is_whole(count),
            (_, arguments) => {
                let names =
                    Vec::from_iter((0..arguments.len()).map(|n| Term::leaf(format!("X{n}"))));
                let general = call.with_arguments(names);
                let values: Substitution =
                    general.variables().into_iter().zip(arguments.iter().cloned()).collect();
                domain(&general).iter().all(|condition| self.plainly(&values.apply(condition)))
            }
        }
    }

    /// `term` without the `if`s whose tests are settled.
    pub(super) fn settled(&self, term: &Term) -> Term {
        if !term.may_hold("if") {
            return term.clone();
        } else if let Some((inside, ranged)) = self.within(term) {
            let ends = ranged.arguments()[1..].iter().map(|end| self.settled(end));
            let body = inside.settled(&ranged.arguments()[0]);
            return ranged.with_arguments(Vec::from_iter([body].into_iter().chain(ends)));
        }
        let ("if", [test, then, otherwise]) = term.parts() else {
            return term.map_arguments(|part| self.settled(part));
        };
        match self.decided(&self.settled(test)) {
            Some(holds) => self.settled(if holds { then } else { otherwise }),
            None => term.map_arguments(|part| self.settled(part)),
        }
    }

    pub(super) fn decided(&self, test: &Term) -> Option<bool> {
        if self.plainly(test) {
            Some(true)
        } else {
            self.plainly(&negation(test.clone())).then_some(false)
        }
    }
}

/// With an unknown for each quotient by more than a numeral. Clearing those would make products of
/// what is linear in the sums.
fn undivided(term: &Term) -> Term {
    match term.parts() {
        ("/", both @ [_, below]) if !below.is_numeral() => Term::new("a quotient", both),
        _ => term.map_arguments(undivided),
    }
}

/// Names for the parts that the algebra must not look into.
struct Abstraction<'a> {
    facts: &'a Facts<'a>,
    parts: Vec<Term>,
}

impl Abstraction<'_> {
    fn of(&mut self, term: &Term) -> Term {
        let closed = if term.binding().is_some() { 2 } else { 0 };
        let mut parts = term.arguments().to_vec();
        parts[closed..].iter_mut().for_each(|part| *part = self.of(part));
        let term = term.with_arguments(parts);
        if !self.facts.is_recursive(&term) {
            return term;
        }
        let assumptions = &Assumptions::default().spending(self.facts.budget);
        let is_same = |old: &Term| {
            let mut pairs = old.arguments().iter().zip(term.arguments()).skip(closed);
            old.same_head(&term)
                && (closed == 0 || has_same_body(old, &term))
                && pairs.all(|(a, b)| equal(a, b, assumptions))
        };
        let number = self.parts.iter().position(is_same).unwrap_or(self.parts.len());
        self.parts.extend((number == self.parts.len()).then_some(term));
        Term::leaf(format!("part {number}"))
    }

    fn set_of(&self, unknown: &Term) -> NumberSet {
        let Facts { names, numbers, .. } = self.facts;
        let part = unknown
            .name()
            .strip_prefix("part ")
            .and_then(|it| self.parts.get(it.parse::<usize>().ok()?));
        match (part, unknown.parts()) {
            (Some(ranged), _) if ranged.binding().is_some() => {
                // The premises may speak of this very sum.
                match (Facts { premises: Vec::new(), ..self.facts.clone() }).within(ranged) {
                    Some((inside, ranged)) if inside.is_whole(&ranged.arguments()[0]) => {
                        NumberSet::Integers
                    }
                    _ => NumberSet::Reals,
                }
            }
            (Some(_), _) if numbers.is_natural => NumberSet::Naturals,
            (None, ("fib", [_])) => NumberSet::Integers,
            _ => names
                .iter()
                .find(|(name, _)| name == unknown)
                .map_or(NumberSet::Reals, |(_, set)| *set),
        }
    }
}

/// Whether two sums, or two products, differ only in their ranges.
pub(super) fn has_same_body(a: &Term, b: &Term) -> bool {
    let body = |ranged: &Term| ranged.binding().map(|binding| binding.at(&Term::leaf("the index")));
    a.same_head(b) && body(a).zip(body(b)).is_some_and(|(a, b)| a.is_alpha_equivalent(&b))
}
