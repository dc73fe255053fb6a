//! The line that the methods are tried on, and what they all want to know of it.

use super::miss::Miss;
use super::moves::Move;
use super::search::{Solver, Visit};
use crate::scope::{Scope, Summand};
use num_traits::One;
use rippler_algebra::{
    Rational, multiplicands, product_of, relation, simplify, sum_of, summands, tidy,
};
use rippler_kernel::derivation::equation::{INTEGER, Instance, gap};
use rippler_logic::term::{Rule, Substitution, Term};
use std::cell::{Cell, OnceCell};

pub const CIRCULAR: [&str; 6] = ["sin", "cos", "tan", "sec", "csc", "cot"];
/// The names that new integers are given.
pub const INTEGERS: [&str; 3] = ["n", "m", "k"];
const MOST_REWRITES: usize = 60;
const MOST_REWRITTEN_SYMBOLS: usize = 1_500;

pub struct Goal<'a> {
    pub solver: &'a Solver<'a>,
    pub equation: &'a Term,
    pub scope: &'a Scope,
    pub trail: Option<&'a Visit<'a>>,
    simplified: OnceCell<Term>,
    summands: OnceCell<Vec<Summand>>,
    offenders: OnceCell<Vec<Term>>,
    /// Whether the method now being tried has given up on some part of its work.
    gave_up: Cell<bool>,
}

pub fn equation(left: &Term, right: &Term) -> Term {
    relation("=", left, right)
}

pub fn equals_zero(left: &Term) -> Term {
    equation(left, &Term::integer(0))
}

pub fn bindings<const N: usize>(pairs: [(&str, &Term); N]) -> Substitution {
    pairs.into_iter().map(|(name, value)| (name.into(), value.clone())).collect()
}

pub fn whole_number(term: &Term) -> Option<i64> {
    term.as_rational().filter(Rational::is_integer)?.numer().try_into().ok()
}

/// Whether it is written with a minus sign in front.
pub fn has_minus(term: &Term) -> bool {
    match term.parts() {
        ("-", [_]) => true,
        ("+" | "-" | "*" | "/", [first, _]) => has_minus(first),
        _ => false,
    }
}

/// A product as its rational factor and the rest.
pub fn split_rational(term: &Term) -> (Rational, Term) {
    let (mut number, mut rest) = (Rational::one(), Vec::new());
    for factor in multiplicands(term) {
        match factor.as_rational() {
            Some(own) => number *= own,
            None => rest.push(factor),
        }
    }
    (number, product_of(rest))
}

/// `coefficient * term`, without a needless 1.
pub fn multiple(coefficient: &Term, term: &Term) -> Term {
    match (coefficient.parts(), term.parts()) {
        (("1", []), _) => term.clone(),
        (_, ("1", [])) => coefficient.clone(),
        (("-", [one]), _) if one.name() == "1" => -term,
        (_, ("/", [above, below])) => multiple(coefficient, above) / below,
        (_, ("*", [first, second])) => multiple(coefficient, first) * second,
        _ => coefficient * term,
    }
}

pub fn sum_of_summands<'a>(parts: impl IntoIterator<Item = &'a Summand>) -> Term {
    let terms = |summand: &Summand| match summand.varying.parts() {
        ("1", []) => summands(&summand.coefficient),
        _ => vec![multiple(&summand.coefficient, &summand.varying)],
    };
    sum_of(parts.into_iter().flat_map(terms))
}

impl<'a> Goal<'a> {
    pub fn new(
        solver: &'a Solver<'a>,
        equation: &'a Term,
        scope: &'a Scope,
        trail: Option<&'a Visit<'a>>,
    ) -> Goal<'a> {
        let (simplified, summands, offenders, gave_up) = Default::default();
        Goal { solver, equation, scope, trail, simplified, summands, offenders, gave_up }
    }

    /// What a method makes of the line, or why it makes nothing.
    pub fn attempt(
        &'a self,
        method: fn(&'a Goal<'a>) -> Option<Move<'a>>,
    ) -> Result<Move<'a>, Miss> {
        self.gave_up.set(false);
        method(self)
            .ok_or_else(|| if self.gave_up.get() { Miss::GaveUp } else { Miss::DoesNotApply })
    }

    /// A result that a method needs. If it was given up on, so is the method.
    pub fn obtain<T>(&self, result: Result<T, impl Into<Miss>>) -> Option<T> {
        result
            .map_err(|reason| self.gave_up.set(self.gave_up.get() || reason.into() == Miss::GaveUp))
            .ok()
    }

    /// Gives up on a method that would apply, but to something larger than it allows.
    pub fn limit(&self, is_within: bool) -> Option<()> {
        self.obtain(if is_within { Ok(()) } else { Err(Miss::GaveUp) })
    }

    pub fn unknown(&self) -> &'a Term {
        &self.scope.unknown
    }

    pub fn left(&self) -> &'a Term {
        &self.equation.arguments()[0]
    }

    pub fn right(&self) -> &'a Term {
        &self.equation.arguments()[1]
    }

    pub fn varies(&self, term: &Term) -> bool {
        self.scope.varies(term)
    }

    pub fn occurrences(&self, term: &Term) -> usize {
        term.subterms().filter(|part| *part == self.unknown()).count()
    }

    pub fn simplify(&self, term: &Term) -> Term {
        simplify(term, &self.scope.known)
    }

    pub fn tidy(&self, term: &Term) -> Term {
        tidy(term, &self.scope.known)
    }

    pub fn holds(&self, formula: &Term) -> bool {
        self.scope.decide(formula) == Some(true)
    }

    /// The equation with each side simplified.
    pub fn simplified(&self) -> &Term {
        self.simplified.get_or_init(|| self.equation.map_arguments(|side| self.simplify(side)))
    }

    /// The summands of the left side less the right; any that is free of the unknown comes last.
    pub fn summands(&self) -> &[Summand] {
        self.summands.get_or_init(|| self.summands_of(self.equation))
    }

    pub fn summands_of(&self, line: &Term) -> Vec<Summand> {
        let mut summands = self.scope.summands(&gap(line));
        summands.sort_by_key(|summand| !self.varies(&summand.varying));
        summands
    }

    /// The summands that hold the unknown, and the value of the other if there is one.
    pub fn varying_summands(&self) -> (&[Summand], Option<&Term>) {
        match self.summands() {
            [rest @ .., last] if !self.varies(&last.varying) => (rest, Some(&last.coefficient)),
            all => (all, None),
        }
    }

    /// PRESS's *offending set*: the parts that keep the simplified equation from being rational
    /// in the unknown, and the unknown itself if it stands outside them.
    pub fn offenders(&self) -> &[Term] {
        self.offenders.get_or_init(|| self.offenders_of(self.simplified()))
    }

    pub fn offenders_of(&self, line: &Term) -> Vec<Term> {
        let (mut found, mut pending) = (Vec::new(), vec![line]);
        while let Some(term) = pending.pop() {
            match term.parts() {
                _ if !self.varies(term) => {}
                ("=" | "+" | "-" | "*" | "/", parts) => pending.extend(parts.iter().rev()),
                ("^", [base, exponent]) if whole_number(exponent).is_some() => pending.push(base),
                _ if found.contains(term) => {}
                _ => found.push(term.clone()),
            }
        }
        found
    }

    pub fn has_offender(&self, names: &[&str]) -> bool {
        self.offenders().iter().any(|offender| names.contains(&offender.name().as_str()))
    }

    pub fn has_only_offenders(&self, names: &[&str]) -> bool {
        self.offenders().iter().all(|offender| names.contains(&offender.name().as_str()))
    }

    /// Whether a step of this name led to this line.
    pub fn came_by(&self, name: &str) -> bool {
        std::iter::successors(self.trail, |visit| visit.earlier)
            .any(|visit| visit.steps.iter().any(|by| by == name))
    }

    /// The rule under a substitution, with a new integer if it wants one, if its conditions hold.
    pub fn instance(&self, rule: &Rule, mut substitution: Substitution) -> Option<Instance> {
        if substitution.get(INTEGER).is_none() && rule.right.contains(&Term::leaf(INTEGER)) {
            substitution.bind(&INTEGER.into(), &self.scope.fresh(&INTEGERS));
        }
        let mut conditions = rule.conditions.iter().map(|condition| substitution.apply(condition));
        let applies = conditions.all(|condition| self.holds(&condition));
        applies.then(|| Instance { rule: rule.clone(), substitution })
    }

    /// The first of the rules that applies to the whole term.
    pub fn first_instance(&self, rules: &[Rule], term: &Term) -> Option<Instance> {
        rules.iter().find_map(|rule| self.instance(rule, Substitution::matching(&rule.left, term)?))
    }

    /// Rewrites the parts that hold the unknown until no rule applies that `admits` allows.
    pub fn exhaust(
        &self,
        line: &Term,
        rules: &[Rule],
        admits: impl Fn(&Rule, &Substitution) -> bool,
    ) -> Option<Vec<Instance>> {
        let (mut line, mut used) = (line.clone(), Vec::new());
        loop {
            self.limit(used.len() < MOST_REWRITES && line.size() < MOST_REWRITTEN_SYMBOLS)?;
            self.limit(self.solver.budget.spend(line.size() * rules.len()).is_ok())?;
            let at = |part: &Term| {
                rules.iter().find_map(|rule| {
                    let substitution = Substitution::matching(&rule.left, part)?;
                    admits(rule, &substitution).then(|| self.instance(rule, substitution))?
                })
            };
            let Some(instance) = line.subterms().filter(|part| self.varies(part)).find_map(at)
            else {
                return Some(used);
            };
            line = line.replace_all(&instance.left(), &instance.right());
            used.push(instance);
        }
    }

    /// A move that has no step yet.
    pub fn begin(&'a self) -> Move<'a> {
        Move::new(self)
    }
}
