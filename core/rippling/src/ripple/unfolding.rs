//! Fronts in the given. From `p(x) + y`, the goal `x + y` has no difference match, since the given
//! has a symbol that the goal lacks. Difference unification finds that symbol, and rules then
//! unfold the goal until it has it too.

use super::Rippling;
use crate::matching::difference::unifiers;
use rippler_kernel::derivation::{Inference, Rewrite, Step};
use rippler_logic::budget::Exhausted;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Annotated, Polarity, Position, Rule, Substitution, Term};
use rustc_hash::FxHashSet;

/// The unifier that hides least of the given is sought among this many.
const MOST_UNIFIERS: usize = 8;
const MOST_UNFOLDINGS: usize = 8;

type Admits<'a> = &'a dyn Fn(&Term, &Term) -> bool;

/// The ways to unfold a goal as far toward the givens as the rules allow.
#[derive(Default)]
pub struct Unfoldings {
    pub ways: Vec<Vec<Step>>,
    /// The conditions that kept a rule from helping, each with the goal and place of the attempt.
    pub unmet: Vec<(Term, Term, Position)>,
    pub was_cut_short: bool,
}

fn hidden_symbols(term: &Annotated) -> usize {
    term.erase().size() - term.skeletons(1)[0].size()
}

impl Rippling<'_> {
    /// `given`, with fronts on as little as the goal lacks; `None` if they have no common skeleton.
    pub fn fronts_in_given(
        &self,
        goal: &Term,
        given: &Term,
        admits: Admits,
    ) -> Result<Option<Annotated>, Exhausted> {
        // The goal's variables are constants.
        let fixed = goal.variables().into_iter().map(|name| {
            let constant = Term::leaf(format!("'{name}"));
            (name, constant)
        });
        let goal = fixed.collect::<Substitution>().apply(goal);
        let all = unifiers(&goal, given, admits, self.budget)?;
        let best = all.iter().take(MOST_UNIFIERS).map(|found| found.right);
        Ok(best.min_by_key(hidden_symbols))
    }

    /// How many of the givens' symbols the goal lacks.
    fn lack(&self, goal: &Term, admits: Admits) -> Result<usize, Exhausted> {
        self.givens.iter().try_fold(0, |lack, given| {
            let fronts = self.fronts_in_given(goal, given, admits)?;
            Ok(lack + fronts.map_or(given.size(), |fronts| hidden_symbols(&fronts)))
        })
    }

    /// Every step lowers what the goal lacks, so unfolding ends whatever the rules.
    pub fn unfoldings(&self, goal: &Term, admits: Admits) -> Unfoldings {
        let mut found = Unfoldings::default();
        let search = self.lack(goal, admits).and_then(|lack| {
            self.unfold(goal, lack, admits, &mut Vec::new(), &mut FxHashSet::default(), &mut found)
        });
        Unfoldings { was_cut_short: search.is_err(), ..found }
    }

    fn unfold(
        &self,
        goal: &Term,
        lack: usize,
        admits: Admits,
        path: &mut Vec<Step>,
        seen: &mut FxHashSet<Term>,
        found: &mut Unfoldings,
    ) -> Result<(), Exhausted> {
        let mut goes_on = false;
        for step in if lack == 0 { Vec::new() } else { self.plain_rewrites(goal)? } {
            let (after, lack_after) = (step.after.clone(), self.lack(&step.after, admits)?);
            if lack_after >= lack {
                continue;
            }
            if let Some(condition) = self.unmet_condition(goal, &step) {
                found.unmet.push((condition.clone(), goal.clone(), step.place.clone()));
                continue;
            }
            goes_on = true;
            if found.ways.len() < MOST_UNFOLDINGS && seen.insert(after.clone()) {
                path.push(step);
                self.unfold(&after, lack_after, admits, path, seen, found)?;
                path.pop();
            }
        }
        if !goes_on && !path.is_empty() {
            found.ways.push(path.clone());
        }
        Ok(())
    }

    /// Every use of a rule in the unannotated `goal`, whether or not its conditions are known.
    pub fn plain_rewrites(&self, goal: &Term) -> Result<Vec<Step>, Exhausted> {
        let mut steps = Vec::new();
        for (place, part) in goal.places() {
            for (rule, reversed) in self.rules.beginning_like(part) {
                self.budget.spend(rule.left.size() + place.len())?;
                let Some(step) = rewrite(goal, &place, rule, reversed) else { continue };
                self.budget.spend(step.after.size().saturating_mul(8))?;
                if step.after.depth() > MAX_DEPTH {
                    return Err(Exhausted);
                }
                steps.push(step);
            }
        }
        Ok(steps)
    }

    /// The first condition of a step from `goal` that is not known to hold.
    pub fn unmet_condition<'s>(&self, goal: &Term, step: &'s Step) -> Option<&'s Term> {
        step.conditions.iter().find(|condition| !(self.judge)(condition, goal, &step.place))
    }
}

fn rewrite(term: &Term, place: &Position, rule: &Rule, reversed: bool) -> Option<Step> {
    let (left, right) = rule.sides(reversed);
    let substitution = Substitution::matching(left, term.at(place)?)?;
    let is_sound =
        rule.applies_at(Polarity::at(term, place)) && rule.escaping_index(&substitution).is_none();
    is_sound.then(|| {
        let conditions = rule.conditions.iter().map(|part| substitution.apply(part)).collect();
        let after = term.replace_at(place, substitution.apply(right));
        let rewrite = Rewrite { rule: rule.clone(), reversed, substitution, wave_rule: None };
        let step = Step::new(rule.name.clone(), Inference::Rewrite(Box::new(rewrite)), after);
        Step { place: place.clone(), conditions, ..step }
    })
}
