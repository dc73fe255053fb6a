//! Ripple analysis, occurrence by occurrence: would a rule move the front that an induction puts there?

use super::{Board, HANDWORK, Move, Work};
use crate::evaluation::{Evaluator, SHORT};
use crate::scheme::Scheme;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Position, Substitution, Term};

const MOST_INDUCTIONS: usize = 8;

pub struct Analysis {
    pub description: Prose,
    pub made: Move,
    pub occurrences: Vec<Occurrence>,
}

/// A place at which an induction puts a front.
pub struct Occurrence {
    pub place: Position,
    /// The place of the nearest defined function above it, or else its own.
    pub call: Position,
    pub is_flawed: bool,
    pub reason: Prose,
}

impl Board {
    /// The inductions on the current goal, if it is a statement. Their order gives nothing away.
    pub fn analysis(&self, work: &Work) -> Vec<Analysis> {
        let statement = work.current().line();
        if !work.current().is_statement() || !work.is_workable() {
            return Vec::new();
        }
        let (mut schemes, variables) = (self.suggested(statement), statement.variables());
        schemes.truncate(MOST_INDUCTIONS);
        schemes.sort_by_key(|scheme| {
            let first = variables.iter().position(|name| scheme.variables.contains(name));
            (scheme.depth(), scheme.variables.len(), first)
        });
        schemes.iter().filter_map(|scheme| self.analysed(statement, scheme)).collect()
    }

    fn analysed(&self, statement: &Term, scheme: &Scheme) -> Option<Analysis> {
        let (step, _) =
            scheme.cases(&self.definitions, statement, &self.sorts(statement))?.pop()?;
        let places = statement.places().filter(|(_, part)| scheme.variables.contains(part.name()));
        let occurrence = |(place, _)| self.occurrence(statement, &step.values, place);
        Some(Analysis {
            description: scheme.description(),
            made: Move::Induct(scheme.key()),
            occurrences: places.map(occurrence).collect(),
        })
    }

    /// `values` are those of the step case.
    fn occurrence(&self, statement: &Term, values: &Substitution, place: Position) -> Occurrence {
        let mut calls = (0..place.len()).rev().filter_map(|depth| {
            let call = statement.at(&place[..depth])?;
            Some((depth, call, self.definitions.function(call)?))
        });
        let Some((depth, call, function)) = calls.next() else {
            let reason = "no function stands above it".into();
            return Occurrence { call: place.clone(), place, is_flawed: false, reason };
        };
        let (argument, budget) = (place[depth], &Budget::new(HANDWORK));
        let evaluator = Evaluator::new(&self.definitions, None, budget, SHORT);
        let mut scope = evaluator.assuming(Vec::new());
        let instance = values.apply(call).map_arguments(|part| {
            scope.evaluation(part).map_or_else(|_| part.clone(), |record| record.last().clone())
        });
        let mut rules = function.rules.iter();
        let rule = rules.find(|rule| Substitution::matching(&rule.left, &instance).is_some());
        let reason = match rule {
            _ if !function.examines(argument) => prose!["no rule looks into this argument"],
            Some(rule) => prose![&rule.name, " moves its front"],
            None => prose!["no rule matches ", &instance],
        };
        let is_flawed = rule.is_none() || !function.examines(argument);
        Occurrence { call: Position(place[..depth].to_vec()), place, is_flawed, reason }
    }
}
