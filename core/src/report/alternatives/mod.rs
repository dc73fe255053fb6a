//! Finding one's way among many matches: a map of them, groups, and pages of cards.

mod cards;
mod groups;
mod map;
#[cfg(test)]
mod tests;
mod window;

pub use window::Window;

use super::Inquiry;
use super::blocks::{choose, section};
use num_bigint::BigUint;
use rippler_kernel::derivation::Prose;
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Position, Term};
use rippler_rippling::matching::difference::Fate;
use rippler_view::{Block, Tone};

/// The choice that holds the chosen annotation, in the plain notation.
pub const MATCH: &str = "match";
/// The choice that holds the moves up to the last one made by hand.
pub const MOVES: &str = "moves";
/// The choice that holds the rank, from 1, of the first match on show. Unless [`MATCH`] says
/// otherwise, that match is the chosen one.
const FROM: &str = "from";

const PAGE: usize = 6;
/// The chosen match's page is found if it is among this many.
const MOST_SEARCHED: usize = 2_000;

/// A position in the pattern, and what the matches on show must do with the symbol there.
pub type Filter = (Position, Fate);

pub struct Match {
    pub term: Annotated,
    /// Empty if nothing is instantiated.
    pub substitution: Prose,
}

/// The matches of a pattern or of a goal that pass the reader's filters.
pub trait Alternatives {
    fn count(&self) -> BigUint;

    /// The one of this rank, from 0.
    fn nth(&self, rank: &BigUint) -> Option<Match>;

    /// For each symbol in prefix order, how many hide it.
    fn hiding_counts(&self, budget: &Budget) -> Option<Vec<BigUint>>;

    /// How many there would be with these filters instead.
    fn count_under(&self, filters: &[Filter], budget: &Budget) -> Option<BigUint>;

    /// What rippling makes of the one of this rank; `None` if there is nothing to ripple with.
    fn prospect(&self, rank: &BigUint, budget: &Budget) -> Option<(Tone, String)>;

    /// Whether they may differ in their substitutions.
    fn has_variables(&self) -> bool;

    /// The givens by which the holes are coloured.
    fn givens(&self) -> &[Term];
}

/// All that is shown of the matches. Links know blocks by their numbers, so these keep the numbers
/// that the cards and the pager have always had.
pub struct Overview {
    pub map: Vec<Block>,
    pub cards: Vec<Block>,
    pub pager: Option<Block>,
}

impl Overview {
    pub fn of(window: &Window, all: &dyn Alternatives, chosen: &Annotated) -> Overview {
        let (count, inquiry) = (all.count(), window.inquiry);
        let is_chosen = |rank: &BigUint| all.nth(rank).is_some_and(|it| it.term == *chosen);
        let asked = window.ranks(&count, None);
        let rank = asked.iter().find(|rank| is_chosen(rank)).cloned().or_else(|| {
            let ranks = (0..MOST_SEARCHED).map(BigUint::from);
            ranks.take_while(|rank| *rank < count).find(is_chosen)
        });
        let grouping = groups::Grouping::read(inquiry, all, rank.as_ref());
        let (ranks, pager) = match grouping.members() {
            Some((members, place)) => Window::among(members, place),
            None => {
                let ranks = window.ranks(&count, rank.as_ref());
                let pager = window.pager("match", &count, &ranks, &[MATCH, MOVES]);
                (ranks, pager)
            }
        };
        let mut map = Vec::from_iter(map::block(window, all));
        map.extend(grouping.blocks().into_iter().filter(|_| count > 1u8.into()));
        if count <= PAGE.into() && window.filters.is_empty() {
            let folded = section("Map and group the matches", Tone::Neutral, false, map);
            map = Vec::from_iter((count > 2u8.into()).then_some(folded));
        }
        let is_grouped = grouping.members().is_some();
        Overview { map, cards: cards::blocks(inquiry, all, &ranks, chosen, is_grouped), pager }
    }

    pub fn blocks(self) -> impl Iterator<Item = Block> {
        std::iter::once(Block::Group([self.map, self.cards].concat())).chain(self.pager)
    }
}

/// Chooses the match of this rank, and puts it first on show.
fn choose_rank(rank: &BigUint) -> rippler_view::Action {
    choose(&[(FROM, &(rank + 1u8).to_string()), (MATCH, ""), (MOVES, "")])
}

/// Each card and each group has its own budget, so that none depends on what came before it.
fn fresh_budget(inquiry: Inquiry, units: u64) -> Budget<'static> {
    Budget::new(units.min(inquiry.budget.remaining()))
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
