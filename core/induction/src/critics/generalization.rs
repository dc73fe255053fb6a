//! Generalization of common subterms, and of variables apart. A test guards each step.

use super::Action;
use crate::definitions::is_logical;
use crate::goal::{Attempt, Effort};
use crate::names::variable;
use crate::planner::Planner;
use crate::testing::Finding;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{Critique, conclusion_place, sequent};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Position, Term};
use std::cmp::Reverse;

const MOST_OCCURRENCES: usize = 8;
const LARGEST_GENERALIZED: usize = 150;

/// A formula, and how it was generalized.
type General = (Term, Prose);

fn occurrences(formula: &Term, part: &Term) -> usize {
    formula.subterms().filter(|own| *own == part).count()
}

impl Planner<'_> {
    /// The generalizations of `formula` that survive testing, the most general first. It comes last itself, if there is no other or all is being tried.
    pub fn generalizations(&mut self, formula: &Term, effort: Effort) -> Vec<General> {
        let mut all = vec![(formula.clone(), Prose::default())];
        if formula.size() <= LARGEST_GENERALIZED {
            all.extend(self.without_common_subterms(formula, effort));
            let (last, how) = all.last().expect("it holds the formula itself").clone();
            let apart = self.apart(&last, effort);
            all.extend(apart.map(|(general, also)| (general, Prose::joined([how, also], " "))));
        }
        all.reverse();
        if all.len() > 1 && !effort.explores {
            all.pop();
        }
        all
    }

    /// The critic for a conjecture that is too special for any induction to ripple.
    pub fn generalize(
        &mut self,
        statement: &Term,
        blocked: &Term,
        effort: Effort,
    ) -> Option<Attempt> {
        let apart = self.apart(statement, effort).map(|general| {
            let reading = "The induction puts a front on every occurrence, and some cannot move.";
            (general, "generalization of variables apart", reading)
        });
        let common = self.without_common_subterms(statement, effort).map(|general| {
            let reading = "The fronts are stuck inside a subterm whose value does not matter.";
            (general, "generalization of a common subterm", reading)
        });
        // A subterm goes first if it takes its variables with it.
        let is_first = |((general, _), ..): &(General, _, _)| {
            general.variables().len() <= statement.variables().len()
        };
        let (first, last): (Vec<_>, Vec<_>) = common.into_iter().partition(is_first);
        first.into_iter().chain(apart).chain(last).find_map(|((general, how), critic, reading)| {
            let (reading, patch) = (prose![reading, " ", how], prose!["Prove this instead:"]);
            let critique =
                Critique { critic, blocked: blocked.clone(), reading, patch, lemma: None };
            self.by_generalization(statement, &general, critique, effort)
        })
    }

    fn by_generalization(
        &mut self,
        statement: &Term,
        general: &Term,
        mut critique: Critique,
        effort: Effort,
    ) -> Option<Attempt> {
        let lemma = self.lemma(general, &mut critique, effort)?;
        let proof = self.directly(statement, |this, _, goal, context| {
            let (premises, conclusion) = sequent(goal);
            let top = conclusion_place(premises.len());
            let place = if conclusion.name() == "not" { top.child(0) } else { top };
            let step = this.apply(&lemma, goal, Action::Decides, goal, place, effort)?;
            Some(this.finish(&step.after, context, effort.without_lemmas()).proof()?.after([step]))
        })?;
        Some(proof.after([critique.step(statement)]))
    }

    /// Puts a variable for each subterm that can spare it, those that recur and the large first.
    pub fn without_common_subterms(&mut self, formula: &Term, effort: Effort) -> Option<General> {
        (formula.size() <= LARGEST_GENERALIZED).then_some(())?;
        effort.budget.spend(formula.size() * formula.size()).ok()?;
        let is_term = |part: &&Term| {
            let operator = self.definitions.signature.operator(part);
            let is_call = operator.is_some_and(|operator| operator.result.name() != "formula");
            is_call && !is_logical(part) || part.as_application().is_some()
        };
        let mut parts: Vec<&Term> = formula.subterms().filter(is_term).collect();
        parts.sort_by_cached_key(|part| (occurrences(formula, part) < 2, Reverse(*part)));
        parts.dedup();
        // Where no test can be run, only what recurs is worth the risk.
        let is_blind = self.tester.test(formula, effort.budget) == Finding::Untested;
        let (mut general, mut notes) = (formula.clone(), Vec::new());
        for part in parts {
            let count = occurrences(&general, part);
            let Some(new) = (count > 0).then(|| self.variable_for(&general, part)).flatten() else {
                continue;
            };
            let wider = general.replace_all(part, &new);
            // A premise that gives the variable its value would only undo this.
            let defines =
                |premise: &Term| premise.name() == "=" && premise.arguments().contains(&new);
            if sequent(&wider).0.iter().any(defines) {
                continue;
            }
            let finding = self.tester.test(&wider, effort.budget);
            let is_risked = is_blind && count > 1 && !part.is_ground();
            if finding == Finding::Survives || finding == Finding::Untested && is_risked {
                general = wider;
                notes.push(prose![&new, " for ", part]);
            }
        }
        (general != *formula).then(|| (general, tested_with(notes)))
    }

    /// A new variable for `formula`, named for the sort of `part`.
    pub fn variable_for(&self, formula: &Term, part: &Term) -> Option<Term> {
        let signature = &self.definitions.signature;
        let (sort, _) = infer(signature, &self.sorts(formula)?, part)?;
        Some(variable(signature, formula, &sort))
    }

    fn is_recursed_on(&self, formula: &Term, place: &Position) -> bool {
        (0..place.len()).all(|depth| {
            let call = formula.at(&place[..depth]);
            let function = call.and_then(|call| self.definitions.function(call));
            function.is_none_or(|function| function.examines(place[depth]))
        })
    }

    /// Gives some occurrences of a variable a name of their own.
    fn apart(&mut self, formula: &Term, effort: Effort) -> Option<General> {
        (formula.size() <= LARGEST_GENERALIZED).then_some(())?;
        let (mut general, mut notes) = (formula.clone(), Vec::new());
        for old in formula.variables().into_iter().map(Term::leaf) {
            let places = general.places().filter(|(_, part)| **part == old);
            let places: Vec<Position> = places.map(|(place, _)| place).collect();
            if !(3..=MOST_OCCURRENCES).contains(&places.len()) {
                continue;
            }
            let new = self.variable_for(&general, &old)?;
            // The first occurrence keeps its name, and a choice has a bit for each of the others.
            // It is likeliest that those on which the functions recurse should part from the rest.
            let is_primary = |place: &Position| self.is_recursed_on(&general, place);
            let differs =
                places[1..].iter().map(|place| is_primary(place) != is_primary(&places[0]));
            let likeliest: u32 =
                differs.enumerate().map(|(n, differs)| u32::from(differs) << n).sum();
            let mut choices: Vec<u32> = (1..1 << (places.len() - 1)).collect();
            choices.sort_by_key(|choice| (choice ^ likeliest).count_ones());
            let renamed = |choice: u32| {
                let chosen = places[1..].iter().enumerate().filter(|(n, _)| choice >> n & 1 == 1);
                chosen
                    .fold(general.clone(), |wider, (_, place)| wider.replace_at(place, new.clone()))
            };
            let mut wider = choices.into_iter().map(renamed);
            if let Some(wider) = wider.find(|wider| self.tester.survives(wider, effort.budget)) {
                general = wider;
                notes.push(prose![&new, " for some occurrences of ", old]);
            }
        }
        (general != *formula).then(|| (general, tested_with(notes)))
    }
}

fn tested_with(changes: Vec<Prose>) -> Prose {
    prose![
        "Put ",
        Prose::joined(changes, " and "),
        ": that says more, and still passes every test."
    ]
}
