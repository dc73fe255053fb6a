//! The ripple on show from one match: the moves made by hand, and those that the search adds.

use crate::report::Inquiry;
use crate::report::alternatives::{MATCH, MOVES};
use crate::report::annotation::fingerprint;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Annotated, Term};
use rippler_rippling::ripple::{Move, Ripple, Rippling};
use rippler_view::Choices;

/// The pinned choice that holds the search's moves, and then [`END`].
const REST: &str = "rest";
const END: &str = "end";
/// Follows [`END`] in every link but those whose lines end before the fertilization.
const FERTILIZE: &str = "fertilize";

pub struct Course {
    /// The value of the choice [`MATCH`] that selects it.
    pub annotation: Term,
    pub ripple: Ripple,
    /// How a link writes each move.
    pub names: Vec<String>,
    /// How many of the moves the reader fixed.
    pub by_hand: usize,
    /// Whether one of the reader's moves was not legal, as when its rule is switched off.
    pub lost_a_move: bool,
    /// Whether the fertilization's steps are among the lines. An older link keeps the lines it had.
    pub lists_fertilization: bool,
}

impl Course {
    /// Replays the moves among the reader's choices from `start`, and searches on from there,
    /// unless that search is already `known`.
    pub fn follow(
        inquiry: Inquiry,
        rippling: Rippling,
        annotation: Term,
        start: &Annotated,
        known: Option<Ripple>,
    ) -> Course {
        let written = |key| inquiry.choice(key).unwrap_or_default().split_whitespace();
        let mut moves = Vec::new();
        let lost_a_move = written(MOVES).any(|name| !replay(rippling, start, &mut moves, name));
        let by_hand = moves.len();
        let last = |moves: &[Move]| moves.last().map_or(start, |last| &last.after).clone();
        let onward = match known {
            Some(known) if by_hand == 0 => known,
            _ => Rippling { budget: &rippling.budget.share(super::SEARCH), ..rippling }
                .search(&last(&moves)),
        };
        let is_pinned = !lost_a_move
            && written(REST).find(|name| !replay(rippling, start, &mut moves, name)) == Some(END);
        if !is_pinned {
            moves.splice(by_hand.., onward.moves.iter().cloned());
        }
        let fertilization = rippling.fertilization(&last(&moves));
        let ripple = Ripple { start: start.clone(), moves, fertilization, ..onward };
        let name = |(goal, taken): (&Annotated, &Move)| {
            move_name(goal, taken, &rippling.every_move(goal).unwrap_or_default())
        };
        let names = ripple.goals().zip(&ripple.moves).map(name).collect();
        let lists_fertilization = !is_pinned || written(REST).next_back() == Some(FERTILIZE);
        Course { annotation, ripple, names, by_hand, lost_a_move, lists_fertilization }
    }

    pub fn pinned(&self) -> Choices {
        if self.annotation.depth() >= MAX_DEPTH {
            return Choices::new();
        }
        let rest = self.names[self.by_hand..].iter().map(String::as_str).chain([END]);
        let rest = rest.chain(self.lists_fertilization.then_some(FERTILIZE));
        let rest = rest.collect::<Vec<_>>().join(" ");
        [(MATCH.into(), self.annotation.to_string()), (REST.into(), rest)].into()
    }
}

/// `W3@4` is the rule W3 at the goal's symbol number 4, counting from 0 in prefix order. If that
/// leaves a choice among the `legal` moves, the fingerprint of the result follows a `~`.
pub fn move_name(goal: &Annotated, taken: &Move, legal: &[Move]) -> String {
    let alike = legal.iter().filter(|other| other.place == taken.place && other.by() == taken.by());
    match alike.count() {
        1 => short_name(goal, taken),
        _ => format!("{}~{}", short_name(goal, taken), fingerprint(&taken.after.to_term())),
    }
}

fn short_name(goal: &Annotated, taken: &Move) -> String {
    format!("{}@{}", taken.by(), symbol_number(goal.erase(), &taken.place))
}

/// The number of the symbol at `place`, counting from 0 in prefix order.
pub fn symbol_number(mut term: &Term, place: &[usize]) -> usize {
    let mut symbol = 0;
    for &number in place {
        symbol += 1 + term.arguments()[..number].iter().map(Term::size).sum::<usize>();
        term = &term.arguments()[number];
    }
    symbol
}

/// Adds the move of this name, if it is legal.
fn replay(rippling: Rippling, start: &Annotated, moves: &mut Vec<Move>, name: &str) -> bool {
    let goal = moves.last().map_or(start, |last| &last.after);
    let (short, result) = name.split_once('~').unwrap_or((name, ""));
    let found = rippling.every_move(goal).unwrap_or_default().into_iter().find(|legal| {
        short_name(goal, legal) == short
            && (result.is_empty() || fingerprint(&legal.after.to_term()) == result)
    });
    found.map(|found| moves.push(found)).is_some()
}
