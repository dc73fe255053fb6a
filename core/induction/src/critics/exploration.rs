//! The last resort: a small law, found by testing, that simplifies some part of the goal.

use crate::goal::{Attempt, Context, Effort};
use crate::planner::Planner;
use rippler_kernel::derivation::proof::{Critique, equation};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Substitution, Term};

const LETTERS: [&str; 6] = ["X", "Y", "Z", "U", "V", "W"];
const LARGEST_SHAPE: usize = 7;

/// The top symbol of `call` and those of the `kept` arguments, with variables for the rest. If it
/// `shares`, equal parts get one variable.
fn shape(call: &Term, kept: &[usize], shares: bool) -> Option<Term> {
    let mut parts: Vec<Term> = Vec::new();
    let mut variable = |part: &Term| {
        let earlier = parts.iter().position(|own| shares && own == part);
        let number = earlier.unwrap_or_else(|| {
            parts.push(part.clone());
            parts.len() - 1
        });
        LETTERS.get(number).map(|letter| Term::leaf(*letter))
    };
    let arguments = call.arguments().iter().enumerate().map(|(number, argument)| {
        if !kept.contains(&number) {
            return variable(argument);
        }
        let below = argument.arguments().iter().map(&mut variable);
        Some(argument.with_arguments(below.collect::<Option<Vec<_>>>()?))
    });
    Some(call.with_arguments(arguments.collect::<Option<Vec<_>>>()?))
}

impl Planner<'_> {
    pub fn explore(&mut self, goal: &Term, context: &Context, effort: Effort) -> Option<Attempt> {
        if !effort.explores || !self.tester.may_hold(&context.opened(goal), effort.budget) {
            return None;
        }
        for (shape, call) in self.shapes(goal, context) {
            let substitution = Substitution::matching(&shape, call)?;
            let mut smaller = self.tester.equals(&shape, effort.budget);
            smaller.retain(|other| self.definitions.is_greater(call, &substitution.apply(other)));
            let mut laws = smaller.into_iter().map(|other| equation(shape.clone(), other));
            let Some(law) = laws.find(|law| self.tester.survives(law, effort.budget)) else {
                continue;
            };
            let mut critique = Critique {
                critic: "conjecture by testing",
                blocked: goal.clone(),
                reading: prose![
                    "No rule applies. Among the small terms over the functions at hand, one agrees with ",
                    &shape,
                    " in every test."
                ],
                patch: prose!["Prove that it always does:"],
                lemma: None,
            };
            if self.library.covering(&law).is_none()
                && self.lemma(&law, &mut critique, effort).is_some()
            {
                return Some(
                    self.finish(goal, context, effort.patched())
                        .proof()?
                        .after([critique.step(goal)]),
                );
            }
        }
        None
    }

    /// The tops of the goal's calls, smallest first, each with its call.
    fn shapes<'t>(&self, goal: &'t Term, context: &Context) -> Vec<(Term, &'t Term)> {
        let mut shapes = Vec::new();
        for call in goal.subterms().filter(|part| self.definitions.function(part).is_some()) {
            let numbers = 0..call.arguments().len();
            let compound: Vec<usize> =
                numbers.filter(|&n| !context.is_fixed(&call.arguments()[n])).collect();
            let singles = compound.iter().map(std::slice::from_ref);
            for kept in singles.chain([&[][..], &compound]) {
                let both = [false, true].into_iter().filter_map(|shares| shape(call, kept, shares));
                shapes.extend(
                    both.filter(|shape| shape.size() <= LARGEST_SHAPE).map(|shape| (shape, call)),
                );
            }
        }
        shapes.sort();
        shapes.dedup();
        shapes
    }
}
