//! Injectivity: a premise says that `f(x) = f(y)`, and some function undoes `f`.

use super::Action;
use crate::goal::{Attempt, Effort};
use crate::library::rewriting;
use crate::planner::Planner;
use rippler_kernel::derivation::proof::{Critique, PREMISE, conclusion_place, equation, sequent};
use rippler_kernel::derivation::{Step, prose};
use rippler_logic::term::{Substitution, Term};

impl Planner<'_> {
    pub fn invert(&mut self, statement: &Term, effort: Effort) -> Option<Attempt> {
        let (premises, conclusion) = sequent(statement);
        let ("=", [x, y]) = conclusion.parts() else { return None };
        let (image, other) = premises.iter().find_map(|premise| {
            let ("=", [a, b]) = premise.parts() else { return None };
            let is_image =
                |(a, b): &(&Term, &Term)| x.is_variable() && a != b && a.replace_all(x, y) == **b;
            [(a, b), (b, a)].into_iter().find(is_image)
        })?;
        let functions = self.definitions.functions.keys();
        let mut laws =
            functions.map(|name| equation(Term::new(name.clone(), [image.clone()]), x.clone()));
        let law = laws.find(|law| self.tester.survives(law, effort.budget))?;
        let undone = &law.arguments()[0];
        let mut critique = Critique {
            critic: "inverse",
            blocked: statement.clone(),
            reading: prose!["The premise is about ", image, ", and the conclusion about ", x, "."],
            patch: prose!["In every test, ", undone.name(), " gets the one back from the other:"],
            lemma: None,
        };
        let lemma = self.lemma(&law, &mut critique, effort)?;
        let proof = self.directly(statement, |this, values, goal, context| {
            let place = conclusion_place(premises.len()).child(0);
            let instance = values.apply(&equation(x.clone(), undone.clone()));
            let there =
                this.apply(&lemma, &instance, Action::Rewrites, goal, place.clone(), effort)?;
            let premise =
                rewriting(PREMISE, &values.apply(&equation(image.clone(), other.clone())))?;
            let across = Step::rewrite(&there.after, place.child(0), &premise, Substitution::new());
            let instance = values.apply(&law.replace_all(x, y));
            let back =
                this.apply(&lemma, &instance, Action::Rewrites, &across.after, place, effort)?;
            Some(this.finish(&back.after, context, effort).proof()?.after([there, across, back]))
        })?;
        Some(proof.after([critique.step(statement)]))
    }
}
