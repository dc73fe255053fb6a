//! Prove: the student makes a whole proof on the board, and the kernel marks it.

mod advice;
mod drawing;
mod written;

use super::answer::in_successors;
use super::replay::{Hint, Practice, Verdict};
use super::ripple::refusal;
use super::{rules, unreadable};
use crate::report::assurance;
use crate::report::blocks::{counted, paragraph};
use rippler_induction::hand::{Address, Board, Move, Objection, Work};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Problem;
use rippler_logic::syntax;
use rippler_logic::term::{FORALL, Term};
use rippler_view::classroom::Aids;
use rippler_view::{Block, Tone};

const CRITICS: &str = "critics";
const ASK_THE_CRITICS: &str = "Ask the critics";

pub struct Prove<'a> {
    problem: &'a Problem,
    board: Board,
    start: Work,
    aids: Aids,
    /// The induction that the reader chose for the planner's own proof.
    induction: Option<&'a str>,
}

impl<'a> Prove<'a> {
    /// Says why, if the conjecture is beyond the board.
    pub fn new(
        problem: &'a Problem,
        aids: Aids,
        induction: Option<&'a str>,
    ) -> Result<Prove<'a>, Prose> {
        let board = Board::new(&problem.theory, problem.question.terms()[0])?;
        let start = board.start(&Budget::new(Budget::USUAL / 10));
        Ok(Prove { problem, board, start, aids, induction })
    }

    pub fn headline(work: &Work) -> (Tone, Prose) {
        let Some(proof) = &work.proof else {
            let roots = (0..work.theorems.len()).map(Address::of_theorem);
            let open: usize = roots.map(|root| work.open_within(&root).len()).sum();
            return (
                Tone::Neutral,
                format!("Proving by hand: {}.", counted(open, "open goal")).into(),
            );
        };
        let help = match proof.lemmas.len() {
            0 => String::new(),
            count => format!(", with {}", counted(count, "lemma")),
        };
        (Tone::Success, prose!["Proved by hand", help, ".", assurance::sentence(proof.assurance())])
    }

    /// A lemma may be typed as a rule is, and with its `forall`.
    fn read(&self, typed: &str) -> Result<Term, Prose> {
        let typed = typed.trim().trim_start_matches("lemma ").trim_start_matches("rule ");
        let typed = ["<=>", "=>", "⇔", "⇒"]
            .iter()
            .fold(typed.into(), |text: String, arrow| text.replace(arrow, "="));
        let typed = match typed.split_once(" when ").or_else(|| typed.split_once(" if ")) {
            Some((claim, condition)) => format!("({condition}) -> ({claim})"),
            None => typed,
        };
        let terms = syntax::answer(&typed, self.problem).map_err(|mistake| unreadable(&mistake))?;
        let [only] = &terms[..] else { return Err("Write one formula.".into()) };
        let mut body = only;
        while let (FORALL, [_, inside]) = body.parts() {
            body = inside;
        }
        Ok(in_successors(&body.erase(), &self.problem.theory.signature))
    }

    fn make(&self, work: &Work, made: &Move, budget: &Budget) -> Option<Verdict<Work>> {
        // Only the planner's own answer is worth the whole budget.
        let units = if matches!(made, Move::From(_)) { Budget::USUAL } else { Budget::USUAL / 2 };
        let (deed, outcome) = self.board.play(work, made, self.induction, &budget.share(units))?;
        Some(match outcome {
            Ok((next, said)) => {
                let has_closed = next.find(&work.focus).is_some_and(|goal| goal.is_closed());
                let tone = if has_closed { Tone::Success } else { Tone::Neutral };
                Verdict::accepted(deed, tone, said, next)
            }
            Err(Objection::Refused(why)) => Verdict::refused(deed, why),
            Err(Objection::Unable(why)) => Verdict::undecided(deed, why),
            Err(Objection::NoRipple(failure)) => {
                let (rule, why, redex) = *failure;
                Verdict::refused(deed, refusal(&why, &rule, false, &redex))
            }
        })
    }
}

impl Practice for Prove<'_> {
    type State = Work;

    const BUDGET_OF_A_MOVE: u64 = Budget::USUAL;

    fn start(&self) -> Work {
        self.start.clone()
    }

    fn task(&self) -> Vec<Block> {
        let task = paragraph("Prove this, by closing every goal.");
        [vec![task], rules::at_hand(&self.problem.theory, &self.problem.question)].concat()
    }

    fn play(
        &self,
        work: &Work,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<Work>> {
        if verb == CRITICS {
            return (self.aids.critics && work.is_workable()).then(|| self.critics(work, budget));
        }
        match Move::parse(verb, argument, |typed| self.read(typed))? {
            Ok(made) if made.asks_the_planner() && !self.aids.planner => None,
            Ok(made) => self.make(work, &made, budget),
            Err(why) => Some(Verdict::refused(prose!["State ", argument], why)),
        }
    }

    fn question(&self, verb: &str) -> Option<&'static str> {
        (verb == CRITICS && self.aids.critics).then_some(ASK_THE_CRITICS)
    }

    fn is_help(&self, verb: &str) -> bool {
        self.question(verb).is_some()
            || self.aids.planner && ["step", "finish", "from"].contains(&verb)
    }

    fn is_solved(&self, work: &Work) -> bool {
        work.proof.is_some()
    }

    fn hints(&self, work: &Work, budget: &Budget) -> Vec<Hint> {
        self.staged_hints(work, budget)
    }

    fn board(&self, work: &Work) -> Vec<Block> {
        [vec![Block::Board(self.drawn(work).into())], written::out(work)].concat()
    }
}
