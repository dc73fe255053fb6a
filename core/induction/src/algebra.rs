//! Closing a goal by the algebra, from as few of its premises as will do.

use super::goal::{Attempt, Context, Effort};
use super::planner::Planner;
use rippler_kernel::check::proof::Arithmetic;
use rippler_kernel::derivation::proof::{
    ALGEBRA, conclusion_place, equation, implication, sequent, truth,
};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Rule, Substitution, Term};

const WORK: u64 = Arithmetic::WORK / 4;
const MOST_INSTANCES: usize = 8;

impl Planner<'_> {
    pub fn by_algebra(
        &mut self,
        goal: &Term,
        context: &Context,
        effort: Effort,
    ) -> Option<Attempt> {
        let arithmetic = &self.definitions.arithmetic;
        if !goal.any(&|part| arithmetic.knows(part)) {
            return None;
        }
        let (mut conditions, conclusion) = sequent(goal);
        let place = conclusion_place(conditions.len());
        conditions.extend(self.bounds(goal));
        let shows = |conditions: &[Term]| {
            let formula = implication(conditions, conclusion.clone());
            arithmetic.shows(&context.fixed, &formula, &effort.budget.share(WORK))
        };
        shows(&conditions).then_some(())?;
        for number in (0..conditions.len()).rev() {
            let fewer = [&conditions[..number], &conditions[number + 1..]].concat();
            if shows(&fewer) {
                conditions = fewer;
            }
        }
        let rule = Rule { conditions, ..Rule::equation(ALGEBRA, conclusion.clone(), truth(true)) };
        let none = Substitution::new();
        let mut step =
            self.evaluator(effort).rewrite(goal, place, &rule, none.clone(), &none).ok()??;
        let has_other_name =
            |(call, value): &&(Term, Term)| call != value && goal.any(&|it| it.same_head(call));
        let meanings = arithmetic.meanings().iter().filter(has_other_name);
        let meanings = Prose::joined(
            meanings.map(|(call, value)| equation(call.clone(), value.clone())),
            ", ",
        );
        if !meanings.is_empty() {
            step = step.remark("Knowing", prose!["By their rules, ", meanings, "."]);
        }
        Some(self.finish(&step.after, context, effort.without_lemmas()).proof()?.after([step]))
    }

    /// What the lemmas that are inequalities say of the goal's terms.
    fn bounds(&self, goal: &Term) -> Vec<Term> {
        let Planner { definitions, library, .. } = self;
        let lemmas = library.lemmas.iter().map(|lemma| &lemma.derivation.start);
        let general = lemmas.chain(&definitions.arithmetic.theory().assumptions);
        let mut instances = Vec::new();
        for bound in general.filter(|bound| definitions.arithmetic.knows(bound)) {
            let is_telling = |part: &&Term| {
                !(part.is_leaf()
                    || definitions.arithmetic.knows(part)
                    || definitions.is_constructor(part.name()))
            };
            for call in bound.subterms().filter(is_telling) {
                let matches = goal.subterms().filter_map(|part| Substitution::matching(call, part));
                instances.extend(matches.map(|values| values.apply(bound)).filter(Term::is_ground));
            }
        }
        instances.sort();
        instances.dedup();
        instances.truncate(MOST_INSTANCES);
        instances
    }
}
