//! Generalisation: of common subterms, of variables apart, and of subterms whose invariants the
//! goal speaks of. A test guards each step.

use super::Action;
use crate::check::proof::infer;
use crate::derivation::proof::{Critique, conclusion_place, equation, sequent};
use crate::derivation::{Prose, Step, prose};
use crate::induction::definitions::is_logical;
use crate::induction::goal::{Attempt, Context, Effort};
use crate::induction::names::variable;
use crate::induction::planner::Planner;
use crate::induction::testing::Verdict;
use crate::term::{Position, Term};
use std::cmp::Reverse;

const MOST_OCCURRENCES: usize = 8;
const LARGEST_GENERALIZED: usize = 150;

/// A formula, and how it was generalised.
type General = (Term, Prose);

fn occurrences(formula: &Term, part: &Term) -> usize {
    formula.subterms().filter(|own| *own == part).count()
}

impl Planner<'_> {
    /// The generalisations of `formula` that survive testing, the most general first and itself last.
    pub fn generalizations(&mut self, formula: &Term, effort: Effort) -> Vec<General> {
        let mut all = vec![(formula.clone(), Prose::default())];
        if formula.size() <= LARGEST_GENERALIZED {
            all.extend(self.without_common_subterms(formula, effort));
            let (last, how) = all.last().expect("it holds the formula itself").clone();
            let apart = self.apart(&last, effort);
            all.extend(apart.map(|(general, also)| (general, Prose::joined([how, also], " "))));
        }
        all.reverse();
        all
    }

    /// The critic for a conjecture that is too special for any induction to ripple.
    pub fn generalize(
        &mut self,
        statement: &Term,
        blocked: &Term,
        effort: Effort,
    ) -> Option<Attempt> {
        let common = self.without_common_subterms(statement, effort);
        let common = common.map(|general| {
            (
                general,
                "generalisation of a common subterm",
                "The fronts are stuck inside a subterm whose value does not matter.",
            )
        });
        let ((general, how), critic, reading) = common.or_else(|| {
            let reading = "The induction puts a front on every occurrence of its variable, and some cannot move.";
            Some((self.apart(statement, effort)?, "generalisation of variables apart", reading))
        })?;
        let (reading, patch) = (prose![reading, " ", how], prose!["Prove this instead:"]);
        let mut critique =
            Critique { critic, blocked: blocked.clone(), reading, patch, lemma: None };
        let lemma = self.lemma(&general, &mut critique, effort)?;
        let proof = self.directly(statement, |this, _, goal, context| {
            let (premises, conclusion) = sequent(goal);
            let top = conclusion_place(premises.len());
            let place = if conclusion.name() == "not" { top.child(0) } else { top };
            let step = this.apply(&lemma, goal, Action::Decides, goal, place, effort)?;
            Some(this.finish(&step.after, context, effort.without_lemmas()).proof()?.after([step]))
        })?;
        Some(proof.after([critique.step(statement)]))
    }

    pub fn without_common_subterms(&mut self, formula: &Term, effort: Effort) -> Option<General> {
        effort.budget.spend(formula.size().saturating_mul(formula.size())).ok()?;
        let is_term = |part: &&Term| {
            let operator = self.definitions.signature.operator(part);
            !is_logical(part)
                && operator.is_some_and(|operator| operator.result.name() != "formula")
        };
        let mut parts: Vec<&Term> = formula.subterms().filter(is_term).collect();
        parts.sort_by_cached_key(|part| (occurrences(formula, part) < 2, Reverse(*part)));
        parts.dedup();
        let is_testable = self.tester.test(formula, effort.budget) != Verdict::Untested;
        let (mut general, mut notes) = (formula.clone(), Vec::new());
        for part in parts {
            let count = occurrences(&general, part);
            let Some(new) = self.variable_for(&general, part).filter(|_| count > 0) else {
                continue;
            };
            let wider = general.replace_all(part, &new);
            let is_plausible = match self.tester.test(&wider, effort.budget) {
                Verdict::Untested => !is_testable && count > 1 && !part.is_ground(),
                verdict => verdict == Verdict::Survives,
            };
            if is_plausible {
                general = wider;
                notes.push(prose![&new, " for ", part]);
            }
        }
        let how = prose!["It survives testing with ", Prose::joined(notes, " and "), "."];
        (general != *formula).then_some((general, how))
    }

    /// A new variable for `formula`, named for the sort of `part`.
    pub fn variable_for(&self, formula: &Term, part: &Term) -> Option<Term> {
        let signature = &self.definitions.signature;
        let (sort, _) = infer(signature, &self.sorts(formula)?, part)?;
        Some(variable(signature, formula, &sort))
    }

    fn is_recursed_on(&self, formula: &Term, place: &Position) -> bool {
        (0..place.len()).all(|depth| {
            let function =
                formula.at(&place[..depth]).and_then(|call| self.definitions.function(call));
            function.is_none_or(|function| function.examines(place[depth]))
        })
    }

    /// Gives some occurrences of a variable a name of their own.
    fn apart(&mut self, formula: &Term, effort: Effort) -> Option<General> {
        let (mut general, mut notes) = (formula.clone(), Vec::new());
        for old in formula.variables().into_iter().map(Term::leaf) {
            let places = general.places().filter(|(_, part)| **part == old);
            let places: Vec<Position> =
                places.map(|(place, _)| place).take(MOST_OCCURRENCES + 1).collect();
            if !(3..=MOST_OCCURRENCES).contains(&places.len()) {
                continue;
            }
            let new = self.variable_for(&general, &old)?;
            // The first occurrence keeps its name. It is likeliest that those on which the functions
            // recurse should part from the rest.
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
        let how = prose!["It survives testing with ", Prose::joined(notes, " and "), "."];
        (general != *formula).then_some((general, how))
    }

    /// `rev(l)` cannot be generalised while the goal speaks of `len(l)`; but that is `len(rev(l))`.
    pub fn generalize_by_invariants(
        &mut self,
        goal: &Term,
        context: &Context,
        effort: Effort,
    ) -> Option<Attempt> {
        let (mut steps, mut rewritten) = (Vec::<Step>::new(), goal.clone());
        for invariant in self.invariants(goal, context, effort)? {
            let [measure, wanted] = invariant.arguments() else { continue };
            let holder = &wanted.arguments()[0];
            let mut critique = Critique {
                critic: "generalisation by an invariant",
                blocked: rewritten.clone(),
                reading: prose![
                    holder,
                    " cannot be generalised while the goal speaks of ",
                    measure,
                    "."
                ],
                patch: prose!["Write that as ", wanted, ", by:"],
                lemma: None,
            };
            let lemma = self.lemma(&context.opened(&invariant), &mut critique, effort)?;
            steps.push(critique.step(&rewritten));
            let places = rewritten.places().filter(|(_, part)| *part == measure);
            for place in places.map(|(place, _)| place).collect::<Vec<_>>() {
                let step =
                    self.apply(&lemma, &invariant, Action::Rewrites, &rewritten, place, effort)?;
                rewritten = step.after.clone();
                steps.push(step);
            }
        }
        Some(self.calculate(&rewritten, context, effort.patched())?.after(steps))
    }

    /// Equations such as `len(l) = len(rev(l))`, if they let all their `rev(l)` be generalised.
    fn invariants(&mut self, goal: &Term, context: &Context, effort: Effort) -> Option<Vec<Term>> {
        let is_call = |part: &&Term| self.definitions.function(part).is_some();
        let on_constant = |call: &&Term| call.arguments().iter().any(|part| context.is_fixed(part));
        let mut calls: Vec<&Term> = goal.subterms().filter(is_call).filter(on_constant).collect();
        calls.sort();
        calls.dedup();
        let (mut invariants, mut general) = (Vec::new(), goal.clone());
        for &measure in calls.iter().filter(|call| call.arguments().len() == 1) {
            let constant = &measure.arguments()[0];
            for &holder in calls.iter().filter(|call| **call != measure && call.contains(constant))
            {
                let invariant = equation(measure.clone(), measure.with_arguments([holder.clone()]));
                if self.tester.survives(&context.opened(&invariant), effort.budget) {
                    general = general.replace_all(holder, constant);
                    invariants.push(invariant);
                    break;
                }
            }
        }
        let helps = !invariants.is_empty()
            && self.tester.survives(&context.opened(&general), effort.budget);
        helps.then_some(invariants)
    }
}
