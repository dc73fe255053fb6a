//! The things that a slide shows, each without what would give later ones away.

use crate::classroom::{Part, Span};
use crate::{Block, Card, Fact, Inline, Line, Section, Stepper, Tone, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Shown<'a> {
    Question(&'a View),
    Answer(&'a View),
    Block(&'a Block),
    Facts(&'a [Fact]),
    /// A derivation as far as `line`. `path` is its place on the page.
    Lines {
        stepper: &'a Stepper,
        path: String,
        line: usize,
    },
    /// Alternatives, without what comes of each.
    Options(&'a [Card]),
    /// The return from a lemma.
    Proved(&'a Section),
    /// The title of a sheet.
    Title(&'a str),
    Part(&'a Part),
    /// The first items of a sheet's list.
    Items(&'a [Vec<Span>]),
}

impl Shown<'_> {
    /// A line has its reasons only while it `is_newest`. The parts of a sheet are no blocks.
    pub fn block(&self, is_newest: bool) -> Option<Block> {
        Some(match *self {
            Shown::Question(view) => Block::Paragraph(view.asked()),
            Shown::Answer(view) => Block::Notice(view.tone, view.headline.clone()),
            Shown::Block(Block::Cards(cards)) => Block::Cards(
                cards.iter().map(|card| Card { action: None, ..card.clone() }).collect(),
            ),
            Shown::Block(block) => block.clone(),
            Shown::Facts(facts) => Block::Facts(facts.into()),
            Shown::Lines { stepper, line, .. } => {
                Block::Stepper(as_far_as(stepper, line, is_newest))
            }
            Shown::Options(cards) => Block::Cards(cards.iter().map(undecided).collect()),
            Shown::Proved(Section { title, tone, .. }) => {
                let proved = Inline::Text(" is proved. Back to where it was needed.".into());
                Block::Notice(*tone, title.iter().cloned().chain([proved]).collect())
            }
            Shown::Title(_) | Shown::Part(_) | Shown::Items(_) => return None,
        })
    }
}

fn as_far_as(stepper: &Stepper, last: usize, has_reasons: bool) -> Stepper {
    let is_reason =
        |block: &&Block| matches!(block, Block::Facts(_) | Block::Paragraph(_) | Block::Notice(..));
    let line = |(number, line): (usize, &Line)| {
        let reasons = line.details.iter().filter(|_| has_reasons && number == last);
        Line {
            // A rule's name is one word in the notation, but need not be on a projector.
            by: line.by.replace('_', " "),
            details: reasons.filter(is_reason).cloned().collect(),
            ..line.clone()
        }
    };
    let lines = stepper.lines[..=last].iter().enumerate().map(line).collect();
    Stepper { givens: stepper.givens.clone(), lines, ending: Vec::new() }
}

/// A card's formulas, without its words.
fn undecided(card: &Card) -> Card {
    let is_formula = |block: &&Block| match block {
        Block::Paragraph(text) => matches!(text.first(), Some(Inline::Math(_))),
        _ => matches!(block, Block::Display(_)),
    };
    let blocks = card.blocks.iter().filter(is_formula).cloned().collect();
    Card { title: card.title.clone(), blocks, tone: Tone::Neutral, selected: false, action: None }
}
