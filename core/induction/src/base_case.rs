//! Goals with no hypothesis to use: base cases, and what fertilization leaves.

use super::evaluation::{Evaluator, LONG, SHORT};
use super::goal::{Attempt, Context, Effort};
use super::planner::Planner;
use rippler_kernel::derivation::proof::{Inference, implication, sequent, truth};
use rippler_kernel::derivation::{Derivation, Step, prose};
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Polarity, Rule, Substitution, Term};

#[derive(Clone, Copy)]
pub enum Part {
    Premises,
    Whole,
}

impl Planner<'_> {
    pub fn evaluator<'s>(&'s self, effort: Effort<'s>) -> Evaluator<'s> {
        Evaluator::new(self.definitions, Some(&self.library), effort.budget, SHORT)
    }

    /// Evaluates part of `goal`, and uses up each premise that gives a constant its value.
    pub fn simplify(
        &self,
        goal: &Term,
        context: &mut Context,
        part: Part,
        effort: Effort,
    ) -> Result<Derivation, Exhausted> {
        let room = if context.fixed.is_empty() { LONG } else { SHORT };
        let evaluator = Evaluator::new(self.definitions, Some(&self.library), effort.budget, room);
        let mut record = Derivation::new(goal.clone());
        loop {
            while let Some(step) = substitution(record.last(), context) {
                effort.budget.spend(step.after.size())?;
                record.steps.push(step);
            }
            match part {
                Part::Premises => evaluator.premises(&mut record, &[])?,
                Part::Whole => evaluator.formula(&mut record, &[])?,
            }
            if definition(record.last(), context).is_none() {
                return Ok(record);
            }
        }
    }

    /// Symbolic evaluation, case splits, and lemmas for what they leave.
    pub fn finish(&mut self, goal: &Term, context: &Context, effort: Effort) -> Attempt {
        let mut context = Context { fixed: context.fixed.clone(), hypotheses: Vec::new() };
        let Ok(record) = self.simplify(goal, &mut context, Part::Whole, effort) else {
            return Attempt::endless();
        };
        let goal = record.last();
        let attempt = if *goal == truth(true) {
            Attempt::default()
        } else if let Some(split) = self.safe_split(goal, &context, effort) {
            self.split(goal, &split, &context, effort, Planner::finish)
        } else {
            let why = if effort.allows_lemmas() {
                "Evaluation goes no further, and no lemma was found for this."
            } else {
                "Evaluation goes no further."
            };
            self.unstick(goal, &context, effort).unwrap_or_else(|| Attempt::stopped(why))
        };
        attempt.after(record.steps)
    }

    fn unstick(&mut self, goal: &Term, context: &Context, effort: Effort) -> Option<Attempt> {
        if let Some(proof) =
            self.uses_algebra.then(|| self.by_algebra(goal, context, effort)).flatten()
        {
            return Some(proof);
        }
        let splits = self.constructor_splits(goal, context);
        let plain = effort.without_lemmas();
        let mut by_cases = splits
            .iter()
            .map(|(split, _)| self.split(goal, split, context, plain, Planner::finish));
        if let Some(proof) =
            by_cases.find(Attempt::is_proof).or_else(|| self.backward(goal, context, effort))
        {
            return Some(proof);
        }
        if !effort.allows_lemmas() {
            return None;
        }
        // A round that explores comes after one in which calculation has failed.
        (self.explore(goal, context, effort))
            .or_else(|| match self.invariants(goal, context, effort) {
                Some(invariants) => self.calculate_by(&invariants, goal, context, effort),
                None => self.calculate(goal, context, effort),
            })
            .or_else(|| {
                let (split, _) = splits.first().filter(|(_, is_direct)| *is_direct)?;
                self.split(goal, split, context, effort, Planner::finish).proof()
            })
    }

    /// A rule that only strengthens the goal, which evaluation must not use.
    fn backward(&mut self, goal: &Term, context: &Context, effort: Effort) -> Option<Attempt> {
        let effort = Effort { splits: effort.splits.checked_sub(1)?, ..effort };
        for rule in self.definitions.others.iter().filter(|rule| rule.backward_only) {
            effort.budget.spend(goal.size() * goal.depth()).ok()?;
            for (place, part) in
                goal.places().filter(|(at, _)| Polarity::at(goal, at) == Polarity::Positive)
            {
                let rule = Rule { both_ways: false, ..rule.clone() };
                let step = Substitution::matching(&rule.left, part).and_then(|substitution| {
                    self.evaluator(effort)
                        .rewrite(goal, place, &rule, substitution, &Substitution::new())
                        .ok()?
                });
                if let Some(step) = step
                    && let Some(proof) = self.finish(&step.after, context, effort).proof()
                {
                    return Some(proof.after([step]));
                }
            }
        }
        None
    }
}

/// A constant, and the value that a premise gives it.
fn definition(goal: &Term, context: &Context) -> Option<(Term, Term)> {
    sequent(goal).0.iter().find_map(|premise| {
        let ("=", [left, right]) = premise.parts() else { return None };
        let defines = |(constant, value): &(&Term, &Term)| {
            context.is_fixed(constant) && !value.contains(constant)
        };
        let (constant, value) = [(right, left), (left, right)].into_iter().find(defines)?;
        Some((constant.clone(), value.clone()))
    })
}

fn substitution(goal: &Term, context: &mut Context) -> Option<Step> {
    let (constant, value) = definition(goal, context)?;
    let (mut premises, conclusion) = sequent(goal);
    let sides = [constant.clone(), value.clone()];
    premises.retain(|premise| {
        premise.name() != "=" || !sides.iter().all(|s| premise.arguments().contains(s))
    });
    let after = implication(&premises, conclusion.clone()).replace_all(&constant, &value);
    context.replace(&constant, &value);
    let why = prose!["A premise says that ", &constant, " is ", &value, "."];
    Some(
        Inference::Substitute { constant, value }
            .step("substitute", after, Vec::new())
            .remark("Why", why),
    )
}
