//! Proof by hand. A proof in progress is a conjecture and a list of [`Move`]s: playing them on a
//! [`Board`] gives a [`Work`], which is a tree of goals, some open.
//!
//! Every move leaves the same steps that the planner would. So the planner can go on from any goal,
//! a reader from any step of the planner's, and one kernel checks both.

mod analysis;
mod critics;
mod handover;
mod lemmas;
mod moves;
mod offers;
mod rewriting;
mod splits;
mod tree;

pub use analysis::{Analysis, Occurrence};
pub use critics::Proposal;
pub use handover::Next;
pub use moves::{Move, Objection};
pub use offers::{Offer, Offers};
pub use tree::{Address, Goal, Theorem, Work};

use crate::definitions::{Definitions, claim};
use crate::disagreement::{examine, with_one_way};
use crate::doubt::Doubts;
use crate::goal::Effort;
use crate::ripple::Stage;
use crate::search::Search;
use crate::slips::Slips;
use crate::{beyond_the_prover, names};
use rippler_kernel::check::proof::{self as kernel, infer};
use rippler_kernel::derivation::proof::{Inference, Lemma, Proof, negation, sequent, truth};
use rippler_kernel::derivation::{Derivation, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Term, VariableSorts};
use std::rc::Rc;

/// The work allowed to a move that does not ask the planner.
const HANDWORK: u64 = Budget::USUAL / 50;
const EXAMINATION: u64 = Budget::USUAL / 20;

/// A conjecture, and what is known.
pub struct Board {
    theory: Theory,
    /// Without the ground assumptions, which are premises of the statement.
    general: Theory,
    definitions: Definitions,
    conjecture: Term,
    statement: Term,
}

/// Enough for one method, with no new lemma.
fn by_hand<'a>(budget: &'a Budget<'a>) -> Effort<'a> {
    Effort::new(budget, 0, false)
}

impl Board {
    /// Says why, if the kernel could accept no proof of `conjecture`.
    pub fn new(theory: &Theory, conjecture: &Term) -> Result<Board, Prose> {
        let claim = claim(theory, conjecture);
        let needs_algebra = kernel::numbers::is_about_numbers(theory, conjecture)
            && (theory.signature.datatypes.is_empty()
                || kernel::numbers::needs_numbers(theory, &claim));
        if needs_algebra || claim.has_binders() {
            return Err(
                "The board has no moves for sums, products, division or quantifiers.".into()
            );
        } else if let Some(why) = beyond_the_prover(theory, &claim) {
            return Err(why.into());
        }
        let definitions = Definitions::new(theory);
        let clauses = examine(theory, &definitions, &Budget::new(EXAMINATION)).clauses;
        if !clauses.is_empty() {
            return Board::new(&with_one_way(theory, &clauses), conjecture);
        }
        let statement = names::opened(&claim, |leaf| definitions.parameters.contains(leaf.name()));
        let mut general = Theory { lemmas: Vec::new(), ..theory.clone() };
        general.assumptions.retain(|assumption| !assumption.is_ground());
        let (theory, conjecture) = (theory.clone(), conjecture.clone());
        let board = Board { theory, general, definitions, conjecture, statement };
        match board.is_formula(&VariableSorts::new(), &board.statement) {
            true => Ok(board),
            false => Err("Each symbol of a conjecture must keep to one sort.".into()),
        }
    }

    /// The conjecture, with nothing done. The problem's own lemmas are proved by the planner if it
    /// can, left as goals if it cannot, and left out if they are false.
    pub fn start(&self, budget: &Budget) -> Work {
        let mut work = Work::new(self.statement.clone());
        for offered in &self.theory.lemmas {
            let Ok(statement) = self.tested(&work, &offered.formula) else { continue };
            let lemma = work.introduce(offered.name.clone(), statement, None);
            let mut proved = work.clone();
            if self.close(&mut proved, &lemma, &budget.share(budget.remaining() / 3)).is_ok() {
                work = proved;
            }
            work.focus = Address::of_theorem(0);
        }
        work
    }

    fn is_formula(&self, fixed: &VariableSorts, formula: &Term) -> bool {
        infer(&self.definitions.signature, fixed, &negation(formula.clone())).is_some()
    }

    /// A planner that knows the lemmas proved so far.
    fn search(&self, work: &Work) -> Search<'_> {
        let mut search = Search::new(&self.general, &self.definitions);
        for Theorem { name, goal, .. } in work.proved_lemmas() {
            let derivation = Derivation::new(goal.record.start.clone());
            search.planner.library.add(Lemma { name: name.clone(), derivation, origin: None });
        }
        search
    }

    /// Does what needs no choice after a move at the focus, and moves on to the next open goal.
    fn settle(&self, work: &mut Work) -> Result<(), Prose> {
        let at = work.focus.clone();
        for open in work.open_within(&at) {
            self.tidy(work, &open);
        }
        self.check_if_closed(work, at.theorem())?;
        work.focus = work.next_open(&at);
        Ok(())
    }

    /// Marks a step case's differences from its hypotheses, and closes a goal that concludes `true`.
    fn tidy(&self, work: &mut Work, at: &Address) {
        let goal = work.goal(at);
        let (Some(context), line) = (&goal.context, goal.line()) else { return };
        let (budget, plain) = (&Budget::new(HANDWORK), line.erase());
        let steps = if let Some(next) = goal.planned.front() {
            if !matches!(Inference::of(next), Some(Inference::Match(_))) || line.has_marks() {
                return;
            }
            Vec::from_iter(work.goal_mut(at).planned.pop_front())
        } else if *sequent(&plain).1 == truth(true) {
            self.search(work).planner.finish(&plain, context, by_hand(budget)).steps
        } else if goal.awaits_hypothesis() && !line.has_marks() {
            let planner = self.search(work).planner;
            let rippled = planner.ripple(Stage::new(&plain, context), by_hand(budget));
            rippled.steps.into_iter().take(1).filter(|marking| marking.after != plain).collect()
        } else {
            return;
        };
        steps.into_iter().for_each(|step| work.goal_mut(at).take(step, &self.definitions));
    }

    /// A lemma is a rule, and the conjecture a theorem, only once the kernel has accepted it.
    fn check_if_closed(&self, work: &mut Work, theorem: usize) -> Result<(), Prose> {
        let goal = &work.theorems[theorem].goal;
        if !goal.is_closed() || work.is_proved(theorem) {
            return Ok(());
        }
        let lemma = |Theorem { name, goal, origin, .. }: &Theorem| Lemma {
            name: name.clone(),
            derivation: goal.derivation(),
            origin: origin.clone(),
        };
        let lemmas = work.proved_lemmas().map(lemma).collect();
        let proof = Proof { lemmas, theorem: goal.derivation() };
        let checked = match theorem {
            0 => kernel::proof(&self.theory, &self.conjecture, proof),
            _ => kernel::proof(&self.general, &goal.record.start, proof),
        };
        let checked =
            checked.map_err(|flaw| prose!["The checker rejects this proof: ", flaw.0, "."])?;
        if theorem > 0 {
            work.proved.push(theorem);
            return Ok(());
        }
        let (theory, definitions) = (&self.theory, &self.definitions);
        let examination = examine(theory, definitions, &Budget::new(EXAMINATION));
        let doubts = Doubts { slips: Slips { theory, definitions }, examination };
        if let Some(doubt) = doubts.about_proof(&checked) {
            return Err(doubt);
        }
        work.proof = Some(Rc::new(checked));
        Ok(())
    }
}
