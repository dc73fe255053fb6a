//! Help that changes nothing: what the critics say, and hints.

use super::drawing::control;
use super::{ASK_THE_CRITICS, Prove};
use crate::classroom::places::pointing;
use crate::classroom::replay::{Hint, Verdict};
use crate::report::blocks::{display, fact, inlines};
use rippler_induction::hand::{Next, Proposal, Work};
use rippler_kernel::derivation::proof::{Critique, Inference};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use rippler_view::{Block, Card, Tone};

fn card(Proposal { critique, offer }: &Proposal) -> Card {
    let Critique { critic, blocked, reading, .. } = critique;
    let facts = vec![fact("Stuck at", blocked), fact("Why", reading.clone())];
    Card {
        title: inlines(&prose!["Critic: ", *critic]),
        blocks: vec![Block::Facts(facts), Block::Controls(vec![control(offer)])],
        tone: Tone::Neutral,
        selected: false,
        action: None,
    }
}

impl Prove<'_> {
    pub(super) fn critics(&self, work: &Work, budget: &Budget) -> Verdict<Work> {
        let remark = |said| Verdict::remark(ASK_THE_CRITICS.into(), Tone::Neutral, said);
        match self.board.critics(work, budget) {
            Ok(all) => {
                remark(Prose::default()).showing(vec![Block::Cards(all.iter().map(card).collect())])
            }
            Err(why) => remark(why),
        }
    }

    pub(super) fn staged_hints(&self, work: &Work, budget: &Budget) -> Vec<Hint> {
        if !work.is_workable() {
            return vec![Hint::words(
                "Nothing is to be done here. Turn to an open goal in the tree.",
            )];
        }
        match self.board.foresee(work, budget) {
            Err(why) => vec![Hint::words(why)],
            Ok((Next::Step(step), _)) => toward(work.current().line(), &step),
            Ok((Next::Lemma(at), later)) => {
                let first = match work.current().is_statement() {
                    true => {
                        "No induction goes through as this stands. Prove something more general."
                    }
                    false => "The rules take this goal no further. It needs a lemma.",
                };
                let origin = later.theorems[at.theorem()].origin.as_ref();
                let reading = origin.map(|critique| Hint::words(critique.reading.clone()));
                let whole =
                    Hint("State this:".into(), Some(display(&later.goal(&at).record.start)));
                [Some(Hint::words(first)), reading, Some(whole)].into_iter().flatten().collect()
            }
        }
    }
}

fn toward(line: &Term, step: &Step) -> Vec<Hint> {
    let two = |first: &str, second: Prose| vec![Hint::words(first), Hint::words(second)];
    const SPLIT: &str = "A rule would apply if more were known. Split into cases.";
    match Inference::of(step) {
        None => {
            let redex = line.erase().at(&step.place).cloned().unwrap_or_else(|| line.erase());
            vec![
                Hint(prose!["Work on ", redex, "."], pointing(line, &step.place)),
                Hint::words(prose!["Use ", &step.by, "."]),
                Hint("It gives this:".into(), Some(display(&step.after))),
            ]
        }
        Some(Inference::Induction { variables, .. }) if variables.is_empty() => {
            vec![Hint::words("This needs no induction.")]
        }
        Some(Inference::Induction { variables, .. }) => {
            let variables = Prose::joined(variables.iter().cloned().map(Term::leaf), ", ");
            let first = "Look for the induction with the fewest flawed occurrences.";
            two(first, prose!["Use ", &step.by, " on ", variables, "."])
        }
        Some(Inference::Condition(formula)) => {
            two(SPLIT, prose!["Split on whether ", formula, "."])
        }
        Some(Inference::Constructors { term, .. }) => {
            two(SPLIT, prose!["Split on the form of ", term, "."])
        }
        Some(Inference::Critic(it)) => {
            vec![Hint::words(it.reading.clone()), Hint::words(it.patch.clone())]
        }
        Some(Inference::Conjuncts) => vec![Hint::words("Prove each half alone.")],
        Some(Inference::Substitute { .. }) => vec![Hint::words("Simplify the premises.")],
        Some(Inference::Instance(_)) => vec![Hint::words("Take the hypothesis as a premise.")],
        Some(Inference::Match(_)) => vec![Hint("Mark it so:".into(), Some(display(&step.after)))],
        Some(_) => vec![Hint::words(prose!["The next step is: ", &step.by, "."])],
    }
}
