//! The moves that make cases: inductions, and case splits.

use super::moves::Played;
use super::{Board, HANDWORK, Work, by_hand};
use crate::goal::{Attempt, Context, Effort};
use crate::planner::Planner;
use crate::scheme::{self, Scheme};
use crate::split::Split;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{Case, Inference};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Name, Term, VariableSorts};

/// The most constructors between a conclusion and its hypothesis.
const DEEPEST: usize = 4;

/// The method that leaves a case to the reader.
fn leave_open(_: &mut Planner, _: &Term, _: &Context, _: Effort) -> Attempt {
    Attempt::stopped(Prose::default())
}

/// The step that makes the cases of `split`, with nothing done in any.
pub(super) fn opened_by(
    planner: &mut Planner,
    goal: &Term,
    split: &Split,
    context: &Context,
) -> Vec<Step> {
    planner.tries_every_case = true;
    let steps = planner.split(goal, split, context, by_hand(&Budget::new(HANDWORK)), leave_open);
    planner.tries_every_case = false;
    steps.steps.into_iter().map(|step| Step { remarks: Vec::new(), ..step }).collect()
}

impl Board {
    pub(super) fn sorts(&self, statement: &Term) -> VariableSorts {
        let sorts = infer(&self.definitions.signature, &VariableSorts::new(), statement);
        sorts.map(|(_, sorts)| sorts).unwrap_or_default()
    }

    /// The inductions that ripple analysis suggests, the best first.
    pub(super) fn suggested(&self, statement: &Term) -> Vec<Scheme> {
        let (sorts, budget) = (&self.sorts(statement), &Budget::new(HANDWORK));
        let suggestions = scheme::choices(&self.definitions, statement, sorts, budget);
        suggestions.into_iter().map(|suggestion| suggestion.scheme).collect()
    }

    /// Those, and then each of them taken more steps at a time.
    pub(super) fn inductions(&self, statement: &Term) -> Vec<Scheme> {
        let mut all = self.suggested(statement);
        for scheme in all.clone() {
            for descents in (2..=DEEPEST).map(|depth| vec![depth]).chain([vec![1, 2]]) {
                let deeper = Scheme { descents, ..Scheme::on(scheme.variables.clone()) };
                all.extend(Some(deeper).filter(|deeper| !all.contains(deeper)));
            }
        }
        all
    }

    /// The scheme of the induction that `step` makes on `statement`.
    pub(super) fn scheme_of(&self, statement: &Term, step: &Step) -> Option<Scheme> {
        let Inference::Induction { cases, .. } = Inference::of(step)? else { return None };
        let (sorts, form) =
            (self.sorts(statement), |case: &Case| (case.values.clone(), case.hypotheses.clone()));
        self.inductions(statement).into_iter().find(|scheme| {
            let own = scheme.cases(&self.definitions, statement, &sorts).unwrap_or_default();
            own.iter().map(|(case, _)| form(case)).eq(cases.iter().map(form))
        })
    }

    pub(super) fn induct(&self, work: &mut Work, key: &str) -> Option<(Prose, Played)> {
        let statement = work.current().line().clone();
        let (scheme, deed) = if key.is_empty() {
            (Scheme::on(Vec::<Name>::new()), prose!["Use no induction"])
        } else {
            let scheme = self.inductions(&statement).into_iter().find(|own| own.key() == key)?;
            let deed = prose!["Use ", scheme.description()];
            (scheme, deed)
        };
        let mut planner = self.search(work).planner;
        planner.tries_every_case = true;
        let budget = &Budget::new(HANDWORK);
        let attempt = planner.induction_by(&statement, &scheme, by_hand(budget), leave_open);
        if attempt.steps.is_empty() {
            return Some((deed, Err(attempt.stopped.unwrap_or_default().into())));
        }
        self.take_by_hand(work, attempt.steps);
        let said = match work.current().cases.len() {
            1 => prose!["Each variable now stands for one arbitrary value."],
            count => prose![format!("That makes {count} cases.")],
        };
        Some((deed, Ok(said)))
    }

    pub(super) fn cases(&self, work: &mut Work, term: &Term) -> Option<Played> {
        let context = work.current().context.as_ref()?;
        if !term.is_ground() || !self.has_constructors(context, term) {
            return Some(Err(prose![term, " is not of a sort that has constructors."].into()));
        }
        self.split(work, &Split::Constructors(term.clone(), term.clone()))
    }

    pub(super) fn whether(&self, work: &mut Work, formula: &Term) -> Option<Played> {
        let context = work.current().context.as_ref()?;
        if !formula.is_ground() || !self.is_formula(&context.fixed, formula) {
            return Some(Err(prose![formula, " is no formula about this goal’s values."].into()));
        }
        self.split(work, &Split::Condition(formula.clone(), None))
    }

    pub(super) fn has_constructors(&self, context: &Context, term: &Term) -> bool {
        let signature = &self.definitions.signature;
        let sort = infer(signature, &context.fixed, term);
        sort.is_some_and(|(sort, _)| signature.constructors(&sort).is_some())
    }

    fn split(&self, work: &mut Work, split: &Split) -> Option<Played> {
        let (goal, mut planner) = (work.current(), self.search(work).planner);
        let steps = opened_by(&mut planner, &goal.line().erase(), split, goal.context.as_ref()?);
        self.take_by_hand(work, steps);
        Some(Ok(prose![format!("That makes {} cases.", work.current().cases.len())]))
    }
}
