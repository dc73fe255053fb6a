//! A ripple in the stepper, with the other moves that each line allows.

use super::course::{Course, move_name};
use super::outcome::{self, Outcome};
use crate::report::alternatives::{MATCH, MOVES};
use crate::report::blocks::{self, button, choose, display, inlines, notice, paragraph, section};
use crate::report::refusal::{attempts_table, reason};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Annotated;
use rippler_rippling::ripple::{Attempt, Move, Ripple, Rippling};
use rippler_view::{Action, Block, Card, Tone};

const MOST_OTHER_MOVES: usize = 8;
/// A longer ripple neither looks ahead from its other moves nor lists the refused ones.
const LONGEST_EXPLAINED: usize = 40;
const LOOKAHEAD: u64 = 100_000;

pub fn stepper(rippling: Rippling, course: &Course) -> Vec<Block> {
    let ripple = &course.ripple;
    let mut stepper = blocks::stepper_with(&ripple.derivation(rippling.givens), &blocks::formula);
    stepper.ending = outcome::ending(rippling, ripple);
    let mut line = 0;
    for (number, goal) in ripple.goals().enumerate() {
        let taken = ripple.moves.get(number);
        let details = &mut stepper.lines[line].details;
        details.extend(other_moves(rippling, course, number, goal, line + 1));
        if taken.is_some() && ripple.moves.len() <= LONGEST_EXPLAINED {
            details.extend(refused(rippling, goal));
        }
        line += taken.map_or(0, |taken| taken.steps().len());
    }
    let mut blocks = Vec::new();
    if course.lost_a_move {
        let text =
            "One of the moves made by hand is not legal here, so the search takes over there.";
        blocks.push(notice(Tone::Warning, text));
    }
    blocks.push(Block::Stepper(stepper));
    if course.by_hand > 0 || course.lost_a_move {
        let forget = button("Forget the moves made by hand", choose(&[(MOVES, "")]), false);
        blocks.push(Block::Controls(vec![forget]));
    }
    blocks
}

/// The legal moves from `goal` but the one taken, which is the course's move `number`.
fn other_moves(
    rippling: Rippling,
    course: &Course,
    number: usize,
    goal: &Annotated,
    next_line: usize,
) -> Option<Block> {
    let legal = rippling.moves(goal).ok()?;
    let taken = course.ripple.moves.get(number);
    let is_other =
        |found: &&Move| taken.is_none_or(|t| (t.by(), &t.after) != (found.by(), &found.after));
    let others: Vec<&Move> = legal.iter().filter(is_other).collect();
    let card = |other: &&Move| {
        let moves = [&course.names[..number], &[move_name(goal, other, &legal)]].concat().join(" ");
        let choices = vec![(MATCH.into(), course.annotation.to_string()), (MOVES.into(), moves)];
        let onward = (course.ripple.moves.len() <= LONGEST_EXPLAINED).then(|| {
            let budget = &rippling.budget.share(LOOKAHEAD);
            let onward = Rippling { budget, ..rippling }.search(&other.after);
            Ripple {
                moves: [&course.ripple.moves[..number], &[Move::clone(other)], &onward.moves]
                    .concat(),
                ..onward
            }
        });
        let prospect =
            onward.as_ref().map(|onward| paragraph(prose![outcome::summary(onward), " in all"]));
        Card {
            title: inlines(&prose!["Take ", other.by()]),
            blocks: [display(&other.after.to_term())].into_iter().chain(prospect).collect(),
            tone: onward.map_or(Tone::Neutral, |onward| Outcome::of(&onward).tone()),
            selected: false,
            action: Some(Action::ChooseAndStep(choices, next_line)),
        }
    };
    let cards: Vec<Card> = others.iter().take(MOST_OTHER_MOVES).map(card).collect();
    let title = match others.len() {
        0 => return None,
        1 => "1 other move from this line".into(),
        count @ ..=MOST_OTHER_MOVES => format!("{count} other moves from this line"),
        count => format!("The first {MOST_OTHER_MOVES} of {count} other moves from this line"),
    };
    Some(section(title, Tone::Neutral, true, vec![Block::Cards(cards)]))
}

/// The rules near a front that make no move.
fn refused(rippling: Rippling, goal: &Annotated) -> Option<Block> {
    let fronts = rippling.blocked(goal);
    let mut rows = Vec::new();
    for attempt in fronts.iter().take(MOST_OTHER_MOVES).flat_map(|front| &front.attempts) {
        let (Some(refusal), Some(at)) = (&attempt.refusal, goal.at(&attempt.place)) else {
            continue;
        };
        let why = prose!["At ", blocks::brief(&at.to_term()), ", ", reason(refusal)];
        let is_listed = |(earlier, said): &(&Attempt, _)| {
            (&earlier.rule.name, earlier.reversed, said)
                == (&attempt.rule.name, attempt.reversed, &why)
        };
        if !rows.iter().any(is_listed) {
            rows.push((attempt, why));
        }
    }
    let table = (!rows.is_empty()).then(|| attempts_table(rows.into_iter()))?;
    Some(section("Why not another rule?", Tone::Neutral, false, vec![table]))
}
