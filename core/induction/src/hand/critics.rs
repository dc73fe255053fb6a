//! Asks the critics about the current goal. They change nothing: each patch is a move that the
//! reader may make, and could have made unasked. A patch is proposed only if the planner can finish
//! the proof with it.

use super::tree::fixes_only;
use super::{Board, Move, Offer, Work, by_hand};
use crate::goal::{Context, Effort};
use crate::ripple::Stage;
use crate::scheme::Scheme;
use rippler_kernel::derivation::proof::{Critique, Inference};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

pub struct Proposal {
    pub critique: Critique,
    pub offer: Offer,
}

fn critique(step: &Step) -> Option<&Critique> {
    match Inference::of(step)? {
        Inference::Critic(critique) => Some(critique),
        _ => None,
    }
}

/// The first lemma or split that `steps` call for.
fn first_patch(goal: &Term, steps: &[Step]) -> Option<Proposal> {
    let (mut before, mut asked) = (goal, None);
    for step in steps {
        let (label, made) = match Inference::of(step) {
            Some(Inference::Critic(critique)) => {
                asked = Some(Critique::clone(critique));
                let Some(lemma) = &critique.lemma else { continue };
                (prose!["Prove the lemma ", lemma], Move::Lemma(lemma.clone()))
            }
            Some(Inference::Condition(formula)) => {
                (prose!["Split on whether ", formula], Move::Whether(formula.clone()))
            }
            Some(Inference::Constructors { term, .. }) => {
                (prose!["Split on the form of ", term], Move::Cases(term.clone()))
            }
            Some(Inference::Conjuncts) => {
                let mut halves = step.subderivations.iter();
                return halves.find_map(|half| first_patch(&half.start, &half.steps));
            }
            _ => {
                before = &step.after;
                continue;
            }
        };
        let critique = asked.unwrap_or_else(|| Critique {
            critic: "case split",
            blocked: before.clone(),
            reading: step.remarks.first().map(|(_, why)| why.clone()).unwrap_or_default(),
            patch: prose![label.clone(), "."],
            lemma: None,
        });
        return Some(Proposal { critique, offer: Offer { label, made } });
    }
    None
}

fn revision(critique: Critique, scheme: &Scheme) -> Proposal {
    let label = prose!["Start again by ", scheme.description()];
    Proposal { critique, offer: Offer { label, made: Move::Revise(scheme.key()) } }
}

impl Board {
    /// At least one proposal, or why there is none.
    pub fn critics(&self, work: &Work, budget: &Budget) -> Result<Vec<Proposal>, Prose> {
        if let Some(why) = self.futility(work) {
            return Err(why);
        }
        let (goal, statement) = (work.current(), &work.goal(&work.focus.root()).record.start);
        let (line, share) = (&goal.line().erase(), || budget.share(budget.remaining() / 2));
        let afresh = || self.plan_statement(work, statement, &share()).map(|(steps, _)| steps);
        let Some(context) = &goal.context else {
            let proposal = afresh().and_then(|steps| self.restatement(statement, &steps));
            let why = "Nothing is blocked yet. Choose an induction, and see how far it goes.";
            return proposal.map(|only| vec![only]).ok_or(why.into());
        };
        let plain = self.search(work).planner.case(line, context, by_hand(&share())).proof();
        let split = plain.as_ref().and_then(|proof| first_patch(line, &proof.steps));
        if plain.is_some() && split.is_none() {
            return Err("Nothing is blocked: this goal needs no lemma and no split.".into());
        }
        let own = goal.hypotheses().next().and_then(|_| afresh()).unwrap_or_default();
        let restatement = (self.restatement(statement, &own))
            .or_else(|| self.thicker_front(work, context, &own, &share()))
            .filter(|proposal| !self.repeats_the_induction(work, &proposal.offer.made));
        if restatement.is_some() || split.is_some() {
            return Ok(restatement.into_iter().chain(split).collect());
        }
        let speculation = self.speculation(work, context, &share());
        let plan = self.plan_goal(work, context, budget);
        let patch = plan.and_then(|(steps, _)| first_patch(line, &steps));
        let is_other =
            |patch: &Proposal| speculation.iter().all(|it| it.offer.made != patch.offer.made);
        let patch = patch.filter(is_other);
        let all: Vec<Proposal> = speculation.into_iter().chain(patch).collect();
        if !all.is_empty() {
            return Ok(all);
        }
        let other = own.iter().find_map(|step| self.scheme_of(statement, step));
        let other = other.filter(|it| !self.repeats_the_induction(work, &Move::Revise(it.key())));
        let scheme = other.ok_or("No critic finds a patch for this goal.")?;
        let critique = Critique {
            critic: "induction revision",
            blocked: goal.line().clone(),
            reading: "No lemma mends this induction, but another goes through.".into(),
            patch: prose!["Use ", scheme.description(), "."],
            lemma: None,
        };
        Ok(vec![revision(critique, &scheme)])
    }

    /// The critic with which the planner's own proof of `statement` opens, if one does.
    fn restatement(&self, statement: &Term, steps: &[Step]) -> Option<Proposal> {
        let first = steps.first()?;
        let opening =
            if fixes_only(first) { first.subderivations.first()?.steps.first()? } else { first };
        let critique = critique(opening)?.clone();
        let Some(lemma) = critique.lemma.clone() else {
            return Some(revision(critique, &self.scheme_of(statement, steps.get(1)?)?));
        };
        let offer = Offer { label: prose!["Prove first ", &lemma], made: Move::Instead(lemma) };
        Some(Proposal { critique, offer })
    }

    /// The revision critic, where it asks for the induction that the planner chose from the start.
    fn thicker_front(
        &self,
        work: &Work,
        context: &Context,
        own: &[Step],
        budget: &Budget,
    ) -> Option<Proposal> {
        let root = work.goal(&work.focus.root());
        let scheme = self.scheme_of(&root.record.start, root.split.as_ref()?)?;
        let (planner, line) = (self.search(work).planner, work.current().line().erase());
        let (blocked, _) = planner.ripple(Stage::new(&line, context), by_hand(budget)).rippled?;
        let (revised, critique) = planner.revision(&scheme, &blocked)?;
        let chosen = self.scheme_of(&root.record.start, own.first()?)?;
        (chosen == revised).then(|| revision(critique, &revised))
    }

    fn repeats_the_induction(&self, work: &Work, made: &Move) -> bool {
        let root = work.goal(&work.focus.root());
        let scheme = root.split.as_ref().and_then(|step| self.scheme_of(&root.record.start, step));
        scheme.is_some_and(|scheme| *made == Move::Revise(scheme.key()))
    }

    /// The missing wave-rule, which the planner looks for only after it has tried to fertilize.
    fn speculation(&self, work: &Work, context: &Context, budget: &Budget) -> Option<Proposal> {
        let (goal, mut planner) = (work.current(), self.search(work).planner);
        let statement = &work.goal(&work.focus.root()).record.start;
        goal.awaits_hypothesis().then_some(())?;
        planner.ancestors.push(statement.clone());
        planner.tester.speak_of(self.definitions.at_hand(statement), 600);
        let budget = &budget.share(budget.remaining() / 4);
        let (line, effort) = (goal.line().erase(), Effort::new(budget, 3, false));
        let rippled = planner.ripple(Stage::new(&line, context), effort);
        first_patch(&line, &planner.speculate(&rippled, effort)?.steps)
    }
}
