//! Using the hypotheses.

use super::goal::{Effort, Hypothesis};
use super::library::{deciding, mirrored, rewriting, turned};
use super::planner::Planner;
use super::ripple::Stage;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::Step;
use rippler_kernel::derivation::proof::{
    HYPOTHESIS, Inference, STRONG_FERTILIZATION, WEAK_FERTILIZATION, conclusion_place, implication,
    sequent,
};
use rippler_logic::term::{Position, Rule, Substitution, Term};

const MOST_INSTANCES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Fertilizing {
    Strong,
    Weak,
    /// The hypothesis is used as any other rule, where no ripple has reached it.
    WithoutRippling,
}

impl Fertilizing {
    fn name(self) -> &'static str {
        match self {
            Fertilizing::Strong => STRONG_FERTILIZATION,
            Fertilizing::Weak => WEAK_FERTILIZATION,
            Fertilizing::WithoutRippling => HYPOTHESIS,
        }
    }
}

/// A step case once its hypotheses have been used.
pub struct Fertilized {
    pub stage: Stage,
    pub how: Fertilizing,
}

impl Planner<'_> {
    /// Replaces each instance of a hypothesis in the conclusion by `true`.
    pub fn strongly(&self, stage: &Stage, effort: Effort) -> Option<Fertilized> {
        let has_rippled =
            stage.rippled.as_ref().is_some_and(|(_, uses)| !uses.instances.is_empty());
        let how = if has_rippled { Fertilizing::Strong } else { Fertilizing::WithoutRippling };
        let rules = |formula: &Term| {
            let both = [Some(formula.clone()), mirrored(formula)].into_iter().flatten();
            both.map(|formula| deciding(how.name(), &formula)).collect()
        };
        let place = conclusion_place(sequent(&stage.goal).0.len());
        Some(Fertilized { stage: self.fertilized(stage, &place, &rules, effort)?, how })
    }

    /// The ways to rewrite one side of the conclusion by the hypotheses.
    pub fn weakly(&self, stage: &Stage, effort: Effort) -> Vec<Fertilized> {
        let (premises, conclusion) = sequent(&stage.goal);
        let top = conclusion_place(premises.len());
        let rewritten = |place: &Position, side: usize| {
            let mut uses = stage.rippled.iter().flat_map(|(_, uses)| &uses.weak);
            let has_rippled = uses.any(|own| own.side == Some(side));
            let how = if has_rippled { Fertilizing::Weak } else { Fertilizing::WithoutRippling };
            let rules = |formula: &Term| {
                let rule = rewriting(how.name(), formula)
                    .map(|rule| if side == 0 { rule } else { turned(&rule) });
                rule.into_iter().collect()
            };
            Some(Fertilized { stage: self.fertilized(stage, place, &rules, effort)?, how })
        };
        let ways = |places: [Position; 2]| -> Vec<Fertilized> {
            (0..2).filter_map(|side| rewritten(&places[side], side)).collect()
        };
        if conclusion.name() != "=" {
            return ways([top.clone(), top]);
        }
        let straight = ways([top.child(0), top.child(1)]);
        if straight.is_empty() { ways([top.child(1), top.child(0)]) } else { straight }
    }

    /// Uses the hypotheses, as the `rules` that each gives, wherever they fit below `place`.
    fn fertilized(
        &self,
        stage: &Stage,
        place: &Position,
        rules: &dyn Fn(&Term) -> Vec<Rule>,
        effort: Effort,
    ) -> Option<Stage> {
        let hypotheses = stage.context.hypotheses.iter();
        let uses: Vec<(Rule, &Hypothesis)> = hypotheses
            .flat_map(|own| rules(&own.formula).into_iter().map(move |rule| (rule, own)))
            .filter(|(rule, _)| !rule.left.is_variable())
            .collect();
        let part = stage.goal.at(place)?;
        effort.budget.spend(part.size() * (4 + uses.len())).ok()?;
        let (evaluator, mut steps) = (self.evaluator(effort), Vec::<Step>::new());
        let places: Vec<Position> = part.places().map(|(below, _)| place.join(&below)).collect();
        // Inner places first, so that each place is still there when its turn comes.
        for place in places.into_iter().rev() {
            // What one hypothesis leaves, as of a compiler's first operand, another may take further.
            let mut unused: Vec<&(Rule, &Hypothesis)> = uses.iter().collect();
            loop {
                let goal = steps.last().map_or(&stage.goal, |last| &last.after);
                let step = unused.iter().enumerate().find_map(|(number, (rule, hypothesis))| {
                    let substitution = Substitution::matching(&rule.left, goal.at(&place)?)?;
                    let step = evaluator.rewrite(
                        goal,
                        place.clone(),
                        rule,
                        substitution,
                        &hypothesis.values,
                    );
                    Some((number, step.ok()??))
                });
                let Some((number, step)) = step.filter(|(_, step)| step.after != *goal) else {
                    break;
                };
                unused.remove(number);
                steps.push(step);
            }
        }
        (!steps.is_empty()).then(|| {
            let mut next = stage.clone();
            next.advance(steps);
            next
        })
    }

    /// Makes premises of those instances of the hypotheses that speak of the goal's terms.
    pub fn supposing(&self, stage: &Stage) -> Option<Stage> {
        let mut instances: Vec<Term> = Vec::new();
        for Hypothesis { formula, values } in &stage.context.hypotheses {
            let is_call =
                |part: &&Term| !part.is_ground() && self.definitions.function(part).is_some();
            let matches = formula.subterms().filter(is_call).flat_map(|call| {
                stage.goal.subterms().filter_map(move |part| Substitution::matching(call, part))
            });
            let all = matches
                .chain([Substitution::new()])
                .map(|found| values.apply(&found.apply(formula)));
            let most = instances.len() + MOST_INSTANCES;
            for instance in all {
                let is_sorted = || {
                    infer(&self.definitions.signature, &stage.context.fixed, &instance).is_some()
                };
                if instances.len() < most && !instances.contains(&instance) && is_sorted() {
                    instances.push(instance);
                }
            }
        }
        let mut next = Some(stage.clone()).filter(|_| !instances.is_empty())?;
        for instance in instances {
            let after = implication(std::slice::from_ref(&instance), next.goal.clone());
            let step = Inference::Instance(instance).step(HYPOTHESIS, after, Vec::new());
            next.advance([step.remark("Why", "The hypothesis is taken as a premise.".into())]);
        }
        Some(next)
    }
}
