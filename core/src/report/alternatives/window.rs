//! Which of the matches the reader has asked to see, and the buttons that turn their pages.

use super::{FROM, Filter, MATCH, MOVES, PAGE, choose_rank};
use crate::report::Inquiry;
use crate::report::blocks::{button, turn};
use num_bigint::BigUint;
use rippler_logic::term::{Position, Term};
use rippler_rippling::matching::difference::Fate;
use rippler_view::{Action, Block, Control};

/// The choices that hold the positions which the matches on show must hide, and must keep.
const FILTERS: [(&str, Fate); 2] = [("hide", Fate::Hidden), ("keep", Fate::Kept)];
/// The choice that holds the position of the symbol that is picked on the map.
pub(super) const SYMBOL: &str = "symbol";
pub(super) const LARGEST_MAPPED: usize = 250;

pub struct Window<'a> {
    pub(super) inquiry: Inquiry<'a>,
    pub(super) pattern: &'a Term,
    pub filters: Vec<Filter>,
    pub picked: Option<Position>,
    from: Option<BigUint>,
}

impl<'a> Window<'a> {
    pub fn read(inquiry: Inquiry<'a>, pattern: &'a Term) -> Window<'a> {
        // A goal that comes annotated has no matches to choose among.
        let is_in_pattern = |at: &Position| !pattern.has_marks() && pattern.at(at).is_some();
        let position = |text: &str| Position::parse(text).filter(is_in_pattern);
        let positions = |(key, fate): (&str, Fate)| {
            let written = inquiry.choice(key).unwrap_or_default().split(' ').take(LARGEST_MAPPED);
            written.filter_map(position).map(|at| (at, fate)).collect::<Vec<_>>()
        };
        let digits = |text: &str| {
            text.chars().filter(|c| !", ".contains(*c)).take(9_999).collect::<String>()
        };
        Window {
            inquiry,
            pattern,
            filters: FILTERS.into_iter().flat_map(positions).collect(),
            picked: inquiry.choice(SYMBOL).and_then(position),
            from: inquiry.choice(FROM).and_then(|text| digits(text).parse().ok()),
        }
    }

    /// The rank, from 0, to which the reader has paged.
    pub fn first(&self, count: &BigUint) -> Option<BigUint> {
        self.from.as_ref().map(|from| from.min(count).max(&1u8.into()) - 1u8)
    }

    /// The ranks on show, from 0: those that the reader has paged to, if `chosen` is among them.
    pub fn ranks(&self, count: &BigUint, chosen: Option<&BigUint>) -> Vec<BigUint> {
        let holds = |first: &BigUint| chosen.is_none_or(|it| first <= it && *it < first + PAGE);
        let first = self.first(count).filter(holds).or(chosen.map(|it| it - it % PAGE));
        let first = first.unwrap_or_default();
        (0..PAGE).map(|offset| &first + offset).filter(|rank| rank < count).collect()
    }

    /// The row that turns the pages, if there is more than one. A turn removes the choices in
    /// `clears`, so that the first on the new page is chosen.
    pub fn pager(
        &self,
        noun: &str,
        count: &BigUint,
        ranks: &[BigUint],
        clears: &[&str],
    ) -> Option<Block> {
        let clears: Vec<String> = clears.iter().map(|&key| key.into()).collect();
        let go_to = |rank: BigUint| {
            let cleared = clears.iter().map(|key| (key.clone(), String::new()));
            Action::Choose(cleared.chain([(FROM.into(), (rank + 1u8).to_string())]).collect())
        };
        let (first, next) = (ranks.first()?, ranks.last()? + 1u8);
        let (has_earlier, has_later) = (*first > BigUint::ZERO, next < *count);
        let controls = vec![
            turn("‹ Earlier", has_earlier.then(|| go_to(first.max(&PAGE.into()) - PAGE))),
            turn("Later ›", has_later.then(|| go_to(next))),
            turn("Last", has_later.then(|| go_to(count.max(&PAGE.into()) - PAGE))),
            Control::Jump {
                label: format!("Go to {noun}"),
                key: FROM.into(),
                value: (first + 1u8).to_string(),
                clears: clears.clone(),
            },
        ];
        (has_earlier || has_later).then_some(Block::Controls(controls))
    }

    /// The page of a group's `members` that holds the one at `place`, and its pager.
    pub(super) fn among(members: &[usize], place: usize) -> (Vec<BigUint>, Option<Block>) {
        let first = place - place % PAGE;
        let go_to = |place: Option<usize>| Some(choose_rank(&(*members.get(place?)?).into()));
        let controls = vec![
            turn("‹ Earlier", go_to(first.checked_sub(PAGE))),
            turn("Later ›", go_to(Some(first + PAGE))),
        ];
        let ranks = members[first..].iter().take(PAGE).map(|&rank| rank.into()).collect();
        (ranks, Some(Block::Controls(controls)))
    }

    /// A button that puts these filters in force, and starts again from the best match.
    pub(super) fn filtering(label: String, filters: &[Filter]) -> Control {
        let written = FILTERS.map(|(key, wanted)| {
            let these = filters.iter().filter(|(_, fate)| *fate == wanted);
            (key.to_owned(), these.map(|(at, _)| at.to_string()).collect::<Vec<_>>().join(" "))
        });
        let cleared = [FROM, MATCH, MOVES].map(|key| (key.to_owned(), String::new()));
        button(label, Action::Choose(written.into_iter().chain(cleared).collect()), false)
    }

    /// The way out, for filters that leave nothing to map.
    pub fn reset(&self) -> Option<Block> {
        (!self.filters.is_empty()).then(|| Block::Controls(vec![Window::start_again()]))
    }

    pub(super) fn start_again() -> Control {
        Window::filtering("Show all the matches".into(), &[])
    }
}
