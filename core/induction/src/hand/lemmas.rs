//! The moves that state a lemma. Each is tested first, and then becomes a goal of its own.

use super::moves::Played;
use super::{Board, HANDWORK, Work};
use crate::definitions::is_logical;
use crate::doubt::unhandled_binder;
use crate::library::covers;
use crate::names::{opened, variable};
use crate::{Trial, test};
use rippler_kernel::check::proof::{infer, is_unused_constant};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Position, Term, VariableSorts};

const LARGEST_LEMMA: usize = 200;
const MOST_LEMMAS: usize = 40;
/// Every choice of a variable's other occurrences is tried.
const MOST_OCCURRENCES: usize = 8;

impl Board {
    /// A counterexample to `statement`, as the end of a sentence.
    pub(super) fn counterexample(&self, statement: &Term) -> Option<Prose> {
        let budget = &Budget::new(HANDWORK / 2);
        let Trial::Refuted(refutation) = test(&self.general, statement, budget) else {
            return None;
        };
        let instance = &refutation.evaluation.start;
        Some(match refutation.values.is_empty() {
            true => prose![instance, " evaluates to false."],
            false => prose!["with ", &refutation.values, ", it claims ", instance, "."],
        })
    }

    /// `formula` with variables for the names that stand for arbitrary values.
    pub(super) fn as_statement(&self, work: &Work, formula: &Term) -> Term {
        let context = work.current().context.as_ref();
        opened(formula, |name| {
            context.is_some_and(|context| context.is_fixed(name))
                || self.definitions.parameters.contains(name.name())
                || formula.contains(name) && is_unused_constant(&self.definitions.signature, name)
        })
    }

    /// `formula` as a lemma's statement, unless it is ill formed, false or no news.
    pub(super) fn tested(&self, work: &Work, formula: &Term) -> Result<Term, Prose> {
        if formula.size() > LARGEST_LEMMA {
            return Err(format!("A lemma may have {LARGEST_LEMMA} symbols at most.").into());
        } else if work.theorems.len() > MOST_LEMMAS {
            return Err(format!("A proof by hand may have {MOST_LEMMAS} lemmas at most.").into());
        } else if let Some(why) = unhandled_binder(formula) {
            return Err(why.into());
        }
        let statement = self.as_statement(work, formula);
        if !self.is_formula(&VariableSorts::new(), &statement) {
            return Err(self.ill_formed(&statement));
        }
        for (number, theorem) in work.theorems.iter().enumerate() {
            let known = &theorem.goal.record.start;
            if covers(known, &statement).is_some() && work.is_proved(number) {
                return Err(prose![&theorem.name, " says that already. Use it as a rule."]);
            } else if covers(known, &statement).and(covers(&statement, known)).is_some() {
                return Err(match number {
                    0 => prose!["That is the theorem itself."],
                    _ => prose!["That is ", &theorem.name, ", which is still to be proved."],
                });
            }
        }
        match self.counterexample(&statement) {
            Some(shown) => Err(prose![statement, " is false: ", shown]),
            None => Ok(statement),
        }
    }

    fn ill_formed(&self, statement: &Term) -> Prose {
        let signature = &self.definitions.signature;
        let is_unknown = |call: &&Term| {
            !(call.is_leaf() || is_logical(call) || call.as_application().is_some())
                && signature.operator(call).is_none()
        };
        let is_sorted = infer(signature, &VariableSorts::new(), statement).is_some();
        match statement.subterms().find(is_unknown) {
            Some(call) => prose!["The problem has no such function as that in ", call, "."],
            None if is_sorted => prose![statement, " is a value, and a lemma must be a claim."],
            None => prose![statement, " mixes sorts, as by putting a list where a number is due."],
        }
    }

    pub(super) fn state(&self, work: &mut Work, formula: &Term) -> Played {
        let statement = self.tested(work, formula)?;
        Ok(introduce(work, statement))
    }

    /// The theorem is then to follow from the lemma, with no induction of its own.
    pub(super) fn instead(&self, work: &mut Work, formula: &Term) -> Played {
        let statement = self.tested(work, formula)?;
        work.focus = work.focus.root();
        work.current_mut().clear();
        self.induct(work, "");
        work.focus = work.next_open(&work.focus);
        Ok(introduce(work, statement))
    }

    /// A variable of the sort of `part` that the current goal, as a statement, does not have.
    pub(super) fn variable_for(&self, work: &Work, part: &Term) -> Option<Term> {
        let (goal, signature) = (work.current(), &self.definitions.signature);
        let line = goal.line().erase();
        let known =
            goal.context.as_ref().map_or_else(|| self.sorts(&line), |own| own.fixed.clone());
        let (sort, _) = infer(signature, &known, part)?;
        let is_value = sort.name() != "formula" && sort.as_function().is_none();
        is_value.then(|| variable(signature, &self.as_statement(work, &line), &sort))
    }

    pub(super) fn generalize(&self, work: &mut Work, at: &Position) -> Option<Played> {
        let line = work.current().line().erase();
        let part = line.at(at)?;
        let general = line.replace_all(part, &self.variable_for(work, part)?);
        Some(self.prove_first(work, &general))
    }

    /// Renames the fewest occurrences, the one at `at` among them, with which no test fails.
    pub(super) fn rename_apart(&self, work: &mut Work, at: &Position) -> Option<Played> {
        let line = work.current().line().erase();
        let old = line.at(at).filter(|old| old.is_leaf())?;
        let new = self.variable_for(work, old)?;
        let others = line.places().filter(|(place, part)| *part == old && place != at);
        let others: Vec<Position> = others.map(|(place, _)| place).take(MOST_OCCURRENCES).collect();
        // A choice has a bit for each of the others, and one of them must keep its name.
        let mut choices: Vec<u32> = (0..(1 << others.len()) - 1).collect();
        choices.sort_by_key(|choice| choice.count_ones());
        let renamed = |choice: u32| {
            let chosen = others.iter().enumerate().filter(|(n, _)| choice >> n & 1 == 1);
            let places = chosen.map(|(_, place)| place).chain([at]);
            places.fold(line.clone(), |formula, place| formula.replace_at(place, new.clone()))
        };
        let (mut planner, budget) = (self.search(work).planner, &Budget::new(2 * HANDWORK));
        let general = choices
            .into_iter()
            .map(renamed)
            .find(|general| planner.tester.survives(&self.as_statement(work, general), budget));
        Some(match general {
            Some(general) => self.prove_first(work, &general),
            None => Err(prose![
                "This occurrence of ",
                old,
                " cannot part from the rest: a test fails, whichever others go with it."
            ]
            .into()),
        })
    }

    /// `general` has the current goal as an instance.
    fn prove_first(&self, work: &mut Work, general: &Term) -> Played {
        if !work.current().is_statement() {
            return self.state(work, general);
        } else if work.focus.theorem() == 0 {
            return self.instead(work, general);
        }
        // A lemma that is made more general serves wherever it was needed.
        let statement = self.tested(work, general)?;
        let goal = work.current_mut();
        goal.record.start = statement.clone();
        goal.clear();
        Ok(prose!["No test fails, so the lemma is now ", statement, "."])
    }
}

fn introduce(work: &mut Work, statement: Term) -> Prose {
    let name = work.next_lemma_name();
    let said = prose!["No test fails. Prove it as ", &name, ", and it becomes a rule."];
    work.introduce(name, statement, None);
    said
}
