//! Tests at sample points, for what the algebra cannot show.

use super::replay::Replay;
use crate::Assurance;
use crate::check::{Flaw, require};
use crate::derivation::equation::{Case, Solved, parameters};
use rippler_algebra::{Assumptions, NoValue, NumberSet, Point, Sampler, domain};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

const POINTS: usize = 8;
const WORK_FOR_EACH_CASE: u64 = 5_000_000;
/// Seeking a false root only backs up an exact check, so it is kept short.
const POINTS_FOR_EACH_ROOT: usize = 3;
const WORK_FOR_EACH_ROOT: u64 = 200_000;

/// Values for the names in `terms`, at which the facts and the conditions hold. There may be none.
pub fn points(
    conditions: &[Term],
    terms: &[Term],
    facts: &Assumptions,
    count: usize,
    budget: &Budget,
) -> Vec<Point> {
    let conditions = [facts.facts(), conditions].concat();
    let with_set = |name: Term| {
        let set = if facts.is_integer(&name) { NumberSet::Integers } else { NumberSet::Reals };
        (name, set)
    };
    let everything = Term::new("and", [&conditions, terms].concat());
    let names: Vec<_> = parameters(&everything).into_iter().map(with_set).collect();
    Sampler::new(&names, &conditions).near(terms).spending(budget).points(count).unwrap_or_default()
}

impl Replay<'_> {
    /// Whether two cases agree at some points within each. If so, the answer is merely tested.
    pub fn agree_at_samples(
        &mut self,
        derived: &Case,
        written: &Case,
        facts: &Assumptions,
    ) -> bool {
        self.assurance = Assurance::Tested;
        let terms = [derived, written].map(|case| Case::line(std::slice::from_ref(case)));
        let sides = || derived.equation.arguments().iter().zip(written.equation.arguments());
        let is_within = |inner: &Case, outer: &Case| {
            let share = self.budget.share(WORK_FOR_EACH_CASE);
            let within = points(&inner.conditions, &terms, facts, POINTS, &share);
            let agrees = |point: &Point| {
                outer.conditions.iter().all(|formula| point.holds(formula) == Ok(true))
                    && domain(&written.equation).iter().all(|need| point.holds(need) == Ok(true))
                    && sides().all(|(left, right)| point.agree(left, right) == Ok(true))
            };
            // Cases that differ only at an edge would pass any number of tests elsewhere.
            let on_edge = |formula: &Term| {
                let edge = [&inner.conditions[..], &[Term::new("=", formula.arguments())]].concat();
                points(&edge, &terms, facts, 2, &share.share(WORK_FOR_EACH_CASE / 10))
            };
            let conditions = inner.conditions.iter().chain(&outer.conditions);
            let mut edges = conditions.filter(|formula| has_edge(formula)).flat_map(on_edge);
            !within.is_empty() && within.iter().all(agrees) && edges.all(|point| agrees(&point))
        };
        derived.equation.same_head(&written.equation)
            && is_within(derived, written)
            && is_within(written, derived)
    }
}

fn has_edge(formula: &Term) -> bool {
    matches!(formula.name().as_str(), "<" | "<=" | ">" | ">=" | "!=")
        && !parameters(formula).is_empty()
}

/// Puts each root into the equation, as a guard against a fault in the algebra or in a rule. This
/// can only refute: no assurance rests on it.
pub fn seek_false_root(solved: &Solved, facts: &Assumptions, budget: &Budget) -> Result<(), Flaw> {
    let [left, right] = solved.equation().arguments() else { return Ok(()) };
    solved.solutions.iter().try_for_each(|root| {
        let share = budget.share(WORK_FOR_EACH_ROOT.min(budget.remaining() / 2));
        let mut facts = facts.clone();
        root.integers.iter().for_each(|integer| facts.declare_integer(integer));
        let [left, right] =
            [left, right].map(|side| side.replace_all(&solved.unknown, &root.value));
        let sides = [left.clone(), right.clone()];
        let count = if parameters(&(&left - &right)).is_empty() { 1 } else { POINTS_FOR_EACH_ROOT };
        let is_refuted = |point: &Point| {
            matches!(point.agree(&left, &right), Ok(false) | Err(NoValue::Undefined))
        };
        let points = points(&root.when, &sides, &facts, count, &share);
        require(!points.iter().any(is_refuted), &format!("{} is no root", root.value))
    })
}
