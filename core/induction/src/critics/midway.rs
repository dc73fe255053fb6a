//! Generalization to the middle of a computation. A conjecture speaks of a whole run from its first
//! state, but the step case needs a run that has begun, or that has more to do afterwards.

use super::accumulator::Opening;
use crate::goal::{Attempt, Effort};
use crate::library::covers;
use crate::planner::Planner;
use rippler_kernel::derivation::proof::{Critique, Inference, equation, implication};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Position, Term, combinations};

const MOST_STATES: usize = 400;

/// One side of a conjecture, which runs a function from constant accumulators.
struct Run<'a> {
    side: usize,
    call: &'a Term,
    /// The other side.
    result: &'a Term,
    /// The argument that the function takes apart.
    input: usize,
    accumulators: Vec<usize>,
}

impl Planner<'_> {
    pub fn generalize_midway(&mut self, statement: &Term, effort: Effort) -> Option<Attempt> {
        let ("=", sides @ [_, _]) = statement.parts() else { return None };
        (0..2).find_map(|side| {
            let (call, result) = (&sides[side], &sides[1 - side]);
            let (function, places) = (self.definitions.function(call)?, 0..call.arguments().len());
            let input = places
                .clone()
                .find(|&n| function.examines(n) && !call.arguments()[n].is_ground())?;
            let accumulators =
                places.filter(|&n| function.accumulates(n) && call.arguments()[n].is_ground());
            let run = Run { side, call, result, input, accumulators: accumulators.collect() };
            match (run.accumulators.len(), call.arguments()[input].is_variable()) {
                (0, _) | (1, true) => None,
                (_, false) => self.with_more_to_do(statement, &run, effort),
                (_, true) => self.after_some_steps(statement, &run, effort),
            }
        })
    }

    /// `run(code(E), [])` becomes `run(code(E) ++ K, L)`.
    fn with_more_to_do(&mut self, statement: &Term, run: &Run, effort: Effort) -> Option<Attempt> {
        let input = &run.call.arguments()[run.input];
        for Opening { term, mut closing } in self.openings(statement, input, effort) {
            let mut opened = run.call.replace_at(&[run.input], term.clone());
            for &place in &run.accumulators {
                let first = &run.call.arguments()[place];
                let whole = Term::new(
                    "and",
                    [statement.clone(), equation(opened.clone(), run.result.clone())],
                );
                let sink = self.variable_for(&whole, first)?;
                closing.bind(sink.name(), first);
                opened = opened.replace_at(&[place], sink);
            }
            let is_further = |new: &Term| !new.contains(input);
            let Some(other) = self.tester.around(run.result, &opened, &is_further, effort.budget)
            else {
                continue;
            };
            let critique = Critique {
                critic: "generalization of a context",
                blocked: statement.clone(),
                reading: prose![
                    "In the step case, ",
                    input,
                    " has more after it, and ",
                    run.call.name(),
                    " does not start afresh."
                ],
                patch: prose![
                    "Let anything follow, from any state, and find the other side by testing:"
                ],
                lemma: None,
            };
            let place = (run.side, &Position(vec![run.input]));
            let proof = self.specialize(
                statement,
                &equation(opened, other),
                &Opening { term, closing },
                place,
                critique,
                effort,
            );
            if proof.is_some() {
                return proof;
            }
        }
        None
    }

    /// `loop(N, 0, 1) = fib(N)` becomes `loop(N, fib(K), fib(s(K))) = fib(K + N)`.
    fn after_some_steps(&mut self, statement: &Term, run: &Run, effort: Effort) -> Option<Attempt> {
        let (input, definitions) = (&run.call.arguments()[run.input], self.definitions);
        let mut openings = self.openings(statement, input, effort).into_iter();
        let Opening { term: total, closing } = openings.next()?;
        let done = Term::leaf(closing.iter().next()?.0.clone());
        let constructors =
            definitions.signature.constructors(self.sorts(statement)?.get(input.name())?)?;
        let next = constructors
            .into_iter()
            .filter(|it| it.arguments.len() == 1)
            .map(|it| Term::new(it.name, [done.clone()]));
        let counts: Vec<Term> = [done.clone()].into_iter().chain(next).collect();
        let states: Vec<Term> = counts
            .iter()
            .map(|count| run.result.replace_all(input, count))
            .chain(counts.clone())
            .collect();
        let mut starting = |place: &usize| -> Vec<Term> {
            let starts = |state: &&Term| {
                let same = equation(closing.apply(state), run.call.arguments()[*place].clone());
                self.tester.survives(&same, effort.budget)
            };
            states.iter().filter(starts).cloned().collect()
        };
        let choices: Vec<Vec<Term>> = run.accumulators.iter().map(&mut starting).collect();
        let mut generals =
            combinations(choices.into_iter(), MOST_STATES).into_iter().map(|state| {
                let parts = run.accumulators.iter().zip(state);
                let call = parts
                    .fold(run.call.clone(), |call, (&place, part)| call.replace_at(&[place], part));
                equation(call, run.result.replace_all(input, &total))
            });
        let general = generals.find(|general| self.tester.survives(general, effort.budget))?;
        let mut critique = Critique {
            critic: "generalization of several accumulators",
            blocked: statement.clone(),
            reading: prose![
                "The rule for ",
                run.call,
                " changes several arguments together, and none is a sink."
            ],
            patch: prose!["Say what they hold after ", &done, " steps, as testing suggests:"],
            lemma: None,
        };
        let (name, lemma) = self.lemma(&general, &mut critique, effort)?;
        let proof = self.directly(statement, |this, values, goal, context| {
            let (_, at) = covers(&lemma, &values.apply(&closing.apply(&general)))?;
            let instance = at.apply(&lemma);
            let after = implication(std::slice::from_ref(&instance), goal.clone());
            let step = Inference::Instance(instance).step(&name, after, Vec::new());
            Some(this.finish(&step.after, context, effort).proof()?.after([step]))
        })?;
        Some(proof.after([critique.step(statement)]))
    }
}
