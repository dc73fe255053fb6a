//! A student's work, as storage, files and links hold it.

use crate::Choices;
use std::collections::BTreeMap;
use std::fmt;

const HEADER: &str = "rippler progress ";
const FORMAT: &str = "1";

/// The moves made in each exercise, under its key. It displays as a progress file: a header, then
/// one `key move` to a line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work(BTreeMap<String, Vec<String>>);

impl Work {
    pub fn parse(file: &str) -> Result<Work, &'static str> {
        let mut lines = file.trim_start_matches('\u{feff}').lines();
        match lines.next().and_then(|line| line.strip_prefix(HEADER)) {
            Some(FORMAT) => {}
            Some(_) => return Err("This progress was saved by a newer version of Rippler."),
            None => return Err("This is not a file of Rippler progress."),
        }
        let mut work = Work::default();
        for line in lines.filter(|line| !line.trim().is_empty()) {
            let (key, made) = line.split_once(' ').ok_or("This file of progress is damaged.")?;
            work.add(key, made);
        }
        Ok(work)
    }

    pub fn moves(&self, key: &str) -> &[String] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }

    pub fn add(&mut self, key: &str, made: &str) {
        self.0.entry(key.into()).or_default().push(made.replace(['\n', '\r'], " "));
    }

    /// Takes in `other`, and loses nothing: where the two went different ways, its moves follow
    /// these as a fresh start, which can be undone.
    pub fn merge(&mut self, other: Work) {
        for (key, theirs) in other.0 {
            let ours = self.0.entry(key).or_default();
            if theirs.starts_with(ours) {
                *ours = theirs;
            } else if !(0..ours.len()).any(|start| ours[start..].starts_with(&theirs)) {
                ours.push("restart".into());
                ours.extend(theirs);
            }
        }
    }

    /// The moves in the exercises named by `keys`, as a link holds them.
    pub fn to_choices<'a>(&self, keys: impl Iterator<Item = &'a str>) -> Choices {
        keys.filter_map(|key| Some((key.into(), self.0.get(key)?.join("\n")))).collect()
    }

    pub fn from_choices(choices: &Choices) -> Work {
        let moves = |text: &str| text.lines().map(String::from).collect();
        Work(choices.iter().map(|(key, text)| (key.clone(), moves(text))).collect())
    }
}

impl fmt::Display for Work {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{HEADER}{FORMAT}")?;
        self.0.iter().try_for_each(|(key, moves)| {
            moves.iter().try_for_each(|made| writeln!(out, "{key} {made}"))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Released, so it must be read for good.
    const FROZEN: &str = "rippler progress 1\n0a front r.0 r.0.1\n0a check\n1b rule X + 0 => X\n";

    fn work(moves: &str) -> Work {
        Work::from_choices(&[("k".into(), moves.replace(' ', "\n"))].into())
    }

    #[test]
    fn the_first_format_is_read_and_written() {
        let work = Work::parse(FROZEN).unwrap();
        assert_eq!(work.moves("0a"), ["front r.0 r.0.1", "check"]);
        assert_eq!(work.to_string(), FROZEN);
        assert_eq!(Work::parse(&FROZEN.replace('\n', "\r\n")).as_ref(), Ok(&work));
        assert_eq!(Work::from_choices(&work.to_choices(["0a", "1b", "2c"].into_iter())), work);
    }

    #[test]
    fn other_files_are_refused_with_the_reason() {
        assert!(Work::parse("rippler progress 2\n").unwrap_err().contains("newer"));
        assert!(Work::parse("").unwrap_err().contains("not a file"));
        assert!(Work::parse("rippler progress 1\n0a").unwrap_err().contains("damaged"));
    }

    #[test]
    fn merging_loses_no_move_and_repeats_none() {
        for (ours, theirs, both) in [
            ("a", "a b", "a b"),
            ("a b", "a", "a b"),
            ("a", "b", "a restart b"),
            ("a restart b", "b", "a restart b"),
        ] {
            let mut merged = work(ours);
            merged.merge(work(theirs));
            assert_eq!(merged, work(both));
        }
    }
}
