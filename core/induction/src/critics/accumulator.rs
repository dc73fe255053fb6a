//! Generalization by an accumulator: a front is on its way into an argument where no sink can
//! take it, so the conjecture gets one there.

use super::Action;
use crate::goal::{Attempt, Effort};
use crate::planner::Planner;
use rippler_kernel::derivation::proof::{Critique, conclusion_place, equation, sequent};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Position, Substitution, Term};

/// A term with a sink, to stand for an argument that has none.
pub(super) struct Opening {
    pub term: Term,
    /// The value of the sink that gives the argument back.
    pub closing: Substitution,
}

impl Planner<'_> {
    pub fn accumulate(
        &mut self,
        statement: &Term,
        blocked: &Term,
        effort: Effort,
    ) -> Option<Attempt> {
        let ("=", sides @ [_, _]) = sequent(statement).1.parts() else { return None };
        for (number, side) in sides.iter().enumerate() {
            for place in self.accumulators(statement, side) {
                let argument = side.at(&place)?;
                for opening in self.openings(statement, argument, effort) {
                    let opened = side.replace_at(&place, opening.term.clone());
                    let Some(other) = self.other_side(&sides[1 - number], &opened, effort) else {
                        continue;
                    };
                    let call = side.at(&place[..place.len() - 1])?;
                    let critique = Critique {
                        critic: "generalization by an accumulator",
                        blocked: blocked.clone(),
                        reading: prose![
                            "The rule for ",
                            call,
                            " would move a front into ",
                            argument,
                            ", where there is no sink to take it."
                        ],
                        patch: prose![
                            "Put ",
                            &opening.term,
                            " there, and find the other side by testing:"
                        ],
                        lemma: None,
                    };
                    let general = equation(opened, other);
                    let proof = self.specialize(
                        statement,
                        &general,
                        &opening,
                        (number, &place),
                        critique,
                        effort,
                    );
                    if proof.is_some() {
                        return proof;
                    }
                }
            }
        }
        None
    }

    /// What `old` must become to equal `opened`: if possible, with no accumulator of its own.
    fn other_side(&mut self, old: &Term, opened: &Term, effort: Effort) -> Option<Term> {
        let definitions = self.definitions;
        let accumulators = |term: &Term| {
            let functions = term.subterms().filter_map(|part| definitions.function(part));
            functions.filter(|function| function.has_accumulator()).count()
        };
        let is_plain = |new: &Term| accumulators(new) == accumulators(old);
        let is_small = |new: &Term| new.size() <= old.size() + 2 && !new.contains(opened);
        (self.tester.around(old, opened, &is_plain, effort.budget))
            .or_else(|| self.tester.around(old, opened, &is_small, effort.budget))
    }

    /// The places in `side` that a recursion builds up and that are no sinks, innermost first.
    fn accumulators(&self, statement: &Term, side: &Term) -> Vec<Position> {
        // In a lemma, joining a variable to a sink would go on for ever.
        let is_examined = |variable: &Term| {
            self.ancestors.len() == 1
                && statement.subterms().any(|call| {
                    let function = self.definitions.function(call);
                    let mut arguments = call.arguments().iter().enumerate();
                    arguments.any(|(n, part)| {
                        part == variable && function.is_some_and(|f| f.examines(n))
                    })
                })
        };
        let mut places = Vec::new();
        for (place, call) in side.places() {
            let Some(function) = self.definitions.function(call) else { continue };
            let arguments = call.arguments().iter().enumerate();
            let closed = arguments.filter(|(n, part)| {
                function.accumulates(*n)
                    && (part.is_ground() || part.is_variable() && is_examined(part))
            });
            places.extend(closed.map(|(number, _)| place.child(number)));
        }
        places.reverse();
        places
    }

    /// A constant gives way to a sink. A variable is joined to one by an operation with a unit.
    pub(super) fn openings(
        &mut self,
        statement: &Term,
        argument: &Term,
        effort: Effort,
    ) -> Vec<Opening> {
        let Some(sink) = self.variable_for(statement, argument) else { return Vec::new() };
        let closing =
            |value: &Term| Substitution::from_iter([(sink.name().clone(), value.clone())]);
        if argument.is_ground() {
            return vec![Opening { closing: closing(argument), term: sink.clone() }];
        }
        let (definitions, mut openings) = (self.definitions, Vec::new());
        let constructors =
            definitions.signature.datatypes.iter().flat_map(|data| &data.constructors);
        let units: Vec<Term> = constructors
            .filter(|c| c.arguments.is_empty())
            .map(|c| Term::leaf(c.name.clone()))
            .collect();
        for name in definitions
            .reached([statement])
            .into_iter()
            .filter(|n| definitions.functions.get(n).is_some_and(|f| !f.has_accumulator()))
        {
            for arguments in [[argument.clone(), sink.clone()], [sink.clone(), argument.clone()]] {
                let term = Term::new(name.clone(), arguments);
                let mut closings = units.iter().map(closing);
                let gives_back = |closing: &Substitution| {
                    self.tester
                        .survives(&equation(closing.apply(&term), argument.clone()), effort.budget)
                };
                openings.extend(closings.find(gives_back).map(|closing| Opening { term, closing }));
            }
        }
        openings
    }

    /// Proves `general`, and from it `statement`, whose numbered side has the opening at `place`.
    pub(super) fn specialize(
        &mut self,
        statement: &Term,
        general: &Term,
        opening: &Opening,
        (side, place): (usize, &Position),
        mut critique: Critique,
        effort: Effort,
    ) -> Option<Attempt> {
        let (premises, conclusion) = sequent(statement);
        let lemma = self.lemma(general, &mut critique, effort)?;
        let top = conclusion_place(premises.len()).child(side);
        let unit = equation(
            conclusion.arguments()[side].at(place)?.clone(),
            opening.closing.apply(&opening.term),
        );
        let proof = self.directly(statement, |this, values, goal, context| {
            let mut steps = Vec::new();
            if unit.arguments()[0] != unit.arguments()[1] {
                let mut critique = Critique {
                    critic: "lemma calculation",
                    blocked: goal.clone(),
                    reading: prose!["The goal is not yet an instance of the generalization."],
                    patch: prose!["Make it one by:"],
                    lemma: None,
                };
                let law = this.lemma(&unit, &mut critique, effort)?;
                let step = this.apply(
                    &law,
                    &values.apply(&unit),
                    Action::Rewrites,
                    goal,
                    top.join(place),
                    effort,
                )?;
                steps.extend([critique.step(goal), step]);
            }
            let goal = steps.last().map_or(goal, |last| &last.after);
            let instance = values.apply(&opening.closing.apply(general));
            let step = this.apply(&lemma, &instance, Action::Rewrites, goal, top, effort)?;
            let rest = this.finish(&step.after, context, effort).proof()?;
            Some(rest.after(steps.into_iter().chain([step])))
        })?;
        Some(proof.after([critique.step(statement)]))
    }
}
