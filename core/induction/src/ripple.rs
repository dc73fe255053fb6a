//! Brings a step case toward its hypotheses.

use super::evaluation::{Evaluator, SHORT};
use super::goal::{Context, Effort, Hypothesis};
use super::planner::Planner;
use rippler_kernel::check::proof::{infer, keeps_sorts};
use rippler_kernel::derivation::proof::{Inference, conclusion_place, implication, sequent, truth};
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::term::{Annotated, Position, Term};
use rippler_rippling::ripple::{Fertilization, Move, Rippling};
use std::cell::RefCell;

/// A blocked ripple tries every order of its moves, which is seldom worth much.
const RIPPLE_BUDGET: u64 = 24_000;
const MOST_MATCHES: usize = 3;
/// How many matches are looked through for those with sorted skeletons.
const MOST_EXAMINED: usize = 12;
const MOST_NAMED: usize = 3;

/// A point in a step case at which the hypotheses might be used.
#[derive(Clone)]
pub struct Stage {
    /// From the step case's own goal.
    pub steps: Vec<Step>,
    pub goal: Term,
    pub context: Context,
    /// The conclusion, if it has just been rippled, and what the hypotheses can do for it.
    pub rippled: Option<(Annotated, Fertilization)>,
}

impl Stage {
    pub fn new(goal: &Term, context: &Context) -> Stage {
        Stage { steps: Vec::new(), goal: goal.clone(), context: context.clone(), rippled: None }
    }

    pub fn advance(&mut self, steps: impl IntoIterator<Item = Step>) {
        self.steps.extend(steps);
        if let Some(last) = self.steps.last() {
            (self.goal, self.rippled) = (last.after.erase(), None);
        }
    }
}

impl Planner<'_> {
    /// Ripples the conclusion as far as it goes, if it has a difference match.
    pub fn ripple(&self, mut stage: Stage, effort: Effort) -> Stage {
        let (premises, conclusion) = sequent(&stage.goal);
        let hypotheses = stage.context.hypotheses.iter();
        let givens: Vec<Term> = hypotheses.map(|own| sequent(&own.formula).1.clone()).collect();
        let evaluator = self.evaluator(effort);
        let scope = RefCell::new(evaluator.assuming(premises.clone()));
        let proof = |condition: &Term| scope.borrow_mut().proof(condition).ok().flatten();
        let judge = &|condition: &Term, _: &Term, _: &[usize]| proof(condition).is_some();
        let budget = &effort.budget.share(RIPPLE_BUDGET);
        let rippling = Rippling { givens: &givens, rules: &self.library.wave_rules, judge, budget };
        let Ok(starts) = rippling.starts(conclusion) else { return stage };
        let starts = starts.iter().take(MOST_EXAMINED);
        let starts = starts.filter(|start| self.has_sorted_skeletons(start, &stage.context));
        let Some(ripple) = rippling.first(starts.take(MOST_MATCHES)) else { return stage };
        let _ = effort.budget.spend(500);

        let place = conclusion_place(premises.len());
        let matched = Inference::Match(givens.clone());
        let first = matched.step("difference match", ripple.start.to_term(), Vec::new());
        let whole = |step: Step| {
            let subderivations = step.conditions.iter().map(proof).collect::<Option<_>>()?;
            let (after, place) =
                (implication(&premises, step.after.clone()), place.join(&step.place));
            Some(Step { after, place, subderivations, ..step })
        };
        let steps = std::iter::once(first).chain(ripple.moves.iter().flat_map(Move::steps));
        if let Some(steps) = steps.map(whole).collect::<Option<Vec<Step>>>() {
            stage.advance(steps);
            stage.rippled = Some((ripple.last().clone(), ripple.fertilization));
        }
        stage
    }

    /// A match knows no sorts, so it may keep the head of a list where the hypothesis has a list.
    pub fn has_sorted_skeletons(&self, start: &Annotated, context: &Context) -> bool {
        let is_sorted = |skeleton| infer(&self.definitions.signature, &context.fixed, skeleton);
        start.skeletons(MOST_EXAMINED).iter().all(|skeleton| is_sorted(skeleton).is_some())
    }

    /// Names the fronts that stopped the ripple, each within the call that holds it.
    pub fn why_blocked(&self, stage: &Stage, effort: Effort) -> Prose {
        let Some((conclusion, _)) = &stage.rippled else { return Prose::default() };
        let (rules, judge) = (&self.library.wave_rules, &|_: &Term, _: &Term, _: &[usize]| false);
        let rippling = Rippling { givens: &[], rules, judge, budget: effort.budget };
        let fronts = if self.tries_every_case { rippling.blocked(conclusion) } else { Vec::new() };
        let calls = fronts.iter().filter_map(|front| conclusion.at(front.place.split_last()?.1));
        let calls = calls.filter(|call| self.definitions.function(call.erase()).is_some());
        let mut calls: Vec<Term> = calls.map(|call| call.to_term()).take(MOST_NAMED).collect();
        calls.dedup();
        match calls.is_empty() {
            true => prose!["The ripple is blocked, and the hypothesis cannot be used."],
            false => prose![
                "The ripple is blocked: no wave-rule applies to ",
                Prose::joined(calls, " or to "),
                "."
            ],
        }
    }

    /// Evaluates the hypotheses, and the same parts of the goal, so that a skeleton which a case
    /// split has filled in no longer blocks the fronts. `None` if that changes nothing.
    pub fn unblock(&self, stage: &Stage, effort: Effort) -> Option<Stage> {
        let evaluator = Evaluator::new(self.definitions, None, effort.budget, SHORT);
        let mut next = stage.clone();
        self.restate(&mut next, &evaluator, false).then_some(())?;
        let hypotheses = stage.context.hypotheses.iter();
        let instances: Vec<Term> = hypotheses.map(|own| own.values.apply(&own.formula)).collect();
        let (premises, conclusion) = sequent(&stage.goal);
        let top = conclusion_place(premises.len());
        let (mut scope, mut record) =
            (evaluator.assuming(premises), Derivation::new(stage.goal.clone()));
        let mut done: Vec<Position> = Vec::new();
        for (place, part) in conclusion.places() {
            let is_shared = || instances.iter().any(|instance| instance.contains(part));
            if !done.iter().any(|above| place.starts_with(above)) && is_shared() {
                scope.at(&mut record, &top.join(&place)).ok()?;
                done.push(place);
            }
        }
        next.advance(record.steps);
        Some(next)
    }

    /// Evaluates each hypothesis under the goal's premises, and says whether any changed. One that
    /// evaluates further at the conclusion's own values is taken at those.
    pub fn restate(&self, stage: &mut Stage, evaluator: &Evaluator, keeps_general: bool) -> bool {
        let (premises, _) = sequent(&stage.goal);
        let evaluated = |formula: Term| {
            let mut record = Derivation::new(formula);
            let signature = &self.definitions.signature;
            let is_sound = evaluator.formula(&mut record, &premises).is_ok()
                && keeps_sorts(signature, &stage.context.fixed, &record.start, record.last());
            if is_sound { record } else { Derivation::new(record.start) }
        };
        let (mut hypotheses, mut steps) = (Vec::new(), Vec::new());
        for Hypothesis { formula, values } in &stage.context.hypotheses {
            let (general, special) = (evaluated(formula.clone()), evaluated(values.apply(formula)));
            let records = match values.apply(general.last()) == *special.last() {
                true => vec![general],
                false if keeps_general => vec![general, special],
                false => vec![special],
            };
            for record in records.into_iter().filter(|record| *record.last() != truth(true)) {
                hypotheses
                    .push(Hypothesis { formula: record.last().clone(), values: values.clone() });
                // An instance is a new hypothesis, even if it evaluates no further.
                if record.last() != formula {
                    let title = prose!["The hypothesis becomes ", record.last()];
                    let record = vec![Derivation { title, ..record }];
                    steps.push(Inference::Restate.step(
                        "evaluate the hypothesis",
                        stage.goal.clone(),
                        record,
                    ));
                }
            }
        }
        stage.context.hypotheses = hypotheses;
        let has_changed = !steps.is_empty();
        stage.advance(steps);
        has_changed
    }
}
