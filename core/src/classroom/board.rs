//! The board in the explorer: an exercise whose moves are kept in the link, with every aid.

use super::prove::Prove;
use super::replay::{Practice, Replayed, replayed};
use super::ripple::Unfoldable;
use super::setting::Setting;
use super::{fits, rules};
use crate::report::blocks::{button, choose, formula};
use crate::report::{Inquiry, Report, Unknown};
use rippler_kernel::derivation::{Derivation, Prose};
use rippler_logic::problem::Question;
use rippler_view::classroom::{Aids, Kind};
use rippler_view::{BY_HAND, Block, Formula, Log, START, Tone};
use serde_json::{Value, json};

/// The rest are in the proof as it is written out.
const MOST_LINES: usize = 4;
/// As the planner's own answer calls the choice.
const INDUCTION: &str = "induction";

/// The last few lines before the end of `record`, each with the rule that leads on from it.
pub fn earlier_lines(record: &Derivation) -> Vec<(Formula, String)> {
    let is_marking = |by: &str| by == "difference match";
    let changes =
        record.transitions().filter(|(line, step)| **line != step.after && !is_marking(&step.by));
    let changes: Vec<_> = changes.collect();
    let last = &changes[changes.len().saturating_sub(MOST_LINES)..];
    last.iter().map(|(line, step)| (formula(line), step.by.to_string())).collect()
}

struct ByHand {
    headline: (Tone, Prose),
    blocks: Vec<Block>,
}

impl Report for ByHand {
    fn json(&self) -> Value {
        json!({ "status": "unknown", "message": self.headline.1.to_string() })
    }

    fn headline(&self) -> (Tone, Prose) {
        self.headline.clone()
    }

    fn blocks(&self) -> Vec<Block> {
        self.blocks.clone()
    }
}

/// The board, if the reader has opened it.
pub fn report(inquiry: Inquiry) -> Option<Box<dyn Report>> {
    let moves = inquiry.choice(BY_HAND)?.lines().filter(|made| *made != START);
    let (moves, problem) = (moves.map(String::from).collect::<Vec<_>>(), inquiry.problem);
    let declined = |why: Prose| Some(Box::new(Unknown(why)) as Box<dyn Report>);
    let by_hand = match &problem.question {
        Question::Prove { .. } => match Prove::new(problem, Aids::ALL, inquiry.choice(INDUCTION)) {
            Ok(prove) => played(&prove, &moves, Prove::headline),
            Err(why) => return declined(why),
        },
        Question::Ripple { .. } => match fits(Kind::Ripple, &problem.question) {
            Ok(()) => {
                let ripple = Unfoldable::new(Setting::new(problem, &[]));
                played(&ripple, &moves, |state| match ripple.is_solved(state) {
                    true => (Tone::Success, "The ripple by hand is at its end.".into()),
                    false => (Tone::Neutral, "Ripple by hand, and then fertilize.".into()),
                })
            }
            Err(needed) => return declined(format!("Rippling by hand needs {needed}.").into()),
        },
        _ => return None,
    };
    let rules = rules::at_hand(&problem.theory, &problem.question);
    Some(Box::new(ByHand { blocks: [by_hand.blocks, rules].concat(), ..by_hand }))
}

fn played<P: Practice>(
    practice: &P,
    moves: &[String],
    headline: impl Fn(&P::State) -> (Tone, Prose),
) -> ByHand {
    let Replayed { judgement, state, kept } = replayed(practice, moves, true);
    let mut blocks = judgement.board;
    if let Some(Block::Board(board)) = blocks.first_mut() {
        board.log = Some(Log {
            moves: kept,
            feedback: judgement.feedback,
            can_undo: judgement.can_undo,
            can_redo: judgement.can_redo,
            can_hint: judgement.can_hint,
        });
    }
    ByHand { headline: headline(&state), blocks }
}

/// Lets the reader take the planner's proof over at any line of `blocks`.
pub fn offer_to_take_over(blocks: &mut [Block]) {
    for block in blocks {
        match block {
            Block::Section(section) if section.tone != Tone::Failure => {
                offer_to_take_over(&mut section.blocks);
            }
            Block::Stepper(stepper) => {
                for line in stepper.lines.iter_mut().filter(|line| line.formula.text != "true") {
                    let action = choose(&[(BY_HAND, &format!("from {}", line.formula.text))]);
                    line.details.push(Block::Controls(vec![button(
                        "Take over here",
                        action,
                        false,
                    )]));
                }
            }
            _ => {}
        }
    }
}
