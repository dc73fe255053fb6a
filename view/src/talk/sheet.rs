//! A lesson or a worksheet as slides.

use super::teller::Teller;
use super::{Shown, Talk};
use crate::classroom::{Part, Sheet, Span};
use crate::{Inline, View};

/// The characters that fit on a slide, and what the space around a paragraph is worth in them.
const ROOM: usize = 640;
const GAP: usize = 60;
const ITEMS_TO_A_SLIDE: usize = 6;

fn length(text: &[Span]) -> usize {
    let of = |span: &Span| match span {
        Span::Text(text) | Span::Emphasis(text) | Span::Code(text) => text.len(),
        Span::Math(formula) => formula.text.len(),
    };
    GAP + text.iter().map(of).sum::<usize>()
}

fn room_for(shown: &Shown) -> usize {
    match shown {
        Shown::Part(Part::Paragraph(text)) => length(text),
        Shown::Items(items) => items.iter().map(|item| length(item)).sum(),
        _ => 2 * GAP,
    }
}

impl<'a> Talk<'a> {
    /// `examples` answers the sheet's live examples in order, with `None` for one that has a
    /// mistake.
    pub fn of_sheet(sheet: &'a Sheet, examples: &'a [Option<View>]) -> Talk<'a> {
        let (mut teller, mut examples) = (Teller::default(), examples.iter());
        teller.alone([Shown::Title(&sheet.title)]);
        for part in &sheet.parts {
            match part {
                Part::Heading(text) => {
                    teller.turn();
                    teller.screen.headings = vec![vec![Inline::Text(text.clone())].into()];
                }
                Part::Paragraph(_) | Part::Display(_) => {
                    teller.make_room(&Shown::Part(part));
                    teller.reveal([Shown::Part(part)]);
                }
                Part::List(items) => {
                    teller.make_room(&Shown::Items(items));
                    teller.one_by_one(items, ITEMS_TO_A_SLIDE, Shown::Items);
                }
                Part::Example(_) => match examples.next() {
                    Some(Some(view)) => {
                        let headings = std::mem::take(&mut teller.screen.headings);
                        teller.answer(view);
                        teller.screen.headings = headings;
                    }
                    _ => teller.alone([Shown::Part(part)]),
                },
                _ => teller.alone([Shown::Part(part)]),
            }
        }
        teller.finish()
    }
}

impl Teller<'_> {
    fn make_room(&mut self, next: &Shown) {
        if self.screen.shown.iter().map(room_for).sum::<usize>() + room_for(next) > ROOM {
            self.turn();
        }
    }
}
