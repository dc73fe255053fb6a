//! A proof in progress, as the board shows it.

use super::{ASK_THE_CRITICS, CRITICS, Prove};
use crate::classroom::board::earlier_lines;
use crate::classroom::places::{focused, picker};
use crate::classroom::replay::{button, entry};
use crate::report::blocks::{
    choose, decorated, display, fact, formula, inlines, notice, paragraph,
};
use rippler_induction::hand::{Address, Analysis, Move, Occurrence, Offer, Offers, Work};
use rippler_kernel::derivation::proof::truth;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Annotated, Position, Term};
use rippler_view::{Action, Block, Board, Card, Control, Fact, GoalNode, Inline, Tone};

/// The palette's vermilion and green.
const FLAWED: usize = 1;
const UNFLAWED: usize = 2;

fn action(made: &Move) -> Action {
    let text = made.to_string();
    choose(&[text.split_once(' ').unwrap_or((&text, ""))])
}

pub(super) fn control(Offer { label, made }: &Offer) -> Control {
    Control::Button { label: inlines(label), action: action(made), selected: false }
}

pub(super) fn title(work: &Work, at: &Address) -> Prose {
    match *at == at.root() {
        true => prose![&work.theorems[at.theorem()].name],
        false => work.goal(at).record.title.clone(),
    }
}

fn node(work: &Work, at: Address) -> GoalNode {
    let (goal, is_finished) = (work.goal(&at), work.proof.is_some());
    let cases = (0..goal.cases.len()).map(|number| at.case(number));
    let lemmas = (1..work.theorems.len()).filter(|&lemma| work.needed_at(lemma) == at);
    GoalNode {
        title: inlines(&title(work, &at)),
        statement: goal.is_statement().then(|| formula(&goal.record.start)),
        is_closed: goal.is_closed(),
        is_current: at == work.focus && !is_finished,
        action: (!is_finished).then(|| action(&Move::Visit(at.clone()))),
        below: cases.chain(lemmas.map(Address::of_theorem)).map(|at| node(work, at)).collect(),
    }
}

fn known(work: &Work) -> Vec<Fact> {
    let hypotheses: Vec<&Term> = work.current().hypotheses().collect();
    let hypothesis = |(number, formula): (usize, &&Term)| match hypotheses.len() {
        1 => fact("Hypothesis", *formula),
        _ => fact(&format!("Hypothesis {}", number + 1), *formula),
    };
    let lemmas = work.proved_lemmas().map(|lemma| fact(&lemma.name, &lemma.goal.record.start));
    hypotheses.iter().enumerate().map(hypothesis).chain(lemmas).collect()
}

fn analysis_card(statement: &Term, Analysis { description, made, occurrences }: &Analysis) -> Card {
    let tinted = decorated(statement, &|place, _| {
        let here = occurrences.iter().filter(|own| *own.place == *place);
        here.map(|own| Decoration::Tint(if own.is_flawed { FLAWED } else { UNFLAWED })).collect()
    });
    let verdict = |Occurrence { place, call, is_flawed, reason }: &Occurrence| {
        let call_term = statement.at(call).unwrap_or(statement);
        let mut value = vec![Inline::Math(focused(call_term, &place[call.len()..]))];
        value.extend(inlines(&prose![": ", reason.clone()]));
        Fact { label: if *is_flawed { "Flawed" } else { "Unflawed" }.into(), value }
    };
    let is_flawed = occurrences.iter().any(|own| own.is_flawed);
    Card {
        title: inlines(&prose!["By ", description.clone()]),
        blocks: vec![
            Block::Display(tinted),
            Block::Facts(occurrences.iter().map(verdict).collect()),
        ],
        tone: if is_flawed { Tone::Warning } else { Tone::Neutral },
        selected: false,
        action: Some(action(made)),
    }
}

impl Prove<'_> {
    pub(super) fn drawn(&self, work: &Work) -> Board {
        let (goal, at) = (work.current(), &work.focus);
        let tree = Some(node(work, Address::of_theorem(0)));
        if work.proof.is_some() {
            let work = vec![display(&work.theorems[0].goal.record.start)];
            return Board { tree, heading: inlines(&"Proved".into()), work, ..Board::default() };
        }
        let heading = match *at == at.root() {
            true => title(work, at),
            false => prose![title(work, &at.root()), " · ", title(work, at)],
        };
        let offers = self.board.offers(work);
        let mut moves: Vec<Control> = offers.whole.iter().map(control).collect();
        if goal.is_begun() && !goal.is_closed() {
            moves.push(button("Start this goal again", "clear", ""));
        }
        Board {
            tree,
            heading: inlines(&heading),
            moves,
            known: known(work),
            lines: earlier_lines(&goal.record),
            work: self.work_area(work, &offers),
            aids: self.aids(work),
            log: None,
        }
    }

    fn work_area(&self, work: &Work, offers: &Offers) -> Vec<Block> {
        let (goal, line) = (work.current(), work.current().line());
        if goal.is_closed() {
            return vec![display(line), notice(Tone::Success, "This goal is closed.")];
        } else if let Some(split) = &goal.split {
            let next =
                prose!["The proof goes on below, by ", &split.by, ". Pick a goal in the tree."];
            return vec![display(line), paragraph(next)];
        } else if *line == truth(false) {
            return vec![
                display(line),
                notice(Tone::Warning, "This is a dead end: nothing proves false."),
            ];
        }
        let controls = |place: &Position, part: &Term| {
            let Some((_, here)) = offers.places.iter().find(|(at, _)| at == place) else {
                return Vec::new();
            };
            let lemma = self.board.lemma_about(work, part).map(|left| Control::Entry {
                label: "A lemma about this".into(),
                key: "lemma".into(),
                value: format!("{left} = "),
            });
            here.iter().map(control).chain(lemma).collect()
        };
        let marked = Annotated::read(line).unwrap_or_else(|_| Annotated::plain(line));
        let prompt = if line.has_marks() {
            "Click a box or any part, or pick it here"
        } else {
            "Click a part, or pick it here"
        };
        let mut blocks = vec![picker(prompt, &marked, controls)];
        let cards: Vec<Card> =
            self.board.analysis(work).iter().map(|one| analysis_card(line, one)).collect();
        if !cards.is_empty() {
            blocks.push(paragraph(
                "Choose an induction. It puts a wave-front on each occurrence of its variable, \
                 and an occurrence is flawed if no rule could move that front.",
            ));
            blocks.push(Block::Cards(cards));
        }
        blocks.push(Block::Controls(vec![entry("State a lemma", "lemma")]));
        blocks
    }

    fn aids(&self, work: &Work) -> Vec<Control> {
        let (is_workable, is_open) = (work.is_workable(), !work.current().is_closed());
        let aids = [
            (self.aids.critics && is_workable, ASK_THE_CRITICS, CRITICS),
            (self.aids.planner && is_workable, "One step", "step"),
            (self.aids.planner && is_open, "The rest of this goal", "finish"),
        ];
        aids.into_iter()
            .filter(|aid| aid.0)
            .map(|(_, label, verb)| button(label, verb, ""))
            .collect()
    }
}
