//! The step case: ripple, fertilize, and call the critics if either fails.

use super::base_case::Part;
use super::goal::{Attempt, Context, Effort, Hypothesis};
use super::planner::Planner;
use super::ripple::Stage;
use super::split::{Split, logical_split};
use rippler_kernel::derivation::proof::{Critique, HYPOTHESIS, sequent, truth};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

impl Planner<'_> {
    pub fn case(&mut self, goal: &Term, context: &Context, effort: Effort) -> Attempt {
        if context.hypotheses.is_empty() {
            return self.finish(goal, context, effort);
        }
        let mut context = context.clone();
        let Ok(record) = self.simplify(goal, &mut context, Part::Premises, effort) else {
            return Attempt::stopped("Evaluation did not come to an end.");
        };
        let goal = record.last();
        let attempt = if *sequent(goal).1 == truth(true) {
            self.finish(goal, &context, effort)
        } else if let Some(split) = sequent(goal).0.iter().find_map(logical_split) {
            self.split(goal, &split, &context, effort, Planner::case)
        } else {
            self.step(self.ripple(Stage::new(goal, &context), effort), effort)
        };
        attempt.after(record.steps)
    }

    /// Goes on from the first ripple. Whatever needs no new lemma is tried first.
    fn step(&mut self, rippled: Stage, effort: Effort) -> Attempt {
        let plain = effort.without_lemmas();
        let mut fertilized: Vec<Stage> = Vec::new();
        if let Some(proof) = self.fertilize(&rippled, &mut fertilized, plain) {
            return proof;
        }
        let unblocked = self.unblock(&rippled, effort).map(|stage| self.ripple(stage, effort));
        if let Some(stage) = &unblocked
            && let Some(proof) = self.fertilize(stage, &mut fertilized, plain)
        {
            return proof;
        }
        let Some(evaluated) = self.evaluated(&rippled, effort) else {
            return Attempt::stopped("Evaluation did not come to an end.").after(rippled.steps);
        };
        if evaluated.goal == truth(true) {
            return Attempt::default().after(evaluated.steps);
        }
        // A rule that waits for a condition will ripple once that is known.
        if let Some(split) = self.conditional_split(&evaluated.goal, effort) {
            return self.split_stage(&rippled, &split, effort);
        }
        if let Some(proof) = self.fertilize(&evaluated, &mut fertilized, plain) {
            return proof;
        }
        let splits = self.constructor_splits(&evaluated.goal, &evaluated.context);
        let supposed = self.supposing(&evaluated);
        let last = supposed.unwrap_or(evaluated);
        let proof = (splits.iter())
            .find_map(|(split, _)| self.split_stage(&rippled, split, plain).proof())
            .or_else(|| self.finish_stage(&last, plain))
            .or_else(|| self.patch(&rippled, &fertilized, &last, &splits, effort));
        proof.unwrap_or_else(|| self.furthest(rippled, fertilized, plain))
    }

    /// The critics, on the ripple, on what fertilization left, and on the goal with the hypotheses
    /// `supposed` as premises.
    fn patch(
        &mut self,
        rippled: &Stage,
        fertilized: &[Stage],
        supposed: &Stage,
        splits: &[(Split, bool)],
        effort: Effort,
    ) -> Option<Attempt> {
        effort.allows_lemmas().then_some(())?;
        let by_cases = |this: &mut Self, direct: bool, effort| {
            let mut splits = splits.iter().filter(|(_, is_direct)| *is_direct == direct);
            splits.find_map(|(split, _)| this.split_stage(rippled, split, effort).proof())
        };
        // Calculation suits a side that is fully rippled; but a round that explores comes after
        // one in which it has failed.
        let (early, late): (Vec<&Stage>, Vec<&Stage>) = fertilized.iter().partition(|stage| {
            !effort.explores && stage.steps.last().is_some_and(|last| last.by != HYPOTHESIS)
        });
        let is_equation = |own: &Hypothesis| sequent(&own.formula).1.name() == "=";
        let is_used_up =
            !fertilized.is_empty() && rippled.context.hypotheses.iter().all(is_equation);
        (by_cases(self, true, effort))
            .or_else(|| early.iter().find_map(|stage| self.finish_stage(stage, effort)))
            .or_else(|| self.speculate(rippled, effort))
            .or_else(|| late.iter().find_map(|stage| self.finish_stage(stage, effort)))
            .or_else(|| (!is_used_up).then(|| self.finish_stage(supposed, effort))?)
            .or_else(|| {
                let fewer = Effort { splits: effort.splits.min(1), ..effort };
                effort.explores.then(|| by_cases(self, false, fewer))?
            })
    }

    /// Tries each way to use the hypotheses, and adds the new ones that fail to `tried`.
    fn fertilize(
        &mut self,
        stage: &Stage,
        tried: &mut Vec<Stage>,
        effort: Effort,
    ) -> Option<Attempt> {
        let ways = match self.strongly(stage, effort) {
            Some(strong) => vec![strong],
            None => self.weakly(stage, effort),
        };
        for way in ways {
            if tried.iter().all(|old| old.goal != way.goal) {
                if let Some(proof) = self.finish_stage(&way, effort) {
                    return Some(proof);
                }
                tried.push(way);
            }
        }
        None
    }

    /// The goal and the hypotheses, evaluated with no regard to the skeleton.
    fn evaluated(&self, stage: &Stage, effort: Effort) -> Option<Stage> {
        let mut next = stage.clone();
        let record = self.simplify(&stage.goal, &mut next.context, Part::Whole, effort).ok()?;
        let has_changed = !record.steps.is_empty();
        next.advance(record.steps);
        if next.goal == truth(true) {
            return Some(next);
        }
        let has_changed = self.restate(&mut next, &self.evaluator(effort), true) || has_changed;
        Some(if has_changed { next } else { Stage { context: next.context, ..stage.clone() } })
    }

    fn finish_stage(&mut self, stage: &Stage, effort: Effort) -> Option<Attempt> {
        Some(self.finish(&stage.goal, &stage.context, effort).proof()?.after(stage.steps.clone()))
    }

    fn split_stage(&mut self, stage: &Stage, split: &Split, effort: Effort) -> Attempt {
        let mut attempt = self.split(&stage.goal, split, &stage.context, effort, Planner::case);
        if let (Split::Condition(condition, Some((call, rule))), Some((blocked, _))) =
            (split, &stage.rippled)
        {
            let critique = Critique {
                critic: "case split",
                blocked: blocked.to_term(),
                reading: prose![
                    "The rule ",
                    rule,
                    " matches ",
                    call,
                    ", but its condition is not known."
                ],
                patch: prose!["Split on whether ", condition, "."],
                lemma: None,
            };
            attempt = attempt.after([critique.step(&stage.goal)]);
        }
        attempt.after(stage.steps.clone())
    }

    /// What to show of a step case that failed.
    fn furthest(&mut self, rippled: Stage, fertilized: Vec<Stage>, effort: Effort) -> Attempt {
        let blocked = rippled.rippled.as_ref().map(|(conclusion, _)| conclusion.clone());
        let attempt = match fertilized.into_iter().next().filter(|_| self.tries_every_case) {
            Some(stage) => self.finish(&stage.goal, &stage.context, effort).after(stage.steps),
            None if blocked.is_some() => {
                let why = self.why_blocked(&rippled, effort);
                Attempt::stopped(why).after(rippled.steps)
            }
            None => Attempt::stopped("The conclusion has no difference match with the hypothesis."),
        };
        Attempt { blocked, ..attempt }
    }
}
