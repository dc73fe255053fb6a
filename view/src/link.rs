//! Permalinks: all that the page shows, in the fragment of its address.
//!
//! A fragment is `#VERSION.PACKED`, which unpacks to one record to a line, `FIELD=KEY=VALUE`.

mod packing;

use crate::{Choices, RULES_OFF, Request};
use percent_encoding::percent_decode_str;
use std::collections::BTreeMap;
use std::fmt;

/// The most bytes that a link may unpack to.
pub const LIMIT: usize = 1 << 20;

/// A state of the page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// Empty for the explorer. Other screens, such as `lessons`, give the rest their own meaning.
    pub screen: String,
    pub problem: String,
    pub choices: Choices,
    /// As [`crate::View::pinned`].
    pub pinned: Choices,
    pub reading: Reading,
    pub display: Display,
    /// Whether the problem is edited as one text rather than in fields.
    pub as_text: bool,
}

/// The reader's place in an answer. A key is a block's path, as `docs/page.md` gives it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    /// Each stepper's current line, from 0.
    pub steps: BTreeMap<String, usize>,
    /// The sections that the reader has unfolded or folded.
    pub unfolded: BTreeMap<String, bool>,
    /// Whether the current lines are drawn as trees.
    pub as_tree: bool,
}

/// What surrounds the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Display {
    #[default]
    Page,
    Presentation,
    Embedded,
}

/// Why a link cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadLink {
    Damaged,
    Newer,
    Oversized,
}

impl fmt::Display for BadLink {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            BadLink::Damaged => {
                "This link is damaged. It may have been cut short when it was copied."
            }
            BadLink::Newer => "This link was made by a newer version of Rippler than this one.",
            BadLink::Oversized => "This link is too large: it holds more than 1 MB.",
        })
    }
}

impl std::error::Error for BadLink {}

impl Link {
    /// A problem, at its first step.
    pub fn to(problem: impl Into<String>) -> Link {
        Link { problem: problem.into(), ..Link::default() }
    }

    /// What to ask the engine. The reader's choices prevail over the pinned ones.
    pub fn request(&self) -> Request {
        let mut choices = self.pinned.clone();
        choices.extend(self.choices.clone());
        Request { problem: self.problem.clone(), choices }
    }

    /// Sets a choice, or removes it if the value is empty.
    pub fn choose(&mut self, key: String, value: String) {
        self.pinned.remove(&key);
        if value.is_empty() {
            self.choices.remove(&key);
        } else {
            self.choices.insert(key, value);
        }
    }

    /// With the problem's text changed. Of the choices, only the rules' switches still make sense.
    pub fn edited(&self, problem: String) -> Link {
        let mut choices = self.choices.clone();
        choices.retain(|key, _| key == RULES_OFF);
        let reading = Reading { as_tree: self.reading.as_tree, ..Reading::default() };
        Link { choices, reading, display: self.display, as_text: self.as_text, ..Link::to(problem) }
    }

    /// Whether there is too much here for a link to hold.
    pub fn is_oversized(&self) -> bool {
        self.problem.len() > LIMIT || self.records().len() > LIMIT
    }

    /// The fragment, with its `#`.
    pub fn fragment(&self) -> String {
        format!("#{}.{}", packing::VERSION, packing::packed(&self.records()))
    }

    /// Reads a fragment: one that the page made, `#q=PROBLEM` or `#lessons`.
    pub fn parse(fragment: &str) -> Result<Link, BadLink> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        if fragment.len() > 3 * LIMIT {
            return Err(BadLink::Oversized);
        }
        if let Some(problem) = fragment.strip_prefix("q=") {
            let link = Link::to(unescaped(problem).ok_or(BadLink::Damaged)?);
            return if link.is_oversized() { Err(BadLink::Oversized) } else { Ok(link) };
        }
        if fragment.trim_end_matches(|last: char| last.is_ascii_punctuation()) == "lessons" {
            return Ok(Link { screen: "lessons".into(), ..Link::default() });
        }
        let (version, packed) = fragment.split_once('.').ok_or(BadLink::Damaged)?;
        let version = version.parse().map_err(|_| BadLink::Damaged)?;
        Link::from_records(&packing::unpacked(version, packed)?).ok_or(BadLink::Damaged)
    }

    fn records(&self) -> String {
        let mut records = String::new();
        let mut record = |field: &str, key: &str, value: &str| {
            records +=
                &format!("{field}={}={}\n", escaped(key).replace('=', "%3D"), escaped(value));
        };
        for (field, text) in [("s", &self.screen), ("q", &self.problem)] {
            if !text.is_empty() {
                record(field, "", text);
            }
        }
        self.choices.iter().for_each(|(key, value)| record("c", key, value));
        self.pinned.iter().for_each(|(key, value)| record("p", key, value));
        self.reading.steps.iter().for_each(|(path, step)| record("l", path, &step.to_string()));
        for (path, &unfolded) in &self.reading.unfolded {
            record("u", path, if unfolded { "1" } else { "0" });
        }
        let views = [
            ("tree", self.reading.as_tree),
            ("text", self.as_text),
            ("present", self.display == Display::Presentation),
            ("embed", self.display == Display::Embedded),
        ];
        views.iter().filter(|(_, on)| *on).for_each(|(view, _)| record("v", view, ""));
        records
    }

    fn from_records(records: &str) -> Option<Link> {
        let mut link = Link::default();
        for record in records.split_terminator('\n') {
            let (field, rest) = record.split_once('=')?;
            let (key, value) = rest.split_once('=')?;
            let (key, value) = (unescaped(key)?, unescaped(value)?);
            match (field, key.as_str()) {
                ("s", "") => link.screen = value,
                ("q", "") => link.problem = value,
                ("c", _) => _ = link.choices.insert(key, value),
                ("p", _) => _ = link.pinned.insert(key, value),
                ("l", _) => _ = link.reading.steps.insert(key, value.parse().ok()?),
                ("u", _) => _ = link.reading.unfolded.insert(key, value == "1"),
                ("v", "tree") => link.reading.as_tree = true,
                ("v", "text") => link.as_text = true,
                ("v", "present") => link.display = Display::Presentation,
                ("v", "embed") => link.display = Display::Embedded,
                _ => return None,
            }
        }
        Some(link)
    }
}

fn escaped(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn unescaped(text: &str) -> Option<String> {
    Some(percent_decode_str(text).decode_utf8().ok()?.into_owned())
}

#[cfg(test)]
mod tests;
