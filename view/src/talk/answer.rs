//! The course of a talk on one answer: the question, the work, what sums it up, and the answer.

use super::teller::{Teller, is_sentence, is_work};
use super::{Shown, Talk};
use crate::question::{Asks, Shape};
use crate::{Block, Card, Tone, View};

const CARDS_TO_A_SLIDE: usize = 4;

impl<'a> Talk<'a> {
    pub fn of(view: &'a View) -> Talk<'a> {
        let mut teller = Teller::default();
        teller.answer(view);
        teller.finish()
    }

    /// One derivation alone, with no question before it and no answer after.
    pub fn of_block(derivation: &'a Block) -> Talk<'a> {
        let mut teller = Teller::default();
        teller.blocks(std::slice::from_ref(derivation), "", &is_work);
        teller.finish()
    }
}

/// The matches from which a ripple is chosen. Other questions' cards are their answers.
fn matches<'a>(view: &View, block: &'a Block) -> Option<&'a [Card]> {
    match (Shape::named(&view.question)?.asks, block) {
        (Asks::Match | Asks::Ripple, Block::Cards(cards)) if !is_work(block) => Some(cards),
        (_, Block::Group(blocks)) => blocks.iter().find_map(|block| matches(view, block)),
        _ => None,
    }
}

impl<'a> Teller<'a> {
    pub fn answer(&mut self, view: &'a View) {
        self.alone([Shown::Question(view)]);
        self.screen.subject = Some(view);
        let has_work = view.blocks.iter().any(is_work);
        let before = view.blocks.iter().take_while(|block| has_work && !is_work(block));
        for cards in before.filter_map(|block| matches(view, block)) {
            self.one_by_one(cards, CARDS_TO_A_SLIDE, Shown::Options);
            self.turn();
        }
        self.blocks(&view.blocks, "", &is_work);
        self.turn();

        // The page leads with its results, which here must wait for the work.
        let is_result = |block: &Block| has_work && is_sentence(block);
        let says_no_more = |block: &Block| {
            let is_neutral = |cards: &[Card]| cards.iter().all(|card| card.tone == Tone::Neutral);
            has_work && matches(view, block).is_some_and(is_neutral)
        };
        self.blocks(&view.blocks, "", &|it| !(is_work(it) || is_result(it) || says_no_more(it)));
        let results = view.blocks.iter().filter(|block| is_result(block)).map(Shown::Block);
        self.alone(results.chain([Shown::Answer(view)]));
        self.screen.subject = None;
    }
}
