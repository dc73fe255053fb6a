//! Finds the links in any text: a spreadsheet's rows, a web page, a folder of mail.

use crate::files::Text;
use crate::hand_in::HandIn;
use rippler_view::link::{BadLink, LIMIT, Link};
use std::fmt;

/// How much of the text before a link is kept, to say whose it is.
const CONTEXT: usize = 60;

/// How every zlib stream that the page writes begins, in Base64.
const STREAM: &str = "eJ";

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub place: Place,
    pub hand_in: Result<HandIn, Fault>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub file: String,
    /// From 1; `None` for a whole file, or a file of one line.
    pub line: Option<usize>,
    /// The words before the link on its line. In a course system's export they name the student.
    pub context: String,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(out, ", line {line}")?;
        }
        if !self.context.is_empty() {
            write!(out, ", after “{}”", self.context)?;
        }
        Ok(())
    }
}

/// Why something that was handed in gets no marks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    UnreadableFile,
    NoLink,
    BadLink(BadLink),
    /// Such as the worksheet's own link, copied from the address bar.
    NoWork,
    UnreadableWorksheet,
    OtherWorksheet,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Fault::UnreadableFile => "This file could not be read.",
            Fault::NoLink => "There is no Rippler link in it.",
            Fault::BadLink(why) => return why.fmt(out),
            Fault::NoWork => "This link holds no work. Ask for the one under “Hand in”.",
            Fault::UnreadableWorksheet => "The worksheet in this link cannot be read.",
            Fault::OtherWorksheet => "This is work on another worksheet.",
        })
    }
}

/// Every link in the text, or else one finding that says that there is none.
pub fn collect(Text { file, contents }: &Text) -> Vec<Found> {
    let nothing = |fault| {
        let place = Place { file: file.clone(), line: None, context: String::new() };
        vec![Found { place, hand_in: Err(fault) }]
    };
    let Some(text) = contents else { return nothing(Fault::UnreadableFile) };
    // A mail filter wraps a link in one of its own, and so encodes the sign.
    let text = text.replace("%23", "#");
    let starts: Vec<usize> =
        text.match_indices('#').map(|(at, _)| at).filter(|&at| is_link(&text, at)).collect();
    let has_lines = text.trim_end().contains('\n');
    let (mut sightings, mut line, mut previous) = (Vec::new(), 1, 0);
    for (index, &start) in starts.iter().enumerate() {
        let before = &text[previous..start];
        line += before.matches('\n').count();
        let rest = &text[start..starts.get(index + 1).copied().unwrap_or(text.len())];
        let (line, context) = (has_lines.then_some(line), context(before));
        let place = Place { file: file.clone(), line, context };
        sightings.push((unbroken(rest), Found { place, hand_in: read(rest) }));
        previous = start;
    }
    if sightings.is_empty() {
        return nothing(Fault::NoLink);
    }
    let lines = sightings.chunk_by(|(_, one), (_, next)| one.place.line == next.place.line);
    lines.flat_map(without_echoes).collect()
}

fn is_link(text: &str, at: usize) -> bool {
    let after = text[at + 1..].trim_start_matches(|it: char| it.is_ascii_digit());
    let has_version = after.len() < text.len() - at - 1;
    let Some(packed) = after.strip_prefix('.').filter(|_| has_version) else { return false };
    // Mail may break the line, and a full field may end the link, even before the stream begins.
    let begun = packed.split(|it: char| !it.is_ascii_alphanumeric()).next().unwrap_or_default();
    let ends_address = ["/", "%2F", ".html"].iter().any(|end| text[..at].ends_with(end));
    begun.starts_with(STREAM) || ends_address && STREAM.starts_with(begun)
}

/// The link with which `text` begins, if nothing has come between its letters.
fn unbroken(text: &str) -> &str {
    let is_foreign = |it: char| !it.is_ascii_alphanumeric() && !"#.-_\\".contains(it);
    text.split(is_foreign).next().unwrap_or_default().trim_end_matches('.')
}

/// A link knows its own end, so one that was broken over lines is read with all that follows it.
fn read(text: &str) -> Result<HandIn, Fault> {
    let link = Link::parse(unbroken(text)).or_else(|why| match why {
        BadLink::Damaged => Link::parse(&without_markup(text, "")),
        _ => Err(why),
    });
    HandIn::of(&link.map_err(Fault::BadLink)?).ok_or(Fault::NoWork)
}

/// The start of a text, with `gap` for each of HTML's tags and entities.
fn without_markup(text: &str, gap: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next().filter(|_| plain.len() < LIMIT) {
        let end = |closer, longest| rest.bytes().take(longest).position(|byte| byte == closer);
        let markup = match first {
            '<' if !rest.starts_with("<http") => end(b'>', 400),
            '&' => end(b';', 8),
            _ => None,
        };
        match markup {
            Some(_) => plain += gap,
            None => plain.push(first),
        }
        rest = &rest[markup.map_or(first.len_utf8(), |end| end + 1)..];
    }
    plain
}

fn context(before: &str) -> String {
    let line = before.rsplit('\n').next().unwrap_or_default();
    let line = line.rfind("http").map_or(line, |address| &line[..address]);
    // The link may stand in a tag's attribute.
    let open_tag = line.rfind('<').filter(|&tag| !line[tag..].contains('>'));
    let line = without_markup(&line[..open_tag.unwrap_or(line.len())], " ").replace('"', "");
    let words = line.split_whitespace().filter(|word| !word.starts_with('#'));
    let words: String = words.collect::<Vec<_>>().join(" ").chars().take(CONTEXT).collect();
    words.trim_matches([' ', ',', ';', ':', '<', '>', '[', '(']).into()
}

/// HTML and Markdown give a link twice on one line: as an address, and as words, perhaps cut short.
fn without_echoes(line: &[(&str, Found)]) -> Vec<Found> {
    let is_echo = |index: usize| {
        let (spelt, found) = &line[index];
        line.iter().enumerate().any(|(other, (whole, original))| match &found.hand_in {
            Err(Fault::BadLink(_)) if whole != spelt => whole.starts_with(spelt),
            Err(_) => other < index && whole == spelt,
            Ok(_) => other < index && original.hand_in == found.hand_in,
        })
    };
    (0..line.len()).filter(|&index| !is_echo(index)).map(|index| line[index].1.clone()).collect()
}
