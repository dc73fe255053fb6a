//! The lecturer's place in a talk, and how a link holds it.

use super::{Reveal, Shown, Talk};
use crate::Formula;
use std::collections::BTreeMap;

/// The key under which a link keeps the number of the reveal, among its derivations' lines.
pub const PLACE: &str = "talk";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Next,
    Back,
    /// To the end of this slide, or from there to the end of the next.
    SkipOn,
    /// To the start of this slide, or from there to the start of the one before.
    SkipBack,
    To(usize),
}

impl Reveal<'_> {
    /// The path of the derivation that this press moved, and its line.
    fn line(&self) -> Option<(&str, usize)> {
        match self.shown.last()? {
            Shown::Lines { path, line, .. } => Some((path, *line)),
            _ => None,
        }
    }
}

impl Talk<'_> {
    /// The reveal that a link's `steps` stand for. One that names no reveal may name a line.
    pub fn place(&self, steps: &BTreeMap<String, usize>) -> usize {
        let is_named =
            |own: &Reveal| own.line().is_some_and(|(path, line)| steps.get(path) == Some(&line));
        let place = steps.get(PLACE).copied().or_else(|| self.reveals.iter().rposition(is_named));
        place.unwrap_or(0).min(self.reveals.len() - 1)
    }

    pub fn moved(&self, place: usize, towards: Move) -> usize {
        let last = self.reveals.len() - 1;
        let (next, back) = ((place + 1).min(last), place.saturating_sub(1));
        let slide = |place: usize| self.reveals[place].slide;
        match towards {
            Move::Next => next,
            Move::Back => back,
            Move::SkipOn => self.reveals.partition_point(|own| own.slide <= slide(next)) - 1,
            Move::SkipBack => self.reveals.partition_point(|own| own.slide < slide(back)),
            Move::To(place) => place.min(last),
        }
    }

    /// The goal that was last revealed, from which work by hand would go on.
    pub fn goal(&self, place: usize) -> Option<&Formula> {
        let shown = self.reveals[..=place].iter().rev().filter_map(|own| own.shown.last());
        let mut lines = shown.filter_map(|shown| match shown {
            Shown::Lines { stepper, line, .. } => Some(&stepper.lines[*line].formula),
            _ => None,
        });
        lines.find(|line| line.text != "true")
    }

    /// The lines, and the unfolded sections, with which the page shows the line that was last
    /// revealed. So the class's link, and the page afterwards, are where the talk is.
    pub fn on_the_page(&self, place: usize) -> (BTreeMap<String, usize>, BTreeMap<String, bool>) {
        let (mut steps, mut unfolded) = (BTreeMap::new(), BTreeMap::new());
        if let Some((path, line)) = self.reveals[..=place].iter().rev().find_map(Reveal::line) {
            steps.insert(path.into(), line);
            for (end, _) in path.match_indices('.') {
                let (around, part) = (&path[..end], path[end + 1..].split('.').next());
                match part.and_then(|part| part.strip_prefix('l')?.parse().ok()) {
                    Some(line) => _ = steps.insert(around.into(), line),
                    None => _ = unfolded.insert(around.into(), true),
                }
            }
        }
        (steps, unfolded)
    }
}
