//! Points at places in a formula, and lets the student pick one.

use crate::report::blocks::decorated;
use rippler_logic::syntax::print::{Decoration, abridged};
use rippler_logic::term::{Annotated, Position, Term};
use rippler_view::{Block, Control, Formula, Picker, Place};

/// A menu shows this many symbols of each subterm.
const LONGEST_LABEL: usize = 24;

/// `term`, with the subterm at `place` set apart.
pub fn focused(term: &Term, place: &[usize]) -> Formula {
    let mut formula = decorated(term, &|position, _| {
        if position == place { vec![Decoration::Focus] } else { Vec::new() }
    });
    if let Some(part) = term.erase().at(place) {
        formula.speech += &format!(", at {}", rippler_logic::syntax::print::speech(part));
    }
    formula
}

pub fn pointing(term: &Term, place: &[usize]) -> Option<Block> {
    Some(Block::Display(focused(term, place)))
}

/// Offers each place of `term` for which there are `controls`.
pub fn picker(
    prompt: &str,
    term: &Annotated,
    controls: impl Fn(&Position, &Term) -> Vec<Control>,
) -> Block {
    let (mut places, mut earlier) = (Vec::new(), Vec::new());
    for (position, part) in term.erase().places() {
        let controls = controls(&position, part);
        let mut label = abridged(part, LONGEST_LABEL).to_string();
        let repeats = earlier.iter().filter(|known| **known == label).count();
        earlier.push(label.clone());
        if repeats > 0 {
            label += &format!(" (no. {})", repeats + 1);
        }
        if !controls.is_empty() {
            places.push(Place { position: position.to_string(), label, controls });
        }
    }
    let formula = decorated(&term.to_term(), &|position, _| {
        let position = Position(position.to_vec()).to_string();
        let offered = places.iter().any(|place| place.position == position);
        if offered { vec![Decoration::Place] } else { Vec::new() }
    });
    Block::Picker(Picker { prompt: prompt.into(), formula, places })
}
