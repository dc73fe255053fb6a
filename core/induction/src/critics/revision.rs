//! Induction revision: a rule would match a thicker front than the induction has made.

use crate::goal::Effort;
use crate::planner::Planner;
use crate::ripple::Stage;
use crate::scheme::{Scheme, descents};
use rippler_kernel::derivation::proof::Critique;
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Annotated, Term};

impl Planner<'_> {
    /// Where the ripple ends in the last case of an induction.
    pub fn step_ripple(
        &self,
        statement: &Term,
        scheme: &Scheme,
        effort: Effort,
    ) -> Option<Annotated> {
        let (case, context) =
            scheme.cases(self.definitions, statement, &self.sorts(statement)?)?.pop()?;
        case.hypotheses.first()?;
        let stage = self.ripple(Stage::new(&case.values.apply(statement), &context), effort);
        stage.rippled.map(|(conclusion, _)| conclusion)
    }

    pub fn revision(&self, scheme: &Scheme, blocked: &Annotated) -> Option<(Scheme, Critique)> {
        let places = blocked.annotated_places().into_iter();
        let mut calls =
            places.filter(|(_, call)| call.direction().is_none() && scheme.depth() == 1);
        calls.find_map(|(_, call)| {
            let function = self.definitions.function(call.erase())?;
            let is_thin = |front: &Annotated| {
                front.direction().is_some() && self.definitions.is_constructor(front.erase().name())
            };
            let (argument, _) =
                call.visible().find(|(n, front)| function.examines(*n) && is_thin(front))?;
            // Functions that call each other come back to the skeleton only at the second step.
            let (descents, reading) = match descents(function, argument) {
                none if none.is_empty() && function.is_recursive => (
                    vec![2],
                    prose![
                        "One step takes ",
                        call.to_term(),
                        " to another function, and only a second brings it back."
                    ],
                ),
                descents => {
                    let (left, _) = function.recursions().max_by_key(|(left, _)| left.depth())?;
                    (
                        descents,
                        prose![
                            "The rule for ",
                            left,
                            " would match ",
                            call.to_term(),
                            " if the front were thicker."
                        ],
                    )
                }
            };
            let revised = Scheme { variables: scheme.variables.clone(), descents };
            let patch = prose!["Use ", revised.description(), "."];
            let critique = Critique {
                critic: "induction revision",
                blocked: blocked.to_term(),
                reading,
                patch,
                lemma: None,
            };
            (revised.depth() > 1).then_some((revised, critique))
        })
    }
}
