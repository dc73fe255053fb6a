//! Matching the parts that hold the unknown (§2.1), depth first.
//!
//! Each function is given the rest of the match as `then`, and goes on to its next alternative
//! when that fails.

use super::bags::{Unknown, as_divisor, is_bag, without};
use crate::Miss;
use rippler_algebra::{Assumptions, domain, power, product_of, simplify, sum_of};
use rippler_kernel::derivation::equation::algebraic::{
    Effort, Match, Move, Operation, Reason, Transform,
};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The ways of matching one pair of parts that are kept.
const MOST_ALTERNATIVES: usize = 8;
/// The pairs tried in one match. Bags of alike members have factorially many.
const MOST_PAIRS: usize = 2_000;

/// What a transform may do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Multiply both sides of the rule, add to them, and substitute.
    BothSides,
    /// Add and substitute: multiplying would spoil the summands that are already matched.
    Adding,
    Variables,
}

/// A match so far.
#[derive(Clone, Default)]
pub struct Progress {
    pub moves: Vec<Move>,
    pub conditions: Vec<Term>,
}

pub type Then<'a> = &'a dyn Fn(Progress) -> Option<Progress>;
type Memo = FxHashMap<(Term, Term), Rc<[Progress]>>;

impl Progress {
    fn operations(&self) -> impl Iterator<Item = &Operation> {
        self.moves.iter().flat_map(|step| &step.operations)
    }

    pub fn instantiate(&self, term: &Term) -> Term {
        let substitutions = self.operations().filter(|op| matches!(op, Operation::Substitute(..)));
        substitutions.fold(term.clone(), |term, operation| operation.apply(&term))
    }

    /// A part of the pattern's own sum, multiplied as the whole has been.
    fn scaled(&self, part: &Term, reach: Reach) -> Term {
        let factor = self.operations().find_map(|operation| match operation {
            Operation::Multiply(factor) if reach == Reach::Adding => Some(factor),
            _ => None,
        });
        self.instantiate(&factor.map_or(part.clone(), |factor| part * factor))
    }

    pub fn and(&self, step: Move) -> Progress {
        let mut further = self.clone();
        further.moves.push(step);
        further
    }
}

pub fn step(pattern: &Term, expression: &Term, reason: Reason, operations: Vec<Operation>) -> Move {
    Move { pattern: pattern.clone(), expression: expression.clone(), reason, operations }
}

pub fn binding(variable: &Term, value: &Term) -> Move {
    let substitution = Operation::Substitute(variable.name().clone(), value.clone());
    step(variable, value, Reason::Bound, vec![substitution])
}

pub struct Matcher<'a> {
    pub pattern: &'a Term,
    expression: &'a Term,
    pub unknown: Unknown<'a>,
    pub variables: Vec<Term>,
    pub assumptions: &'a Assumptions,
    pub budget: &'a Budget<'a>,
    memo: RefCell<Memo>,
    effort: Cell<Effort>,
}

impl<'a> Matcher<'a> {
    pub fn new(
        pattern: &'a Term,
        expression: &'a Term,
        unknown: Unknown<'a>,
        assumptions: &'a Assumptions,
        budget: &'a Budget<'a>,
    ) -> Matcher<'a> {
        let variables = pattern.variables().into_iter().map(Term::leaf);
        let variables = variables.filter(|variable| !expression.contains(variable)).collect();
        let (memo, effort) = Default::default();
        Matcher { pattern, expression, unknown, variables, assumptions, budget, memo, effort }
    }

    /// The first match that follows these opening moves.
    pub fn run(&self, reach: Reach, opening: Vec<Move>) -> Result<Match, Miss> {
        let start = Progress { moves: opening, conditions: Vec::new() };
        let pattern = start.instantiate(self.pattern);
        let bags = [&pattern, self.expression].map(|side| self.unknown.summands(side));
        let finish = |progress| self.with_conditions(self.with_defaults(progress));
        let Progress { moves, conditions } = match self.unknown.is_in(&pattern) {
            true => self.sums(&bags[0], &bags[1], reach, start, &finish),
            false => self.parts(&pattern, self.expression, start, &finish),
        }
        .ok_or_else(|| self.miss())?;
        Ok(Match {
            pattern: self.pattern.clone(),
            expression: self.expression.clone(),
            unknown: self.unknown.0.cloned(),
            features: [&pattern, self.expression].map(|side| self.unknown.features(side)),
            bags,
            transform: Transform(moves.iter().flat_map(|step| step.operations.clone()).collect()),
            moves,
            conditions,
            effort: self.effort.get(),
        })
    }

    fn miss(&self) -> Miss {
        let was_cut_short =
            self.budget.remaining() == 0 || self.effort.get().pairs_tried > MOST_PAIRS;
        if was_cut_short { Miss::GaveUp } else { Miss::DoesNotApply }
    }

    /// Adds what the transformed pattern needs in order to be defined, and drops what is known.
    fn with_conditions(&self, progress: Progress) -> Option<Progress> {
        let transformed = Transform(progress.operations().cloned().collect()).apply(self.pattern);
        let (mut known, mut conditions) = (self.assumptions.clone(), Vec::new());
        let given = domain(self.expression);
        let solved = progress.conditions.iter().map(|condition| progress.instantiate(condition));
        for needed in solved.chain(domain(&transformed)) {
            if given.contains(&needed) || self.unknown.is_in(&needed) {
                continue;
            }
            let condition = simplify(&needed, &known);
            match condition.name().as_str() {
                "true" => {}
                "false" => return None,
                _ => {
                    known.assume(&condition);
                    conditions.push(condition);
                }
            }
        }
        Some(Progress { conditions, ..progress })
    }

    fn note(&self, change: impl FnOnce(&mut Effort)) {
        let mut effort = self.effort.get();
        change(&mut effort);
        self.effort.set(effort);
    }

    /// Whether to try this pair from two bags.
    pub fn admits(&self, pattern: &Term, expression: &Term) -> bool {
        let is_alike = self.unknown.is_fuzzy_match(pattern, expression);
        self.note(|effort| match is_alike {
            true => effort.pairs_tried += 1,
            false => effort.pairs_rejected_by_features += 1,
        });
        let is_affordable = self.budget.spend(pattern.size() + expression.size()).is_ok();
        is_alike && is_affordable && self.effort.get().pairs_tried <= MOST_PAIRS
    }

    /// Goes on with each way in which `search` matches the pair, which the memo keeps.
    pub fn remembering(
        &self,
        pair: (Term, Term),
        progress: Progress,
        then: Then,
        search: impl FnOnce() -> Vec<Progress>,
    ) -> Option<Progress> {
        let known = self.memo.borrow().get(&pair).cloned();
        self.note(|effort| effort.answers_from_memo += usize::from(known.is_some()));
        let ways = known.unwrap_or_else(|| search().into());
        self.memo.borrow_mut().insert(pair, ways.clone());
        ways.iter().find_map(|way| {
            self.budget.spend(progress.moves.len() + 1).ok()?;
            let mut further = progress.clone();
            further.moves.extend(way.moves.iter().cloned());
            further.conditions.extend(way.conditions.iter().cloned());
            then(further)
        })
    }

    /// Matches two parts by substitution alone.
    pub fn parts(
        &self,
        pattern: &Term,
        expression: &Term,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        let pattern = &progress.instantiate(pattern);
        if pattern == expression {
            return then(progress);
        }
        if !self.unknown.is_in(pattern) {
            return (!self.unknown.is_in(expression))
                .then(|| self.free(pattern, expression, progress, then))?;
        }
        self.remembering((pattern.clone(), expression.clone()), progress, then, || {
            let ways = RefCell::new(Vec::new());
            self.varying(pattern, expression, &|way| {
                ways.borrow_mut().push(way);
                (ways.borrow().len() == MOST_ALTERNATIVES).then(Progress::default)
            });
            ways.into_inner()
        })
    }

    fn varying(&self, pattern: &Term, expression: &Term, then: Then) -> Option<Progress> {
        let start = Progress::default();
        if [pattern, expression].iter().any(|side| is_bag(side) && !self.unknown.is(side)) {
            let [own, other] = [pattern, expression].map(|side| self.unknown.summands(side));
            return self.sums(&own, &other, Reach::Variables, start, then);
        }
        if pattern.same_head(expression)
            && !self.unknown.is(pattern)
            && !self.unknown.is(expression)
        {
            return self.arguments(pattern.arguments(), expression.arguments(), start, then);
        }
        match pattern.parts() {
            ("^", [base, exponent]) if self.variables.contains(exponent) => {
                self.parts(base, expression, start.and(super::free::default(exponent, 1)), then)
            }
            _ => None,
        }
    }

    pub fn arguments(
        &self,
        own: &[Term],
        other: &[Term],
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        let ([first, own @ ..], [partner, other @ ..]) = (own, other) else {
            return then(progress);
        };
        self.parts(first, partner, progress, &|progress| self.arguments(own, other, progress, then))
    }

    /// Pairs off the members of two bags, the most complex of the expression's first.
    pub fn members(
        &self,
        own: &[Term],
        other: &[Term],
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        if own.len() != other.len() || own.is_empty() {
            return (own.len() == other.len()).then(|| then(progress))?;
        }
        let picked = self.unknown.most_complex(other).unwrap_or(0);
        (0..own.len()).filter(|&place| self.admits(&own[place], &other[picked])).find_map(|place| {
            let rest = |p| self.members(&without(own, place), &without(other, picked), p, then);
            match [&own[place], &other[picked]].map(as_divisor) {
                [Some(own), Some(other)] => self.parts(own, other, progress.clone(), &rest),
                [None, None] => self.parts(&own[place], &other[picked], progress.clone(), &rest),
                _ => None,
            }
        })
    }

    fn sums(
        &self,
        own: &[Term],
        other: &[Term],
        reach: Reach,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        let Some(picked) = self.unknown.most_complex(other) else {
            return self.leftovers(own, other, reach, progress, then);
        };
        let later = if reach == Reach::BothSides { Reach::Adding } else { reach };
        let candidates = (0..own.len()).filter(|&place| self.unknown.is_in(&own[place]));
        candidates.filter(|&place| self.admits(&own[place], &other[picked])).find_map(|place| {
            let (pattern, expression) = (progress.scaled(&own[place], reach), &other[picked]);
            let features = self.unknown.features(expression);
            let reason = Reason::Paired { member: own[place].clone(), features };
            let paired = progress.and(step(&pattern, expression, reason, Vec::new()));
            let (own, other) = (without(own, place), without(other, picked));
            let rest = |progress| self.sums(&own, &other, later, progress, then);
            let [first, second] = [&pattern, expression].map(|side| self.unknown.factors(side));
            self.members(&first.varying, &second.varying, paired, &|progress| {
                let coefficient = progress.instantiate(&product_of(first.free.iter().cloned()));
                let wanted = second.coefficient();
                let fit = || self.fill(&coefficient, wanted.as_ref(), 1, progress.clone(), &rest);
                let multiply =
                    || self.multiply(&coefficient, wanted.as_ref(), &progress).and_then(rest);
                // A variable that a later summand needs is left free for it.
                let is_needed =
                    |v: &Term| coefficient.contains(v) && own.iter().any(|s| s.contains(v));
                match reach {
                    Reach::BothSides
                        if !coefficient.is_leaf() && self.variables.iter().any(is_needed) =>
                    {
                        multiply().or_else(fit)
                    }
                    Reach::BothSides => fit().or_else(multiply),
                    _ => fit(),
                }
            })
        })
    }

    fn multiply(
        &self,
        coefficient: &Term,
        wanted: Option<&Term>,
        progress: &Progress,
    ) -> Option<Progress> {
        let wanted = wanted.cloned().unwrap_or(Term::leaf("1"));
        let factor =
            simplify(&(&wanted * power(coefficient, &Term::integer(-1))), self.assumptions);
        let operations = vec![Operation::Multiply(factor.clone())];
        (!matches!(factor.name().as_str(), "0" | "1"))
            .then(|| progress.and(step(coefficient, &wanted, Reason::Balanced, operations)))
    }

    /// Matches what is left of two sums when the expression's has no more of the unknown.
    fn leftovers(
        &self,
        own: &[Term],
        other: &[Term],
        reach: Reach,
        progress: Progress,
        then: Then,
    ) -> Option<Progress> {
        if let Some(place) = self.unknown.most_complex(own) {
            let free = self.unknown.factors(&progress.instantiate(&own[place])).free;
            let variable = free.iter().find(|factor| self.variables.contains(factor));
            let progress = match variable {
                _ if free.iter().any(|factor| factor.name() == "0") => progress,
                _ => progress.and(super::free::default(variable?, 0)),
            };
            return self.leftovers(&without(own, place), other, reach, progress, then);
        }
        let pattern = sum_of(own.iter().map(|member| progress.scaled(member, reach)));
        let expression = (!other.is_empty()).then(|| sum_of(other.iter().cloned()));
        self.fill(&pattern, expression.as_ref(), 0, progress.clone(), then).or_else(|| {
            (reach != Reach::Variables).then_some(())?;
            let surplus = simplify(&pattern, self.assumptions);
            let mut operations: Vec<_> = expression.iter().map(|e| signed(e, true)).collect();
            operations.extend((surplus.name() != "0").then(|| signed(&surplus, false)));
            let expression = expression.unwrap_or(Term::leaf("0"));
            (!operations.is_empty()).then_some(())?;
            then(progress.and(step(&surplus, &expression, Reason::Balanced, operations)))
        })
    }
}

/// Adding −3 is subtracting 3.
fn signed(summand: &Term, adds: bool) -> Operation {
    match summand.parts() {
        ("-", [positive]) => signed(positive, !adds),
        _ if adds => Operation::Add(summand.clone()),
        _ => Operation::Subtract(summand.clone()),
    }
}
