//! How far the reader has got, which decides what a presentation holds back.
//!
//! The style sheet could find this out with `:has()`, but then restyles the whole answer at each step.

use super::Reader;
use rippler_view::Block;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    NoDerivation,
    Finished,
    Unfinished,
}

impl Progress {
    /// Only the derivations that are in sight count.
    pub fn through(blocks: &[Block], reader: &Reader) -> Progress {
        let of = |(index, block): (usize, &Block)| match block {
            Block::Stepper(stepper) => match reader.inside(index).place_in(stepper) {
                (_, 0) => Progress::NoDerivation,
                (step, last) if step == last => Progress::Finished,
                _ => Progress::Unfinished,
            },
            Block::Section(section) if reader.inside(index).is_open(section) => {
                Progress::through(&section.blocks, &reader.inside(index))
            }
            _ => Progress::NoDerivation,
        };
        blocks.iter().enumerate().map(of).max().unwrap_or(Progress::NoDerivation)
    }
}

/// Folded or not.
pub fn has_derivation(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| match block {
        Block::Stepper(_) => true,
        Block::Section(section) => has_derivation(&section.blocks),
        _ => false,
    })
}
