//! A fertilization under way.

use super::simplify::Simplifier;
use rippler_kernel::check::ripple::{is_statement, reduction};
use rippler_kernel::derivation::ripple::{Fertilized, GivenUse, Ground, Reduction, Role, Strength};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Position, Term};

#[derive(Clone)]
pub struct Draft<'a> {
    pub theory: &'a Theory,
    pub givens: &'a [Term],
    /// As the steps so far have left it.
    pub goal: Term,
    steps: Vec<Reduction>,
}

impl<'a> Draft<'a> {
    pub fn new(theory: &'a Theory, givens: &'a [Term], goal: &Term) -> Draft<'a> {
        Draft { theory, givens, goal: goal.clone(), steps: Vec::new() }
    }

    pub fn uses(&self, given: usize) -> bool {
        self.given_uses().any(|used| used.given == given)
    }

    fn given_uses(&self) -> impl Iterator<Item = &GivenUse> {
        self.steps.iter().filter_map(Reduction::given_use)
    }

    /// Where the part that began at `place` is now: owed premises have pushed it to the right.
    pub fn now_at(&self, place: &Position) -> Position {
        self.steps.iter().fold(place.clone(), |place, step| match step.given_use() {
            Some(used) if step.place == place => place.join(&vec![1; used.owed.len()]),
            _ => place,
        })
    }

    /// Puts `new` at `place`, after what is owed, and says whether the kernel allows that.
    pub fn try_given(&mut self, place: &Position, used: GivenUse, new: Term) -> bool {
        let with = |rest: Term, premise: &Term| match rest.name().as_str() {
            "true" => premise.clone(),
            _ => Term::new("and", [premise.clone(), rest]),
        };
        let after = self.goal.replace_at(place, used.owed.iter().rfold(new, with));
        self.try_step(Reduction { ground: Ground::Given(used), place: place.clone(), after })
    }

    fn try_step(&mut self, step: Reduction) -> bool {
        let follows = reduction(self.theory, self.givens, &self.goal, &step).is_ok();
        if follows {
            self.goal = step.after.clone();
            self.steps.push(step);
        }
        follows
    }

    /// Tidies the goal, and calls it what remains.
    pub fn finish(mut self) -> Fertilized {
        let proves = self.given_uses().any(|used| used.role != Role::Held)
            || self.givens.iter().any(|given| is_statement(&self.theory.signature, given, false));
        for uses_premises in [true, false].into_iter().filter(|_| proves) {
            let after = Simplifier::new(uses_premises).simplified(&self.goal);
            let place = Position::root();
            if after == self.goal
                || self.try_step(Reduction { ground: Ground::Simplify, place, after })
            {
                break;
            }
        }
        let has = |wanted: fn(&Role) -> bool| self.given_uses().any(|used| wanted(&used.role));
        let strength = if has(|role| matches!(role, Role::Side(_) | Role::Bound(_))) {
            Strength::Weak
        } else if has(|role| *role == Role::Conclusion) {
            Strength::Piecewise
        } else {
            Strength::Strong
        };
        let remaining = proves.then_some(self.goal);
        Fertilized { strength, steps: self.steps, remaining, inward: Vec::new() }
    }
}
