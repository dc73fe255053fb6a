//! The matches in groups: by what rippling makes of them, or by their substitutions.

use super::cards::CARD_SEARCH;
use super::{Alternatives, choose_rank, fresh_budget, grouped, matches_counted};
use crate::report::Inquiry;
use crate::report::blocks::{button, choose, counted, paragraph};
use indexmap::IndexMap;
use num_bigint::BigUint;
use rippler_kernel::derivation::{Prose, prose};
use rippler_view::{Block, Control, Tone};
use rustc_hash::FxBuildHasher;

/// The choice that holds the key of a [`Basis`].
const GROUP: &str = "group";
const MOST_SORTED: usize = 5_000;
const MOST_GROUPS_SHOWN: usize = 16;
/// The work allowed to sorting the matches, and what each symbol of one costs outside its search.
const SORTING: u64 = 40_000_000;
const SYMBOL_COST: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    Outcome,
    Substitution,
}

impl Basis {
    fn key(self) -> &'static str {
        match self {
            Basis::Outcome => "outcome",
            Basis::Substitution => "substitution",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Basis::Outcome => "Group by how they ripple",
            Basis::Substitution => "Group by substitution",
        }
    }
}

struct Group {
    tone: Tone,
    name: Prose,
    /// Their ranks, from 0.
    members: Vec<usize>,
}

pub struct Grouping {
    offered: Vec<Basis>,
    basis: Option<Basis>,
    groups: Vec<Group>,
    /// The group of the chosen match, and its place there.
    open: Option<(usize, usize)>,
    count: BigUint,
}

impl Grouping {
    pub fn read(inquiry: Inquiry, all: &dyn Alternatives, chosen: Option<&BigUint>) -> Grouping {
        let ripples = all.prospect(&BigUint::ZERO, &fresh_budget(inquiry, 0)).is_some();
        let offered = [(Basis::Outcome, ripples), (Basis::Substitution, all.has_variables())];
        let offered: Vec<Basis> = offered.iter().filter(|it| it.1).map(|it| it.0).collect();
        let basis = offered.iter().copied().find(|it| inquiry.choice(GROUP) == Some(it.key()));
        let groups = basis.map(|basis| sorted(inquiry, all, basis)).unwrap_or_default();
        let open = chosen.and_then(|rank| usize::try_from(rank).ok()).and_then(|rank| {
            let place = |group: &Group| group.members.binary_search(&rank).ok();
            groups.iter().enumerate().find_map(|(number, group)| Some((number, place(group)?)))
        });
        Grouping { offered, basis, groups, open, count: all.count() }
    }

    /// The ranks in the chosen match's group, and its place among them.
    pub fn members(&self) -> Option<(&[usize], usize)> {
        self.open.map(|(group, place)| (&self.groups[group].members[..], place))
    }

    pub fn blocks(&self) -> Vec<Block> {
        let switch = |&basis: &Basis| {
            let is_on = self.basis == Some(basis);
            button(basis.label(), choose(&[(GROUP, if is_on { "" } else { basis.key() })]), is_on)
        };
        let switches: Vec<Control> = self.offered.iter().map(switch).collect();
        let mut blocks =
            Vec::from_iter((!switches.is_empty()).then_some(Block::Controls(switches)));
        if self.basis.is_none() {
            return blocks;
        }
        // The groups on show move along with the open one, so that each can be reached.
        let open = self.open.map(|(group, _)| group);
        let latest = self.groups.len().saturating_sub(MOST_GROUPS_SHOWN);
        let first = open.unwrap_or(0).saturating_sub(MOST_GROUPS_SHOWN / 2).min(latest);
        let shown = self.groups.iter().enumerate().skip(first).take(MOST_GROUPS_SHOWN);
        let offer = |(number, Group { name, members, .. }): (usize, &Group)| {
            let label = prose![name.clone(), ": ", matches_counted(&members.len().into())];
            button(label, choose_rank(&members[0].into()), open == Some(number))
        };
        let sorted = BigUint::from(self.groups.iter().map(|it| it.members.len()).sum::<usize>());
        let which = if sorted < self.count { "The first" } else { "The" };
        let groups = counted(self.groups.len(), "group");
        let mut words = format!("{which} {} matches fall into {groups}.", grouped(&sorted));
        if latest > 0 {
            words += &format!(" These are groups {} to {}.", first + 1, first + MOST_GROUPS_SHOWN);
        }
        if sorted < self.count {
            words += " To group the others, narrow them down on the map.";
        }
        blocks.extend([paragraph(words), Block::Controls(shown.map(offer).collect())]);
        blocks
    }
}

/// As many of the best matches as the work allows. The groups that fertilize come first.
fn sorted(inquiry: Inquiry, all: &dyn Alternatives, basis: Basis) -> Vec<Group> {
    let budget = fresh_budget(inquiry, SORTING);
    let mut groups = IndexMap::<String, Group, FxBuildHasher>::default();
    for rank in 0..MOST_SORTED {
        let Some(found) = all.nth(&rank.into()) else { break };
        // With less than a card's budget, a match might be sorted otherwise than its card says.
        let is_paid = budget.spend(found.term.erase().size() * SYMBOL_COST).is_ok();
        if !is_paid || budget.remaining() < CARD_SEARCH {
            break;
        }
        let (tone, name) = match basis {
            Basis::Outcome => {
                let prospect = all.prospect(&rank.into(), &budget.share(CARD_SEARCH));
                let (tone, words) = prospect.unwrap_or_default();
                (tone, words.into())
            }
            _ if found.substitution.is_empty() => (Tone::Neutral, "No substitution".into()),
            _ => (Tone::Neutral, found.substitution),
        };
        let group = groups.entry(name.to_string());
        group.or_insert(Group { tone, name, members: Vec::new() }).members.push(rank);
    }
    let mut groups: Vec<Group> = groups.into_values().collect();
    groups.sort_by_key(|group| group.tone != Tone::Success);
    groups
}
