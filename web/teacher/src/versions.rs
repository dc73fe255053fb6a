//! Works out which worksheet was set. Each hand-in carries its own copy, which anyone can edit.

use crate::collect::Found;
use rippler_view::classroom::Sheet;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// What the engine read in each worksheet's text. A text that it could not read is left out.
pub type Sheets = BTreeMap<String, Sheet>;

/// All the copies with one code.
#[derive(Clone, Debug, PartialEq)]
pub struct Version {
    /// The teacher's own copy, or else the commonest.
    pub sheet: Sheet,
    /// Whether it is a lesson, or in the teacher's library.
    pub is_own: bool,
    pub hand_ins: usize,
}

/// The likeliest comes first: under the commonest title, the teacher's own if anyone handed that
/// in, or else the commonest. `own` are the texts that the teacher has.
pub fn versions(found: &[Found], own: &[String], sheets: &Sheets) -> Vec<Version> {
    let mut counts: BTreeMap<&String, usize> = own.iter().map(|text| (text, 0)).collect();
    for hand_in in found.iter().filter_map(|found| found.hand_in.as_ref().ok()) {
        *counts.entry(&hand_in.worksheet).or_default() += 1;
    }
    let mut copies: Vec<(bool, usize, &Sheet)> = (counts.into_iter())
        .filter_map(|(text, count)| Some((own.contains(text), count, sheets.get(text)?)))
        .collect();
    copies.sort_by_key(|&(is_own, count, _)| Reverse((is_own, count)));
    let mut versions: Vec<Version> = Vec::new();
    for &(is_own, hand_ins, sheet) in &copies {
        match versions.iter_mut().find(|version| version.sheet.code == sheet.code) {
            Some(version) => version.hand_ins += hand_ins,
            None => versions.push(Version { sheet: sheet.clone(), is_own, hand_ins }),
        }
    }
    let under_its_title = |version: &Version| -> usize {
        let namesakes = copies.iter().filter(|(.., sheet)| sheet.title == version.sheet.title);
        namesakes.map(|(_, count, _)| count).sum()
    };
    versions.retain(|version| under_its_title(version) > 0);
    versions.sort_by_key(|it| {
        Reverse((under_its_title(it), it.is_own && it.hand_ins > 0, it.hand_ins))
    });
    versions
}
