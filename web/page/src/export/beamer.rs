//! A talk as beamer frames: a slide to a frame, and a reveal to an overlay.

use super::latex::{self, DEFINITIONS};
use super::script::{Item, Script};
use rippler_view::talk::{Reveal, Talk};
use rippler_view::{Block, Inline, Prose};
use std::fmt::Write;

/// A frame has room for the current line and a few before it.
const MOST_LINES: usize = 4;

pub struct Frame {
    title: Prose,
    subtitle: Prose,
    rows: Vec<Row>,
    overlays: usize,
}

/// What stands on a frame from one overlay to another, both counted from 1.
struct Row {
    item: (usize, Item),
    from: usize,
    to: usize,
}

impl Frame {
    fn new(title: Prose, subtitle: Prose) -> Frame {
        Frame { title, subtitle, rows: Vec::new(), overlays: 0 }
    }

    /// An overlay for each script.
    pub fn in_turn(scripts: impl IntoIterator<Item = Script>) -> Frame {
        let mut frame = Frame::new(Prose::new(), Prose::new());
        scripts.into_iter().for_each(|script| frame.overlay(script.items));
        frame
    }

    /// Adds an overlay that shows just `items`. Those that the last one had are not written again.
    fn overlay(&mut self, items: Vec<(usize, Item)>) {
        let (before, now) = (self.overlays, self.overlays + 1);
        let mut next = 0;
        for item in items {
            match self.rows[next..].iter().position(|row| row.to == before && row.item == item) {
                Some(ahead) => next += ahead,
                None => {
                    next += self.rows[next..].iter().take_while(|row| row.to < before).count();
                    self.rows.insert(next, Row { item, from: now, to: now });
                }
            }
            self.rows[next].to = now;
            next += 1;
        }
        self.overlays = now;
    }
}

fn items(Reveal { shown, .. }: &Reveal, reasons: bool) -> Vec<(usize, Item)> {
    let blocks = shown.iter().enumerate().filter_map(|(n, own)| own.block(n + 1 == shown.len()));
    let mut blocks = Vec::from_iter(blocks);
    for block in &mut blocks {
        if let Block::Stepper(stepper) = block {
            stepper.lines.drain(..stepper.lines.len().saturating_sub(MOST_LINES));
        }
    }
    Script::of_blocks(&blocks, reasons).items
}

/// A reveal that only a screen can show, such as a plot, has no overlay.
pub fn frames(talk: &Talk, title: Option<&str>, reasons: bool) -> Vec<Frame> {
    let frame = |slide: &[Reveal]| {
        let Reveal { subject, headings, .. } = &slide[0];
        let heading = headings.join(&Inline::Text(" / ".into()));
        let mut frame = match subject.map(|view| view.asked()) {
            Some(asked) if heading.is_empty() => Frame::new(asked, Prose::new()),
            Some(asked) => Frame::new(heading, asked),
            None if heading.is_empty() => {
                Frame::new(Vec::from_iter(title.map(|it| Inline::Text(it.into()))), Prose::new())
            }
            None => Frame::new(heading, Prose::new()),
        };
        let overlays = slide.iter().map(|reveal| items(reveal, reasons));
        overlays.filter(|items| !items.is_empty()).for_each(|items| frame.overlay(items));
        (frame.overlays > 0).then_some(frame)
    };
    talk.reveals.chunk_by(|one, next| one.slide == next.slide).filter_map(frame).collect()
}

/// The frames alone, for a deck that has the definitions.
pub fn body(frames: &[Frame], permalink: &str) -> String {
    let mut out = latex::provenance(permalink);
    for (number, Frame { title, subtitle, rows, .. }) in frames.iter().enumerate() {
        out += "\n\\begin{frame}[t,shrink]\n";
        for (command, text) in [("frametitle", title), ("framesubtitle", subtitle)] {
            if !text.is_empty() {
                let _ = writeln!(out, "  \\{command}{{{}}}", latex::prose(text));
            }
        }
        out += "  \\setlength{\\parskip}{4pt}\n";
        for Row { item: (depth, item), from, to } in rows {
            let size = if *depth > 0 { "\\footnotesize " } else { "" };
            let _ = writeln!(out, "  \\only<{from}-{to}>{{{{{size}{}\\par}}}}", latex::item(item));
        }
        if number + 1 == frames.len() {
            out += &latex::link(permalink);
        }
        out += "\\end{frame}\n";
    }
    out
}

pub fn document(frames: &[Frame], permalink: &str) -> String {
    format!(
        "\\documentclass[aspectratio=169]{{beamer}}\n\
         \\usefonttheme{{serif}}\n\
         \\setbeamertemplate{{navigation symbols}}{{}}\n\
         \\setbeamerfont{{frametitle}}{{size=\\large}}\n\n\
         {DEFINITIONS}\n\\begin{{document}}\n\n{}\n\\end{{document}}\n",
        body(frames, permalink)
    )
}
