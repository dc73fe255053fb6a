//! Walks blocks in the order of discovery, and keeps each state of the screen.

use super::{Reveal, Shown, Talk};
use crate::{Block, Cue, Inline, Section, Staging, Stepper};
use std::borrow::Cow;

/// How many sentences, or facts, one slide has room for.
const MOST_SHOWN: usize = 5;
const MOST_FACTS: usize = 7;

#[derive(Default)]
pub struct Teller<'a> {
    reveals: Vec<Reveal<'a>>,
    pub screen: Reveal<'a>,
    /// The sections that wait for their cue, with their paths.
    waiting: Vec<(&'a Section, String)>,
}

/// Whether there are lines to step through, folded away or not.
pub fn derives(block: &Block) -> bool {
    match block {
        Block::Stepper(_) => true,
        Block::Section(Section { blocks, .. }) | Block::Group(blocks) => blocks.iter().any(derives),
        Block::Cards(cards) => cards.iter().flat_map(|card| &card.blocks).any(derives),
        _ => false,
    }
}

/// Whether it is part of the work, as opposed to a summary of it.
pub fn is_work(block: &Block) -> bool {
    derives(block) || cue(block).is_some_and(|cue| !matches!(cue, Cue::InTurn | Cue::Aside))
}

pub fn is_sentence(block: &Block) -> bool {
    matches!(block, Block::Paragraph(_) | Block::Notice(..) | Block::Display(_))
}

/// Whether it is there to be used, or to explain its use.
fn is_control(block: &Block) -> bool {
    matches!(block, Block::Controls(_) | Block::Picker(_) | Block::Map(_) | Block::Legend(_))
}

fn cue(block: &Block) -> Option<&Cue> {
    match block {
        Block::Section(section) => Some(&section.staging.cue),
        _ => None,
    }
}

fn inside(path: &str, part: impl std::fmt::Display) -> String {
    if path.is_empty() { part.to_string() } else { format!("{path}.{part}") }
}

impl<'a> Teller<'a> {
    pub fn finish(self) -> Talk<'a> {
        Talk { reveals: self.reveals }
    }

    /// Clears the screen for what comes next.
    pub fn turn(&mut self) {
        self.screen.shown.clear();
        self.screen.slide = self.reveals.last().map_or(0, |last| last.slide + 1);
    }

    /// One press, which brings all of these.
    pub fn reveal(&mut self, shown: impl IntoIterator<Item = Shown<'a>>) {
        self.screen.shown.extend(shown);
        self.reveals.push(self.screen.clone());
    }

    /// A press for each of `items`, on slides that have room for `most`.
    pub fn one_by_one<T>(&mut self, items: &'a [T], most: usize, shown: fn(&'a [T]) -> Shown<'a>) {
        for (number, chunk) in items.chunks(most).enumerate() {
            if number > 0 {
                self.turn();
            }
            for count in 1..=chunk.len() {
                if count > 1 {
                    self.screen.shown.pop();
                }
                self.reveal([shown(&chunk[..count])]);
            }
        }
    }

    /// One press, for something that has a slide to itself.
    pub fn alone(&mut self, shown: impl IntoIterator<Item = Shown<'a>>) {
        self.turn();
        self.reveal(shown);
        self.turn();
    }

    /// Tells those of `blocks` that are `wanted`, each at its cue.
    pub fn blocks(&mut self, blocks: &'a [Block], path: &str, wanted: &dyn Fn(&Block) -> bool) {
        let mut placed: Vec<_> = blocks.iter().enumerate().filter(|(_, it)| wanted(it)).collect();
        placed.sort_by_key(|(_, block)| cue(block) != Some(&Cue::First));
        let called_for = |block: &'a Block| match block {
            Block::Section(section) => {
                matches!(section.staging.cue, Cue::Lemma(_) | Cue::Before(_)).then_some(section)
            }
            _ => None,
        };
        for &(index, block) in &placed {
            self.waiting.extend(called_for(block).map(|section| (section, inside(path, index))));
        }
        for (index, block) in placed {
            let is_told = called_for(block)
                .is_some_and(|section| self.take(|own| std::ptr::eq(own, section)).is_none());
            if !is_told {
                self.block(block, &inside(path, index));
            }
        }
    }

    fn take(&mut self, is_due: impl Fn(&Section) -> bool) -> Option<(&'a Section, String)> {
        let due = self.waiting.iter().position(|(section, _)| is_due(section))?;
        Some(self.waiting.remove(due))
    }

    fn block(&mut self, block: &'a Block, path: &str) {
        if self.screen.shown.len() >= MOST_SHOWN {
            self.turn();
        }
        match block {
            Block::Stepper(stepper) => self.stepper(stepper, path),
            Block::Section(section) => self.section(section, path),
            Block::Group(blocks) => self.blocks(blocks, path, &|_| true),
            Block::Facts(facts) => self.one_by_one(facts, MOST_FACTS, Shown::Facts),
            Block::Cards(cards) if derives(block) => {
                for (index, card) in cards.iter().enumerate() {
                    self.under(&card.title, |teller| {
                        let path = inside(path, index);
                        teller.blocks(&card.blocks, &path, &is_work);
                        teller.blocks(&card.blocks, &path, &|block| !is_work(block));
                    });
                }
            }
            _ if is_control(block) => {}
            _ if is_sentence(block) => self.reveal([Shown::Block(block)]),
            _ => self.alone([Shown::Block(block)]),
        }
    }

    fn under(&mut self, heading: &'a [Inline], tell: impl FnOnce(&mut Self)) {
        let depth = self.screen.headings.len();
        self.turn();
        self.screen.headings.extend((!heading.is_empty()).then_some(Cow::Borrowed(heading)));
        tell(self);
        self.screen.headings.truncate(depth);
        self.turn();
    }

    fn section(&mut self, section: &'a Section, path: &str) {
        let Section { title, open, blocks, staging, .. } = section;
        let heading = staging.heading.as_ref().unwrap_or(title);
        if staging.cue == Cue::Aside {
            return;
        }
        if *staging != Staging::default() || blocks.iter().any(derives) {
            self.under(heading, |teller| {
                teller.blocks(blocks, path, &|_| true);
                if let Cue::Asks(name) = &staging.cue {
                    teller.call(|cue| matches!(cue, Cue::Lemma(own) if own == name));
                }
            });
        } else if *open && !blocks.iter().all(is_control) {
            let whole = blocks.iter().filter(|block| !is_control(block)).map(Shown::Block);
            self.under(heading, |teller| teller.reveal(whole));
        }
    }

    /// Tells the sections whose cue has come.
    fn call(&mut self, has_come: impl Fn(&Cue) -> bool) {
        while let Some((section, path)) = self.take(|section| has_come(&section.staging.cue)) {
            let is_lemma = matches!(section.staging.cue, Cue::Lemma(_));
            self.digress(|teller| {
                // A lemma stands on its own, wherever it was thought of.
                if is_lemma {
                    teller.screen.headings.clear();
                }
                teller.section(section, &path);
            });
            if is_lemma {
                self.reveal([Shown::Proved(section)]);
            }
        }
    }

    /// Tells something else, and then puts the screen back as it was.
    fn digress(&mut self, tell: impl FnOnce(&mut Self)) {
        let left = self.screen.clone();
        tell(self);
        self.turn();
        self.screen = Reveal { slide: self.screen.slide, ..left };
    }

    fn stepper(&mut self, stepper: &'a Stepper, path: &str) {
        self.turn();
        for (number, line) in stepper.lines.iter().enumerate() {
            self.call(|cue| match cue {
                Cue::Lemma(name) => *name == line.by,
                Cue::Before(text) => number > 0 && *text == line.formula.text,
                _ => false,
            });
            // The working for a step comes before the step.
            if line.details.iter().any(derives) {
                let path = inside(path, format_args!("l{number}"));
                self.digress(|teller| teller.blocks(&line.details, &path, &derives));
            }
            self.screen.shown.clear();
            self.reveal([Shown::Lines { stepper, path: path.into(), line: number }]);
        }
        self.blocks(&stepper.ending, &inside(path, "e"), &|_| true);
    }
}
