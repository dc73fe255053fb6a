//! The parts of an answer that can be exported alone.

use super::beamer::{self, Frame};
use super::script::Script;
use rippler_view::talk::Talk;
use rippler_view::{Block, Inline, Line, Stepper, View};

/// A menu shows this many characters of each entry.
const LONGEST_LABEL: usize = 70;

/// A block that is worth having alone, and what the menu calls it.
pub struct Part<'a> {
    pub label: String,
    pub block: &'a Block,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Selection {
    /// Which of the [`parts`]; `None` for the whole answer.
    pub part: Option<usize>,
    /// The first and the last line of a derivation, from 0. Either may lie past its end.
    pub from: usize,
    pub to: usize,
    pub as_trees: bool,
    pub reasons: bool,
}

impl Selection {
    pub const WHOLE: Selection =
        Selection { part: None, from: 0, to: usize::MAX, as_trees: false, reasons: false };

    pub fn lines(self, stepper: &Stepper) -> &[Line] {
        let to = self.to.min(stepper.lines.len() - 1);
        &stepper.lines[self.from.min(to)..=to]
    }

    /// `None` for the whole answer. A lone line is only its formula.
    fn block(self, view: &View) -> Option<Block> {
        let block = parts(view).get(self.part?)?.block;
        let Block::Stepper(stepper) = block else { return Some(block.clone()) };
        Some(match self.lines(stepper) {
            [only] if !self.reasons && !self.as_trees => Block::Display(only.formula.clone()),
            lines => {
                let has_ending = self.to >= stepper.lines.len() - 1;
                let ending = stepper.ending.iter().filter(|_| has_ending).cloned().collect();
                Block::Stepper(Stepper { lines: lines.into(), ending, ..stepper.clone() })
            }
        })
    }

    pub fn script(self, view: &View) -> Script {
        match self.block(view) {
            Some(Block::Stepper(stepper)) if self.as_trees => Script::of_trees(&stepper.lines),
            Some(block) => Script::of_blocks(&[block], self.reasons),
            None => Script::of_view(view, self.reasons),
        }
    }

    pub fn frames(self, view: &View) -> Vec<Frame> {
        let title = view.title.as_deref();
        match self.block(view) {
            Some(Block::Stepper(stepper)) if self.as_trees => {
                vec![Frame::in_turn(stepper.lines.chunks(1).map(Script::of_trees))]
            }
            Some(block @ Block::Stepper(_)) => {
                beamer::frames(&Talk::of_block(&block), title, self.reasons)
            }
            Some(_) => vec![Frame::in_turn([self.script(view)])],
            None => beamer::frames(&Talk::of(view), title, self.reasons),
        }
    }
}

pub fn shortened(text: &str) -> String {
    let mut label: String = text.chars().take(LONGEST_LABEL).collect();
    label.extend((label.len() < text.len()).then_some('…'));
    label
}

fn plain(prose: &[Inline]) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(piece).collect()
}

/// Folded away or not, in the order of the page.
pub fn parts(view: &View) -> Vec<Part<'_>> {
    fn gather<'a>(blocks: &'a [Block], within: &str, parts: &mut Vec<Part<'a>>) {
        for block in blocks {
            let mut add = |kind: &str, text: &str| {
                parts.push(Part { label: shortened(&format!("{kind}: {text}")), block });
            };
            match block {
                Block::Display(formula) => add("Formula", &formula.text),
                Block::Graph(graph) => add("Graph", &graph.title),
                Block::Group(blocks) => gather(blocks, within, parts),
                Block::Stepper(stepper) => {
                    add(within, &stepper.lines[0].formula.text);
                    for working in stepper.lines.iter().flat_map(|line| &line.details) {
                        if super::script::derives(working) {
                            gather(std::slice::from_ref(working), within, parts);
                        }
                    }
                    gather(&stepper.ending, within, parts);
                }
                Block::Section(section) => {
                    let heading = section.staging.heading.as_ref().filter(|it| !it.is_empty());
                    gather(&section.blocks, &plain(heading.unwrap_or(&section.title)), parts);
                }
                Block::Cards(cards) => {
                    cards.iter().for_each(|card| gather(&card.blocks, &plain(&card.title), parts));
                }
                _ => {}
            }
        }
    }
    let mut parts = Vec::new();
    gather(&view.blocks, "Derivation", &mut parts);
    // Derivations are wanted most.
    parts.sort_by_key(|part| matches!(part.block, Block::Display(_)));
    parts
}
