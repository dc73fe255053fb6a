//! Finding one's way among many matches: pages, a jump to the k-th, and filters by subterm.

use super::Inquiry;
use super::blocks::{button, choose, decorated, paragraph, section};
use num_bigint::BigUint;
use rippler_kernel::derivation::prose;
use rippler_logic::syntax::print::{Decoration, abridged};
use rippler_logic::term::{Position, Term};
use rippler_rippling::matching::difference::Fate;
use rippler_view::{Action, Block, Control, Picker, Place, Tone};

/// The choice that holds the chosen annotation, in the plain notation.
pub const MATCH: &str = "match";
/// The choice that holds the moves up to the last one made by hand.
pub const MOVES: &str = "moves";
/// The choice that holds the rank, from 1, of the first match on show.
const FROM: &str = "from";
/// The choices that hold the positions which the matches on show must hide, and must keep.
const FILTERS: [(&str, Fate); 2] = [("hide", Fate::Hidden), ("keep", Fate::Kept)];

pub const PAGE: usize = 6;
const LARGEST_PICKED: usize = 250;

pub fn choose_match(annotation: &Term) -> Action {
    choose(&[(MATCH, &annotation.to_string()), (MOVES, "")])
}

/// Which of a pattern's matches the reader has asked to see.
pub struct Window<'a> {
    pattern: &'a Term,
    pub filters: Vec<(Position, Fate)>,
    from: Option<BigUint>,
}

impl<'a> Window<'a> {
    pub fn read(inquiry: Inquiry, pattern: &'a Term) -> Window<'a> {
        let positions = |(key, fate): (&str, Fate)| {
            let written = inquiry.choice(key).unwrap_or_default().split(' ').take(LARGEST_PICKED);
            let valid = written.filter_map(Position::parse).filter(|at| pattern.at(at).is_some());
            valid.map(|at| (at, fate)).collect::<Vec<_>>()
        };
        let digits = |text: &str| {
            text.chars().filter(|c| !", ".contains(*c)).take(9_999).collect::<String>()
        };
        Window {
            pattern,
            filters: FILTERS.into_iter().flat_map(positions).collect(),
            from: inquiry.choice(FROM).and_then(|text| digits(text).parse().ok()),
        }
    }

    /// The ranks on show, from 0. Unless the reader has paged, they include the rank `chosen`.
    pub fn ranks(&self, count: &BigUint, chosen: usize) -> Vec<BigUint> {
        let first = match &self.from {
            Some(from) => from.min(count).max(&1u8.into()) - 1u8,
            None => (chosen - chosen % PAGE).into(),
        };
        (0..PAGE).map(|offset| &first + offset).filter(|rank| rank < count).collect()
    }

    /// The row that turns the pages, if there is more than one.
    pub fn pager(&self, noun: &str, count: &BigUint, ranks: &[BigUint]) -> Option<Block> {
        let (first, last) = (ranks.first()?, ranks.last()?);
        let turn = |label, rank: BigUint| {
            button(label, choose(&[(FROM, &(rank + 1u8).to_string())]), false)
        };
        let mut controls = Vec::new();
        if *first > BigUint::ZERO {
            controls.push(turn("‹ Earlier", first.max(&PAGE.into()) - PAGE));
        }
        if last + 1u8 < *count {
            controls.push(turn("Later ›", last + 1u8));
            controls.push(turn("Last", count.max(&PAGE.into()) - PAGE));
        }
        let value = (first + 1u8).to_string();
        let jump = Control::Entry { label: format!("Go to {noun}"), key: FROM.into(), value };
        (!controls.is_empty()).then(|| Block::Controls([controls, vec![jump]].concat()))
    }

    /// The filters in force, and the pattern in which to pick more.
    pub fn sieve(&self, count: &BigUint) -> Option<Block> {
        if self.filters.is_empty() && *count < 2u8.into() {
            return None;
        }
        let remove = |(at, fate): &(Position, Fate)| {
            let verb = if *fate == Fate::Hidden { "Hiding " } else { "Keeping " };
            let part = abridged(self.pattern.at(at)?, 9);
            Some(button(prose![verb, part, " ✕"], self.setting(at, None), true))
        };
        let mut blocks = vec![self.picker()];
        if !self.filters.is_empty() {
            blocks.push(Block::Controls(self.filters.iter().filter_map(remove).collect()));
        }
        let open = !self.filters.is_empty() || *count > PAGE.into();
        Some(section("Narrow down the matches", Tone::Neutral, open, blocks))
    }

    fn picker(&self) -> Block {
        if self.pattern.size() > LARGEST_PICKED {
            return paragraph(format!(
                "Subterms can be picked in a term of up to {LARGEST_PICKED} symbols."
            ));
        }
        let place = |(at, part): (Position, &Term)| {
            let offer = |label, fate| {
                let is_set = self.filters.contains(&(at.clone(), fate));
                button(label, self.setting(&at, (!is_set).then_some(fate)), is_set)
            };
            Place {
                position: at.to_string(),
                label: abridged(part, 9).to_string(),
                controls: vec![
                    offer("Only matches that hide it", Fate::Hidden),
                    offer("Only matches that keep it", Fate::Kept),
                ],
            }
        };
        Block::Picker(Picker {
            prompt: "Pick a subterm, to see only the matches that hide its top symbol, or keep it."
                .into(),
            formula: decorated(self.pattern, &|_, _| vec![Decoration::Place]),
            places: self.pattern.places().map(place).collect(),
        })
    }

    /// Sets or lifts the filter at one position, and starts again from the best match.
    fn setting(&self, at: &Position, fate: Option<Fate>) -> Action {
        let others = self.filters.iter().filter(|(other, _)| other != at).cloned();
        let filters: Vec<_> = others.chain(fate.map(|fate| (at.clone(), fate))).collect();
        let written = FILTERS.map(|(key, wanted)| {
            let these = filters.iter().filter(|(_, fate)| *fate == wanted);
            (key.to_owned(), these.map(|(at, _)| at.to_string()).collect::<Vec<_>>().join(" "))
        });
        let cleared = [FROM, MATCH, MOVES].map(|key| (key.to_owned(), String::new()));
        Action::Choose(written.into_iter().chain(cleared).collect())
    }
}

/// `1 match`, `705,432 matches`.
pub fn matches_counted(count: &BigUint) -> String {
    format!("{} {}", large_count(count), if *count == 1u8.into() { "match" } else { "matches" })
}

/// `705,432`; a vast number is rounded.
pub fn large_count(count: &BigUint) -> String {
    let digits = count.to_string();
    match digits.len() {
        ..=18 => grouped(count),
        length => format!("over {}.{} × 10^{}", &digits[..1], &digits[1..3], length - 1),
    }
}

/// With commas between the thousands, and the middle left out of a vast number.
pub fn grouped(number: &BigUint) -> String {
    let digits: Vec<char> = number.to_string().chars().collect();
    let mut groups: Vec<String> = digits.rchunks(3).rev().map(String::from_iter).collect();
    if groups.len() > 6 {
        groups.splice(2..groups.len() - 2, ["…".into()]);
    }
    groups.join(",")
}
