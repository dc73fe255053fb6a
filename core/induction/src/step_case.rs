//! The step case: ripple, fertilize, and call the critics if either fails.

use super::base_case::Part;
use super::fertilize::{Fertilized, Fertilizing};
use super::goal::{Attempt, Context, Effort, Hypothesis};
use super::planner::Planner;
use super::ripple::Stage;
use super::split::{Split, logical_split};
use rippler_kernel::derivation::proof::{Critique, sequent, truth};
use rippler_kernel::derivation::prose;
use rippler_logic::budget::Exhausted;
use rippler_logic::term::Term;

/// One way to go on from a ripple. An attempt ends the step case; with none, the next is tried.
type Move = fn(&mut Planner, &mut StepCase, Effort) -> Option<Attempt>;

/// Tried first, in this order. None makes a lemma for the step case as it stands.
const METHODS: [Move; 7] = [
    fertilize_the_ripple,
    unblock_and_fertilize,
    evaluate,
    split_on_a_condition,
    fertilize_what_is_evaluated,
    split_on_a_constructor,
    take_hypotheses_as_premises,
];

/// Tried next, in this order, if new lemmas are allowed.
const CRITICS: [Move; 6] = [
    split_where_a_rule_then_applies,
    calculate_from_a_rippled_side,
    speculate_a_wave_rule,
    calculate_from_any_side,
    calculate_with_hypotheses_as_premises,
    split_further_in,
];

/// What each move leaves for those after it.
struct StepCase {
    rippled: Stage,
    /// The goal and the hypotheses, evaluated with no regard to the skeleton.
    evaluated: Stage,
    /// The uses of the hypotheses that left something unproved.
    fertilized: Vec<Fertilized>,
    /// On constructors, each with whether a rule would then apply at once.
    splits: Vec<(Split, bool)>,
    /// The evaluated goal, with instances of the hypotheses as premises.
    supposed: Option<Stage>,
}

fn fertilize_the_ripple(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    planner.fertilize(&case.rippled, &mut case.fertilized, effort)
}

fn unblock_and_fertilize(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    let unblocked = planner.ripple(planner.unblock(&case.rippled, effort)?, effort);
    planner.fertilize(&unblocked, &mut case.fertilized, effort)
}

fn evaluate(planner: &mut Planner, case: &mut StepCase, effort: Effort) -> Option<Attempt> {
    let Ok(evaluated) = planner.evaluated(&case.rippled, effort) else {
        return Some(Attempt::endless().after(case.rippled.steps.clone()));
    };
    case.evaluated = evaluated;
    let is_proved = case.evaluated.goal == truth(true);
    is_proved.then(|| Attempt::default().after(case.evaluated.steps.clone()))
}

/// A rule that waits for a condition will ripple once that is known. The split loses nothing, so
/// the step case stands or falls with it.
fn split_on_a_condition(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    let split = planner.conditional_split(&case.evaluated.goal, effort)?;
    Some(planner.split_stage(&case.rippled, &split, effort))
}

fn fertilize_what_is_evaluated(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    planner.fertilize(&case.evaluated, &mut case.fertilized, effort)
}

fn split_on_a_constructor(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    case.splits = planner.constructor_splits(&case.evaluated.goal, &case.evaluated.context);
    case.by_splits(planner, |_| true, effort.without_lemmas())
}

fn take_hypotheses_as_premises(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    case.supposed = planner.supposing(&case.evaluated);
    planner.finish_stage(case.supposed.as_ref().unwrap_or(&case.evaluated), effort.without_lemmas())
}

fn split_where_a_rule_then_applies(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    case.by_splits(planner, |is_direct| is_direct, effort)
}

fn calculate_from_a_rippled_side(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    let mut ways = case.fertilized.iter().filter(|way| suits_calculation(way, effort));
    ways.find_map(|way| planner.finish_stage(&way.stage, effort))
}

fn speculate_a_wave_rule(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    planner.speculate(&case.rippled, effort)
}

fn calculate_from_any_side(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    let mut ways = case.fertilized.iter().filter(|way| !suits_calculation(way, effort));
    ways.find_map(|way| planner.finish_stage(&way.stage, effort))
}

/// Calculation suits a side that is fully rippled; but a round that explores comes after one in
/// which it has failed.
fn suits_calculation(way: &Fertilized, effort: Effort) -> bool {
    way.how != Fertilizing::WithoutRippling && !effort.explores
}

fn calculate_with_hypotheses_as_premises(
    planner: &mut Planner,
    case: &mut StepCase,
    effort: Effort,
) -> Option<Attempt> {
    // An equation that has rewritten the goal has no more to give as a premise.
    let is_equation = |hypothesis: &Hypothesis| sequent(&hypothesis.formula).1.name() == "=";
    if !case.fertilized.is_empty() && case.rippled.context.hypotheses.iter().all(is_equation) {
        return None;
    }
    planner.finish_stage(case.supposed.as_ref().unwrap_or(&case.evaluated), effort)
}

fn split_further_in(planner: &mut Planner, case: &mut StepCase, effort: Effort) -> Option<Attempt> {
    let once = Effort { splits: effort.splits.min(1), ..effort };
    case.by_splits(planner, |is_direct| effort.explores && !is_direct, once)
}

impl StepCase {
    fn new(rippled: Stage) -> StepCase {
        let evaluated = Stage::new(&rippled.goal, &Context::default());
        StepCase { rippled, evaluated, fertilized: Vec::new(), splits: Vec::new(), supposed: None }
    }

    fn by_splits(
        &self,
        planner: &mut Planner,
        is_wanted: impl Fn(bool) -> bool,
        effort: Effort,
    ) -> Option<Attempt> {
        let mut splits = self.splits.iter().filter(|(_, is_direct)| is_wanted(*is_direct));
        splits.find_map(|(split, _)| planner.split_stage(&self.rippled, split, effort).proof())
    }
}

impl Planner<'_> {
    pub fn case(&mut self, goal: &Term, context: &Context, effort: Effort) -> Attempt {
        if goal.has_binders() {
            return self.existential_case(goal, context, effort);
        } else if context.hypotheses.is_empty() {
            return self.finish(goal, context, effort);
        }
        let mut context = context.clone();
        let Ok(record) = self.simplify(goal, &mut context, Part::Premises, effort) else {
            return Attempt::endless();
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

    fn step(&mut self, rippled: Stage, effort: Effort) -> Attempt {
        let mut case = StepCase::new(rippled);
        let mut first_of = |moves: &[Move]| moves.iter().find_map(|go| go(self, &mut case, effort));
        first_of(&METHODS)
            .or_else(|| effort.allows_lemmas().then(|| first_of(&CRITICS))?)
            .unwrap_or_else(|| self.furthest(case, effort.without_lemmas()))
    }

    /// Tries each way to use the hypotheses, and adds the new ones that fail to `tried`.
    fn fertilize(
        &mut self,
        stage: &Stage,
        tried: &mut Vec<Fertilized>,
        effort: Effort,
    ) -> Option<Attempt> {
        let ways = match self.strongly(stage, effort) {
            Some(strong) => vec![strong],
            None => self.weakly(stage, effort),
        };
        for way in ways {
            if tried.iter().all(|old| old.stage.goal != way.stage.goal) {
                if let Some(proof) = self.finish_stage(&way.stage, effort.without_lemmas()) {
                    return Some(proof);
                }
                tried.push(way);
            }
        }
        None
    }

    fn evaluated(&self, stage: &Stage, effort: Effort) -> Result<Stage, Exhausted> {
        let mut next = stage.clone();
        let record = self.simplify(&stage.goal, &mut next.context, Part::Whole, effort)?;
        let has_changed = !record.steps.is_empty();
        next.advance(record.steps);
        if next.goal == truth(true) {
            return Ok(next);
        }
        let has_changed = self.restate(&mut next, &self.evaluator(effort), true) || has_changed;
        Ok(if has_changed { next } else { Stage { context: next.context, ..stage.clone() } })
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
    fn furthest(&mut self, case: StepCase, effort: Effort) -> Attempt {
        let StepCase { rippled, fertilized, .. } = case;
        let blocked = rippled.rippled.as_ref().map(|(conclusion, _)| conclusion.clone());
        let attempt = match fertilized.into_iter().next().filter(|_| self.tries_every_case) {
            Some(Fertilized { stage, .. }) => {
                self.finish(&stage.goal, &stage.context, effort).after(stage.steps)
            }
            None if blocked.is_some() => {
                let why = self.why_blocked(&rippled, effort);
                Attempt::stopped(why).after(rippled.steps)
            }
            None => Attempt::stopped("The conclusion has no difference match with the hypothesis."),
        };
        Attempt { blocked, ..attempt }
    }
}
